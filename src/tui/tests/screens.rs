//! What is on the screen.

use insta::assert_snapshot;

use super::{Driver, demo, open};
use crate::testing::{self, corpus, tei};
use crate::text::width;
use crate::tui::event::Event;
use crate::tui::{theme, view};

#[test]
fn every_tab_and_popup_at_80_by_24() {
    for (name, keys) in [
        ("timeline", ""),
        ("contributors", "2"),
        ("files", "3"),
        ("problems", "4"),
        ("picker", "c Down Space"),
        ("dates", "d 2023-03..2023-06"),
        ("search", "/ proofred"),
        ("validation", "n v"),
        ("stages", "K creation Enter s s s s s Down"),
        ("detail", "K creation Enter s s s s s Enter"),
        ("export", "x"),
        ("help", "?"),
        ("nothing_passes", "c Enter p / zzz Enter"),
    ] {
        assert_snapshot!(name, demo(keys).screen());
    }
}

#[test]
fn a_wide_and_a_small_terminal() {
    assert_snapshot!("wide", open(&testing::demo(), 140, 36).screen());
    assert_snapshot!("small", open(&testing::demo(), 40, 10).screen());
}

#[test]
fn keys_work_while_the_files_are_read() {
    let mut driver = Driver::new(80, 24, testing::today());
    driver.send(Event::Progress(300, 1200));
    driver.assert_shows("Reading 300 of 1,200 files");
    driver.press("/ glossary Enter 3");
    driver.load(&testing::demo());
    driver.assert_shows("search: glossary");
    driver.assert_shows("glossary.xml");
}

#[test]
fn a_file_without_entries_says_why() {
    open(&corpus(&[("a.xml", tei("", ""))]), 80, 24).assert_shows("a.xml has no history.");
    let cut = "<TEI xmlns='http://www.tei-c.org/ns/1.0'><teiHeader>";
    open(&corpus(&[("a.xml", cut)]), 80, 24).assert_shows("No entries could be read from it.");
}

#[test]
fn columns_stay_aligned_in_every_script() {
    let change = |name| format!("<change when='2021' who='{name}'>Marker</change>");
    let changes = ["山田花子", "Ade\u{300}le", "שרה", "Bo"].map(change).concat();
    let driver = open(&corpus(&[("a.xml", tei("", &changes))]), 80, 24);
    let screen = driver.screen();
    let rows = screen.lines().filter(|line| line.contains("2021 ") && line.contains("Marker"));
    let columns: Vec<_> = rows.map(|row| width(row.split("Marker").next().unwrap())).collect();
    assert_eq!(columns, [columns[0]; 4]);

    let mut buffer = driver.terminal.backend().buffer().clone();
    view::pin_direction(&mut buffer);
    assert_eq!(buffer.content.iter().filter(|cell| cell.symbol().contains('\u{200e}')).count(), 1);
}

#[test]
fn without_colour_the_selected_row_still_stands_out() {
    use ratatui::style::{Color, Modifier};
    let mut buffer = demo("").terminal.backend().buffer().clone();
    theme::remove_colour(&mut buffer);
    assert!(buffer.content.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
    let is_reversed = |row| buffer[(20, row)].modifier.contains(Modifier::REVERSED);
    assert_eq!([is_reversed(4), is_reversed(5)], [true, false]);
}
