//! The keys that write, on the demo.

use super::{Driver, open};
use crate::corpus::{Corpus, Progress, Request};
use crate::testing;
use crate::tui::event::{Effect, Event};
use crate::tui::runtime::proposals;

/// The browser, and what the reading thread does for it.
struct Session {
    driver: Driver,
    corpus: Corpus,
}

impl Session {
    fn new() -> Self {
        let corpus = testing::demo();
        Self { driver: open(&corpus, 80, 24), corpus }
    }

    fn press(&mut self, keys: &str) -> &Driver {
        for key in keys.split(' ') {
            self.driver.press(key);
            std::mem::take(&mut self.driver.effects)
                .into_iter()
                .for_each(|effect| self.perform(effect));
        }
        &self.driver
    }

    fn perform(&mut self, effect: Effect) {
        match effect {
            Effect::Propose(intent) => {
                self.driver.send(Event::Proposed(proposals::propose(&intent, &self.corpus)))
            }
            Effect::Save(proposal) => {
                let (notice, undoing) =
                    proposals::save(&proposal, &mut self.corpus.context.overlay);
                let (roots, context) = (self.corpus.roots.clone(), self.corpus.context.clone());
                let mut request =
                    Request { roots, context, options: Default::default(), stdin: None };
                request.options.skip_search = true;
                request.reconfigure().unwrap();
                self.corpus = request.open(&Progress::default());
                self.driver.load(&self.corpus);
                undoing.into_iter().for_each(|undoing| self.driver.send(Event::Saved(undoing)));
                self.driver.send(Event::Notice(notice));
            }
            _ => panic!("only writing is expected"),
        }
    }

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
    session.press("f Enter").assert_shows("Done, in memory");
    assert_eq!(session.errors(), errors - 1);
}

#[test]
fn u_undoes_step_by_step() {
    let mut session = Session::new();
    let checksums = |session: &Session| {
        Vec::from_iter(session.corpus.index.files.iter().map(|file| file.checksum))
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
    session.corpus.context.overlay.put(path, Some(b"<TEI/>".as_slice().into()));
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
