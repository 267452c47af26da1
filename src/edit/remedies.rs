//! A remedy as splices of a file's text.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use foldhash::HashMap;

use super::declare::Declarer;
use super::layout;
use super::source::{Cause, in_entity};
use crate::history::{File, Move, Remedy};
use crate::text::{is_space, quoted, words};
use crate::xml::{self, Piece, PlacedAttribute, Splice, WrittenText, escape_value};

/// What takes a pass over the text is worked out once, however many remedies need it.
pub struct Splicer<'a> {
    file: &'a File,
    text: &'a WrittenText<'a>,
    declarer: OnceCell<Result<Declarer<'a>, Cause>>,
    /// The `change` attributes, by each pointer in them.
    uses: OnceCell<HashMap<&'a str, Vec<PlacedAttribute<'a>>>>,
}

impl<'a> Splicer<'a> {
    pub fn new(file: &'a File, text: &'a WrittenText<'a>) -> Self {
        Self { file, text, declarer: OnceCell::new(), uses: OnceCell::new() }
    }

    fn uses_of(&self, pointer: &str) -> &[PlacedAttribute<'a>] {
        let uses = self.uses.get_or_init(|| {
            let mut uses = HashMap::<_, Vec<_>>::default();
            for attribute in
                self.text.all_attributes("egXML").into_iter().filter(|each| each.name == "change")
            {
                for pointer in BTreeSet::from_iter(words(attribute.value)) {
                    uses.entry(pointer).or_default().push(attribute.clone());
                }
            }
            uses
        });
        uses.get(pointer).map_or(&[], Vec::as_slice)
    }

    pub fn splices(&self, remedy: &Remedy) -> Result<Vec<Splice>, Cause> {
        let text = self.text;
        let element = |place| text.element(place).ok_or_else(in_entity);
        let attribute = |place| match text.attribute(place) {
            Some(attribute) if !has_entity(attribute.value) => Ok(attribute),
            None if text.element(place).is_some() => {
                Err("the value is not in an attribute.".into())
            }
            _ => Err(in_entity()),
        };
        Ok(match remedy {
            Remedy::SetValue { place, value, .. } => vec![set_value(&attribute(*place)?, value)],
            Remedy::Rename { place, name } => {
                let old = attribute(*place)?;
                vec![Splice::new(old.range.start..old.range.start + old.name.len(), name.as_str())]
            }
            Remedy::Replace { place, with } => {
                let old = attribute(*place)?;
                let new: String = with
                    .iter()
                    .map(|(name, value)| layout::attribute(name, value, old.quote))
                    .collect();
                vec![Splice::new(old.range, new.trim_start())]
            }
            Remedy::Drop { place, .. } => vec![drop(&attribute(*place)?)],
            Remedy::Repoint { place, old, new } => {
                let lacking = || format!("{} is not written there as such.", quoted(old));
                vec![repoint(&attribute(*place)?, old, new).ok_or_else(lacking)?]
            }
            Remedy::RepointUses { old, new } => {
                let all: Vec<_> = self
                    .uses_of(old)
                    .iter()
                    .filter_map(|attribute| repoint(attribute, old, new))
                    .collect();
                if all.is_empty() {
                    return Err(in_entity());
                }
                all
            }
            Remedy::AddAttribute { element: place, name, value } => {
                let element = element(*place)?;
                vec![Splice::insert(
                    element.end_of_attributes(),
                    layout::attribute(name, value, layout::quote_of(&element).unwrap_or('"')),
                )]
            }
            Remedy::RemoveEntry(place) => vec![layout::remove(&element(*place)?)],
            Remedy::Arrange(moves) => {
                let splice = |&Move { from, to }| {
                    Ok(Splice {
                        range: element(to)?.range,
                        with: Piece::Copy(element(from)?.range),
                    })
                };
                moves.iter().map(splice).collect::<Result<_, Cause>>()?
            }
            Remedy::Declare(person) => {
                let declarer = self.declarer.get_or_init(|| Declarer::of(self.file, text));
                vec![declarer.as_ref()?.declare(person)]
            }
        })
    }
}

fn has_entity(written: &str) -> bool {
    let predefined = ["&amp;", "&lt;", "&gt;", "&quot;", "&apos;"];
    xml::has_unread_entity(
        &predefined.iter().fold(written.to_owned(), |rest, known| rest.replace(known, "")),
    )
}

pub fn set_value(attribute: &PlacedAttribute<'_>, value: &str) -> Splice {
    Splice::new(attribute.value_range(), escape_value(value, attribute.quote))
}

fn drop(attribute: &PlacedAttribute<'_>) -> Splice {
    Splice::new(attribute.range.start - attribute.gap.len()..attribute.range.end, "")
}

/// Replaces `old` wherever it is a whole pointer of the attribute, and leaves the rest as written.
fn repoint(attribute: &PlacedAttribute<'_>, old: &str, new: &str) -> Option<Splice> {
    let is_separator = |c: char| is_space(c) || c == ',' || c == ';';
    let (old, new, written) =
        (escape_value(old, attribute.quote), escape_value(new, attribute.quote), attribute.value);
    let (mut value, mut done) = (String::new(), 0);
    for (start, _) in written.match_indices(&old).filter(|_| !old.is_empty()) {
        let (before, after) = (written.split_at(start).0, written.split_at(start + old.len()).1);
        if before.chars().next_back().is_none_or(is_separator)
            && after.chars().next().is_none_or(is_separator)
        {
            value.extend([written.get(done..start)?, &new]);
            done = written.len()
                - if new.is_empty() {
                    after.trim_start_matches(is_separator).len()
                } else {
                    after.len()
                };
        }
    }
    match (done, old.is_empty() && written.chars().all(is_space)) {
        (_, true) => value.clone_from(&new),
        (0, false) => return None,
        _ => value.push_str(written.get(done..)?),
    }
    Some(match value.trim_end_matches(is_separator) {
        "" => drop(attribute),
        rest if new.is_empty() => Splice::new(attribute.value_range(), rest),
        _ => Splice::new(attribute.value_range(), value),
    })
}
