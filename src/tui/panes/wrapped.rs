//! Styled text, wrapped as it is added.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::query::Matcher;
use crate::text::{self, printable, wrap};
use crate::tui::theme;

pub struct WrappedText {
    pub title: String,
    pub lines: Vec<Line<'static>>,
    pub width: usize,
}

impl WrappedText {
    pub fn new(width: usize) -> Self {
        Self { title: String::new(), lines: Vec::new(), width }
    }

    pub fn text(&mut self, text: &str, style: Style) {
        self.hanging(Span::default(), &[(text, style)]);
    }

    /// A heading, set apart from what is above.
    pub fn heading(&mut self, heading: &str) {
        self.lines.push(Line::default());
        self.text(heading, theme::STRONG);
    }

    /// A value after its label, in a column with others.
    pub fn field(&mut self, label: &str, value: &str, style: Style) {
        if !value.is_empty() {
            self.hanging(Span::styled(format!("{label:<8}"), theme::MUTED), &[(value, style)]);
        }
    }

    /// Runs of text as one paragraph, indented past `lead`.
    pub fn hanging(&mut self, mut lead: Span<'static>, runs: &[(&str, Style)]) {
        let runs: Vec<_> = runs.iter().map(|&(text, style)| (printable(text), style)).collect();
        let whole: String = runs.iter().map(|(text, _)| &**text).collect();
        let (indent, mut done) = (lead.width(), 0);
        for line in wrap(&whole, self.width.saturating_sub(indent)) {
            // Wrapping drops only the spaces at a break, so each line is found in the whole.
            let start = done + whole.get(done..).and_then(|rest| rest.find(&line)).unwrap_or(0);
            done = start + line.len();
            let mut spans = vec![std::mem::replace(&mut lead, Span::raw(" ".repeat(indent)))];
            let mut run_start = 0;
            for (text, style) in &runs {
                let part = whole.get(start.max(run_start)..done.min(run_start + text.len()));
                spans.extend(
                    part.filter(|part| !part.is_empty())
                        .map(|part| Span::styled(part.to_owned(), *style)),
                );
                run_start += text.len();
            }
            self.lines.push(Line::from(spans));
        }
    }

    /// A paragraph with the matches of a search shown.
    pub fn searched(&mut self, text: &str, matcher: &Matcher) {
        let lines = wrap(text, self.width)
            .into_iter()
            .map(|line| Line::from(highlighted(&line, theme::PLAIN, matcher)));
        self.lines.extend(lines);
    }
}

/// `text` in spans, with what `matcher` finds in it underlined.
pub fn highlighted(text: &str, style: Style, matcher: &Matcher) -> Vec<Span<'static>> {
    use unicode_segmentation::UnicodeSegmentation;
    let text = text::printable(text);
    let matches = matcher.highlights(&text);
    let mut spans: Vec<Span<'static>> = Vec::new();
    for (at, grapheme) in text.grapheme_indices(true) {
        let style = if matches.iter().any(|range| range.contains(&at)) {
            style.patch(theme::MATCH)
        } else {
            style
        };
        match spans.last_mut() {
            Some(last) if last.style == style => last.content.to_mut().push_str(grapheme),
            _ => spans.push(Span::styled(grapheme.to_owned(), style)),
        }
    }
    spans
}
