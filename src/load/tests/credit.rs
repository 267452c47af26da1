//! Whom an entry is credited to when no pointer of its own leads to a person.

use crate::history::Credit;
use crate::testing::{configured, corpus, file, findings, tei};

fn credited(header: &str, change: &str) -> (String, Credit) {
    let entry = &file(tei(header, change)).entries[0];
    (entry.names(), entry.credit)
}

#[test]
fn each_way_of_crediting_is_told_apart() {
    for (content, names, credit) in [
        (
            "<p><name>Cy Example:</name> <orgName>Lab</orgName> typed</p>",
            "Cy Example; Lab",
            Credit::Opening,
        ),
        ("<persName>\"#ae\"</persName>Typed", "Ada Example", Credit::Opening),
        ("<name key='cy1'/> Typed", "cy1", Credit::Opening),
        ("Typed by <persName>Cy Example</persName> anew", "Cy Example", Credit::By),
        ("Typed. <persName>Cy Example</persName> <date>2020</date>", "Cy Example", Credit::Closing),
        ("Typed <persName>cexample</persName>", "cexample", Credit::Closing),
        ("Identified <persName>Virgil</persName>", "", Credit::Attribute),
        ("Identified St. <persName>Jerome</persName>", "", Credit::Attribute),
    ] {
        assert_eq!(
            credited("", &format!("<change>{content}</change>")),
            (names.into(), credit),
            "{content}"
        );
    }
    assert_eq!(
        credited("", "<listChange resp='#ae'><change/></listChange>"),
        ("Ada Example".into(), Credit::List)
    );
}

#[test]
fn a_key_or_the_header_names_a_pointer() {
    let header = "<name ref='crew:cy'>Cy Example</name><editor>Di Example<idno>https://example.org/1</idno></editor>";
    for (change, name) in [
        ("<change who='k'><name key='k'>Ed Example</name></change>", "Ed Example"),
        ("<change who='crew:cy'/>", "Cy Example"),
        ("<change who='http://example.org/1'/>", "Di Example"),
        ("<change who='https://example.org/Ed%20Example'/>", "Ed Example"),
    ] {
        assert_eq!(credited(header, change).0, name);
    }
}

#[test]
fn the_dead_pointer_of_a_list_is_one_finding() {
    let list = "<listChange resp='#zz'>\n<change when='2021'>a</change><change when='2020'>b</change></listChange>";
    assert_eq!(findings(&file(tei("", list))), ["3 who-unresolved"]);
}

#[test]
fn a_partial_roster_only_adds_names() {
    let xml = tei(
        "",
        "<change when='2021' who='BE'>a</change>\n<change when='2020' who='#robot'>b</change>",
    );
    let rules =
        |toml: &str| findings(&configured(&format!("{toml}\n[names]\nCE = 'Cy Example'"), &xml));
    assert_eq!(rules(""), ["3 who-unresolved", "4 who-unresolved"]);
    assert_eq!(rules("roster = 'partial'"), ["3 who-not-pointer", "4 who-unresolved"]);
    assert_eq!(rules("[ignore]\nwho-unresolved = ['#robot']"), ["3 who-unresolved"]);
}

#[test]
fn help_names_a_list_of_people_but_no_play_with_a_cast() {
    let list = "<listPerson xmlns='http://www.tei-c.org/ns/1.0'><person xml:id='cy'>Cy Example</person></listPerson>";
    let play = tei(list, "")
        .replace("</TEI>", &format!("<text>{}</text></TEI>", "<l>Alas</l>".repeat(20)));
    let letter = tei("", "<change when='2020' who='#cy'>a</change>");
    let help = |other: &str| {
        corpus(&[("a.xml", &*letter), ("b.xml", other)]).index.files[0].findings[0].help.clone()
    };
    assert!(help(list).contains("b.xml") && !help(&play).contains("b.xml"));
}

#[test]
fn names_are_read_as_people_write_them() {
    for (change, names) in [
        ("<change>Geordnet durch <persName>Cy Example</persName></change>", "Cy Example"),
        (
            "<change><list><head><name>Cy Example</name></head><item>a</item></list></change>",
            "Cy Example",
        ),
        ("<change>Listed <list><head><name>Cy Example</name></head></list></change>", ""),
        ("<change><name>$Author$</name> a</change>", ""),
        ("<change who='$Author$'>a</change>", ""),
        ("<change who='$Author: cexample $'>a</change>", "cexample"),
        ("<change who='Cy Example and Di van Sample'>a</change>", "Cy Example; Di van Sample"),
        (
            "<change who='Centre for Arts and Digital Texts'>a</change>",
            "Centre for Arts and Digital Texts",
        ),
    ] {
        assert_eq!(credited("", change).0, names, "{change}");
    }
}

#[test]
fn a_mail_address_is_no_part_of_a_name() {
    let name_in =
        |written: &str| credited("", &format!("<change><name>{written}</name> a</change>")).0;
    for address in [
        " &lt;cy |at| example |dot| org&gt;",
        ", cy at example.org",
        " (Cy.Example@example.org)",
        " cy[at]example[dot]org",
        "; e-mail: cy AT example DOT org",
    ] {
        assert_eq!(name_in(&format!("Cy Example{address}")), "Cy Example");
    }
    for whole in ["cy@example.org", "Cy Example at St.Andrews", "The library at Oxford"] {
        assert_eq!(name_in(whole), whole);
    }
    let xml = tei("", "<change><name>Cy (cy@example.org)</name> a</change>");
    let toml = "[names]\n'Cy (cy@example.org)' = 'Cy Example'";
    assert_eq!(configured(toml, xml).entries[0].names(), "Cy Example");
}

#[test]
fn a_pointer_to_nobody_takes_the_opening_name_and_is_still_reported() {
    let read = file(tei("", "<change when='2020' who='#cy'><name>Cy Example</name> a</change>"));
    assert_eq!(read.entries[0].names(), "Cy Example");
    assert_eq!(findings(&read), ["3 who-unresolved"]);
    assert_eq!(credited("", "<change who='#cy'>On <name>Virgil</name></change>").0, "cy");
    assert_eq!(
        credited("", "<change who='#ae'><name>Virgil</name> tagged</change>").0,
        "Ada Example"
    );
}

#[test]
fn a_key_names_one_person_throughout_a_file() {
    let entries = "<change who='cy1'>a</change><change><name key='cy1'/> b</change>\
                   <change><name key='cy1'>Cy Example</name> c</change>";
    let names: Vec<_> = file(tei("", entries)).entries.iter().map(|entry| entry.names()).collect();
    assert_eq!(names, ["Cy Example"; 3]);
}

#[test]
fn a_document_with_a_list_of_persons_is_no_roster_for_the_people_of_its_header() {
    let witnesses =
        "<listPerson><person xml:id='w1'><persName>A witness</persName></person></listPerson>";
    let deed = tei("<editor xml:id='cy'>Cy Example</editor>", "")
        .replace("</TEI>", &format!("{}</TEI>", witnesses.repeat(9)));
    let help = |who: &str| {
        let letter = tei("", &format!("<change when='2020' who='{who}'>a</change>"));
        corpus(&[("a.xml", letter), ("deed.xml", deed.clone())]).index.files[0].findings[0]
            .help
            .clone()
    };
    assert!(help("#cy").starts_with("In other files that is Cy Example"));
    assert!(help("#w1").starts_with("The list of people"));
}
