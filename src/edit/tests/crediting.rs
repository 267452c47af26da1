//! `add` finds the person: in the file's entries, in its header, in the corpus, or as typed.

use super::*;
use crate::testing::tei;

fn by(who: &str) -> String {
    tei("", &format!("<change when='2020' who='{who}'>a</change>"))
}

/// The entry of `who` is added to the first file only.
fn added_to_first(files: &[String], who: &str) -> Plan {
    let names = ["a.xml", "b.xml", "c.xml", "d.xml"];
    let corpus = corpus(&names.into_iter().zip(files).collect::<Vec<_>>());
    let entry = NewEntry::new(Typed { who: &[who.into()], ..typed() }, today()).unwrap();
    Adder::new(&corpus, &entry).plan(&corpus.index.files[..1])
}

#[test]
fn the_files_own_entries_come_before_its_header_and_the_corpus() {
    let own = tei(
        "<editor xml:id='ce'>Cy Example</editor>",
        "<change when='2021' who='#ae'>b</change><change when='2020' who='Cy Exámple'>a</change>",
    );
    let plan = added_to_first(&[own, by("Cy Example"), by("Cy Example")], "Cy Example");
    plan.assert_writes("<change when='2024-05-04' who='Cy Exámple'>");
}

#[test]
fn the_header_is_searched_for_an_id_a_ref_and_a_key() {
    for (person, written) in [
        ("<editor xml:id='ce'>Cy Example</editor>", "#ce"),
        ("<editor ref='https://example.org/ce'>Cy Example</editor>", "https://example.org/ce"),
        ("<respStmt><name key='CyEx'>Cy Example</name></respStmt>", "CyEx"),
    ] {
        let xml = tei(person, "<change when='2020' who='#ae'>a</change>");
        added_to_first(&[xml], "Cy Example").assert_writes(&format!("who='{written}'>Proofread"));
    }
}

#[test]
fn the_corpus_gives_its_commonest_spelling_and_never_a_stray_one() {
    let files = [by("Bo Example"), by("Zoë Example"), by("Zoë Example"), by("ZoeExample")];
    added_to_first(&files, "zoe example").assert_writes("who='Zoë Example'>Proofread");
    added_to_first(&[by("Bo Example"), by("Zoe Exam ple")], "Zoe Example")
        .assert_writes("who='Zoe Example'>Proofread");
}

#[test]
fn one_name_on_two_elements_is_one_person_unless_a_pointer_must_be_chosen() {
    let twice = "<editor xml:id='c1'>Cy Example</editor><author xml:id='c2'>Cy Example</author>";
    let added = |entry| added_to_first(&[tei(twice, entry)], "Cy Example");
    added("<change when='2020' who='#c2'>a</change>").assert_writes("who='#c2'>Proofread");
    added("<change when='2020'><name>Bo</name> a</change>").assert_writes("<name>Cy Example<");
    added("<change when='2020' who='#ae'>a</change>").assert_left_alone("Give the id");
}

#[test]
fn the_attributes_of_a_name_and_the_punctuation_before_it_are_copied() {
    let entry = |when, text| {
        format!(
            "<change><date when='{when}'/>, <name type='person' key='CyEx'>Cy Example</name>: {text}</change>"
        )
    };
    added_to_first(&[tei("", &entry("2020", "a"))], "Cy Example")
        .assert_writes(&entry("2024-05-04", "Proofread"));
}

#[test]
fn a_file_without_a_habit_takes_that_of_the_files_beside_it() {
    let other = tei("", "<change when='2020'><persName>Bo Example</persName>: a</change>");
    added_to_first(&[tei("", ""), other], "Cy Example")
        .assert_writes("<persName>Cy Example</persName>: Proofread");
}

#[test]
fn a_header_that_is_included_gets_the_entry() {
    let document = "<TEI xmlns='http://www.tei-c.org/ns/1.0'>\
                    <include xmlns='http://www.w3.org/2001/XInclude' href='parts/header.xml'/></TEI>";
    let header = "<teiHeader xmlns='http://www.tei-c.org/ns/1.0'><revisionDesc/></teiHeader>";
    let plan = add(&corpus(&[("a.xml", document), ("parts/header.xml", header)]), typed());
    assert!(plan.only_change().path.ends_with("header.xml"));
}

#[test]
fn a_typo_in_a_known_name_is_pointed_out_before_any_advice_about_a_role() {
    let xml =
        by("#ae").replace("<revisionDesc>", "<fileDesc><titleStmt/></fileDesc><revisionDesc>");
    let typo = Typed { who: &["Ada Exmaple".into()], ..typed() };
    added_to(&xml, typo).assert_left_alone("Did you mean Ada Example? If not, give a role");
    let declared = added_to(&xml, Typed { role: "maps", ..typo });
    assert!(declared.warnings().iter().any(|each| each.contains("Did you mean Ada Example?")));
}
