//! What a commit did to a file, as told by the texts before and after it.

use std::ops::Range;
use std::path::Path;

use super::file_log::Examination;
use super::versions::OpenVersion;
use crate::corpus::history_in;
use crate::diff::{is_edit, is_edit_of_merge};
use crate::files::Context;
use crate::history::{Entry, File};
use crate::rules::pair_entries;
use crate::tei::TeiName;
use crate::text::{shared_end, shared_start};
use crate::xml;

impl OpenVersion {
    fn bytes(&self, range: Range<usize>) -> &[u8] {
        self.text().as_bytes().get(range).unwrap_or_default()
    }

    fn written_history(&self) -> &[u8] {
        self.bytes(self.history_span())
    }

    /// Where the last tag starts that opens before `offset`.
    fn last_tag_before(&self, offset: usize) -> usize {
        memchr::memrchr(b'<', self.bytes(0..offset)).unwrap_or(offset)
    }

    /// The bytes in `range` that are not white space, each with its offset.
    fn visible(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = (usize, u8)> {
        let bytes = self.bytes(range.clone()).iter().copied();
        range.zip(bytes).filter(|(_, byte)| !byte.is_ascii_whitespace())
    }

    /// Its history, with only the entries that reach into `range`.
    fn history(&self, range: Range<usize>, path: &Path, context: &Context) -> File {
        let is_entry = |name: &str| matches!(TeiName::of(name), TeiName::Change | TeiName::Item);
        let excerpt = xml::excerpt(self.text(), range, is_entry);
        if excerpt.is_empty() { File::default() } else { history_in(&excerpt, path, context) }
    }
}

/// What the work that made `new` out of `parents` did to the file at `path`.
pub fn compare(
    parents: &[&OpenVersion],
    new: &OpenVersion,
    path: &Path,
    context: &Context,
) -> Examination {
    let added = || added_entries(parents, new, path, context);
    match parents {
        [] => Examination { added: added(), is_edit: true },
        [old] => {
            let added = added();
            Examination { is_edit: !added.is_empty() || is_edit(old.text(), new.text()), added }
        }
        branches => {
            let texts: Vec<_> = branches.iter().map(|branch| branch.text()).collect();
            let is_edit = is_edit_of_merge(&texts, new.text());
            Examination { added: if is_edit { added() } else { Vec::new() }, is_edit }
        }
    }
}

/// The entries of `new` that none of its `parents` has.
fn added_entries(
    parents: &[&OpenVersion],
    new: &OpenVersion,
    path: &Path,
    context: &Context,
) -> Vec<Entry> {
    if parents.iter().any(|parent| parent.written_history() == new.written_history()) {
        return Vec::new();
    }
    // Mostly it is enough to read the few entries in which the two differ. But an entity may stand
    // for any entries, and a tag that is left open may swallow the others.
    if let [old] = parents
        && !xml::has_doctype(old.text())
        && !xml::has_doctype(new.text())
    {
        let (old_part, new_part) = differing_parts(old, new);
        let (old, new) =
            (old.history(old_part, path, context), new.history(new_part, path, context));
        if old.is_whole() && new.is_whole() {
            return lacking_in(&[old], new);
        }
    }
    let whole = |version: &OpenVersion| version.history(version.history_span(), path, context);
    lacking_in(&Vec::from_iter(parents.iter().copied().map(whole)), whole(new))
}

/// The two histories without what they have in common at their start and end, white space aside.
fn differing_parts(old: &OpenVersion, new: &OpenVersion) -> (Range<usize>, Range<usize>) {
    let (mut old_part, mut new_part) = (old.history_span(), new.history_span());
    let is_same = |&((_, old), (_, new)): &((usize, u8), (usize, u8))| old == new;

    // At each end, the bytes that are exactly alike are passed first, which is quicker.
    let shared = shared_start(old.written_history(), new.written_history());
    (old_part.start, new_part.start) = (old_part.start + shared, new_part.start + shared);
    let forwards = old.visible(old_part.clone()).zip(new.visible(new_part.clone()));
    if let Some(((in_old, _), (in_new, _))) = forwards.take_while(is_same).last() {
        (old_part.start, new_part.start) = (in_old + 1, in_new + 1);
    }
    // A new entry starts like the one after it, which need not be read for that.
    old_part.start = old.last_tag_before(old_part.start);
    new_part.start = new.last_tag_before(new_part.start);

    let shared = shared_end(old.bytes(old_part.clone()), new.bytes(new_part.clone()));
    (old_part.end, new_part.end) = (old_part.end - shared, new_part.end - shared);
    let backwards = old.visible(old_part.clone()).rev().zip(new.visible(new_part.clone()).rev());
    if let Some(((in_old, _), (in_new, _))) = backwards.take_while(is_same).last() {
        (old_part.end, new_part.end) = (in_old, in_new);
    }
    (old_part, new_part)
}

fn lacking_in(parents: &[File], new: File) -> Vec<Entry> {
    let pairs: Vec<_> = parents.iter().map(|parent| pair_entries(parent, &new)).collect();
    let is_new = |number: usize| pairs.iter().all(|pairs| pairs.get(number) == Some(&None));
    let numbered = new.entries.into_iter().enumerate();
    numbered.filter(|&(number, _)| is_new(number)).map(|(_, entry)| entry).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::testing::{corpus, path, tei};

    const PIECES: [&str; 9] = [
        "<change when='2021'>Transcribed</change>",
        "\n  <change  when='2021'>Transcribed </change>\n",
        "<change when='2022'>Tagged <name>Bo</name></change>",
        "<change when='2022'>Tagged <name>Cy</name> too</change>",
        "<change when='2023'/>",
        "<change when='2024'>Left open<change>",
        "<!-- <change when='2025'>Withdrawn</change> -->",
        "<change when='2025'>Withdrawn</change>",
        "<listChange><change when='2019'>Begun</change></listChange>",
    ];

    proptest! {
        #![proptest_config(crate::testing::seeded(400))]

        #[test]
        fn reading_a_part_finds_as_many_new_entries_as_reading_all(
            old in prop::collection::vec(0..PIECES.len(), 1..6),
            (position, piece, replaces) in (any::<Index>(), 0..PIECES.len(), any::<bool>()),
        ) {
            let mut new = old.clone();
            let position = position.index(old.len());
            new.splice(position..position + usize::from(replaces), [piece]);
            let [old, new] = [old, new].map(|pieces| {
                tei("", &String::from_iter(pieces.iter().map(|&piece| PIECES[piece])))
            });
            let (path, context) = (path("a.xml"), corpus(&[("a.xml", &old)]).context);
            let [before, after] = [&old, &new].map(|text| OpenVersion::new(text.as_bytes()));
            let found = added_entries(&[&before], &after, &path, &context);
            let [before, after] = [&old, &new].map(|text| history_in(text, &path, &context));
            prop_assert_eq!(found.len(), lacking_in(&[before], after).len(), "{}\n{}", old, new);
        }
    }
}
