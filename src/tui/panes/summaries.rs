//! The detail of a contributor, a file, a rule or a commit.

use ratatui::text::Span;

use super::{Page, source};
use crate::git::Commit;
use crate::history::{self, File, Severity};
use crate::query::{Catalogue, Cause, ContributorRow, FileRow, Person, RowId};
use crate::rules::explain;
use crate::text::{self, count, either, file_name};
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::Tab;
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
            &format!(
                "This is an id that leads to nobody. Press {} to see how to mend it.",
                key_for(Action::Show(Tab::Problems))
            ),
            theme::of_severity(Severity::Error),
        );
    }
    let alike: Vec<_> =
        catalogue.alike(&row.name).iter().map(|other| other.name.as_str()).collect();
    if !alike.is_empty() {
        page.text(
            &format!(
                "Probably the same as {}. Press {} to merge them.",
                either(alike),
                key_for(Action::Merge)
            ),
            theme::STATUS,
        );
    }
    let spellings = catalogue.person(&row.name).map(Person::spellings).unwrap_or_default();
    page.field("Also", &spellings.get(1..).unwrap_or_default().join("; "), theme::PLAIN);
    page.field(
        "Roles",
        &text::fit(&catalogue.roles(row).join("; "), 2 * page.width.saturating_sub(12)),
        theme::PLAIN,
    );
    for (label, entry) in [("Last", row.last), ("First", row.first)] {
        if let Some((_, row)) = entry {
            brief(page, label, catalogue, row, |file, _| file_name(&file.label).to_owned());
        }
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
    let headline = entry.headline();
    let runs = [
        (date.as_str(), theme::PLAIN),
        (&aside, theme::ACCENT),
        (text::prefix(&headline, 600), theme::PLAIN),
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
    if commit.is_cut_off {
        return page.text(
            "This clone is shallow and ends here, so what came before is hidden.",
            theme::MUTED,
        );
    } else if commit.is_merge {
        page.text("It brought in the changes of another branch.", theme::MUTED);
    } else if commit.is_unlogged() {
        page.text(
            "It changed this file and added no entry.",
            theme::of_severity(Severity::Warning),
        );
    } else if commit.added.is_empty() {
        page.text("It changed only this file's name, layout or history.", theme::MUTED);
    }
    for text in commit.added.iter().take(100) {
        page.field("Added", text::prefix(text, 600), theme::GOOD);
    }
}
