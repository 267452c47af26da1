//! Telling an edit by reading two texts side by side, up to the first difference in their content.
//!
//! This makes no tokens and passes over the bytes that both texts share, so it is many times
//! quicker than comparing their fingerprints. Where a text is malformed, it may give no answer.

use memchr::memchr2_iter;

use super::content::{IDENT, tag_key};
use super::tei;
use crate::text::shared_start;
use crate::xml::{self, Markup, Scanner};

/// Whether the texts have different fingerprints, if that can be told in this way. Their entities
/// have been expanded.
pub(super) fn differ(old: &str, new: &str) -> Option<bool> {
    // The history in an example is none, which only the tokens know.
    if [old, new]
        .iter()
        .any(|text| memchr::memmem::find(text.as_bytes(), tei::EXAMPLE.as_bytes()).is_some())
    {
        return None;
    }
    let (mut old, mut new) = (ContentReader::new(old), ContentReader::new(new));
    // How far the old text is known to have the same bytes as the new one.
    let mut shared_end = 0;
    loop {
        let (old_tag, new_tag) = (old.read_to_tag()?, new.read_to_tag()?);
        if old.letters != new.letters {
            return (!old.letters.contains(IDENT)).then_some(true);
        }
        match (old_tag, new_tag) {
            (Stop::EndOfText, Stop::EndOfText) => return Some(false),
            (Stop::StartTag(old), Stop::StartTag(new)) if is_same_tag(old, new) => {}
            (Stop::StartTag(_), _) | (_, Stop::StartTag(_)) => return Some(true),
            (Stop::EndTag { name: old }, Stop::EndTag { name: new })
                if xml::local_name(old) == xml::local_name(new) => {}
            // One of them has left an element open.
            _ => return None,
        }
        if old.empty_element.is_none() && new.empty_element.is_none() {
            if old.position >= shared_end {
                shared_end = old.position + shared_start(old.rest(), new.rest());
            }
            let length = plain_length(old.rest(), shared_end - old.position);
            old.pass_over(length);
            new.pass_over(length);
        }
    }
}

/// What ends a run of letters.
enum Stop<'a> {
    /// As it is written.
    StartTag(&'a str),
    EndTag {
        name: &'a str,
    },
    EndOfText,
}

/// Reads the letters and tags of a text, without its spaces, comments and histories.
struct ContentReader<'a> {
    text: &'a str,
    scanner: Scanner<'a>,
    position: usize,
    /// Those before the tag that was read last.
    letters: String,
    /// The name of the element that was read last, if it is empty and so owes an end tag.
    empty_element: Option<&'a str>,
}

impl<'a> ContentReader<'a> {
    fn new(text: &'a str) -> Self {
        let scanner = Scanner::new(text);
        Self { text, scanner, position: 0, letters: String::new(), empty_element: None }
    }

    fn rest(&self) -> &'a [u8] {
        self.text.as_bytes().get(self.position..).unwrap_or_default()
    }

    fn pass_over(&mut self, length: usize) {
        self.position += length;
        self.scanner.resume_at(self.position);
    }

    /// `None` if a history on the way is malformed.
    fn read_to_tag(&mut self) -> Option<Stop<'a>> {
        self.letters.clear();
        if let Some(name) = self.empty_element.take() {
            return Some(Stop::EndTag { name });
        }
        while let Some((markup, range)) = self.scanner.next() {
            self.position = range.end;
            let written = self.text.get(range)?;
            match markup {
                Markup::Text | Markup::Stray if !written.contains('&') => self.add_letters(written),
                Markup::Text | Markup::Stray => self.add_letters(&xml::unescape(written)),
                Markup::CData => {
                    self.add_letters(written.strip_prefix("<![CDATA[")?.strip_suffix("]]>")?)
                }
                Markup::Aside | Markup::Doctype => {}
                Markup::Start { name, is_empty } if tei::is_history(xml::local_name(name)) => {
                    if !is_empty {
                        self.pass_element(name)?;
                    }
                }
                Markup::Start { name, is_empty } => {
                    self.empty_element = is_empty.then_some(name);
                    return Some(Stop::StartTag(written));
                }
                Markup::End { name } => return Some(Stop::EndTag { name }),
            }
        }
        Some(Stop::EndOfText)
    }

    fn add_letters(&mut self, text: &str) {
        self.letters.extend(text.split_ascii_whitespace());
    }

    /// Goes to the end of the element that has just been opened. `None` if it is malformed.
    fn pass_element(&mut self, name: &'a str) -> Option<()> {
        let mut open = vec![name];
        while !open.is_empty() {
            match self.scanner.next()?.0 {
                Markup::Start { name, is_empty: false } => open.push(name),
                Markup::End { name } if open.pop() != Some(name) => return None,
                _ => {}
            }
        }
        Some(())
    }
}

fn is_same_tag(old: &str, new: &str) -> bool {
    old == new || tag_key(old) == tag_key(new)
}

/// How many bytes of `text`, within `limit`, hold only text and ordinary tags, and lead up to a `<`.
/// Within a comment or a history, a reader would not know where it stands.
fn plain_length(text: &[u8], limit: usize) -> usize {
    // What is searched beyond the first stop is searched in vain.
    const MOST_AT_ONCE: usize = 4096;
    let text = text.get(..limit.min(MOST_AT_ONCE)).unwrap_or(text);
    let opens_aside = |&mark: &usize| text.split_at(mark).0.ends_with(b"<");
    let aside = memchr2_iter(b'!', b'?', text).find(opens_aside);
    let text = text.split_at(aside.unwrap_or(text.len())).0;
    let text = text.split_at(tei::first_sign_of_history(text).unwrap_or(text.len())).0;
    memchr::memrchr(b'<', text).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use crate::diff::{Version, is_edit};

    /// The pieces of one row differ in no way that needs an entry.
    const PIECES: [&[&str]; 12] = [
        &["<p>Dear Bo, the seed cards have come</p>", "<p>Dear  Bo, the seed cards\nhave come</p>"],
        &["<p>Dear <name>Bo</name></p>", "<p>Dear <t:name xmlns:t='u'>B&#111;</t:name></p>"],
        &["<p>Dear Cy, what a change!</p>", "<p><![CDATA[Dear]]> Cy, what a change!</p>"],
        &["<![CDATA[<p>a</p> <change> and much more that only looks like markup <p>]]>"],
        &[
            "",
            "<!-- <p>not yet</p> <p>and this is long enough to be passed over</p> <p>a</p> -->",
            "<!-- <p>not yet</p> <p>and this is long enough to be passed over</p> <p>b</p> -->",
            "<?note <p>?>",
            "<change/>",
            "<listChange><change><p>Transcribed all the pages of it</p><p>first</p></change></listChange>",
            "<listChange><change><p>Transcribed all the pages of it</p><p>last</p></change></listChange>",
            "<revisionDesc><list><item>Transcribed all the pages</item><item>1</item></list></revisionDesc>",
            "<revisionDesc><list><item>Transcribed all the pages</item><item>2</item></list></revisionDesc>",
        ],
        &["<lb n='1' ed='a'/>", "<lb ed=\"a\"\n n='1'></lb>"],
        &["<lb n='2' ed='a'/>"],
        &["<p>$Id$</p>", "<p>$Id: 1f2e $</p>"],
        &["<p><hi>left open</p>", "<p><hi>left open</hi></p>"],
        &["<p>a<change>left open</p>", "<p>a</p>"],
        &["<p>1 < 2</p>", "<p>1 &lt; 2</p>"],
        &["loose words", "loose<!-- c --> words"],
    ];

    proptest! {
        #![proptest_config(crate::testing::seeded(600))]

        #[test]
        fn the_short_cut_gives_what_reading_both_texts_gives(
            pieces in prop::collection::vec((0..PIECES.len(), any::<Index>()), 1..40),
            edits in prop::collection::vec(any::<(Index, Index, u8)>(), 1..4),
        ) {
            let text = |pieces: &[(usize, Index)]| {
                let written = pieces.iter().map(|(row, way)| *way.get(PIECES[*row]));
                format!("<TEI>{}</TEI>", String::from_iter(written))
            };
            let mut edited = pieces.clone();
            for (position, way, chance) in edits {
                let piece = position.get_mut(&mut edited);
                let is_harmless = chance % 4 > 0;
                *piece = (if is_harmless { piece.0 } else { way.index(PIECES.len()) }, way);
            }
            let (old, new) = (text(&pieces), text(&edited));
            let [old_print, new_print] = [&old, &new].map(|text| Version::read(text).fingerprint());
            prop_assert_eq!(is_edit(&old, &new), old_print != new_print, "{}\n{}", old, new);
        }
    }
}
