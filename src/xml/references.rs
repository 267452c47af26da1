//! References to characters and entities, one at a time.

use std::borrow::Cow;
use std::sync::LazyLock;

use foldhash::HashMap;

use super::markup;

/// What stands in for an entity that the file does not declare: the character that the name
/// usually means, or else the reference as plain text.
pub fn undeclared(name: &str) -> String {
    match standard(name) {
        Some(characters) => characters.chars().map(|c| format!("&#{};", u32::from(c))).collect(),
        None => format!("&amp;{name};"),
    }
}

/// What the name means in the entity sets of ISO and HTML.
pub fn standard(name: &str) -> Option<&'static str> {
    static STANDARD: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let named = |entity: &entities::Entity| Some((named(entity.entity)?, entity.characters));
        entities::ENTITIES.iter().filter_map(named).collect()
    });
    STANDARD.get(name).copied()
}

/// Whether `text`, as parsed, still holds a `&name;`: an entity whose content is not known.
pub fn has_unread_entity(text: &str) -> bool {
    text.match_indices('&').any(|(at, _)| named(text.split_at(at).1).is_some())
}

/// Whether `written`, which has not been parsed, refers to an entity other than XML's own five.
pub fn uses_entity(written: &str) -> bool {
    let mut names =
        memchr::memchr_iter(b'&', written.as_bytes()).filter_map(|at| named(written.get(at..)?));
    names.any(|name| !is_predefined(name))
}

/// `written` with each reference to a character replaced by the character. A name that is not one
/// of the standard ones stays as it is written.
pub fn unescape(written: &str) -> Cow<'_, str> {
    if !written.contains('&') {
        return written.into();
    }
    let mut plain = String::with_capacity(written.len());
    let mut rest = written;
    while let Some((before, reference)) = rest.find('&').map(|at| rest.split_at(at)) {
        plain.push_str(before);
        if let Some((character, after)) = numbered(reference) {
            plain.push(character);
            rest = after;
        } else if let Some(name) = named(reference)
            && let Some(characters) = predefined(name).or_else(|| standard(name))
        {
            plain.push_str(characters);
            rest = reference.split_at("&;".len() + name.len()).1;
        } else {
            plain.push('&');
            rest = reference.split_at(1).1;
        }
    }
    (plain + rest).into()
}

/// What one of XML's own five entities stands for.
fn predefined(name: &str) -> Option<&'static str> {
    match name {
        "amp" => Some("&"),
        "lt" => Some("<"),
        "gt" => Some(">"),
        "quot" => Some("\""),
        "apos" => Some("'"),
        _ => None,
    }
}

pub fn is_predefined(name: &str) -> bool {
    predefined(name).is_some()
}

/// The name in the `&name;` that `text` starts with.
pub fn named(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    markup::name(rest).filter(|name| rest.as_bytes().get(name.len()) == Some(&b';'))
}

/// The character of the `&#233;` or `&#xE9;` that `text` starts with, and the text after it.
pub fn numbered(text: &str) -> Option<(char, &str)> {
    let rest = text.strip_prefix("&#")?;
    let (radix, rest) = rest.strip_prefix('x').map_or((10, rest), |rest| (16, rest));
    let (number, after) = rest.split_at_checked(rest.find(|c: char| !c.is_digit(radix))?)?;
    let character = char::from_u32(u32::from_str_radix(number, radix).ok()?)?;
    Some((character, after.strip_prefix(';')?)).filter(|_| is_allowed(character))
}

/// Whether XML 1.0 allows `c` anywhere.
pub fn is_allowed(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// XML replaces character references in an entity's value when it is declared.
pub fn expand_characters(value: &str) -> String {
    let mut expanded = String::new();
    let mut rest = value;
    while let Some((plain, reference)) = rest.find('&').and_then(|at| rest.split_at_checked(at)) {
        let (character, after) = numbered(reference).unwrap_or(('&', reference.split_at(1).1));
        expanded.push_str(plain);
        expanded.push(character);
        rest = after;
    }
    expanded + rest
}
