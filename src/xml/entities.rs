//! Entity references under a DOCTYPE, replaced by text that needs no DTD.

use std::ops::Range;
use std::rc::Rc;
use std::sync::LazyLock;

use foldhash::HashMap;

use super::doctype::Doctype;
use super::markup::{self, Markup, Scanner};
use super::rewrite::{Origins, Rewriter};

const LIMIT: usize = 16 << 20;
const TOO_LARGE: &str = "Entities expand past the limit of 16 MiB.";
const MAX_DEPTH: usize = 64;
const TOO_DEEP: &str = "Entities refer to one another past the limit of 64 levels, or in a circle.";

/// `text` without its DOCTYPE and its entities; or where it passed which limit.
pub fn expand(text: &str, doctype: &Doctype) -> Result<(String, Origins), (usize, &'static str)> {
    let mut rewriter = Rewriter::new(text);
    rewriter.replace(doctype.range.clone(), "");
    let mut expander = Expander { doctype, done: HashMap::default(), held: 0 };
    let mut total = 0;
    for reference in references(text).filter(|each| each.range.start >= doctype.range.end) {
        let at = reference.range.start;
        let replacement = expander.replacement(&reference, 0).map_err(|limit| (at, limit))?;
        if doctype.entities.contains_key(reference.name) {
            total += replacement.len();
        }
        if total > LIMIT {
            return Err((at, TOO_LARGE));
        }
        rewriter.replace(reference.range, &replacement);
    }
    Ok(rewriter.finish())
}

struct Reference<'a> {
    name: &'a str,
    range: Range<usize>,
    in_attribute: bool,
}

/// The references to entities other than XML's own five.
fn references(text: &str) -> impl Iterator<Item = Reference<'_>> {
    let holders = Scanner::new(text)
        .filter(|(markup, _)| matches!(markup, Markup::Text | Markup::Start { .. }));
    holders.flat_map(move |(markup, holder)| {
        let bytes = text.as_bytes().get(holder.clone()).unwrap_or_default();
        memchr::memchr_iter(b'&', bytes).filter_map(move |offset| {
            let start = holder.start + offset;
            let name = named(text.get(start..)?).filter(|name| !is_predefined(name))?;
            let range = start..start + name.len() + 2;
            Some(Reference { name, range, in_attribute: markup != Markup::Text })
        })
    })
}

struct Expander<'a> {
    doctype: &'a Doctype,
    /// Each entity is worked out once, so the time taken follows the size of the result.
    done: HashMap<&'a str, Rc<str>>,
    /// The bytes in `done`.
    held: usize,
}

impl Expander<'_> {
    fn replacement(
        &mut self,
        reference: &Reference<'_>,
        depth: usize,
    ) -> Result<Rc<str>, &'static str> {
        let Some((name, value)) = self.doctype.entities.get_key_value(reference.name) else {
            return Ok(undeclared(reference.name).into());
        };
        let expanded = match self.done.get(name.as_str()) {
            Some(expanded) => Rc::clone(expanded),
            None => {
                let expanded = self.work_out(value, depth)?;
                self.done.insert(name, Rc::clone(&expanded));
                expanded
            }
        };
        if reference.in_attribute && expanded.contains(['"', '\'']) {
            return Ok(expanded.replace('"', "&quot;").replace('\'', "&apos;").into());
        }
        Ok(expanded)
    }

    fn work_out(&mut self, value: &str, depth: usize) -> Result<Rc<str>, &'static str> {
        if depth == MAX_DEPTH {
            return Err(TOO_DEEP);
        }
        let mut rewriter = Rewriter::new(value);
        for inner in references(value) {
            let replacement = self.replacement(&inner, depth + 1)?;
            // An entity within the limit is held along with the smaller ones that it is made of.
            self.held += replacement.len();
            if self.held > 4 * LIMIT {
                return Err(TOO_LARGE);
            }
            rewriter.replace(inner.range, &replacement);
        }
        Ok(rewriter.finish().0.into())
    }
}

/// What stands in for an entity that the file does not declare: the character that the name
/// usually means, or else the reference as plain text.
pub fn undeclared(name: &str) -> String {
    static STANDARD: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let named = |entity: &entities::Entity| Some((named(entity.entity)?, entity.characters));
        entities::ENTITIES.iter().filter_map(named).collect()
    });
    match STANDARD.get(name) {
        Some(characters) => characters.chars().map(|c| format!("&#{};", u32::from(c))).collect(),
        None => format!("&amp;{name};"),
    }
}

pub fn is_predefined(name: &str) -> bool {
    matches!(name, "amp" | "lt" | "gt" | "quot" | "apos")
}

/// The name in the `&name;` that `text` starts with.
pub fn named(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    markup::name(rest).filter(|name| rest.as_bytes().get(name.len()) == Some(&b';'))
}

/// The character of the `&#233;` or `&#xE9;` that `text` starts with, and the text after it.
pub fn numbered(text: &str) -> Option<(char, &str)> {
    let rest = text.strip_prefix("&#")?;
    let (radix, rest) = rest.strip_prefix('x').map_or((10, rest), |rest| (16, rest));
    let (number, after) = rest.split_at_checked(rest.find(|c: char| !c.is_digit(radix))?)?;
    let character = char::from_u32(u32::from_str_radix(number, radix).ok()?)?;
    Some((character, after.strip_prefix(';')?)).filter(|_| is_allowed(character))
}

/// Whether XML 1.0 allows `c` anywhere.
pub fn is_allowed(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// XML replaces character references in an entity's value when it is declared.
pub fn expand_characters(value: &str) -> String {
    let (mut expanded, mut rest) = (String::new(), value);
    while let Some((plain, reference)) = rest.find('&').and_then(|at| rest.split_at_checked(at)) {
        let (character, after) = numbered(reference).unwrap_or(('&', reference.split_at(1).1));
        expanded.push_str(plain);
        expanded.push(character);
        rest = after;
    }
    expanded + rest
}
