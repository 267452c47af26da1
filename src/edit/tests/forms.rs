//! What is written fits TEI's content model, in P5 and in P4.

use super::*;
use crate::testing::tei;

fn p4(statements: &str, history: &str) -> String {
    format!(
        "<TEI.2><teiHeader><fileDesc><titleStmt><title>t</title>{statements}</titleStmt>\
         </fileDesc><revisionDesc>{history}</revisionDesc></teiHeader></TEI.2>"
    )
}

const P4_ENTRY: &str = "<change><date value='2020-01-02'>2 Jan 2020</date>\
                        <respStmt><name>Bo Example</name><resp>ed.</resp></respStmt>\
                        <item>a</item></change>";

#[test]
fn an_entry_in_p4_is_a_date_a_statement_for_each_person_and_an_item() {
    let who = ["Bo Example".into(), "Cy Example".into()];
    added_to(&p4("", P4_ENTRY), Typed { who: &who, ..typed() }).assert_writes(
        "<change><date value='2024-05-04'>2024-05-04</date>\
         <respStmt><name>Bo Example</name><resp>ed.</resp></respStmt>\
         <respStmt><name>Cy Example</name><resp/></respStmt><item>Proofread</item></change>",
    );
}

#[test]
fn p4_gets_its_own_form_whatever_its_older_entries_have() {
    for history in ["", "<change when='2020' who='Bo Example'>a</change>"] {
        added_to(&p4("", history), typed()).assert_writes(
            "<change><date>2024-05-04</date><respStmt><name>Ada Example</name></respStmt>\
             <item>Proofread</item></change>",
        );
    }
}

#[test]
fn p4_takes_no_status_or_type() {
    let xml = p4("", P4_ENTRY);
    added_to(&xml, Typed { status: "draft", ..typed() }).assert_left_alone("have no status");
    added_to(&xml, Typed { r#type: "markup", ..typed() }).assert_left_alone("have no type");
}

#[test]
fn a_fix_that_only_p5_could_take_is_not_offered_in_p4() {
    let undated = "<change><item>Proofread on 4 March 2021</item></change>";
    assert!(likely_fixes(&p4("", undated)).edits.is_empty());
    likely_fixes(&tei("", undated)).assert_writes("when=\"2021-03-04\"");
}

#[test]
fn someone_is_declared_in_p4_with_a_plain_id() {
    let files = corpus(&[("a.xml", p4("", "<change when='2020' who='#bx'>a</change>"))]);
    let way = Way::Declare("Bo Example".into());
    let mending = Mending { value: Some("#bx".into()), way, ..up_to(Certainty::Sure) };
    mend(&files, &mending).assert_writes("<name id=\"bx\">Bo Example</name>");
}

#[test]
fn a_list_with_labels_is_never_added_to_sorted_or_thinned() {
    let item = |year| format!("<label>Bo</label><item><date when='{year}'/> a</item>");
    let items = [2021, 2020, 2020, 2019, 2022].map(item).concat();
    let xml = tei("", &format!("<list>{items}</list>"));
    added_to(&xml, typed()).assert_left_alone("list with labels");
    assert!(likely_fixes(&xml).edits.is_empty());
    assert_eq!(likely_fixes(&xml.replace("<label>Bo</label>", "")).edits.len(), 1);
}

#[test]
fn a_history_that_an_entity_has_a_part_in_is_not_added_to() {
    let entity = "<!DOCTYPE TEI [<!ENTITY old SYSTEM 'old.ent'>]>";
    for history in ["&old;", "<change when='2020' who='#ae'>a</change>&old;"] {
        added_to(&format!("{entity}{}", tei("", history)), typed()).assert_left_alone("entity");
    }
}

#[test]
fn a_new_id_is_ascii() {
    let xml = tei(
        "<fileDesc><titleStmt><title>t</title></titleStmt></fileDesc>",
        "<change when='2020' who='#ae'>a</change>",
    );
    for (name, pointer) in [("Éva Ørsted", "who='#eo'"), ("Иван Пример", "who='#p'")] {
        added_to(&xml, Typed { who: &[name.into()], role: "maps", ..typed() })
            .assert_writes(pointer);
    }
}

#[test]
fn who_takes_only_references_and_a_status_only_one_word() {
    let xml = tei("", "<change when='2020' who='BX'>a</change>");
    added_to(&xml, Typed { who: &["bot[1]".into()], ..typed() })
        .assert_left_alone("not a valid pointer");
    for status in ["in\u{a0}work", "in\u{3000}work", "in\u{200b}work"] {
        let error = NewEntry::new(Typed { status, ..typed() }, today()).unwrap_err();
        assert!(error.contains("one word"), "{error}");
    }
}

#[test]
fn a_character_that_the_declared_encoding_lacks_goes_in_as_a_reference() {
    for (declaration, text, written) in [
        ("version='1.0' encoding='EUC-JP'", "①", "&#x2460;"),
        ("version='1.0' encoding='GB2312'", "丂", "&#x4E02;"),
        ("version='1.0' encoding='Big5'", "碁", "&#x7881;"),
        ("version='1.0' encoding='KOI8-U'", "ў", "&#x45E;"),
        ("version='1.0' encoding='ISO-8859-1'", "€", "&#x20AC;"),
        ("version='1.1'", "a\u{80}", "a&#x80;"),
    ] {
        let xml = format!("<?xml {declaration}?>{}", tei("", ""));
        added_to(&xml, Typed { text, ..typed() }).assert_writes(&format!(">{written}</change>"));
    }
}
