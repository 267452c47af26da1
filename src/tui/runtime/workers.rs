//! The threads that do jobs. There is one for each key, so that jobs never pile up side by side.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use super::messages::News;
use super::past::PastJob;
use super::proposals;
use super::snapshot::{Snapshot, Snapshots};
use crate::revisions::trail;
use crate::tui::event::Event;
use crate::tui::jobs::{Answer, Job};
use crate::tui::panes;
use crate::tui::state::{JobKey, Ticket};

pub struct Workers {
    snapshots: Arc<Snapshots>,
    news: Sender<News>,
    queues: BTreeMap<JobKey, Sender<(Ticket, Job)>>,
}

impl Workers {
    pub fn new(snapshots: Arc<Snapshots>, news: Sender<News>) -> Self {
        Self { snapshots, news, queues: BTreeMap::new() }
    }

    pub fn start(&mut self, ticket: Ticket, job: Job) {
        let spawn = || {
            let (queue, waiting) = mpsc::channel::<(Ticket, Job)>();
            let (snapshots, news) = (Arc::clone(&self.snapshots), self.news.clone());
            std::thread::spawn(move || {
                // The screen and the reader use the global pool, which a slow git must not fill.
                let own_pool = rayon::ThreadPoolBuilder::new().build();
                for (ticket, job) in waiting {
                    let tell = |answer| _ = news.send(Ok(Event::Answered(ticket.clone(), answer)));
                    let run = || work(job, &ticket, &snapshots.newest(), &tell);
                    match &own_pool {
                        Ok(pool) => pool.install(run),
                        Err(_) => run(),
                    }
                }
            });
            queue
        };
        _ = self.queues.entry(job.key()).or_insert_with(spawn).send((ticket, job));
    }
}

/// Does one job, and hands each of its answers to `tell`.
pub fn work(job: Job, ticket: &Ticket, snapshot: &Snapshot, tell: &(dyn Fn(Answer) + Sync)) {
    let past = PastJob { snapshot, progress: ticket.progress(), tell };
    match job {
        _ if ticket.is_withdrawn() => {}
        Job::Search { catalogue, words } => {
            if let Some(hits) = catalogue.search(&words, &|| ticket.is_withdrawn()) {
                tell(Answer::Searched { words, hits });
            }
        }
        Job::Propose(intent) => tell(
            proposals::propose(&intent, &past)
                .unwrap_or_else(|error| Answer::Refused(error.to_string())),
        ),
        Job::Commits { entries, scope, on_screen } => {
            if let Err(error) = past.commits(&entries, &scope, on_screen.as_ref()) {
                tell(Answer::NoCommits(error.to_string()));
            }
        }
        Job::Uncommitted { entries, known } => tell(past.uncommitted(&entries, &known)),
        Job::Preview { of, asks_git } => tell(Answer::Previewed(past.preview(&of, asks_git))),
        Job::Digest(source) => {
            if let Err(error) = past.digest(source) {
                tell(Answer::Failed(error.to_string()));
            }
        }
        Job::Find(text) => {
            if let Err(error) = past.search_past(&text) {
                tell(Answer::Failed(error.to_string()));
            }
        }
        Job::Follow { path, version, range } => {
            let follow = |past| {
                trail(past, &path, &version, range, &snapshot.corpus.context, ticket.progress())
            };
            tell(
                snapshot
                    .past()
                    .and_then(follow)
                    .map_or_else(|it| Answer::Refused(it.to_string()), Answer::Followed),
            )
        }
        Job::Read { request, known, asks_git } => {
            tell(match past.read(&request, known, asks_git) {
                Ok(content) => Answer::Read(Arc::new(panes::page(&request, content))),
                Err(cause) => Answer::NothingToRead(cause.to_string()),
            })
        }
    }
}
