//! What the user means by a DATE.

use super::args::InputArgs;
use super::outcome::Failure;
use crate::dates::{self, Day, Moment, TagDays};
use crate::query::Dates;
use crate::revisions::repository_of;
use crate::text::quoted;

impl InputArgs {
    /// Reads the value of `flag`.
    pub(super) fn date(&self, flag: &str, typed: Option<&str>) -> Result<Option<Moment>, Failure> {
        let Some(typed) = typed else { return Ok(None) };
        let date = plain_date(typed).or_else(|| self.day_of_tag(typed));
        date.map(Some).ok_or_else(|| {
            Failure::Usage(format!(
                "{} is no date for {flag}: write a year, month or day, such as 2021, 2021-03 or \
                 2021-03-04, words such as yesterday, \"last month\" or \"3 weeks ago\", or a git tag.",
                quoted(typed)
            ))
        })
    }

    /// The values of `--since` and `--until`.
    pub(super) fn period(
        &self,
        since: Option<&str>,
        until: Option<&str>,
    ) -> Result<Dates, Failure> {
        let dates =
            Dates { since: self.date("--since", since)?, until: self.date("--until", until)? };
        if dates.is_reversed() {
            return Err(Failure::Usage("--since is later than --until.".into()));
        }
        Ok(dates)
    }

    /// `None` if `typed` is no tag, or is a date too.
    pub(super) fn day_of_tag(&self, typed: &str) -> Option<Moment> {
        if self.demo || plain_date(typed).is_some() {
            return None;
        }
        let roots = self.request_with_deleted().ok()?.roots;
        repository_of(&roots).ok()?.tag_days().ok()?.remove(typed)
    }
}

fn plain_date(typed: &str) -> Option<Moment> {
    dates::typed(typed, Day::today(), &TagDays::new())
}
