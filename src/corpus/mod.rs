//! The files of one run, read and checked.
//!
//! A [`Request`] says what the user asked for, and opening it gives a [`Corpus`]. A corpus can make
//! a variant of itself in which some files differ, and reads only what those affect. That serves
//! trial edits and old commits. A [`LiveCorpus`] uses the same means to follow changes on disk.

mod live;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use crate::config::{self, Config, ConfigError};
use crate::files::{self, Context, Found, PathSet, Progress, Root, has_tei_extension};
use crate::history::{File, Index};
use crate::load::{FileCache, Skipped};
use crate::rules::{self, Habits};

pub use crate::load::history_in;
pub use live::{LiveCorpus, Reread};

#[derive(Clone)]
pub struct Corpus {
    pub roots: Vec<Root>,
    pub context: Context,
    pub index: Index,
    /// Files that were named but are not TEI.
    pub skipped: Vec<Skipped>,
    /// Which way the lists run. It is worked out only if some list is out of order or in conflict.
    habits: Option<Arc<Habits>>,
    found: Vec<Found>,
    cache: FileCache,
}

/// What the user asked to have read.
#[derive(Clone)]
pub struct Request {
    pub roots: Vec<Root>,
    pub context: Context,
    /// How `context` got its configuration, for reading that again.
    pub options: config::Options,
    /// The root that stands for standard input, until that has been read.
    pub stdin: Option<PathBuf>,
}

impl Request {
    pub fn open(&mut self, progress: &Progress) -> Corpus {
        if let Some(path) = self.stdin.take() {
            let mut bytes = Vec::new();
            // One byte past the limit is enough for the overlay to refuse it.
            let read = io::stdin().take(files::MAX_FILE_SIZE + 1).read_to_end(&mut bytes);
            self.context.overlay.put(path, read.ok().map(|_| bytes.into()));
        }
        Corpus::open(self.roots.clone(), self.context.clone(), progress)
    }

    pub fn reconfigure(&mut self) -> Result<(), ConfigError> {
        let path = Self::start(&self.roots).join(config::FILE_NAME);
        let overlay = &self.context.overlay;
        self.context.config = match overlay.is_in_memory().then(|| overlay.read(&path)) {
            Some(Ok(bytes)) => Config::parse(&bytes, &path, self.options.profile, &|_| true)?,
            _ => self.options.load(Self::start(&self.roots), overlay)?,
        };
        Ok(())
    }

    /// Where the search for a configuration starts.
    pub fn start(roots: &[Root]) -> &Path {
        roots.first().map_or(Path::new("."), Root::folder)
    }
}

/// There is nothing to show or check.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct NoTei(String);

impl Corpus {
    pub fn open(roots: Vec<Root>, context: Context, progress: &Progress) -> Self {
        Self::of(files::walk(&roots, &context.config), roots, context, progress)
    }

    pub fn of(found: Vec<Found>, roots: Vec<Root>, context: Context, progress: &Progress) -> Self {
        let mut corpus = Self::unloaded(found, roots, context);
        corpus.load(progress);
        corpus
    }

    fn unloaded(found: Vec<Found>, roots: Vec<Root>, context: Context) -> Self {
        let (index, skipped, cache) = Default::default();
        Self { roots, context, index, skipped, habits: None, found, cache }
    }

    fn load(&mut self, progress: &Progress) {
        let (context, habits) = (&self.context, self.habits.as_deref());
        (self.index, self.skipped) =
            self.cache.load(&self.found, context, progress, |file| check(file, context, habits));
        self.learn_habits();
    }

    /// The first time that it matters how most lists run, finds that out, and checks the files
    /// again on which it has a bearing.
    fn learn_habits(&mut self) {
        let files = &mut self.index.files;
        if self.habits.is_some() || !files.iter().any(|file| rules::may_depend_on_habit(file)) {
            return;
        }
        let habits = Habits::of(files.par_iter().map(|file| &**file));
        let affected = files.par_iter_mut().filter(|file| rules::is_affected_by(&habits, file));
        for file in affected.collect::<Vec<_>>() {
            let mut again = File { findings: Vec::new(), ..File::clone(file) };
            check(&mut again, &self.context, Some(&habits));
            *file = Arc::new(again);
            self.cache.replace(file);
        }
        self.habits = Some(Arc::new(habits));
    }

    /// Whether it was enough to read this one file again.
    fn refresh_alone(&mut self, path: &Path) -> bool {
        let (context, habits) = (&self.context, self.habits.as_deref());
        let Some(old) = self.cache.file(path) else { return false };
        let slot = self.index.files.iter_mut().find(|file| Arc::ptr_eq(file, old));
        let Some(slot) = slot else { return false };
        let new = self.cache.read_again(path, context, |file| check(file, context, habits));
        let Some(new) = new else { return false };
        *slot = new;
        if rules::may_depend_on_habit(slot) {
            self.learn_habits();
        }
        true
    }

    /// Files that were not asked for, but lie in the same folders as the files that were named.
    pub fn neighbours(&self) -> Vec<Arc<File>> {
        const MOST_FOLDERS: usize = 4;
        const MOST_IN_FOLDER: usize = 100;
        let is_on_disk = |root: &&Root| self.context.overlay.is_on_disk(&root.path);
        let mut named: Vec<_> =
            self.roots.iter().filter(|root| !root.is_folder).filter(is_on_disk).collect();
        named.dedup_by(|one, other| one.folder() == other.folder());
        let beside = |root: &&Root| files::beside(&root.path, MOST_IN_FOLDER, &self.context.config);
        let mut roots: Vec<_> = named.iter().take(MOST_FOLDERS).flat_map(beside).collect();
        roots.retain(|root| self.cache.file(&root.path).is_none());
        let mut files = Self::open(roots, self.context.clone(), &Progress::default()).index.files;
        files.retain(|file| self.cache.file(&file.path).is_none());
        files
    }

    /// Takes in changes to files and folders, reading only those files and their dependants.
    pub fn refresh(&mut self, mut changed: PathSet, progress: &Progress) {
        if changed.len() == 1 && changed.iter().all(|path| self.refresh_alone(path)) {
            return;
        }
        let known: PathSet = self
            .found
            .iter()
            .filter(|found| changed.contains(&found.path))
            .map(|found| found.path.clone())
            .collect();
        if !changed.iter().all(|path| known.contains(path) && path.is_file()) {
            self.found = files::walk(&self.roots, &self.context.config);
            // A folder that comes or goes is reported without the files in it.
            let within = self
                .cache
                .paths()
                .filter(|path| path.ancestors().skip(1).any(|folder| changed.contains(folder)));
            let within: Vec<_> = within.map(Path::to_owned).collect();
            changed.extend(within);
        }
        self.cache.forget(&changed);
        self.load(progress);
    }

    /// The same corpus in another state, where only `changed` differ and `found` are its files.
    pub fn variant(&self, context: Context, changed: &PathSet, found: Vec<Found>) -> Self {
        let is_named_alike = context.config.naming == self.context.config.naming;
        let mut cache = if is_named_alike { self.cache.clone() } else { FileCache::default() };
        cache.forget(changed);
        let mut variant = Self::unloaded(found, self.roots.clone(), context);
        (variant.cache, variant.habits) = (cache, self.habits.clone());
        variant.load(&Progress::default());
        variant
    }

    /// What the corpus would be if these files had these bytes.
    pub fn trial(&self, contents: impl Iterator<Item = (PathBuf, Arc<[u8]>)>) -> Self {
        let (mut context, mut changed) = (self.context.clone(), PathSet::default());
        for (path, bytes) in contents {
            context.overlay.put(path.clone(), Some(bytes));
            changed.insert(path);
        }
        self.variant(context, &changed, self.found.clone())
    }

    /// The `teilog.toml` in force, or where one would be found.
    pub fn config_path(&self) -> PathBuf {
        self.context
            .config
            .path
            .clone()
            .unwrap_or_else(|| Request::start(&self.roots).join(config::FILE_NAME))
    }

    /// The files that the roots led to, TEI or not.
    pub fn found(&self) -> &[Found] {
        &self.found
    }

    /// Every path that was read or looked for, the configuration's included.
    pub fn sources(&self) -> impl Iterator<Item = &Path> {
        self.cache.paths().chain(self.context.config.path.as_deref())
    }

    /// Whether writing to `path` would replace a file that was read, or any XML file.
    pub fn is_source(&self, path: &Path) -> bool {
        let is_it = |real: PathBuf| {
            has_tei_extension(&real)
                || self.sources().any(|source| {
                    source == real
                        || (source.is_symlink()
                            && dunce::canonicalize(source).is_ok_and(|own| own == real))
                })
        };
        dunce::canonicalize(path).is_ok_and(is_it)
    }

    /// Whether `file`, or a file that it includes or points into, has this id.
    pub fn has_id_within(&self, file: &File, id: &str) -> bool {
        let mut paths = file.dependencies.iter().chain([&*file.path]);
        paths.any(|path| self.cache.has_id(path, id))
    }

    pub fn cache(&self) -> &FileCache {
        &self.cache
    }

    /// Fails, with the reason, unless at least one file is or may be TEI.
    pub fn require_tei(&self) -> Result<(), NoTei> {
        let files = &self.index.files;
        if files.iter().any(|file| !self.cache.is_not_xml(&file.path)) {
            return Ok(());
        }
        let unread = files.iter().flat_map(|file| {
            file.faults.iter().map(|fault| format!("{}: {}", file.label, fault.message))
        });
        let mut reasons: Vec<_> =
            self.skipped.iter().map(Skipped::to_string).chain(unread).take(5).collect();
        if self.roots.iter().any(|root| root.is_folder) {
            let folders =
                self.roots.iter().filter(|root| root.is_folder).map(|root| root.path.display());
            reasons.insert(0, format!(
                "No TEI file was found in {}. teilog reads .xml, .tei and .odd files, except hidden ones and those that \
                 .gitignore or teilog.toml leaves out. To try it on an example, run: teilog --demo",
                crate::text::either(folders)
            ));
            reasons.extend(self.index.unread());
        }
        Err(NoTei(reasons.join(" ")))
    }
}

fn check(file: &mut File, context: &Context, habits: Option<&Habits>) {
    let habit = habits.map(|habits| habits.around(file)).unwrap_or_default();
    file.add_findings(rules::check(file, &context.config, context.today, habit));
}
