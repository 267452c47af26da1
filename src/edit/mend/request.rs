//! Which findings are to be mended, and how.

use std::path::PathBuf;

use crate::history::{Certainty, Declaration, File, Finding, Fix, Place, Remedy, Rule};
use crate::rules::explain;
use crate::text::Text;
use crate::xml;

#[derive(Clone, Debug)]
pub struct Mending {
    /// All, if it is empty.
    pub rules: Vec<Rule>,
    pub value: Option<Text>,
    /// Just the finding at this place.
    pub only: Option<(PathBuf, Place)>,
    pub way: Way,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Way {
    /// A finding's best fix, if it is at least so sure.
    UpTo(Certainty),
    /// That of its fixes which is put in these words.
    Worded(String),
    /// Its value is replaced, or if this is empty, removed.
    To(Text),
    /// The person with its id is declared.
    Declare { name: Text, role: Text },
}

impl Mending {
    pub fn takes(&self, file: &File, finding: &Finding) -> bool {
        (self.rules.is_empty() || self.rules.contains(&finding.rule))
            && (self.value.is_none() || self.value == finding.value)
            && self
                .only
                .as_ref()
                .is_none_or(|(path, place)| *place == finding.place && *path == file.path)
    }

    /// Whether the value of this rule's findings stands in an attribute.
    pub fn is_replaceable(rule: Rule) -> bool {
        ["who-", "date-", "status-", "target-", "change-ref-", "prefix-"]
            .iter()
            .any(|family| rule.name().starts_with(family))
            && rule != Rule::DateMissing
    }

    pub fn fix_for(&self, file: &File, finding: &Finding) -> Option<Fix> {
        let is_named = self.rules.contains(&finding.rule);
        let told = |remedy| Fix { certainty: Certainty::Choice, remedy };
        match &self.way {
            _ if !self.takes(file, finding) => None,
            Way::UpTo(least) => {
                let is_made_by_name = is_named
                    && explain(finding.rule)
                        .fix
                        .is_some_and(|(certainty, _)| certainty == Certainty::Choice);
                finding
                    .fixes
                    .first()
                    .filter(|fix| fix.certainty <= *least || is_made_by_name)
                    .cloned()
            }
            Way::Worded(words) => {
                finding.fixes.iter().find(|fix| fix.remedy.in_words() == *words).cloned()
            }
            Way::To(new) => replacement(finding, new).map(told),
            Way::Declare { name, role } => {
                let id = Self::declarable_id(finding)?.into();
                Some(told(Remedy::Declare(Declaration {
                    id,
                    name: name.clone(),
                    role: role.clone(),
                })))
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
    let (place, old, new) = (finding.place, finding.value.clone()?, new.clone());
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
