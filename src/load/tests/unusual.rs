//! Histories that are easy to pass over: in another namespace, behind a break, or in a fallback.

use proptest::prelude::*;

use super::texts;
use crate::history::Kind;
use crate::testing::{corpus, file, findings, seeded, tei};

const TYPED: &str = "<change when='2020'>Typed</change>";

#[test]
fn tei_is_read_in_any_namespace() {
    let file = file(tei("", TYPED).replace("http://www.tei-c.org/ns/1.0", "urn:archive"));
    assert_eq!((texts(&file), findings(&file)), (vec!["Typed"], vec!["1 namespace".to_owned()]));
}

#[test]
fn other_xml_is_counted_by_its_root() {
    let (mut roots, mut overlay) = (Vec::new(), crate::files::Overlay::in_memory());
    for (name, xml) in [("a.xml", "<mets/>"), ("b.xml", "<mets/>"), ("c.xml", "<ead/>")] {
        overlay.put(crate::testing::path(name), Some(xml.as_bytes().into()));
        roots.push(crate::files::Root::in_memory(name, crate::testing::path(name)));
    }
    let context = crate::files::Context { overlay, ..corpus(&[("a.xml", "")]).context };
    let unread = crate::corpus::Corpus::open(roots, context, &Default::default()).index.unread();
    assert_eq!(unread.unwrap(), "Not read: 3 files of other XML (2 <mets>, 1 <ead>).");
}

#[test]
fn an_entry_that_lost_its_namespace_is_listed_and_reported_once() {
    let entry = file(tei("", "<change xmlns='' when='2020'>Typed</change>"));
    assert_eq!((texts(&entry), findings(&entry)), (vec!["Typed"], vec!["3 structure".to_owned()]));
    let both = format!("<change when='2021'>Read</change>{TYPED}");
    let list = file(tei("", &both).replace("<revisionDesc>", "<revisionDesc xmlns=''>"));
    assert_eq!((list.entries.len(), findings(&list)), (2, vec!["2 structure".to_owned()]));
}

#[test]
fn only_elements_of_tei_are_strays() {
    let file = file(tei("", &format!("{TYPED}\n<note/>\n<own xmlns='urn:own'/>")));
    assert_eq!(findings(&file), ["4 structure"]);
}

#[test]
fn a_fallback_counts_only_if_its_include_fails() {
    let xml = tei(
        "",
        &format!("<xi:include href='h/log.xml'><xi:fallback>{TYPED}</xi:fallback></xi:include>"),
    );
    assert_eq!(texts(&file(&xml)), ["Typed"]);
    let log = "<change xmlns='http://www.tei-c.org/ns/1.0' when='2021'>Read</change>";
    let index = corpus(&[("a.xml", &*xml), ("h/log.xml", log)]).index;
    assert_eq!(index.files.iter().flat_map(|file| texts(file)).collect::<Vec<_>>(), ["Read"]);
}

#[test]
fn an_annotation_has_a_history_and_an_example_has_none() {
    let annotation =
        "<annotation><revisionDesc><change status='created'/></revisionDesc></annotation>";
    let example = format!(
        "<egXML xmlns='http://www.tei-c.org/ns/Examples'><revisionDesc xmlns='http://www.tei-c.org/ns/1.0'>{TYPED}</revisionDesc></egXML>"
    );
    let file = file(tei(&format!("{annotation}{example}"), ""));
    assert_eq!(file.entries.iter().map(|entry| entry.kind).collect::<Vec<_>>(), [Kind::Annotation]);
    assert!(file.findings.is_empty());
}

#[test]
fn the_depth_limit_holds_for_names_that_start_with_a_colon() {
    let deep = "<:p>".repeat(1001) + &"</:p>".repeat(1001);
    assert_eq!(findings(&file(tei(&deep, TYPED))), ["2 file-refused"]);
}

#[test]
fn a_declaration_below_the_doctype_and_accents_in_ascii_are_found() {
    assert_eq!(findings(&file("<!DOCTYPE TEI><?xml version='1.0'?><TEI/>")), ["1 xml-malformed"]);
    assert_eq!(
        findings(&file(b"<?xml version='1.0' encoding='US-ASCII'?><TEI>\xe9</TEI>")),
        ["1 encoding"]
    );
}

const BEFORE: &str = "<?xml version=\"1.0\"?>\n<?xml-model href=\"tei.rng\"?>\n\
    <TEI xmlns=\"http://www.tei-c.org/ns/1.0\" xml:lang=\"en\">\n<teiHeader><fileDesc>\n\
    <title type=\"main\">Caf&#233; <![CDATA[& co]]></title><!-- to do --></fileDesc>\n";
const HISTORY: &str = "<revisionDesc>\n<change when=\"2021\">Read</change>\n\
    <change when=\"2020\">Typed</change>\n</revisionDesc>";
const AFTER: &str =
    "\n</teiHeader><text><!-- page 1 --><p n=\"1\">Dear Bo<?page?></p></text></TEI>\n";
const JUNK: [&str; 13] = [
    "",
    "<",
    ">",
    "&",
    "\"",
    "<?",
    "<!--",
    "<![CDATA[",
    "</p>",
    "<p>",
    "\u{1}",
    "x:y ",
    "<!DOCTYPE",
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn one_break_outside_a_revision_desc_loses_none_of_its_entries(
        is_before: bool, at: prop::sample::Index, lost in 0..12_usize, junk in prop::sample::select(&JUNK[..]),
    ) {
        let mut parts = [BEFORE, HISTORY, AFTER].map(str::to_owned);
        let part = &mut parts[if is_before { 0 } else { 2 }];
        let at = at.index(part.len());
        part.replace_range(at..part.len().min(at + lost), junk);
        let xml = parts.concat();
        // What is still well-formed means what it says, even if that is a comment around it all.
        let whole = crate::xml::parse(&xml, crate::load::extract::WHOLE_TREE, |tree| tree.fault.is_none());
        prop_assume!(!whole.unwrap_or(false));
        let index = corpus(&[("a.xml", &xml)]).index;
        let all: Vec<_> = index.files.iter().flat_map(|file| texts(file)).collect();
        prop_assert_eq!(all, ["Read", "Typed"], "{}", xml);
    }
}
