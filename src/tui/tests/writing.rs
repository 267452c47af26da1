//! The keys that write, on the demo.

use super::Driver;
use super::session::Session;

impl Session {
    fn errors(&self) -> usize {
        self.driver.state.catalogue.tally.errors
    }
}

#[test]
fn f_shows_the_lines_and_writes_them_only_on_enter() {
    let mut session = Session::new();
    let errors = session.errors();
    session.press("f").assert_shows("when=\"2024-");
    session.press("Esc");
    assert_eq!(session.errors(), errors);
    session
        .press("f Enter")
        .assert_shows("Mended 1 finding in 1 file. The demo changes only in memory.");
    assert_eq!(session.errors(), errors - 1);
}

#[test]
fn u_undoes_step_by_step() {
    let mut session = Session::new();
    let checksums = |session: &Session| {
        Vec::from_iter(session.live.corpus.index.files.iter().map(|file| file.checksum))
    };
    let before = checksums(&session);
    assert_eq!(session.press("f Enter a Proofread Tab giulia Enter Enter").entries(), 148);
    assert_eq!(session.press("u").entries(), 147);
    assert_ne!(checksums(&session), before);
    session.press("u");
    assert_eq!(checksums(&session), before);
    session.press("u").assert_shows("nothing to undo");
}

#[test]
fn u_leaves_a_file_that_has_changed_since() {
    let mut session = Session::new();
    let path = session.driver.state.selected_file().unwrap().path.clone();
    session.press("f Enter");
    session.live.corpus.context.overlay.put(path, Some(b"<TEI/>".as_slice().into()));
    session.press("u").assert_shows("has changed since");
}

#[test]
fn a_refused_entry_keeps_what_was_typed() {
    let mut session = Session::new();
    let driver = session.press("a Proofread Tab Zed Space Nobody Enter");
    driver.assert_shows("does not declare Zed Nobody");
    driver.assert_shows("Proofread");
    session.press("maps Enter").assert_shows("<resp>maps</resp>");
}

#[test]
fn m_merges_two_names_and_i_ignores_a_value() {
    let mut session = Session::new();
    let (people, errors) = (session.press("2").rows(), session.errors());
    session.press("m giulia Enter").assert_shows("roster = \"partial\"");
    assert_eq!(session.press("Enter").rows(), people - 1);
    assert_eq!(session.press("u").rows(), people);
    session.press("4 Down i Enter");
    assert_eq!(session.errors(), errors - 1);
}

#[test]
fn the_form_follows_the_clock() {
    let mut driver = Driver::new(80, 24, crate::testing::today());
    driver.load(&crate::testing::demo());
    driver.send(crate::tui::event::Event::NewDay(crate::dates::Day::new(2031, 2, 3).unwrap()));
    driver.press("a");
    assert!(driver.terminal.backend().to_string().contains("2031-02-03"));
}

#[test]
fn a_preview_marks_the_very_characters_that_change() {
    let driver = Session::new().press("f").terminal.backend().buffer().content.clone();
    let marked =
        driver.iter().filter(|cell| cell.modifier.contains(ratatui::style::Modifier::REVERSED));
    assert_eq!(String::from_iter(marked.map(|cell| cell.symbol())), "4");
}

#[test]
fn enter_alone_never_removes_a_credit() {
    let lost = crate::testing::tei("", "<change when='2021' who='#nobody'>Begun</change>");
    let mut driver = super::open(&crate::testing::corpus(&[("a.xml", lost)]), 80, 24);
    driver.press("f Enter");
    driver.assert_shows("Type who is meant");
    assert!(driver.effects.is_empty());
    driver.press("Down Enter");
    assert_eq!(driver.effects.len(), 1);
}
