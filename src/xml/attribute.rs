//! An attribute that outlives its tree.

use std::ops::Deref;
use std::sync::Arc;

use super::place::Place;
use crate::pool::Pool;
use crate::text::{self, Text};

#[derive(Clone, Debug)]
pub struct Attribute {
    pair: Arc<Pair>,
    line: u32,
    column: u32,
}

/// What an attribute says, wherever it stands.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Pair {
    /// With its prefix, as in `xml:id`.
    pub name: Text,
    pub value: Text,
    /// Of both as written, in bytes.
    length: u32,
}

impl Deref for Attribute {
    type Target = Pair;

    fn deref(&self) -> &Pair {
        &self.pair
    }
}

impl Attribute {
    pub(super) fn new(name: &str, value: &str, Place { line, column, length }: Place) -> Self {
        thread_local!(static PAIRS: Pool<Pair> = Pool::default());
        let pair = Pair { name: name.into(), value: value.into(), length };
        Self { pair: PAIRS.with(|pairs| pairs.share(pair)), line, column }
    }

    pub fn place(&self) -> Place {
        Place { line: self.line, column: self.column, length: self.length }
    }

    /// The value as a schema sees it, without white space around it.
    pub fn token(&self) -> &str {
        text::trimmed(&self.value)
    }

    pub fn find<'a>(attributes: &'a [Self], name: &str) -> Option<&'a Self> {
        attributes.iter().find(|attribute| attribute.name == name)
    }
}
