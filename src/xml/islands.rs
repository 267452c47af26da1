//! Sound elements in a broken text, found without regard to anything around them.

use std::ops::Range;

use memchr::memmem;

use super::markup::{self, Markup, Scanner};
use super::rewrite::{Origins, Rewriter};

/// The elements with this local name in which all tags match, in order.
pub fn find(text: &str, name: &str) -> Vec<Range<usize>> {
    /// A comment in an element may mention its tag, so more than one start is tried.
    const TRIES: usize = 3;
    let mut islands = Vec::new();
    let mut starts = Vec::new();
    for at in memmem::find_iter(text.as_bytes(), name) {
        match tag_named_at(text, at, name) {
            Some((Markup::Start { is_empty: false, .. }, tag)) => starts.push(tag.start),
            Some((Markup::End { .. }, tag)) => {
                let mut candidates = starts.drain(..).rev().take(TRIES).map(|start| start..tag.end);
                islands.extend(
                    candidates.find(|it| text.get(it.clone()).is_some_and(markup::is_balanced)),
                );
            }
            _ => {}
        }
    }
    islands
}

/// The tag whose local name is the `name` at `at`.
fn tag_named_at<'a>(text: &'a str, at: usize, name: &str) -> Option<(Markup<'a>, Range<usize>)> {
    const LONGEST_PREFIX: usize = 32;
    let from = at.saturating_sub(LONGEST_PREFIX);
    let start = from + memchr::memrchr(b'<', text.as_bytes().get(from..at)?)?;
    let before = text.get(start + 1..at)?.trim_start_matches('/');
    if !before.is_empty() && (markup::name(before) != Some(before) || !before.ends_with(':')) {
        return None;
    }
    let (markup, range) = Scanner::new(text.get(start..)?).next()?;
    let (Markup::Start { name: written, .. } | Markup::End { name: written }) = markup else {
        return None;
    };
    (markup::local_name(written) == name).then_some((markup, start..start + range.end))
}

/// `text` with nothing left but its `islands`, in a root of no meaning.
pub fn alone(text: &str, islands: &[Range<usize>]) -> (String, Origins) {
    let mut rewriter = Rewriter::new(text);
    let mut done = 0;
    rewriter.replace(0..0, "<_>");
    for island in islands {
        rewriter.replace(done..island.start, "");
        done = island.end;
    }
    rewriter.replace(done..text.len(), "</_>");
    rewriter.finish()
}
