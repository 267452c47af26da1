//! `teilog list`.

use std::io::{self, IsTerminal};

use super::args::ListArgs;
use super::outcome::{Failure, Outcome};
use super::{input, output};
use crate::query::Catalogue;
use crate::report::{EntryFormat, Listing};
use crate::text::count;

pub(super) fn run(args: ListArgs) -> Result<Outcome, Failure> {
    let (filter, sort) = args.filter.filter()?;
    let corpus = input::read(args.input.request(true)?)?;
    let catalogue = Catalogue::new(corpus.index.clone());
    let selection = catalogue.select(&filter, catalogue.search(&filter.search, &|| false).as_ref());
    let rows: Vec<_> = catalogue.sorted(&selection, sort).collect();

    let listing = Listing { catalogue: &catalogue, rows: &rows, sorted_by: sort.key };
    let is_table = args.format == EntryFormat::Table;
    output::print(is_table, |out| listing.write(args.format, output::columns(), out))?;
    if rows.is_empty() && (is_table || io::stdout().is_terminal()) {
        output::remark(&match catalogue.len() {
            0 => format!(
                "No history: no <change> was found in {}.",
                count(corpus.index.files.len(), "TEI file")
            ),
            all => format!("No entry passes the filters, of {}.", count(all, "entry")),
        });
    }
    for file in &corpus.index.files {
        for fault in &file.faults {
            output::complain(&format!(
                "{}:{}:{}: {}",
                file.label, fault.place.line, fault.place.column, fault.message
            ));
        }
    }
    if let Some(unread) = corpus.index.unread().filter(|_| io::stderr().is_terminal()) {
        output::remark(&unread);
    }
    let is_complete =
        corpus.skipped.is_empty() && corpus.index.files.iter().all(|file| file.is_whole());
    // The process is about to end, and freeing it piece by piece would only delay that.
    std::mem::forget(corpus);
    Ok(if is_complete { Outcome::Clean } else { Outcome::Faults })
}
