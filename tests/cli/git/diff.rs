//! `teilog diff` in a repository.

use std::fs;

use crate::diff::letter;
use crate::edition::{Edition, Run, change, document};

impl Edition {
    fn summaries(&self, arguments: &str) -> Vec<String> {
        let run = self.run(&format!("diff --summary {arguments}"));
        run.out.lines().map(|line| line.replace('\\', "/")).collect()
    }
}

#[test]
fn each_option_picks_its_two_versions() {
    let edition = Edition::in_git(&[("a.xml", &letter("one"))]);
    edition.write("a.xml", &letter("two"));
    edition.commit("Second");
    edition.write("a.xml", &letter("three"));
    edition.git(&["add", "a.xml"]);
    edition.write("a.xml", &letter("four"));
    for (arguments, expected) in [
        ("", "a.xml two four"),
        ("--staged", "a.xml two three"),
        ("--commit HEAD", "a.xml one two"),
        ("--from HEAD~1", "a.xml one four"),
        ("--from HEAD --to HEAD~1", "a.xml two one"),
    ] {
        assert_eq!(edition.changes(arguments), [expected], "{arguments}");
    }
    assert_eq!(edition.summaries("--commit HEAD~1"), ["a.xml: new file"]);
}

#[test]
fn since_compares_with_the_last_commit_before_that_day() {
    let edition = Edition::new(&[]);
    edition.git(&["init", "--quiet"]);
    for (word, year) in [("one", 2019), ("two", 2021)] {
        edition.write("a.xml", &letter(word));
        edition.commit_at(&format!("{year}-06-15T12:00:00Z"));
    }
    edition.write("a.xml", &letter("three"));
    assert_eq!(edition.changes("--since 2020-01-01"), ["a.xml one three"]);
    assert_eq!(edition.changes("--since 2022-01-01"), ["a.xml two three"]);
    assert_eq!(edition.summaries("--since 2018-01-01"), ["a.xml: new file"]);
}

#[test]
fn a_rename_is_followed_and_a_new_or_deleted_file_is_one_line() {
    let text = "The ship left on Monday and has not been seen since.";
    let other = |year, text| document("", &change(year, "#bx", text), text);
    let edition =
        Edition::in_git(&[("a.xml", &letter(text)), ("b.xml", &other("2019", "A glossary"))]);
    for name in ["a.xml", "b.xml"] {
        fs::remove_file(edition.path(name)).unwrap();
    }
    edition.write("c.xml", &letter(&text.replace("Monday", "Friday")));
    edition.write("d.xml", &other("2023", "Accounts of the mill"));
    assert_eq!(
        edition.summaries(""),
        ["b.xml: deleted", "c.xml: renamed from a.xml, 1 word changed", "d.xml: new file"]
    );
}

#[test]
fn a_file_can_be_named_though_its_folder_is_gone() {
    let edition = Edition::in_git(&[("drafts/early/a.xml", &letter("one"))]);
    edition.write("drafts/early/a.xml", &letter("two"));
    edition.commit("Second");
    fs::remove_dir_all(edition.path("drafts")).unwrap();
    for path in ["drafts/early/a.xml", "drafts/early", "drafts"] {
        assert_eq!(
            edition.changes(&format!("--commit HEAD {path}")),
            ["drafts/early/a.xml one two"]
        );
    }
    edition.run("diff drafts/late/a.xml").assert_refused("there is no such file");
}

#[test]
fn a_malformed_version_is_named_and_still_compared() {
    let edition = Edition::in_git(&[("a.xml", &letter("one"))]);
    edition.write("a.xml", &letter("two & <hi>three"));
    let run = edition.run("diff");
    assert!(run.status == 0 && run.out.contains("[-one-]{+two &"), "{run:?}");
    assert!(run.err.contains("a.xml: The newer version is malformed"), "{run:?}");
}

#[test]
fn an_empty_binary_or_oversized_version_is_named_and_the_other_files_are_compared() {
    let names = ["binary.xml", "empty.xml", "huge.xml", "sound.xml"];
    let old = letter("one");
    let edition = Edition::in_git(&names.map(|name| (name, &*old)));
    edition.write("binary.xml", "PK\x03\x04\0\0\0\0<\0\0\x08");
    edition.write("empty.xml", "");
    let huge = fs::OpenOptions::new().write(true).open(edition.path("huge.xml")).unwrap();
    huge.set_len(129 << 20).unwrap();
    edition.write("sound.xml", &letter("two"));
    let run = edition.run("diff");
    assert!(run.status == 1 && run.out.contains("[-one-]{+two+}"), "{run:?}");
    for message in [
        "binary.xml was not compared. The newer version is not XML.",
        "empty.xml was not compared. The newer version is empty.",
        "huge.xml was not compared. The newer version is larger than the 128 MiB",
    ] {
        assert!(run.err.contains(message), "{run:?}");
    }
}

#[test]
fn an_unknown_revision_and_a_folder_outside_git_are_refused() {
    let edition = Edition::in_git(&[("a.xml", &letter("one"))]);
    for option in ["--commit", "--from", "--to"] {
        edition.run(&format!("diff {option} nowhere")).assert_refused("nowhere");
    }
    Edition::new(&[("a.xml", &letter("one"))]).run("diff").assert_refused("--against");
}

#[test]
fn control_characters_never_reach_the_terminal_and_markup_never_the_page() {
    let hostile = "\x1b[2J\u{9b}\u{202e}\x07";
    let edition = Edition::in_git(&[("a.xml", &letter("one"))]);
    let tagged = format!("<hi{hostile} n='{hostile}'>{hostile}</hi>").repeat(6);
    let script = "<script>x</script>&lt;script>";
    let text = format!("<note n='{hostile}'>{hostile}<!--{hostile}--></note>{tagged}{script}");
    edition.write("a.xml", &letter(&text));
    for format in ["text", "text --summary", "jsonl", "json", "html"] {
        let Run { out, err, .. } = edition.run(&format!("diff --format {format}"));
        assert!(out.contains("a.xml"), "{format}");
        assert!(!(out + &err).contains(['\x1b', '\u{9b}', '\u{202e}', '\x07']), "{format}");
    }
    assert_eq!(edition.run("diff -o page.html").status, 0);
    assert!(!edition.read("page.html").contains("<script"));
}

#[test]
fn an_entry_is_asked_for_just_when_diff_shows_an_edit() {
    let old = letter("We met <name n='1' key='u'>Una</name> at the mill.");
    let edition = Edition::in_git(&[("a.xml", &old)]);
    for (from, to, kinds) in [
        ("mill", "bridge", &["text"][..]),
        ("mill", "<rs>mill</rs>", &["tag"]),
        ("n='1'", "n='2'", &["attribute"]),
        ("mill.", "mill.<pb/>", &["element"]),
        ("mill.", "mill.<!-- which? -->", &["comment"]),
        ("Begun", "Started", &["entry"]),
        ("n='1' key='u'", "key=\"u\"\n n='1'", &[]),
        (" at the m", "\r\n  at the &#109;", &[]),
    ] {
        edition.write("a.xml", &old.replace(from, to));
        assert_eq!(edition.run("diff --format jsonl").fields(&["kind"]), kinds);
        let is_edit = kinds.iter().any(|kind| !["comment", "entry"].contains(kind));
        let findings = edition.run("check --changed-since main").out;
        assert_eq!(findings.contains("change-unlogged"), is_edit, "{to}");
    }
}

#[test]
fn a_submodule_is_named_and_its_files_are_not_taken_for_new() {
    let edition = Edition::in_git(&[("a.xml", &letter("one"))]);
    edition.git(&["-c", "protocol.file.allow=always", "submodule", "add", "./", "part"]);
    edition.commit("Add a part");
    edition.write("part/a.xml", &letter("two"));
    let run = edition.run("diff");
    assert!(run.out.is_empty() && run.err.contains("part is a submodule"), "{run:?}");
    assert_eq!(edition.changes("part"), ["part/a.xml one two"]);

    let run = edition.run("blame --summary --format jsonl");
    assert_eq!(run.fields(&["who"]), ["Cy Example"]);
    assert!(run.err.contains("1 file in a submodule"), "{run:?}");
}
