//! Making a new repository out of given commits. Nothing else in teilog has git write.

use std::io::Write;
use std::path::Path;
use std::process::Stdio;

use chrono::NaiveTime;

use super::repository::{GitError, failure, git, succeeded};
use crate::history::Commit;

const BRANCH: &str = "refs/heads/main";

/// `folder` must be empty. `commits` come oldest first, each with the files that it writes. They are
/// put into git's index, but not into the work tree.
pub fn make_repository<'a>(
    folder: &Path,
    commits: impl Iterator<Item = (&'a Commit, Vec<(&'a str, Vec<u8>)>)>,
) -> Result<(), GitError> {
    let run = |arguments: &[&str]| succeeded(git(folder).args(arguments).output()?);
    run(&["init", "--quiet"])?;
    run(&["symbolic-ref", "HEAD", BRANCH])?;

    let mut stream = Vec::new();
    for (Commit { author, date, subject, .. }, files) in commits {
        let midnight = date.first.to_date().unwrap_or_default().and_time(NaiveTime::MIN).and_utc();
        let seconds = midnight.timestamp() + date.time.map_or(0, |time| time.universal() / 1000);
        writeln!(stream, "commit {BRANCH}\ncommitter {author} <demo@example.org> {seconds} +0000")?;
        writeln!(stream, "data {}\n{subject}", subject.len())?;
        for (name, bytes) in files {
            writeln!(stream, "M 100644 inline {name}\ndata {}", bytes.len())?;
            stream.extend(bytes);
        }
    }
    let mut command = git(folder);
    let mut import = command
        .args(["fast-import", "--quiet"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    import.stdin.take().map(|mut input| input.write_all(&stream)).transpose()?;
    let output = import.wait_with_output()?;
    if !output.status.success() {
        return Err(failure(&output.stderr));
    }
    run(&["read-tree", "HEAD"]).map(drop)
}
