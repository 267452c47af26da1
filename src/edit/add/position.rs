//! Where in a file the entry goes.

use super::entry::NewEntry;
use crate::config::Order;
use crate::corpus::Corpus;
use crate::edit::layout;
use crate::edit::refusal::Refusal;
use crate::files;
use crate::history::{Attribute, Constraint, Entry, File};
use crate::rules::direction_of;
use crate::tei::attribute::TYPE;
use crate::tei::{HasTeiName, TeiName};
use crate::xml::{Splice, WrittenElement, WrittenText};

pub struct Position<'a> {
    /// The element that gets a new child.
    pub parent: WrittenElement<'a>,
    /// The elements that must be made around the entry, outermost first.
    missing: Vec<TeiName>,
    insertion: Insertion<'a>,
}

enum Insertion<'a> {
    Before {
        neighbour: WrittenElement<'a>,
        gap: String,
    },
    After {
        neighbour: WrittenElement<'a>,
        gap: String,
    },
    /// After all that the parent holds. `step` is one level of indentation.
    Last {
        step: &'a str,
    },
}

impl<'a> Position<'a> {
    /// In the list of `newest`, or in the list that has the new entry's type. `usual_order` counts
    /// if that list could run either way.
    pub fn among_entries(
        new: &NewEntry,
        newest: &Entry,
        file: &File,
        text: &WrittenText<'a>,
        usual_order: Order,
    ) -> Result<Self, Refusal> {
        let member = first_in_list_of_type(new, newest, file).unwrap_or(newest);
        match file.enclosing(member).find_map(|list| list.constraint) {
            Some(Constraint::Labels) => return Err(Refusal::LabelledList),
            Some(Constraint::Entity) => return Err(Refusal::InEntity),
            None => {}
        }
        let list = file.container(member.container).and_then(|list| text.element(list.place));
        let parent = list.ok_or(Refusal::InEntity)?;
        let is_in_list = |(_, entry): &(usize, &Entry)| entry.container == member.container;
        let entries: Vec<_> = file.entries.iter().enumerate().filter(is_in_list).collect();
        let insertion =
            insertion_by_date(new, &entries, direction_of(&entries).unwrap_or(usual_order), text);
        Ok(Self { parent, missing: Vec::new(), insertion: insertion.ok_or(Refusal::InEntity)? })
    }

    /// For a file with no entry yet. `usual_list` is what other files keep their entries in.
    pub fn of_first_entry(
        file: &File,
        text: &WrittenText<'a>,
        usual_list: Option<TeiName>,
        corpus: &Corpus,
    ) -> Result<Self, Refusal> {
        let element = |place| text.element(place).ok_or(Refusal::InEntity);
        let header = file.header.map(element).transpose()?;
        let step = header.as_ref().map_or("  ", layout::step);
        let history =
            file.own_revision_descs().next().map(|desc| element(desc.place)).transpose()?;
        let is_in_header = |history: &WrittenElement<'_>| {
            header.as_ref().is_none_or(|header| header.range.contains(&history.range.start))
        };
        if let Some(history) = history.filter(is_in_header) {
            return Self::in_empty_history(history, step, corpus.context.config.order);
        }
        let header = header.ok_or(Refusal::NoHeader)?;
        if may_get_history_from_outside(file, &header, corpus) {
            return Err(Refusal::HistoryElsewhere);
        }
        let list = usual_list.filter(|&list| list != TeiName::RevisionDesc);
        let missing = [TeiName::RevisionDesc].into_iter().chain(list).collect();
        Ok(Self { parent: header, missing, insertion: Insertion::Last { step } })
    }

    fn in_empty_history(
        history: WrittenElement<'a>,
        step: &'a str,
        order: Order,
    ) -> Result<Self, Refusal> {
        let list = history.child(TeiName::ListChange).or_else(|| history.child(TeiName::List));
        let parent = list.unwrap_or_else(|| history.clone());
        if history.holds_entity() || parent.holds_entity() {
            return Err(Refusal::InEntity);
        }
        if parent.child(TeiName::Label).is_some() {
            return Err(Refusal::LabelledList);
        }
        let insertion = match parent.child(TeiName::Include) {
            Some(neighbour) if order != Order::OldestFirst => {
                Insertion::Before { gap: layout::gap_for(&neighbour, None), neighbour }
            }
            _ => Insertion::Last { step },
        };
        Ok(Self { parent, missing: Vec::new(), insertion })
    }

    /// Whether the entry must be an `item`.
    pub fn is_in_plain_list(&self) -> bool {
        self.missing.last().copied().unwrap_or(self.parent.tei_name()) == TeiName::List
    }

    pub fn insert(&self, entry: &str) -> Splice {
        match &self.insertion {
            Insertion::Before { neighbour, gap } => layout::before(neighbour, gap, entry),
            Insertion::After { neighbour, gap } => layout::after(neighbour, gap, entry),
            Insertion::Last { step } => {
                layout::append(&self.parent, step, &self.wrapped(entry, step))
            }
        }
    }

    /// `entry` within the elements that are missing.
    fn wrapped(&self, entry: &str, step: &str) -> String {
        let indent = match self.parent.elements().last() {
            Some(last) => last.indent().map(str::to_owned),
            None => self.parent.indent().map(|own| format!("{own}{step}")),
        };
        let line_break = |depth: usize| match &indent {
            Some(indent) => format!("\n{indent}{}", step.repeat(depth)),
            None => String::new(),
        };
        let mut xml = entry.to_owned();
        for (depth, &name) in self.missing.iter().enumerate().rev() {
            let content = format!("{}{xml}{}", line_break(depth + 1), line_break(depth));
            xml = layout::element(self.parent.prefix(), name, "", &content);
        }
        xml
    }
}

fn first_in_list_of_type<'a>(new: &NewEntry, newest: &Entry, file: &'a File) -> Option<&'a Entry> {
    let wanted = new.r#type.as_deref()?;
    file.entries.iter().find(|entry| {
        let list = file.container(entry.container);
        let own_type = list.and_then(|list| Attribute::find(&list.attributes, TYPE));
        entry.kind == newest.kind
            && entry.depth == 0
            && own_type.map(Attribute::token) == Some(wanted)
    })
}

/// Next to the entries that are surely newer, so that it stands at the newer end of a tie.
fn insertion_by_date<'a>(
    new: &NewEntry,
    entries: &[(usize, &Entry)],
    order: Order,
    text: &WrittenText<'a>,
) -> Option<Insertion<'a>> {
    let all = || entries.iter().map(|&(_, entry)| entry);
    let mut newer = all().filter(|entry| new.is_older_than(entry));
    let (neighbour, goes_before) = match (order, newer.clone().next(), newer.next_back()) {
        (Order::OldestFirst, Some(first_newer), _) => (first_newer, true),
        (Order::OldestFirst, None, _) => (all().next_back()?, false),
        (_, _, Some(last_newer)) => (last_newer, false),
        (_, _, None) => (all().next()?, true),
    };
    let neighbour = text.element(neighbour.place)?;
    // Scripts put their entries on the line of another, which is no habit to follow.
    let others: Vec<_> =
        all().skip(1).take(8).filter_map(|entry| text.element(entry.place)).collect();
    let usual = others.iter().find(|other| other.indent().is_some()).or(others.first());
    let gap = layout::gap_for(&neighbour, usual);
    Some(if goes_before {
        Insertion::Before { neighbour, gap }
    } else {
        Insertion::After { neighbour, gap }
    })
}

fn may_get_history_from_outside(file: &File, header: &WrittenElement<'_>, corpus: &Corpus) -> bool {
    let holds_one = |path: &std::path::Path| {
        files::text_of(path, &corpus.context.overlay).is_some_and(|text| {
            text.contains(TeiName::RevisionDesc.spelling())
                && !text.contains(TeiName::TeiHeader.spelling())
        })
    };
    header.holds_entity()
        || !file.unread.is_empty()
        || (header.child(TeiName::Include).is_some() && file.dependencies.iter().any(holds_one))
}
