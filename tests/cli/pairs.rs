//! The invented pairs in `tests/pairs`, which cover each kind of change. Beside `NAME.old.xml` and
//! `NAME.new.xml`, `NAME.snap` has the text and the rows that `diff` must give for them.

use std::fs;
use std::path::Path;

use crate::edition::{Edition, Run};

#[test]
fn each_pair_gives_its_expected_text() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pairs");
    let mut all_kinds = Vec::new();
    for file in fs::read_dir(&folder).unwrap() {
        let file_name = file.unwrap().file_name().into_string().unwrap();
        let Some(name) = file_name.strip_suffix(".old.xml") else { continue };
        let [old, new] = ["old", "new"]
            .map(|side| fs::read_to_string(folder.join(format!("{name}.{side}.xml"))).unwrap());
        let edition = Edition::new(&[("old.xml", &old), ("new.xml", &new)]);
        let text = Run::of(edition.command("diff new.xml --against old.xml").env("COLUMNS", "100"));
        let rows = edition.run("diff new.xml --against old.xml --format jsonl");
        let in_words = rows.fields(&["kind", "old", "new"]).join("\n");
        insta::with_settings!(
            { snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true },
            { insta::assert_snapshot!(name, format!("{}{}\n{in_words}", text.out, text.err)) }
        );
        all_kinds.extend(rows.fields(&["kind"]));
    }
    all_kinds.sort();
    all_kinds.dedup();
    assert_eq!(all_kinds, ["attribute", "comment", "element", "entry", "moved", "tag", "text"]);
}
