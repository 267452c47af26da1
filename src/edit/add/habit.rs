//! How a file's newest entries are written.

use crate::history::{Contributor, Credit, Entry, File, Kind, Miss, Resolution, Source};

pub struct Habit<'a> {
    /// The newest entry that stands in a list of the file's own history.
    pub newest: Option<&'a Entry>,
    /// The newest that says who and when, if there is one: its markup is copied.
    pub model: Option<&'a Entry>,
    pub naming: Naming<'a>,
    pub status_attribute: &'a str,
}

/// How an entry says who made it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming<'a> {
    /// No entry does.
    Unknown,
    /// `#id`, with one such id.
    Id(&'a str),
    /// A prefix, a URL or a path, up to the id.
    After(&'a str),
    Initials,
    /// A name or a login in the attribute.
    Plain,
    /// A name in the content.
    Content,
    /// `"#id"`, typed as a name in the content.
    TypedId,
}

impl<'a> Habit<'a> {
    pub fn of(file: &'a File) -> Self {
        let is_own = |entry: &&Entry| {
            entry.kind == Kind::Revision
                && entry.depth == 0
                && entry.revision_desc.unwrap_or(0) == 0
        };
        let mut entries: Vec<_> = file.entries.iter().filter(is_own).collect();
        entries
            .sort_by_key(|entry| std::cmp::Reverse(entry.likely_span().map(|span| span.anchor())));
        let is_listed = |entry: &&Entry| {
            file.container(entry.container).is_some_and(|list| {
                matches!(list.element.as_str(), "revisionDesc" | "listChange" | "list")
            })
        };
        let credited = entries.iter().copied().find(|entry| naming(entry) != Naming::Unknown);
        let statuses = entries.iter().map(|entry| &*entry.statuses).chain([file.statuses()]);
        Self {
            newest: entries.iter().copied().find(is_listed),
            model: credited.or(entries.first().copied()),
            // An `item` has no `who`.
            naming: if entries.first().is_some_and(|newest| newest.is_item) {
                Naming::Content
            } else {
                credited.map_or(Naming::Unknown, naming)
            },
            status_attribute: statuses.flatten().next().map_or("status", |status| &status.name),
        }
    }
}

fn naming(entry: &Entry) -> Naming<'_> {
    let Some(who) = entry.who.first().filter(|_| entry.credit != Credit::List) else {
        return Naming::Unknown;
    };
    let Some(pointer) = who.pointer.as_deref().filter(|_| entry.credit == Credit::Attribute) else {
        let is_followed =
            matches!(who.resolution, Resolution::Resolved { source: Source::Element { .. }, .. });
        return if is_followed && entry.text.contains('#') {
            Naming::TypedId
        } else {
            Naming::Content
        };
    };
    let id = Contributor::id_part(pointer);
    match (pointer.trim_end_matches('/').strip_suffix(id), &who.resolution) {
        _ if !id.contains(char::is_alphanumeric) || pointer.ends_with('#') => Naming::Unknown,
        (Some("#"), _) | (_, Resolution::Resolved { lacks_hash: true, .. }) => Naming::Id(id),
        (Some(start), _) if !start.is_empty() => Naming::After(start),
        (_, Resolution::Unresolved(Miss::PlainName) | Resolution::Resolved { .. })
            if are_initials(id) =>
        {
            Naming::Initials
        }
        _ => Naming::Plain,
    }
}

fn are_initials(word: &str) -> bool {
    word.chars().count() <= 4 && word.chars().take(2).all(char::is_uppercase)
}
