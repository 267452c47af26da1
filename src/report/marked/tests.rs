//! What must hold of the passages of any diff.

use std::sync::Arc;

use proptest::prelude::*;
use regex::Regex;

use super::{Display, Mark, Passage, excerpts};
use crate::diff::Diff;
use crate::testing::documents::{document, fragments};
use crate::testing::seeded;

fn passages([old, new]: [&String; 2], shows_tags: bool) -> Vec<Passage> {
    let diff = Diff::of_texts([&Arc::new(old.clone()), &Arc::new(new.clone())]);
    excerpts(&diff, Display { shows_tags, ..Display::default() })
}

/// The text of a generated document. A tag that may part words is a space in it.
fn plain(document: &str) -> String {
    let markup =
        Regex::new(r"<!\[CDATA\[(.*?)]]>|<(/?(?:p|div|change|note|title)\b|lb/)?[^>]*>").unwrap();
    let text = markup.replace_all(document, |found: &regex::Captures<'_>| {
        let is_parting = found.get(2).is_some();
        found.get(1).map_or(if is_parting { " " } else { "" }, |data| data.as_str()).to_owned()
    });
    text.replace("&amp;", "&").replace("&#233;", "é")
}

/// `text` may have more spaces than `words`, but it must have those.
fn stands_in(words: &str, text: &str) -> bool {
    let spelt = |word: &str| {
        Vec::from_iter(word.chars().map(|letter| regex::escape(&letter.to_string()))).join(r"\s*")
    };
    let pattern = Vec::from_iter(words.split_whitespace().map(spelt)).join(r"\s+");
    Regex::new(&pattern).unwrap().is_match(text)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn what_is_displayed_stands_in_one_of_the_versions(bodies in fragments(), shows_tags: bool) {
        let [old, new] = bodies.map(|body| document(&body, false));
        let [old_text, new_text] = [plain(&old), plain(&new)];
        for run in passages([&old, &new], shows_tags).iter().flat_map(|passage| &passage.runs) {
            let versions = match run.mark {
                Mark::Remark => continue,
                Mark::Removed => vec![(&old, &old_text)],
                Mark::Added => vec![(&new, &new_text)],
                _ => vec![(&old, &old_text), (&new, &new_text)],
            };
            let is_there = |(source, text): &(&String, &String)| {
                if run.is_markup {
                    let mut end_tags = run.text.split_inclusive('>').filter(|tag| tag.starts_with("</"));
                    end_tags.all(|tag| source.contains(tag))
                } else {
                    stands_in(&run.text.replace('␣', " "), text)
                }
            };
            prop_assert!(versions.iter().any(is_there), "{:?}", run);
        }
    }
}
