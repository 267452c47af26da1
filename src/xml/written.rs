//! Elements and attributes as a well-formed text spells them, with their white space and quotes.
//! Nothing is expanded, so what an entity holds is not found.

use std::borrow::Cow;
use std::ops::Range;

use super::lines::Lines;
use super::markup::{self, Markup, Scanner};
use super::place::Place;
use super::{references, start_tag};
use crate::text::is_space;

/// A text in which places can be looked up.
pub struct WrittenText<'a> {
    pub text: &'a str,
    lines: Lines<'a>,
}

impl<'a> WrittenText<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, lines: Lines::new(text) }
    }

    pub fn element(&self, place: Place) -> Option<WrittenElement<'a>> {
        WrittenElement::at(self.text, self.lines.offset(place)?)
    }

    pub fn attribute(&self, place: Place) -> Option<PlacedAttribute<'a>> {
        let at = self.lines.offset(place)?;
        let mut all = attributes_at(self.text, self.text.get(..at)?.rfind('<')?).into_iter();
        all.find(|attribute| attribute.range.start == at)
    }

    /// The line and column of an offset.
    pub fn place(&self, offset: usize) -> Place {
        self.lines.place(offset..offset)
    }

    /// Where what is at `place` ends.
    pub fn end_of(&self, place: Place) -> Option<Place> {
        let end = self.lines.offset(place)? + place.length as usize;
        Some(self.place(self.text.ceil_char_boundary(end)))
    }

    /// The attributes of every start tag, but for those within an element called `skipped`.
    pub fn all_attributes(&self, skipped: &str) -> Vec<PlacedAttribute<'a>> {
        let mut all = Vec::new();
        let mut depth = 0_usize;
        for (markup, range) in Scanner::new(self.text) {
            match markup {
                Markup::Start { name, is_empty: false } if markup::local_name(name) == skipped => {
                    depth += 1
                }
                Markup::End { name } if markup::local_name(name) == skipped => {
                    depth = depth.saturating_sub(1)
                }
                Markup::Start { .. } if depth == 0 => {
                    all.extend(attributes_at(self.text, range.start))
                }
                _ => {}
            }
        }
        all
    }
}

#[derive(Clone, Debug)]
pub struct PlacedAttribute<'a> {
    pub name: &'a str,
    /// As written, without its quotes.
    pub value: &'a str,
    pub quote: char,
    /// The white space before it.
    pub gap: &'a str,
    pub range: Range<usize>,
}

impl PlacedAttribute<'_> {
    pub fn value_range(&self) -> Range<usize> {
        self.range.end - 1 - self.value.len()..self.range.end - 1
    }
}

pub fn attributes_at(text: &str, start: usize) -> Vec<PlacedAttribute<'_>> {
    let rest = text.get(start..).unwrap_or_default();
    let tag = rest.get(..markup::tag_length(rest)).unwrap_or_default();
    let mut placed = Vec::new();
    for written in start_tag::attributes(tag) {
        placed.push(PlacedAttribute {
            name: written.name,
            value: tag.get(written.value.clone()).unwrap_or_default(),
            quote: if tag.as_bytes().get(written.value.end) == Some(&b'\'') { '\'' } else { '"' },
            gap: space_before(tag, written.start),
            range: start + written.start..start + written.range().end,
        });
    }
    placed
}

fn space_before(text: &str, offset: usize) -> &str {
    let before = text.get(..offset).unwrap_or_default();
    before.split_at(before.trim_end_matches(is_space).len()).1
}

#[derive(Clone, Debug)]
pub struct WrittenElement<'a> {
    text: &'a str,
    /// With its prefix.
    pub name: &'a str,
    pub range: Range<usize>,
    /// `None` if it is written as one empty tag.
    pub content: Option<Range<usize>>,
}

pub enum WrittenChild<'a> {
    Element(WrittenElement<'a>),
    Text(&'a str),
}

impl<'a> WrittenElement<'a> {
    /// The element that `xml` starts with.
    pub fn starting(xml: &'a str) -> Option<Self> {
        Self::at(xml, 0)
    }

    fn at(text: &'a str, start: usize) -> Option<Self> {
        let mut scanner = Scanner::new(text);
        scanner.resume_at(start);
        let (Markup::Start { name, is_empty }, tag) = scanner.next()? else { return None };
        if is_empty {
            return Some(Self { text, name, range: tag, content: None });
        }
        let mut depth = 1_usize;
        let (_, end) = scanner.find(|(markup, _)| {
            match markup {
                Markup::Start { is_empty: false, .. } => depth += 1,
                Markup::End { .. } => depth -= 1,
                _ => {}
            }
            depth == 0
        })?;
        Some(Self { text, name, range: start..end.end, content: Some(tag.end..end.start) })
    }

    pub fn local_name(&self) -> &'a str {
        markup::local_name(self.name)
    }

    /// With its colon, or empty.
    pub fn prefix(&self) -> &'a str {
        self.name.strip_suffix(self.local_name()).unwrap_or_default()
    }

    pub fn attributes(&self) -> Vec<PlacedAttribute<'a>> {
        attributes_at(self.text, self.range.start)
    }

    /// Where one more attribute would go.
    pub fn end_of_attributes(&self) -> usize {
        let end_of_name = self.range.start + 1 + self.name.len();
        self.attributes().last().map_or(end_of_name, |last| last.range.end)
    }

    /// Without comments and instructions.
    pub fn children(&self) -> Vec<WrittenChild<'a>> {
        let Some(content) = &self.content else { return Vec::new() };
        let mut scanner = Scanner::new(self.text);
        let mut children = Vec::new();
        scanner.resume_at(content.start);
        while let Some((markup, range)) =
            scanner.next().filter(|(_, range)| range.start < content.end)
        {
            if markup == Markup::Text {
                children.extend(self.text.get(range).map(WrittenChild::Text));
            } else if let Some(element) = Self::at(self.text, range.start) {
                scanner.resume_at(element.range.end);
                children.push(WrittenChild::Element(element));
            }
        }
        children
    }

    pub fn elements(&self) -> Vec<Self> {
        let element =
            |child| if let WrittenChild::Element(element) = child { Some(element) } else { None };
        self.children().into_iter().filter_map(element).collect()
    }

    /// Its first child with this local name.
    pub fn child(&self, name: impl AsRef<str>) -> Option<Self> {
        self.elements().into_iter().find(|child| child.local_name() == name.as_ref())
    }

    /// The value of one of its attributes, with its references expanded.
    pub fn value(&self, name: &str) -> Option<Cow<'a, str>> {
        let attribute = self.attributes().into_iter().find(|each| each.name == name)?;
        Some(references::unescape(attribute.value))
    }

    /// Whether an entity stands directly in it, and so may supply some of its children.
    pub fn holds_entity(&self) -> bool {
        references::uses_entity(self.inner())
            && self.children().iter().any(|child| match child {
                WrittenChild::Text(text) => references::uses_entity(text),
                WrittenChild::Element(_) => false,
            })
    }

    /// What stands between its tags.
    pub fn inner(&self) -> &'a str {
        self.content.clone().and_then(|content| self.text.get(content)).unwrap_or_default()
    }

    /// The white space before it.
    pub fn gap(&self) -> &'a str {
        space_before(self.text, self.range.start)
    }

    /// All that follows it.
    pub fn after(&self) -> &'a str {
        self.text.get(self.range.end..).unwrap_or_default()
    }

    /// Its indentation, if it starts a line.
    pub fn indent(&self) -> Option<&'a str> {
        let is_first = self.range.start == 0 && self.text.contains('\n');
        self.gap().rsplit_once('\n').map(|(_, indent)| indent).or(is_first.then_some(""))
    }
}
