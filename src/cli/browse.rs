//! `teilog` with no command: the browser.

use super::args::{BrowseArgs, ListArgs};
use super::{Failure, Outcome, list};
use crate::report::EntryFormat;

pub(super) fn run(args: BrowseArgs) -> Result<Outcome, Failure> {
    list::run(ListArgs { format: EntryFormat::Table, input: args.input, filter: args.filter })
}
