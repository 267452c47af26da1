//! Many files as one history.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::{File, Spellings};
use crate::text::{Text, count, thousands};

/// Every file of a run, in an order that depends on their paths alone. Files are shared, so that
/// reading one again leaves the others as they are.
#[derive(Clone, Debug, Default)]
pub struct Index {
    pub files: Vec<Arc<File>>,
    pub passed_over: PassedOver,
    /// Commits were asked for, whether or not there are any.
    pub has_commit_columns: bool,
    /// With commits, the spellings of all the people in the files and in git.
    pub spellings: Option<Arc<Spellings>>,
}

/// What a walk came upon and did not read as TEI.
#[derive(Clone, Debug, Default)]
pub struct PassedOver {
    /// How many files of other XML have each root element.
    pub roots: BTreeMap<Text, usize>,
    /// Links that git has checked out as a path in a plain file.
    pub links: usize,
}

impl Index {
    /// All that was not read, in words; `None` if there is nothing.
    pub fn unread(&self) -> Option<String> {
        const NAMED: usize = 4;
        let some_of = |all: Vec<String>| match all.split_at_checked(NAMED) {
            Some((named, rest)) if !rest.is_empty() => {
                format!("{}, and {}", named.join(", "), count(rest.len(), "other"))
            }
            _ => all.join(", "),
        };
        let PassedOver { roots, links } = &self.passed_over;
        let mut parts = Vec::new();
        if !roots.is_empty() {
            let files = count(roots.values().sum(), "file");
            let mut roots = Vec::from_iter(roots);
            roots.sort_by_key(|&(_, files)| Reverse(files));
            let roots =
                roots.iter().map(|(root, files)| format!("{} <{root}>", thousands(**files)));
            parts.push(format!("{files} of other XML ({})", some_of(roots.collect())));
        }
        if *links > 0 {
            parts.push(format!("{} that git checked out as text", count(*links, "link")));
        }
        let mut elsewhere = Vec::new();
        for file in &self.files {
            for (what, place) in &file.unread {
                elsewhere.push(format!("{what} at {}:{}", file.label, place.line));
            }
        }
        if !elsewhere.is_empty() {
            parts.push(format!("history that is kept elsewhere ({})", some_of(elsewhere)));
        }
        (!parts.is_empty()).then(|| format!("Not read: {}.", parts.join("; ")))
    }

    pub fn entry_count(&self) -> usize {
        self.files.iter().map(|file| file.entries.len()).sum()
    }

    pub fn by_path(&self) -> HashMap<&Path, &Arc<File>> {
        self.files.iter().map(|file| (&*file.path, file)).collect()
    }
}
