//! Where `list`, `check` and `report` write: standard output, or the file of `-o`.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::outcome::Failure;
use super::output;
use crate::corpus::Corpus;
use crate::edit::write_output;
use crate::files::has_tei_extension;
use crate::report::without_colour;

/// The format that was named, else the one that the name of `file` ends in, else the default.
pub fn format<F: Default>(
    named: Option<F>,
    file: Option<&Path>,
    of_file: fn(&Path) -> Option<F>,
    endings: &str,
) -> Result<F, Failure> {
    match (named, file) {
        (Some(format), _) => Ok(format),
        (None, Some(file)) => of_file(file)
            .ok_or_else(|| unknown_ending(file, &format!("{endings}, or give --format"))),
        (None, None) => Ok(F::default()),
    }
}

pub fn unknown_ending(file: &Path, endings: &str) -> Failure {
    Failure::Usage(format!(
        "{}: teilog does not know this ending. End the name in {endings}.",
        file.display()
    ))
}

/// `why` is a whole sentence.
pub fn not_written(file: &Path, why: &str) -> Failure {
    Failure::Usage(format!("{why} {} was not written.", file.display()))
}

pub fn require_file_for_workbook(file: Option<&Path>) -> Result<(), Failure> {
    match file {
        None if io::stdout().is_terminal() => Err(Failure::Usage(
            "A workbook cannot be shown here. Write it to a file, with -o history.xlsx.".into(),
        )),
        _ => Ok(()),
    }
}

/// Only `styled` text has colours.
pub fn write(
    file: Option<&Path>,
    corpus: &Corpus,
    styled: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let Some(file) = file else { return Ok(output::print(styled, |out| write(out))?) };
    save(file, corpus.is_source(file), write)
}

/// The same for a command that reads no corpus. On a terminal, `styled` text is paged.
pub fn write_paged(
    file: Option<&Path>,
    styled: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    match file {
        Some(file) => {
            save(file, dunce::canonicalize(file).is_ok_and(|real| has_tei_extension(&real)), write)
        }
        None if styled => Ok(output::page(|out| write(out))?),
        None => Ok(output::print(false, |out| write(out))?),
    }
}

fn save(
    file: &Path,
    is_source: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let refuse =
        |cause: String| Failure::Usage(format!("{} was not written: {cause}", file.display()));
    if is_source {
        return Err(refuse("it is one of the files that teilog reads. Give another name.".into()));
    }
    let bytes = without_colour(|out| write(out)).map_err(|error| refuse(format!("{error}.")))?;
    write_output(file, &bytes, true).map_err(|error| refuse(error.to_string()))?;
    if io::stderr().is_terminal() {
        output::remark(&format!("Wrote {}.", file.display()));
    }
    Ok(())
}
