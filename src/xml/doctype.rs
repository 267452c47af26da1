//! The DOCTYPE: where it ends, and which entities and namespaces it declares. Nothing outside the
//! file is read, and the models of elements and the types of attributes are not checked.

use std::ops::Range;

use foldhash::HashMap;

use super::limits::MAX_NAMESPACES;
use super::markup::{self, Markup, Scanner, piece};
use super::references::{self, expand_characters};
use crate::text::is_space;

#[derive(Default)]
pub struct Doctype {
    pub range: Range<usize>,
    /// The replacement text of each entity; `None` for one that is kept in another file.
    pub entities: HashMap<String, Option<String>>,
    /// By element: the `xmlns` attributes that it has by default, with their quoted values.
    pub namespaces: HashMap<String, Vec<(String, String)>>,
    /// It has an external subset or uses a parameter entity, so it may declare more than is seen.
    pub is_partial: bool,
    /// Where it is first not well-formed.
    pub mistake: Option<usize>,
    parameters: HashMap<String, Option<String>>,
}

/// The DOCTYPE, if one comes before the root element.
pub fn find(text: &str) -> Option<Doctype> {
    let mut prolog =
        Scanner::new(text).take_while(|(markup, _)| !matches!(markup, Markup::Start { .. }));
    let (_, range) = prolog.find(|(markup, _)| *markup == Markup::Doctype)?;
    let mut cursor = Remaining(text.get(range.clone())?.strip_prefix("<!DOCTYPE")?);
    let mut doctype = Doctype { range, ..Doctype::default() };
    if doctype.read(&mut cursor).is_none() {
        doctype.is_partial = true;
        doctype.mistake.get_or_insert(doctype.range.end - cursor.0.len().max(1));
    }
    Some(doctype)
}

impl Doctype {
    fn read(&mut self, cursor: &mut Remaining<'_>) -> Option<()> {
        cursor.space()?;
        cursor.name()?;
        if cursor.space().is_some() && !cursor.0.starts_with(['[', '>']) {
            cursor.external_id()?;
            cursor.space();
            self.is_partial = true;
        }
        if cursor.take("[").is_some() {
            self.subset(cursor, 0);
            cursor.take("]")?;
            cursor.space();
        }
        cursor.take(">")
    }

    /// Reads the declarations in the brackets. A wrong one is skipped, since the rest are needed.
    fn subset(&mut self, cursor: &mut Remaining<'_>, depth: usize) {
        loop {
            cursor.space();
            let start = cursor.0;
            if start.is_empty() || start.starts_with(']') {
                return;
            }
            if self.declaration(cursor, depth).is_none() {
                self.is_partial = true;
                if depth == 0 {
                    self.mistake.get_or_insert(self.range.end - start.len());
                }
                cursor.0 = piece(start).map_or("", |(_, after)| after);
                cursor.pass_until(&["<", "]"]);
            }
        }
    }

    fn declaration(&mut self, cursor: &mut Remaining<'_>, depth: usize) -> Option<()> {
        const MAX_DEPTH: usize = 4;
        if cursor.take("%").is_some() {
            let name = cursor.name()?;
            self.is_partial = true;
            // The first declaration of a name wins, so reading them once is enough.
            if let Some(inner) =
                self.parameters.remove(name).flatten().filter(|_| depth < MAX_DEPTH)
            {
                self.subset(&mut Remaining(&inner), depth + 1);
            }
            cursor.take(";")
        } else if cursor.take("<!ENTITY").is_some() {
            self.entity(cursor)
        } else if cursor.take("<!ATTLIST").is_some() {
            self.attributes(cursor)
        } else if cursor.take("<!ELEMENT").or_else(|| cursor.take("<!NOTATION")).is_some() {
            cursor.pass_until(&["<", ">"]);
            cursor.take(">")
        } else {
            let (aside, after) = piece(cursor.0)?;
            cursor.0 = after;
            let comment = aside.strip_prefix("<!--").and_then(|it| it.strip_suffix("->"));
            comment.map_or(aside.starts_with("<?"), |comment| !comment.contains("--")).then_some(())
        }
    }

    fn entity(&mut self, cursor: &mut Remaining<'_>) -> Option<()> {
        cursor.space()?;
        let is_parameter = cursor.take("%").and_then(|()| cursor.space()).is_some();
        let name = cursor.name()?;
        cursor.space()?;
        let value = cursor.literal();
        if value.is_none() {
            cursor.external_id()?;
            if cursor.space().and_then(|()| cursor.take("NDATA")).is_some() {
                cursor.space()?;
                cursor.name()?;
            }
        }
        let table = if is_parameter { &mut self.parameters } else { &mut self.entities };
        table.entry(name.to_owned()).or_insert_with(|| value.map(expand_characters));
        cursor.space();
        cursor.take(">").filter(|()| value.is_none_or(is_entity_value))
    }

    fn attributes(&mut self, cursor: &mut Remaining<'_>) -> Option<()> {
        cursor.space()?;
        let element = cursor.name()?;
        loop {
            cursor.space();
            let Some(name) = cursor.name() else { return cursor.take(">") };
            let default = cursor.default_value()?;
            if let Some(default) = default.filter(|_| name == "xmlns" || name.starts_with("xmlns:"))
            {
                let known = self.namespaces.entry(element.to_owned()).or_default();
                // One past the limit is enough for the element to be refused.
                if known.len() <= MAX_NAMESPACES && known.iter().all(|(known, _)| known != name) {
                    known.push((name.to_owned(), default.to_owned()));
                }
            }
        }
    }
}

/// Whether each `&` starts a reference, and each character is one that XML allows.
fn is_entity_value(value: &str) -> bool {
    value.char_indices().all(|(at, character)| {
        let rest = value.split_at(at).1;
        match character {
            '&' => references::named(rest).is_some() || references::numbered(rest).is_some(),
            '%' => markup::name(rest.split_at(1).1).is_some(),
            other => references::is_allowed(other),
        }
    })
}

/// What is left to read. Each method takes what it is named for, or else nothing.
struct Remaining<'a>(&'a str);

impl<'a> Remaining<'a> {
    fn take(&mut self, start: &str) -> Option<()> {
        self.0 = self.0.strip_prefix(start)?;
        Some(())
    }

    fn space(&mut self) -> Option<()> {
        self.0 = self.0.strip_prefix(is_space)?.trim_start_matches(is_space);
        Some(())
    }

    fn name(&mut self) -> Option<&'a str> {
        markup::name(self.0).filter(|name| self.take(name).is_some())
    }

    /// Without its quotes.
    fn literal(&mut self) -> Option<&'a str> {
        let (literal, after) = piece(self.0)?;
        let value = literal.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
        self.0 = after;
        Some(value)
    }

    fn external_id(&mut self) -> Option<&'a str> {
        if self.take("SYSTEM").is_none() {
            self.take("PUBLIC")?;
            self.space()?;
            self.literal()?;
        }
        self.space()?;
        self.literal()
    }

    /// Passes the type of an attribute, and gives the default that it may have, in its quotes.
    fn default_value(&mut self) -> Option<Option<&'a str>> {
        while self.take("#REQUIRED").or_else(|| self.take("#IMPLIED")).is_none() {
            let (piece, after) =
                piece(self.0).filter(|(piece, _)| !piece.starts_with(['<', '>']))?;
            self.0 = after;
            if piece.starts_with(['"', '\'']) {
                return Some(Some(piece));
            }
        }
        Some(None)
    }

    fn pass_until(&mut self, marks: &[&str]) {
        while !self.0.is_empty() && !marks.iter().any(|mark| self.0.starts_with(mark)) {
            self.0 = piece(self.0).map_or("", |(_, after)| after);
        }
    }
}
