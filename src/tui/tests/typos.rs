//! What a newcomer gets wrong in the browser.

use super::session::Session;
use super::{demo, open};
use crate::testing;

#[test]
fn a_typo_in_a_picker_offers_what_is_near() {
    let mut driver = demo("c Guilia");
    driver.assert_shows("Did you mean");
    driver.press("Enter");
    driver.assert_shows("contributor: Giulia");
    demo("c zzzz").assert_shows("Nothing matches.");
}

#[test]
fn an_empty_view_says_what_is_near() {
    demo("/ porofread").assert_shows("\"proofread\"?");
}

#[test]
fn the_dates_picker_and_the_form_take_words() {
    demo("d last Space year Enter").assert_shows("dates: 2025");
    let mut session = Session::new();
    session
        .press("a x Tab Ctrl-U a Tab Ctrl-U yesterday Tab Tab Tab x Enter")
        .assert_shows("2025-12-31");
}

#[test]
fn search_in_problems_finds_a_rule_and_enter_opens_its_entries() {
    assert_eq!(demo("4 / order").rows(), 1);
    let mut driver = demo("4 / date-invalid Enter");
    assert!(driver.rows() > 0 && !driver.screen().contains("who-"), "{}", driver.screen());
    driver.press("g Enter");
    assert!(driver.rows() > 0, "{}", driver.screen());
}

#[test]
fn a_mostly_empty_column_gives_way_unless_it_is_asked_for() {
    let has_status = |width, keys| {
        let mut driver = open(&testing::demo(), width, 24);
        driver.press(keys);
        driver.screen().lines().any(|line| line.contains("Change") && line.contains("Status"))
    };
    assert!(!has_status(80, "g"));
    assert!(has_status(80, "s s") && has_status(120, "g"));
}
