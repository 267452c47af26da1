//! Making a new repository out of given commits. Nothing else in teilog has git write.

use std::io::Write;
use std::path::Path;

use chrono::NaiveTime;

use super::error::GitError;
use super::graph::GraphCommit;
use super::process::{Process, git};

const BRANCH: &str = "refs/heads/main";

pub struct NewCommit<'a> {
    pub commit: &'a GraphCommit,
    /// The name and the bytes of each file that it writes.
    pub files: Vec<(&'a str, &'a [u8])>,
}

/// `folder` must be empty, and `commits` come oldest first. Their files are put into git's index,
/// but not into the work tree.
pub fn make_repository(folder: &Path, commits: &[NewCommit<'_>]) -> Result<(), GitError> {
    let mut stream = Vec::new();
    for NewCommit { commit: GraphCommit { author, mail, date, subject, .. }, files } in commits {
        let midnight = date.first.to_date().unwrap_or_default().and_time(NaiveTime::MIN).and_utc();
        let seconds = midnight.timestamp() + date.time.map_or(0, |time| time.universal() / 1000);
        writeln!(stream, "commit {BRANCH}\ncommitter {author} <{mail}> {seconds} +0000")?;
        writeln!(stream, "data {}\n{subject}", subject.len())?;
        for (name, bytes) in files {
            writeln!(stream, "M 100644 inline {name}\ndata {}", bytes.len())?;
            stream.extend(*bytes);
        }
    }
    let run =
        |arguments: &[&str], input| Process::start(git(folder).args(arguments), input)?.read_all();
    run(&["init", "--quiet"], Vec::new())?;
    run(&["symbolic-ref", "HEAD", BRANCH], Vec::new())?;
    run(&["fast-import", "--quiet"], stream)?;
    run(&["read-tree", "HEAD"], Vec::new()).map(drop)
}
