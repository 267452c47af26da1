//! One TEI file's history.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::quality::FixedState;
use thin_vec::ThinVec;

use super::{Attribute, ChangeReference, Entry, Fault, FaultKind, Finding, Place};
use crate::tei::TeiName;
use crate::tei::attribute::{ORDERED, RESP};
use crate::text::Text;
use crate::xml::conflicts::Side;

#[derive(Clone, Debug, Default)]
pub struct File {
    /// Absolute; what identifies the file.
    pub path: PathBuf,
    /// The path as the user typed it, joined with what lies below.
    pub label: String,
    pub title: Option<Text>,
    /// Of the bytes that it was read from.
    pub checksum: Checksum,
    /// How many those bytes were.
    pub size: usize,
    /// Its first `teiHeader`. A fragment has none.
    pub header: Option<Place>,
    /// The file that it includes in place of a header of its own.
    pub included_header: Option<Arc<Path>>,
    /// Its root is that of TEI P4.
    pub is_p4: bool,
    /// It is in no namespace, and so may have P4's ids.
    pub lacks_namespace: bool,
    /// The namespace that it has in place of TEI's, and the place of its root.
    pub own_namespace: Option<(Text, Place)>,
    /// Includes and entities that stand for a part of its history and were not read.
    pub unread: Vec<(Text, Place)>,
    /// It uses an entity whose content is kept in another file.
    pub has_unread_entity: bool,
    /// It includes `revision` entries that another file holds.
    pub includes_history: bool,
    /// In document order, and then its commits if those were asked for, newest first.
    pub entries: Vec<Entry>,
    pub containers: Vec<Container>,
    pub revision_descs: Vec<RevisionDesc>,
    pub references: Vec<ChangeReference>,
    pub duplicate_ids: Vec<DuplicateId>,
    pub strays: Vec<Stray>,
    pub faults: Vec<Fault>,
    /// Set if merge conflicts are all that makes it malformed.
    pub conflict: Option<Box<Conflict>>,
    /// The files, present or not, that were consulted to resolve its pointers.
    pub dependencies: Dependencies,
    /// Ordered by entry, those of no entry first.
    pub findings: Vec<Finding>,
}

impl File {
    /// Whether all of it was read.
    pub fn is_whole(&self) -> bool {
        self.faults.iter().all(|fault| fault.kind == FaultKind::Encoding)
    }

    /// Whether the fixes of `finding` can be made now. In a malformed file, only a merge conflict
    /// can be settled.
    pub fn can_mend(&self, finding: &Finding) -> bool {
        self.is_whole() || finding.settles_conflicts()
    }

    /// Its entries without the commits.
    pub fn written_entries(&self) -> &[Entry] {
        self.entries.split_at(self.entries.partition_point(|entry| !entry.is_commit())).0
    }

    /// Its entries with their numbers, but for those that had to be patched and so may not say
    /// what their author wrote.
    pub fn intact_entries(&self) -> impl Iterator<Item = (usize, &Entry)> {
        self.entries.iter().enumerate().filter(|(_, entry)| !entry.is_damaged)
    }

    /// Its `revisionDesc`s, without one that stands in the file that includes it.
    pub fn own_revision_descs(&self) -> impl Iterator<Item = &RevisionDesc> {
        self.revision_descs.iter().filter(|desc| !desc.is_borrowed)
    }

    /// The status attributes of the `revisionDesc` in `entry`'s header.
    pub fn statuses_for(&self, entry: &Entry) -> &[Attribute] {
        let desc = entry.revision_desc.and_then(|index| self.revision_descs.get(index as usize));
        desc.map_or(&[], |desc| &desc.statuses)
    }

    /// The value of the first of [`Self::statuses_for`].
    pub fn status_for(&self, entry: &Entry) -> Option<&str> {
        self.statuses_for(entry).first().map(Attribute::token)
    }

    /// The status attributes of the file as a whole.
    pub fn statuses(&self) -> &[Attribute] {
        self.revision_descs.first().map_or(&[], |desc| &desc.statuses)
    }

    pub fn container(&self, index: Option<u32>) -> Option<&Container> {
        self.containers.get(index? as usize)
    }

    /// The elements around `entry`, innermost first.
    pub fn enclosing(&self, entry: &Entry) -> impl Iterator<Item = &Container> {
        std::iter::successors(self.container(entry.container), |inner| self.container(inner.parent))
    }

    /// The `resp` of the nearest list around `entry` that has one.
    pub fn list_resp(&self, entry: &Entry) -> Option<&Attribute> {
        let mut lists = self.enclosing(entry).filter(|outer| !outer.is(TeiName::Change));
        lists.find_map(|list| Attribute::find(&list.attributes, RESP))
    }

    /// The findings of one entry or, for `None`, those that belong to no entry.
    pub fn findings_of(&self, entry: Option<usize>) -> &[Finding] {
        let start = self.findings.partition_point(|finding| finding.entry < entry);
        let end = self.findings.partition_point(|finding| finding.entry <= entry);
        self.findings.get(start..end).unwrap_or_default()
    }

    /// Whether it has a warning or an error outside its entries.
    pub fn has_own_problem(&self) -> bool {
        self.findings_of(None).iter().any(|finding| finding.severity.is_problem())
    }

    /// Adds findings, keeping them in order.
    pub fn add_findings(&mut self, findings: Vec<Finding>) {
        self.findings.extend(findings);
        self.findings.sort_by_key(|finding| (finding.entry, finding.place, finding.rule));
        self.findings.shrink_to_fit();
    }
}

/// The versions of a file in which a merge has left conflicts.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub ours: ConflictSide,
    pub theirs: ConflictSide,
    /// What both started from, if git shows that.
    pub base: Option<ConflictSide>,
}

/// The file as it would be if every conflict were settled for one side.
#[derive(Clone, Debug)]
pub struct ConflictSide {
    pub side: Side,
    /// Its history, with the pointers not followed.
    pub file: File,
}

/// Paths, in groups that files share: each chapter of a book depends on all the others.
#[derive(Clone, Debug, Default)]
pub struct Dependencies(pub Box<[Arc<[Arc<Path>]>]>);

impl Dependencies {
    /// A path may come more than once.
    pub fn iter(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().flat_map(|group| group.iter()).map(|path| &**path)
    }
}

/// An element that holds entries: a list of them, or an entry with others inside.
#[derive(Clone, Debug)]
pub struct Container {
    pub element: Text,
    pub place: Place,
    pub attributes: Box<[Attribute]>,
    pub parent: Option<u32>,
    pub constraint: Option<Constraint>,
}

/// Why a list is never added to, sorted or thinned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// Each `label` belongs to the entry after it.
    Labels,
    /// An entity supplies the list, or a part of it.
    Entity,
}

impl Container {
    pub fn is(&self, name: TeiName) -> bool {
        self.element == name.spelling()
    }

    /// Whether the order of its entries is meant to matter.
    pub fn is_ordered(&self) -> bool {
        let ordered = Attribute::find(&self.attributes, ORDERED);
        !ordered.is_some_and(|ordered| matches!(ordered.token(), "false" | "0"))
    }
}

#[derive(Clone, Debug)]
pub struct RevisionDesc {
    pub place: Place,
    /// Its status attributes, the leading one first.
    pub statuses: ThinVec<Attribute>,
    /// It stands in the file that includes this one, and is checked there.
    pub is_borrowed: bool,
}

/// A later use of an id that is an entry's, or that an entry points to.
#[derive(Clone, Debug)]
pub struct DuplicateId {
    pub id: Text,
    pub place: Place,
    pub first_line: u32,
    pub entry: Option<usize>,
}

/// Something that stands where TEI does not allow it.
#[derive(Clone, Debug)]
pub enum Stray {
    /// Text between entries, and the entry that it follows.
    Text { place: Place, text: Text, container: Text, after: Option<usize> },
    /// An element that may not stand in `container`.
    Element { place: Place, name: Text, container: Text },
    /// An element that lost the namespace of those around it, with the place of its `xmlns=""`.
    NoNamespace { place: Place, name: Text, undeclaration: Option<Place>, entry: Option<usize> },
    /// A `revisionDesc` that is not the first in its header.
    RevisionDesc(Place),
}

/// Tells whether a file is still as it was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checksum(u64);

impl Checksum {
    pub fn of(bytes: &[u8]) -> Self {
        Self(FixedState::default().hash_one(bytes))
    }
}
