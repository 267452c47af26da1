//! What a revision lost that is seldom meant to go: an id that is still needed, or much of the text.

use foldhash::HashSet;

use super::{Diff, Operation, StepKind, TokenKind};
use crate::tei::attribute::XML_ID;
use crate::text;
use crate::xml::{self, Markup, Scanner};

/// A text has shrunk if it has this many words fewer, or this part of them.
const MANY_WORDS: usize = 50;
const LARGE_PART: usize = 5;

impl Diff {
    /// The ids that the newer version no longer has, and still points to.
    pub fn lost_ids(&self) -> Vec<String> {
        let differing = self.steps.iter().filter(|step| step.change.is_some());
        let of_old =
            differing.filter(|step| matches!(step.kind, StepKind::Removed | StepKind::Kept));
        let tags = of_old.map(|step| self.old.token(step.old as usize));
        let tags = tags.filter(|token| token.kind == TokenKind::Start);
        let mut ids: Vec<String> = tags
            .filter_map(|tag| Some(self.old.attribute(self.old.node(tag.element), XML_ID)?.into()))
            .collect();
        if ids.is_empty() {
            return ids;
        }
        let (mut declared, mut pointed_to) = (HashSet::default(), HashSet::default());
        let new = self.new.source.text.as_str();
        let tags = Scanner::new(new).filter(|(markup, _)| matches!(markup, Markup::Start { .. }));
        for (name, value) in tags.filter_map(|(_, tag)| new.get(tag)).flat_map(xml::attributes_in) {
            declared.extend((name == XML_ID).then(|| text::trimmed(value)));
            pointed_to.extend(text::words(value).filter_map(|word| word.strip_prefix('#')));
        }
        ids.retain(|id| pointed_to.remove(id.as_str()) && !declared.contains(id.as_str()));
        ids
    }

    /// If the text has shrunk: how many words it had, and how many it has.
    pub fn shrinkage(&self) -> Option<[usize; 2]> {
        let takes_words_away =
            |operation| matches!(operation, Operation::Reworded | Operation::Removed);
        if !self.changes.iter().any(|change| takes_words_away(change.operation)) {
            return None;
        }
        // The folded words are the same in both, so they bear only on the part that was lost.
        let is_large = |lost: usize, had: usize| lost >= MANY_WORDS || lost * LARGE_PART >= had;
        let had = self.old.word_count();
        let lost = had.checked_sub(self.new.word_count()).filter(|&lost| lost > 0)?;
        let had = is_large(lost, had).then(|| self.old.unfolded().word_count())?;
        is_large(lost, had).then(|| [had, had.saturating_sub(lost)])
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use crate::diff::{Diff, WordCounts};

    fn diff(old: &str, new: &str) -> Diff {
        Diff::of_texts([old, new].map(|body| Arc::new(format!("<text>{body}</text>"))).each_ref())
    }

    #[test]
    fn an_id_is_lost_only_if_it_is_gone_and_still_pointed_to() {
        let old = "<p xml:id='a'>Rain</p><p xml:id='b'>Hail</p><p xml:id='c'>Snow</p>";
        let new = "<p>Rain</p><p>Hail</p><p>Snow <anchor xml:id='c'/></p>";
        let pointers = "<ptr target='#a #c other.xml#b'/>";
        assert_eq!(
            diff(&format!("{old}{pointers}"), &format!("{new}{pointers}")).lost_ids(),
            ["a"]
        );
    }

    #[test]
    fn a_text_shrinks_by_fifty_words_or_by_a_fifth() {
        let text = |words: usize| String::from_iter((0..words).map(|n| format!("<l>w{n}</l>")));
        let shrinkage = |old, new| diff(&text(old), &text(new)).shrinkage();
        assert_eq!(shrinkage(1000, 950), Some([1000, 950]));
        assert_eq!(shrinkage(1000, 951), None);
        assert_eq!(shrinkage(100, 80), Some([100, 80]));
        assert_eq!(shrinkage(100, 81), None);
    }

    #[test]
    fn a_word_counts_once_whatever_tags_stand_in_it() {
        let added = "<p>Here lies <expan><abbr>Aug</abbr><ex>usta</ex></expan>, the dear one</p>";
        let counts = diff("<p>Here lies the good one</p>", added).word_counts(|_| true);
        assert_eq!(counts, WordCounts { added: 2, removed: 1 });
    }
}
