//! A document without the parts that nothing will look at.
//!
//! Building the tree is most of the cost of reading, and most of a document has no bearing on its
//! history. A part is left out only if it is plainly well-formed. Whatever is in doubt is kept for
//! the parser to judge, and if that finds fault, the whole text is parsed instead.

use std::ops::Range;

use memchr::memmem;

use super::lanes::{equal, split_before};
use super::limits::{MAX_ATTRIBUTES, MAX_DEPTH, MAX_NAMESPACES, declares_namespace};
use super::markup::after_sound_comment;
use super::plain::{self, Tag};
use super::references;
use super::rewrite::{Origins, Rewriter};

/// What is wanted of a text.
#[derive(Clone, Copy)]
pub struct Parts {
    pub need: fn(&Tag<'_>) -> Need,
    /// Which attributes [`Need::Notes`] means.
    pub is_noted: fn(&[u8]) -> bool,
}

/// How much of an element is needed. The tags of the elements around it are kept with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Nothing,
    /// Only those of its attributes that are to be noted.
    Notes,
    /// All of it, if anything within it is kept.
    AllOrNothing,
    Tags,
    /// The start of its content, up to this number of tags.
    Opening(usize),
    Whole,
}

pub struct Digest<'a> {
    pub text: String,
    pub origins: Origins,
    /// In document order.
    pub noted: Vec<Noted<'a>>,
}

/// An attribute of an element that is not in the tree. That element has no prefix.
pub struct Noted<'a> {
    pub element: &'a str,
    pub extent: Range<usize>,
    pub name: &'a str,
    pub value: &'a str,
    pub(super) range: Range<usize>,
}

/// `None` if the text is not well-formed or past a limit, or if the contrary is not plain to see.
pub fn digest(text: &str, parts: Parts) -> Option<Digest<'_>> {
    if !has_plain_characters(text) {
        return None;
    }
    let mut digester = Digester {
        text,
        parts,
        rewriter: Rewriter::new(text),
        done: 0,
        open: Vec::with_capacity(16),
        kept_open: 0,
        tags: 0,
        noted: Vec::new(),
    };
    let mut tag = Tag::default();
    let mut rest = text.as_bytes();
    let offset = |rest: &[u8]| text.len() - rest.len();
    while let Some((before, markup)) = split_before(rest, |lanes| equal(lanes, b'<')) {
        let start = offset(markup);
        if digester.is_keeping() {
            digester.keep(start - before.len()..start);
        }
        match markup {
            [_, b'/', end_tag @ ..] => {
                let open = digester.open.last()?;
                let opening = text.as_bytes().get(open.start_tag.start + 1..)?;
                rest = plain::end_tag(end_tag, opening, open.name.len())?;
                digester.close(start..offset(rest));
            }
            [_, b'!', b'-', b'-', comment @ ..] => {
                rest = after_sound_comment(comment)?;
                digester.pass_comment(start..offset(rest));
            }
            [_, b'?', instruction @ ..] => {
                rest = instruction.split_at(memmem::find(instruction, b"?>")? + 2).1;
                if plain::is_instruction(instruction) {
                    digester.pass_comment(start..offset(rest));
                } else {
                    digester.keep_open(start);
                    digester.keep(start..offset(rest));
                }
            }
            _ => {
                rest = tag.read(markup)?;
                tag.outer = digester.open.last().map_or(&[], |outer| outer.name);
                digester.enter(&tag, start..offset(rest))?;
            }
        }
    }
    digester.keep(offset(rest)..text.len());
    let Digester { rewriter, open, mut noted, .. } = digester;
    noted.retain(|note| !note.extent.is_empty());
    let (text, origins) = rewriter.finish();
    open.is_empty().then_some(Digest { text, origins, noted })
}

/// Whether every character and reference is one that XML allows anywhere, and there is no CDATA.
fn has_plain_characters(text: &str) -> bool {
    let bytes = text.as_bytes();
    let from = |at: usize| text.get(at..).unwrap_or_default();
    let is_plain = |at| match bytes.get(at) {
        Some(b'&') => {
            references::named(from(at)).is_some_and(references::is_predefined)
                || references::numbered(from(at)).is_some()
        }
        Some(b']') => !from(at).starts_with("]]>"),
        _ => from(at).starts_with(references::is_allowed),
    };
    // `fold` is used rather than `any`, because a loop without an early exit can be vectorised.
    let control = |byte: u8| u8::from((byte < b' ') & (byte.wrapping_sub(b'\t') > b'\n' - b'\t'));
    bytes.iter().fold(0, |any, &byte| any | control(byte)) == 0
        // U+FFFE and U+FFFF start with the byte EF.
        && memchr::memchr3_iter(b'&', b']', 0xef, bytes).all(is_plain)
}

struct Digester<'a> {
    text: &'a str,
    parts: Parts,
    rewriter: Rewriter<'a>,
    /// Where the last part that was kept ends.
    done: usize,
    open: Vec<UnclosedElement<'a>>,
    /// How many of the open elements, from the outermost, have had their start tag kept.
    kept_open: usize,
    /// How many tags have been passed.
    tags: usize,
    /// A note's extent stays empty unless its element ends without having been kept.
    noted: Vec<Noted<'a>>,
}

struct UnclosedElement<'a> {
    name: &'a [u8],
    start_tag: Range<usize>,
    /// Its content is kept until the count of tags passed reaches this number.
    kept_until: usize,
    is_all_or_nothing: bool,
    /// The range of the notes that are about its own attributes.
    noted: Range<usize>,
    /// How many declarations it and the elements around it have.
    namespaces: usize,
}

impl<'a> Digester<'a> {
    /// All that stands outside the root is kept, and so are the root's own tags.
    #[inline]
    fn is_keeping(&self) -> bool {
        self.open.last().is_none_or(|open| self.tags < open.kept_until)
    }

    #[inline]
    fn keep(&mut self, range: Range<usize>) {
        if self.done < range.start {
            self.rewriter.replace(self.done..range.start, "");
        }
        self.done = range.end;
    }

    /// Passes a comment or an instruction. One that opens the text is kept: without it, a misplaced
    /// XML declaration after it would come first, and be taken as well-formed.
    fn pass_comment(&mut self, range: Range<usize>) {
        if range.start == 0 || (self.is_keeping() && !self.open.is_empty()) {
            self.keep(range);
        }
    }

    /// Keeps the start tags of the open elements. The text has been read up to `position`.
    fn keep_open(&mut self, position: usize) {
        while let Some(open) = self.open.get(self.kept_open) {
            if open.is_all_or_nothing {
                self.noted.truncate(open.noted.start);
                self.keep(open.start_tag.start..position);
                for open in self.open.iter_mut().skip(self.kept_open) {
                    open.kept_until = usize::MAX;
                }
                self.kept_open = self.open.len();
            } else {
                self.keep(open.start_tag.clone());
                self.kept_open += 1;
            }
        }
    }

    #[inline]
    fn enter(&mut self, tag: &Tag<'a>, range: Range<usize>) -> Option<()> {
        let (outer_until, mut namespaces) =
            self.open.last().map_or((0, 0), |outer| (outer.kept_until, outer.namespaces));
        let need = if outer_until == usize::MAX { Need::Whole } else { (self.parts.need)(tag) };
        let first_note = self.noted.len();
        let is_kept = self.is_keeping()
            || !tag.is_plain
            || match need {
                Need::Nothing | Need::AllOrNothing => false,
                Need::Notes => self.note(tag, range.start).is_none(),
                Need::Tags | Need::Opening(_) | Need::Whole => true,
            };
        if !tag.is_plain {
            namespaces += tag.attributes().filter(|name| declares_namespace(name)).count();
        }
        self.tags += 1;
        let own_until = match need {
            Need::Whole => usize::MAX,
            Need::Opening(tags) => self.tags + tags,
            Need::Tags | Need::AllOrNothing | Need::Notes | Need::Nothing => 0,
        };
        self.open.push(UnclosedElement {
            name: tag.written,
            start_tag: range.clone(),
            kept_until: own_until.max(outer_until),
            is_all_or_nothing: need == Need::AllOrNothing,
            noted: first_note..self.noted.len(),
            namespaces,
        });
        if is_kept {
            self.keep_open(range.end);
        }
        let is_within_limits = self.open.len() <= MAX_DEPTH
            && tag.attributes.len() <= MAX_ATTRIBUTES
            && namespaces <= MAX_NAMESPACES;
        if tag.is_empty {
            self.close(range.end..range.end);
        }
        is_within_limits.then_some(())
    }

    /// Notes the attributes of the tag at `start`. `None` if one of them takes a parser to read.
    fn note(&mut self, tag: &Tag<'a>, start: usize) -> Option<()> {
        let text = self.text;
        let is_noted = self.parts.is_noted;
        for attribute in tag.attributes.iter().filter(|attribute| is_noted(attribute.name)) {
            let range = text.len() - attribute.left_at_start..text.len() - attribute.left_at_end;
            let value_on = text.get(range.end - 1 - attribute.value.len()..)?;
            let value = attribute.value;
            let (literal, _) = split_before(value_on.as_bytes(), |lanes| {
                equal(lanes, b'&') | equal(lanes, b'\n') | equal(lanes, b'\t') | equal(lanes, b'>')
            })?;
            self.noted.push(Noted {
                element: text.get(start + 1..start + 1 + tag.written.len())?,
                extent: start..start,
                name: text.get(range.start..range.start + attribute.name.len())?,
                value: value_on.get(..value.len()).filter(|_| literal.len() >= value.len())?,
                range,
            });
        }
        Some(())
    }

    #[inline]
    fn close(&mut self, range: Range<usize>) {
        self.tags += 1;
        let Some(closed) = self.open.pop() else { return };
        if self.kept_open > self.open.len() {
            self.kept_open = self.open.len();
            self.keep(range);
        } else if let Some(own) = self.noted.get_mut(closed.noted) {
            for note in own.iter_mut() {
                note.extent.end = range.end;
            }
        }
    }
}
