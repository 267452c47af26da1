//! The rule `date-last-year`.

use chrono::{Local, Months};

use crate::edition::{Edition, change, tei};

const NONE: [&str; 0] = [];

fn letter() -> Edition {
    Edition::started(&[("a.xml", &tei(&change("2019-02-03", "#ae", "Typed")))])
}

impl Edition {
    fn log(&self, day: &str) {
        let entry = format!(
            "<revisionDesc>\n{}",
            change(day, "#ae", &format!("Work of {}", day.get(5..).unwrap()))
        );
        self.replace("a.xml", "<revisionDesc>\n", &entry);
    }

    /// The dates that the rule reports.
    fn wrong_years(&self, flags: &str) -> Vec<String> {
        let run = self.run(&format!("check {flags} --format jsonl"));
        assert_ne!(run.status, 2, "{run:?}");
        let findings = run.fields(&["rule", "value"]).into_iter();
        findings.filter_map(|line| Some(line.strip_prefix("date-last-year ")?.to_owned())).collect()
    }
}

#[test]
fn it_is_found_within_two_weeks_and_only_with_commits() {
    let edition = letter();
    for day in ["2020-12-23", "2020-12-24", "2021-01-07", "2021-01-21", "2021-01-22", "2021-01"] {
        edition.log(day);
    }
    edition.commit_as("Ada Example", "2022-01-07", "Proofread");
    assert_eq!(edition.wrong_years("--commits"), ["2021-01-21", "2021-01-07", "2020-12-24"]);
    assert_eq!(edition.wrong_years("--changed-since HEAD^"), edition.wrong_years("--commits"));
    assert_eq!(edition.wrong_years("--changed-since HEAD"), NONE);
    assert_eq!(edition.wrong_years(""), NONE);
    assert_eq!(
        edition.run("list --commits --format jsonl").out.matches("date-last-year").count(),
        3
    );
    edition.write("teilog.toml", "[rules]\ndate-last-year = 'off'");
    assert_eq!(edition.wrong_years("--commits"), NONE);
}

#[test]
fn the_likely_fix_is_the_year_and_a_mended_entry_is_left_in_peace() {
    let edition = letter();
    edition.log("2021-01-07");
    edition.log("2021-01-10");
    edition.commit_as("Ada Example", "2022-01-07", "Proofread");
    assert!(
        edition.run("check --commits").out.contains("`teilog fix --commits --likely` can mend 1")
    );
    assert!(edition.run("fix --commits").out.starts_with("Mended nothing."));
    let run = edition.run("fix --commits --likely");
    assert!(run.out.starts_with("Mended 1 finding in 1 file: 1 date-last-year."), "{run:?}");
    assert!(edition.read("a.xml").contains("when='2022-01-07'"));
    // The other would then be dated after its own commit.
    assert_eq!(edition.wrong_years("--commits"), ["2021-01-10"]);
}

#[test]
fn making_the_file_proves_nothing_and_a_real_day_is_no_wrong_year() {
    let edition = Edition::started(&[("a.xml", &tei(&change("2020-03-01", "#ae", "Typed")))]);
    edition.edit_as("a.xml", "Ada Example", "2021-05-05", "Proofread");
    edition.log("2021-05-05");
    edition.commit_as("Ada Example", "2022-05-05", "Log it late");
    assert_eq!(edition.wrong_years("--commits"), NONE);
    assert_eq!(edition.wrong_years("--changed-since HEAD^"), NONE);
}

#[test]
fn near_a_real_edit_only_the_very_anniversary_counts() {
    let edition = letter();
    edition.edit_as("a.xml", "Ada Example", "2021-06-11", "Proofread");
    edition.log("2021-06-20");
    edition.log("2021-06-29");
    edition.commit_as("Ada Example", "2022-06-30", "Log it late");
    assert_eq!(edition.wrong_years("--commits"), ["2021-06-29"]);
}

#[test]
fn a_bulk_commit_is_opened_for_it() {
    let edition = letter();
    edition.log("2021-01-07");
    for number in 0..100 {
        edition.write(&format!("{number}.txt"), "");
    }
    edition.commit_as("Ada Example", "2022-01-07", "Run a script");
    assert_eq!(edition.wrong_years("--commits"), ["2021-01-07"]);
    assert!(edition.run("list --commits --problems --format jsonl").out.contains("date-last-year"));
}

#[test]
fn an_entry_that_is_not_committed_is_held_against_today() {
    let edition = letter();
    let day = (Local::now().date_naive() - Months::new(12)).pred_opt().unwrap().to_string();
    edition.log(&day);
    edition.write("new.xml", &edition.read("a.xml").replace("Typed", "Begun"));
    edition.git(&["add", "--all"]);
    for flags in ["--commits", "--staged", "--changed-since HEAD"] {
        assert_eq!(edition.wrong_years(flags), [day.as_str()], "{flags}");
    }
    // Once it is committed, only the day of the commit counts.
    edition.commit_as("Ada Example", "2021-04-01", "Proofread");
    assert_eq!(edition.wrong_years("--commits"), NONE);
}

#[test]
fn it_needs_a_repository() {
    Edition::new(&[("a.xml", &tei(""))]).run("check --commits").assert_refused("git");
}
