//! A new `respStmt`, written as the header's others are.

use super::layout;
use super::source::{Cause, in_entity};
use crate::history::{Declaration, File};
use crate::xml::{Splice, WrittenElement, WrittenText, escape};

pub fn declare(person: &Declaration, file: &File, text: &WrittenText<'_>) -> Result<Splice, Cause> {
    let nowhere = || format!("it has no <titleStmt> of its own to declare {} in.", person.name);
    let header = text.element(file.header.ok_or_else(nowhere)?).ok_or_else(in_entity)?;
    let description = header.child("fileDesc").ok_or_else(nowhere)?;
    let statements = |holder: &str| {
        let children =
            description.child(holder).map(|holder| holder.elements()).unwrap_or_default();
        children.into_iter().filter(|child| child.local_name() == "respStmt")
    };
    let all: Vec<_> = statements("editionStmt").chain(statements("titleStmt")).collect();
    let with_id = all.iter().rfind(|statement| {
        id_of(statement).is_some() || name_in(statement).as_ref().and_then(id_of).is_some()
    });
    if let Some(model) = with_id.or(all.last()) {
        // It goes below the last one that stands beside the model.
        let is_in_title = statements("titleStmt").any(|other| other.range == model.range);
        let last = statements(if is_in_title { "titleStmt" } else { "editionStmt" }).next_back();
        let last = last.as_ref().unwrap_or(model);
        return Ok(layout::after(last, &layout::gap_for(last, None), &like(model, person)));
    }
    let title = description.child("titleStmt").ok_or_else(nowhere)?;
    let (prefix, id) = (
        title.prefix(),
        layout::attribute("xml:id", &person.id, layout::quote_of(&header).unwrap_or('"')),
    );
    let (role, name) = (escape(&person.role), escape(&person.name));
    let xml = format!(
        "<{prefix}respStmt><{prefix}resp>{role}</{prefix}resp><{prefix}name{id}>{name}</{prefix}name></{prefix}respStmt>"
    );
    Ok(layout::append(&title, layout::step(&header), &xml))
}

fn name_in<'a>(statement: &WrittenElement<'a>) -> Option<WrittenElement<'a>> {
    statement.child("persName").or_else(|| statement.child("name"))
}

/// The name and the quotes of its id.
fn id_of<'a>(element: &WrittenElement<'a>) -> Option<(&'a str, char)> {
    element
        .attributes()
        .into_iter()
        .find(|each| matches!(each.name, "xml:id" | "id"))
        .map(|id| (id.name, id.quote))
}

fn like(model: &WrittenElement<'_>, person: &Declaration) -> String {
    let (prefix, named) = (model.prefix(), name_in(model));
    let (id_name, quote) =
        id_of(model).or(named.as_ref().and_then(id_of)).unwrap_or(("xml:id", '"'));
    let id = layout::attribute(id_name, &person.id, quote);
    let (outer_id, inner_id) = if id_of(model).is_some() { (&*id, "") } else { ("", &*id) };
    let element = named.as_ref().map_or("name", WrittenElement::local_name);
    let mut parts = [
        format!("<{prefix}resp>{}</{prefix}resp>", escape(&person.role)),
        format!("<{prefix}{element}{inner_id}>{}</{prefix}{element}>", escape(&person.name)),
    ];
    let children = model.elements();
    if children.first().is_some_and(|first| first.local_name() != "resp") {
        parts.reverse();
    }
    let [first, second] = parts;
    let gap =
        |at: usize| children.get(at).map(|child| layout::gap_for(child, None)).unwrap_or_default();
    let end = model
        .indent()
        .filter(|_| gap(0).contains('\n'))
        .map(|indent| format!("\n{indent}"))
        .unwrap_or_default();
    format!("<{0}{outer_id}>{1}{first}{2}{second}{end}</{0}>", model.name, gap(0), gap(1))
}
