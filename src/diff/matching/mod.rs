//! Which tokens of the old version are still there in the new one.
//!
//! The steps go from the surest to the least sure, and each looks only into the gaps that the
//! earlier ones left. First `anchors` matches the elements that are unchanged and occur just once,
//! and the `records` that have kept their ids, and so also finds most moves. Then `text` matches words, and `tags` matches the elements around
//! them. These two take a second turn, since each narrows the other's gaps. Last, `moves` looks
//! for passages that were both moved and edited, and `bounds` for words that a tag has passed. If a tag has come into a word or left it, `cuts`
//! parts that word alike in both versions, and all is done again.

mod anchors;
mod bounds;
mod cuts;
mod moves;
mod records;
mod sequence;
mod state;
mod tags;
mod text;

use std::sync::Arc;

pub use cuts::{Cuts, with_cuts};
pub use state::{Matched, MatchedSide};

use super::version::Version;
use state::Scope;

impl Matched {
    pub fn of(old: Arc<Version>, new: Arc<Version>) -> Self {
        let matched = Self::of_uncut(old, new);
        match cuts::cut_alike(&matched) {
            Some([old, new]) => {
                drop(matched);
                Self::of_uncut(old, new)
            }
            None => matched,
        }
    }

    fn of_uncut(old: Arc<Version>, new: Arc<Version>) -> Self {
        let whole = Scope { old: 0..old.tokens.len(), new: 0..new.tokens.len() };
        let mut matched = Self::new(old, new);
        let out_of_order = matched.match_anchors(&whole);
        for (old, new) in out_of_order.namesakes {
            matched.take_namesake_as_moved(old, new);
        }
        for (old, new) in out_of_order.unchanged {
            matched.take_as_moved(old, new);
        }
        matched.match_between_anchors(&whole);
        matched.release_strangers(&whole);
        matched.find_edited_moves(&whole);
        matched.match_passed_words(&whole);
        matched.match_shifted_tags(&whole);
        matched
    }

    fn match_between_anchors(&mut self, scope: &Scope) {
        self.match_text(scope, text::Round::First);
        self.match_tags(scope);
        self.match_text(scope, text::Round::Second);
        self.match_tags(scope);
    }
}
