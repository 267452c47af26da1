//! Where in a file the entry goes.

use super::compose::{Model, compose};
use super::credit::Credited;
use super::entry::NewEntry;
use super::habit::Habit;
use crate::config::Order;
use crate::corpus::{self, Corpus};
use crate::edit::layout;
use crate::edit::source::{Cause, in_entity};
use crate::history::{Attribute, Entry, File};
use crate::rules::direction_of;
use crate::xml::{Splice, WrittenElement, WrittenText};

pub fn insert(
    new: &NewEntry,
    who: &[Credited],
    habit: &Habit<'_>,
    file: &File,
    text: &WrittenText<'_>,
    corpus: &Corpus,
) -> Result<Splice, Cause> {
    let model = habit.model.and_then(|entry| Some((entry, text.element(entry.place)?)));
    let write = |parent: &WrittenElement<'_>| {
        let model =
            model.as_ref().filter(|(entry, _)| entry.is_item == (parent.local_name() == "list"));
        compose(new, who, habit, parent, model.map(|(entry, element)| Model { entry, element }))
    };
    let order = corpus.context.config.order;
    if let Some(newest) = habit.newest {
        let list = list_for(new, newest, file);
        let parent =
            file.container(list).and_then(|list| text.element(list.place)).ok_or_else(in_entity)?;
        let entries: Vec<_> =
            file.entries.iter().enumerate().filter(|(_, entry)| entry.container == list).collect();
        return among(
            &entries,
            new,
            direction_of(&entries).unwrap_or(order),
            text,
            &write(&parent),
        );
    }
    let header =
        file.header.map(|header| text.element(header).ok_or_else(in_entity)).transpose()?;
    let step = header.as_ref().map_or("  ", layout::step);
    let is_own = |desc: &WrittenElement<'_>| {
        header.as_ref().is_none_or(|header| header.range.contains(&desc.range.start))
    };
    let desc = file
        .own_revision_descs()
        .next()
        .map(|desc| text.element(desc.place).ok_or_else(in_entity))
        .transpose()?;
    if let Some(desc) = desc.filter(is_own) {
        let list = desc.child("listChange").or_else(|| desc.child("list")).unwrap_or(desc);
        return Ok(match list.elements().iter().find(|child| child.local_name() == "include") {
            Some(first) if order != Order::OldestFirst => {
                layout::before(first, &layout::gap_for(first, None), &write(&list))
            }
            _ => layout::append(&list, step, &write(&list)),
        });
    }
    let header = header.ok_or("it has no header, and no list of entries to add to.")?;
    if may_get_history_from_outside(file, &header, corpus) {
        return Err(
            "its <revisionDesc> may lie in an include or an entity that holds no entry yet.".into(),
        );
    }
    let indent =
        header.elements().last().and_then(WrittenElement::indent).map(str::to_owned).or_else(
            || Some(format!("{}{step}", header.indent()?)).filter(|_| header.elements().is_empty()),
        );
    let (inner, outer) = indent
        .map(|indent| (format!("\n{indent}{step}"), format!("\n{indent}")))
        .unwrap_or_default();
    Ok(layout::append(
        &header,
        step,
        &format!(
            "<{0}revisionDesc>{inner}{1}{outer}</{0}revisionDesc>",
            header.prefix(),
            write(&header)
        ),
    ))
}

/// The list of the entry's type if there is one, else that of the newest entry.
fn list_for(new: &NewEntry, newest: &Entry, file: &File) -> Option<u32> {
    let is_of_type = |entry: &&Entry| {
        let own = file
            .container(entry.container)
            .and_then(|list| Attribute::find(&list.attributes, "type"));
        entry.kind == newest.kind
            && entry.depth == 0
            && own.is_some_and(|own| Some(own.token()) == new.r#type.as_deref())
    };
    file.entries.iter().find(is_of_type).unwrap_or(newest).container
}

/// Next to the entries that are surely newer, so that it stands at the newer end of a tie.
fn among(
    entries: &[(usize, &Entry)],
    new: &NewEntry,
    order: Order,
    text: &WrittenText<'_>,
    xml: &str,
) -> Result<Splice, Cause> {
    let all = || entries.iter().map(|&(_, entry)| entry);
    let mut newer = all().filter(|entry| new.is_older_than(entry));
    let (neighbour, is_before) = match order {
        Order::OldestFirst => {
            newer.next().map_or((all().next_back(), false), |first| (Some(first), true))
        }
        Order::NewestFirst | Order::Consistent => {
            newer.next_back().map_or((all().next(), true), |last| (Some(last), false))
        }
    };
    let neighbour = neighbour.and_then(|entry| text.element(entry.place)).ok_or_else(in_entity)?;
    // Scripts put their entries on the line of another, which is no habit to follow.
    let others: Vec<_> =
        all().skip(1).take(8).filter_map(|entry| text.element(entry.place)).collect();
    let gap = layout::gap_for(
        &neighbour,
        others.iter().find(|other| other.indent().is_some()).or(others.first()),
    );
    Ok(if is_before {
        layout::before(&neighbour, &gap, xml)
    } else {
        layout::after(&neighbour, &gap, xml)
    })
}

fn may_get_history_from_outside(file: &File, header: &WrittenElement<'_>, corpus: &Corpus) -> bool {
    let holds_one = |path: &std::path::Path| {
        corpus::text_of(path, &corpus.context.overlay)
            .is_some_and(|text| text.contains("revisionDesc") && !text.contains("teiHeader"))
    };
    let has_entity = header
        .children()
        .iter()
        .any(|child| matches!(child, crate::xml::WrittenChild::Text(text) if text.contains('&')));
    has_entity
        || !file.unread.is_empty()
        || (header.child("include").is_some() && file.dependencies.iter().any(holds_one))
}
