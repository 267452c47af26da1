//! Settling a merge conflict in which each side only added entries, where git's index cannot be asked.
//!
//! git marks whole lines, and its marks may cut through an entry. So the two sides are read as
//! documents, and compared entry by entry. The result is our side with their new entries put in.

use std::ops::Range;

use foldhash::HashSet;

use super::help::Help;
use super::order::direction_of;
use crate::config::Order;
use crate::history::{Certainty, Conflict, ConflictSide, Entry, Fault, Remedy};
use crate::text::{self, is_space};
use crate::xml::WrittenText;

/// Why a conflict is left to a person.
enum Obstacle {
    /// The sides differ in more than their entries, or in a list that must not be added to.
    NotJustEntries,
    /// One side may have altered or removed an entry.
    RivalEntries,
}

pub fn help(conflict: &Conflict, fault: &Fault, usual_order: Order) -> Help {
    match settle(conflict, usual_order) {
        Ok(stretches) => Help::from(
            "Each side added an entry, so keep both, and delete the <<<<<<<, ======= and >>>>>>> \
             lines.",
        )
        .with(Certainty::Likely, Remedy::KeepBoth(stretches)),
        Err(Obstacle::RivalEntries) => Help::from(fault.help.as_str())
            .and("teilog leaves this to you, since one side may have altered or removed an entry."),
        Err(Obstacle::NotJustEntries) => fault.help.as_str().into(),
    }
}

/// An entry of one side.
struct Listed<'a> {
    entry: &'a Entry,
    /// In the text of its side, from the white space before it to its end.
    range: Range<usize>,
    /// Its XML without white space, by which it is found in the other side.
    xml: String,
    /// How many bytes other than entries and white space come before it. Where two entries agree
    /// in this, nothing but entries stands between them.
    slot: usize,
}

/// One side, parted into its entries and all the rest.
struct Parted<'a> {
    entries: Vec<Listed<'a>>,
    /// Without white space.
    rest: String,
}

impl<'a> Parted<'a> {
    fn of(side: &'a ConflictSide) -> Option<Self> {
        let text = side.side.text.as_str();
        let written = WrittenText::new(text);
        let mut parted = Self { entries: Vec::new(), rest: String::new() };
        let mut done = 0;
        for entry in side.file.entries.iter().filter(|entry| entry.depth == 0) {
            let element = written.element(entry.place)?;
            let range = element.range.start - element.gap().len()..element.range.end;
            parted.rest.extend(text::words(text.get(done..range.start)?));
            done = range.end;
            let xml = text::words(text.get(range.clone())?).collect();
            parted.entries.push(Listed { entry, range, xml, slot: parted.rest.len() });
        }
        parted.rest.extend(text::words(text.get(done..)?));
        Some(parted)
    }

    /// Its entries that `other` lacks.
    fn lacking_in(&self, other: &Self) -> Vec<&Listed<'a>> {
        let others: HashSet<&str> = other.entries.iter().map(|each| each.xml.as_str()).collect();
        self.entries.iter().filter(|each| !others.contains(each.xml.as_str())).collect()
    }

    fn direction(&self, slot: usize) -> Option<Order> {
        let in_slot = self.entries.iter().filter(|each| each.slot == slot);
        direction_of(&in_slot.map(|each| each.entry).enumerate().collect::<Vec<_>>())
    }
}

/// The stretches of the conflicted text that make up the settled one.
fn settle(conflict: &Conflict, usual_order: Order) -> Result<Vec<Range<usize>>, Obstacle> {
    let ours = Parted::of(&conflict.ours).ok_or(Obstacle::NotJustEntries)?;
    let theirs = Parted::of(&conflict.theirs).ok_or(Obstacle::NotJustEntries)?;
    let is_constrained = conflict.ours.file.containers.iter().any(|list| list.constraint.is_some());
    if ours.rest != theirs.rest || is_constrained || !is_within_history(&conflict.ours, &ours) {
        return Err(Obstacle::NotJustEntries);
    }
    if !only_adds(conflict, &ours, &theirs) {
        return Err(Obstacle::RivalEntries);
    }
    let mut insertions = Vec::new();
    for new in theirs.lacking_in(&ours) {
        let order = ours.direction(new.slot).or(theirs.direction(new.slot)).unwrap_or(usual_order);
        let offset = offset_for(new, &ours, &theirs, order).ok_or(Obstacle::NotJustEntries)?;
        insertions.push((offset, new.range.clone()));
    }
    insertions.sort_by_key(|&(offset, _)| offset);

    let mut stretches = Vec::new();
    let mut done = 0;
    for (offset, entry) in insertions {
        stretches.extend(conflict.ours.side.origin_of(done..offset));
        stretches.extend(conflict.theirs.side.origin_of(entry));
        done = offset;
    }
    stretches.extend(conflict.ours.side.origin_of(done..conflict.ours.side.text.len()));
    Ok(stretches)
}

/// Whether each conflict touches an entry. Any other conflict is left to a person.
fn is_within_history(side: &ConflictSide, parted: &Parted<'_>) -> bool {
    side.side.conflicts.iter().all(|conflict| {
        let before = side.side.text.get(..conflict.start).unwrap_or_default();
        let start = before.trim_end_matches(is_space).len();
        let mut ranges = parted.entries.iter().map(|each| &each.range);
        ranges.any(|range| range.start <= conflict.end && start <= range.end)
    })
}

/// Whether all that the sides differ in are new entries.
fn only_adds(conflict: &Conflict, ours: &Parted<'_>, theirs: &Parted<'_>) -> bool {
    let (our_own, their_own) = (ours.lacking_in(theirs), theirs.lacking_in(ours));
    let any_pair = |test: fn(&Entry, &Entry) -> bool| {
        our_own.iter().any(|our| their_own.iter().any(|their| test(our.entry, their.entry)))
    };
    if any_pair(|one, other| one.id().is_some() && one.id() == other.id()) {
        return false;
    }
    if let Some(base) = conflict.base.as_ref().and_then(Parted::of) {
        return base.lacking_in(ours).is_empty() && base.lacking_in(theirs).is_empty();
    }
    // Without the base, a side that is empty may have removed what the other side altered.
    let mut conflicts = conflict.ours.side.conflicts.iter().chain(&conflict.theirs.side.conflicts);
    !conflicts.any(Range::is_empty) && !any_pair(may_be_one_entry)
}

/// Two entries that agree in two of date, contributor and text may be versions of one.
fn may_be_one_entry(one: &Entry, other: &Entry) -> bool {
    // An entry without `who` may name its contributor in the margins of its text.
    let credit = |entry: &Entry| match entry.who_attribute() {
        Some(who) => who.token().to_owned(),
        None => entry.text.replacen(entry.remark(), "", 1).replace(char::is_numeric, ""),
    };
    let is_uncredited = |entry: &Entry| !credit(entry).contains(char::is_alphabetic);
    let agreements = [
        one.date == other.date,
        credit(one) == credit(other) || (is_uncredited(one) && is_uncredited(other)),
        one.remark() == other.remark(),
    ];
    agreements.into_iter().filter(|&agrees| agrees).count() >= 2
}

/// Where in our text their entry `new` goes: after the shared entry that it follows on their side,
/// and among our own new entries there by its date.
fn offset_for(
    new: &Listed<'_>,
    ours: &Parted<'_>,
    theirs: &Parted<'_>,
    order: Order,
) -> Option<usize> {
    let our_slot: Vec<_> = ours.entries.iter().filter(|each| each.slot == new.slot).collect();
    let their_earlier =
        theirs.entries.iter().rev().filter(|each| each.range.end <= new.range.start);
    let last_shared = their_earlier
        .take_while(|each| each.slot == new.slot)
        .find_map(|earlier| our_slot.iter().rposition(|our| our.xml == earlier.xml));
    let mut offset = match last_shared {
        Some(position) => our_slot.get(position)?.range.end,
        None => our_slot.first()?.range.start,
    };
    for our in our_slot.iter().skip(last_shared.map_or(0, |position| position + 1)) {
        let is_shared = theirs.entries.iter().any(|their| their.xml == our.xml);
        if is_shared || must_precede(new.entry, our.entry, order) {
            break;
        }
        offset = our.range.end;
    }
    Some(offset)
}

/// Whether `one` stands before `other` in a list that runs in this `order`.
pub fn must_precede(one: &Entry, other: &Entry, order: Order) -> bool {
    let Some((one, other)) = one.likely_span().zip(other.likely_span()) else { return false };
    let (earlier, later) = if order == Order::OldestFirst { (one, other) } else { (other, one) };
    earlier.bounds(false).1 < later.bounds(false).0
}
