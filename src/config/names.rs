//! The table `[names]`.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use crate::text::{Text, TypoIndex, near, without_mail_address};

#[derive(Clone, Debug, Default)]
pub struct Names {
    by_key: BTreeMap<Text, Text>,
    /// Names are read without their mail addresses, so a key that has one is also filed without it.
    by_short_key: BTreeMap<Text, Text>,
    /// The names on the right-hand side.
    given: BTreeSet<Text>,
    /// The keys, and an index of them for finding mistyped ones.
    typos: OnceLock<(Vec<Text>, TypoIndex)>,
}

impl Names {
    pub fn new(by_key: BTreeMap<Text, Text>) -> Self {
        let shortened =
            |(key, name): (&Text, &Text)| (without_mail_address(key).into(), name.clone());
        Self {
            by_short_key: by_key.iter().map(shortened).collect(),
            given: by_key.values().cloned().collect(),
            by_key,
            typos: OnceLock::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.by_key.is_empty()
    }

    pub fn get(&self, key: &str) -> Option<&Text> {
        self.by_key.get(key).or_else(|| self.by_short_key.get(key))
    }

    /// `name`, if it is on the right-hand side of a line.
    pub fn given(&self, name: &str) -> Option<&Text> {
        self.given.get(name)
    }

    /// Each key with its name.
    pub fn iter(&self) -> impl Iterator<Item = (&Text, &Text)> {
        self.by_key.iter()
    }

    /// The key that `typed` may be a typo for.
    pub fn near(&self, typed: &str) -> Option<&str> {
        let (keys, typos) = self.typos.get_or_init(|| {
            let keys = self.by_key.keys();
            (keys.clone().cloned().collect(), TypoIndex::new(keys.map(Text::as_str)))
        });
        let neighbours = typos.neighbours(typed).into_iter().filter_map(|at| keys.get(at));
        near(typed, neighbours.map(Text::as_str))
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.by_key == other.by_key
    }
}
