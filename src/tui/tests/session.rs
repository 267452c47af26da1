//! The browser on the demo, with its jobs and saves done at once instead of by other threads.

use super::Driver;
use crate::config::Options;
use crate::corpus::{Corpus, LiveCorpus, Request};
use crate::files::Progress;
use crate::testing;
use crate::tui::event::{Effect, Event};
use crate::tui::runtime::proposals;

pub struct Session {
    pub driver: Driver,
    pub live: LiveCorpus,
    /// The effects that reach outside: the editor, the clipboard and exports.
    pub unperformed: Vec<Effect>,
}

impl Session {
    /// As if the demo had no older versions.
    pub fn new() -> Self {
        Self::open(false, 80, 24)
    }

    pub fn with_past(width: u16, height: u16) -> Self {
        Self::open(true, width, height)
    }

    fn open(has_past: bool, width: u16, height: u16) -> Self {
        let Corpus { roots, context, .. } = testing::demo();
        let options = Options { skip_search: true, ..Options::default() };
        let mut live = LiveCorpus::new(Request { roots, context, options, stdin: None });
        live.open(&Progress::default());
        let driver = Driver::on_corpus(&live.corpus, has_past, width, height);
        let mut session = Self { live, driver, unperformed: Vec::new() };
        session.catch_up();
        session
    }

    pub fn press(&mut self, keys: &str) -> &Driver {
        for key in keys.split(' ') {
            self.driver.press(key);
            self.catch_up();
        }
        &self.driver
    }

    /// Performs all that has been asked for.
    pub fn catch_up(&mut self) {
        self.driver.finish_jobs();
        while !self.driver.effects.is_empty() {
            let effect = self.driver.effects.remove(0);
            self.perform(effect);
            self.driver.finish_jobs();
        }
    }

    fn perform(&mut self, effect: Effect) {
        match effect {
            Effect::Save(proposal) => {
                let live = &mut self.live;
                let (notice, undoing) =
                    proposals::save(&proposal, &mut live.corpus.context.overlay);
                live.take_in(proposal.paths().collect(), &Progress::default());
                self.driver.load(&live.corpus);
                if let Some(undoing) = undoing {
                    self.driver.send(Event::Saved(undoing));
                }
                self.driver.send(Event::Notice(notice));
            }
            other => self.unperformed.push(other),
        }
    }
}
