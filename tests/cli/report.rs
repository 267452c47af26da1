//! `teilog report`, `list --by`, and writing to a file.

use crate::edition::{Edition, change, tei};

fn edition() -> Edition {
    let run = change("2021-03-04", "#ae", "&lt;script&gt;alert(1)&lt;/script&gt;");
    let older = change("2019", "A. Example", "=1+1");
    Edition::new(&[
        ("a.xml", &tei(&(run.clone() + &older))),
        ("b.xml", &tei(&run)),
        ("c.xml", &tei("")),
    ])
}

#[test]
fn entries_are_grouped_by_file_contributor_and_batch() {
    let rows = |by: &str, fields: &[&str]| {
        edition().run(&format!("list --format jsonl --by {by}")).fields(fields)
    };
    assert_eq!(
        rows("file", &["file", "entries", "first"]),
        ["a.xml 2 2019", "b.xml 1 2021-03-04", "c.xml 0 null"]
    );
    assert_eq!(rows("file --until 2019", &["file", "entries", "last"]), ["a.xml 2 2021-03-04"]);
    assert_eq!(rows("batch", &["date", "entries", "files"]), ["2021-03-04 2 2", "2019 1 1"]);
}

#[test]
fn a_likely_namesake_is_suggested_and_not_merged() {
    let changes = change("2021", "#ae", "a") + &change("2020", "Ada B. Example", "b");
    let run =
        Edition::new(&[("a.xml", &tei(&changes))]).run("list --format jsonl --by contributor");
    assert_eq!(
        run.fields(&["name", "maybe"]),
        [r#"Ada B. Example ["Ada Example"]"#, r#"Ada Example ["Ada B. Example"]"#]
    );
}

#[test]
fn the_page_keeps_text_as_text_and_loads_nothing() {
    let edition = edition();
    assert_eq!(edition.run("report -o r.html --title <i>Ours --since 2019").status, 0);
    let page = edition.read("r.html");
    assert!(
        ["alert(1)", "Ours", "<svg", "2019 to", "Ada Example"]
            .iter()
            .all(|part| page.contains(part)),
        "{page}"
    );
    assert!(
        ["<script", "<i>Ours", "src=", "<link", "url("].iter().all(|part| !page.contains(part)),
        "{page}"
    );
    edition.run("report -o r.md");
    assert!(
        edition.read("r.md").contains("alert(1)")
            && !edition.read("r.md").replace("\\<", "").contains("<script")
    );
}

#[test]
fn the_ending_chooses_the_format_unless_it_is_named() {
    let edition = edition();
    edition.run("list -o a.csv");
    edition.run("list -o b.csv --format jsonl");
    edition.run("check -o c.sarif");
    edition.run("list -o d.xlsx");
    assert!(edition.read("a.csv").starts_with("\u{feff}file,line"));
    assert!(
        edition.read("b.csv").starts_with("{\"file\"")
            && edition.read("c.sarif").contains("\"2.1.0\"")
    );
    assert!(std::fs::read(edition.path("d.xlsx")).unwrap().starts_with(b"PK"));
}

#[test]
fn a_file_that_cannot_be_written_rightly_is_not_written() {
    let edition = edition();
    let before = edition.read("a.xml");
    edition.run("list -o a.xml --format csv").assert_refused("one of the files that teilog reads");
    edition.run("list -o a.doc").assert_refused("does not know this ending");
    edition.run("report -o nowhere/r.html").assert_refused("no such folder");
    edition.run("report -o r.html --who nobody").assert_refused("Nobody here is called");
    edition.write("long.xml", &tei(&change("2021", "#ae", &"word ".repeat(7000))));
    edition.run("list -o a.xlsx").assert_refused("32,767");
    assert!(
        edition.read("a.xml") == before
            && !edition.path("r.html").exists()
            && !edition.path("a.xlsx").exists()
    );
}
