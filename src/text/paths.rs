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

/// `path` within `columns`, with as many of its innermost folders as fit. It keeps at least a part
/// of one, since files in different folders may have the same name.
pub fn fit_with_folder(path: &str, columns: usize) -> String {
    let starts = path.match_indices(std::path::is_separator).map(|(at, _)| at);
    let mut tails = Vec::from_iter(starts.filter_map(|at| path.get(at..)));
    let Some(name) = tails.pop().filter(|_| width(path) > columns) else {
        return fit_path(path, columns);
    };
    if let Some(tail) = tails.into_iter().find(|tail| width(tail) < columns) {
        return fit(&format!("…{tail}"), columns);
    }
    let folder = file_name(path.strip_suffix(name).unwrap_or_default());
    let folder = fit(folder, (columns / 3).max(columns.saturating_sub(width(name))));
    let separator = super::prefix(name, 1);
    let room = columns.saturating_sub(width(&folder) + 1);
    fit(&format!("{folder}{separator}{}", fit_path(file_name(path), room)), columns)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_path_keeps_its_innermost_folder() {
        let fitted = [30, 25, 21, 12, 0]
            .map(|columns| super::fit_with_folder("edition/letters/letter-01.xml", columns));
        assert_eq!(
            fitted,
            [
                "edition/letters/letter-01.xml",
                "…/letters/letter-01.xml",
                "letters/letter-01.xml",
                "let…/let…-01",
                ""
            ]
        );
    }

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
