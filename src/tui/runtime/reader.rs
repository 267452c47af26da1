//! The thread that reads the corpus, and reads again what changes.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use foldhash::HashMap;

use super::messages::{Job, News};
use super::watch::Watch;
use crate::config;
use crate::corpus::{Corpus, PathSet, Progress, Request, has_tei_extension};
use crate::history::{File, Index, Tally};
use crate::query::Catalogue;
use crate::text::count;
use crate::tui::event::Event;
use crate::tui::state::Notice;

/// A save is often several writes. Reading waits for so long a pause, but no longer than the limit.
const PAUSE: Duration = Duration::from_millis(80);
const WAIT_LIMIT: Duration = Duration::from_secs(2);

pub struct Reader {
    request: Request,
    progress: Arc<Progress>,
    news: Sender<News>,
    watch: Watch,
    /// The last one that was sent to the screen.
    catalogue: Arc<Catalogue>,
}

impl Reader {
    pub fn spawn(request: Request, progress: Arc<Progress>, news: Sender<News>) -> Sender<Job> {
        let (jobs, inbox) = mpsc::channel();
        let changes = jobs.clone();
        std::thread::spawn(move || {
            Self { request, progress, news, watch: Watch::new(changes), catalogue: Arc::default() }
                .run(&inbox)
        });
        jobs
    }

    fn run(mut self, inbox: &Receiver<Job>) {
        // Watching starts first, so that nothing changes unseen while the files are read.
        self.request
            .roots
            .iter()
            .filter(|root| root.is_folder)
            .for_each(|root| self.watch.tree(&root.path));
        let mut corpus = self.request.open(&self.progress);
        if let Err(none) = corpus.require_tei() {
            _ = self.news.send(Err(none));
            return;
        }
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
            for job in [first].into_iter().chain(more) {
                match job {
                    Job::Changed(path) => _ = changed.insert(path),
                    Job::Everything => everything = true,
                    Job::Say(notice) => self.say(notice),
                }
            }
            self.take_in(&mut corpus, changed, everything);
        }
    }

    fn take_in(&mut self, corpus: &mut Corpus, mut changed: PathSet, everything: bool) {
        let is_named = |path: &Path, name| path.file_name().is_some_and(|own| own == name);
        let is_config = |path: &PathBuf| {
            is_named(path, config::FILE_NAME) || corpus.context.config.path.as_ref() == Some(path)
        };
        if everything || changed.iter().any(is_config) {
            let notice = match self.request.reconfigure() {
                Ok(()) => Notice::Info("Read all files again.".into()),
                Err(error) => {
                    Notice::Trouble(format!("{error} The earlier settings stay in force."))
                }
            };
            *corpus = self.request.open(&self.progress);
            return self.publish(corpus, Some(notice));
        }
        let was_read =
            |path: &Path| corpus.read_files().paths().any(|known| known.starts_with(path));
        changed.retain(|path| {
            has_tei_extension(path)
                || is_named(path, ".gitignore")
                || path.is_dir()
                || was_read(path)
        });
        if changed.is_empty() {
            return;
        }
        let before = corpus.index.clone();
        corpus.refresh(changed, &self.progress);
        if !before.files.iter().map(Arc::as_ptr).eq(corpus.index.files.iter().map(Arc::as_ptr)) {
            self.publish(corpus, describe(&before, corpus));
        }
    }

    fn publish(&mut self, corpus: &Corpus, notice: Option<Notice>) {
        self.catalogue = Arc::new(self.catalogue.followed_by(corpus.index.clone()));
        self.catalogue.prepare();
        _ = self.news.send(Ok(Event::Loaded(Arc::clone(&self.catalogue))));
        let catalogue = Arc::clone(&self.catalogue);
        std::thread::spawn(move || catalogue.prepare_rest());
        let on_disk = corpus.sources().filter(|path| corpus.context.overlay.is_on_disk(path));
        on_disk.for_each(|path| self.watch.file(path));
        let trouble = self.watch.trouble.take();
        notice.into_iter().chain(trouble).for_each(|notice| self.say(notice));
    }

    fn say(&self, notice: Notice) {
        _ = self.news.send(Ok(Event::Notice(notice)));
    }
}

/// What a change on disk came to, in one line; nothing if it made no difference that shows.
fn describe(before: &Index, after: &Corpus) -> Option<Notice> {
    let mut gone: HashMap<_, _> =
        before.files.iter().map(|file| (file.path.as_os_str(), file)).collect();
    let is_new = |file: &&Arc<File>| {
        gone.remove(file.path.as_os_str()).is_none_or(|old| !is_alike(old, file))
    };
    let read: Vec<_> = after.index.files.iter().filter(is_new).collect();
    let overlay = &after.context.overlay;
    let lost = gone
        .values()
        .map(|file| &file.label)
        .chain(read.iter().filter(|file| !overlay.exists(&file.path)).map(|file| &file.label))
        .min();
    let broken = read
        .iter()
        .filter(|file| !file.is_whole())
        .find_map(|file| Some((file, file.faults.first()?)));
    Some(match (lost, broken, read.as_slice()) {
        (Some(label), ..) => Notice::Trouble(format!("{label} is gone.")),
        (_, Some((file, fault)), _) => {
            Notice::Trouble(format!("{}:{}: {}", file.label, fault.place.line, fault.message))
        }
        (_, _, []) => return None,
        (_, _, [file]) => {
            match Tally::of(file.findings.iter().filter(|finding| finding.severity.is_problem()))
                .in_words()
            {
                left if left.is_empty() => {
                    Notice::Info(format!("Read {} again: no problems.", file.label))
                }
                left => Notice::Info(format!("Read {} again: {left}.", file.label)),
            }
        }
        (_, _, several) => Notice::Info(format!("Read {} again.", count(several.len(), "file"))),
    })
}

fn is_alike(old: &Arc<File>, new: &Arc<File>) -> bool {
    fn gist(file: &File) -> impl Iterator<Item = &str> {
        file.entries
            .iter()
            .map(|entry| &*entry.source)
            .chain(file.findings.iter().map(|finding| finding.message.as_str()))
    }
    Arc::ptr_eq(old, new) || gist(old).eq(gist(new))
}
