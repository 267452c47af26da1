//! Whether includes find what they name. Thousands of files may include the same one.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::memo::Memo;
use crate::files::Overlay;
use crate::tei::TeiName;
use crate::text::Text;
use crate::xml::{self, Element, Interest, Tree, address};

#[derive(Default)]
pub struct IncludedFiles {
    /// By the folder of the file that includes it, and the reference there.
    files: Memo<(Arc<std::ffi::OsStr>, Text), Option<IncludedFile>>,
    ids: Memo<Arc<Path>, Arc<HashSet<Text>>>,
}

#[derive(Clone)]
pub struct IncludedFile {
    pub path: Arc<Path>,
    pub exists: bool,
}

impl IncludedFiles {
    /// The file that `reference` names in `includer`; `None` if it is on another machine.
    pub fn find(
        &self,
        includer: &Path,
        reference: &str,
        overlay: &Overlay,
    ) -> Option<IncludedFile> {
        let folder = includer.parent().unwrap_or(includer).as_os_str();
        self.files.get((folder.into(), reference.into()), || {
            let path = address::beside(includer, &address::local_path(reference)?);
            Some(IncludedFile { exists: overlay.exists(&path), path: path.into() })
        })
    }

    pub fn has_id(&self, path: &Arc<Path>, id: &str, overlay: &Overlay) -> bool {
        let ids_in = |tree: &Tree<'_>| {
            tree.root().descendants().filter_map(Element::id).map(Text::from).collect()
        };
        let read = || {
            let bytes = overlay.read(path).unwrap_or_default();
            let everything = Interest { parts: None, vital: TeiName::RevisionDesc.spelling() };
            Arc::new(xml::parse(&xml::decode(&bytes).text, everything, ids_in).unwrap_or_default())
        };
        self.ids.get(Arc::clone(path), read).contains(id)
    }
}
