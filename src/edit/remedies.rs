//! A remedy as splices of a file's text.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use foldhash::HashMap;

use super::declare::Declarer;
use super::layout;
use super::refusal::Refusal;
use crate::history::{File, Move, Remedy};
use crate::tei;
use crate::tei::TeiName;
use crate::tei::attribute::CHANGE;
use crate::text::{is_space, words};
use crate::xml::{self, Piece, PlacedAttribute, Splice, WrittenText, address, escape_value};

/// What takes a pass over the text is worked out once, however many remedies need it.
pub struct Splicer<'a> {
    file: &'a File,
    text: &'a WrittenText<'a>,
    declarer: OnceCell<Result<Declarer<'a>, Refusal>>,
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
            let outside_examples = self.text.all_attributes(TeiName::EgXml.spelling());
            for attribute in outside_examples.into_iter().filter(|each| each.name == CHANGE) {
                for pointer in BTreeSet::from_iter(words(attribute.value)) {
                    uses.entry(pointer).or_default().push(attribute.clone());
                }
            }
            uses
        });
        uses.get(pointer).map_or(&[], Vec::as_slice)
    }

    pub fn splices(&self, remedy: &Remedy) -> Result<Vec<Splice>, Refusal> {
        let text = self.text;
        let element = |place| text.element(place).ok_or(Refusal::InEntity);
        let attribute = |place| match text.attribute(place) {
            Some(attribute) if !xml::uses_entity(attribute.value) => Ok(attribute),
            None if text.element(place).is_some() => Err(Refusal::NotInAttribute),
            _ => Err(Refusal::InEntity),
        };
        Ok(match remedy {
            Remedy::SetValue { place, value, .. } => vec![set_value(&attribute(*place)?, value)],
            Remedy::Rename { place, name } => {
                let old = attribute(*place)?;
                vec![Splice::new(old.range.start..old.range.start + old.name.len(), name.as_str())]
            }
            Remedy::Replace { place, with } => {
                let old = attribute(*place)?;
                let new =
                    with.iter().map(|(name, value)| layout::attribute(name, value, old.quote));
                let new: String = new.collect();
                vec![Splice::new(old.range, new.trim_start())]
            }
            Remedy::Drop { place, .. } => vec![drop(&attribute(*place)?)],
            Remedy::Repoint { place, old, new } => {
                let attribute = attribute(*place)?;
                if tei::attribute::holds_pointers(attribute.name) {
                    check_pointers(new)?;
                }
                let splice = repoint(&attribute, old, new);
                vec![splice.ok_or_else(|| Refusal::WrittenOtherwise(old.clone()))?]
            }
            Remedy::RepointUses { old, new } => {
                check_pointers(new)?;
                let uses = self.uses_of(old).iter();
                let all: Vec<_> = uses.filter_map(|each| repoint(each, old, new)).collect();
                if all.is_empty() {
                    return Err(Refusal::InEntity);
                }
                all
            }
            Remedy::AddAttribute { element: place, name, value } => {
                let element = element(*place)?;
                let quote = layout::quote_of(&element).unwrap_or('"');
                let new = layout::attribute(name, value, quote);
                vec![Splice::insert(element.end_of_attributes(), new)]
            }
            Remedy::RemoveEntry(place) => vec![layout::remove(&element(*place)?)],
            // It is carried over to the file's bytes, and so has no splices of the text.
            Remedy::BringBack(_) => return Err(Refusal::NotAsMeant),
            Remedy::Arrange(moves) => {
                let splice = |&Move { from, to }| {
                    let with = Piece::Copy(element(from)?.range);
                    Ok(Splice { range: element(to)?.range, with })
                };
                moves.iter().map(splice).collect::<Result<_, Refusal>>()?
            }
            Remedy::Declare(person) => {
                let declarer = self.declarer.get_or_init(|| Declarer::of(self.file, text));
                vec![declarer.as_ref().map_err(Refusal::clone)?.declare(person)]
            }
            Remedy::KeepBoth(stretches) => {
                let end = text.text.len();
                let copies = stretches
                    .iter()
                    .map(|stretch| Splice { range: end..end, with: Piece::Copy(stretch.clone()) });
                [Splice::new(0..end, "")].into_iter().chain(copies).collect()
            }
        })
    }
}

/// Fails unless `value` may stand in an attribute that holds pointers.
pub fn check_pointers(value: &str) -> Result<(), Refusal> {
    match words(value).find(|word| !address::is_reference(word)) {
        Some(wrong) => Err(Refusal::NotAPointer(wrong.into())),
        None => Ok(()),
    }
}

pub fn set_value(attribute: &PlacedAttribute<'_>, value: &str) -> Splice {
    Splice::new(attribute.value_range(), escape_value(value, attribute.quote))
}

fn drop(attribute: &PlacedAttribute<'_>) -> Splice {
    Splice::new(attribute.range.start - attribute.gap.len()..attribute.range.end, "")
}

fn is_separator(character: char) -> bool {
    is_space(character) || character == ',' || character == ';'
}

/// Replaces `old` wherever it is a whole pointer of the attribute, and leaves the rest as written.
/// An attribute that is left empty is removed. `None` if `old` is not there.
fn repoint(attribute: &PlacedAttribute<'_>, old: &str, new: &str) -> Option<Splice> {
    let old = escape_value(old, attribute.quote);
    let new = escape_value(new, attribute.quote);
    let value = if old.is_empty() {
        attribute.value.chars().all(is_space).then_some(new)?
    } else {
        with_pointer_replaced(attribute.value, &old, &new)?
    };
    if value.chars().all(is_separator) {
        Some(drop(attribute))
    } else {
        Some(Splice::new(attribute.value_range(), value))
    }
}

/// A pointer that is replaced by nothing takes the separator after it along.
fn with_pointer_replaced(written: &str, old: &str, new: &str) -> Option<String> {
    let mut value = String::new();
    let mut copied_until = None;
    for (start, _) in written.match_indices(old) {
        let before = written.split_at(start).0;
        let after = written.split_at(start + old.len()).1;
        let is_whole_pointer = before.chars().next_back().is_none_or(is_separator)
            && after.chars().next().is_none_or(is_separator);
        if is_whole_pointer {
            value.extend([written.get(copied_until.unwrap_or(0)..start)?, new]);
            let kept = if new.is_empty() { after.trim_start_matches(is_separator) } else { after };
            copied_until = Some(written.len() - kept.len());
        }
    }
    value.push_str(written.get(copied_until?..)?);
    if new.is_empty() {
        value.truncate(value.trim_end_matches(is_separator).len());
    }
    Some(value)
}
