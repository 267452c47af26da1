//! What is learnt of a corpus once, whatever entries are added to it.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::habit::{Customs, Habit};
use super::people::Sought;
use crate::corpus::Corpus;
use crate::history::{File, Kind};
use crate::text::Text;

pub struct Survey<'a> {
    pub corpus: &'a Corpus,
    pub customs: Customs,
    /// Those of the corpus, and those beside the files that were named.
    pub files: Vec<Arc<File>>,
    by_path: HashMap<&'a Path, &'a Arc<File>>,
}

impl<'a> Survey<'a> {
    pub fn of(corpus: &'a Corpus) -> Self {
        let mut files = corpus.index.files.clone();
        files.extend(corpus.neighbours());
        Self { corpus, customs: Customs::of(&files), files, by_path: corpus.index.by_path() }
    }

    pub fn seek(&self, who: &'a [Text]) -> Vec<Sought<'a>> {
        who.iter().map(|typed| Sought::new(typed, self.corpus, &self.files)).collect()
    }

    /// The file that takes the entries for `file`: itself, or the header that it includes. A
    /// fragment that has no history takes none.
    pub fn document_of(&self, file: &'a Arc<File>) -> Option<&'a Arc<File>> {
        let included = file.included_header.as_deref().filter(|_| file.is_whole());
        let document = included.and_then(|path| self.by_path.get(path).copied()).unwrap_or(file);
        let takes_entries = !is_fragment(document)
            || !document.revision_descs.is_empty()
            || document.entries.iter().any(|entry| entry.kind == Kind::Revision);
        takes_entries.then_some(document)
    }

    /// The file that has the newest entry of `document`: itself, or a file that it includes.
    pub fn holder_of<'f>(&'f self, document: &'f File) -> &'f File {
        if !document.includes_history {
            return document;
        }
        let is_included_history = |file: &&File| {
            file.header.is_none() && self.corpus.cache().includer_of(&file.path).is_some()
        };
        let dependencies = document.dependencies.iter().filter_map(|path| self.by_path.get(path));
        let included = dependencies.map(|file| &***file).filter(is_included_history);
        let newest = included.chain([document]).filter_map(|file| {
            let day = Habit::of(file).newest?.likely_span().map(|span| span.anchor());
            Some((day, file))
        });
        let holder = newest.max_by_key(|&(day, file)| (day, Reverse(&file.path)));
        holder.map_or(document, |(_, file)| file)
    }
}

pub fn is_fragment(file: &File) -> bool {
    file.header.is_none() && file.is_whole()
}
