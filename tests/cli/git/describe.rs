//! `add --describe`.

use super::history;
use crate::edition::{Edition, tei};

const DESCRIBE: &str = "add --describe --who ae --when 2023-04-05";

/// The text of one file is edited, the markup of another, and only the layout of a third.
fn edited() -> Edition {
    let letter = tei(&history());
    let edition = Edition::in_git(&[("a.xml", &letter), ("b.xml", &letter), ("c.xml", &letter)]);
    edition.replace("a.xml", "Dear Bo", "Dearest Bo");
    edition.replace("b.xml", "Dear Bo", "Dear <persName>Bo</persName>");
    edition.replace("c.xml", "<body>", "\n  <body>");
    edition
}

fn new_entries(edition: &Edition) -> Vec<String> {
    edition.run("list --since 2023 --sort file --format jsonl").fields(&["file", "text"])
}

#[test]
fn each_file_gets_its_own_summary_once() {
    for files in [".", "--changed-since HEAD"] {
        let edition = edited();
        for _ in 0..2 {
            let run = edition.run(&format!("{DESCRIBE} {files}"));
            assert_eq!(run.status, 0, "{run:?}");
            assert_eq!(new_entries(&edition), ["a.xml 1 word changed", "b.xml 1 persName tagged"]);
        }
    }
}

#[test]
fn a_named_file_with_nothing_to_describe_is_left_alone() {
    let edition = edited();
    let run = edition.run(&format!("{DESCRIBE} a.xml c.xml"));
    assert!(run.err.contains("c.xml was left alone: it has no uncommitted edit"), "{run:?}");
    assert_eq!((run.status, new_entries(&edition).len()), (1, 1));
    edition.commit("Edited");
    assert!(edition.run(&format!("{DESCRIBE} .")).err.contains("None of these files has"));
}

#[test]
fn declaring_the_person_is_not_described_by_a_second_run() {
    let edition = edited();
    edition.replace(
        "a.xml",
        "<teiHeader>",
        "<teiHeader><fileDesc><titleStmt><title/></titleStmt></fileDesc>",
    );
    for _ in 0..2 {
        let run = edition.run("add a.xml --describe --who Cy --role checking --when 2023-04-05");
        assert_eq!((run.status, new_entries(&edition).len()), (0, 1), "{run:?}");
    }
}

#[test]
fn it_needs_git_and_no_message() {
    edited().run("add . --describe -m Typed").assert_refused("cannot be used with");
    Edition::new(&[("a.xml", &tei(""))]).run(&format!("{DESCRIBE} .")).assert_refused("git");
}
