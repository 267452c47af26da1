//! The attributes that teilog reads or writes.

pub const WHO: &str = "who";
pub const RESP: &str = "resp";
pub const WHEN: &str = "when";
pub const WHEN_ISO: &str = "when-iso";
pub const STATUS: &str = "status";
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

/// Whether the value of this attribute is a list of pointers.
pub fn holds_pointers(name: &str) -> bool {
    matches!(name, WHO | RESP | TARGET | CHANGE)
}

/// Whether `value` is one word as TEI means it: it has no space and no invisible character.
pub fn is_one_word(value: &str) -> bool {
    let is_invisible = |character: char| {
        matches!(character, '\u{ad}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{e000}'..='\u{f8ff}')
    };
    !value.contains(|c: char| c.is_whitespace() || c.is_control() || is_invisible(c))
}
