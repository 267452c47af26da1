//! A document without the parts that nothing will look at.
//!
//! Building the tree is most of the cost of reading, and most of a document has no bearing on its
//! history. A part is left out only if it is plainly well-formed. Whatever is in doubt is kept for
//! the parser to judge, and if that finds fault, the whole text is parsed instead.

use std::ops::Range;

use memchr::{memchr, memmem};

use super::markup::MAX_DEPTH;
use super::plain::{self, Tag};
use super::references;
use super::rewrite::{Origins, Rewriter};

/// How much of an element is needed. The tags of the elements around it are kept with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Nothing,
    Tags,
    /// Its content up to so many tags.
    Opening(usize),
    Whole,
}

/// `None` if the text is not well-formed, or if that is not plain to see.
pub fn digest(text: &str, need: impl Fn(&Tag<'_>) -> Need) -> Option<(String, Origins)> {
    if !has_plain_characters(text) {
        return None;
    }
    let mut digest =
        Digest { rewriter: Rewriter::new(text), done: 0, open: Vec::new(), kept_open: 0, tags: 0 };
    let (mut tag, mut rest) = (Tag::default(), text.as_bytes());
    let offset = |rest: &[u8]| text.len() - rest.len();
    while let Some((before, markup)) = memchr(b'<', rest).map(|at| rest.split_at(at)) {
        let start = offset(markup);
        if digest.is_keeping() {
            digest.keep(start - before.len()..start);
        }
        match markup {
            [_, b'/', end_tag @ ..] => {
                rest = plain::end_tag(end_tag, digest.open.last()?.name)?;
                digest.close(start..offset(rest));
            }
            [_, b'!', b'-', b'-', comment @ ..] => {
                rest = comment.split_at(memmem::find(comment, b"--")?).1.strip_prefix(b"-->")?;
                if digest.is_keeping() {
                    digest.keep(start..offset(rest));
                }
            }
            [_, b'?', instruction @ ..] => {
                rest = instruction.split_at(memmem::find(instruction, b"?>")? + 2).1;
                digest.keep_open();
                digest.keep(start..offset(rest));
            }
            _ => {
                rest = tag.read(markup)?;
                digest.enter(&tag, need(&tag), start..offset(rest))?;
            }
        }
    }
    digest.keep(offset(rest)..text.len());
    digest.open.is_empty().then(|| digest.rewriter.finish())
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
    // A fold has no early exit, so the compiler can take many bytes at a time.
    let is_control = |byte: u8| (byte < b' ') & (byte != b'\n') & (byte != b'\t');
    !bytes.iter().fold(false, |any, &byte| any | is_control(byte))
        // U+FFFE and U+FFFF start with the byte EF.
        && memchr::memchr3_iter(b'&', b']', 0xef, bytes).all(is_plain)
}

struct Digest<'a> {
    rewriter: Rewriter<'a>,
    /// Where the last part that was kept ends.
    done: usize,
    open: Vec<Open<'a>>,
    /// How many of the open elements, from the outermost, have had their start tag kept.
    kept_open: usize,
    /// How many tags have been passed.
    tags: usize,
}

struct Open<'a> {
    name: &'a [u8],
    start_tag: Range<usize>,
    /// Its content is kept until so many tags have been passed.
    kept_until: usize,
}

impl<'a> Digest<'a> {
    /// All that stands outside the root is kept, and so are the root's own tags.
    fn is_keeping(&self) -> bool {
        self.open.last().is_none_or(|open| self.tags < open.kept_until)
    }

    fn keep(&mut self, range: Range<usize>) {
        if self.done < range.start {
            self.rewriter.replace(self.done..range.start, "");
        }
        self.done = range.end;
    }

    fn keep_open(&mut self) {
        while let Some(open) = self.open.get(self.kept_open) {
            self.keep(open.start_tag.clone());
            self.kept_open += 1;
        }
    }

    fn enter(&mut self, tag: &Tag<'a>, need: Need, range: Range<usize>) -> Option<()> {
        let is_kept = self.is_keeping() || need != Need::Nothing || !tag.is_plain;
        self.tags += 1;
        let own = match need {
            Need::Whole => usize::MAX,
            Need::Opening(tags) => self.tags + tags,
            Need::Tags | Need::Nothing => 0,
        };
        let kept_until = own.max(self.open.last().map_or(0, |outer| outer.kept_until));
        self.open.push(Open { name: tag.written, start_tag: range.clone(), kept_until });
        if is_kept {
            self.keep_open();
        }
        let is_within_limit = self.open.len() <= MAX_DEPTH;
        if tag.is_empty {
            self.close(range.end..range.end);
        }
        is_within_limit.then_some(())
    }

    fn close(&mut self, range: Range<usize>) {
        self.tags += 1;
        self.open.pop();
        if self.kept_open > self.open.len() {
            self.kept_open = self.open.len();
            self.keep(range);
        }
    }
}
