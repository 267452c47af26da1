//! The elements that teilog knows.

use std::fmt;

use crate::xml::{Element, WrittenElement};

/// Declares each element once, for the enum and for the ways to and from its spelling.
macro_rules! elements {
    ($($variant:ident = $spelling:literal,)*) => {
        /// The name of an element, without its prefix.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum TeiName {
            $($variant,)*
            /// Any element that teilog has no special use for.
            Other,
        }

        impl TeiName {
            #[inline]
            pub fn of(spelling: &str) -> Self {
                match spelling {
                    $($spelling => Self::$variant,)*
                    _ => Self::Other,
                }
            }

            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$variant => $spelling,)*
                    Self::Other => "",
                }
            }
        }
    };
}

elements! {
    Ab = "ab",
    Author = "author",
    Change = "change",
    Date = "date",
    Desc = "desc",
    EditionStmt = "editionStmt",
    Editor = "editor",
    FileDesc = "fileDesc",
    Include = "include",
    Item = "item",
    Label = "label",
    List = "list",
    ListChange = "listChange",
    Name = "name",
    OrgName = "orgName",
    P = "p",
    PersName = "persName",
    Principal = "principal",
    Resp = "resp",
    RespStmt = "respStmt",
    RevisionDesc = "revisionDesc",
    Tei2 = "TEI.2",
    TeiCorpus2 = "teiCorpus.2",
    TeiHeader = "teiHeader",
    TitleStmt = "titleStmt",
}

impl TeiName {
    /// Whether it is the name of a person or an organisation.
    pub fn is_name(self) -> bool {
        matches!(self, Self::Name | Self::PersName | Self::OrgName)
    }

    /// Whether it says who worked on the file, rather than who the text is about.
    pub fn is_team_member(self) -> bool {
        matches!(self, Self::RespStmt | Self::Editor | Self::Principal)
    }

    /// Whether it is the root of a document in TEI P4.
    pub fn is_p4_root(self) -> bool {
        matches!(self, Self::Tei2 | Self::TeiCorpus2)
    }
}

impl fmt::Display for TeiName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.spelling())
    }
}

/// An element whose name can be looked up among TEI's. Its namespace is not considered.
pub trait HasTeiName {
    fn tei_name(&self) -> TeiName;

    fn is(&self, name: TeiName) -> bool;
}

impl HasTeiName for Element<'_> {
    fn tei_name(&self) -> TeiName {
        TeiName::of(self.name())
    }

    fn is(&self, name: TeiName) -> bool {
        self.name() == name.spelling()
    }
}

impl HasTeiName for WrittenElement<'_> {
    fn tei_name(&self) -> TeiName {
        TeiName::of(self.local_name())
    }

    fn is(&self, name: TeiName) -> bool {
        self.local_name() == name.spelling()
    }
}

impl AsRef<str> for TeiName {
    fn as_ref(&self) -> &str {
        self.spelling()
    }
}
