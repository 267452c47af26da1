//! The attributes that teilog reads or writes.

pub const WHO: &str = "who";
pub const RESP: &str = "resp";
pub const WHEN: &str = "when";
pub const WHEN_ISO: &str = "when-iso";
pub const FROM: &str = "from";
pub const TO: &str = "to";
pub const NOT_BEFORE: &str = "notBefore";
pub const NOT_AFTER: &str = "notAfter";
pub const CALENDAR: &str = "calendar";
pub const STATUS: &str = "status";
pub const ED_STATUS: &str = "edStatus";
pub const SUBTYPE: &str = "subtype";
pub const N: &str = "n";
pub const ORDERED: &str = "ordered";
pub const BREAK: &str = "break";
pub const ROLE: &str = "role";
pub const CORRESP: &str = "corresp";
pub const SAME_AS: &str = "sameAs";
pub const IDENT: &str = "ident";
pub const MATCH_PATTERN: &str = "matchPattern";
pub const REPLACEMENT_PATTERN: &str = "replacementPattern";
pub const TYPE: &str = "type";
pub const TARGET: &str = "target";
pub const CHANGE: &str = "change";
pub const REF: &str = "ref";
pub const KEY: &str = "key";
pub const XML_ID: &str = "xml:id";
/// What TEI P4 has in place of `xml:id`.
pub const P4_ID: &str = "id";
/// What a `date` has in TEI P4 in place of `when`.
pub const P4_VALUE: &str = "value";
/// What the DTD of TEI P4 adds to every element.
pub const P4_FORM: &str = "TEIform";

/// The attributes that hold a status in any project, in the order of their precedence.
pub const STATUSES: [&str; 3] = [STATUS, "docStatus", "metaStatus"];
pub const ISO_DATES: [&str; 5] = [WHEN_ISO, "from-iso", "to-iso", "notBefore-iso", "notAfter-iso"];
/// What `change` takes, apart from the dating attributes and those of the `xml:` namespace.
#[rustfmt::skip]
pub const OF_CHANGE: [&str; 27] = [
    WHO, STATUS, TYPE, SUBTYPE, TARGET, N, RESP, "cert", "source", "period", CALENDAR,
    "datingPoint", "datingMethod", "rend", "style", "rendition", CORRESP, "synch", SAME_AS,
    "copyOf", "next", "prev", "exclude", "select", "ana", "facs", CHANGE,
];
pub const OF_P4_CHANGE: [&str; 3] = [P4_ID, "lang", P4_FORM];
/// Names that people give an attribute of `change`, each with the name that TEI P5 has for it.
pub const MISNAMED: [(&str, &str); 3] = [(P4_ID, XML_ID), ("lang", "xml:lang"), ("date", WHEN)];

/// Whether the value of this attribute is a list of pointers.
pub fn holds_pointers(name: &str) -> bool {
    matches!(name, WHO | RESP | TARGET | CHANGE)
}

/// Whether `value` is one word as TEI means it: it has no space and no invisible character.
pub fn is_one_word(value: &str) -> bool {
    let is_invisible = |character: char| {
        matches!(character, '\u{ad}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}'
            | '\u{e000}'..='\u{f8ff}')
    };
    !value.contains(|c: char| c.is_whitespace() || c.is_control() || is_invisible(c))
}
