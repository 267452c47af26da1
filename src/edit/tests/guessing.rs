//! A likely fix is made only where it is likely.

use super::*;
use crate::testing::{file, findings, tei};

/// Each entry is a date, with `TODO` after it for a placeholder.
fn list(entries: &[&str]) -> String {
    let change = |entry: &&str| {
        let (when, text) = entry.split_once(' ').unwrap_or((entry, entry));
        format!("<change when='{when}' who='#ae'>{text}</change>")
    };
    tei("", &entries.iter().map(change).collect::<Vec<_>>().join("\n"))
}

#[test]
fn an_entry_that_would_fit_a_year_later_is_not_moved() {
    let xml = list(&["2021-01-08", "2021-12-20", "2021-11-02", "2021-06-01"]);
    assert!(likely_fixes(&xml).edits.is_empty());
    let help = &file(&xml).findings[0].help;
    assert!(help.contains("Move it") && help.contains("fit its place as 2022-01-08"), "{help}");
}

#[test]
fn an_entry_dated_to_the_day_moves_only_from_the_older_end() {
    let appended = list(&["2021-12-20", "2021-11-02", "2021-06-01", "2024-03-04"]);
    let sorted = list(&["2024-03-04", "2021-12-20", "2021-11-02", "2021-06-01"]);
    assert_eq!(likely_fixes(&appended).result(), sorted);
    let within = list(&["2021-12-20", "2021-11-02", "2012-08-01", "2021-06-01", "2021-05-01"]);
    assert!(likely_fixes(&within).edits.is_empty());
}

#[test]
fn placeholders_have_no_say_in_the_direction_and_stay_in_place() {
    let sound = list(&["2010 TODO", "2011 TODO", "2012 TODO", "2021", "2020"]);
    assert!(!findings(&file(&sound)).concat().contains("order"));
    let wrong = list(&["2010 TODO", "2021", "2020", "2019", "2022"]);
    assert_eq!(likely_fixes(&wrong).result(), list(&["2010 TODO", "2022", "2021", "2020", "2019"]));
}

#[test]
fn a_date_with_a_sure_fix_has_its_say_in_the_direction() {
    let xml = list(&["2018-3", "2019-4", "2020-5", "2022", "2021"]);
    let checked = file(&xml);
    let order = checked.findings.iter().find(|finding| finding.rule.name() == "order").unwrap();
    assert!(order.message.contains("oldest first"), "{}", order.message);
}

#[test]
fn a_list_that_could_run_either_way_runs_as_most_others_do() {
    for (other, expected) in [
        (["2001", "2002"], ["2019", "2020", "2021", "2022"]),
        (["2002", "2001"], ["2022", "2021", "2020", "2019"]),
    ] {
        let undecided = list(&["2020", "2022", "2019", "2021"]);
        let files = corpus(&[("a.xml", undecided), ("b.xml", list(&other))]);
        assert_eq!(mend(&files, &up_to(Certainty::Likely)).result(), list(&expected));
    }
}

#[test]
fn a_date_is_taken_from_the_text_only_if_it_holds_just_one() {
    let fixes = |text| likely_fixes(&tei("", &format!("<change who='#ae'>{text}</change>")));
    fixes("Proofread on 2021-03-04").assert_writes("when='2021-03-04'");
    for text in ["Undid 2021-03-04 on 2021-04-05", "The letter of 1870, on 2021-03-04"] {
        assert!(fixes(text).edits.is_empty(), "{text}");
    }
}

#[test]
fn a_list_is_not_sorted_against_the_clear_habit_of_the_others() {
    let edits = |others: [&str; 2], settings: &str| {
        let mut files =
            Vec::from(["b.xml", "c.xml", "d.xml", "e.xml"].map(|name| (name, list(&others))));
        files.push(("a.xml", list(&["2023-07-12", "2020-01-12", "2020-03-01", "2020-05-19"])));
        files.push(("teilog.toml", settings.into()));
        let plan = mend(&corpus(&files), &up_to(Certainty::Likely));
        plan.edits.len()
    };
    assert_eq!(edits(["2002", "2001"], ""), 0);
    assert_eq!(edits(["2001", "2002"], ""), 1);
    assert_eq!(edits(["2002", "2001"], "order = 'oldest-first'"), 5);
}

/// A file with `people` and an entry for each of `who`, beside two in which `#cy` is an encoder.
fn beside_cy(people: &str, who: &[&str]) -> Corpus {
    let change = |who: &&str| format!("<change when='2021' who='{who}'>Encoded</change>");
    let other = tei(&declared("cy", "Cy Example", "encoder"), &change(&"#cy"));
    let people =
        format!("<fileDesc><titleStmt><title>Letter</title>{people}</titleStmt></fileDesc>");
    let own = tei(&people, &who.iter().map(change).collect::<String>());
    corpus(&[("a.xml", &own), ("b.xml", &other), ("c.xml", &other)])
}

fn declared(id: &str, name: &str, role: &str) -> String {
    format!("<respStmt><resp>{role}</resp><name xml:id='{id}'>{name}</name></respStmt>")
}

#[test]
fn a_person_is_not_declared_if_another_has_their_role_and_no_entry() {
    let plan = |role, who| {
        mend(&beside_cy(&declared("una", "Una Quill", role), who), &up_to(Certainty::Likely))
    };
    assert!(plan("encoder", &["#cy"]).edits.is_empty());
    plan("encoder", &["#cy", "#una"]).assert_writes("Cy Example");
    plan("funder", &["#cy"]).assert_writes("Cy Example");
}

#[test]
fn a_person_is_not_declared_a_second_time() {
    let files = beside_cy(&declared("example", "Cy Example", "editor"), &["#cy", "#example"]);
    assert!(mend(&files, &up_to(Certainty::Likely)).edits.is_empty());
    let help = &files.index.files[0].findings[0].help;
    assert!(help.contains("did you mean #example (Cy Example)?"), "{help}");
}

#[test]
fn a_file_does_not_take_the_status_of_its_newest_entry_unasked() {
    let xml = tei("", "<change when='2021' who='#ae' status='draft'>Renamed</change>")
        .replace("<revisionDesc>", "<revisionDesc status='published'>");
    assert_eq!(file(&xml).findings[0].certainty(), Some(Certainty::Choice));
    assert!(likely_fixes(&xml).edits.is_empty());
    let rival = "</change><change when='2021' who='#ae' status='galley'>Set</change>";
    assert_eq!(file(xml.replace("</change>", rival)).findings[0].certainty(), None);
}

#[test]
fn a_stray_sign_is_removed_only_if_the_pointer_then_leads_somewhere() {
    let xml = |who| tei("", &format!("<change when='2021' who='{who}'>Proofread</change>"));
    likely_fixes(&xml("!#ae")).assert_writes("who='#ae'");
    let lost = file(xml("!#nobody"));
    assert!(lost.findings[0].message.contains("stray !"));
    assert_eq!(lost.findings[0].certainty(), None);
}
