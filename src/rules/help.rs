//! What to do about a finding. Words and fix are made from one value, so they cannot disagree.

use crate::history::{Certainty, Fix, Remedy};
use crate::text::either;
use crate::xml::Attribute;

#[derive(Default)]
pub struct Help {
    pub text: String,
    /// The best first.
    pub fixes: Vec<Fix>,
}

impl Help {
    /// The remedy as an order: `Write #ae.`
    pub fn order(certainty: Certainty, remedy: Remedy) -> Self {
        Self::from(format!("{}.", remedy.in_words())).with(certainty, remedy)
    }

    /// `Did you mean …?` One guess is likely; among several, a person must choose.
    pub fn guess(remedies: Vec<Remedy>) -> Self {
        let certainty = if remedies.len() == 1 { Certainty::Likely } else { Certainty::Choice };
        Self::from(format!("Did you mean {}?", either(&remedies))).with_each(certainty, remedies)
    }

    pub fn with(self, certainty: Certainty, remedy: Remedy) -> Self {
        self.with_each(certainty, [remedy])
    }

    pub fn with_each(
        mut self,
        certainty: Certainty,
        remedies: impl IntoIterator<Item = Remedy>,
    ) -> Self {
        self.fixes.extend(remedies.into_iter().map(|remedy| Fix { certainty, remedy }));
        self
    }

    /// Adds a sentence.
    pub fn and(mut self, more: &str) -> Self {
        self.text.extend([" ", more]);
        self
    }
}

impl From<String> for Help {
    fn from(text: String) -> Self {
        Self { text, fixes: Vec::new() }
    }
}

impl From<&str> for Help {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

pub fn set_value(attribute: &Attribute, value: &str) -> Remedy {
    Remedy::SetValue { place: attribute.place(), name: attribute.name.clone(), value: value.into() }
}
