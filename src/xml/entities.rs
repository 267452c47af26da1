//! Entity references under a DOCTYPE, replaced by text that needs no DTD.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::doctype::Doctype;
use super::markup::{Markup, Scanner};
use super::references::{is_predefined, named, undeclared};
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
