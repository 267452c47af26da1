//! Telling a commit's subject that says what was done from one that does not.

use crate::text::folded_words;

/// Words that fit any commit at all.
#[rustfmt::skip]
const EMPTY_WORDS: [&str; 59] = [
    "a", "add", "added", "adding", "again", "and", "change", "changed", "changes", "commit",
    "create", "created", "creating", "edit", "edited", "editing", "edits", "few", "file", "files",
    "fix", "fixed", "fixes", "for", "further", "in", "initial", "made", "minor", "misc", "modified",
    "modify", "more", "new", "of", "on", "rename", "renamed", "save", "small", "some", "stuff",
    "temp", "test", "the", "tmp", "to", "upd", "update", "updated", "updates", "updating",
    "upload", "uploaded", "various", "via", "wip", "work", "xml",
];

/// Whether `subject` holds nothing but such words, numbers and the names of files, as
/// `Update a.xml` does. `stem` is the name of the file at hand, without its ending.
pub fn says_nothing(subject: &str, stem: &str) -> bool {
    let is_empty = |piece: &str| {
        let piece = piece.trim_matches(|c: char| !c.is_alphanumeric());
        piece == stem
            || is_file_name(piece)
            || folded_words(piece)
                .iter()
                .all(|word| EMPTY_WORDS.contains(&word.as_str()) || is_number(word))
    };
    subject.split_whitespace().all(is_empty)
}

/// `5` or `5th`.
fn is_number(word: &str) -> bool {
    let rest = word.trim_start_matches(char::is_numeric);
    rest.len() < word.len() && ["", "st", "nd", "rd", "th"].contains(&rest)
}

/// Also a name without its ending, if it has a long number, as `letter012` does.
fn is_file_name(piece: &str) -> bool {
    let is_ending =
        |end: &str| (2..=4).contains(&end.len()) && end.chars().all(|c| c.is_ascii_alphabetic());
    let has_ending = piece.rsplit_once('.').is_some_and(|(_, end)| is_ending(end));
    piece.is_ascii() && (has_ending || piece.matches(char::is_numeric).count() >= 3)
}

#[cfg(test)]
mod tests {
    use super::says_nothing;

    #[test]
    fn a_subject_must_say_more_than_that_a_file_changed() {
        for subject in [
            "",
            "...",
            "Update a.xml",
            "Add files via upload",
            "minor updates (2)",
            "Update bo",
            "5th commit",
            "Update ms.00193",
        ] {
            assert!(says_nothing(subject, "bo"), "{subject}");
        }
        for subject in ["Proofread", "Update the dates in a.xml", "Fix <persName>", "校正"] {
            assert!(!says_nothing(subject, "bo"), "{subject}");
        }
    }
}
