//! Reading a result again, and holding it against what was meant.

use foldhash::HashMap;

use super::layout::{Item, Layout};
use crate::diff::content::tag_key;
use crate::diff::version::{Token, TokenKind, Version};
use crate::xml;

/// The positions of the items whose spacing is wrong in the result that has these `bytes`. `None`
/// if anything else is: it is malformed, has other words or tags than `layout`, or has an id twice.
pub fn check(layout: &Layout<'_>, bytes: &[u8]) -> Option<Vec<usize>> {
    let result = Version::read(&xml::decode(bytes).text);
    let before = id_counts(layout.third);
    let has_new_double = id_counts(&result)
        .iter()
        .any(|(id, &count)| count > before.get(id).copied().unwrap_or(0).max(1));
    if has_new_double || !result.is_sound() {
        return None;
    }
    let (mut tokens, mut wrongly_spaced) = (result.tokens.iter().copied(), Vec::new());
    // Two items may have become one word, or one item two. These letters of the result are yet to be met.
    let mut letters = "";
    for (position, item) in layout.items.iter().enumerate() {
        if !item.token.is_text() {
            tokens.next().filter(|&token| {
                letters.is_empty() && is_same_markup(layout, item, &result, token)
            })?;
            continue;
        }
        let (mut meant, mut spacing) = (layout.version_of(item).spelling(item.token), None);
        while !meant.is_empty() {
            let starting = if letters.is_empty() {
                Some(tokens.next().filter(|token| token.is_text())?)
            } else {
                None
            };
            letters = starting.map_or(letters, |token| result.spelling(token));
            spacing.get_or_insert(
                starting.map_or(Some(false), |token| {
                    token.has_fixed_spacing.then_some(token.is_spaced)
                }),
            );
            (meant, letters) = match meant.strip_prefix(letters) {
                Some(rest) => (rest, ""),
                None => ("", letters.strip_prefix(meant)?),
            };
        }
        if item.is_spaced.zip(spacing.flatten()).is_some_and(|(wanted, found)| wanted != found) {
            wrongly_spaced.push(position);
        }
    }
    (letters.is_empty() && tokens.next().is_none()).then_some(wrongly_spaced)
}

fn is_same_markup(layout: &Layout<'_>, item: &Item, result: &Version, token: Token) -> bool {
    let meant = || item.tag.as_deref().unwrap_or(layout.version_of(item).spelling(item.token));
    token.kind == item.token.kind
        && match token.kind {
            TokenKind::Start => tag_key(meant()) == tag_key(result.spelling(token)),
            TokenKind::Comment => token.key == item.token.key,
            _ => true,
        }
}

fn id_counts(version: &Version) -> HashMap<String, usize> {
    let mut counts = HashMap::default();
    for id in version.nodes.iter().filter_map(|&node| version.id_of(node)) {
        *counts.entry(id.into_owned()).or_default() += 1;
    }
    counts
}
