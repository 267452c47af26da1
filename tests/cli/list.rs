//! `teilog list`, and how files are found.

use std::fs::File;
use std::process::Stdio;

use serde_json::json;

use crate::edition::{Edition, Run, change, tei};

fn one(text: &str) -> String {
    tei(&change("2021-03-04", "#ae", text))
}

#[test]
fn a_json_line_has_every_field() {
    let xml = tei("  <change n='2.1' when='2021-03' who='#ae' status='draft'>Collated</change>")
        .replace("<revisionDesc>", "<revisionDesc status='published'>");
    let edition = Edition::new(&[("a.xml", &xml)]);
    let expected = json!({
        "file": "a.xml", "line": 3, "column": 3, "kind": "revision", "id": null, "n": "2.1",
        "type": null, "date": "2021-03", "earliest": "2021-03-01", "latest": "2021-03-31",
        "who": [{ "pointer": "#ae", "name": "Ada Example", "roles": [], "resolved": true }],
        "status": "draft", "file_status": "published", "text": "Collated",
        "attributes": { "n": "2.1", "when": "2021-03", "who": "#ae", "status": "draft" },
        "problems": ["status-mismatch"],
    });
    let array: serde_json::Value =
        serde_json::from_str(&edition.run("list --format json").out).unwrap();
    assert_eq!(array, json!([expected]));
    assert_eq!(edition.run("list --format jsonl").objects(), [expected]);
}

#[test]
fn csv_opens_in_excel_and_markdown_is_a_changelog() {
    let edition = Edition::new(&[("a.xml", &one("=Città | &lt;b>"))]);
    assert_eq!(
        edition.run("list --format csv").out,
        "\u{feff}file,line,column,kind,id,n,type,date,earliest,latest,who,pointers,roles,status,\
         file_status,text,problems\r\n\
         a.xml,3,1,revision,,,,2021-03-04,2021-03-04,2021-03-04,Ada Example,#ae,,,,'=Città | <b>,\r\n"
    );
    assert_eq!(
        edition.run("list --format markdown").out,
        "# Revision history\n\n## March 2021\n\n- **2021-03-04** =Città \\| &lt;b&gt; (Ada Example)\n"
    );
}

#[test]
fn without_a_terminal_the_browser_is_a_table_that_fits_the_columns() {
    let edition = Edition::new(&[("a.xml", &one("Collated&#x9b;2J the third chapter again"))]);
    assert_eq!(
        Run::of(edition.command("").env("COLUMNS", "42")).out,
        "Date        Contributor  Change\n2021-03-04  Ada Example  Collated�2J the …\n"
    );
}

#[test]
fn flags_filter_and_sort() {
    let changes = [("2023", "#bx", "c"), ("2022", "#ae", "b"), ("2021", "#ae", "a")];
    let changes = changes.map(|(when, who, text)| change(when, who, text)).concat();
    let edition = Edition::new(&[("a.xml", &tei(&changes))]);
    let texts = |flags| edition.run(&format!("list --format jsonl {flags}")).fields(&["text"]);
    assert_eq!(texts("--who ada --reverse"), ["a", "b"]);
    assert_eq!(texts("--who ada --who bx --since 2022-06 --sort who"), ["b", "c"]);
    assert_eq!(texts("--problems --kind revision"), ["c"]);
    edition.run("list --since 2023 --until 2021").assert_refused("--since is later");
    edition.run("list --since soon").assert_refused("write a year, month or day");
}

#[test]
fn a_folder_is_walked_for_tei_that_nothing_leaves_out() {
    let xml = one("x");
    let edition = Edition::new(&[
        ("è d/b.XML", &xml),
        ("a.tei", &xml),
        ("c.txt", &xml),
        ("pom.xml", "<project><change/></project>"),
        ("build/d.xml", &xml),
        ("templates/e.xml", &xml),
        (".gitignore", "build/"),
        ("teilog.toml", "exclude = ['templates/**']"),
    ]);
    let run = edition.run("list --format jsonl");
    assert_eq!(run.fields(&["file"]), ["a.tei", "è d/b.XML"]);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    assert_eq!(edition.run("list --format jsonl c.txt").fields(&["file"]), ["c.txt"]);
}

#[test]
fn standard_input_is_read_as_a_file_in_the_current_folder() {
    let piped = tei(&change("2021", "a.xml#ae", "Piped"));
    let edition = Edition::new(&[("a.xml", &one("x")), ("in.txt", &piped)]);
    let input = File::open(edition.path("in.txt")).unwrap();
    let entries = Run::of(edition.command("list --format jsonl -").stdin(input)).objects();
    assert_eq!(entries[0]["who"][0]["name"], "Ada Example");
}

#[test]
fn each_way_of_having_nothing_to_list_has_its_own_message() {
    let edition = Edition::new(&[
        ("empty/notes.txt", "Dear Bo"),
        ("pom.xml", "<project/>"),
        ("a.xml", &tei("")),
    ]);
    edition.run("list gone").assert_refused("gone: there is no such file or folder.");
    edition.run("list empty").assert_refused("No TEI file was found in");
    edition.run("list empty/notes.txt").assert_refused("notes.txt: The file is not XML.");
    edition.run("list pom.xml").assert_refused("pom.xml is not TEI");
    let run = edition.run("list a.xml");
    assert!(run.status == 0 && run.err.starts_with("There is no history"), "{run:?}");
}

#[test]
fn a_file_past_the_limit_is_named_and_the_others_are_listed() {
    let edition = Edition::new(&[("a.xml", &one("x"))]);
    File::create(edition.path("huge.xml")).unwrap().set_len((512 << 20) + 1).unwrap();
    let run = edition.run("list --format jsonl");
    assert_eq!((run.status, run.fields(&["file"])), (1, vec!["a.xml".into()]));
    assert!(run.err.contains("huge.xml:1:1: The file is larger than the limit of 512 MiB."));
}

#[test]
fn no_external_entity_is_read() {
    let xml = format!("<!DOCTYPE TEI [<!ENTITY e SYSTEM 'outside.txt'>]>{}", one("&e;"));
    let edition = Edition::new(&[("a.xml", &xml), ("outside.txt", "Outside")]);
    assert_eq!(edition.run("list --format jsonl").fields(&["text"]), ["&e;"]);
}

#[cfg(unix)]
#[test]
fn links_to_folders_and_files_that_are_not_regular_do_not_hang_it() {
    use std::os::unix::{fs::symlink, net::UnixListener};
    let edition = Edition::new(&[("a.xml", &tei(&change("2021", "odd.xml#ae", "x")))]);
    symlink(edition.path(""), edition.path("loop")).unwrap();
    let _socket = UnixListener::bind(edition.path("odd.xml")).unwrap();
    let run = edition.run("list --format jsonl");
    assert_eq!((run.status, run.objects().len()), (1, 1));
    assert!(run.err.contains("odd.xml:1:1: This is not a regular file."), "{run:?}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let changes = change("2021", "#ae", &"long ".repeat(200)).repeat(300);
    let edition = Edition::new(&[("a.xml", &tei(&changes))]);
    for format in ["table", "jsonl", "json", "csv", "markdown"] {
        let mut list = edition.command(&format!("list --format {format}"));
        let mut child = list.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{format}: {output:?}");
    }
}
