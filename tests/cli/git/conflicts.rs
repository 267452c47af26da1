//! Conflicts that `fix` settles from git's index.

use super::{logging, voyage};
use crate::edition::Edition;

/// Bo Fenn's branch is being merged into that of Cy Marsh.
fn in_conflict(edition: Edition, ours: &[(&str, &str)], theirs: &[(&str, &str)]) -> Edition {
    edition.switch_to("bo");
    edition.revise("Bo Fenn", "2021-04-01", theirs);
    edition.switch_to("main");
    edition.revise("Cy Marsh", "2021-04-02", ours);
    assert_eq!(edition.try_git(&["merge", "bo"]).status, 1);
    edition
}

#[test]
fn a_conflict_in_lines_that_is_none_in_words_is_settled_and_not_staged() {
    let [early, late] = [("2021-04-01", "Places"), ("2021-04-09", "Proofread")]
        .map(|(day, text)| logging(day, "Bo", text));
    let edition = in_conflict(
        voyage(),
        &[("harbour", "<name>harbour</name>"), ("<revisionDesc>\n", &early)],
        &[("harbour", "haven"), ("<revisionDesc>\n", &late)],
    );
    assert!(edition.run("fix").out.contains("Mended nothing"));
    assert_eq!(edition.run("fix --likely").status, 0);
    assert!(edition.read("a.xml").contains("the <name>haven</name> on"));
    assert_eq!(
        edition.entries(),
        ["2021-04-09 Proofread", "2021-04-01 Places", "2021-03-01 Transcribed"]
    );
    assert!(edition.git(&["status", "--short"]).starts_with("UU"));
    assert!(edition.run("fix --likely").out.contains("Mended nothing"));
}

#[test]
fn a_true_clash_is_shown_with_both_writers_and_prefer_decides_only_that() {
    for (side, day) in [("ours", "Friday"), ("theirs", "Tuesday")] {
        let edition = in_conflict(
            voyage(),
            &[("Monday", "Friday"), ("nine", "ten")],
            &[("Monday", "Tuesday"), ("lemons", "limes")],
        );
        let left = edition.read("a.xml");
        let run = edition.run("fix --likely");
        assert!(run.status == 1 && edition.read("a.xml") == left, "{run:?}");
        for text in [
            "ours, by Cy Marsh on 2021-04-02",
            "theirs, by Bo Fenn",
            "on {+Friday+}",
            "on {+Tuesday+}",
        ] {
            assert!(run.err.contains(text), "{run:?}");
        }
        edition.run(&format!("fix --prefer {side}"));
        assert!(
            edition.read("a.xml").contains(&format!("{day} with ten casks of oil and some limes"))
        );
    }
}

#[test]
fn a_file_that_was_edited_since_is_left_alone() {
    let edition = in_conflict(voyage(), &[("nine", "ten")], &[("Monday", "Tuesday")]);
    edition.replace("a.xml", "Transcribed", "Typed");
    let run = edition.run("fix --prefer ours");
    assert!(run.status == 1 && run.err.contains("edited since git left it"), "{run:?}");
    assert!(edition.read("a.xml").contains("Typed"));
}

#[test]
fn the_style_of_the_marks_and_the_line_ends_on_disk_do_not_matter() {
    let edition = in_conflict(voyage(), &[("nine", "ten")], &[("Monday", "Tuesday")]);
    edition.git(&["-c", "core.autocrlf=true", "checkout", "--conflict=diff3", "a.xml"]);
    assert_eq!(edition.run("fix --likely").status, 0);
    let text = edition.read("a.xml");
    assert!(text.contains("Tuesday with ten"), "{text}");
    assert_eq!(text.matches('\n').count(), text.matches("\r\n").count());
}

#[test]
fn a_file_that_both_sides_made_is_named_as_one_to_settle_by_hand() {
    let edition = voyage();
    let text = edition.read("a.xml");
    for (branch, day) in [("bo", "Tuesday"), ("main", "Friday")] {
        edition.switch_to(branch);
        edition.write("b.xml", &text.replace("Monday", day));
        edition.revise("Bo Fenn", "2021-04-01", &[]);
    }
    assert_eq!(edition.try_git(&["merge", "bo"]).status, 1);
    let left = edition.read("b.xml");
    let run = edition.run("fix --prefer ours");
    assert!(run.out.contains("b.xml is still in conflict. Settle it by hand"), "{run:?}");
    assert_eq!(edition.read("b.xml"), left);
}
