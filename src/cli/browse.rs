//! `teilog` with no command: the browser.

use std::io::{self, IsTerminal};

use super::args::{BrowseArgs, ChangeArgs, DiffArgs, ListArgs};
use super::outcome::{Failure, Outcome};
use super::{comparison, diff, list, output};
use crate::tui::{self, Launch};

pub(super) fn run(args: BrowseArgs) -> Result<Outcome, Failure> {
    if !io::stdout().is_terminal() && args.versions.is_given() {
        let changes = ChangeArgs { versions: args.versions, ..ChangeArgs::default() };
        return diff::run(&DiffArgs {
            digest: true,
            input: args.input,
            changes,
            ..DiffArgs::default()
        });
    }
    if !io::stdout().is_terminal() {
        return list::run(ListArgs {
            format: None,
            by: None,
            output: None,
            input: args.input,
            filter: args.filter,
        });
    }
    let (filter, sort) = args.filter.filter(&args.input)?;
    let mut request = args.input.request(true)?;
    // Until it has been read, standard input must not be taken for a file on disk.
    if let Some(path) = &request.stdin {
        request.context.overlay.put(path.clone(), None);
    }
    let comparison = args.versions.interval()?;
    // A wrong name is told here, where it stays on the screen.
    if let Some(interval) = &comparison {
        comparison::changeset(interval, &request)?;
    }
    let title = args.input.title(&request.roots);
    let colour = output::has_colour();
    crossterm::style::force_color_output(colour);
    tui::run(Launch {
        request,
        title,
        comparison,
        filter,
        sort,
        changed_since: args.changed_since,
        shows_commits: args.filter.wants_commits(),
        mouse: args.mouse,
        colour,
    })?;
    Ok(Outcome::Clean)
}
