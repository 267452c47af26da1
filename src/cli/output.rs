//! Standard output and standard error.

use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};

use super::pager::Pager;
use crate::text::printable;

pub type Stdout = BufWriter<Box<dyn Write>>;

pub fn set_colour(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => ColorChoice::Auto,
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    }
    .write_global();
}

pub fn has_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// Writes to standard output. A reader that has gone, as `head` does, is no error.
/// Only `styled` text is searched for colours to take out.
pub fn print(styled: bool, write: impl FnOnce(&mut Stdout) -> io::Result<()>) -> io::Result<()> {
    let stdout = io::stdout().lock();
    let stream: Box<dyn Write> =
        if styled { Box::new(AutoStream::auto(stdout)) } else { Box::new(stdout) };
    write_to(stream, write)
}

/// Writes styled text through the pager, if there is one.
pub fn page(write: impl FnOnce(&mut Stdout) -> io::Result<()>) -> io::Result<()> {
    let Some((pager, input)) = Pager::start() else { return print(true, write) };
    let choice = if has_colour() { ColorChoice::AlwaysAnsi } else { ColorChoice::Never };
    let written =
        write_to(Box::new(AutoStream::new(Box::new(input) as Box<dyn Write>, choice)), write);
    pager.finish().and(written)
}

fn write_to(
    stream: Box<dyn Write>,
    write: impl FnOnce(&mut Stdout) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, stream);
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// The width that output should fit, if there is one.
pub fn columns() -> Option<usize> {
    let terminal = io::stdout().is_terminal().then(crossterm::terminal::size).and_then(Result::ok);
    let asked = || std::env::var("COLUMNS").ok()?.parse().ok();
    terminal.map(|(columns, _)| columns.into()).or_else(asked).filter(|&columns| columns > 0)
}

/// A line on standard error. If even that cannot be written, there is nobody left to tell.
pub fn remark(line: &str) {
    _ = writeln!(io::stderr(), "{}", printable(line));
}

pub fn complain(message: &str) {
    remark(&format!("teilog: {message}"));
}

pub fn complain_in_lines(message: &str) {
    let mut lines = message.lines();
    complain(lines.next().unwrap_or_default());
    lines.for_each(remark);
}
