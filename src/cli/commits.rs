//! `--commits`: git's record beside the entries.

use std::ops::ControlFlow;

use super::outcome::Failure;
use super::{output, progress};
use crate::corpus::Corpus;
use crate::history::Index;
use crate::revisions::{Archive, Chronicle, Opening, Stage, index_with_slips};

pub(super) fn chronicle(corpus: &Corpus) -> Result<Chronicle, Failure> {
    Ok(Chronicle::new(Archive::open(&corpus.roots, &corpus.context)?, None)?)
}

/// The index of `corpus` with its commits. What the repository cannot tell is said.
pub(super) fn index(
    corpus: &Corpus,
    chronicle: &Chronicle,
    opening: Opening,
) -> Result<Index, Failure> {
    let index = progress::show_counting("Reading git's history", "versions", |progress| {
        chronicle.put_commits_into(
            &corpus.index,
            None,
            opening,
            &corpus.context,
            &mut |stage, _| {
                if let Stage::Comparing { done, total } = stage {
                    progress.set(done, total);
                }
                ControlFlow::Continue(())
            },
        )
    })?;
    for gap in chronicle.gaps(&corpus.index) {
        output::complain(&gap);
    }
    Ok(index.unwrap_or_else(|| corpus.index.clone()))
}

/// Gives the files of `corpus` the findings that only their commits show.
pub(super) fn add_findings(corpus: &mut Corpus) -> Result<(), Failure> {
    let chronicle = chronicle(corpus)?;
    corpus.index =
        progress::show("Reading git's history", |_| index_with_slips(corpus, &chronicle))?;
    for gap in chronicle.gaps(&corpus.index) {
        output::complain(&gap);
    }
    Ok(())
}

/// The index of `corpus`, with its commits if they are `wanted`.
pub(super) fn index_if(wanted: bool, corpus: &Corpus, opening: Opening) -> Result<Index, Failure> {
    if wanted { index(corpus, &chronicle(corpus)?, opening) } else { Ok(corpus.index.clone()) }
}
