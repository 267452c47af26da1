//! Git's authors among the people of the files.

use crate::edition::{Edition, change, document, tei};

fn begun() -> Edition {
    Edition::started(&[("a.xml", &tei(&change("2021-03-01", "#ae", "Transcribed")))])
}

impl Edition {
    fn edit_from(&self, author: &str, mail: &str) {
        self.replace("a.xml", "</p>", " more</p>");
        self.git(&[
            "commit",
            "--all",
            "--message",
            "More",
            "--author",
            &format!("{author} <{mail}>"),
        ]);
    }

    fn suggestions(&self) -> Vec<String> {
        let rows = self.run("list --commits --by contributor --sort who --format jsonl").objects();
        let rows = rows
            .iter()
            .filter(|row| row["maybe"].as_array().is_some_and(|maybe| !maybe.is_empty()));
        rows.map(|row| format!("{} {}", row["name"], row["maybe"]).replace('"', "")).collect()
    }
}

#[test]
fn one_mail_address_suggests_one_person_unless_it_is_plainly_shared() {
    let edition = begun();
    edition.edit_from("Bo Sample", "bo@example.org");
    edition.edit_from("moth", "Bo@example.org");
    for name in ["Cy Model", "Di Pattern", "wren"] {
        edition.edit_from(name, "office@example.org");
    }
    for name in ["ant", "bee", "cat", "dog", "eel"] {
        edition.edit_from(name, "class@example.org");
    }
    assert_eq!(edition.suggestions(), ["Bo Sample [moth]", "moth [Bo Sample]"]);

    let report = edition.run("report --commits -o report.md");
    assert!(report.err.contains("may be the same person as"), "{report:?}");
    assert!(!edition.read("report.md").contains('≈'));
}

#[test]
fn every_command_shows_the_name_of_the_header_in_place_of_the_login() {
    let header = "<editor xml:id='bs'>Sample, Bo</editor><editor xml:id='ae'>Ada Example</editor>";
    let edition = Edition::started(&[(
        "a.xml",
        &document(header, &change("2021-03-01", "#ae", "Begun"), "Dear"),
    )]);
    edition.edit_as("a.xml", "BoSample", "2021-04-01", "Supplied the last word");
    let people = ["Ada Example", "Sample, Bo"];
    assert_eq!(
        edition.run("list --commits --by contributor --format jsonl").fields(&["name"]),
        people
    );
    assert_eq!(edition.run("blame a.xml --summary --format jsonl").fields(&["who"]), people);
    assert_eq!(edition.run("list --commits --who BoSample --format jsonl").objects().len(), 1);
    assert_eq!(edition.run("add --from-commits --role editor").status, 0);
    assert_eq!(edition.run("add a.xml -m Checked --who BoSample --role editor").status, 0);
    let written = edition.read("a.xml");
    assert!(
        written.matches("who='#bs'").count() == 2 && !written.contains("BoSample"),
        "{written}"
    );
}

#[test]
fn shares_set_apart_what_was_imported_and_what_a_script_wrote() {
    let edition = begun();
    edition.edit_as("a.xml", "Bo Sample", "2021-04-01", "One word");
    (0..100).for_each(|number| edition.write(&format!("{number}.txt"), "scan"));
    edition.edit_as("a.xml", "Bo Sample", "2021-05-01", "Script");
    let shares = edition.run("blame a.xml --summary --format jsonl");
    assert_eq!(
        shares.fields(&["who", "words", "imported", "bulk"]),
        ["Ada Example 5 5 0", "Bo Sample 2 0 1"]
    );
    let text = edition.run("blame a.xml --summary").out;
    assert!(
        text.lines().any(|line| line.starts_with("Bo") && line.ends_with("1 (100%)")),
        "{text}"
    );
}

#[test]
fn a_short_subject_gets_the_summary_and_an_unwritable_author_stops_nobody_else() {
    let edition = begun();
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "butlers");
    edition.edit_as("a.xml", "Eve \u{1b}[31m Roe", "2021-05-01", "Supplied the last word");
    let run = edition.run("add --from-commits");
    assert!(run.status == 1 && run.err.contains("Eve"), "{run:?}");
    assert_eq!(
        edition.entries(),
        ["2021-04-01 butlers (1 word changed)", "2021-03-01 Transcribed"]
    );
}

#[test]
fn a_year_old_entry_is_no_slip_where_the_commit_brings_other_old_ones() {
    let first = tei(&change("2021-03-01", "#ae", "Transcribed"));
    for (other_day, findings) in [("2022-06-20", 0), ("2023-04-01", 1)] {
        let edition = Edition::started(&[("a.xml", &first), ("far/b.xml", &first)]);
        for (name, day) in [("a.xml", "2022-03-28"), ("far/b.xml", other_day)] {
            edition.replace(
                name,
                "<revisionDesc>",
                &format!("<revisionDesc>{}", change(day, "#ae", "Collated")),
            );
        }
        edition.commit_as("Ada Example", "2023-04-04", "Collate the pages");
        assert_eq!(edition.run("check a.xml --commits --format jsonl").objects().len(), findings);
    }
}

#[test]
fn during_a_merge_only_ones_own_edit_is_described() {
    let letter = |text: &str| {
        document("<editor xml:id='ae'>Ada Example</editor>", &change("2021", "#ae", "Begun"), text)
    };
    let lines = letter("one\nand\nthen\ntwo\nand\nthen\nthree");
    let edition =
        Edition::started(&[("both.xml", &lines), ("mine.xml", &lines), ("theirs.xml", &lines)]);
    edition.git(&["checkout", "--quiet", "-b", "side"]);
    edition.write("new.xml", &letter("Quite another letter"));
    ["both.xml", "mine.xml", "theirs.xml"]
        .iter()
        .for_each(|name| edition.replace(name, "three", "four five"));
    edition.commit("Theirs");
    edition.git(&["checkout", "--quiet", "main"]);
    ["both.xml", "mine.xml"].iter().for_each(|name| edition.replace(name, "one", "zero"));
    edition.commit("Ours");
    edition.git(&["merge", "--no-commit", "side"]);
    edition.replace("mine.xml", "two", "<num>two</num>");
    assert_eq!(edition.run("add . --describe --who #ae --when 2022").status, 0);
    let new = edition.run("list --since 2022 --format jsonl");
    assert_eq!(new.fields(&["file", "text"]), ["mine.xml 1 num tagged"]);
}
