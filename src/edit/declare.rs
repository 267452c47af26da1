//! A new `respStmt`, written as the header's others are.

use super::layout;
use super::source::{Cause, in_entity};
use crate::history::{Declaration, File};
use crate::xml::{Splice, WrittenElement, WrittenText, escape};

/// Where and how one file takes new people.
pub enum Declarer<'a> {
    /// Below `last`, as `model` is written.
    Like { model: WrittenElement<'a>, last: WrittenElement<'a> },
    /// At the end of a `titleStmt` that has no `respStmt`.
    First { title: WrittenElement<'a>, step: &'a str, quote: char },
}

impl<'a> Declarer<'a> {
    pub fn of(file: &File, text: &WrittenText<'a>) -> Result<Self, Cause> {
        let nowhere = || "it has no <titleStmt> of its own to declare someone in.".to_owned();
        let header = text.element(file.header.ok_or_else(nowhere)?).ok_or_else(in_entity)?;
        let description = header.child("fileDesc").ok_or_else(nowhere)?;
        let [of_edition, of_title] = ["editionStmt", "titleStmt"].map(|holder| {
            let mut children =
                description.child(holder).map(|holder| holder.elements()).unwrap_or_default();
            children.retain(|child| child.local_name() == "respStmt");
            children
        });
        let has_id = |statement: &&WrittenElement<'_>| {
            id_of(statement).is_some() || name_in(statement).as_ref().and_then(id_of).is_some()
        };
        let holders = [of_title, of_edition];
        let with_id = holders.iter().find_map(|all| all.iter().rfind(has_id).zip(all.last()));
        if let Some((model, last)) =
            with_id.or_else(|| holders.iter().find_map(|all| all.last().zip(all.last())))
        {
            return Ok(Self::Like { model: model.clone(), last: last.clone() });
        }
        let title = description.child("titleStmt").ok_or_else(nowhere)?;
        Ok(Self::First {
            title,
            step: layout::step(&header),
            quote: layout::quote_of(&header).unwrap_or('"'),
        })
    }

    pub fn declare(&self, person: &Declaration) -> Splice {
        match self {
            Self::Like { model, last } => {
                layout::after(last, &layout::gap_for(last, None), &like(model, person))
            }
            Self::First { title, step, quote } => {
                let (prefix, id) =
                    (title.prefix(), layout::attribute("xml:id", &person.id, *quote));
                let (role, name) = (escape(&person.role), escape(&person.name));
                let xml = format!(
                    "<{prefix}respStmt><{prefix}resp>{role}</{prefix}resp><{prefix}name{id}>{name}</{prefix}name></{prefix}respStmt>"
                );
                layout::append(title, step, &xml)
            }
        }
    }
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
