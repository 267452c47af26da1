//! Encodings, dialects and breaks.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};

use super::texts;
use crate::testing::{corpus, file, findings, tei};

fn declared(encoding: &str, text: &str) -> String {
    let change = format!("<change when='2021'>{text}</change>");
    format!("<?xml version='1.0' encoding='{encoding}'?>{}", tei("", &change))
}

#[test]
fn every_way_of_saving_gives_the_same_entry() {
    let utf16 = format!("\u{feff}{}", declared("UTF-16", "Città"));
    for bytes in [
        format!("\u{feff}{}", declared("utf-8", "Città")).into_bytes(),
        declared("UTF-8", "Città").replace('\n', "\r\n").into_bytes(),
        declared("UTF-8", "Città").replace('\n', "\r").into_bytes(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        utf16.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        WINDOWS_1252.encode(&declared("ISO-8859-1", "Città")).0.into_owned(),
    ] {
        let file = file(bytes);
        assert_eq!((texts(&file), file.entries[0].place.line), (vec!["Città"], 3));
        assert!(file.findings.is_empty(), "{:?}", file.findings);
    }
    assert_eq!(texts(&file(SHIFT_JIS.encode(&declared("Shift_JIS", "校正")).0)), ["校正"]);
}

#[test]
fn bytes_that_contradict_the_declaration_are_read_and_reported() {
    let ansi = file(WINDOWS_1252.encode(&declared("UTF-8", "Città")).0);
    assert_eq!((texts(&ansi), findings(&ansi)), (vec!["Città"], vec!["3 encoding".into()]));
    let utf8 = file(declared("ISO-8859-1", "Città"));
    assert_eq!((texts(&utf8), findings(&utf8)), (vec!["Città"], vec!["1 encoding".into()]));
}

#[test]
fn tei_is_known_by_its_namespace_or_its_root() {
    let read = corpus(&[
        ("a.xml", "<t:listChange xmlns:t='http://www.tei-c.org/ns/1.0'><t:change/></t:listChange>"),
        ("b.xml", "<TEI.2><teiHeader><revisionDesc><change/></revisionDesc></teiHeader></TEI.2>"),
        ("c.xml", "<project><change/></project>"),
    ]);
    assert_eq!((read.index.files.len(), read.index.entry_count()), (2, 2));
    assert!(read.skipped[0].to_string().starts_with("c.xml is not TEI"));
}

#[test]
fn a_broken_file_keeps_its_history_and_gets_one_finding() {
    let change = "<change when='2021' who='#ae #lost'>Kept</change>";
    let whole = tei("", change);
    for broken in [
        tei("<title>Smith & Sons</title>", change),
        tei("<title>Open", change),
        tei("<title n='open>x</title>", change),
        tei("</title>", change),
        whole.replace("</teiHeader></TEI>", ""),
        format!("{whole}<TEI/>"),
    ] {
        let file = file(&broken);
        assert_eq!(texts(&file), ["Kept"], "{broken}");
        assert_eq!(file.entries[0].who[0].name, "Ada Example");
        assert!(matches!(&findings(&file)[..], [only] if only.ends_with("xml-malformed")));
    }
}

#[test]
fn a_file_that_is_not_xml_is_a_problem_and_stops_nothing() {
    let read = corpus(&[("a.xml", "Dear Bo"), ("b.xml", ""), ("c.xml", &tei("", "<change/>"))]);
    let said = |at: usize| read.index.files[at].findings[0].message.as_str();
    assert_eq!([said(0), said(1)], ["The file is not XML.", "The file is empty."]);
    assert_eq!(read.index.entry_count(), 1);
}
