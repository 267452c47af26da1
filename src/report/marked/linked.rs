//! The passages that TEI itself ties to an entry, by its `target` or by their `change`.

use std::path::Path;

use super::passage::{Mark, Passage};
use super::pen::Pen;
use crate::diff::{TokenKind, Version};
use crate::files::{Overlay, text_of};
use crate::history::{Entry, File, Landmark};
use crate::text::file_name;

const TOKENS_AROUND: usize = 10;
const MOST_TOKENS: usize = 120;
const MOST_PASSAGES: usize = 500;

/// Whether [`linked_passages`] may find any.
pub fn has_links(file: &File, entry: &Entry) -> bool {
    let leads_here =
        |found: &Landmark| found.file.is_none() && Some(found.id.as_str()) == entry.id();
    targets(entry).next().is_some()
        || file.references.iter().any(|each| each.link.leads_to.as_ref().is_ok_and(leads_here))
}

fn targets(entry: &Entry) -> impl Iterator<Item = &Landmark> {
    entry
        .targets()
        .iter()
        .filter_map(|link| link.leads_to.as_ref().ok())
        .filter(|found| !found.id.is_empty())
}

/// Those in its own file come first.
pub fn linked_passages(file: &File, entry: &Entry, overlay: &Overlay) -> Vec<Passage> {
    let mut others: Vec<&Path> =
        file.dependencies.iter().filter(|&path| path != file.path).collect();
    others.sort_unstable();
    others.dedup();
    let mut passages = Vec::new();
    for path in [&*file.path].into_iter().chain(others) {
        let is_own = path == file.path;
        let is_in_it = |found: &&Landmark| {
            found.file.as_deref().map_or(is_own, |name| path.ends_with(file_name(name)))
        };
        let ids: Vec<&str> =
            targets(entry).filter(is_in_it).map(|found| found.id.as_str()).collect();
        if ids.is_empty() && !is_own {
            continue;
        }
        let version = Version::read(&text_of(path, overlay).unwrap_or_default());
        for element in version
            .linked_elements(entry.id().filter(|_| is_own), &ids)
            .into_iter()
            .take(MOST_PASSAGES)
        {
            let mut passage = in_context(&version, element);
            if !is_own {
                passage.place = format!(
                    "{} › {}",
                    path.file_name().unwrap_or_default().display(),
                    passage.place
                );
            }
            passages.push(passage);
        }
    }
    passages
}

fn in_context(version: &Version, element: std::ops::Range<usize>) -> Passage {
    let is_within = |&position: &usize| !version.is_boundary(version.token(position));
    let stands_alone = !is_within(&element.start);
    let around = if stands_alone { 0 } else { TOKENS_AROUND };
    let start =
        (0..element.start).rev().take(around).take_while(is_within).last().unwrap_or(element.start);
    let after = (element.end..version.tokens().len()).take(around).take_while(is_within);
    let end = after.last().map_or(element.end, |last| last + 1);
    let has_text = element.clone().any(|position| version.token(position).is_text());

    let mut pen = Pen::default();
    for position in (start..end).take(MOST_TOKENS) {
        let token = version.token(position);
        let is_linked = element.contains(&position);
        // An element without text can only be shown by its tag.
        if token.is_text() || (is_linked && !has_text && token.kind == TokenKind::Start) {
            pen.write(version, token, if is_linked { Mark::Linked } else { Mark::Kept });
        } else if version.starts_alternative(token) {
            pen.pass_hidden(version, token, Mark::Remark);
        }
    }
    if end - start > MOST_TOKENS {
        pen.remark(" …");
    }
    Passage {
        place: version.cite(element.start),
        line: version.token(element.start).line,
        has_change: true,
        ..pen.passage
    }
}
