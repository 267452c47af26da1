//! The formats that rows can be written in.

use std::path::Path;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum EntryFormat {
    /// Aligned columns, fitted to the terminal
    #[default]
    Table,
    /// One JSON object a line
    Jsonl,
    /// One JSON array
    Json,
    /// For spreadsheets
    Csv,
    /// A changelog to paste into a report
    Markdown,
    /// An Excel workbook
    Xlsx,
}

impl EntryFormat {
    pub const ENDINGS: &str = ".xlsx, .csv, .md, .txt, .json or .jsonl";

    /// The format that a file's name asks for.
    pub fn of_file(path: &Path) -> Option<Self> {
        match ending(path)?.as_str() {
            "txt" => Some(Self::Table),
            "jsonl" => Some(Self::Jsonl),
            "json" => Some(Self::Json),
            "csv" => Some(Self::Csv),
            "md" => Some(Self::Markdown),
            "xlsx" => Some(Self::Xlsx),
            _ => None,
        }
    }
}

/// In lower case, and without its dot.
pub fn ending(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}
