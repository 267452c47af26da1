//! `teilog` with no command: the browser.

use std::io::{self, IsTerminal};

use super::args::{BrowseArgs, ListArgs};
use super::outcome::{Failure, Outcome};
use super::{list, output};
use crate::corpus::Root;
use crate::report::EntryFormat;
use crate::tui::{self, Launch};

pub(super) fn run(args: BrowseArgs) -> Result<Outcome, Failure> {
    if !io::stdout().is_terminal() {
        return list::run(ListArgs {
            format: EntryFormat::Table,
            input: args.input,
            filter: args.filter,
        });
    }
    let (filter, sort) = args.filter.filter()?;
    let mut request = args.input.request(true)?;
    // Until it has been read, standard input must not be taken for a file on disk.
    request.stdin.iter().for_each(|path| request.context.overlay.put(path.clone(), None));
    let title = if args.input.demo { "the demo edition".to_owned() } else { title(&request.roots) };
    let colour = output::has_colour();
    crossterm::style::force_color_output(colour);
    tui::run(Launch { request, title, filter, sort, mouse: args.mouse, colour })?;
    Ok(Outcome::Clean)
}

fn title(roots: &[Root]) -> String {
    match roots {
        [root] => {
            root.path.file_name().unwrap_or(root.path.as_os_str()).to_string_lossy().into_owned()
        }
        several => format!("{} paths", several.len()),
    }
}
