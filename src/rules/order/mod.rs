//! Lists that are out of order.

mod fewest;
mod list;

use super::checker::{Checker, Problem, lists, sections};
use super::help::Help;
use super::{Explanation, Given};
use crate::config::Order;
use crate::history::{Certainty, Container, Entry, File, Move, Remedy, Rule, Severity};
use crate::text::count;
use list::{List, Member, Step};

pub const RULES: &[Explanation] = &[ORDER, OLDEST_FIRST];

const ORDER: Explanation = Explanation {
    rule: Rule::Order,
    default: Some(Severity::Warning),
    finds: "The fewest entries that must move for their list to be in order",
    detail: "Each list, and each part of one that comments divide, is judged by itself, unless it has \
             ordered=\"false\". More than three such entries are one finding. Dates that overlap \
             are never out of order, and faulty dates are left out. A list may run either way \
             unless teilog.toml sets order; a list of stages always may.",
    wrong: "<change when=\"2021\">Proofread</change>\n<change when=\"2020\">Encoded</change>\n\
            <change when=\"2019\">Transcribed</change>\n<change when=\"2022\">Released</change>",
    right: "<change when=\"2022\">Released</change>\n<change when=\"2021\">Proofread</change>\n\
            <change when=\"2020\">Encoded</change>\n<change when=\"2019\">Transcribed</change>",
    given: Given::Nothing,
    fix: Some((
        Certainty::Likely,
        "sorts the list, and leaves ties, comments and undated entries in place",
    )),
};

const OLDEST_FIRST: Explanation = Explanation {
    rule: Rule::OldestFirst,
    default: Some(Severity::Note),
    finds: "A list that runs oldest first",
    detail: "TEI recommends newest first. A project that prefers the other way says so with \
             order = \"oldest-first\". Stages are not checked.",
    wrong: "<change when=\"2019\">Transcribed</change>\n<change when=\"2021\">Proofread</change>",
    right: "<change when=\"2021\">Proofread</change>\n<change when=\"2019\">Transcribed</change>",
    given: Given::Nothing,
    fix: Some((Certainty::Choice, "turns the list round")),
};

/// With more entries to move than this, a list gets one finding.
const FEW: usize = 3;

/// The way that each list of a file runs, leaving out stages and lists that fit both ways equally.
pub fn direction_of_lists(file: &File) -> impl Iterator<Item = Order> {
    let parts =
        ordered_lists(file).flat_map(|(_, list)| sections(&list).map(List::of).collect::<Vec<_>>());
    parts.filter(|part| !part.is_of_stages()).filter_map(|part| part.direction())
}

/// The way that these entries run, unless they fit both ways equally.
pub fn direction_of(entries: &[(usize, &Entry)]) -> Option<Order> {
    List::of(entries).direction()
}

fn ordered_lists(file: &File) -> impl Iterator<Item = (&Container, Vec<(usize, &Entry)>)> {
    file.containers
        .iter()
        .zip(lists(file))
        .filter(|(container, list)| container.is_ordered() && list.len() > 1)
}

pub(super) fn check(checker: &mut Checker<'_>) {
    for (container, entries) in ordered_lists(checker.file) {
        let mut turned = Vec::new();
        for part in sections(&entries) {
            let list = List::of(part);
            let wanted = if list.is_of_stages() { Order::Consistent } else { checker.config.order };
            let (order, moves) = list.judge(wanted);
            if order == Order::OldestFirst && wanted == Order::Consistent && !list.is_of_stages() {
                let places = part.iter().map(|(_, entry)| entry.place);
                turned.extend(places.clone().zip(places.rev()).map(|(from, to)| Move { from, to }));
            }
            let runs = if wanted == Order::Consistent { "otherwise runs" } else { "must run" };
            let runs = || format!("a list that {runs} {}", order.name().replace('-', " "));
            match moves.len() {
                0 => {}
                1..=FEW => report_each(checker, &list, order, &moves, &runs()),
                _ => report_all(checker, &list, order, &moves, &runs()),
            }
        }
        if !turned.is_empty() {
            let message = "This list runs oldest first; TEI recommends newest first.".into();
            let help = Help::from("Reverse it, or set order = \"oldest-first\" in teilog.toml.")
                .with(Certainty::Choice, Remedy::Arrange(turned));
            checker.report(
                None,
                Problem {
                    rule: Rule::OldestFirst,
                    place: container.place,
                    value: None,
                    message,
                    help,
                },
            );
        }
    }
}

fn report_each(
    checker: &mut Checker<'_>,
    list: &List<'_>,
    order: Order,
    moves: &[usize],
    runs: &str,
) {
    let (steps, arrangement) = list.steps(order, moves);
    for Step { moved, beside } in steps {
        let Some((moved_one, other)) = list.members.get(moved).zip(list.members.get(beside)) else {
            continue;
        };
        let shows_time = moved_one.span.anchor() == other.span.anchor();
        let date = |member: &Member<'_>| match member.span.time().filter(|_| shows_time) {
            Some(time) => format!("{} at {time}", member.span),
            None => member.span.to_string(),
        };
        let way = if beside < moved { "up, above" } else { "down, below" };
        let (line, own) = (other.entry.place.line, date(moved_one));
        let help = format!(
            "Move it {way} the entry of {} on line {line}, or correct its date ({own}).",
            date(other)
        );
        let help = Help::from(help).with(Certainty::Likely, list.remedy(&arrangement));
        let message = format!("The entry of {own} is out of order in {runs}.");
        checker.report(
            moved_one.index,
            Problem { rule: Rule::Order, place: moved_one.entry.place, value: None, message, help },
        );
    }
}

fn report_all(
    checker: &mut Checker<'_>,
    list: &List<'_>,
    order: Order,
    moves: &[usize],
    runs: &str,
) {
    let Some(first) = moves.first().and_then(|&at| list.members.get(at)) else { return };
    let message =
        format!("{} are out of order in {runs}; this is the first.", count(moves.len(), "entry"));
    let help = Help::from("Sort the list by date, or if it has parts, put a comment between them.");
    let help = help.with(Certainty::Likely, list.remedy(&list.sorted(order)));
    checker.report(
        first.index,
        Problem { rule: Rule::Order, place: first.entry.place, value: None, message, help },
    );
}
