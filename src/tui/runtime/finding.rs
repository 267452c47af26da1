//! The job that searches the past.

use std::sync::Arc;

use super::past::PastJob;
use crate::dates::Day;
use crate::diff::Phrase;
use crate::report::found::locate;
use crate::revisions::{Events, PastError, PhraseFinder, searched_files};
use crate::text::{count, thousands};
use crate::tui::jobs::Answer;
use crate::tui::state::Finds;

/// The commits of so many days, up to the newest, are searched and shown before all others.
const FIRST_DAYS: u64 = 7;

const MOST_SHOWN: usize = 1000;

impl PastJob<'_> {
    pub fn search_past(&self, text: &str) -> Result<(), PastError> {
        let Some(phrase) = Phrase::new(text) else { return Ok(()) };
        let newest = self.snapshot.past()?.newest_day(self.progress)?;
        if let Some(since) = newest.and_then(|newest| newest.days_earlier(FIRST_DAYS)) {
            (self.tell)(Answer::Found(Arc::new(self.finds(&phrase, Some(since))?)));
        }
        let all = self.counted(|| self.finds(&phrase, None))?;
        (self.tell)(Answer::Found(Arc::new(all)));
        Ok(())
    }

    fn finds(&self, phrase: &Phrase, since: Option<Day>) -> Result<Finds, PastError> {
        let (past, context, progress) = (self.snapshot.past()?, self.context(), self.progress);
        let files = searched_files(past, (&self.snapshot.corpus.roots, context), since, progress)?;
        let days = since.unwrap_or(Day::MIN)..=Day::MAX;
        let Events { mut events, unreadable } =
            PhraseFinder { past, phrase, context, progress, days }.find(&files)?;
        let mut notes = past.limits_in_words();
        if unreadable > 0 {
            notes.push(format!("{} could not be searched.", count(unreadable, "revision")));
        }
        if events.len() > MOST_SHOWN {
            let [shown, all] = [MOST_SHOWN, events.len()].map(thousands);
            notes.push(format!(
                "These are the newest {shown} of {all}. teilog find lists them all."
            ));
            events.sort_by_key(|event| event.order);
            events.truncate(MOST_SHOWN);
        }
        let authors = self.snapshot.authors(progress)?;
        let shown = locate(events, phrase, (&past.store, &context.overlay), authors, progress)?;
        Ok(Finds { shown, notes, is_partial: since.is_some() })
    }
}
