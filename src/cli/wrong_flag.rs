//! Flags that people expect from other tools, and what teilog calls them.

use std::ffi::OsStr;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Command, Error};

struct Misnomer {
    typed: &'static [&'static str],
    /// It is given only for a command that has this flag.
    needs: &'static str,
    tip: &'static str,
}

#[rustfmt::skip]
const MISNOMERS: [Misnomer; 7] = [
    Misnomer { typed: &["--author", "--contributor", "--editor", "--name", "--person", "--user"], needs: "who", tip: "to name a person, use --who" },
    Misnomer { typed: &["--year", "--month", "--date", "--when"], needs: "until", tip: "use --since and --until; for one year, write --since 2021 --until 2021" },
    Misnomer { typed: &["--year", "--date"], needs: "when", tip: "to give the date, use --when" },
    Misnomer { typed: &["--year", "--month", "--date", "--after", "--from"], needs: "since", tip: "to start from a date, use --since" },
    Misnomer { typed: &["--before", "--to"], needs: "until", tip: "to end at a date, use --until" },
    Misnomer { typed: &["--grep", "--text"], needs: "search", tip: "to look for words, use --search" },
    Misnomer { typed: &["--text"], needs: "message", tip: "to say what was changed, use --message" },
];

/// `error` with a tip that goes by what the flag means, where clap's goes by its spelling. `first`
/// is the first argument, which may name a command of `program`.
pub fn with_advice(mut error: Error, program: &Command, first: &OsStr) -> Error {
    let command = program.find_subcommand(first).unwrap_or(program);
    let typed = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    let applies = |misnomer: &&Misnomer| {
        misnomer.typed.contains(&typed.as_str())
            && command.get_arguments().any(|flag| flag.get_long() == Some(misnomer.needs))
    };
    if error.kind() == ErrorKind::UnknownArgument
        && let Some(misnomer) = MISNOMERS.iter().find(applies)
    {
        error.remove(ContextKind::SuggestedArg);
        error.remove(ContextKind::Usage);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![misnomer.tip.into()]));
    }
    error
}
