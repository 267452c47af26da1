//! Laying out a revision, a blame or a digest for the whole screen. A long file has
//! many lines, so this is done behind the screen.

use std::sync::Arc;

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::passages::styled;
use super::wrapped::WrappedText;

use crate::history::{Commit, File, Severity};
use crate::report::digest::{Digest, DigestFile, Length, LineStyle, Target};
use crate::report::marked::blamed::{self, COLOURS};
use crate::report::marked::{
    Display, Mark, Passage, Run, Shares, excerpts, unmarked_text, whole_text,
};
use crate::revisions::{Blame, DiffStatus, FileDiff, FileReview, Revision};
use crate::text::{count, file_name, fit, fold, quoted, width};
use crate::tui::state::{
    Content, Finds, Page, PageLine, PagePart, PastSearch, ReadingRequest, ReadingSubject,
    ReviewStop, Tour,
};
use crate::tui::theme;

pub fn page(request: &ReadingRequest, content: Content) -> Page {
    let mut writer = PageWriter { request, lines: Vec::new(), parts: Vec::new(), file: None };
    let title = match (&request.subject, &content) {
        (ReadingSubject::Revision { of, .. }, Content::Revision { revision, linked }) => {
            writer.revision(&of.file, revision.as_deref(), linked)
        }
        (ReadingSubject::Digest(view), Content::Digest(digested)) => {
            writer.digest(&digested.digest);
            format!("Changes · {}", view.found.as_ref().map_or("", |(title, _)| title))
        }
        (ReadingSubject::Review(stop), Content::Review(review)) => {
            writer.review(Some(stop), review)
        }
        (ReadingSubject::Versions(_), Content::Review(review)) => writer.review(None, review),
        (ReadingSubject::Search(search), Content::Finds(finds)) => writer.finds(search, finds),
        (_, Content::Blame(blame)) => writer.blame(blame),
        _ => String::new(),
    };
    Page { title, content, lines: writer.lines, parts: writer.parts }
}

/// The day and the author of a commit.
fn in_brief(commit: Option<&Commit>) -> String {
    commit.map_or("not committed yet".to_owned(), |commit| {
        format!("{} · {}", commit.date, commit.author)
    })
}

struct PageWriter<'a> {
    request: &'a ReadingRequest,
    lines: Vec<PageLine>,
    parts: Vec<PagePart>,
    /// The comparison whose passages are being written.
    file: Option<Arc<FileDiff>>,
}

impl PageWriter<'_> {
    fn plain_line(&mut self, text: Line<'static>) {
        self.lines.push(PageLine { margin: Line::default(), text, part: None, is_stop: false });
    }

    fn paragraph(&mut self, runs: &[(&str, Style)]) {
        let mut wrapped = WrappedText::new(self.request.width);
        wrapped.hanging(Span::default(), runs);
        for line in wrapped.lines {
            self.plain_line(line);
        }
    }

    fn gap(&mut self) {
        if !self.lines.is_empty() {
            self.plain_line(Line::default());
        }
    }

    fn warnings<'w>(&mut self, warnings: impl IntoIterator<Item = &'w String>) {
        for warning in warnings {
            self.paragraph(&[(warning, theme::of_severity(Severity::Warning))]);
        }
    }

    fn start_part(&mut self, passage: &Passage, place: &str, source: usize) {
        let text: String =
            passage.lines(usize::MAX).concat().iter().map(|run| run.text.as_str()).collect();
        let Passage { line, zone, .. } = *passage;
        self.parts.push(PagePart {
            place: place.to_owned(),
            line,
            zone,
            folded: fold(&text),
            text,
            source,
            file: self.file.clone(),
            changes: passage.changes.clone(),
            element: passage.element.clone(),
            target: None,
        });
    }

    fn line_of_part(&mut self, margin: Line<'static>, text: Line<'static>, is_stop: bool) {
        self.lines.push(PageLine { margin, text, part: self.parts.len().checked_sub(1), is_stop });
    }

    /// Returns the title.
    fn revision(&mut self, file: &File, revision: Option<&Revision>, linked: &[Passage]) -> String {
        if !linked.is_empty() {
            self.paragraph(&[(
                &format!("The entry is tied to {}", count(linked.len(), "passage")),
                theme::STRONG,
            )]);
            self.passages(linked, false);
            self.gap();
        }
        let Some(revision) = revision else { return file_name(&file.label).to_owned() };
        match (&revision.pinned, &revision.commit) {
            (Some(pinned), _) => self.paragraph(&[
                ("Compared with the pinned revision: ", theme::STATUS),
                (&in_brief(pinned.commit.as_deref()), theme::PLAIN),
            ]),
            (None, Some(commit)) => self.paragraph(&[
                (&format!("Commit {}: ", commit.short_id()), theme::MUTED),
                (&commit.subject, theme::PLAIN),
            ]),
            (None, None) => {}
        }
        for entry in revision
            .entries
            .iter()
            .filter(|_| revision.pinned.is_none())
            .filter_map(|&number| file.entries.get(number))
            .take(3)
        {
            self.paragraph(&[
                ("Entry: ", theme::MUTED),
                (&fit(&entry.headline(), 400), theme::PLAIN),
            ]);
        }
        if let Some(changes) = &revision.changes {
            self.paragraph(&[("± ", theme::KEY), (&changes.summary(&|_| true), theme::STRONG)]);
        }
        for note in &revision.notes {
            self.paragraph(&[(note, theme::MUTED)]);
        }
        if let Some(changes) = &revision.changes {
            self.changes(changes, Display::default());
        }
        if let Some(earlier) = revision.unlogged_before.as_ref().filter(|_| !self.request.is_whole)
        {
            self.gap();
            self.paragraph(&[
                ("± ", theme::KEY),
                (&format!("Just before it: {}", earlier.summary(&|_| true)), theme::STRONG),
            ]);
            self.changes(earlier, Display::default());
        }
        format!("{} · {}", file_name(&file.label), in_brief(revision.commit.as_deref()))
    }

    /// Returns the title.
    fn review(&mut self, stop: Option<&ReviewStop>, review: &FileReview) -> String {
        if !review.file.pair.caption.is_empty() {
            self.paragraph(&[(&fit(&review.file.pair.caption, 400), theme::MUTED)]);
        }
        self.paragraph(&[("± ", theme::KEY), (&review.summary, theme::STRONG)]);
        self.warnings(
            &stop
                .and_then(ReviewStop::in_digest)
                .filter(|it| !it.alerts.is_empty())
                .map(DigestFile::what_is_wrong),
        );
        let name = &review.file.pair.label;
        let (title, is_in_full) = match stop.map(|stop| &stop.tour) {
            Some(Tour::Pattern(pattern)) => (format!("{} · only {pattern}", file_name(name)), true),
            _ => (name.clone(), false),
        };
        self.changes(
            &review.file,
            Display { review: Some(review), is_in_full, ..Display::default() },
        );
        title
    }

    fn changes(&mut self, changes: &Arc<FileDiff>, display: Display<'_>) {
        self.file = Some(Arc::clone(changes));
        let ReadingRequest { shows_tags, is_whole, .. } = *self.request;
        self.warnings(&changes.warnings);

        match &changes.status {
            DiffStatus::Edited(diff) if is_whole => {
                self.passages(&whole_text(diff, shows_tags), true)
            }
            DiffStatus::Edited(diff) => {
                self.passages(&excerpts(diff, Display { shows_tags, ..display }), false)
            }
            DiffStatus::Added(version) | DiffStatus::Deleted(version) => {
                self.passages(&unmarked_text(version, shows_tags), true)
            }
            DiffStatus::NotCompared(cause) => self.warnings([cause]),
            DiffStatus::Unchanged => {}
        }
    }

    /// Excerpts each have a heading. In a whole text only a remark has one.
    fn passages(&mut self, passages: &[Passage], is_whole_text: bool) {
        self.gap();
        let mut last_heading = String::new();
        for passage in passages {
            self.start_part(passage, &passage.place, 0);
            let heading = if is_whole_text { passage.remark.clone() } else { passage.heading() };
            let mut is_due = !is_whole_text || !heading.is_empty();
            if heading != last_heading && !heading.is_empty() {
                for line in crate::text::wrap(&heading, self.request.width) {
                    self.line_of_part(
                        Line::default(),
                        Line::from(Span::styled(line, theme::ACCENT)),
                        std::mem::take(&mut is_due),
                    );
                }
            }
            let mut is_within_change = false;
            for (number, runs) in
                passage.lines(self.request.width.saturating_sub(2)).into_iter().enumerate()
            {
                let is_changed = |run: &Run| matches!(run.mark, Mark::Added | Mark::Removed);
                let starts_change =
                    is_whole_text && !is_within_change && runs.iter().any(is_changed);
                is_within_change = runs.last().is_some_and(is_changed);
                let indent = if is_whole_text && number == 0 { "" } else { "  " };
                self.line_of_part(
                    Line::raw(indent),
                    styled(runs),
                    std::mem::take(&mut is_due) || starts_change,
                );
            }
            last_heading = heading;
        }
    }

    fn blame(&mut self, blame: &Blame) -> String {
        let columns = self.request.width;

        let ranks = blamed::ranks(blame);
        let colour = |rank: usize| {
            theme::WRITERS
                .get(rank % COLOURS)
                .map_or(theme::PLAIN, |&colour| Style::new().fg(colour))
        };
        let mut place = String::new();
        for (number, stretch) in blamed::stretches(blame, self.request.shows_tags) {
            let Some((attribution, &rank)) =
                blame.attribution(number).zip(ranks.get(number as usize))
            else {
                continue;
            };
            if !stretch.place.is_empty() {
                place.clone_from(&stretch.place);
            }
            self.start_part(&stretch, &place, number as usize);
            let margin = blamed::margin(attribution, columns);
            let blank = " ".repeat(width(&margin));
            for (line, runs) in
                stretch.lines(columns.saturating_sub(blank.len() + 3)).into_iter().enumerate()
            {
                let beside = if line == 0 { &margin } else { &blank };
                self.line_of_part(
                    Line::from(Span::styled(format!("{beside} │ "), colour(rank))),
                    styled(runs),
                    line == 0,
                );
            }
        }
        self.gap();
        self.warnings(&blame.warnings);
        let shares = Shares::of(blame);
        for (number, line) in shares.lines(columns).into_iter().enumerate() {
            self.plain_line(Line::from(Span::styled(
                line,
                number.checked_sub(1).map_or(theme::STRONG, colour),
            )));
        }
        if let Some(caveat) = shares.caveat() {
            self.gap();
            self.paragraph(&[(&caveat, theme::PLAIN)]);
        }
        format!("Who wrote {} as it is now", file_name(&blame.label))
    }

    /// Returns the title.
    fn finds(&mut self, search: &PastSearch, finds: &Finds) -> String {
        let sentence = match (finds.files_searched.is_some(), search.is_running, finds.shown.len())
        {
            (true, true, _) => Some("More may come. Esc stops the search."),
            (true, false, _) => Some("The search was stopped, so there may be more."),
            (false, _, 0) => {
                Some("Nothing was found: it never came into these files or went from them.")
            }
            (false, ..) => None,
        };
        for sentence in sentence.into_iter().chain(finds.notes.iter().map(String::as_str)) {
            self.paragraph(&[(sentence, theme::MUTED)]);
        }
        let columns = self.request.width;
        for (number, find) in finds.shown.iter().enumerate() {
            self.gap();
            let passage = &find.whereabouts.passage;
            self.start_part(passage, &passage.place, number);
            let (sign, style) = if find.event.came {
                ("came into ", theme::ADDED)
            } else {
                ("went from ", theme::REMOVED)
            };
            let name = fit(file_name(&find.event.pair.label), columns / 3);
            let revision = fit(
                &format!(" · {}", find.revision_in_words()),
                columns.saturating_sub(sign.len() + width(&name)),
            );
            let heading = [
                Span::styled(sign, style),
                Span::styled(name, theme::STRONG),
                Span::styled(revision, theme::MUTED),
            ];
            self.line_of_part(Line::default(), Line::from(heading.to_vec()), true);
            for runs in passage.lines(columns.saturating_sub(2)) {
                self.line_of_part(Line::raw("  "), styled(runs), false);
            }
        }
        format!(
            "{} in the past: {}",
            quoted(&fit(&search.text, 30)),
            count(finds.shown.len(), "result")
        )
    }

    fn digest(&mut self, digest: &Digest) {
        let in_full = |target: &Target| {
            let file = |pair| digest.files.get(digest.files.partition_point(|it| it.pair < pair));
            match *target {
                Target::Alert(pair) => {
                    file(pair).map(|it| format!("{}: {}", it.label, it.what_is_wrong()))
                }
                Target::File(pair) => file(pair).map(|it| format!("{}: {}", it.label, it.summary)),
                Target::Pattern(ref name) => Some(name.to_string()),
            }
        };
        for line in digest.lines(self.request.width, Length::Long) {
            let mut text = styled(line.runs);
            let lead = match line.style {
                LineStyle::Alert => theme::of_severity(Severity::Warning),
                _ => theme::ACCENT,
            };
            for span in text.spans.iter_mut().filter(|_| line.style == LineStyle::Heading) {
                span.style = theme::STRONG;
            }
            text.spans.insert(0, Span::styled(line.lead, lead));
            let Some(target) = line.target else {
                self.plain_line(text);
                continue;
            };
            let is_first = line.style != LineStyle::Example;
            if is_first {
                let text = in_full(&target).unwrap_or_default();
                let (folded, target) = (fold(&text), Some(target));
                self.parts.push(PagePart { folded, text, target, ..PagePart::default() });
            }
            self.line_of_part(Line::default(), text, is_first);
        }
    }
}
