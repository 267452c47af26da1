//! A passage with marks on it, and its lines on a terminal.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::diff::{Diff, Difference, Operation, Zone};
use crate::text::{self, printable, width};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Kept,
    Added,
    Removed,
    /// It is teilog's own, such as the dots where something is left out.
    Remark,
    /// An entry points to it, or it to the entry.
    Linked,
    /// It was written by the attribution of a blame that has this number.
    By(u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub text: String,
    pub mark: Mark,
    /// It is tags or a comment, and not the words of the text.
    pub is_markup: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Passage {
    /// As an editor would cite it.
    pub place: String,
    /// In the newer version.
    pub line: u32,
    pub zone: Zone,
    /// What the marks cannot show, in words.
    pub remark: String,
    pub runs: Vec<Run>,
    pub has_change: bool,
    /// The positions in its diff of the changes that it shows.
    pub changes: Vec<usize>,
    /// The element that it shows, or stands in.
    pub element: Option<ElementSource>,
}

/// A range in the text of one of the two versions.
#[derive(Clone, Debug)]
pub struct ElementSource {
    pub is_in_older: bool,
    pub range: Range<usize>,
}

impl ElementSource {
    /// An element that was removed is itself. Any other change is shown by the newer version.
    pub fn of(diff: &Diff, change: &Difference) -> Option<Self> {
        let is_in_older = change.operation == Operation::Removed;
        let step = diff.steps.get(change.steps.start)?;
        let range = match change.operation {
            Operation::Removed => diff.old.element_from(step.old as usize),
            Operation::Added => diff.new.element_from(step.new as usize),
            _ => diff.new.unit_around(change.position),
        };
        Some(Self { is_in_older, range: range? })
    }
}

impl Passage {
    /// What is pushed is made safe for a terminal.
    pub fn push(&mut self, text: &str, mark: Mark, is_markup: bool) {
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.mark == mark && last.is_markup == is_markup => {
                last.text += &printable(text)
            }
            _ => self.runs.push(Run { text: printable(text).into_owned(), mark, is_markup }),
        }
    }

    pub fn last_mark(&self) -> Option<Mark> {
        self.runs.last().map(|run| run.mark)
    }

    /// With at most this many bytes of its runs.
    pub fn shortened(mut self, mut bytes: usize) -> Self {
        for run in std::mem::take(&mut self.runs) {
            let kept = text::prefix(&run.text, bytes);
            self.push(kept, run.mark, run.is_markup);
            if kept.len() < run.text.len() {
                self.push(" …", Mark::Remark, false);
                break;
            }
            bytes -= kept.len();
        }
        self
    }

    /// As much of it as fits one line. The words before its first change give way first, and then
    /// the end of what was replaced.
    pub fn one_line(&self, columns: usize) -> Vec<Run> {
        let mut runs = self.lines(usize::MAX).concat();
        if runs.iter().map(|run| width(&run.text)).sum::<usize>() > columns {
            runs = self.with_replaced_text_cut_to(columns / 3).lines(usize::MAX).concat();
            let is_lead_in =
                |run: &&Run| !run.is_markup && matches!(run.mark, Mark::Kept | Mark::Remark);
            let lead_in = runs.iter().take_while(is_lead_in).count();
            runs.drain(..lead_in % runs.len());
        }
        let (mut line, mut room) = (Self::default(), columns);
        for (position, run) in runs.iter().enumerate() {
            let is_last = position + 1 == runs.len();
            if width(&run.text) + usize::from(!is_last) > room {
                line.push(&text::fit(&format!("{}…", run.text), room), run.mark, run.is_markup);
                break;
            }
            line.push(&run.text, run.mark, run.is_markup);
            room -= width(&run.text);
        }
        line.runs
    }

    fn with_replaced_text_cut_to(&self, columns: usize) -> Self {
        let mut short = self.clone();
        let next_marks = self.runs.iter().skip(1).map(|next| next.mark);
        for (run, next_mark) in short.runs.iter_mut().zip(next_marks) {
            if (run.mark, next_mark) == (Mark::Removed, Mark::Added) {
                run.text = text::fit(&run.text, columns);
            }
        }
        short
    }

    /// Its place and its remark, in one line.
    pub fn heading(&self) -> String {
        let parts = [&self.place, &self.remark].into_iter().filter(|part| !part.is_empty());
        parts.map(|part| printable(part)).collect::<Vec<_>>().join(": ")
    }

    /// Its runs in lines of at most `columns`, with signs that show the changes without colour.
    pub fn lines(&self, columns: usize) -> Vec<Vec<Run>> {
        let mut wrapper = Wrapper { columns: columns.max(8), ..Wrapper::default() };
        let mut previous = Mark::Kept;
        for run in &self.runs {
            if run.mark != previous {
                wrapper.add(signs(previous).1, previous, false);
                wrapper.add(signs(run.mark).0, run.mark, false);
            }
            wrapper.add(&run.text, run.mark, run.is_markup);
            previous = run.mark;
        }
        wrapper.add(signs(previous).1, previous, false);
        wrapper.finish()
    }
}

/// They are the signs of `git diff --word-diff`.
fn signs(mark: Mark) -> (&'static str, &'static str) {
    match mark {
        Mark::Added => ("{+", "+}"),
        Mark::Removed => ("[-", "-]"),
        Mark::Linked => ("[[", "]]"),
        _ => ("", ""),
    }
}

/// Fills lines word by word. A word may be made of several runs. One that is longer than a line is
/// broken before a tag or a sign, or failing that, anywhere.
#[derive(Default)]
struct Wrapper<'a> {
    columns: usize,
    lines: Vec<Vec<Run>>,
    line: Passage,
    used: usize,
    word: Vec<WordPart<'a>>,
}

struct WordPart<'a> {
    text: &'a str,
    mark: Mark,
    is_markup: bool,
    /// A line may start with it, if the whole word does not fit on one.
    may_start_line: bool,
}

fn width_of(parts: &[WordPart<'_>]) -> usize {
    parts.iter().map(|part| width(part.text.trim_end_matches(' '))).sum()
}

impl<'a> Wrapper<'a> {
    fn add(&mut self, text: &'a str, mark: Mark, is_markup: bool) {
        for text in text.split_inclusive(|c| c == ' ' || (is_markup && c == '>')) {
            let is_sign = |text: &str| text == signs(mark).0;
            let follows_sign = self.word.last().is_some_and(|last| is_sign(last.text));
            let may_start_line = is_sign(text) || (text.starts_with('<') && !follows_sign);
            self.word.push(WordPart { text, mark, is_markup, may_start_line });
            if text.ends_with(' ') {
                self.place_word();
            }
        }
    }

    fn place_word(&mut self) {
        let mut word = std::mem::take(&mut self.word);
        if !self.place_whole(&word) {
            for parts in word.chunk_by(|_, next| !next.may_start_line) {
                if !self.place_whole(parts) {
                    self.place_broken(parts);
                }
            }
        }
        word.clear();
        self.word = word;
    }

    /// Puts `parts` on this line or the next, unless they are longer than a line. Says whether it did.
    fn place_whole(&mut self, parts: &[WordPart<'_>]) -> bool {
        let needed = width_of(parts);
        if needed > self.columns {
            return false;
        }
        if self.used + needed > self.columns {
            self.end_line();
        }
        for part in parts {
            self.line.push(part.text, part.mark, part.is_markup);
        }
        self.used +=
            needed + usize::from(parts.last().is_some_and(|last| last.text.ends_with(' ')));
        true
    }

    fn place_broken(&mut self, parts: &[WordPart<'_>]) {
        for part in parts {
            for grapheme in part.text.graphemes(true) {
                if grapheme != " " && self.used + width(grapheme) > self.columns {
                    self.end_line();
                }
                self.used += width(grapheme);
                self.line.push(grapheme, part.mark, part.is_markup);
            }
        }
    }

    fn end_line(&mut self) {
        if let Some(last) = self.line.runs.last_mut() {
            last.text.truncate(last.text.trim_end_matches(' ').len());
            self.lines.push(std::mem::take(&mut self.line.runs));
        }
        self.used = 0;
    }

    fn finish(mut self) -> Vec<Vec<Run>> {
        self.place_word();
        self.end_line();
        self.lines
    }
}
