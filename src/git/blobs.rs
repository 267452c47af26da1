//! Old versions of files, as a checkout would give them.

use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{ChildStdout, Stdio};

use super::repository::{GitError, Repository};
use crate::load::MAX_FILE_SIZE;
use crate::xml::address;

/// One version of a file.
#[derive(Clone, Copy)]
pub struct Blob<'a> {
    pub id: &'a str,
    pub path: &'a Path,
}

impl Repository {
    /// Hands the content of each to `take`, with its position in `blobs`.
    pub fn check_out(
        &self,
        blobs: &[Blob<'_>],
        mut take: impl FnMut(usize, Vec<u8>),
    ) -> Result<(), GitError> {
        if blobs.is_empty() {
            return Ok(());
        }
        let names: Vec<_> = blobs
            .iter()
            .map(|blob| {
                address::with_slashes(blob.path.strip_prefix(&self.top).unwrap_or(blob.path))
            })
            .collect();
        let is_filtered = self.are_filtered(&names)?;
        let mut plain = Vec::new();
        for (position, ((blob, name), is_filtered)) in
            blobs.iter().zip(&names).zip(is_filtered).enumerate()
        {
            if is_filtered {
                // In a batch, git gives the size that a blob has before it is filtered.
                take(
                    position,
                    self.run(
                        ["cat-file", "--filters", &format!("--path={name}"), blob.id]
                            .map(OsStr::new),
                    )?,
                );
            } else {
                plain.push((position, blob.id));
            }
        }
        let requests: String = plain.iter().flat_map(|&(_, id)| [id, "\n"]).collect();
        self.converse(&["cat-file", "--batch"], &requests, |answers| {
            plain.iter().try_for_each(|&(position, id)| {
                read_blob(answers, id).map(|bytes| take(position, bytes))
            })
        })
    }

    /// For each name, whether a checkout does more to it than change its line ends.
    fn are_filtered(&self, names: &[String]) -> Result<Vec<bool>, GitError> {
        let requests: String = names.iter().flat_map(|name| [name, "\0"]).collect();
        self.converse(
            &["check-attr", "-z", "--stdin", "ident", "filter", "working-tree-encoding"],
            &requests,
            |answers| {
                let mut said = Vec::new();
                answers.read_to_end(&mut said)?;
                // Each answer is a name, an attribute and its value.
                let values: Vec<_> = said.split(|&byte| byte == 0).skip(2).step_by(3).collect();
                let is_set = |value: &&[u8]| !matches!(*value, b"unspecified" | b"unset");
                Ok(values
                    .chunks(3)
                    .map(|three| three.iter().any(is_set))
                    .chain(std::iter::repeat(false))
                    .take(names.len())
                    .collect())
            },
        )
    }

    fn converse<T>(
        &self,
        arguments: &[&str],
        requests: &str,
        read: impl FnOnce(&mut BufReader<ChildStdout>) -> Result<T, GitError>,
    ) -> Result<T, GitError> {
        let mut child = self
            .command()
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let (mut input, output) =
            child.stdin.take().zip(child.stdout.take()).ok_or(io::Error::other("no pipe"))?;
        let answer = std::thread::scope(|scope| {
            // Written from another thread, or both pipes could fill and each side wait for the other.
            scope.spawn(move || input.write_all(requests.as_bytes()));
            read(&mut BufReader::new(output))
        });
        child.wait()?;
        answer
    }
}

fn read_blob(answers: &mut impl BufRead, id: &str) -> Result<Vec<u8>, GitError> {
    let mut header = String::new();
    answers.read_line(&mut header)?;
    let size: u64 =
        header.split_whitespace().nth(2).and_then(|size| size.parse().ok()).ok_or_else(|| {
            GitError::Failed(format!(
                "this clone lacks the file version {id}. Clone again without --filter."
            ))
        })?;
    let mut blob = Vec::new();
    let kept = answers.take(size.min(MAX_FILE_SIZE + 1)).read_to_end(&mut blob)? as u64;
    // The rest of a blob that is past the limit, and the line end after it.
    io::copy(&mut answers.take(size - kept + 1), &mut io::sink())?;
    Ok(blob)
}

/// The blobs before and after, in one `:mode mode id id status` line of git's raw format. A side
/// is `None` if it is absent, not yet stored, a link or a submodule.
pub fn raw_blobs(line: &[u8]) -> Option<[Option<&str>; 2]> {
    let mut fields = str::from_utf8(line).ok()?.trim_start().strip_prefix(':')?.split(' ');
    let [old_mode, new_mode, old, new] =
        [fields.next()?, fields.next()?, fields.next()?, fields.next()?];
    let blob = |mode: &str, id| {
        Some(id).filter(|id: &&str| mode.starts_with("100") && id.bytes().any(|b| b != b'0'))
    };
    Some([blob(old_mode, old), blob(new_mode, new)])
}
