//! What can go wrong in reading a file.

use super::Place;

/// Something that went wrong in reading a file.
#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: FaultKind,
    pub place: Place,
    pub message: String,
    pub help: String,
}

impl Fault {
    pub fn new(
        kind: FaultKind,
        place: Place,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self { kind, place, message: message.into(), help: help.into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    Malformed,
    Refused,
    Encoding,
}
