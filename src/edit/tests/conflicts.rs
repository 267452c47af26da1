//! A merge conflict between new entries is settled by keeping both.

use super::*;
use crate::testing::{file, tei};

const OLD: &str = "<change when='2020-01-05' who='#ae'>Made</change>";
const OURS: &str = "<change when='2021-01-01' who='#ae'>Typed</change>";
const THEIRS: &str = "<change when='2021-02-02' who='BX'>Retitled</change>";

fn conflict(ours: &str, theirs: &str) -> String {
    format!("<<<<<<< HEAD\n{ours}\n=======\n{theirs}\n>>>>>>> work")
}

#[test]
fn both_sides_are_kept_in_the_order_of_the_list() {
    let older = "<change when='2019' who='#ae'>Planned</change>";
    let both = conflict(OURS, THEIRS);
    let newest_first = likely_fixes(&tei("", &[&both, OLD, older].join("\n")));
    assert_eq!(newest_first.result(), tei("", &[THEIRS, OURS, OLD, older].join("\n")));
    let oldest_first = likely_fixes(&tei("", &[older, OLD, &both].join("\n")));
    assert_eq!(oldest_first.result(), tei("", &[older, OLD, OURS, THEIRS].join("\n")));
}

#[test]
fn an_entry_that_both_sides_added_is_kept_once() {
    let shared = "<change when='2021-03-03' who='#ae'>Checked</change>";
    let both = conflict(&format!("{shared}\n{OURS}"), &format!("{shared}\n{THEIRS}"));
    let plan = likely_fixes(&tei("", &format!("{both}\n{OLD}")));
    assert_eq!(plan.result(), tei("", &[shared, THEIRS, OURS, OLD].join("\n")));
}

#[test]
fn marks_that_cut_through_entries_and_a_base_are_understood() {
    let [ours, theirs] = [OURS, THEIRS].map(|entry| entry.strip_suffix("</change>").unwrap());
    let cut = likely_fixes(&tei("", &format!("{}\n</change>\n{OLD}", conflict(ours, theirs))));
    assert_eq!(cut.result(), tei("", &format!("{theirs}\n</change>\n{ours}\n</change>\n{OLD}")));
    let with_base = conflict(&format!("{OURS}\n||||||| base"), THEIRS);
    let plan = likely_fixes(&tei("", &format!("{with_base}\n{OLD}")));
    assert_eq!(plan.result(), tei("", &[THEIRS, OURS, OLD].join("\n")));
}

#[test]
fn nothing_is_chosen_between_two_versions() {
    let statuses = conflict("<revisionDesc status='a'>", "<revisionDesc status='b'>");
    let in_text = conflict("<p>a</p>", "<p>b</p>");
    for xml in [
        tei("", &conflict(OURS, &OURS.replace("Typed", "Typed again"))),
        tei("", OLD).replace("<revisionDesc>", &format!("\n{statuses}")),
        tei(&format!("\n{in_text}\n"), &conflict(OURS, THEIRS)),
    ] {
        assert!(likely_fixes(&xml).edits.is_empty(), "{xml}");
    }
}

#[test]
fn the_help_says_to_keep_both_and_names_a_mark_that_is_left() {
    let conflicted = file(tei("", &conflict(OURS, THEIRS)));
    assert!(conflicted.findings.iter().any(|finding| finding.help.contains("keep both")));
    let left_over = file(tei("", &[THEIRS, "=======", OURS].join("\n")));
    assert!(left_over.findings.iter().any(|finding| finding.message.contains("merge conflict")));
    added_to(&tei("", &conflict(OURS, THEIRS)), typed()).assert_left_alone("fix --likely");
}
