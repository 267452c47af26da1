//! The outline of every file read so far.

use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use super::outline::Outline;
use super::{Context, read};

pub type Outlines = HashMap<Arc<Path>, Arc<Outline>>;

/// Values that several threads may ask for, each made once. Making one does not hold up the rest.
pub struct Memo<K, V>(Mutex<HashMap<K, Arc<OnceLock<V>>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Eq + std::hash::Hash, V: Clone> Memo<K, V> {
    pub fn get(&self, key: K, make: impl FnOnce() -> V) -> V {
        let slot = Arc::clone(
            self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default(),
        );
        slot.get_or_init(make).clone()
    }

    fn into_values(self) -> impl Iterator<Item = V> {
        let slots = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        slots.into_values().filter_map(|slot| slot.get().cloned())
    }
}

/// The outlines at hand, and those of files that only a pointer leads to, read when first asked for.
pub struct Library<'a> {
    pub context: &'a Context,
    pub known: &'a Outlines,
    late: Memo<Arc<Path>, Arc<Outline>>,
}

impl<'a> Library<'a> {
    pub fn new(known: &'a Outlines, context: &'a Context) -> Self {
        Self { context, known, late: Memo::default() }
    }

    pub fn get(&self, path: &Path) -> Arc<Outline> {
        self.known.get(path).cloned().unwrap_or_else(|| {
            let path = Arc::from(path);
            self.late.get(Arc::clone(&path), || Arc::new(read::read(&path, self.context).0))
        })
    }

    /// The outlines that had to be read.
    pub fn into_late(self) -> Vec<Arc<Outline>> {
        self.late.into_values().collect()
    }
}
