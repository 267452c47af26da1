//! Patches broken XML until it parses, so that one stray `&` does not hide a file's history.
//! The result is a best guess, which is why every patch is noted.

use std::ops::Range;

use foldhash::HashSet;

use super::markup::{self, Markup, Scanner};
use super::references;
use super::rewrite::{Origins, Rewriter};
use crate::text::is_space;

pub struct Repaired {
    pub text: String,
    pub origins: Origins,
    /// Offsets into `text` where something was changed or guessed.
    pub patches: Vec<usize>,
}

pub fn repair(text: &str) -> Repaired {
    let mut repairer =
        Repairer { text, rewriter: Rewriter::new(text), open: Vec::new(), patches: Vec::new() };
    Scanner::new(text).for_each(|(markup, range)| repairer.take(markup, range));
    repairer.close_down_to(0, text.len());
    let (text, origins) = repairer.rewriter.finish();
    Repaired { text, origins, patches: repairer.patches }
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
            Markup::Start { name, is_empty } if is_qualified_name(name) => {
                self.start_tag(name, is_empty, written, range);
            }
            Markup::Aside | Markup::Doctype => _ = self.rewriter.replace(range, ""),
            _ if self.open.is_empty() => _ = self.rewriter.replace(range, ""),
            Markup::Text => self.mend_text(range),
            Markup::CData if written.chars().all(references::is_allowed) => {}
            Markup::CData | Markup::Start { .. } => self.patch(range, ""),
            Markup::Stray => self.patch(range, "&lt;"),
            // The root stays open to the end, so that what follows it is kept too.
            Markup::End { name } => match self.open.iter().rposition(|(open, _)| *open == name) {
                None | Some(0) => self.patch(range, ""),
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

    fn close_down_to(&mut self, depth: usize, at: usize) {
        for (name, _) in self.open.split_off(depth).into_iter().rev() {
            self.patch(at..at, &format!("</{name}>"));
        }
    }

    fn mend_text(&mut self, range: Range<usize>) {
        let text = self.text.get(range.clone()).unwrap_or_default();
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
        let attributes = attributes(tag, 1 + name.len());
        let mut declared: Vec<_> =
            attributes.iter().filter_map(|each| each.name.strip_prefix("xmlns:")).collect();
        let mut ending = String::new();
        for used in attributes.iter().map(|each| each.name).chain([name]) {
            if let Some((prefix, _)) = used.split_once(':')
                && !matches!(prefix, "xml" | "xmlns")
                && !declared.contains(&prefix)
                && !self.open.iter().any(|(_, prefixes)| prefixes.contains(&prefix))
            {
                ending += &format!(" xmlns:{prefix}=\"undeclared:{prefix}\"");
                declared.push(prefix);
            }
        }
        let is_empty = is_empty && !self.open.is_empty();
        ending += if is_empty { "/>" } else { ">" };
        let mut done = range.start + 1 + name.len();
        for attribute in attributes {
            let gap = done..range.start + attribute.start;
            if !self
                .text
                .get(gap.clone())
                .is_some_and(|gap| !gap.is_empty() && gap.chars().all(is_space))
            {
                self.patch(gap, " ");
            }
            self.mend_text(range.start + attribute.value.start..range.start + attribute.value.end);
            done = range.start + attribute.value.end + 1;
        }
        if self.text.get(done..range.end).map(|rest| rest.trim_matches(is_space)) != Some(&ending) {
            self.patch(done..range.end, &ending);
        }
        if !is_empty {
            self.open.push((name, declared));
        }
    }
}

struct Attribute<'a> {
    name: &'a str,
    start: usize,
    /// Without its quotes.
    value: Range<usize>,
}

/// Each `name="value"` in `tag` from `at` on, but for repeats.
fn attributes(tag: &str, mut at: usize) -> Vec<Attribute<'_>> {
    let (mut found, mut seen) = (Vec::new(), HashSet::default());
    while let Some(rest) = tag.get(at..).filter(|rest| !rest.is_empty()) {
        let Some(name) = markup::name(rest) else {
            let in_word = |c: char| c.is_ascii_digit() || "-.:".contains(c);
            at = tag
                .ceil_char_boundary(at + rest.find(|c| !in_word(c)).unwrap_or(rest.len()).max(1));
            continue;
        };
        let value = value_after(tag, at + name.len());
        let next = value.as_ref().map_or(at + name.len(), |value| value.end + 1);
        if let Some(value) = value
            && is_qualified_name(name)
            && name != "xmlns:xml"
            && seen.insert(name)
        {
            found.push(Attribute { name, start: at, value });
        }
        at = next;
    }
    found
}

fn value_after(tag: &str, at: usize) -> Option<Range<usize>> {
    let rest =
        tag.get(at..)?.trim_start_matches(is_space).strip_prefix('=')?.trim_start_matches(is_space);
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let start = tag.len() - rest.len() + 1;
    let value = tag.get(start..)?.split_once(quote)?.0;
    // In `who="#ae when="2021"` the quote that seems to close one value opens the next.
    (!(value.ends_with('=') && value.contains(is_space))).then(|| start..start + value.len())
}

fn is_qualified_name(name: &str) -> bool {
    name.split_once(':')
        .is_none_or(|(_, local)| !local.contains(':') && markup::name(local).is_some())
}
