//! The keys that write. Each asks for a proposal, and nothing is saved before its lines are shown.

use std::collections::BTreeMap;

use super::Update;
use crate::edit::{ConfigEdit, LeftAlone, Mending, Refusal, Way};
use crate::history::{Certainty, File, Finding, Remedy, Rule};
use crate::query::{Catalogue, Person};
use crate::text::{Text, file_name, quoted};
use crate::tui::event::Effect;
use crate::tui::jobs::Job;
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::{
    self, FormField, Intent, Offer, Pick, Picker, Popup, ProblemRow, Proposal, Selected, Tab, Topic,
};

/// A picker offers at most this many different fixes for one cause.
const MOST_CHOICES: usize = 12;

impl Update<'_> {
    pub(super) fn propose(&mut self, intent: Intent) {
        self.state.inform("Preparing the preview…");
        self.start(Job::Propose(intent));
    }

    pub(super) fn proposed(&mut self, proposal: Proposal) {
        match proposal.left_alone.first() {
            _ if !proposal.edits.is_empty() => {
                let form = if let Some(Popup::Form(form)) = self.state.popup.take() {
                    Some(form)
                } else {
                    None
                };
                self.state.notice = None;
                self.state.popup = Some(Popup::Preview { proposal, scroll: 0, form });
            }
            Some(LeftAlone { label, cause: Refusal::NeedsRole { name, near }, .. }) => {
                if let Some(Popup::Form(form)) = &mut self.state.popup {
                    form.focus =
                        if near.is_some() { FormField::Who } else { FormField::Role } as usize;
                }
                let advice = match near {
                    Some(near) => format!("Did you mean {near}? If not, fill in Role"),
                    None => "Fill in Role".to_owned(),
                };
                let file = file_name(label);
                self.state.complain(format!(
                    "{file} does not declare {name}. {advice}, and teilog adds them to the header."
                ));
            }
            Some(left) => self.state.complain(left.to_string()),
            None => self.state.inform("That would change nothing: the file is like that already."),
        }
    }

    pub(super) fn undo(&mut self) {
        match self.state.undo.pop() {
            Some(undoing) => self.effects.push(Effect::Save(undoing)),
            None => self.state.inform("There is nothing to undo."),
        }
    }

    pub(super) fn fix(&mut self) {
        let Some((mending, first)) = self.state.to_mend() else {
            return self.state.inform("There is nothing to mend here.");
        };
        if first.rule == Rule::ChangeUnlogged {
            return self.add();
        }
        // Only git can tell whether it is a conflict, and how that can be settled.
        if first.rule == Rule::XmlMalformed && self.state.past.asks_git() {
            return self
                .propose(Intent::Mend(Mending { way: Way::UpTo(Certainty::Likely), ..mending }));
        }
        let can_replace = mending.value.is_some() && Mending::is_replaceable(first.rule);
        let can_declare = mending.value.is_some() && Mending::declarable_id(first).is_some();
        let (mut offers, findings) = ways(&mending, &self.state.catalogue);
        match offers.as_slice() {
            [Offer { pick: Pick::Way(way), count, .. }] if count.0 == findings || !can_replace => {
                return self.propose(Intent::Mend(Mending { way: way.clone(), ..mending }));
            }
            [] if !can_replace => {
                let others = if mending.value.is_none() && first.value.is_some() {
                    " Choose one of its values, or press"
                } else {
                    " Press"
                };
                return self.state.inform(format!(
                    "teilog has no fix for this.{others} {} to mend it by hand.",
                    key_for(Action::Edit)
                ));
            }
            _ => {}
        }
        // Enter takes the first offer, which must not be to remove someone's credit.
        if offers.is_empty() && first.rule.is_about_credit() {
            offers.push(Offer::new(Pick::Nothing, "Type who is meant", "", (findings, "finding")));
        }
        let value = mending.value.as_deref().filter(|_| can_replace);
        offers.extend(value.map(|value| {
            Offer::new(
                Pick::Way(Way::To(Text::default())),
                format!("Remove {}", quoted(value)),
                "",
                (findings, "finding"),
            )
        }));
        self.state.popup = Some(Popup::Picker(Picker::new(
            Topic::Mend { mending: Box::new(mending), can_replace, can_declare },
            offers,
        )));
    }

    pub(super) fn merge(&mut self) {
        match (self.state.selected(), &self.state.shown.rows) {
            (Some(Selected::Contributor(row)), state::Rows::Contributors(table))
                if !row.name.is_empty() =>
            {
                let offers = state::others(&row.name, &self.state.catalogue, table);
                self.state.popup =
                    Some(Popup::Picker(Picker::new(Topic::Merge(row.name.clone()), offers)));
            }
            _ => self.state.inform(format!(
                "Press {} and choose a name to merge.",
                key_for(Action::Show(Tab::Contributors))
            )),
        }
    }

    /// The row takes the name of the other, unless that is only initials or a login.
    pub(super) fn merge_with(&mut self, row: &Text, other: &Text) {
        let (merged, name) =
            if row.contains(' ') && !other.contains(' ') { (other, row) } else { (row, other) };
        let spellings =
            self.state.catalogue.person(merged).map(Person::spellings).unwrap_or_default();
        self.propose(Intent::Set(ConfigEdit::Merge {
            spellings: spellings.into_iter().map(Text::from).collect(),
            name: name.clone(),
        }));
    }

    pub(super) fn ignore(&mut self) {
        match self.state.selected() {
            Some(Selected::Problem(ProblemRow::Value(cause))) => {
                self.propose(Intent::Set(ConfigEdit::Ignore {
                    rule: cause.rule,
                    value: cause.value.clone().unwrap_or_default(),
                }));
            }
            _ => self.state.inform(format!(
                "Press {} and choose a value to ignore, below its rule.",
                key_for(Action::Show(Tab::Problems))
            )),
        }
    }
}

/// The ways to mend the findings that `mending` takes, and the number of those.
fn ways(mending: &Mending, catalogue: &Catalogue) -> (Vec<Offer>, usize) {
    let all = catalogue
        .index
        .files
        .iter()
        .flat_map(|file| file.findings.iter().map(move |finding| (&**file, finding)));
    let findings: Vec<(&File, &Finding)> =
        all.filter(|(file, finding)| mending.takes(file, finding)).collect();
    let offer = |way: Way, label: &str| {
        let trial = Mending { way: way.clone(), ..mending.clone() };
        Offer::new(
            Pick::Way(way),
            label,
            "",
            (
                findings
                    .iter()
                    .filter(|(file, finding)| trial.fix_for(file, finding).is_some())
                    .count(),
                "finding",
            ),
        )
    };
    let mut offers = Vec::new();
    if mending.value.is_some() || mending.only.is_some() {
        let mut worded = BTreeMap::new();
        for (order, fix) in findings.iter().flat_map(|(_, finding)| &finding.fixes).enumerate() {
            let declares = matches!(fix.remedy, Remedy::Declare(_));
            worded.entry(fix.remedy.in_words()).or_insert((!declares, fix.certainty, order));
        }
        let mut worded = Vec::from_iter(worded);
        worded.sort_by_key(|&(_, rank)| rank);
        offers.extend(
            worded
                .into_iter()
                .take(MOST_CHOICES)
                .map(|(words, _)| offer(Way::Worded(words.clone()), &words)),
        );
    } else {
        offers.extend([
            offer(Way::UpTo(Certainty::Sure), "Make the sure fixes"),
            offer(Way::UpTo(Certainty::Likely), "Make the likely fixes too"),
        ]);
        offers.retain(|offer| offer.count.0 > 0);
        offers.dedup_by_key(|offer| offer.count);
    }
    (offers, findings.len())
}
