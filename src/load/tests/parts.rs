//! Reading only the parts that are needed gives what reading the whole would.

use std::sync::Arc;

use proptest::prelude::*;

use crate::files::{Context, Detail, Overlay, text_of};
use crate::load::extract::{WHOLE_TREE, extract, parts};
use crate::testing::{demo, path, seeded, today};
use crate::xml;

#[track_caller]
fn assert_reads_the_same(text: &str) {
    for detail in [Detail::Least, Detail::People, Detail::Links] {
        assert_eq!(taken(text, parts(detail), detail), taken(text, WHOLE_TREE, detail), "{text}");
    }
}

/// All that is taken from a text.
fn taken(text: &str, interest: xml::Interest, detail: Detail) -> String {
    let context = &Context {
        config: Default::default(),
        overlay: Overlay::in_memory(),
        today: today(),
        detail,
    };
    let read = |tree: &xml::Tree<'_>| {
        let (outline, draft) =
            extract(tree, &Arc::from(path("a.xml")), context, &Default::default());
        let anchors = outline
            .anchors
            .all
            .iter()
            .chain(outline.aliases.get().into_iter().flat_map(|aliases| &aliases.all))
            .chain(outline.subject.as_deref());
        let anchors = anchors.map(|anchor| format!("{anchor:?}"));
        let includes = outline
            .includes
            .iter()
            .map(|it| format!("{:?}", (&it.path, &it.id, it.place, &it.setting)));
        let prefixes = outline.prefixes.iter().map(|it| format!("{:?}", (&it.ident, &it.pattern)));
        let pending =
            draft.pending.iter().flatten().map(|it| format!("{:?}", (&it.base, &it.names)));
        let uses =
            draft.uses.iter().map(|it| format!("{:?}", (&it.base, it.place, it.count, &it.users)));
        let rest: Vec<_> =
            anchors.chain(includes).chain(prefixes).chain(pending).chain(uses).collect();
        format!("{:?} {:?} {rest:?}", outline.content, draft.file)
    };
    xml::parse(text, interest, read).unwrap_or_else(|fault| format!("{fault:?}"))
}

#[test]
fn the_demo_reads_the_same() {
    let demo = demo();
    for file in &demo.index.files {
        let text = text_of(&file.path, &demo.context.overlay).unwrap();
        assert_reads_the_same(&text);
    }
}

#[test]
fn what_is_not_needed_is_left_out() {
    let text =
        "<TEI><teiHeader><p/></teiHeader><text><p n='1'>a</p><div><l id='x'/></div></text></TEI>";
    let names = |tree: &xml::Tree<'_>| {
        tree.root().descendants().map(|each| each.name()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(xml::parse(text, parts(Detail::Least), names).unwrap(), "TEI teiHeader text div l");
}

const NAMES: &str = "p p p p hi hi div teiHeader titleStmt title respStmt resp name persName person \
    editor idno egXML xi:fallback revisionDesc listChange change list item date creation prefixDef xi:include t:change é";
const ATTRIBUTES: &str = "|||||| n='1'| n = \"&amp;>\"| xml:lang='it'| xml:id='a'| id='b'| xml:id=' &#99;' change='#a #b'| change='#a'|\
     ref='https://example.org/'| href='b.xml'| xml:base='in/'| xmlns=''| when='2021' ident='team'|\
     xmlns='http://www.tei-c.org/ns/1.0'";
const TEXTS: &str =
    "word| |\n|è &lt; &#233;|]]|>|<!-- c -->|<?pi?>|<?pi a?>|<lb/><lb/><lb/><lb/><lb/><lb/><lb/>";
/// Each of these is not well-formed, or only looks it.
const BREAKS: &str = "&|&e;|&#0;|]]>|\u{1}|\u{fffe}|\u{fffd}|<|<1/>|<-a/>|<a×/>|<p>|</p>|</ p>|<p/ >|\
    <u:p/>|<p u:n='1'/>|<p n='1' n='2'/>|<p n='1'm='2'/>|<p n=1/>|<p n/>|<p n='<'/>|<p 1='1'/>|\
    <p xml:lang='a' xml:lang='b'/>|<!-- -- -->|<!--->|<!-- --->|<?xml version='1.0'?>|<? ?>|<?XML a?>|<!p>|\
    <![CDATA[<p>]]>|<p xmlns:xml='x'/>";

fn one_of(choices: &'static str, separator: char) -> impl Strategy<Value = &'static str> + Clone {
    prop::sample::select(choices.split(separator).collect::<Vec<_>>())
}

fn content() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![30 => one_of(TEXTS, '|'), 1 => one_of(BREAKS, '|')];
    leaf.prop_map(String::from).prop_recursive(5, 60, 5, |inner| {
        let parts =
            (one_of(NAMES, ' '), one_of(ATTRIBUTES, '|'), prop::collection::vec(inner, 0..6));
        parts.prop_map(|(name, attributes, inner)| {
            format!("<{name} {}>{}</{name}>", attributes.trim(), inner.concat())
        })
    })
}

fn document(root: &str, content: &str) -> String {
    let (tei, name) = ("http://www.tei-c.org/ns/1.0", root.split(' ').next().unwrap());
    let root = root.replace("{}", tei);
    format!(
        "<{root} xmlns:t='{tei}' xmlns:xi='{}' xmlns:o='other'>{content}</{name}>",
        xml::XINCLUDE
    )
}

#[test]
fn no_break_hides_in_a_part_that_is_left_out() {
    for piece in BREAKS.split('|') {
        let text = document("TEI", &format!("<text><div>a{}b</div></text>", piece.trim_start()));
        assert_reads_the_same(&text);
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_document_reads_the_same(
        root in one_of("TEI xmlns='{}'|TEI|o:wrap|o:wrap xmlns='{}'", '|'),
        content in content(),
    ) {
        let text = document(root, &content);
        assert_reads_the_same(&text);
    }
}
