//! Batches, a file's whole history, and the pickers.

use super::{Driver, open};
use crate::testing::{corpus, tei};

/// Three files that one script ran over. In two, its entry is faulty.
fn edition(keys: &str) -> Driver {
    let file = |who: &str, more: &str| {
        let own = format!("<change when='2020'><name>{who}</name> By {who}</change>");
        tei("", &format!("<change when='2021-03-04' who='#ae' {more}>Script</change>\n{own}"))
    };
    let files = [
        ("a.xml", file("Sam Bond", "")),
        ("b.xml", file("Sam Madder", "target=''")),
        ("c.xml", file("Cy Example", "target=''")),
    ];
    let mut driver = open(&corpus(&files), 80, 24);
    driver.press(keys);
    driver
}

#[test]
fn a_batch_is_one_row_until_it_is_opened_or_unfolded() {
    edition("").assert_shows("3 files");
    let rows = ["", "z", "z z", "Enter", "Enter Esc"].map(|keys| edition(keys).rows());
    assert_eq!(rows, [4, 6, 4, 3, 4]);
}

#[test]
fn n_reaches_each_problem_within_a_batch() {
    let file = |keys| edition(keys).state.selected_file().unwrap().label.clone();
    assert_eq!(["End n", "End n n", "End n n n"].map(file), ["b.xml", "c.xml", "b.xml"]);
}

#[test]
fn h_shows_a_whole_history_whatever_the_filters() {
    assert_eq!(
        ["/ madder Enter", "/ madder Enter h", "/ madder Enter h Esc"]
            .map(|keys| edition(keys).rows()),
        [1, 2, 1]
    );
    edition("/ madder Enter h").assert_shows("Script");
}

#[test]
fn a_space_within_a_name_is_a_space_and_tab_marks() {
    assert_eq!(edition("c Sam Space Madder Enter").selected_text(), "Sam Madder By Sam Madder");
    assert_eq!(edition("c Sam Tab Tab Enter").rows(), 2);
    assert_eq!(edition("c Down Space Down Space Enter").rows(), 2);
}

#[test]
fn a_choice_can_be_left_out_and_files_chosen() {
    let driver = edition("c ada Ctrl-X");
    driver.assert_shows("all but Ada Example");
    assert_eq!((driver.rows(), edition("F c.xml Enter").rows()), (3, 2));
}
