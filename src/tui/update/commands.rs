//! Actions that reach outside the browser.

use std::path::PathBuf;
use std::sync::Arc;

use super::Update;
use crate::report::{EntryFormat, PageFormat};
use crate::text::printable;
use crate::tui::event::{Effect, Export, Exported};
use crate::tui::jobs::Job;
use crate::tui::state::{Popup, Selected};
use crate::tui::tables;

impl Update<'_> {
    pub(super) fn edit(&mut self) {
        match self.state.selected_file().zip(self.state.selected_place()) {
            Some((file, place)) => self.effects.push(Effect::Edit(Arc::clone(file), place)),
            None => self.state.inform("There is no file to open here."),
        }
    }

    pub(super) fn commits(&mut self) {
        match self.state.selected_file() {
            _ if self.state.view.log.is_some() => {
                self.state.pane = crate::tui::state::Pane::Table;
                self.back();
            }
            Some(file) => {
                self.start(Job::Log(Arc::clone(file)));
                self.state.inform("Asking git…");
            }
            None => self.state.inform("There is no file to look up here."),
        }
    }

    pub(super) fn copy(&mut self) {
        let state = &*self.state;
        let Some(selected) = state.selected() else { return };
        let place = state
            .selected_file()
            .zip(state.selected_place())
            .map(|(file, place)| format!("{}:{}", file.label, place.line));
        let finding = match selected {
            Selected::Problem(row) => state.catalogue.first_finding(row.cause()),
            _ => state.selected_finding(),
        };
        let parts = match (finding, selected) {
            (Some(finding), _) => {
                vec![place, Some(finding.message.clone()), Some(finding.help.clone())]
            }
            (_, Selected::Entry(_, _, entry)) => {
                vec![
                    entry.date.label(),
                    Some(state.catalogue.names(entry)),
                    Some(entry.summary().into()),
                    place,
                ]
            }
            (_, Selected::Commit(_, commit)) => {
                vec![Some(commit.id.clone()), Some(commit.subject.clone())]
            }
            (_, Selected::Contributor(row)) => vec![Some(row.name.to_string())],
            (_, Selected::File(file, _)) => vec![Some(file.label.clone())],
            (_, Selected::Problem(_)) => vec![place],
        };
        let parts: Vec<_> = parts.into_iter().flatten().filter(|part| !part.is_empty()).collect();
        self.effects.push(Effect::Copy(printable(&parts.join("  ")).into_owned()));
        self.state.inform("Copied, if your terminal allows it.");
    }

    pub(super) fn ask_export(&mut self) {
        if self.state.shown.rows.is_empty() {
            return self.state.inform("There is nothing to export here.");
        }
        self.state.popup = Some(Popup::Export(Default::default()));
    }

    /// Says whether the name could be used. An empty one is the name that was suggested.
    pub(super) fn export(&mut self, mut path: PathBuf, overwrite: bool) -> bool {
        if path.as_os_str().is_empty() {
            path = tables::export_name(self.state.view.tab).into();
        } else if path.extension().is_none() {
            path.set_extension("csv");
        }
        // Since `.xml` is no format, a TEI file cannot be written over.
        let state = &*self.state;
        let content = match (EntryFormat::of_file(&path), PageFormat::of_file(&path)) {
            (Some(format), _) => tables::exported(state, format),
            (_, Some(_)) => Exported::Report {
                catalogue: Arc::clone(&state.catalogue),
                filter: Box::new(state.view.filter.clone()),
                title: state.catalogue.heading(&state.title),
                today: state.today,
            },
            _ => {
                self.state.complain(format!("End the name in .html, {}.", EntryFormat::ENDINGS));
                return false;
            }
        };
        self.effects.push(Effect::Export(Export { path, overwrite, content }));
        true
    }
}
