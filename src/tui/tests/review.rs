//! The Changes view, on the demo's invented past.

use super::past::narrow;
use super::session::Session;
use crate::tui::state::Mode;

const SCRIPT: &str = "d 2025-07 Enter 5";

/// Presses `n` to the end, and gives all that was on the screen on the way.
fn read_to_the_end(session: &mut Session) -> String {
    let mut seen = String::new();
    for _ in 0..200 {
        seen += &session.press("n").screen();
        if seen.contains("That was the last change") {
            return seen;
        }
    }
    panic!("n has no end:\n{}", session.driver.screen());
}

#[test]
fn n_alone_reads_every_file_and_says_how_many_are_left() {
    let mut session = narrow(SCRIPT);
    let seen = read_to_the_end(&mut session);
    for text in ["13 files left", "archive.xml", "umbrella", "the last file"] {
        assert!(seen.contains(text), "no {text} in {seen}");
    }
    session.press("Esc");
    assert!(session.line_under_cursor().contains("team.xml"));
}

#[test]
fn n_shows_every_line_of_a_file_that_is_longer_than_the_screen() {
    let mut session = narrow("d 2019 Enter / letter-01 Enter 5");
    let mut unseen: Vec<String> = {
        let page = session.press("n").state.reading().unwrap().page().unwrap();
        page.lines.iter().map(|line| line.text.to_string()).collect()
    };
    assert!(unseen.len() > 24);
    let seen = session.driver.screen() + &read_to_the_end(&mut session);
    unseen.retain(|line| !seen.contains(line.trim()));
    assert_eq!(unseen, [""; 0]);
}

#[test]
fn a_pattern_opens_only_its_own_changes() {
    let mut session = narrow(&format!("{SCRIPT} / became Enter Esc Enter"));
    assert_eq!(session.driver.state.mode(), Mode::Review);
    let seen = read_to_the_end(&mut session);
    assert!(seen.contains("letter-05.xml") && !seen.contains("umbrella"));
}

#[test]
fn with_no_filter_it_takes_the_newest_week_and_follows_a_save() {
    let mut session = narrow("5");
    session.driver.assert_shows("The newest week with work");
    assert!(!session.driver.screen().contains("team.xml"));
    session.edit_elsewhere("team.xml", "Invented", "Made up");
    session.driver.assert_shows("team.xml");
    assert_eq!(session.press("1").state.mode(), Mode::Timeline);
}

#[test]
fn someone_elses_revision_in_between_is_not_shown() {
    let mut session = narrow("c Kenji Enter d 2023-10..2024-05 Enter / letter-05 Enter 5");
    let seen = read_to_the_end(&mut session);
    assert!(seen.contains("Okegava") && seen.contains("post road") && !seen.contains("scans/"));
}
