//! Who an entry's contributors are.

use std::sync::Arc;

use foldhash::HashMap;

use super::pointer::{Follower, MAX_HOPS};
use super::suggest::Sought;
use crate::config::Naming;
use crate::history::{Contributor, Entry, Miss, Resolution, Source};
use crate::load::document::{Document, Target};
use crate::load::extract::Pending;
use crate::load::has_tei_extension;
use crate::load::outline::Agent;
use crate::load::pointers::pointers;
use crate::text::{self, Text};
use crate::xml::address;

/// The contributors of one file. Each pointer is followed once, and its entries share the result.
#[derive(Default)]
pub struct Contributors(HashMap<(Text, Option<Box<str>>), Arc<Contributor>>);

impl Contributors {
    pub fn of(
        &mut self,
        entry: &Entry,
        pending: &Pending,
        follower: &mut Follower<'_>,
    ) -> Box<[Arc<Contributor>]> {
        let base = pending.base.as_deref();
        let Some(attribute) = entry.who_attribute() else {
            return pending
                .names
                .iter()
                .filter_map(|opener| from_content(opener, base, follower))
                .map(Arc::new)
                .collect();
        };
        let mut contributor = |written: &str, follower: &mut Follower<'_>| {
            let known = self.0.entry((written.into(), pending.base.clone()));
            Arc::clone(known.or_insert_with(|| Arc::new(resolve(written, base, follower))))
        };
        if is_one_name(attribute.token(), follower) {
            let name = text::words(&attribute.value).collect::<Vec<_>>().join(" ");
            return [contributor(&name, follower)].into();
        }
        pointers(&attribute.value).map(|pointer| contributor(pointer, follower)).collect()
    }
}

fn naming<'a>(follower: &Follower<'a>) -> &'a Naming {
    &follower.index.outlines.context.config.naming
}

fn is_pointer(word: &str) -> bool {
    word.contains('#')
        || address::scheme(word).is_some_and(|(_, rest)| !rest.is_empty())
        || has_tei_extension(word.as_ref())
}

/// Whether a value of several words is one person's name: `Ada Example`, but not `AE BX`.
fn is_one_name(value: &str, follower: &Follower<'_>) -> bool {
    let is_name_word = |word: &str| {
        let mut letters = word.chars().filter(|c| c.is_alphabetic());
        match (letters.next(), letters.next()) {
            // A script without capitals has no initials either.
            (Some(first), _) if !first.is_uppercase() && !first.is_lowercase() => true,
            (Some(first), Some(second)) => first.is_uppercase() && second.is_lowercase(),
            _ => false,
        }
    };
    let (words, names) = (text::words(value), &naming(follower).names);
    let is_known = |word| names.contains_key(word) || follower.home.with_id(word).is_some();
    value.contains(text::is_space)
        && !words.clone().any(is_pointer)
        && (names.contains_key(value)
            || (words.clone().any(is_name_word) && !words.clone().all(is_known)))
}

fn resolve(written: &str, base: Option<&str>, follower: &mut Follower<'_>) -> Contributor {
    let home = follower.home.clone();
    let as_bare_id = if written.starts_with('#') { None } else { home.with_id(written) };
    let (found, lacks_hash) = match as_bare_id {
        Some(target) => (Ok(target), true),
        None if is_pointer(written) => {
            (follower.follow(written, base, &home, Sought::Person, 0), false)
        }
        None => (Err(Miss::PlainName), false),
    };
    let (id, names) = (Contributor::id_part(written), &naming(follower).names);
    let pointer = Some(written.into());
    let target = match found {
        Ok(target) => target,
        Err(miss) => {
            let rosters = &follower.index.rosters;
            let listed = names
                .get(written)
                .or_else(|| names.get(id))
                .or_else(|| names.values().find(|name| *name == written));
            let (name, resolution) = match (listed, from_rosters(written, follower)) {
                (Some(name), _) => {
                    (name.clone(), Resolution::Resolved { source: Source::Names, lacks_hash })
                }
                (None, Some(target)) => {
                    return Contributor { pointer, ..person(target, id, false, follower) };
                }
                (None, None) if !rosters.0.iter().all(Document::is_whole) => {
                    (id.into(), Resolution::Unresolved(Miss::Unread))
                }
                (None, None) => (id.into(), Resolution::Unresolved(miss)),
            };
            return Contributor { pointer, name, roles: Box::default(), resolution };
        }
    };
    Contributor { pointer, ..person(target, id, lacks_hash, follower) }
}

/// The contributor that `target` is. An element without a name is followed to one that has it;
/// if there is none, it is called by its `id`.
fn person(
    mut target: Target,
    id: &str,
    lacks_hash: bool,
    follower: &mut Follower<'_>,
) -> Contributor {
    let agent = |target: &Target| {
        target.anchor.as_ref().map(|anchor| anchor.agent.clone()).unwrap_or_default()
    };
    let mut found = agent(&target);
    for _ in 0..MAX_HOPS {
        let Some(see) = found.see.take() else { break };
        let origin = follower.origin_in(&target.outline);
        let next = follower.follow(&see, None, &origin, Sought::Person, 0).ok();
        let Some(next) = next.or_else(|| from_rosters(&see, follower)) else { break };
        let roles = std::mem::take(&mut found.roles);
        (found, target) = (agent(&next), next);
        if !roles.is_empty() {
            found.roles = roles;
        }
    }
    let (element, line) =
        target.anchor.map_or((Text::default(), 1), |anchor| (anchor.element, anchor.place.line));
    let source = Source::Element { element, file: follower.name_of(&target.outline.path), line };
    let name = renamed(if found.name.is_empty() { id } else { &found.name }, follower);
    Contributor {
        pointer: None,
        name,
        roles: found.roles,
        resolution: Resolution::Resolved { source, lacks_hash },
    }
}

fn from_rosters(written: &str, follower: &mut Follower<'_>) -> Option<Target> {
    let rosters = &follower.index.rosters;
    rosters.0.iter().for_each(|document| follower.depend_on(document));
    rosters.find(written)
}

fn from_content(
    opener: &Agent,
    base: Option<&str>,
    follower: &mut Follower<'_>,
) -> Option<Contributor> {
    if opener.name.is_empty() {
        return Some(resolve(opener.see.as_deref()?, base, follower));
    }
    let resolution = Resolution::Resolved { source: Source::Content, lacks_hash: false };
    Some(Contributor {
        pointer: None,
        name: renamed(&opener.name, follower),
        roles: opener.roles.clone(),
        resolution,
    })
}

fn renamed(name: &str, follower: &Follower<'_>) -> Text {
    naming(follower).names.get(name).cloned().unwrap_or_else(|| name.into())
}
