//! What `list` and `report` say when they have no rows.

use super::shell::UserShell;
use crate::query::{Catalogue, Facet, Filter};
use crate::text::count;

/// For someone who lists files, and may take `--status` for the status that their rows show.
pub const STATUS_OF_FILES: &str = "--status looks at the status of each entry. To choose files by their own status, use --file-status.";

pub fn why_empty(catalogue: &Catalogue, filter: &Filter) -> String {
    if catalogue.len() == 0 {
        let files = count(catalogue.index.files.len(), "TEI file");
        return format!("There is no history: no <change> was found in {files}.");
    }
    let reasons =
        catalogue.why_nothing(filter, catalogue.search(&filter.search, &|| false).as_ref());
    let mut sentences = vec!["Nothing matches.".to_owned()];
    for reason in &reasons {
        sentences.push(reason.text.clone());
        if let Some((facet, value)) = &reason.instead {
            let flag = if *facet == Facet::FileStatus { "--file-status" } else { "--status" };
            sentences.push(format!("For those, use {flag} {}.", UserShell::detect().quote(value)));
        }
    }
    if filter.terms.contains_key(&Facet::Status)
        && reasons.iter().all(|reason| reason.instead.is_none())
    {
        sentences.push("For the status of a whole file, use --file-status.".to_owned());
    }
    sentences.join(" ")
}
