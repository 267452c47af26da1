//! The people behind entries.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Miss, Namesake};
use crate::tei::TeiName;
use crate::text::Text;

/// Someone whom an entry names. Across files, a contributor is their `name`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contributor {
    /// As written; `None` for a name taken from the entry's content.
    pub pointer: Option<Text>,
    /// The pointer's id part, if unresolved.
    pub name: Text,
    pub roles: Arc<[Text]>,
    pub resolution: Resolution,
    /// The element of the entry that names them. It is kept only where `add` may need it.
    pub markup: Option<Arc<NameMarkup>>,
}

/// A name in an entry, with the attributes that identify it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameMarkup {
    pub element: TeiName,
    /// Empty if it has only a key or a pointer.
    pub text: Text,
    /// Its `type`, `key` and `ref`.
    pub kind: Option<Text>,
    pub key: Option<Text>,
    pub pointer: Option<Text>,
}

/// Only the first role is hashed. A `respStmt` may give thousands of names thousands of roles.
impl Hash for Contributor {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.pointer, &self.name, self.roles.first(), &self.resolution).hash(state);
    }
}

impl Contributor {
    /// Without a pointer or markup.
    pub fn new(name: Text, roles: Arc<[Text]>, resolution: Resolution) -> Self {
        Self { pointer: None, name, roles, resolution, markup: None }
    }

    /// Whom other files give their id to, if it leads nowhere in this one.
    pub fn namesake(&self) -> Option<&Namesake> {
        match &self.resolution {
            Resolution::Unresolved(Miss::NoId(missing)) => missing.elsewhere.as_ref(),
            _ => None,
        }
    }

    pub fn is_resolved(&self) -> bool {
        matches!(self.resolution, Resolution::Resolved { .. })
    }

    /// Whether their pointer is known to lead nowhere.
    pub fn is_lost(&self) -> bool {
        matches!(&self.resolution, Resolution::Unresolved(miss) if miss.is_dead())
    }

    /// The part of a pointer that tells people apart: `ae` in `#ae`, `team:ae` and `…/staff/ae`.
    pub fn id_part(pointer: &str) -> &str {
        let whole = pointer.trim_end_matches(['/', '#']);
        let after = |marks: &[char]| whole.rsplit_once(marks).map(|(_, id)| id);
        let id = after(&['#']).or_else(|| after(&[':', '/']).filter(|_| whole.contains(':')));
        id.filter(|id| !id.is_empty() && !whole.contains(' ')).unwrap_or(pointer)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Resolution {
    Resolved {
        source: Source,
        /// Written `ae` for `#ae`.
        lacks_hash: bool,
    },
    Unresolved(Miss),
}

/// How an entry says who made it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Credit {
    /// By its own `who` or `resp`, or not at all.
    #[default]
    Attribute,
    /// By the names that open it.
    Opening,
    /// By a name after "by".
    By,
    /// By the name that closes it.
    Closing,
    /// By the `resp` of a list around it.
    List,
}

/// Where a contributor's name was found.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// An element that the pointer leads to; `file` is `None` for the entry's own.
    Element { element: Text, file: Option<Text>, line: u32 },
    /// The entry's own content.
    Content,
    /// `[names]` in the configuration.
    Names,
    /// The author of a commit.
    Git,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_id_part_is_what_tells_people_apart() {
        for pointer in ["#ae", "ae", "team:ae", "../p.xml#ae", "https://example.org/staff/ae/"] {
            assert_eq!(Contributor::id_part(pointer), "ae");
        }
        for whole in ["#", "AE/BX", "Ada Example: editor"] {
            assert_eq!(Contributor::id_part(whole), whole);
        }
    }
}
