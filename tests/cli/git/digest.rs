//! Patterns, alerts and the digest, and the flags that name and narrow changes.

use crate::edition::{Edition, change, document};

const WORDS: &str = "the ship left the harbour on Monday with nine casks of oil";

fn letter(number: usize) -> String {
    let text = format!("<name xml:id='n'>Elm {number}</name> <ref target='#n'>{WORDS}</ref>");
    document("", &change("2021", "Ada", "Transcribed"), &text)
}

/// A script has added a region to thirty files, and has harmed the first five.
fn after_script() -> Edition {
    let edition = Edition::new(&[]);
    (0..30).for_each(|number| edition.write(&format!("{number}.xml"), &letter(number)));
    edition.git(&["init", "--quiet", "--initial-branch", "main"]);
    edition.commit_as("Ada Example", "2021-03-01", "Start");
    for number in 0..30 {
        edition.replace(&format!("{number}.xml"), "</name>", "</name> <region>North</region>");
    }
    edition.replace("0.xml", "</ref>", "");
    edition.replace("1.xml", &change("2021", "Ada", "Transcribed"), "");
    edition.replace("2.xml", " xml:id='n'", "");
    edition.replace("3.xml", " with nine casks of oil", "");
    edition.replace("4.xml", "Monday", "Tuesday");
    edition.commit_as("Bo Fenn", "2021-04-01", "Add regions");
    edition
}

#[test]
fn each_kind_of_harm_has_its_alert() {
    let run = after_script().run("diff --commit HEAD --summary --format jsonl");
    let mut alerted = run.fields(&["file", "alerts", "words_added", "words_removed"]);
    alerted.retain(|row| !row.ends_with("[] 1 0"));
    let expected = [
        r#"0.xml ["broken"] 1 0"#,
        r#"1.xml ["entry-lost","odd"] 1 0"#,
        r#"2.xml ["id-lost","odd"] 1 0"#,
        r#"3.xml ["shrank","odd"] 1 5"#,
        r#"4.xml ["odd"] 2 1"#,
    ];
    assert_eq!(alerted, expected);
}

#[test]
fn the_digest_counts_the_rows_and_opens_a_long_diff() {
    let edition = after_script();
    let rows = edition.run("diff --commit HEAD --format jsonl").fields(&["pattern"]);
    for pattern in edition.run("diff --commit HEAD --digest --format jsonl").objects() {
        let own = rows.iter().filter(|name| **name == pattern["pattern"]).count();
        assert_eq!(pattern["changes"], own);
    }
    let digest = edition.run("diff --commit HEAD --digest").out;
    assert!(
        digest.contains("by Bo Fenn on 2021-04-01: Add regions\n30 files changed."),
        "{digest}"
    );
    assert!(digest.contains("30  region added in 30 files"), "{digest}");
    assert!(edition.run("diff --commit HEAD").out.starts_with(&digest));
    assert!(edition.run("diff --commit HEAD 4.xml").out.starts_with("4.xml: "));
}

#[test]
fn a_script_can_be_held_to_its_job() {
    let edition = after_script();
    let besides = |files| {
        edition.run(&format!("diff --commit HEAD --not-pattern REGION --exit-code {files}"))
    };
    assert_eq!(besides("5.xml 6.xml").status, 0);
    let run = besides("4.xml 5.xml");
    assert!(
        run.status == 1 && run.out.contains("Tuesday") && !run.out.contains("5.xml"),
        "{run:?}"
    );
    assert_eq!(besides("0.xml").status, 1);
}

#[test]
fn a_file_that_is_emptied_is_broken() {
    let edition = Edition::started(&[("a.xml", &letter(1))]);
    edition.write("a.xml", "");
    let run = edition.run("diff --digest");
    assert!(run.status == 1 && run.out.contains("a.xml  broken: It is empty."), "{run:?}");
}

#[test]
fn a_replacement_that_recurs_across_files_has_its_own_pattern() {
    let edition = after_script();
    for number in 5..9 {
        edition.replace(&format!("{number}.xml"), "harbour", "harbor");
    }
    edition.replace("9.xml", "nine", "ten");
    let digest = edition.run("diff --digest --format jsonl").fields(&["pattern", "files"]);
    assert_eq!(digest, ["harbour became harbor 4", "text changed 1"]);
    assert_eq!(edition.run("diff --not-pattern harbor --format jsonl").fields(&["new"]), ["ten"]);
}

#[test]
fn no_wording_is_odd_where_each_file_has_its_own() {
    let edition = after_script();
    for number in 5..30 {
        edition.replace(&format!("{number}.xml"), "nine", &format!("{}", number.max(7)));
    }
    let digest = edition.run("diff --digest").out;
    assert!(digest.contains("nine became 7 in 3 files") && !digest.contains("odd"), "{digest}");
}

#[test]
fn an_example_that_is_too_long_still_shows_what_came() {
    let edition = Edition::started(&[("a.xml", &letter(1))]);
    edition.replace("a.xml", "target='#n'", &format!("target='#n {}'", "old.xml ".repeat(15)));
    edition.commit("Link");
    edition.replace("a.xml", "#n old", "new");
    let digest = edition.run("diff --digest").out;
    assert!(digest.contains("…-]{+target=\"new.xml"), "{digest}");
}

#[test]
fn a_change_is_chosen_by_the_number_that_the_text_shows() {
    let edition = after_script();
    assert!(edition.run("diff 4.xml --commit HEAD").out.contains("#1–2"));
    let second = edition.run("diff 4.xml --commit HEAD --change 2 --format jsonl");
    assert_eq!(second.fields(&["change", "new"]), ["2 Tuesday"]);
    edition.run("diff 4.xml --commit HEAD --change 3").assert_refused("has 2 changes");
    edition.run("diff --commit HEAD --change 1").assert_refused("name one file");
}

#[test]
fn a_branch_is_compared_with_where_it_parted() {
    let edition = Edition::started(&[("a.xml", &letter(1))]);
    edition.git(&["switch", "--quiet", "--create", "bo"]);
    edition.replace("a.xml", "Monday", "Tuesday");
    edition.commit("Day");
    edition.git(&["switch", "--quiet", "main"]);
    edition.replace("a.xml", "nine", "ten");
    edition.commit("Casks");
    let new = |flags| edition.run(&format!("diff --format jsonl {flags}")).fields(&["new"]);
    assert_eq!(new("--branch bo"), ["Tuesday"]);
    assert_eq!(new("--changed-since bo"), ["ten"]);
    assert!(edition.run("diff --from main --to bo").err.contains("use --branch bo."));
    assert!(edition.run("diff --from bo").err.contains("use --changed-since bo."));
    assert_eq!(edition.run("diff --from main~ --to bo").err, "");
}

#[test]
fn a_period_ends_at_the_last_commit_of_its_last_day() {
    let edition = Edition::new(&[("a.xml", &letter(1))]);
    edition.git(&["init", "--quiet"]);
    edition.commit_at("2020-06-01T12:00:00Z");
    for (old, new, day) in [("Monday", "Tuesday", "2021-12-31"), ("nine", "ten", "2022-01-01")] {
        edition.replace("a.xml", old, new);
        edition.commit_at(&format!("{day}T12:00:00Z"));
    }
    let new = |flags| edition.run(&format!("diff --format jsonl {flags}")).fields(&["new"]);
    assert_eq!(new("--since 2021 --until 2021"), ["Tuesday"]);
    assert_eq!(new("--since 2018 --until 2019"), [""; 0]);
    edition.run("report --commits --since 2021 --until 2021 -o report.md");
    assert!(edition.read("report.md").contains("- **1** file changed\n- **1** word gained"));
}

#[test]
fn hostile_text_in_a_pattern_stays_text() {
    let edition =
        Edition::started(&[("a.xml", &document("", "", &format!("ox {WORDS} ").repeat(3)))]);
    edition.replace("a.xml", "ox", "&lt;i&gt;|[x](y)&#x9b;");
    for name in ["notes.html", "notes.md", "notes.txt", "notes.json"] {
        assert_eq!(edition.run(&format!("diff --digest -o {name}")).status, 0);
        let written = edition.read(name);
        let is_for_browser = name.ends_with("html") || name.ends_with("md");
        assert!(written.contains("“ox” became") && !written.contains('\u{9b}'), "{written}");
        assert!(!(is_for_browser && written.contains("<i>")), "{written}");
    }
    assert!(edition.read("notes.md").contains(r"\|\[x\](y)"));
}

#[test]
fn an_entry_that_its_author_adds_to_is_not_lost() {
    let edition = Edition::started(&[("a.xml", &letter(1))]);
    let alerts = |entry: &str| {
        edition.write("a.xml", &letter(1).replace(&change("2021", "Ada", "Transcribed"), entry));
        edition.run("diff --summary --format jsonl").fields(&["alerts"])
    };
    assert_eq!(alerts(&change("2022", "Ada", "Transcribed and proofread")), ["[]"]);
    assert_eq!(alerts(&change("2022", "Bo", "Proofread")), [r#"["entry-lost"]"#]);
}
