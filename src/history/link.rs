//! Pointers, and where they lead.

use super::Place;
use crate::text::Text;

/// A pointer in `@target` or `@change`, followed.
#[derive(Clone, Debug)]
pub struct Link {
    pub pointer: Text,
    pub leads_to: Result<Landmark, Miss>,
}

/// An element at one end of a link, described for a reader.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Landmark {
    /// `None` for the file that the link is in.
    pub file: Option<Text>,
    /// Empty if the link is to a whole file.
    pub element: Text,
    pub id: Text,
    pub line: u32,
    /// How its text begins.
    pub text: Text,
}

/// Every use in one file of one `@change` pointer.
#[derive(Clone, Debug)]
pub struct ChangeReference {
    pub link: Link,
    /// The first attribute that holds it.
    pub place: Place,
    pub count: usize,
    /// The first few elements that use it.
    pub users: Vec<Landmark>,
}

/// Why a pointer led to no element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Miss {
    NoId(Box<MissingId>),
    NoFile(Text),
    /// A sign before its `#` makes it name a file. Without that it would lead to an id, if `has_id`.
    StraySign {
        sign: Text,
        has_id: bool,
    },
    /// Its prefixes expand without end.
    Circular,
    /// A private prefix that nothing defines, or (if `defined`) whose patterns do not match.
    Prefix {
        prefix: Text,
        defined: bool,
    },
    /// A prefix whose `matchPattern` cannot be used. If `is_valid`, only teilog cannot use it.
    Pattern {
        pattern: Text,
        cause: Text,
        is_valid: bool,
    },
    /// Initials, a login or a name.
    PlainName,
    /// An address that teilog does not follow.
    Remote,
    /// It may lead into the named file or address, which could not be read.
    Unreadable(Text),
    /// It may lead into a broken file, which has a finding of its own.
    Unread,
}

impl Miss {
    /// Whether the pointer is known to lead nowhere, rather than just not followed.
    pub fn is_dead(&self) -> bool {
        matches!(self, Self::NoId(_) | Self::NoFile(_) | Self::StraySign { .. } | Self::Circular)
    }
}

/// An id that was looked for in vain, and what may help to find it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct MissingId {
    pub id: Text,
    /// The file searched; `None` for the pointer's own.
    pub file: Option<Text>,
    /// An element whose id is spelt much the same.
    pub near: Option<Landmark>,
    /// Who has this id in other files.
    pub elsewhere: Option<Namesake>,
    /// Those in the file searched who have that person's name or role, and so may be meant instead.
    pub rivals: Vec<Landmark>,
    /// A list of people among the files read that has it, as seen from the file at hand.
    pub roster: Option<Text>,
    /// An included file that does not exist, and may have held the id.
    pub lost_include: Option<Text>,
}

/// The person whom most files declare with some id.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Namesake {
    pub name: Text,
    pub role: Option<Text>,
    /// No file gives the id to anyone else.
    pub is_agreed: bool,
}
