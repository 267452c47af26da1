//! `teilog add` and `teilog fix`.

use crate::edition::{Edition, Run, change, tei};

#[test]
fn the_others_are_written_when_one_is_left_alone() {
    let sound = tei(&change("2021", "#ae", "Typed"));
    let edition = Edition::new(&[("a b.xml", &sound), ("broken.xml", &sound.replace("Dear", "&"))]);
    let add = || {
        Run::of(edition.command("add . -m Proofread --when 2022").env("TEILOG_WHO", "Ada Example"))
    };
    let run = add();
    assert!(run.status == 1 && run.err.contains("broken.xml was left alone"), "{run:?}");
    assert!(add().out.contains("It was already in 1 file"));
    assert_eq!(
        edition.read("a b.xml"),
        tei(&(change("2022", "#ae", "Proofread") + &change("2021", "#ae", "Typed")))
    );
}

#[test]
fn add_needs_a_file_and_a_person() {
    let edition = Edition::new(&[("a.xml", &tei(""))]);
    edition.run("add -m x --who ae").assert_refused("Name the files");
    edition.run("add - -m x --who ae").assert_refused("Standard input");
    edition.run("add a.xml -m x").assert_refused("--who");
}

#[test]
fn fix_says_what_it_did_and_which_command_does_more() {
    let edition = Edition::new(&[(
        "a.xml",
        &tei(&(change("20244-01-02", "#ae", "b") + &change("2023-7", "ae", "a"))),
    )]);
    assert_eq!(edition.run("check --format jsonl").fields(&["fix"]), ["likely", "sure", "sure"]);
    assert!(edition.run("check").out.contains("`teilog fix` can mend 2, and 1 more with --likely"));
    let out = edition.run("fix").out;
    assert!(
        out.contains("Mended 2 findings in 1 file") && out.contains("teilog fix --likely"),
        "{out}"
    );
    assert!(edition.run("fix --likely").out.contains("No error or warning is left."));
}
