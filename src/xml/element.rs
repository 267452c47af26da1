//! Elements of a parsed tree, with places that are true for the file.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use roxmltree::{NS_XML_URI, Node};

use super::digest::Noted;
use super::rewrite::Origins;
use super::source::SourceText;
use super::{Attribute, Fault, Place, address, markup, start_tag};
use crate::text::{is_space, trimmed};

pub type ElementId = roxmltree::NodeId;

pub struct Tree<'a> {
    pub(super) document: &'a roxmltree::Document<'a>,
    pub(super) source: &'a SourceText<'a>,
    /// The way back from the parsed text, if parts were left out of it.
    pub(super) cuts: Option<&'a Origins>,
    /// What was noted of those parts, in document order.
    pub noted: &'a [Noted<'a>],
    /// Where the XML was patched, as offsets into the parsed text, in order.
    pub(super) patches: &'a [usize],
    /// False if no element has an `xml:base`.
    pub(super) may_have_base: bool,
    /// For elements with an `xml:base`: the base that this comes to.
    pub(super) bases: RefCell<HashMap<ElementId, Arc<str>>>,
    /// The first thing that was not well-formed.
    pub fault: Option<Fault>,
    /// The first entity whose content is kept in another file, as `&name;`.
    pub unread_entity: Option<String>,
}

impl Tree<'_> {
    pub fn root(&self) -> Element<'_> {
        Element::new(self.document.root_element(), self)
    }

    pub fn place_of(&self, noted: &Noted<'_>) -> Place {
        self.source.place(noted.range.clone())
    }

    /// A range of the parsed text, as it was before any part was left out.
    fn uncut(&self, parsed: Range<usize>) -> Range<usize> {
        match self.cuts {
            Some(cuts) => cuts.range(parsed),
            None => parsed,
        }
    }

    fn place(&self, parsed: Range<usize>) -> Place {
        self.source.place(self.uncut(parsed))
    }
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    node: Node<'a, 'a>,
    tree: &'a Tree<'a>,
}

pub enum Child<'a> {
    Element(Element<'a>),
    Text { text: &'a str, place: LazyPlace<'a> },
    Comment,
}

/// Where a text stands; worked out only for the few that need it.
pub struct LazyPlace<'a>(Range<usize>, &'a Tree<'a>);

impl LazyPlace<'_> {
    /// The place of the text without the white space around it.
    pub fn get(&self) -> Place {
        let written = self.1.document.input_text().get(self.0.clone()).unwrap_or_default();
        let start = self.0.end - written.trim_start_matches(is_space).len();
        self.1.place(start..start + written.trim_matches(is_space).len())
    }
}

/// What a walk through an element's content meets.
#[derive(Clone, Copy)]
pub enum Step<'a> {
    Open(Element<'a>),
    Text(&'a str),
    Close(Element<'a>),
}

impl<'a> Element<'a> {
    pub(super) fn new(node: Node<'a, 'a>, tree: &'a Tree<'a>) -> Self {
        Self { node, tree }
    }

    fn wrap(self, node: Node<'a, 'a>) -> Option<Self> {
        node.is_element().then_some(Self { node, ..self })
    }

    pub fn key(self) -> ElementId {
        self.node.id()
    }

    /// Without its prefix.
    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn namespace(self) -> Option<&'a str> {
        self.node.tag_name().namespace().filter(|namespace| !namespace.is_empty())
    }

    pub fn parent(self) -> Option<Self> {
        self.wrap(self.node.parent()?)
    }

    /// Innermost first, without itself.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |element| element.parent())
    }

    /// Itself and all elements within, in document order.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter_map(move |node| self.wrap(node))
    }

    pub fn elements(self) -> impl Iterator<Item = Self> {
        self.node.children().filter_map(move |node| self.wrap(node))
    }

    pub fn children(self) -> impl Iterator<Item = Child<'a>> {
        self.node.children().filter_map(move |node| match node.text() {
            Some(text) if node.is_text() => {
                Some(Child::Text { text, place: LazyPlace(node.range(), self.tree) })
            }
            _ if node.is_comment() => Some(Child::Comment),
            _ => self.wrap(node).map(Child::Element),
        })
    }

    /// Goes through the content in document order, without recursion. `visit` says whether to
    /// enter an element that opens, and for other steps whether to go on.
    pub fn walk(self, mut visit: impl FnMut(Step<'a>) -> bool) {
        let Some(mut node) = self.node.first_child() else { return };
        loop {
            if let Some(element) = self.wrap(node) {
                if visit(Step::Open(element))
                    && let Some(child) = node.first_child()
                {
                    node = child;
                    continue;
                }
                if !visit(Step::Close(element)) {
                    return;
                }
            } else if node.is_text() && !visit(Step::Text(node.text().unwrap_or_default())) {
                return;
            }
            node = loop {
                if let Some(next) = node.next_sibling() {
                    break next;
                }
                match node.parent().filter(|parent| *parent != self.node) {
                    Some(parent) if visit(Step::Close(Self { node: parent, ..self })) => {
                        node = parent
                    }
                    _ => return,
                }
            };
        }
    }

    fn attribute_node(
        self,
        namespace: Option<&str>,
        name: &str,
    ) -> Option<roxmltree::Attribute<'a, 'a>> {
        self.node.attributes().find(|each| each.name() == name && each.namespace() == namespace)
    }

    /// An attribute in no namespace.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.attribute_node(None, name).map(|attribute| attribute.value())
    }

    pub fn attribute_place(self, name: &str) -> Place {
        self.attribute_node(None, name)
            .map_or_else(|| self.place(), |each| self.tree.place(each.range()))
    }

    fn id_node(self) -> Option<roxmltree::Attribute<'a, 'a>> {
        self.attribute_node(Some(NS_XML_URI), "id").or_else(|| self.attribute_node(None, "id"))
    }

    /// `xml:id`, or the `id` of TEI P4.
    pub fn id(self) -> Option<&'a str> {
        self.id_node().map(|id| trimmed(id.value()))
    }

    pub fn id_place(self) -> Place {
        self.id_node().map_or_else(|| self.place(), |id| self.tree.place(id.range()))
    }

    /// The `xml:base` in force, relative to the document.
    pub fn base(self) -> Option<Arc<str>> {
        if !self.tree.may_have_base {
            return None;
        }
        let mut outwards = [self].into_iter().chain(self.ancestors());
        let (holder, own) = outwards.find_map(|outer| {
            Some((outer, outer.attribute_node(Some(NS_XML_URI), "base")?.value()))
        })?;
        if let Some(known) = self.tree.bases.borrow().get(&holder.key()) {
            return Some(Arc::clone(known));
        }
        let outer = holder.parent().and_then(Self::base).unwrap_or_default();
        let base = Arc::from(address::join(&outer, own));
        self.tree.bases.borrow_mut().insert(holder.key(), Arc::clone(&base));
        Some(base)
    }

    pub fn attributes(self) -> Box<[Attribute]> {
        let text = self.tree.document.input_text();
        let attribute = |each: roxmltree::Attribute<'_, '_>| {
            let name = text.get(each.range_qname()).unwrap_or(each.name());
            Attribute::new(name, each.value(), self.tree.place(each.range()))
        };
        let mut all = Vec::with_capacity(self.node.attributes().len());
        all.extend(self.node.attributes().map(attribute));
        all.into()
    }

    /// Its bytes in the text, with entities expanded. One element is within another if its extent is.
    pub fn extent(self) -> Range<usize> {
        self.tree.uncut(self.node.range())
    }

    /// The start of its extent, which is quicker to find than the end.
    pub fn offset(self) -> usize {
        let parsed = self.node.range().start;
        self.tree.cuts.map_or(parsed, |cuts| cuts.start(parsed))
    }

    /// The place of its start tag.
    pub fn place(self) -> Place {
        self.tree.place(self.start_tag())
    }

    fn start_tag(self) -> Range<usize> {
        let start = self.node.range().start;
        // No quotation mark is open at the end of an attribute, so the search can start there.
        let from = self.node.attributes().next_back().map_or(start, |last| last.range().end);
        let rest = self.tree.document.input_text().get(from..).unwrap_or_default();
        start..from + if rest.starts_with('>') { 1 } else { markup::tag_length(rest) }
    }

    /// The place of the `xmlns=""` in its start tag.
    pub fn undeclaration(self) -> Option<Place> {
        let range = self.start_tag();
        let attributes = start_tag::attributes(self.tree.document.input_text().get(range.clone())?);
        let found = attributes.into_iter().find(|each| each.name == "xmlns")?.range();
        Some(self.tree.place(range.start + found.start..range.start + found.end))
    }

    /// The element as the file has it.
    pub fn source(self) -> &'a str {
        self.tree.source.text.get(self.tree.source.range(self.extent())).unwrap_or_default()
    }

    /// Whether broken XML was patched within it.
    pub fn is_damaged(self) -> bool {
        let patches = self.tree.patches;
        let extent = self.extent();
        let next = patches.partition_point(|&patch| patch <= extent.start);
        patches.get(next).is_some_and(|&patch| patch < extent.end)
    }
}
