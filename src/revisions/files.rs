//! Which versions of which files are to be compared.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::compare::VersionPair;
use super::error::PastError;
use super::identity::{Identity, Moves};
use super::spelling::PlaceOnDisk;
use super::store::VersionStore;
use super::traits::States;
use crate::config::Config;
use crate::files::{self, Context, Found, Overlay, Progress, Root};
use crate::git::{CommitId, DifferingFile, Present, Stored};

/// The files that may differ between two states, and which of them have moved.
#[derive(Default)]
pub struct Differences {
    pub files: Vec<DifferingFile>,
    pub moves: Moves,
}

impl Differences {
    /// Between the commit `older`, or else nothing at all, and `present`.
    pub fn between(
        store: &VersionStore,
        older: Option<&CommitId>,
        present: &Present,
        today: &Overlay,
        progress: &Progress,
    ) -> Result<Self, PastError> {
        let files = store.differing_files(older, present)?;
        let moves = Identity { store, today, progress }.moves(States { older, files: &files })?;
        Ok(Self { files, moves })
    }

    /// All the TEI files of the newer state, wherever they are. They have no labels.
    pub fn all_pairs(&self) -> Vec<VersionPair> {
        let files = self
            .files
            .iter()
            .filter(|file| file.new.is_some() && files::has_tei_extension(&file.path));
        let pair = |DifferingFile { path, old, new }: &DifferingFile| VersionPair {
            path: path.to_path_buf(),
            old: self.moves.before(path, old.clone()).map(|(_, old)| old),
            new: new.clone(),
            ..VersionPair::default()
        };
        files.map(pair).collect()
    }

    /// The files that `roots` lead to, by their paths. One may have moved there from elsewhere.
    pub fn pairs(&self, store: &VersionStore, roots: &[Root], config: &Config) -> Vec<VersionPair> {
        let places: Vec<_> = roots.iter().map(|root| PlaceOnDisk::new(&root.path)).collect();
        let asked_for = |in_git: &Path| {
            let respelt =
                || places.iter().find_map(|place| found(&place.respell(in_git)?, roots, config));
            found(in_git, roots, config).or_else(respelt)
        };
        let stays_asked_for: foldhash::HashSet<_> = self
            .moves
            .all()
            .filter(|(_, to)| asked_for(to).is_some())
            .map(|(from, _)| from)
            .collect();
        let mut pairs = Vec::new();
        for DifferingFile { path, old, new } in &self.files {
            let Some(Found { path: as_typed, label, is_named, .. }) = asked_for(path) else {
                continue;
            };
            let pair = |old, old_label, new| VersionPair {
                path: as_typed.clone(),
                label: label.clone(),
                old_label,
                old,
                new,
                is_named,
                ..VersionPair::default()
            };
            let is_replaced = self.moves.has_left(path) || self.moves.has_come_to(path);
            if !is_replaced {
                pairs.push(pair(old.clone(), None, new.clone()));
                continue;
            }
            if old.is_some() && !stays_asked_for.contains(&**path) {
                pairs.push(pair(old.clone(), None, None));
            }
            if new.is_some() {
                let (from, old) = self.moves.before(path, None).unzip();
                let label = |from: &Path| {
                    asked_for(from).map_or_else(|| store.name_of(from), |found| found.label)
                };
                pairs.push(pair(old, from.as_deref().map(label), new.clone()));
            }
        }
        pairs.sort_by(|one, other| one.path.cmp(&other.path));
        pairs
    }
}

/// `None` if no root leads to `path`.
pub(super) fn found(path: &Path, roots: &[Root], config: &Config) -> Option<Found> {
    match roots.iter().find(|root| root.path == path) {
        Some(root) => {
            let label = root.typed.to_string_lossy().into_owned();
            Some(Found { label, is_named: true, ..Found::unlabelled(path) })
        }
        None => Found::off_disk(path, roots, config),
    }
}

/// The files below `new`, each with the one at the same place below `old`. Either may be a file.
pub(super) fn pairs_in_folders(
    old: &Root,
    new: &Root,
    context: &Context,
    progress: &Progress,
) -> Result<Vec<VersionPair>, PastError> {
    let file = |path: PathBuf| path.is_file().then_some(Stored::File(path));
    let within = |folder: &Root, other: &Root| match other.path.file_name() {
        Some(name) if folder.is_folder => folder.path.join(name),
        _ => folder.path.clone(),
    };
    let mut versions = BTreeMap::new();
    if old.is_folder && new.is_folder {
        for root in [old, new] {
            for found in files::walk(std::slice::from_ref(root), &context.config) {
                let below = found.path.strip_prefix(&root.path).unwrap_or(&found.path);
                let path = new.path.join(below);
                versions.insert(path.clone(), (file(old.path.join(below)), file(path)));
            }
        }
    } else {
        let path = within(new, old);
        versions
            .insert(path.clone(), (Some(Stored::File(within(old, new))), Some(Stored::File(path))));
    }
    let files: Vec<_> = versions
        .into_iter()
        .map(|(path, (old, new))| DifferingFile { path: path.into(), old, new })
        .collect();
    let (store, today) = (&VersionStore::None, &context.overlay);
    let moves = Identity { store, today, progress }.moves(States { older: None, files: &files })?;
    Ok(Differences { files, moves }.pairs(store, std::slice::from_ref(new), &context.config))
}
