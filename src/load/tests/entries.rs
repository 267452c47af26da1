//! What counts as an entry, and what is taken from it.

use super::texts;
use crate::history::Kind;
use crate::testing::{configured, file, tei};

#[test]
fn comments_cdata_and_examples_hold_no_entries() {
    let header = "<!-- <change/> --><p><![CDATA[<change/>]]></p>\
                  <egXML xmlns='http://www.tei-c.org/ns/Examples'><change/></egXML>";
    let items = "<list><item>One</item><item>Two <list><item>parts</item></list></item></list>";
    assert_eq!(texts(&file(tei(header, items))), ["One", "Two parts"]);
}

#[test]
fn the_place_of_an_entry_gives_its_kind_and_depth() {
    let header = "<creation><listChange ordered='false'><change>Ink<listChange><change>Pencil\
                  </change></listChange></change></listChange></creation>\
                  <recordHist><change>Catalogued</change></recordHist>";
    let file = file(tei(header, "<listChange><change>Encoded</change></listChange>"));
    let kinds: Vec<_> = file.entries.iter().map(|entry| (entry.kind, entry.depth)).collect();
    let expected =
        [(Kind::Creation, 0), (Kind::Creation, 1), (Kind::Record, 0), (Kind::Revision, 0)];
    assert_eq!(kinds, expected);
    assert_eq!(texts(&file), ["Ink", "Pencil", "Catalogued", "Encoded"]);
    let ordered: Vec<_> = file.enclosing(&file.entries[1]).map(|each| each.is_ordered()).collect();
    assert_eq!(ordered, [true, true, false, true]);
}

#[test]
fn blocks_are_set_apart_and_inline_elements_are_not() {
    let change =
        "<change>\n Re<hi>vised</hi><p>one</p><p>two<lb/>three</p><ptr target='#ae'/></change>";
    assert_eq!(texts(&file(tei("", change))), ["Revised one two three #ae"]);
}

#[test]
fn the_status_is_the_first_status_attribute_present() {
    let changes = "<change metaStatus='done' docStatus='proofed'/><change stage='raw'/><change/>";
    let file = configured("[statuses]\nstage = ['raw']", tei("", changes));
    let statuses: Vec<_> = file.entries.iter().map(|entry| entry.status()).collect();
    assert_eq!(statuses, [Some("proofed"), Some("raw"), None]);
}

#[test]
fn each_document_of_a_corpus_has_its_own_file_status() {
    let header = |status| {
        format!("<teiHeader><revisionDesc status='{status}'><change/></revisionDesc></teiHeader>")
    };
    let file = file(format!("<teiCorpus>{}<TEI>{}</TEI></teiCorpus>", header("a"), header("b")));
    let statuses: Vec<_> = file.entries.iter().map(|entry| file.status_for(entry)).collect();
    assert_eq!(statuses, [Some("a"), Some("b")]);
}
