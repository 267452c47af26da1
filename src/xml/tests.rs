use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn parse<T>(xml: &str, read: impl FnOnce(&Tree<'_>) -> T) -> Result<T, Fault> {
    super::parse(xml, Interest { parts: None, vital: "log" }, read)
}

/// All the text of a well-formed document.
fn text(xml: &str) -> String {
    let read = |tree: &Tree<'_>| {
        assert!(tree.fault.is_none(), "{:?}", tree.fault);
        let mut all = String::new();
        tree.root().walk(|step| {
            if let Step::Text(piece) = step {
                all += piece;
            }
            true
        });
        all
    };
    parse(xml, read).unwrap()
}

fn fault(xml: &str) -> Fault {
    parse(xml, |tree| tree.fault.clone().unwrap()).unwrap_or_else(|fault| fault)
}

#[test]
fn entities_expand_or_become_their_character_or_stay() {
    let xml = "<!DOCTYPE a PUBLIC '-//x//y' 'a.dtd' [ %outside; <!-- ]> --> \
               <!ENTITY us 'the <b>&who;</b>'> <!ENTITY who 'team'> <!ENTITY who 'second'> \
               <!ENTITY secret SYSTEM 'secret.txt'> ]>\
               <a>&us; caf&eacute; &own; &secret; <![CDATA[&us;]]></a>";
    assert_eq!(text(xml), "the team café &own; &secret; &us;");
}

#[test]
fn what_is_well_formed_or_may_be_with_its_dtd_has_no_fault() {
    for xml in [
        "<?xml\nversion = '1.0'\tencoding='UTF-8' ?><a>x</a>",
        "<!DOCTYPE a [<!ATTLIST a n (b|c) #IMPLIED xmlns:p CDATA #FIXED 'u'>]><a><p:b>x</p:b></a>",
        "<!DOCTYPE a SYSTEM 'a.dtd'><a p:n='1'>x</a>",
        "<!DOCTYPE a [<!NOTATION n SYSTEM 'n'><!ENTITY e SYSTEM 'e.png' NDATA n>]><a>x</a>",
    ] {
        assert_eq!(text(xml), "x");
    }
}

#[test]
fn entities_past_their_limits_are_refused() {
    let level = |n: u32| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10));
    let levels: String = (0..9).map(level).collect();
    let large = fault(&format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{levels}]>\n<a>&e9;</a>"));
    assert_eq!((large.kind, large.place.line), (FaultKind::Refused, 2));
    assert!(large.message.contains("16 MiB"));
    assert!(fault("<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>").message.contains("circle"));
}

#[test]
fn a_thousand_levels_are_read_and_one_more_is_refused() {
    let nested = |depth| format!("{}x{}", "<a>".repeat(depth), "</a>".repeat(depth));
    assert_eq!(text(&nested(1000)), "x");
    let hidden = format!("<a>{}</a>", "<x:y:z><b></x:y:z>".repeat(1001));
    for deep in
        [nested(1001), nested(1001).replace('a', "Ⰰ"), nested(1001).replace('a', ":a"), hidden]
    {
        assert!(fault(&deep).message.contains("1,000 levels"));
    }
}

#[test]
fn a_break_is_reported_with_its_place_and_cause() {
    for (xml, line, column, cause) in [
        ("<a>\né & b</a>", 2, 3, "this & starts no valid reference"),
        ("<a>\n<b></a>", 2, 4, "</a> comes while <b> is still open"),
        ("<change>\n</chnage>", 2, 1, "<change> is closed by </chnage>"),
        ("<a\nn=“1”/>", 2, 3, "this quotation mark is curly"),
        ("<a>\n&nbsp;</a>", 2, 1, "&nbsp; is not declared"),
        ("<!DOCTYPE a [\n]>\n<a>&eacute;</a>", 3, 4, "&eacute; is not declared"),
        ("<a>\n</b></a>", 2, 1, "has no start tag"),
        ("<a>\n<b n='<!-- c -->'/></a>", 2, 7, "a comment inside a tag"),
        ("<a>\n<?page 1><b><?page 2?></b></a>", 2, 1, "instruction is never closed"),
        ("<a>\n<!-- c <b/><!-- d --></a>", 2, 1, "comment is never closed"),
        ("<?xml version='1.0' standalone='maybe'?><a/>", 1, 1, "XML declaration"),
        ("<!DOCTYPE a [\n<!ENTITY e 'a & b'>]><a/>", 2, 1, "part of the DOCTYPE"),
        ("<!DOCTYPE a [<!ENTITY e '<b>'>]><a>\n&e;</b></a>", 2, 1, "half an element"),
        (
            "<!DOCTYPE a [\n<!ENTITY eacute 'e'>]>\n<a>&eacute;<x:b/></a>",
            3,
            13,
            "the prefix x: is not declared",
        ),
        ("\n<?xml version='1.0'?><a/>", 2, 1, "not at the very start"),
        ("<a>\n<<<<<<< ours\n</a>", 2, 2, "merge conflict"),
    ] {
        let Fault { place, message, .. } = fault(xml);
        assert!(message.contains(cause), "{message}");
        assert_eq!((place.line, place.column), (line, column), "{xml}");
    }
}

const DOCTYPES: [&str; 4] = [
    "",
    "<!DOCTYPE a SYSTEM 'a.dtd'>",
    "<!DOCTYPE a [\n<!ENTITY % p SYSTEM 'p.ent'>\n%p;\n<!ENTITY e 'long\n<i>text</i>'>]>\n",
    "<!-- é -->\n<!DOCTYPE a [<!ENTITY e ''><!-- it's ] -->]>",
];
/// Content, some of it broken.
const PIECES: &str = "\n|é|校正|😀| |&e;|&eacute;|&amp;|&#10;|&|< |<b>|</b>|<c n='&e;'/>|<c n=1>|\
                      <c n='1' n='2'/>|<p:c/>|<!-- c -->|<![CDATA[<]]>|]]>|\u{1}";
/// Markup that may swallow what follows it.
const OPENERS: &str = "|<|>|'|\"|<!--|-->|<?|<![CDATA[|<!DOCTYPE |<!ENTITY e |[|]|%e;|</a>|<a |/|=";

fn soup(pieces: String) -> impl Strategy<Value = String> {
    let pieces: Vec<String> = pieces.split('|').map(String::from).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..30).prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn lines_and_columns_stay_true(
        doctype in prop::sample::select(&DOCTYPES[..]),
        padding in 0..600_usize,
        content in soup(PIECES.into()),
    ) {
        let before = format!("{doctype}<a>{}{content}", "é".repeat(padding));
        let line = before.matches('\n').count() + 1;
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        let found = parse(&format!("{before}<mark at='1'/></a>"), |tree| {
            let mark = tree.root().descendants().find(|each| each.name() == "mark").unwrap();
            (mark.place(), mark.attribute_place("at"), mark.source().to_owned())
        });
        let (place, attribute, source) = found.unwrap();
        prop_assert_eq!((place.line as usize, place.column as usize), (line, column));
        prop_assert_eq!((attribute.line, attribute.column), (place.line, place.column + 6));
        prop_assert_eq!(source, "<mark at='1'/>");
    }

    #[test]
    fn any_text_gives_places_within_it(xml in soup(format!("<a>|{PIECES}{OPENERS}"))) {
        let places = parse(&xml, |tree| {
            let fault = tree.fault.iter().map(|fault| fault.place);
            tree.root().descendants().map(Element::place).chain(fault).collect()
        });
        for place in places.unwrap_or_else(|fault| vec![fault.place]) {
            let line = xml.split('\n').nth(place.line as usize - 1).unwrap();
            prop_assert!(place.column as usize <= line.chars().count() + 1);
        }
    }
}

#[test]
fn more_attributes_or_namespaces_than_the_parser_can_take_are_refused_by_name() {
    let with = |count: usize, name: &str| {
        format!(
            "<a><b{}/></a>",
            (0..count).map(|n| format!(" {name}{n}='{n}'")).collect::<String>()
        )
    };
    assert_eq!(text(&with(1000, "n")) + &text(&with(250, "xmlns:n")), "");
    assert!(fault(&with(1001, "n")).message.contains("limit of 1,000 attributes"));
    assert!(fault(&with(251, "xmlns:n")).message.contains("limit of 250"));
}
