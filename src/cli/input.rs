//! Arguments into what to read and how to filter it.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use clap::CommandFactory;
use indicatif::{ProgressBar, ProgressStyle};

use super::args::{Cli, FilterArgs, InputArgs};
use super::outcome::Failure;
use super::output;
use crate::config;
use crate::corpus::{self, Context, Corpus, Overlay, Progress, Request, Root};
use crate::query::{Dates, EntryKey, Facet, Filter, Sort, Term};
use crate::text;

impl InputArgs {
    /// Checks the paths and reads the configuration, but no TEI file yet.
    pub(super) fn request(&self, search_config: bool) -> Result<Request, Failure> {
        output::set_colour(self.color);
        let (config, people) = (self.config.clone(), self.people.clone());
        let options = config::Options {
            config,
            profile: self.profile,
            people,
            skip_search: self.demo || !search_config,
        };
        let (roots, overlay) =
            if self.demo { corpus::demo() } else { (self.roots()?, Overlay::default()) };
        let stdin =
            roots.iter().find(|root| root.typed == Path::new("-")).map(|root| root.path.clone());
        let config = options.load(Request::start(&roots))?;
        let context = Context { config, overlay, today: chrono::Local::now().date_naive().into() };
        Ok(Request { roots, context, options, stdin })
    }

    fn roots(&self) -> Result<Vec<Root>, Failure> {
        if self.paths.is_empty() {
            Ok(vec![root(Path::new(""))?])
        } else {
            self.paths.iter().map(|path| root(path)).collect()
        }
    }
}

fn root(typed: &Path) -> Result<Root, Failure> {
    if typed == Path::new("-") {
        if io::stdin().is_terminal() {
            return Err(Failure::Usage("- reads a file that is piped in, but nothing is.".into()));
        }
        // It counts as lying in the current folder, so that its relative pointers work.
        return Ok(Root::in_memory(typed, root(Path::new(""))?.path.join("(standard input)")));
    }
    Root::on_disk(typed).map_err(|error| {
        let name = typed.to_string_lossy();
        let command = Cli::command();
        let advice =
            match text::near(&name, command.get_subcommands().map(|command| command.get_name())) {
                Some(command) => format!(" For the command, put it first: teilog {command}"),
                None if name.contains('*') => {
                    " Name the folder, and teilog finds the files in it.".to_owned()
                }
                None => String::new(),
            };
        Failure::Usage(match error.kind() {
            io::ErrorKind::NotFound => format!("{name}: there is no such file or folder.{advice}"),
            _ => format!("{name}: {error}."),
        })
    })
}

/// Reads everything, showing progress on standard error if that is a terminal and it takes long.
pub(super) fn read(mut request: Request) -> Result<Corpus, Failure> {
    let progress = Progress::default();
    let corpus = std::thread::scope(|scope| {
        let (_running, finished) = mpsc::channel::<()>();
        let progress = &progress;
        if io::stderr().is_terminal() {
            scope.spawn(move || show(progress, &finished));
        }
        request.open(progress)
    });
    corpus.require_tei()?;
    corpus.skipped.iter().for_each(|skipped| output::complain(&skipped.to_string()));
    Ok(corpus)
}

fn show(progress: &Progress, finished: &mpsc::Receiver<()>) {
    let goes_on = |millis| {
        finished.recv_timeout(Duration::from_millis(millis)) == Err(RecvTimeoutError::Timeout)
    };
    if !goes_on(400) {
        return;
    }
    let style = ProgressStyle::with_template("Reading {wide_bar} {human_pos} of {human_len} files");
    let bar =
        ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    while goes_on(60) {
        let (done, total) = progress.get();
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    }
    bar.finish_and_clear();
}

impl FilterArgs {
    pub(super) fn filter(&self) -> Result<(Filter, Sort<EntryKey>), Failure> {
        let dates = Dates { since: self.since, until: self.until };
        if dates.is_reversed() {
            return Err(Failure::Usage("--since is later than --until.".into()));
        }
        let search = self.search.clone().unwrap_or_default();
        let mut filter =
            Filter { dates, search, problems_only: self.problems, ..Filter::default() };
        let exactly =
            |values: &[String]| values.iter().map(|value| Term::Exactly(value.into())).collect();
        filter.set(Facet::Who, self.who.iter().map(|who| Term::Person(who.into())).collect());
        filter.set(Facet::Status, exactly(&self.status));
        filter.set(Facet::FileStatus, exactly(&self.file_status));
        filter.set(Facet::Type, exactly(&self.r#type));
        filter.set(
            Facet::Kind,
            self.kind.iter().map(|kind| Term::Exactly(kind.name().into())).collect(),
        );
        Ok((filter, Sort { key: self.sort, reverse: self.reverse }))
    }
}
