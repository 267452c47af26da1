//! Where the corpus knows the person whom a user has named.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use foldhash::HashMap;

use crate::corpus::{Corpus, Declared};
use crate::history::{Contributor, File};
use crate::text::{Text, either, fold, name_key, quoted, tidy_name};

pub struct Sought<'a> {
    /// A name, an id or a pointer.
    pub typed: &'a str,
    /// By file, the declarations that fit best there.
    declared: HashMap<&'a Path, Vec<Declared<'a>>>,
    /// For each group of dependencies, by its address: the files in it that are in `declared`.
    declaring: HashMap<usize, Vec<&'a Path>>,
    /// The contributors of entries who fit, each once, the commonest first.
    pub credited: Vec<&'a Contributor>,
    /// Every pointer and plain name that entries use.
    used: foldhash::HashSet<&'a str>,
    /// If one word was typed: the people that it fits in any file, the commonest first.
    namesakes: Vec<&'a str>,
}

/// How well a person fits what was typed, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Whole,
    /// Some words of their name.
    Words,
}

impl<'a> Sought<'a> {
    pub fn new(typed: &'a str, corpus: &'a Corpus) -> Self {
        let mut names = HashMap::default();
        let mut fit = |key: &str, name: &'a str| {
            let by_name = *names.entry(name).or_insert_with(|| fit_of_name(typed, name));
            (key == typed.trim_start_matches('#')
                || key == typed.rsplit("://").next().unwrap_or(typed))
            .then_some(Fit::Whole)
            .or(by_name)
        };
        let mut declared = HashMap::default();
        for (path, all) in corpus.read_files().declared() {
            let fitting: Vec<_> =
                all.filter_map(|person| Some((fit(person.key, person.name)?, person))).collect();
            if let Some(best) = fitting.iter().map(|(fit, _)| *fit).min() {
                declared.insert(
                    path,
                    fitting
                        .into_iter()
                        .filter(|(fit, _)| *fit == best)
                        .map(|(_, person)| person)
                        .collect(),
                );
            }
        }
        let namesakes =
            if typed.contains(' ') { Vec::new() } else { namesakes(declared.values().flatten()) };
        let mut declaring = HashMap::default();
        for group in corpus.index.files.iter().flat_map(|file| &file.dependencies.0) {
            let fitting = || {
                group
                    .iter()
                    .map(|path| &**path)
                    .filter(|path| declared.contains_key(path))
                    .collect()
            };
            declaring.entry(group.as_ptr().addr()).or_insert_with(fitting);
        }
        let mut counts = HashMap::<_, (&Contributor, usize)>::default();
        for who in corpus
            .index
            .files
            .iter()
            .flat_map(|file| &file.entries)
            .flat_map(|entry| entry.who.iter())
        {
            counts.entry((&who.name, &who.pointer, who.is_lost())).or_insert((who, 0)).1 += 1;
        }
        let used = counts.keys().filter_map(|(_, pointer, _)| pointer.as_deref()).collect();
        let mut counts: Vec<_> = counts.into_values().filter(|(who, _)| !who.is_lost()).collect();
        counts.retain(|(who, _)| {
            who.pointer.as_deref() == Some(typed)
                || fit(who.pointer.as_deref().map_or("", Contributor::id_part), &who.name)
                    == Some(Fit::Whole)
        });
        counts.sort_by_key(|&(who, entries)| (Reverse(entries), &who.pointer, &who.name));
        Self {
            typed,
            declared,
            declaring,
            credited: counts.into_iter().map(|(who, _)| who).collect(),
            used,
            namesakes,
        }
    }

    pub fn declared_in(&self, path: &Path) -> &[Declared<'a>] {
        self.declared.get(path).map_or(&[], Vec::as_slice)
    }

    /// The files that `file` depends on and that declare them. The chapters of a book share one answer.
    pub fn declaring(&self, file: &File) -> impl Iterator<Item = &Path> {
        file.dependencies
            .0
            .iter()
            .filter_map(|group| self.declaring.get(&group.as_ptr().addr()))
            .flatten()
            .copied()
    }

    /// One word must not come to mean one person here and another there. An id is taken for
    /// whoever has it in most files.
    pub fn check_meant(&self, found: &Declared<'_>) -> Result<(), String> {
        let (typed, is_id) = (quoted(self.typed), found.key == self.typed.trim_start_matches('#'));
        match self.namesakes.as_slice() {
            [usual, _, ..] if is_id && identity(usual) != identity(found.name) => Err(format!(
                "{typed} is {} there, but {usual} in most files. Give the person's name.",
                found.name
            )),
            several @ [_, _, ..] if !is_id => Err(format!(
                "{typed} could be {}. Give the whole name.",
                either(several.iter().take(6))
            )),
            _ => Ok(()),
        }
    }

    pub fn is_used(&self, pointer: &str) -> bool {
        self.used.contains(pointer)
    }

    /// Whether what was typed is a pointer rather than a name or an id.
    pub fn is_pointer(&self) -> bool {
        !self.typed.contains(' ') && self.typed.contains(['#', ':'])
    }

    /// Their name: as typed, or for an id or a pointer, the one that the corpus agrees on.
    pub fn name(&self) -> Option<Text> {
        let is_an_id =
            |who: &&&Contributor| who.is_resolved() && name_key(&who.name) != name_key(self.typed);
        let mut names = self.credited.iter().filter(is_an_id).map(|who| &who.name);
        match names.next() {
            _ if self.typed.contains(' ') => Some(self.typed.into()),
            Some(first) => {
                names.all(|other| name_key(other) == name_key(first)).then(|| first.clone())
            }
            None => (!self.is_pointer()).then(|| self.typed.into()),
        }
    }
}

fn fit_of_name(typed: &str, name: &str) -> Option<Fit> {
    if typed.starts_with('#') || name.is_empty() {
        return None;
    }
    if name_key(tidy_name(name)) == name_key(typed) {
        return Some(Fit::Whole);
    }
    let (typed, name) = (fold(typed), fold(name));
    let words =
        |text| str::split(text, |c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    // A `respStmt` with several names is none of them.
    let is_one_name = words(&name).count() <= 5
        && name.matches(',').count() <= usize::from(words(&name).count() <= 3);
    (is_one_name
        && words(&typed).next().is_some()
        && words(&typed).all(|wanted| words(&name).any(|word| word == wanted)))
    .then_some(Fit::Words)
}

fn namesakes<'a, 'd: 'a>(declared: impl Iterator<Item = &'a Declared<'d>>) -> Vec<&'d str> {
    let mut by_name = BTreeMap::<&str, usize>::new();
    declared
        .filter(|person| !person.name.is_empty())
        .for_each(|person| *by_name.entry(person.name).or_default() += 1);
    let mut names = Vec::from_iter(by_name);
    names.sort_by_key(|&(_, files)| Reverse(files));
    let mut seen = foldhash::HashSet::default();
    names.into_iter().map(|(name, _)| name).filter(|name| seen.insert(identity(name))).collect()
}

/// The first initial and the surname, which the spellings of one name share.
fn identity(name: &str) -> (Option<char>, Option<String>) {
    let (surname, given) = name.split_once(',').unwrap_or(("", name));
    let whole = fold(&format!("{given} {surname}"));
    (whole.trim_start().chars().next(), whole.split_whitespace().next_back().map(name_key))
}
