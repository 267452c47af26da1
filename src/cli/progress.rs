//! A count on standard error, if that is a terminal and the work takes long.

use std::io::{self, IsTerminal};

use indicatif::{ProgressBar, ProgressStyle};

use crate::files::{Count, Progress};

pub fn show<T>(doing: &str, work: impl FnOnce(&Progress) -> T) -> T {
    let progress = Progress::default();
    show_of(doing, &progress, || work(&progress))
}

/// The same for work that already counts in `progress`.
pub fn show_of<T>(doing: &str, progress: &Progress, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let style = ProgressStyle::with_template(&format!("{doing} {{wide_bar}} {{msg}}"));
    let bar =
        ProgressBar::new(1).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let draw = |count: Count| {
        bar.set_message(count.to_string());
        bar.set_length(count.total.max(1) as u64);
        bar.set_position(count.done.min(count.total) as u64);
    };
    let result = progress.shown_by(draw, work);
    if !bar.message().is_empty() {
        bar.finish_and_clear();
    }
    result
}
