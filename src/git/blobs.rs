//! Old versions of files, as a checkout would give them.

use std::io::{self, BufRead, Read};
use std::path::{Path, PathBuf};

use super::conversation::{Answers, Conversation};
use super::repository::{GitError, Repository, Sitting};
use crate::files::MAX_FILE_SIZE;
use crate::xml::address;

/// One version of a file.
#[derive(Clone, Copy)]
pub struct Blob<'a> {
    pub id: &'a str,
    pub path: &'a Path,
}

/// git would keep four times as much of the versions that it has unpacked, and is slower for it.
const CAT_FILE: [&str; 4] = ["-c", "core.deltaBaseCacheLimit=24m", "cat-file", "--batch"];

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
        let mut sitting = self.sitting();
        let filtered = match sitting.as_deref_mut() {
            Some(sitting) => self.are_filtered_in(sitting, blobs)?,
            None => self.are_filtered(blobs)?,
        };
        let mut plain = Vec::new();
        for (position, (blob, is_filtered)) in blobs.iter().zip(filtered).enumerate() {
            if is_filtered {
                // In a batch, git gives the size that a blob has before it is filtered.
                take(position, Some(self.check_out_one(*blob)?));
            } else {
                plain.push((position, blob.id));
            }
        }
        let requests: String = plain.iter().flat_map(|&(_, id)| [id, "\n"]).collect();
        let read_all = |answers: &mut Answers| {
            let mut has_all = true;
            for &(position, _) in &plain {
                let blob = read_blob(answers)?;
                has_all &= blob.is_some();
                take(position, blob);
            }
            Ok(has_all)
        };
        let mut command = self.command();
        command.args(CAT_FILE);
        let Some(sitting) = sitting.as_deref_mut() else {
            Conversation::start(command.arg("--buffer"))?.ask_once(&requests, read_all)?;
            return Ok(());
        };
        let mut git = sitting.git.take().map_or_else(|| Conversation::start(&mut command), Ok)?;
        // A git that lacks a blob may have given up.
        let is_sound = git.ask(&requests, read_all)?;
        sitting.git = is_sound.then_some(git);
        Ok(())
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
        let git = Conversation::start(self.command().args(arguments))?;
        git.ask_once(&requests, |answers| answers.read_to_end(&mut said))?;
        // Each answer is a name, an attribute and its value, and each file gets three answers.
        let values: Vec<_> = said.split(|&byte| byte == 0).skip(2).step_by(3).collect();
        let is_set = |value: &&[u8]| !matches!(*value, b"unspecified" | b"unset");
        let mut filtered: Vec<_> = values.chunks(3).map(|three| three.iter().any(is_set)).collect();
        filtered.resize(blobs.len(), false);
        Ok(filtered)
    }

    /// The same, but git is asked only once about each file.
    fn are_filtered_in(
        &self,
        sitting: &mut Sitting,
        blobs: &[Blob<'_>],
    ) -> Result<Vec<bool>, GitError> {
        let known = &mut sitting.is_filtered;
        if !blobs.iter().all(|blob| known.contains_key(blob.path)) {
            let paths = blobs.iter().map(|blob| PathBuf::from(blob.path));
            known.extend(paths.zip(self.are_filtered(blobs)?));
        }
        Ok(blobs.iter().map(|blob| known.get(blob.path) == Some(&true)).collect())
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
