//! What happens around a commit: `--staged`, merges, copies, and what `add` and `fix` leave.

use super::{history, sound};
use crate::edition::{Edition, change, document, tei};

impl Edition {
    pub(super) fn staged(&self) -> Vec<String> {
        let run = self.run("check --staged --format jsonl");
        assert_ne!(run.status, 2, "{run:?}");
        run.fields(&["file", "rule"])
    }
}

#[test]
fn a_first_commit_is_judged_without_the_untracked_files() {
    let letter = document("", &change("2021", "team.xml#ae", "Typed"), "");
    let edition =
        Edition::new(&[("a.xml", &letter), ("team.xml", &tei("")), ("junk.xml", "<TEI>&")]);
    edition.git(&["init", "--quiet"]);
    assert_eq!(edition.run("check --staged").status, 0);
    edition.git(&["add", "a.xml"]);
    assert_eq!(edition.staged(), ["a.xml who-unresolved"]);
    edition.git(&["add", "team.xml"]);
    assert_eq!(edition.staged(), [""; 0]);
    edition.commit("Start");
    edition.git(&["rm", "--quiet", "team.xml"]);
    assert_eq!(edition.staged(), ["a.xml who-unresolved"]);
}

#[test]
fn the_command_that_is_proposed_logs_the_edit_once_it_is_staged() {
    let edition = sound();
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    edition.git(&["add", "--update"]);
    let index = std::fs::read(edition.path(".git/index")).unwrap();
    assert!(edition.run("check --staged").out.contains("teilog add --changed-since HEAD -m"));
    assert_eq!(edition.run("add --changed-since HEAD -m Renamed --who ae").status, 0);
    assert_eq!(edition.staged(), ["a.xml change-unlogged"]);
    assert_eq!(std::fs::read(edition.path(".git/index")).unwrap(), index);
    edition.git(&["add", "--update"]);
    assert_eq!(edition.staged(), [""; 0]);
    edition.run("check --staged --changed-since main").assert_refused("only one of them");
}

#[test]
fn a_merge_is_not_blamed_for_what_the_other_branch_did() {
    let edition = sound();
    edition.git(&["switch", "--quiet", "--create", "other"]);
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    edition.write("b.xml", &tei(&change("2023-7", "#ae", "Begun")));
    edition.commit("Faulty");
    edition.git(&["switch", "--quiet", "main"]);
    edition.git(&["merge", "--no-ff", "--no-commit", "other"]);
    assert_eq!(edition.staged(), [""; 0]);
    edition.assert_nothing_new();
    edition.replace("b.xml", "#ae'>Begun", "#bx'>Begun");
    edition.git(&["add", "--update"]);
    assert_eq!(edition.staged(), ["b.xml who-unresolved"]);
}

#[test]
fn a_copy_that_keeps_the_old_entries_is_reported_once() {
    let edition = sound();
    edition.write("b.xml", &tei(&(change("2023", "#ae", "Begun") + &history())));
    assert_eq!(edition.new_findings(), ["b.xml 4 entry-copied"]);
    // With an older entry of its own, it only shares a run of some script.
    edition.write("b.xml", &tei(&(history() + &change("2019", "#ae", "Begun"))));
    edition.assert_nothing_new();
}

#[test]
fn respelling_an_entry_is_no_rewriting() {
    let old = "<change><date>2021</date> <name>Ada Example</name> Typed</change>";
    let edition = Edition::in_git(&[("a.xml", &tei(old))]);
    edition.replace("a.xml", old, "<change when='2021' who='#ae' n='1'>Typed</change>");
    edition.assert_nothing_new();
}

#[test]
fn a_diff_writes_nothing_and_is_one_that_git_applies() {
    let xml = |when| tei(&change(when, "#ae", "Typed")).replace('\n', "\r\n");
    let edition = Edition::in_git(&[("à b.xml", &xml("2023-7"))]);
    edition.write("fix.diff", &edition.run("fix --diff").out);
    assert_eq!(edition.read("à b.xml"), xml("2023-7"));
    edition.git(&["apply", "fix.diff"]);
    assert_eq!(edition.read("à b.xml"), xml("2023-07"));
}

#[test]
fn a_diff_for_a_file_outside_the_current_folder_is_named_from_the_top() {
    let xml = |when| tei(&change(when, "#ae", "Typed"));
    let edition = Edition::in_git(&[("letters/a.xml", &xml("2023-7")), ("scans/1.png", "")]);
    let mut fix = edition.command("fix ../letters --diff");
    let run = crate::edition::Run::of(fix.current_dir(edition.path("scans")));
    assert!(run.err.contains("run git apply in"), "{run:?}");
    edition.write("fix.diff", &run.out);
    edition.git(&["apply", "fix.diff"]);
    assert_eq!(edition.read("letters/a.xml"), xml("2023-07"));
}

#[test]
fn a_tag_that_is_no_date_stands_for_the_day_of_its_commit() {
    let edition = super::voyage();
    edition.replace("a.xml", "nine", "ten");
    edition.commit_at("2021-06-01T12:00:00Z");
    edition.git(&["tag", "--annotate", "--message", "First", "v1.0"]);
    edition.git(&["tag", "2020"]);
    let entries =
        |flags: &str| edition.run(&format!("list {flags} --format jsonl")).objects().len();
    assert_eq!(
        [entries("--until v1.0"), entries("--since v1.0"), entries("--since 2020")],
        [1, 0, 1]
    );
    edition.run("list --since v2.0").assert_refused("git tag");
    edition.run("add a.xml -m Released --who Bo --when last-week").assert_refused("a week");
    assert_eq!(edition.run("add a.xml -m Released --who Bo --role editor --when v1.0").status, 0);
    assert_eq!(edition.entries()[0], "2021-06-01 Released");
}
