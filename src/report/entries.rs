//! Entries in each format of `list`. Scripts rely on the names of the fields.

use std::io::{self, Write};

use rayon::prelude::*;
use serde::{Serialize, Serializer};

use super::cell::Cell;
use super::sheet::{Sheet, write_csv};
use super::{EntryFormat, Listing, changelog, json, workbook};
use crate::dates::{Day, Span};
use crate::history::{Attribute, Commit, CommitEffect, Entry, File, Finding, Severity};
use crate::query::{Catalogue, EntryKey, Facet};
use crate::tei::attribute::{N, TYPE};
use crate::text::Text;

impl<'a> Listing<'a> {
    /// `columns` is the width that a table must fit.
    pub fn write(
        &self,
        format: EntryFormat,
        columns: Option<usize>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let records = self.records();
        let of_commits =
            ["commit", "effect"].into_iter().filter(|_| self.catalogue.index.has_commit_columns);
        let headings: Vec<_> = CSV_HEADINGS.into_iter().chain(of_commits).collect();
        match format {
            EntryFormat::Table => self.sheet().write_table(columns, out),
            EntryFormat::Jsonl => self.write_jsonl(out),
            EntryFormat::Json => json::array(out, records),
            EntryFormat::Csv => write_csv(&headings, records.map(EntryRecord::into_cells), out),
            EntryFormat::Xlsx => {
                workbook::write(&headings, records.map(EntryRecord::into_cells), out)
            }
            EntryFormat::Markdown => changelog::write(self, out),
        }
    }

    /// Each batch of lines is made on all cores while the one before it is written.
    fn write_jsonl(&self, out: &mut impl Write) -> io::Result<()> {
        let lines = |rows| {
            let mut lines = Vec::with_capacity(1 << 16);
            json::lines(&mut lines, Self { rows, ..*self }.records()).map(|()| lines)
        };
        let mut ready = Vec::new();
        for batch in self.rows.chunks(2048).chain([&[][..]]) {
            let made: Vec<io::Result<Vec<u8>>> = std::mem::take(&mut ready);
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| ready = batch.par_chunks(64).map(lines).collect());
                made.into_iter().try_for_each(|part| out.write_all(&part?))
            })?;
        }
        Ok(())
    }

    fn records(&self) -> impl Iterator<Item = EntryRecord<'a>> {
        let catalogue = self.catalogue;
        self.entries()
            .map(move |(file, entry, findings)| EntryRecord::new(catalogue, file, entry, findings))
    }

    fn sheet(&self) -> Sheet {
        let several_files = self.catalogue.index.files.len() > 1;
        let row = |(file, entry, findings): (&File, &Entry, &[Finding])| {
            let worst = Severity::worst_problem(findings);
            let status = self.catalogue.shown_status(file, entry);
            let depth = if self.sorted_by == EntryKey::Document { entry.depth } else { 0 };
            let path = if several_files { self.catalogue.short_label(file) } else { "" };
            [
                worst.map(|worst| worst.mark().to_owned()).unwrap_or_default(),
                entry.date.label().unwrap_or_default(),
                self.catalogue.names(entry),
                status.unwrap_or_default().to_owned(),
                path.to_owned(),
                commit_in_brief(entry),
                "  ".repeat(depth.into()) + &entry.summary(),
            ]
            .map(Cell::from)
            .to_vec()
        };
        let status = if self.catalogue.has(Facet::Status) { "Status" } else { "File status" };
        Sheet {
            headings: vec!["", "Date", "Contributor", status, "File", "Commit", "Change"],
            rows: self.entries().map(row).collect(),
        }
    }
}

/// A commit is shown by what it did, and an entry by the commit that added it. The id comes last,
/// since a narrow table cuts the end.
fn commit_in_brief(entry: &Entry) -> String {
    let Some(id) = entry.commit().map(Commit::short_id) else { return String::new() };
    match entry.effect() {
        Some(effect) => format!("{} {id}", effect.name()),
        None if entry.is_commit() => format!("commit {id}"),
        None => format!("entry {id}"),
    }
}

#[derive(Serialize)]
struct EntryRecord<'a> {
    file: &'a str,
    line: u32,
    column: u32,
    kind: &'static str,
    id: Option<&'a str>,
    n: Option<&'a str>,
    r#type: Option<&'a str>,
    date: Option<String>,
    earliest: Option<Text>,
    latest: Option<Text>,
    who: Vec<Who<'a>>,
    status: Option<&'a str>,
    file_status: Option<&'a str>,
    text: &'a str,
    #[serde(serialize_with = "by_name")]
    attributes: &'a [Attribute],
    problems: Vec<&'static str>,
    #[serde(flatten)]
    in_git: Option<CommitFields<'a>>,
}

#[derive(Serialize)]
struct CommitFields<'a> {
    commit: Option<&'a str>,
    effect: Option<&'static str>,
}

#[derive(Serialize)]
struct Who<'a> {
    pointer: Option<&'a str>,
    name: &'a str,
    roles: &'a [Text],
    resolved: bool,
}

fn by_name<S: Serializer>(attributes: &&[Attribute], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(attributes.iter().map(|attribute| (&attribute.name, &attribute.value)))
}

#[rustfmt::skip]
pub(super) const CSV_HEADINGS: [&str; 17] = [
    "file", "line", "column", "kind", "id", "n", "type", "date", "earliest", "latest", "who",
    "pointers", "roles", "status", "file_status", "text", "problems",
];

impl<'a> EntryRecord<'a> {
    fn new(
        catalogue: &'a Catalogue,
        file: &'a File,
        entry: &'a Entry,
        findings: &[Finding],
    ) -> Self {
        let day = |end: fn(&Span) -> Option<Day>| entry.date.span().and_then(end).map(Day::label);
        let who = entry.who.iter().map(|who| Who {
            pointer: who.pointer.as_deref(),
            name: catalogue.name(who),
            roles: &who.roles,
            resolved: who.is_resolved(),
        });
        let mut problems = Vec::new();
        for rule in findings.iter().map(|finding| finding.rule.name()) {
            problems.extend(Some(rule).filter(|rule| !problems.contains(rule)));
        }
        Self {
            file: &file.label,
            line: entry.place.line,
            column: entry.place.column,
            kind: entry.kind.name(),
            id: entry.id(),
            n: entry.value(N),
            r#type: entry.value(TYPE),
            date: entry.date.label(),
            earliest: day(Span::earliest),
            latest: day(Span::latest),
            who: who.collect(),
            status: entry.status(),
            file_status: file.status_for(entry),
            text: &entry.text,
            attributes: &entry.attributes,
            problems,
            in_git: catalogue.index.has_commit_columns.then(|| CommitFields {
                commit: entry.commit().map(|commit| commit.id.as_str()),
                effect: entry.effect().map(CommitEffect::name),
            }),
        }
    }

    fn into_cells(self) -> Vec<Cell> {
        let each = |part: fn(&Who<'_>) -> String| {
            let parts: Vec<_> = self.who.iter().map(part).collect();
            if parts.iter().all(String::is_empty) { Cell::Absent } else { Cell::List(parts) }
        };
        let cells: [Cell; CSV_HEADINGS.len()] = [
            self.file.into(),
            Cell::Number(self.line as usize),
            Cell::Number(self.column as usize),
            self.kind.into(),
            self.id.into(),
            self.n.into(),
            self.r#type.into(),
            Cell::date(self.date.as_ref()),
            Cell::date(self.earliest.as_ref()),
            Cell::date(self.latest.as_ref()),
            each(|who| who.name.to_owned()),
            each(|who| who.pointer.unwrap_or_default().to_owned()),
            each(|who| who.roles.join(", ")),
            self.status.into(),
            self.file_status.into(),
            self.text.into(),
            Cell::list(self.problems.iter().copied()),
        ];
        let in_git =
            self.in_git.iter().flat_map(|fields| [fields.commit.into(), fields.effect.into()]);
        cells.into_iter().chain(in_git).collect()
    }
}
