//! Actions that reach outside the browser.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Update;
use super::review::STILL_COMPARING;
use crate::files::has_tei_extension;
use crate::history::Place;
use crate::report::digest::{DigestFormat, Digested};
use crate::report::marked::DiffFormat;
use crate::report::{EntryFormat, PageFormat, Sheet};
use crate::text::printable;
use crate::tui::event::{Effect, Export, Exported};
use crate::tui::state::{Content, Mode, Popup, Reading, Selected, State};
use crate::tui::tables;

impl Update<'_> {
    pub(super) fn edit(&mut self) {
        let state = &*self.state;
        let (file, place) = match state.reading() {
            Some(reading) => (
                state.file_in_reading(),
                Some(Place {
                    line: reading.part().map_or(1, |part| part.line.max(1)),
                    ..Place::default()
                }),
            ),
            None => (state.selected_file(), state.selected_place()),
        };
        match file.zip(place) {
            Some((file, place)) => self.effects.push(Effect::Edit(Arc::clone(file), place)),
            None => self.state.inform("There is no file to open here."),
        }
    }

    pub(super) fn copy(&mut self) {
        let text = match self.state.reading() {
            Some(reading) => reading.part().map(|part| part.xml().unwrap_or(&part.text).to_owned()),
            None => self.row_as_text(),
        };
        if let Some(text) = text {
            self.effects.push(Effect::Copy(printable(&text).into_owned()));
            self.state.inform("Copied, if your terminal allows it.");
        }
    }

    fn row_as_text(&self) -> Option<String> {
        let state = &*self.state;
        let selected = state.selected()?;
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
            (_, Selected::Entry(_, _, entry)) if entry.is_commit() => vec![
                entry.commit().map(|commit| commit.short_id().to_owned()),
                Some(entry.text.to_string()),
            ],
            (_, Selected::Entry(_, _, entry)) => {
                vec![
                    entry.date.label(),
                    Some(state.catalogue.names(entry)),
                    Some(entry.summary().into()),
                    place,
                ]
            }
            (_, Selected::Uncommitted(edit)) => {
                vec![Some(edit.file.label.clone()), Some(edit.summary.clone())]
            }
            (_, Selected::Contributor(row)) => vec![Some(row.name.to_string())],
            (_, Selected::File(file, _)) => vec![Some(file.label.clone())],
            (_, Selected::Problem(_)) => vec![place],
        };
        let parts: Vec<_> = parts.into_iter().flatten().filter(|part| !part.is_empty()).collect();
        Some(parts.join("  "))
    }

    pub(super) fn ask_export(&mut self) {
        let has_nothing = |reading: &Reading| match reading.page().map(|page| &page.content) {
            Some(Content::Revision { revision, .. }) => {
                revision.as_ref().is_none_or(|revision| revision.changes.is_none())
            }
            Some(Content::Digest(digested)) => digested.digest.files.is_empty(),
            other => matches!(other, None | Some(Content::Finds(_))),
        };
        if self.state.reading().map_or(self.state.shown.rows.is_empty(), has_nothing) {
            return self.state.inform("There is nothing to export here.");
        }
        if self.state.mode() == Mode::Digest && self.state.digest().is_some_and(|it| !it.is_final) {
            return self.state.inform(STILL_COMPARING);
        }
        self.state.popup = Some(Popup::Export(Default::default()));
    }

    /// Says whether the name could be used. An empty one is the name that was suggested.
    pub(super) fn export(&mut self, mut path: PathBuf, overwrite: bool) -> bool {
        let suggested = PathBuf::from(tables::export_name(self.state));
        if path.as_os_str().is_empty() {
            path = suggested;
        } else if path.extension().is_none() {
            path.set_extension(suggested.extension().unwrap_or_default());
        }
        let content = match self.state.reading() {
            Some(reading) => reading_as_file(reading, &path),
            None => table_as_file(self.state, &path),
        };
        match content {
            Ok(content) => self.effects.push(Effect::Export(Export { path, overwrite, content })),
            Err(endings) => {
                self.state.complain(format!("End the name in {endings}."));
                return false;
            }
        }
        true
    }
}

/// The error gives the endings that would do.
fn table_as_file(state: &State, path: &Path) -> Result<Exported, String> {
    match (EntryFormat::of_file(path), PageFormat::of_file(path)) {
        (Some(format), _) => Ok(tables::exported(state, format)),
        (_, Some(_)) => Ok(Exported::Report {
            catalogue: Arc::clone(&state.catalogue),
            filter: Box::new(state.view.filter.clone()),
            title: state.catalogue.heading(&state.title),
            today: state.today,
        }),
        _ => Err(format!(".html, {}", EntryFormat::ENDINGS)),
    }
}

fn reading_as_file(reading: &Reading, path: &Path) -> Result<Exported, String> {
    let format = DiffFormat::of_file(path).ok_or(DiffFormat::ENDINGS);
    let page = reading.page().ok_or(DiffFormat::ENDINGS)?;
    match &page.content {
        Content::Digest(digested) => digest_as_file(&page.title, digested, path),
        Content::Blame(blame) => Ok(Exported::Blame {
            format: format?,
            blame: Arc::clone(blame),
            shows_tags: reading.request.shows_tags,
        }),
        _ if has_tei_extension(path) => {
            Ok(Exported::Version(page.changes().ok_or(DiffFormat::ENDINGS)?.pair.clone()))
        }
        Content::Revision { .. } | Content::Review(_) | Content::Finds(_) => {
            Ok(Exported::Changes(format?, page.content.clone()))
        }
    }
}

/// A page or a text is the digest itself. Any kind of table has a row for each of its files.
fn digest_as_file(title: &str, digested: &Arc<Digested>, path: &Path) -> Result<Exported, String> {
    let is_table =
        |format| matches!(format, DigestFormat::OfDiff(DiffFormat::Json | DiffFormat::Jsonl));
    if let Some(format) = DigestFormat::of_file(path).filter(|&format| !is_table(format)) {
        return Ok(Exported::Digest {
            format,
            title: title.to_owned(),
            digested: Arc::clone(digested),
        });
    }
    let format = EntryFormat::of_file(path).ok_or(format!(".html, {}", EntryFormat::ENDINGS))?;
    let rows = digested.digest.files.iter().map(|file| (&*file.label, &*file.summary));
    Ok(Exported::Sheet(format, Sheet::of_summaries(rows)))
}
