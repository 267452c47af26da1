//! A new entry follows its file's habit.

use super::*;
use crate::testing::tei;

#[test]
fn the_entry_is_written_as_the_newest_one_is() {
    let header = "<prefixDef ident='team' matchPattern='(.+)' replacementPattern='#$1'/>\
                  <editor ref='https://example.org/ae'>Ada Example</editor>";
    for (old, new) in [
        (
            r##"<change who="#ae" when="2020">a</change>"##,
            r##"<change who="#ae" when="2024-05-04">Proofread</change>"##,
        ),
        (
            "<change when='2020' who='team:ae'>a</change>",
            "<change when='2024-05-04' who='team:ae'>Proofread</change>",
        ),
        (
            "<change when='2020' who='https://example.org/bx'>a</change>",
            "<change when='2024-05-04' who='https://example.org/ae'>Proofread</change>",
        ),
        (
            "<change when='2020' who='BX'>a</change>",
            "<change when='2024-05-04' who='#ae'>Proofread</change>",
        ),
        (
            "<change when='2020' who='Bo Example'>a</change>",
            "<change when='2024-05-04' who='Ada Example'>Proofread</change>",
        ),
        (
            "<change when='2020'><persName>Bo Example</persName>: a</change>",
            "<change when='2024-05-04'><persName>Ada Example</persName>: Proofread</change>",
        ),
        (
            "<change><date>2020</date><name>Bo Example</name><item>a</item></change>",
            "<change><date>2024-05-04</date><name>Ada Example</name> Proofread</change>",
        ),
    ] {
        assert_eq!(
            added_to(&tei(header, old), typed()).result(),
            tei(header, &format!("{new}\n{old}"))
        );
    }
}

#[test]
fn a_history_of_items_gets_an_item() {
    let list = |items: &str| {
        tei(
            "",
            &format!(
                "<list>\n  {items}<item><date when='2020'/> <name>Bo</name> a</item>\n</list>"
            ),
        )
    };
    let item = "<item><date when='2024-05-04'/> <name>Ada Example</name> Proofread</item>\n  ";
    assert_eq!(added_to(&list(""), typed()).result(), list(item));
}

#[test]
fn it_goes_where_its_date_belongs_and_at_the_newer_end_of_a_tie() {
    let texts = |dates: [&str; 3]| {
        let changes = dates.map(|when| format!("<change when='{when}' who='#ae'>{when}</change>"));
        let file = crate::testing::file(added_to(&tei("", &changes.join("\n")), typed()).result());
        file.entries.iter().map(|entry| entry.text.to_string()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(texts(["2025", "2024-05-04", "2020"]), "2025 Proofread 2024-05-04 2020");
    assert_eq!(texts(["2020", "2024-05-04", "2025"]), "2020 2024-05-04 Proofread 2025");
}

#[test]
fn a_missing_history_is_made_with_the_prefix_and_indentation_of_the_header() {
    let document = |history: &str| {
        format!(
            "<t:TEI xmlns:t='http://www.tei-c.org/ns/1.0'>\n\t<t:teiHeader>\n\t\t<t:fileDesc/>{history}\n\t</t:teiHeader>\n</t:TEI>"
        )
    };
    let history = "\n\t\t<t:revisionDesc>\n\t\t\t<t:change when=\"2024-05-04\" who=\"Ada Example\">Proofread</t:change>\n\t\t</t:revisionDesc>";
    assert_eq!(added_to(&document(""), typed()).result(), document(history));
}

#[test]
fn a_status_moves_the_file_on_unless_a_later_entry_has_one() {
    let xml = |when| {
        tei("", &format!("<change when='{when}' who='#ae' status='draft'>a</change>"))
            .replace("<revisionDesc>", "<revisionDesc status='draft'>")
    };
    let proofed = Typed { status: "proofed", ..typed() };
    assert!(added_to(&xml("2020"), proofed).result().contains("<revisionDesc status='proofed'>"));
    assert!(added_to(&xml("2025"), proofed).result().contains("<revisionDesc status='draft'>"));
}

#[test]
fn someone_new_is_declared_only_with_a_role() {
    let header = "<fileDesc><titleStmt><respStmt xml:id='bx'><resp>r</resp><name>Bo</name></respStmt></titleStmt></fileDesc>";
    let (xml, who) =
        (tei(header, "<change when='2020' who='#bx'>a</change>"), ["Cy Example".into()]);
    added_to(&xml, Typed { who: &who, ..typed() }).assert_left_alone("does not declare Cy Example");
    let plan = added_to(&xml, Typed { who: &who, role: "maps & plans", ..typed() });
    let declared = "</respStmt><respStmt xml:id='ce'><resp>maps &amp; plans</resp><name>Cy Example</name></respStmt>";
    assert!(
        plan.result().contains(declared) && plan.result().contains("who='#ce'"),
        "{}",
        plan.result()
    );
}

#[test]
fn nobody_is_guessed_at() {
    let two =
        tei("<editor xml:id='ao'>Ada Other</editor>", "<change when='2020' who='#ae'>a</change>");
    added_to(&two, Typed { who: &["Ada".into()], ..typed() })
        .assert_left_alone("Ada Example or Ada Other");
    added_to(&two, Typed { who: &["#zz".into()], role: "r", ..typed() })
        .assert_left_alone("it has nobody called");
    let by_initials = tei("", "<change when='2020' who='CE'>a</change>");
    added_to(&by_initials, Typed { who: &["Cy Example".into()], ..typed() })
        .assert_left_alone("CE is already in use");
}

#[test]
fn a_broken_file_and_a_history_in_an_entity_are_left_alone() {
    added_to(&tei("&", ""), typed()).assert_left_alone("mended by hand first");
    let entity = "<!DOCTYPE TEI [<!ENTITY old \"<change when='2020' who='#ae'>a</change>\">]>";
    added_to(&format!("{entity}{}", tei("", "&old;")), typed())
        .assert_left_alone("comes from an entity");
}

#[test]
fn what_was_typed_is_checked_first() {
    for (wrong, said) in [
        (Typed { text: " \u{a0}", ..typed() }, "The message is empty"),
        (Typed { text: "a\u{1}", ..typed() }, "U+0001"),
        (Typed { when: "2023-02-30", ..typed() }, "is not a date"),
        (Typed { when: "2025-06-16", ..typed() }, "in the future"),
        (Typed { status: "in work", ..typed() }, "one word"),
        (Typed { who: &[], ..typed() }, "Say who"),
    ] {
        let error = NewEntry::new(wrong, today()).unwrap_err();
        assert!(error.contains(said), "{error}");
    }
}
