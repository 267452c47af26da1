//! Saying in words what marks cannot show.

use unicode_normalization::UnicodeNormalization;

use crate::diff::{Deed, Diff, Difference, Fate};

/// An element is shown to its end tag if it has no more steps than this.
pub const SHORT_ELEMENT: usize = 30;

/// What the marks alone would not make clear.
pub fn remark(diff: &Diff, change: &Difference) -> Option<String> {
    let element = &change.element;
    let is_long = change.steps.len() > SHORT_ELEMENT;
    let last_step = diff.steps.get(change.steps.end.checked_sub(1)?)?;
    Some(match change.deed {
        Deed::Moved => {
            let origin =
                diff.steps.get(change.steps.start).filter(|step| step.fate == Fate::MovedHere)?;
            format!("{element} moved here from {}", diff.old.cite(origin.old as usize))
        }
        Deed::Tagged if is_long => format!(
            "{element} put round all up to {}",
            diff.new.cite((last_step.new as usize).saturating_sub(1))
        ),
        Deed::Untagged if is_long => format!("{element} taken from round this and what follows"),
        Deed::Resized => format!("{element} now starts or ends elsewhere"),
        Deed::Split => format!("{element} split in two"),
        Deed::Joined => format!("{element} joined to its neighbour"),
        Deed::Respaced if change.old.len() < change.new.len() => {
            "a space now parts a word".to_owned()
        }
        Deed::Respaced => "a space is gone".to_owned(),
        Deed::Reworded | Deed::AttributesChanged => unseen_difference(&change.old, &change.new)?,
        _ => return None,
    })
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
    let ((character, name), deed) = match more_often_in(new, old) {
        Some(added) => (added, "put in"),
        None => (more_often_in(old, new)?, "taken out"),
    };
    Some(format!("{name} (U+{:04X}) was {deed}", u32::from(character)))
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
