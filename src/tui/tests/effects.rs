//! What the browser asks to have done outside it.

use std::path::Path;

use super::{demo, open};
use crate::report::EntryFormat;
use crate::testing::{corpus, tei};
use crate::tui::event::{Effect, Event, Exported};

#[test]
fn e_opens_the_place_of_the_selected_problem() {
    let xml = tei("", "<change when='2021'>x</change>\n<change when='2020' who='#bx'>y</change>");
    for keys in ["4 e", "4 Enter e", "v e"] {
        let mut driver = open(&corpus(&[("a.xml", &xml)]), 80, 24);
        driver.press(keys);
        let [Effect::Edit(file, place)] = &driver.effects[..] else { panic!("{keys}") };
        assert_eq!((file.label.as_str(), place.line, place.column), ("a.xml", 4, 21));
    }
}

#[test]
fn y_copies_the_entry_with_its_place() {
    let xml = tei("", "<change when='2021' who='#ae'>Typed&#x9b;</change>");
    let mut driver = open(&corpus(&[("a.xml", xml)]), 80, 24);
    driver.press("y");
    let [Effect::Copy(text)] = &driver.effects[..] else { panic!() };
    assert_eq!(text, "2021  Ada Example  Typed�  a.xml:3");
}

#[test]
fn x_exports_the_view_and_asks_before_it_overwrites() {
    let mut driver = demo("p x out.md Enter");
    let Some(Effect::Export(export)) = driver.effects.pop() else { panic!() };
    assert!(!export.overwrite);
    assert!(
        matches!(export.content, Exported::Entries(EntryFormat::Markdown, _, rows, _) if rows.len() == driver.rows())
    );

    driver.send(Event::ExportExists(export.path.clone()));
    driver.assert_shows("out.md already exists.");
    driver.press("Enter");
    assert!(driver.effects.is_empty());
    driver.send(Event::ExportExists(export.path));
    driver.press("y");
    let [Effect::Export(again)] = &driver.effects[..] else { panic!() };
    assert_eq!((again.path.as_path(), again.overwrite), (Path::new("out.md"), true));
}

#[test]
fn an_export_cannot_be_named_like_a_tei_file() {
    let driver = demo("x letter-01.xml Enter");
    driver.assert_shows("End the name in .html, .xlsx");
    assert!(driver.effects.is_empty());
}

#[test]
fn a_long_search_finishes_behind_the_screen_while_typing_goes_on() {
    let change = |n| format!("<change>word{n} {}</change>", "filler ".repeat(50_000));
    let xml = tei("", &(0..12).map(change).collect::<String>());
    let mut driver = open(&corpus(&[("a.xml", xml)]), 80, 24);
    driver.press("/ word1");
    driver.assert_shows("searching…");
    let overtaken = driver.run_search().unwrap();
    driver.press("1");
    overtaken(&mut driver);
    assert_eq!(driver.rows(), 12);
    driver.run_search().unwrap()(&mut driver);
    driver.assert_shows("1 of 12 entries");
}
