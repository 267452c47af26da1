//! The threads that do jobs. There is one for each key, so that jobs never pile up side by side.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, PoisonError, RwLock};

use super::messages::News;
use super::proposals;
use crate::corpus::LiveCorpus;
use crate::git;
use crate::tui::event::Event;
use crate::tui::jobs::{Answer, Job, JobKey, Ticket};

/// The corpus, which the reader alters and the workers only look at.
pub type SharedCorpus = Arc<RwLock<LiveCorpus>>;

pub struct Workers {
    corpus: SharedCorpus,
    news: Sender<News>,
    queues: BTreeMap<JobKey, Sender<(Ticket, Job)>>,
}

impl Workers {
    pub fn new(corpus: SharedCorpus, news: Sender<News>) -> Self {
        Self { corpus, news, queues: BTreeMap::new() }
    }

    pub fn start(&mut self, ticket: Ticket, job: Job) {
        let spawn = || {
            let (queue, waiting) = mpsc::channel::<(Ticket, Job)>();
            let (corpus, news) = (Arc::clone(&self.corpus), self.news.clone());
            std::thread::spawn(move || {
                for (ticket, job) in waiting.iter().filter(|(ticket, _)| !ticket.is_withdrawn()) {
                    let tell = |answer| _ = news.send(Ok(Event::Answered(ticket.clone(), answer)));
                    work(job, &ticket, &corpus, &tell);
                }
            });
            queue
        };
        _ = self.queues.entry(job.key()).or_insert_with(spawn).send((ticket, job));
    }
}

/// Does one job, and hands its answer to `tell`.
pub fn work(job: Job, ticket: &Ticket, corpus: &SharedCorpus, tell: &dyn Fn(Answer)) {
    let live = || corpus.read().unwrap_or_else(PoisonError::into_inner);
    match job {
        Job::Search { catalogue, words } => {
            if let Some(hits) = catalogue.search(&words, &|| ticket.is_withdrawn()) {
                tell(Answer::Searched { words, hits });
            }
        }
        Job::Propose(intent) => tell(Answer::Proposed(proposals::propose(&intent, &live().corpus))),
        Job::Log(file) => {
            let context = live().corpus.context.clone();
            tell(match git::log(file, &context) {
                Ok(log) => Answer::Logged(Arc::new(log)),
                Err(error) => Answer::Failed(error.to_string()),
            });
        }
    }
}
