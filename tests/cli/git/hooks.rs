//! `check --staged` as git's hooks run it.

use super::sound;
use crate::edition::{Edition, Run, change, document, tei};

const PERSON: &str = "<editor xmlns='http://www.tei-c.org/ns/1.0' xml:id='di'>Di Example</editor>";

impl Edition {
    fn install_hooks(&self) {
        let program = env!("CARGO_BIN_EXE_teilog").replace('\\', "/");
        for hook in [".git/hooks/pre-commit", ".git/hooks/pre-merge-commit"] {
            self.write(hook, &format!("#!/bin/sh\nexec '{program}' check --staged\n"));
            #[cfg(unix)]
            std::fs::set_permissions(
                self.path(hook),
                std::os::unix::fs::PermissionsExt::from_mode(0o755),
            )
            .unwrap();
        }
    }

    fn stage_all(&self) -> Vec<String> {
        self.git(&["add", "--all"]);
        self.staged()
    }
}

#[test]
fn an_include_is_taken_from_the_index_whatever_it_is_called() {
    let letter = document("<xi:include href='team.inc'/>", &change("2021", "#di", "Typed"), "");
    let edition = Edition::in_git(&[("a.xml", &letter), ("team.inc", PERSON)]);
    edition.replace("team.inc", "'di'", "'do'");
    edition.git(&["add", "team.inc"]);
    edition.write("team.inc", PERSON);
    assert_eq!(edition.staged(), ["a.xml who-unresolved"]);
}

#[test]
fn a_file_outside_a_sparse_checkout_is_in_the_commit() {
    let edition = Edition::in_git(&[("a.xml", &tei("")), ("people/team.xml", PERSON)]);
    edition.git(&["sparse-checkout", "set", "letters"]);
    edition.add_entry("a.xml", "people/team.xml#di");
    assert_eq!(edition.stage_all(), [""; 0]);
}

#[test]
fn the_settings_that_count_are_the_staged_ones() {
    let edition = sound();
    for (staged, on_disk, status) in
        [("ordre = 1", "", 2), ("order = 'consistent'", "ordre = 1", 0)]
    {
        edition.write("teilog.toml", staged);
        edition.git(&["add", "--all"]);
        edition.write("teilog.toml", on_disk);
        assert_eq!(edition.run("check --staged").status, status, "{staged}");
    }
}

#[test]
fn an_entry_that_the_last_commit_added_today_covers_amending_it() {
    let edition = sound();
    edition.install_hooks();
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    assert_eq!(edition.try_git(&["commit", "--all", "--message", "Rename"]).status, 1);
    edition.run("add a.xml -m Renamed --who ae");
    edition.commit("Rename");
    edition.replace("a.xml", "Dear Cy", "Dear Di");
    edition.git(&["commit", "--all", "--amend", "--no-edit"]);

    edition.write("notes.txt", "");
    edition.commit("Something else");
    edition.replace("a.xml", "Dear Di", "Dear Ed");
    assert_eq!(edition.stage_all(), ["a.xml change-unlogged"]);
}

#[test]
fn a_clean_merge_passes_whatever_comes_in() {
    let edition = sound();
    edition.git(&["switch", "--quiet", "--create", "other"]);
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    edition.write("b.xml", &tei(&change("2023-7", "#bx", "Begun")));
    edition.commit("Faulty");
    edition.git(&["switch", "--quiet", "main"]);
    edition.install_hooks();
    edition.git(&["merge", "--no-ff", "--no-edit", "other"]);
}

#[test]
fn an_entry_that_either_side_of_a_merge_added_must_be_kept() {
    let edition = sound();
    let add = |entry: String| {
        edition.replace("a.xml", "<revisionDesc>\n", &format!("<revisionDesc>\n{entry}"));
        edition.commit("Add");
    };
    edition.git(&["branch", "other"]);
    add(change("2023", "#ae", "Ours"));
    edition.git(&["switch", "--quiet", "other"]);
    add(change("2024", "#ae", "Theirs"));
    edition.git(&["switch", "--quiet", "main"]);
    assert_eq!(edition.try_git(&["merge", "other"]).status, 1);
    let conflicted = edition.read("a.xml");
    for (kept, lost) in [("main", "Theirs"), ("other", "Ours")] {
        edition.git(&["checkout", kept, "a.xml"]);
        let run = edition.run("check --staged --format jsonl");
        assert_eq!((run.status, run.fields(&["value"])), (1, vec![lost.to_owned()]));
    }
    edition.write("a.xml", &conflicted);
    edition.run("fix --likely");
    assert_eq!(edition.stage_all(), [""; 0]);
}

#[test]
fn an_edit_to_a_document_whose_header_is_included_needs_an_entry() {
    let letter = "<TEI xmlns='http://www.tei-c.org/ns/1.0'>\
                  <include xmlns='http://www.w3.org/2001/XInclude' href='header.xml'/><text>Dear Bo</text></TEI>";
    let header = "<teiHeader xmlns='http://www.tei-c.org/ns/1.0'><revisionDesc/></teiHeader>";
    let edition = Edition::in_git(&[("a.xml", letter), ("header.xml", header)]);
    edition.replace("a.xml", "Bo", "Cy");
    assert_eq!(edition.stage_all(), ["a.xml change-unlogged"]);
    edition.run("add --changed-since HEAD -m Renamed --who Cy");
    assert_eq!(edition.stage_all(), [""; 0]);
}

#[test]
fn a_push_is_judged_by_its_commits_and_a_checkout_not_at_all() {
    let edition = sound();
    edition.git(&["switch", "--quiet", "--create", "work"]);
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    edition.write("b.xml", &tei(&change("2021", "#bx", "Begun")));
    edition.commit("Faulty");
    edition.git(&["switch", "--quiet", "main"]);
    edition.write("junk.xml", "<TEI>&");
    let mut hook = edition.command("check --staged --format jsonl");
    hook.env("PRE_COMMIT_FROM_REF", "main").env("PRE_COMMIT_TO_REF", "work");
    let found = Run::of(&mut hook).fields(&["file", "rule"]);
    assert_eq!(found, ["a.xml change-unlogged", "b.xml who-unresolved"]);
    assert_eq!(Run::of(hook.env("PRE_COMMIT_CHECKOUT_TYPE", "1")).status, 0);
}

#[test]
fn in_a_first_push_everything_is_new() {
    let edition = super::faulty();
    edition.write("junk.xml", "<TEI>&");
    let mut hook = edition.command("check --staged --format jsonl");
    assert_eq!(Run::of(&mut hook).status, 0);
    let run = Run::of(
        hook.env("PRE_COMMIT_REMOTE_NAME", "origin")
            .env("PRE_COMMIT_LOCAL_BRANCH", "refs/heads/main"),
    );
    assert_eq!(
        (run.fields(&["file", "rule"]), run.status),
        (vec!["a.xml who-unresolved".into()], 1)
    );
}

#[test]
fn gits_own_remedy_is_passed_on() {
    let edition = sound();
    let mut check = edition.command("check --staged");
    Run::of(check.env("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")).assert_refused("safe.directory");
}

#[test]
fn sarif_has_only_teilogs_own_fingerprint() {
    let edition = Edition::new(&[("a.xml", &tei(&change("2021", "#bx", "Begun")))]);
    let log = edition.run("check --format sarif").objects().remove(0);
    let fingerprints = log["runs"][0]["results"][0]["partialFingerprints"].as_object().unwrap();
    assert_eq!(Vec::from_iter(fingerprints.keys()), ["teilog/v1"]);
}
