//! Which file is which, as `diff`, the commits and blame all see it.

use std::fs;

use crate::edition::{Edition, Run, change, document};

const FERRY: &str = "The ferry was late again, so we slept at the inn beside the bridge.";
const ORCHARD: &str = "All the pears in the upper orchard froze during the second week of May.";
const CHOIR: &str = "Our choir sang twice on Sunday, although half of us had lost our voices.";

fn letter(text: &str) -> String {
    document("<editor xml:id='ae'>Ada Example</editor>", &change("2020", "#ae", "Begun"), text)
}

impl Edition {
    fn commits_to(&self, name: &str) -> Vec<String> {
        let run = self.run(&format!("list {name} --commits --kind commit --format jsonl"));
        run.fields(&["text", "effect"])
    }

    fn writers(&self, name: &str) -> Vec<String> {
        self.run(&format!("blame {name} --summary --format jsonl")).fields(&["who"])
    }
}

#[test]
fn a_renumbering_that_also_edits_is_followed_before_and_after_it_is_committed() {
    let edition = Edition::started(&[("9.xml", &letter(FERRY))]);
    edition.write("10.xml", &letter(ORCHARD));
    edition.commit_as("Bo Example", "2021-04-01", "Orchard");
    edition.write("11.xml", &letter(ORCHARD).replace("<p>", "<p n='11'>"));
    edition.write("10.xml", &letter(FERRY).replace("<p>", "<p n='10'>"));
    edition.write("9.xml", &letter(CHOIR));
    let summaries = ["10.xml renamed from 9.xml", "11.xml renamed from 10.xml", "9.xml new file"];
    let heads = |run: Run| {
        Vec::from_iter(
            run.fields(&["file", "summary"])
                .iter()
                .map(|row| row.split(',').next().unwrap().to_owned()),
        )
    };
    assert_eq!(heads(edition.run("diff --summary --format jsonl")), summaries);
    assert_eq!(edition.commits_to("11.xml"), ["Orchard logged"]);
    assert_eq!(edition.commits_to("9.xml"), [""; 0]);

    edition.commit_as("Cy Example", "2021-05-01", "Made room");
    assert_eq!(heads(edition.run("diff --commit HEAD --summary --format jsonl")), summaries);
    assert_eq!(edition.commits_to("11.xml"), ["Made room unlogged", "Orchard logged"]);
    assert_eq!(edition.commits_to("10.xml"), ["Made room unlogged", "Transcribed logged"]);
    assert_eq!(edition.commits_to("9.xml"), ["Made room logged"]);
}

#[test]
fn a_copy_does_not_take_the_past_from_the_file_that_is_then_edited() {
    let edition = Edition::started(&[("a.xml", &letter(FERRY))]);
    edition.write("b.xml", &letter(FERRY));
    edition.edit_as("a.xml", "Bo Example", "2021-04-01", "Kept a copy");
    assert_eq!(edition.commits_to("a.xml"), ["Kept a copy unlogged", "Transcribed logged"]);
    assert_eq!(edition.commits_to("b.xml"), ["Kept a copy logged"]);
}

#[test]
fn a_letter_that_is_transcribed_anew_keeps_its_past_beside_the_copy_that_is_set_aside() {
    let edition = Edition::started(&[("a.xml", &letter(FERRY))]);
    (0..8).for_each(|number| edition.write(&format!("{number}.xml"), &letter("")));
    edition.commit_as("Bo Example", "2021-03-02", "Blank forms");
    edition.write("a old.xml", &letter(FERRY));
    edition.write(
        "a.xml",
        &letter(&format!("The ferry was late again, so they say. {CHOIR} {ORCHARD}")),
    );
    edition.commit_as("Bo Example", "2021-04-01", "From the original");
    assert_eq!(edition.commits_to("a.xml"), ["From the original unlogged", "Transcribed logged"]);
}

#[test]
fn a_record_that_takes_in_the_text_of_its_doublet_keeps_its_own_past() {
    let record = |title: &str, text| document(&format!("<title>{title}</title>"), "", text);
    let edition = Edition::started(&[("a.xml", &record(CHOIR, ""))]);
    edition.write("b.xml", &record("Doublet", FERRY));
    edition.commit_as("Bo Example", "2021-04-01", "Made a doublet");
    fs::remove_file(edition.path("b.xml")).unwrap();
    edition.write("a.xml", &record(CHOIR, FERRY));
    edition.commit_as("Bo Example", "2021-05-01", "Merged");
    assert_eq!(edition.commits_to("a.xml"), ["Merged unlogged", "Transcribed unlogged"]);
}

#[test]
fn a_record_that_keeps_only_its_entries_when_it_takes_in_a_doublet_keeps_its_own_past() {
    let own = change("2020-02-03", "#ae", "Begun from the printed catalogue");
    let other = change("2021-04-01", "#be", "Copied out of the manuscript");
    let edition = Edition::started(&[("a.xml", &document("", &own, CHOIR))]);
    edition.write("b.xml", &document("", &other, FERRY));
    edition.commit_as("Bo Example", "2021-04-01", "Made a doublet");
    fs::remove_file(edition.path("b.xml")).unwrap();
    edition.write("a.xml", &document("", &own, FERRY));
    edition.commit_as("Bo Example", "2021-05-01", "Merged");
    assert_eq!(edition.commits_to("a.xml"), ["Merged unlogged", "Transcribed logged"]);
}

#[test]
fn a_rename_that_a_branch_made_and_took_back_is_among_the_commits() {
    let edition = Edition::started(&[("b.xml", &letter(FERRY))]);
    edition.git(&["checkout", "--quiet", "-b", "side"]);
    for (old, new, day) in [("b.xml", "a.xml", "2021-04-01"), ("a.xml", "b.xml", "2021-04-02")] {
        edition.rename(old, new);
        edition.commit_as("Bo Example", day, new);
    }
    edition.git(&["checkout", "--quiet", "main"]);
    edition.git(&["merge", "--no-ff", "--message", "Merge", "side"]);
    edition.rename("b.xml", "a.xml");
    edition.commit_as("Bo Example", "2023-01-01", "For good");
    let commits = ["For good trivial", "b.xml trivial", "a.xml trivial", "Transcribed logged"];
    assert_eq!(edition.commits_to("a.xml"), commits);
}

#[test]
fn a_file_that_is_put_back_keeps_its_past_and_one_that_takes_its_name_does_not() {
    let edition = Edition::started(&[("a.xml", &letter(FERRY)), ("b.xml", &letter(ORCHARD))]);
    for name in ["a.xml", "b.xml"] {
        fs::remove_file(edition.path(name)).unwrap();
    }
    edition.commit_as("Bo Example", "2021-04-01", "Withdrew");
    edition.write("a.xml", &letter(FERRY).replace("><", ">\n  <"));
    edition.write("b.xml", &letter(CHOIR));
    edition.commit_as("Bo Example", "2021-05-01", "Brought");
    assert_eq!(
        edition.commits_to("a.xml"),
        ["Brought trivial", "Withdrew trivial", "Transcribed logged"]
    );
    assert_eq!(edition.writers("a.xml"), ["Ada Example"]);
    assert_eq!(edition.commits_to("b.xml"), ["Brought logged"]);
}

#[test]
fn a_period_knows_a_file_that_was_deleted_long_before_it() {
    let edition =
        Edition::started(&[("a.xml", &document("", "", FERRY)), ("b.xml", &letter(CHOIR))]);
    fs::remove_file(edition.path("a.xml")).unwrap();
    edition.commit_as("Bo Example", "2021-04-01", "Withdrew");
    // More commits than are listed in one portion.
    let idle = "commit refs/heads/main\ncommitter Bo <x@example.org> 1620000000 +0000\ndata 0\n";
    edition.write(".git/stream", &format!("{idle}from refs/heads/main^0\n{}", idle.repeat(300)));
    let mut import = edition.git_command(&["fast-import", "--quiet"]);
    assert_eq!(
        Run::of(import.stdin(fs::File::open(edition.path(".git/stream")).unwrap())).status,
        0
    );
    edition.write("a.xml", &document("", "", FERRY));
    edition.edit_as("b.xml", "Bo Example", "2023-05-01", "Brought back");
    let unlogged = edition.run("list --unlogged --since 2023 --format jsonl");
    assert_eq!(unlogged.fields(&["file", "text"]), ["b.xml Brought back"]);
}

#[test]
fn a_long_run_of_malformed_versions_is_blamed_word_by_word() {
    let edition = Edition::started(&[("a.xml", &letter(FERRY))]);
    edition.replace("a.xml", "</body>", "");
    for number in 1..=8 {
        edition.replace("a.xml", "</p>", &format!(" word{number}</p>"));
        edition.commit_as(&format!("Person {number}"), &format!("2021-04-0{number}"), "More");
    }
    let runs = edition.run("blame a.xml --format jsonl").fields(&["text", "who"]);
    for number in 1..=8 {
        assert!(runs.contains(&format!("word{number} Person {number}")), "{runs:?}");
    }
}

#[test]
fn line_ends_that_git_itself_converted_are_no_change_but_others_are() {
    let edition = Edition::started(&[("a.xml", &letter(FERRY))]);
    edition.replace("a.xml", "\n", "\r\n");
    edition.git(&["config", "core.autocrlf", "false"]);
    assert_eq!(edition.run("diff --summary --format jsonl").fields(&["file"]), ["a.xml"]);
    edition.git(&["config", "core.autocrlf", "true"]);
    assert_eq!(edition.run("diff --summary --format jsonl").fields(&["file"]), [""; 0]);
}

#[test]
fn a_sparse_checkout_and_the_encoding_of_the_log_change_no_diff() {
    let edition = Edition::started(&[("a.xml", &letter(FERRY)), ("far/b.xml", &letter(CHOIR))]);
    edition.edit_as("far/b.xml", "Bo Example", "2021-04-01", "More");
    let asked = ["diff --from HEAD^ --format jsonl", "list a.xml --commits --format jsonl"];
    let before = asked.map(|arguments| edition.run(arguments).out);
    edition.git(&["update-index", "--skip-worktree", "far/b.xml"]);
    fs::remove_dir_all(edition.path("far")).unwrap();
    edition.git(&["config", "i18n.logOutputEncoding", "UTF-16"]);
    assert!(before.iter().all(|out| !out.is_empty()));
    assert_eq!(asked.map(|arguments| edition.run(arguments).out), before);
}

#[cfg(unix)]
#[test]
fn a_link_has_the_past_of_its_file() {
    let edition = Edition::started(&[("a.xml", &letter(FERRY))]);
    std::os::unix::fs::symlink("a.xml", edition.path("link.xml")).unwrap();
    assert_eq!(edition.commits_to("link.xml"), ["Transcribed logged"]);
    assert_eq!(edition.writers("link.xml"), ["Ada Example"]);
    edition.replace("a.xml", "late", "early");
    assert_eq!(
        edition.run("diff link.xml --format jsonl").fields(&["file", "new"]),
        ["link.xml early"]
    );
}

#[test]
fn a_copy_of_the_only_file_does_not_take_its_place() {
    let words = String::from_iter((0..80).map(|number| format!("word{number} ")));
    let old = document("", "", &format!("{words} and then a last line of some more words"));
    let edition = Edition::started(&[("a.xml", &old)]);
    edition.write("backup.xml", &old);
    edition.write("a.xml", &document("", "", &words));
    let summaries = edition.run("diff --summary --format jsonl").fields(&["file", "summary"]);
    assert_eq!(summaries, ["a.xml 9 words changed", "backup.xml new file"]);
}
