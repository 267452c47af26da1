//! `teilog list`.

use std::io::{self, IsTerminal};

use super::args::{FilterArgs, Grouping, ListArgs};
use super::commits::Indexed;
use super::outcome::{Failure, Outcome};
use super::{commits, destination, no_match, output};
use crate::gate::{RowDetail, RowsWanted};
use crate::history::{Index, Place};
use crate::query::{
    Activity, Catalogue, ContributorKey, EntryKey, FileKey, Filter, RowId, Selection, Sort,
};
use crate::report::{EntryFormat, Listing, Sheet};

/// What is listed.
enum Content {
    Entries(Vec<RowId>),
    Groups(Sheet),
}

pub(super) fn run(args: ListArgs) -> Result<Outcome, Failure> {
    let ((filter, sort), file) = (args.filter.filter(&args.input)?, args.output.as_deref());
    let format =
        destination::format(args.format, file, EntryFormat::of_file, EntryFormat::ENDINGS)?;
    if format == EntryFormat::Xlsx {
        destination::require_file_for_workbook(file)?;
    }

    let wanted = args.filter.wants_commits().then(|| rows_wanted(&filter, args.by));
    let (corpus, Indexed { index, outcome }) = commits::read(args.input.request(true)?, wanted)?;
    let catalogue = Catalogue::new(index);
    let selection = catalogue.search_and_select(&filter);
    let content = match args.by {
        None => Content::Entries(catalogue.sorted(&selection, sort).collect()),
        Some(by) => Content::Groups(grouped(by, &args.filter, &catalogue, &selection, sort)),
    };
    let is_empty = match &content {
        Content::Entries(rows) => rows.is_empty(),
        Content::Groups(sheet) => sheet.rows.is_empty(),
    };
    if let Some(file) = file.filter(|_| is_empty && !filter.is_empty()) {
        return Err(destination::not_written(file, &no_match::why_empty(&catalogue, &filter)));
    }

    let (is_table, columns) =
        (format == EntryFormat::Table, output::columns().filter(|_| file.is_none()));
    // What matters more comes last: the faults after the rows, but before the name of a file.
    if file.is_some() {
        name_faults(&corpus.index);
    }
    destination::write(file, &corpus, is_table, |mut out| match &content {
        Content::Groups(sheet) => sheet.write(format, columns, &mut out),
        Content::Entries(rows) => Listing { catalogue: &catalogue, rows, sorted_by: sort.key }
            .write(format, columns, &mut out),
    })?;
    if file.is_none() {
        name_faults(&corpus.index);
    }
    if let Some(unread) = corpus.index.unread().filter(|_| io::stderr().is_terminal()) {
        output::remark(&unread);
    }
    // It comes last, or the faults of many files would scroll it away.
    if is_table || io::stdout().is_terminal() || io::stderr().is_terminal() {
        if is_empty && outcome == Outcome::Clean {
            output::remark(&no_match::why_empty(&catalogue, &filter));
        } else if matches!(args.by, Some(Grouping::File)) && !args.filter.status.is_empty() {
            output::remark(no_match::STATUS_OF_FILES);
        }
    }
    let is_complete =
        corpus.skipped.is_empty() && corpus.index.files.iter().all(|file| file.is_whole());
    // The process is about to end, and freeing it piece by piece would only delay that.
    std::mem::forget((corpus, catalogue));
    Ok(if is_complete { outcome } else { Outcome::Faults })
}

fn rows_wanted(filter: &Filter, by: Option<Grouping>) -> RowsWanted<'static> {
    let detail = match by {
        None if filter.unlogged_only => RowDetail::Effects,
        Some(Grouping::Contributor) if !filter.unlogged_only => RowDetail::Authors,
        _ => RowDetail::Everything,
    };
    // A group, and the newest date of a file, also depend on the rows outside the period.
    let needs_all = by.is_some() || filter.untouched_since.is_some();
    let since = filter.dates.since.filter(|_| !needs_all).map(|since| since.first);
    RowsWanted { files: None, since, detail, ..RowsWanted::default() }
}

/// `--sort` names a column of entries, so the nearest one of the grouping is taken.
fn grouped(
    by: Grouping,
    args: &FilterArgs,
    catalogue: &Catalogue,
    selection: &Selection,
    entry_sort: Sort<EntryKey>,
) -> Sheet {
    let reverse = args.reverse;
    match by {
        Grouping::Batch => {
            Sheet::of_batches(catalogue, selection, catalogue.sorted(selection, entry_sort))
        }
        Grouping::File => {
            let key = match args.sort {
                Some(EntryKey::Date) => FileKey::Last,
                Some(EntryKey::Who) => FileKey::By,
                Some(EntryKey::Status) => FileKey::Status,
                Some(EntryKey::Text) => FileKey::Title,
                _ => FileKey::Path,
            };
            Sheet::of_files(catalogue, &catalogue.files(selection, Sort { key, reverse }))
        }
        Grouping::Contributor => {
            let key = match args.sort {
                Some(EntryKey::Date) => ContributorKey::Last,
                Some(EntryKey::Who) => ContributorKey::Name,
                Some(EntryKey::File) => ContributorKey::Files,
                _ => ContributorKey::Entries,
            };
            Sheet::of_contributors(
                catalogue,
                &catalogue.contributors(selection, &Activity::default(), Sort { key, reverse }),
            )
        }
    }
}

fn name_faults(index: &Index) {
    for file in &index.files {
        for fault in &file.faults {
            let Place { line, column, .. } = fault.place;
            output::complain(&format!("{}:{line}:{column}: {}", file.label, fault.message));
        }
    }
}
