//! Commits in the report, in other formats of `list`, and in `init`.

use crate::edition::{Edition, Run, change, tei};

/// Two files with an entry each, a commit to both, and a commit to one.
fn two_letters(history: &str) -> Edition {
    let letter = tei(history).replace("<revisionDesc>\n\n</revisionDesc>", "");
    let edition = Edition::started(&[("a.xml", &letter), ("b.xml", &letter)]);
    edition.edit_as("a.xml", "Bo Sample", "2022-04-01", "Proofread");
    edition
}

fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in {text}");
    }
}

#[test]
fn the_report_counts_each_commit_once_beside_the_entries() {
    let edition = two_letters(&change("2021-03-01", "#ae", "Typed"));
    edition.run("report --commits -o with.md");
    assert_has(
        &edition.read("with.md"),
        &[
            "- **2** entries\n- **2** commits\n",
            "| Ada Example | 2 | 1 | 2 |\n| Bo Sample | 0 | 1 | 1 |",
            "### Entries in each month",
            "### Commits in each month",
            "| Ada Example | 1 (2 files) |  | 1 (2 files) |",
            "Proofread (commit ",
        ],
    );
    edition.run("report -o without.html");
    assert!(!edition.read("without.html").contains("ommit"));
}

#[test]
fn files_with_no_history_have_a_report_of_their_commits() {
    let edition = two_letters("");
    assert_eq!(edition.run("report --commits -o r.md").status, 0);
    let report = edition.read("r.md");
    assert_has(&report, &["- **0** entries\n- **2** commits\n", "### Commits by year"]);
    assert!(!report.contains("### Entries"), "{report}");
}

#[test]
fn a_changelog_marks_commits_and_a_narrow_table_keeps_their_number() {
    let edition = two_letters(&change("2021-03-01", "#ae", "Typed"));
    assert_has(
        &edition.run("list --commits --format markdown").out,
        &["a.xml, unlogged commit ", "entry added in "],
    );
    for by in ["contributor", "file"] {
        let run =
            Run::of(edition.command(&format!("list --commits --by {by}")).env("COLUMNS", "80"));
        assert_has(&run.out.to_lowercase(), &["commits"]);
    }
}

#[test]
fn init_suggests_whose_entries_an_author_adds() {
    let edition = two_letters(&change("2021-03-01", "#ae", "Typed"));
    for day in ["2022-05-01", "2022-05-02", "2022-05-03"] {
        edition.replace(
            "a.xml",
            "<revisionDesc>\n",
            &format!("<revisionDesc>\n{}", change(day, "#ae", day)),
        );
        edition.commit_as("quill77", day, "Proofread");
    }
    let with = edition.run("init --commits").out;
    assert_has(&with, &["with 5 entries", "\"quill77\" = \"Ada Example\"", "# 3 commits"]);
    assert!(!edition.run("init").out.contains("quill77"));
}

#[test]
fn init_does_not_join_two_people() {
    let edition = two_letters(&change("2021-03-01", "CQ", "Typed"));
    for day in ["2022-05-01", "2022-05-02", "2022-05-03"] {
        edition.replace(
            "a.xml",
            "<revisionDesc>\n",
            &format!("<revisionDesc>\n{}", change(day, "#ae", day)),
        );
        edition.commit_as("Bo Sample", day, "Put in Ada's work");
    }
    edition.edit_as("b.xml", "c-quill", "2022-06-01", "Proofread");
    let settings = edition.run("init --commits").out;
    assert!(!settings.contains("Bo Sample") && !settings.contains("c-quill"), "{settings}");
}
