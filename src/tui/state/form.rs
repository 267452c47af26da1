//! A new entry while it is typed.

use std::path::PathBuf;

use tui_input::Input;

use crate::query::Catalogue;
use crate::text::fold;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FormField {
    Text,
    Who,
    When,
    Status,
    Type,
    Role,
}

impl FormField {
    pub const ALL: [Self; 6] =
        [Self::Text, Self::Who, Self::When, Self::Status, Self::Type, Self::Role];

    /// Its label, and what it says while it is empty.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Text => ("Change", "what was done"),
            Self::Who => ("Who", "a name or an id"),
            Self::When => ("Date", "today, yesterday or 2021-03-04"),
            Self::Status => ("Status", "optional"),
            Self::Type => ("Type", "optional"),
            Self::Role => ("Role", "only for someone who is new to the file"),
        }
    }
}

#[derive(Clone, Default)]
pub struct Form {
    pub files: Vec<PathBuf>,
    /// What to call them.
    pub target: String,
    /// For each of them the summary of its uncommitted edit; empty unless all have one.
    pub descriptions: Vec<String>,
    inputs: [Input; FormField::ALL.len()],
    pub focus: usize,
}

impl Form {
    pub fn new(files: Vec<PathBuf>, target: String, descriptions: Vec<String>) -> Self {
        Self { files, target, descriptions, ..Self::default() }
    }

    pub fn fields(&self) -> impl Iterator<Item = (FormField, &Input)> {
        FormField::ALL.into_iter().zip(&self.inputs)
    }

    pub fn value(&self, field: FormField) -> &str {
        self.inputs.get(field as usize).map_or("", Input::value)
    }

    pub fn set(&mut self, field: FormField, value: &str) {
        if let Some(input) = self.inputs.get_mut(field as usize) {
            *input = value.into();
        }
    }

    pub fn focused(&mut self) -> Option<&mut Input> {
        self.inputs.get_mut(self.focus)
    }

    /// What stands in a field while it is empty.
    pub fn placeholder(&self, field: FormField) -> &str {
        match (field, self.common_description()) {
            (FormField::Text, Some(description)) => description,
            (FormField::Text, None) if !self.descriptions.is_empty() => {
                "what was done; if empty, each file's own summary"
            }
            _ => field.words().1,
        }
    }

    fn common_description(&self) -> Option<&str> {
        let (first, others) = self.descriptions.split_first()?;
        others.iter().all(|other| other == first).then_some(first)
    }

    /// What the field with the focus could be completed to.
    pub fn completion(&self, catalogue: &Catalogue) -> Option<String> {
        let (field, input) = self.fields().nth(self.focus)?;
        let typed = input.value();
        let completed = match field {
            _ if input.cursor() < typed.chars().count() => return None,
            FormField::Text if typed.is_empty() => self.common_description()?.to_owned(),
            FormField::Who => {
                let (others, last) =
                    typed.split_at(typed.rfind(';').map_or(0, |semicolon| semicolon + 1));
                format!("{others} {}", name_for(last, catalogue)?).trim_start().to_owned()
            }
            _ => return None,
        };
        Some(completed).filter(|completed| completed != typed)
    }

    /// Says whether there was anything to complete.
    pub fn complete(&mut self, catalogue: &Catalogue) -> bool {
        let completed = self.completion(catalogue).zip(self.focused());
        completed.map(|(completed, input)| *input = completed.into()).is_some()
    }
}

/// The busiest contributor with a word that starts as `typed` does, unless that is a name already.
fn name_for<'a>(typed: &str, catalogue: &'a Catalogue) -> Option<&'a str> {
    let start = Some(format!(" {}", fold(typed.trim()))).filter(|start| start.len() > 1)?;
    let people = catalogue
        .people()
        .iter()
        .filter(|person| !person.is_lost && catalogue.person(typed.trim()).is_none());
    let fitting = people.filter(|person| format!(" {}", fold(&person.name)).contains(&start));
    fitting.max_by_key(|person| person.entries).map(|person| person.name.as_str())
}
