//! Entries as a Markdown changelog, under headings that follow the order they are in.

use std::io::{self, Write};

use super::Listing;
use super::escape::markdown;
use crate::dates::{Moment, Precision, Span};
use crate::history::Entry;
use crate::query::EntryKey;

pub fn write(listing: &Listing<'_>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "# Revision history")?;
    let mut current = None;
    for (file, entry, _) in listing.entries() {
        let names = listing.catalogue.names(entry);
        let path = listing.catalogue.short_label(file);
        let or = |text: &str, none: &str| if text.is_empty() { none } else { text }.to_owned();
        let heading = match listing.sorted_by {
            EntryKey::Date => entry.date.span().map_or_else(|| "Undated".to_owned(), month_of),
            EntryKey::Who => or(
                entry.who.first().map_or("", |who| listing.catalogue.name(who)),
                "No contributor",
            ),
            EntryKey::Status => {
                or(entry.status().or(file.status_for(entry)).unwrap_or_default(), "No status")
            }
            EntryKey::File | EntryKey::Document => path.to_owned(),
            EntryKey::Text => "Changes".to_owned(),
        };
        if current.as_ref() != Some(&heading) {
            writeln!(out, "\n## {}\n", markdown(&heading))?;
        }
        let path =
            Some(path).filter(|path| listing.catalogue.index.files.len() > 1 && *path != heading);
        let in_git = in_git(entry);
        let notes =
            [Some(names.as_str()), entry.status(), path, in_git.as_deref()].into_iter().flatten();
        let notes =
            notes.filter(|note| !note.is_empty()).map(markdown).collect::<Vec<_>>().join(", ");
        let date =
            entry.date.label().map(|date| format!("**{}** ", markdown(&date))).unwrap_or_default();
        let notes = if notes.is_empty() { notes } else { format!(" ({notes})") };
        writeln!(out, "- {date}{}{notes}", markdown(&or(&entry.summary(), "No description")))?;
        current = Some(heading);
    }
    Ok(())
}

/// What tells the row of a commit from that of an entry.
fn in_git(entry: &Entry) -> Option<String> {
    let id = entry.commit()?.short_id();
    Some(match entry.effect() {
        Some(effect) => format!("{} commit {id}", effect.name()),
        None if entry.is_commit() => format!("commit {id}"),
        None => format!("entry added in {id}"),
    })
}

/// `March 2021`, or the year if no more is known.
fn month_of(span: &Span) -> String {
    let moment = span.start.or(span.end).map(|moment| Moment {
        precision: moment.precision.min(Precision::Month),
        time: None,
        ..moment
    });
    moment.map(|moment| Span::from(moment).in_words()).unwrap_or_default()
}
