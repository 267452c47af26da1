//! Paths made short enough for a column.

use super::{fit_tail, width};

pub fn file_name(path: &str) -> &str {
    path.rsplit(std::path::is_separator).next().unwrap_or(path)
}

pub fn file_stem(path: &str) -> &str {
    file_name(path).rsplit_once('.').map_or(file_name(path), |(stem, _)| stem)
}

/// `path` within `columns`: first its folder goes, then its extension, then the start of its name.
pub fn fit_path(path: &str, columns: usize) -> String {
    let fitting = [path, file_name(path)].into_iter().find(|form| width(form) <= columns);
    fit_tail(fitting.unwrap_or(file_stem(path)), columns)
}
