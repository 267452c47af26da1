//! One change, as an editor would name it.

use std::ops::Range;

use crate::tei::TeiName;
use crate::text::{Text, fit};

/// Scripts rely on these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DifferenceKind {
    Text,
    Tag,
    Attribute,
    Element,
    Moved,
    Comment,
    Entry,
}

impl DifferenceKind {
    pub const ALL: [Self; 7] = [
        Self::Text,
        Self::Tag,
        Self::Attribute,
        Self::Element,
        Self::Moved,
        Self::Comment,
        Self::Entry,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Tag => "tag",
            Self::Attribute => "attribute",
            Self::Element => "element",
            Self::Moved => "moved",
            Self::Comment => "comment",
            Self::Entry => "entry",
        }
    }
}

/// What was done, wherever that was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operation {
    /// Words or punctuation put in, taken out or replaced.
    Reworded,
    /// A space that joins or parts two words.
    Respaced,
    Tagged,
    Untagged,
    Renamed,
    /// An element starts or ends elsewhere than it did.
    Resized,
    Split,
    Joined,
    AttributesChanged,
    Added,
    Removed,
    Moved,
    Commented,
}

impl Operation {
    pub(super) fn verb(self) -> &'static str {
        match self {
            Self::Tagged => "tagged",
            Self::Untagged => "untagged",
            Self::Renamed => "retagged",
            Self::Resized => "lengthened or shortened",
            Self::Split => "split",
            Self::Joined => "joined",
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Moved => "moved",
            Self::Reworded | Self::Respaced | Self::AttributesChanged | Self::Commented => {
                "changed"
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Difference {
    /// Its position among the changes of its diff. People are shown one more than that.
    pub index: usize,
    pub operation: Operation,
    pub is_in_history: bool,
    /// The name of the element concerned; empty for text and comments.
    pub element: Text,
    /// As XML.
    pub old: String,
    pub new: String,
    /// Those that differ, if both versions have the start tag.
    pub attributes: Vec<AttributeChange>,
    /// It puts text into a comment or takes it out of one, together with the changes beside it.
    pub commenting: Option<Commenting>,
    /// From its first step to its last. Steps of other changes may lie between.
    pub steps: Range<usize>,
    /// The token of the new version at which it is.
    pub position: usize,
}

/// The values are without layout. `None` where a version lacks the attribute.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AttributeChange {
    pub name: Text,
    pub old: Option<String>,
    pub new: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Commenting {
    Out,
    BackIn,
}

impl Difference {
    pub fn kind(&self) -> DifferenceKind {
        match self.operation {
            _ if self.is_in_history => DifferenceKind::Entry,
            Operation::Reworded | Operation::Respaced => DifferenceKind::Text,
            Operation::Tagged
            | Operation::Untagged
            | Operation::Renamed
            | Operation::Resized
            | Operation::Split
            | Operation::Joined => DifferenceKind::Tag,
            Operation::AttributesChanged => DifferenceKind::Attribute,
            Operation::Added | Operation::Removed => DifferenceKind::Element,
            Operation::Moved => DifferenceKind::Moved,
            Operation::Commented => DifferenceKind::Comment,
        }
    }

    /// Whether it is to the entries of a history. The status of the whole file is no part of those.
    pub fn is_to_entries(&self) -> bool {
        let is_of_whole = self.operation == Operation::AttributesChanged
            && TeiName::of(&self.element) == TeiName::RevisionDesc;
        self.is_in_history && !is_of_whole
    }

    /// Whether it puts in or takes out tags around content that stays.
    pub fn is_about_tags(&self) -> bool {
        use Operation::{Joined, Resized, Split, Tagged, Untagged};
        matches!(self.operation, Tagged | Untagged | Resized | Split | Joined)
    }

    /// Whether the two do the same, wherever that is.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.operation, &self.old, &self.new) == (other.operation, &other.old, &other.new)
    }

    /// Whether its steps span the content of an element.
    pub(super) fn is_about_content(&self) -> bool {
        !matches!(
            self.operation,
            Operation::Reworded
                | Operation::Respaced
                | Operation::Commented
                | Operation::Split
                | Operation::Joined
        )
    }

    /// `Added` or `Removed` if only one version has anything of it, and else `Reworded`.
    pub(super) fn net_operation(&self) -> Operation {
        match (self.old.is_empty(), self.new.is_empty()) {
            (true, _) => Operation::Added,
            (_, true) => Operation::Removed,
            _ => Operation::Reworded,
        }
    }

    /// The attributes that differ, in alphabetical order.
    pub fn attribute_names(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.attributes.iter().map(|each| each.name.as_str()).collect();
        names.sort_unstable();
        names
    }

    /// Those attributes as the older and as the newer version has them.
    pub fn attribute_texts(&self) -> [String; 2] {
        let written = |value: fn(&AttributeChange) -> &Option<String>| {
            let own = self
                .attributes
                .iter()
                .filter_map(|each| Some(format!("{}=\"{}\"", each.name, value(each).as_ref()?)));
            own.collect::<Vec<_>>().join(" ")
        };
        [written(|each| &each.old), written(|each| &each.new)]
    }

    /// What went and what came, each cut to this many columns.
    pub fn in_brief(&self, columns: usize) -> String {
        match [&self.old, &self.new].map(|xml| fit(xml, columns)) {
            [old, new] if old.is_empty() && new.is_empty() => {
                format!("{} {}", self.element, self.operation.verb())
            }
            [old, new] if new.is_empty() => format!("[-{old}-]"),
            [old, new] if old.is_empty() => format!("{{+{new}+}}"),
            [old, new] => format!("[-{old}-]{{+{new}+}}"),
        }
    }

    /// Whether the element is one for a name.
    pub fn is_about_name(&self) -> bool {
        super::tei::is_name(&self.element)
    }
}
