//! `--commits`: git's record beside the entries.

use std::ops::ControlFlow;

use super::outcome::Failure;
use super::{input, output, progress};
use crate::corpus::{Corpus, Request};
use crate::gate::index_with_wrong_years;
use crate::history::Index;
use crate::revisions::{Past, Stage, VersionStore, VersionsToOpen};

pub(super) fn past(corpus: &Corpus) -> Result<Past, Failure> {
    Ok(Past::new(VersionStore::open(&corpus.roots, &corpus.context)?, None)?)
}

/// The index of `corpus` with its commits. What the repository cannot tell is said.
pub(super) fn index(
    corpus: &Corpus,
    past: &Past,
    to_open: VersionsToOpen,
) -> Result<Index, Failure> {
    let index = progress::show_counting("Reading git's history", "versions", |progress| {
        past.put_commits_into(&corpus.index, None, to_open, &corpus.context, &mut |stage, _| {
            if let Stage::Comparing { done, total } = stage {
                progress.set(done, total);
            }
            ControlFlow::Continue(())
        })
    })?;
    for gap in past.gaps(&corpus.index) {
        output::complain(&gap);
    }
    Ok(index.unwrap_or_else(|| corpus.index.clone()))
}

/// Gives the files of `corpus` the findings that only their commits show.
pub(super) fn add_findings(corpus: &mut Corpus) -> Result<(), Failure> {
    let past = past(corpus)?;
    corpus.index =
        progress::show("Reading git's history", |_| index_with_wrong_years(corpus, &past))?;
    for gap in past.gaps(&corpus.index) {
        output::complain(&gap);
    }
    Ok(())
}

/// Reads the files, and gives their index with its commits if those are `wanted`.
pub(super) fn read(
    request: Request,
    wanted: bool,
    to_open: VersionsToOpen,
) -> Result<(Corpus, Index), Failure> {
    if !wanted {
        let corpus = input::read(request)?;
        let index = corpus.index.clone();
        return Ok((corpus, index));
    }
    let past = Past::new(VersionStore::open(&request.roots, &request.context)?, None)?;
    let corpus = std::thread::scope(|scope| {
        // git lists its commits meanwhile. If that fails, it is asked again below and says why.
        scope.spawn(|| _ = past.read_journal(&|| false));
        input::read(request)
    })?;
    let index = index(&corpus, &past, to_open)?;
    // The command soon ends, and freeing a long history piece by piece would only delay it.
    std::mem::forget(past);
    Ok((corpus, index))
}
