//! Merging two versions that come from one, by words and tags.
//!
//! Each side's changes are carried over to the other. If all go through in either direction, that
//! is the merge. If not, there are two results, each of which prefers one side. Where those two
//! differ are the true clashes, and deciding one for the other side is carrying that difference over.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Diff, Operation, StepKind};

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
    /// With our layout, and our reading wherever the sides clash.
    preferring_ours: Vec<u8>,
    /// From that to the result that has their readings.
    to_theirs: Option<Diff>,
    pub clashes: Vec<Clash>,
}

/// One place that the two sides changed in different ways.
pub struct Clash {
    pub place: String,
    /// Ours and theirs, as XML with a few words around.
    pub readings: [String; 2],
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

    /// The positions of the clashes for which the version with these `bytes` has the reading of `side`.
    pub fn read_as(&self, side: Side, bytes: &[u8]) -> BTreeSet<usize> {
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

fn readings(diff: &Diff, steps: Range<usize>) -> [String; 2] {
    const WORDS_AROUND: usize = 3;
    let around =
        diff.reach(steps.start, WORDS_AROUND, false)..diff.reach(steps.end, WORDS_AROUND, true);
    let steps = diff.steps.get(around).unwrap_or_default();
    let of = |lacking: StepKind| {
        let own =
            steps.iter().filter(move |step| step.kind == StepKind::Kept || step.kind == lacking);
        own.map(move |step| if lacking == StepKind::Removed { step.old } else { step.new } as usize)
    };
    let readings = [diff.old.xml(of(StepKind::Removed)), diff.new.xml(of(StepKind::Added))];
    match readings {
        [ours, theirs] if ours == theirs => [ours + " (at another place)", theirs],
        differing => differing,
    }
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
            "ship left on Friday with ten casks / ship left on Tuesday with ten casks",
            "a crate of figs. / a crate of limes.",
        ];
        assert_eq!(readings, expected);
        assert_eq!(
            text(&merge, &[Side::Theirs, Side::Ours]),
            "<p>The ship left on Tuesday with\n  ten casks of wine and a crate of figs.</p>"
        );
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
