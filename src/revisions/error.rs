//! Why a question about the past got no answer.

use crate::files::{ReadError, Stopped};
use crate::git::{GitError, Lack};

#[derive(Debug, thiserror::Error)]
pub enum PastError {
    #[error(transparent)]
    Git(#[from] GitError),
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error(
        "The demo has no commit \"{0}\". To see its commits, run: teilog list --demo --commits"
    )]
    NotInDemo(String),
    #[error("With --against, name just one newer file or folder.")]
    SeveralAgainstOne,
    #[error("The committed version of {name} cannot be read. {lack}")]
    Lacking { name: String, lack: Lack },
}

/// Why one version cannot be used. The other versions and files still can.
#[derive(Debug, thiserror::Error)]
pub enum VersionError {
    #[error("cannot be read. {0}")]
    Lacking(#[from] Lack),
    #[error("cannot be read. {0}")]
    OnDisk(#[from] ReadError),
    #[error("is larger than the 128 MiB that can be compared.")]
    TooLarge,
    #[error("is empty.")]
    Empty,
    #[error("is not XML.")]
    NotXml,
}
