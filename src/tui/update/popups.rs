//! The search field, the pickers and the export prompt.

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

use super::Update;
use crate::edit::Mending;
use crate::tui::event::Effect;
use crate::tui::keymap::Action;
use crate::tui::keymap::Key;
use crate::tui::state::{Intent, Pick, Picker, PickerKind, Popup, Tab, Topic};
use crate::tui::useful_keys::{UsefulKey, useful_keys};

impl Update<'_> {
    pub(super) fn type_in(&mut self, key: Key, event: KeyEvent) {
        let request = match key {
            Key::Plain(KeyCode::Char(typed)) => Some(InputRequest::InsertChar(typed))
                .filter(|_| !crate::text::is_unprintable(typed)),
            _ => to_input_request(&Event::Key(event)),
        };
        let input = match &mut self.state.popup {
            Some(
                Popup::Search(input)
                | Popup::Find(input)
                | Popup::Export(input)
                | Popup::Picker(Picker { input, .. }),
            ) => Some(input),
            Some(Popup::Form(form)) => form.focused(),
            _ => None,
        };
        let Some(input) = input else { return };
        if !request.and_then(|request| input.handle(request)).is_some_and(|changed| changed.value) {
            return;
        }
        let typed = input.value().to_owned();
        match self.state.popup {
            Some(Popup::Search(_)) if self.state.reading().is_some() => {
                self.search_in_reading(typed)
            }
            Some(Popup::Search(_)) => self.change_search(typed),
            _ => self.narrow_picker(),
        }
    }

    pub(super) fn open_picker(&mut self, kind: PickerKind) {
        let state = &mut *self.state;

        if kind.is_of_use(&state.catalogue) || state.loading.is_some() {
            state.popup = Some(Popup::Picker(Picker::new(
                Topic::Filter(kind),
                kind.offers(
                    &state.catalogue,
                    &state.view.filter,
                    state.hits(),
                    state.view.tab == Tab::Files,
                ),
            )));
        } else {
            state.inform(format!("No entry here has a {}.", kind.name().to_lowercase()));
        }
    }

    /// Fills a picker that was opened before the corpus arrived.
    pub(super) fn reopen_picker(&mut self, early: Picker) {
        let Topic::Filter(kind) = early.topic else { return };
        self.open_picker(kind);
        if let Some(Popup::Picker(picker)) = &mut self.state.popup {
            picker.input = early.input;
        }
        self.narrow_picker();
    }

    pub(super) fn open_help(&mut self) {
        let explained = |UsefulKey { binding, name, label }| {
            let is_usual = label == binding.hint
                && !binding.help.is_empty()
                && !matches!(binding.action, Action::Move(_));
            (
                name,
                if is_usual {
                    binding.help.to_owned()
                } else {
                    label
                        .split_at_checked(1)
                        .map_or_else(String::new, |(first, rest)| first.to_uppercase() + rest)
                },
            )
        };
        let here = useful_keys(self.state).into_iter().map(explained).collect();
        self.state.popup = Some(Popup::Help { here, scroll: 0 });
    }

    fn narrow_picker(&mut self) {
        let state = &mut *self.state;
        let (filter, hits) = (&state.view.filter, state.found.as_ref().map(|(_, hits)| hits));
        if let Some(Popup::Picker(picker)) = &mut state.popup {
            picker.narrow(&state.catalogue, filter, hits, state.today, &state.past.outline.tags);
        }
    }

    pub(super) fn mark(&mut self) {
        if let Some(Popup::Picker(picker)) = &mut self.state.popup {
            picker.toggle();
        }
    }

    pub(super) fn leave_out(&mut self) {
        let Some(Popup::Picker(picker)) = &self.state.popup else { return };
        match picker.left_out(&self.state.view.filter) {
            Some(narrower) => {
                self.state.popup = None;
                self.change_filter(|filter| *filter = narrower);
            }
            None => self.state.inform("That cannot be left out."),
        }
    }

    fn pick(&mut self, picker: Picker) {
        match (&picker.topic, picker.highlighted().map(|(_, offer)| &offer.pick)) {
            (&Topic::Filter(kind), _) => {
                if let Some(applied) = picker.applied(kind, &self.state.view.filter) {
                    return self.change_filter(|filter| *filter = applied);
                }
            }
            (Topic::Writer, Some(Pick::Person(name))) => return self.pick_out(name),
            (Topic::Revert(request), Some(Pick::Changes(numbers))) => {
                return self.revert_numbers((**request).clone(), numbers.clone());
            }
            (Topic::AddTo, Some(Pick::Files(files))) => return self.open_form(files.clone()),
            (Topic::Merge(name), Some(Pick::Person(other))) => return self.merge_with(name, other),
            (Topic::Mend { mending, .. }, Some(Pick::Way(way))) => {
                return self
                    .propose(Intent::Mend(Mending { way: way.clone(), ..(**mending).clone() }));
            }
            _ => {}
        }
        self.state.popup = Some(Popup::Picker(picker));
    }

    pub(super) fn open_search(&mut self) {
        let words =
            self.state.reading().map_or(&self.state.view.filter.search, |reading| &reading.search);
        self.state.popup = Some(Popup::Search(words.as_str().into()));
    }

    pub(super) fn cancel(&mut self, popup: Popup) {
        match popup {
            Popup::Search(_) if self.state.reading().is_some() => {
                self.search_in_reading(String::new())
            }
            Popup::Search(_) => self.change_filter(|filter| filter.search.clear()),
            Popup::Preview { form, .. } => self.state.popup = form.map(Popup::Form),
            _ => {}
        }
    }

    pub(super) fn accept(&mut self, popup: Popup) {
        match popup {
            Popup::Search(_)
                if self
                    .state
                    .reading()
                    .is_some_and(|it| !it.search.is_empty() && it.matches() == 0) =>
            {
                self.tell_of_no_match()
            }
            Popup::Search(_) | Popup::Help { .. } | Popup::Clash(_) => {}
            Popup::Find(input) => self.find(input.value().trim()),
            Popup::Picker(picker) => self.pick(picker),
            Popup::Form(form) => self.submit(form),
            Popup::Preview { proposal, form, .. } => {
                if let Some(form) = form {
                    self.remember(&form);
                }
                self.state.inform("Writing…");
                self.effects.push(Effect::Save(proposal));
            }
            Popup::Export(input) => {
                if !self.export(input.value().trim().trim_matches('"').into(), false) {
                    self.state.popup = Some(Popup::Export(input));
                }
            }
            Popup::Overwrite(path) => _ = self.export(path, true),
        }
    }
}
