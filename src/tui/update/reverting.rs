//! Taking back the change at the cursor, and deciding the clashes of a conflict one by one.

use super::Update;
use crate::diff::{Choice, Difference, Side};
use crate::edit::{Mending, Preference};
use crate::report::digest::Target;
use crate::revisions::{FileDiff, VersionPair};
use crate::text::fit;
use crate::tui::state::{
    ClashDialogue, Intent, Offer, Pick, Picker, Popup, Reading, ReadingSubject, RevertRequest,
    Topic,
};

impl Update<'_> {
    pub(super) fn revert(&mut self) {
        let Some(reading) = self.state.reading().filter(|reading| reading.is_up_to_date()) else {
            return;
        };
        if let ReadingSubject::Digest(_) = reading.request.subject {
            return self.revert_row_of_digest();
        }
        let shown = reading.part().and_then(|part| Some((part.file.as_ref()?, &part.changes)));
        let Some((file, indexes)) = shown.filter(|(_, indexes)| !indexes.is_empty()) else {
            return self.state.inform("Go to a change first, with n.");
        };
        let all = indexes.iter().filter_map(|&index| file.diff()?.changes.get(index));
        let changes = Vec::from_iter(all.filter(|change| !change.is_to_entries()));
        let request = self.request_for(vec![file.pair.clone()], Choice::default());
        match changes.as_slice() {
            [] => self.state.inform("Entries stay, since a history is only added to."),
            [only] => self.revert_numbers(request, vec![only.index + 1]),
            several => {
                let picker = Picker::new(Topic::Revert(Box::new(request)), offers(file, several));
                self.state.popup = Some(Popup::Picker(picker));
            }
        }
    }

    pub(super) fn revert_numbers(&mut self, mut request: RevertRequest, numbers: Vec<usize>) {
        request.choice.numbers = numbers;
        self.propose(Intent::Revert(Box::new(request)));
    }

    fn request_for(&self, pairs: Vec<VersionPair>, choice: Choice) -> RevertRequest {
        let is_of_digest = self.state.reading().is_some_and(|reading| {
            matches!(reading.request.subject, ReadingSubject::Digest(_) | ReadingSubject::Review(_))
        });
        let digested =
            self.state.digest().and_then(|view| view.digested()).filter(|_| is_of_digest);
        RevertRequest {
            pairs,
            choice,
            commit_of_paths: digested.and_then(|it| it.commit_of_paths.clone()),
        }
    }

    fn revert_row_of_digest(&mut self) {
        let view = self.state.digest().filter(|view| view.is_final);
        let Some(digested) = view.and_then(|view| view.digested()) else {
            return self.state.inform(super::review::STILL_COMPARING);
        };
        let (pairs, choice) = match self.state.reading().and_then(Reading::target) {
            Some(&Target::Alert(pair) | &Target::File(pair)) => (vec![pair], Choice::default()),
            Some(Target::Pattern(name)) => {
                let files = digested.digest.files_with(name).map(|file| file.pair);
                (files.collect(), digested.choice_of(name))
            }
            None => return self.state.inform("Go to a pattern or a file first."),
        };
        let pairs = pairs.into_iter().filter_map(|pair| digested.pairs.get(pair).cloned());
        let request = self.request_for(pairs.collect(), choice);
        self.propose(Intent::Revert(Box::new(request)));
    }

    pub(super) fn decide_clash(&mut self, side: Side) {
        let Some(Popup::Clash(mut dialogue)) = self.state.popup.take() else { return };
        dialogue.decided.push(side);
        if dialogue.current().is_some() {
            self.state.popup = Some(Popup::Clash(dialogue));
            return;
        }
        let ClashDialogue { mending, decided, .. } = *dialogue;
        self.propose(Intent::Mend(Mending { preference: Preference::Each(decided), ..mending }));
    }
}

/// Each of the `changes` of one passage, and then all of them.
fn offers(file: &FileDiff, changes: &[&Difference]) -> Vec<Offer> {
    let each = changes.iter().map(|change| {
        let words = file.diff().map(|diff| diff.context(change)).unwrap_or_default();
        let numbers = Pick::Changes(vec![change.index + 1]);
        Offer::new(numbers, change.in_brief(24), &fit(&words, 30), (1, "change"))
    });
    let all = Pick::Changes(changes.iter().map(|change| change.index + 1).collect());
    each.chain([Offer::new(all, "All of these", "", (changes.len(), "change"))]).collect()
}
