//! Which file is which, between two states. Diff, commits, blame and the checks all ask this.
//!
//! git is not asked: it does not compare files that it does not track yet, it loses a file that was
//! also indented anew, and it takes two letters with one header for the same. `diff::likeness`
//! judges the versions, and here it is chosen which few of them have to be opened.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};

use super::error::PastError;
use super::store::VersionStore;
use super::traits::{States, TraitReader};
use crate::diff::{Candidate, Traits, same_documents};
use crate::files::{Overlay, Progress, has_tei_extension};
use crate::git::{BlobId, CommitId, DifferingFile, Lack, Stored};

/// This many of the files that came or went are held against their neighbours.
const SAMPLES: usize = 4;

/// The files that are at another path in the newer state.
#[derive(Default)]
pub struct Moves {
    /// Maps the newer path of a file to its older path and the version that it had there.
    origins: HashMap<Arc<Path>, (Arc<Path>, Stored)>,
    /// The older paths.
    left: HashSet<Arc<Path>>,
    /// Set if a version could not be read. A file that seems new may then have moved.
    pub lack: Option<Lack>,
}

impl Moves {
    /// Where the file that is now at `path` was before, and in which version. `old` is what the
    /// older state has at that same path.
    pub fn before(&self, path: &Arc<Path>, old: Option<Stored>) -> Option<(Arc<Path>, Stored)> {
        let in_place = || old.filter(|_| !self.has_left(path)).map(|old| (Arc::clone(path), old));
        self.origins.get(path).cloned().or_else(in_place)
    }

    /// Whether the file that was at `path` is now elsewhere.
    pub fn has_left(&self, path: &Path) -> bool {
        self.left.contains(path)
    }

    pub fn has_come_to(&self, path: &Path) -> bool {
        self.origins.contains_key(path)
    }

    /// The older and the newer path of each file.
    pub fn all(&self) -> impl Iterator<Item = (&Path, &Path)> {
        self.origins.iter().map(|(to, (from, _))| (&**from, &**to))
    }

    fn add(&mut self, from: &DifferingFile, to: &DifferingFile) {
        if let Some(old) = from.old.clone().filter(|_| from.path != to.path) {
            self.left.insert(Arc::clone(&from.path));
            self.origins.insert(Arc::clone(&to.path), (Arc::clone(&from.path), old));
        }
    }
}

/// What can be told of two states without opening a version.
struct Survey<'a> {
    states: States<'a>,
    moves: Moves,
    /// The TEI files that are in just one of the states, without those that have moved as they are.
    added: Vec<&'a DifferingFile>,
    deleted: Vec<&'a DifferingFile>,
    edited: Vec<&'a DifferingFile>,
}

impl<'a> Survey<'a> {
    fn of(states: States<'a>) -> Self {
        let moves = unchanged_moves(states.files);
        let (mut added, mut deleted, mut edited) = (Vec::new(), Vec::new(), Vec::new());
        for file in states.files.iter().filter(|file| file.old != file.new) {
            match (&file.old, &file.new) {
                (None, _) => added.push(file),
                (_, None) => deleted.push(file),
                _ => edited.push(file),
            }
        }
        added.retain(|file| has_tei_extension(&file.path) && !moves.has_come_to(&file.path));
        // A file may also have been given its ending.
        let stems: HashSet<_> = added.iter().map(|file| file.path.file_stem()).collect();
        let may_be_tei = |path: &Path| has_tei_extension(path) || stems.contains(&path.file_stem());
        deleted.retain(|file| may_be_tei(&file.path) && !moves.has_left(&file.path));
        edited.retain(|file| has_tei_extension(&file.path));
        Self { states, moves, added, deleted, edited }
    }

    /// When files are renumbered, git shows all as edited but one at each end of the row. So some
    /// files that came or went are given here, each with an edited one whose name is next to its own.
    fn samples(&self) -> Vec<[&'a DifferingFile; 2]> {
        let ends = [self.added.as_slice(), &self.deleted].concat();
        let some_ends = ends.iter().step_by(ends.len().div_ceil(SAMPLES).max(1));
        some_ends
            .flat_map(|&end| neighbours(end, &self.edited).map(move |neighbour| [end, neighbour]))
            .collect()
    }
}

/// Whether the words that the neighbour in a sample lost, or gained, are those of the other file.
fn shows_renumbering(sample: &[[Option<Traits>; 2]; 2]) -> bool {
    match sample {
        [[_, Some(added)], [Some(old), Some(new)]] => old.has_surplus_in(new, added),
        [[Some(deleted), _], [Some(old), Some(new)]] => new.has_surplus_in(old, deleted),
        _ => false,
    }
}

pub struct Identity<'a> {
    pub store: &'a VersionStore,
    /// Gives the versions that are not in the store.
    pub today: &'a Overlay,
    pub progress: &'a Progress,
}

impl Identity<'_> {
    pub fn moves(&self, states: States<'_>) -> Result<Moves, PastError> {
        Ok(self.moves_in_each(&[states])?.pop().unwrap_or_default())
    }

    /// For most states the samples settle it, and one run of git gives those for all.
    pub fn moves_in_each(&self, all: &[States<'_>]) -> Result<Vec<Moves>, PastError> {
        let surveys: Vec<_> = all.iter().copied().map(Survey::of).collect();
        let samples: Vec<_> = surveys.iter().map(Survey::samples).collect();
        let traits = self.reader().traits_of_files(samples.concat().as_flattened())?;
        let mut signs = traits.as_chunks().0.iter().map(shows_renumbering);
        let conclude = |(survey, samples): (Survey<'_>, &Vec<_>)| {
            let own_signs: Vec<bool> = signs.by_ref().take(samples.len()).collect();
            let Survey { states, mut moves, added, deleted, edited } = survey;
            let mut compared = [added.as_slice(), &deleted].concat();
            if own_signs.contains(&true) || has_passed_on_a_version(states.files) {
                compared.extend(&edited);
            } else if added.is_empty() || deleted.is_empty() {
                return Ok(moves);
            }
            let reader = self.reader();
            for (from, to) in pair(&compared, &reader.own_traits(&compared, states)?) {
                moves.add(from, to);
            }
            // Of a partial clone it is said once and for all that it loses such files.
            moves.lack = reader.lack.into_inner().filter(|&lack| lack != Lack::NotCloned);
            Ok(moves)
        };
        surveys.into_iter().zip(&samples).map(conclude).collect()
    }

    /// Whether two versions that stood at `path` at different times are of one document. The
    /// files of `commit` show what is only their template.
    pub fn is_same_document(
        &self,
        path: &Path,
        [old, new]: [BlobId; 2],
        commit: &CommitId,
    ) -> Result<bool, PastError> {
        if old == new {
            return Ok(true);
        }
        let file = DifferingFile {
            path: path.into(),
            old: Some(Stored::Blob(old)),
            new: Some(Stored::Blob(new)),
        };
        let reader = self.reader();
        let traits = reader.own_traits(&[&file], States { older: Some(commit), files: &[] })?;
        // A version that cannot be read stays in the file's log, where it is then reported.
        let is_unread = reader.lack.get().is_some_and(|&lack| lack != Lack::NotCloned);
        Ok(is_unread || matches!(traits.as_slice(), [[Some(old), Some(new)]] if new.continues(old)))
    }

    fn reader(&self) -> TraitReader<'_> {
        let Self { store, today, progress } = *self;
        TraitReader { store, today, progress, lack: OnceLock::new() }
    }
}

/// The older and the newer file of each document that has changed its place among `files`, which
/// have these `traits`.
fn pair<'f>(
    files: &[&'f DifferingFile],
    traits: &[[Option<Traits>; 2]],
) -> Vec<(&'f DifferingFile, &'f DifferingFile)> {
    let mut sides: [(Vec<_>, Vec<_>); 2] = Default::default();
    for (&file, versions) in files.iter().zip(traits) {
        let stays = match versions {
            [Some(old), Some(new)] => {
                let is_transcribed_anew =
                    || new.has_some_of(old) && has_copy_set_aside(file, files);
                new.continues(old) || new.has_half_of(old) || is_transcribed_anew()
            }
            _ => false,
        };
        // A blank form that is filled in has not moved to where the next blank one is made.
        let is_edited = file.old.is_some() && file.new.is_some();
        let may_move = |traits: &&Traits| !stays && (!is_edited || traits.is_telling());
        for (side, traits) in sides.iter_mut().zip(versions) {
            let candidate = |traits| ((file, versions), Candidate { path: &file.path, traits });
            side.extend(traits.as_ref().filter(may_move).map(candidate));
        }
    }
    let [(old_files, old), (new_files, new)] = sides;
    let files_of = |(from, to): (usize, usize)| Some((*old_files.get(from)?, *new_files.get(to)?));
    let pairs = same_documents(&old, &new).into_iter().filter_map(files_of);
    let moves = pairs.filter(|((_, from), (_, to))| !has_taken_in_doublet(to, from));
    moves.map(|((from, _), (to, _))| (from, to)).collect()
}

/// Whether an `edited` file, which now has the text of `other`, has kept its own entries. It is
/// then still the same record.
fn has_taken_in_doublet(edited: &[Option<Traits>; 2], other: &[Option<Traits>; 2]) -> bool {
    match (edited, other) {
        ([Some(old), Some(new)], [Some(other), _]) => new.has_entries_of(old, other),
        _ => false,
    }
}

/// The deleted files whose very bytes were added at another path. No version is opened for this.
fn unchanged_moves(files: &[DifferingFile]) -> Moves {
    let mut moves = Moves::default();
    // Among files with the same bytes, those that keep their names are paired first.
    for by_name in [true, false] {
        let mut deleted = HashMap::<_, VecDeque<_>>::default();
        for file in files.iter().filter(|file| file.new.is_none() && !moves.has_left(&file.path)) {
            let name = file.path.file_name().filter(|_| by_name);
            deleted.entry((&file.old, name)).or_default().push_back(file);
        }
        for file in files.iter().filter(|file| file.old.is_none()) {
            let name = file.path.file_name().filter(|_| by_name);
            if !moves.has_come_to(&file.path)
                && let Some(from) =
                    deleted.get_mut(&(&file.new, name)).and_then(VecDeque::pop_front)
            {
                moves.add(from, file);
            }
        }
    }
    moves
}

/// Whether an edited file has the very bytes that another had, or another has those that it had.
fn has_passed_on_a_version(files: &[DifferingFile]) -> bool {
    let changed = || files.iter().filter(|file| file.old != file.new);
    let holders: HashMap<&Stored, _> =
        changed().filter_map(|file| Some((file.old.as_ref()?, file))).collect();
    changed().any(|to| {
        let from = to.new.as_ref().and_then(|new| holders.get(new));
        from.is_some_and(|from| {
            (from.new.is_some() || to.old.is_some()) && has_tei_extension(&to.path)
        })
    })
}

/// Whether a file was added under the name of `edited` and some more words, as in `a old.xml`. That
/// is done before a document is transcribed anew, of which little may then be left.
fn has_copy_set_aside(edited: &DifferingFile, files: &[&DifferingFile]) -> bool {
    let own = edited.path.file_stem().unwrap_or_default().as_encoded_bytes();
    let mut added =
        files.iter().filter(|file| file.old.is_none()).filter_map(|file| file.path.file_stem());
    added.any(|name| {
        let more = name.as_encoded_bytes().strip_prefix(own);
        more.and_then(<[u8]>::first).is_some_and(|first| !first.is_ascii_alphanumeric())
    })
}

/// The files among `edited` whose names come just before and just after that of `file`.
fn neighbours<'f>(
    file: &DifferingFile,
    edited: &[&'f DifferingFile],
) -> impl Iterator<Item = &'f DifferingFile> {
    /// A key by which `9.xml` is sorted before `10.xml`.
    fn order(file: &DifferingFile) -> (usize, &[u8]) {
        let path = file.path.as_os_str();
        (path.len(), path.as_encoded_bytes())
    }
    let others = || edited.iter().copied();
    let before =
        others().filter(|other| order(other) < order(file)).max_by_key(|other| order(other));
    let after =
        others().filter(|other| order(other) > order(file)).min_by_key(|other| order(other));
    before.into_iter().chain(after)
}
