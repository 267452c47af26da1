//! A list to choose from, which narrows as one types.

use std::collections::BTreeSet;

use tui_input::Input;

use super::cursor::Cursor;
use super::offers::{Offer, Pick, PickerKind, Topic};
use crate::dates::{Day, TagDays};
use crate::edit::Way;
use crate::query::{Catalogue, Dates, Filter, Hits, Matcher, Term};
use crate::text::{fold, near_phrases, quoted};

pub struct Picker {
    pub topic: Topic,
    pub input: Input,
    pub cursor: Cursor,
    pub offers: Vec<Offer>,
    /// How many offers there were before anything was typed.
    pub fixed: usize,
    /// The offers that are shown: the marked ones that no longer fit, then those that do, best first.
    pub fitting: Vec<usize>,
    pub marked: BTreeSet<usize>,
    /// The highlight has been moved since the last letter was typed.
    pub has_moved: bool,
    /// Nothing fits what is typed, so the offers shown are those that it may be a typo for.
    pub is_guessing: bool,
}

impl Picker {
    pub fn new(topic: Topic, offers: Vec<Offer>) -> Self {
        let (fixed, fitting) = (offers.len(), (0..offers.len()).collect());
        Self {
            topic,
            input: Input::default(),
            cursor: Cursor::default(),
            offers,
            fixed,
            fitting,
            marked: BTreeSet::new(),
            has_moved: false,
            is_guessing: false,
        }
    }

    /// Follows what has been typed.
    pub fn narrow(
        &mut self,
        catalogue: &Catalogue,
        filter: &Filter,
        hits: Option<&Hits>,
        today: Day,
        tags: &TagDays,
    ) {
        let (typed, matcher) = (fold(self.input.value().trim()), Matcher::new(self.input.value()));
        let mut fitting: Vec<_> = self
            .offers
            .iter()
            .take(self.fixed)
            .enumerate()
            .filter(|(_, offer)| matcher.matches(&offer.folded))
            .collect();
        // Enter takes the first, so a whole value or id must come before one that only holds it.
        fitting.sort_by_cached_key(|(_, offer)| {
            let (label, aside) = offer.folded.rsplit_once(" #").unwrap_or_default();
            let is_whole =
                !typed.is_empty() && (label == typed || aside == typed.trim_start_matches('#'));
            (
                !is_whole,
                !is_whole
                    && !label.starts_with(&typed)
                    && !label.split(' ').any(|word| word.starts_with(&typed)),
            )
        });
        let mut fitting: Vec<_> = fitting.into_iter().map(|(at, _)| at).collect();

        let mut made = Vec::new();
        for offer in self.made_of_typed(catalogue, filter, hits, today, tags) {
            let known = self.offers.iter().position(|known| known.pick == offer.pick);
            fitting.retain(|&at| Some(at) != known);
            made.push(known.unwrap_or(self.offers.len()));
            self.offers.extend(known.is_none().then_some(offer));
        }
        made.extend(fitting);
        self.is_guessing = false;
        if made.is_empty() && !matches!(self.topic, Topic::Filter(PickerKind::Dates)) {
            let offers = self.offers.iter().take(self.fixed).map(|offer| &offer.folded);
            made = near_phrases(&typed, offers.enumerate());
            self.is_guessing = !made.is_empty();
        }
        // Enter applies what is marked, so that must stay in sight.
        let hidden: Vec<_> = self.marked.iter().copied().filter(|at| !made.contains(at)).collect();
        (self.cursor, self.has_moved) = (Cursor { selected: hidden.len(), top: 0 }, false);
        self.fitting = [hidden, made].concat();
    }

    /// Offers that only come of typing: dates, a value or a name.
    fn made_of_typed(
        &self,
        catalogue: &Catalogue,
        filter: &Filter,
        hits: Option<&Hits>,
        today: Day,
        tags: &TagDays,
    ) -> Vec<Offer> {
        let (typed, mut made) = (self.input.value().trim(), Vec::new());
        match &self.topic {
            _ if typed.is_empty() => {}
            Topic::Filter(kind @ PickerKind::Dates) => {
                let without = kind.cleared(filter);
                let Some(dates) = Dates::parse(&fold(typed), today, tags)
                    .or_else(|| Dates::parse(typed, today, tags))
                    .filter(|dates| *dates != Dates::default())
                else {
                    return made;
                };
                let entries = catalogue.select(&Filter { dates, ..without.clone() }, hits).count();
                made.push(Offer::new(
                    Pick::Dates(dates),
                    dates.to_string(),
                    "",
                    (entries, "entry"),
                ));
                made.extend(dates.since.filter(|_| dates.since == dates.until).map(|since| {
                    Offer::untouched(since, catalogue, &catalogue.select(&without, hits))
                }));
            }
            &Topic::Mend { can_replace, can_declare, .. } => {
                let count = self.offers.first().map_or((1, "finding"), |first| first.count);
                let offer = |way, label: String| Offer::new(Pick::Way(way), label, "", count);
                let declare = Way::Declare(typed.into());
                made.extend(
                    (can_declare && !typed.starts_with('#'))
                        .then(|| offer(declare, format!("Declare it as {}", quoted(typed)))),
                );
                made.extend(can_replace.then(|| {
                    offer(Way::To(typed.into()), format!("Write {} in its place", quoted(typed)))
                }));
            }
            Topic::Filter(_)
            | Topic::Merge(_)
            | Topic::Writer
            | Topic::AddTo
            | Topic::Revert(_) => {}
        }
        made
    }

    pub fn highlighted(&self) -> Option<(usize, &Offer)> {
        let at = *self.fitting.get(self.cursor.selected)?;
        Some((at, self.offers.get(at)?))
    }

    /// Whether Space marks a row, rather than being part of what is typed.
    pub fn space_marks(&self) -> bool {
        self.has_moved || self.input.value().is_empty()
    }

    pub fn toggle(&mut self) {
        if let Some((at, _)) = self.highlighted()
            && !self.marked.remove(&at)
        {
            self.marked.insert(at);
        }
    }

    /// The marked offers, or else the highlighted one.
    fn chosen(&self) -> Option<Vec<&Pick>> {
        let chosen = if self.marked.is_empty() {
            [self.highlighted()?.0].into()
        } else {
            self.marked.clone()
        };
        Some(chosen.into_iter().filter_map(|at| Some(&self.offers.get(at)?.pick)).collect())
    }

    /// `filter` with only what is chosen; `None` if nothing is.
    pub fn applied(&self, kind: PickerKind, filter: &Filter) -> Option<Filter> {
        let (mut filter, mut new, mut spans) = (filter.clone(), Filter::default(), Vec::new());
        for pick in self.chosen()? {
            match pick {
                Pick::All => filter = kind.cleared(&filter),
                Pick::Value(facet, value) => {
                    new.terms.entry(*facet).or_default().push(Term::Exactly(value.clone()))
                }
                Pick::Dates(dates) => spans.push(*dates),
                Pick::Untouched(since) => filter.untouched_since = Some(*since),
                Pick::Path(path) => new.paths.within.push(path.clone()),
                Pick::Nothing
                | Pick::Person(_)
                | Pick::Way(_)
                | Pick::Files(_)
                | Pick::Changes(_) => {}
            }
        }
        filter.excluded.retain(|facet, _| !new.terms.contains_key(facet));
        filter.terms.extend(new.terms);
        filter.dates = spans.into_iter().reduce(Dates::covering).unwrap_or(filter.dates);
        Some(if new.paths.is_empty() { filter } else { Filter { paths: new.paths, ..filter } })
    }

    /// `filter` without what is chosen, as well as what was left out before.
    pub fn left_out(&self, filter: &Filter) -> Option<Filter> {
        let mut filter = filter.clone();
        for pick in self.chosen()? {
            match pick {
                Pick::Value(facet, value) => {
                    let (term, left_out) =
                        (Term::Exactly(value.clone()), filter.excluded.entry(*facet).or_default());
                    left_out.retain(|known| *known != term);
                    left_out.push(term);
                    filter.terms.remove(facet);
                }
                Pick::Path(path) => filter.paths.outside.push(path.clone()),
                _ => return None,
            }
        }
        Some(filter)
    }
}
