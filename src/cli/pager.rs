//! Paging long output as git does.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::git;

/// git hands a setting with any of these characters to the shell.
const FOR_THE_SHELL: &str = "|&;<>()$`\\\"' \t\n*?[#~=%";

/// What is written to it goes to the pager, until Ctrl-C is pressed.
pub struct PagerInput {
    pipe: ChildStdin,
    is_interrupted: Arc<AtomicBool>,
}

pub struct Pager {
    process: Child,
    setting: String,
    is_interrupted: Arc<AtomicBool>,
}

impl Pager {
    /// `None` if output does not go to a terminal, or if there is no pager to be had.
    pub fn start() -> Option<(Self, PagerInput)> {
        if !io::stdout().is_terminal() {
            return None;
        }
        let of_environment =
            || ["GIT_PAGER", "PAGER"].into_iter().find_map(|name| env::var(name).ok());
        let setting = git::pager().or_else(of_environment).unwrap_or_else(|| "less".to_owned());
        let mut command = command(&setting)?;
        // Show colours, and do not wait for a key if all fits on the screen.
        for (name, value) in [("LESS", "FRX"), ("LESSCHARSET", "utf-8")] {
            if env::var_os(name).is_none() {
                command.env(name, value);
            }
        }
        let mut process = command.stdin(Stdio::piped()).spawn().ok()?;
        let is_interrupted = note_interrupts();
        let input =
            PagerInput { pipe: process.stdin.take()?, is_interrupted: Arc::clone(&is_interrupted) };
        Some((Self { process, setting, is_interrupted }, input))
    }

    /// Waits until the user leaves the pager. If they pressed Ctrl-C meanwhile, the program then ends.
    pub fn finish(mut self) -> io::Result<()> {
        const INTERRUPTED: i32 = 130;
        const NOT_FOUND_BY_SHELL: i32 = 127;
        let status = self.process.wait()?;
        if self.is_interrupted.load(Ordering::Relaxed) {
            std::process::exit(INTERRUPTED);
        }
        match status.code() {
            Some(NOT_FOUND_BY_SHELL) => {
                Err(io::Error::other(format!("the pager \"{}\" was not found", self.setting)))
            }
            _ => Ok(()),
        }
    }
}

impl Write for PagerInput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.is_interrupted.load(Ordering::Relaxed) {
            true => Err(io::ErrorKind::BrokenPipe.into()),
            false => self.pipe.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.pipe.flush()
    }
}

fn command(setting: &str) -> Option<Command> {
    if matches!(setting.trim(), "" | "cat") {
        return None;
    }
    if !setting.contains(|character| FOR_THE_SHELL.contains(character)) {
        return program(setting).map(Command::new);
    }
    let shell = if cfg!(unix) { PathBuf::from("/bin/sh") } else { program("sh")? };
    let mut command = Command::new(&shell);
    command.args(["-c", setting]);
    if cfg!(windows) {
        // The programs that come with Git for Windows lie beside its shell.
        let others = env::var_os("PATH").unwrap_or_default();
        let folders =
            shell.parent().map(Path::to_owned).into_iter().chain(env::split_paths(&others));
        command.env("PATH", env::join_paths(folders).ok()?);
    }
    Some(command)
}

/// Git for Windows brings `less` and `sh` along, but does not put them on the PATH.
fn program(name: &str) -> Option<PathBuf> {
    which::which(name).ok().or_else(|| {
        let git = which::which("git").ok().filter(|_| cfg!(windows))?;
        Some(git.parent()?.parent()?.join(format!("usr/bin/{name}.exe")))
            .filter(|path| path.is_file())
    })
}

/// Ctrl-C reaches the pager too, which goes on. If teilog ended at once, the pager and the shell
/// would both read the keyboard.
fn note_interrupts() -> Arc<AtomicBool> {
    let is_interrupted = Arc::<AtomicBool>::default();
    let flag = Arc::clone(&is_interrupted);
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, flag);
    #[cfg(windows)]
    let _ = ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed));
    is_interrupted
}
