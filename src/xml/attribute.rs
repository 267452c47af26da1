//! An attribute that outlives its tree.

use super::Place;
use crate::text::{self, Text};

#[derive(Clone, Debug)]
pub struct Attribute {
    /// With its prefix, as in `xml:id`.
    pub name: Text,
    pub value: Text,
    pub place: Place,
}

impl Attribute {
    /// The value as a schema sees it, without white space around it.
    pub fn token(&self) -> &str {
        self.value.trim_matches(text::is_space)
    }

    pub fn find<'a>(attributes: &'a [Self], name: &str) -> Option<&'a Self> {
        attributes.iter().find(|attribute| attribute.name == name)
    }
}
