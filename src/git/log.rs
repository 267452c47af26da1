//! The commits of a repository, newest first, each with the files that it touched.

use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::{ChildStderr, ChildStdout, Stdio};

use super::raw::{self, RawChange};
use super::repository::{GitError, Repository, failure};
use super::running::{Process, Started, buffered};
use crate::dates::{self, Day, Moment};
use crate::history::Commit;

/// A commit starts with this byte, and its fields are parted by the next.
const COMMIT_START: u8 = 1;
const FORMAT: &str = "--format=%x01%H%x02%P%x02%aN%x02%aI%x02%s";

/// Is given each commit with its changes, and says whether to go on.
pub type LogReader<'a> = dyn FnMut(Commit, &[RawChange<'_>]) -> ControlFlow<()> + 'a;

/// What a clone lacks of the repository that it was made from.
#[derive(Clone, Copy, Default)]
pub struct CloneLimits {
    /// It lacks the older commits.
    pub is_shallow: bool,
    /// It lacks older versions of files.
    pub is_partial: bool,
}

impl Repository {
    pub fn limits(&self) -> Result<CloneLimits, GitError> {
        let signs = r"^(remote\..*\.promisor|extensions\.partialclone)$";
        let is_partial = self.answer(&["config", "--get-regexp", signs])?.is_some();
        Ok(CloneLimits { is_shallow: self.is_shallow()?, is_partial })
    }

    /// Reads the commits that lead to `tip`. A merge lists only the files that differ from all its
    /// parents.
    pub fn log(
        &self,
        tip: &str,
        limits: CloneLimits,
        read: &mut LogReader<'_>,
    ) -> Result<(), GitError> {
        let mut log = self.start_log(&[rename_option(limits), tip], None, limits)?;
        // To look for renames in each merge takes git longer than all the rest. So the merges come
        // from a log of their own, which does not.
        let mut merges = self.start_log(&["--merges", "-c", "--no-renames", tip], None, limits)?;
        let mut record = Vec::new();
        while log.next(&mut record)? {
            if is_of_merge(&record) {
                merges.next(&mut record)?;
                self.add_renames_to_merge(&mut record, limits)?;
            }
            if let Some((commit, changes)) = parse(&record, limits)
                && read(commit, &changes).is_break()
            {
                break;
            }
        }
        Ok(())
    }

    /// The same for just the commits that changed the file at `path`, each with that one change.
    pub fn log_of_file(
        &self,
        tip: &str,
        path: &Path,
        limits: CloneLimits,
        read: &mut dyn FnMut(Commit, RawChange<'_>) -> ControlFlow<()>,
    ) -> Result<(), GitError> {
        let mut log = self.start_log(&["-c", rename_option(limits), tip], Some(path), limits)?;
        let (mut record, mut field) = (Vec::new(), Vec::new());
        // Each commit is handed on as soon as its change is there. The next may be long in coming.
        while log.output.read_until(0, &mut field)? > 0 {
            if let Some(header) = field.trim_ascii_start().strip_prefix(&[COMMIT_START]) {
                record = header.to_vec();
            } else {
                record.extend(&field);
            }
            field.clear();
            let Some((commit, changes)) = parse(&record, limits) else { continue };
            let Some(&change) = changes.first().filter(|change| !change.path.is_empty()) else {
                continue;
            };
            if read(commit, change).is_break() {
                return Ok(());
            }
            record.clear();
        }
        log.finish()
    }

    /// Asks git about a merge again if one side lacks a file, which may have had another name there.
    fn add_renames_to_merge(
        &self,
        record: &mut Vec<u8>,
        limits: CloneLimits,
    ) -> Result<(), GitError> {
        let Some((merge, changes)) = parse(record, limits) else { return Ok(()) };
        let may_be_renamed = |change: &RawChange<'_>| {
            change.new.is_some() && change.old.and(change.other_old).is_none()
        };
        if changes.iter().any(may_be_renamed) {
            let arguments = ["-1", "-c", rename_option(limits), &merge.id];
            self.start_log(&arguments, None, limits)?.next(record)?;
        }
        Ok(())
    }

    fn start_log(
        &self,
        arguments: &[&str],
        path: Option<&Path>,
        limits: CloneLimits,
    ) -> Result<RunningLog, GitError> {
        let mut command = self.command();
        command.args(["log", "--root", "--no-follow", "--no-show-signature", "--no-color"]);
        command.args(["--encoding=UTF-8", FORMAT]).args(raw::OPTIONS).args(arguments);
        command.arg("--").args(path.map(|path| self.relative(path)));
        // One file has few commits, and the reader may not need them all. Otherwise it is quicker
        // not to flush after each.
        command.env("GIT_FLUSH", if path.is_some() { "1" } else { "0" });
        let Started { process, stdout, stderr } =
            self.running.spawn(command.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        Ok(RunningLog { process, output: buffered(stdout), stderr, limits })
    }

    /// The name and the blob that the file at `path` had before `commit` renamed it, if it did.
    pub fn renamed_from(
        &self,
        commit: &str,
        path: &Path,
        limits: CloneLimits,
    ) -> Result<Option<(Vec<u8>, String)>, GitError> {
        let options =
            ["diff-tree", "-r", "--no-commit-id", "--diff-filter=R", rename_option(limits)];
        let listed = self.run([&options, &raw::OPTIONS[..], &[commit, "--"]].concat())?;
        let rename = raw::changes(&listed).find(|change| self.path(change.path) == path);
        Ok(rename.and_then(|rename| Some((rename.old_path?.to_owned(), rename.old?.to_owned()))))
    }

    /// The id of the blob that `commit` has at `path`.
    pub fn blob_at(&self, commit: &str, path: &Path) -> Result<Option<String>, GitError> {
        let arguments = ["ls-tree", "-z", commit, "--"].map(OsStr::new);
        let listed = self.run(arguments.into_iter().chain([self.relative(path).as_os_str()]))?;
        let listed = String::from_utf8_lossy(&listed);
        // The line gives a mode, a type and an id.
        let mut words = listed.split([' ', '\t']);
        let mode_and_id = words.next().zip(words.nth(1));
        Ok(mode_and_id.and_then(|(mode, id)| raw::blob_id(mode, id)).map(str::to_owned))
    }
}

/// A `git log`, which is stopped when this is dropped.
struct RunningLog {
    process: Process,
    output: BufReader<ChildStdout>,
    stderr: ChildStderr,
    limits: CloneLimits,
}

impl RunningLog {
    /// Reads all that git says of one commit, and says whether there was one more.
    fn next(&mut self, record: &mut Vec<u8>) -> Result<bool, GitError> {
        while next_record(&mut self.output, record)? {
            // Before the first commit there is nothing.
            if !record.is_empty() {
                return Ok(true);
            }
        }
        self.finish().map(|()| false)
    }

    fn finish(&mut self) -> Result<(), GitError> {
        let mut complaint = Vec::new();
        self.stderr.read_to_end(&mut complaint)?;
        match self.process.has_succeeded()? {
            true => Ok(()),
            false if self.limits.is_partial => Err(GitError::LacksFolders),
            false => Err(failure(&complaint)),
        }
    }
}

fn is_of_merge(record: &[u8]) -> bool {
    let parents = record.split(|&byte| byte == 2).nth(1);
    parents.is_some_and(|parents| parents.contains(&b' '))
}

/// To find a file that was renamed and edited at once, git needs its versions.
fn rename_option(limits: CloneLimits) -> &'static str {
    if limits.is_partial { "-M100%" } else { "-M" }
}

/// Reads up to the start of the next commit, and says whether there was anything to read.
fn next_record(output: &mut impl BufRead, record: &mut Vec<u8>) -> io::Result<bool> {
    record.clear();
    while output.read_until(COMMIT_START, record)? > 0 {
        // Anywhere else, that byte is a part of a subject or of a name.
        if let [COMMIT_START] | [.., 0, COMMIT_START] = record.as_slice() {
            record.pop();
            return Ok(true);
        }
    }
    Ok(!record.is_empty())
}

fn parse(record: &[u8], limits: CloneLimits) -> Option<(Commit, Vec<RawChange<'_>>)> {
    let (header, rest) = record.split_at(memchr::memchr(0, record)?);
    let header = String::from_utf8_lossy(header);
    let [id, parents, author, date, subject] =
        <[&str; 5]>::try_from(Vec::from_iter(header.splitn(5, '\x02'))).ok()?;
    let listed = rest.split_at(memchr::memchr(b':', rest).unwrap_or(rest.len())).1;
    let changes: Vec<_> = raw::changes(listed).collect();
    let commit = Commit {
        id: id.into(),
        author: author.into(),
        date: moment(date)?,
        subject: subject.into(),
        files: changes.len(),
        is_merge: parents.contains(' '),
        is_cut_off: limits.is_shallow && parents.is_empty(),
    };
    Some((commit, changes))
}

/// A commit whose date is damaged is dated as git's own clock starts, and is not left out.
fn moment(written: &str) -> Option<Moment> {
    let start_of_clock = Day::new(1970, 1, 1)?;
    Some(dates::parse_w3c(written).flatten().unwrap_or(start_of_clock.into()))
}
