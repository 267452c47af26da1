//! Writing a view to a file.

use std::fs::OpenOptions;
use std::io::{self, Write};

use crate::corpus::has_tei_extension;
use crate::report::Listing;
use crate::text::count;
use crate::tui::event::{Event, Export, Exported};
use crate::tui::state::Notice;

pub fn write(export: &Export) -> Event {
    let path = std::path::absolute(&export.path).unwrap_or_else(|_| export.path.clone());
    match save(export) {
        Ok(rows) => Event::Notice(Notice::Info(format!(
            "Saved {} to {}",
            count(rows, "row"),
            path.display()
        ))),
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            Event::ExportExists(export.path.clone())
        }
        Err(error) => {
            let cause = if error.kind() == io::ErrorKind::NotFound {
                "there is no such folder".into()
            } else {
                error.to_string()
            };
            Event::Notice(Notice::Trouble(format!(
                "{} cannot be written: {cause}.",
                export.path.display()
            )))
        }
    }
}

/// Returns the number of rows.
fn save(Export { path, format, overwrite, content }: &Export) -> io::Result<usize> {
    if path.canonicalize().is_ok_and(|real| !real.is_file() || has_tei_extension(&real)) {
        return Err(io::Error::other("it is a folder, a device or a link to an XML file"));
    }
    let mut bytes = Vec::new();
    let rows = match content {
        Exported::Entries(catalogue, rows, key) => Listing { catalogue, rows, sorted_by: *key }
            .write(*format, None, &mut bytes)
            .map(|()| rows.len()),
        Exported::Sheet(sheet) => sheet.write(*format, &mut bytes).map(|()| sheet.rows.len()),
    }?;
    // Without leave to overwrite, the system itself refuses a file that exists.
    let mut file = OpenOptions::new()
        .write(true)
        .create(true)
        .truncate(true)
        .create_new(!overwrite)
        .open(path)?;
    file.write_all(&anstream::adapter::strip_bytes(&bytes).into_vec()).map(|()| rows)
}
