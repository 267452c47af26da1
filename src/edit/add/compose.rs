//! The XML of the new entry, on the pattern of another.

use super::credit::Credited;
use super::entry::NewEntry;
use super::habit::{Habit, Naming};
use crate::dates::Precision;
use crate::edit::layout;
use crate::history::{Credit, Entry, is_dating};
use crate::text::is_space;
use crate::xml::{WrittenChild, WrittenElement, escape};

pub struct Model<'a> {
    pub entry: &'a Entry,
    pub element: &'a WrittenElement<'a>,
}

pub fn compose(
    new: &NewEntry,
    who: &[Credited],
    habit: &Habit<'_>,
    parent: &WrittenElement<'_>,
    model: Option<Model<'_>>,
) -> String {
    let is_item = parent.local_name() == "list";
    let own = model.as_ref().map(|model| model.element.attributes()).unwrap_or_default();
    let quote = own.first().map(|first| first.quote).or(layout::quote_of(parent)).unwrap_or('"');
    // A model that has lost its namespace is not followed in that.
    let declarations = own.iter().filter(|each| each.name.starts_with("xmlns"));
    let is_sound = declarations.clone().all(|declaration| !declaration.value.is_empty());
    let prefix =
        model.as_ref().filter(|_| is_sound).map_or(parent.prefix(), |model| model.element.prefix());
    let needed = declarations.filter(|each| {
        is_sound
            && each.name.trim_start_matches("xmlns").trim_start_matches(':')
                == prefix.trim_end_matches(':')
    });

    let is_dated_within = model.as_ref().is_some_and(|model| model.entry.date_element().is_some());
    let has_when = !is_item && (!is_dated_within || own.iter().any(|each| is_dating(each.name)));
    let names_within = is_item || matches!(habit.naming, Naming::Content | Naming::TypedId);
    let mut writer = Content {
        new,
        who,
        prefix,
        quote,
        xml: String::new(),
        needs_date: is_item || is_dated_within,
        may_skip_date: has_when,
        needs_names: names_within,
        needs_text: true,
        has_opening: false,
    };
    writer.has_opening = model.as_ref().is_some_and(|model| model.entry.credit == Credit::Opening);
    writer.fill(model.as_ref().map(|model| model.element));

    let mut attributes: Vec<_> = needed.map(|each| (each.name, each.value.to_owned())).collect();
    if !is_item {
        let separator =
            if who.iter().any(|person| person.written.contains(' ')) { "; " } else { " " };
        let pointers =
            who.iter().map(|person| person.written.as_str()).collect::<Vec<_>>().join(separator);
        let who_name = model
            .as_ref()
            .and_then(|model| model.entry.who_attribute())
            .map_or("who", |who| &who.name);
        let when_name = own
            .iter()
            .find(|each| each.name == "when-iso")
            .filter(|_| own.iter().all(|each| each.name != "when"))
            .map_or("when", |iso| iso.name);
        attributes.extend(has_when.then(|| (when_name, new.when.to_string())));
        attributes.extend((!names_within).then_some((who_name, pointers)));
        attributes
            .extend(new.status.as_ref().map(|status| (habit.status_attribute, status.to_string())));
        attributes.extend(new.r#type.as_ref().map(|value| ("type", value.to_string())));
    }
    attributes.sort_by_key(|(name, _)| {
        own.iter()
            .position(|each| each.name == *name || (*name == "when" && is_dating(each.name)))
            .unwrap_or(own.len())
    });
    let attributes: String =
        attributes.iter().map(|(name, value)| layout::attribute(name, value, quote)).collect();
    format!(
        "<{prefix}{0}{attributes}>{1}</{prefix}{0}>",
        if is_item { "item" } else { "change" },
        writer.xml
    )
}

/// Goes through the content of the model, and writes the new date, names and text where it has its own.
struct Content<'a> {
    new: &'a NewEntry,
    who: &'a [Credited],
    prefix: &'a str,
    quote: char,
    xml: String,
    needs_date: bool,
    /// An attribute has the date too.
    may_skip_date: bool,
    needs_names: bool,
    needs_text: bool,
    /// The names that come first in the model are those that it is credited to.
    has_opening: bool,
}

impl Content<'_> {
    fn fill(&mut self, model: Option<&WrittenElement<'_>>) {
        let has_date = model.is_some_and(|model| {
            model.child("date").is_some()
                || model.child("p").is_some_and(|block| block.child("date").is_some())
        });
        if self.needs_date && !has_date && !self.may_skip_date {
            self.date(None);
        }
        model.into_iter().for_each(|model| self.follow(model));
        if self.needs_text {
            self.text(" ");
        }
    }

    fn follow(&mut self, model: &WrittenElement<'_>) {
        let (mut gap, start) = (String::new(), self.xml.len());
        for child in model.children() {
            match child {
                WrittenChild::Text(marks) if !marks.contains(char::is_alphanumeric) => {
                    gap = separator(marks)
                }
                WrittenChild::Text(words) if self.needs_text => {
                    let lead = words
                        .split(|c: char| c.is_alphanumeric() || "&([\"'".contains(c))
                        .next()
                        .unwrap_or_default();
                    self.text(&if self.xml.len() == start {
                        String::new()
                    } else {
                        separator(lead)
                    });
                }
                WrittenChild::Text(_) => {}
                WrittenChild::Element(element) => self.child(&element, &std::mem::take(&mut gap)),
            }
        }
        if gap.contains('\n') && self.xml.ends_with('>') && !self.needs_text {
            self.xml += &gap;
        }
    }

    fn child(&mut self, element: &WrittenElement<'_>, gap: &str) {
        match element.local_name() {
            "date" if self.needs_date && (self.needs_text || !self.may_skip_date) => {
                self.xml += if self.needs_text || !gap.is_empty() { gap } else { " " };
                self.date(Some(element));
            }
            "name" | "persName" | "orgName" | "label" | "respStmt"
                if self.needs_names && self.needs_text && self.has_opening =>
            {
                self.xml += gap;
                self.names(Some(element));
            }
            block @ ("p" | "item" | "desc" | "ab") if self.needs_text => {
                if block != "p" {
                    self.names(None);
                }
                self.xml += &format!("{gap}<{}{block}>", self.prefix);
                self.follow(element);
                if self.needs_text && (block != "p" || self.xml.ends_with("p>")) {
                    self.text("");
                }
                self.xml += &format!("</{}{block}>", self.prefix);
            }
            _ => {}
        }
    }

    fn date(&mut self, model: Option<&WrittenElement<'_>>) {
        let dating = model
            .map(WrittenElement::attributes)
            .unwrap_or_default()
            .into_iter()
            .find(|each| is_dating(each.name));
        let quote = dating.as_ref().map_or(self.quote, |own| own.quote);
        let when = if dating.is_some() || model.is_none() {
            layout::attribute("when", &self.new.when, quote)
        } else {
            String::new()
        };
        let (moment, day) = (self.new.moment, self.new.moment.first);
        let shown = match model.map(WrittenElement::inner) {
            Some("") if dating.is_some() => String::new(),
            Some(text)
                if text.contains('年')
                    && moment.precision == Precision::Day
                    && moment.time.is_none() =>
            {
                format!("{}年{}月{}日", day.year(), day.month(), day.day())
            }
            _ => self.new.when.to_string(),
        };
        self.xml += &if shown.is_empty() {
            format!("<{}date{when}/>", self.prefix)
        } else {
            format!("<{0}date{when}>{shown}</{0}date>", self.prefix)
        };
        self.needs_date = false;
    }

    fn names(&mut self, model: Option<&WrittenElement<'_>>) {
        if !std::mem::take(&mut self.needs_names) {
            return;
        }
        let is_statement = model.is_some_and(|model| model.local_name() == "respStmt");
        let inner = model
            .filter(|_| is_statement)
            .and_then(|statement| statement.child("persName").or_else(|| statement.child("name")));
        let named = if is_statement { inner.as_ref() } else { model };
        let element = match named.map_or("name", WrittenElement::local_name) {
            "orgName" => "name",
            "label" if self.who.len() > 1 => "name",
            element => element,
        };
        let (prefix, marks) = (
            self.prefix,
            if named.is_some_and(|named| named.inner().starts_with('"')) { "\"" } else { "" },
        );
        let each = self.who.iter().map(|person| {
            let marks = if person.written.starts_with('#') { marks } else { "" };
            let name = format!(
                "<{prefix}{element}>{marks}{}{marks}</{prefix}{element}>",
                escape(&person.written)
            );
            let role = escape(self.new.role.as_deref().unwrap_or_default());
            if is_statement {
                format!(
                    "<{prefix}respStmt>{name}<{prefix}resp>{role}</{prefix}resp></{prefix}respStmt>"
                )
            } else {
                name
            }
        });
        self.xml += &each.collect::<Vec<_>>().join(", ");
    }

    /// `gap` parts it from what stands before it.
    fn text(&mut self, gap: &str) {
        let gap = if self.xml.is_empty() { "" } else { gap };
        if self.needs_names {
            self.xml +=
                if self.xml.ends_with("date>") || self.xml.ends_with("/>") { " " } else { "" };
            self.names(None);
            self.xml += " ";
        } else {
            self.xml += gap;
        }
        self.xml += &escape(&self.new.text);
        self.needs_text = false;
    }
}

/// As much of the punctuation between two parts as makes sense between any two.
fn separator(marks: &str) -> String {
    marks.chars().filter(|&c| is_space(c) || ",:;-–—".contains(c)).collect()
}
