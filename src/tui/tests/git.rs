//! Random histories with branches, merges, moves, deletions and restores. However a file is asked
//! about, it has the same commits and the same blame, and those are its own.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use proptest::prelude::*;

use super::Driver;
use crate::corpus::Corpus;
use crate::dates::Day;
use crate::files::Progress;
use crate::gate::{CommitIndexer, RowsWanted};
use crate::history::{File, Index};
use crate::revisions::{Authors, Blame, Blamer, Past};
use crate::testing::{self, seeded};
use crate::tui::state::Content;

/// There are so few that one letter often takes over the name of another.
const NAMES: usize = 6;

/// The numbers choose among whatever there is to choose from.
#[derive(Clone, Copy, Debug)]
enum Work {
    Add(usize),
    Edit(usize),
    Move {
        which: usize,
        to: usize,
        is_edited: bool,
    },
    /// Every letter gets the next name.
    Renumber {
        is_edited: bool,
    },
    Delete(usize),
    Restore,
    Merge,
}

/// Each letter of a branch, by the number of the commit that made it.
type Letters = BTreeMap<usize, Letter>;

#[derive(Clone, PartialEq)]
struct Letter {
    name: usize,
    /// The numbers of the commits that have each put a word into it.
    edits: BTreeSet<usize>,
}

#[derive(Clone, Default)]
struct Branch {
    tip: Option<usize>,
    letters: Letters,
    last_deleted: Option<(usize, Letter)>,
}

/// A history as a stream for `git fast-import`. Commit 5 has the subject `5`, and is of day 5.
#[derive(Default)]
struct History {
    stream: String,
    branches: [Branch; 2],
    /// For each letter, the commits that did anything to it.
    commits_of: BTreeMap<usize, BTreeSet<usize>>,
}

fn text(made: usize, letter: &Letter) -> String {
    let words = (0..40).map(|word| format!("letter{made}word{word}"));
    let edits = letter.edits.iter().map(|edit| format!("edit{edit}"));
    let lines: String = words.chain(edits).map(|word| word + "\n").collect();
    let header = testing::tei("", "<change when='2020'>Made from the template</change>");
    header.replace("</TEI>", &format!("<text><p>{lines}</p></text></TEI>"))
}

fn free_name(letters: &Letters, choice: usize) -> Option<usize> {
    let names = (0..NAMES).map(|step| (choice + step) % NAMES);
    names.into_iter().find(|&name| letters.values().all(|letter| letter.name != name))
}

impl Branch {
    fn apply(&mut self, work: Work, number: usize, other: &Self) -> Option<()> {
        let letters = &mut self.letters;
        let pick = |letters: &Letters, choice| letters.keys().copied().cycle().nth(choice);
        match work {
            Work::Add(name) => {
                letters
                    .insert(number, Letter { name: free_name(letters, name)?, edits: [].into() });
            }
            Work::Edit(which) => _ = letters.get_mut(&pick(letters, which)?)?.edits.insert(number),
            Work::Move { which, to, is_edited } => {
                let name = free_name(letters, to)?;
                let letter = letters.get_mut(&pick(letters, which)?)?;
                letter.name = name;
                letter.edits.extend(is_edited.then_some(number));
            }
            Work::Renumber { is_edited } => {
                for letter in letters.values_mut() {
                    letter.name += 1;
                    letter.edits.extend(is_edited.then_some(number));
                }
            }
            Work::Delete(which) => self.last_deleted = letters.remove_entry(&pick(letters, which)?),
            Work::Restore => {
                let gone = self.last_deleted.take().filter(|(made, _)| !letters.contains_key(made));
                self.take_in(&Letters::from_iter(gone));
            }
            Work::Merge => self.take_in(&other.letters),
        }
        Some(())
    }

    fn take_in(&mut self, others: &Letters) {
        for (&made, other) in others {
            let is_free = self.letters.values().all(|letter| letter.name != other.name);
            match self.letters.get_mut(&made) {
                Some(own) => own.edits.extend(&other.edits),
                None if is_free => _ = self.letters.insert(made, other.clone()),
                None => {}
            }
        }
    }
}

impl History {
    fn commit(&mut self, number: usize, side: usize, work: Work) {
        if self.branches[side].tip.is_none() {
            self.branches[side] = self.branches[0].clone();
        }
        let (before, other) = (self.branches[side].clone(), self.branches[1 - side].clone());
        let branch = &mut self.branches[side];
        branch.apply(work, number, &other);
        let merged =
            other.tip.filter(|&tip| matches!(work, Work::Merge) && Some(tip) != before.tip);
        let (out, seconds) = (&mut self.stream, 1_609_416_000 + 86_400 * number);
        _ = writeln!(out, "commit refs/heads/b{side}\nmark :{number}");
        _ = writeln!(
            out,
            "committer P{number} <p@example.org> {seconds} +0000\ndata <<END\n{number}\nEND"
        );
        before.tip.into_iter().for_each(|parent| _ = writeln!(out, "from :{parent}"));
        merged.into_iter().for_each(|parent| _ = writeln!(out, "merge :{parent}"));
        _ = writeln!(out, "deleteall");
        for (&made, letter) in &branch.letters {
            _ = writeln!(
                out,
                "M 100644 inline {}.xml\ndata <<END\n{}\nEND",
                letter.name,
                text(made, letter)
            );
        }
        for made in before.letters.keys().chain(branch.letters.keys()) {
            if merged.is_some() || before.letters.get(made) != branch.letters.get(made) {
                self.commits_of.entry(*made).or_default().insert(number);
            }
        }
        branch.tip = Some(number);
    }

    fn check_out(&self, folder: &Path) {
        let stream = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&stream, &self.stream).unwrap();
        for arguments in
            ["init -q", "symbolic-ref HEAD refs/heads/b0", "fast-import --quiet", "reset -q --hard"]
        {
            let mut git = Command::new("git");
            git.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
            git.args(arguments.split(' ')).current_dir(folder).stdin(stream.reopen().unwrap());
            assert!(git.output().unwrap().status.success(), "{arguments}");
        }
    }
}

/// The number and the effect of each commit.
fn rows(file: &File) -> Vec<(usize, &'static str)> {
    let rows = file.entries.iter().filter_map(|row| row.commit().zip(row.effect()));
    rows.map(|(commit, effect)| (commit.subject.parse().unwrap(), effect.name())).collect()
}

/// Each word of the text, with the number of the commit that it is credited to.
fn credits(blame: &Blame) -> Vec<(String, usize)> {
    let words = blame.version.tokens().iter().enumerate().map(|(position, &token)| {
        let commit = blame.attribution(blame.number_at(position)).unwrap().commit.as_ref().unwrap();
        (blame.version.spelling(token).to_owned(), commit.subject.parse().unwrap())
    });
    words.filter(|(word, _)| word.starts_with("letter") || word.starts_with("edit")).collect()
}

/// What one run of the program would find, with nothing known beforehand.
fn ask(path: &Path, since: Option<Day>) -> (Index, Vec<Blame>) {
    let progress = &Progress::default();
    let corpus = &testing::request(path).open(progress);
    let Corpus { roots, context, index, .. } = corpus;
    let past = &Past::open(roots, context, None).unwrap();
    let wanted = RowsWanted { since, ..RowsWanted::default() };
    let (with_commits, _) =
        CommitIndexer { past, corpus, index, progress }.complete(wanted).unwrap();
    let paths: Vec<_> = index.files.iter().map(|file| &*file.path).collect();
    let logs = past.logs_of(&paths, None, progress).unwrap();
    let files: Vec<_> = paths.iter().map(|&path| (path, "")).collect();
    let authors = &Authors::of(corpus, past, progress).unwrap();
    let blames =
        Blamer { past, authors, context, progress }.each(&files, &logs, |_, blame| blame.unwrap());
    (with_commits, blames.unwrap())
}

fn work() -> impl Strategy<Value = Work> {
    prop_oneof![
        3 => (0..NAMES).prop_map(Work::Add),
        5 => (0..NAMES).prop_map(Work::Edit),
        2 => (0..NAMES, 0..NAMES, any::<bool>()).prop_map(|(which, to, is_edited)| Work::Move { which, to, is_edited }),
        1 => any::<bool>().prop_map(|is_edited| Work::Renumber { is_edited }),
        2 => (0..NAMES).prop_map(Work::Delete),
        2 => Just(Work::Restore),
        3 => Just(Work::Merge),
    ]
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_file_has_one_past_however_it_is_asked_for(
        works in prop::collection::vec((0..2_usize, work()), 0..22),
    ) {
        let mut history = History::default();
        let all = [(0, Work::Add(0))].into_iter().chain(works).chain([(0, Work::Merge), (0, Work::Add(0))]);
        all.zip(1..).for_each(|((side, work), number)| history.commit(number, side, work));
        let folder = tempfile::tempdir().unwrap();
        history.check_out(folder.path());

        let (index, blames) = ask(folder.path(), None);
        let (of_period, _) = ask(folder.path(), Day::new(2021, 1, 12));
        let corpus = testing::request(folder.path()).open(&Progress::default());
        let mut browser = Driver::on_corpus(&corpus, true, 80, 24);
        browser.press("C");
        browser.finish_jobs();
        browser.press("3");
        for (number, (file, blame)) in index.files.iter().zip(&blames).enumerate() {
            let (alone, blame_alone) = ask(&file.path, None);
            prop_assert_eq!(rows(&alone.files[0]), rows(file));
            prop_assert_eq!(credits(&blame_alone[0]), credits(blame));
            let recent = |file| Vec::from_iter(rows(file).into_iter().filter(|&(day, _)| day >= 12));
            prop_assert_eq!(recent(&of_period.files[number]), recent(file));

            prop_assert_eq!(rows(&browser.state.catalogue.index.files[number]), rows(file));
            browser.press("B");
            browser.finish_jobs();
            let Content::Blame(in_browser) = &browser.state.reading().unwrap().page.as_ref().unwrap().1.content else { panic!() };
            prop_assert_eq!(credits(in_browser), credits(blame));
            browser.press("Esc Down");

            let is_it = |(_, letter): &(&usize, &Letter)| file.path.ends_with(format!("{}.xml", letter.name));
            let (&made, letter) = history.branches[0].letters.iter().find(is_it).unwrap();
            let commits: BTreeSet<_> = rows(file).into_iter().map(|(commit, _)| commit).collect();
            prop_assert!(commits.is_subset(&history.commits_of[&made]), "{} has {:?}", file.label, commits);
            prop_assert!(commits.contains(&made) && commits.is_superset(&letter.edits), "{} has {:?}", file.label, commits);
            for (word, commit) in credits(blame) {
                let writer = word.strip_prefix("edit").map_or(made, |edit| edit.parse().unwrap());
                prop_assert_eq!(commit, writer, "{} in {}", word, file.label);
            }
        }
    }
}
