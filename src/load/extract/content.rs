//! The text of elements, as a reader would take it.

use crate::tei::attribute::{BREAK, TARGET};
use crate::tei::{HasTeiName, TeiName};
use crate::text::{self, Text};
use crate::xml::{Child, Element, Step};

/// Collects text with its white space collapsed.
#[derive(Default)]
pub struct Collapsed {
    text: String,
    gap: bool,
}

impl Collapsed {
    pub fn push(&mut self, piece: &str) {
        if piece.is_empty() {
            return;
        }
        let words = text::trimmed(piece);
        self.gap |= piece.starts_with(text::is_space);
        if words.is_empty() {
            return;
        }
        self.text.reserve_exact(if self.text.is_empty() { words.len() } else { 0 });
        if self.gap && !self.text.is_empty() {
            self.text.push(' ');
        }
        if is_collapsed(words) {
            self.text.push_str(words);
        } else {
            for word in words.split_ascii_whitespace() {
                self.text.extend([word, " "]);
            }
            self.text.pop();
        }
        self.gap = piece.ends_with(text::is_space);
    }

    /// Sets what comes next apart from what came before.
    pub fn gap(&mut self) {
        self.gap = true;
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// Whether the only white space in `words` is single spaces. It uses `fold` rather than `any`,
/// because a loop without an early exit can be vectorised.
fn is_collapsed(words: &str) -> bool {
    let pairs = words.as_bytes().iter().zip(words.as_bytes().get(1..).unwrap_or_default());
    !pairs
        .fold(false, |any, (&byte, &next)| any | (byte < b' ') | ((byte == b' ') & (next == b' ')))
}

fn is_block(element: Element<'_>) -> bool {
    match element.tei_name() {
        TeiName::Lb => element.attribute(BREAK) != Some("no"),
        name => name.is_block(),
    }
}

/// The whole text of an element, without that of the entries nested in it.
pub fn of(element: Element<'_>) -> String {
    with_apart(element, &[])
}

/// Like [`of`], with spaces around the elements in `apart`, except before punctuation.
pub fn with_apart(element: Element<'_>, apart: &[Element<'_>]) -> String {
    let mut apart: Vec<_> = apart.iter().map(|each| each.key().get()).collect();
    apart.sort_unstable();
    let is_apart = |inner: Element<'_>| apart.binary_search(&inner.key().get()).is_ok();
    let mut text = Collapsed::default();
    let mut after_apart = false;
    element.walk(|step| {
        match step {
            Step::Text(piece) => {
                if std::mem::take(&mut after_apart) && !piece.starts_with(|c| CLOSERS.contains(c)) {
                    text.gap();
                }
                text.push(piece);
            }
            Step::Open(inner) | Step::Close(inner) if is_block(inner) => text.gap(),
            Step::Open(inner)
                if is_apart(inner) && !text.text.ends_with(|c| OPENERS.contains(c)) =>
            {
                text.gap()
            }
            Step::Close(inner) if is_apart(inner) => after_apart = true,
            Step::Open(inner) if is_bare_pointer(inner) => {
                if std::mem::take(&mut after_apart) {
                    text.gap();
                }
                text.push(inner.attribute(TARGET).unwrap_or_default());
            }
            Step::Open(_) | Step::Close(_) => {}
        }
        !matches!(step, Step::Open(inner) if inner.is(TeiName::Change))
    });
    text.finish()
}

/// How many bytes at the start and at the end of `text` are the text of `elements`, with the
/// punctuation that sets it off.
pub fn margins<'t>(text: &'t str, elements: &[Element<'_>]) -> [u16; 2] {
    const SEPARATORS: &str = " ,.:;-–—、。：";
    let texts = elements.iter().take(8).map(|&element| of(element));
    let mut parts: Vec<_> = texts.filter(|part| !part.is_empty()).collect();
    let mut rest = text;
    let mut next_part = text.trim_start_matches(|c| SEPARATORS.contains(c));
    while let Some(at) = parts.iter().position(|part| next_part.starts_with(part)) {
        let after = next_part.split_at(parts.swap_remove(at).len()).1;
        rest = after.trim_start_matches(|c| SEPARATORS.contains(c) || ")]".contains(c));
        next_part = rest.trim_start_matches(|c: char| !c.is_alphanumeric() && !"\"#".contains(c));
    }
    let start = text.len() - rest.len();
    let before = |rest: &'t str, part: &str| {
        rest.trim_end_matches('.').strip_suffix(part.trim_end_matches('.'))
    };
    while let Some(at) = parts.iter().position(|part| before(rest, part).is_some()) {
        rest = before(rest, &parts.swap_remove(at)).unwrap_or(rest).trim_end_matches([' ', ',']);
    }
    [start, text.len() - start - rest.len()].map(|length| length.try_into().unwrap_or(0))
}

const OPENERS: &str = "([{‘“«（「";
const CLOSERS: &str = ".,;:!?)]}'’”»、。，：；）」،؛";

/// Whether it is a link without text, so that its target is what a reader sees.
fn is_bare_pointer(element: Element<'_>) -> bool {
    let is_blank = |child| match child {
        Child::Text { text, .. } => text.chars().all(text::is_space),
        Child::Element(_) => false,
        Child::Comment => true,
    };
    element.is(TeiName::Ptr) || (element.is(TeiName::Ref) && element.children().all(is_blank))
}

/// How many tags and texts [`opening`] looks at.
pub const OPENING_STEPS: usize = 40;

/// The first words of an element, at a cost that does not grow with its size.
pub fn opening(element: Element<'_>) -> Text {
    const BYTES: usize = 80;
    let mut text = Collapsed::default();
    let mut steps_left = OPENING_STEPS;
    element.walk(|step| {
        match step {
            Step::Text(piece) => text.push(text::prefix(piece, 4 * BYTES)),
            Step::Open(inner) if is_block(inner) => text.gap(),
            Step::Open(_) | Step::Close(_) => {}
        }
        steps_left = steps_left.saturating_sub(1);
        steps_left > 0 && text.len() <= BYTES
    });
    shortened(&text.finish(), BYTES)
}

pub fn shortened(whole: &str, bytes: usize) -> Text {
    let mut kept = Text::from(text::prefix(whole, bytes));
    if kept.len() < whole.len() {
        kept.push('…');
    }
    kept
}
