//! Why a filter leaves nothing, and what is near to what it asks for.

use super::{Catalogue, Dates, Facet, Filter, Hits, Term};
use crate::text::{commonest_first, count, either, fold, near_phrases, quoted};

/// At most this many values are named as what was meant, or as what there is.
const MOST_NAMED: usize = 6;
/// A word near to one that was searched for is looked for in this many different texts.
const TEXTS_SAMPLED: usize = 2000;

pub struct Reason {
    /// One or more sentences.
    pub text: String,
    /// The other kind of status has the value that was asked for.
    pub instead: Option<(Facet, String)>,
}

impl From<String> for Reason {
    fn from(text: String) -> Self {
        Self { text, instead: None }
    }
}

impl Catalogue {
    /// Names each part of `filter` that nothing passes. If there is none, says what each part
    /// would leave by itself. `hits` are those of its search.
    pub fn why_nothing(&self, filter: &Filter, hits: Option<&Hits>) -> Vec<Reason> {
        let (mut reasons, mut counts) = (Vec::new(), Vec::new());
        for part in filter.each_alone() {
            let selection = self.select(&part, hits.filter(|_| !part.search.is_empty()));
            match selection.count() {
                0 => reasons.extend(self.why_not(&part)),
                entries => {
                    let words = Vec::from_iter(part.parts().iter().map(|part| part.in_words()));
                    counts.push(format!("{} ({})", words.join(", "), count(entries, "entry")));
                }
            }
        }
        if reasons.is_empty() && counts.len() > 1 {
            let counts = counts.join("; ");
            reasons.push(format!("Each filter finds something by itself: {counts}.").into());
        }
        reasons
    }

    /// `part` asks for only one thing.
    fn why_not(&self, part: &Filter) -> Vec<Reason> {
        if let Some((&facet, terms)) = part.terms.first_key_value() {
            return terms.iter().map(|term| self.unknown_value(facet, term)).collect();
        }
        let text = if part.dates != Dates::default() {
            self.dates_in_use()
        } else if let Some(since) = part.untouched_since {
            format!("No file's last entry is earlier than {since}.")
        } else if !part.search.is_empty() {
            self.unknown_words(&part.search)
        } else if part.unlogged_only {
            "No commit edited a file without an entry.".to_owned()
        } else if part.problems_only {
            "No entry has a warning or an error.".to_owned()
        } else {
            let words = Vec::from_iter(part.parts().iter().map(|part| part.in_words()));
            format!("No entry is left by the filter {}.", quoted(&words.join(", ")))
        };
        vec![text.into()]
    }

    fn unknown_value(&self, facet: Facet, term: &Term) -> Reason {
        let (typed, shown) = (term.text(), quoted(term.text()));
        let known = self.values_in_use(facet);
        let lack = match facet {
            _ if known.contains(&typed) && facet == Facet::FileStatus => {
                return format!("The files with the status {shown} have no entries.").into();
            }
            Facet::Who => format!("Nobody here is called {shown}."),
            Facet::Status => format!("No entry has the status {shown}."),
            Facet::FileStatus => format!("No file has the status {shown}."),
            Facet::Type | Facet::Kind => format!("No entry is of the {} {shown}.", facet.name()),
        };
        let near = self.near_values(facet, typed);
        let other = match facet {
            Facet::Status => Some((Facet::FileStatus, "files")),
            Facet::FileStatus => Some((Facet::Status, "entries")),
            _ => None,
        };
        let elsewhere = other.and_then(|(other, holders)| {
            let value = *self.near_values(other, typed).first()?;
            (value == typed || near.is_empty()).then_some((other, holders, value))
        });
        let advice = match elsewhere {
            Some((_, holders, value)) => {
                format!("Some {holders} have the status {}.", quoted(value))
            }
            None if !near.is_empty() => format!("Did you mean {}?", first_few(&near)),
            None if known.is_empty() => format!("These files give no {} at all.", facet.name()),
            None => format!("Try {}.", first_few(&known)),
        };
        let instead = elsewhere.map(|(other, _, value)| (other, value.to_owned()));
        Reason { text: format!("{lack} {advice}"), instead }
    }

    /// The commonest first.
    fn values_in_use(&self, facet: Facet) -> Vec<&str> {
        let choices = self.choices(facet, &Filter::default(), None);
        choices.iter().map(|choice| choice.value).filter(|value| !value.is_empty()).collect()
    }

    /// A person is also found by another spelling of their name, or by an id.
    fn near_values(&self, facet: Facet, typed: &str) -> Vec<&str> {
        let words_of = |value: &str| {
            let mut words = vec![value];
            if let Some(person) = self.person(value).filter(|_| facet == Facet::Who) {
                words.extend(person.spellings());
                words.extend(person.ids.iter().map(|id| id.as_str()));
            }
            fold(&words.join(" "))
        };
        near_phrases(typed, self.values_in_use(facet).into_iter().map(|it| (it, words_of(it))))
    }

    fn dates_in_use(&self) -> String {
        let dated = self.rows.iter().zip(0..).filter(|(row, _)| row.is_likely);
        let days = dated.map(|(row, id)| (row.anchor(), id));
        match days.clone().min().zip(days.max()) {
            Some(((_, first), (_, last))) => {
                let all = Dates { since: self.moment(first), until: self.moment(last) };
                format!("No entry is from that time. The entries date from {all}.")
            }
            None => "No entry has a usable date.".to_owned(),
        }
    }

    fn unknown_words(&self, search: &str) -> String {
        let haystack = self.haystack();
        let sources = [&haystack.texts, &haystack.people, &haystack.paths];
        let texts = sources.into_iter().flat_map(|strings| strings.iter().take(TEXTS_SAMPLED));
        let starts = texts.map(|(text, _)| crate::text::prefix(text, 200));
        let words =
            commonest_first(starts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric())));
        let typed = fold(search);
        let correct = |typed| {
            near_phrases(typed, words.iter().map(|&(word, _)| (word, word))).first().copied()
        };
        let meant: Option<Vec<_>> = typed.split_whitespace().map(correct).collect();
        let lack =
            format!("No entry has {} in its text, contributor or file name.", quoted(search));
        match meant.filter(|meant| !meant.iter().copied().eq(typed.split_whitespace())) {
            Some(meant) => format!("{lack} Did you mean {}?", quoted(&meant.join(" "))),
            None => lack,
        }
    }
}

impl Filter {
    /// A filter for each thing that this one asks for.
    fn each_alone(&self) -> Vec<Self> {
        let none = Self::default;
        let mut parts = Vec::new();
        for (&facet, terms) in &self.terms {
            parts.push(Self { terms: [(facet, terms.clone())].into(), ..none() });
        }
        parts.extend([
            Self { excluded: self.excluded.clone(), ..none() },
            Self { dates: self.dates, ..none() },
            Self { untouched_since: self.untouched_since, ..none() },
            Self { paths: self.paths.clone(), ..none() },
            Self { search: self.search.trim().to_owned(), ..none() },
            Self { problems_only: self.problems_only, ..none() },
            Self { unlogged_only: self.unlogged_only, ..none() },
            Self { skips_bulk: self.skips_bulk, ..none() },
            Self { focus: self.focus.clone(), ..none() },
        ]);
        parts.retain(|part| !part.is_empty());
        parts
    }
}

fn first_few(values: &[&str]) -> String {
    let named = values.iter().take(MOST_NAMED).map(|value| quoted(value));
    let others = values.len().checked_sub(MOST_NAMED).filter(|&others| others > 0);
    either(named.chain(others.map(|others| count(others, "other"))))
}
