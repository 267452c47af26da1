//! Patches broken XML until it parses, so that one stray `&` does not hide a file's history.
//! The result is a best guess, which is why every patch is noted.

use std::ops::Range;

use foldhash::HashSet;

use super::markup::{self, Markup, Scanner};
use super::references;
use super::rewrite::{Origins, Rewriter};
use super::start_tag::{self, WrittenAttribute};
use crate::text::is_space;

pub struct Repaired {
    pub text: String,
    pub origins: Origins,
    /// Offsets into `text` where something was changed or guessed.
    pub patches: Vec<usize>,
    /// Where the first comment, instruction or such starts that is never closed, in the broken text.
    pub left_open: Option<usize>,
}

/// No `<?`, `<!--` or `<![CDATA[` that was left open swallows one of `islands`.
pub fn repair(text: &str, islands: &[Range<usize>]) -> Repaired {
    /// Each one has the text after it scanned again.
    const MOST_REOPENED: usize = 16;
    let mut repairer =
        Repairer { text, rewriter: Rewriter::new(text), open: Vec::new(), patches: Vec::new() };
    let mut scanner = Scanner::new(text);
    let mut left_open = Vec::new();
    while let Some((mut markup, mut range)) = scanner.next() {
        let is_opaque = matches!(markup, Markup::Aside | Markup::CData | Markup::Doctype);
        if is_opaque && left_open.len() < MOST_REOPENED && runs_on(text, &range, islands) {
            markup = Markup::Stray;
            range.end = range.start + 1;
            scanner.resume_at(range.end);
        }
        if markup == Markup::Stray
            && text.get(range.end..).is_some_and(|rest| rest.starts_with(['!', '?']))
        {
            left_open.push(range.start);
        }
        repairer.take(markup, range);
    }
    repairer.close_down_to(0, text.len());
    let (text, origins) = repairer.rewriter.finish();
    Repaired { text, origins, patches: repairer.patches, left_open: left_open.first().copied() }
}

/// Whether the markup in `range` lacks its own end and has run on to another's. People do comment
/// out elements, so the sign is that it takes in only a part of one.
fn runs_on(text: &str, range: &Range<usize>, islands: &[Range<usize>]) -> bool {
    let inside = text.get(range.start + 1..range.end).unwrap_or_default();
    let next = islands.get(islands.partition_point(|island| island.start < range.start));
    let holds_island = next.is_some_and(|island| island.start < range.end);
    (holds_island || inside.starts_with('?')) && !markup::is_balanced(inside)
}

struct Repairer<'a> {
    text: &'a str,
    rewriter: Rewriter<'a>,
    /// The open elements, each with the prefixes that it declares.
    open: Vec<(&'a str, Vec<&'a str>)>,
    patches: Vec<usize>,
}

impl<'a> Repairer<'a> {
    fn take(&mut self, markup: Markup<'a>, range: Range<usize>) {
        let written = self.text.get(range.clone()).unwrap_or_default();
        match markup {
            Markup::Start { name, is_empty }
                if is_qualified_name(name) && !name.starts_with("xmlns:") =>
            {
                self.start_tag(name, is_empty, written, range);
            }
            Markup::Aside | Markup::Doctype => _ = self.rewriter.replace(range, ""),
            _ if self.open.is_empty() => _ = self.rewriter.replace(range, ""),
            Markup::Text => self.mend_text(range),
            Markup::CData if written.chars().all(references::is_allowed) => {}
            Markup::CData | Markup::Start { .. } => self.patch(range, ""),
            Markup::Stray => self.patch(range, "&lt;"),
            // The root stays open while anything follows it, so that this is kept too.
            Markup::End { name } => match self.open.iter().rposition(|(open, _)| *open == name) {
                None => self.patch(range, ""),
                Some(0) if !self.ends_at(range.end) => self.patch(range, ""),
                Some(depth) => {
                    self.close_down_to(depth + 1, range.start);
                    self.open.pop();
                    if written.get(2 + name.len()..).map(|rest| rest.trim_matches(is_space))
                        != Some(">")
                    {
                        self.patch(range, &format!("</{name}>"));
                    }
                }
            },
        }
    }

    fn patch(&mut self, range: Range<usize>, with: &str) {
        self.patches.push(self.rewriter.replace(range, with));
    }

    /// Whether nothing but comments and the like follow `offset`.
    fn ends_at(&self, offset: usize) -> bool {
        let rest = self.text.get(offset..).unwrap_or_default();
        let is_blank = |range| rest.get(range).is_some_and(|text: &str| text.chars().all(is_space));
        Scanner::new(rest).all(|(markup, range)| markup == Markup::Aside || is_blank(range))
    }

    fn close_down_to(&mut self, depth: usize, at: usize) {
        for (name, _) in self.open.split_off(depth).into_iter().rev() {
            self.patch(at..at, &format!("</{name}>"));
        }
    }

    fn mend_text(&mut self, range: Range<usize>) {
        let text = self.text.get(range.clone()).unwrap_or_default();
        let may_be_wrong = |byte| {
            matches!(byte, b'&' | b'>' | 0xef) || (byte < b' ' && byte != b'\n' && byte != b'\t')
        };
        // Without an early exit, the loop can be vectorised.
        if !text.bytes().fold(false, |any, byte| any | may_be_wrong(byte)) {
            return;
        }
        for (offset, character) in text.char_indices() {
            let (at, (before, rest)) = (range.start + offset, text.split_at(offset));
            match character {
                '&' if references::numbered(rest).is_some() => {}
                '&' => match references::named(rest) {
                    Some(name) if references::is_predefined(name) => {}
                    Some(name) => {
                        self.patch(at..at + name.len() + 2, &references::undeclared(name))
                    }
                    None => self.patch(at..at + 1, "&amp;"),
                },
                '>' if before.ends_with("]]") => self.patch(at..at + 1, "&gt;"),
                c if !references::is_allowed(c) => self.patch(at..at + c.len_utf8(), "\u{fffd}"),
                _ => {}
            }
        }
    }

    /// Keeps each sound attribute where it stands, and drops whatever lies between them.
    fn start_tag(&mut self, name: &'a str, is_empty: bool, tag: &'a str, range: Range<usize>) {
        let attributes = sound_attributes(tag);
        let mut declared: Vec<_> =
            attributes.iter().filter_map(|each| each.name.strip_prefix("xmlns:")).collect();
        let mut added = String::new();
        for used in attributes.iter().map(|each| each.name).chain([name]) {
            if let Some((prefix, _)) = used.split_once(':')
                && !matches!(prefix, "xml" | "xmlns")
                && !declared.contains(&prefix)
                && !self.open.iter().any(|(_, prefixes)| prefixes.contains(&prefix))
            {
                added += &format!(" xmlns:{prefix}=\"undeclared:{prefix}\"");
                declared.push(prefix);
            }
        }
        let is_empty = is_empty && !self.open.is_empty();
        let ending = if is_empty { "/>" } else { ">" };
        let mut done = range.start + 1 + name.len();
        // Declaring a prefix alters nothing that the tag says, so it is no patch.
        if !added.is_empty() {
            self.rewriter.replace(done..done, &added);
        }
        for attribute in attributes {
            let gap = done..range.start + attribute.start;
            let written = self.text.get(gap.clone()).unwrap_or_default();
            if written.is_empty() || !written.chars().all(is_space) {
                self.patch(gap, " ");
            }
            self.mend_text(range.start + attribute.value.start..range.start + attribute.value.end);
            done = range.start + attribute.value.end + 1;
        }
        if self.text.get(done..range.end).map(|rest| rest.trim_matches(is_space)) != Some(ending) {
            self.patch(done..range.end, ending);
        }
        if !is_empty {
            self.open.push((name, declared));
        }
    }
}

/// Those that a parser takes: no repeats, and no namespace that may not be declared.
fn sound_attributes(tag: &str) -> Vec<WrittenAttribute<'_>> {
    let mut attributes = start_tag::attributes(tag);
    let mut seen = HashSet::default();
    attributes.retain(|attribute| {
        let (name, value) = (attribute.name, tag.get(attribute.value.clone()).unwrap_or_default());
        let is_reserved = matches!(name, "xmlns:xml" | "xmlns:xmlns")
            || (name.starts_with("xmlns")
                && matches!(value, roxmltree::NS_XML_URI | roxmltree::NS_XMLNS_URI));
        is_qualified_name(name) && !is_reserved && seen.insert(name)
    });
    attributes
}

fn is_qualified_name(name: &str) -> bool {
    name.split_once(':').is_none_or(|(prefix, local)| {
        !prefix.is_empty() && !local.contains(':') && markup::name(local).is_some()
    })
}
