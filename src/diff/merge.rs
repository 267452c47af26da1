//! Merging two versions that come from one, by words and tags.
//!
//! Each side's changes are carried over to the other. If all go through in either direction, that
//! is the merge. If not, there are two results, each of which prefers one side. Where those two
//! differ are the true clashes, and deciding one for the other side is carrying that difference over.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Age, Diff, Operation, ScriptStep, TokenKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Ours,
    Theirs,
}

impl Side {
    pub fn name(self) -> &'static str {
        match self {
            Self::Ours => "ours",
            Self::Theirs => "theirs",
        }
    }
}

pub struct Merge {
    /// The result with our layout, and with our reading wherever the sides clash.
    preferring_ours: Vec<u8>,
    /// The diff from that result to the one with their readings. `None` if nothing clashes.
    to_theirs: Option<Diff>,
    pub clashes: Vec<Clash>,
}

/// One place that the two sides changed in different ways.
pub struct Clash {
    pub place: String,
    /// Our reading and theirs, as XML between `{+` and `+}`, with a few words around.
    pub readings: [String; 2],
    /// The positions of the changes that turn our reading into theirs.
    changes: BTreeSet<usize>,
}

impl Merge {
    /// All three versions must be well-formed. `None` if the result could not be proved right.
    pub fn of(base: &[u8], ours: &[u8], theirs: &[u8]) -> Option<Self> {
        let carry = |from: &[u8], to: &[u8]| {
            let diff = Diff::of_bytes(base, from);
            diff.carry_over(0..diff.changes.len(), to)
        };
        let settled = |bytes| Self { preferring_ours: bytes, to_theirs: None, clashes: Vec::new() };
        let on_ours = carry(theirs, ours);
        if on_ours.clashes.is_empty() {
            return Some(settled(on_ours.bytes));
        }
        let on_theirs = carry(ours, theirs);
        let diff = Diff::of_bytes(&on_ours.bytes, &on_theirs.bytes);
        let clashes = clashes_in(&diff);
        let merge = Self { preferring_ours: on_ours.bytes, to_theirs: Some(diff), clashes };
        match on_theirs.clashes.is_empty() {
            true => merge.decided(|_| Side::Theirs).map(settled),
            false => Some(merge),
        }
    }

    /// The merged version, with each clash decided for the side that `choose` gives for its
    /// position. `None` if those decisions do not fit together.
    pub fn decided(&self, choose: impl Fn(usize) -> Side) -> Option<Vec<u8>> {
        let for_theirs = self.clashes.iter().zip(0..).filter(|&(_, at)| choose(at) == Side::Theirs);
        let changes =
            BTreeSet::from_iter(for_theirs.flat_map(|(clash, _)| &clash.changes).copied());
        let Some(diff) = self.to_theirs.as_ref().filter(|_| !changes.is_empty()) else {
            return Some(self.preferring_ours.clone());
        };
        let carried = diff.carry_over(changes, &self.preferring_ours);
        carried.clashes.is_empty().then_some(carried.bytes)
    }

    /// The positions of the clashes at which the version with these `bytes` reads as `side` does.
    pub fn clashes_read_as(&self, side: Side, bytes: &[u8]) -> BTreeSet<usize> {
        let Some(diff) = &self.to_theirs else { return BTreeSet::new() };
        let all = BTreeSet::from_iter(self.clashes.iter().flat_map(|it| &it.changes).copied());
        let carried = match side {
            Side::Ours => diff.reversal().take_back(&all, bytes),
            Side::Theirs => diff.carry_over(all, bytes),
        };
        let has_already = |clash: &Clash| {
            clash.changes.is_disjoint(&carried.made) && clash.changes.is_disjoint(&carried.clashes)
        };
        self.clashes.iter().zip(0..).filter(|(it, _)| has_already(it)).map(|(_, at)| at).collect()
    }
}

/// Changes that need each other, or whose words and tags touch, are one clash.
fn clashes_in(diff: &Diff) -> Vec<Clash> {
    let mut groups = Vec::<(Range<usize>, BTreeSet<usize>)>::new();
    for (change, needed) in diff.changes.iter().zip(diff.needs_of_each()) {
        // Each result has its own side's new entries first.
        if change.is_in_history && change.operation == Operation::Moved {
            continue;
        }
        let is_of_tag = matches!(change.operation, Operation::AttributesChanged);
        let end = if is_of_tag { change.steps.start + 1 } else { change.steps.end };
        let (mut steps, mut changes) = (change.steps.start..end, needed);
        let is_linked = |(earlier, own): &(Range<usize>, BTreeSet<usize>)| {
            steps.start <= earlier.end || !own.is_disjoint(&changes)
        };
        let linked = Vec::from_iter(groups.extract_if(.., |group| is_linked(group)));
        for (earlier, own) in linked {
            steps = steps.start.min(earlier.start)..steps.end.max(earlier.end);
            changes.extend(own);
        }
        groups.push((steps, changes));
    }
    let clash = |(steps, changes): (Range<usize>, BTreeSet<usize>)| {
        let first = diff.changes.get(*changes.first()?)?;
        Some(Clash { place: diff.place(first), readings: readings(diff, steps), changes })
    };
    groups.into_iter().filter_map(clash).collect()
}

/// Our reading and theirs of the steps in `clash`. Each is marked as put in, among the same few words.
fn readings(diff: &Diff, clash: Range<usize>) -> [String; 2] {
    const WORDS_AROUND: usize = 3;
    let steps_in = |range: Range<usize>| diff.steps.get(range).unwrap_or_default().iter();
    let before = steps_in(diff.reach(clash.start, WORDS_AROUND, false)..clash.start).rev();
    let after = steps_in(clash.end..diff.reach(clash.end, WORDS_AROUND, true));
    let (start, end) =
        (clash.start - context_length(diff, before), clash.end + context_length(diff, after));

    let reading = |age: Age| {
        let xml_up_to = |end: usize| {
            let tokens = steps_in(start..end).map(|step| step.place_in(age));
            diff.version(age).xml(tokens.filter_map(|(at, is_token)| is_token.then_some(at)))
        };
        let whole = xml_up_to(end);
        let [from, to] = [clash.start, clash.end].map(|end| xml_up_to(end).len());
        let [before, own, after] =
            [0..from, from..to, to..whole.len()].map(|part| whole.get(part).unwrap_or_default());
        match own.strip_prefix(' ') {
            _ if own.is_empty() => format!("{before} (nothing){after}").trim_start().to_owned(),
            Some(own) => format!("{before} {{+{own}+}}{after}"),
            None => format!("{before}{{+{own}+}}{after}"),
        }
    };
    let [ours, theirs] = [Age::Older, Age::Newer].map(reading);
    if ours == theirs { [ours + " (at another place)", theirs] } else { [ours, theirs] }
}

/// How many of these steps beside a clash are shown with it. They stop at the next clash, which is
/// decided by itself, and at the second start tag, since tags soon crowd out what differs.
fn context_length<'a>(diff: &Diff, steps: impl Iterator<Item = &'a ScriptStep>) -> usize {
    let mut start_tags = 0;
    let is_context = |step: &&ScriptStep| {
        start_tags += usize::from(diff.token(step).1.kind == TokenKind::Start);
        step.change.is_none() && start_tags < 2
    };
    steps.take_while(is_context).count()
}

#[cfg(test)]
mod tests {
    use super::{Merge, Side};

    const BASE: &str =
        "<p>The ship left on Monday with nine casks of oil and a crate of lemons.</p>";

    fn merge(ours: &[(&str, &str)], theirs: &[(&str, &str)]) -> Merge {
        let [ours, theirs] = [ours, theirs].map(|edits| {
            edits.iter().fold(BASE.to_owned(), |text, (old, new)| text.replace(old, new))
        });
        Merge::of(BASE.as_bytes(), ours.as_bytes(), theirs.as_bytes()).unwrap()
    }

    fn text(merge: &Merge, sides: &[Side]) -> String {
        String::from_utf8(merge.decided(|at| sides[at]).unwrap()).unwrap()
    }

    #[test]
    fn each_clash_is_decided_by_itself_and_all_else_is_kept_in_our_layout() {
        let merge = merge(
            &[("Monday", "Friday"), ("lemons", "figs"), (" nine", "\n  ten")],
            &[("Monday", "Tuesday"), ("lemons", "limes"), ("oil", "wine")],
        );
        let readings = Vec::from_iter(merge.clashes.iter().map(|clash| clash.readings.join(" / ")));
        let expected = [
            "ship left on {+Friday+} with ten casks / ship left on {+Tuesday+} with ten casks",
            "a crate of {+figs+}. / a crate of {+limes+}.",
        ];
        assert_eq!(readings, expected);
        assert_eq!(
            text(&merge, &[Side::Theirs, Side::Ours]),
            "<p>The ship left on Tuesday with\n  ten casks of wine and a crate of figs.</p>"
        );
    }

    #[test]
    fn a_reading_shows_nothing_of_the_next_clash() {
        let merge = merge(
            &[("Monday", "Friday"), ("nine", "ten")],
            &[("Monday", "Tuesday"), ("nine", "six")],
        );
        let ours = Vec::from_iter(merge.clashes.iter().map(|clash| &clash.readings[0]));
        assert_eq!(ours, ["ship left on {+Friday+} with", "with {+ten+} casks of oil"]);
    }

    #[test]
    fn a_word_that_both_sides_have_is_there_whichever_is_preferred() {
        let (ours, theirs) = ("<date>monday</date>", "<hi>on Monday</hi>");
        let merge = merge(&[("Monday", ours)], &[("on Monday", theirs)]);
        assert_eq!(merge.clashes.len(), 1);
        assert_eq!(text(&merge, &[Side::Theirs]), BASE.replace("on Monday", theirs));
        assert!(text(&merge, &[Side::Ours]).contains(ours));
    }

    #[test]
    fn tags_that_would_overlap_are_one_clash() {
        let merge = merge(
            &[("casks of oil", "<measure>casks of oil</measure>")],
            &[("nine casks of", "<hi>nine casks of</hi>")],
        );
        assert_eq!(merge.clashes.len(), 1);
        assert_eq!(
            text(&merge, &[Side::Theirs]),
            BASE.replace("nine casks of", "<hi>nine casks of</hi>")
        );
    }
}
