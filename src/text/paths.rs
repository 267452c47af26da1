//! Paths made short enough for a column.

use super::{fit, fit_tail, width};

pub fn file_name(path: &str) -> &str {
    path.rsplit(std::path::is_separator).next().unwrap_or(path)
}

pub fn file_stem(path: &str) -> &str {
    file_name(path).rsplit_once('.').map_or(file_name(path), |(stem, _)| stem)
}

/// `path` within `columns`: first its folder goes, then its extension, then the middle of its name,
/// since names are told apart by one end or the other.
pub fn fit_path(path: &str, columns: usize) -> String {
    let stem = file_stem(path);
    if let Some(whole) =
        [path, file_name(path), stem].into_iter().find(|form| width(form) <= columns)
    {
        return fit(whole, columns);
    }
    let start = fit(stem, columns / 2 + columns.min(1));
    let start = start.trim_end_matches('…');
    start.to_owned() + &fit_tail(stem, columns - width(start))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_keeps_both_its_ends() {
        let fitted =
            [20, 16, 12, 9, 1, 0].map(|columns| super::fit_path("in/phi1017-lat2.xml", columns));
        assert_eq!(
            fitted,
            ["in/phi1017-lat2.xml", "phi1017-lat2.xml", "phi1017-lat2", "phi1…lat2", "…", ""]
        );
    }
}
