//! A list of values to filter by, which narrows as one types.

use std::collections::BTreeSet;

use tui_input::Input;

use super::Cursor;
use crate::dates::Moment;
use crate::query::{Catalogue, Dates, Facet, Filter, Hits, Matcher, Term};
use crate::text::{Text, fold};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PickerKind {
    Contributor,
    Status,
    Dates,
    Kind,
    Type,
}

impl PickerKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Contributor => "Contributor",
            Self::Status => "Status",
            Self::Dates => "Dates",
            Self::Kind => "Kind",
            Self::Type => "Type",
        }
    }

    fn facets(self) -> &'static [Facet] {
        match self {
            Self::Contributor => &[Facet::Who],
            Self::Status => &[Facet::FileStatus, Facet::Status],
            Self::Dates => &[],
            Self::Kind => &[Facet::Kind],
            Self::Type => &[Facet::Type],
        }
    }

    /// Whether the corpus gives it anything to offer. Dates can always be typed.
    pub fn is_of_use(self, catalogue: &Catalogue) -> bool {
        self == Self::Dates || self.facets().iter().any(|&facet| catalogue.has(facet))
    }

    fn clear(self, filter: &mut Filter) {
        self.facets().iter().for_each(|&facet| filter.set(facet, Vec::new()));
        if self == Self::Dates {
            filter.dates = Dates::default();
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    /// Take this picker's filter off.
    All,
    Value(Facet, Text),
    Dates(Dates),
}

#[derive(Clone)]
pub struct Offer {
    pub pick: Pick,
    pub label: String,
    /// A contributor's id, or whose status it is. It can be typed too.
    pub aside: Text,
    pub count: usize,
}

pub struct Picker {
    pub kind: PickerKind,
    pub input: Input,
    pub cursor: Cursor,
    pub offers: Vec<Offer>,
    /// How many offers there were before anything was typed.
    pub fixed: usize,
    /// The offers that fit what is typed, best first.
    pub fitting: Vec<usize>,
    pub marked: BTreeSet<usize>,
}

impl Picker {
    pub fn new(
        kind: PickerKind,
        catalogue: &Catalogue,
        filter: &Filter,
        hits: Option<&Hits>,
    ) -> Self {
        let offer =
            |pick, label: String, count| Offer { pick, label, aside: Text::default(), count };
        let mut without = filter.clone();
        kind.clear(&mut without);
        let mut offers = Vec::new();
        if without != *filter {
            offers.push(offer(Pick::All, "(all)".into(), catalogue.select(&without, hits).count()));
        }
        for &facet in kind.facets().iter().filter(|&&facet| catalogue.has(facet)) {
            offers.extend(catalogue.choices(facet, filter, hits).into_iter().map(|choice| {
                let label = if choice.value.is_empty() { "(none)" } else { choice.value };
                let aside = match facet {
                    Facet::FileStatus => "of the file",
                    Facet::Status => "of the entry",
                    _ if choice.id == choice.value => "",
                    _ => choice.id,
                };
                Offer {
                    aside: aside.into(),
                    ..offer(Pick::Value(facet, choice.value.into()), label.into(), choice.count)
                }
            }));
        }
        if kind == PickerKind::Dates {
            for (year, count) in catalogue.years(&catalogue.select(&without, hits)) {
                let year = Moment::new(year, None, None);
                let dates = Dates { since: year, until: year };
                offers.push(offer(Pick::Dates(dates), dates.to_string(), count));
            }
        }
        let (fixed, fitting) = (offers.len(), (0..offers.len()).collect());
        Self {
            kind,
            input: Input::default(),
            cursor: Cursor::default(),
            offers,
            fixed,
            fitting,
            marked: BTreeSet::new(),
        }
    }

    /// Follows what has been typed. `count` gives the entries within some dates.
    pub fn narrow(&mut self, count: impl FnOnce(Dates) -> usize) {
        let (typed, matcher) = (fold(self.input.value()), Matcher::new(self.input.value()));
        let fits = |offer: &Offer| matcher.matches(&format!("{} #{}", offer.label, offer.aside));
        let mut fitting: Vec<_> = self
            .offers
            .iter()
            .take(self.fixed)
            .enumerate()
            .filter(|(_, offer)| fits(offer))
            .collect();
        // Enter takes the first, so a whole value or id must come before one that only holds it.
        fitting.sort_by_key(|(_, offer)| {
            let (label, aside) = (fold(&offer.label), fold(&offer.aside));
            let is_whole =
                !typed.is_empty() && (label == typed || aside == typed.trim_start_matches('#'));
            (!is_whole, !is_whole && !label.split(' ').any(|word| word.starts_with(&typed)))
        });
        self.fitting = fitting.into_iter().map(|(at, _)| at).collect();
        self.cursor = Cursor::default();
        let dates = Dates::parse(&typed)
            .filter(|dates| self.kind == PickerKind::Dates && *dates != Dates::default());
        if let Some(dates) = dates.filter(|&dates| {
            self.highlighted().is_none_or(|(_, offer)| offer.pick != Pick::Dates(dates))
        }) {
            self.fitting.insert(0, self.offers.len());
            self.offers.push(Offer {
                pick: Pick::Dates(dates),
                label: dates.to_string(),
                aside: Text::default(),
                count: count(dates),
            });
        }
    }

    fn highlighted(&self) -> Option<(usize, &Offer)> {
        let at = *self.fitting.get(self.cursor.selected)?;
        Some((at, self.offers.get(at)?))
    }

    pub fn toggle(&mut self) {
        if let Some((at, _)) = self.highlighted()
            && !self.marked.remove(&at)
        {
            self.marked.insert(at);
        }
    }

    /// `filter` with the marked offers, or else the highlighted one; `None` if there is neither.
    pub fn applied(&self, filter: &Filter) -> Option<Filter> {
        let chosen = if self.marked.is_empty() {
            [self.highlighted()?.0].into()
        } else {
            self.marked.clone()
        };
        let (mut filter, mut new) = (filter.clone(), Filter::default());
        let mut spans = Vec::new();
        for offer in chosen.into_iter().filter_map(|at| self.offers.get(at)) {
            match &offer.pick {
                Pick::All => self.kind.clear(&mut filter),
                Pick::Value(facet, value) => {
                    new.terms.entry(*facet).or_default().push(Term::Exactly(value.clone()))
                }
                Pick::Dates(dates) => spans.push(*dates),
            }
        }
        filter.terms.extend(new.terms);
        filter.dates = spans.into_iter().reduce(Dates::covering).unwrap_or(filter.dates);
        Some(filter)
    }
}
