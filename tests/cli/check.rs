//! `teilog check`.

use serde_json::json;

use crate::edition::{Edition, change, tei};

fn misdated() -> Edition {
    Edition::new(&[("a.xml", &tei(&format!("  {}", change("2023-7", "#ae", "Città"))))])
}

#[test]
fn text_shows_the_line_and_concise_is_one_line() {
    insta::assert_snapshot!("text", misdated().run("check").out);
    insta::assert_snapshot!("concise", misdated().run("check --format concise").out);
}

#[test]
fn a_json_line_has_every_field() {
    let run = misdated().run("check --format jsonl");
    let fields = ["file", "line", "column", "rule", "severity", "value"];
    assert_eq!(run.fields(&fields), ["a.xml 3 11 date-invalid error 2023-7"]);
    assert!(run.fields(&["message", "help"])[0].contains("when=\"2023-07\""));
    assert_eq!(run.fields(&["fix"]), ["sure"]);
    assert!(run.err.starts_with("Checked 1 file and 1 entry: 1 error. `teilog fix` can mend 1"));
}

#[test]
fn sarif_names_the_rule_and_the_place() {
    let log = misdated().run("check --format sarif .").objects().remove(0);
    let (run, result) = (&log["runs"][0], &log["runs"][0]["results"][0]);
    let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
    assert_eq!(
        [&log["version"], &rule["id"], &result["level"]],
        ["2.1.0", "date-invalid", "error"]
    );
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({
            "artifactLocation": { "uri": "a.xml" },
            "region": { "startLine": 3, "startColumn": 11, "endLine": 3, "endColumn": 24 },
        })
    );
}

#[test]
fn a_value_cannot_break_out_of_an_annotation() {
    let edition = Edition::new(&[("a,%.xml", &tei(&change("x&#10;::error::y", "#ae", "x")))]);
    let out = edition.run("check --format github").out;
    assert!(out.starts_with("::error file=a%2C%25.xml,line=3,col=9,title=date-invalid::"), "{out}");
    assert_eq!(out.lines().count(), 1);
}

#[test]
fn the_summary_counts_by_rule_and_value() {
    let xml = tei(&(change("2022", "#bx", "x") + &change("2021", "#bx", "y")));
    let edition = Edition::new(&[("a.xml", &xml), ("b.xml", &xml)]);
    assert_eq!(
        edition.run("check --summary --format jsonl").objects(),
        [json!({
            "rule": "who-unresolved", "severity": "error", "value": "#bx", "count": 4, "files": 2,
        })]
    );
    assert!(edition.run("check --summary").out.starts_with("who-unresolved: 4 errors in 2 files."));
}

#[test]
fn the_exit_status_follows_fail_on_and_the_output_follows_min_severity() {
    let edition = Edition::new(&[("a.xml", &tei(&change("2021", "AE", "")))]);
    let outcome = |flags| {
        let run = edition.run(&format!("check --format jsonl {flags}"));
        (run.status, run.fields(&["rule"]).join(" "))
    };
    assert_eq!(outcome(""), (0, "text-empty".into()));
    assert_eq!(outcome("--min-severity note"), (0, "text-empty who-not-pointer".into()));
    assert_eq!(outcome("--fail-on warning --min-severity error"), (1, String::new()));
    assert_eq!(outcome("--profile strict"), (1, "text-empty".into()));
}

#[test]
fn the_nearest_configuration_counts_and_a_mistake_in_it_stops_the_run() {
    let edition = Edition::new(&[
        ("letters/a.xml", &tei(&change("2021", "#ae", ""))),
        ("teilog.toml", "\u{feff}[rules]\r\ntext-empty = \"error\"\r\n"),
        ("other.toml", "\nordre = \"consistent\""),
    ]);
    assert_eq!(edition.run("check letters/a.xml").status, 1);
    let said = "other.toml:2: there is no key \"ordre\". Did you mean \"order\"?";
    edition.run("check --config other.toml").assert_refused(said);
}

#[test]
fn oxygen_gets_its_lines_in_order() {
    let edition = Edition::new(&[("a b.xml", &tei(&change("2023-7", "#ae", "Typed")))]);
    let run = edition.run("check --format oxygen");
    let lines: Vec<_> = run.out.lines().collect();
    assert!(
        lines[1].starts_with("SystemID: file:///") && lines[1].ends_with("/a%20b.xml"),
        "{run:?}"
    );
    assert_eq!(
        [lines[0], lines[2], lines[3], lines[4], lines[5]],
        ["Type: E", "Line: 3", "Column: 9", "EndLine: 3", "EndColumn: 22"]
    );
    assert!(lines[6].starts_with("Description: ") && lines.len() == 7 && run.err.is_empty());
}

#[test]
fn the_problem_matcher_of_the_manual_reads_real_output() {
    let page = include_str!("../../docs/editors.md");
    let json = page.split_once("```json").unwrap().1.split_once("```").unwrap().0;
    let task = &serde_json::from_str::<serde_json::Value>(json).unwrap()["tasks"][0];
    let arguments: Vec<_> =
        task["args"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
    let run = Edition::new(&[("a b.xml", &tei(&change("2023-7", "ae", "Typed")))])
        .run(&arguments.join(" "));
    let pattern = &task["problemMatcher"]["pattern"];
    let regex = regex::Regex::new(pattern["regexp"].as_str().unwrap()).unwrap();
    let fields = |found: regex::Captures<'_>| {
        let names = ["file", "line", "column", "severity", "code"];
        names.map(|name| &found[pattern[name].as_u64().unwrap() as usize]).join("|")
    };
    let found: Vec<_> =
        run.out.lines().filter_map(|line| regex.captures(line)).map(fields).collect();
    assert_eq!(found, ["a b.xml|3|9|error|date-invalid", "a b.xml|3|23|warning|who-missing-hash"]);
}
