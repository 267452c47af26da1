//! Signals that must find the terminal restored. They are answered only on Unix.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub enum Signal {
    Terminate,
    Suspend,
}

#[derive(Default)]
pub struct Signals {
    terminate: Arc<AtomicBool>,
    interrupt: Arc<AtomicBool>,
    suspend: Arc<AtomicBool>,
    /// Another program has the terminal.
    is_aside: Arc<AtomicBool>,
}

impl Signals {
    pub fn listen() -> io::Result<Self> {
        let signals = Self::default();
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
            use signal_hook::flag;
            // Ctrl-Z in the editor stops both, or the shell would never get the terminal back.
            flag::register_conditional_default(SIGTSTP, Arc::clone(&signals.is_aside))?;
            let Self { terminate, interrupt, suspend, .. } = &signals;
            for (signal, raised) in [
                (SIGTERM, terminate),
                (SIGINT, interrupt),
                (SIGQUIT, interrupt),
                (SIGTSTP, suspend),
            ] {
                flag::register(signal, Arc::clone(raised))?;
            }
        }
        // Ctrl-C in a console editor reaches every program on that console. The browser itself gets
        // it as a key.
        #[cfg(windows)]
        ctrlc::set_handler(|| {}).map_err(io::Error::other)?;
        Ok(signals)
    }

    pub fn take(&self) -> Option<Signal> {
        let take = |raised: &AtomicBool| raised.swap(false, Ordering::Relaxed);
        if take(&self.terminate) || take(&self.interrupt) {
            return Some(Signal::Terminate);
        }
        take(&self.suspend).then_some(Signal::Suspend)
    }

    /// Runs another program. What the keyboard raises meanwhile was meant for that one.
    pub fn stand_aside<T>(&self, work: impl FnOnce() -> T) -> T {
        self.is_aside.store(true, Ordering::SeqCst);
        let result = work();
        for flag in [&self.is_aside, &self.interrupt, &self.suspend] {
            flag.store(false, Ordering::SeqCst);
        }
        result
    }

    /// Stops the process until the shell continues it.
    pub fn stop_self() {
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP);
    }
}
