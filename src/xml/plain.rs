//! Reading tags quickly, and telling those that are plainly well-formed from those that take a
//! parser to judge.

use super::lanes::{between, equal, split_before, start_alike};
use super::markup::is_ascii_in_name;

/// More attributes than this are not compared with one another here.
const FEW: usize = 16;

/// A start tag. One value is used for all the tags of a text, so that reading allocates nothing.
#[derive(Default)]
pub struct Tag<'a> {
    /// Its name, with any prefix.
    pub(super) written: &'a [u8],
    pub(super) attributes: Vec<RawAttribute<'a>>,
    pub(super) is_empty: bool,
    /// All its names are in ASCII, differ, and have no bearing on namespaces. The prefix `xml`
    /// needs no declaration, so its common attributes are plain too.
    pub(super) is_plain: bool,
    /// The name of the element that it stands in, with any prefix; empty for the root.
    pub(super) outer: &'a [u8],
}

pub(super) struct RawAttribute<'a> {
    pub name: &'a [u8],
    pub value: &'a [u8],
    /// The distance in bytes from its start to the end of the text.
    pub left_at_start: usize,
    /// The same from its end.
    pub left_at_end: usize,
}

impl<'a> Tag<'a> {
    /// Reads the tag that `markup` starts with, and returns what follows it.
    #[inline]
    pub(super) fn read(&mut self, markup: &'a [u8]) -> Option<&'a [u8]> {
        let mut rest;
        (self.written, self.is_plain, rest) = name(markup.strip_prefix(b"<")?)?;
        self.attributes.clear();
        loop {
            (self.is_empty, rest) = match rest {
                [b'>', after @ ..] => (false, after),
                [b'/', b'>', after @ ..] => (true, after),
                [b' ' | b'\n' | b'\t', after @ ..] => {
                    let next = after.trim_ascii_start();
                    rest = if matches!(next, [b'>' | b'/', ..]) {
                        next
                    } else {
                        self.attribute(next)?
                    };
                    continue;
                }
                _ => return None,
            };
            return Some(rest);
        }
    }

    #[inline]
    fn attribute(&mut self, text: &'a [u8]) -> Option<&'a [u8]> {
        let (name, is_plain, rest) = name(text)?;
        self.is_plain = self.is_plain
            && (is_plain || matches!(name, b"xml:id" | b"xml:lang" | b"xml:space"))
            && name != b"xmlns"
            && self.attributes.len() < FEW
            && !self.attributes().any(|other| other.first() == name.first() && other == name);
        let (quote, quoted) = match rest {
            [b'=', b'"', quoted @ ..] => (b'"', quoted),
            spaced => match spaced.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start() {
                [quote @ (b'"' | b'\''), quoted @ ..] => (*quote, quoted),
                _ => return None,
            },
        };
        let (value, end) = split_before(quoted, |lanes| equal(lanes, quote) | equal(lanes, b'<'))?;
        let after = end.strip_prefix(&[quote])?;
        let (left_at_start, left_at_end) = (text.len(), after.len());
        self.attributes.push(RawAttribute { name, value, left_at_start, left_at_end });
        Some(after)
    }

    /// Without its prefix.
    #[inline]
    pub fn name(&self) -> &'a [u8] {
        if self.is_plain { self.written } else { local(self.written) }
    }

    /// That of the element which it stands in, without its prefix; `None` for the root.
    pub fn parent(&self) -> Option<&'a [u8]> {
        (!self.outer.is_empty()).then(|| local(self.outer))
    }

    pub fn is_root(&self) -> bool {
        self.outer.is_empty()
    }

    /// The names of its attributes, with their prefixes.
    #[inline]
    pub fn attributes(&self) -> impl Iterator<Item = &'a [u8]> {
        self.attributes.iter().map(|attribute| attribute.name)
    }

    #[inline]
    pub fn has(&self, attribute: &[u8]) -> bool {
        self.attributes().any(|name| name == attribute)
    }

    pub fn has_prefix(&self) -> bool {
        self.name().len() < self.written.len()
    }
}

fn local(name: &[u8]) -> &[u8] {
    name.rsplit(|&byte| byte == b':').next().unwrap_or_default()
}

/// What follows an end tag, given the text after its `</`. `opening` is the text after the `<` of
/// its start tag, where the name has this `length`.
#[inline]
pub(super) fn end_tag<'a>(text: &'a [u8], opening: &[u8], length: usize) -> Option<&'a [u8]> {
    match text.get(length..).filter(|_| start_alike(text, opening, length))? {
        [b'>', after @ ..] => Some(after),
        spaced => spaced.trim_ascii_start().strip_prefix(b">"),
    }
}

/// The name that `text` starts with, whether it is in ASCII and without a prefix, and the rest.
#[inline(always)]
fn name(text: &[u8]) -> Option<(&[u8], bool, &[u8])> {
    let (plain, rest) = split_before(text, |lanes| !is_ascii_in_name(lanes))?;
    if !matches!(rest, [b':' | 0x80.., ..]) {
        return Some((plain, plain.first()?.is_ascii_alphabetic(), rest));
    }
    let goes_on = |lanes| is_ascii_in_name(lanes) | equal(lanes, b':') | between(lanes, 0x80, 0xff);
    let (name, rest) = split_before(text, |lanes| !goes_on(lanes))?;
    Some((name, false, rest))
}

/// Whether the text after a `<?` is plainly an instruction, and no declaration.
pub(super) fn is_instruction(text: &[u8]) -> bool {
    matches!(name(text), Some((target, true, [b' ', ..])) if !target.eq_ignore_ascii_case(b"xml"))
}
