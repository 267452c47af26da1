//! The threads that do jobs. There is one for each key, so that jobs never pile up side by side.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use super::messages::News;
use super::past::PastJob;
use super::proposals;
use super::shared::Shared;
use crate::tui::event::Event;
use crate::tui::jobs::{Answer, Job, JobKey, Ticket};
use crate::tui::panes;

pub struct Workers {
    shared: Arc<Shared>,
    news: Sender<News>,
    queues: BTreeMap<JobKey, Sender<(Ticket, Job)>>,
}

impl Workers {
    pub fn new(shared: Arc<Shared>, news: Sender<News>) -> Self {
        Self { shared, news, queues: BTreeMap::new() }
    }

    pub fn start(&mut self, ticket: Ticket, job: Job) {
        let spawn = || {
            let (queue, waiting) = mpsc::channel::<(Ticket, Job)>();
            let (shared, news) = (Arc::clone(&self.shared), self.news.clone());
            std::thread::spawn(move || {
                for (ticket, job) in waiting {
                    let tell = |answer| _ = news.send(Ok(Event::Answered(ticket.clone(), answer)));
                    work(job, &ticket, &shared, &tell);
                }
            });
            queue
        };
        _ = self.queues.entry(job.key()).or_insert_with(spawn).send((ticket, job));
    }
}

/// Does one job, and hands each of its answers to `tell`.
pub fn work(job: Job, ticket: &Ticket, shared: &Shared, tell: &dyn Fn(Answer)) {
    let past = PastJob { shared, ticket, tell };
    match job {
        _ if ticket.is_withdrawn() => {}
        Job::Search { catalogue, words } => {
            if let Some(hits) = catalogue.search(&words, &|| ticket.is_withdrawn()) {
                tell(Answer::Searched { words, hits });
            }
        }
        Job::Propose(intent) => {
            let past = proposals::needs_commits(&intent).then(|| shared.past().ok()).flatten();
            let corpus = &shared.read().corpus;
            tell(Answer::Proposed(proposals::propose(&intent, corpus, past.as_deref())))
        }
        Job::Commits { entries, scope } => {
            if let Err(error) = past.commits(&entries, &scope) {
                tell(Answer::NoCommits(error.to_string()));
            }
        }
        Job::Uncommitted { entries, known } => tell(past.uncommitted(&entries, &known)),
        Job::Preview { of, asks_git } => tell(Answer::Previewed(past.preview(&of, asks_git))),
        Job::Read { request, known, asks_git } => {
            tell(match past.read(&request, known, asks_git) {
                Ok(Ok(content)) => Answer::Read(Arc::new(panes::page(&request, content))),
                Ok(Err(cause)) => Answer::NothingToRead(cause),
                Err(error) => Answer::NothingToRead(error.to_string()),
            })
        }
    }
}
