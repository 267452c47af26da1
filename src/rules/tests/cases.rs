//! Where a rule must speak, where it must keep quiet, and what it advises.

use crate::testing::{configured, file, findings, tei};

/// The findings of entries with these attributes, one a line from line 3.
fn check(toml: &str, attributes: &[&str]) -> Vec<String> {
    findings(&configured(toml, tei("", &changes(attributes))))
}

fn changes(attributes: &[&str]) -> String {
    let change = |(step, attributes)| format!("<change {attributes}>Step {step}</change>\n");
    attributes.iter().enumerate().map(change).collect()
}

fn dated(toml: &str, dates: &str) -> Vec<String> {
    let attributes: Vec<_> = dates.split(' ').map(|date| format!("when='{date}'")).collect();
    check(toml, &attributes.iter().map(String::as_str).collect::<Vec<_>>())
}

#[test]
fn help_gives_the_corrected_value() {
    for (attributes, help) in [
        ("when='2023-7'", "Write when=\"2023-07\"."),
        ("when='03/04/2021'", "Write when=\"2021-03-04\" or when=\"2021-04-03\"."),
        ("when='20224-12-08'", "Did you mean when=\"2024-12-08\" or when=\"2022-12-08\"?"),
        ("when='20210714'", "Write when=\"2021-07-14\"."),
        ("when='0021-07-14'", "Did you mean when=\"2021-07-14\"?"),
        ("when='2021' who='#ea'", "Did you mean #ae (Ada Example)?"),
        ("when='2021' who='ae'", "Write #ae."),
        ("when='2021' stauts='draft'", "Did you mean status?"),
    ] {
        let file = file(tei("", &changes(&[attributes])));
        let helps: Vec<_> = file.findings.iter().map(|finding| finding.help.as_str()).collect();
        assert_eq!(helps, [help]);
    }
}

#[test]
fn a_finding_is_placed_on_the_attribute_at_fault() {
    let place = file(tei("", "<change n='é' when='2023-7'>x</change>")).findings[0].place;
    assert_eq!((place.line, place.column, place.length), (3, 15, 13));
}

#[test]
fn tomorrow_is_not_the_future() {
    assert_eq!(dated("", "2025-06-17 2025-06-16 2025"), ["3 date-future"]);
}

#[test]
fn order_blames_the_fewest_entries() {
    assert_eq!(dated("", "2024 2001 2023 2022 2021"), ["4 order"]);
    assert_eq!(dated("", "2020 2021 2024 2022 2023"), ["2 oldest-first", "5 order"]);
    assert_eq!(dated("order = 'newest-first'", "2020 2021"), ["4 order"]);
    assert!(dated("order = 'oldest-first'", "2020 2021").is_empty());
}

#[test]
fn order_leaves_out_overlaps_faulty_dates_and_unordered_lists() {
    assert!(dated("", "2022 2021-03 2021 2021-02 2020").is_empty());
    assert_eq!(dated("", "2022 2021 20233 2020 2024-1"), ["5 date-future", "7 date-invalid"]);
    let list = changes(&["when='2021'", "when='2023'", "when='2022'"]);
    assert!(
        findings(&file(tei("", &format!("<listChange ordered='false'>{list}</listChange>"))))
            .is_empty()
    );
}

#[test]
fn stages_may_be_bare_labels_and_old() {
    let stages = "<creation><listChange><change/><change when='1870'/></listChange></creation>";
    assert!(findings(&file(tei(stages, ""))).is_empty());
    assert_eq!(
        findings(&configured("describe-stages = true", tei(stages, ""))),
        ["2 text-empty"; 2]
    );
}

#[test]
fn one_cause_gives_one_finding() {
    assert_eq!(check("require = ['when']", &[""]), ["3 attribute-missing"]);
    assert_eq!(check("who-pattern = '^team:'", &["when='2021' who='#x'"]), ["3 who-pattern"]);
    assert_eq!(check("", &["when=''"]), ["3 date-invalid"]);
    let file = file(tei("<p change='#ink'/><p change='#ink'/><p change='#ink'/>", ""));
    assert_eq!(findings(&file), ["2 change-ref-unresolved"]);
    assert!(file.findings[0].message.contains("3 times"));
}

#[test]
fn a_roster_makes_every_unnamed_contributor_an_error() {
    let entries = ["when='2022' who='BX'", "when='2021' who='https://example.org/cy'"];
    assert_eq!(check("", &entries), ["3 who-not-pointer", "4 who-unchecked"]);
    assert_eq!(check("names.BX = 'Bo Example'", &entries), ["4 who-unresolved"]);
}

#[test]
fn a_projects_own_status_is_no_typo() {
    assert!(check("", &["when='2021' status='proofed'"]).is_empty());
    assert_eq!(check("", &["when='2021' status='Draft'"]), ["3 status-typo"]);
    assert!(check("statuses.status = ['Draft']", &["when='2021' status='Draft'"]).is_empty());
}

#[test]
fn any_of_the_newest_entries_may_agree_with_the_files_status() {
    let check = |attributes: &[&str]| {
        let xml = tei("", &changes(attributes));
        findings(&file(xml.replace("<revisionDesc>", "<revisionDesc status='done'>")))
    };
    assert!(check(&["when='2022' status='raw'", "when='2022-05' status='done'"]).is_empty());
    assert!(check(&["when='2023'", "when='2022' status='done'"]).is_empty());
    let stale = check(&["when='2023' status='raw'", "when='2022' status='done'"]);
    assert_eq!(stale, ["2 status-mismatch"]);
}

#[test]
fn the_lim_profile_holds_its_own_conventions() {
    let entries = [
        "when='2022' who='team:AE' docStatus='proofed'",
        "when='2021' who='#ae' metaStatus='finished'",
    ];
    assert_eq!(check("profile = 'lim'", &entries), ["4 who-pattern", "4 status-unknown"]);
}

#[test]
fn a_span_may_end_in_the_future_but_not_in_a_mistyped_year() {
    assert!(check("", &["from='2020' to='2030'"]).is_empty());
    let file = file(tei("", &changes(&["from='2020' to='20222'"])));
    assert_eq!(file.findings[0].message, "\"20222\" is in the future: it means the year 20222.");
}

#[test]
fn entries_that_differ_in_status_or_target_are_no_duplicates() {
    let change = |attribute| format!("<change when='2021' {attribute}>Corrected</change>\n");
    let changes = ["n='1'", "status='draft'", "target='#ae'", "n='2'"].map(change).concat();
    assert_eq!(findings(&file(tei("", &changes))), ["6 entry-duplicate"]);
}

#[test]
fn the_newest_status_allows_for_time_zones() {
    let changes = changes(&[
        "when='2021-03-04T09:00:00-08:00' status='published'",
        "when='2021-03-04T12:00:00+01:00' status='draft'",
    ]);
    let xml = tei("", &changes).replace("<revisionDesc>", "<revisionDesc status='published'>");
    assert!(file(xml).findings.is_empty());
}

#[test]
fn comments_divide_a_list_and_many_moves_are_one_finding() {
    let part = "<change when='2017'>Merged</change><change when='2016'>Typed</change>";
    assert_eq!(findings(&file(tei("", &format!("{part}<!-- next -->{part}")))), [""; 0]);
    assert_eq!(dated("", "2020 2019 2018 2017 2016 2010 2011 2012 2013 2014"), ["9 order"]);
}

#[test]
fn help_says_which_way_an_entry_goes_and_the_times_that_decide() {
    let help = |dates: &[&str]| file(tei("", &changes(dates))).findings[0].help.clone();
    assert!(
        help(&["when='2020'", "when='2016'", "when='2019'", "when='2018'"])
            .starts_with("Move it down, below the entry of 2018 on line 6")
    );
    let times = ["12", "11", "10", "17"].map(|hour| format!("when='2019-05-06T{hour}:00:00'"));
    assert!(
        help(&times.each_ref().map(String::as_str))
            .starts_with("Move it up, above the entry of 2019-05-06 at 12:00:00")
    );
}

#[test]
fn the_status_of_a_part_is_not_the_file_s() {
    let xml = tei("<div xml:id='one'/>", "<change corresp='#one' status='published'/>");
    assert_eq!(
        findings(&file(xml.replace("<revisionDesc>", "<revisionDesc status='draft'>"))),
        [""; 0]
    );
}

#[test]
fn a_placeholder_replaces_a_note_and_leaves_an_error() {
    assert_eq!(check("", &["when='2021' who='XXX'"]), ["3 placeholder"]);
    assert_eq!(check("", &["when='2021' who='#'"]), ["3 who-unresolved", "3 placeholder"]);
}

#[test]
fn entries_without_their_list_are_one_finding() {
    assert_eq!(
        findings(&file(
            "<teiHeader><change when='2021'>a</change><change when='2020'>b</change></teiHeader>"
        )),
        ["1 structure"]
    );
}

#[test]
fn a_list_within_an_entry_is_wrong_for_revisions_and_right_for_stages() {
    let nested =
        "<change when='2020'>a<listChange><change when='2020'>b</change></listChange></change>";
    assert_eq!(findings(&file(tei("", nested))), ["3 structure"]);
    let stages = format!("<creation><listChange>{nested}</listChange></creation>");
    assert_eq!(findings(&file(tei(&stages, ""))), [""; 0]);
    let bare = file(tei("", "<change when='2020'>a<change when='2020'>b</change></change>"));
    assert!(!bare.findings[0].help.contains("listChange"));
}
