//! All that needs git, on repositories made for the purpose. This file tests `check --changed-since`.

mod blame;
mod commits;
mod conflicts;
mod describe;
mod diff;
mod digest;
mod find;
mod from_commits;
mod hooks;
mod identity;
mod last_year;
mod lost;
mod manual;
mod people;
mod revert;
mod rows;
mod summaries;
mod unreadable;

use std::fs;

use crate::edition::{Edition, Run, change, document, tei};

const SINCE: &str = "check --changed-since main --format jsonl";

fn history() -> String {
    change("2022", "#ae", "Proofread") + &change("2021", "#ae", "Transcribed")
}

const SHIP: &str = "The ship left the harbour on Monday with nine casks of oil and some lemons.";

/// Ada Example has transcribed `a.xml`, whose text is [`SHIP`].
fn voyage() -> Edition {
    let entry = change("2021-03-01", "Ada Example", "Transcribed");
    Edition::started(&[("a.xml", &document("", &entry, SHIP))])
}

/// The replacement that puts an entry at the top of the history.
fn logging(day: &str, who: &str, text: &str) -> String {
    format!("<revisionDesc>\n{}", change(day, who, text))
}

fn sound() -> Edition {
    Edition::in_git(&[("a.xml", &tei(&history()))])
}

/// Its oldest entry points at nobody.
fn faulty() -> Edition {
    Edition::in_git(&[("a.xml", &tei(&(history() + &change("2020", "#bx", "Scanned"))))])
}

impl Edition {
    fn new_findings(&self) -> Vec<String> {
        let run = self.run(SINCE);
        assert_ne!(run.status, 2, "{run:?}");
        run.fields(&["file", "line", "rule"])
    }

    #[track_caller]
    fn assert_nothing_new(&self) {
        assert_eq!(self.new_findings(), [""; 0]);
    }

    fn add_entry(&self, name: &str, who: &str) {
        let entry = format!("<revisionDesc>\n{}", change("2023", who, "Corrected"));
        self.replace(name, "<revisionDesc>\n", &entry);
    }

    /// Commits everything, as the work of `author` on `day`.
    fn commit_as(&self, author: &str, day: &str, subject: &str) {
        let (author, date) = (format!("{author} <x@example.org>"), format!("{day}T12:00:00Z"));
        self.git(&["add", "--all"]);
        self.git(&[
            "commit",
            "--quiet",
            "--author",
            &author,
            "--date",
            &date,
            "--message",
            subject,
        ]);
    }

    /// A repository that Ada Example started with these files on 2021-03-01.
    fn started(files: &[(&str, &str)]) -> Self {
        let edition = Self::new(files);
        edition.git(&["init", "--quiet", "--initial-branch", "main"]);
        edition.commit_as("Ada Example", "2021-03-01", "Transcribed");
        edition
    }

    /// Puts one more word into the text of a file, and commits that.
    fn edit_as(&self, name: &str, author: &str, day: &str, subject: &str) {
        self.replace(name, "</p>", " more</p>");
        self.commit_as(author, day, subject);
    }

    /// The date and text of each entry, in the order of the files.
    fn entries(&self) -> Vec<String> {
        self.run("list --sort document --format jsonl").fields(&["date", "text"])
    }

    /// Goes to this branch, which is made if need be.
    fn switch_to(&self, branch: &str) {
        if self.try_git(&["switch", "--quiet", branch]).status != 0 {
            self.git(&["switch", "--quiet", "--create", branch]);
        }
    }

    /// Makes these replacements in `a.xml`, and commits them.
    fn revise(&self, author: &str, day: &str, replacements: &[(&str, &str)]) {
        replacements.iter().for_each(|(old, new)| self.replace("a.xml", old, new));
        self.commit_as(author, day, "Revise");
    }

    fn rename(&self, old: &str, new: &str) {
        self.write(new, &self.read(old));
        fs::remove_file(self.path(old)).unwrap();
    }
}

#[test]
fn an_edit_fails_without_a_new_entry_and_passes_with_one() {
    let edition = sound();
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    assert_eq!(edition.new_findings(), ["a.xml 2 change-unlogged"]);
    for format in ["text", "concise", "github", "sarif"] {
        let run = edition.run(&format!("check --changed-since main --format {format}"));
        assert!(run.status == 1 && run.out.contains("no entry was added"), "{run:?}");
    }
    edition.add_entry("a.xml", "#ae");
    edition.assert_nothing_new();
}

#[test]
fn indenting_line_ends_renaming_adding_and_deleting_pass() {
    let other = document("", "<change when='2019'>Begun</change>", "A glossary");
    let edition = Edition::in_git(&[("a.xml", &tei(&history())), ("b.xml", &other)]);
    edition.replace("a.xml", "><", ">\n    <");
    edition.replace("a.xml", "\n", "\r\n");
    edition.assert_nothing_new();
    edition.rename("a.xml", "lettere più/à b.xml");
    fs::remove_file(edition.path("b.xml")).unwrap();
    edition.write("c.xml", &tei(&change("2024", "#ae", "New")));
    edition.assert_nothing_new();
}

#[test]
fn an_edit_does_not_hide_behind_a_rename() {
    let edition = sound();
    edition.rename("a.xml", "b.xml");
    edition.replace("b.xml", "Dear Bo", "Dear Cy");
    assert_eq!(edition.new_findings(), ["b.xml 2 change-unlogged"]);
}

#[test]
fn an_old_fault_stays_quiet_when_it_moves_and_a_second_is_reported() {
    let edition = faulty();
    edition.replace("a.xml", "<teiHeader>", "\n\n<teiHeader>");
    edition.assert_nothing_new();
    edition.rename("a.xml", "b.xml");
    edition.assert_nothing_new();
    edition.add_entry("b.xml", "#bx");
    assert_eq!(edition.new_findings(), ["b.xml 5 who-unresolved"]);
}

#[test]
fn taking_a_person_out_of_a_shared_list_reports_the_untouched_files() {
    let bo = "<person xml:id='bo'><persName>Bo</persName></person>";
    let people = format!("<listPerson xmlns='http://www.tei-c.org/ns/1.0'>{bo}</listPerson>");
    let by = |header, who| document(header, &change("2021", who, "Typed"), "");
    let edition = Edition::in_git(&[
        ("letters/a.xml", &by("<xi:include href='../people.xml'/>", "#bo")),
        ("letters/b.xml", &by("", "../people.xml#bo")),
        ("letters/c.xml", &by("", "team:bo")),
        ("people.xml", &people),
        ("teilog.toml", "people = ['people.xml']"),
    ]);
    edition.assert_nothing_new();
    edition.replace("people.xml", bo, "");
    let run = Run::of(edition.command(SINCE).current_dir(edition.path("letters")));
    let expected = ["a.xml who-unresolved", "b.xml who-unresolved", "c.xml who-unresolved"];
    assert_eq!(run.fields(&["file", "rule"]), expected);
}

#[test]
fn deleting_or_rewording_a_sound_entry_is_reported_and_mending_a_faulty_one_is_not() {
    let edition = faulty();
    edition.replace("a.xml", "#bx", "#ae");
    edition.assert_nothing_new();
    edition.replace("a.xml", "Transcribed", "Typed");
    edition.replace("a.xml", &change("2022", "#ae", "Proofread"), "");
    assert_eq!(edition.new_findings(), ["a.xml 2 history-rewritten", "a.xml 3 history-rewritten"]);
}

#[test]
fn the_comparison_is_with_the_merge_base() {
    let edition = sound();
    edition.git(&["branch", "work"]);
    edition.add_entry("a.xml", "#ae");
    edition.commit("Only on main");
    edition.git(&["switch", "--quiet", "work"]);
    edition.assert_nothing_new();
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    edition.commit("Only on work");
    assert_eq!(edition.new_findings(), ["a.xml 2 change-unlogged"]);
}

#[test]
fn a_crlf_checkout_has_nothing_new_and_the_repository_is_left_alone() {
    let edition = faulty();
    edition.git(&["config", "core.autocrlf", "true"]);
    fs::remove_file(edition.path("a.xml")).unwrap();
    edition.git(&["checkout", "a.xml"]);
    edition.replace("a.xml", "\r\n", "\r\n");
    let index = || fs::read(edition.path(".git/index")).unwrap();
    let before = index();
    edition.assert_nothing_new();
    assert_eq!(index(), before);
}

#[test]
fn each_thing_that_git_cannot_do_has_its_own_message() {
    let edition = Edition::new(&[("a.xml", &tei(&history()))]);
    edition.run(SINCE).assert_refused("is not in a git repository");
    edition.git(&["init", "--quiet", "--initial-branch", "main"]);
    edition.run(SINCE).assert_refused("has no commits yet");
    edition.commit("Start");
    edition
        .run("check --changed-since nope")
        .assert_refused("no branch, tag or commit called \"nope\"");
    edition.run("check --changed-since --output=x").assert_refused("cannot start with -");
    Run::of(edition.command(SINCE).env("PATH", edition.path("nowhere")))
        .assert_refused("git is not installed");

    edition.add_entry("a.xml", "#ae");
    edition.commit("Go on");
    edition.git(&["clone", "--quiet", "--no-local", "--depth", "1", ".", "shallow"]);
    edition.run("check --changed-since HEAD~1 shallow").assert_refused("too shallow");
    edition.run(&format!("{SINCE} a.xml shallow")).assert_refused("not in the same git repository");
}

#[test]
fn an_altered_entry_is_told_what_it_had_and_a_better_pointer_is_no_alteration() {
    let edition = Edition::in_git(&[("a.xml", &tei(&change("2021", "AE", "Typed")))]);
    edition.replace("a.xml", "'AE'", "'#ae'");
    edition.assert_nothing_new();
    edition.replace("a.xml", "when='2021'", "when='2020' n='1'");
    let said = "The entry of 2021 was altered: its date was 2021.";
    assert_eq!(edition.run(SINCE).fields(&["message"]), [said]);
}

#[test]
fn mending_a_break_excuses_the_faults_that_it_hid_and_no_others() {
    let broken = tei(&history()).replace("Dear Bo", "<hi change='#gone'>A & B</hi>");
    let user = tei(&change("2021", "a.xml#bx", "Typed"));
    let edition = Edition::in_git(&[("a.xml", &broken), ("b.xml", &user)]);
    edition.replace("a.xml", "&", "&amp;");
    edition.assert_nothing_new();
    edition.replace("a.xml", "'2021'", "'2021-13'");
    assert_eq!(edition.new_findings(), ["a.xml 4 date-invalid"]);
}

#[test]
fn a_deleted_folder_and_a_file_that_only_this_clone_ignores_are_changes() {
    let xml = tei("<change when='2021' target='scans/'>Scanned</change>");
    let edition = Edition::in_git(&[("a.xml", &xml), ("scans/1.png", "")]);
    fs::remove_dir_all(edition.path("scans")).unwrap();
    edition.write(".git/info/exclude", "b.xml");
    edition.write("b.xml", &tei(&change("2021-13", "#ae", "Typed")));
    assert_eq!(edition.new_findings(), ["a.xml 3 target-unresolved", "b.xml 3 date-invalid"]);
}

#[cfg(unix)]
#[test]
fn an_edit_is_seen_through_a_link() {
    let edition = sound();
    std::os::unix::fs::symlink("a.xml", edition.path("link.xml")).unwrap();
    edition.commit("Link");
    edition.replace("a.xml", "Dear Bo", "Dear Cy");
    assert_eq!(edition.run(&format!("{SINCE} link.xml")).fields(&["rule"]), ["change-unlogged"]);
}
