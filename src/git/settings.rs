//! What the user has told git of themselves.

use std::path::Path;

use super::process::{Process, git};
use super::repository::may_be_in_repository;

/// Who is at work: `TEILOG_WHO`, else the name that git would put on a commit made in `folder`.
pub fn usual_person(folder: &Path) -> Option<String> {
    let named = std::env::var("TEILOG_WHO").ok().filter(|named| !named.trim().is_empty());
    named.or_else(|| setting(folder, &["config", "user.name"]).filter(|name| !name.is_empty()))
}

/// The program that git would page its output with, if git is there to say.
pub fn pager() -> Option<String> {
    let here = Some(Path::new(".")).filter(|here| may_be_in_repository(here))?;
    setting(here, &["var", "GIT_PAGER"])
}

fn setting(folder: &Path, arguments: &[&str]) -> Option<String> {
    Process::start(git(folder).args(arguments), Vec::new()).and_then(Process::read_answer).ok()?
}
