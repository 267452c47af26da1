//! Searching all entries. Texts repeat a great deal, so each distinct one is searched once.

use foldhash::HashMap;

use super::Catalogue;
use super::haystack::{Haystack, Hits, Strings};
use super::matcher::Matcher;
use crate::history::Contributor;

/// This much text can be searched in less time than a frame of the browser takes.
const QUICK_BYTES: usize = 3 << 20;

const MOST_REMEMBERED: usize = 100_000;

impl Catalogue {
    pub(super) fn haystack(&self) -> &Haystack {
        self.haystack.get_or_init(|| {
            let mut haystack = Haystack::default();
            let mut numbers = HashMap::<&str, u32>::default();
            for file in &self.index.files {
                haystack.paths.push(self.short_label(file));
                haystack.titles.push(file.title.as_deref().unwrap_or_default());
                // Where few texts repeat, a table of them all would cost more than it saves.
                if numbers.len() > MOST_REMEMBERED {
                    numbers.clear();
                }
                for entry in &file.entries {
                    let add = || haystack.texts.push(&entry.text);
                    haystack.text_of.push(*numbers.entry(&entry.text).or_insert_with(add));
                }
            }
            // It has grown by doubling, and can be as large as all the texts once more.
            haystack.texts.all.shrink_to_fit();
            for traits in &self.traits.all {
                let names = traits.who.iter().map(|who| self.name(who));
                let pointers = traits.who.iter().filter_map(|who| who.pointer.as_deref());
                let ids = pointers.map(Contributor::id_part);
                haystack.people.push(&names.chain(ids).collect::<Vec<_>>().join(" "));
            }
            haystack
        })
    }

    /// Whether a search is done in less time than a frame takes.
    pub fn is_quick_to_search(&self) -> bool {
        let Haystack { texts, paths, .. } = self.haystack();
        texts.all.len() <= QUICK_BYTES && paths.all.len() <= QUICK_BYTES
    }

    /// The entries in whose text, contributors or path every word matches. `None` if there are no
    /// words, or if `is_abandoned` came true on the way.
    pub fn search(&self, search: &str, is_abandoned: &dyn Fn() -> bool) -> Option<Hits> {
        let matcher = Matcher::new(search);
        matcher.words.first()?;
        let haystack = self.haystack();
        let mut hits =
            Hits { entries: vec![true; self.len()], files: vec![true; self.starts.len()] };
        for word in &matcher.words {
            let look_in = |strings: &Strings| -> Option<Vec<bool>> {
                let look = |(at, (text, letters))| {
                    (at % 4096 != 0 || !is_abandoned()).then(|| word.is_in(text, letters))
                };
                strings.iter().enumerate().map(look).collect()
            };
            let (texts, people) = (look_in(&haystack.texts)?, look_in(&haystack.people)?);
            let (paths, titles) = (look_in(&haystack.paths)?, look_in(&haystack.titles)?);
            let has = |found: &[bool], at: usize| found.get(at) == Some(&true);
            let rows = self.rows.iter().zip(&haystack.text_of);
            for (hit, (row, &text)) in hits.entries.iter_mut().zip(rows) {
                *hit &= has(&texts, text as usize)
                    | has(&people, row.traits as usize)
                    | has(&paths, row.file as usize);
            }
            for (hit, (path, title)) in hits.files.iter_mut().zip(paths.iter().zip(&titles)) {
                *hit &= path | title;
            }
        }
        Some(hits)
    }
}
