//! Marking rows, and the form that adds an entry to their files.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::Update;
use crate::edit::{NewEntry, Typed};
use crate::history::Rule;
use crate::text::{count, file_name};
use crate::tui::event::Effect;
use crate::tui::state::{
    Form, FormField, Intent, Motion, Offer, Pick, Picker, Popup, Selected, Topic,
};

impl Update<'_> {
    pub(super) fn mark_row(&mut self) {
        let Some(key) =
            self.state.at(self.state.view.spot().cursor.selected).and_then(Selected::mark_key)
        else {
            return self.state.inform("Rows can be marked in the Timeline and among the Files.");
        };
        if self.state.marked.remove(&key).is_none() {
            let files = self.files_of_batch().unwrap_or_else(|| vec![key.0.clone()]);
            self.state.marked.insert(key, files);
        }
        self.go(Motion::Down);
    }

    fn files_of_batch(&self) -> Option<Vec<PathBuf>> {
        Some(self.state.work_of_batch()?.paths().cloned().collect())
    }

    /// For the marked rows, or else for the selected one.
    pub(super) fn add(&mut self) {
        let state = &*self.state;
        if !state.marked.is_empty() {
            return self.open_form(state.marked_files());
        }
        if matches!(state.selected(), Some(Selected::Problem(row)) if row.cause().rule == Rule::ChangeUnlogged)
        {
            let files = state.catalogue.index.files.iter();
            let unlogged = files.filter(|file| {
                file.findings_of(None).iter().any(|finding| finding.rule == Rule::ChangeUnlogged)
            });
            return self.open_form(unlogged.map(|file| file.path.clone()).collect());
        }
        let Some(file) = state.selected_file().or_else(|| state.lone_file()) else {
            return self.state.inform("There is no file to add to here.");
        };
        let only_one = vec![file.path.clone()];
        let Some(all) = self.files_of_batch() else { return self.open_form(only_one) };
        let offer = |files: Vec<PathBuf>, label: String| {
            Offer::new(Pick::Files(files.clone()), label, "", (files.len(), "file"))
        };
        let offers = vec![
            offer(only_one, format!("Only {}", file_name(&file.label))),
            offer(all, "All the files of this batch".to_owned()),
        ];
        self.state.popup = Some(Popup::Picker(Picker::new(Topic::AddTo, offers)));
    }

    pub(super) fn fill_in_person(&mut self, who: &str) {
        if let Some(Popup::Form(form)) = &mut self.state.popup {
            form.set(FormField::Who, who);
        }
    }

    pub(super) fn open_form(&mut self, files: Vec<PathBuf>) {
        let state = &*self.state;
        let target = match files.as_slice() {
            [only] => only.file_name().unwrap_or_default().display().to_string(),
            several => count(several.len(), "file"),
        };
        let edits: BTreeMap<_, _> =
            state.past.uncommitted.iter().map(|edit| (&edit.file.path, edit)).collect();
        let descriptions: Option<Vec<_>> =
            files.iter().map(|path| edits.get(path)?.description.clone()).collect();
        let mut form = Form::new(files, target, descriptions.unwrap_or_default());
        form.set(FormField::Who, &state.who);
        form.set(FormField::When, &state.today.label());
        form.set(FormField::Role, &state.role);
        if state.who.is_empty() {
            self.effects.push(Effect::AskWhoIsAtWork);
        }
        self.state.popup = Some(Popup::Form(Box::new(form)));
    }

    /// Says whether there was anything to complete.
    pub(super) fn complete(&mut self) -> bool {
        let Some(Popup::Form(form)) = &mut self.state.popup else { return false };
        form.complete(&self.state.catalogue)
    }

    /// The form stays open until its lines are there, so that nothing typed is lost.
    pub(super) fn submit(&mut self, mut form: Box<Form>) {
        let [text, who, when, status, r#type, role] = FormField::ALL.map(|field| form.value(field));
        let people: Vec<_> = who.split(';').map(str::to_owned).collect();
        let mut files_by_text = BTreeMap::<&str, Vec<PathBuf>>::new();
        for (number, path) in form.files.iter().enumerate() {
            let description = form.descriptions.get(number).filter(|_| text.trim().is_empty());
            files_by_text
                .entry(description.map_or(text, String::as_str))
                .or_default()
                .push(path.clone());
        }
        let lacks_only_who =
            who.trim().is_empty() && files_by_text.keys().all(|text| !text.trim().is_empty());
        let additions = files_by_text.into_iter().map(|(text, files)| {
            Ok((
                NewEntry::new(
                    Typed { text, who: &people, when, status, r#type, role },
                    self.state.today,
                )?,
                files,
            ))
        });
        match additions.collect::<Result<Vec<_>, String>>() {
            Ok(additions) => self.propose(Intent::Add(additions)),
            Err(wrong) => self.state.complain(wrong),
        }
        if lacks_only_who {
            form.focus = FormField::Who as usize;
        }
        self.state.popup = Some(Popup::Form(form));
    }

    /// Only a form whose entry is written is remembered for the next one.
    pub(super) fn remember(&mut self, form: &Form) {
        self.state.who = form.value(FormField::Who).to_owned();
        self.state.role = form.value(FormField::Role).to_owned();
        self.state.marked.clear();
    }
}
