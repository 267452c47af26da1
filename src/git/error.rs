//! Why git gave no answer.

use std::io;
use std::path::PathBuf;

/// The oldest git that teilog works with, as its major and its minor number.
pub(super) const OLDEST_GIT: (u32, u32) = (2, 20);

#[derive(Debug, thiserror::Error)]
pub enum GitError {
    #[error("git is not installed, or is not on the PATH. Install it to compare versions.")]
    NotInstalled,
    #[error(
        "git {0} is too old. teilog needs git {major}.{minor} or later.",
        major = OLDEST_GIT.0,
        minor = OLDEST_GIT.1
    )]
    TooOld(String),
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
    #[error("This clone lacks what its older commits hold. Clone it again without --filter.")]
    LacksFolders,
    #[error("git failed: {0}")]
    Failed(String),
}

impl GitError {
    /// The error that passes on what git wrote to its standard error.
    pub(super) fn of_complaint(complaint: &[u8]) -> Self {
        // The lines after the first often hold the remedy.
        let said = String::from_utf8_lossy(complaint);
        let lines = said.lines().map(|line| line.trim_start_matches("fatal: ").trim());
        let lines: Vec<_> = lines.filter(|line| !line.is_empty()).take(8).collect();
        let Some((cause, remedy)) = lines.split_first() else {
            return Self::Failed("it stopped, and gave no reason.".into());
        };
        let cause = cause.trim_end_matches('.');
        Self::Failed(format!("{cause}. {}", remedy.join(" ")).trim_end().to_owned())
    }

    pub(super) fn garbled() -> Self {
        Self::Failed("its answer was cut short, or cannot be understood.".into())
    }

    /// Whether git's own message holds these words.
    pub(super) fn mentions(&self, words: &str) -> bool {
        matches!(self, Self::Failed(message) if message.contains(words))
    }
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

/// The bytes of one version, or why there are none. The other versions can still be read.
pub type BlobBytes = Result<Vec<u8>, Lack>;

/// Why one version cannot be had, though git works.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Lack {
    #[error("This clone lacks it. Clone the repository again without --filter.")]
    NotCloned,
    #[error("It is missing from the repository, or damaged. To learn more, run git fsck.")]
    Damaged,
    #[error("It is in Git LFS, and not on this computer. To get it, run git lfs fetch --all.")]
    NotInLfsStore,
    #[error("It is too large.")]
    TooLarge,
}
