//! One file's commits, and the entries that each added.

use std::ffi::OsStr;
use std::sync::Arc;

use foldhash::HashMap;

use super::blobs::Blob;
use super::raw::{RawChange, RawStatus};
use super::repository::{GitError, Repository};
use crate::dates::{self, Day, Moment};
use crate::files::Context;
use crate::history::File;
use crate::load;
use crate::rules::{Likeness, pair_entries};

#[derive(Debug)]
pub struct Log {
    /// The version of the file that it was worked out for.
    pub file: Arc<File>,
    /// Newest first, following renames.
    pub commits: Vec<Commit>,
    /// For each entry of the file, the commit that added it.
    added_by: Vec<Option<usize>>,
}

#[derive(Debug)]
pub struct Commit {
    pub id: String,
    pub author: String,
    /// By the author's clock.
    pub date: Moment,
    pub subject: String,
    /// The texts of the entries that it added.
    pub added: Vec<String>,
    /// It changed more than the name, the layout or the history of the file.
    pub is_edit: bool,
    pub is_merge: bool,
    /// A shallow clone ends here, so what it seems to add may be older.
    pub is_cut_off: bool,
}

impl Commit {
    /// Whether it changed the file and did not say so in an entry.
    pub fn is_unlogged(&self) -> bool {
        self.added.is_empty() && self.is_edit
    }
}

impl Log {
    /// `None` for an entry that is not committed yet.
    pub fn commit_of(&self, entry: usize) -> Option<&Commit> {
        self.commits.get((*self.added_by.get(entry)?)?)
    }
}

pub fn log(file: Arc<File>, context: &Context) -> Result<Log, GitError> {
    let repository = Repository::open(file.path.parent().unwrap_or(&file.path))?;
    repository.require_commit()?;
    let is_shallow = repository.is_shallow()?;
    let options = [
        "log",
        "--follow",
        "--root",
        "--diff-merges=first-parent",
        "--raw",
        "-z",
        "--no-abbrev",
        "--no-show-signature",
        "--no-color",
        "--encoding=UTF-8",
    ];
    let options = options
        .into_iter()
        .chain(["--format=%x01%H%x02%P%x02%aN%x02%aI%x02%s", "--"])
        .map(OsStr::new);
    let relative = file.path.strip_prefix(&repository.top).unwrap_or(&file.path);
    let output = repository.run(options.chain([relative.as_os_str()]))?;
    let mut records: Vec<_> = output
        .split(|&byte| byte == 1)
        .filter_map(|record| parse(record, is_shallow, context.today))
        .collect();
    // git follows copies too, but what came before is the history of the template.
    let made = records.iter().position(|record| record.is_copy);
    records.truncate(made.map_or(usize::MAX, |made| made + 1));

    let mut ids: Vec<&str> =
        records.iter().flat_map(|record| &record.blobs).flatten().copied().collect();
    ids.sort_unstable();
    ids.dedup();
    let mut versions = HashMap::default();
    let blobs: Vec<_> = ids.iter().map(|id| Blob { id, path: &file.path }).collect();
    repository.check_out(&blobs, |position, bytes| {
        let version = bytes.map(|bytes| {
            let text = crate::xml::decode(&bytes).text;
            (
                load::history_in(&text, &file.path, context),
                Some(crate::diff::Version::read(&text).fingerprint()),
            )
        });
        versions.extend(ids.get(position).copied().zip(version));
    })?;

    let (mut commits, mut added_by) = (Vec::new(), vec![None; file.entries.len()]);
    let absent = (File::default(), None);
    for Record { mut commit, blobs, .. } in records {
        let [(old, old_content), (new, new_content)] =
            blobs.map(|blob| blob.and_then(|id| versions.get(id)).unwrap_or(&absent));
        commit.is_edit &= !commit.is_merge && !commit.is_cut_off;
        commit.is_edit &= new_content.is_none() || old_content != new_content;
        let earlier = pair_entries(old, new);
        let is_added = |entry: usize| earlier.get(entry) == Some(&None);
        commit.added = new
            .entries
            .iter()
            .enumerate()
            .filter(|&(at, _)| is_added(at))
            .map(|(_, entry)| entry.text.to_string())
            .collect();
        for (known, pair) in added_by.iter_mut().zip(pair_entries(new, &file)) {
            // The newest commit that added it as it is now; else the newest that added its forerunner.
            if let Some((_, likeness)) = pair.filter(|&(then, _)| is_added(then))
                && known.is_none_or(|(by, known)| {
                    // A merge only brings in what a commit of the other branch added.
                    let is_by_merge = commits.get(by).is_some_and(|by: &Commit| by.is_merge);
                    is_by_merge || (known == Likeness::Altered && likeness == Likeness::Same)
                })
            {
                *known = Some((commits.len(), likeness));
            }
        }
        commits.push(commit);
    }
    Ok(Log {
        file,
        commits,
        added_by: added_by.into_iter().map(|known| known.map(|(commit, _)| commit)).collect(),
    })
}

/// One commit as git prints it.
struct Record<'a> {
    commit: Commit,
    /// The file before and after it.
    blobs: [Option<&'a str>; 2],
    /// It made the file as a copy of another.
    is_copy: bool,
}

/// A merge that shows no change gives `None`.
fn parse(record: &[u8], is_shallow: bool, today: Day) -> Option<Record<'_>> {
    let mut parts = record.split(|&byte| byte == 0);
    let header = String::from_utf8_lossy(parts.next()?);
    let mut fields = header.splitn(5, '\x02');
    let [id, parents, author, date, subject] =
        [fields.next()?, fields.next()?, fields.next()?, fields.next()?, fields.next()?];
    let date = dates::judge_w3c(date, today).span()?;
    let RawChange { old, new, status, .. } = RawChange::take(parts.next()?, &mut parts)?;
    let is_copy = status == RawStatus::Copied;
    let old = old.filter(|_| !is_copy);
    let (id, author, subject) = (id.get(..8)?.to_owned(), author.to_owned(), subject.to_owned());
    let commit = Commit {
        id,
        author,
        date: date.start?,
        subject,
        added: Vec::new(),
        is_edit: old != new,
        is_merge: parents.contains(' '),
        is_cut_off: is_shallow && parents.is_empty(),
    };
    Some(Record { commit, blobs: [old, new], is_copy })
}
