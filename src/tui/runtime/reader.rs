//! The thread that opens the corpus, saves files, and tells the screen whenever either has changed.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use super::messages::{BrowserError, Errand, News};
use super::snapshot::Snapshots;
use super::watch::Watch;
use super::{change_notice, export, proposals};
use crate::corpus::{Corpus, LiveCorpus, Reread};
use crate::files::{PathSet, Progress};
use crate::gate::{self, Baseline};
use crate::history::{Index, Rule};
use crate::query::Catalogue;
use crate::revisions::{PastError, has_past};
use crate::tui::event::Event;
use crate::tui::state::{Notice, Proposal};

/// A save is often several writes, so reading waits for a pause between them, up to a limit.
const PAUSE: Duration = Duration::from_millis(25);
const WAIT_LIMIT: Duration = Duration::from_secs(2);

pub struct Reader {
    snapshots: Arc<Snapshots>,
    /// The revision since which edits are to have an entry.
    changed_since: Option<String>,
    progress: Arc<Progress>,
    news: Sender<News>,
    watch: Watch,
    /// The last one that was sent to the screen.
    catalogue: Arc<Catalogue>,
    /// The index that it came from, without what comparing with `changed_since` added.
    published: Index,
}

impl Reader {
    pub fn spawn(
        mut live: LiveCorpus,
        snapshots: Arc<Snapshots>,
        changed_since: Option<String>,
        progress: Arc<Progress>,
        news: Sender<News>,
    ) -> Sender<Errand> {
        let (errands, inbox) = mpsc::channel();
        let changes = errands.clone();
        std::thread::spawn(move || {
            let (watch, catalogue, published) =
                (Watch::new(changes), Arc::default(), Index::default());
            let mut reader =
                Self { snapshots, changed_since, progress, news, watch, catalogue, published };
            if let Err(error) = reader.open(&mut live) {
                _ = reader.news.send(Err(error));
                return;
            }
            reader.watch_commits();
            while let Ok(first) = inbox.recv() {
                let errands = gather(first, &inbox);
                reader.run(errands, &mut live);
            }
        });
        errands
    }

    fn open(&mut self, live: &mut LiveCorpus) -> Result<(), BrowserError> {
        // Watching starts first, so that nothing changes unseen while the files are read.
        let (folders, files): (Vec<_>, Vec<_>) =
            live.corpus.roots.iter().partition(|root| root.is_folder);
        for root in folders {
            self.watch.tree(&root.path);
        }
        for root in files.iter().filter(|root| live.corpus.context.overlay.is_on_disk(&root.path)) {
            self.watch.file(&root.path);
        }
        live.open(&self.progress);
        let corpus = &live.corpus;
        corpus.require_tei()?;
        self.index_of(corpus)?;
        self.watch_sources(corpus);
        self.publish(
            corpus,
            corpus.skipped.first().map(|skipped| Notice::Trouble(skipped.to_string())),
        );
        Ok(())
    }

    fn watch_commits(&mut self) {
        let snapshot = self.snapshots.newest();
        let past =
            has_past(&snapshot.corpus.roots, &snapshot.corpus.context).then(|| snapshot.past());
        if let Some(repository) = past.iter().flatten().find_map(|past| past.store.repository()) {
            for sign in repository.signs_of_new_commit() {
                self.watch.file(&sign);
            }
        }
    }

    fn run(&mut self, errands: Vec<Errand>, live: &mut LiveCorpus) {
        let (mut changed, mut is_everything) = (PathSet::default(), false);
        if errands.iter().any(|errand| matches!(errand, Errand::Committed | Errand::Everything)) {
            self.snapshots.forget_past();
            self.send(Event::Committed);
        }
        for errand in errands {
            match errand {
                Errand::Changed(path) => _ = changed.insert(path),
                Errand::Committed => {}
                Errand::Everything => is_everything = true,
                Errand::NewDay(today) => {
                    live.start_day(today, &self.progress);
                    self.publish(&live.corpus, None);
                }
                Errand::Say(notice) => self.say(notice),
                Errand::Save(proposal) => self.save(&proposal, live),
                Errand::Export(export) => self.send(export::write(&export, &live.corpus)),
                Errand::Finish(finished) => _ = finished.send(()),
            }
        }
        let reread = if is_everything {
            live.read_everything(&self.progress)
        } else {
            live.take_in(changed, &self.progress)
        };
        self.tell_of(reread, &live.corpus);
    }

    fn save(&mut self, proposal: &Proposal, live: &mut LiveCorpus) {
        let (notice, undoing) = proposals::save(proposal, &mut live.corpus.context.overlay);
        if let Some(undoing) = undoing {
            self.send(Event::Saved(undoing));
        }
        let reread = live.take_in(proposal.paths().collect(), &self.progress);
        self.tell_of(reread, &live.corpus);
        self.say(notice);
    }

    fn tell_of(&mut self, reread: Reread, corpus: &Corpus) {
        let [before, after] =
            [&self.published, &corpus.index].map(|index| index.files.iter().map(Arc::as_ptr));
        let notice = match reread {
            Reread::Nothing => return,
            Reread::SomeFiles if before.eq(after) => return,
            Reread::SomeFiles => change_notice::describe(&self.published, corpus),
            Reread::Everything(Ok(())) => {
                Some(Notice::Info("All files have been read again.".into()))
            }
            Reread::Everything(Err(error)) => {
                Some(Notice::Trouble(format!("{error} The earlier settings stay in force.")))
            }
        };
        self.publish(corpus, notice);
        self.watch_sources(corpus);
    }

    /// The index, with the findings that come of comparing it with `changed_since`.
    fn index_of(&self, corpus: &Corpus) -> Result<Index, PastError> {
        use Rule::{ChangeUnlogged, DateLastYear, EntryCopied, HistoryRewritten, WorkLost};
        let mut index = corpus.index.clone();
        let Some(revision) = &self.changed_since else { return Ok(index) };
        let new_findings = gate::new_findings(corpus, Baseline::Since(revision))?;
        for (file, mut new) in index.files.iter_mut().zip(new_findings.by_file) {
            new.retain(|finding| {
                matches!(
                    finding.rule,
                    ChangeUnlogged | DateLastYear | HistoryRewritten | EntryCopied | WorkLost
                )
            });
            if !new.is_empty() {
                Arc::make_mut(file).add_findings(new);
            }
        }
        Ok(index)
    }

    fn publish(&mut self, corpus: &Corpus, notice: Option<Notice>) {
        let (index, notice) = match self.index_of(corpus) {
            Ok(index) => (index, notice),
            Err(error) => (corpus.index.clone(), Some(Notice::Trouble(error.to_string()))),
        };
        self.snapshots.publish(corpus);
        self.catalogue = Arc::new(self.catalogue.followed_by(index));
        self.catalogue.prepare();
        self.send(Event::Loaded(Arc::clone(&self.catalogue)));
        for notice in [notice, self.watch.trouble.take()].into_iter().flatten() {
            self.say(notice);
        }
        self.published = corpus.index.clone();
        let catalogue = Arc::clone(&self.catalogue);
        std::thread::spawn(move || catalogue.prepare_rest());
    }

    /// Watches what was read from outside the roots, too.
    fn watch_sources(&mut self, corpus: &Corpus) {
        for path in corpus.sources().filter(|path| corpus.context.overlay.is_on_disk(path)) {
            self.watch.file(path);
        }
    }

    fn say(&self, notice: Notice) {
        self.send(Event::Notice(notice));
    }

    fn send(&self, event: Event) {
        _ = self.news.send(Ok(event));
    }
}

/// A change on disk waits for the others that belong to it. What the user asked for does not wait.
fn gather(first: Errand, inbox: &Receiver<Errand>) -> Vec<Errand> {
    let start = Instant::now();
    let is_change = matches!(first, Errand::Changed(_) | Errand::Committed);
    let mut errands = vec![first];
    while is_change
        && start.elapsed() < WAIT_LIMIT
        && let Ok(next) = inbox.recv_timeout(PAUSE)
    {
        errands.push(next);
    }
    errands
}
