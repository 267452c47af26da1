//! Paging long output as git does.

use std::env;
use std::io::{self, IsTerminal};
use std::process::{Child, Command, Stdio};

/// `None` if output does not go to a terminal, or if there is no pager to be had.
pub fn start() -> Option<Child> {
    if !io::stdout().is_terminal() {
        return None;
    }
    let of_environment = || ["GIT_PAGER", "PAGER"].into_iter().find_map(|name| env::var(name).ok());
    let setting = crate::git::pager().or_else(of_environment).unwrap_or_else(|| "less".to_owned());
    let words = shlex::split(&setting)?;
    let (name, options) = words.split_first().filter(|(name, _)| *name != "cat")?;
    let program = which::which(name).ok().or_else(|| in_git_for_windows(name))?;
    let mut command = Command::new(program);
    if cfg!(unix) && words.iter().any(|word| word == "|") {
        command = Command::new("sh");
        command.args(["-c", &setting]);
    } else {
        command.args(options);
    }
    // Show colours, and do not wait for a key if all fits on the screen.
    for (name, value) in [("LESS", "FRX"), ("LESSCHARSET", "utf-8")] {
        if env::var_os(name).is_none() {
            command.env(name, value);
        }
    }
    command.stdin(Stdio::piped()).spawn().ok()
}

/// Git for Windows brings `less` along, but does not put it on the PATH.
fn in_git_for_windows(name: &str) -> Option<std::path::PathBuf> {
    let git = which::which("git").ok().filter(|_| cfg!(windows))?;
    Some(git.parent()?.parent()?.join(format!("usr/bin/{name}.exe"))).filter(|path| path.is_file())
}
