//! A passage with marks on it, and its lines on a terminal.

use unicode_segmentation::UnicodeSegmentation;

use crate::text::{printable, width};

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
    /// What the marks cannot show, in words.
    pub remark: String,
    pub runs: Vec<Run>,
    pub has_change: bool,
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

/// Fills lines word by word. A word may be made of several runs.
#[derive(Default)]
struct Wrapper {
    columns: usize,
    lines: Vec<Vec<Run>>,
    line: Passage,
    used: usize,
    word: Passage,
}

impl Wrapper {
    fn add(&mut self, text: &str, mark: Mark, is_markup: bool) {
        for part in text.split_inclusive(' ') {
            self.word.push(part, mark, is_markup);
            if part.ends_with(' ') {
                self.place_word();
            }
        }
    }

    fn place_word(&mut self) {
        let runs = std::mem::take(&mut self.word.runs);
        let needed: usize = runs.iter().map(|run| width(run.text.trim_end_matches(' '))).sum();
        if needed <= self.columns && self.used + needed > self.columns {
            self.end_line();
        }
        for run in runs {
            if needed <= self.columns {
                self.used += width(&run.text);
                self.line.push(&run.text, run.mark, run.is_markup);
                continue;
            }
            for grapheme in run.text.graphemes(true) {
                if grapheme != " " && self.used + width(grapheme) > self.columns {
                    self.end_line();
                }
                self.used += width(grapheme);
                self.line.push(grapheme, run.mark, run.is_markup);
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
