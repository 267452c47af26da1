//! The event loop, and everything that touches the world outside.
//!
//! The loop takes keys and the news of other threads, hands each to the update step, and performs
//! the effects that come back. The `reader` thread keeps the corpus and saves files, with `watch`
//! telling it of changes on disk. The `workers` do the jobs whose answers the screen waits for,
//! each on a `snapshot`.

mod change_notice;
mod digests;
mod editor;
mod export;
mod finding;
mod messages;
mod past;
pub(super) mod proposals;
mod reader;
mod signals;
pub(super) mod snapshot;
mod terminal;
#[cfg(test)]
mod tests_with_git;
mod watch;
pub(super) mod workers;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use crossterm::event as input;

use self::messages::{Errand, News};
use self::reader::Reader;
use self::signals::{Signal, Signals};
use self::snapshot::Snapshots;
use self::terminal::Screen;
use self::workers::Workers;
use super::event::{Effect, Event};
use super::state::{CommitScope, DigestScope, DigestView, Notice, Reading, ReadingSubject, State};
use super::{theme, update, view};
use crate::corpus::{LiveCorpus, Request};
use crate::dates::Day;
use crate::files::{Context, Count, Progress};
use crate::git;
use crate::history::{File, Place};
use crate::query::{CorpusName, EntryKey, Filter, Sort};
use crate::revisions::{Interval, VersionStore};

pub use messages::BrowserError;

/// How long the loop waits for a key before it looks for news from other threads. The keyboard is
/// read here and not in a thread of its own, which would take keys away from the editor.
///
/// crossterm sleeps for whole milliseconds, counted from just after it starts, and spins through
/// the rest. So this is a little over a whole number of them.
const PATIENCE: Duration = Duration::from_micros(15_050);

pub struct Launch {
    pub request: Request,
    pub title: CorpusName,
    /// The browser opens on its changes.
    pub comparison: Option<Interval>,
    pub filter: Filter,
    pub sort: Sort<EntryKey>,
    pub changed_since: Option<String>,
    pub shows_commits: bool,
    pub mouse: bool,
    pub colour: bool,
}

pub fn run(mut launch: Launch) -> Result<(), BrowserError> {
    launch.request.context.detail = crate::files::Detail::Links;
    let (news, inbox) = mpsc::channel();
    let (progress, context) =
        (Arc::<Progress>::default(), Arc::new(launch.request.context.clone()));
    let mut state = State::new(launch.title, launch.filter, launch.sort, context.today);
    let folder = if context.overlay.is_in_memory() {
        PathBuf::from(".")
    } else {
        Request::start(&launch.request.roots).to_owned()
    };
    state.past.has_past = crate::revisions::has_past(&launch.request.roots, &context);
    if launch.shows_commits {
        VersionStore::open(&launch.request.roots, &context)?;
        state.view.commits = CommitScope::All;
    }
    state.past.comparison.clone_from(&launch.comparison);
    if let Some(interval) = launch.comparison {
        let digest = DigestView::new(DigestScope::Comparison(interval));
        state.view.readings.push(Reading::new(ReadingSubject::Digest(digest)));
    }
    let live = LiveCorpus::new(launch.request);
    let snapshots = Arc::new(Snapshots::new(&live.corpus));
    let mut browser = Browser {
        signals: Signals::listen()?,
        screen: Screen::open(launch.mouse)?,
        state,
        workers: Workers::new(Arc::clone(&snapshots), news.clone()),
        errands: Reader::spawn(live, snapshots, launch.changed_since, Arc::clone(&progress), news),
        has_writing: false,
        colour: launch.colour,
        progress,
        context,
        folder,
    };
    let result = browser.run(&inbox);
    browser.state.tickets.withdraw_all();
    git::stop_all();
    // What the user has agreed to is written to the end.
    let (finished, wait) = mpsc::channel();
    if browser.has_writing && browser.errands.send(Errand::Finish(finished)).is_ok() {
        _ = wait.recv();
    }
    // Freeing a large corpus piece by piece would keep the prompt waiting.
    std::mem::forget(browser.state);
    result
}

struct Browser {
    state: State,
    screen: Screen,
    signals: Signals,
    colour: bool,
    context: Arc<Context>,
    /// Where git is asked who is at work.
    folder: PathBuf,
    progress: Arc<Progress>,
    errands: Sender<Errand>,
    workers: Workers,
    /// A file has been sent to be written.
    has_writing: bool,
}

impl Browser {
    fn run(&mut self, inbox: &Receiver<News>) -> Result<(), BrowserError> {
        // The first screen may need a job already.
        for effect in update::update(&mut self.state, Event::NewDay(self.context.today)) {
            self.perform(effect)?;
        }
        loop {
            self.draw()?;
            let mut next = self.next_event(inbox, None)?;
            self.follow_clock();
            // Keys that have piled up are all taken before the next frame.
            while let Some(event) = next {
                let effects = match event {
                    Arrival::Event(event) => update::update(&mut self.state, event),
                    Arrival::Signal(Signal::Terminate) => vec![Effect::Quit],
                    Arrival::Signal(Signal::Suspend) => vec![Effect::Suspend],
                };
                for effect in effects {
                    if let Effect::Quit = effect {
                        return Ok(());
                    }
                    self.perform(effect)?;
                }
                next = self.next_event(inbox, Some(Duration::ZERO))?;
            }
        }
    }

    /// People leave the browser open for days.
    fn follow_clock(&mut self) {
        let today = Day::today();
        if today != self.state.today {
            update::update(&mut self.state, Event::NewDay(today));
            _ = self.errands.send(Errand::NewDay(today));
        }
    }

    fn draw(&mut self) -> io::Result<()> {
        let (state, colour) = (&mut self.state, self.colour);
        self.screen.draw(|frame| {
            if frame.area() != state.screen {
                update::update(state, Event::Resize(frame.area().width, frame.area().height));
            }
            view::draw(state, frame);
            if !colour {
                theme::remove_colour(frame.buffer_mut());
            }
            // The Windows console does not reorder text, and gives the mark a cell of its own.
            if !cfg!(windows) {
                view::pin_direction(frame.buffer_mut());
            }
        })
    }

    /// Waits for the next thing to happen: for at most `limit`, or else for as long as it takes.
    fn next_event(
        &self,
        inbox: &Receiver<News>,
        limit: Option<Duration>,
    ) -> Result<Option<Arrival>, BrowserError> {
        loop {
            if let Some(signal) = self.signals.take() {
                return Ok(Some(Arrival::Signal(signal)));
            }
            if let Ok(news) = inbox.try_recv() {
                return Ok(Some(Arrival::Event(news?)));
            }
            // With no time at all, crossterm may not look at what it has already read.
            let event =
                match input::poll(limit.unwrap_or(PATIENCE).max(Duration::from_micros(200)))?
                    .then(input::read)
                    .transpose()?
                {
                    Some(input::Event::Key(key)) => Event::Key(key),
                    Some(input::Event::Mouse(mouse))
                        if mouse.kind != input::MouseEventKind::Moved =>
                    {
                        Event::Mouse(mouse)
                    }
                    Some(input::Event::Resize(width, height)) => Event::Resize(width, height),
                    _ if limit.is_some() => return Ok(None),
                    _ => match self.progress.count() {
                        Count { done, total, .. }
                            if self.state.loading.is_some_and(|shown| shown != (done, total)) =>
                        {
                            Event::Progress(done, total)
                        }
                        _ => continue,
                    },
                };
            return Ok(Some(Arrival::Event(event)));
        }
    }

    fn perform(&mut self, effect: Effect) -> io::Result<()> {
        self.has_writing |= matches!(effect, Effect::Save(_) | Effect::Export(_));
        match effect {
            Effect::Quit => {}
            Effect::Suspend => self.screen.lend(Signals::stop_self)?,
            Effect::Edit(file, place) => self.edit(&file, place)?,
            Effect::Copy(text) => terminal::copy(&text)?,
            Effect::Export(export) => _ = self.errands.send(Errand::Export(export)),
            Effect::Save(proposal) => _ = self.errands.send(Errand::Save(proposal)),
            Effect::Discard(catalogue) => rayon::spawn(move || drop(catalogue)),
            Effect::Start(ticket, job) => self.workers.start(ticket, job),
            Effect::AskWhoIsAtWork => {
                let who = git::usual_person(&self.folder).unwrap_or_default();
                update::update(&mut self.state, Event::AtWork(who));
            }
            Effect::ReadAgain => _ = self.errands.send(Errand::Everything),
        }
        Ok(())
    }

    fn notify(&mut self, notice: Notice) {
        update::update(&mut self.state, Event::Notice(notice));
    }

    fn not_on_disk(&mut self, file: &File) {
        self.notify(Notice::Info(format!(
            "{} is not a file on disk: it is built in, or was piped in.",
            file.label
        )));
    }

    fn edit(&mut self, file: &File, place: Place) -> io::Result<()> {
        if !self.context.overlay.is_on_disk(&file.path) {
            self.not_on_disk(file);
            return Ok(());
        }
        let signals = &self.signals;
        let notice = match editor::prepare(&file.path, place) {
            Ok(editor) => self.screen.lend(|| signals.stand_aside(|| editor.run()))?,
            Err(trouble) => Some(trouble),
        };
        if let Some(notice) = notice {
            self.notify(notice);
        }
        _ = self.errands.send(Errand::Changed(file.path.clone()));
        Ok(())
    }
}

#[expect(clippy::large_enum_variant, reason = "only one exists at a time")]
enum Arrival {
    Event(Event),
    Signal(Signal),
}
