//! The entry added to one document, and the proof that the result reads as it was meant.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::content::Syntax;
use super::credit::{Crediting, Credits, Precedent, Wanted};
use super::entry::NewEntry;
use super::form::{EntryParts, FormKind, Model};
use super::habit::{CreditStyle, Customs, Habit};
use super::people::Sought;
use super::position::Position;
use crate::config::Order;
use crate::corpus::Corpus;
use crate::edit::change::{Change, Edit};
use crate::edit::declare::Declarer;
use crate::edit::refusal::Refusal;
use crate::edit::remedies::set_value;
use crate::edit::{layout, source};
use crate::history::{Attribute, Entry, File};
use crate::tei::TeiName;
use crate::xml::{Original, Splice, WrittenElement, WrittenText};

/// What is to be added, and where.
pub struct Addition<'a> {
    pub corpus: &'a Corpus,
    pub customs: &'a Customs,
    pub entry: &'a NewEntry,
    pub people: &'a [Sought<'a>],
    /// The file with the header.
    pub document: &'a File,
    /// The file with the history, which is mostly the same one.
    pub holder: &'a File,
    /// What earlier additions did to these files. It is part of `corpus`, but is not saved yet.
    pub pending: &'a [Change],
}

/// The changes of an addition, which have not been read again yet.
pub struct Unchecked {
    credits: Credits,
    pub changes: Vec<Change>,
    warnings: Vec<String>,
}

impl<'a> Addition<'a> {
    /// `None` if the document has the entry already.
    pub fn make(&self) -> Result<Option<Unchecked>, Refusal> {
        if !self.document.is_whole() {
            self.open(self.document)?;
        }
        let old = self.open(self.holder).map_err(|cause| self.in_holder(cause))?;
        let original =
            Original::new(&old).ok_or_else(|| self.in_holder(Refusal::UnsafeEncoding))?;
        let text = WrittenText::new(&original.text);
        let habit = Habit::of(self.holder);
        let position = self.position(&habit, &text).map_err(|cause| self.in_holder(cause))?;
        let kind = self.form_kind(&habit, &position, &text)?;

        let mut wanted: Vec<Wanted<'_>> = Vec::new();
        for sought in self.people {
            wanted.push((sought, Precedent::find(sought, self.holder)?));
        }
        let precedent = wanted.iter().find_map(|(_, precedent)| Some(precedent.as_ref()?.entry));
        let credits = self.credits(&wanted, precedent, &habit, kind)?;
        if self.holder.entries.iter().any(|entry| self.is_it(entry, &credits)) {
            return Ok(None);
        }
        if let Some(doubt) = credits.people.iter().find_map(|person| person.doubt.clone()) {
            return Err(doubt);
        }

        let xml = self.entry_xml(kind, &credits, precedent, &position, &text);
        let mut splices = vec![position.insert(&xml)];
        splices.extend(self.status_splice(&habit, self.holder, &text)?);
        let mut changes = Vec::new();
        if self.is_apart() {
            changes.extend(self.change_of_document(&habit, &credits)?);
        } else {
            splices.extend(self.declarations(&credits, &text)?);
        }
        let new =
            original.spliced(splices).ok_or_else(|| self.in_holder(Refusal::UnsafeEncoding))?;
        changes.push(source::change(self.holder, Arc::clone(&old), new.into()));
        let warnings = self.warnings(&credits, kind);
        Ok(Some(Unchecked { credits, changes, warnings }))
    }

    fn open(&self, file: &File) -> Result<Arc<[u8]>, Refusal> {
        let pending = self.pending.iter().find(|change| change.path == file.path);
        match pending.and_then(|change| change.new.clone()) {
            Some(bytes) => Ok(bytes),
            None => source::open(file, &self.corpus.context.overlay),
        }
    }

    fn is_apart(&self) -> bool {
        self.holder.path != self.document.path
    }

    fn is_p4(&self) -> bool {
        self.document.is_p4
    }

    fn in_holder(&self, cause: Refusal) -> Refusal {
        if self.is_apart() {
            Refusal::InHolder { holder: self.holder.label.clone(), cause: Box::new(cause) }
        } else {
            cause
        }
    }

    /// The habit of the files beside this one.
    fn usual_habit(&self) -> Option<(&'a File, Habit<'a>)> {
        self.customs.typical_beside(self.holder).map(|file| (file, Habit::of(file)))
    }

    fn position<'t>(
        &self,
        habit: &Habit<'_>,
        text: &WrittenText<'t>,
    ) -> Result<Position<'t>, Refusal> {
        if let Some(newest) = habit.newest {
            let configured = self.corpus.context.config.order;
            let order =
                if configured == Order::Consistent { self.customs.order } else { configured };
            return Position::among_entries(self.entry, newest, self.holder, text, order);
        }
        let usual_list = self.usual_habit().and_then(|(file, habit)| {
            Some(TeiName::of(&file.container(habit.newest?.container)?.element))
        });
        let usual_list = usual_list.filter(|&list| !(self.is_p4() && list == TeiName::ListChange));
        Position::of_first_entry(self.holder, text, usual_list, self.corpus)
    }

    fn form_kind(
        &self,
        habit: &Habit<'_>,
        position: &Position<'_>,
        text: &WrittenText<'_>,
    ) -> Result<FormKind, Refusal> {
        let fits_p4 = FormKind::check_fits_p4(self.entry);
        let newest = habit
            .newest
            .and_then(|entry| Some(Model { entry, element: text.element(entry.place)? }));
        let keeps_p4_form = fits_p4.is_ok() && newest.is_some_and(|newest| newest.has_p4_form());
        if self.is_p4() {
            fits_p4?;
        }
        Ok(if position.is_in_plain_list() {
            FormKind::Item
        } else if self.is_p4() || keeps_p4_form {
            FormKind::P4
        } else {
            FormKind::P5
        })
    }

    fn credits(
        &self,
        wanted: &[Wanted<'_>],
        precedent: Option<&Entry>,
        habit: &Habit<'_>,
        kind: FormKind,
    ) -> Result<Credits, Refusal> {
        let is_credited = |entry: &&Entry| CreditStyle::of(entry) != CreditStyle::Unknown;
        let own = precedent.filter(is_credited).or(habit.model.filter(is_credited));
        let crediting = Crediting {
            corpus: self.corpus,
            document: self.document,
            model: own.or_else(|| self.usual_habit()?.1.model),
            role: self.entry.role.as_deref(),
            needs_names: kind != FormKind::P5,
        };
        crediting.credit(wanted)
    }

    /// The new entry, written as the person's own entry is, else as the file's newest, else as one
    /// from a file beside it.
    fn entry_xml(
        &self,
        kind: FormKind,
        credits: &Credits,
        precedent: Option<&Entry>,
        position: &Position<'_>,
        text: &WrittenText<'_>,
    ) -> String {
        let has_right_element = |entry: &&Entry| entry.is_item == (kind == FormKind::Item);
        let habit = Habit::of(self.holder);
        let own = [precedent, habit.model].into_iter().flatten().find(has_right_element);
        let own = own.and_then(|entry| Some(Model { entry, element: text.element(entry.place)? }));
        let (syntax, namespace_declaration) = self.syntax(own.as_ref(), &position.parent);

        let usual = self.usual_habit().filter(|_| own.is_none()).map(|(_, usual)| usual);
        let borrowed = usual.as_ref().and_then(|usual| usual.model).filter(has_right_element);
        let borrowed = borrowed.map(|entry| (entry, entry.source()));
        let borrowed = borrowed.as_ref().and_then(|(entry, source)| {
            Some(Model { entry, element: WrittenElement::starting(source)? })
        });
        let parts = EntryParts {
            new: self.entry,
            credits,
            model: own.as_ref().or(borrowed.as_ref()),
            status_attribute: habit.status_attribute,
            syntax,
            namespace_declaration: &namespace_declaration,
        };
        parts.write(kind)
    }

    /// The prefix and quotes of `model`, with the declaration of that prefix if the model has it
    /// itself. A model that has lost its namespace is not followed in that.
    fn syntax<'t>(
        &self,
        model: Option<&Model<'t>>,
        parent: &WrittenElement<'t>,
    ) -> (Syntax<'t>, String) {
        let model = model.map(|model| &model.element);
        let quote = model.and_then(layout::quote_of).or(layout::quote_of(parent));
        let inner_quote = || model?.elements().iter().find_map(layout::quote_of);
        let quote = quote.or_else(inner_quote).unwrap_or('"');
        let model = model.filter(|model| model.value("xmlns").is_none_or(|own| !own.is_empty()));
        let prefix = model.unwrap_or(parent).prefix();
        let syntax = Syntax { prefix, quote, is_p4: self.is_p4() };
        let name = format!("xmlns:{prefix}");
        let name = name.trim_end_matches(':');
        let declaration = model.and_then(|model| Some(syntax.attribute(name, &model.value(name)?)));
        (syntax, declaration.unwrap_or_default())
    }

    /// What changes in a document whose history is in another file.
    fn change_of_document(
        &self,
        habit: &Habit<'_>,
        credits: &Credits,
    ) -> Result<Option<Change>, Refusal> {
        let has_status = self.status_to_update(habit, self.document).is_some();
        if !has_status && credits.declarations().next().is_none() {
            return Ok(None);
        }
        let old = self.open(self.document)?;
        let new = source::edited(&old, |text| {
            let mut splices = self.declarations(credits, text)?;
            splices.extend(self.status_splice(habit, self.document, text)?);
            Ok(splices)
        })?;
        Ok(Some(source::change(self.document, old, new)))
    }

    fn declarations(
        &self,
        credits: &Credits,
        text: &WrittenText<'_>,
    ) -> Result<Vec<Splice>, Refusal> {
        let declare = |person| Ok(Declarer::of(self.document, text)?.declare(person));
        credits.declarations().map(declare).collect()
    }

    /// The status of the `revisionDesc`, if that stands in `file` and is to change. An entry for a
    /// day gone by does not undo a later change of status.
    fn status_to_update(&self, habit: &Habit<'_>, file: &File) -> Option<&'a Attribute> {
        let value = self.entry.status.as_ref()?;
        let desc = self.holder.revision_descs.first()?;
        let home = if desc.is_borrowed && self.is_apart() { self.document } else { self.holder };
        let is_later_status =
            |other: &Entry| other.status().is_some() && self.entry.is_older_than(other);
        let is_out_of_reach = desc.is_borrowed && !self.is_apart();
        if home.path != file.path
            || is_out_of_reach
            || self.holder.entries.iter().any(is_later_status)
        {
            return None;
        }
        let status =
            Attribute::find(&desc.statuses, habit.status_attribute).or(desc.statuses.first());
        status.filter(|status| status.token() != value)
    }

    fn status_splice(
        &self,
        habit: &Habit<'_>,
        file: &File,
        text: &WrittenText<'_>,
    ) -> Result<Option<Splice>, Refusal> {
        let update = self.status_to_update(habit, file).zip(self.entry.status.as_ref());
        let Some((status, value)) = update else { return Ok(None) };
        Ok(Some(set_value(&text.attribute(status.place()).ok_or(Refusal::InEntity)?, value)))
    }

    fn warnings(&self, credits: &Credits, kind: FormKind) -> Vec<String> {
        let mut warnings = Vec::new();
        for sought in self.people {
            if let Some(near) = &sought.near {
                let typed = sought.typed;
                warnings.push(format!("{typed} is new to these files. Did you mean {near}?"));
            }
        }
        for pointer in credits.lost_pointers() {
            warnings.push(format!(
                "{pointer} is written as earlier entries have it, but leads to nobody in some of \
                 these files. teilog check says how to mend that."
            ));
        }
        if kind == FormKind::Item && FormKind::check_fits_p4(self.entry).is_err() {
            warnings.push(
                "An <item> has no status or type, so they are left out of such entries.".into(),
            );
        }
        warnings
    }

    fn is_it(&self, entry: &Entry, credits: &Credits) -> bool {
        self.entry.is_said_by(entry) && credits.are_those_of(entry)
    }

    /// `results` are the files as they read with the changes. The one difference must be the entry.
    pub fn check(
        &self,
        unchecked: Unchecked,
        results: &HashMap<&Path, &Arc<File>>,
    ) -> Result<Edit, Refusal> {
        let Unchecked { credits, changes, warnings } = unchecked;
        let result = |file: &File| results.get(&*file.path).ok_or(Refusal::NotAsMeant);
        for old in [self.document, self.holder] {
            source::check_no_new_error(old, result(old)?, &credits.lost_pointers())?;
        }
        let added = only_new_entry(&self.holder.entries, &result(self.holder)?.entries);
        let may_be_lost = !credits.lost_pointers().is_empty();
        let is_as_meant = added.is_some_and(|added| {
            self.is_it(added, &credits)
                && (may_be_lost || !added.who.iter().any(|who| who.is_lost()))
        });
        if is_as_meant {
            Ok(Edit { changes, warnings, added: 1, ..Edit::default() })
        } else {
            Err(Refusal::NotAsMeant)
        }
    }
}

/// The entry of `new` that `old` lacks, if they are otherwise the same.
fn only_new_entry<'a>(old: &[Entry], new: &'a [Entry]) -> Option<&'a Entry> {
    let is_same = |(old, new): &(&Entry, &Entry)| {
        let written = |entry| <[Attribute]>::iter(entry).map(|each| (&each.name, &each.value));
        old.text == new.text && written(&old.attributes).eq(written(&new.attributes))
    };
    let at = old.iter().zip(new).take_while(is_same).count();
    let mut after = old.iter().skip(at).zip(new.iter().skip(at + 1));
    new.get(at).filter(|_| new.len() == old.len() + 1 && after.all(|pair| is_same(&pair)))
}
