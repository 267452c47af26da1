//! The browser without a terminal, driven by the names of keys: for tests and benchmarks.

use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;

use super::event::{Effect, Event};
use super::jobs::{Answer, Job};
use super::runtime::snapshot::Snapshots;
use super::runtime::workers;
use super::state::State;
use super::{update, view};
use crate::corpus::{Corpus, LiveCorpus, Request};
use crate::dates::Day;
use crate::files::{Context, Detail, Overlay, Progress, Root};
use crate::query::{CorpusName, Filter, Sort};
use crate::revisions::has_past;

/// Internal: the real update and draw steps, on a screen in memory.
pub struct Driver {
    pub(super) state: State,
    pub(super) terminal: Terminal<TestBackend>,
    /// What has been asked for and not yet done.
    pub(super) effects: Vec<Effect>,
    /// What jobs work on. Without it, they are only asked for.
    pub(super) snapshots: Option<Snapshots>,
}

impl Driver {
    /// Opens a file or folder with the default configuration.
    pub fn open(path: &Path, width: u16, height: u16) -> std::io::Result<Self> {
        let context = Context {
            config: Default::default(),
            overlay: Overlay::default(),
            today: Day::today(),
            detail: Detail::Links,
        };
        let request = Request {
            roots: vec![Root::on_disk(path)?],
            context,
            options: Default::default(),
            stdin: None,
        };
        let has_past = has_past(&request.roots, &request.context);
        let mut live = LiveCorpus::new(request);
        live.open(&Progress::default());
        let driver = Self::on_corpus(&live.corpus, has_past, width, height);
        driver.state.catalogue.prepare_rest();
        Ok(driver)
    }

    pub(super) fn on_corpus(corpus: &Corpus, has_past: bool, width: u16, height: u16) -> Self {
        let mut driver = Self::new(width, height, corpus.context.today);
        driver.state.past.has_past = has_past;
        driver.snapshots = Some(Snapshots::new(corpus));
        driver.load(corpus);
        driver
    }

    pub(super) fn new(width: u16, height: u16, today: Day) -> Self {
        let Ok(terminal) = Terminal::new(TestBackend::new(width, height));
        let mut driver = Self {
            state: State::new(
                CorpusName::Named("demo".into()),
                Filter::default(),
                Sort::default(),
                today,
            ),
            terminal,
            effects: Vec::new(),
            snapshots: None,
        };
        driver.send(Event::Resize(width, height));
        driver
    }

    pub(super) fn load(&mut self, corpus: &Corpus) {
        if let Some(snapshots) = &self.snapshots {
            snapshots.publish(corpus);
        }
        let catalogue = Arc::new(self.state.past.entries.followed_by(corpus.index.clone()));
        catalogue.prepare();
        self.send(Event::Loaded(catalogue));
    }

    /// Takes an event and draws the next frame.
    pub(super) fn send(&mut self, event: Event) {
        if let Event::Resize(width, height) = event {
            self.terminal.backend_mut().resize(width, height);
        }
        for effect in update::update(&mut self.state, event) {
            match effect {
                Effect::Discard(catalogue) => rayon::spawn(move || drop(catalogue)),
                other => self.effects.push(other),
            }
        }
        let Ok(_) = self.terminal.draw(|frame| view::draw(&self.state, frame));
    }

    /// Presses keys, parted by spaces. A word that names no key is typed letter by letter.
    pub fn press(&mut self, keys: &str) {
        use KeyCode::{
            Backspace, Char, Down, End, Enter, Esc, Home, PageDown, PageUp, Right, Tab, Up,
        };
        for word in keys.split_whitespace() {
            if let Some(letter) = word.strip_prefix("Ctrl-").and_then(|rest| rest.chars().next()) {
                self.send(Event::Key(KeyEvent::new(
                    Char(letter.to_ascii_lowercase()),
                    KeyModifiers::CONTROL,
                )));
                continue;
            }
            let named = [Up, Down, Right, PageUp, PageDown, Home, End, Enter, Esc, Tab, Backspace]
                .into_iter()
                .find(|code| format!("{code:?}") == word);
            let codes = named
                .or((word == "Space").then_some(Char(' ')))
                .map_or_else(|| word.chars().map(Char).collect(), |code| vec![code]);
            for code in codes {
                self.send(Event::Key(KeyEvent::from(code)));
            }
        }
    }

    /// Runs the search that would be running behind the screen, and returns the step that shows
    /// what it found.
    pub fn run_search(&mut self) -> Option<impl FnOnce(&mut Self) + use<>> {
        let (ticket, catalogue, words) =
            self.effects.drain(..).rev().find_map(|effect| match effect {
                Effect::Start(ticket, Job::Search { catalogue, words }) => {
                    Some((ticket, catalogue, words))
                }
                _ => None,
            })?;
        let hits = catalogue.search(&words, &|| false)?;
        let answer = Event::Answered(ticket, Answer::Searched { words, hits });
        Some(move |driver: &mut Self| driver.send(answer))
    }

    /// Does the jobs that would be running behind the screen, one after the other. Returns for each
    /// answer but a count when it came, and for how long showing it held up the keys.
    pub fn finish_jobs(&mut self) -> Vec<(Duration, Duration)> {
        let (start, mut times) = (Instant::now(), Vec::new());
        while let Some(snapshot) = self.snapshots.as_ref().map(Snapshots::newest)
            && let Some(position) =
                self.effects.iter().position(|effect| matches!(effect, Effect::Start(..)))
            && let Effect::Start(ticket, job) = self.effects.remove(position)
        {
            let (ticket, (sender, answers)) = (&ticket, mpsc::channel());
            std::thread::scope(|scope| {
                scope.spawn(move || {
                    workers::work(job, ticket, &snapshot, &|answer| _ = sender.send(answer))
                });
                for answer in answers {
                    let (came, is_count) = (
                        Instant::now(),
                        matches!(answer, Answer::StillReading(_) | Answer::StillReadingCommits(_)),
                    );
                    self.send(Event::Answered(ticket.clone(), answer));
                    times.extend((!is_count).then(|| (came - start, came.elapsed())));
                }
            });
        }
        times
    }

    pub fn entries(&self) -> usize {
        self.state.catalogue.len()
    }
}
