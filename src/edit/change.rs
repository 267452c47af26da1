//! One file, before and after.

use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Change {
    pub path: PathBuf,
    pub label: String,
    /// `None` where there is no file.
    pub old: Option<Arc<[u8]>>,
    pub new: Option<Arc<[u8]>>,
}

impl Change {
    /// What undoes it.
    pub fn reversed(&self) -> Self {
        Self { old: self.new.clone(), new: self.old.clone(), ..self.clone() }
    }
}
