//! Many like changes as one passage: "persName put round 34 names".

use std::collections::BTreeMap;

use super::passage::{ElementSource, Mark, Passage};
use super::remarks;
use crate::diff::{Diff, Difference, Operation};
use crate::text::{count, fit, thousands};
use crate::xml::unescape;

/// Fewer like changes than this are shown one by one.
const WORTH_FOLDING: usize = 5;
/// The same for changes to the attributes of elements with different names.
const WORTH_FOLDING_ACROSS_ELEMENTS: usize = 10;

const MOST_EXAMPLES: usize = 12;

/// No further example is added once they have this many bytes.
const ENOUGH_EXAMPLES: usize = 300;

/// Returns a passage for each group of like changes, and takes their marks off in `is_marked`.
pub fn fold(diff: &Diff, is_marked: &mut [bool]) -> Vec<Passage> {
    let same_attributes = |change: &Difference| {
        Some(change)
            .filter(|change| change.operation == Operation::AttributesChanged)
            .and_then(likeness)
    };
    let same_element =
        |change: &Difference| Some((change.operation, change.element.clone(), likeness(change)?));
    let mut groups = take_groups(diff, is_marked, WORTH_FOLDING, same_element);
    groups.extend(take_groups(diff, is_marked, WORTH_FOLDING_ACROSS_ELEMENTS, same_attributes));
    let mut passages: Vec<_> = groups.iter().filter_map(|group| passage(diff, group)).collect();
    passages.sort_by_key(|passage| passage.line);
    passages
}

/// The groups of at least `least` marked changes that have the same `key`. They lose their marks.
fn take_groups<'a, K: Ord>(
    diff: &'a Diff,
    is_marked: &mut [bool],
    least: usize,
    key: impl Fn(&Difference) -> Option<K>,
) -> Vec<Vec<&'a Difference>> {
    let mut groups = BTreeMap::<K, Vec<(&Difference, &mut bool)>>::new();
    for (change, is_marked) in diff.changes.iter().zip(is_marked) {
        if *is_marked && let Some(key) = key(change) {
            groups.entry(key).or_default().push((change, is_marked));
        }
    }
    let take = |(change, is_marked): (&'a Difference, &mut bool)| {
        *is_marked = false;
        change
    };
    let large = groups.into_values().filter(|group| group.len() >= least);
    large.map(|group| group.into_iter().map(take).collect()).collect()
}

/// What must be the same, beside the operation and the element, for changes to be alike. `None` for a
/// change that is worth reading by itself.
fn likeness(change: &Difference) -> Option<String> {
    let is_empty_element = |xml: &str| xml.is_empty() || xml.matches('<').count() == 1;
    match change.operation {
        Operation::Tagged | Operation::Untagged => Some(String::new()),
        Operation::Added | Operation::Removed
            if is_empty_element(&change.old) && is_empty_element(&change.new) =>
        {
            Some(String::new())
        }
        Operation::Renamed => {
            change.old.trim_matches(['<', '>']).split(' ').next().map(str::to_owned)
        }
        Operation::AttributesChanged => {
            let verb = match change.attribute_texts() {
                [old, _] if old.is_empty() => "added to",
                [_, new] if new.is_empty() => "taken from",
                _ => "changed on",
            };
            Some(format!("{} {verb}", change.attribute_names().join(", ")))
        }
        Operation::Reworded => Some(format!("{}\n{}", change.old, change.new)),
        _ => None,
    }
}

/// What was done in a group of like changes.
fn heading(diff: &Diff, changes: &[&Difference]) -> Option<String> {
    let first = changes.first()?;
    let (element, number, likeness) = (&first.element, thousands(changes.len()), likeness(first)?);
    let things = count(changes.len(), if first.is_about_name() { "name" } else { "passage" });
    let from_here_on = format!("from {} on", diff.place(first));
    Some(match first.operation {
        Operation::Tagged => format!("{element} put round {things}"),
        Operation::Untagged => format!("{element} taken from round {things}"),
        Operation::Renamed => format!("{number} {likeness} retagged as {element}"),
        Operation::AttributesChanged if changes.iter().all(|change| change.element == *element) => {
            format!("{likeness} {number} {element}")
        }
        Operation::AttributesChanged => format!("{likeness} {number} elements"),
        Operation::Added => format!("{number} {element} added, {from_here_on}"),
        Operation::Removed => format!("{number} {element} removed, {from_here_on}"),
        _ => match remarks::remark(diff, first) {
            Some(unseen) => format!("the same change in {number} places, {from_here_on}; {unseen}"),
            None => format!("the same change in {number} places, {from_here_on}"),
        },
    })
}

fn passage(diff: &Diff, changes: &[&Difference]) -> Option<Passage> {
    let (line, remark) = (diff.line(changes.first()?), heading(diff, changes)?);
    let mut passage = Passage { line, remark, has_change: true, ..Passage::default() };
    passage.element = ElementSource::of(diff, changes.first()?);
    passage.changes = changes.iter().map(|change| change.index).collect();
    let (mut shown, mut bytes, mut left_out) = (Vec::new(), 0, 0);
    for change in changes {
        let example = example(diff, change);
        if shown.contains(&example) || example.iter().all(String::is_empty) {
            continue;
        }
        if shown.len() == MOST_EXAMPLES || bytes >= ENOUGH_EXAMPLES {
            left_out += 1;
        } else {
            bytes += example.iter().map(String::len).sum::<usize>();
            passage.push(if shown.is_empty() { "" } else { " · " }, Mark::Remark, false);
            for (text, mark) in example.iter().zip([Mark::Removed, Mark::Added, Mark::Kept]) {
                passage.push(
                    text,
                    mark,
                    mark != Mark::Kept && change.operation != Operation::Reworded,
                );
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
    let words = || fit(&diff.context(change), 40);
    match change.operation {
        Operation::Tagged | Operation::Untagged | Operation::Renamed => {
            [String::new(), String::new(), words()]
        }
        Operation::AttributesChanged => {
            let [old, new] = change.attribute_texts();
            [old, new, if change.is_about_name() { format!(" {}", words()) } else { String::new() }]
        }
        _ => {
            [unescape(&change.old).into_owned(), unescape(&change.new).into_owned(), String::new()]
        }
    }
}
