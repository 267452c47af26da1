//! Lists that are out of order.
//!
//! A `List` holds the dated entries of one list and tells which way it runs. `fewest` finds the
//! smallest set of them that must move, and `mistyped` whether a wrong year explains that better.
//! `habits` counts how the other lists run. A `Disorder` puts the result into words.

mod fewest;
mod habits;
mod list;
mod mistyped;

use super::checker::{Checker, Problem, sections};
use super::help::Help;
use super::placeholders::is_placeholder;
use super::{Explanation, Given};
use crate::config::Order;
use crate::history::{Certainty, Container, Entry, Move, Remedy, Rule, Severity};
use crate::text::count;
pub use habits::{Habits, is_affected_by, may_depend_on_habit, usual_order};
use list::{List, Member, Relocation, ordered_lists};
pub use list::{direction_of, direction_of_lists};
use mistyped::Mistyped;

pub const RULES: &[Explanation] = &[ORDER, OLDEST_FIRST];

const ORDER: Explanation = Explanation {
    rule: Rule::Order,
    default: Some(Severity::Warning),
    finds: "An entry that is out of order in its list",
    detail: "Each list, and each part of one that comments divide, is judged by itself, unless it has \
             ordered=\"false\". Only the fewest entries that would have to move are \
             reported, and more than three of them make one finding. Dates that overlap \
             are never out of order, and faulty dates and placeholders are left out. A list may \
             run either way unless teilog.toml sets order; a list of stages always may. One that \
             fits both ways equally is taken to run as most other lists do.",
    wrong: "<change when=\"2021\">Proofread</change>\n<change when=\"2020\">Encoded</change>\n\
            <change when=\"2019\">Transcribed</change>\n<change when=\"2022\">Released</change>",
    right: "<change when=\"2022\">Released</change>\n<change when=\"2021\">Proofread</change>\n\
            <change when=\"2020\">Encoded</change>\n<change when=\"2019\">Transcribed</change>",
    given: Given::Nothing,
    fix: Some((
        Certainty::Likely,
        "sorts the list, and leaves ties, comments and undated entries in place. An entry that is \
         dated to the day is moved only from the older end of its list, and never if it or a \
         neighbour would fit its place a year later. A list is not sorted against the clear habit of \
         the files around it, and never if it has labels",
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

pub(super) fn check(checker: &mut Checker<'_>) {
    for (container, entries) in ordered_lists(checker.file) {
        let mut reversal = Vec::new();
        for part in sections(&entries) {
            let list = List::of(part);
            let required =
                if list.is_of_stages() { Order::Consistent } else { checker.config.order };
            let is_free = required == Order::Consistent;
            let order = if is_free { direction(part, &list, checker) } else { required };
            if order == Order::OldestFirst && is_free && !list.is_of_stages() {
                reversal.extend(reversed(part));
            }
            let moves = list.to_move(order);
            if !moves.is_empty() {
                let mistyped = mistyped::a_year_early(&list, order, &moves, checker.today);
                // Such a list may well run as the others do, and have wrong dates.
                let is_unusual =
                    is_free && !list.is_of_stages() && checker.habit.speaks_against(order);
                let is_plain = !is_unusual
                    && mistyped.is_empty()
                    && mistyped::are_misplaced(&list, order, &moves);
                let certainty = if is_plain { Certainty::Likely } else { Certainty::Choice };
                Disorder { container, list, order, is_free, moves, mistyped, certainty }
                    .report(checker);
            }
        }
        if !reversal.is_empty() {
            report_oldest_first(checker, container, reversal);
        }
    }
}

/// The direction to hold a list to, if the configuration allows either.
fn direction(part: &[(usize, &Entry)], list: &List<'_>, checker: &Checker<'_>) -> Order {
    let is_all_sound = list.members.len() == part.len();
    let own = if is_all_sound { list.direction() } else { direction_of(part) };
    let follows_others = || !list.is_of_stages() && !list.is_in_order(Order::NewestFirst);
    own.unwrap_or_else(|| if follows_others() { checker.habit.usual } else { Order::NewestFirst })
}

/// The moves that turn `part` round. Placeholders stay where they are.
fn reversed<'a>(part: &'a [(usize, &Entry)]) -> impl Iterator<Item = Move> + 'a {
    let movable = part.iter().filter(|(_, entry)| !is_placeholder(entry));
    let places = movable.map(|(_, entry)| entry.place);
    places.clone().zip(places.rev()).map(|(from, to)| Move { from, to })
}

fn report_oldest_first(checker: &mut Checker<'_>, container: &Container, reversal: Vec<Move>) {
    let message = "This list runs oldest first; TEI recommends newest first.";
    let remedy = container.constraint.is_none().then_some(Remedy::Arrange(reversal));
    let help = Help::from("Reverse it, or set order = \"oldest-first\" in teilog.toml.")
        .with_each(Certainty::Choice, remedy);
    checker.report(None, Problem::new(Rule::OldestFirst, container.place, message, help));
}

/// A list that is out of order.
struct Disorder<'a> {
    container: &'a Container,
    list: List<'a>,
    order: Order,
    /// The configuration does not say which way it must run.
    is_free: bool,
    moves: Vec<usize>,
    mistyped: Vec<Mistyped>,
    /// How sure it is that sorting is the remedy.
    certainty: Certainty,
}

impl Disorder<'_> {
    fn report(&self, checker: &mut Checker<'_>) {
        if self.moves.len() > FEW {
            return self.report_as_one(checker);
        }
        let (steps, arrangement) = self.list.steps(self.order, &self.moves);
        for step in steps {
            self.report_step(checker, &step, &arrangement);
        }
    }

    fn report_step(&self, checker: &mut Checker<'_>, step: &Relocation, arrangement: &[usize]) {
        let members = &self.list.members;
        let Some((moved, other)) = members.get(step.moved).zip(members.get(step.beside)) else {
            return;
        };
        let shows_time = moved.span.anchor() == other.span.anchor();
        let date = |member: &Member<'_>| match member.span.time().filter(|_| shows_time) {
            Some(time) => format!("{} at {time}", member.span),
            None => member.span.to_string(),
        };
        let way = if step.beside < step.moved { "up, above" } else { "down, below" };
        let line = other.entry.place.line;
        let own = date(moved);
        let advice = format!(
            "Move it {way} the entry of {} on line {line}, or correct its date ({own}).",
            date(other)
        );
        let message = format!("The entry of {own} is out of order in {}.", self.list_in_words());
        let help = self.help(advice, step.moved, arrangement);
        checker.report(moved.index, Problem::new(Rule::Order, moved.entry.place, message, help));
    }

    fn report_as_one(&self, checker: &mut Checker<'_>) {
        let Some(&position) = self.moves.first() else { return };
        let Some(first) = self.list.members.get(position) else { return };
        let entries = count(self.moves.len(), "entry");
        let list = self.list_in_words();
        let message = format!("{entries} are out of order in {list}; this is the first.");
        let advice = "Sort the list by date, or if it has parts, put a comment between them.";
        let help = self.help(advice.into(), position, &self.list.sorted(self.order));
        checker.report(first.index, Problem::new(Rule::Order, first.entry.place, message, help));
    }

    fn list_in_words(&self) -> String {
        let runs = if self.is_free { "otherwise runs" } else { "must run" };
        format!("a list that {runs} {}", self.order.name().replace('-', " "))
    }

    /// The help for the entry at `position`. If a year may be mistyped, it says so.
    fn help(&self, advice: String, position: usize, arrangement: &[usize]) -> Help {
        let remedy = self.container.constraint.is_none().then(|| self.list.remedy(arrangement));
        let help = Help::from(advice).with_each(self.certainty, remedy);
        let nearest = self.mistyped.iter().min_by_key(|each| each.position.abs_diff(position));
        let suspect = nearest.and_then(|each| Some((self.list.members.get(each.position)?, each)));
        let Some((member, Mistyped { meant, .. })) = suspect else { return help };
        let line = member.entry.place.line;
        help.and(&format!(
            "A year may be mistyped: the entry on line {line} would fit its place as {meant}."
        ))
    }
}
