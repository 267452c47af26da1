//! A text marked with who wrote it. Scripts rely on the names of the fields.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use askama::Template;
use serde::Serialize;

use super::format::DiffFormat;
use super::page::{MarkedPage, PageSection, PassageSource};
use super::passage::{ElementSource, Mark, Passage};
use super::pen::Pen;
use super::shares::Shares;
use crate::diff::{TokenKind, Zone, paragraph_ends};
use crate::report::json;
use crate::report::style::BOLD;
use crate::revisions::{Attribution, Blame};
use crate::text::{fit, pad, printable, wrap};

/// The people after these share their colours with those before them.
pub const COLOURS: usize = 6;

const MOST_TAGS_BEFORE_WORD: usize = 16;

/// The text, with a passage for each paragraph or field.
fn paragraphs(blame: &Blame, shows_tags: bool) -> Vec<Passage> {
    let (version, mut passages, mut start) = (&*blame.version, Vec::new(), 0);
    for end in paragraph_ends(version.tokens().iter().map(|&token| (version, token))) {
        let (mut pen, mut first_shown, mut mark) = (Pen::default(), None, None);
        for position in start..end {
            let token = version.token(position);
            if !token.is_text() && !shows_tags {
                // The sign for a start tag goes with the first word after it.
                let mut ahead = (position..end).take(MOST_TAGS_BEFORE_WORD);
                let word = ahead.find(|&ahead| version.token(ahead).is_text());
                let next = Mark::By(blame.number_at(word.unwrap_or(position)));
                pen.pass_hidden(
                    version,
                    token,
                    mark.filter(|_| token.kind == TokenKind::End).unwrap_or(next),
                );
                continue;
            }
            // A comma by itself would tear the text apart, so it goes with the word before it.
            let own = Mark::By(blame.number_at(position));
            let shown = mark
                .filter(|_| matches!(token.kind, TokenKind::Punctuation | TokenKind::End))
                .unwrap_or(own);
            pen.write(version, token, shown);
            mark = Some(shown);
            first_shown.get_or_insert(position);
        }
        passages.extend(first_shown.map(|position| {
            Passage {
                place: version.cite(position),
                line: version.token(position).line,
                zone: version.zone(position),
                element: version
                    .unit_around(position)
                    .map(|range| ElementSource { is_in_older: false, range }),
                ..pen.passage
            }
        }));
        start = end;
    }
    passages
}

/// The text in stretches of one revision each, with that revision's number among the attributions.
/// Only the first stretch of a paragraph has a place, and only if that is a new one.
pub fn stretches(blame: &Blame, shows_tags: bool) -> Vec<(u32, Passage)> {
    let (mut stretches, mut last_place) = (Vec::<(u32, Passage)>::new(), String::new());
    for paragraph in paragraphs(blame, shows_tags) {
        let first = stretches.len();
        for run in paragraph.runs {
            let Mark::By(number) = run.mark else { continue };
            if stretches.len() == first || stretches.last().is_some_and(|&(last, _)| last != number)
            {
                let place = if paragraph.place == last_place {
                    String::new()
                } else {
                    paragraph.place.clone()
                };
                last_place.clone_from(&paragraph.place);
                stretches.push((
                    number,
                    Passage {
                        place,
                        line: paragraph.line,
                        zone: paragraph.zone,
                        element: paragraph.element.clone(),
                        ..Passage::default()
                    },
                ));
            }
            if let Some((_, stretch)) = stretches.last_mut() {
                stretch.push(&run.text, run.mark, run.is_markup);
            }
        }
    }
    stretches
}

/// The date and the name that stand beside a stretch, in a margin that suits `columns`.
pub fn margin(attribution: &Attribution, columns: usize) -> String {
    let room = (columns * 2 / 5).clamp(12, 32) - 1;
    let whole = match (&attribution.commit, &attribution.who) {
        (Some(commit), Some(who)) => format!("{} {who}", commit.date),
        (Some(commit), None) => format!("{} or earlier", commit.date),
        (None, _) => "not committed".to_owned(),
    };
    pad(&fit(&whole, room), room)
}

/// For each attribution, the place of its person among all, by their shares.
pub fn ranks(blame: &Blame) -> Vec<usize> {
    let people = Shares::of(blame).in_order();
    let rank = |attribution: &Attribution| {
        people.iter().position(|share| share.who == attribution.person())
    };
    blame.attributions.iter().map(|attribution| rank(attribution).unwrap_or(people.len())).collect()
}

pub fn write_blame(
    blame: &Blame,
    format: DiffFormat,
    shows_tags: bool,
    columns: usize,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        DiffFormat::Jsonl => json::lines(out, rows(blame)),
        DiffFormat::Json => json::array(out, rows(blame)),
        DiffFormat::Text => write_text(blame, shows_tags, columns, out),
        DiffFormat::Html => {
            let mut page = page_with_legend(&Shares::of(blame), &blame.label);
            let source = |(attribution, rank): (&Attribution, usize)| PassageSource {
                colour: rank % COLOURS,
                description: printable(&in_words(attribution)).into_owned(),
            };
            page.sources = blame.attributions.iter().zip(ranks(blame)).map(source).collect();
            let (text, header) = paragraphs(blame, shows_tags)
                .into_iter()
                .partition(|passage| passage.zone == Zone::Text);
            let warnings =
                blame.warnings.iter().map(|warning| printable(warning).into_owned()).collect();
            let summary = "Point at a passage to see its date and its commit.".to_owned();
            page.sections = vec![
                PageSection { name: "The text".to_owned(), summary, warnings, passages: text },
                PageSection {
                    name: "The header".to_owned(),
                    summary: String::new(),
                    warnings: Vec::new(),
                    passages: header,
                },
            ];
            page.write_into(out)
        }
    }
}

pub fn write_shares(
    shares: &Shares,
    format: DiffFormat,
    title: &str,
    columns: usize,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        DiffFormat::Jsonl => json::lines(out, shares.in_order()),
        DiffFormat::Json => json::array(out, shares.in_order()),
        DiffFormat::Html => page_with_legend(shares, title).write_into(out),
        DiffFormat::Text => {
            for (number, line) in shares.lines(columns).iter().enumerate() {
                let style = if number == 0 { BOLD } else { Style::new() };
                writeln!(out, "{style}{line}{style:#}")?;
            }
            if let Some(caveat) = shares.caveat() {
                writeln!(out, "\n{}", wrap(&caveat, columns).join("\n"))?;
            }
            Ok(())
        }
    }
}

fn page_with_legend(shares: &Shares, title: &str) -> MarkedPage {
    const RULE: &str = "A word belongs to the commit that put it there, and a tag to the commit that last changed it.";
    MarkedPage {
        kicker: "Who wrote this",
        title: printable(title).into_owned(),
        lead: shares.caveat().map_or(RULE.to_owned(), |caveat| format!("{RULE} {caveat}")),
        legend: shares.table(),
        ..MarkedPage::default()
    }
}

/// Who, when and why, in one line.
pub fn in_words(attribution: &Attribution) -> String {
    match (&attribution.commit, &attribution.who) {
        (Some(commit), Some(who)) => {
            format!("{who}, {}, commit {}: {}", commit.date, commit.short_id(), commit.subject)
        }
        (Some(commit), None) => {
            format!("It was there by {}. This clone cannot tell who wrote it.", commit.date)
        }
        (None, _) => "Not committed yet".to_owned(),
    }
}

fn write_text(
    blame: &Blame,
    shows_tags: bool,
    columns: usize,
    out: &mut impl Write,
) -> io::Result<()> {
    use AnsiColor::{Blue, Cyan, Green, Magenta, Red, Yellow};
    const DIM: Style = Style::new().dimmed();
    let colours: [AnsiColor; COLOURS] = [Cyan, Magenta, Green, Yellow, Blue, Red];
    let ranks = ranks(blame);
    for (number, stretch) in stretches(blame, shows_tags) {
        let Some((attribution, rank)) = blame.attribution(number).zip(ranks.get(number as usize))
        else {
            continue;
        };
        let colour =
            colours.get(rank % COLOURS).map(|colour| colour.on_default()).unwrap_or_default();
        let mut margin = margin(attribution, columns);
        let blank = " ".repeat(crate::text::width(&margin));
        let room = columns.saturating_sub(blank.len() + 3);
        if !stretch.place.is_empty() {
            writeln!(out, "{blank}   {DIM}{}{DIM:#}", fit(&stretch.place, room))?;
        }
        for line in stretch.lines(room) {
            write!(out, "{colour}{margin} │{colour:#} ")?;
            for run in line {
                let style = if run.is_markup { DIM } else { Style::new() };
                write!(out, "{style}{}{style:#}", run.text)?;
            }
            writeln!(out)?;
            margin.clone_from(&blank);
        }
    }
    writeln!(out)?;
    write_shares(&Shares::of(blame), DiffFormat::Text, &blame.label, columns, out)
}

#[derive(Serialize)]
struct BlameRow<'a> {
    kind: &'static str,
    text: String,
    line: u32,
    r#where: String,
    commit: Option<&'a str>,
    date: Option<String>,
    who: Option<&'a str>,
    subject: Option<&'a str>,
}

/// A row for each start tag, and for each run of text that has one commit and no tag in it.
fn rows(blame: &Blame) -> impl Iterator<Item = BlameRow<'_>> {
    let version = &*blame.version;
    let mut next = 0;
    std::iter::from_fn(move || {
        let is_shown = |&position: &usize| {
            version.token(position).is_text() || version.token(position).kind == TokenKind::Start
        };
        let start = (next..version.tokens().len()).find(is_shown)?;
        let (first, number) = (version.token(start), blame.number_at(start));
        let goes_on = |&position: &usize| {
            first.is_text()
                && version.token(position).is_text()
                && blame.number_at(position) == number
        };
        next = start + 1 + (start + 1..version.tokens().len()).take_while(goes_on).count();
        let attribution = blame.attribution(number)?;
        let commit = attribution.commit.as_deref();
        Some(BlameRow {
            kind: if first.is_text() { "text" } else { "tag" },
            text: if first.is_text() {
                version.plain_text((start..next).map(|position| version.token(position)))
            } else {
                version.start_tag(first)
            },
            line: first.line,
            r#where: version.cite(start),
            commit: commit.map(|commit| commit.id.as_str()),
            date: commit.map(|commit| commit.date.to_string()),
            who: attribution.who.as_deref(),
            subject: commit.map(|commit| commit.subject.as_str()),
        })
    })
}
