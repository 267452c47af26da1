//! Expanding private prefixes such as `team:ae`.

use std::sync::Arc;

use regex::{Regex, RegexBuilder};

use crate::history::Miss;
use crate::load::memo::Memo;
use crate::load::outline::PrefixDef;
use crate::text::Text;

/// A pointer that grows past this is expanding without end.
const MAX_LENGTH: usize = 4096;

/// Each `matchPattern` is compiled once, though thousands of files may repeat it.
#[derive(Default)]
pub struct Patterns(Memo<Text, Option<Arc<Regex>>>);

impl Patterns {
    /// What `definition` makes of the part after the prefix; `None` if it does not match.
    pub fn expand(&self, definition: &PrefixDef, rest: &str) -> Option<Result<String, Miss>> {
        let Some(regex) = self.0.get(definition.pattern.clone(), || compile(&definition.pattern))
        else {
            // XPath has patterns, such as back-references, that the regex crate lacks.
            return Some(Err(Miss::Remote));
        };
        let groups = regex.captures(rest)?;
        let groups: Vec<&str> =
            groups.iter().map(|group| group.map_or("", |group| group.as_str())).collect();
        Some(fill(&definition.replacement, &groups))
    }
}

/// An XPath pattern, anchored at both ends.
fn compile(pattern: &str) -> Option<Arc<Regex>> {
    let (mut translated, mut characters, mut in_class) =
        (String::new(), pattern.chars().peekable(), false);
    while let Some(character) = characters.next() {
        match character {
            '\\' => match characters.next()? {
                'i' => translated.push_str(r"[\p{L}_:]"),
                'c' => translated.push_str(r"[\w.:\-]"),
                escaped => translated.extend(['\\', escaped]),
            },
            '-' if in_class && characters.peek() == Some(&'[') => translated.push_str("--"),
            _ => {
                in_class = (in_class || character == '[') && character != ']';
                translated.push(character);
            }
        }
    }
    RegexBuilder::new(&format!("^(?:{translated})$")).build().ok().map(Arc::new)
}

/// Puts `groups` in place of `$1`, `$2` and so on. As in XPath, a group's number takes only as many
/// digits as still name a group, and letters never belong to it.
pub fn fill(template: &str, groups: &[&str]) -> Result<String, Miss> {
    let (mut filled, mut characters) = (String::new(), template.chars().peekable());
    let digit = |c: &char| c.to_digit(10).map(|digit| digit as usize);
    while let Some(character) = characters.next() {
        match (character, characters.peek().and_then(digit)) {
            ('$', Some(mut group)) => {
                characters.next();
                while let Some(longer) = characters
                    .peek()
                    .and_then(digit)
                    .map(|d| group * 10 + d)
                    .filter(|&g| g < groups.len())
                {
                    characters.next();
                    group = longer;
                }
                filled.push_str(groups.get(group).unwrap_or(&""));
            }
            ('\\', _) => {
                filled.push(characters.next_if(|next| matches!(next, '$' | '\\')).unwrap_or('\\'))
            }
            _ => filled.push(character),
        }
        if filled.len() > MAX_LENGTH {
            return Err(Miss::Circular);
        }
    }
    Ok(filled)
}
