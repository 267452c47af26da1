//! The people of a header, by the pointers in their `ref` or `idno` and by their `key`.

use super::agents::{self, Agents};
use super::content;
use crate::history::{Entry, File};
use crate::load::anchors::{Anchor, Anchors};
use crate::tei::attribute::{KEY, REF};
use crate::tei::{HasTeiName, TeiName};
use crate::text;
use crate::xml::Element;

/// `holders` are names and `idno`s.
pub fn of(holders: &[Element<'_>], agents: &mut Agents) -> Anchors {
    let mut all = Vec::new();
    let mut add = |person: Element<'_>, pointer: &str| {
        all.push(Anchor::new(person, pointer, person.place(), Some(agents.of(person))));
    };
    for &holder in holders {
        if !holder.is(TeiName::Idno) {
            for pointer in text::words(holder.attribute(REF).unwrap_or_default()) {
                add(holder, pointer);
            }
            if let Some(key) = holder.attribute(KEY).filter(|_| is_on_the_team(holder)) {
                add(holder, key.trim());
            }
        } else if let Some(person) = agents::identified_by(holder) {
            add(person, &content::of(holder));
        }
    }
    // An `idno` may come after a name within the person that it identifies.
    all.sort_by_key(|alias| alias.extent.start);
    Anchors::by_alias(all)
}

/// Whether the header credits them. A catalogue also gives a key to everyone whom it mentions.
fn is_on_the_team(person: Element<'_>) -> bool {
    let mut names = [person].into_iter().chain(person.parent()).map(|each| each.tei_name());
    names.any(TeiName::is_team_member)
}

/// Whether the file has entries, and each points straight to names by their ids.
pub fn are_unused(file: &File, ids: &Anchors) -> bool {
    let is_named = |pointer: &str| {
        let found = pointer.strip_prefix('#').and_then(|id| ids.named(id).next());
        found.is_some_and(|found| !found.name().is_empty())
    };
    let is_settled = |entry: &Entry| {
        entry.who_attribute().is_some_and(|who| who.value.split_ascii_whitespace().all(is_named))
    };
    !file.entries.is_empty() && file.entries.iter().all(is_settled)
}
