//! The totals, and the sections that are plain tables.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::document::Align::{Name, Number, Share, Short, Text};
use super::document::{Field, Section, Table, Total};
use super::records::Records;
use crate::history::{Attribute, Tally};
use crate::query::{
    Activity, Batch, Catalogue, FileKey, FileRow, Filter, Folded, RowId, Selection, Sort,
};
use crate::rules::explain;
use crate::text::{count, file_name, printable, thousands};

const MOST_BATCHES: usize = 100;
const LARGEST_BATCHES: usize = 10;
/// The files of a batch are named if it has no more than these.
const SMALL_BATCH: usize = 5;
const MOST_FILES: usize = 20;
const MOST_STATUSES: usize = 30;

/// What all sections are made from.
pub struct Facts<'a> {
    pub catalogue: &'a Catalogue,
    pub filter: &'a Filter,
    pub selection: &'a Selection,
    /// Those that pass, newest first.
    pub rows: &'a [RowId],
    pub records: &'a Records,
    pub folded: &'a Folded,
    pub activity: &'a Activity,
}

impl Facts<'_> {
    pub fn has_commits(&self) -> bool {
        self.catalogue.index.has_commit_columns
    }

    /// The entries that pass, with one row for each batch.
    pub fn pieces_of_work(&self) -> impl Iterator<Item = RowId> {
        let entries = self.rows.iter().copied().filter(|&row| self.records.entries.has(row));
        self.catalogue.folded(entries, self.folded)
    }

    pub fn totals(&self) -> Vec<Total> {
        let total = |number: usize, one: &str, many: &str| Total {
            number: thousands(number),
            label: if number == 1 { one } else { many }.to_owned(),
        };
        let people = self.catalogue.contributors(self.selection, self.activity, Sort::default());
        let files = self.files(FileKey::Path, false).len();
        let all = self.catalogue.index.files.len();
        let of_all = format!("of {}", count(all, "file"));
        let (entries, pieces) = (self.records.entries.count(), self.pieces_of_work().count());
        let named = people.iter().filter(|person| !person.name.is_empty()).count();
        let (one, many) = if files == all { ("file", "files") } else { (&*of_all, &*of_all) };
        let mut totals = vec![
            total(entries, "entry", "entries"),
            total(files, one, many),
            total(named, "contributor", "contributors"),
        ];
        if self.has_commits() {
            totals.insert(1, total(self.records.commits.count(), "commit", "commits"));
        }
        if pieces < entries {
            let mut pieces = total(pieces, "piece of work", "pieces of work");
            pieces.label += if self.has_commits() { " among the entries" } else { "" };
            totals.push(pieces);
        }
        totals
    }

    fn files(&self, key: FileKey, reverse: bool) -> Vec<FileRow> {
        self.catalogue.files(self.selection, Sort { key, reverse })
    }

    pub fn statuses(&self) -> Option<Section> {
        let mut by_status = BTreeMap::<_, usize>::new();
        for file in
            self.files(FileKey::Path, false).iter().filter_map(|row| self.catalogue.file(row.file))
        {
            *by_status.entry(file.statuses().first().map(Attribute::token)).or_default() += 1;
        }
        let status = |status: Option<&str>| Field::text(status.unwrap_or("No status"));
        let mut tables = Vec::new();
        if by_status.keys().any(Option::is_some) {
            let columns = [("Status", Text), ("Files", Share)];
            let table = Table::new("Files by their status today", &columns);
            tables.push(shares(table, by_status, |own| vec![status(own)]));
        }
        let changes = self.changes_of_status();
        let mut lead = "No entry in this period records a change of status.";
        if !changes.is_empty() {
            let columns = [("From", Text), ("To", Text), ("Times", Share)];
            let table = Table::new("Changes of status in this period", &columns);
            tables.push(shares(table, changes, |(from, to)| vec![status(from), Field::text(to)]));
            lead = "";
        }
        (!tables.is_empty()).then(|| Section::new("status", "Status", lead, tables))
    }

    /// How often an entry that passes has another status than the one before it in its file.
    fn changes_of_status(&self) -> BTreeMap<(Option<&str>, &str), usize> {
        let mut changes = BTreeMap::new();
        for (number, file) in self.catalogue.index.files.iter().enumerate() {
            let mut steps = Vec::new();
            for (at, entry) in file.entries.iter().enumerate() {
                if !entry.is_stage()
                    && !entry.is_about_part
                    && let Some((status, span)) = entry.status().zip(entry.likely_span())
                {
                    steps.push((status, span.anchor(), at));
                }
            }
            // Entries of one day follow one another as their list runs.
            if steps.first().map(|step| step.1) >= steps.last().map(|step| step.1) {
                steps.reverse();
            }
            steps.sort_by_key(|&(_, day, _)| day);
            let mut before = None;
            for (status, _, at) in steps {
                if before != Some(status)
                    && self.catalogue.row_id(number, at).is_some_and(|row| self.selection.has(row))
                {
                    *changes.entry((before, status)).or_default() += 1;
                }
                before = Some(status);
            }
        }
        changes
    }

    pub fn history(&self) -> Option<Section> {
        let mut pieces: Vec<_> =
            self.catalogue.folded(self.rows.iter().copied(), self.folded).collect();
        // A mistyped year must not head the list.
        pieces.sort_by_key(|&row| {
            self.catalogue.entry(row).is_none_or(|(_, entry)| entry.likely_span().is_none())
        });
        let files =
            |row: RowId| self.catalogue.batch_of(row, self.folded).map_or(1, |batch| batch.files);
        let columns = [("Date", Short), ("Who", Name), ("What", Text), ("Where", Text)];
        let columns = columns.split_at(if self.catalogue.index.files.len() > 1 { 4 } else { 3 }).0;
        let table = |caption, rows: &[RowId], most| Table {
            kind: "history",
            rows: rows.iter().take(most).filter_map(|&row| self.piece(row)).collect(),
            ..Table::new(caption, columns)
        };
        let mut tables = vec![table("", &pieces, MOST_BATCHES)];
        if let Some((latest, left @ 1..)) =
            tables.first_mut().zip(pieces.len().checked_sub(MOST_BATCHES))
        {
            let rows = count(left, "more row");
            latest.caption = "The latest";
            latest.left_out = format!("Not shown: {rows}, older or without a usable date.");
            pieces.retain(|&row| files(row) > 1);
            pieces.sort_by_key(|&row| Reverse(files(row)));
            if !pieces.is_empty() {
                tables.insert(0, table("The largest batches", &pieces, LARGEST_BATCHES));
            }
        }
        let lead = "When the same entry stands in several files, it is shown once, as a batch.";
        let lead = if self.catalogue.index.files.len() > 1 { lead } else { "" };
        let of_commits = "A row from git says “commit” and gives its id; all others are entries.";
        let lead = format!("{lead} {}", if self.has_commits() { of_commits } else { "" });
        (!self.rows.is_empty()).then(|| Section::new("history", "History", lead.trim(), tables))
    }

    fn piece(&self, row: RowId) -> Option<Vec<Field>> {
        let (file, entry) = self.catalogue.entry(row)?;
        let place = match self.catalogue.batch_of(row, self.folded) {
            Some(batch) => {
                Field { aside: self.files_of(batch), ..Field::text(&count(batch.files, "file")) }
            }
            None => Field::default().aside(file_name(&file.label)),
        };
        let what = Field::text(&entry.headline());
        let what = match entry.commit().filter(|_| entry.is_commit()) {
            Some(commit) => what.aside(&format!("commit {}", commit.short_id())),
            None => what.aside(entry.status().unwrap_or_default()),
        };
        Some(vec![
            Field::text(&entry.date.label().unwrap_or_default()),
            Field::text(&self.catalogue.names(entry)),
            what,
            place,
        ])
    }

    /// The names of the files of a small batch; nothing for a large one.
    fn files_of(&self, batch: &Batch) -> String {
        if batch.files > SMALL_BATCH {
            return String::new();
        }
        let members = self.catalogue.members(batch, self.selection);
        let mut labels =
            Vec::from_iter(members.filter_map(|row| Some(&self.catalogue.entry(row)?.0.label)));
        labels.dedup();
        Vec::from_iter(labels.into_iter().map(|label| printable(file_name(label)))).join(", ")
    }

    pub fn untouched(&self) -> Option<Section> {
        let all = self.files(FileKey::Last, true);
        let fields = |row: &FileRow| {
            let (file, last) = self.catalogue.entry(row.last?)?;
            let named = Field::text(self.catalogue.short_label(file))
                .aside(file.title.as_deref().unwrap_or_default());
            Some(vec![
                Field::text(&last.date.label()?),
                named,
                Field::text(&self.catalogue.names(last)),
            ])
        };
        let mut table = Table::new("", &[("Last change", Short), ("File", Text), ("By", Name)]);
        table.kind = "files";
        table.rows = all.iter().take(MOST_FILES).filter_map(fields).collect();
        let undated = all.iter().filter(|row| row.last.is_none()).count();
        let later = all.len() - undated - table.rows.len();
        let left = [(later, "changed since then"), (undated, "without a dated entry")]
            .into_iter()
            .filter(|&(files, _)| files > 0);
        let left: Vec<_> =
            left.map(|(files, why)| format!("{} {why}", count(files, "file"))).collect();
        if !left.is_empty() {
            table.left_out = format!("Not shown: {}.", left.join(", and "));
        }
        let is_worth_showing = all.len() > 1 && !table.rows.is_empty();
        let lead = if self.has_commits() {
            "A file's last change is its newest entry or commit."
        } else {
            ""
        };
        is_worth_showing.then(|| Section::new("untouched", "Longest untouched", lead, vec![table]))
    }

    pub fn problems(&self) -> Section {
        let groups = self.catalogue.causes(self.filter, self.selection, Sort::default());
        let problems =
            groups.iter().map(|group| &group.total).filter(|cause| cause.severity.is_problem());
        let mut table = Table::new(
            "",
            &[("What is wrong", Text), ("Level", Short), ("Findings", Number), ("Files", Number)],
        );
        for cause in problems {
            let what = Field::text(&explain(cause.rule).plain_finds()).aside(cause.rule.name());
            table.rows.push(vec![
                what,
                Field::text(cause.severity.name()),
                Field::number(cause.findings),
                Field::number(cause.files),
            ]);
        }
        let tally = Tally::of(
            self.catalogue.findings_within(self.filter, self.selection).map(|(_, finding)| finding),
        );
        if tally.notes > 0 {
            table.left_out =
                format!("Not shown: {}. Notes need no action.", count(tally.notes, "note"));
        }
        if !tally.has_problem() {
            let lead = "No error or warning was found in these histories.";
            return Section::new("problems", "Problems", lead, Vec::new());
        }
        let found = Tally { notes: 0, ..tally }.in_words().replace(", ", " and ");
        let lead = format!("The histories have {found}. The texts themselves were not checked.");
        Section::new("problems", "Problems", &lead, vec![table])
    }
}

/// `table` with a row for each of `counts`, the largest first.
fn shares<K>(
    mut table: Table,
    counts: BTreeMap<K, usize>,
    fields: impl Fn(K) -> Vec<Field>,
) -> Table {
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, number)| Reverse(number));
    let most = counts.first().map_or(0, |&(_, number)| number);
    if counts.len() > MOST_STATUSES {
        table.left_out =
            format!("Not shown: {}.", count(counts.len() - MOST_STATUSES, "smaller row"));
    }
    let row = |(key, number)| fields(key).into_iter().chain([Field::share(number, most)]).collect();
    Table { rows: counts.into_iter().take(MOST_STATUSES).map(row).collect(), ..table }
}
