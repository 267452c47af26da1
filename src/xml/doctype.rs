//! The DOCTYPE: where it ends, and which entities it declares. Nothing outside the file is read.

use std::ops::Range;

use foldhash::HashMap;

use super::markup::{self, Markup, Scanner, piece};
use super::references::expand_characters;
use crate::text::is_space;

pub struct Doctype {
    pub range: Range<usize>,
    /// The replacement text of each internal entity.
    pub entities: HashMap<String, String>,
}

/// The DOCTYPE, if one comes before the root element.
pub fn find(text: &str) -> Option<Doctype> {
    let mut prolog =
        Scanner::new(text).take_while(|(markup, _)| !matches!(markup, Markup::Start { .. }));
    let (_, range) = prolog.find(|(markup, _)| *markup == Markup::Doctype)?;
    let entities = declared(text.get(range.start + 2..range.end)?);
    Some(Doctype { range, entities })
}

fn declared(subset: &str) -> HashMap<String, String> {
    let mut declarations = Declarations::default();
    declarations.read(subset, 0);
    declarations.general
}

#[derive(Default)]
struct Declarations {
    general: HashMap<String, String>,
    parameters: HashMap<String, String>,
}

impl Declarations {
    fn read(&mut self, mut rest: &str, depth: usize) {
        const MAX_DEPTH: usize = 4;
        while let Some((current, after)) = piece(rest) {
            if let Some(declaration) = rest.strip_prefix("<!ENTITY") {
                self.declare(declaration);
                rest = declaration.trim_start_matches(|c| is_space(c) || c == '%');
                continue;
            }
            // A parameter entity may hold declarations. The first of a name wins, so once is enough.
            if current == "%"
                && depth < MAX_DEPTH
                && let Some(inner) =
                    markup::name(after).and_then(|name| self.parameters.remove(name))
            {
                self.read(&inner, depth + 1);
            }
            rest = after;
        }
    }

    fn declare(&mut self, declaration: &str) -> Option<()> {
        let declaration = declaration.trim_start_matches(is_space);
        let (table, declaration) = match declaration.strip_prefix('%') {
            Some(rest) => (&mut self.parameters, rest.trim_start_matches(is_space)),
            None => (&mut self.general, declaration),
        };
        let name = markup::name(declaration)?;
        let (literal, _) = piece(declaration.strip_prefix(name)?.trim_start_matches(is_space))?;
        let value = literal.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
        table.entry(name.to_owned()).or_insert_with(|| expand_characters(value));
        Some(())
    }
}
