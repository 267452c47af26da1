//! Any keys, clicks and sizes, in any order.

use std::sync::{Arc, LazyLock};

use crossterm::event::{
    KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind as Kind,
};
use proptest::prelude::*;

use super::Driver;
use crate::query::Catalogue;
use crate::testing::{self, corpus, seeded, tei};
use crate::tui::event::Event;
use crate::tui::keymap::{GROUPS, Key};

#[derive(Clone, Debug)]
enum Stroke {
    Key(KeyCode),
    Mouse(Kind, u16, u16),
    Resize(u16, u16),
    Load(usize),
}

/// The demo, a file of awkward text beside a broken one, and a file without a history.
static CATALOGUES: LazyLock<[Arc<Catalogue>; 3]> = LazyLock::new(|| {
    let awkward = "<change when='-0044' who='校正 #é'>e\u{301}😀 שרה&#x9b;<change/></change>";
    let awkward = corpus(&[("a.xml", tei("", awkward)), ("b.xml", "<TEI".into())]);
    [testing::demo(), awkward, corpus(&[("a.xml", tei("", ""))])]
        .map(|corpus| Arc::new(Catalogue::new(corpus.index)))
});

fn step() -> impl Strategy<Value = Stroke> {
    let bound = GROUPS.iter().flat_map(|(_, bindings)| *bindings).flat_map(|each| each.keys);
    let plain = bound.filter_map(|key| if let Key::Plain(code) = key { Some(*code) } else { None });
    let keys: Vec<_> = plain.chain([KeyCode::Backspace, KeyCode::Char('校')]).collect();
    let kinds = vec![Kind::ScrollUp, Kind::ScrollDown, Kind::Down(MouseButton::Left)];
    prop_oneof![
        20 => prop::sample::select(keys).prop_map(Stroke::Key),
        3 => (prop::sample::select(kinds), 0..90_u16, 0..26_u16)
            .prop_map(|(kind, column, row)| Stroke::Mouse(kind, column, row)),
        1 => (0..3_u16, 0..3_u16).prop_map(|(width, height)| Stroke::Resize(width, height)),
        3 => (0..130_u16, 0..40_u16).prop_map(|(width, height)| Stroke::Resize(width, height)),
        2 => (0..3_usize).prop_map(Stroke::Load),
    ]
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_selection_stays_in_range(steps in prop::collection::vec(step(), 80)) {
        let mut driver = Driver::new(0, 0, testing::today());
        for step in steps {
            driver.send(match step {
                Stroke::Key(code) => Event::Key(KeyEvent::from(code)),
                Stroke::Mouse(kind, column, row) => {
                    Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
                }
                Stroke::Resize(width, height) => Event::Resize(width, height),
                Stroke::Load(which) => Event::Loaded(Arc::clone(&CATALOGUES[which])),
            });
            let cursor = driver.state.view.spot().cursor;
            prop_assert!(cursor.top <= cursor.selected && cursor.selected < driver.rows().max(1));
            prop_assert_eq!(driver.state.selected().is_some(), driver.rows() > 0);
            }
        prop_assert!(!driver.screen().contains(|c: char| c.is_control() && c != '\n'));
    }
}
