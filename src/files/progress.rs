//! How far a long piece of work has come, and whether it is still wanted.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::text::thousands;

/// The work counts here, and another thread shows the count or tells the work to stop.
#[derive(Debug, Default)]
pub struct Progress {
    count: Mutex<Count>,
    is_stopped: AtomicBool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub done: usize,
    /// 0 as long as it is not known.
    pub total: usize,
    pub unit: Unit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    #[default]
    Files,
    Commits,
    Versions,
}

/// The work was told to stop.
#[derive(Debug, thiserror::Error)]
#[error("The work was stopped.")]
pub struct Stopped;

impl Progress {
    /// Starts counting anew, for the next stage of the work.
    pub fn start(&self, unit: Unit, total: usize) {
        *self.locked() = Count { done: 0, total, unit };
    }

    pub fn add_work(&self, more: usize) {
        self.locked().total += more;
    }

    pub fn advance(&self, done: usize) {
        self.locked().done += done;
    }

    pub fn count(&self) -> Count {
        *self.locked()
    }

    pub fn stop(&self) {
        self.is_stopped.store(true, Ordering::Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped.load(Ordering::Relaxed)
    }

    pub fn go_on(&self) -> Result<(), Stopped> {
        if self.is_stopped() { Err(Stopped) } else { Ok(()) }
    }

    /// Does `work`. If that takes a while, another thread hands the count to `show` again and again.
    pub fn shown_by<T>(&self, mut show: impl FnMut(Count) + Send, work: impl FnOnce() -> T) -> T {
        const FIRST_PAUSE: Duration = Duration::from_millis(400);
        const LATER_PAUSES: Duration = Duration::from_millis(150);
        std::thread::scope(|scope| {
            let (_working, finished) = mpsc::channel::<()>();
            scope.spawn(move || {
                let mut pause = FIRST_PAUSE;
                while finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                    show(self.count());
                    pause = LATER_PAUSES;
                }
            });
            work()
        })
    }

    fn locked(&self) -> MutexGuard<'_, Count> {
        self.count.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// As in `120 of 4,000 commits`.
impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = match self.unit {
            Unit::Files => "files",
            Unit::Commits => "commits",
            Unit::Versions => "versions",
        };
        match self.total {
            0 => write!(out, "{} {unit}", thousands(self.done)),
            total => write!(out, "{} of {} {unit}", thousands(self.done), thousands(total)),
        }
    }
}
