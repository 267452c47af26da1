//! Expanding private prefixes such as `team:ae`.

use std::sync::Arc;

use regex::Regex;

use super::xpath_pattern;
use crate::history::Miss;
use crate::load::memo::Memo;
use crate::load::outline::PrefixDef;
use crate::text::Text;

/// A pointer that grows past this is expanding without end.
const MAX_LENGTH: usize = 4096;

/// Each `matchPattern` is compiled once, though thousands of files may repeat it.
#[derive(Default)]
pub struct Patterns(Memo<Text, Result<Arc<Regex>, Miss>>);

impl Patterns {
    /// What `definition` makes of the part after the prefix; `None` if it does not match.
    pub fn expand(&self, definition: &PrefixDef, rest: &str) -> Option<Result<String, Miss>> {
        let pattern = &definition.pattern;
        let regex =
            match self.0.get(pattern.clone(), || xpath_pattern::compile(pattern).map(Arc::new)) {
                Ok(regex) => regex,
                Err(unusable) => return Some(Err(unusable)),
            };
        let groups = regex.captures(rest)?;
        let groups: Vec<&str> =
            groups.iter().map(|group| group.map_or("", |group| group.as_str())).collect();
        Some(fill(&definition.replacement, &groups))
    }
}

/// Puts `groups` in place of `$1`, `$2` and so on. As in XPath, a group's number takes only as many
/// digits as still name a group, and letters never belong to it. As in TEI, `$$` is a `$`.
pub fn fill(template: &str, groups: &[&str]) -> Result<String, Miss> {
    let mut filled = String::new();
    let mut characters = template.chars().peekable();
    let digit = |c: &char| c.to_digit(10).map(|digit| digit as usize);
    while let Some(character) = characters.next() {
        match (character, characters.peek().and_then(digit)) {
            ('$', Some(mut group)) => {
                characters.next();
                while let Some(longer) = characters.peek().and_then(digit).map(|d| group * 10 + d)
                    && longer < groups.len()
                {
                    characters.next();
                    group = longer;
                }
                filled.push_str(groups.get(group).unwrap_or(&""));
            }
            ('$', None) => {
                characters.next_if_eq(&'$');
                filled.push('$');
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
