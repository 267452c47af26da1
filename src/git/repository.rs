//! Running the user's `git`, with arguments and no shell.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;

use super::conversation::Conversation;
use super::running::RunningProcesses;
use crate::config::ConfigError;
use crate::corpus::Request;
use crate::dates::{self, Day};
use crate::files::Root;

#[derive(Debug, thiserror::Error)]
pub enum GitError {
    #[error("git is not installed, or is not on the PATH. Install it to compare versions.")]
    NotInstalled,
    #[error("{} is not in a git repository. Name a folder that is, or make one with git init.", .0.display())]
    NoRepository(PathBuf),
    #[error("{} is not in the same git repository as the first path. Check them one at a time.", .0.display())]
    OtherRepository(PathBuf),
    #[error("The git repository has no commits yet. For the first one, use check --staged.")]
    NoCommits,
    #[error("\"{0}\" is not a revision: a branch, tag or commit cannot start with -.")]
    LooksLikeOption(String),
    #[error(
        "git has no branch, tag or commit called \"{revision}\". If it is on a remote, fetch it first. The branches are: {branches}."
    )]
    UnknownRevision { revision: String, branches: String },
    #[error("{} has conflicts that are not resolved. Resolve them and git add it, or abort the merge.", .0.display())]
    Conflicts(PathBuf),
    #[error(
        "This clone is too shallow to reach \"{0}\". Run git fetch --unshallow, or on GitHub Actions check out with fetch-depth: 0."
    )]
    Shallow(String),
    #[error("\"{0}\" and the current commit have no history in common.")]
    Unrelated(String),
    #[error("This clone lacks the version {0} of a file. Clone it again without --filter.")]
    MissingVersion(String),
    #[error("This clone lacks what its older commits hold. Clone it again without --filter.")]
    LacksFolders,
    #[error(
        "The demo has no commit \"{0}\". To see its commits, run: teilog list --demo --commits"
    )]
    NotInDemo(String),
    #[error(transparent)]
    Config(#[from] ConfigError),
    #[error("git failed: {0}")]
    Failed(String),
}

impl From<io::Error> for GitError {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::NotFound {
            Self::NotInstalled
        } else {
            Self::Failed(error.to_string())
        }
    }
}

#[derive(Clone)]
pub struct Repository {
    /// The top of the work tree.
    pub top: PathBuf,
    /// Where git keeps its own files.
    git_folder: PathBuf,
    /// The index that git has made for the commit that it is running a hook for.
    hook_index: Option<PathBuf>,
    pub(super) running: RunningProcesses,
    sitting: Option<Arc<Mutex<Sitting>>>,
}

/// What is kept from one request for versions to the next.
#[derive(Default)]
pub(super) struct Sitting {
    pub git: Option<Conversation>,
    pub is_filtered: HashMap<PathBuf, bool>,
}

impl Repository {
    /// The repository that holds `folder`.
    pub fn open(folder: &Path) -> Result<Self, GitError> {
        let output =
            git(folder).args(["rev-parse", "--show-cdup", "--absolute-git-dir"]).output()?;
        if String::from_utf8_lossy(&output.stderr).contains("not a git repository") {
            return Err(GitError::NoRepository(folder.to_owned()));
        }
        // Going up by git's count keeps the path spelt as the corpus spells it.
        let said = String::from_utf8_lossy(&succeeded(output)?).into_owned();
        let (way_up, git_folder) = said.split_once('\n').unwrap_or_default();
        let top =
            folder.ancestors().nth(way_up.matches("../").count()).unwrap_or(folder).to_owned();
        let git_folder = dunce::canonicalize(git_folder.trim_end())?;
        let named =
            std::env::var_os("GIT_INDEX_FILE").and_then(|index| dunce::canonicalize(index).ok());
        Ok(Self {
            top,
            hook_index: named.filter(|index| index.parent() == Some(&git_folder)),
            git_folder,
            running: RunningProcesses::default(),
            sitting: None,
        })
    }

    /// A copy that gets all versions from one git, which ends when the copy is dropped. That is
    /// quicker for a few versions at a time of the same file, since git keeps what it has unpacked.
    pub fn for_one_sitting(&self) -> Self {
        Self { sitting: Some(Arc::default()), ..self.clone() }
    }

    pub(super) fn sitting(&self) -> Option<MutexGuard<'_, Sitting>> {
        Some(self.sitting.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// The one repository that holds all of `roots`.
    pub fn of_roots(roots: &[Root]) -> Result<Self, GitError> {
        let start = Request::start(roots);
        // The folder of a deleted file may be gone too.
        let repository = Self::open(start.ancestors().find(|it| it.is_dir()).unwrap_or(start))?;
        match roots.iter().find(|root| !repository.holds(root.folder())) {
            Some(outside) => Err(GitError::OtherRepository(outside.path.clone())),
            None => Ok(repository),
        }
    }

    pub fn require_no_conflicts(&self) -> Result<(), GitError> {
        let unmerged = self.run(["ls-files", "--unmerged", "-z"])?;
        let first = unmerged.split(|&byte| byte == 0 || byte == b'\t').nth(1);
        first.map_or(Ok(()), |path| Err(GitError::Conflicts(self.path(path))))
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
        // Each setting is its key, a line feed and its value. git fails if there is none.
        let settings = self.command().args(arguments).output()?.stdout;
        let values = settings
            .split(|&byte| byte == 0)
            .filter_map(|setting| setting.splitn(2, |&byte| byte == b'\n').nth(1));
        Ok(values.map(|name| self.path(name)).filter(|folder| !self.holds(folder)).collect())
    }

    /// The commit at which `revision` and the commit `tip` parted.
    pub fn merge_base(&self, revision: &str, tip: &str) -> Result<String, GitError> {
        let commit = self.require_revision(revision)?;
        match self.answer(&["merge-base", tip, &commit])? {
            Some(base) => Ok(base),
            None if self.is_shallow()? => Err(GitError::Shallow(revision.into())),
            None => Err(GitError::Unrelated(revision.into())),
        }
    }

    /// The commit that the user means by `revision`.
    pub fn require_revision(&self, revision: &str) -> Result<String, GitError> {
        if revision.starts_with('-') {
            return Err(GitError::LooksLikeOption(revision.into()));
        }
        if let Some(commit) = self.commit(revision)? {
            return Ok(commit);
        }
        self.require_commit()?;
        if self.is_shallow()? {
            return Err(GitError::Shallow(revision.into()));
        }
        Err(GitError::UnknownRevision {
            revision: revision.into(),
            branches: self.branches(revision)?,
        })
    }

    pub fn parents(&self, commit: &str) -> Result<Vec<String>, GitError> {
        let parents = self.answer(&["rev-parse", &format!("{commit}^@")])?.unwrap_or_default();
        Ok(parents.lines().map(str::to_owned).collect())
    }

    pub fn commit(&self, revision: &str) -> Result<Option<String>, GitError> {
        self.answer(&["rev-parse", "--quiet", "--verify", &format!("{revision}^{{commit}}")])
    }

    pub fn require_commit(&self) -> Result<String, GitError> {
        self.commit("HEAD")?.ok_or(GitError::NoCommits)
    }

    pub fn is_shallow(&self) -> Result<bool, GitError> {
        Ok(self.answer(&["rev-parse", "--is-shallow-repository"])?.as_deref() == Some("true"))
    }

    /// A few of them, the nearest to `typed` first.
    fn branches(&self, typed: &str) -> Result<String, GitError> {
        let all = self
            .answer(&["for-each-ref", "--format=%(refname:short)", "refs/heads", "refs/remotes"])?
            .unwrap_or_default();
        let mut names: Vec<_> = all.lines().collect();
        names.sort_by_cached_key(|name| strsim::osa_distance(name, typed));
        Ok(names.into_iter().take(6).collect::<Vec<_>>().join(", "))
    }

    /// The commits that are being merged into the current one.
    pub fn merge_heads(&self) -> Vec<String> {
        if let Ok(heads) = std::fs::read_to_string(self.git_folder.join("MERGE_HEAD")) {
            return heads.lines().map(str::to_owned).collect();
        }
        // git runs the hook `pre-merge-commit` before it writes that file, and names them thus.
        let names = std::env::vars_os().filter_map(|(name, _)| name.into_string().ok());
        let ids = names.filter_map(|name| Some(name.strip_prefix("GITHEAD_")?.to_owned()));
        ids.filter_map(|id| self.commit(&id).ok()?).collect()
    }

    /// The day on which `commit` was made.
    pub fn day_of(&self, commit: &str) -> Result<Option<Day>, GitError> {
        let day =
            self.answer(&["show", "--no-patch", "--no-show-signature", "--format=%cs", commit])?;
        Ok(day.and_then(|day| dates::calendar(&day)).map(|moment| moment.first))
    }

    /// The files that git writes to whenever the current commit becomes another.
    pub fn signs_of_new_commit(&self) -> [PathBuf; 2] {
        [self.git_folder.join("HEAD"), self.git_folder.join("logs").join("HEAD")]
    }

    /// Stops whatever is still reading the log.
    pub fn stop_reading(&self) {
        self.running.stop_all();
    }

    pub(super) fn relative<'a>(&self, path: &'a Path) -> &'a Path {
        path.strip_prefix(&self.top).unwrap_or(path)
    }

    pub(super) fn command(&self) -> Command {
        let mut command = git(&self.top);
        command.envs(self.hook_index.iter().map(|index| ("GIT_INDEX_FILE", index)));
        command
    }

    /// The one line that git prints, or `None` if it says no.
    pub(super) fn answer(&self, arguments: &[&str]) -> Result<Option<String>, GitError> {
        Ok(printed_line(git(&self.top).args(arguments).output()?))
    }

    pub fn run(
        &self,
        arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
    ) -> Result<Vec<u8>, GitError> {
        succeeded(self.command().args(arguments).output()?)
    }

    /// The paths that git lists, with `-z`.
    pub fn paths(&self, arguments: &[&str]) -> Result<Vec<PathBuf>, GitError> {
        let listed = self.run(arguments)?;
        let names = listed.split(|&byte| byte == 0).filter(|name| !name.is_empty());
        Ok(names.map(|name| self.path(name)).collect())
    }

    /// The absolute path of one that git printed.
    pub fn path(&self, printed: &[u8]) -> PathBuf {
        #[cfg(unix)]
        let relative = <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(printed);
        #[cfg(not(unix))]
        let relative = &*String::from_utf8_lossy(printed);
        crate::xml::address::normalise(&self.top.join(relative))
    }
}

pub(super) fn git(folder: &Path) -> Command {
    let mut command = Command::new("git");
    command
        .current_dir(folder)
        .args(["--literal-pathspecs", "-c", "core.fsmonitor=false"])
        .stdin(Stdio::null());
    // Write no index, fetch nothing, and speak English so that its refusals can be told apart.
    command.envs([
        ("GIT_OPTIONAL_LOCKS", "0"),
        ("GIT_NO_LAZY_FETCH", "1"),
        ("GIT_ALLOW_PROTOCOL", "none"),
        ("GIT_LFS_SKIP_SMUDGE", "1"),
        ("LC_ALL", "C"),
    ]);
    // A hook inherits these, and they are relative to a folder other than this one.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    command
}

fn printed_line(output: Output) -> Option<String> {
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

pub(super) fn succeeded(output: Output) -> Result<Vec<u8>, GitError> {
    if output.status.success() { Ok(output.stdout) } else { Err(failure(&output.stderr)) }
}

/// What git wrote to its standard error, as an error.
pub(super) fn failure(complaint: &[u8]) -> GitError {
    // The lines after the first often hold the remedy.
    let said = String::from_utf8_lossy(complaint);
    let lines = said.lines().map(|line| line.trim_start_matches("fatal: ").trim());
    let lines: Vec<_> = lines.filter(|line| !line.is_empty()).take(8).collect();
    let Some((cause, remedy)) = lines.split_first() else {
        return GitError::Failed("it gave no reason.".into());
    };
    let cause = cause.trim_end_matches('.');
    GitError::Failed(format!("{cause}. {}", remedy.join(" ")).trim_end().to_owned())
}

/// Who is at work: `TEILOG_WHO`, else the name that git would put on a commit made in `folder`.
pub fn usual_person(folder: &Path) -> Option<String> {
    if let Some(named) = std::env::var("TEILOG_WHO").ok().filter(|named| !named.trim().is_empty()) {
        return Some(named);
    }
    printed_line(git(folder).args(["config", "user.name"]).output().ok()?)
        .filter(|name| !name.is_empty())
}

/// The program that git would page its output with, if git is there to say.
pub fn pager() -> Option<String> {
    printed_line(git(Path::new(".")).args(["var", "GIT_PAGER"]).output().ok()?)
}
