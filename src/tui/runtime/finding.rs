//! The job that searches the past.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::past::PastJob;
use crate::dates::Day;
use crate::diff::Phrase;
use crate::report::found::{Find, locate};
use crate::revisions::{Events, PastError, PhraseFinder, searched_files};
use crate::text::{count, thousands};
use crate::tui::jobs::Answer;
use crate::tui::state::Finds;

/// So that the newest results come first, the search goes back this many days from the newest commit
/// in all files, and only then further.
const STAGES_IN_DAYS: [u64; 2] = [14, 60];

const MOST_SHOWN: usize = 1000;

/// The results are shown again after this many files.
const FILES_AT_ONCE: usize = 256;

/// What a search has found so far.
#[derive(Default)]
struct SoFar {
    shown: Vec<Find>,
    events: usize,
    unreadable: usize,
}

impl PastJob<'_> {
    pub fn search_past(&self, text: &str) -> Result<(), PastError> {
        let Some(phrase) = Phrase::new(text) else { return Ok(()) };
        let newest = self.snapshot.past()?.newest_day(self.progress)?;
        let earlier =
            |days| newest.and_then(|newest| newest.days_earlier(days)).unwrap_or(Day::MIN);
        let (mut so_far, mut last_day) = (SoFar::default(), Day::MAX);
        for days in STAGES_IN_DAYS {
            self.search_days(&phrase, earlier(days)..=last_day, &mut so_far)?;
            last_day = earlier(days + 1);
        }
        self.search_days(&phrase, Day::MIN..=last_day, &mut so_far)?;
        self.show(&so_far, None)
    }

    fn search_days(
        &self,
        phrase: &Phrase,
        days: RangeInclusive<Day>,
        so_far: &mut SoFar,
    ) -> Result<(), PastError> {
        let (past, context, progress) = (self.snapshot.past()?, self.context(), self.progress);
        let since = Some(*days.start()).filter(|&since| since != Day::MIN);
        let files = searched_files(past, &self.snapshot.corpus.roots, context, since, progress)?;
        let authors = self.snapshot.authors(progress)?;
        let finder = PhraseFinder { past, phrase, context, progress, days };
        for (portion, done) in files.chunks(FILES_AT_ONCE).zip((0..).step_by(FILES_AT_ONCE)) {
            let Events { mut events, unreadable } = finder.find(portion)?;
            so_far.events += events.len();
            so_far.unreadable += unreadable;
            let oldest_shown = so_far.shown.get(MOST_SHOWN - 1).map(|last| last.event.order);
            events.retain(|event| oldest_shown.is_none_or(|oldest| event.order < oldest));
            events.sort_by_key(|event| event.order);
            events.truncate(MOST_SHOWN);
            so_far.shown.extend(locate(
                events,
                phrase,
                &past.store,
                &context.overlay,
                authors,
                progress,
            )?);
            so_far.shown.sort_by_key(|find| find.event.order);
            so_far.shown.truncate(MOST_SHOWN);
            let done = if since.is_some() { 0 } else { done + portion.len() };
            self.show(so_far, Some((done, files.len())))?;
        }
        Ok(())
    }

    fn show(
        &self,
        so_far: &SoFar,
        files_searched: Option<(usize, usize)>,
    ) -> Result<(), PastError> {
        let mut notes = self.snapshot.past()?.limits_in_words();
        if so_far.unreadable > 0 {
            notes.push(format!("{} could not be searched.", count(so_far.unreadable, "revision")));
        }
        if so_far.events > MOST_SHOWN {
            let [shown, all] = [MOST_SHOWN, so_far.events].map(thousands);
            notes.push(format!(
                "These are the newest {shown} of {all}. teilog find lists them all."
            ));
        }
        (self.tell)(Answer::Found(Arc::new(Finds {
            shown: so_far.shown.clone(),
            notes,
            files_searched,
        })));
        Ok(())
    }
}
