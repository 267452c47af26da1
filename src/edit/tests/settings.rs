//! What `m` and `i` write into `teilog.toml`.

use super::*;
use crate::history::Rule;
use crate::testing::{corpus, tei};

fn written(setting: &ConfigEdit, toml: Option<&str>) -> String {
    let xml = tei("", "");
    let files: Vec<_> =
        [("a.xml", &*xml)].into_iter().chain(toml.map(|toml| ("teilog.toml", toml))).collect();
    Plan { edits: vec![setting.plan(&corpus(&files)).unwrap()], ..Plan::default() }
        .result()
        .to_owned()
}

#[test]
fn a_first_name_does_not_declare_the_roster_complete() {
    let merge =
        ConfigEdit::Merge { spellings: vec!["A. Example".into()], name: "Ada Example".into() };
    assert_eq!(
        written(&merge, None),
        "roster = \"partial\"\n\n[names]\n\"A. Example\" = \"Ada Example\"\n"
    );
    assert_eq!(
        written(&merge, Some("[names]\nAE = 'A. Example' # hers\n")),
        "[names]\nAE = \"Ada Example\" # hers\n\"A. Example\" = \"Ada Example\"\n"
    );
}

#[test]
fn comments_the_mark_and_line_ends_stay() {
    let ignore = ConfigEdit::Ignore { rule: Rule::WhoUnresolved, value: "#bot".into() };
    let old = "\u{feff}# Ours\r\norder   = 'newest-first'\r\n# The end\r\n";
    assert_eq!(
        written(&ignore, Some(old)),
        format!("{old}\r\n[ignore]\r\nwho-unresolved = [\"#bot\"]\r\n")
    );
}
