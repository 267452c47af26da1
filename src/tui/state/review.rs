//! The Changes view: a digest, and the way through the files behind it.

use std::ops::Deref;
use std::sync::Arc;

use crate::diff::Choice;
use crate::report::digest::{Digest, DigestFile, Digested, FileOutcome, Target};
use crate::revisions::{Interval, VersionPair, Work};
use crate::text::Text;

/// A large value that is never changed. Two are equal only if they are the very same.
pub struct Shared<T>(pub Arc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// Whose changes a digest sums up.
pub enum DigestScope {
    /// The rows of the timeline, under its filters.
    Timeline,
    Batch {
        title: String,
        work: Work,
    },
    Comparison(Interval),
}

#[derive(Clone, PartialEq)]
pub struct DigestView {
    pub scope: Shared<DigestScope>,
    /// The last digest that has come, under its title.
    pub found: Option<(String, Shared<Digested>)>,
    /// The digest is complete, and no file has been saved since it was made.
    pub is_final: bool,
}

/// One pair of versions of a digest, on the way through some of its files.
#[derive(Clone, PartialEq)]
pub struct ReviewStop {
    pub digested: Shared<Digested>,
    pub tour: Tour,
    /// The position of the pair among those of the digest.
    pub pair: usize,
    /// How often its file has been saved since it was opened.
    pub saves: usize,
}

/// Which files of a digest the reader goes through.
#[derive(Clone, PartialEq)]
pub enum Tour {
    All,
    Alerts,
    /// Only the changes with this pattern are shown.
    Pattern(Text),
}

impl DigestView {
    pub fn new(scope: DigestScope) -> Self {
        Self { scope: Shared(Arc::new(scope)), found: None, is_final: false }
    }

    pub fn digested(&self) -> Option<&Shared<Digested>> {
        self.found.as_ref().map(|(_, digested)| digested)
    }

    /// Where Enter leads from a line that is about `target`.
    pub fn stop_for(&self, target: Option<&Target>) -> Option<ReviewStop> {
        let digested = self.digested()?.clone();
        let (tour, pair) = match target {
            Some(&Target::Alert(pair)) => (Tour::Alerts, Some(pair)),
            Some(&Target::File(pair)) => (Tour::All, Some(pair)),
            Some(Target::Pattern(name)) => (Tour::Pattern(name.clone()), None),
            None => (Tour::All, None),
        };
        let pair = pair.or_else(|| Some(tour.files(&digested.digest).first()?.pair))?;
        Some(ReviewStop { digested, tour, pair, saves: 0 })
    }
}

impl Tour {
    fn files<'a>(&'a self, digest: &'a Digest) -> Vec<&'a DigestFile> {
        match self {
            Self::All => {
                digest.files.iter().filter(|file| file.outcome != FileOutcome::Same).collect()
            }
            Self::Alerts => digest.alerted(),
            Self::Pattern(name) => digest.files_with(name).collect(),
        }
    }
}

impl ReviewStop {
    pub fn versions(&self) -> Option<&VersionPair> {
        self.digested.pairs.get(self.pair)
    }

    /// Which changes of its file are shown.
    pub fn choice(&self) -> Choice {
        match &self.tour {
            Tour::Pattern(name) => self.digested.choice_of(name),
            Tour::All | Tour::Alerts => Choice::default(),
        }
    }

    pub fn in_digest(&self) -> Option<&DigestFile> {
        self.digested.digest.files.iter().find(|file| file.pair == self.pair)
    }

    /// The pairs of the tour that come before this one, and those after it, by the `newest` digest.
    pub fn neighbours(&self, newest: &Digest) -> [Vec<usize>; 2] {
        let mut before = Vec::from_iter(self.tour.files(newest).iter().map(|file| file.pair));
        let own = before.iter().position(|&pair| pair == self.pair);
        let after = before.split_off(own.unwrap_or(before.partition_point(|&it| it < self.pair)));
        [before, after.into_iter().skip(usize::from(own.is_some())).collect()]
    }
}
