//! `--commits`: git's record beside the entries.

use super::outcome::{Failure, Outcome};
use super::{input, output, progress};
use crate::corpus::{Corpus, Request};
use crate::files::Progress;
use crate::gate::{CommitIndexer, RowsWanted};
use crate::history::Index;
use crate::revisions::{Gaps, Past, PastError};

pub(super) const READING: &str = "Reading git's history";

/// An index, and whether all that it needed of git could be read.
pub(super) struct Indexed {
    pub index: Index,
    pub outcome: Outcome,
}

pub(super) fn past(corpus: &Corpus) -> Result<Past, Failure> {
    Ok(Past::open(&corpus.roots, &corpus.context, None)?)
}

/// The index of `corpus` with its commits.
pub(super) fn index(
    corpus: &Corpus,
    past: &Past,
    wanted: RowsWanted<'_>,
) -> Result<Indexed, Failure> {
    ask(corpus, past, |indexer| indexer.complete(wanted))
}

/// Gives the files of `corpus` the findings that only their commits show.
pub(super) fn add_findings(corpus: &mut Corpus) -> Result<Outcome, Failure> {
    let Indexed { index, outcome } =
        ask(corpus, &past(corpus)?, |indexer| indexer.findings_only())?;
    corpus.index = index;
    Ok(outcome)
}

/// Reads the files, and gives their index, with the rows of commits if any are `wanted`.
pub(super) fn read(
    request: Request,
    wanted: Option<RowsWanted<'_>>,
) -> Result<(Corpus, Indexed), Failure> {
    let Some(wanted) = wanted else {
        let corpus = input::read(request)?;
        let index = corpus.index.clone();
        return Ok((corpus, Indexed { index, outcome: Outcome::Clean }));
    };
    let past = Past::open(&request.roots, &request.context, None)?;
    let ahead = Progress::default();
    std::thread::scope(|scope| {
        // git lists its commits meanwhile. If that fails, it is asked again below and says why.
        let listing = scope.spawn(|| _ = past.read_ahead(wanted.first_day(), &ahead));
        let corpus = input::read(request).inspect_err(|_| ahead.stop())?;
        _ = progress::show_of(READING, &ahead, || listing.join());
        let indexed = index(&corpus, &past, wanted)?;
        Ok((corpus, indexed))
    })
}

/// What the repository cannot tell is said.
fn ask(
    corpus: &Corpus,
    past: &Past,
    question: impl FnOnce(&CommitIndexer<'_>) -> Result<(Index, Gaps), PastError>,
) -> Result<Indexed, Failure> {
    let (index, gaps) = progress::show(READING, |progress| {
        question(&CommitIndexer { past, corpus, index: &corpus.index, progress })
    })?;
    for sentence in &gaps.sentences {
        output::complain(sentence);
    }
    Ok(Indexed { index, outcome: Outcome::faults_if(gaps.has_unreadable) })
}
