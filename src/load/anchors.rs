//! The elements of a file that a pointer can lead to.

use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use foldhash::fast::FixedState;

use crate::history::Place;
use crate::text::Text;
use crate::xml::Element;
use crate::xml::address::plain_pointer;

#[derive(Clone, Debug)]
pub struct Anchor {
    /// Its id, or for an alias the pointer or key as it is written.
    pub key: Text,
    pub element: Text,
    pub place: Place,
    pub extent: Range<usize>,
    /// Only elements that are meant for people have one, unless links are described.
    pub agent: Option<Arc<Agent>>,
}

impl Anchor {
    pub fn new(element: Element<'_>, key: &str, place: Place, agent: Option<Arc<Agent>>) -> Self {
        let extent = element.extent();
        Self { key: key.into(), element: element.name().into(), place, extent, agent }
    }

    /// Its agent, if it is an element that is meant for people.
    pub fn person(&self) -> Option<&Agent> {
        self.agent.as_deref().filter(|agent| agent.is_personal)
    }

    /// The name of its agent, or nothing.
    pub fn name(&self) -> &str {
        self.agent.as_ref().map_or("", |agent| &agent.name)
    }
}

/// An element taken as a contributor.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Agent {
    /// Empty if it has none.
    pub name: Text,
    /// Its `@key`, or empty.
    pub key: Text,
    pub roles: Arc<[Text]>,
    /// Where to look instead, if it has no name.
    pub see: Option<Box<str>>,
    /// Whether it is an element that is meant for people.
    pub is_personal: bool,
}

/// Only the first role is hashed. A `respStmt` may give thousands of names thousands of roles.
impl Hash for Agent {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, &self.key, self.roles.first(), &self.see).hash(state);
    }
}

/// Anchors in document order, which can be looked up by their keys.
#[derive(Default)]
pub struct Anchors {
    pub all: Box<[Anchor]>,
    /// For each anchor the hash of its key, and its position; sorted.
    filed: Box<[(u32, u32)]>,
    /// The keys are pointers, which are compared as [`plain_pointer`] gives them.
    are_aliases: bool,
}

impl Anchors {
    pub fn by_id(all: Vec<Anchor>) -> Self {
        Self { all: all.into(), ..Self::default() }.with_keys_filed()
    }

    pub fn by_alias(all: Vec<Anchor>) -> Self {
        Self { all: all.into(), are_aliases: true, ..Self::default() }.with_keys_filed()
    }

    fn with_keys_filed(mut self) -> Self {
        self.filed = self.all.iter().map(|anchor| hash(self.key_of(anchor))).zip(0..).collect();
        self.filed.sort_unstable_by_key(|&(hash, position): &(u32, u32)| {
            u64::from(hash) << 32 | u64::from(position)
        });
        self
    }

    /// What `anchor` is looked up by.
    pub fn key_of<'a>(&self, anchor: &'a Anchor) -> &'a str {
        if self.are_aliases { plain_pointer(&anchor.key) } else { &anchor.key }
    }

    /// Those with this key, in document order. For an id, more than one is a fault.
    pub fn named<'a>(&'a self, key: &str) -> impl Iterator<Item = &'a Anchor> {
        let wanted = hash(key);
        let from = self.filed.split_at(self.filed.partition_point(|&(hash, _)| hash < wanted)).1;
        let alike = from.iter().take_while(move |&&(hash, _)| hash == wanted);
        alike
            .filter_map(|&(_, position)| self.all.get(position as usize))
            .filter(move |anchor| self.key_of(anchor) == key)
    }

    /// False if no key occurs twice.
    pub fn may_repeat(&self) -> bool {
        self.filed.windows(2).any(|pair| matches!(pair, [one, next] if one.0 == next.0))
    }

    /// Those that start within `extent`.
    pub fn within(&self, extent: &Range<usize>) -> &[Anchor] {
        let position = |limit| self.all.partition_point(|anchor| anchor.extent.start < limit);
        self.all.get(position(extent.start)..position(extent.end)).unwrap_or_default()
    }
}

fn hash(key: &str) -> u32 {
    FixedState::default().hash_one(key) as u32
}
