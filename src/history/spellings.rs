//! Which names are one person, and in which spelling they are shown. Every command asks this here.
//!
//! Names that differ only in case, accents, spacing or punctuation are one person. A login, and an
//! author in git, is also the person whose surname is written first: `AdaQuill` is `Quill, Ada`.
//! All other likenesses are only ever suggested.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::text::{Text, is_login, name_key, spoken_key};

/// Where a spelling was found. One in the entries is preferred, so that a person has the same
/// spelling with commits and without.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SpeltIn {
    Git,
    Header,
    Entries,
}

/// One spelling, with how often it is used.
#[derive(Clone, Copy)]
pub struct NameUse<'a> {
    pub name: &'a str,
    pub place: SpeltIn,
    pub count: usize,
}

/// Maps each known spelling of a name to the one that is shown.
#[derive(Debug, Default)]
pub struct Spellings(HashMap<Text, Text>);

impl Spellings {
    pub fn new<'a>(uses: impl Iterator<Item = NameUse<'a>>) -> Self {
        let mut counts = BTreeMap::<(&str, SpeltIn), usize>::new();
        for NameUse { name, place, count } in uses {
            *counts.entry((name, place)).or_default() += count;
        }
        // The entries come last, so that their way of writing a name wins.
        let mut surname_first: Vec<_> = counts
            .keys()
            .filter_map(|&(name, place)| Some((place, spoken_key(name)?, name_key(name))))
            .collect();
        surname_first.sort();
        let surname_first: HashMap<_, _> =
            surname_first.into_iter().map(|(_, spoken, key)| (spoken, key)).collect();
        let is_name_in_entries =
            |&(name, place): &(&str, SpeltIn)| place == SpeltIn::Entries && !is_login(name);
        let in_entries: foldhash::HashSet<_> = counts
            .keys()
            .filter(|&it| is_name_in_entries(it))
            .map(|(name, _)| name_key(name))
            .collect();

        let mut people = HashMap::<String, Vec<_>>::default();
        for ((name, place), count) in counts {
            let own = name_key(name);
            let key = surname_first
                .get(&own)
                .filter(|_| !in_entries.contains(&own))
                .cloned()
                .unwrap_or(own);
            // Of two that are as common, the longer has the accents and spaces that the other lacks.
            let merit = (!is_login(name), place, count, name.len(), std::cmp::Reverse(name));
            people.entry(key).or_default().push((merit, name));
        }
        let mut shown = HashMap::default();
        for spellings in people.values() {
            let Some(&(_, best)) = spellings.iter().max() else { continue };
            shown.extend(spellings.iter().map(|&(_, name)| (name.into(), best.into())));
        }
        Self(shown)
    }

    /// The spelling in which the person of this name is shown.
    pub fn shown<'a>(&'a self, name: &'a str) -> &'a str {
        self.0.get(name).map_or(name, Text::as_str)
    }
}

#[cfg(test)]
mod tests {
    use super::SpeltIn::{Entries, Git, Header};
    use super::*;

    /// How the first of these is shown.
    fn shown(uses: &[(&str, SpeltIn, usize)]) -> String {
        let all = uses.iter().map(|&(name, place, count)| NameUse { name, place, count });
        Spellings::new(all).shown(uses[0].0).to_owned()
    }

    #[test]
    fn a_name_is_shown_rather_than_a_login_however_common_that_is() {
        assert_eq!(shown(&[("adaquill", Git, 90), ("Ada Quill", Git, 1)]), "Ada Quill");
        assert_eq!(shown(&[("adaquill", Entries, 90), ("Ada Quill", Entries, 1)]), "Ada Quill");
        assert_eq!(shown(&[("AdaQuill", Git, 90), ("Quill, Ada", Header, 1)]), "Quill, Ada");
    }

    #[test]
    fn the_entries_decide_among_spellings_of_a_name() {
        assert_eq!(shown(&[("Zoe Quill", Git, 90), ("Zoë Quill", Entries, 1)]), "Zoë Quill");
        let both_orders =
            [("AdaQuill", Git, 9), ("Quill, Ada", Header, 9), ("Ada Quill", Entries, 1)];
        assert_eq!(shown(&both_orders), "Ada Quill");
        assert_eq!(shown(&[("Ada Quill", Entries, 1), ("Quill, Ada", Entries, 9)]), "Ada Quill");
    }
}
