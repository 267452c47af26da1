//! The Problems tab.

use super::cells::mark;
use super::{Column, ColumnKind, Line, TableCell};
use crate::query::{Catalogue, CauseKey};
use crate::rules::explain;
use crate::text::count;
use crate::tui::state::{ProblemRow, SortKey};
use crate::tui::theme;

pub fn columns() -> Vec<Option<Column>> {
    let by = SortKey::Cause;
    vec![
        Some(Column::new("Rule and value", ColumnKind::Text, 36, 21).sorts(by(CauseKey::Name))),
        Some(
            Column::new("Level", ColumnKind::Date, 7, 7)
                .sorts(by(CauseKey::Severity))
                .only_from(60),
        ),
        Some(Column::new("Count", ColumnKind::Number, 7, 7).sorts(by(CauseKey::Findings))),
        Some(Column::new("Files", ColumnKind::Number, 7, 7).sorts(by(CauseKey::Files))),
        Some(Column::new("What is wrong", ColumnKind::Wide, 90, 22).only_from(76)),
    ]
}

pub fn line(catalogue: &Catalogue, row: &ProblemRow) -> Line {
    let cause = row.cause();
    let counts = [TableCell::number(cause.findings), TableCell::number(cause.files)];
    match row {
        ProblemRow::Rule(_) => {
            let named = [
                TableCell::searched(cause.rule.name(), theme::STRONG),
                TableCell::new(cause.severity.name(), theme::of_severity(cause.severity)),
            ];
            let finds = TableCell::new(explain(cause.rule).plain_finds(), theme::PLAIN);
            Line {
                mark: mark(Some(cause.severity)),
                cells: named.into_iter().chain(counts).chain([finds]).collect(),
            }
        }
        ProblemRow::Value(_) => {
            let value = match cause.value.as_deref().unwrap_or_default() {
                "" => "(empty)".to_owned(),
                url if url.contains("://") => format!(
                    "…{}",
                    url.rfind(['#', '/']).and_then(|at| url.get(at..)).unwrap_or(url)
                ),
                value => value.to_owned(),
            };
            let message = catalogue.first_finding(cause).map_or("", |finding| &finding.message);
            let named = [TableCell::new(format!("  {value}"), theme::ACCENT), TableCell::default()];
            Line {
                mark: mark(None),
                cells: named
                    .into_iter()
                    .chain(counts)
                    .chain([TableCell::new(message, theme::MUTED)])
                    .collect(),
            }
        }
        ProblemRow::Notes(_, rules) => {
            let about = format!("From {}. Notes need no action", count(*rules, "rule"));
            let cells = vec![
                TableCell::new("… notes", theme::MUTED),
                TableCell::default(),
                TableCell::number(cause.findings),
                TableCell::default(),
                TableCell::new(about, theme::MUTED),
            ];
            Line { mark: mark(Some(cause.severity)), cells }
        }
        ProblemRow::More(_, hidden) => Line {
            mark: mark(None),
            cells: vec![TableCell::new(
                format!("  … {}", count(*hidden, "more value")),
                theme::MUTED,
            )],
        },
    }
}
