//! A git that answers requests on its standard input.

use std::io::{self, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use super::running::buffered;

pub type Answers = BufReader<ChildStdout>;

/// git is stopped when this is dropped.
pub struct Conversation {
    git: Child,
    input: Option<ChildStdin>,
    answers: Answers,
}

impl Conversation {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let mut git =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let output = git.stdout.take().ok_or(io::Error::other("no pipe"))?;
        Ok(Self { input: git.stdin.take(), git, answers: buffered(output) })
    }

    /// Sends `requests` while `read` takes all the answers to them. More may follow.
    pub fn ask<T>(
        &mut self,
        requests: &str,
        read: impl FnOnce(&mut Answers) -> io::Result<T>,
    ) -> io::Result<T> {
        exchange(self.input.as_mut(), requests, || read(&mut self.answers))
    }

    /// The same, but git is told that these are the last.
    pub fn ask_once<T>(
        mut self,
        requests: &str,
        read: impl FnOnce(&mut Answers) -> io::Result<T>,
    ) -> io::Result<T> {
        exchange(self.input.take(), requests, || read(&mut self.answers))
    }
}

fn exchange<T>(input: Option<impl Write + Send>, requests: &str, read: impl FnOnce() -> T) -> T {
    std::thread::scope(|scope| {
        // Written from another thread, or both pipes could fill and each side wait for the other.
        scope.spawn(move || input.map(|mut input| input.write_all(requests.as_bytes())));
        read()
    })
}

impl Drop for Conversation {
    fn drop(&mut self) {
        _ = self.git.kill();
        _ = self.git.wait();
    }
}
