//! What each picker offers.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::writing::RevertRequest;
use crate::dates::Moment;
use crate::edit::{Mending, Way};
use crate::query::{Catalogue, ContributorRow, Dates, Facet, Filter, Hits, Paths, Selection, Sort};
use crate::text::{Text, count, fold};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PickerKind {
    Contributor,
    Status,
    Dates,
    Files,
    Kind,
    Type,
}

/// What a picker is open for.
#[derive(Clone)]
pub enum Topic {
    Filter(PickerKind),
    /// The contributor with this name.
    Merge(Text),
    /// Who is to be picked out in a blame.
    Writer,
    /// Which files of a batch are to get an entry.
    AddTo,
    /// Which changes of a passage are to be taken back.
    Revert(Box<RevertRequest>),
    /// These findings, in a way that is yet to be chosen.
    Mend {
        mending: Box<Mending>,
        can_replace: bool,
        can_declare: bool,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    /// Take this picker's filter off.
    All,
    /// It only says what to type.
    Nothing,
    Value(Facet, Text),
    Dates(Dates),
    Untouched(Moment),
    Path(PathBuf),
    Person(Text),
    Way(Way),
    Files(Vec<PathBuf>),
    /// Their numbers.
    Changes(Vec<usize>),
}

#[derive(Clone)]
pub struct Offer {
    pub pick: Pick,
    pub label: String,
    /// A contributor's id, or whose status it is. It can be typed too.
    pub aside: Text,
    /// How many it concerns, and of what.
    pub count: (usize, &'static str),
    /// The label, a space and `#`, and the aside.
    pub(super) folded: String,
}

impl Offer {
    pub fn new(
        pick: Pick,
        label: impl Into<String>,
        aside: &str,
        count: (usize, &'static str),
    ) -> Self {
        let label = label.into();
        Self {
            pick,
            folded: fold(&[&label, " #", aside].concat()),
            label,
            aside: aside.into(),
            count,
        }
    }

    pub(super) fn untouched(since: Moment, catalogue: &Catalogue, selection: &Selection) -> Self {
        let files = (0..selection.files.len()).filter(|&file| {
            selection.has_file(file) && catalogue.is_untouched(file, since, selection.skips_bulk)
        });
        Self::new(
            Pick::Untouched(since),
            format!("Files untouched since {since}"),
            "",
            (files.count(), "file"),
        )
    }
}

impl PickerKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Contributor => "Contributor",
            Self::Status => "Status",
            Self::Dates => "Dates",
            Self::Files => "Folder or file",
            Self::Kind => "Kind",
            Self::Type => "Type",
        }
    }

    pub fn of(facet: Facet) -> Self {
        match facet {
            Facet::Who => Self::Contributor,
            Facet::Status | Facet::FileStatus => Self::Status,
            Facet::Type => Self::Type,
            Facet::Kind => Self::Kind,
        }
    }

    fn facets(self) -> impl Iterator<Item = Facet> {
        [Facet::Who, Facet::FileStatus, Facet::Status, Facet::Type, Facet::Kind]
            .into_iter()
            .filter(move |&facet| Self::of(facet) == self)
    }

    /// Whether the corpus gives it anything to offer. Dates can always be typed.
    pub fn is_of_use(self, catalogue: &Catalogue) -> bool {
        matches!(self, Self::Dates | Self::Files) || self.facets().any(|facet| catalogue.has(facet))
    }

    /// `filter` without what this picker sets.
    pub fn cleared(self, filter: &Filter) -> Filter {
        let mut filter = filter.clone();
        for facet in self.facets() {
            filter.terms.remove(&facet);
            filter.excluded.remove(&facet);
        }
        match self {
            Self::Dates => Filter { dates: Dates::default(), untouched_since: None, ..filter },
            Self::Files => Filter { paths: Paths::default(), ..filter },
            _ => filter,
        }
    }

    /// Among files, it is more often asked which have not been touched.
    pub fn offers(
        self,
        catalogue: &Catalogue,
        filter: &Filter,
        hits: Option<&Hits>,
        is_among_files: bool,
    ) -> Vec<Offer> {
        let (without, mut offers) = (self.cleared(filter), Vec::new());
        let selection = || catalogue.select(&without, hits);
        if without != *filter {
            offers.push(Offer::new(Pick::All, "(all)", "", (selection().count(), "entry")));
        }
        match self {
            Self::Dates => offers.extend(years(catalogue, &selection(), is_among_files)),
            Self::Files => offers.extend(paths(catalogue, &selection())),
            _ => {
                for facet in self.facets().filter(|&facet| catalogue.has(facet)) {
                    offers.extend(values(facet, catalogue, filter, hits));
                }
            }
        }
        offers
    }
}

fn values(
    facet: Facet,
    catalogue: &Catalogue,
    filter: &Filter,
    hits: Option<&Hits>,
) -> impl Iterator<Item = Offer> {
    catalogue.choices(facet, filter, hits).into_iter().map(move |choice| {
        let (aside, noun) = match facet {
            Facet::FileStatus => ("of the file", "file"),
            Facet::Status => ("of the entry", "entry"),
            _ if choice.id == choice.value => ("", "entry"),
            _ => (choice.id, "entry"),
        };
        let label = if choice.value.is_empty() { "(none)" } else { choice.value };
        Offer::new(Pick::Value(facet, choice.value.into()), label, aside, (choice.count, noun))
    })
}

fn years(catalogue: &Catalogue, selection: &Selection, with_untouched: bool) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (year, entries) in catalogue.years(selection) {
        let year = Moment::new(year, None, None);
        let dates = Dates { since: year, until: year };
        offers.push(Offer::new(Pick::Dates(dates), dates.to_string(), "", (entries, "entry")));
        offers.extend(
            year.filter(|_| with_untouched)
                .map(|year| Offer::untouched(year, catalogue, selection)),
        );
    }
    offers
}

/// The folders, then the files.
fn paths(catalogue: &Catalogue, selection: &Selection) -> Vec<Offer> {
    let (mut folders, mut files) = (BTreeMap::<&str, (&Path, usize)>::new(), Vec::new());
    for (file, row) in catalogue
        .files(selection, Sort::default())
        .iter()
        .filter_map(|row| Some((catalogue.file(row.file)?, row)))
    {
        let label = catalogue.short_label(file);
        let outer =
            label.rmatch_indices(std::path::is_separator).filter_map(|(at, _)| label.get(..=at));
        for (name, path) in outer.zip(file.path.ancestors().skip(1)) {
            let (_, files_within) = folders.entry(name).or_insert((path, 0));
            *files_within += 1;
        }
        files.push(Offer::new(Pick::Path(file.path.clone()), label, "", (row.entries, "entry")));
    }
    let folders = folders.into_iter().map(|(name, (path, files))| {
        Offer::new(Pick::Path(path.to_owned()), name, "", (files, "file"))
    });
    folders.chain(files).collect()
}

/// Everyone else, with those who are probably the same first. `table` has the rows of the
/// contributors on the screen, whose counts are repeated.
pub fn others(name: &str, catalogue: &Catalogue, table: &[ContributorRow]) -> Vec<Offer> {
    let alike = catalogue.alike(name);
    let rows: BTreeMap<_, _> =
        table.iter().map(|row| (&row.name, (row.entries, row.commits))).collect();
    let others = catalogue.people().iter().filter(|other| other.name != name);
    let mut others: Vec<_> = others
        .map(|other| {
            let is_alike = alike.iter().any(|same| same.name == other.name);
            (is_alike, rows.get(&other.name).copied().unwrap_or_default(), &other.name)
        })
        .collect();
    others.sort_by_key(|&(is_alike, counts, _)| std::cmp::Reverse((is_alike, counts)));
    let offers = others.into_iter().map(|(is_alike, (entries, commits), other)| {
        let mut asides = Vec::from_iter(is_alike.then(|| "probably the same".to_owned()));
        asides.extend((entries > 0 && commits > 0).then(|| count(commits, "commit")));
        let counted =
            if entries == 0 && commits > 0 { (commits, "commit") } else { (entries, "entry") };
        Offer::new(Pick::Person(other.clone()), other.as_str(), &asides.join(", "), counted)
    });
    offers.collect()
}
