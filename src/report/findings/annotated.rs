//! Findings with their source line and the place underlined. One that recurs is given in full once,
//! followed by its other places.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use foldhash::HashMap;

use super::Report;
use crate::files;
use crate::history::{File, Finding, Place, Rule, Severity};
use crate::text::{self, count, printable};

/// How much of a line is shown before and from the place, in bytes.
const BEFORE: usize = 48;
const AFTER: usize = 80;

pub fn write(report: &Report<'_>, out: &mut impl Write) -> io::Result<()> {
    let renderer = Renderer::styled().term_width(2 * (BEFORE + AFTER));
    let mut untold = places_by_likeness(report);
    for (file, findings) in &report.files {
        let firsts = findings.iter().filter_map(|it| Some((it, untold.remove(&likeness(it))?)));
        let findings = Vec::from_iter(firsts);
        let has_places = findings.iter().any(|(finding, _)| finding.place != Place::default());
        let source = has_places.then(|| files::text_of(&file.path, report.overlay));
        let source = source.flatten().unwrap_or_default();
        let mut cursor = OffsetFinder { rest: &source, offset: 0, line: 1, column: 1 };
        for (finding, places) in findings {
            let Finding { rule, severity, place, message, help, .. } = finding;
            let level = match severity {
                Severity::Error => Level::ERROR,
                Severity::Warning => Level::WARNING,
                Severity::Note => Level::NOTE,
            };
            let mut group =
                Group::with_title(level.primary_title(printable(message)).id(rule.name()));
            if let Some((line, span)) =
                cursor.seek(*place).and_then(|at| excerpt(&source, at, place.length as usize))
            {
                let snippet = Snippet::source(line).line_start(place.line as usize);
                group = group.element(snippet.annotation(AnnotationKind::Primary.span(span)));
            }
            let rendered = renderer.render(&[group.element(Level::HELP.message(printable(help)))]);
            // The renderer would count the column within the excerpt, so the place is put in here.
            let (title, body) = rendered.split_once('\n').unwrap_or((&rendered, ""));
            let gutter = place.line.to_string().len();
            writeln!(out, "{title}\n{:gutter$}--> {}\n{body}", "", address(file, *place))?;
            if let [_, others @ ..] = places.as_slice()
                && !others.is_empty()
            {
                writeln!(
                    out,
                    "{:gutter$} = the same in {}:",
                    "",
                    count(others.len(), "more place")
                )?;
                for &(file, place) in others {
                    writeln!(out, "{:gutter$}--> {}", "", address(file, place))?;
                }
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

/// Findings are alike if they say the same and give the same advice.
type Likeness<'a> = (Rule, &'a str, &'a str);

fn likeness(finding: &Finding) -> Likeness<'_> {
    (finding.rule, &finding.message, &finding.help)
}

fn places_by_likeness<'a>(report: &'a Report<'_>) -> HashMap<Likeness<'a>, Vec<(&'a File, Place)>> {
    let mut places = HashMap::<_, Vec<(&File, Place)>>::default();
    for (file, findings) in &report.files {
        for finding in findings {
            places.entry(likeness(finding)).or_default().push((file, finding.place));
        }
    }
    places
}

fn address(file: &File, Place { line, column, .. }: Place) -> String {
    format!("{}:{line}:{column}", printable(&file.label))
}

/// Turns rising places into offsets, going through the text only once.
struct OffsetFinder<'a> {
    rest: &'a str,
    offset: usize,
    line: u32,
    column: u32,
}

impl OffsetFinder<'_> {
    fn seek(&mut self, place: Place) -> Option<usize> {
        while (self.line, self.column) < (place.line, place.column) {
            let step = if self.line < place.line {
                self.line += 1;
                self.column = 1;
                self.rest.find('\n')? + 1
            } else {
                self.column += 1;
                self.rest.chars().next()?.len_utf8()
            };
            self.rest = self.rest.get(step..)?;
            self.offset += step;
        }
        Some(self.offset)
    }
}

/// The part of the line around `at`, made printable, and the bytes of it to underline.
fn excerpt(source: &str, at: usize, length: usize) -> Option<(String, Range<usize>)> {
    let (before, after) = source.split_at_checked(at)?;
    let near = before.get(before.ceil_char_boundary(before.len().saturating_sub(BEFORE))..)?;
    let lead = match near.rsplit_once('\n') {
        Some((_, lead)) => lead.trim_start().to_owned(),
        None if near.len() < before.len() && !near.starts_with("  ") => format!("…{near}"),
        None => near.trim_start().to_owned(),
    };
    let near = text::prefix(after, AFTER);
    let (rest, cut) =
        near.split_once('\n').map_or((near, near.len() < after.len()), |(rest, _)| (rest, false));
    let (marked, tail) = rest.split_at(rest.floor_char_boundary(length));
    let (lead, marked) = (printable(&lead), printable(marked));
    let line = format!("{lead}{marked}{}{}", printable(tail), if cut { "…" } else { "" });
    (!line.trim().is_empty()).then(|| (line, lead.len()..lead.len() + marked.len()))
}
