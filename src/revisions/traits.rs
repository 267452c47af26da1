//! Opening versions for their traits, by which `identity` tells one document from another.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use foldhash::HashSet;
use rayon::prelude::*;

use super::error::{PastError, VersionError};
use super::store::VersionStore;
use super::versions::OpenVersion;
use crate::diff::{Template, Traits};
use crate::files::{Overlay, Progress, has_tei_extension};
use crate::git::{CommitId, DifferingFile, Lack, Stored};

/// This many other files of the folder are opened, to learn what is only their template.
const SIBLINGS: usize = 8;
const VERSIONS_AT_ONCE: usize = 256;

/// One version, and the path at which it stands.
type Placed<'a> = (&'a Path, &'a Stored);

/// Two states of the files.
#[derive(Clone, Copy)]
pub struct States<'a> {
    /// The older one, if it is a commit.
    pub older: Option<&'a CommitId>,
    /// All the files that differ between them.
    pub files: &'a [DifferingFile],
}

pub struct TraitReader<'a> {
    pub store: &'a VersionStore,
    pub today: &'a Overlay,
    pub progress: &'a Progress,
    /// Why the store could not give some version of the files that were asked about.
    pub lack: OnceLock<Lack>,
}

impl TraitReader<'_> {
    /// The older and the newer traits of each of `files`, without those of their template. Where
    /// the older state is no commit, its other files show what that is.
    pub fn own_traits(
        &self,
        files: &[&DifferingFile],
        states: States<'_>,
    ) -> Result<Vec<[Option<Traits>; 2]>, PastError> {
        let first = files.iter().find(|file| file.old.is_some()).map(|file| &*file.path);
        let mut siblings: Vec<(Arc<Path>, Stored)> = match states.older.zip(first) {
            Some((commit, first)) => {
                let listed = self.store.files_in(commit, first.parent())?.into_iter();
                listed.map(|(path, id)| (path.into(), Stored::Blob(id))).collect()
            }
            None => states
                .files
                .iter()
                .filter_map(|file| Some((Arc::clone(&file.path), file.old.clone()?)))
                .collect(),
        };
        let compared: HashSet<&Path> = files.iter().map(|file| &*file.path).collect();
        siblings.retain(|(path, _)| has_tei_extension(path) && !compared.contains(&**path));
        let place = siblings.partition_point(|(path, _)| Some(&**path) < first);
        let start = place.saturating_sub(SIBLINGS / 2).min(siblings.len().saturating_sub(SIBLINGS));
        let nearest =
            siblings.iter().skip(start).take(SIBLINGS).map(|(path, stored)| (&**path, stored));

        let siblings =
            Self { lack: OnceLock::new(), ..*self }.traits_of(&Vec::from_iter(nearest))?;
        let mut traits = self.traits_of_files(files)?;
        let of_files = traits.iter().map(|versions| versions.each_ref().map(Option::as_ref));
        let template =
            Template::of(of_files.chain(siblings.iter().map(|only| [only.as_ref(), None])));
        traits.iter_mut().flatten().flatten().for_each(|traits| template.take_out_of(traits));
        Ok(traits)
    }

    /// The traits of the older and the newer version of each file.
    pub fn traits_of_files(
        &self,
        files: &[&DifferingFile],
    ) -> Result<Vec<[Option<Traits>; 2]>, PastError> {
        let versions = files
            .iter()
            .flat_map(|file| file.old.iter().chain(&file.new).map(|stored| (&*file.path, stored)));
        let mut traits = self.traits_of(&Vec::from_iter(versions))?.into_iter();
        let mut next = |stored: &Option<Stored>| stored.as_ref().and_then(|_| traits.next()?);
        Ok(files.iter().map(|file| [next(&file.old), next(&file.new)]).collect())
    }

    /// A version that cannot be read has none, and so is taken for no other.
    fn traits_of(&self, versions: &[Placed<'_>]) -> Result<Vec<Option<Traits>>, PastError> {
        let mut traits = Vec::with_capacity(versions.len());
        let mut fetched = self.store.fetch(versions.to_vec(), self.today)?;
        while traits.len() < versions.len() {
            self.progress.go_on()?;
            let portion: Vec<_> =
                fetched.by_ref().take(VERSIONS_AT_ONCE).collect::<Result<_, _>>()?;
            traits.par_extend(portion.into_par_iter().map(|bytes| {
                if let Err(VersionError::Lacking(lack)) = bytes {
                    _ = self.lack.set(lack);
                }
                let version = OpenVersion::new(&bytes.ok()?);
                version.require_comparable().ok().map(|()| Traits::of(version.tokens()))
            }));
        }
        Ok(traits)
    }
}
