//! Files before and after.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::history::{File, Rule};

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

/// Changes that belong together, in an order in which stopping half-way breaks nothing.
#[derive(Clone, Debug, Default)]
pub struct Edit {
    pub changes: Vec<Change>,
    /// Before the changes are made, the file as it was is saved here.
    pub copy: Option<PathBuf>,
    /// What the file is called. It is known even after its bytes have been let go.
    pub label: String,
    /// How many changes it takes back.
    pub taken_back: usize,
    /// How many entries it adds.
    pub added: usize,
    /// How many findings of each rule it mends.
    pub mended: BTreeMap<Rule, usize>,
    /// The mended file, as it then reads.
    pub result: Option<Arc<File>>,
    /// What the user should know of it, although it can be made. Each is a sentence.
    pub warnings: Vec<String>,
}

impl Edit {
    pub fn reversed(&self) -> Self {
        Self {
            changes: self.changes.iter().rev().map(Change::reversed).collect(),
            ..Self::default()
        }
    }
}
