//! The DOCTYPE: where it ends, and which entities it declares. Nothing outside the file is read.

use std::ops::Range;

use foldhash::HashMap;

use super::entities::expand_characters;
use super::markup::{self, Markup, Scanner};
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

/// The length of the DOCTYPE that `text` starts with.
pub fn length(text: &str) -> Option<usize> {
    let (mut rest, mut in_subset) = (text.get(2..)?, false);
    loop {
        let (piece, after) = piece(rest)?;
        match piece {
            "[" => in_subset = true,
            "]" => in_subset = false,
            ">" if !in_subset => return Some(text.len() - after.len()),
            // An element: the DOCTYPE was never closed.
            "<" if !after.starts_with('!') => return None,
            _ => {}
        }
        rest = after;
    }
}

/// Splits off a quoted literal, a comment, an instruction, or else one character.
fn piece(text: &str) -> Option<(&str, &str)> {
    let first = text.chars().next()?;
    let (skip, mark) = match first {
        '"' => (1, "\""),
        '\'' => (1, "'"),
        '<' if text.starts_with("<!--") => (4, "-->"),
        '<' if text.starts_with("<?") => (2, "?>"),
        _ => return text.split_at_checked(first.len_utf8()),
    };
    text.split_at_checked(skip + text.get(skip..)?.find(mark)? + mark.len())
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
