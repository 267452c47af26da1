//! Finding a repository, and running git in it.

use std::ffi::OsStr;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, OnceLock};

use foldhash::HashSet;

use super::error::{GitError, OLDEST_GIT};
use super::ids::BlobId;
use super::process::{Process, git};

#[derive(Clone)]
pub struct Repository {
    /// The top of the work tree.
    pub top: PathBuf,
    pub limits: CloneLimits,
    /// Where git keeps its own files for this work tree.
    pub(super) git_folder: PathBuf,
    /// Where it keeps those that all work trees share.
    pub(super) common_folder: PathBuf,
    /// The index that git has made for the commit that it is running a hook for.
    hook_index: Option<PathBuf>,
    /// The objects that a partial clone has, once they have been listed.
    pub(super) local_objects: Arc<OnceLock<HashSet<BlobId>>>,
}

/// What a clone lacks of the repository that it was made from.
#[derive(Clone, Copy, Default)]
pub struct CloneLimits {
    /// It lacks the older commits.
    pub is_shallow: bool,
    /// It lacks older versions of files.
    pub is_partial: bool,
}

impl Repository {
    /// The repository that holds `folder`.
    pub fn open(folder: &Path) -> Result<Self, GitError> {
        if !may_be_in_repository(folder) {
            return Err(GitError::NoRepository(folder.to_owned()));
        }
        let questions = ["--is-shallow-repository", "--absolute-git-dir", "--show-cdup"];
        let version = Process::start(git(folder).arg("version"), Vec::new())?;
        let facts = Process::start(git(folder).arg("rev-parse").args(questions), Vec::new())?;
        require_recent(&String::from_utf8_lossy(&version.read_all()?))?;
        let facts =
            facts.read_all().map_err(|error| match error.mentions("not a git repository") {
                true => GitError::NoRepository(folder.to_owned()),
                false => error,
            })?;
        let mut facts = facts.split(|&byte| byte == b'\n');
        let mut next_fact = || facts.next().ok_or_else(GitError::garbled);
        let is_shallow = next_fact()? == b"true";
        let git_folder = dunce::canonicalize(native_path(next_fact()?))?;
        // Going up by git's count keeps the path spelt as the corpus spells it.
        let way_up = next_fact()?.iter().filter(|&&byte| byte == b'/').count();
        let top = folder.ancestors().nth(way_up).unwrap_or(folder).to_owned();

        let common_folder = match std::fs::read(git_folder.join("commondir")) {
            Ok(named) => dunce::canonicalize(git_folder.join(native_path(named.trim_ascii_end())))?,
            Err(_) => git_folder.clone(),
        };
        let named_index =
            std::env::var_os("GIT_INDEX_FILE").and_then(|index| dunce::canonicalize(index).ok());
        Ok(Self {
            top,
            limits: CloneLimits { is_shallow, is_partial: has_promised_objects(&common_folder) },
            hook_index: named_index.filter(|index| index.parent() == Some(&git_folder)),
            git_folder,
            common_folder,
            local_objects: Arc::default(),
        })
    }

    /// Whether `folder` is in this work tree, and not in another repository within it.
    pub fn holds(&self, folder: &Path) -> bool {
        let mut inner = folder.ancestors().take_while(|&inner| inner != self.top);
        folder.starts_with(&self.top) && !inner.any(|inner| inner.join(".git").exists())
    }

    /// The folders of the submodules that are checked out.
    pub fn submodules(&self) -> Result<Vec<PathBuf>, GitError> {
        if !self.top.join(".gitmodules").is_file() {
            return Ok(Vec::new());
        }
        let arguments = ["config", "-z", "--file", ".gitmodules", "--get-regexp", r"\.path$"];
        // Each setting is its key, a line feed and its value.
        let settings = self.answer(&arguments)?.unwrap_or_default();
        let names = settings.split('\0').filter_map(|setting| Some(setting.split_once('\n')?.1));
        let folders = names.map(|name| self.path(name.as_bytes()));
        Ok(folders.filter(|folder| !self.holds(folder)).collect())
    }

    /// Of these files, git writes to at least one whenever the current commit becomes another.
    pub fn signs_of_new_commit(&self) -> [PathBuf; 4] {
        [
            self.git_folder.join("HEAD"),
            self.git_folder.join("logs").join("HEAD"),
            self.git_folder.join("reftable").join("tables.list"),
            self.common_folder.join("reftable").join("tables.list"),
        ]
    }

    /// The absolute path of a file that git has named.
    pub(super) fn path(&self, name: &[u8]) -> PathBuf {
        self.top.join(native_path(name))
    }

    /// What git calls the file at this absolute path.
    pub fn name_of(&self, path: &Path) -> String {
        self.relative(path).to_string_lossy().replace(MAIN_SEPARATOR, "/")
    }

    pub(super) fn relative<'a>(&self, path: &'a Path) -> &'a Path {
        path.strip_prefix(&self.top).unwrap_or(path)
    }

    fn command(&self) -> Command {
        let mut command = git(&self.top);
        command.envs(self.hook_index.iter().map(|index| ("GIT_INDEX_FILE", index)));
        command
    }

    pub(super) fn start(
        &self,
        arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
        input: Vec<u8>,
    ) -> Result<Process, GitError> {
        Process::start(self.command().args(arguments), input)
    }

    /// All that git prints.
    pub(super) fn run(
        &self,
        arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
    ) -> Result<Vec<u8>, GitError> {
        self.start(arguments, Vec::new())?.read_all()
    }

    /// The text that git prints, or `None` if it says no.
    pub(super) fn answer(&self, arguments: &[&str]) -> Result<Option<String>, GitError> {
        self.start(arguments, Vec::new())?.read_answer()
    }
}

/// Whether there is a `.git` above `folder`, or the user has named one. git is not run elsewhere,
/// since on a Mac without developer tools that opens an installer.
pub fn may_be_in_repository(folder: &Path) -> bool {
    let absolute = std::path::absolute(folder).unwrap_or_else(|_| folder.to_owned());
    absolute.ancestors().any(|folder| folder.join(".git").exists())
        || std::env::var_os("GIT_DIR").is_some()
}

/// `said` is a line such as `git version 2.47.1.windows.2`.
fn require_recent(said: &str) -> Result<(), GitError> {
    let version = said.split_whitespace().nth(2).unwrap_or_default();
    let mut numbers = version.split('.').map_while(|number| number.parse::<u32>().ok());
    match numbers.next().zip(numbers.next()) {
        Some(found) if found < OLDEST_GIT => Err(GitError::TooOld(version.to_owned())),
        _ => Ok(()),
    }
}

/// git marks each pack of a partial clone with a file of this ending.
fn has_promised_objects(common_folder: &Path) -> bool {
    let packs = common_folder.join("objects").join("pack").read_dir().into_iter().flatten();
    packs.flatten().any(|pack| pack.path().extension().is_some_and(|ending| ending == "promisor"))
}

#[cfg(unix)]
fn native_path(printed: &[u8]) -> &Path {
    Path::new(<OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(printed))
}

#[cfg(not(unix))]
fn native_path(printed: &[u8]) -> PathBuf {
    String::from_utf8_lossy(printed).replace('/', std::path::MAIN_SEPARATOR_STR).into()
}

#[cfg(test)]
mod tests {
    use super::require_recent;

    #[test]
    fn an_old_git_is_told_which_one_is_needed() {
        let refusal = require_recent("git version 2.7.4\n").unwrap_err().to_string();
        assert_eq!(refusal, "git 2.7.4 is too old. teilog needs git 2.20 or later.");
        for recent in ["git version 2.20.1", "git version 2.47.1.windows.2", "git version 3.0"] {
            assert!(require_recent(recent).is_ok(), "{recent}");
        }
    }
}
