//! What the whole corpus knows of the person whom a user has named.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::fit::{Fit, NameMatcher, identity};
use crate::corpus::Corpus;
use crate::edit::refusal::Refusal;
use crate::history::{Contributor, Declared, File, NameMarkup};
use crate::text::{Text, commonest_first, name_key};

pub struct Sought<'a> {
    /// A name, an id or a pointer.
    pub typed: &'a str,
    matcher: NameMatcher<'a>,
    /// By file, the declarations that fit best there.
    declared: HashMap<&'a Path, Vec<Declared<'a>>>,
    /// For each group of dependencies, by its address: the files in it that are in `declared`.
    declaring: HashMap<usize, Vec<&'a Path>>,
    /// The ways in which entries credit them, the commonest first.
    pub ways: Vec<Spelling>,
    /// Every pointer and plain name that entries use, for anyone.
    pointers_in_use: HashSet<Text>,
    /// The people who have what was typed as their id, the commonest first.
    id_holders: Vec<Text>,
    /// The people who have it as their name or a part of that, the commonest first.
    name_holders: Vec<Text>,
    /// How well the person who fits best does, in any entry or header.
    pub best_fit: Option<Fit>,
    /// If nobody fits: a known name that is one typo away.
    pub near: Option<Text>,
}

/// One way of writing a person in an entry.
pub struct Spelling {
    pub who: Arc<Contributor>,
    pub entries: usize,
}

impl<'a> Sought<'a> {
    /// `files` are those whose entries count, which may be more than those of `corpus`.
    pub fn new(typed: &'a str, corpus: &'a Corpus, files: &[Arc<File>]) -> Self {
        let matcher = NameMatcher::new(typed);
        let (declared, declared_fits) = declarations(&matcher, corpus);
        let all_ways = ways_in(files);
        let pointers_in_use = all_ways.iter().filter_map(|way| way.who.pointer.clone()).collect();
        let mut ways = Vec::new();
        let mut known_names = Vec::new();
        for way in all_ways.into_iter().filter(|way| !way.who.is_lost()) {
            match matcher.fit_of_contributor(&way.who) {
                Some(fit) => ways.push((fit, way)),
                None => known_names.push(way.who.name.clone()),
            }
        }
        let holders = |is_by_id: bool| {
            let counts = |fit: Fit| (fit == Fit::Id) == is_by_id;
            let in_headers = declared_fits.iter().filter(|&&(fit, _)| counts(fit));
            let in_entries = ways.iter().filter(|(fit, _)| counts(*fit));
            let in_entries = in_entries.map(|(_, way)| way.who.name.as_str());
            different_people(in_headers.map(|&(_, name)| name).chain(in_entries))
        };
        let (id_holders, name_holders) = (holders(true), holders(false));
        let is_unknown = ways.is_empty() && declared.is_empty();
        let near = is_unknown.then(|| near_name(&matcher, &known_names, corpus)).flatten();

        let best_fit = ways.iter().map(|&(fit, _)| fit).min();
        let ways = ways.into_iter().filter(|&(fit, _)| Some(fit) == best_fit).map(|(_, way)| way);
        Self {
            typed,
            matcher,
            declaring: declaring(&declared, corpus),
            declared,
            ways: ways.collect(),
            pointers_in_use,
            id_holders,
            name_holders,
            best_fit: best_fit.into_iter().chain(declared_fits.iter().map(|&(fit, _)| fit)).min(),
            near,
        }
    }

    pub fn fit_of(&self, who: &Contributor) -> Option<Fit> {
        self.matcher.fit_of_contributor(who)
    }

    pub fn declared_in(&self, path: &Path) -> &[Declared<'a>] {
        self.declared.get(path).map_or(&[], Vec::as_slice)
    }

    /// The files that `file` depends on and that declare them. The chapters of a book share one answer.
    pub fn declaring<'s>(&'s self, file: &'s File) -> Vec<&'s Path> {
        let mut paths = Vec::new();
        for group in &file.dependencies.0 {
            match self.declaring.get(&group.as_ptr().addr()) {
                Some(known) => paths.extend(known),
                // The file has been read again after an earlier addition.
                None => paths.extend(
                    group
                        .iter()
                        .map(|path| &**path)
                        .filter(|path| self.declared.contains_key(path)),
                ),
            }
        }
        paths
    }

    /// Whether what was typed is the id of more than one person.
    pub fn is_shared_id(&self) -> bool {
        self.id_holders.len() > 1
    }

    /// Fails if what was typed might mean someone other than the person called `name`. One word
    /// must not come to mean one person here and another there.
    pub fn check_meant(&self, name: &str) -> Result<(), Refusal> {
        let typed = self.typed.into();
        match (self.matcher.fit_of_name(name), self.id_holders.as_slice()) {
            (Some(Fit::Words), _) if self.name_holders.len() > 1 && !self.typed.contains(' ') => {
                let names = self.name_holders.iter().take(6).cloned().collect();
                Err(Refusal::SeveralPeople { typed, names })
            }
            (None, [usual, _, ..]) if identity(usual) != identity(name) => {
                Err(Refusal::SomeoneElse { typed, here: name.into(), usual: usual.clone() })
            }
            _ => Ok(()),
        }
    }

    pub fn is_in_use(&self, pointer: &str) -> bool {
        self.pointers_in_use.contains(pointer)
    }

    /// Whether what was typed is a pointer rather than a name or an id.
    pub fn is_pointer(&self) -> bool {
        !self.typed.contains(' ') && self.typed.contains(['#', ':'])
    }

    /// How most entries write them, if that settles who is meant. A spelling that only one entry
    /// has does not outweigh the one that was typed.
    pub fn usual_way(&self) -> Result<Option<&Contributor>, Refusal> {
        let Some(Spelling { who, entries }) = self.ways.first() else { return Ok(None) };
        self.check_meant(&who.name)?;
        let is_respelling = who.name != self.typed && name_key(&who.name) == name_key(self.typed);
        let is_disputed = self.id_holders.len() > 1 && self.fit_of(who) == Some(Fit::Id);
        let is_stray = is_respelling && *entries == 1;
        Ok((!is_disputed && !is_stray).then_some(who))
    }

    /// Their name as the corpus has it, else as typed. A pointer that is unknown has none.
    pub fn name(&self) -> Result<Text, Refusal> {
        match self.usual_way()? {
            Some(who) => Ok(who.name.clone()),
            None if self.is_pointer() || self.id_holders.len() > 1 => {
                Err(Refusal::Nobody(self.typed.into()))
            }
            None => Ok(self.typed.into()),
        }
    }
}

type DeclarationsByFile<'a> = HashMap<&'a Path, Vec<Declared<'a>>>;

/// By file the declarations that fit best there, and all of those as their fits and names.
fn declarations<'a>(
    matcher: &NameMatcher<'_>,
    corpus: &'a Corpus,
) -> (DeclarationsByFile<'a>, Vec<(Fit, &'a str)>) {
    let mut by_file = HashMap::default();
    let mut fits = Vec::new();
    let mut fit_of_name = HashMap::<&str, Option<Fit>>::default();
    for (path, people) in corpus.cache().declared() {
        let mut fitting = Vec::new();
        for person in people {
            let by_name =
                fit_of_name.entry(person.name).or_insert_with(|| matcher.fit_of_name(person.name));
            let by_id = matcher.is_identifier(person.identifier.text()).then_some(Fit::Id);
            fitting.extend(by_name.iter().chain(&by_id).min().map(|&fit| (fit, person)));
        }
        let Some(best) = fitting.iter().map(|&(fit, _)| fit).min() else { continue };
        fitting.retain(|&(fit, _)| fit == best);
        fits.extend(fitting.iter().map(|(fit, person)| (*fit, person.name)));
        by_file.insert(path, fitting.into_iter().map(|(_, person)| person).collect());
    }
    (by_file, fits)
}

fn declaring<'a>(
    declared: &DeclarationsByFile<'a>,
    corpus: &'a Corpus,
) -> HashMap<usize, Vec<&'a Path>> {
    let mut declaring = HashMap::default();
    for group in corpus.index.files.iter().flat_map(|file| &file.dependencies.0) {
        declaring.entry(group.as_ptr().addr()).or_insert_with(|| {
            let paths = group.iter().map(|path| &**path);
            paths.filter(|path| declared.contains_key(path)).collect()
        });
    }
    declaring
}

/// What tells one way of writing a contributor from another.
pub fn spelling(who: &Contributor) -> (&Text, Option<&Text>, Option<&NameMarkup>, bool) {
    (&who.name, who.pointer.as_ref(), who.markup.as_deref(), who.is_lost())
}

/// Every way in which entries credit anyone, the commonest first.
pub fn ways_in(files: &[Arc<File>]) -> Vec<Spelling> {
    let mut ways = HashMap::default();
    for entry in files.iter().flat_map(|file| &file.entries) {
        for who in entry.who.iter() {
            let way = || Spelling { who: Arc::clone(who), entries: 0 };
            ways.entry(spelling(who)).or_insert_with(way).entries += 1;
        }
    }
    let mut ways = Vec::from_iter(ways);
    ways.sort_by_key(|&(spelling, ref way)| (Reverse(way.entries), spelling));
    ways.into_iter().map(|(_, way)| way).collect()
}

/// One spelling for each person among `names`, the commonest first.
fn different_people<'a>(names: impl Iterator<Item = &'a str>) -> Vec<Text> {
    let mut seen = HashSet::default();
    let spellings = commonest_first(names.filter(|name| !name.is_empty())).into_iter();
    spellings.filter(|(name, _)| seen.insert(identity(name))).map(|(name, _)| name.into()).collect()
}

fn near_name(matcher: &NameMatcher<'_>, in_entries: &[Text], corpus: &Corpus) -> Option<Text> {
    let declared = corpus.cache().declared().flat_map(|(_, people)| people);
    let declared: std::collections::BTreeSet<&str> = declared.map(|person| person.name).collect();
    let mut names = in_entries.iter().map(Text::as_str).chain(declared);
    names.find(|name| matcher.is_typo_for(name)).map(Text::from)
}
