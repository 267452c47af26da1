//! The three forms that an entry can have. Each can write only what TEI allows in it.

use super::content::{self, DateStyle, EntryContent, Required, Syntax};
use super::credit::Credits;
use super::entry::NewEntry;
use crate::edit::layout;
use crate::edit::refusal::Refusal;
use crate::history::{Entry, is_dating};
use crate::tei::attribute::{STATUS, TYPE, WHEN, WHEN_ISO, WHO};
use crate::tei::{HasTeiName, TeiName};
use crate::xml::{WrittenElement, escape};

/// An older entry whose markup the new one follows.
pub struct Model<'a> {
    pub entry: &'a Entry,
    pub element: WrittenElement<'a>,
}

/// Which form a new entry gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FormKind {
    /// A `change` with attributes and free content.
    P5,
    /// A `change` that holds a `date`, one `respStmt` for each person and an `item`, and no more.
    P4,
    /// An `item` of a `list`, which gives its date and names in its content.
    Item,
}

impl FormKind {
    /// Fails if `new` has a part that TEI P4 has no place for.
    pub fn check_fits_p4(new: &NewEntry) -> Result<(), Refusal> {
        match (&new.status, &new.r#type) {
            (Some(_), _) => Err(Refusal::NotInP4(STATUS)),
            (_, Some(_)) => Err(Refusal::NotInP4(TYPE)),
            (None, None) => Ok(()),
        }
    }
}

impl Model<'_> {
    /// Whether it is written as a `change` of TEI P4 is. Converted files often keep that.
    pub fn has_p4_form(&self) -> bool {
        let parts = [TeiName::Date, TeiName::RespStmt, TeiName::Item];
        self.entry.who_attribute().is_none()
            && parts.iter().all(|&part| self.element.child(part).is_some())
    }
}

/// All that goes into the XML of a new entry.
pub struct EntryParts<'a> {
    pub new: &'a NewEntry,
    pub credits: &'a Credits,
    pub model: Option<&'a Model<'a>>,
    pub status_attribute: &'a str,
    pub syntax: Syntax<'a>,
    /// The `xmlns` attribute that the entry must have itself, as XML. Mostly empty.
    pub namespace_declaration: &'a str,
}

impl EntryParts<'_> {
    pub fn write(&self, kind: FormKind) -> String {
        let (element, attributes, content) = match kind {
            FormKind::P5 => (TeiName::Change, self.p5_attributes(), self.p5_content()),
            FormKind::P4 => (TeiName::Change, String::new(), self.p4_content()),
            FormKind::Item => {
                let required = Required { date: true, names: true };
                (TeiName::Item, String::new(), self.free_content(required))
            }
        };
        let attributes = format!("{}{attributes}", self.namespace_declaration);
        self.syntax.element(element, &attributes, &content)
    }

    fn is_dated_within(&self) -> bool {
        self.model.is_some_and(|model| model.entry.date_element().is_some())
    }

    /// The names of the model's attributes, in order.
    fn model_attributes(&self) -> impl Iterator<Item = &str> {
        let attributes = self.model.into_iter().flat_map(|model| &model.entry.attributes);
        attributes.map(|attribute| attribute.name.as_str())
    }

    fn has_dating_attribute(&self) -> bool {
        !self.is_dated_within() || self.model_attributes().any(is_dating)
    }

    /// In the order that the model has them.
    fn p5_attributes(&self) -> String {
        let model_has = |name: &str| self.model_attributes().any(|own| own == name);
        let when = if model_has(WHEN_ISO) && !model_has(WHEN) { WHEN_ISO } else { WHEN };
        let who = self.model.and_then(|model| model.entry.who_attribute());
        let pointers = self.credits.attribute_value();
        let mut attributes = [
            (when, self.has_dating_attribute().then_some(self.new.when.as_str())),
            (who.map_or(WHO, |who| &who.name), pointers.as_deref()),
            (self.status_attribute, self.new.status.as_deref()),
            (TYPE, self.new.r#type.as_deref()),
        ];
        attributes.sort_by_key(|&(name, _)| {
            let is_counterpart = |own: &str| own == name || (name == WHEN && is_dating(own));
            self.model_attributes().position(is_counterpart).unwrap_or(usize::MAX)
        });
        let written = attributes.map(|(name, value)| Some(self.syntax.attribute(name, value?)));
        written.into_iter().flatten().collect()
    }

    fn p5_content(&self) -> String {
        let names = !self.credits.names().is_empty();
        self.free_content(Required { date: !self.has_dating_attribute(), names })
    }

    fn free_content(&self, required: Required) -> String {
        let model = self.model.map(|model| &model.element);
        let content =
            EntryContent::like(model, self.is_dated_within(), required, self.syntax.is_p4);
        content.write(self.new, &self.credits.names(), self.syntax)
    }

    /// Of the model, only the white space and the order within a `respStmt` are followed.
    fn p4_content(&self) -> String {
        let model = self.model.map(|model| &model.element);
        let part = |name: TeiName| model.and_then(|model| model.child(name));
        let [date, statement, item] = [TeiName::Date, TeiName::RespStmt, TeiName::Item].map(part);
        let date_style = date.as_ref().map(|date| DateStyle::like(date, self.syntax.is_p4));

        let mut xml = gap_before(date.as_ref());
        xml += &date_style.unwrap_or(DateStyle::PLAIN).write(self.new, self.syntax);
        for person in &self.credits.people {
            let Some(name) = &person.name else { continue };
            let role = self.new.role.as_deref().or(person.role.as_deref());
            let name = self.syntax.name(TeiName::Name, name);
            xml += &gap_before(statement.as_ref());
            xml += &self.p4_statement(name, role, statement.as_ref());
        }
        xml += &gap_before(item.as_ref());
        xml += &self.syntax.element(TeiName::Item, "", &escape(&self.new.text));
        xml + &model.map(|model| content::last_gap(&model.children())).unwrap_or_default()
    }

    /// A `respStmt` for `name`. It has a `resp` if there is a role, or if the model has one.
    fn p4_statement(
        &self,
        name: String,
        role: Option<&str>,
        model: Option<&WrittenElement<'_>>,
    ) -> String {
        let children = model.map(WrittenElement::elements).unwrap_or_default();
        let mut parts = vec![name];
        if role.is_some() || children.iter().any(|child| child.is(TeiName::Resp)) {
            parts.push(self.syntax.element(TeiName::Resp, "", &escape(role.unwrap_or_default())));
        }
        if children.first().is_some_and(|first| first.is(TeiName::Resp)) {
            parts.reverse();
        }
        let mut xml = String::new();
        for (at, part) in parts.iter().enumerate() {
            xml += &gap_before(children.get(at).or(children.last()));
            xml += part;
        }
        xml += &model.map(|model| content::last_gap(&model.children())).unwrap_or_default();
        self.syntax.element(TeiName::RespStmt, "", &xml)
    }
}

fn gap_before(model: Option<&WrittenElement<'_>>) -> String {
    model.map(|model| layout::gap_for(model, None)).unwrap_or_default()
}
