//! What only the rows of commits need: counting each commit once, and relating it to its entries.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};

use super::row::Twins;
use super::{Catalogue, Facet, Filter, Hits, RowId, Selection, Term};

/// An author is taken for a person after at least this many commits that added that one's entries.
const ENOUGH_COMMITS: usize = 3;

impl Catalogue {
    /// Whether any row is a commit.
    pub fn has_commits(&self) -> bool {
        self.commit_rows > 0
    }

    /// How many rows are entries that stand in files.
    pub fn entry_count(&self) -> usize {
        self.len() - self.commit_rows
    }

    /// How many of the rows of `selection` are entries, and how many commits the others stand for.
    pub fn entries_and_commits(&self, selection: &Selection) -> (usize, usize) {
        if !self.has_commits() {
            return (selection.count(), 0);
        }
        let entries = self.passing(selection).filter(|(_, row)| !row.is_commit).count();
        (entries, self.first_row_of_each_commit(selection).count())
    }

    pub(super) fn first_row_of_each_commit<'a>(
        &'a self,
        selection: &'a Selection,
    ) -> impl Iterator<Item = RowId> {
        let batches = self.batches();
        let mut is_seen = vec![false; batches.len()];
        let rows = self.passing(selection).filter(|(_, row)| row.is_commit).map(|(id, _)| id);
        // The rows of one commit are one batch.
        rows.filter(move |&id| {
            is_seen
                .get_mut(batches.number_of(id))
                .is_none_or(|is_seen| !std::mem::replace(is_seen, true))
        })
    }

    pub(super) fn twins(&self) -> &[Twins] {
        self.twins.get_or_init(|| {
            let mut twins = Vec::new();
            let files = self.index.files.iter().zip(&self.starts).filter(|_| self.has_commits());
            for (file, &start) in files {
                let linked = || {
                    file.entries.iter().zip(start..).filter_map(|(entry, row)| {
                        Some((entry.is_commit(), &entry.commit()?.id, row))
                    })
                };
                for (_, id, entry) in linked().take_while(|&(is_commit, ..)| !is_commit) {
                    let own = linked().find(|&(is_commit, other, _)| is_commit && other == id);
                    twins.extend(own.map(|(.., commit)| Twins { entry, commit }));
                }
            }
            twins
        })
    }

    /// `selection` without the commits that it shows already, by the entries that they added.
    /// `None` if there are no commits.
    pub fn without_twins(&self, selection: &Selection) -> Option<Selection> {
        let mut listed = self.has_commits().then(|| selection.clone())?;
        for twins in self.twins().iter().filter(|twins| selection.has(twins.entry)) {
            if let Some(passes) = listed.entries.get_mut(twins.commit as usize) {
                *passes = false;
            }
        }
        Some(listed)
    }

    /// For each mail address, the authors who commit from it.
    pub(super) fn authors_by_mail(&self) -> Vec<BTreeSet<&str>> {
        let (mut by_mail, mut seen) =
            (BTreeMap::<String, BTreeSet<&str>>::new(), HashSet::default());
        let files = self.index.files.iter().filter(|_| self.has_commits());
        for row in files.flat_map(|file| &file.entries).filter(|row| row.is_commit()) {
            if let Some((commit, author)) = row.commit().zip(row.who.first())
                && commit.mail.contains('@')
                && seen.insert((&commit.mail, &author.name))
            {
                by_mail
                    .entry(str::to_lowercase(&commit.mail))
                    .or_default()
                    .insert(self.name(author));
            }
        }
        by_mail.into_values().collect()
    }

    /// Those who may be one of the people that `filter` keeps, and whose commits it leaves out for
    /// their name alone. Each comes with the number of those commits.
    pub fn commits_under_other_names(
        &self,
        filter: &Filter,
        hits: Option<&Hits>,
    ) -> Vec<(&str, usize)> {
        let Some(terms) = filter.terms.get(&Facet::Who).filter(|_| self.has_commits()) else {
            return Vec::new();
        };
        let who = self.facets().of(Facet::Who);
        let accepted = self.facets().accepted(&self.traits.all, Facet::Who, terms);
        let alone = who
            .members
            .iter()
            .zip(accepted)
            .filter(|(members, is_kept)| *is_kept && members.len() == 1);
        let kept: BTreeSet<&str> =
            alone.flat_map(|(members, _)| members).map(|&value| who.value(value)).collect();
        let alike = kept.iter().flat_map(|name| self.alike(name)).map(|other| other.name.as_str());
        let others: BTreeSet<&str> = alike.filter(|name| !kept.contains(name)).collect();
        let with_commits = others.into_iter().map(|name| {
            let mut theirs = filter.clone();
            theirs.terms.insert(Facet::Who, vec![Term::Exactly(name.into())]);
            (name, self.entries_and_commits(&self.select(&theirs, hits)).1)
        });
        with_commits.filter(|&(_, commits)| commits > 0).collect()
    }

    /// Each author whose commits nearly always add the entries of one other person, with that one.
    /// A commit that makes a file or is bulk says nothing, since it may bring anyone's entries.
    pub(super) fn authors_and_their_people(&self) -> Vec<(&str, &str)> {
        let who = self.facets().of(Facet::Who);
        let names = |row: RowId| {
            self.row(row)
                .into_iter()
                .flat_map(|row| who.members(row.traits))
                .map(|&value| who.value(value))
        };
        let mut commits_of = BTreeMap::<&str, HashMap<&str, HashSet<&str>>>::new();
        for twins in self.twins() {
            let link = self.entry(twins.commit).and_then(|(_, row)| row.commit_link());
            let link = link.filter(|link| !link.made_file && !link.commit.is_bulk());
            let Some((link, author)) = link.zip(names(twins.commit).next()) else { continue };
            for person in names(twins.entry).filter(|name| !name.is_empty()) {
                commits_of
                    .entry(author)
                    .or_default()
                    .entry(link.commit.id.as_str())
                    .or_default()
                    .insert(person);
            }
        }
        commits_of
            .iter()
            .filter_map(|(&author, commits)| Some((author, only_person(commits)?)))
            .collect()
    }
}

/// `commits` gives for each commit the people whose entries it added.
fn only_person<'a>(commits: &HashMap<&str, HashSet<&'a str>>) -> Option<&'a str> {
    let mut counts = HashMap::<&str, usize>::default();
    for person in commits.values().flatten() {
        *counts.entry(person).or_default() += 1;
    }
    counts.retain(|_, &mut count| count >= ENOUGH_COMMITS && 10 * count >= 9 * commits.len());
    counts.keys().next().copied().filter(|_| counts.len() == 1)
}
