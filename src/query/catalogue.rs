//! The index laid out for speed: one small row for each entry, so that a filter is one pass over
//! an array and a sort is a look-up.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::alike;
use super::batches::{self, Batches};

use super::causes::Causes;

use super::facets::Facets;
use super::haystack::Haystack;
use super::order::{EntryKey, Orders};
use super::people::Person;
use super::row::{self, FileFacts, Row, RowId, Twins, WithoutBulk};
use super::traits::TraitTable;
use crate::history::{Contributor, Entry, File, Finding, Index, Tally};

/// What was opened, as the user would call it.
#[derive(Clone)]
pub enum CorpusName {
    Demo,
    Named(String),
}

impl CorpusName {
    pub fn in_sentence(&self) -> &str {
        match self {
            Self::Demo => "the demo edition",
            Self::Named(name) => name,
        }
    }
}

#[derive(Default)]
pub struct Catalogue {
    pub index: Index,
    pub tally: Tally,
    /// What was passed over, in words.
    pub unread: Option<String>,
    pub(super) rows: Vec<Row>,
    /// How many of them are commits.
    pub(super) commit_rows: usize,
    /// The first row of each file.
    pub(super) starts: Vec<RowId>,
    /// For each row, a hash of its day and its text.
    pub(super) gists: Vec<u64>,
    pub(super) file_facts: Vec<FileFacts>,
    pub(super) traits: TraitTable,
    /// The months that have entries, as counted by `Day::months`.
    pub(super) months: Vec<i64>,
    /// For each row, its place among `months`; past their end if its date is not likely.
    pub(super) month_of: Vec<u32>,
    /// The length of the folder that all labels start with.
    common_folder: usize,
    facets: OnceLock<Facets>,
    pub(super) orders: Orders,
    pub(super) haystack: OnceLock<Haystack>,
    pub(super) causes: OnceLock<Causes>,
    pub(super) batches: OnceLock<Batches>,
    pub(super) twins: OnceLock<Vec<Twins>>,
    pub(super) without_bulk: OnceLock<WithoutBulk>,
    pub(super) title_ranks: OnceLock<Vec<u32>>,
    pub(super) alike: OnceLock<Vec<Vec<usize>>>,
}

impl Catalogue {
    pub fn new(index: Index) -> Self {
        Self::default().followed_by(index)
    }

    /// The catalogue of `index`, with the rows of each file that this one has too taken over.
    pub fn followed_by(&self, index: Index) -> Self {
        let known: HashMap<_, _> = self.index.files.iter().map(Arc::as_ptr).zip(0..).collect();
        let mut next =
            Self { traits: self.traits.clone(), months: self.months.clone(), ..Self::default() };
        // Counting them means a visit to every file, and a change seldom adds many.
        let room = if self.rows.is_empty() { index.entry_count() } else { self.len() + 1000 };
        next.rows.reserve_exact(room);
        next.gists.reserve_exact(room);
        next.month_of.reserve_exact(room);
        let mut months: HashMap<i64, u32> = self.months.iter().copied().zip(0..).collect();
        for (file, number) in index.files.iter().zip(0..) {
            let start = next.rows.len();
            next.starts.push(start as RowId);
            match known.get(&Arc::as_ptr(file)) {
                Some(&old) => next.copy_file(self, old),
                None => next.add_file(file, &mut months),
            }
            for row in next.rows.iter_mut().skip(start) {
                row.file = number;
                next.commit_rows += usize::from(row.is_commit);
            }
        }
        next.tally = next.file_facts.iter().map(|facts| facts.tally).sum();
        let is_named_alike =
            |(old, new): (&Arc<File>, &Arc<File>)| Arc::ptr_eq(old, new) || old.label == new.label;
        let has_same_labels = self.index.files.len() == index.files.len()
            && self.index.files.iter().zip(&index.files).all(is_named_alike);
        let common_folder =
            if has_same_labels { self.common_folder } else { common_folder(&index) };
        Self { unread: index.unread(), common_folder, index, ..next }
    }

    fn copy_file(&mut self, from: &Self, file: usize) {
        self.rows.extend_from_slice(from.rows.get(from.rows_of(file)).unwrap_or_default());
        self.gists.extend_from_slice(from.gists.get(from.rows_of(file)).unwrap_or_default());
        self.month_of.extend_from_slice(from.month_of.get(from.rows_of(file)).unwrap_or_default());
        self.file_facts.extend(from.file_facts.get(file));
    }

    fn add_file(&mut self, file: &File, months: &mut HashMap<i64, u32>) {
        let start = self.rows.len();
        for (at, entry) in file.entries.iter().enumerate() {
            let row = Row::new(file, at, entry, self.traits.of_entry(file, entry));
            let number = |&month: &i64| {
                self.months.push(month);
                self.months.len() as u32 - 1
            };
            self.month_of.push(if row.is_likely {
                *months.entry(row.anchor().months()).or_insert_with_key(number)
            } else {
                u32::MAX
            });
            self.gists.push(batches::gist(&row, entry));
            self.rows.push(row);
        }
        row::order_within_days(file, self.rows.split_at_mut(start).1);
        self.file_facts.push(FileFacts::new(
            file,
            self.rows.split_at(start).1,
            self.traits.of_file(file),
        ));
    }

    /// Works out now what the first screen needs.
    pub fn prepare(&self) {
        rayon::join(|| self.batches(), || self.order(EntryKey::Date));
        self.twins();
    }

    /// Works out the rest, which is otherwise left until it is first needed.
    pub fn prepare_rest(&self) {
        self.haystack();
        self.all_causes();
        self.title_ranks();
        for key in EntryKey::ALL {
            self.order(key);
        }
    }

    pub(super) fn facets(&self) -> &Facets {
        self.facets.get_or_init(|| {
            let mut uses = vec![0; self.traits.all.len()];
            let of_files = self.file_facts.iter().map(|facts| facts.traits);
            for traits in self.rows.iter().map(|row| row.traits).chain(of_files) {
                if let Some(uses) = uses.get_mut(traits as usize) {
                    *uses += 1;
                }
            }
            Facets::new(&self.traits.all, &uses, self.index.spellings.as_deref())
        })
    }

    /// The name that a contributor has across files.
    pub fn name<'a>(&'a self, who: &'a Contributor) -> &'a str {
        self.facets().people.name(&who.name)
    }

    /// Those of an entry's contributors, in one line.
    pub fn names(&self, entry: &Entry) -> String {
        entry.who.iter().map(|who| self.name(who)).collect::<Vec<_>>().join("; ")
    }

    pub fn people(&self) -> &[Person] {
        &self.facets().people.all
    }

    /// The contributor with any spelling of this name.
    pub fn person(&self, name: &str) -> Option<&Person> {
        self.facets().people.get(name)
    }

    /// The others who are probably the same person, the busiest first.
    pub fn alike(&self, name: &str) -> Vec<&Person> {
        let people = &self.facets().people;
        let all = self.alike.get_or_init(|| {
            alike::find(people, &self.authors_and_their_people(), &self.authors_by_mail())
        });
        let numbers = people.number(name).and_then(|number| all.get(number)).into_iter().flatten();
        let mut alike: Vec<_> = numbers.filter_map(|&number| people.all.get(number)).collect();
        alike.sort_by_key(|person| (Reverse(person.entries), &person.name));
        alike
    }

    pub(super) fn rows_of(&self, file: usize) -> Range<usize> {
        let start =
            |file: usize| self.starts.get(file).map_or(self.rows.len(), |&start| start as usize);
        start(file)..start(file + 1)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, id: RowId) -> Option<&Row> {
        self.rows.get(id as usize)
    }

    pub fn row_id(&self, file: usize, entry: usize) -> Option<RowId> {
        Some(self.starts.get(file)? + entry as RowId)
    }

    pub fn file(&self, number: usize) -> Option<&File> {
        self.index.files.get(number).map(|file| &**file)
    }

    pub fn entry(&self, id: RowId) -> Option<(&File, &Entry)> {
        let row = self.row(id)?;
        let file = self.file(row.file as usize)?;
        Some((file, file.entries.get(row.entry as usize)?))
    }

    pub fn findings(&self, id: RowId) -> &[Finding] {
        let of_row =
            |row: &Row| Some(self.file(row.file as usize)?.findings_of(Some(row.entry as usize)));
        self.row(id).and_then(of_row).unwrap_or_default()
    }

    /// A file's label without the folder that all files share.
    pub fn short_label<'a>(&self, file: &'a File) -> &'a str {
        file.label.get(self.common_folder..).unwrap_or(&file.label)
    }

    /// What to call all this: the title of the one file that there is, else its name.
    pub fn heading(&self, name: &CorpusName) -> String {
        let only_file = self.file(0).filter(|_| self.index.files.len() == 1);
        match (only_file.and_then(|file| file.title.as_deref()), name) {
            (Some(title), _) => title.to_owned(),
            (None, CorpusName::Demo) => "The demo edition".to_owned(),
            (None, CorpusName::Named(name)) => name.clone(),
        }
    }
}

fn common_folder(index: &Index) -> usize {
    let Some(first) = index.files.first().map(|file| file.label.as_str()) else { return 0 };
    let shared = |label: &str| first.bytes().zip(label.bytes()).take_while(|(a, b)| a == b).count();
    let common = index.files.iter().map(|file| shared(&file.label)).min().unwrap_or(0);
    crate::text::prefix(first, common).rfind(std::path::is_separator).map_or(0, |at| at + 1)
}
