//! The ids of git's objects. They have 40 hexadecimal digits, or 64 in a SHA-256 repository.

use std::fmt;
use std::sync::Arc;

use crate::text;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CommitId(Arc<str>);

impl CommitId {
    pub fn parse(digits: &str) -> Option<Self> {
        let is_id =
            matches!(digits.len(), 40 | 64) && digits.bytes().all(|d| d.is_ascii_hexdigit());
        is_id.then(|| Self(digits.into()))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The first digits, which are enough for a person.
    pub fn short(&self) -> &str {
        text::prefix(&self.0, 8)
    }
}

/// The id of one version of a file. A history has millions, so it is kept as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BlobId {
    bytes: [u8; 32],
    length: u8,
}

impl BlobId {
    pub fn parse(digits: &[u8]) -> Option<Self> {
        let length =
            [20, 32].into_iter().find(|&length| 2 * usize::from(length) == digits.len())?;
        let mut bytes = [0; 32];
        faster_hex::hex_decode(digits, bytes.get_mut(..usize::from(length))?).ok()?;
        Some(Self { bytes, length })
    }

    /// The id in a line of git's, unless its `mode` is not that of a regular file or the id is all
    /// zeros, as that of a file on disk is.
    pub(super) fn of_file(mode: &[u8], digits: &[u8]) -> Option<Self> {
        Self::parse(digits).filter(|id| mode.starts_with(b"100") && id.bytes != [0; 32])
    }
}

impl fmt::Display for BlobId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = self.bytes.get(..usize::from(self.length)).ok_or(fmt::Error)?;
        out.write_str(faster_hex::hex_encode(bytes, &mut [0; 64]).map_err(|_| fmt::Error)?)
    }
}

#[cfg(test)]
mod tests {
    use super::BlobId;

    #[test]
    fn an_id_of_either_length_is_written_as_it_was_read() {
        for digits in ["0a".repeat(20), "f3".repeat(32)] {
            assert_eq!(BlobId::parse(digits.as_bytes()).unwrap().to_string(), digits);
        }
        assert_eq!(BlobId::parse(b"0a0a"), None);
    }
}
