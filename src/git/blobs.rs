//! Old versions of files, as a checkout would give them.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};
use std::path::Path;

use foldhash::HashSet;

use super::error::{BlobBytes, GitError, Lack};
use super::ids::BlobId;
use super::process::Process;
use super::repository::Repository;
use super::{lfs, raw};

/// One version of a file. Its path decides which of git's filters it passes through.
#[derive(Clone, Copy)]
pub struct Blob<'a> {
    pub id: BlobId,
    pub path: &'a Path,
}

/// git would keep four times as much of the versions that it has unpacked, and is slower for it.
const CAT_FILE: [&str; 5] =
    ["-c", "core.deltaBaseCacheLimit=24m", "cat-file", "--batch", "--buffer"];

/// Gives the bytes of some blobs, one after the other. git unpacks the next ones meanwhile.
pub struct BlobReader<'a> {
    repository: &'a Repository,
    waiting: VecDeque<Blob<'a>>,
    /// A blob of more bytes than this is not read.
    largest: u64,
    /// `None` until it is first needed, and after it has failed.
    git: Option<Process>,
    /// The paths at which a checkout does more to a blob than change its line ends.
    filtered: HashSet<&'a Path>,
}

impl<'a> BlobReader<'a> {
    pub fn new(
        repository: &'a Repository,
        blobs: Vec<Blob<'a>>,
        largest: u64,
    ) -> Result<Self, GitError> {
        let (waiting, filtered) = (blobs.into(), HashSet::default());
        let mut reader = Self { repository, waiting, largest, git: None, filtered };
        if !reader.waiting.is_empty() {
            reader.git = Some(reader.ask_for_all_waiting()?);
            reader.filtered = repository.filtered_among(&reader.waiting)?;
        }
        Ok(reader)
    }

    /// The bytes of the next blob. After an error, no more can be read.
    pub fn read_next(&mut self) -> Result<BlobBytes, GitError> {
        let mut git = self.git.take().map_or_else(|| self.ask_for_all_waiting(), Ok)?;
        let blob = self.waiting.pop_front().ok_or_else(GitError::garbled)?;
        let stored = if self.repository.was_cloned(blob.id)? {
            read_answer(&mut git.output, self.largest)
        } else {
            Ok(Err(Lack::NotCloned))
        };
        let Ok(stored) = stored else {
            io::copy(&mut git.output, &mut io::sink())?;
            return match git.finish() {
                // git gives up at a damaged blob, and is started again for the next.
                Err(error) if error.mentions(&blob.id.to_string()) => Ok(Err(Lack::Damaged)),
                Err(error) => Err(error),
                Ok(()) => Err(GitError::garbled()),
            };
        };
        if self.waiting.is_empty() {
            git.finish()?;
        }
        self.git = Some(git);
        match stored {
            Ok(bytes) => self.check_out(blob, bytes),
            lack => Ok(lack),
        }
    }

    fn ask_for_all_waiting(&self) -> Result<Process, GitError> {
        let mut requests = Vec::new();
        for blob in &self.waiting {
            if self.repository.was_cloned(blob.id)? {
                writeln!(requests, "{}", blob.id)?;
            }
        }
        self.repository.start(CAT_FILE, requests)
    }

    /// What a checkout would make of the `stored` bytes.
    fn check_out(&self, blob: Blob<'_>, stored: Vec<u8>) -> Result<BlobBytes, GitError> {
        if let Some(pointer) = lfs::Pointer::parse(&stored) {
            return pointer.read(self.repository, self.largest);
        }
        if !self.filtered.contains(blob.path) {
            return Ok(Ok(stored));
        }
        // In a batch, git would give the size that a blob has before it is filtered.
        let path = format!("--path={}", self.repository.name_of(blob.path));
        self.repository.run(["cat-file", "--filters", &path, &blob.id.to_string()]).map(Ok)
    }
}

/// Reads one answer of `git cat-file --batch`: a line that ends in the size, and then the bytes.
/// An answer that is cut short is an error.
fn read_answer(answers: &mut impl BufRead, largest: u64) -> io::Result<BlobBytes> {
    let mut header = String::new();
    answers.read_line(&mut header)?;
    if header.ends_with(" missing\n") {
        return Ok(Err(Lack::Damaged));
    }
    let size = header.strip_suffix('\n').and_then(|line| line.split(' ').nth(2)?.parse().ok());
    let size: u64 = size.ok_or(io::ErrorKind::InvalidData)?;
    let content = if size > largest {
        io::copy(&mut answers.take(size), &mut io::sink())?;
        Err(Lack::TooLarge)
    } else {
        let mut bytes = Vec::with_capacity(size as usize);
        answers.take(size).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    // If the line end after the bytes is there, so were all of them.
    answers.read_exact(&mut [0])?;
    Ok(content)
}

impl Repository {
    /// A partial clone is not asked for what it lacks, since git would try to fetch that.
    fn was_cloned(&self, id: BlobId) -> Result<bool, GitError> {
        if !self.limits.is_partial {
            return Ok(true);
        }
        if self.local_objects.get().is_none() {
            let listed =
                self.run(["cat-file", "--batch-all-objects", "--batch-check=%(objectname)"])?;
            let ids = listed.split(|&byte| byte == b'\n').filter_map(BlobId::parse);
            _ = self.local_objects.set(ids.collect());
        }
        Ok(self.local_objects.get().is_some_and(|local| local.contains(&id)))
    }

    fn filtered_among<'a>(
        &self,
        blobs: &VecDeque<Blob<'a>>,
    ) -> Result<HashSet<&'a Path>, GitError> {
        const ATTRIBUTES: [&str; 3] = ["ident", "filter", "working-tree-encoding"];
        let mut paths: Vec<&Path> = blobs.iter().map(|blob| blob.path).collect();
        paths.dedup_by_key(|path| path.as_os_str());
        let requests: String = paths.iter().map(|path| self.name_of(path) + "\0").collect();
        let arguments = ["check-attr", "-z", "--stdin"].iter().chain(&ATTRIBUTES);
        let answers = self.start(arguments, requests.into())?.read_all()?;
        // Each answer is a name, an attribute and its value. LFS is read without its filter.
        let values: Vec<_> = raw::fields(&answers).skip(2).step_by(3).collect();
        let is_set = |value: &&[u8]| !matches!(*value, b"unspecified" | b"unset" | b"lfs");
        let with_values = paths.into_iter().zip(values.chunks(ATTRIBUTES.len()));
        Ok(with_values.filter(|(_, own)| own.iter().any(is_set)).map(|(path, _)| path).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::{Lack, read_answer};

    #[test]
    fn an_answer_that_is_cut_short_anywhere_is_no_version() {
        let whole = b"0a1b blob 5\nwords\n";
        assert_eq!(read_answer(&mut &whole[..], 9).unwrap(), Ok(b"words".to_vec()));
        assert_eq!(read_answer(&mut &whole[..], 4).unwrap(), Err(Lack::TooLarge));
        for length in 0..whole.len() {
            assert!(read_answer(&mut &whole[..length], 9).is_err(), "{length}");
        }
    }
}
