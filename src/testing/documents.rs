//! Random documents with references, CDATA, comments and prefixes, and random edits of them.

use proptest::prelude::*;
use proptest::sample::{Index, select};

/// Pieces of a document, of which the tags are made to nest.
#[derive(Clone, Debug)]
enum Atom {
    Text(&'static str),
    Open(&'static str),
    Close,
}

fn atom() -> impl Strategy<Value = Atom> {
    let texts = [
        "one ",
        "two ",
        " the ",
        "ri",
        "ver ",
        ", ",
        " ",
        "\n  ",
        "rain fell all day ",
        "&amp;",
        "caf&#233; ",
        "<![CDATA[a < b]]>",
        "<![CDATA[ c]]>",
        "<!-- a remark -->",
        "<?pi x?>",
        "<lb/>",
        "<lb break='no'/>",
        "<x:gap x:n='1'/>",
    ];
    let tags = [
        "p",
        "p n='2'",
        "hi",
        "hi rend=\"a\" n='1'",
        "div",
        "note",
        "title",
        "choice",
        "x:name",
        "change",
    ];
    prop_oneof![
        6 => select(texts.to_vec()).prop_map(Atom::Text),
        2 => select(tags.to_vec()).prop_map(Atom::Open),
        2 => Just(Atom::Close),
    ]
}

fn fragment(atoms: &[Atom]) -> String {
    let (mut text, mut open) = (String::new(), Vec::new());
    for atom in atoms.iter().chain(vec![&Atom::Close; atoms.len()]) {
        match atom {
            Atom::Text(more) => text += more,
            Atom::Open(tag) => {
                text += &format!("<{tag}>");
                open.extend(tag.split(' ').next());
            }
            Atom::Close => text.extend(open.pop().map(|name| format!("</{name}>"))),
        }
    }
    text
}

pub fn document(body: &str, has_crlf: bool) -> String {
    let text = format!(
        "<?xml version='1.0'?>\n<TEI xmlns='tei' xmlns:x='other'>\n<body>{body}</body>\n</TEI>\n"
    );
    if has_crlf { text.replace('\n', "\r\n") } else { text }
}

/// A fragment, and the same after a few edits and perhaps a move.
pub fn fragments() -> impl Strategy<Value = [String; 2]> {
    let edits = prop::collection::vec(
        (any::<Index>(), 0..3_usize, prop::collection::vec(atom(), 0..3)),
        1..5,
    );
    (prop::collection::vec(atom(), 1..30), edits, prop::option::weighted(0.2, any::<Index>()))
        .prop_map(|(old, edits, turn)| {
            let mut new = old.clone();
            for (place, gone, come) in edits {
                let start = place.index(new.len() + 1);
                new.splice(start..(start + gone).min(new.len()), come);
            }
            let steps = turn.map_or(0, |turn| turn.index(new.len() + 1));
            new.rotate_left(steps);
            [fragment(&old), fragment(&new)]
        })
}
