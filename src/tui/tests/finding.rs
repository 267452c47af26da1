//! `P` and `H`, on the demo's invented past.

use super::past::narrow;

#[test]
fn a_lost_note_is_found_and_brought_back_in_five_keys() {
    let mut session = narrow("P umbrella Enter");
    session.driver.assert_shows("went from letter-05.xml · 2025-07-01");
    session.driver.assert_shows("came into letter-05.xml · 2025-02-04");
    session.press("Enter R Enter");
    assert!(session.text_of("letter-05.xml").contains("umbrella"));
}

#[test]
fn a_search_that_finds_nothing_offers_the_past_and_hands_its_words_on() {
    let mut session = narrow("/ umbrella Enter");
    session.driver.assert_shows("Press P to search the past");
    session.press("P Enter").assert_shows("2 results");
}

#[test]
fn h_stops_only_at_the_revisions_that_changed_the_passage() {
    let mut session = narrow("/ letter-05 Enter B / Okegava Enter H");
    let mut days = Vec::new();
    while !session.driver.screen().contains("first wording") {
        let page = session.driver.state.reading().unwrap().page().unwrap();
        days.push(page.revision().unwrap().commit.as_ref().unwrap().date.first.to_string());
        session.press("[");
    }
    assert_eq!(days, ["2024-11-19", "2024-05-14", "2023-10-10", "2021-01-26"]);
    session.press("] H").assert_shows("all revisions again");
}

#[test]
fn a_search_counts_its_matches_and_stays_in_view_from_revision_to_revision() {
    let mut session = narrow("/ letter-05 Space Proofread Enter D w / mulberries Enter");
    session.driver.assert_shows("mulberries: 1 match");
    for key in ["[", "t", "]"] {
        session.press(key).assert_shows("mulberries in three");
    }
}
