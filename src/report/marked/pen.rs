//! Tokens as the text of a passage, with the spaces that their document has and no others.

use super::passage::{Mark, Passage};
use crate::diff::{Aside, Token, TokenKind, Version};

#[derive(Default)]
pub struct Pen {
    pub passage: Passage,
    /// The running text has had white space since the last thing that was written.
    has_passed_space: bool,
    last: Last,
    /// Only the newer version has a space before the replacement that is being written.
    pub owes_space: bool,
    /// What the tags that have been hidden since then call for, if the text goes on with no space.
    hidden: Hidden,
    /// How many notes and deletions have been opened by a sign in place of their tag.
    open_asides: usize,
}

/// What was written last.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Last {
    /// Or a sign, or a space: whatever comes next needs no space before it.
    #[default]
    Nothing,
    Text,
    /// The start tag of an element that is not empty.
    Opening,
    OtherMarkup,
}

#[derive(Default)]
struct Hidden {
    /// The name of an empty element, such as a `space` or a `gap`.
    empty_element: Option<String>,
    has_end_tag: bool,
    /// One element has ended and another has started.
    has_seam: bool,
    starts_reading: bool,
    /// Something stood here that is shown where it has moved to.
    has_moved_away: bool,
}

impl Pen {
    /// A space before it is marked only within a change.
    pub fn write(&mut self, version: &Version, token: Token, mark: Mark) {
        let is_spaced = self.is_spaced(version, token) && !self.would_look_empty(token);
        self.space(is_spaced, self.mark_of_space_before(mark));
        self.write_unspaced(version, token, mark);
    }

    fn mark_of_space_before(&self, mark: Mark) -> Mark {
        let is_within_change = mark != Mark::Remark && self.passage.last_mark() == Some(mark);
        if is_within_change { mark } else { Mark::Kept }
    }

    /// Whether `token` has a space between itself and what was written last.
    pub fn is_spaced(&self, version: &Version, token: Token) -> bool {
        match self.last {
            Last::Nothing => false,
            Last::Text if token.is_text() => token.is_spaced,
            _ => self.has_passed_space || version.shows_space_before(token),
        }
    }

    pub fn space(&mut self, is_wanted: bool, mark: Mark) {
        if is_wanted && self.last != Last::Nothing {
            self.passage.push(" ", mark, false);
            self.last = Last::Nothing;
        }
    }

    pub fn write_unspaced(&mut self, version: &Version, token: Token, mark: Mark) {
        if token.is_text() {
            self.part_from_last_word(version.spelling(token), token.is_beside_note, mark);
            self.passage.push(version.spelling(token), mark, false);
            return self.note_written(Last::Text);
        }
        if self.would_look_empty(token) {
            self.remark("…");
        }
        self.write_markup(&version.markup(token), mark);
    }

    pub fn write_markup(&mut self, markup: &str, mark: Mark) {
        if !markup.is_empty() {
            self.passage.push(markup, mark, true);
            let opens = !markup.ends_with("/>")
                && !["</", "<!", "<?"].iter().any(|start| markup.starts_with(start));
            self.note_written(if opens { Last::Opening } else { Last::OtherMarkup });
        }
    }

    /// Writes a sign of teilog's own in place of whatever white space there is.
    pub fn write_sign(&mut self, sign: &str, mark: Mark) {
        self.passage.push(sign, mark, false);
        self.note_written(Last::Nothing);
    }

    /// Takes note of markup that has been put into the passage directly.
    pub fn note_markup(&mut self) {
        self.note_written(Last::OtherMarkup);
    }

    fn note_written(&mut self, last: Last) {
        (self.last, self.has_passed_space, self.hidden) = (last, false, Hidden::default());
    }

    /// Whether `token` ends an element of which all the content is hidden.
    fn would_look_empty(&self, token: Token) -> bool {
        let Hidden { has_end_tag, has_moved_away, empty_element, .. } = &self.hidden;
        let has_content = *has_end_tag || *has_moved_away || empty_element.is_some();
        token.kind == TokenKind::End && self.last == Last::Opening && has_content
    }

    pub fn pass_moved_away(&mut self) {
        self.hidden.has_moved_away = true;
    }

    /// Whether the passage ends with something that went, and has a space or nothing before that.
    pub fn follows_spaced_removal(&self) -> bool {
        let before = || self.passage.runs.iter().rfind(|run| run.mark != Mark::Removed);
        self.passage.last_mark() == Some(Mark::Removed)
            && before().is_none_or(|run| run.text.ends_with(' '))
    }

    /// Hidden tags must not make one word or one number out of two.
    fn part_from_last_word(&mut self, word: &str, is_beside_note: bool, mark: Mark) {
        // In a blame, the sign stays in the row of its word.
        let mark = if matches!(mark, Mark::By(_)) { mark } else { Mark::Remark };
        let before = self.passage.runs.last().and_then(|run| run.text.chars().next_back());
        let Some((before, after)) =
            before.zip(word.chars().next()).filter(|_| self.last == Last::Text)
        else {
            return;
        };
        let would_join = before.is_alphanumeric() && after.is_alphanumeric();
        let are_unlike = (before.is_numeric() && after.is_numeric())
            || (before.is_lowercase() && after.is_uppercase());
        match self.hidden.empty_element.take() {
            _ if self.hidden.starts_reading => self.passage.push("|", mark, true),
            Some(name) if would_join => self.passage.push(&format!("<{name}/>"), mark, true),
            _ if would_join && (is_beside_note || (self.hidden.has_seam && are_unlike)) => {
                self.passage.push("|", mark, true)
            }
            _ => {}
        }
    }

    /// Takes a tag or a comment that is not shown. Without some sign, an error and its correction
    /// would read as one word, and a note or a deletion as a part of the text.
    pub fn pass_hidden(&mut self, version: &Version, token: Token, mark: Mark) {
        self.has_passed_space |= version.shows_space_before(token) || version.parts_words(token);
        match token.kind {
            TokenKind::Start => {
                self.hidden.has_seam |= self.hidden.has_end_tag;
                self.hidden.starts_reading |= version.starts_alternative(token);
                if let Some(name) = version.name_if_in_place_of_text(token) {
                    self.hidden.empty_element = Some(name.to_owned());
                }
            }
            TokenKind::End => self.hidden.has_end_tag = true,
            _ => {}
        }
        match (version.aside(token), token.kind) {
            (Some(aside), TokenKind::Start) => {
                self.space(self.has_passed_space, self.mark_of_space_before(mark));
                let sign = match aside {
                    Aside::Note => "(note: ",
                    Aside::PageHead => "(fw: ",
                    Aside::Deletion => "(del: ",
                };
                self.passage.push(sign, mark, true);
                self.note_written(Last::Nothing);
                self.open_asides += 1;
            }
            (Some(_), _) if self.open_asides > 0 => {
                self.passage.push(")", mark, true);
                self.note_written(Last::OtherMarkup);
                self.open_asides -= 1;
            }
            _ => {}
        }
    }

    pub fn remark(&mut self, text: &str) {
        self.passage.push(text, Mark::Remark, false);
    }
}
