//! The thread that reads the corpus, and reads again what changes.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use super::messages::{Job, News};
use super::watch::Watch;
use super::{change_notice, export, proposals};
use crate::config;
use crate::corpus::{Corpus, PathSet, Progress, Request, has_tei_extension};
use crate::git::{self, Baseline, GitError};
use crate::history::{Checksum, File, Index, Rule};
use crate::query::Catalogue;
use crate::tui::event::Event;
use crate::tui::state::{Notice, Proposal};

/// A save is often several writes. Reading waits for so long a pause, but no longer than the limit.
const PAUSE: Duration = Duration::from_millis(25);
const WAIT_LIMIT: Duration = Duration::from_secs(2);

pub struct Reader {
    request: Request,
    /// The revision since which edits are to have an entry.
    changed_since: Option<String>,
    progress: Arc<Progress>,
    news: Sender<News>,
    watch: Watch,
    /// The bytes of `teilog.toml` when the corpus was last sent.
    settings: Option<Vec<u8>>,
    /// The last one that was sent to the screen.
    catalogue: Arc<Catalogue>,
    /// The index that it came from, without what comparing with `changed_since` added.
    published: Index,
}

impl Reader {
    pub fn spawn(
        request: Request,
        changed_since: Option<String>,
        progress: Arc<Progress>,
        news: Sender<News>,
    ) -> Sender<Job> {
        let (jobs, inbox) = mpsc::channel();
        let changes = jobs.clone();
        std::thread::spawn(move || {
            Self {
                request,
                changed_since,
                progress,
                news,
                watch: Watch::new(changes),
                catalogue: Arc::default(),
                published: Index::default(),
                settings: None,
            }
            .run(&inbox)
        });
        jobs
    }

    fn run(mut self, inbox: &Receiver<Job>) {
        // Watching starts first, so that nothing changes unseen while the files are read.
        let (folders, files): (Vec<_>, Vec<_>) =
            self.request.roots.iter().partition(|root| root.is_folder);
        folders.iter().for_each(|root| self.watch.tree(&root.path));
        let overlay = &self.request.context.overlay;
        let on_disk = files.iter().filter(|root| overlay.is_on_disk(&root.path));
        on_disk.for_each(|root| self.watch.file(&root.path));
        let mut corpus = self.request.open(&self.progress);
        if let Err(none) = corpus.require_tei() {
            _ = self.news.send(Err(none.into()));
            return;
        }
        if let Err(error) = self.index_of(&corpus) {
            _ = self.news.send(Err(error.into()));
            return;
        }
        self.watch_sources(&corpus);
        self.publish(
            &corpus,
            corpus.skipped.first().map(|skipped| Notice::Trouble(skipped.to_string())),
        );
        while let Ok(first) = inbox.recv() {
            let start = Instant::now();
            let more = std::iter::from_fn(|| {
                (start.elapsed() < WAIT_LIMIT).then(|| inbox.recv_timeout(PAUSE).ok())?
            });
            let (mut changed, mut everything) = (PathSet::default(), false);
            // What the user has asked for does not wait for a pause.
            let is_asked = !matches!(first, Job::Changed(_));
            for job in [first].into_iter().chain(more.take(if is_asked { 0 } else { usize::MAX })) {
                match job {
                    Job::Changed(path) => _ = changed.insert(path),
                    Job::Everything => everything = true,
                    Job::NewDay(today) => {
                        self.request.context.today = today;
                        corpus = self.request.open(&self.progress);
                        self.publish(&corpus, None);
                    }
                    Job::Say(notice) => self.say(notice),
                    Job::Propose(intent) => {
                        self.send(Event::Proposed(proposals::propose(&intent, &corpus)))
                    }
                    Job::Save(proposal) => self.save(&proposal, &mut corpus),
                    Job::Export(export) => self.send(export::write(&export, &corpus)),
                    Job::Finish(finished) => _ = finished.send(()),
                }
            }
            self.take_in(&mut corpus, changed, everything);
        }
    }

    fn save(&mut self, proposal: &Proposal, corpus: &mut Corpus) {
        let (notice, undoing) = proposals::save(proposal, &mut corpus.context.overlay);
        self.request.context.overlay = corpus.context.overlay.clone();
        undoing.into_iter().for_each(|undoing| self.send(Event::Saved(undoing)));
        let changed =
            proposal.edits.iter().flat_map(|edit| &edit.changes).map(|change| change.path.clone());
        self.take_in(corpus, changed.collect(), false);
        self.say(notice);
    }

    /// The index, with the findings that come of comparing it with `changed_since`.
    fn index_of(&self, corpus: &Corpus) -> Result<Index, GitError> {
        let mut index = corpus.index.clone();
        let Some(revision) = &self.changed_since else { return Ok(index) };
        for (file, mut new) in
            index.files.iter_mut().zip(git::new_findings(corpus, Baseline::Since(revision))?)
        {
            new.retain(|finding| {
                matches!(
                    finding.rule,
                    Rule::ChangeUnlogged | Rule::HistoryRewritten | Rule::EntryCopied
                )
            });
            if !new.is_empty() {
                Arc::make_mut(file).add_findings(new);
            }
        }
        Ok(index)
    }

    fn take_in(&mut self, corpus: &mut Corpus, changed: PathSet, everything: bool) {
        let is_config = |path: &PathBuf| {
            is_named(path, config::FILE_NAME) || corpus.context.config.path.as_ref() == Some(path)
        };
        let settings = corpus.context.overlay.read(&corpus.config_path()).ok();
        // The watcher also tells of a `teilog.toml` that has just been written here, and read.
        let is_own = |path: &PathBuf| *path == corpus.config_path() && settings == self.settings;
        if everything || changed.iter().any(|path| is_config(path) && !is_own(path)) {
            let notice = match self.request.reconfigure() {
                Ok(()) => Notice::Info("Read all files again.".into()),
                Err(error) => {
                    Notice::Trouble(format!("{error} The earlier settings stay in force."))
                }
            };
            *corpus = self.request.open(&self.progress);
            self.watch_sources(corpus);
            return self.publish(corpus, Some(notice));
        }
        let changed = worth_reading(changed, corpus);
        if changed.is_empty() {
            return;
        }
        corpus.refresh(changed, &self.progress);
        let [before, after] =
            [&self.published, &corpus.index].map(|index| index.files.iter().map(Arc::as_ptr));
        if before.ne(after) {
            self.publish(corpus, change_notice::describe(&self.published, corpus));
            self.watch_sources(corpus);
            self.tell_of_watching();
        }
    }

    fn publish(&mut self, corpus: &Corpus, notice: Option<Notice>) {
        let (index, notice) = match self.index_of(corpus) {
            Ok(index) => (index, notice),
            Err(error) => (corpus.index.clone(), Some(Notice::Trouble(error.to_string()))),
        };
        self.settings = corpus.context.overlay.read(&corpus.config_path()).ok();
        self.catalogue = Arc::new(self.catalogue.followed_by(index));
        self.catalogue.prepare();
        self.send(Event::Loaded(Arc::clone(&self.catalogue)));
        notice.into_iter().for_each(|notice| self.say(notice));
        self.published = corpus.index.clone();
        self.tell_of_watching();
        let catalogue = Arc::clone(&self.catalogue);
        std::thread::spawn(move || catalogue.prepare_rest());
    }

    /// Watches what was read from outside the roots, too.
    fn watch_sources(&mut self, corpus: &Corpus) {
        let on_disk = corpus.sources().filter(|path| corpus.context.overlay.is_on_disk(path));
        on_disk.for_each(|path| self.watch.file(path));
    }

    fn tell_of_watching(&mut self) {
        self.watch.trouble.take().into_iter().for_each(|trouble| self.say(trouble));
    }

    fn say(&self, notice: Notice) {
        self.send(Event::Notice(notice));
    }

    fn send(&self, event: Event) {
        _ = self.news.send(Ok(event));
    }
}

/// Those of the `changed` paths that may alter the corpus.
fn worth_reading(mut changed: PathSet, corpus: &Corpus) -> PathSet {
    let was_read = |path: &Path| corpus.cache().paths().any(|known| known.starts_with(path));
    changed.retain(|path| {
        let is_temporary = path.extension().is_some_and(|ending| ending == "tmp");
        let is_settings = *path == corpus.config_path();
        has_tei_extension(path)
            || is_named(path, ".gitignore")
            || path.is_dir()
            || (!is_temporary && !is_settings && was_read(path))
    });
    // The watcher also tells of a file that has just been written here, and read.
    changed.retain(|path| {
        let as_read = |file: &Arc<File>| {
            corpus
                .context
                .overlay
                .read(&file.path)
                .ok()
                .filter(|bytes| Checksum::of(bytes) == file.checksum)
        };
        corpus.cache().file(path).and_then(as_read).is_none()
    });
    changed
}

fn is_named(path: &Path, name: &str) -> bool {
    path.file_name().is_some_and(|own| own == name)
}
