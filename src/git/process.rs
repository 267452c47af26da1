//! One run of the user's `git`, with arguments and no shell.

use std::io::{BufReader, Read, Write};
use std::path::Path;
use std::process::{ChildStdout, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::thread::{self, JoinHandle};

use shared_child::SharedChild;

use super::error::GitError;

/// Every git that has been started and may still run.
static RUNNING: Mutex<Vec<Weak<SharedChild>>> = Mutex::new(Vec::new());

/// Stops every git, so that none outlives the program. Whoever waits for one gets an error.
pub fn stop_all() {
    let running = RUNNING.lock().unwrap_or_else(PoisonError::into_inner);
    for child in running.iter().filter_map(Weak::upgrade) {
        _ = child.kill();
    }
}

pub(super) fn git(folder: &Path) -> Command {
    let mut command = Command::new("git");
    command.current_dir(folder).args(["--literal-pathspecs", "-c", "core.fsmonitor=false"]);
    // Write no index, fetch nothing, and speak English so that its refusals can be told apart.
    command.envs([
        ("GIT_OPTIONAL_LOCKS", "0"),
        ("GIT_NO_LAZY_FETCH", "1"),
        ("GIT_ALLOW_PROTOCOL", "none"),
        ("GIT_LFS_SKIP_SMUDGE", "1"),
        ("GIT_FLUSH", "0"),
        ("LC_ALL", "C"),
    ]);
    // A hook inherits these, and they are relative to a folder other than this one.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    command
}

/// A git that is running. It is stopped when this is dropped.
pub(super) struct Process {
    child: Arc<SharedChild>,
    pub output: BufReader<ChildStdout>,
    /// The thread that gathers its standard error.
    complaint: Option<JoinHandle<Vec<u8>>>,
}

impl Process {
    /// Starts git, and gives it `input` as the whole of its standard input.
    pub fn start(command: &mut Command, input: Vec<u8>) -> Result<Self, GitError> {
        command.stdin(if input.is_empty() { Stdio::null() } else { Stdio::piped() });
        let child = SharedChild::spawn(command.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        let child = Arc::new(child);
        let mut running = RUNNING.lock().unwrap_or_else(PoisonError::into_inner);
        running.retain(|other| other.strong_count() > 0);
        running.push(Arc::downgrade(&child));
        drop(running);

        // Each pipe has a thread, or one could fill while both sides wait at another.
        if let Some(mut stdin) = child.take_stdin() {
            thread::spawn(move || stdin.write_all(&input));
        }
        let complaint = child.take_stderr().map(|mut stderr| {
            thread::spawn(move || {
                let mut complaint = Vec::new();
                _ = stderr.read_to_end(&mut complaint);
                complaint
            })
        });
        let stdout = child.take_stdout().ok_or_else(GitError::garbled)?;
        // With a wider pipe, git and teilog wait for each other less often.
        #[cfg(target_os = "linux")]
        let _ = rustix::pipe::fcntl_setpipe_size(&stdout, 1 << 20);
        Ok(Self { child, output: BufReader::with_capacity(1 << 16, stdout), complaint })
    }

    /// All that git prints, if it succeeds.
    pub fn read_all(mut self) -> Result<Vec<u8>, GitError> {
        let mut printed = Vec::new();
        self.output.read_to_end(&mut printed)?;
        self.finish().map(|()| printed)
    }

    /// What git prints, or `None` if it says no, as it does with the status 1.
    pub fn read_answer(mut self) -> Result<Option<String>, GitError> {
        let mut printed = Vec::new();
        self.output.read_to_end(&mut printed)?;
        match self.child.wait()? {
            status if status.code() == Some(1) => Ok(None),
            status => {
                self.check(status).map(|()| Some(String::from_utf8_lossy(&printed).trim().into()))
            }
        }
    }

    /// Waits for git to end, once its output has been read, and passes on its message if it failed.
    pub fn finish(&mut self) -> Result<(), GitError> {
        self.check(self.child.wait()?)
    }

    fn check(&mut self, status: ExitStatus) -> Result<(), GitError> {
        if status.success() {
            return Ok(());
        }
        let complaint = self.complaint.take().and_then(|thread| thread.join().ok());
        Err(GitError::of_complaint(&complaint.unwrap_or_default()))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
