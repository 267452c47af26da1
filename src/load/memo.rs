//! Values that are made once, by whichever thread asks first.

use foldhash::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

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

    pub fn into_values(self) -> impl Iterator<Item = V> {
        let slots = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        slots.into_values().filter_map(|slot| slot.get().cloned())
    }
}
