//! One copy of each value that occurs again and again.
//!
//! A corpus has few different dates, attributes and people, and each of them thousands of times.
//! Every thread keeps pools of its own, so sharing takes no lock.

use std::cell::RefCell;
use std::hash::Hash;
use std::sync::Arc;

use foldhash::HashSet;

/// A pool that has grown to this starts afresh, so that values which never recur do not pile up.
const MOST_VALUES: usize = 14_000;

pub struct Pool<T>(RefCell<HashSet<Arc<T>>>);

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T: Eq + Hash> Pool<T> {
    pub fn share(&self, value: T) -> Arc<T> {
        let mut known = self.0.borrow_mut();
        if let Some(shared) = known.get(&value) {
            return Arc::clone(shared);
        }
        if known.len() == MOST_VALUES {
            known.clear();
        }
        let shared = Arc::new(value);
        known.insert(Arc::clone(&shared));
        shared
    }
}
