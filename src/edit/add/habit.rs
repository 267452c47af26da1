//! How a file's newest entries are written, and what the files beside it do.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use crate::config::Order;
use crate::history::{Contributor, Credit, Entry, File, Kind, Resolution};
use crate::rules;
use crate::tei::TeiName;
use crate::tei::attribute::STATUS;
use crate::text::commonest;

pub struct Habit<'a> {
    /// The newest entry that stands in a list of the file's own history.
    pub newest: Option<&'a Entry>,
    /// The newest entry that credits someone, else the newest of all. Its markup is copied.
    pub model: Option<&'a Entry>,
    pub status_attribute: &'a str,
}

impl<'a> Habit<'a> {
    pub fn of(file: &'a File) -> Self {
        let entries = newest_first(file);
        let is_listed = |entry: &&Entry| {
            let list = file.container(entry.container).map(|list| TeiName::of(&list.element));
            matches!(list, Some(TeiName::RevisionDesc | TeiName::ListChange | TeiName::List))
        };
        let credited = entries.iter().find(|entry| CreditStyle::of(entry) != CreditStyle::Unknown);
        let statuses = entries.iter().map(|entry| &*entry.statuses).chain([file.statuses()]);
        Self {
            newest: entries.iter().copied().find(is_listed),
            model: credited.or(entries.first()).copied(),
            status_attribute: statuses.flatten().next().map_or(STATUS, |status| &status.name),
        }
    }

    pub fn style(&self) -> CreditStyle<'a> {
        self.model.map_or(CreditStyle::Unknown, CreditStyle::of)
    }
}

/// The entries of the file's own history, without those of the documents within it.
pub fn newest_first(file: &File) -> Vec<&Entry> {
    let is_own = |entry: &&Entry| {
        entry.kind == Kind::Revision && entry.depth == 0 && entry.revision_desc.unwrap_or(0) == 0
    };
    let mut entries: Vec<_> = file.entries.iter().filter(is_own).collect();
    entries.sort_by_key(|entry| Reverse(entry.likely_span().map(|span| span.anchor())));
    entries
}

/// How an entry says who made it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CreditStyle<'a> {
    /// By `#id`. This is one such id, for a new one to resemble.
    Id(&'a str),
    /// By a pointer with this start: a prefix, a URL or a path.
    Address(&'a str),
    /// By initials, a login or a key in the attribute.
    Handle,
    /// By a name of several words in the attribute.
    FullName,
    /// By a name in the content.
    Content,
    /// It credits nobody.
    Unknown,
}

impl<'a> CreditStyle<'a> {
    pub fn of(entry: &'a Entry) -> Self {
        let Some(who) = entry.who.first().filter(|_| entry.credit != Credit::List) else {
            return Self::Unknown;
        };
        let Some(pointer) = who.pointer.as_deref().filter(|_| entry.credit == Credit::Attribute)
        else {
            return Self::Content;
        };
        let id = Contributor::id_part(pointer);
        let lacks_hash = matches!(who.resolution, Resolution::Resolved { lacks_hash: true, .. });
        match pointer.trim_end_matches('/').strip_suffix(id).unwrap_or_default() {
            _ if !id.contains(char::is_alphanumeric) || pointer.ends_with('#') => Self::Unknown,
            start if start == "#" || lacks_hash => Self::Id(id),
            "" if pointer.contains(' ') => Self::FullName,
            "" => Self::Handle,
            start => Self::Address(start),
        }
    }

    /// The same for all ids.
    fn in_general(self) -> Self {
        if let Self::Id(_) = self { Self::Id("") } else { self }
    }
}

/// What the files of a corpus do, for a file that shows no habit of its own.
pub struct Customs {
    /// For each folder, a file that credits people as most files there do. P4 is counted apart.
    typical: HashMap<(Box<Path>, bool), Arc<File>>,
    pub order: Order,
}

impl Customs {
    pub fn of(files: &[Arc<File>]) -> Self {
        let mut by_folder = HashMap::<_, Vec<_>>::default();
        for file in files {
            let habit = Habit::of(file);
            if let Some(folder) = file.path.parent().filter(|_| habit.newest.is_some()) {
                let style = habit.style().in_general();
                by_folder.entry((folder, file.is_p4)).or_default().push((style, file));
            }
        }
        let mut typical = HashMap::default();
        for ((folder, is_p4), files) in by_folder {
            let styles = files.iter().map(|&(style, _)| style);
            let usual = commonest(styles).map(|(style, _)| style);
            if let Some(&(_, file)) = files.iter().find(|&&(style, _)| Some(style) == usual) {
                typical.insert((folder.into(), is_p4), Arc::clone(file));
            }
        }
        Self { typical, order: rules::usual_order(files.par_iter().map(|file| &**file)) }
    }

    pub fn typical_beside(&self, file: &File) -> Option<&File> {
        self.typical.get(&(file.path.parent()?.into(), file.is_p4)).map(|typical| &**typical)
    }
}
