//! Finding and reading the configuration for a run.

use std::fs;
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

impl Options {
    /// The configuration that applies to `start`, a file or folder.
    pub fn load(&self, start: &Path) -> Result<Config, ConfigError> {
        let found = || if self.skip_search { None } else { nearest(start) };
        let mut config = match self.config.clone().or_else(found) {
            Some(path) => {
                let absolute = regular_file(&path)?;
                let bytes = fs::read(&absolute).map_err(|error| unusable(&path, error))?;
                Config::parse(&bytes, &absolute, self.profile, &|roster| roster.is_file())?
            }
            None => Config::of_profile(self.profile)?,
        };
        for roster in &self.people {
            config.naming.people.push(regular_file(roster)?);
        }
        Ok(config)
    }
}

fn nearest(start: &Path) -> Option<PathBuf> {
    let start = dunce::canonicalize(start).ok()?;
    start.ancestors().map(|folder| folder.join(FILE_NAME)).find(|path| path.is_file())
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
