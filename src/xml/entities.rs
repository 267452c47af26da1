//! A text under a DOCTYPE, rewritten so that it needs none.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::doctype::Doctype;
use super::markup::{self, Markup, Scanner};
use super::references::{self, is_predefined, named};
use super::rewrite::{Origins, Rewriter};
use super::start_tag;

const LIMIT: usize = 16 << 20;
const TOO_LARGE: &str = "Entities expand past the limit of 16 MiB.";
const MAX_DEPTH: usize = 64;
const TOO_DEEP: &str = "Entities refer to one another past the limit of 64 levels, or in a circle.";

pub struct Expanded {
    pub text: String,
    pub origins: Origins,
    /// The first entity whose content is not known, as `&name;`.
    pub unread: Option<String>,
    /// Where an entity is first used that holds only a part of an element.
    pub unbalanced: Option<usize>,
}

/// `text` without its DOCTYPE and its entities; or where it passed which limit.
pub fn expand(text: &str, doctype: &Doctype) -> Result<Expanded, (usize, &'static str)> {
    let mut expander =
        Expander { doctype, done: HashMap::default(), held: 0, unread: None, is_balanced: true };
    let mut rewriter = Rewriter::new(text);
    let mut total = 0;
    let mut unbalanced = None;
    // A space, so that a declaration that follows it does not come to stand first.
    rewriter.replace(doctype.range.clone(), " ");
    for gap in gaps(text, doctype).filter(|gap| gap.range().start >= doctype.range.end) {
        let at = gap.range().start;
        let filling = expander.fill(&gap, 0).map_err(|limit| (at, limit))?;
        total += filling.len();
        if total > LIMIT.max(2 * text.len()) {
            return Err((at, TOO_LARGE));
        }
        unbalanced = unbalanced.or((!expander.is_balanced).then_some(at));
        rewriter.replace(gap.range(), &filling);
    }
    let (text, origins) = rewriter.finish();
    Ok(Expanded { text, origins, unread: expander.unread, unbalanced })
}

/// A place where the DOCTYPE has something to put.
enum Gap<'a> {
    /// A reference to an entity other than XML's own five.
    Reference { name: &'a str, start: usize, in_attribute: bool },
    /// The namespaces that a start tag lacks, to go after its name.
    Namespaces { at: usize, declarations: String },
}

impl Gap<'_> {
    fn range(&self) -> Range<usize> {
        match *self {
            Self::Reference { name, start, .. } => start..start + name.len() + 2,
            Self::Namespaces { at, .. } => at..at,
        }
    }
}

fn gaps<'a>(text: &'a str, doctype: &Doctype) -> impl Iterator<Item = Gap<'a>> {
    let holders = Scanner::new(text)
        .filter(|(markup, _)| matches!(markup, Markup::Text | Markup::Start { .. }));
    holders.flat_map(move |(markup, holder)| {
        let written = text.get(holder.clone()).unwrap_or_default();
        let namespaces = match markup {
            Markup::Start { name, .. } => {
                default_namespaces(name, written, doctype).map(|declarations| Gap::Namespaces {
                    at: holder.start + 1 + name.len(),
                    declarations,
                })
            }
            _ => None,
        };
        let references = memchr::memchr_iter(b'&', written.as_bytes()).filter_map(move |offset| {
            let name = named(written.get(offset..)?).filter(|name| !is_predefined(name))?;
            let in_attribute = markup != Markup::Text;
            Some(Gap::Reference { name, start: holder.start + offset, in_attribute })
        });
        namespaces.into_iter().chain(references)
    })
}

fn default_namespaces(element: &str, tag: &str, doctype: &Doctype) -> Option<String> {
    let defaults = doctype.namespaces.get(element)?;
    let own = start_tag::attributes(tag);
    let lacking = defaults.iter().filter(|(name, _)| own.iter().all(|own| own.name != name));
    Some(lacking.map(|(name, value)| format!(" {name}={value}")).collect())
}

struct Expander<'a> {
    doctype: &'a Doctype,
    /// Each entity is worked out once, so the time taken follows the size of the result.
    done: HashMap<&'a str, Rc<str>>,
    /// The bytes in `done`.
    held: usize,
    unread: Option<String>,
    is_balanced: bool,
}

impl Expander<'_> {
    fn fill(&mut self, gap: &Gap<'_>, depth: usize) -> Result<Rc<str>, &'static str> {
        let (name, in_attribute) = match gap {
            Gap::Reference { name, in_attribute, .. } => (*name, *in_attribute),
            Gap::Namespaces { declarations, .. } => return Ok(declarations.as_str().into()),
        };
        let (name, value) = match self.doctype.entities.get_key_value(name) {
            Some((name, Some(value))) => (name, value),
            // Nothing could declare it, so it is left for the parser to refuse.
            None if !self.doctype.is_partial => return Ok(format!("&{name};").into()),
            declared => {
                if !in_attribute && (declared.is_some() || references::standard(name).is_none()) {
                    self.unread.get_or_insert_with(|| format!("&{name};"));
                }
                return Ok(match declared {
                    Some(_) => format!("&amp;{name};").into(),
                    None => references::undeclared(name).into(),
                });
            }
        };
        let expanded = match self.done.get(name.as_str()) {
            Some(expanded) => Rc::clone(expanded),
            None => {
                let expanded = self.work_out(value, depth)?;
                self.done.insert(name, Rc::clone(&expanded));
                expanded
            }
        };
        if in_attribute && expanded.contains(['"', '\'', '\r']) {
            let quoted = expanded.replace('"', "&quot;").replace('\'', "&apos;");
            return Ok(quoted.replace('\r', " ").into());
        }
        Ok(expanded)
    }

    fn work_out(&mut self, value: &str, depth: usize) -> Result<Rc<str>, &'static str> {
        if depth == MAX_DEPTH {
            return Err(TOO_DEEP);
        }
        self.is_balanced &= markup::is_balanced(value);
        let mut rewriter = Rewriter::new(value);
        for gap in gaps(value, self.doctype) {
            let filling = self.fill(&gap, depth + 1)?;
            // An entity within the limit is held along with the smaller ones that it is made of.
            self.held += filling.len();
            if self.held > 4 * LIMIT {
                return Err(TOO_LARGE);
            }
            rewriter.replace(gap.range(), &filling);
        }
        Ok(rewriter.finish().0.into())
    }
}
