//! Where older versions are kept.

use std::path::Path;

use crate::files::Overlay;
use crate::git::{Blob, GitError, Repository, Stored};

#[derive(Clone)]
pub enum Archive {
    /// There are only the files of today.
    None,
    Git(Repository),
}

/// The bytes of a version, or a sentence that says why there are none.
pub type Fetched = Result<Vec<u8>, String>;

impl Archive {
    /// Each of the `wanted` versions, which come with the paths of their files.
    pub fn fetch(
        &self,
        wanted: &[(&Path, &Stored)],
        today: &Overlay,
    ) -> Result<Vec<Fetched>, GitError> {
        let lacking =
            || Err("This clone lacks it. Clone the repository again without --filter.".to_owned());
        let (mut fetched, mut blobs, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        for (position, &(path, stored)) in wanted.iter().enumerate() {
            fetched.push(match stored {
                Stored::File(path) => today.read(path).map_err(|error| error.to_string()),
                Stored::Blob(id) => {
                    blobs.push(Blob { id, path });
                    positions.push(position);
                    lacking()
                }
            });
        }
        let take = |number: usize, bytes: Option<Vec<u8>>| {
            if let Some(slot) =
                positions.get(number).and_then(|&position| fetched.get_mut(position))
            {
                *slot = bytes.map_or_else(lacking, Ok);
            }
        };
        match self {
            Self::None => {}
            Self::Git(repository) => repository.check_out(&blobs, take)?,
        }
        Ok(fetched)
    }
}
