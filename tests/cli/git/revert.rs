//! `teilog revert`.

use super::{logging, voyage};
use crate::edition::{Edition, document};

/// Bo Fenn has changed two words and logged that, and Cy Marsh has then tagged a third.
fn proofread() -> Edition {
    let (edition, entry) = (voyage(), logging("2021-04-01", "Bo Fenn", "Proofread"));
    let corrections = [("Monday", "Tuesday"), ("lemons", "limes"), ("<revisionDesc>\n", &*entry)];
    edition.revise("Bo Fenn", "2021-04-01", &corrections);
    edition.revise("Cy Marsh", "2021-05-01", &[("harbour on", "<name>harbour</name>\n   on")]);
    edition
}

#[test]
fn one_change_goes_and_every_other_byte_stays() {
    let edition = proofread();
    let (before, command) = (edition.read("a.xml"), "revert a.xml --commit HEAD~ --change 2");
    assert!(edition.run(&format!("{command} --diff")).out.contains("+   on Monday"));
    assert_eq!(edition.read("a.xml"), before);
    let run = edition.run(command);
    assert!(run.status == 0 && run.out.contains("teilog add a.xml -m"), "{run:?}");
    let id = edition.git(&["rev-parse", "--short=8", "HEAD~"]);
    assert!(run.out.contains(&format!("(commit {})", id.trim())), "{run:?}");
    assert_eq!(edition.read("a.xml"), before.replace("Tuesday", "Monday"));
    let again = edition.run(command);
    assert!(again.status == 0 && again.out.contains("gone already"), "{again:?}");
    assert!(!edition.path(".state").exists());
}

#[test]
fn an_overtaken_change_is_named_with_its_writer_and_the_others_are_made() {
    let edition = proofread();
    edition.revise("Di Roe", "2021-06-01", &[("limes", "figs")]);
    edition.revise("Cy Marsh", "2021-07-01", &[("nine", "ten")]);
    let run = edition.run("revert --commit HEAD~3");
    assert!(run.status == 1 && run.err.contains("overtaken by Di Roe on 2021-06-01"), "{run:?}");
    let text = edition.read("a.xml");
    assert!(
        ["Monday", "figs", "ten", "Proofread"].iter().all(|word| text.contains(word)),
        "{text}"
    );
}

#[test]
fn a_word_does_not_go_if_the_one_that_it_replaced_cannot_come_back() {
    let edition = voyage();
    edition.revise("Ada Example", "2021-03-02", &[("Monday", "<date>monday</date>")]);
    edition.revise("Bo Fenn", "2021-04-01", &[("<date>monday</date>", "Monday")]);
    edition.revise("Cy Marsh", "2021-05-01", &[("on Monday", "<hi>on Monday</hi>")]);
    let run = edition.run("revert --commit HEAD~");
    assert!(run.status == 1 && run.err.contains("overtaken by Cy Marsh"), "{run:?}");
    assert!(edition.read("a.xml").contains("<hi>on Monday</hi> with"));
}

#[test]
fn entries_go_only_if_they_are_asked_for() {
    let edition = proofread();
    edition.run("revert --commit HEAD~ --kind entry");
    let text = edition.read("a.xml");
    assert!(text.contains("Tuesday") && !text.contains("Proofread"), "{text}");
}

#[test]
fn a_renamed_file_is_found_by_either_name() {
    for name in ["a.xml", "b.xml", ""] {
        let edition = proofread();
        edition.rename("a.xml", "b.xml");
        edition.commit("Rename");
        assert_eq!(edition.run(&format!("revert {name} --commit HEAD~2")).status, 0);
        assert!(edition.read("b.xml").contains("Monday") && !edition.path("a.xml").exists());
    }
}

#[test]
fn work_that_git_lacks_is_copied_first_and_no_file_is_made_or_deleted() {
    let edition = voyage();
    let committed = edition.read("a.xml");
    edition.replace("a.xml", "Monday", "Friday");
    edition.write("new.xml", &document("", "", "Rain"));
    let edited = edition.read("a.xml");
    edition.run("revert").assert_refused("Say what to take back");
    let run = edition.run("revert .");
    assert!(run.status == 1 && run.err.contains("deletes no file"), "{run:?}");
    assert_eq!(edition.read("a.xml"), committed);
    let copy = run.out.lines().find_map(|line| line.split_once("a copy is kept: ")).unwrap().1;
    assert_eq!(std::fs::read_to_string(copy).unwrap(), edited);
}

#[test]
fn nothing_is_taken_back_if_no_copy_can_be_kept() {
    let edition = voyage();
    edition.write(".state", "a file where the folder should be");
    edition.replace("a.xml", "Monday", "Friday");
    let run = edition.run("revert a.xml");
    assert!(run.status == 1 && run.err.contains("no copy of it could be kept"), "{run:?}");
    assert!(edition.read("a.xml").contains("Friday"));
}

#[test]
fn a_malformed_or_read_only_file_is_left_alone() {
    let edition = proofread();
    let path = edition.path("a.xml");
    edition.replace("a.xml", "</name>", "");
    assert!(edition.run("revert --commit HEAD~").err.contains("must be mended by hand first"));
    edition.git(&["restore", "a.xml"]);
    let mut rights = path.metadata().unwrap().permissions();
    rights.set_readonly(true);
    std::fs::set_permissions(&path, rights).unwrap();
    let run = edition.run("revert --commit HEAD~");
    assert!(run.status == 1 && run.err.contains("read-only"), "{run:?}");
}

#[test]
fn a_change_takes_with_it_what_it_needs_and_says_so() {
    let edition = voyage();
    edition.revise("Bo Fenn", "2021-04-01", &[("nine casks of", "<hi>nine casks of</hi>")]);
    let first = edition.read("a.xml");
    edition.revise(
        "Bo Fenn",
        "2021-04-02",
        &[
            ("<hi>nine casks of</hi> oil", "nine casks <num>of oil and some</num>"),
            ("</num> and some", "</num>"),
        ],
    );
    let run = edition.run("revert a.xml --commit HEAD --change 1");
    assert!(run.err.contains("had to be taken back too"), "{run:?}");
    assert_eq!(edition.read("a.xml"), first);
}
