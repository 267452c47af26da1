//! Writing a view to a file.

use std::io;

use crate::corpus::Corpus;
use crate::diff::Choice;
use crate::edit::{SaveError, write_output};
use crate::git::Stored;
use crate::report::marked::{DiffFormat, write_blame};
use crate::report::{
    DiffOutput, DiffWriter, Listing, Overview, PageFormat, without_colour, write_digest,
};
use crate::revisions::{Authorship, FileReview, VersionPair, VersionStore};
use crate::text::count;
use crate::tui::event::{Event, Export, Exported};
use crate::tui::state::{Content, Notice};

/// The width of exported text.
const COLUMNS: usize = 100;

pub fn write(export: &Export, corpus: &Corpus) -> Event {
    let Export { path, overwrite, content } = export;
    let refuse = |cause: &dyn ToString| {
        Event::Notice(Notice::Trouble(format!(
            "{} was not written: {}",
            path.display(),
            cause.to_string()
        )))
    };
    if corpus.is_source(path) {
        return refuse(&"it is one of the files that teilog reads.");
    }
    let bytes = match content {
        Exported::Version(pair) => older_version(pair, corpus),
        _ => without_colour(|out| render(content, out)).map_err(|error| format!("{error}.")),
    };
    let bytes = match bytes {
        Ok(bytes) => bytes,
        Err(cause) => return refuse(&cause),
    };
    let what = match content {
        Exported::Entries(_, _, rows, _) => count(rows.len(), "row"),
        Exported::Sheet(_, sheet) => count(sheet.rows.len(), "row"),
        Exported::Report { .. } => "the report".to_owned(),
        Exported::Changes(..) => "the changes".to_owned(),
        Exported::Version(VersionPair { new: Some(Stored::Blob(_)), .. }) => {
            "the file as this revision left it".to_owned()
        }
        Exported::Version(_) => "the file as it was before this revision".to_owned(),
        Exported::Digest { .. } => "the digest".to_owned(),
        Exported::Blame { .. } => "who wrote what".to_owned(),
    };
    match write_output(path, &bytes, *overwrite) {
        Ok(()) => Event::Notice(Notice::Info(format!(
            "Saved {what} to {}",
            std::path::absolute(path).as_ref().unwrap_or(path).display()
        ))),
        Err(SaveError::Changed) => Event::ExportExists(path.clone()),
        Err(error) => refuse(&error),
    }
}

/// The error is a sentence.
fn older_version(pair: &VersionPair, corpus: &Corpus) -> Result<Vec<u8>, String> {
    let stored = pair.new.as_ref().filter(|new| new.blob().is_some()).or(pair.old.as_ref());
    let stored = stored.ok_or("this file has no older version.")?;
    let store = VersionStore::open(&corpus.roots, &corpus.context).unwrap_or(VersionStore::None);
    let fetched = store.fetch(vec![(&pair.path, stored)], &corpus.context.overlay);
    let fetched =
        fetched.and_then(|mut one| one.next().transpose()).map_err(|it| it.to_string())?;
    fetched.ok_or("git gave nothing.")?.map_err(|cause| format!("that version {cause}"))
}

fn render(content: &Exported, out: &mut Vec<u8>) -> io::Result<()> {
    match content {
        Exported::Entries(format, catalogue, rows, key) => {
            Listing { catalogue, rows, sorted_by: *key }.write(*format, None, out)
        }
        Exported::Sheet(format, sheet) => sheet.write(*format, None, out),
        Exported::Blame { format, blame, shows_tags } => {
            write_blame(blame, *format, *shows_tags, COLUMNS, out)
        }
        Exported::Changes(format, Content::Revision { revision: Some(revision), .. }) => {
            let review = revision.changes.as_ref().map(FileReview::of_all_changes);
            review
                .map_or(Ok(()), |review| write_changes(&review, *format, &revision.in_words(), out))
        }
        Exported::Changes(format, Content::Review(review)) => {
            write_changes(review, *format, "", out)
        }
        Exported::Changes(..) | Exported::Version(_) => Ok(()),
        Exported::Digest { format, title, digested } => {
            write_digest(&digested.digest, *format, title, "", COLUMNS, out)
        }
        Exported::Report { catalogue, filter, title, today } => {
            let selection = catalogue.search_and_select(filter);
            Overview {
                catalogue,
                filter,
                selection: &selection,
                title,
                today: *today,
                digest: None,
            }
            .write(PageFormat::Html, out)
        }
    }
}

fn write_changes(
    review: &FileReview,
    format: DiffFormat,
    lead: &str,
    out: &mut Vec<u8>,
) -> io::Result<()> {
    let choice = Choice::default();
    let mut writer = DiffWriter::new(DiffOutput::Changes(format), &choice, COLUMNS);
    writer.add(review)?;
    writer.finish(Authorship::default(), &review.file.pair.label, lead, out)
}
