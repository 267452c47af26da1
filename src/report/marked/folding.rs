//! Many like changes as one passage: "persName put round 34 names".

use std::collections::BTreeMap;

use super::passage::{Mark, Passage};
use super::remarks;
use super::tracked::attributes_of;
use crate::diff::{Deed, Diff, Difference};
use crate::text::{count, fit, thousands};
use crate::xml::{attributes_in, unescape};

/// Fewer like changes than this are shown one by one.
const WORTH_FOLDING: usize = 5;
const MOST_EXAMPLES: usize = 12;

/// Returns a passage for each group of like changes, and takes their marks off in `is_marked`.
pub fn fold(diff: &Diff, is_marked: &mut [bool]) -> Vec<Passage> {
    let mut groups = BTreeMap::<_, Vec<(&Difference, &mut bool)>>::new();
    for (change, is_marked) in diff.changes.iter().zip(is_marked) {
        if let Some(likeness) = likeness(change) {
            groups
                .entry((change.deed, &change.element, likeness))
                .or_default()
                .push((change, is_marked));
        }
    }
    let mut passages = Vec::new();
    for ((.., likeness), group) in
        groups.into_iter().filter(|(_, group)| group.len() >= WORTH_FOLDING)
    {
        let mut changes = Vec::new();
        for (change, is_marked) in group {
            *is_marked = false;
            changes.push(change);
        }
        passages.extend(passage(diff, &changes, &likeness));
    }
    passages.sort_by_key(|passage| passage.line);
    passages
}

/// What must be the same, beside the deed and the element, for changes to be alike. `None` for a
/// change that is worth reading by itself.
fn likeness(change: &Difference) -> Option<String> {
    let is_empty_element = |xml: &str| xml.is_empty() || xml.matches('<').count() == 1;
    match change.deed {
        Deed::Tagged | Deed::Untagged => Some(String::new()),
        Deed::Added | Deed::Removed
            if is_empty_element(&change.old) && is_empty_element(&change.new) =>
        {
            Some(String::new())
        }
        Deed::Renamed => change.old.trim_matches(['<', '>']).split(' ').next().map(str::to_owned),
        Deed::AttributesChanged => {
            let mut names: Vec<_> = attributes_in(&change.old)
                .chain(attributes_in(&change.new))
                .map(|(name, _)| name)
                .collect();
            names.sort_unstable();
            names.dedup();
            Some(names.join(", "))
        }
        Deed::Reworded => Some(format!("{}\n{}", change.old, change.new)),
        _ => None,
    }
}

fn passage(diff: &Diff, changes: &[&Difference], likeness: &str) -> Option<Passage> {
    let first = changes.first()?;
    let (element, number) = (&first.element, thousands(changes.len()));
    let things = count(changes.len(), if first.is_about_name() { "name" } else { "passage" });
    let remark = match first.deed {
        Deed::Tagged => format!("{element} put round {things}"),
        Deed::Untagged => format!("{element} taken from round {things}"),
        Deed::Renamed => format!("{number} {likeness} retagged as {element}"),
        Deed::AttributesChanged => format!("{likeness} changed on {number} {element}"),
        Deed::Added => format!("{number} {element} added"),
        Deed::Removed => format!("{number} {element} removed"),
        _ => {
            let unseen = remarks::remark(diff, first)
                .map(|remark| format!("; {remark}"))
                .unwrap_or_default();
            format!("the same change in {number} places, from {} on{unseen}", diff.place(first))
        }
    };
    let mut passage =
        Passage { line: diff.line(first), remark, has_change: true, ..Passage::default() };
    let (mut shown, mut left_out) = (Vec::new(), 0);
    for change in changes {
        let example = example(diff, change);
        if shown.len() == MOST_EXAMPLES && !shown.contains(&example) {
            left_out += 1;
        } else if !shown.contains(&example) {
            passage.push(if shown.is_empty() { "" } else { " · " }, Mark::Remark, false);
            for (text, mark) in example.iter().zip([Mark::Removed, Mark::Added, Mark::Kept]) {
                passage.push(text, mark, mark != Mark::Kept && change.deed != Deed::Reworded);
            }
            shown.push(example);
        }
    }
    if left_out > 0 {
        passage.push(&format!(" · and {} more", thousands(left_out)), Mark::Remark, false);
    }
    Some(passage)
}

/// What was removed, what was added, and the words concerned.
fn example(diff: &Diff, change: &Difference) -> [String; 3] {
    let (old, new) = (&*change.old, &*change.new);
    let parts = match change.deed {
        Deed::Tagged | Deed::Untagged | Deed::Renamed => {
            return [String::new(), String::new(), fit(&diff.context(change), 40)];
        }
        Deed::AttributesChanged => [attributes_of(old), attributes_of(new), ""],
        _ => [old, new, ""],
    };
    parts.map(|xml| unescape(xml).into_owned())
}
