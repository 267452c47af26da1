//! Saying in words what marks cannot show.

use unicode_normalization::UnicodeNormalization;

use crate::diff::{Commenting, Diff, Difference, Operation, TokenKind};
use crate::text::count;

/// An element is shown to its end tag if it has no more steps than this.
pub const SHORT_ELEMENT: usize = 30;

/// What the marks alone would not make clear.
pub fn remark(diff: &Diff, change: &Difference) -> Option<String> {
    let element = &change.element;
    let is_long = change.steps.len() > SHORT_ELEMENT;
    let content = || match words_within(diff, change) {
        0 => "this and what follows".to_owned(),
        words => count(words, "word"),
    };
    Some(match change.operation {
        _ if change.commenting == Some(Commenting::Out) => "commented out".to_owned(),
        _ if change.commenting == Some(Commenting::BackIn) => "no longer commented out".to_owned(),
        Operation::Moved => format!("{element} moved here from {}", origin(diff, change)?),
        Operation::Tagged if is_long => format!("{element} put round {}", content()),
        Operation::Untagged if is_long => format!("{element} taken from round {}", content()),
        _ if is_long_without_words(diff, change) => {
            format!("{element} with {} in it", count(elements_within(diff, change), "element"))
        }
        Operation::Resized => format!("{element} now starts or ends elsewhere"),
        Operation::Split => format!("{element} split in two"),
        Operation::Joined => format!("{element} joined to its neighbour"),
        Operation::Respaced if change.old.len() < change.new.len() => {
            "a space was put in".to_owned()
        }
        Operation::Respaced => "a space is gone".to_owned(),
        Operation::Reworded | Operation::AttributesChanged => {
            unseen_difference(&change.old, &change.new)?
        }
        _ => return None,
    })
}

/// Whether a long element that has only tags in it came or went, such as a list of facsimiles.
pub fn is_long_without_words(diff: &Diff, change: &Difference) -> bool {
    matches!(change.operation, Operation::Added | Operation::Removed)
        && change.steps.len() > SHORT_ELEMENT
        && words_within(diff, change) == 0
}

/// How many words the element holds that a change starts with.
fn words_within(diff: &Diff, change: &Difference) -> usize {
    diff.steps.get(change.steps.start).map_or(0, |first| {
        let (version, tag) = diff.token(first);
        version.words_within(tag)
    })
}

fn elements_within(diff: &Diff, change: &Difference) -> usize {
    let inner = diff.steps.get(change.steps.clone()).unwrap_or_default().iter().skip(1);
    inner.filter(|step| diff.token(step).1.kind == TokenKind::Start).count()
}

/// Where a moved element stood. If that is cited just as its new place is, its line tells them apart.
fn origin(diff: &Diff, change: &Difference) -> Option<String> {
    let start = diff.steps.get(change.steps.start)?.old as usize;
    let place = diff.old.cite(start);
    if place == diff.place(change) {
        return Some(format!("line {} of the older file", diff.old.token_near(start).line));
    }
    Some(place)
}

fn unseen_difference(old: &str, new: &str) -> Option<String> {
    if old.nfc().eq(new.nfc()) {
        let form = if unicode_normalization::is_nfc(new) {
            "now composed (NFC)"
        } else {
            "now decomposed"
        };
        return Some(format!("the same letters in another Unicode form, {form}"));
    }
    let visible = |text: &str| {
        text.chars().filter(|&c| c != ' ' && unseen_name(c).is_none()).collect::<String>()
    };
    if visible(old) != visible(new) {
        return None;
    }
    let more_often_in = |one: &str, other: &str| {
        one.chars()
            .filter_map(|c| Some((c, unseen_name(c)?)))
            .take(100)
            .find(|&(c, _)| one.matches(c).count() > other.matches(c).count())
    };
    let ((character, name), operation) = match more_often_in(new, old) {
        Some(added) => (added, "put in"),
        None => (more_often_in(old, new)?, "taken out"),
    };
    Some(format!("{name} (U+{:04X}) was {operation}", u32::from(character)))
}

fn unseen_name(character: char) -> Option<&'static str> {
    match character {
        '\u{a0}' | '\u{202f}' => Some("a no-break space"),
        '\u{ad}' => Some("a soft hyphen"),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => Some("a character of no width"),
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            Some("a mark of direction")
        }
        ' ' => None,
        _ if character.is_whitespace() => Some("a space of another width"),
        _ => character.is_control().then_some("a control character"),
    }
}
