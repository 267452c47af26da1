//! The commits that lead to one commit, with all their parents.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::BufRead;
use std::ops::{ControlFlow, RangeInclusive};
use std::path::Path;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::error::GitError;
use super::ids::CommitId;
use super::repository::Repository;
use crate::dates::{self, Day, Moment};
use crate::text::Text;

/// A commit is known by its number here. The newest has 0, and each has a lower number than its
/// parents, whatever the clocks said.
#[derive(Default)]
pub struct CommitGraph {
    pub commits: Vec<GraphCommit>,
}

#[derive(Clone)]
pub struct GraphCommit {
    pub id: CommitId,
    /// The numbers of its parents in the graph.
    pub parents: SmallVec<[usize; 2]>,
    /// It has several parents, even if the graph lacks some of them.
    pub is_merge: bool,
    /// After `.mailmap`.
    pub author: Text,
    pub mail: Text,
    /// When the work was done, by the author's clock.
    pub date: Moment,
    /// The day on which it was committed. After a rebase, that is later than its `date`.
    pub committed_on: Day,
    pub subject: Text,
}

impl CommitGraph {
    pub fn parents(&self, number: usize) -> &[usize] {
        self.commits.get(number).map_or(&[], |commit| &commit.parents)
    }

    /// The newest commit before `day`, on whichever branch it was made.
    pub fn last_before(&self, day: Day) -> Option<&GraphCommit> {
        self.commits.iter().find(|commit| commit.committed_on < day)
    }

    /// Goes back from the first of these commits along every line, as far as the last. A line ends
    /// at the first commit in which `look` finds something. It is given the numbers in rising order.
    pub fn nearest<T>(
        &self,
        numbers: RangeInclusive<usize>,
        mut look: impl FnMut(usize) -> Option<T>,
    ) -> Vec<T> {
        // Parents have higher numbers, so each commit is come to after all its children.
        let (mut found, mut waiting) = (Vec::new(), BinaryHeap::from([Reverse(*numbers.start())]));
        let mut last_seen = None;
        while let Some(Reverse(number)) = waiting.pop().filter(|next| next.0 <= *numbers.end()) {
            if last_seen.replace(number) != Some(number) {
                match look(number) {
                    Some(thing) => found.push(thing),
                    None => waiting.extend(self.parents(number).iter().copied().map(Reverse)),
                }
            }
        }
        found
    }

    /// Whether the commit `older` is `newer`, or one of those that lead to it.
    pub fn leads_to(&self, older: usize, newer: usize) -> bool {
        !self.nearest(newer..=older, |number| (number == older).then_some(())).is_empty()
    }
}

/// The fields of a commit stand on lines of their own.
const FORMAT: &str = "--format=%H%n%P%n%aN%n%aE%n%aI%n%cI%n%s";

impl Repository {
    /// The commits that lead to `tip`. `goes_on` is called after each; if it breaks, the graph has
    /// only the commits up to there.
    pub fn graph(
        &self,
        tip: &CommitId,
        goes_on: &dyn Fn() -> ControlFlow<()>,
    ) -> Result<CommitGraph, GitError> {
        self.read_commits(&["--date-order", tip.as_str(), "--"], goes_on)
    }

    /// The commits that lead to `newer` and not to `older`, newest first. With `places`, they are
    /// only those that touched one of these files or folders, and are no merges.
    pub fn commits_between(
        &self,
        older: Option<&CommitId>,
        newer: &CommitId,
        places: &[&Path],
    ) -> Result<Vec<GraphCommit>, GitError> {
        let not_older = older.map(|older| format!("^{}", older.as_str()));
        let names = Vec::from_iter(places.iter().map(|place| format!("./{}", self.name_of(place))));
        let mut which = Vec::from_iter([newer.as_str()].into_iter().chain(not_older.as_deref()));
        which.extend(if names.is_empty() { &[][..] } else { &["--no-merges", "--full-history"] });
        which.push("--");
        which.extend(names.iter().map(String::as_str));
        Ok(self.read_commits(&which, &|| ControlFlow::Continue(()))?.commits)
    }

    /// The day on which `commit` was made.
    pub fn day_of(&self, commit: &CommitId) -> Result<Option<Day>, GitError> {
        let graph =
            self.read_commits(&["-1", commit.as_str(), "--"], &|| ControlFlow::Continue(()))?;
        Ok(graph.commits.first().map(|commit| commit.committed_on))
    }

    fn read_commits(
        &self,
        which: &[&str],
        goes_on: &dyn Fn() -> ControlFlow<()>,
    ) -> Result<CommitGraph, GitError> {
        let options =
            ["log", "-z", "--no-show-signature", "--no-color", "--encoding=UTF-8", FORMAT];
        let mut git = self.start([&options, which].concat(), Vec::new())?;
        let (mut listed, mut record) = (Vec::new(), Vec::new());
        while goes_on().is_continue() {
            record.clear();
            git.output.read_until(0, &mut record)?;
            let Some(whole) = record.strip_suffix(&[0]) else {
                git.finish()?;
                break;
            };
            listed.push(parse(&String::from_utf8_lossy(whole)).ok_or_else(GitError::garbled)?);
        }
        let ids = listed.iter().map(|(commit, _)| commit.id.clone());
        let numbers: HashMap<CommitId, usize> = ids.zip(0..).collect();
        let commits = listed.into_iter().map(|(commit, parents)| GraphCommit {
            parents: parents.iter().filter_map(|id| numbers.get(id).copied()).collect(),
            ..commit
        });
        Ok(CommitGraph { commits: commits.collect() })
    }
}

/// A commit, and the ids of its parents, which have no numbers yet.
fn parse(record: &str) -> Option<(GraphCommit, Vec<CommitId>)> {
    let [id, parents, author, mail, date, committed, subject] =
        <[&str; 7]>::try_from(Vec::from_iter(record.splitn(7, '\n'))).ok()?;
    let commit = GraphCommit {
        id: CommitId::parse(id)?,
        parents: SmallVec::new(),
        is_merge: parents.contains(' '),
        author: author.into(),
        mail: mail.into(),
        date: moment(date)?,
        committed_on: moment(committed)?.first,
        subject: subject.into(),
    };
    Some((commit, parents.split(' ').filter_map(CommitId::parse).collect()))
}

/// A commit whose date is damaged is dated as git's own clock starts, and is not left out.
fn moment(written: &str) -> Option<Moment> {
    let start_of_clock = Day::new(1970, 1, 1)?;
    Some(dates::parse_w3c(written).flatten().unwrap_or(start_of_clock.into()))
}
