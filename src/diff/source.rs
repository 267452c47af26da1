//! The text of a version, and the way from each token back to its place in the file.
//!
//! Most tokens are spelt just as they stand in the text. Where references or CDATA sections make
//! the two differ, the spelling is kept apart, at offsets that go on from the end of the text.

use std::ops::Range;
use std::sync::Arc;

use crate::xml::{self, Expansion, Replacement};

#[derive(Default)]
pub(super) struct Source {
    /// The text with the entities of its DOCTYPE expanded.
    pub text: Arc<String>,
    /// The text as the file has it.
    pub file: Arc<String>,
    /// The places at which `text` and `file` differ.
    replacements: Vec<Replacement>,
    /// The spellings that are not in the text.
    respelt: String,
    pieces: Vec<Piece>,
    /// The content of each CDATA section.
    pub cdata: Vec<Range<usize>>,
    /// Where the XML declaration ends; 0 if there is none.
    pub after_declaration: usize,
}

/// A part of the spellings that are kept apart.
struct Piece {
    /// The offset at which the piece starts among the spellings.
    start: usize,
    /// What it stands for in the text.
    written: Range<usize>,
    kind: PieceKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum PieceKind {
    /// It has the same bytes as the text.
    Literal,
    Reference,
    /// A reference to an entity that cannot be expanded, which stays `&name;`.
    UnknownEntity,
}

/// Text between two tags, or one section of it.
pub(super) struct TextPart {
    pub range: Range<usize>,
    pub is_cdata: bool,
}

impl Source {
    /// Also returns the DOCTYPE that was taken out of the text, which is empty if there was none.
    pub fn of(file: Arc<String>) -> (Self, String) {
        let expansion = Expansion::of(&file);
        let doctype = expansion.doctype.to_owned();
        let (text, replacements) = match expansion.into_expanded() {
            Some((text, replacements)) => (Arc::new(text), replacements),
            None => (Arc::clone(&file), Vec::new()),
        };
        (Self { text, file, replacements, ..Self::default() }, doctype)
    }

    pub fn spelling(&self, range: Range<usize>) -> &str {
        let spelling = match range.start.checked_sub(self.text.len()) {
            Some(start) => self.respelt.get(start..start + range.len()),
            None => self.text.get(range),
        };
        debug_assert!(spelling.is_some());
        spelling.unwrap_or_default()
    }

    /// The range in the text of the spelling at `range`.
    pub fn written(&self, range: Range<usize>) -> Range<usize> {
        if range.start < self.text.len() || range.is_empty() {
            return range;
        }
        let place = |inside: usize, offset: usize, is_end: bool| match self.piece_at(inside) {
            Some(piece) if piece.kind == PieceKind::Literal => {
                piece.written.start + offset - piece.start
            }
            Some(piece) if is_end => piece.written.end,
            Some(piece) => piece.written.start,
            None => 0,
        };
        place(range.start, range.start, false)..place(range.end - 1, range.end, true)
    }

    fn piece_at(&self, offset: usize) -> Option<&Piece> {
        self.pieces.get(self.pieces.partition_point(|piece| piece.start <= offset).checked_sub(1)?)
    }

    /// The length of the entity that cannot be expanded, if the spelling at `offset` starts with one.
    pub fn unknown_entity_at(&self, offset: usize) -> Option<usize> {
        let piece = self.piece_at(offset).filter(|piece| piece.start == offset)?;
        let rest = self
            .respelt
            .get(offset - self.text.len()..)
            .filter(|_| piece.kind == PieceKind::UnknownEntity)?;
        Some(rest.find(';')? + 1)
    }

    /// Where a range of the text stands in the file. `None` if the DOCTYPE supplies a part of it.
    pub fn in_file(&self, range: Range<usize>) -> Option<Range<usize>> {
        let passed = self.replacements.partition_point(|each| each.new.end <= range.start);
        let (before, after) = self.replacements.split_at(passed);
        if after.first().is_some_and(|next| next.new.start < range.end) {
            return None;
        }
        let start =
            before.last().map_or(range.start, |last| last.old.end + range.start - last.new.end);
        Some(start..start + range.len())
    }

    /// How many line ends the file has in the part that `range` of the text comes from.
    pub fn line_ends_in(&self, range: Range<usize>) -> usize {
        let offset_in_file = |offset: usize| {
            let passed = self.replacements.partition_point(|each| each.new.start <= offset);
            match self.replacements.split_at(passed).0.last() {
                Some(last) if offset < last.new.end => last.old.start,
                Some(last) => last.old.end + offset - last.new.end,
                None => offset,
            }
        };
        let bytes =
            self.file.as_bytes().get(offset_in_file(range.start)..offset_in_file(range.end));
        bytecount::count(bytes.unwrap_or_default(), b'\n')
    }

    /// Whether `offset` of the text lies within a CDATA section.
    pub fn is_in_cdata(&self, offset: usize) -> bool {
        let next = self.cdata.get(self.cdata.partition_point(|section| section.end < offset));
        next.is_some_and(|section| section.start <= offset)
    }

    /// Keeps the spelling of the DOCTYPE, and returns its range. It stands for the text that took
    /// its place.
    pub fn respell_doctype(&mut self, doctype: &str) -> Range<usize> {
        let written = self.replacements.first().map_or(0..0, |first| first.new.clone());
        let start = self.end_of_spellings();
        self.add_piece(doctype, written, PieceKind::Reference);
        start..self.end_of_spellings()
    }

    /// The range of the one spelling that these parts have together.
    pub fn spell(&mut self, parts: &[TextPart]) -> Range<usize> {
        let text = Arc::clone(&self.text);
        let written = |part: &TextPart| text.get(part.range.clone()).unwrap_or_default();
        if let [only] = parts
            && (only.is_cdata || !written(only).contains('&'))
        {
            return only.range.clone();
        }
        let start = self.end_of_spellings();
        for part in parts {
            let (mut rest, mut offset) = (written(part), part.range.start);
            while !rest.is_empty() {
                let literal =
                    if part.is_cdata { rest.len() } else { rest.find('&').unwrap_or(rest.len()) };
                let length = if literal > 0 {
                    self.add_piece(
                        rest.split_at(literal).0,
                        offset..offset + literal,
                        PieceKind::Literal,
                    );
                    literal
                } else {
                    self.add_reference(rest, offset)
                };
                (rest, offset) = (rest.split_at(length).1, offset + length);
            }
        }
        start..self.end_of_spellings()
    }

    /// Adds the reference that `rest` starts with, at `offset` of the text, and returns its length.
    fn add_reference(&mut self, rest: &str, offset: usize) -> usize {
        const LONGEST_REFERENCE: usize = 80;
        if let Some((entity, length)) = self.entity_left_unread(offset) {
            self.add_piece(&entity, offset..offset + length, PieceKind::UnknownEntity);
            return length;
        }
        let end = rest
            .bytes()
            .take(LONGEST_REFERENCE)
            .skip(1)
            .position(|byte| matches!(byte, b';' | b'&'));
        let reference =
            end.and_then(|end| rest.get(..end + 2)).filter(|it| it.ends_with(';')).unwrap_or("&");
        let (plain, name) = (xml::unescape(reference), reference.trim_matches(['&', ';']));
        let (spelling, length, kind) = match xml::name(name) {
            _ if plain != reference => (&*plain, reference.len(), PieceKind::Reference),
            Some(whole) if whole == name => (reference, reference.len(), PieceKind::UnknownEntity),
            _ => ("&", 1, PieceKind::Literal),
        };
        self.add_piece(spelling, offset..offset + length, kind);
        length
    }

    /// Expanding writes `&amp;name;` for an entity whose content is not known. This gives that
    /// entity as the file has it, and the length that it has at `offset` of the text.
    fn entity_left_unread(&self, offset: usize) -> Option<(String, usize)> {
        let position = self.replacements.partition_point(|each| each.new.start < offset);
        let Replacement { old, new } =
            self.replacements.get(position).filter(|each| each.new.start == offset)?;
        let entity = self.file.get(old.clone())?;
        let is_unread =
            self.text.get(new.clone())?.strip_prefix("&amp;") == Some(entity.strip_prefix('&')?);
        is_unread.then(|| (entity.to_owned(), new.len()))
    }

    fn add_piece(&mut self, spelling: &str, written: Range<usize>, kind: PieceKind) {
        self.pieces.push(Piece { start: self.end_of_spellings(), written, kind });
        self.respelt += spelling;
    }

    fn end_of_spellings(&self) -> usize {
        self.text.len() + self.respelt.len()
    }
}
