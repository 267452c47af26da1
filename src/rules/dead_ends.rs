//! Why a pointer leads nowhere, and what to do about it.

use super::checker::Checker;
use super::help::Help;
use crate::history::{
    Certainty, Contributor, Declaration, Landmark, Miss, MissingId, Place, Remedy,
};
use crate::text::{file_name, name_key, quoted};
use crate::xml::{self, address};

/// A pointer where it stands.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub pointer: &'a str,
    pub place: Place,
    /// `None` if it is not in the attribute at `place`.
    pub holder: Option<PointerHolder>,
}

#[derive(Clone, Copy)]
pub enum PointerHolder {
    Attribute,
    /// The attribute stands for every `change` attribute with this pointer.
    EveryUse,
}

impl Written<'_> {
    pub fn repoint(self, new: &str) -> Option<Remedy> {
        let (old, new) = (self.pointer.into(), new.into());
        Some(match self.holder? {
            PointerHolder::Attribute => Remedy::Repoint { place: self.place, old, new },
            PointerHolder::EveryUse => Remedy::RepointUses { old, new },
        })
    }
}

/// The message and help for a pointer that leads nowhere.
pub fn dead_end(
    checker: &Checker<'_>,
    written: Written<'_>,
    miss: &Miss,
    is_person: bool,
) -> (String, Help) {
    let pointer = written.pointer;
    let shown = quoted(written.pointer);
    match miss {
        Miss::NoId(missing) if missing.id.is_empty() => (
            format!("{shown} has no id after its #."),
            "Write the id straight after the #, with no space.".into(),
        ),
        Miss::NoId(missing) if missing.near.as_ref().is_some_and(|near| near.id == pointer) => (
            format!("{shown} lacks its #, so it names a file."),
            with_hash(written, pointer, Certainty::Sure),
        ),
        Miss::NoId(missing) => {
            let subject = if is_person { "Nobody" } else { "Nothing" };
            let file = missing.file.as_deref().unwrap_or("this file");
            let message = format!("{subject} in {file} has the id {}.", quoted(&missing.id));
            (message, missing_id(checker, written, missing, is_person))
        }
        Miss::StraySign { sign, has_id } => {
            let id = Contributor::id_part(pointer);
            let help = if *has_id {
                with_hash(written, id, Certainty::Likely)
            } else {
                format!("Remove it, and correct the id: this file has no {}.", quoted(id)).into()
            };
            (format!("{shown} has a stray {sign} before its #."), help)
        }
        Miss::NoFile(_) if !pointer.contains(['.', '/', ':']) && !is_person => (
            format!("{shown} leads nowhere: there is no such id or file."),
            "Point to an id that exists, with a # before it.".into(),
        ),
        Miss::NoFile(file) if address::scheme(pointer).is_some() => (
            format!("{shown} leads to {}, and there is no such file.", quoted(file)),
            "Correct the pointer, or the path in its <prefixDef> or in teilog.toml.".into(),
        ),
        Miss::NoFile(file) => (
            format!("There is no file {}.", quoted(file)),
            format!("Correct the path in {pointer}, or put the file back.").into(),
        ),
        _ => (
            format!("{shown} cannot be expanded: its prefix leads back to itself."),
            "Make its prefix lead to an id, a file or a URL.".into(),
        ),
    }
}

fn with_hash(written: Written<'_>, id: &str, certainty: Certainty) -> Help {
    let mended = format!("#{id}");
    Help::from(format!("Write {mended}.")).with_each(certainty, written.repoint(&mended))
}

fn missing_id(
    checker: &Checker<'_>,
    written: Written<'_>,
    missing: &MissingId,
    is_person: bool,
) -> Help {
    let id = &missing.id;
    if let Some(roster) = &missing.roster {
        let name = file_name(roster);
        let advice = format!("Name {name} with --people, or under people in teilog.toml.");
        return format!("The list of people {roster} has it. {advice}").into();
    }
    let rival = rival(checker, missing);
    // The id may be just where it belongs, in the file that is lost.
    let is_open = missing.lost_include.is_some() || rival.is_some();
    let certainty = if is_open { Certainty::Choice } else { Certainty::Likely };
    let other = rival.or(missing.near.as_ref());
    let other = other.map(|other| pointer_to(other, written, id, is_person));
    let help = match (as_elsewhere(missing, certainty), other) {
        (Some(help), Some((meant, remedy))) => {
            help.and(&format!("Or did you mean {meant}?")).with_each(Certainty::Choice, remedy)
        }
        (Some(help), None) => help,
        (None, Some((meant, remedy))) => {
            Help::from(format!("Did you mean {meant}?")).with_each(certainty, remedy)
        }
        (None, None) if !xml::is_id(id) => {
            "Correct the pointer: an id starts with a letter, and has no spaces or signs.".into()
        }
        (None, None) if is_person => {
            format!("Add a <respStmt> with <name xml:id=\"{id}\">, or correct the pointer.").into()
        }
        (None, None) => format!("Correct the pointer, or give the element xml:id=\"{id}\".").into(),
    };
    match &missing.lost_include {
        Some(include) => help.and(&format!("The included file {include} does not exist.")),
        None => help,
    }
}

/// Someone in this file who may be meant rather than the person who has the id elsewhere: that
/// person under another id, or one who has their role and no entry. The second is what is left when
/// a template's name was replaced, but not its pointer.
fn rival<'a>(checker: &Checker<'_>, missing: &'a MissingId) -> Option<&'a Landmark> {
    let name = name_key(&missing.elsewhere.as_ref()?.name);
    let same = missing.rivals.iter().find(|rival| name_key(&rival.text) == name);
    same.or_else(|| missing.rivals.iter().find(|rival| !checker.is_credited(&rival.id)))
}

/// Declaring the person as other files do.
fn as_elsewhere(missing: &MissingId, certainty: Certainty) -> Option<Help> {
    let namesake = missing.elsewhere.as_ref().filter(|_| xml::is_id(&missing.id))?;
    let can_be_declared = missing.file.is_none() && xml::is_new_id(&missing.id);
    // A role claims work, which they may not have done on this file.
    let role = Declaration::PLAIN_ROLE.into();
    let remedy =
        Remedy::Declare(Declaration { id: missing.id.clone(), name: namesake.name.clone(), role });
    let (files, certainty) =
        if namesake.is_agreed { ("other", certainty) } else { ("most other", Certainty::Choice) };
    let usual_role = namesake.role.as_ref().map(|role| format!(" ({role})")).unwrap_or_default();
    let help = Help::from(format!(
        "In {files} files that is {}{usual_role}. {}.",
        namesake.name,
        remedy.in_words()
    ));
    Some(help.with_each(certainty, can_be_declared.then_some(remedy)))
}

/// The pointer to `other` in place of the id `missing`, in words and as a remedy.
fn pointer_to(
    other: &Landmark,
    written: Written<'_>,
    missing: &str,
    is_person: bool,
) -> (String, Option<Remedy>) {
    let start = written.pointer.strip_suffix(missing).filter(|start| !start.is_empty());
    let meant = format!("{}{}", start.unwrap_or("#"), other.id);
    let remedy = written.repoint(&meant);
    let is_named = is_person && !other.text.is_empty();
    (if is_named { format!("{meant} ({})", other.text) } else { meant }, remedy)
}
