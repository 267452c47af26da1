//! `work-lost`.

use std::collections::BTreeSet;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{logging, voyage};
use crate::edition::{Edition, change, document};

const TOP: &str = "<revisionDesc>\n";

impl Edition {
    fn losses(&self, flags: &str) -> Vec<String> {
        let run = self.run(&format!("check {flags} --format jsonl"));
        assert_ne!(run.status, 2, "{run:?}");
        let all = run.fields(&["rule", "file", "value"]);
        all.iter().filter_map(|it| Some(it.strip_prefix("work-lost ")?.to_owned())).collect()
    }

    fn short_head(&self) -> String {
        self.git(&["rev-parse", "HEAD"]).chars().take(10).collect()
    }
}

/// Bo has corrected the day on a branch and Cy the number on main. The merge keeps Cy's file whole.
fn merging_one_side() -> Edition {
    let edition = voyage();
    edition.switch_to("bo");
    let entry = logging("2021-04-01", "Bo Fenn", "Corrected the day");
    edition.revise("Bo Fenn", "2021-04-01", &[("Monday", "Tuesday"), (TOP, &entry)]);
    edition.switch_to("main");
    edition.revise("Cy Marsh", "2021-05-01", &[("nine", "ten")]);
    edition.git(&["merge", "--quiet", "--no-commit", "--strategy", "ours", "bo"]);
    edition
}

#[test]
fn a_merge_that_drops_an_edit_is_reported_before_and_after_it_is_committed() {
    let edition = merging_one_side();
    assert_eq!(edition.losses("--staged"), ["a.xml null"]);
    edition.commit_as("Cy Marsh", "2021-06-01", "Merge");
    let expected = [format!("a.xml {}", edition.short_head())];
    assert_eq!(edition.losses("--commits"), expected);
    assert_eq!(edition.losses("--changed-since HEAD~1"), expected);
    assert_eq!(edition.losses("--changed-since HEAD"), [""; 0]);
    assert_eq!(edition.losses(""), [""; 0]);
}

#[test]
fn the_edit_comes_back_with_its_entry_but_only_when_the_rule_is_named() {
    let edition = merging_one_side();
    edition.commit_as("Cy Marsh", "2021-06-01", "Merge");
    edition.revise("Di Roe", "2021-07-01", &[("lemons", "figs")]);
    edition.run("fix --commits --likely");
    assert!(edition.read("a.xml").contains("Monday"));
    assert_eq!(edition.run("fix --commits --rule work-lost").status, 0);
    let mended = edition.read("a.xml");
    for wanted in ["Tuesday with ten casks", "figs", "Corrected the day"] {
        assert!(mended.contains(wanted), "{mended}");
    }
    edition.run("fix --commits --rule work-lost");
    assert_eq!(edition.read("a.xml"), mended);
    assert_eq!(edition.losses("--commits"), [""; 0]);
}

#[test]
fn a_merge_that_keeps_both_versions_of_a_passage_loses_nothing() {
    let edition = voyage();
    edition.revise("Ada Example", "2021-03-02", &[("</p>", "</p>\n<p>Signed by the mate</p>")]);
    edition.switch_to("bo");
    edition.revise("Bo Fenn", "2021-04-01", &[("<p>Signed", "<p n=\"2\">Signed")]);
    edition.switch_to("main");
    let both = "<p n=\"2\">Signed by the first mate, Eve</p>\n<p>Signed";
    edition.revise("Cy Marsh", "2021-05-01", &[("<p>Signed", both)]);
    edition.git(&["merge", "--quiet", "--strategy", "ours", "--message", "Merge", "bo"]);
    assert_eq!(edition.losses("--commits"), [""; 0]);
}

#[test]
fn an_edit_is_not_lost_once_its_neighbours_or_its_element_are_others() {
    for (edit, later) in [
        (("the harbour", "the north harbour"), ("the harbour", "the north quay")),
        (("harbour", "haven"), ("the harbour on", "an old harbour at dusk on")),
        (("lemons.", "lemons. Figs"), (super::SHIP, "")),
        (("<hi>", "<hi rend=\"red\">"), ("<hi>oil</hi>", "<term>oil</term>")),
    ] {
        let edition = voyage();
        if edit.0 == "<hi>" {
            edition.revise("Ada Example", "2021-03-02", &[("oil", "<hi>oil</hi>")]);
        }
        edition.switch_to("bo");
        edition.revise("Bo Fenn", "2021-04-01", &[edit]);
        edition.switch_to("main");
        edition.revise("Cy Marsh", "2021-05-01", &[("</p>", "</p><p>Signed by the mate</p>")]);
        edition.git(&["merge", "--quiet", "--strategy", "ours", "--message", "Merge", "bo"]);
        assert_eq!(edition.losses("--commits").len(), 1, "{edit:?}");
        edition.revise("Di Roe", "2021-07-01", &[later]);
        assert_eq!(edition.losses("--commits"), [""; 0], "{edit:?}");
    }
}

#[test]
fn it_is_said_if_only_a_part_of_an_edit_comes_back() {
    let edition = voyage();
    edition.switch_to("bo");
    edition.revise("Bo Fenn", "2021-04-01", &[("Monday", "Tuesday"), ("lemons", "limes")]);
    edition.switch_to("main");
    edition.revise("Cy Marsh", "2021-05-01", &[("nine", "ten")]);
    edition.git(&["merge", "--quiet", "--strategy", "ours", "--message", "Merge", "bo"]);
    edition.revise("Di Roe", "2021-07-01", &[("lemons", "figs")]);
    let run = edition.run("fix --commits --rule work-lost");
    assert!(run.status == 0 && run.err.contains("has overtaken 1 change"), "{run:?}");
    assert!(edition.read("a.xml").contains("Tuesday with ten casks of oil and some figs"));
}

#[test]
fn only_a_subject_that_takes_something_back_excuses_a_loss() {
    for (subject, losses) in [("Restore our reading", 0), ("Merge the new restorations", 1)] {
        let edition = merging_one_side();
        edition.commit_as("Cy Marsh", "2021-06-01", subject);
        assert_eq!(edition.losses("--commits").len(), losses, "{subject}");
    }
}

#[test]
fn a_merge_whose_versions_cannot_be_read_does_not_pass_as_fine() {
    let edition = merging_one_side();
    edition.commit_as("Cy Marsh", "2021-06-01", "Merge");
    edition.lose("bo:a.xml");
    for (flags, status) in [("--commits", 1), ("--changed-since HEAD~1", 0)] {
        let run = edition.run(&format!("check {flags}"));
        assert!(
            run.status == status && run.err.contains("may have been missed in 1 file"),
            "{run:?}"
        );
    }
}

/// What becomes of Bo's logged correction in one file of a generated history.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Kept,
    DroppedByMerge,
    OldCopy,
    Reverted,
    UndoneWithEntryKept,
    WithdrawnByBo,
    OldCopyThenMadeAgain,
    OldCopyThenRewritten,
}

const FATES: [Fate; 8] = [
    Fate::Kept,
    Fate::DroppedByMerge,
    Fate::OldCopy,
    Fate::Reverted,
    Fate::UndoneWithEntryKept,
    Fate::WithdrawnByBo,
    Fate::OldCopyThenMadeAgain,
    Fate::OldCopyThenRewritten,
];

/// A file of paragraphs with four words each, in which every word occurs once.
struct Planted {
    name: String,
    fate: Fate,
    /// The words that Bo corrects, that Cy corrects meanwhile, and that Di corrects later.
    words: [String; 3],
}

impl Planted {
    fn new(number: usize, random: &mut TestRng) -> Self {
        let first = random.next_u32() as usize;
        let words = [0, 1, 2]
            .map(|step| format!("w{number}p{}n{}x", (first + step) % 3, random.next_u32() % 4));
        let fate = FATES.get(number).copied();
        let fate = fate.unwrap_or_else(|| FATES[random.next_u32() as usize % FATES.len()]);
        Self { name: format!("{number}.xml"), fate, words }
    }

    fn first_version(number: usize) -> String {
        let paragraph =
            |at| Vec::from_iter((0..4).map(|word| format!("w{number}p{at}n{word}x"))).join(" ");
        let entry = change("2021-03-01", "Ada Example", "Transcribed");
        document("", &entry, &[0, 1, 2].map(paragraph).join("</p>\n<p>"))
    }
}

#[test]
fn exactly_the_planted_losses_are_found_among_reverts_and_later_edits() {
    for seed in 1..=3 {
        let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        let files = Vec::from_iter((0..20).map(|number| Planted::new(number, &mut random)));
        let texts = Vec::from_iter((0..files.len()).map(Planted::first_version));
        let edition = Edition::started(&Vec::from_iter(
            files.iter().zip(&texts).map(|(file, text)| (file.name.as_str(), text.as_str())),
        ));
        let planted = play_out(&edition, &files);
        assert_eq!(BTreeSet::from_iter(edition.losses("--commits")), planted, "seed {seed}");
    }
}

/// Commits the fate of each file, and gives the findings that are due.
fn play_out(edition: &Edition, files: &[Planted]) -> BTreeSet<String> {
    let with = |fates: &'static [Fate]| files.iter().filter(|file| fates.contains(&file.fate));
    let entry = logging("2021-04-01", "Bo Fenn", "Corrected");
    let undo = |file: &Planted| edition.replace(&file.name, "corrected", &file.words[0]);
    let wipe = |file: &Planted| {
        undo(file);
        edition.replace(&file.name, &entry, TOP);
    };
    let mut due = BTreeSet::new();
    let mut expect = |fates| {
        due.extend(with(fates).map(|file| format!("{} {}", file.name, edition.short_head())));
    };

    edition.switch_to("bo");
    for file in files {
        edition.replace(&file.name, &file.words[0], "corrected");
        edition.replace(&file.name, TOP, &entry);
    }
    edition.commit_as("Bo Fenn", "2021-04-01", "Correct");
    let by_bo = Vec::from_iter(files.iter().map(|file| edition.read(&file.name)));
    edition.switch_to("main");
    files.iter().for_each(|file| edition.replace(&file.name, &file.words[1], "meanwhile"));
    edition.commit_as("Cy Marsh", "2021-04-02", "Correct");

    edition.git(&["merge", "--quiet", "--no-commit", "--strategy", "ours", "bo"]);
    for (file, text) in files.iter().zip(by_bo).filter(|(it, _)| it.fate != Fate::DroppedByMerge) {
        edition.write(&file.name, &text.replace(&file.words[1], "meanwhile"));
    }
    edition.commit_as("Cy Marsh", "2021-05-01", "Merge");
    expect(&[Fate::DroppedByMerge]);

    with(&[Fate::OldCopy, Fate::OldCopyThenMadeAgain, Fate::OldCopyThenRewritten]).for_each(wipe);
    with(&[Fate::UndoneWithEntryKept]).for_each(undo);
    edition.commit_as("Cy Marsh", "2021-06-01", "Update");
    expect(&[Fate::OldCopy]);
    with(&[Fate::Reverted]).for_each(wipe);
    edition.commit_as("Cy Marsh", "2021-06-02", "Revert the corrections");
    with(&[Fate::WithdrawnByBo]).for_each(wipe);
    edition.commit_as("Bo Fenn", "2021-06-03", "Update");

    with(&[Fate::OldCopyThenMadeAgain])
        .for_each(|file| edition.replace(&file.name, &file.words[0], "corrected"));
    with(&[Fate::OldCopyThenRewritten])
        .for_each(|file| edition.replace(&file.name, &file.words[0], "rewritten"));
    files.iter().for_each(|file| edition.replace(&file.name, &file.words[2], "later"));
    edition.commit_as("Di Roe", "2021-07-01", "Go on");
    due
}
