//! `teilog copy-demo`.

use std::io::Write;
use std::path::Path;

use super::outcome::{Failure, Outcome};
use super::output;
use crate::edit::write_output;
use crate::files;
use crate::git;
use crate::revisions::DemoPast;
use crate::text::count;

pub(super) fn copy(folder: &Path, with_commits: bool) -> Result<Outcome, Failure> {
    let refuse = |cause: String| {
        Failure::Usage(format!("The demo was not copied to {}: {cause}", folder.display()))
    };
    if folder.read_dir().is_ok_and(|mut within| within.next().is_some()) {
        return Err(refuse("it is not empty. Name a new folder.".into()));
    }
    std::fs::create_dir_all(folder).map_err(|error| refuse(format!("{error}.")))?;
    let mut commits = String::new();
    if with_commits {
        let past = DemoPast::new();
        git::make_repository(folder, &past.commits())?;
        commits = format!(", with {}", count(past.commits().len(), "commit"));
    }
    let files: Vec<_> = files::demo_files().collect();
    files
        .iter()
        .try_for_each(|(name, bytes)| write_output(&folder.join(name), bytes, false))
        .map_err(|error| refuse(error.to_string()))?;
    output::print(false, |out| {
        writeln!(out, "Copied {} to {}{commits}.", count(files.len(), "file"), folder.display())
    })?;
    Ok(Outcome::Clean)
}
