//! `list --commits`.

use crate::edition::{Edition, change, tei};

impl Edition {
    fn log_on(&self, name: &str, day: &str, text: &str) {
        self.replace(
            name,
            "<revisionDesc>\n",
            &format!("<revisionDesc>\n{}", change(day, "#ae", text)),
        );
    }

    fn commit_rows(&self, arguments: &str) -> Vec<String> {
        let run = self.run(&format!("list --kind commit --format jsonl {arguments}"));
        assert_eq!(run.status, 0, "{run:?}");
        run.fields(&["file", "text", "effect"])
    }

    /// A clone in the folder `clone`.
    pub(super) fn clone_with(&self, options: &[&str]) {
        self.git(&["config", "uploadpack.allowFilter", "true"]);
        let url = format!("file://{}", self.path("").to_string_lossy().replace('\\', "/"));
        self.git(&[&["clone", "--quiet"], options, &[&url, "clone"]].concat());
    }
}

fn one_letter() -> Edition {
    Edition::in_git(&[("a.xml", &tei(&change("2021-03-04", "#ae", "Transcribed")))])
}

#[test]
fn each_commit_has_its_effect_and_each_entry_its_commit() {
    let edition = one_letter();
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    edition.commit_as("Bo Example", "2022-06-01", "Quiet");
    edition.replace("a.xml", "<body>", "\n<body><!-- new -->");
    edition.commit_as("Bo Example", "2022-06-02", "Indent");
    edition.replace("a.xml", "Transcribed", "Typed");
    edition.commit_as("Bo Example", "2022-06-03", "Reword");
    edition.replace("a.xml", "Dear Cy", "Dear Di");
    edition.commit_as("Bo Example", "2022-06-04", "Morning");
    edition.log_on("a.xml", "2022-06-04", "Proofread");
    edition.commit_as("Bo Example", "2022-06-05", "Log");
    edition.log_on("a.xml", "2022-07-01", "Not committed");
    let effects = [
        "Log logged",
        "Morning logged",
        "Reword trivial",
        "Indent trivial",
        "Quiet unlogged",
        "Start logged",
    ];
    assert_eq!(edition.commit_rows(""), effects.map(|row| format!("a.xml {row}")));
    assert_eq!(
        edition.run("list --unlogged --format jsonl").fields(&["text", "date"]),
        ["Quiet 2022-06-01"]
    );

    let id = |revision| edition.git(&["rev-parse", revision]).trim().to_owned();
    let entries =
        edition.run("list --commits --kind revision --format jsonl").fields(&["text", "commit"]);
    assert_eq!(
        entries,
        [
            "Not committed null".to_owned(),
            format!("Proofread {}", id("HEAD")),
            format!("Typed {}", id("HEAD~5"))
        ]
    );
    assert!(!edition.run("list --format jsonl").out.contains("effect"));
}

#[test]
fn a_file_is_followed_through_a_rename_and_not_confused_with_its_old_name() {
    let edition = one_letter();
    edition.git(&["mv", "a.xml", "b.xml"]);
    edition.commit_as("Bo Example", "2022-06-01", "Rename");
    edition.write("a.xml", "<TEI xmlns='http://www.tei-c.org/ns/1.0'><teiHeader/></TEI>");
    edition.commit_as("Bo Example", "2022-06-02", "Another");
    assert_eq!(
        edition.commit_rows(""),
        ["a.xml Another unlogged", "b.xml Rename trivial", "b.xml Start logged"]
    );
}

#[test]
fn a_merge_has_a_row_only_for_work_of_its_own() {
    for (own_word, rows) in [("Dear", 3), ("Dearest", 4)] {
        let edition = one_letter();
        edition.git(&["switch", "--quiet", "--create", "side"]);
        edition.replace("a.xml", "Dear Bo", "Dear Cy");
        edition.commit_as("Bo Example", "2022-06-01", "Side");
        edition.git(&["switch", "--quiet", "main"]);
        edition.git(&["mv", "a.xml", "b.xml"]);
        edition.log_on("b.xml", "2022-05-20", "Proofread");
        edition.commit_as("Ada Example", "2022-05-20", "Main");
        edition.git(&["merge", "--quiet", "--no-commit", "side"]);
        edition.replace("b.xml", "Dear", own_word);
        edition.commit_as("Ada Example", "2022-06-03", "Merge");
        let found = edition.commit_rows("");
        assert!(
            found.len() == rows && found.contains(&"b.xml Side unlogged".to_owned()),
            "{found:?}"
        );
    }
}

#[test]
fn bulk_is_not_opened_counts_once_and_can_be_left_out() {
    let edition = one_letter();
    for number in 0..101 {
        edition.write(&format!("{number}.xml"), &tei(&change("2023-01-01", "#ae", "Converted")));
    }
    edition.log_on("a.xml", "2023-01-01", "Converted");
    edition.commit_as("A Script", "2023-01-01", "Convert");
    assert_eq!(edition.commit_rows("a.xml"), ["a.xml Convert bulk", "a.xml Start logged"]);
    let people = edition
        .run("list --commits --by contributor --format jsonl")
        .fields(&["name", "entries", "commits"]);
    assert_eq!(people, ["Ada Example 103 0", "A Script 0 1", "Cy Example 0 1"]);

    let stale = |flags: &str| {
        edition
            .run(&format!(
                "list --by file --untouched-since 2023 --search a.xml --format jsonl {flags}"
            ))
            .fields(&["file", "last"])
    };
    assert_eq!(stale("--commits"), [""; 0]);
    assert_eq!(stale("--not-bulk"), ["a.xml 2021-03-04"]);
    assert_eq!(stale("--not-bulk --commits"), ["a.xml 2022-05-06"]);
}

#[test]
fn an_author_is_named_by_the_mailmap_and_by_the_settings() {
    let edition = one_letter();
    edition.write(".mailmap", "cex <cy@example.org>");
    let author =
        || edition.run("list --kind commit --by contributor --format jsonl").fields(&["name"]);
    assert_eq!(author(), ["cex"]);
    edition.write("teilog.toml", "[names]\ncex = 'Ada Example'");
    assert_eq!(author(), ["Ada Example"]);
}

#[test]
fn what_a_repository_cannot_tell_is_said() {
    let edition = Edition::new(&[("a.xml", &tei(&change("2021", "#ae", "Transcribed")))]);
    edition.run("list --commits").assert_refused("not in a git repository");
    edition.git(&["init", "--quiet"]);
    let run = edition.run("list --commits");
    assert!(
        run.status == 0 && run.out.contains("Transcribed") && run.err.contains("no commits yet"),
        "{run:?}"
    );

    let inner = Edition::in_git(&[("a.xml", &tei(""))]);
    inner.clone_with(&[]);
    assert!(inner.run("list --commits").err.contains("another repository, such as clone"));
}

#[test]
fn a_shallow_or_partial_clone_says_what_it_hides_and_fetches_nothing() {
    for (option, said, rows) in [
        ("--depth=1", "is shallow", &["Rename null"][..]),
        (
            "--filter=blob:none",
            "lacks older versions",
            &["Rename trivial", "Edit null", "Start null"],
        ),
    ] {
        let edition = one_letter();
        edition.replace("a.xml", "Dear Bo", "Dear Cy");
        edition.commit_as("Bo Example", "2022-06-01", "Edit");
        edition.git(&["mv", "a.xml", "b.xml"]);
        edition.commit_as("Bo Example", "2022-06-02", "Rename");
        edition.clone_with(&[option]);
        let objects = || edition.git(&["-C", "clone", "count-objects", "-v"]);
        let before = objects();
        let run = edition.run("list clone --kind commit --format jsonl");
        assert!(run.err.contains(said), "{run:?}");
        assert_eq!(run.fields(&["text", "effect"]), rows);
        assert_eq!(objects(), before);
    }
}

#[test]
fn the_demo_as_a_repository_has_the_commits_of_the_demo() {
    let edition = Edition::new(&[]);
    assert_eq!(edition.run("copy-demo practice --git").status, 0);
    let rows = |input: &str| {
        let mut rows = edition
            .run(&format!("list {input} --kind commit --format jsonl"))
            .fields(&["date", "text", "effect"]);
        rows.sort();
        rows
    };
    assert!(rows("--demo").len() > 100);
    assert_eq!(rows("practice"), rows("--demo"));
    assert_eq!(
        edition.git(&["-C", "practice", "status", "--short"]),
        " M letter-02.xml\n M letter-07.xml\n"
    );
}
