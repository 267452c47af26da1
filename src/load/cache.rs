//! Reads many files in parallel, and reads again only what a change has touched.
//!
//! There are two rounds. The first parses each file and what it includes; the second resolves
//! pointers, by when it is known who includes whom.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::declared;
use super::extract::UnresolvedFile;
use super::included_files::IncludedFiles;
use super::includes::MAX_INCLUDE_DEPTH;
use super::outline::{FileContent, Include, Outline};
use super::outlines::{KnownOutlines, Outlines};
use super::path_map::PathMap;
use super::read;
use super::resolve::{self, Includers, PointerIndex};
use super::subjects::{Skipped, Subject, subjects};
use crate::files::{Context, Found, PathSet, Progress};
use crate::history::{Declared, File, Index, PassedOver};
use crate::xml::address;

#[derive(Clone, Default)]
pub struct FileCache {
    outlines: KnownOutlines,
    files: PathMap<Arc<File>>,
    includers: Includers,
    /// The files that others have depended on, other than by including them.
    consulted: PathMap<()>,
}

type UnresolvedFiles = PathMap<Box<UnresolvedFile>>;

impl FileCache {
    /// Forgets the `changed` files and those that depend on them, so that they are read again.
    pub fn forget(&mut self, changed: &PathSet) {
        let changed: HashSet<_> =
            changed.iter().map(|path| address::normalise(path).into_os_string()).collect();
        let is_changed = |path: &Path| changed.contains(path.as_os_str());
        self.outlines.retain(|path, outline| {
            !is_changed(path)
                && !outline.checked_includes.iter().any(|included| is_changed(included))
        });
        let mut verdicts = HashMap::default();
        let mut has_changed = |group: &Arc<[Arc<Path>]>| {
            *verdicts
                .entry(Arc::as_ptr(group))
                .or_insert_with(|| group.iter().any(|path| is_changed(path)))
        };
        self.files.retain(|path, file| {
            !is_changed(path) && !file.dependencies.0.iter().any(&mut has_changed)
        });
    }

    /// Reads just one file again, which is enough after most saves. `None` if it is not enough:
    /// another file depends on this one, it is no longer TEI, or its includes have changed.
    pub fn read_again(
        &mut self,
        path: &Path,
        context: &Context,
        finish: impl Fn(&mut File) + Sync,
    ) -> Option<Arc<File>> {
        let old = self.outlines.get(path)?;
        let label = self.files.get(path)?.label.clone();
        let is_roster =
            context.config.naming.people.iter().any(|roster| address::normalise(roster) == path);
        if is_roster || self.includers.has(path) || self.consulted.has(path) {
            return None;
        }
        let included_files = &IncludedFiles::default();
        let (new, unresolved) = boxed(read::read(&old.path, context, included_files));
        let named =
            |outline| <[Include]>::iter(outline).map(|include| (&include.path, &include.id));
        if new.content != FileContent::Tei || named(&old.includes).ne(named(&new.includes)) {
            return None;
        }
        self.outlines.insert(&new.path, Arc::clone(&new));
        let subject = Subject { outline: new, label, taken: None };
        self.resolve(vec![(&subject, Some(unresolved))], context, included_files, finish);
        self.files.get(path).cloned()
    }

    /// Every path that was read or looked for.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let mut seen = HashSet::default();
        let groups = self.files.values().flat_map(|file| &file.dependencies.0);
        let others = groups
            .filter(move |group| seen.insert(Arc::as_ptr(group)))
            .flat_map(|group| group.iter());
        self.outlines.values().map(|outline| &outline.path).chain(others).map(|path| &**path)
    }

    /// Each file that was read, with the people that it declares.
    pub fn declared(&self) -> impl Iterator<Item = (&Path, impl Iterator<Item = Declared<'_>>)> {
        self.outlines.values().map(|outline| (&*outline.path, declared::in_outline(outline)))
    }

    pub fn has_id(&self, path: &Path, id: &str) -> bool {
        self.outlines.get(path).is_some_and(|outline| outline.anchors.named(id).next().is_some())
    }

    pub fn file(&self, path: &Path) -> Option<&Arc<File>> {
        self.files.get(path)
    }

    /// Puts `file` in the place of the one that was read from its path.
    pub fn replace(&mut self, file: &Arc<File>) {
        self.files.insert(&Arc::from(&*file.path), Arc::clone(file));
    }

    /// The file that includes `path`.
    pub fn includer_of(&self, path: &Path) -> Option<&Path> {
        self.includers.get(path).map(|includer| &*includer.path)
    }

    /// Whether `path` was read and turned out not to be XML at all.
    pub fn is_not_xml(&self, path: &Path) -> bool {
        self.outlines.get(path).is_some_and(|outline| outline.content == FileContent::NotXml)
    }

    /// The list of people that has most of `ids`, and which of them it has.
    pub fn likeliest_roster<'a>(&self, ids: &BTreeSet<&'a str>) -> Option<(&Path, Vec<&'a str>)> {
        let known = |outline: &Outline| -> Vec<_> {
            ids.iter().copied().filter(|id| outline.lists_person(id)).collect()
        };
        let rosters = self.outlines.values().filter(|outline| outline.is_roster());
        let candidates = rosters
            .map(|roster| (&*roster.path, known(roster)))
            .filter(|(_, known)| !known.is_empty());
        candidates.max_by_key(|(path, known)| (known.len(), std::cmp::Reverse(*path)))
    }

    /// The index of the files `found`. `finish` is called on each file that was not in the cache.
    pub fn load(
        &mut self,
        found: &[Found],
        context: &Context,
        progress: &Progress,
        finish: impl Fn(&mut File) + Sync,
    ) -> (Index, Vec<Skipped>) {
        let included_files = &IncludedFiles::default();
        let mut unresolved_files = self.parse_all(found, context, included_files, progress);
        let (subjects, skipped, includers) = subjects(&self.outlines, found, context);
        self.files.retain(|path, _| self.includers.get(path) == includers.get(path));
        self.includers = includers;

        let unread = subjects.iter().filter(|subject| !self.files.has(&subject.outline.path));
        let work: Vec<_> = unread
            .map(|subject| (subject, unresolved_files.remove(&subject.outline.path)))
            .collect();
        self.resolve(work, context, included_files, finish);

        let files =
            subjects.iter().filter_map(|subject| self.files.get(&subject.outline.path).cloned());
        (
            Index {
                files: files.collect(),
                passed_over: self.passed_over(found),
                ..Index::default()
            },
            skipped,
        )
    }

    fn resolve<'a>(
        &mut self,
        work: Vec<(&'a Subject, Option<Box<UnresolvedFile>>)>,
        context: &Context,
        included_files: &IncludedFiles,
        finish: impl Fn(&mut File) + Sync,
    ) {
        let outlines = Outlines::new(&self.outlines, context, included_files);
        let pointer_index = PointerIndex::new(&outlines, &self.includers);
        let resolve = |(subject, unresolved): (&'a Subject, Option<Box<UnresolvedFile>>)| {
            let path = &subject.outline.path;
            // Resolving uses up what was extracted, so a file whose dependency changed is parsed again.
            let parse_again = || read::read(path, context, included_files).1;
            let mut unresolved = unresolved.map_or_else(parse_again, |unresolved| *unresolved);
            if let Some(taken) = &subject.taken {
                unresolved.keep_only(taken, &subject.outline.entry_offsets);
            }
            let mut file = resolve::resolve(&pointer_index, &subject.outline, unresolved);
            file.path = path.to_path_buf();
            file.label = subject.label.clone();
            finish(&mut file);
            (path, Arc::new(file))
        };
        let resolved: Vec<_> = work.into_par_iter().map(resolve).collect();
        for late in outlines.into_late() {
            self.outlines.insert(&late.path, Arc::clone(&late));
        }
        self.files.reserve(resolved.len());
        let mut seen = HashSet::default();
        for (path, file) in resolved {
            for group in &file.dependencies.0 {
                // A group that starts with the file itself is its own document with its includes.
                let is_own = group.first().is_some_and(|first| Arc::ptr_eq(first, path));
                if !is_own && seen.insert(Arc::as_ptr(group)) {
                    for other in group.iter() {
                        self.consulted.insert(other, ());
                    }
                }
            }
            self.files.insert(path, file);
        }
    }

    fn passed_over(&self, found: &[Found]) -> PassedOver {
        let mut passed_over = PassedOver::default();
        for outline in found.iter().filter_map(|found| self.outlines.get(&found.path)) {
            match &outline.content {
                FileContent::Tei => {}
                _ if self.files.has(&outline.path) => {}
                FileContent::OtherXml(root) => {
                    *passed_over.roots.entry(root.clone()).or_default() += 1
                }
                FileContent::Link => passed_over.links += 1,
                _ => {}
            }
        }
        passed_over
    }

    /// Parses what is not known yet: the files found, the rosters, and level by level their includes.
    fn parse_all(
        &mut self,
        found: &[Found],
        context: &Context,
        included_files: &IncludedFiles,
        progress: &Progress,
    ) -> UnresolvedFiles {
        let mut unresolved_files = UnresolvedFiles::default();
        for found in found {
            let Some(cause) = &found.unlisted else { continue };
            let message = format!("The folder cannot be read: {cause}.");
            let help = "Make it readable, or exclude it in teilog.toml.";
            let unread =
                read::unread(&Arc::from(&*found.path), FileContent::Refused, message, help);
            self.keep(boxed(unread), &mut unresolved_files);
        }
        let rosters =
            context.config.naming.people.iter().map(|path| address::normalise(path).into());
        let new = found.iter().filter(|found| !self.outlines.has(&found.path));
        let mut wanted: Vec<Arc<Path>> =
            new.map(|found| Arc::from(&*found.path)).chain(rosters).collect();
        for _ in 0..=MAX_INCLUDE_DEPTH + 1 {
            let mut seen = PathMap::default();
            wanted.retain(|path| !self.outlines.has(path) && seen.insert(path, ()));
            progress.add_work(wanted.len());
            self.outlines.reserve(wanted.len());
            unresolved_files.reserve(wanted.len());
            let parse = |path| {
                let read = boxed(read::read(path, context, included_files));
                progress.advance(1);
                read
            };
            for read in wanted.par_iter().map(parse).collect::<Vec<_>>() {
                self.keep(read, &mut unresolved_files);
            }
            let includes = self.outlines.values().flat_map(|outline| &outline.includes);
            let included = includes.flat_map(|include| &include.path);
            wanted = included.filter(|path| !self.outlines.has(path)).cloned().collect();
            if wanted.is_empty() {
                break;
            }
        }
        unresolved_files
    }

    fn keep(
        &mut self,
        (outline, unresolved): (Arc<Outline>, Box<UnresolvedFile>),
        unresolved_files: &mut UnresolvedFiles,
    ) {
        unresolved_files.insert(&outline.path, unresolved);
        self.outlines.insert(&Arc::clone(&outline.path), outline);
    }
}

fn boxed((outline, unresolved): (Outline, UnresolvedFile)) -> (Arc<Outline>, Box<UnresolvedFile>) {
    (Arc::new(outline), Box::new(unresolved))
}
