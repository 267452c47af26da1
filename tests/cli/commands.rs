//! `rules`, `init`, `completions`, `man` and `--help`.

use crate::edition::{Edition, change, document, tei};

const COMMANDS: [&str; 14] = [
    "find",
    "revert",
    "list",
    "check",
    "diff",
    "blame",
    "report",
    "add",
    "fix",
    "copy-demo",
    "rules",
    "init",
    "completions",
    "man",
];

#[test]
fn a_rule_is_explained_and_a_misspelt_one_is_corrected() {
    let edition = Edition::new(&[]);
    assert!(edition.run("rules").out.contains("\ndate-future            error"));
    let out = edition.run("rules date-future").out;
    assert!(out.contains("Wrong:") && out.contains("Right:"), "{out}");
    edition.run("rules date-futur").assert_refused("Did you mean date-future?");
}

#[test]
fn init_prints_a_configuration_that_leaves_only_real_faults() {
    let changes = [("2020", "AE\"", "a"), ("2021", "team:bx", "b"), ("2023-7", "#ae", "c")];
    let changes = changes.map(|(when, who, text)| change(when, who, text)).concat();
    let xml = tei(&changes).replace("<revisionDesc>", "<revisionDesc status='étape'>");
    let edition = Edition::new(&[("a.xml", &xml)]);
    let rules = || edition.run("check --format jsonl --min-severity note").fields(&["rule"]);
    assert_eq!(rules().len(), 4);
    edition.write("teilog.toml", &edition.run("init").out);
    assert!(edition.read("teilog.toml").contains("order = \"oldest-first\""));
    assert_eq!(rules(), ["date-invalid"]);
}

#[test]
fn every_command_has_examples_a_place_in_the_manual_and_completions() {
    let edition = Edition::new(&[]);
    let (man, bash) = (edition.run("man").out, edition.run("completions bash").out);
    for command in COMMANDS {
        assert!(edition.run(&format!("{command} --help")).out.contains("Examples:"), "{command}");
        assert!(man.contains(&format!(".SH \"TEILOG {}\"", command.to_uppercase())), "{command}");
        assert!(bash.contains(&format!("teilog,{command})")), "{command}");
    }
    assert_eq!(edition.run("--version").out, format!("teilog {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_manual_names_every_flag() {
    let edition = Edition::new(&[]);
    let page = concat!(
        include_str!("../../docs/commands.md"),
        include_str!("../../docs/writing.md"),
        include_str!("../../docs/diff.md"),
        include_str!("../../docs/review.md"),
        include_str!("../../docs/finding.md")
    );
    for command in COMMANDS.into_iter().chain([""]) {
        let help = edition.run(&format!("{command} --help")).out;
        let flags = help
            .lines()
            .filter_map(|line| line.split_whitespace().take(2).find(|word| word.starts_with("--")));
        for flag in flags.filter(|&flag| flag != "--version") {
            assert!(page.contains(&format!("`{flag}")), "the manual lacks {flag}");
        }
    }
}

#[test]
fn the_demo_needs_no_files() {
    let run = Edition::new(&[("teilog.toml", "not read")]).run("check --demo --format concise");
    assert!(run.status == 1 && run.out.contains("14 files and 147 entries"), "{run:?}");
}

#[test]
fn init_turns_on_a_roster_that_names_everybody() {
    let letter = document("", &change("2021", "team:ae", "Typed"), "");
    let edition = Edition::new(&[("a.xml", &letter), ("lists/team.xml", &tei(""))]);
    edition.write("teilog.toml", &edition.run("init").out);
    assert!(edition.run("list").out.contains("Ada Example"));
    edition.replace("a.xml", "team:ae", "team:ax");
    assert_eq!(edition.run("check --format jsonl").fields(&["rule"]), ["who-unresolved"]);
}

#[test]
fn a_folder_that_is_named_like_a_younger_command_is_still_opened() {
    let xml = tei(&change("2023-7", "#ae", "Typed"));
    for name in ["add", "fix", "report", "copy-demo", "diff", "blame"] {
        let edition = Edition::new(&[(&format!("{name}/a.xml"), &xml)]);
        assert!(edition.run(&format!("{name} --who ada")).out.contains("Typed"), "{name}");
        assert!(edition.run("fix --yes").out.contains("Mended 1 finding"), "{name}");
    }
}

#[test]
fn a_pattern_is_expanded_as_no_windows_shell_does() {
    let xml = tei(&change("2023", "#ae", "Typed"));
    let edition = Edition::new(&[("a [1].xml", &xml), ("b.xml", &xml), ("c/d.xml", &xml)]);
    assert_eq!(edition.run("list *.xml --format jsonl").fields(&["file"]), ["a [1].xml", "b.xml"]);
    edition.run("list *.tei").assert_refused("Nothing matches it.");
}
