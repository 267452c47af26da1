//! How a finding can be mended, as plain data. `edit` turns it into bytes.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::text::Text;
use crate::xml::Place;

/// How far a fix can be trusted, the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// The one possible reading. It removes and moves no entry or text.
    Sure,
    /// The one best guess.
    Likely,
    /// One way among others, which only a person can choose.
    Choice,
}

impl Certainty {
    /// `None` for a fix that no run makes unasked.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Sure => Some("sure"),
            Self::Likely => Some("likely"),
            Self::Choice => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub certainty: Certainty,
    pub remedy: Remedy,
}

/// Each place is that of an attribute, or where it says so, of an element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    SetValue {
        place: Place,
        name: Text,
        value: Text,
    },
    Rename {
        place: Place,
        name: Text,
    },
    /// Other attributes in place of this one.
    Replace {
        place: Place,
        with: Vec<(Text, Text)>,
    },
    Drop {
        place: Place,
        name: Text,
    },
    /// One pointer among those of an attribute. An empty `new` removes it.
    Repoint {
        place: Place,
        old: Text,
        new: Text,
    },
    /// The same, in every `change` attribute of the file.
    RepointUses {
        old: Text,
        new: Text,
    },
    AddAttribute {
        element: Place,
        name: Text,
        value: Text,
    },
    RemoveEntry(Place),
    Arrange(Vec<Move>),
    Declare(Declaration),
    /// Settles merge conflicts. The new text is these stretches of the old one, in this order.
    KeepBoth(Vec<Range<usize>>),
    /// Makes these edits again.
    BringBack(Vec<LostEdit>),
}

/// Some of the changes between two older versions of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LostEdit {
    pub versions: [Arc<String>; 2],
    /// The positions of the changes in the diff of the two versions.
    pub changes: Vec<usize>,
    /// How many more were lost with them, in passages that have been changed since.
    pub overtaken: usize,
    /// Of the lost edits of one file, those with lower turns are made first.
    pub turn: usize,
}

/// An entry goes to where another one stood.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: Place,
    pub to: Place,
}

/// A person to be named in a new `respStmt`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub id: Text,
    pub name: Text,
    pub role: Text,
}

impl Declaration {
    /// The role of a person for whom none has been given.
    pub const PLAIN_ROLE: &str = "contributor";
}

impl Remedy {
    /// What it does, as an order.
    pub fn in_words(&self) -> String {
        match self {
            Self::Drop { name, .. } => format!("Remove {name}"),
            Self::Repoint { old, new, .. } | Self::RepointUses { old, new } if new.is_empty() => {
                format!("Remove {old}")
            }
            Self::AddAttribute { .. } => format!("Add {self}"),
            Self::RemoveEntry(place) => format!("Remove the entry on line {}", place.line),
            Self::Arrange(_) => "Put the entries in order".to_owned(),
            Self::Declare(_) => format!("Add a <respStmt> with {self}"),
            Self::KeepBoth(_) => "Keep the new entries of both sides".to_owned(),
            Self::BringBack(_) => "Bring the lost edit back".to_owned(),
            _ => format!("Write {self}"),
        }
    }

    /// Whether it writes an attribute or a pointer that only TEI P5 has.
    pub fn needs_p5(&self) -> bool {
        match self {
            Self::AddAttribute { .. } | Self::Replace { .. } | Self::Rename { .. } => true,
            Self::Repoint { old, new, .. } | Self::RepointUses { old, new } => {
                new.starts_with('#') && !old.contains('#')
            }
            _ => false,
        }
    }
}

/// What it writes, if anything.
impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SetValue { name, value, .. } | Self::AddAttribute { name, value, .. } => {
                write!(f, "{name}=\"{value}\"")
            }
            Self::Replace { with, .. } => {
                let all: Vec<_> =
                    with.iter().map(|(name, value)| format!("{name}=\"{value}\"")).collect();
                f.write_str(&all.join(" "))
            }
            Self::Rename { name: new, .. }
            | Self::Repoint { new, .. }
            | Self::RepointUses { new, .. } => f.write_str(new),
            Self::Declare(Declaration { id, name, .. }) => {
                write!(f, "<name xml:id=\"{id}\">{name}</name>")
            }
            Self::Drop { .. }
            | Self::RemoveEntry(_)
            | Self::Arrange(_)
            | Self::KeepBoth(_)
            | Self::BringBack(_) => Ok(()),
        }
    }
}
