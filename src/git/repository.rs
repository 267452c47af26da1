//! Running the user's `git`, with arguments and no shell.

use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use crate::load::MAX_FILE_SIZE;

#[derive(Debug, thiserror::Error)]
pub enum GitError {
    #[error("git is not installed, or is not on the PATH.")]
    NotInstalled,
    #[error("{} is not in a git repository.", .0.display())]
    NoRepository(PathBuf),
    #[error("{} is in another git repository than the first path. Check them one at a time.", .0.display())]
    OtherRepository(PathBuf),
    #[error("The git repository has no commits yet.")]
    NoCommits,
    #[error("\"{0}\" is not a revision: a branch, tag or commit cannot start with -.")]
    LooksLikeOption(String),
    #[error("git knows no branch, tag or commit \"{0}\". If it is on a remote, fetch it first.")]
    UnknownRevision(String),
    #[error(
        "This clone is too shallow to reach \"{0}\". Run git fetch --unshallow, or on GitHub Actions check out with fetch-depth: 0."
    )]
    Shallow(String),
    #[error("\"{0}\" and the current commit have no history in common.")]
    Unrelated(String),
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

pub struct Repository {
    /// The top of the work tree.
    pub top: PathBuf,
}

impl Repository {
    /// The repository that holds `folder`, provided that it has a commit.
    pub fn open(folder: &Path) -> Result<Self, GitError> {
        let output = git(folder).args(["rev-parse", "--show-cdup"]).output()?;
        if String::from_utf8_lossy(&output.stderr).contains("not a git repository") {
            return Err(GitError::NoRepository(folder.to_owned()));
        }
        // Going up by git's count keeps the path spelt as the corpus spells it.
        let levels = String::from_utf8_lossy(&succeeded(output)?).matches("../").count();
        let repository = Self { top: folder.ancestors().nth(levels).unwrap_or(folder).to_owned() };
        repository.commit("HEAD")?.ok_or(GitError::NoCommits)?;
        Ok(repository)
    }

    /// Whether `folder` is in this work tree, and not in another repository within it.
    pub fn holds(&self, folder: &Path) -> bool {
        let mut inner = folder.ancestors().take_while(|&inner| inner != self.top);
        folder.starts_with(&self.top) && !inner.any(|inner| inner.join(".git").exists())
    }

    /// The commit at which the current one and `revision` parted.
    pub fn merge_base(&self, revision: &str) -> Result<String, GitError> {
        if revision.starts_with('-') {
            return Err(GitError::LooksLikeOption(revision.into()));
        }
        let commit = self.commit(revision)?;
        let base = commit
            .as_ref()
            .map(|commit| self.answer(&["merge-base", "HEAD", commit]))
            .transpose()?
            .flatten();
        if let Some(base) = base {
            return Ok(base);
        }
        let is_shallow =
            self.answer(&["rev-parse", "--is-shallow-repository"])?.as_deref() == Some("true");
        Err(match commit {
            _ if is_shallow => GitError::Shallow(revision.into()),
            Some(_) => GitError::Unrelated(revision.into()),
            None => GitError::UnknownRevision(revision.into()),
        })
    }

    fn commit(&self, revision: &str) -> Result<Option<String>, GitError> {
        self.answer(&["rev-parse", "--quiet", "--verify", &format!("{revision}^{{commit}}")])
    }

    /// The one line that git prints, or `None` if it says no.
    fn answer(&self, arguments: &[&str]) -> Result<Option<String>, GitError> {
        let output = git(&self.top).args(arguments).output()?;
        Ok(output
            .status
            .success()
            .then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned()))
    }

    pub fn run(
        &self,
        arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
    ) -> Result<Vec<u8>, GitError> {
        succeeded(git(&self.top).args(arguments).output()?)
    }

    /// The absolute path of one that git printed.
    pub fn path(&self, printed: &[u8]) -> PathBuf {
        #[cfg(unix)]
        let relative = <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(printed);
        #[cfg(not(unix))]
        let relative = &*String::from_utf8_lossy(printed);
        crate::xml::address::normalise(&self.top.join(relative))
    }

    /// Hands each blob to `take` with its position in `ids`, all through one process.
    pub fn blobs(
        &self,
        ids: &[&str],
        mut take: impl FnMut(usize, Vec<u8>),
    ) -> Result<(), GitError> {
        let mut command = git(&self.top);
        command
            .args(["cat-file", "--batch"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut child = command.spawn()?;
        let (requests, answers) =
            child.stdin.take().zip(child.stdout.take()).ok_or(io::Error::other("no pipe"))?;
        let read = std::thread::scope(|scope| {
            // Written from another thread, or both pipes could fill and each side wait for the other.
            scope.spawn(move || ids.iter().try_for_each(|id| writeln!(&requests, "{id}")));
            let mut answers = BufReader::new(answers);
            ids.iter().enumerate().try_for_each(|(position, id)| {
                read_blob(&mut answers, id).map(|blob| take(position, blob))
            })
        });
        child.wait()?;
        read
    }
}

fn read_blob(answers: &mut impl BufRead, id: &str) -> Result<Vec<u8>, GitError> {
    let mut header = String::new();
    answers.read_line(&mut header)?;
    let size: u64 =
        header.split_whitespace().nth(2).and_then(|size| size.parse().ok()).ok_or_else(|| {
            GitError::Failed(format!(
                "this clone lacks the file version {id}. Clone again without --filter."
            ))
        })?;
    let mut blob = Vec::new();
    let kept = answers.take(size.min(MAX_FILE_SIZE + 1)).read_to_end(&mut blob)? as u64;
    // The rest of a blob that is past the limit, and the line end after it.
    io::copy(&mut answers.take(size - kept + 1), &mut io::sink())?;
    Ok(blob)
}

fn git(folder: &Path) -> Command {
    let mut command = Command::new("git");
    command
        .current_dir(folder)
        .args(["--literal-pathspecs", "-c", "core.fsmonitor=false"])
        .stdin(Stdio::null());
    // Write no index, fetch nothing, and speak English so that its refusals can be told apart.
    command.envs([("GIT_OPTIONAL_LOCKS", "0"), ("GIT_NO_LAZY_FETCH", "1"), ("LC_ALL", "C")]);
    // A hook inherits these, and they are relative to a folder other than this one.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    command
}

fn succeeded(output: Output) -> Result<Vec<u8>, GitError> {
    if output.status.success() {
        return Ok(output.stdout);
    }
    let said = String::from_utf8_lossy(&output.stderr);
    Err(GitError::Failed(
        said.lines()
            .next()
            .unwrap_or("it gave no reason.")
            .trim_start_matches("fatal: ")
            .to_owned(),
    ))
}

/// The blobs before and after, in one `:mode mode id id status` line of git's raw format. A side
/// is `None` if it is absent, not yet stored, a link or a submodule.
pub fn raw_blobs(line: &[u8]) -> Option<[Option<&str>; 2]> {
    let mut fields = str::from_utf8(line).ok()?.trim_start().strip_prefix(':')?.split(' ');
    let [old_mode, new_mode, old, new] =
        [fields.next()?, fields.next()?, fields.next()?, fields.next()?];
    let blob = |mode: &str, id| {
        Some(id).filter(|id: &&str| mode.starts_with("100") && id.bytes().any(|b| b != b'0'))
    };
    Some([blob(old_mode, old), blob(new_mode, new)])
}
