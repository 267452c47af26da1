//! Following one pointer: to an id, into a file, through a prefix, or by its URL.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::suggest::{self, PointerKind};
use super::{PointerIndex, prefixes};
use crate::files::has_tei_extension;
use crate::history::{Contributor, Dependencies, Landmark, Link, Miss, MissingId};
use crate::load::document::{Document, Target};
use crate::load::outline::{FileContent, Outline};
use crate::load::outlines::Outlines;
use crate::load::pointers::pointers;
use crate::tei::TeiName;
use crate::text::Text;
use crate::xml::address;

/// How many times a pointer may be rewritten or passed on before it counts as a circle.
pub const MAX_HOPS: usize = 12;

/// The document that a pointer is written in.
#[derive(Clone)]
pub struct Origin {
    path: Arc<Path>,
    documents: Arc<[Arc<Document>]>,
}

impl Origin {
    pub fn with_id(&self, id: &str) -> Option<Target> {
        self.documents.iter().find_map(|document| document.with_id(id)).map(Target::from)
    }

    /// An `idno` may also hold a bare number, such as an ORCID without its address.
    pub fn with_ref(&self, pointer: &str, outlines: &Outlines<'_>) -> Option<Target> {
        let number = Some(Contributor::id_part(pointer))
            .filter(|id| id.len() >= 8 && pointer.contains("://"));
        let held =
            |key| self.documents.iter().find_map(|document| document.with_ref(key, outlines));
        held(pointer).or_else(|| held(number?)).map(Target::from)
    }

    /// Whether one of these pointers leads to a part of the text.
    pub fn has_part(&self, value: &str) -> bool {
        let mut anchors =
            pointers(value).filter_map(|pointer| self.with_id(pointer.strip_prefix('#')?)?.anchor);
        anchors.any(|anchor| {
            anchor.person().is_none() && !TeiName::of(&anchor.element).is_change_target()
        })
    }

    fn remote_include(&self) -> Option<Text> {
        self.documents.iter().find_map(|document| document.remote.clone())
    }

    fn is_whole(&self) -> bool {
        self.documents.iter().all(|document| document.is_whole)
    }
}

/// Follows the pointers of one file, and notes which other files that took.
pub struct Follower<'a> {
    pub index: &'a PointerIndex<'a>,
    pub home: Origin,
    lacks_namespace: bool,
    /// The paths of each document that was looked into, and the addresses of those lists.
    groups_used: Vec<Arc<[Arc<Path>]>>,
    known_groups: HashSet<*const [Arc<Path>]>,
    files_used: BTreeSet<Arc<Path>>,
}

impl<'a> Follower<'a> {
    pub fn new(
        index: &'a PointerIndex<'a>,
        outline: &Outline,
        documents: Arc<[Arc<Document>]>,
        lacks_namespace: bool,
    ) -> Self {
        let home = Origin { path: Arc::clone(&outline.path), documents: Arc::clone(&documents) };
        let mut follower = Self {
            index,
            home,
            lacks_namespace,
            groups_used: Vec::new(),
            known_groups: HashSet::default(),
            files_used: BTreeSet::new(),
        };
        for document in documents.iter() {
            follower.depend_on(document);
        }
        follower
    }

    pub fn depend_on(&mut self, document: &Document) {
        let is_just_home = matches!(&*document.paths, [only] if Arc::ptr_eq(only, &self.home.path));
        if !is_just_home && self.known_groups.insert(Arc::as_ptr(&document.paths)) {
            self.groups_used.push(Arc::clone(&document.paths));
        }
    }

    pub fn into_dependencies(self) -> Dependencies {
        let files = (!self.files_used.is_empty()).then(|| self.files_used.into_iter().collect());
        Dependencies(self.groups_used.into_iter().chain(files).collect())
    }

    /// How `path` is called in the file at hand; `None` if it is that file.
    pub fn name_of(&self, path: &Path) -> Option<Text> {
        (path != &*self.home.path).then(|| address::seen_from(&self.home.path, path).into())
    }

    /// The origin of pointers that stand in `outline`.
    pub fn origin_in(&mut self, outline: &Arc<Outline>) -> Origin {
        if outline.path == self.home.path {
            return self.home.clone();
        }
        let document = self.index.document_of(outline);
        self.depend_on(&document);
        Origin { path: Arc::clone(&outline.path), documents: [document].into() }
    }

    /// Follows a pointer of `@target` or `@change`.
    pub fn link(&mut self, pointer: &str, base: Option<&str>) -> Link {
        let home = self.home.clone();
        let as_bare_id = home.with_id(pointer);
        let leads_to = match as_bare_id {
            // TEI P4 has ids where P5 has pointers.
            Some(target) if self.lacks_namespace => Ok(target),
            _ => match (self.follow(pointer, base, &home, PointerKind::Anything, 0), as_bare_id) {
                (Err(miss), Some(meant)) if miss.is_dead() => {
                    let near = Some(self.landmark(&meant));
                    let missing = MissingId { id: pointer.into(), near, ..MissingId::default() };
                    Err(Miss::NoId(Box::new(missing)))
                }
                (followed, _) => followed,
            },
        };
        Link { pointer: pointer.into(), leads_to: leads_to.map(|target| self.landmark(&target)) }
    }

    fn landmark(&self, target: &Target) -> Landmark {
        let file = self.name_of(&target.outline.path);
        let Some(anchor) = &target.anchor else { return Landmark { file, ..Landmark::default() } };
        let element = anchor.element.clone();
        let id = anchor.key.clone();
        let text = anchor.name().into();
        Landmark { file, element, id, line: anchor.place.line, text }
    }

    pub fn follow(
        &mut self,
        pointer: &str,
        base: Option<&str>,
        from: &Origin,
        sought: PointerKind,
        hops: usize,
    ) -> Result<Target, Miss> {
        if hops > MAX_HOPS {
            return Err(Miss::Circular);
        }
        if let Some(id) = pointer.strip_prefix('#') {
            return self.by_id(id, from, sought);
        }
        let naming = &self.index.outlines.context.config.naming;
        let scheme = address::scheme(pointer);
        if let Some((prefix, rest)) = scheme {
            let mut own =
                from.documents.iter().flat_map(|document| document.prefix(prefix)).peekable();
            let defined = own.peek().is_some();
            let mut unusable = None;
            for expanded in own.filter_map(|def| self.index.patterns.expand(def, rest)) {
                match expanded {
                    Err(miss @ Miss::Pattern { .. }) => unusable = unusable.or(Some(miss)),
                    expanded => return self.follow(&expanded?, base, from, sought, hops + 1),
                }
            }
            if let Some(template) = naming.prefixes.get(prefix) {
                let expanded = prefixes::fill(template, &[pointer, rest])?;
                return self.follow_configured(&expanded, from, sought, hops);
            }
            if let Some(miss) = unusable {
                return Err(miss);
            }
            if !address::is_public(prefix, rest) {
                return Err(match from.remote_include() {
                    _ if !from.is_whole() => Miss::Unread,
                    Some(include) => Miss::Unreadable(include),
                    None => Miss::Prefix { prefix: prefix.into(), defined },
                });
            }
        }
        let reference = address::join(base.unwrap_or_default(), pointer);
        let (location, id) = split_fragment(&reference);
        match address::local_path(location) {
            Some(path) => match (self.in_file(&address::beside(&from.path, &path), id, sought), id)
            {
                (Err(Miss::NoFile(sign)), Some(id))
                    if hops == 0 && !sign.contains(char::is_alphanumeric) =>
                {
                    Err(Miss::StraySign { sign, has_id: from.with_id(id).is_some() })
                }
                (found, _) => found,
            },
            None => self.by_url(&reference, from, sought, hops),
        }
    }

    /// Follows what `[prefixes]` or `[urls]` made of a pointer. Its path is relative to `teilog.toml`.
    fn follow_configured(
        &mut self,
        pointer: &str,
        from: &Origin,
        sought: PointerKind,
        hops: usize,
    ) -> Result<Target, Miss> {
        let (location, id) = split_fragment(pointer);
        match address::local_path(location).filter(|path| !path.is_empty()) {
            Some(path) => {
                let folder = &self.index.outlines.context.config.naming.folder;
                self.in_file(&address::normalise(&folder.join(path)), id, sought)
            }
            None => self.follow(pointer, None, from, sought, hops + 1),
        }
    }

    fn by_url(
        &mut self,
        url: &str,
        from: &Origin,
        sought: PointerKind,
        hops: usize,
    ) -> Result<Target, Miss> {
        let urls = &self.index.outlines.context.config.naming.urls;
        let lengths = (0..=url.len()).rev().filter(|_| !urls.is_empty());
        let mut longest_first = lengths.filter_map(|length| url.split_at_checked(length));
        let local =
            longest_first.find_map(|(start, rest)| Some(format!("{}{rest}", urls.get(start)?)));
        let mapped = local
            .map_or(Err(Miss::Remote), |local| self.follow_configured(&local, from, sought, hops));
        mapped.or_else(|miss| {
            let is_person = sought == PointerKind::Person;
            match is_person.then(|| from.with_ref(url, self.index.outlines)).flatten() {
                Some(target) => Ok(target),
                None if !from.is_whole() && !miss.is_dead() => Err(Miss::Unread),
                None => Err(miss),
            }
        })
    }

    fn in_file(
        &mut self,
        path: &Path,
        id: Option<&str>,
        sought: PointerKind,
    ) -> Result<Target, Miss> {
        let outlines = self.index.outlines;
        self.files_used.insert(path.into());
        let name = self.name_of(path).unwrap_or_default();
        // A scan or a PDF is not opened, and neither is a file that is only said to be there.
        if sought == PointerKind::Anything && (id.is_none() || !has_tei_extension(path)) {
            if !outlines.context.overlay.exists(path) {
                return Err(Miss::NoFile(name));
            }
            let outline = Arc::new(Outline::new(path.into(), FileContent::NotXml));
            return Ok(Target { outline, anchor: None });
        }
        let outline = outlines.get(path);
        if outline.content == FileContent::Missing {
            return Err(Miss::NoFile(name));
        }
        let origin = self.origin_in(&outline);
        let found = match id {
            Some(id) => self.by_id(id, &origin, sought),
            None if outline.is_whole => {
                Ok(Target { anchor: outline.subject.as_deref().cloned(), outline })
            }
            None => Err(Miss::Unread),
        };
        match found {
            Err(Miss::Unread) if !name.is_empty() => Err(Miss::Unreadable(name)),
            found => found,
        }
    }

    fn by_id(&mut self, id: &str, within: &Origin, sought: PointerKind) -> Result<Target, Miss> {
        if let Some(target) = within.with_id(id).or_else(|| within.with_id(&address::decode(id))) {
            return Ok(target);
        }
        if !within.is_whole() {
            return Err(Miss::Unread);
        }
        // An XPointer scheme, such as `#xpath(…)`, is not evaluated.
        if id.contains('(') && id.ends_with(')') {
            return Err(Miss::Remote);
        }
        if let Some(include) = within.remote_include() {
            return Err(Miss::Unreadable(include));
        }
        let near = suggest::near_id(id, &within.documents, sought);
        let people = (sought == PointerKind::Person).then(|| self.index.people());
        let roster =
            people.and_then(|people| people.roster_with(id)).and_then(|path| self.name_of(path));
        let elsewhere = people.and_then(|people| people.namesake(id));
        let rivals = elsewhere.iter().flat_map(|person| suggest::rivals(person, &within.documents));
        Err(Miss::NoId(Box::new(MissingId {
            id: id.into(),
            file: self.name_of(&within.path),
            near: near.map(|near| self.landmark(&near.into())),
            rivals: rivals.map(|rival| self.landmark(&rival.into())).collect(),
            elsewhere,
            roster,
            lost_include: within.documents.iter().find_map(|document| match sought {
                PointerKind::Person => document.lost_people.clone(),
                PointerKind::Anything => document.lost.clone(),
            }),
        })))
    }
}

fn split_fragment(reference: &str) -> (&str, Option<&str>) {
    reference.split_once('#').map_or((reference, None), |(location, id)| (location, Some(id)))
}
