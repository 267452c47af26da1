//! `R`, `y` and `x` on the changes of the demo's invented past.

use super::past::narrow;
use super::session::Session;
use crate::tui::event::{Effect, Exported};

/// The swallowed note of letter 5 is at the cursor.
const AT_NOTE: &str = "d 2025-07 Enter 5 / shrank Enter Esc Enter n";

impl Session {
    pub(super) fn text_of(&self, name: &str) -> String {
        let path = crate::files::demo_path(name.as_ref());
        crate::files::text_of(&path, &self.live.corpus.context.overlay).unwrap()
    }
}

#[test]
fn r_previews_and_takes_back_just_the_change_at_the_cursor_and_u_undoes_it() {
    let mut session = narrow(AT_NOTE);
    let before = session.text_of("letter-05.xml");
    session.press("R").assert_shows("Take back 1 change in 1 file?");
    session.driver.assert_shows("{+<note>The likeness");
    assert_eq!(session.text_of("letter-05.xml"), before);
    session.press("Enter");
    let after = session.text_of("letter-05.xml");
    assert!(after.contains("umbrella") && after.contains("1869–1873"));
    session.press("R").assert_shows("nothing to take back");
    session.press("u");
    assert_eq!(session.text_of("letter-05.xml"), before);
}

#[test]
fn r_on_a_pattern_takes_it_back_in_all_its_files() {
    let mut session = narrow("d 2025-07 Enter 5 / became Enter Esc R");
    session.driver.assert_shows("Take back 14 changes in 14 files?");
    session.press("Enter");
    let letter = session.text_of("letter-05.xml");
    assert!(letter.contains("1869-1873") && !letter.contains("umbrella"));
}

#[test]
fn r_asks_which_change_of_a_passage_and_leaves_entries() {
    let mut session = narrow("/ letter-05 Space 宿場 Enter D n R");
    session.driver.assert_shows("All of these");
    session.press("Down Enter Enter");
    assert!(session.text_of("letter-05.xml").contains("Okegava, a Cumagni e a Fucaja"));
    session.press("n R").assert_shows("Entries stay");
}

#[test]
fn y_copies_the_element_and_x_saves_the_version() {
    let session = narrow(&format!("{AT_NOTE} y x old.xml Enter"));
    let [Effect::Copy(copied), Effect::Export(export)] = &session.unperformed[..] else { panic!() };
    assert!(copied.starts_with("<note>The likeness") && copied.ends_with("household.</note>"));
    assert!(matches!(export.content, Exported::Version(_)));
}
