//! Finding and reading the configuration for a run.

use std::path::{Path, PathBuf};

use super::{Config, ConfigError, Profile};

pub const FILE_NAME: &str = "teilog.toml";

/// What the command line says about the configuration.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub config: Option<PathBuf>,
    /// Takes the place of the file's `profile`.
    pub profile: Option<Profile>,
    /// Rosters beside the file's `people`.
    pub people: Vec<PathBuf>,
    /// Look for no file; use only one that is named.
    pub skip_search: bool,
}

/// Where the configuration and its rosters are looked for: the disk, or what a commit would hold.
pub trait Storage {
    fn has_file(&self, path: &Path) -> bool;
    /// The error is a sentence.
    fn read_file(&self, path: &Path) -> Result<Vec<u8>, String>;
}

impl Options {
    /// The configuration that applies to `start`, which is an absolute path.
    pub fn load(&self, start: &Path, storage: &dyn Storage) -> Result<Config, ConfigError> {
        let mut candidates = start.ancestors().map(|folder| folder.join(FILE_NAME));
        let path = match &self.config {
            Some(named) => Some(regular_file(named)?),
            None if self.skip_search => None,
            None => candidates.find(|path| storage.has_file(path)),
        };
        let mut config = match path {
            Some(path) => {
                let bytes = storage.read_file(&path).map_err(|cause| unusable(&path, cause))?;
                Config::parse(&bytes, &path, self.profile, &|roster| storage.has_file(roster))?
            }
            None => Config::of_profile(self.profile)?,
        };
        for roster in &self.people {
            config.naming.people.push(regular_file(roster)?);
        }
        Ok(config)
    }
}

/// The absolute path of a file that the user named.
fn regular_file(path: &Path) -> Result<PathBuf, ConfigError> {
    match dunce::canonicalize(path) {
        Ok(absolute) if absolute.is_file() => Ok(absolute),
        Ok(_) => Err(unusable(path, "this is not a file")),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
            Err(unusable(path, "there is no such file"))
        }
        Err(error) => Err(unusable(path, error)),
    }
}

fn unusable(path: &Path, cause: impl ToString) -> ConfigError {
    ConfigError::File { path: path.to_owned(), cause: cause.to_string() }
}
