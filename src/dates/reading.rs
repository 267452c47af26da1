//! One thing that a misspelt date could mean.

use super::{Moment, Shape, Span};
use crate::text::Text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// `None` if it has no year.
    pub span: Option<Span>,
    /// As XML Schema would have it; for a period, only a label.
    pub spelling: Text,
    /// The spelling says all that was written, so that it can take its place.
    pub is_whole: bool,
}

impl Reading {
    pub fn in_words(&self) -> String {
        self.span.map_or_else(|| self.spelling.to_string(), |span| span.in_words())
    }
}

impl From<Span> for Reading {
    fn from(span: Span) -> Self {
        let point = span.start.filter(|_| span.shape == Shape::Point);
        let spelling = point.map_or_else(|| span.to_string(), Moment::spelling);
        Self { span: Some(span), spelling: spelling.into(), is_whole: true }
    }
}
