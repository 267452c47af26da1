//! Edits of files in memory, and the saving of real ones.

mod adding;
mod bytes;
mod conflicts;
mod crediting;
mod forms;
mod guessing;
mod mending;
mod saving;
mod settings;

use super::*;
use crate::corpus::Corpus;
use crate::history::Certainty;
use crate::testing::{corpus, today};

/// Ada Example's entry of 4 May 2024.
fn typed() -> Typed<'static> {
    static WHO: std::sync::LazyLock<[String; 1]> =
        std::sync::LazyLock::new(|| ["Ada Example".into()]);
    Typed { text: "Proofread", who: &*WHO, when: "2024-05-04", ..Typed::default() }
}

fn add(corpus: &Corpus, typed: Typed<'_>) -> Plan {
    let entry = NewEntry::new(typed, today()).unwrap();
    let adder = Adder::new(corpus, &entry);
    let asked_for = corpus.index.files.iter().filter(|file| !file.label.contains(['/', '\\']));
    adder.plan(&adder.documents(asked_for))
}

fn added_to(xml: &str, typed: Typed<'_>) -> Plan {
    add(&corpus(&[("a.xml", xml)]), typed)
}

fn likely_fixes(xml: &str) -> Plan {
    mend(&corpus(&[("a.xml", xml)]), &up_to(Certainty::Likely))
}

fn up_to(certainty: Certainty) -> Mending {
    Mending {
        rules: Vec::new(),
        value: None,
        only: None,
        way: Way::UpTo(certainty),
        role: None,
        preference: Default::default(),
    }
}

fn mend(corpus: &Corpus, mending: &Mending) -> Plan {
    let mender = Mender { corpus, mending, settlements: &Default::default() };
    mender.plan(&mender.files())
}

impl Plan {
    #[track_caller]
    fn only_change(&self) -> &Change {
        assert!(self.left_alone.is_empty(), "{:?}", self.left_alone);
        let [Edit { changes, .. }] = &self.edits[..] else { panic!("{} edits", self.edits.len()) };
        let [change] = &changes[..] else { panic!("{} changes", changes.len()) };
        change
    }

    /// The one file that it changes, afterwards.
    #[track_caller]
    fn result(&self) -> &str {
        str::from_utf8(self.only_change().new.as_ref().unwrap()).unwrap()
    }

    #[track_caller]
    fn assert_writes(&self, part: &str) {
        assert!(self.result().contains(part), "{part} is not in {}", self.result());
    }

    #[track_caller]
    fn assert_left_alone(&self, cause: &str) {
        assert!(self.edits.is_empty(), "{}", self.result());
        assert!(self.left_alone[0].cause.to_string().contains(cause), "{:?}", self.left_alone);
    }
}
