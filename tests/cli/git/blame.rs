//! `teilog blame`.

use crate::edition::{Edition, document};

const FIRST: &str = "<p>The steamer leaves tonight for Alexandria</p>";
const SECOND: &str = "<p>Tell Teresa about the mulberries and the gate</p>";

fn letter(body: &str) -> String {
    document("", "", "").replace("<p></p>", body)
}

/// Cy Example wrote all of it.
fn started() -> Edition {
    Edition::in_git(&[("a.xml", &letter(&format!("\n{FIRST}\n\n\n\n{SECOND}\n")))])
}

impl Edition {
    fn reword_as(&self, author: &str, old: &str, new: &str) {
        self.replace("a.xml", old, new);
        self.commit_as(author, "2022-06-01", &format!("By {author}"));
    }

    /// The rows that are not Cy Example's.
    fn written_by_others(&self, arguments: &str) -> Vec<String> {
        let run = self.run(&format!("blame {arguments} --format jsonl"));
        assert!(run.status == 0 && run.out.contains("steamer"), "{run:?}");
        let mut rows = run.fields(&["who", "text"]);
        rows.retain(|row| !row.starts_with("Cy Example"));
        rows
    }
}

#[test]
fn a_word_keeps_its_commit_through_indenting_tagging_and_punctuation() {
    let edition = started();
    edition.reword_as("Indenter", "leaves tonight", "leaves\n      tonight");
    edition.reword_as("Tagger", "Teresa", "<persName>Tere<lb break='no'/>sa</persName>");
    edition.reword_as("Pointer", "Alexandria", "Alexandria.");
    edition.reword_as("Corrector", "gate", "door");
    let expected = ["Pointer .", "Tagger <persName>", "Tagger <lb break=\"no\">", "Corrector door"];
    assert_eq!(edition.written_by_others("a.xml"), expected);
}

#[test]
fn a_tag_belongs_to_whoever_last_changed_its_attributes() {
    let edition = started();
    edition.reword_as("Tagger", "Teresa", "<persName>Teresa</persName>");
    edition.reword_as("Linker", "<persName>", "<persName ref='#t'>");
    assert_eq!(edition.written_by_others("a.xml"), ["Linker <persName ref=\"#t\">"]);
    assert_eq!(edition.written_by_others("a.xml --at HEAD~"), ["Tagger <persName>"]);
}

#[test]
fn a_word_keeps_its_commit_through_a_move_and_a_rename() {
    let edition = started();
    edition.write("a.xml", &letter(&format!("\n{SECOND}\n\n\n\n{FIRST}\n")));
    edition.commit_as("Mover", "2022-06-01", "Move");
    edition.git(&["mv", "a.xml", "b.xml"]);
    edition.commit_as("Renamer", "2022-06-02", "Rename");
    assert_eq!(edition.written_by_others("b.xml"), [""; 0]);
}

#[test]
fn a_merge_takes_no_word_from_either_side() {
    for name in ["a.xml", "renamed.xml"] {
        let edition = started();
        edition.git(&["switch", "--quiet", "--create", "side"]);
        edition.reword_as("Side", "gate", "door");
        edition.git(&["switch", "--quiet", "main"]);
        edition.replace("a.xml", "tonight", "tomorrow");
        std::fs::rename(edition.path("a.xml"), edition.path(name)).unwrap();
        edition.commit_as("Main", "2022-06-02", "Main");
        edition.git(&["merge", "--quiet", "--no-commit", "side"]);
        edition.commit_as("Merger", "2022-06-03", "Merge");
        assert_eq!(edition.written_by_others(name), ["Main tomorrow", "Side door"], "{name}");
        let subjects = edition.run("list --kind commit --format jsonl").fields(&["text"]);
        assert!(subjects.len() == 3 && !subjects.contains(&"Merge".to_owned()), "{subjects:?}");
    }
}

#[test]
fn a_word_keeps_its_commit_through_a_malformed_or_empty_version() {
    let whole = started().read("a.xml");
    for broken in
        [whole.replace("</p>", ""), whole.split_once("Tell").unwrap().0.to_owned(), String::new()]
    {
        let edition = started();
        edition.write("a.xml", &broken);
        edition.commit_as("Breaker", "2022-06-01", "Break");
        edition.write("a.xml", &whole.replace("gate", "door"));
        edition.commit_as("Mender", "2022-06-02", "Mend");
        assert_eq!(edition.written_by_others("a.xml"), ["Mender door"], "{broken}");
    }
}

#[test]
fn what_is_not_committed_has_no_commit_and_the_shares_add_up() {
    let edition = started();
    edition.replace("a.xml", "gate", "garden door");
    let rows = edition.run("blame a.xml --format jsonl").fields(&["commit", "text", "where"]);
    assert_eq!(rows.last().unwrap(), "null garden door p 2");
    let shares = ["Cy Example 13 7", "(not committed) 2 0"];
    assert_eq!(
        edition.run("blame . --summary --format jsonl").fields(&["who", "words", "tags"]),
        shares
    );
    edition.run("blame .").assert_refused("give --summary");
}

#[test]
fn an_unknown_file_and_a_shallow_clone_say_what_cannot_be_known() {
    let edition = started();
    edition.reword_as("Corrector", "gate", "door");
    edition.clone_with(&["--depth=1"]);
    let run = edition.run("blame clone/a.xml");
    assert!(
        run.err.contains("shallow")
            && run.out.contains("or earlier")
            && !run.out.contains("Corrector"),
        "{run:?}"
    );

    edition.write("new.xml", &letter("<p>Something else</p>"));
    let run = edition.run("blame new.xml");
    assert!(run.status == 0 && run.err.contains("git does not know this file"), "{run:?}");
}

#[test]
fn text_from_a_file_or_a_commit_stays_text() {
    let edition = started();
    edition.replace("a.xml", "gate", "&lt;script>\u{9b}31m");
    edition.commit_as("Bo \u{1b}[2J Example", "2022-06-01", "\"><script>");
    assert!(!edition.run("blame a.xml").out.contains(['\u{1b}', '\u{9b}']));
    assert_eq!(edition.run("blame a.xml -o a.html").status, 0);
    assert!(
        edition.read("a.html").contains("script") && !edition.read("a.html").contains("<script")
    );
}

#[test]
fn two_spellings_of_an_author_are_one_person() {
    let edition = started();
    edition.reword_as("cy example", "gate", "door");
    assert_eq!(
        edition.run("blame a.xml --summary --format jsonl").fields(&["who", "words"]),
        ["Cy Example 14"]
    );
}

#[test]
fn the_words_of_the_first_commit_are_not_passed_off_as_its_work() {
    let edition = started();
    edition.reword_as("Corrector", "gate", "door");
    let all: usize =
        edition.run("blame a.xml --summary --format jsonl").fields(&["words"])[0].parse().unwrap();
    let out = edition.run("blame a.xml").out;
    assert!(out.contains(&format!("{all} words came with a file's first commit")), "{out}");
}

#[test]
fn the_sign_between_two_readings_has_no_row_of_its_own() {
    let edition = started();
    let readings = "<subst><del>gate</del><add><hi>door</hi></add></subst>";
    edition.reword_as("Corrector", "gate", readings);
    edition.reword_as("Tagger", "<hi>", "<hi rend='above'>");
    let out = edition.run("blame a.xml").out;
    assert!(out.contains("│ |door") && !out.contains("│ |\n"), "{out}");
}
