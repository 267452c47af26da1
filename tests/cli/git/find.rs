//! `teilog find`.

use super::voyage;
use crate::edition::{Edition, document};

impl Edition {
    fn finds(&self, arguments: &str) -> Vec<String> {
        self.run(&format!("find {arguments} --format jsonl")).fields(&["event", "file", "who"])
    }

    /// Runs the command that `find --gone` ends with.
    fn bring_back(&self, word: &str) {
        let out = self.run(&format!("find {word} --gone")).out;
        let command = out.lines().last().unwrap().trim().replace(['\'', '"'], "");
        match command.split_once(' ').unwrap() {
            ("teilog", rest) => assert_eq!(self.run(rest).status, 0, "{out}"),
            (_, rest) => _ = self.git(&Vec::from_iter(rest.split(' '))),
        }
    }
}

#[test]
fn a_note_is_followed_through_a_tag_and_a_rename_and_brought_back() {
    let edition = voyage();
    edition.revise("Bo Fenn", "2021-04-01", &[("lemons.", "lemons.<note>An illusion</note>")]);
    edition.revise("Cy Marsh", "2021-05-01", &[("illusion", "il<hi>lu</hi>sion")]);
    edition.revise(
        "Di Roe",
        "2021-06-01",
        &[("<note>An il<hi>lu</hi>sion</note>", ""), ("nine", "ten")],
    );
    edition.rename("a.xml", "b.xml");
    edition.commit("Rename");
    assert_eq!(edition.finds("ILLUSION"), ["went b.xml Di Roe", "came b.xml Bo Fenn"]);
    assert_eq!(edition.finds("illusion --who bo"), ["came b.xml Bo Fenn"]);
    assert_eq!(edition.finds("illusion --since 2021-05 --until 2021-06"), ["went b.xml Di Roe"]);
    assert_eq!(edition.finds("harbour --gone"), [""; 0]);
    edition.bring_back("illusion");
    let text = edition.read("b.xml");
    assert!(text.contains("il<hi>lu</hi>sion") && text.contains("ten"), "{text}");
    assert_eq!(edition.finds("illusion")[0], "came b.xml null");
}

#[test]
fn a_deleted_file_is_searched_committed_or_not() {
    let edition = voyage();
    edition.write("b.xml", &document("", "", "Zoë sailed"));
    edition.commit_as("Bo Fenn", "2021-04-01", "Add");
    std::fs::remove_file(edition.path("b.xml")).unwrap();
    assert_eq!(edition.finds("zoe"), ["went b.xml null", "came b.xml Bo Fenn"]);
    edition.commit_as("Cy Marsh", "2021-05-01", "Delete");
    for path in ["", "b.xml"] {
        assert_eq!(
            edition.finds(&format!("zoe {path}")),
            ["went b.xml Cy Marsh", "came b.xml Bo Fenn"]
        );
    }
    assert!(edition.run("find zoe --gone").out.contains("when a whole file was deleted"));
    edition.bring_back("zoe");
    assert!(edition.read("b.xml").contains("Zoë"));
}

#[test]
fn a_merge_has_a_row_only_if_it_drops_something() {
    let edition = voyage();
    edition.switch_to("bo");
    edition.revise("Bo Fenn", "2021-04-01", &[("Transcribed", "Copied")]);
    edition.switch_to("main");
    edition.revise("Cy Marsh", "2021-04-02", &[("nine", "ten")]);
    edition.git(&["merge", "--quiet", "--no-edit", "bo"]);
    assert_eq!(edition.finds("copied"), ["came a.xml Bo Fenn"]);
    edition.switch_to("bo");
    edition.revise("Bo Fenn", "2021-05-01", &[("lemons", "quinces")]);
    edition.switch_to("main");
    edition.git(&["merge", "--quiet", "--no-edit", "--strategy", "ours", "bo"]);
    edition.revise("Cy Marsh", "2023-01-01", &[("ship", "boat")]);
    assert_eq!(edition.finds("quinces"), ["went a.xml Cy Example", "came a.xml Bo Fenn"]);
    edition.bring_back("quinces");
    assert!(
        edition
            .read("a.xml")
            .contains("boat left the harbour on Monday with ten casks of oil and some quinces")
    );
}

#[test]
fn a_malformed_version_in_between_is_no_event() {
    let edition = voyage();
    edition.revise("Bo Fenn", "2021-04-01", &[("ship", "<hi>ship <!-- &")]);
    edition.revise("Bo Fenn", "2021-04-02", &[("<hi>ship <!-- &", "ship")]);
    assert_eq!(edition.finds("harbour"), ["came a.xml Ada Example"]);
}

#[test]
fn nothing_found_no_git_and_a_shallow_clone_are_each_said() {
    let edition = voyage();
    let run = edition.run("find unicorn");
    assert!(run.status == 0 && run.err.contains("Nothing was found"), "{run:?}");
    edition.revise("Bo Fenn", "2021-04-01", &[("nine", "ten")]);
    edition.git(&["clone", "--quiet", "--no-local", "--depth", "1", ".", "shallow"]);
    let run = edition.run("find harbour shallow");
    assert!(run.out.is_empty() && run.err.contains("shallow"), "{run:?}");
    Edition::new(&[("a.xml", &document("", "", "Rain"))])
        .run("find rain")
        .assert_refused("no older versions");
}
