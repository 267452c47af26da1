//! Two versions of one file, compared whatever state they are in.

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use super::store::{Fetched, VersionStore};
use crate::diff::{Diff, DifferenceKind, Summary, Version};
use crate::files::Overlay;
use crate::git::{GitError, Stored};
use crate::xml::{self, FaultKind};

/// Comparing takes about thirty times a file's size in memory.
const LARGEST_VERSION: usize = 128 << 20;

/// Below this size, starting a second thread costs more than it saves.
const WORTH_A_THREAD: usize = 48 << 10;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct VersionPair {
    pub path: PathBuf,
    pub label: String,
    /// What it was called, if it has been renamed.
    pub old_label: Option<String>,
    pub old: Option<Stored>,
    pub new: Option<Stored>,
    /// It was named outright, so it is compared even if it is not TEI.
    pub is_named: bool,
}

pub struct FileDiff {
    pub label: String,
    pub old_label: Option<String>,
    pub status: DiffStatus,
    /// Sentences on what the reader should know, such as that a version is malformed.
    pub warnings: Vec<String>,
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

impl FileDiff {
    pub fn of_each(
        pairs: &[VersionPair],
        store: &VersionStore,
        today: &Overlay,
    ) -> Result<Vec<Self>, GitError> {
        let versions = pairs
            .iter()
            .flat_map(|pair| pair.old.iter().chain(&pair.new).map(|stored| (&*pair.path, stored)));
        let mut fetched = store.fetch(&versions.collect::<Vec<_>>(), today)?.into_iter();
        let mut next = |stored: &Option<Stored>| stored.as_ref().and_then(|_| fetched.next());
        let work: Vec<_> =
            pairs.iter().map(|pair| (pair, next(&pair.old), next(&pair.new))).collect();
        let compare = |(pair, old, new)| Self::of(pair, old, new);
        Ok(if work.len() > 1 {
            work.into_par_iter().map(compare).collect()
        } else {
            work.into_iter().map(compare).collect()
        })
    }

    fn of(pair: &VersionPair, old: Option<Fetched>, new: Option<Fetched>) -> Self {
        let (label, old_label) = (pair.label.clone(), pair.old_label.clone());
        let mut file =
            Self { label, old_label, status: DiffStatus::Unchanged, warnings: Vec::new() };
        let is_other_xml = !pair.is_named && [&old, &new].into_iter().flatten().all(is_other_xml);
        if is_other_xml || (old == new && !matches!(new, Some(Err(_)))) {
            file.old_label.take_if(|_| is_other_xml);
            return file;
        }
        let is_large =
            matches!((&old, &new), (Some(Ok(_)), Some(Ok(bytes))) if bytes.len() > WORTH_A_THREAD);
        let read_old = || old.map(|bytes| read(bytes, "older")).transpose();
        let read_new = || new.map(|bytes| read(bytes, "newer")).transpose();
        let versions =
            if is_large { rayon::join(read_old, read_new) } else { (read_old(), read_new()) };
        let mut accept = |read: Option<ReadVersion>| {
            let ReadVersion { version, warning } = read?;
            file.warnings.extend(warning);
            Some(version)
        };
        file.status = match versions {
            (Err(cause), _) | (_, Err(cause)) => DiffStatus::NotCompared(cause),
            (Ok(old), Ok(new)) => match (accept(old), accept(new)) {
                (Some(old), Some(new)) => DiffStatus::Edited(Diff::between(old, new)),
                (None, Some(new)) => DiffStatus::Added(new),
                (Some(old), None) => DiffStatus::Deleted(old),
                (None, None) => DiffStatus::Unchanged,
            },
        };
        if file.diff().is_some_and(|diff| diff.is_coarse) {
            file.warnings.push("A long stretch was matched coarsely, so some changes may look larger than they are.".into());
        }
        file
    }

    pub fn diff(&self) -> Option<&Diff> {
        if let DiffStatus::Edited(diff) = &self.status { Some(diff) } else { None }
    }

    pub fn is_unchanged(&self) -> bool {
        matches!(self.status, DiffStatus::Unchanged) && self.old_label.is_none()
    }

    /// What happened to it, in one line. Only changes of these `kinds` count, or all if there are none.
    pub fn summary(&self, kinds: &[DifferenceKind]) -> String {
        let what = match &self.status {
            DiffStatus::Unchanged => "unchanged".to_owned(),
            DiffStatus::Added(_) => "new file".to_owned(),
            DiffStatus::Deleted(_) => "deleted".to_owned(),
            DiffStatus::NotCompared(_) => "not compared".to_owned(),
            DiffStatus::Edited(diff) => {
                match Summary::of(diff, |kind| kinds.is_empty() || kinds.contains(&kind)) {
                    none if none.is_empty() && !diff.changes.is_empty() => {
                        "no change of that kind".to_owned()
                    }
                    summary => summary.to_string(),
                }
            }
        };
        match &self.old_label {
            Some(old) => format!("renamed from {old}, {what}"),
            None => what,
        }
    }
}

pub(super) struct ReadVersion {
    pub version: Arc<Version>,
    pub warning: Option<String>,
}

/// `age` says which version it is, for the messages.
pub(super) fn read(fetched: Fetched, age: &str) -> Result<ReadVersion, String> {
    let bytes = fetched.map_err(|cause| format!("The {age} version cannot be read. {cause}"))?;
    if bytes.len() > LARGEST_VERSION {
        return Err(format!("The {age} version is larger than the 128 MiB that can be compared."));
    }
    let text = xml::decode(&bytes).text;
    if text.trim().is_empty() {
        return Err(format!("The {age} version is empty."));
    }
    if !text.contains('<') || crate::text::prefix(&text, 8000).matches('\0').count() > 2 {
        return Err(format!("The {age} version is not XML."));
    }
    let warning = xml::first_fault(&text).map(|fault| {
        let state = if fault.kind == FaultKind::Refused { "past a limit" } else { "malformed" };
        format!(
            "The {age} version is {state}, and was read as well as could be. Line {}: {}",
            fault.place.line, fault.message
        )
    });
    Ok(ReadVersion { version: Arc::new(Version::read(&text)), warning })
}

fn is_other_xml(fetched: &Fetched) -> bool {
    let has = |bytes: &[u8], mark: &str| memchr::memmem::find(bytes, mark.as_bytes()).is_some();
    let signs_of_tei = ["tei-c.org", "<TEI", "<tei", "<revisionD", "<listChange", "\0"];
    fetched
        .as_ref()
        .is_ok_and(|bytes| has(bytes, "<") && !signs_of_tei.iter().any(|mark| has(bytes, mark)))
}
