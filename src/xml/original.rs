//! A file's bytes with its text, so that an edit of the text changes no other byte.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8};

use super::decode::{self, Decoded};
use super::encode::Encoder;

pub struct Original<'a> {
    bytes: &'a [u8],
    /// As `decode` gives it, with `\n` line ends.
    pub text: Cow<'a, str>,
    encoder: Encoder,
    /// The length of the byte-order mark.
    mark: usize,
    /// The offsets in `text` of the line ends that are two characters in the file.
    doubled: Vec<usize>,
    /// For each offset of the text with its own line ends, that in the bytes. Empty for UTF-8.
    widths: Vec<u32>,
}

/// A stretch of the text, and what takes its place.
#[derive(Clone, Debug)]
pub struct Splice {
    pub range: Range<usize>,
    pub with: Piece,
}

#[derive(Clone, Debug)]
pub enum Piece {
    /// XML, with `\n` line ends.
    New(String),
    /// The very bytes of another stretch.
    Copy(Range<usize>),
}

impl Splice {
    pub fn new(range: Range<usize>, xml: impl Into<String>) -> Self {
        Self { range, with: Piece::New(xml.into()) }
    }

    pub fn insert(at: usize, xml: impl Into<String>) -> Self {
        Self::new(at..at, xml)
    }
}

impl<'a> Original<'a> {
    /// `None` if the bytes cannot be told from the text: they mix two encodings, or are UTF-32.
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        let Decoded { text, fault } = decode::decode(bytes);
        let (encoding, mark) = decode::encoding_of(bytes)?;
        let body = bytes.get(mark..)?;
        let raw = encoding.decode_without_bom_handling_and_without_replacement(body)?;
        let doubled =
            raw.match_indices("\r\n").enumerate().map(|(before, (at, _))| at - before).collect();
        let widths = if encoding == UTF_8 { Vec::new() } else { byte_offsets(encoding, body) };
        let label = decode::declared(text.as_bytes()).unwrap_or_default().to_ascii_lowercase();
        let encoder = Encoder { encoding, label, is_in_doubt: fault.is_some() };
        let original = Self { bytes, text, encoder, mark, doubled, widths };
        (original.byte(original.text.len()) == Some(bytes.len())).then_some(original)
    }

    fn byte(&self, offset: usize) -> Option<usize> {
        let raw = offset + self.doubled.partition_point(|&line_end| line_end < offset);
        Some(self.mark + if self.widths.is_empty() { raw } else { *self.widths.get(raw)? as usize })
    }

    fn bytes_of(&self, range: Range<usize>) -> Option<&[u8]> {
        self.bytes.get(self.byte(range.start)?..self.byte(range.end)?)
    }

    /// The line end that is nearest to `offset`, as the file has it.
    fn line_end(&self, offset: usize) -> Option<&[u8]> {
        let (before, after) = self.text.split_at_checked(offset)?;
        let at = before.rfind('\n').or_else(|| Some(offset + after.find('\n')?))?;
        self.bytes_of(at..at + 1)
    }

    /// The bytes with `splices` made. `None` if two of them overlap, or if the result would not
    /// read as the text with the same splices does.
    pub fn spliced(&self, mut splices: Vec<Splice>) -> Option<Vec<u8>> {
        splices.sort_by_key(|splice| (splice.range.start, splice.range.end));
        let mut bytes = self.bytes.get(..self.mark)?.to_vec();
        let mut meant = String::new();
        let mut done = 0;
        for Splice { range, with } in splices {
            self.copy(done..range.start, &mut bytes, &mut meant)?;
            match with {
                Piece::Copy(other) => self.copy(other, &mut bytes, &mut meant)?,
                Piece::New(xml) => {
                    let xml = self.encoder.with_references(&xml);
                    self.write(&xml, range.start, &mut bytes);
                    meant += &xml;
                }
            }
            done = range.end;
        }
        self.copy(done..self.text.len(), &mut bytes, &mut meant)?;
        let read = decode::decode(&bytes);
        let is_as_meant = read.text == meant && read.fault.is_some() == self.encoder.is_in_doubt;
        is_as_meant.then_some(bytes)
    }

    fn copy(&self, range: Range<usize>, bytes: &mut Vec<u8>, meant: &mut String) -> Option<()> {
        meant.push_str(self.text.get(range.clone())?);
        bytes.extend_from_slice(self.bytes_of(range)?);
        Some(())
    }

    fn write(&self, xml: &str, at: usize, bytes: &mut Vec<u8>) {
        for (number, line) in xml.split('\n').enumerate() {
            match (number > 0).then(|| self.line_end(at)) {
                Some(Some(line_end)) => bytes.extend_from_slice(line_end),
                Some(None) => self.encoder.encode("\n", bytes),
                None => {}
            }
            self.encoder.encode(line, bytes);
        }
    }
}

/// For each offset in the decoded text, where its character starts in `bytes`.
fn byte_offsets(encoding: &'static Encoding, bytes: &[u8]) -> Vec<u32> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut buffer = [0; 16];
    let mut offsets = vec![0];
    for (byte, after) in bytes.iter().zip(1..) {
        let (_, _, written, _) = decoder.decode_to_utf8(&[*byte], &mut buffer, false);
        offsets.resize(offsets.len() + written, after);
    }
    offsets
}
