//! What a newcomer gets wrong, and what teilog says then.

use crate::edition::{Edition, Run, change, tei};

fn edition() -> Edition {
    let run = change("2021-03-04", "#ae", "Tagged the names of all people, places and ships");
    let draft = "<change when='2019' who='Ada B. Example' status='draft'>Transcribed</change>";
    let published =
        tei(&(run.clone() + draft)).replace("<revisionDesc>", "<revisionDesc status='published'>");
    Edition::new(&[
        ("practice/letters/to-the-harbour-master.xml", &published),
        ("practice/diaries/first.xml", &tei(&run)),
    ])
}

#[test]
fn a_filter_that_leaves_nothing_says_why_and_what_is_near() {
    let edition = edition();
    for (filter, advice) in [
        ("--who Exmaple", "Did you mean \"Ada Example\" or \"Ada B. Example\"?"),
        (
            "--status drafr",
            "Did you mean \"draft\"? For the status of a whole file, use --file-status",
        ),
        ("--status published", "use --file-status published"),
        ("--file-status draft", "use --status draft"),
        ("--status final", "Try \"draft\"."),
        ("--type fix", "These files give no type at all."),
        ("--since 2022", "The entries date from 2019 to 2021-03-04."),
        ("--search shpis", "Did you mean \"ships\"?"),
        (
            "--status draft --since 2020",
            "entry status: draft (1 entry); dates: since 2020 (2 entries)",
        ),
    ] {
        let run = edition.run(&format!("list {filter}"));
        assert_eq!((run.status, &*run.out), (0, ""), "{filter}");
        assert!(run.err.contains(advice), "{filter}: {}", run.err);
    }
    assert!(edition.run("list --by file --status draft").err.contains("use --file-status"));
    assert_eq!(edition.run("list --who Exmaple --format jsonl").err, "");
}

#[test]
fn a_wrong_path_or_flag_points_to_the_right_one() {
    let edition = edition();
    edition.run("list pratice").assert_refused("Did you mean practice?");
    edition.run("check pratice/diarys/first").assert_refused("first.xml?");
    edition.run("lsit").assert_refused("teilog list");
    for (arguments, tip) in [
        ("list --author ada", "use --who"),
        ("--author=ada", "use --who"),
        ("report --year 2021", "--since 2021 --until 2021"),
        ("add --date 2021", "use --when"),
        ("list --since last year", "\"last month\""),
    ] {
        let run = edition.run(arguments);
        assert!(run.status == 2 && run.err.contains(tip), "{arguments}: {}", run.err);
    }
    assert!(!edition.run("check --author ada").err.contains("--who"));
}

#[test]
fn the_flags_take_dates_in_words() {
    let rows = |filter| edition().run(&format!("list --format jsonl {filter}")).objects().len();
    assert_eq!(rows("--since 9000-years-ago"), 3);
    assert_eq!(rows("--until 9000-years-ago"), 0);
}

#[test]
fn a_narrow_table_keeps_what_matters() {
    let edition = edition();
    let table =
        |arguments, columns| Run::of(edition.command(arguments).env("COLUMNS", columns)).out;
    let files = table("list --by file", "80").replace('\\', "/");
    for kept in ["published", "letters/to-the-harbour-master.xml", "diaries/first.xml"] {
        assert!(files.contains(kept), "{files}");
    }
    assert!(files.lines().all(|line| line.chars().count() <= 80), "{files}");
    assert!(!table("list", "80").contains("Status") && table("list", "120").contains("Status"));
}

#[test]
fn the_report_starts_with_the_latest_year_and_names_files_and_namesakes() {
    let edition = edition();
    assert!(edition.run("report -o r.md").err.contains("may be the same person as Ada B. Example"));
    let page = edition.read("r.md");
    for part in ["| Total | 2021 | 2019 |", "2 files (first.xml, to-the-harbour-master.xml)"] {
        assert!(page.contains(part), "{page}");
    }
}
