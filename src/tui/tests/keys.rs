//! What keys and the mouse do to the view.

use std::collections::BTreeSet;
use std::fmt::Write;

use crossterm::event::{
    KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

use super::{Driver, demo, open};
use crate::testing::{assert_documented, corpus, tei};
use crate::tui::event::Event;
use crate::tui::keymap::GROUPS;
use crate::tui::state::{Pane, Tab};

fn three(changes: &str) -> Driver {
    let xml = tei("<editor xml:id='bo'>Bo</editor><editor xml:id='cy'>Cy</editor>", changes);
    open(&corpus(&[("a.xml", xml)]), 80, 24)
}

const CHANGES: &str = "<change when='2023' who='#bo' status='draft'>Tagged</change>
    <change when='2022' who='#cy' status='proofed'>Collated</change>
    <change when='2021' who='#ae' status='draft'>Encoded</change>";

#[test]
fn every_column_sorts_in_both_directions() {
    let mut driver = three(CHANGES);
    for (first, last) in [
        ("Tagged", "Encoded"),
        ("Encoded", "Collated"),
        ("Tagged", "Collated"),
        ("Collated", "Tagged"),
        ("Tagged", "Encoded"),
    ] {
        assert_eq!(driver.selected_text(), first);
        driver.press("r");
        assert_eq!(driver.selected_text(), last);
        driver.press("s");
    }
}

#[test]
fn a_picker_applies_the_marked_rows_or_else_the_highlighted_one() {
    let mut driver = three(CHANGES);
    driver.press("c cy Enter");
    assert_eq!((driver.rows(), driver.selected_text()), (1, "Collated"));
    driver.press("Esc c Space Down Space Down Enter");
    driver.assert_shows("contributor: Ada Example, Bo");
    assert_eq!(driver.rows(), 2);
    driver.press("d 2021 Enter");
    assert_eq!((driver.rows(), driver.selected_text()), (1, "Encoded"));
}

#[test]
fn esc_closes_a_popup_then_goes_back_then_clears() {
    let mut driver = three(CHANGES);
    driver.press("t draft Enter 2 Down Enter c");
    driver.press("Esc");
    assert_eq!((driver.state.view.tab, driver.selected_text()), (Tab::Timeline, "Tagged"));
    driver.press("Esc");
    assert_eq!((driver.state.view.tab, driver.rows()), (Tab::Contributors, 2));
    assert_eq!(driver.state.view.spot().cursor.selected, 1);
    driver.press("Esc");
    assert_eq!(driver.rows(), 3);
}

#[test]
fn n_visits_every_planted_mistake_and_capital_n_goes_back() {
    let (mut driver, mut seen) = (demo(""), BTreeSet::new());
    for _ in 0..20 {
        driver.press("n");
        let (own, rest) = driver.state.validation();
        let of_file = rest.into_iter().filter(|finding| finding.entry.is_none());
        let problems = own.into_iter().chain(of_file).filter(|each| each.severity.is_problem());
        seen.extend(problems.map(|finding| finding.rule));
    }
    let all = driver
        .state
        .catalogue
        .index
        .files
        .iter()
        .flat_map(|file| &file.findings)
        .filter(|each| each.severity.is_problem());
    assert_eq!(seen, all.map(|finding| finding.rule).collect());
    let place = |keys| demo(keys).state.view.spot().cursor.selected;
    assert_eq!(place("n n n N"), place("n n"));
}

#[test]
fn the_validation_pane_leads_to_an_entry_that_the_filter_hides() {
    let mut driver = three(&CHANGES.replace("#cy", "#nobody"));
    driver.press("c bo Enter v Enter");
    assert_eq!((driver.selected_text(), driver.state.pane), ("Collated", Pane::Table));
}

#[test]
fn a_file_read_again_keeps_the_selection_and_the_filter() {
    let mut driver = three(CHANGES);
    driver.press("t draft Enter Down");
    let newer = format!("<change when='2024' status='draft'>New</change>\n{CHANGES}");
    driver.load(&corpus(&[("a.xml", "<TEI xmlns='http://www.tei-c.org/ns/1.0'><teiHe")]));
    driver.load(&corpus(&[("a.xml", tei("", &newer.replace("Encoded", "Encoded it")))]));
    assert_eq!((driver.rows(), driver.selected_text()), (3, "Encoded it"));
}

#[test]
fn releases_do_not_count_and_altgr_types() {
    let mut driver = three(CHANGES);
    let release = KeyEvent { kind: KeyEventKind::Release, ..KeyCode::Down.into() };
    driver.send(Event::Key(release));
    assert_eq!(driver.selected_text(), "Tagged");
    driver.press("/");
    for typed in ['@', 'c'] {
        let altgr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        driver.send(Event::Key(KeyEvent::new(KeyCode::Char(typed), altgr)));
    }
    assert_eq!(driver.state.view.filter.search, "@c");
    assert!(driver.effects.is_empty());
}

#[test]
fn the_mouse_scrolls_selects_sorts_and_switches_tabs() {
    let mut driver = three(CHANGES);
    let mut mouse = |kind, label: &str| {
        let screen = driver.screen();
        let (row, line) = (0..).zip(screen.lines()).find(|(_, line)| line.contains(label)).unwrap();
        let column = line.split(label).next().unwrap().chars().count() as u16;
        driver.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        (driver.state.view.tab, driver.state.view.spot().cursor.selected)
    };
    let click = MouseEventKind::Down(MouseButton::Left);
    assert_eq!(mouse(MouseEventKind::ScrollDown, "Tagged"), (Tab::Timeline, 2));
    assert_eq!(mouse(click, "Collated"), (Tab::Timeline, 1));
    mouse(click, "Change");
    assert_eq!(mouse(click, "Tagged"), (Tab::Timeline, 2));
    assert_eq!(mouse(click, "Files"), (Tab::Files, 0));
}

#[test]
fn the_manual_has_the_program_s_own_table_of_keys() {
    let mut table = String::from("| | key | does |\n|---|---|---|\n");
    for (mut group, bindings) in GROUPS.iter().copied() {
        for binding in bindings.iter().filter(|binding| !binding.help.is_empty()) {
            let (group, keys) = (std::mem::take(&mut group), binding.key_names().join("` `"));
            writeln!(table, "| {group} | `{keys}` | {} |", binding.help).unwrap();
        }
    }
    assert_documented("docs/browser.md", &table);
}

#[test]
fn a_character_that_comes_as_a_release_alone_is_typed_but_no_other_release_is() {
    use crossterm::event::KeyEventKind::{Press, Release};
    use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

    let mut driver = demo("");
    let events = [
        [('q', Release), ('/', Press), ('/', Release)].as_slice(),
        &[('a', Press), ('b', Press), ('a', Release), ('b', Release)],
        &[
            ('ø', Release),
            ('!', Press),
            ('1', Release),
            ('´', Release),
            ('é', Press),
            ('e', Release),
        ],
    ];
    for (character, kind) in events.concat() {
        let key = KeyEvent::new_with_kind(KeyCode::Char(character), KeyModifiers::NONE, kind);
        driver.send(crate::tui::event::Event::Key(key));
    }
    assert_eq!(driver.state.view.filter.search, "abø!é");
    assert!(driver.effects.iter().all(|effect| !matches!(effect, crate::tui::event::Effect::Quit)));
}
