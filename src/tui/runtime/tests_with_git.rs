//! Keys, slow jobs and saves in any order, with the real threads. None may wait for another for good.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;
use std::{fs, thread};

use proptest::prelude::*;

use super::messages::{Errand, News};
use super::reader::Reader;
use super::snapshot::Snapshots;
use super::workers::Workers;
use crate::corpus::LiveCorpus;
use crate::dates::Day;
use crate::git::{self, CommitId, GraphCommit, NewCommit};
use crate::testing::{self, seeded, tei};
use crate::tui::Driver;
use crate::tui::event::Effect;

const FILES: usize = 120;

/// A run takes a second or two. Only one that has hung takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Clone, Debug)]
enum Step {
    Keys(&'static str),
    /// Another program saves a file, and the next step follows at once.
    SaveElsewhere(usize),
    ReadAgain,
    /// The jobs get on for this many milliseconds.
    Pause(u64),
}

/// A repository in which one commit gave every file an entry, so that `D` on it is slow.
fn make_edition(folder: &Path) {
    let names: Vec<_> = (0..FILES).map(|number| format!("{number}.xml")).collect();
    let [first, second] =
        ["", "<change when='2024-02-02' who='#ae'>Ran a script</change>"].map(|newer| {
            tei("", &format!("{newer}<change when='2023-01-01' who='#ae'>Begun</change>"))
        });
    let commit = GraphCommit {
        id: CommitId::parse(&"0".repeat(40)).unwrap(),
        parents: Default::default(),
        is_merge: false,
        author: "Ada Example".into(),
        mail: "ada@example.org".into(),
        date: Day::new(2024, 2, 2).unwrap().into(),
        committed_on: Day::MIN,
        subject: "Work".into(),
    };
    let commits = [&first, &second].map(|text| NewCommit {
        commit: &commit,
        files: names.iter().map(|name| (name.as_str(), text.as_bytes())).collect(),
    });
    git::make_repository(folder, &commits).unwrap();
    names.iter().for_each(|name| fs::write(folder.join(name), &second).unwrap());
}

/// The loop of the browser, without its terminal.
struct Running {
    driver: Driver,
    workers: Workers,
    errands: Sender<Errand>,
    inbox: Receiver<News>,
}

impl Running {
    fn start(folder: &Path) -> Self {
        let (news, inbox) = mpsc::channel();
        let live = LiveCorpus::new(testing::request(folder));
        let snapshots = Arc::new(Snapshots::new(&live.corpus));
        let workers = Workers::new(Arc::clone(&snapshots), news.clone());
        let errands = Reader::spawn(live, snapshots, None, Arc::default(), news);
        let mut running =
            Self { driver: Driver::new(80, 24, testing::today()), workers, errands, inbox };
        running.driver.state.past.has_past = true;
        running.driver.state.who = "Ada Example".into();
        running.wait_until(|driver| driver.state.loading.is_none());
        running
    }

    fn perform_effects(&mut self) {
        for effect in std::mem::take(&mut self.driver.effects) {
            match effect {
                Effect::Start(ticket, job) => self.workers.start(ticket, job),
                Effect::Save(proposal) => self.errands.send(Errand::Save(proposal)).unwrap(),
                _ => {}
            }
        }
    }

    /// Takes the news until there is a pause of this length.
    fn listen(&mut self, pause: Duration) {
        self.perform_effects();
        while let Ok(news) = self.inbox.recv_timeout(pause) {
            self.driver.send(news.unwrap());
            self.perform_effects();
        }
    }

    fn wait_until(&mut self, is_reached: impl Fn(&Driver) -> bool) {
        while !is_reached(&self.driver) {
            self.listen(Duration::from_millis(5));
        }
    }

    fn save_elsewhere(&self, path: PathBuf, old: &str, new: &str) {
        fs::write(&path, fs::read_to_string(&path).unwrap().replacen(old, new, 1)).unwrap();
        self.errands.send(Errand::Changed(path)).unwrap();
    }
}

fn play(steps: &[Step]) {
    let temporary = tempfile::tempdir().unwrap();
    let folder = dunce::canonicalize(temporary.path()).unwrap();
    make_edition(&folder);
    let mut running = Running::start(&folder);
    for step in steps {
        match *step {
            Step::Keys(keys) => running.driver.press(keys),
            Step::SaveElsewhere(file) => {
                running.save_elsewhere(folder.join(format!("{file}.xml")), "Begun", "Begun again")
            }
            Step::ReadAgain => running.errands.send(Errand::Everything).unwrap(),
            Step::Pause(milliseconds) => running.listen(Duration::from_millis(milliseconds)),
        }
        running.listen(Duration::ZERO);
    }
    // After all that, the reader still sees a save, and each kind of job still answers.
    running.driver.press("Esc Esc Esc Esc Esc Esc 1");
    running.save_elsewhere(folder.join("0.xml"), "</TEI>", "<text>The last word</text></TEI>");
    running.wait_until(|driver| driver.state.past.uncommitted.iter().any(|edit| edit.lacks_entry));
    running.driver.press("Home B");
    running
        .wait_until(|driver| driver.state.reading().is_some_and(|reading| reading.page.is_some()));
    running.wait_until(|driver| !driver.state.is_awaiting_commits());
    running.driver.state.tickets.withdraw_all();
}

fn step() -> impl Strategy<Value = Step> {
    let keys = vec!["D", "End Up D", "B", "C", "Esc", "Down", "Home", "a Checked Enter", "Enter"];
    prop_oneof![
        6 => prop::sample::select(keys).prop_map(Step::Keys),
        3 => (1..FILES).prop_map(Step::SaveElsewhere),
        1 => Just(Step::ReadAgain),
        2 => (1..40_u64).prop_map(Step::Pause),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(4) })]

    #[test]
    fn no_order_of_keys_jobs_and_saves_freezes_the_browser(steps in prop::collection::vec(step(), 30)) {
        let (done, finished) = mpsc::channel();
        thread::spawn(move || {
            // This is a save while the list of a large commit loads.
            let opening = [Step::Keys("D"), Step::Pause(20), Step::SaveElsewhere(1), Step::Pause(40)];
            play(&[&opening, steps.as_slice()].concat());
            done.send(())
        });
        prop_assert_eq!(finished.recv_timeout(PATIENCE), Ok(()));
    }
}
