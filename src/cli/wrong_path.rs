//! What to say about a path that does not exist.

use std::path::{Path, PathBuf};

use clap::CommandFactory;

use super::args::Cli;
use super::outcome::Failure;
use crate::text::{file_stem, near};

pub fn not_found(typed: &Path) -> Failure {
    let name = typed.to_string_lossy();
    let program = Cli::command();
    let command = near(&name, program.get_subcommands().map(|command| command.get_name()));
    let advice = match (command, near_path(typed)) {
        _ if name.contains('*') => {
            " Nothing matches it. Name the folder, and teilog finds the files in it.".to_owned()
        }
        (_, Some(path)) if command != Some(&*name) => format!(" Did you mean {}?", path.display()),
        (Some(command), _) => format!(" If you meant the command, put it first: teilog {command}"),
        (None, _) => String::new(),
    };
    Failure::Usage(format!("{name}: there is no such file or folder.{advice}"))
}

/// The path that exists if each part of `typed` that does not is taken for a typo.
fn near_path(typed: &Path) -> Option<PathBuf> {
    let mut path = PathBuf::new();
    for part in typed.components() {
        if path.join(part).exists() {
            path.push(part);
        } else {
            path.push(near_name(&path, part.as_os_str().to_str()?)?);
        }
    }
    Some(path)
}

/// The name in `folder` that is near to `typed`, or that only has an ending more.
fn near_name(folder: &Path, typed: &str) -> Option<String> {
    let entries = Path::new(".").join(folder).read_dir().ok()?.flatten();
    let mut names =
        Vec::from_iter(entries.filter_map(|entry| entry.file_name().into_string().ok()));
    names.retain(|name| name != typed);
    names.sort();
    let names = names.iter().map(String::as_str);
    let with_ending = names.clone().find(|name| file_stem(name) == typed);
    with_ending.or_else(|| near(typed, names)).map(str::to_owned)
}
