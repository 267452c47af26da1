//! Commits as rows of the index, after the entries of each file.

use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::adders::adders;
use super::authors::Authors;
use super::file_log::{FileLogs, Touch};
use crate::dates::{Day, Precision, Shape, Span};
use crate::files::Context;
use crate::history::{
    Commit, CommitEffect, CommitLink, Contributor, Credit, Dating, Entry, Extras, File, Index,
    Kind, Place, Resolution, Source,
};
use crate::text::Text;

/// `index` with the commits of the files that have `logs`.
pub fn with_commits(index: &Index, logs: &FileLogs, authors: &Authors, context: &Context) -> Index {
    let by_path = index.by_path();
    let extend = |maker: &mut RowMaker<'_>, file: &Arc<File>| {
        let touches = logs.touches(&file.path);
        if touches.is_empty() {
            return Arc::clone(file);
        }
        let holders = file.dependencies.iter().filter(|_| file.includes_history);
        let holders = holders.filter_map(|path| by_path.get(path)).map(|holder| &***holder);
        let logged_days: Vec<_> = holders
            .chain([&**file])
            .flat_map(|holder| &holder.entries)
            .filter_map(days_of)
            .collect();
        Arc::new(maker.file_with(file, touches, &logged_days))
    };
    let new_maker = || RowMaker { context, authors, contributors: HashMap::default() };
    Index {
        files: index.files.par_iter().map_init(new_maker, extend).collect(),
        passed_over: index.passed_over.clone(),
        has_commit_columns: true,
        spellings: Some(Arc::clone(&authors.spellings)),
    }
}

/// The first and the last day of the work that an entry records. An entry that gives only a month
/// or a year says nothing of any one day.
fn days_of(entry: &Entry) -> Option<(Day, Day)> {
    let Span { start, end, shape } = *entry.date.span()?;
    let (start, end) = start.zip(end)?;
    let is_exact = shape != Shape::Window && start.precision.min(end.precision) == Precision::Day;
    (is_exact && !entry.is_stage()).then_some((start.first, end.first))
}

fn effect(touch: &Touch, logged_days: &[(Day, Day)]) -> Option<CommitEffect> {
    if touch.commit.is_bulk() {
        return Some(CommitEffect::Bulk);
    }
    let examination = touch.examined()?;
    let has_entry_of_day =
        logged_days.iter().any(|&(first, last)| (first..=last).contains(&touch.commit.date.first));
    Some(match examination.is_edit {
        false => CommitEffect::Trivial,
        true if has_entry_of_day || !examination.added.is_empty() => CommitEffect::Logged,
        true => CommitEffect::Unlogged,
    })
}

fn link(touch: &Touch, effect: Option<CommitEffect>) -> CommitLink {
    CommitLink { commit: Arc::clone(&touch.commit), effect, made_file: touch.made_file() }
}

struct RowMaker<'a> {
    context: &'a Context,
    authors: &'a Authors,
    /// The rows of one author share their contributor.
    contributors: HashMap<Text, Arc<[Arc<Contributor>]>>,
}

impl RowMaker<'_> {
    fn file_with(&mut self, file: &File, touches: &[Touch], logged_days: &[(Day, Day)]) -> File {
        let mut extended = file.clone();
        for (entry, adder) in extended.entries.iter_mut().zip(adders(file, touches)) {
            if let Some((touch, _)) = adder {
                entry.extras.get_or_insert_default().commit = Some(link(touch, None));
            }
        }
        let has_own_work = |touch: &&Touch| {
            !touch.commit.is_merge
                || touch.examined().is_some_and(|examination| examination.is_edit)
        };
        extended.entries.reserve_exact(touches.len());
        for touch in touches.iter().filter(has_own_work) {
            extended.entries.push(self.row(file, link(touch, effect(touch, logged_days))));
        }
        extended
    }

    fn row(&mut self, file: &File, link: CommitLink) -> Entry {
        let commit = &*link.commit;
        Entry {
            place: Place::default(),
            kind: Kind::Commit,
            is_item: false,
            is_damaged: false,
            is_about_part: false,
            depth: 0,
            container: None,
            revision_desc: (!file.revision_descs.is_empty()).then_some(0),
            attributes: Box::default(),
            statuses: Default::default(),
            section: 0,
            date: Dating::from(Span::from(commit.date)),
            // A computer whose clock was not set dates its commits to 1970.
            is_date_likely: (1971..=self.context.today.year() + 1)
                .contains(&commit.date.first.year()),
            who: self.contributors(commit),
            credit: Credit::Attribute,
            text: commit.subject.as_str().into(),
            margins: [0, 0],
            extras: Extras { commit: Some(link), ..Extras::default() }.if_any(),
        }
    }

    fn contributors(&mut self, commit: &Commit) -> Arc<[Arc<Contributor>]> {
        if let Some(known) = self.contributors.get(&commit.author) {
            return Arc::clone(known);
        }
        let resolution = Resolution::Resolved { source: Source::Git, lacks_hash: false };
        let name = self.authors.configured_name(commit).clone();
        let who = Arc::from([Arc::new(Contributor::new(name, Arc::default(), resolution))]);
        self.contributors.insert(commit.author.clone(), Arc::clone(&who));
        who
    }
}
