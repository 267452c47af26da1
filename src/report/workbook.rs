//! Rows as an Excel workbook, with real dates and text that stays text.

use std::io::{self, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::cell::Cell;
use crate::dates::{self, Precision};
use crate::text::{printable, thousands, width};

/// Below the row of headings.
const MOST_ROWS: usize = 1_048_575;
/// In units of UTF-16.
const LONGEST_CELL: usize = 32_767;
/// The runs of columns that stand between an entry's date, people and text.
const DETAILS: [(&str, &str); 3] =
    [("line", "type"), ("earliest", "latest"), ("pointers", "roles")];

/// What Excel cannot hold is an error, since cutting it would lose a part unseen.
pub fn write(
    headings: &[&str],
    rows: impl Iterator<Item = impl AsRef<[Cell]>>,
    out: &mut impl Write,
) -> io::Result<()> {
    let too_much = |what: String| {
        io::Error::other(format!("{what}. Narrow the filters, or write .csv or .jsonl"))
    };
    if rows.size_hint().1.is_some_and(|rows| rows > MOST_ROWS) {
        let most = thousands(MOST_ROWS);
        return Err(too_much(format!("a worksheet holds {most} rows, and there are more")));
    }
    let mut workbook = Workbook::new();
    let day = Format::new().set_num_format("yyyy-mm-dd");
    let sheet = workbook.add_worksheet();
    let mut widths = Vec::from_iter(headings.iter().map(|heading| heading.len() + 3));
    let mut last = 0;
    for (cells, row) in rows.zip(1..) {
        for (((cell, heading), widest), column) in
            cells.as_ref().iter().zip(headings).zip(&mut widths).zip(0..)
        {
            let text = cell.text();
            if text.len() > LONGEST_CELL && text.encode_utf16().count() > LONGEST_CELL {
                let start = cells.as_ref().first().map(Cell::text).unwrap_or_default();
                let limit = format!("the {} characters that Excel takes", thousands(LONGEST_CELL));
                let place = format!("the {heading} of row {row} ({start})");
                return Err(too_much(format!("{place} is longer than {limit}")));
            }
            *widest = width(crate::text::prefix(&text, 60)).max(*widest);
            write_cell(sheet, (row, column), cell, &day).map_err(io::Error::other)?;
        }
        last = row;
    }
    lay_out(sheet, headings, &widths, last).map_err(io::Error::other)?;
    out.write_all(&workbook.save_to_buffer().map_err(io::Error::other)?)
}

fn write_cell(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    cell: &Cell,
    day: &Format,
) -> Result<(), XlsxError> {
    match (cell, as_day(cell)) {
        (Cell::Number(number), _) => sheet.write_number(row, column, *number as f64)?,
        (_, Some(date)) => sheet.write_datetime_with_format(row, column, date, day)?,
        _ => sheet.write_string(row, column, printable(&cell.text()))?,
    };
    Ok(())
}

/// A year, a span, or a day before Excel's calendar stays text.
fn as_day(cell: &Cell) -> Option<ExcelDateTime> {
    let Cell::Date(label) = cell else { return None };
    let day = dates::calendar(label).filter(|moment| moment.precision == Precision::Day)?.first;
    let year = u16::try_from(day.year()).ok().filter(|&year| year >= 1900)?;
    ExcelDateTime::from_ymd(year, day.month() as u8, day.day() as u8).ok()
}

fn lay_out(
    sheet: &mut Worksheet,
    headings: &[&str],
    widths: &[usize],
    last_row: u32,
) -> Result<(), XlsxError> {
    sheet.write_row_with_format(0, 0, headings.iter().copied(), &Format::new().set_bold())?;
    for ((&width, heading), column) in widths.iter().zip(headings).zip(0..) {
        sheet.set_column_width(column, width.min(widest(heading)) as f64 + 1.0)?;
    }
    for (first, last) in folded(headings) {
        sheet.group_columns_collapsed(first, last)?;
    }
    let last_column = headings.len().saturating_sub(1) as u16;
    sheet.set_freeze_panes(1, 0)?.autofilter(0, 0, last_row, last_column)?;
    Ok(())
}

/// Only the texts may be wide, or they would start beyond the edge of the window.
fn widest(heading: &str) -> usize {
    if matches!(heading, "text" | "last_text" | "message" | "help") { 60 } else { 22 }
}

/// The first and last column of each group that is folded away when the workbook opens.
fn folded(headings: &[&str]) -> impl Iterator<Item = (u16, u16)> {
    let column = |name| headings.iter().position(|&heading| heading == name).map(|at| at as u16);
    DETAILS.into_iter().filter_map(move |(first, last)| column(first).zip(column(last)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_excel_cannot_hold_is_refused() {
        let refusal = |cell: &str, rows| {
            write(&["text"], std::iter::repeat_n([Cell::from(cell)], rows), &mut Vec::new())
                .err()
                .map(|error| error.to_string())
        };
        assert!(refusal("a", MOST_ROWS + 1).unwrap().contains("1,048,575 rows"));
        assert!(refusal(&"a".repeat(LONGEST_CELL + 1), 1).unwrap().contains("32,767 characters"));
        assert_eq!(refusal(&"é".repeat(LONGEST_CELL), 1), None);
    }

    #[test]
    fn only_the_details_of_entries_are_folded_away() {
        let entries = crate::report::entries::CSV_HEADINGS;
        assert_eq!(Vec::from_iter(folded(&entries)), [(1, 6), (8, 9), (11, 12)]);
        assert_eq!(folded(&["file", "line", "rule", "roles"]).count(), 0);
    }

    #[test]
    fn only_a_whole_day_in_excel_s_calendar_is_a_date() {
        let is_day = |label: &str| as_day(&Cell::Date(label.into())).is_some();
        assert_eq!(
            ["2021-03-04", "2021-03", "1899-12-31", "20225-03-04"].map(is_day),
            [true, false, false, false]
        );
    }
}
