//! A new `respStmt`, written as the header's others are.

use super::layout;
use super::refusal::Refusal;
use crate::history::{Declaration, File};
use crate::tei::attribute::{P4_ID, XML_ID};
use crate::tei::{HasTeiName, TeiName};
use crate::xml::{PlacedAttribute, Splice, WrittenElement, WrittenText, escape};

/// Where and how one file takes new people.
pub struct Declarer<'a> {
    position: DeclarationPlace<'a>,
    id_attribute: &'static str,
    quote: char,
}

enum DeclarationPlace<'a> {
    /// Below the statement `last`, written as `model` is.
    After { last: WrittenElement<'a>, model: WrittenElement<'a> },
    /// At the end of a `titleStmt` that has no `respStmt`. `step` is one level of indentation.
    First { title_statement: WrittenElement<'a>, step: &'a str },
}

impl<'a> Declarer<'a> {
    pub fn of(file: &File, text: &WrittenText<'a>) -> Result<Self, Refusal> {
        let header = file.header.ok_or(Refusal::NoTitleStatement)?;
        let header = text.element(header).ok_or(Refusal::InEntity)?;
        let position = DeclarationPlace::within(&header).ok_or(Refusal::NoTitleStatement)?;
        let model_id = match &position {
            DeclarationPlace::After { model, .. } => id_in(model),
            DeclarationPlace::First { .. } => None,
        };
        let has_plain_ids = file.is_p4 || model_id.as_ref().is_some_and(|id| id.name == P4_ID);
        Ok(Self {
            position,
            id_attribute: if has_plain_ids { P4_ID } else { XML_ID },
            quote: model_id.map(|id| id.quote).or(layout::quote_of(&header)).unwrap_or('"'),
        })
    }

    pub fn declare(&self, person: &Declaration) -> Splice {
        let id = layout::attribute(self.id_attribute, &person.id, self.quote);
        match &self.position {
            DeclarationPlace::After { last, model } => {
                layout::after(last, &layout::gap_for(last, None), &like(model, person, &id))
            }
            DeclarationPlace::First { title_statement, step } => {
                let prefix = title_statement.prefix();
                let role = layout::element(prefix, TeiName::Resp, "", &escape(&person.role));
                let name = layout::element(prefix, TeiName::Name, &id, &escape(&person.name));
                let statement = layout::element(prefix, TeiName::RespStmt, "", &(role + &name));
                layout::append(title_statement, step, &statement)
            }
        }
    }
}

impl<'a> DeclarationPlace<'a> {
    /// Beside the last statement that has an id, else beside the last of all.
    fn within(header: &WrittenElement<'a>) -> Option<Self> {
        let description = header.child(TeiName::FileDesc)?;
        let groups = [TeiName::TitleStmt, TeiName::EditionStmt].map(|holder| {
            let children = description.child(holder).map(|holder| holder.elements());
            let mut statements = children.unwrap_or_default();
            statements.retain(|child| child.is(TeiName::RespStmt));
            statements
        });
        for needs_id in [true, false] {
            for statements in &groups {
                let model = statements.iter().rfind(|each| !needs_id || id_in(each).is_some());
                if let Some((model, last)) = model.zip(statements.last()) {
                    return Some(Self::After { last: last.clone(), model: model.clone() });
                }
            }
        }
        let title_statement = description.child(TeiName::TitleStmt)?;
        Some(Self::First { title_statement, step: layout::step(header) })
    }
}

fn name_in<'a>(statement: &WrittenElement<'a>) -> Option<WrittenElement<'a>> {
    statement.child(TeiName::PersName).or_else(|| statement.child(TeiName::Name))
}

fn id_of<'a>(element: &WrittenElement<'a>) -> Option<PlacedAttribute<'a>> {
    element.attributes().into_iter().find(|each| matches!(each.name, XML_ID | P4_ID))
}

/// The id of a statement, or of the name in it.
fn id_in<'a>(statement: &WrittenElement<'a>) -> Option<PlacedAttribute<'a>> {
    id_of(statement).or_else(|| id_of(&name_in(statement)?))
}

/// A statement with the order, the line breaks and the place of the `id` that `model` has.
fn like(model: &WrittenElement<'_>, person: &Declaration, id: &str) -> String {
    let prefix = model.prefix();
    let (statement_id, name_id) = if id_of(model).is_some() { (id, "") } else { ("", id) };
    let name_element = name_in(model).map_or(TeiName::Name, |name| name.tei_name());
    let role = layout::element(prefix, TeiName::Resp, "", &escape(&person.role));
    let name = layout::element(prefix, name_element, name_id, &escape(&person.name));

    let children = model.elements();
    let is_role_first = children.first().is_none_or(|first| first.is(TeiName::Resp));
    let (first, second) = if is_role_first { (role, name) } else { (name, role) };
    let [first_gap, second_gap] = [children.first(), children.get(1)]
        .map(|child| child.map(|child| layout::gap_for(child, None)).unwrap_or_default());
    let last_gap = match model.indent() {
        Some(indent) if first_gap.contains('\n') => format!("\n{indent}"),
        _ => String::new(),
    };
    let content = format!("{first_gap}{first}{second_gap}{second}{last_gap}");
    layout::element(prefix, TeiName::RespStmt, statement_id, &content)
}
