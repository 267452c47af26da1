//! Which findings are to be mended, and how.

use std::path::PathBuf;

use crate::edit::settle::Preference;
use crate::history::{Certainty, Declaration, File, Finding, Fix, Place, Remedy, Rule};
use crate::rules::explain;
use crate::text::Text;
use crate::xml;

#[derive(Clone, Debug)]
pub struct Mending {
    /// The rules whose findings are to be mended. If none is given, all are.
    pub rules: Vec<Rule>,
    pub value: Option<Text>,
    /// Just the finding at this place.
    pub only: Option<(PathBuf, Place)>,
    pub way: Way,
    /// The role of anyone who is declared, in place of the plain one.
    pub role: Option<Text>,
    pub preference: Preference,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Way {
    /// Make each finding's best fix, if that has at least this certainty.
    UpTo(Certainty),
    /// Make the fix that [`Remedy::in_words`] describes with this text.
    Worded(String),
    /// Replace the finding's value by this one. An empty one removes it.
    To(Text),
    /// Declare the person of this name under the id that the finding misses.
    Declare(Text),
}

impl Mending {
    pub fn takes(&self, file: &File, finding: &Finding) -> bool {
        let is_there =
            |(path, place): &(PathBuf, Place)| *place == finding.place && *path == file.path;
        (self.rules.is_empty() || self.rules.contains(&finding.rule))
            && (self.value.is_none() || self.value == finding.value)
            && self.only.as_ref().is_none_or(is_there)
    }

    /// Whether it would settle a conflict that git has left in `file`.
    pub fn settles(&self, file: &File) -> bool {
        let is_likely = match self.way {
            Way::UpTo(least) => least >= Certainty::Likely,
            Way::Worded(_) => self.rules == [Rule::XmlMalformed],
            Way::To(_) | Way::Declare(_) => false,
        };
        is_likely
            && (self.rules.is_empty() || self.rules.contains(&Rule::XmlMalformed))
            && self.value.is_none()
            && self.only.as_ref().is_none_or(|(path, _)| *path == file.path)
    }

    /// Whether the value of this rule's findings stands in an attribute.
    pub fn is_replaceable(rule: Rule) -> bool {
        rule.is_about_attribute_value()
    }

    pub fn fix_for(&self, file: &File, finding: &Finding) -> Option<Fix> {
        let mut fix = self.chosen_fix(file, finding)?;
        if let (Remedy::Declare(person), Some(role)) = (&mut fix.remedy, &self.role) {
            person.role.clone_from(role);
        }
        Some(fix)
    }

    fn chosen_fix(&self, file: &File, finding: &Finding) -> Option<Fix> {
        let is_named = self.rules.contains(&finding.rule);
        let as_choice = |remedy| Fix { certainty: Certainty::Choice, remedy };
        match &self.way {
            _ if !self.takes(file, finding) => None,
            Way::UpTo(least) => {
                // A rule whose fix is always a choice makes it if the user names the rule.
                let is_chosen =
                    is_named && matches!(explain(finding.rule).fix, Some((Certainty::Choice, _)));
                finding.fixes.first().filter(|fix| fix.certainty <= *least || is_chosen).cloned()
            }
            Way::Worded(words) => {
                finding.fixes.iter().find(|fix| fix.remedy.in_words() == *words).cloned()
            }
            Way::To(new) => replacement(finding, new).map(as_choice),
            Way::Declare(name) => {
                let id = Self::declarable_id(finding)?.into();
                let person =
                    Declaration { id, name: name.clone(), role: Declaration::PLAIN_ROLE.into() };
                Some(as_choice(Remedy::Declare(person)))
            }
        }
    }

    /// The id that a declaration in the finding's own file would need to settle it.
    pub fn declarable_id(finding: &Finding) -> Option<&str> {
        let id = finding.value.as_deref()?.strip_prefix('#');
        id.filter(|id| finding.rule == Rule::WhoUnresolved && xml::is_new_id(id))
    }
}

fn replacement(finding: &Finding, new: &Text) -> Option<Remedy> {
    let place = finding.place;
    let old = finding.value.clone()?;
    let new = new.clone();
    Some(match finding.rule {
        _ if old == new && !new.is_empty() => return None,
        Rule::ChangeRefUnresolved => Remedy::RepointUses { old, new },
        // The value of these is the name of an attribute.
        Rule::AttributeUnknown | Rule::DateConflict if new.is_empty() => {
            Remedy::Drop { place, name: old }
        }
        Rule::AttributeUnknown | Rule::DateConflict => Remedy::Rename { place, name: new },
        _ => Remedy::Repoint { place, old, new },
    })
}
