//! A bar on standard error, if that is a terminal and the work takes long.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::files::Progress;

pub fn show<T>(doing: &str, work: impl FnOnce(&Progress) -> T) -> T {
    show_counting(doing, "files", work)
}

pub fn show_counting<T>(doing: &str, things: &str, work: impl FnOnce(&Progress) -> T) -> T {
    let progress = Progress::default();
    std::thread::scope(|scope| {
        let (_running, finished) = mpsc::channel::<()>();
        let progress = &progress;
        if io::stderr().is_terminal() {
            scope.spawn(move || draw(doing, things, progress, &finished));
        }
        work(progress)
    })
}

fn draw(doing: &str, things: &str, progress: &Progress, finished: &mpsc::Receiver<()>) {
    let goes_on = |millis| {
        finished.recv_timeout(Duration::from_millis(millis)) == Err(RecvTimeoutError::Timeout)
    };
    if !goes_on(400) {
        return;
    }
    let style = ProgressStyle::with_template(&format!(
        "{doing} {{wide_bar}} {{human_pos}} of {{human_len}} {things}"
    ));
    let bar =
        ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    while goes_on(60) {
        let (done, total) = progress.get();
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    }
    bar.finish_and_clear();
}
