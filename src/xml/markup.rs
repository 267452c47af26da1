//! A scanner that tells markup from text and accepts anything, in linear time.

use std::ops::Range;

use memchr::memmem;

use super::lanes::{Lanes, between, equal, split_before};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup<'a> {
    Text,
    CData,
    /// A comment or a processing instruction.
    Aside,
    Doctype,
    Start {
        name: &'a str,
        is_empty: bool,
    },
    End {
        name: &'a str,
    },
    /// A `<` that opens nothing.
    Stray,
}

pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// Closing marks that the rest of the text is known to lack.
    lacking: Vec<&'static str>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, lacking: Vec::new() }
    }

    /// Goes on from `offset`.
    pub fn resume_at(&mut self, offset: usize) {
        self.at = offset;
    }

    /// The length of `rest` up to and including the first `mark` after `skip` bytes.
    fn through(&mut self, rest: &str, skip: usize, mark: &'static str) -> Option<usize> {
        if self.lacking.contains(&mark) {
            return None;
        }
        let found = memmem::find(rest.as_bytes().get(skip..)?, mark.as_bytes());
        if found.is_none() {
            self.lacking.push(mark);
        }
        Some(skip + found? + mark.len())
    }

    /// A comment cannot hold another. If one seems to, either a block with a comment in it was
    /// commented out, or the first was never closed and must not swallow what follows.
    fn comment(&mut self, rest: &str) -> Option<usize> {
        if let Some(after) = after_sound_comment(rest.as_bytes().get(4..)?) {
            return Some(rest.len() - after.len());
        }
        let opener =
            |from: usize| Some(from + memmem::find(rest.as_bytes().get(from..)?, b"<!--")?);
        let next = opener(4).unwrap_or(rest.len());
        if let Some(length) =
            memmem::find(rest.as_bytes().get(4..(next + 5).min(rest.len()))?, b"-->")
        {
            return Some(4 + length + 3);
        }
        let after_next = opener(next + 4).unwrap_or(rest.len());
        let mut closers = memmem::find_iter(rest.as_bytes().get(next..after_next)?, b"-->");
        closers.nth(1).map(|outer| next + outer + 3)
    }

    fn markup(&mut self, rest: &'a str) -> Option<(Markup<'a>, usize)> {
        match rest.as_bytes().get(1)? {
            b'!' if rest.starts_with("<!--") => Some((Markup::Aside, self.comment(rest)?)),
            b'!' if rest.starts_with("<![CDATA[") => {
                Some((Markup::CData, self.through(rest, 9, "]]>")?))
            }
            b'!' if rest.starts_with("<!DOCTYPE") && !self.lacking.contains(&"]>") => {
                // There is one DOCTYPE at most, so its end is never sought twice.
                self.lacking.push("]>");
                Some((Markup::Doctype, doctype_length(rest)?))
            }
            b'?' => Some((Markup::Aside, self.through(rest, 2, "?>")?)),
            b'/' => Some((Markup::End { name: name(rest.get(2..)?)? }, tag_length(rest))),
            _ => {
                let name = name(rest.get(1..)?)?;
                let length = tag_length(rest);
                let is_empty = rest.get(..length)?.ends_with("/>");
                Some((Markup::Start { name, is_empty }, length))
            }
        }
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = (Markup<'a>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.text.get(self.at..).filter(|rest| !rest.is_empty())?;
        let (markup, length) = if rest.starts_with('<') {
            self.markup(rest).unwrap_or((Markup::Stray, 1))
        } else {
            (Markup::Text, length_before(rest, |lanes| equal(lanes, b'<')))
        };
        self.at += length;
        Some((markup, self.at - length..self.at))
    }
}

/// How many bytes of `text` stand before the first that passes `test`; all, if none does.
#[inline(always)]
fn length_before(text: &str, test: impl Fn(Lanes) -> Lanes) -> usize {
    split_before(text.as_bytes(), test).map_or(text.len(), |(before, _)| before.len())
}

/// What follows a comment, given the text after its `<!--`. `None` if it is not well-formed.
pub(super) fn after_sound_comment(mut rest: &[u8]) -> Option<&[u8]> {
    loop {
        match split_before(rest, |lanes| equal(lanes, b'-'))?.1 {
            [_, b'-', after @ ..] => return after.strip_prefix(b">"),
            hyphen => rest = hyphen.split_at(1).1,
        }
    }
}

/// Whether each element that opens in `text` closes there, and no other does.
pub fn is_balanced(text: &str) -> bool {
    let mut open = Vec::new();
    let is_nested = Scanner::new(text).all(|(markup, _)| match markup {
        Markup::Start { name, is_empty: false } => {
            open.push(name);
            true
        }
        Markup::End { name } => open.pop() == Some(name),
        _ => true,
    });
    is_nested && open.is_empty()
}

/// How many of the `open` elements, given by name from the outermost, stay open after an end tag.
/// In a malformed text it may close several, or none, which gives `None`.
pub fn depth_after_end_tag<'a>(
    open: impl DoubleEndedIterator<Item = &'a str> + ExactSizeIterator,
    name: &str,
) -> Option<usize> {
    /// An end tag is matched with an open element only this many levels out. A search and replace
    /// that takes the slash out of end tags can leave hundreds open.
    const MOST_UNCLOSED: usize = 1000;
    let mut innermost_first = open.enumerate().rev().take(MOST_UNCLOSED);
    innermost_first.find(|&(_, open)| open == name).map(|(depth, _)| depth)
}

/// A name without its prefix.
pub fn local_name(name: &str) -> &str {
    name.split_at(name.bytes().rposition(|byte| byte == b':').map_or(0, |colon| colon + 1)).1
}

/// The XML name that `text` starts with.
#[inline]
pub fn name(text: &str) -> Option<&str> {
    let goes_on = |lanes| is_ascii_in_name(lanes) | equal(lanes, b':');
    let (ascii, rest) = text.split_at_checked(length_before(text, |lanes| !goes_on(lanes)))?;
    match (ascii.as_bytes(), rest.as_bytes()) {
        ([b'a'..=b'z' | b'A'..=b'Z', ..], [] | [..0x80, ..]) => Some(ascii),
        _ => name_in_any_script(text),
    }
}

/// The characters of ASCII that a name may have, but for the colon.
#[inline(always)]
pub(super) fn is_ascii_in_name(lanes: Lanes) -> Lanes {
    let letters = between(lanes | Lanes::splat(0x20), b'a', b'z');
    letters | between(lanes, b'0', b'9') | between(lanes, b'-', b'.') | equal(lanes, b'_')
}

fn name_in_any_script(text: &str) -> Option<&str> {
    let starts = |c: char| {
        matches!(c, 'a'..='z' | 'A'..='Z' | '_' | ':' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='\u{2ff}'
            | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}' | '\u{200d}'
            | '\u{2070}'..='\u{218f}'
            | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}'
            | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
    };
    let continues = |c| {
        starts(c) || matches!(c, '0'..='9' | '-' | '.' | '·' | '\u{300}'..='\u{36f}' | '‿' | '⁀')
    };
    let name = text.get(..text.find(|c| !continues(c)).unwrap_or(text.len()))?;
    name.starts_with(starts).then_some(name)
}

/// A tag ends at the first `>` outside quotes. If a quote is left open, it ends at any `>` before
/// the next `<`, or else just before that.
pub fn tag_length(tag: &str) -> usize {
    let is_mark =
        |lanes| equal(lanes, b'<') | equal(lanes, b'>') | equal(lanes, b'"') | equal(lanes, b'\'');
    let mut quote = None;
    let mut quoted_end = None;
    let mut rest = tag.as_bytes().get(1..).unwrap_or_default();
    while let Some((_, &[byte, ref after @ ..])) = split_before(rest, is_mark) {
        rest = after;
        let at = tag.len() - rest.len() - 1;
        match (byte, quote) {
            (b'<', _) => return quoted_end.unwrap_or(at),
            (b'>', None) => return at + 1,
            (b'>', Some(_)) => quoted_end = quoted_end.or(Some(at + 1)),
            (b'"' | b'\'', None) => quote = Some(byte),
            (_, Some(open)) if byte == open => quote = None,
            _ => {}
        }
    }
    quoted_end.unwrap_or(tag.len())
}

/// The length of the DOCTYPE that `text` starts with.
fn doctype_length(text: &str) -> Option<usize> {
    let mut rest = text.get(2..)?;
    let mut in_subset = false;
    loop {
        let (piece, after) = piece(rest)?;
        match piece {
            "[" => in_subset = true,
            "]" => in_subset = false,
            ">" if !in_subset => return Some(text.len() - after.len()),
            // An element: the DOCTYPE was never closed.
            "<" if !after.starts_with('!') => return None,
            _ => {}
        }
        rest = after;
    }
}

/// Splits off a quoted literal, a comment, an instruction, or else one character.
pub fn piece(text: &str) -> Option<(&str, &str)> {
    let first = text.chars().next()?;
    let (skip, mark) = match first {
        '"' => (1, "\""),
        '\'' => (1, "'"),
        '<' if text.starts_with("<!--") => (4, "-->"),
        '<' if text.starts_with("<?") => (2, "?>"),
        _ => return text.split_at_checked(first.len_utf8()),
    };
    text.split_at_checked(skip + text.get(skip..)?.find(mark)? + mark.len())
}

/// Whether `text` may be the value of an `xml:id`.
pub fn is_id(text: &str) -> bool {
    name(text) == Some(text) && !text.contains(':')
}

/// Whether `text` may be written as a new id. Validators disagree on which letters outside ASCII
/// an id may have.
pub fn is_new_id(text: &str) -> bool {
    text.is_ascii() && is_id(text)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn a_name_is_the_same_by_the_short_cut(text in "[a-zA-Z0-9:._é·×@\\[`{/ -]{0,40}") {
            prop_assert_eq!(name(&text), name_in_any_script(&text));
        }
    }

    #[test]
    fn a_tag_ends_outside_its_quotes_unless_one_is_left_open() {
        for (tag, after) in [
            ("<change n=\"a > b\" who='say \"no\"'>", "Text>"),
            ("<change who=\"#ae>", "Text > more</change>"),
            ("<change who='#ae' ", "<p>"),
            ("<change", ""),
        ] {
            assert_eq!(tag_length(&format!("{tag}{after}")), tag.len(), "{tag}");
        }
    }
}
