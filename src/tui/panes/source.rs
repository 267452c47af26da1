//! XML with syntax colour.

use ratatui::style::Style;
use ratatui::text::Span;

use super::WrappedText;
use crate::tui::theme;
use crate::xml::{Markup, Scanner};

/// Shows an element as it is written, moved to the left margin.
pub fn show(wrapped: &mut WrappedText, xml: &str) {
    let indent_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = xml
        .lines()
        .skip(1)
        .filter(|line| !line.trim().is_empty())
        .map(indent_of)
        .min()
        .unwrap_or(0);
    let mut lines: Vec<Vec<(&str, Style)>> = vec![Vec::new()];
    for (text, style) in runs(xml) {
        for (number, part) in text.split('\n').enumerate() {
            match lines.last_mut() {
                Some(line) if number == 0 => line.push((part, style)),
                _ => lines
                    .push(vec![(part.get(margin.min(indent_of(part))..).unwrap_or(part), style)]),
            }
        }
    }
    for line in &lines {
        wrapped.hanging(Span::default(), line);
    }
}

fn runs(xml: &str) -> Vec<(&str, Style)> {
    let mut runs = Vec::new();
    for (markup, range) in Scanner::new(xml) {
        let text = xml.get(range).unwrap_or_default();
        match markup {
            Markup::Start { name, .. } => {
                let (opening, rest) = text.split_at_checked(1 + name.len()).unwrap_or((text, ""));
                runs.push((opening, theme::ACCENT));
                attributes(rest, &mut runs);
            }
            Markup::End { .. } => runs.push((text, theme::ACCENT)),
            Markup::Aside | Markup::Doctype => runs.push((text, theme::MUTED)),
            Markup::Text | Markup::CData | Markup::Stray => runs.push((text, theme::PLAIN)),
        }
    }
    runs
}

fn attributes<'a>(mut rest: &'a str, runs: &mut Vec<(&'a str, Style)>) {
    while let Some((name, quoted)) = rest.find(['"', '\'']).map(|at| rest.split_at(at)) {
        let (quote, inner) = quoted.split_at(1);
        let (value, after) = quoted.split_at(inner.find(quote).map_or(quoted.len(), |end| end + 2));
        runs.extend([(name, theme::STATUS), (value, theme::GOOD)]);
        rest = after;
    }
    runs.push((rest, theme::ACCENT));
}
