//! Which of git's authors may be named in an entry. Nobody typed these names, so teilog asks more
//! of them than of `--who`: a part of a name, or a near one, is not enough.

use super::fit::Fit;
use super::people::{Sought, ways_in};
use super::survey::Survey;
use crate::corpus::Corpus;

pub struct AuthorCheck<'a> {
    survey: Survey<'a>,
    credits_nobody: bool,
    /// Most entries give initials or a login, which cannot be told from a new person's name.
    uses_handles: bool,
}

impl<'a> AuthorCheck<'a> {
    pub fn new(corpus: &'a Corpus) -> Self {
        let survey = Survey::of(corpus);
        let (mut all, mut by_handle) = (0, 0);
        for way in ways_in(&survey.files) {
            all += way.entries;
            if way.who.pointer.as_ref().is_some_and(|pointer| !pointer.contains([' ', '#', ':'])) {
                by_handle += way.entries;
            }
        }
        Self { survey, credits_nobody: all == 0, uses_handles: 2 * by_handle > all }
    }

    /// Whether it is sure who `name` is: someone whom the corpus knows, or plainly a new person.
    pub fn can_place(&self, name: &str) -> bool {
        let corpus = self.survey.corpus;
        let sought = Sought::new(name, corpus, &self.survey.files);
        let is_configured = corpus.context.config.naming.names.given(name).is_some();
        let is_full_name = name.contains(' ');
        match sought.best_fit {
            Some(Fit::Name) => true,
            Some(Fit::Id) => !sought.is_shared_id(),
            Some(Fit::Words) => is_configured,
            None if self.uses_handles => is_configured && !is_full_name,
            None => {
                is_configured || (sought.near.is_none() && (is_full_name || self.credits_nobody))
            }
        }
    }
}
