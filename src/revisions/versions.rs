//! Versions that have been opened, and a queue that opens each of many just once.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::error::VersionError;
use super::store::{NextBlob, VersionStore};
use crate::diff::{Version, history_span};
use crate::git::{Blob, BlobId, GitError, Lack};
use crate::text;
use crate::xml::{self, FaultKind};

/// Comparing takes about thirty times a version's size in memory.
const LARGEST_VERSION: usize = 128 << 20;

/// The text of one version. Whatever else is asked of it is worked out when it first is.
pub struct OpenVersion {
    text: Arc<String>,
    history_span: OnceLock<Range<usize>>,
    tokens: OnceLock<Arc<Version>>,
    fault: OnceLock<Option<xml::Fault>>,
}

impl OpenVersion {
    pub fn new(bytes: &[u8]) -> Self {
        let text = Arc::new(xml::decode(bytes).text.into_owned());
        let (history_span, tokens, fault) = Default::default();
        Self { text, history_span, tokens, fault }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn history_span(&self) -> Range<usize> {
        self.history_span.get_or_init(|| history_span(&self.text)).clone()
    }

    pub fn require_comparable(&self) -> Result<(), VersionError> {
        if self.text.len() > LARGEST_VERSION {
            Err(VersionError::TooLarge)
        } else if self.text.trim_start().is_empty() {
            Err(VersionError::Empty)
        } else if !self.text.contains('<')
            || text::prefix(&self.text, 8000).matches('\0').count() > 2
        {
            Err(VersionError::NotXml)
        } else {
            Ok(())
        }
    }

    /// A version that is not comparable has no tokens.
    pub fn tokens(&self) -> &Arc<Version> {
        self.tokens.get_or_init(|| Arc::new(Version::of(self.comparable_text())))
    }

    /// It is empty if the version is not comparable.
    pub fn comparable_text(&self) -> Arc<String> {
        self.require_comparable().map(|()| Arc::clone(&self.text)).unwrap_or_default()
    }

    pub fn is_well_formed(&self) -> bool {
        self.require_comparable().is_ok() && self.fault().is_none()
    }

    /// A sentence on what is wrong with it, if anything is. `age` says which version it is.
    pub fn warning(&self, age: &str) -> Option<String> {
        let fault = self.fault()?;
        let state = if fault.kind == FaultKind::Refused { "past a limit" } else { "malformed" };
        let fault = self.fault_in_words()?;
        Some(format!("The {age} version is {state}, and was read as well as could be. {fault}"))
    }

    pub fn fault_in_words(&self) -> Option<String> {
        self.fault().map(|fault| format!("Line {}: {}", fault.place.line, fault.message))
    }

    fn fault(&self) -> Option<&xml::Fault> {
        self.fault.get_or_init(|| xml::first_fault(&self.text)).as_ref()
    }
}

/// A version, or why the store cannot give it.
pub type Opened = Result<Arc<OpenVersion>, Lack>;

/// Hands out versions in an order that is known beforehand. Each is read from the store once, and
/// kept only until it has been taken for the last time.
pub struct VersionQueue<'a> {
    next_blob: NextBlob<'a>,
    /// The ids of those that the store has yet to give, in its order.
    coming: VecDeque<BlobId>,
    /// How often each version will still be taken.
    uses: HashMap<BlobId, usize>,
    open: HashMap<BlobId, Opened>,
}

impl<'a> VersionQueue<'a> {
    /// `wanted` names a version once for each time that it will be taken.
    pub fn new(
        store: &'a VersionStore,
        wanted: impl Iterator<Item = Blob<'a>>,
    ) -> Result<Self, GitError> {
        let mut uses = HashMap::<BlobId, usize>::default();
        let is_first_use =
            |blob: &Blob<'_>| *uses.entry(blob.id).and_modify(|uses| *uses += 1).or_insert(1) == 1;
        let blobs: Vec<_> = wanted.filter(is_first_use).collect();
        let coming = blobs.iter().map(|blob| blob.id).collect();
        Ok(Self { next_blob: store.read(blobs)?, coming, uses, open: HashMap::default() })
    }

    pub fn take(&mut self, id: BlobId) -> Result<Opened, GitError> {
        while !self.open.contains_key(&id)
            && let Some(next) = self.coming.pop_front()
        {
            self.open
                .insert(next, (self.next_blob)()?.map(|bytes| Arc::new(OpenVersion::new(&bytes))));
        }
        let uses = self.uses.entry(id).or_default();
        *uses = uses.saturating_sub(1);
        let opened = if *uses == 0 { self.open.remove(&id) } else { self.open.get(&id).cloned() };
        opened.ok_or_else(|| GitError::Failed(format!("it was not asked for the version {id}.")))
    }
}
