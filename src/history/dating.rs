//! When an entry happened, and how that is written.

use std::sync::Arc;

use super::{Attribute, Place};
use crate::dates::{Span, Verdict};
use crate::pool::Pool;
use crate::tei::attribute::{FROM, NOT_AFTER, NOT_BEFORE, TO, WHEN};
use crate::text::Text;

/// The W3C dating attributes. Each has an `-iso` and a `-custom` twin.
pub const DATING_ATTRIBUTES: [&str; 5] = [WHEN, FROM, NOT_BEFORE, TO, NOT_AFTER];

/// Whether this is a dating attribute of any family.
pub fn is_dating(name: &str) -> bool {
    let stem = name.strip_suffix("-iso").or_else(|| name.strip_suffix("-custom"));
    DATING_ATTRIBUTES.contains(&stem.unwrap_or(name))
}

/// What is known of when an entry happened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Dating {
    Absent,
    /// Written, but with no year, in a custom calendar, or not readable in just one way.
    Unplaced(Box<Text>),
    Placed(Arc<Span>),
}

impl From<Span> for Dating {
    fn from(span: Span) -> Self {
        thread_local!(static SPANS: Pool<Span> = Pool::default());
        Self::Placed(SPANS.with(|spans| spans.share(span)))
    }
}

impl Dating {
    pub fn span(&self) -> Option<&Span> {
        match self {
            Self::Placed(span) => Some(span),
            Self::Absent | Self::Unplaced(_) => None,
        }
    }

    pub fn label(&self) -> Option<String> {
        match self {
            Self::Absent => None,
            Self::Unplaced(written) => Some(written.to_string()),
            Self::Placed(span) => Some(span.to_string()),
        }
    }
}

/// The element within an entry that dates it: a `date`, as in TEI P4, or a name.
#[derive(Clone, Debug)]
pub struct DateElement {
    pub place: Place,
    pub attributes: Box<[Attribute]>,
    pub text: Text,
}

/// A date of an entry that is invalid, unclear or unlikely.
#[derive(Clone, Debug)]
pub struct DoubtfulDate {
    /// The attribute that holds it; `None` for the text of a `date`.
    pub attribute: Option<Text>,
    pub place: Place,
    pub value: Text,
    pub verdict: Verdict,
}

impl DoubtfulDate {
    /// Whether it is an attribute that does not have the form of what it means.
    pub fn is_misspelt(&self) -> bool {
        self.attribute.is_some()
            && matches!(self.verdict, Verdict::Invalid(_) | Verdict::Unhyphenated(_))
    }
}
