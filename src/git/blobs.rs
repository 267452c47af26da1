//! Old versions of files, as a checkout would give them.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{ChildStdout, Stdio};

use super::repository::{GitError, Repository};
use crate::files::MAX_FILE_SIZE;
use crate::xml::address;

/// One version of a file.
#[derive(Clone, Copy)]
pub struct Blob<'a> {
    pub id: &'a str,
    pub path: &'a Path,
}

impl Repository {
    /// Hands each blob's content to `take`, with its position in `blobs`. The content is `None` if
    /// the clone lacks it.
    pub fn check_out(
        &self,
        blobs: &[Blob<'_>],
        mut take: impl FnMut(usize, Option<Vec<u8>>),
    ) -> Result<(), GitError> {
        if blobs.is_empty() {
            return Ok(());
        }
        let mut plain = Vec::new();
        for (position, (blob, is_filtered)) in
            blobs.iter().zip(self.are_filtered(blobs)?).enumerate()
        {
            if is_filtered {
                // In a batch, git gives the size that a blob has before it is filtered.
                take(position, Some(self.check_out_one(*blob)?));
            } else {
                plain.push((position, blob.id));
            }
        }
        let requests: String = plain.iter().flat_map(|&(_, id)| [id, "\n"]).collect();
        self.converse(&["cat-file", "--batch", "--buffer"], &requests, |answers| {
            for &(position, _) in &plain {
                take(position, read_blob(answers)?);
            }
            Ok(())
        })
    }

    pub fn check_out_one(&self, blob: Blob<'_>) -> Result<Vec<u8>, GitError> {
        self.run(["cat-file", "--filters", &format!("--path={}", self.name_of(blob.path)), blob.id])
    }

    /// What git calls the file at this absolute path.
    pub fn name_of(&self, path: &Path) -> String {
        address::with_slashes(self.relative(path))
    }

    /// For each blob, whether a checkout does more to it than change its line ends.
    fn are_filtered(&self, blobs: &[Blob<'_>]) -> Result<Vec<bool>, GitError> {
        let arguments = ["check-attr", "-z", "--stdin", "ident", "filter", "working-tree-encoding"];
        let requests: String = blobs.iter().map(|blob| self.name_of(blob.path) + "\0").collect();
        let mut said = Vec::new();
        self.converse(&arguments, &requests, |answers| Ok(answers.read_to_end(&mut said)?))?;
        // Each answer is a name, an attribute and its value, and each file gets three answers.
        let values: Vec<_> = said.split(|&byte| byte == 0).skip(2).step_by(3).collect();
        let is_set = |value: &&[u8]| !matches!(*value, b"unspecified" | b"unset");
        let mut filtered: Vec<_> = values.chunks(3).map(|three| three.iter().any(is_set)).collect();
        filtered.resize(blobs.len(), false);
        Ok(filtered)
    }

    /// Runs git with `requests` as its input, while `read` takes its output.
    fn converse<T>(
        &self,
        arguments: &[&str],
        requests: &str,
        read: impl FnOnce(&mut BufReader<ChildStdout>) -> Result<T, GitError>,
    ) -> Result<T, GitError> {
        let mut command = self.command();
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (mut input, output) = pipes.ok_or(io::Error::other("no pipe"))?;
        // With a wider pipe, git and teilog wait for each other less often.
        #[cfg(target_os = "linux")]
        let _ = rustix::pipe::fcntl_setpipe_size(&output, 1 << 20);
        let answer = std::thread::scope(|scope| {
            // Written from another thread, or both pipes could fill and each side wait for the other.
            scope.spawn(move || input.write_all(requests.as_bytes()));
            read(&mut BufReader::with_capacity(1 << 16, output))
        });
        child.wait()?;
        answer
    }
}

/// Reads one answer of `git cat-file --batch`: a line that ends in the size, and then the bytes.
fn read_blob(answers: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut header = String::new();
    answers.read_line(&mut header)?;
    let size = header.split_whitespace().nth(2).and_then(|size| size.parse::<u64>().ok());
    let Some(size) = size else { return Ok(None) };
    let mut blob = Vec::with_capacity(size.min(MAX_FILE_SIZE + 1) as usize);
    let kept = answers.take(size.min(MAX_FILE_SIZE + 1)).read_to_end(&mut blob)? as u64;
    // The rest of a blob that is past the limit, and the line end after it.
    io::copy(&mut answers.take(size - kept + 1), &mut io::sink())?;
    Ok(Some(blob))
}
