//! The browser on the demo, with its jobs and saves done at once instead of by other threads.

use std::cell::RefCell;
use std::sync::{Arc, RwLock};

use super::{Driver, open};
use crate::config::Options;
use crate::corpus::{Corpus, LiveCorpus, Request};
use crate::files::Progress;
use crate::testing;
use crate::tui::event::{Effect, Event};
use crate::tui::runtime::proposals;
use crate::tui::runtime::workers::{self, SharedCorpus};

pub struct Session {
    pub driver: Driver,
    pub corpus: SharedCorpus,
}

impl Session {
    pub fn new() -> Self {
        let Corpus { roots, context, .. } = testing::demo();
        let options = Options { skip_search: true, ..Options::default() };
        let mut live = LiveCorpus::new(Request { roots, context, options, stdin: None });
        live.open(&Progress::default());
        Self { driver: open(&live.corpus, 80, 24), corpus: Arc::new(RwLock::new(live)) }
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
        while !self.driver.effects.is_empty() {
            let effect = self.driver.effects.remove(0);
            self.perform(effect);
        }
    }

    fn perform(&mut self, effect: Effect) {
        match effect {
            Effect::Start(ticket, job) => {
                let answers = RefCell::new(Vec::new());
                workers::work(job, &ticket, &self.corpus, &|answer| {
                    answers.borrow_mut().push(answer)
                });
                for answer in answers.into_inner() {
                    self.driver.send(Event::Answered(ticket.clone(), answer));
                }
            }
            Effect::Save(proposal) => {
                let mut live = self.corpus.write().unwrap();
                let (notice, undoing) =
                    proposals::save(&proposal, &mut live.corpus.context.overlay);
                live.take_in(proposal.paths().collect(), &Progress::default());
                self.driver.load(&live.corpus);
                if let Some(undoing) = undoing {
                    self.driver.send(Event::Saved(undoing));
                }
                self.driver.send(Event::Notice(notice));
            }
            _ => panic!("only jobs and saves are expected"),
        }
    }
}
