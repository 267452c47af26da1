//! A map whose keys are normalised paths. Two such paths are equal only if their bytes are, so the
//! bytes are hashed, which is much quicker than hashing a path component by component.

use std::borrow::Borrow;
use std::ffi::OsStr;
use std::hash::{Hash, Hasher};
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

#[derive(Clone)]
pub struct PathMap<V>(HashMap<PathKey, V>);

#[derive(Clone, Eq)]
struct PathKey(Arc<Path>);

impl Borrow<OsStr> for PathKey {
    fn borrow(&self) -> &OsStr {
        self.0.as_os_str()
    }
}

impl PartialEq for PathKey {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_os_str() == other.0.as_os_str()
    }
}

impl Hash for PathKey {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_os_str().hash(state);
    }
}

impl<V> Default for PathMap<V> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}

impl<V> PathMap<V> {
    pub fn get(&self, path: &Path) -> Option<&V> {
        self.0.get(path.as_os_str())
    }

    pub fn has(&self, path: &Path) -> bool {
        self.get(path).is_some()
    }

    /// Whether the path is new.
    pub fn insert(&mut self, path: &Arc<Path>, value: V) -> bool {
        self.0.insert(PathKey(Arc::clone(path)), value).is_none()
    }

    pub fn remove(&mut self, path: &Path) -> Option<V> {
        self.0.remove(path.as_os_str())
    }

    pub fn reserve(&mut self, more: usize) {
        self.0.reserve(more);
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&Path, &V) -> bool) {
        self.0.retain(|key, value| keep(&key.0, value));
    }

    pub fn values(&self) -> impl Iterator<Item = &V> + Clone {
        self.0.values()
    }
}
