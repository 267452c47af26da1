//! Every way of saying who.

use proptest::prelude::*;

use crate::testing::{corpus, file, seeded, tei};

const PEOPLE: &str = "<listPerson xmlns='http://www.tei-c.org/ns/1.0'><person xml:id='bo'>\
    <persName><forename>Bo</forename><surname>Example</surname></persName><note>Aside</note>\
    </person></listPerson>";

/// The names of an entry's contributors, with a `?` after those that are not resolved.
fn names(toml: &str, header: &str, change: &str) -> Vec<String> {
    let files =
        [("a.xml", &*tei(header, change)), ("my lists/p.xml", PEOPLE), ("teilog.toml", toml)];
    let corpus = corpus(&files);
    let who = corpus.index.files[0].entries[0].who.iter();
    who.map(|who| format!("{}{}", who.name, if who.is_resolved() { "" } else { "?" })).collect()
}

fn who(toml: &str, header: &str, value: &str) -> Vec<String> {
    names(toml, header, &format!("<change who='{value}'/>"))
}

fn prefix(pattern: &str, replacement: &str) -> String {
    format!("<prefixDef ident='team' matchPattern='{pattern}' replacementPattern='{replacement}'/>")
}

#[test]
fn ids_and_files_are_followed() {
    assert_eq!(who("", "", "#ae my%20lists/p.xml#bo #bx"), ["Ada Example", "Bo Example", "bx?"]);
    assert_eq!(who("", "", "ae"), ["Ada Example"]);
    let based = "<change xml:base='my%20lists/' who='p.xml#bo #ae'/>";
    assert_eq!(names("", "", based), ["Bo Example", "Ada Example"]);
}

#[test]
fn a_prefix_takes_the_first_pattern_that_matches_the_whole() {
    let header = prefix("a", "#wrong") + &prefix("(a)e", "#$1e") + &prefix("(.+)", "#wrong");
    assert_eq!(who("", &header, "team:ae"), ["Ada Example"]);
    assert_eq!(who("prefixes.team = 'my lists/p.xml#$1'", "", "team:bo"), ["Bo Example"]);
    assert_eq!(who("", &prefix("(.+)", "team:$1$1"), "team:ae"), ["ae?"]);
}

#[test]
fn a_url_is_named_by_a_local_copy_or_by_the_header() {
    let url = "https://example.org/docs/p.xml#bo";
    assert_eq!(who("urls.'https://example.org/docs/' = 'my lists/'", "", url), ["Bo Example"]);
    assert_eq!(who("", &format!("<editor ref='{url}'>B. Example</editor>"), url), ["B. Example"]);
    assert_eq!(who("", "", url), ["bo?"]);
}

#[test]
fn plain_names_are_shown_as_written() {
    assert_eq!(who("", "", "Bo  Example"), ["Bo Example?"]);
    assert_eq!(who("", "", "AE BX"), ["AE?", "BX?"]);
}

#[test]
fn rosters_supply_the_rest_and_names_rename() {
    assert_eq!(who("people = ['my lists/p.xml']", "", "part:bo bo"), ["Bo Example"; 2]);
    let toml = "[names]\nBX = 'Bo Example'\n'Ada Example' = 'Ada E. Example'";
    assert_eq!(who(toml, "", "#ae BX"), ["Ada E. Example", "Bo Example"]);
}

#[test]
fn without_who_the_resp_or_the_opening_name_counts() {
    assert_eq!(names("", "", "<change resp='#ae'/>"), ["Ada Example"]);
    assert_eq!(names("", "", "<change><date>2001</date><name>Bo</name>Typed</change>"), ["Bo"]);
    assert!(names("", "", "<change>Identified <name>Livia</name></change>").is_empty());
}

#[test]
fn an_element_without_a_name_is_followed_but_not_for_ever() {
    let header = "<name xml:id='b' ref='my%20lists/p.xml#bo'/>\
                  <name xml:id='x' sameAs='#y'/><name xml:id='y' sameAs='#x'/>";
    assert_eq!(who("", header, "#b #x"), ["Bo Example", "x"]);
}

#[test]
fn roles_come_from_the_statement_or_the_attribute() {
    let header = "<respStmt xml:id='both'><resp>typing</resp><name xml:id='bo'>Bo</name>\
                  <name>Cy</name></respStmt><editor xml:id='di' role='general'>Di</editor>";
    let file = file(tei(header, "<change who='#both #bo #di'/>"));
    let who = file.entries[0].who.iter().map(|who| format!("{}: {}", who.name, who.roles[0]));
    assert_eq!(who.collect::<Vec<_>>(), ["Bo, Cy: typing", "Bo: typing", "Di: general"]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_pointer_gives_a_name_and_leaves_its_neighbour_alone(
        pointer in r"(team:|https://|file:|C:|\.\./|a\.xml|ae|%[0-9A-F]|[#/\\:()$1é]){1,8}",
        pattern in r"[().+*a\\\[\]-]{0,6}",
        replacement in r"(team:|\$[0-9]|[#\\a/]){0,4}",
    ) {
        let names = who("", &prefix(&pattern, &replacement), &format!("#ae {pointer}"));
        prop_assert!(names.len() > 1 && names[0] == "Ada Example");
        prop_assert!(!names[1].trim_end_matches('?').is_empty());
    }
}
