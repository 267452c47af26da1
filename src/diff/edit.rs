//! What counts as an edit, and so needs an entry. Every command asks this here.

use foldhash::HashSet;

use super::side_by_side;
use super::version::{TokenKind, Version};
use crate::xml::Expansion;

/// Whether two texts have different [fingerprints](Version::fingerprint).
pub fn is_edit(old: &str, new: &str) -> bool {
    side_by_side::differ(Expansion::of(old).text(), Expansion::of(new).text())
        .unwrap_or_else(|| Version::read(old).fingerprint() != Version::read(new).fingerprint())
}

/// Whether a merge has work of its own: a word or a tag that none of its `branches` had. That it
/// differs from each of them is no edit, since it holds the work of the others.
pub fn is_edit_of_merge(branches: &[&str], merged: &str) -> bool {
    // What git merges by itself is made of whole lines, and then the words need not be read.
    let known_lines: HashSet<&str> = branches.iter().flat_map(|branch| branch.lines()).collect();
    if merged.lines().all(|line| known_lines.contains(line)) {
        return false;
    }
    let tokens = branches.iter().flat_map(|branch| Version::read(branch).tokens);
    let known: HashSet<u64> = tokens.map(|token| token.key).collect();
    let tokens = Version::read(merged).tokens;
    tokens.iter().any(|token| token.kind != TokenKind::Comment && !known.contains(&token.key))
}

#[cfg(test)]
mod tests {
    use super::is_edit_of_merge;

    #[test]
    fn a_tag_whose_lines_come_from_two_branches_is_no_work_of_the_merge() {
        let page = |n, ed| format!("<p><pb n='{n}'\n\n ed='{ed}'/></p>");
        let branches = [&*page(2, 'a'), &*page(1, 'b')];
        assert!(!is_edit_of_merge(&branches, &page(2, 'b')));
        assert!(is_edit_of_merge(&branches, &page(3, 'b')));
    }
}
