//! Each rule's own examples, the profiles, the demo and the manual.

use std::fmt::Write;

use crate::config::{Config, Profile};
use crate::history::{Rule, Severity};
use crate::rules::{Given, check_copy, check_edit, check_years, explain, severity};
use crate::testing::{assert_documented, configured, corpus, demo, example_file, file};

fn rules_broken(example: &str, given: &Given) -> Vec<Rule> {
    let findings = match *given {
        Given::Nothing => file(example_file(example)).findings.clone(),
        Given::Config(toml) => configured(toml, example_file(example)).findings.clone(),
        Given::CopyOf(source) => {
            let both = corpus(&[("a.xml", example_file(source)), ("b.xml", example_file(example))]);
            let (source, new) = (&both.index.files[0], &both.index.files[1]);
            let is_copied =
                |&at: &usize| source.entries.iter().any(|entry| entry.text == new.entries[at].text);
            let copied: Vec<_> = (0..new.entries.len()).filter(is_copied).collect();
            check_copy(new, "a.xml", &copied, &both.context)
        }
        Given::CommittedOn(day) => {
            let mut corpus = corpus(&[("a.xml", example_file(example))]);
            corpus.context.today = crate::dates::calendar(day).unwrap().first;
            check_years(&corpus.index.files[0], &[(0, None)], &corpus.context)
        }
        Given::Merged(_) => unreachable!("it needs git, and is tested in tests/cli/git/lost.rs"),
        Given::Before(before) => {
            let (old, new) = (example_file(before), example_file(example));
            let fingerprint = |text: &str| crate::diff::Version::read(text).fingerprint();
            let is_edited = fingerprint(&old) != fingerprint(&new);
            let both = corpus(&[("old.xml", old), ("new.xml", new)]);
            check_edit(&both.index.files[0], &both.index.files[1], is_edited, &both.context)
        }
    };
    findings.iter().map(|finding| finding.rule).collect()
}

#[test]
fn the_wrong_example_breaks_its_rule_and_the_right_one_breaks_none() {
    for &rule in Rule::ALL {
        let explanation = explain(rule);
        assert_eq!(explanation.rule, rule);
        if let Given::Merged(_) = explanation.given {
            continue;
        }
        let wrong = rules_broken(explanation.wrong, &explanation.given);
        assert!(wrong.contains(&rule), "{}: {wrong:?}", rule.name());
        assert_eq!(rules_broken(explanation.right, &explanation.given), [], "{}", rule.name());
    }
}

#[test]
fn the_strict_profile_makes_every_warning_an_error() {
    let strict = Profile::ALL.into_iter().find(|profile| profile.name == "strict");
    let config = Config::of_profile(strict).unwrap();
    for &rule in Rule::ALL {
        let raised = |level: Severity| if level.is_problem() { Severity::Error } else { level };
        assert_eq!(severity(rule, &config), explain(rule).default.map(raised), "{}", rule.name());
    }
}

#[test]
fn the_demo_has_exactly_the_mistakes_that_it_lists() {
    let rows = include_str!("../../../assets/demo/README.md").lines();
    let row =
        |row: &'static str| Some(row.strip_prefix("| `")?.split('`').step_by(2).take(2).collect());
    let mut listed: Vec<Vec<&str>> = rows.filter_map(row).collect();
    let demo = demo();
    let mut found = Vec::new();
    for file in &demo.index.files {
        let problems = file.findings.iter().filter(|finding| finding.severity.is_problem());
        found.extend(problems.map(|finding| vec![file.label.as_str(), finding.rule.name()]));
    }
    listed.sort();
    found.sort();
    assert_eq!(found, listed);
}

#[test]
fn the_manual_has_every_rule_as_the_program_explains_it() {
    let (mut table, mut sections) =
        (String::from("| rule | default | fix | finds |\n|---|---|---|---|\n"), String::new());
    for &rule in Rule::ALL {
        let (name, about) = (rule.name(), explain(rule));
        let fix = about.fix.map_or("", |(certainty, _)| certainty.name().unwrap_or("by name"));
        writeln!(
            table,
            "| [`{name}`](#{name}) | {} | {fix} | {} |",
            about.default_name(),
            about.finds
        )
        .unwrap();
        writeln!(sections, "\n### {name}\n\n{}. {}\n", about.finds, about.detail).unwrap();
        about.fix_in_words().iter().for_each(|fix| writeln!(sections, "{fix}\n").unwrap());
        let before = match about.given {
            Given::Nothing => String::new(),
            Given::Config(toml) => {
                writeln!(sections, "```toml\n{toml}\n```\n").unwrap();
                String::new()
            }
            Given::CopyOf(xml) => format!("<!-- in the file that was copied -->\n{xml}\n"),
            Given::CommittedOn(day) => format!("<!-- committed on {day} -->\n"),
            Given::Merged(what) => format!("<!-- after a merge, where {what} -->\n"),
            Given::Before(xml) => format!("<!-- before the edit -->\n{xml}\n"),
        };
        let (wrong, right) = (about.wrong, about.right);
        writeln!(sections, "```xml\n{before}<!-- wrong -->\n{wrong}\n<!-- right -->\n{right}\n```")
            .unwrap();
    }
    assert_documented("docs/rules.md", &(table + &sections));
}
