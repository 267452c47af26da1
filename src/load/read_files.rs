//! Reads many files in parallel, and reads again only what a change has touched.
//!
//! There are two rounds. The first parses each file and what it includes; the second resolves
//! pointers, by when it is known who includes whom.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::declared::{self, Declared};
use super::extract::Draft;
use super::guests::Guests;
use super::includes::{self, Guest, MAX_INCLUDE_DEPTH};
use super::outline::{Content, Outline};
use super::outlines::{KnownOutlines, Outlines};
use super::resolve::{self, Hosts, PointerIndex};
use super::{Context, Found, read};
use crate::history::{File, Index, PassedOver};
use crate::text::Text;
use crate::xml::address;

pub type PathSet = HashSet<PathBuf>;

/// How far reading has come, for another thread to show.
#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Progress {
    pub fn add_work(&self, files: usize) {
        self.total.fetch_add(files, Ordering::Relaxed);
    }

    pub fn advance(&self, files: usize) {
        self.done.fetch_add(files, Ordering::Relaxed);
    }

    /// Files read, and files to read in all.
    pub fn get(&self) -> (usize, usize) {
        (self.done.load(Ordering::Relaxed), self.total.load(Ordering::Relaxed))
    }
}

/// A file that was named outright but is not TEI.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Skipped {
    #[error("{label} is not TEI: its root element is <{root}>, outside the TEI namespace.")]
    OtherXml { label: String, root: Text },
    #[error("{0} is a link that git checked out as text. Name the file that it leads to.")]
    Link(String),
}

#[derive(Clone, Default)]
pub struct ReadFiles {
    outlines: KnownOutlines,
    files: HashMap<Arc<Path>, Arc<File>>,
    hosts: Hosts,
}

/// A file that belongs in the index.
struct Subject {
    outline: Arc<Outline>,
    label: String,
    /// For a file that is only here because it is included: the parts that are.
    taken: Option<Vec<Range<usize>>>,
}

type Drafts = HashMap<Arc<Path>, Box<Draft>>;

impl ReadFiles {
    /// Forgets the `changed` files and those that depend on them, so that they are read again.
    pub fn forget(&mut self, changed: &PathSet) {
        self.outlines.retain(|path, outline| {
            ![path].into_iter().chain(&outline.hinges_on).any(|path| changed.contains(&**path))
        });
        let mut verdicts = HashMap::default();
        let mut has_changed = |group: &Arc<[Arc<Path>]>| {
            *verdicts
                .entry(Arc::as_ptr(group))
                .or_insert_with(|| group.iter().any(|path| changed.contains(&**path)))
        };
        self.files.retain(|path, file| {
            !changed.contains(&**path) && !file.dependencies.0.iter().any(&mut has_changed)
        });
    }

    /// Every path that was read or looked for.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let mut seen = HashSet::default();
        let groups = self.files.values().flat_map(|file| &file.dependencies.0);
        let others = groups
            .filter(move |group| seen.insert(Arc::as_ptr(group)))
            .flat_map(|group| group.iter());
        self.outlines.keys().chain(others).map(|path| &**path)
    }

    /// Each file that was read, with the people that it declares.
    pub fn declared(&self) -> impl Iterator<Item = (&Path, impl Iterator<Item = Declared<'_>>)> {
        self.outlines.iter().map(|(path, outline)| (&**path, declared::in_outline(outline)))
    }

    pub fn has_id(&self, path: &Path, id: &str) -> bool {
        self.outlines.get(path).is_some_and(|outline| outline.anchors.named(id).next().is_some())
    }

    /// The file that includes `path`.
    pub fn host_of(&self, path: &Path) -> Option<&Path> {
        self.hosts.get(path).map(|(host, _)| &**host)
    }

    /// Whether `path` was read and turned out not to be XML at all.
    pub fn is_not_xml(&self, path: &Path) -> bool {
        self.outlines.get(path).is_some_and(|outline| outline.content == Content::NotXml)
    }

    /// The list of people that has most of `ids`, and which of them it has.
    pub fn likeliest_roster<'a>(&self, ids: &BTreeSet<&'a str>) -> Option<(&Path, Vec<&'a str>)> {
        let known = |outline: &Outline| -> Vec<_> {
            outline
                .anchors
                .all
                .iter()
                .filter_map(|anchor| ids.get(anchor.key.as_str()).copied())
                .collect()
        };
        let rosters = self.outlines.values().filter(|outline| outline.is_roster);
        let candidates = rosters
            .map(|roster| (&*roster.path, known(roster)))
            .filter(|(_, known)| !known.is_empty());
        candidates.max_by_key(|(path, known)| (known.len(), std::cmp::Reverse(*path)))
    }

    /// The index of the files `found`. `finish` sees each file that had to be read.
    pub fn load(
        &mut self,
        found: &[Found],
        context: &Context,
        progress: &Progress,
        finish: impl Fn(&mut File) + Sync,
    ) -> (Index, Vec<Skipped>) {
        let guests = &Guests::default();
        let mut drafts = self.parse_all(found, context, guests, progress);
        let (subjects, skipped, hosts) = self.subjects(found, context);
        self.files.retain(|path, _| self.hosts.get(path) == hosts.get(path));
        self.hosts = hosts;

        let unread =
            subjects.iter().filter(|subject| !self.files.contains_key(&subject.outline.path));
        let work: Vec<_> =
            unread.map(|subject| (subject, drafts.remove(&subject.outline.path))).collect();
        let outlines = Outlines::new(&self.outlines, context, guests);
        let pointer_index = PointerIndex::new(&outlines, &self.hosts);
        let resolve = |(subject, draft): (&Subject, Option<Box<Draft>>)| {
            let path = &subject.outline.path;
            // A draft is used up by resolving, so a file whose neighbour changed is parsed again.
            let mut draft =
                draft.map_or_else(|| read::read(path, context, guests).1, |draft| *draft);
            if let Some(taken) = &subject.taken {
                draft.keep_only(taken, &subject.outline.entry_offsets);
            }
            let mut file = resolve::resolve(&pointer_index, &subject.outline, draft);
            (file.path, file.label) = (path.to_path_buf(), subject.label.clone());
            finish(&mut file);
            (Arc::clone(path), Arc::new(file))
        };
        let resolved: Vec<_> = work.into_par_iter().map(resolve).collect();
        let late = outlines.into_late();
        self.outlines.extend(late.into_iter().map(|outline| (Arc::clone(&outline.path), outline)));
        self.files.extend(resolved);
        let files =
            subjects.iter().filter_map(|subject| self.files.get(&subject.outline.path).cloned());
        (Index { files: files.collect(), passed_over: self.passed_over(found) }, skipped)
    }

    fn passed_over(&self, found: &[Found]) -> PassedOver {
        let mut passed_over = PassedOver::default();
        for outline in found.iter().filter_map(|found| self.outlines.get(&*found.path)) {
            match &outline.content {
                _ if self.files.contains_key(&outline.path) => {}
                Content::OtherXml(root) => *passed_over.roots.entry(root.clone()).or_default() += 1,
                Content::Link => passed_over.links += 1,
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
        guests: &Guests,
        progress: &Progress,
    ) -> Drafts {
        let mut drafts = Drafts::default();
        for (found, cause) in
            found.iter().filter_map(|found| Some((found, found.unlisted.as_ref()?)))
        {
            let message = format!("The folder cannot be read: {cause}.");
            let help = "Make it readable, or exclude it in teilog.toml.";
            self.keep(
                boxed(read::unread(&Arc::from(&*found.path), Content::Refused, message, help)),
                &mut drafts,
            );
        }
        let rosters =
            context.config.naming.people.iter().map(|path| address::normalise(path).into());
        let new = found.iter().filter(|found| !self.outlines.contains_key(&*found.path));
        let mut wanted: Vec<Arc<Path>> =
            new.map(|found| Arc::from(&*found.path)).chain(rosters).collect();
        for _ in 0..=MAX_INCLUDE_DEPTH + 1 {
            let mut seen = HashSet::default();
            wanted
                .retain(|path| !self.outlines.contains_key(path) && seen.insert(Arc::clone(path)));
            progress.add_work(wanted.len());
            self.outlines.reserve(wanted.len());
            drafts.reserve(wanted.len());
            let parse = |path| {
                let read = boxed(read::read(path, context, guests));
                progress.advance(1);
                read
            };
            for read in wanted.par_iter().map(parse).collect::<Vec<_>>() {
                self.keep(read, &mut drafts);
            }
            let included = self
                .outlines
                .values()
                .flat_map(|outline| &outline.includes)
                .flat_map(|include| &include.path);
            wanted = included.filter(|path| !self.outlines.contains_key(*path)).cloned().collect();
            if wanted.is_empty() {
                break;
            }
        }
        drafts
    }

    fn keep(&mut self, (outline, draft): (Arc<Outline>, Box<Draft>), drafts: &mut Drafts) {
        drafts.insert(Arc::clone(&outline.path), draft);
        self.outlines.insert(Arc::clone(&outline.path), outline);
    }

    /// The TEI files among those found, followed by the files that they bring in.
    fn subjects(&self, found: &[Found], context: &Context) -> (Vec<Subject>, Vec<Skipped>, Hosts) {
        let (mut subjects, mut skipped) = (Vec::with_capacity(found.len()), Vec::new());
        for (found, outline) in
            found.iter().filter_map(|found| Some((found, self.outlines.get(&*found.path)?)))
        {
            match &outline.content {
                Content::OtherXml(root) if found.is_named => {
                    skipped
                        .push(Skipped::OtherXml { label: found.label.clone(), root: root.clone() });
                }
                Content::Link if found.is_named => skipped.push(Skipped::Link(found.label.clone())),
                Content::OtherXml(_) | Content::Link => {}
                _ => subjects.push(Subject {
                    outline: Arc::clone(outline),
                    label: found.label.clone(),
                    taken: None,
                }),
            }
        }
        let hosts = self.bring_in(&mut subjects, context);
        (subjects, skipped, hosts)
    }

    /// Adds the included files that have entries to list, and the included files and rosters that
    /// are broken, since they leave pointers unchecked. Returns who includes whom.
    fn bring_in(&self, subjects: &mut Vec<Subject>, context: &Context) -> Hosts {
        let listed: HashSet<_> =
            subjects.iter().map(|subject| Arc::as_ptr(&subject.outline)).collect();
        let is_broken = |outline: &Outline| {
            !outline.is_whole && !matches!(outline.content, Content::Missing | Content::Link)
        };
        let (mut hosts, mut extra) = (Hosts::default(), BTreeMap::new());
        let mut bring = |outline: &Arc<Outline>, taken: Range<usize>, from: &Subject| {
            if !listed.contains(&Arc::as_ptr(outline))
                && (outline.has_entries_in(&taken) || is_broken(outline))
            {
                let way = address::seen_from(&from.outline.path, &outline.path);
                let label =
                    address::beside(Path::new(&from.label), &way).to_string_lossy().into_owned();
                let subject = Subject { outline: Arc::clone(outline), label, taken: None };
                extra
                    .entry(Arc::clone(&outline.path))
                    .or_insert(subject)
                    .taken
                    .get_or_insert_default()
                    .push(taken);
            }
        };
        let documents = subjects.iter().map(|subject| &subject.outline);
        includes::walk(
            documents,
            |path| self.outlines.get(path).cloned(),
            |inclusion| {
                let (Guest::New(part), Some(subject)) =
                    (inclusion.guest, subjects.get(inclusion.document))
                else {
                    return false;
                };
                let host = (Arc::clone(&inclusion.host.path), inclusion.number);
                hosts.entry(Arc::clone(&part.outline.path)).or_insert(host);
                bring(&part.outline, part.extent.clone(), subject);
                true
            },
        );
        let rosters = context
            .config
            .naming
            .people
            .iter()
            .filter_map(|path| self.outlines.get(&*address::normalise(path)));
        if let Some(first) = subjects.first() {
            rosters.for_each(|roster| bring(roster, 0..0, first));
        }
        subjects.extend(extra.into_values());
        hosts
    }
}

fn boxed((outline, draft): (Outline, Draft)) -> (Arc<Outline>, Box<Draft>) {
    (Arc::new(outline), Box::new(draft))
}
