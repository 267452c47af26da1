//! The elements that teilog knows.

use std::fmt;

use self::TeiName::*;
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
                Self::of_bytes(spelling.as_bytes())
            }

            #[inline]
            #[allow(non_upper_case_globals, reason = "each constant is named as its variant is")]
            pub fn of_bytes(spelling: &[u8]) -> Self {
                $(const $variant: &[u8] = $spelling.as_bytes();)*
                match spelling {
                    $($variant => Self::$variant,)*
                    _ => Self::Other,
                }
            }

            pub const fn spelling(self) -> &'static str {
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
    AddName = "addName",
    Address = "address",
    Affiliation = "affiliation",
    Annotation = "annotation",
    Author = "author",
    Authority = "authority",
    Bibl = "bibl",
    Birth = "birth",
    Body = "body",
    Cell = "cell",
    Change = "change",
    Creation = "creation",
    Date = "date",
    Death = "death",
    Desc = "desc",
    Distributor = "distributor",
    EditionStmt = "editionStmt",
    Editor = "editor",
    EgXml = "egXML",
    Email = "email",
    EncodingDesc = "encodingDesc",
    Facsimile = "facsimile",
    Fallback = "fallback",
    FileDesc = "fileDesc",
    Forename = "forename",
    Funder = "funder",
    GenName = "genName",
    Head = "head",
    Idno = "idno",
    Include = "include",
    Item = "item",
    L = "l",
    Label = "label",
    Lb = "lb",
    List = "list",
    ListChange = "listChange",
    ListOrg = "listOrg",
    ListPerson = "listPerson",
    Name = "name",
    NameLink = "nameLink",
    Note = "note",
    Occupation = "occupation",
    Org = "org",
    OrgName = "orgName",
    P = "p",
    PersName = "persName",
    Person = "person",
    PersonGrp = "personGrp",
    Persona = "persona",
    PrefixDef = "prefixDef",
    Principal = "principal",
    Ptr = "ptr",
    Publisher = "publisher",
    RecordHist = "recordHist",
    Ref = "ref",
    Residence = "residence",
    Resp = "resp",
    RespStmt = "respStmt",
    RevisionDesc = "revisionDesc",
    RoleName = "roleName",
    SourceDesc = "sourceDesc",
    SourceDoc = "sourceDoc",
    Sponsor = "sponsor",
    StandOff = "standOff",
    Surname = "surname",
    Tei = "TEI",
    Tei2 = "TEI.2",
    TeiCorpus = "teiCorpus",
    TeiCorpus2 = "teiCorpus.2",
    TeiHeader = "teiHeader",
    Title = "title",
    TitleStmt = "titleStmt",
}

/// What teilog takes from an element when it reads a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// An entry, or an element that exists to hold entries.
    History,
    /// Another element whose children may be entries.
    EntryHolder,
    /// An entry if it stands in a history, and perhaps a person if it has an id.
    Item,
    Header,
    /// The title of the file, if it stands in the `titleStmt`.
    Title,
    /// The description of a person or an organisation.
    Person,
    /// Someone whom the header credits, and whom an `idno` within may identify.
    Credit,
    Identifier,
    ListOfPeople,
    PrefixDefinition,
    /// An XInclude, or the fallback of one.
    Inclusion,
    /// Sample markup, which is not part of the document's history.
    Example,
    /// Nothing but the attributes that any element may have.
    None,
}

impl TeiName {
    /// Both the extractor and the choice of what to parse go by this.
    #[inline]
    pub fn purpose(self) -> Purpose {
        match self {
            Change | ListChange | RevisionDesc => Purpose::History,
            RecordHist | List => Purpose::EntryHolder,
            Item => Purpose::Item,
            TeiHeader => Purpose::Header,
            Title => Purpose::Title,
            Person | Org => Purpose::Person,
            RespStmt | Editor | Author | Principal => Purpose::Credit,
            Idno => Purpose::Identifier,
            ListPerson | ListOrg => Purpose::ListOfPeople,
            PrefixDef => Purpose::PrefixDefinition,
            Include | Fallback => Purpose::Inclusion,
            EgXml => Purpose::Example,
            _ => Purpose::None,
        }
    }

    /// Whether it is the name of a person or an organisation.
    pub fn is_name(self) -> bool {
        matches!(self, Name | PersName | OrgName)
    }

    /// Whether it stands for a person or an organisation, and may have their name within it.
    pub fn holds_names(self) -> bool {
        matches!(self.purpose(), Purpose::Person | Purpose::Credit)
            || matches!(self, PersonGrp | Persona)
            || matches!(self, Funder | Sponsor | Authority | Publisher | Distributor)
    }

    /// Whether it is meant for a person or an organisation.
    pub fn is_personal(self) -> bool {
        self.is_name() || self.holds_names()
    }

    pub fn is_name_part(self) -> bool {
        matches!(self, Forename | Surname | NameLink | RoleName | AddName | GenName)
    }

    /// Whether it says something about a person that is no part of their name.
    pub fn is_personal_detail(self) -> bool {
        matches!(self, Note | Desc | Bibl | Resp | Idno | Email | Address)
            || matches!(self, Affiliation | Birth | Death | Occupation | Residence)
    }

    /// Whether it says who worked on the file, rather than who the text is about.
    pub fn is_team_member(self) -> bool {
        matches!(self, RespStmt | Editor | Principal)
    }

    /// Whether its text is set apart from the text around it.
    pub fn is_block(self) -> bool {
        matches!(self, P | Ab | Item | Desc | List | Head | Label | L | Cell)
            || matches!(self, Change | RespStmt | Resp)
    }

    /// Whether TEI allows a `change` directly in it.
    pub fn holds_changes(self) -> bool {
        matches!(self, RevisionDesc | ListChange | RecordHist)
    }

    /// Whether the attribute `change` may point to it.
    pub fn is_change_target(self) -> bool {
        matches!(self, Change | ListChange)
    }

    /// Whether it is the root of a whole document.
    pub fn is_document(self) -> bool {
        matches!(self, Tei | TeiCorpus) || self.is_p4_root()
    }

    /// Whether it is the root of a document in TEI P4.
    pub fn is_p4_root(self) -> bool {
        matches!(self, Tei2 | TeiCorpus2)
    }

    /// Whether it is a header or a whole history, which projects also keep in files of their own.
    pub fn is_fragment_root(self) -> bool {
        matches!(self, TeiHeader | RevisionDesc | ListChange)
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
