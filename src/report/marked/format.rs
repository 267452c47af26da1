//! The formats of `diff` and `blame`.

use std::path::Path;

use crate::report::format::ending;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum DiffFormat {
    /// Marked text, fitted to the terminal
    #[default]
    Text,
    /// One JSON object a line
    Jsonl,
    /// One JSON array
    Json,
    /// A web page to send to a colleague
    Html,
}

impl DiffFormat {
    pub const ENDINGS: &str = ".html, .txt, .json or .jsonl";

    pub fn of_file(path: &Path) -> Option<Self> {
        match ending(path)?.as_str() {
            "txt" => Some(Self::Text),
            "jsonl" => Some(Self::Jsonl),
            "json" => Some(Self::Json),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }
}
