//! Who an entry's contributors are.

use std::sync::Arc;

use foldhash::HashMap;

use super::pointer::{Follower, MAX_HOPS};
use super::suggest::PointerKind;
use super::who;
use crate::config::NameSettings;
use crate::history::{Contributor, Miss, Resolution, Source};
use crate::load::anchors::Agent;
use crate::load::document::Target;
use crate::load::extract::{NameInEntry, Pending};
use crate::pool::Pool;
use crate::text::{Text, tidy_name, without_keyword, without_mail_address};
use crate::xml::{self, address};

/// The contributors of one file. Each value is followed once, and its entries share the result.
pub struct Contributors<'p> {
    by_value: HashMap<ValueAndBase, Arc<[Arc<Contributor>]>>,
    /// For each `key`, the first name in any entry of the file that has it.
    by_key: HashMap<&'p str, &'p NameInEntry>,
}

/// The value of a `who`, and its `xml:base`. The base may be long, so its address stands for it.
type ValueAndBase = (Text, Option<*const str>);

impl<'p> Contributors<'p> {
    pub fn new(entries: impl Iterator<Item = &'p Pending>) -> Self {
        let mut by_key = HashMap::default();
        for name in entries.flat_map(|entry| entry.names.iter().chain(&entry.keyed_names)) {
            if !name.agent.key.is_empty() && !name.agent.name.is_empty() {
                by_key.entry(name.agent.key.as_str()).or_insert(name);
            }
        }
        Self { by_value: HashMap::default(), by_key }
    }

    /// Those that the value of a `who` or `resp` names.
    pub fn pointed_to(
        &mut self,
        value: &str,
        pending: &Pending,
        follower: &mut Follower<'_>,
    ) -> Arc<[Arc<Contributor>]> {
        let value_and_base = (value.into(), pending.base.as_ref().map(Arc::as_ptr));
        let followed = self.by_value.entry(value_and_base);
        let followed =
            Arc::clone(followed.or_insert_with(|| follow_each(value, pending, follower)));
        if followed.iter().all(|who| who.is_resolved()) {
            return followed;
        }
        // The names that open the entry can be matched with the pointers only one for one.
        let opening = if pending.names.len() == followed.len() { &*pending.names } else { &[] };
        let name = |(position, who): (usize, &Arc<Contributor>)| {
            let named = self.by_their_key(who, pending, follower);
            let named = named.or_else(|| by_opening_name(who, opening.get(position)?, follower));
            named.map_or_else(|| Arc::clone(who), shared)
        };
        followed.iter().enumerate().map(name).collect()
    }

    /// Whom a bare `who` means if it is the `key` of a name, in this entry or else in another.
    fn by_their_key(
        &self,
        who: &Contributor,
        pending: &Pending,
        follower: &Follower<'_>,
    ) -> Option<Contributor> {
        let is_bare = matches!(who.resolution, Resolution::Unresolved(Miss::PlainName));
        let key = who.pointer.as_deref().filter(|_| is_bare)?;
        let mut own_names = pending.keyed_names.iter().filter(|name| !name.agent.name.is_empty());
        let own = own_names.find(|name| name.agent.key == key);
        let agent = &own.or(self.by_key.get(key).copied())?.agent;
        Some(Contributor {
            pointer: who.pointer.clone(),
            markup: own.and_then(|name| name.markup.clone()),
            ..in_content(&agent.name, agent, follower)
        })
    }

    /// Those that an entry's own content names.
    pub fn named_in(
        &self,
        pending: &Pending,
        follower: &mut Follower<'_>,
    ) -> Arc<[Arc<Contributor>]> {
        let named = pending.names.iter().filter_map(|name| {
            let in_full =
                self.by_key.get(name.agent.key.as_str()).filter(|_| name.agent.name.is_empty());
            let agent = &in_full.unwrap_or(&name).agent;
            let contributor = from_content(agent, pending.base.as_deref(), follower)?;
            Some(Contributor { markup: name.markup.clone(), ..contributor })
        });
        named.map(shared).collect()
    }
}

fn follow_each(
    value: &str,
    pending: &Pending,
    follower: &mut Follower<'_>,
) -> Arc<[Arc<Contributor>]> {
    let is_known = |word: &str| {
        naming(follower).names.get(word).is_some() || follower.home.with_id(word).is_some()
    };
    let each = who::split(&without_mail_address(without_keyword(value)), is_known);
    each.iter().map(|written| shared(resolve(written, pending.base.as_deref(), follower))).collect()
}

/// A pointer that leads nowhere takes the name that opens its entry, and stays unresolved.
fn by_opening_name(
    who: &Contributor,
    opening: &NameInEntry,
    follower: &Follower<'_>,
) -> Option<Contributor> {
    let is_nameless = who.is_lost() && who.name == label(who.pointer.as_deref()?);
    let name = &opening.agent.name;
    let is_name = name.contains(char::is_alphabetic) && !name.contains('#');
    (is_nameless && is_name).then(|| Contributor {
        name: renamed(name, follower),
        markup: opening.markup.clone(),
        ..who.clone()
    })
}

fn shared(contributor: Contributor) -> Arc<Contributor> {
    thread_local!(static CONTRIBUTORS: Pool<Contributor> = Pool::default());
    CONTRIBUTORS.with(|contributors| contributors.share(contributor))
}

fn naming<'a>(follower: &Follower<'a>) -> &'a NameSettings {
    &follower.index.outlines.context.config.naming
}

fn resolve(written: &str, base: Option<&str>, follower: &mut Follower<'_>) -> Contributor {
    let home = follower.home.clone();
    let as_bare_id = if written.starts_with('#') { None } else { home.with_id(written) };
    let lacks_hash = as_bare_id.is_some();
    let found = match as_bare_id {
        Some(target) => Ok(target),
        None if who::is_pointer(written) => {
            follower.follow(written, base, &home, PointerKind::Person, 0)
        }
        None => Err(Miss::PlainName),
    };
    let contributor = match found {
        Ok(target) => person(target, &label(written), lacks_hash, follower),
        Err(miss) => otherwise_named(written, miss, follower),
    };
    Contributor { pointer: Some(written.into()), ..contributor }
}

/// What a pointer is called if nothing names it.
fn label(written: &str) -> Text {
    match Contributor::id_part(written) {
        id if written.contains("://") => address::decode(id).into(),
        id => id.into(),
    }
}

/// For a pointer that leads to no element: the person whom `[names]`, a roster or the header
/// gives for it.
fn otherwise_named(written: &str, miss: Miss, follower: &mut Follower<'_>) -> Contributor {
    let bare = |name, resolution| Contributor::new(name, Arc::default(), resolution);
    let names = &naming(follower).names;
    let mut id = label(written);
    if matches!(miss, Miss::PlainName) {
        id = tidy_name(&id).into();
    }
    let listed =
        [written, Contributor::id_part(written), &id].into_iter().find_map(|key| names.get(key));
    if let Some(name) = listed.or_else(|| names.given(written)) {
        let resolution = Resolution::Resolved { source: Source::Names, lacks_hash: false };
        return bare(name.clone(), resolution);
    }
    if let Some(target) = from_rosters(written, follower) {
        return person(target, &id, false, follower);
    }
    let miss = if follower.index.rosters.document.is_whole { miss } else { Miss::Unread };
    let in_header = follower.home.with_ref(written, follower.index.outlines);
    match in_header.map(|alias| person(alias, &id, false, follower)) {
        // The header says who is meant, but the pointer is broken all the same.
        Some(named) if miss.is_dead() => {
            Contributor { resolution: Resolution::Unresolved(miss), ..named }
        }
        Some(named) => named,
        None => bare(id, Resolution::Unresolved(miss)),
    }
}

/// The contributor that `target` is. An element without a name is followed to one that has it;
/// if there is none, it is called by its `id`.
fn person(
    mut target: Target,
    id: &str,
    lacks_hash: bool,
    follower: &mut Follower<'_>,
) -> Contributor {
    let outlines = follower.index.outlines;
    let agent = |target: &Target| {
        let anchor = target.anchor.as_ref();
        anchor.and_then(|anchor| outlines.agent(&target.outline, anchor)).unwrap_or_default()
    };
    let mut found = agent(&target);
    let mut roles = Arc::clone(&found.roles);
    for _ in 0..MAX_HOPS {
        let Some(see) = &found.see else { break };
        let origin = follower.origin_in(&target.outline);
        let next = follower.follow(see, None, &origin, PointerKind::Person, 0).ok();
        let Some(next) = next.or_else(|| from_rosters(see, follower)) else { break };
        found = agent(&next);
        target = next;
        if roles.is_empty() {
            roles = Arc::clone(&found.roles);
        }
    }
    let (element, line) =
        target.anchor.map_or((Text::default(), 1), |anchor| (anchor.element, anchor.place.line));
    let source = Source::Element { element, file: follower.name_of(&target.outline.path), line };
    let name = [&*found.name, &found.key].into_iter().find(|name| !name.is_empty());
    let name = renamed(name.unwrap_or(id), follower);
    Contributor::new(name, roles, Resolution::Resolved { source, lacks_hash })
}

fn from_rosters(written: &str, follower: &mut Follower<'_>) -> Option<Target> {
    let rosters = &follower.index.rosters;
    follower.depend_on(&rosters.document);
    rosters.find(written, follower.index.outlines)
}

fn from_content(
    agent: &Agent,
    base: Option<&str>,
    follower: &mut Follower<'_>,
) -> Option<Contributor> {
    if agent.name.is_empty() {
        let followed = agent.see.as_deref().map(|see| resolve(see, base, follower));
        if agent.key.is_empty() || followed.as_ref().is_some_and(Contributor::is_resolved) {
            return followed;
        }
        return Some(match from_rosters(&agent.key, follower) {
            Some(target) => person(target, &agent.key, false, follower),
            None => in_content(&agent.key, agent, follower),
        });
    }
    let typed = agent.name.trim_matches(|c: char| !c.is_alphanumeric() && c != '#');
    if typed.strip_prefix('#').is_some_and(xml::is_id)
        && naming(follower).names.get(&agent.name).is_none()
    {
        // Other tools see plain text here, so an id that leads nowhere is not reported.
        let followed = resolve(typed, None, follower);
        if followed.is_resolved() {
            return Some(Contributor { pointer: None, ..followed });
        }
    }
    agent.name.contains(char::is_alphanumeric).then(|| in_content(&agent.name, agent, follower))
}

fn in_content(name: &str, agent: &Agent, follower: &Follower<'_>) -> Contributor {
    let resolution = Resolution::Resolved { source: Source::Content, lacks_hash: false };
    Contributor::new(renamed(name, follower), agent.roles.clone(), resolution)
}

fn renamed(name: &str, follower: &Follower<'_>) -> Text {
    let names = &naming(follower).names;
    let tidy = tidy_name(name);
    names.get(name).or_else(|| names.get(tidy)).cloned().unwrap_or_else(|| tidy.into())
}
