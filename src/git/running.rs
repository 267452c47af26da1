//! The git processes that may run for long, so that none of them outlives its use.

use std::io::{self, BufReader};
use std::process::{Child, ChildStderr, ChildStdout, Command};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

#[derive(Clone, Default)]
pub struct RunningProcesses(Arc<Mutex<Vec<Weak<Mutex<Child>>>>>);

/// It is stopped when this is dropped.
pub struct Process(Arc<Mutex<Child>>);

pub struct Started {
    pub process: Process,
    pub stdout: ChildStdout,
    pub stderr: ChildStderr,
}

impl RunningProcesses {
    /// Both outputs of `command` must be pipes.
    pub fn spawn(&self, command: &mut Command) -> io::Result<Started> {
        let mut all = locked(&self.0);
        let mut child = command.spawn()?;
        let pipes = child.stdout.take().zip(child.stderr.take());
        let process = Process(Arc::new(Mutex::new(child)));
        all.retain(|other| other.strong_count() > 0);
        all.push(Arc::downgrade(&process.0));
        let (stdout, stderr) = pipes.ok_or(io::Error::other("no pipe"))?;
        Ok(Started { process, stdout, stderr })
    }

    pub fn stop_all(&self) {
        for child in locked(&self.0).iter().filter_map(Weak::upgrade) {
            drop(Process(child));
        }
    }
}

impl Process {
    /// Waits for it to end.
    pub fn has_succeeded(&self) -> io::Result<bool> {
        Ok(locked(&self.0).wait()?.success())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let mut child = locked(&self.0);
        _ = child.kill();
        _ = child.wait();
    }
}

/// A reader for a git that has much to say.
pub fn buffered(output: ChildStdout) -> BufReader<ChildStdout> {
    // With a wider pipe, git and teilog wait for each other less often.
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(&output, 1 << 20);
    BufReader::with_capacity(1 << 16, output)
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
