//! Which elements of a document are TEI's.

use crate::load::outline::FileContent;
use crate::tei::{HasTeiName, TeiName};
use crate::xml::{self, Element, Markup, Scanner};

pub const TEI: &str = "http://www.tei-c.org/ns/1.0";
pub const EXAMPLES: &str = "http://www.tei-c.org/ns/Examples";

/// Whether a root of this name is TEI's even without a namespace.
fn is_tei_root(name: &str) -> bool {
    let name = TeiName::of(name);
    name.is_document() || name.is_fragment_root()
}

/// Tells TEI's elements from others in one document.
#[derive(Clone, Default)]
pub struct Vocabulary<'a> {
    /// The namespaces that stand for TEI's here; `None` is no namespace.
    own: Vec<Option<&'a str>>,
}

impl<'a> Vocabulary<'a> {
    pub fn of(root: Element<'a>, is_broken: bool) -> Self {
        let is_header = |child: Element<'_>| child.is(TeiName::TeiHeader);
        let is_tei = match root.namespace() {
            None => is_tei_root(root.name()),
            Some(_) => root.tei_name().is_document() && root.descendants().any(is_header),
        };
        let mut own = Vec::from_iter(is_tei.then(|| root.namespace()));
        // A break may have put junk above the root, or cost any tag its namespace.
        if is_broken
            && (is_tei
                || root.descendants().any(|inner| is_tei_root(inner.name()) && !is_foreign(inner)))
        {
            for inner in root.descendants().filter(|inner| is_tei_root(inner.name())) {
                if !own.contains(&inner.namespace()) {
                    own.push(inner.namespace());
                }
            }
        }
        own.retain(|namespace| !matches!(namespace, Some(TEI | EXAMPLES)));
        Self { own }
    }

    pub fn is_without_namespace(&self) -> bool {
        self.own.contains(&None)
    }

    pub fn has(&self, element: Element<'_>) -> bool {
        self.knows(element.namespace()) || self.lost_namespace(element).is_some()
    }

    fn knows(&self, namespace: Option<&str>) -> bool {
        namespace == Some(TEI) || self.own.contains(&namespace)
    }

    /// Scripts write `<change xmlns="">`. For an element of a history that has so lost its
    /// namespace, this is the outermost element that did.
    pub fn lost_namespace<'e>(&self, element: Element<'e>) -> Option<Element<'e>> {
        let mut outermost = None;
        let mut is_history = false;
        for outer in [element].into_iter().chain(element.ancestors()) {
            if outer.namespace().is_some() {
                let holds_entries = outer.tei_name().holds_changes();
                let is_lost = (is_history || holds_entries) && self.knows(outer.namespace());
                return outermost.filter(|_| is_lost && !self.is_without_namespace());
            }
            is_history |= outer.tei_name().is_fragment_root();
            outermost = Some(outer);
        }
        None
    }

    /// The element's name if it is TEI's, else [`TeiName::Other`].
    pub fn name(&self, element: Element<'_>) -> TeiName {
        if self.has(element) { element.tei_name() } else { TeiName::Other }
    }
}

/// Other vocabularies have a `revisionDesc` too, but keep it in their root's namespace.
fn is_foreign(element: Element<'_>) -> bool {
    let root = element.ancestors().last().unwrap_or(element);
    element.is(TeiName::RevisionDesc)
        && element.namespace().is_some_and(|own| own != TEI && Some(own) == root.namespace())
}

/// What a broken text appears to be in which no TEI element was found.
pub fn appearance(text: &str) -> FileContent {
    let root = Scanner::new(text).find_map(|(markup, _)| match markup {
        Markup::Start { name, .. } => Some(name),
        _ => None,
    });
    let has_tei_tag =
        ["<TEI", "<teiCorpus", "teiHeader>", TEI].iter().any(|mark| text.contains(mark));
    match root {
        _ if has_tei_tag => FileContent::Tei,
        Some(root) if is_tei_root(xml::local_name(root)) => FileContent::Tei,
        Some(root) if text.trim_start().starts_with('<') => FileContent::OtherXml(root.into()),
        _ => FileContent::NotXml,
    }
}
