//! Two versions of one file, compared whatever state they are in.

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use super::error::VersionError;
use super::store::{Fetched, VersionStore};
use super::versions::OpenVersion;
use crate::diff::{Diff, Difference, Summary, Version, read_both};
use crate::files::Overlay;
use crate::git::{GitError, Repository, Stored};

/// This many files are held in memory at a time.
const FILES_AT_ONCE: usize = 32;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct VersionPair {
    pub path: PathBuf,
    pub label: String,
    /// What it was called, if it has been renamed.
    pub old_label: Option<String>,
    pub old: Option<Stored>,
    pub new: Option<Stored>,
    /// It was named outright, so it is compared even if it is not TEI.
    pub is_named: bool,
    /// The file has been deleted or moved away since, and today another one has its path.
    pub is_gone: bool,
    /// The day, author and subject of its revision. It is empty if all pairs have the same.
    pub caption: String,
}

pub struct FileDiff {
    pub pair: VersionPair,
    pub status: DiffStatus,
    /// Set if just one of its two versions is well-formed.
    pub repair: Option<Repair>,
    /// Sentences on what the reader should know, such as that a version is malformed.
    pub warnings: Vec<String>,
}

pub enum Repair {
    /// The text says what is wrong with the newer version.
    Broken(String),
    Mended,
}

pub enum DiffStatus {
    /// It has the same bytes, or is XML of some other kind.
    Unchanged,
    Added(Arc<Version>),
    Deleted(Arc<Version>),
    Edited(Diff),
    /// With a sentence that says why.
    NotCompared(String),
}

/// The older and the newer version of a pair, where it has them.
pub(super) type FetchedPair = [Option<Fetched>; 2];

type Portion<'a> = Vec<(&'a VersionPair, FetchedPair)>;

/// Fetches the versions of `pairs`, and gives them in portions. One run of git unpacks them all.
pub(super) fn fetch_pairs<'a>(
    pairs: &'a [VersionPair],
    store: &'a VersionStore,
    today: &'a Overlay,
) -> Result<impl Iterator<Item = Result<Portion<'a>, GitError>>, GitError> {
    let versions = pairs
        .iter()
        .flat_map(|pair| pair.old.iter().chain(&pair.new).map(|stored| (&*pair.path, stored)));
    let mut fetched = store.fetch(versions.collect(), today)?;
    Ok(pairs.chunks(FILES_AT_ONCE).map(move |pairs| {
        let mut next =
            |stored: &Option<Stored>| stored.as_ref().and_then(|_| fetched.next()).transpose();
        let mut portion = Vec::new();
        for pair in pairs {
            portion.push((pair, [next(&pair.old)?, next(&pair.new)?]));
        }
        if let Some(repository) = store.repository() {
            undo_converted_line_ends(&mut portion, repository)?;
        }
        Ok(portion)
    }))
}

/// A file on disk is unchanged if it differs only by the line ends that git gave it on checkout.
fn undo_converted_line_ends(
    portion: &mut [(&VersionPair, FetchedPair)],
    repository: &Repository,
) -> Result<(), GitError> {
    let mut suspects = Vec::new();
    for (pair, versions) in portion {
        if let (Some(Stored::Blob(id)), Some(Stored::File(path))) = (&pair.old, &pair.new)
            && let [Some(Ok(old)), Some(Ok(new))] = versions
            && old.len() < new.len()
            && memchr::memchr(b'\r', new).is_some()
            && old.iter().eq(new.iter().filter(|&&byte| byte != b'\r'))
        {
            suspects.push((&**path, *id, old, new));
        }
    }
    if suspects.is_empty() {
        return Ok(());
    }
    let paths: Vec<_> = suspects.iter().map(|&(path, ..)| path).collect();
    for ((_, id, old, new), id_on_commit) in
        suspects.into_iter().zip(repository.ids_on_commit(&paths)?)
    {
        if id == id_on_commit {
            new.clone_from(old);
        }
    }
    Ok(())
}

impl FileDiff {
    /// Compares each of `pairs` and gives what `then` makes of it, a few at a time, as the results
    /// are asked for.
    pub fn map_each<'a, T: Send>(
        pairs: &'a [VersionPair],
        store: &'a VersionStore,
        today: &'a Overlay,
        then: impl Fn(Self) -> T + Sync,
    ) -> Result<impl Iterator<Item = Result<Vec<T>, GitError>>, GitError> {
        let compare_all = move |portion: Portion<'a>| {
            let compare = |(pair, versions)| then(Self::of(pair, versions));
            if portion.len() > 1 {
                portion.into_par_iter().map(compare).collect()
            } else {
                portion.into_iter().map(compare).collect()
            }
        };
        Ok(fetch_pairs(pairs, store, today)?.map(move |portion| portion.map(&compare_all)))
    }

    pub(super) fn of_one(
        pair: VersionPair,
        store: &VersionStore,
        today: &Overlay,
    ) -> Result<Option<Self>, GitError> {
        let portion = Self::map_each(&[pair], store, today, |file| file)?.next().transpose()?;
        Ok(portion.and_then(|mut files| files.pop()))
    }

    pub(super) fn of(pair: &VersionPair, [old, new]: FetchedPair) -> Self {
        let mut file = Self {
            pair: pair.clone(),
            status: DiffStatus::Unchanged,
            repair: None,
            warnings: Vec::new(),
        };
        let is_other_xml = !pair.is_named && [&old, &new].into_iter().flatten().all(is_other_xml);
        if is_other_xml || matches!((&old, &new), (Some(Ok(old)), Some(Ok(new))) if old == new) {
            file.pair.old_label.take_if(|_| is_other_xml);
            return file;
        }
        let size = if let (Some(Ok(_)), Some(Ok(bytes))) = (&old, &new) { bytes.len() } else { 0 };
        let versions = read_both([old, new], size, |version| version.map(read).transpose());
        let (old, new) = match versions {
            [Ok(old), Ok(new)] => (old, new),
            [Err(cause), _] => return file.not_compared(format!("The older version {cause}")),
            [Ok(old), Err(cause)] => {
                let is_ruined = matches!(cause, VersionError::Empty | VersionError::NotXml);
                if is_ruined && old.is_some_and(|old| old.is_well_formed()) {
                    file.repair = Some(Repair::Broken(format!("It {cause}")));
                }
                return file.not_compared(format!("The newer version {cause}"));
            }
        };
        let warnings =
            [(&old, "older"), (&new, "newer")].map(|(version, age)| version.as_ref()?.warning(age));
        file.repair = match (&old, &new, &warnings) {
            (Some(_), Some(new), [None, Some(_)]) => new.fault_in_words().map(Repair::Broken),
            (Some(_), Some(_), [Some(_), None]) => Some(Repair::Mended),
            _ => None,
        };
        file.warnings.extend(warnings.into_iter().flatten());
        file.status = match (old, new) {
            (Some(old), Some(new)) => {
                DiffStatus::Edited(Diff::of_texts([&old.comparable_text(), &new.comparable_text()]))
            }
            (None, Some(new)) => DiffStatus::Added(Arc::clone(new.tokens())),
            (Some(old), None) => DiffStatus::Deleted(Arc::clone(old.tokens())),
            (None, None) => DiffStatus::Unchanged,
        };
        if file.diff().is_some_and(Diff::is_coarse) {
            file.warnings.push("A long stretch was matched coarsely, so some changes may look larger than they are.".into());
        }
        file
    }

    fn not_compared(self, cause: String) -> Self {
        Self { status: DiffStatus::NotCompared(cause), ..self }
    }

    pub fn diff(&self) -> Option<&Diff> {
        if let DiffStatus::Edited(diff) = &self.status { Some(diff) } else { None }
    }

    pub fn is_unchanged(&self) -> bool {
        matches!(self.status, DiffStatus::Unchanged) && self.pair.old_label.is_none()
    }

    /// What happened to it, in one line. Only the changes that are wanted count.
    pub fn summary(&self, is_wanted: &dyn Fn(&Difference) -> bool) -> String {
        let what = match &self.status {
            DiffStatus::Unchanged => "unchanged".to_owned(),
            DiffStatus::Added(_) => "new file".to_owned(),
            DiffStatus::Deleted(_) => "deleted".to_owned(),
            DiffStatus::NotCompared(_) => "not compared".to_owned(),
            DiffStatus::Edited(diff) => {
                let summary = Summary::of(diff, is_wanted);
                let repair = self.repair.as_ref().map(|repair| match repair {
                    Repair::Broken(_) => "broken (no longer well-formed)",
                    Repair::Mended => "mended (well-formed again)",
                });
                match repair {
                    Some(repair) if summary.is_empty() => repair.to_owned(),
                    Some(repair) => format!("{repair}, {summary}"),
                    None if summary.is_empty() && !diff.changes.is_empty() => {
                        "no change of that kind".to_owned()
                    }
                    None => summary.to_string(),
                }
            }
        };
        match &self.pair.old_label {
            Some(old) => format!("renamed from {old}, {what}"),
            None => what,
        }
    }
}

/// Also finds out whether it is well-formed, which takes about as long as all the rest.
fn read(fetched: Fetched) -> Result<OpenVersion, VersionError> {
    let open = OpenVersion::new(&fetched?);
    open.require_comparable()?;
    open.is_well_formed();
    Ok(open)
}

fn is_other_xml(fetched: &Fetched) -> bool {
    let has = |bytes: &[u8], mark: &str| memchr::memmem::find(bytes, mark.as_bytes()).is_some();
    let signs_of_tei = ["tei-c.org", "<TEI", "<tei", "<revisionD", "<listChange", "\0"];
    fetched
        .as_ref()
        .is_ok_and(|bytes| has(bytes, "<") && !signs_of_tei.iter().any(|mark| has(bytes, mark)))
}
