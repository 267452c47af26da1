//! The detail of a contributor, a file, a rule or a commit.

use ratatui::text::Span;

use super::{Page, source};
use crate::git::Commit;
use crate::history::{self, File, Severity};
use crate::query::{Catalogue, Cause, ContributorRow, FileRow, RowId};
use crate::rules::explain;
use crate::text::{self, count, file_name};
use crate::tui::tables::display_name;
use crate::tui::theme;

pub fn contributor(page: &mut Page, catalogue: &Catalogue, row: &ContributorRow) {
    page.title = display_name(row);
    page.text(
        &format!("{} in {}", count(row.entries, "entry"), count(row.files, "file")),
        theme::STRONG,
    );
    if row.is_lost {
        page.text(
            "This is an id that leads to nobody. Press 4 to see how to mend it.",
            theme::of_severity(Severity::Error),
        );
    }
    page.field("Roles", &catalogue.roles(row).join("; "), theme::PLAIN);
    for (label, entry) in [("Last", row.last), ("First", row.first)] {
        entry.into_iter().for_each(|(_, row)| {
            brief(page, label, catalogue, row, |file, _| file_name(&file.label).to_owned())
        });
    }
}

pub fn file(page: &mut Page, catalogue: &Catalogue, file: &File, row: &FileRow) {
    page.title = format!("File · {}", file_name(&file.label));
    page.text(file.title.as_deref().unwrap_or("No title"), theme::STRONG);
    match row.last {
        Some(last) => brief(page, "Last", catalogue, last, |_, entry| catalogue.names(entry)),
        None if file.entries.is_empty() => page.text("It has no history.", theme::MUTED),
        None => {}
    }
    let statuses: Vec<_> = file.statuses().iter().map(|status| status.token()).collect();
    page.field("Status", &statuses.join(", "), theme::STATUS);
    page.field("Path", &file.label, theme::PLAIN);
}

/// An entry in a line or two, with an `aside` about it.
fn brief(
    page: &mut Page,
    label: &str,
    catalogue: &Catalogue,
    row: RowId,
    aside: impl Fn(&File, &history::Entry) -> String,
) {
    let Some((file, entry)) = catalogue.entry(row) else { return };
    let (date, aside) = (
        entry.date.label().unwrap_or_default(),
        format!(" {} ", aside(file, entry)).replace("  ", " "),
    );
    let runs = [
        (date.as_str(), theme::PLAIN),
        (&aside, theme::ACCENT),
        (text::prefix(&entry.text, 600), theme::PLAIN),
    ];
    page.hanging(Span::styled(format!("{label:<8}"), theme::MUTED), &runs);
}

pub fn rule(page: &mut Page, cause: &Cause) {
    let explanation = explain(cause.rule);
    page.title = format!("Rule · {}", cause.rule.name());
    page.text(&format!("{}.", explanation.plain_finds()), theme::STRONG);
    page.text(explanation.detail, theme::PLAIN);
    for (heading, example) in [("Wrong", explanation.wrong), ("Right", explanation.right)] {
        page.heading(heading);
        source::show(page, example);
    }
}

pub fn commit(page: &mut Page, commit: &Commit) {
    page.title = format!("Commit · {}", commit.id);
    page.text(&crate::dates::Span::from(commit.date).in_words(), theme::STRONG);
    page.text(&commit.subject, theme::PLAIN);
    page.text(&commit.author, theme::ACCENT);
    if commit.is_unlogged() {
        page.text(
            "It changed this file and added no entry.",
            theme::of_severity(Severity::Warning),
        );
    } else if commit.added.is_empty() {
        page.text("It changed only this file's name, layout or history.", theme::MUTED);
    }
    commit
        .added
        .iter()
        .take(100)
        .for_each(|text| page.field("Added", text::prefix(text, 600), theme::GOOD));
}
