//! In every encoding and layout, an edit changes its own bytes and no others.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::testing::{corpus, path, seeded};

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    MarkedUtf8,
    Utf16Le,
    Utf16Be,
    Latin1,
    Windows1252,
    ShiftJis,
}

impl Encoding {
    const ALL: [Self; 7] = [
        Self::Utf8,
        Self::MarkedUtf8,
        Self::Utf16Le,
        Self::Utf16Be,
        Self::Latin1,
        Self::Windows1252,
        Self::ShiftJis,
    ];

    /// Its name, and a word that it has.
    fn sample(self) -> (&'static str, &'static str) {
        match self {
            Self::Utf8 | Self::MarkedUtf8 => ("UTF-8", "žluť 𐌀"),
            Self::Utf16Le | Self::Utf16Be => ("UTF-16", "žluť 𐌀"),
            Self::Latin1 => ("ISO-8859-1", "perché"),
            Self::Windows1252 => ("windows-1252", "œuvre"),
            Self::ShiftJis => ("Shift_JIS", "表の校正"),
        }
    }

    fn encode(self, text: &str) -> Vec<u8> {
        let marked = format!("\u{feff}{text}");
        match self {
            Self::Utf8 => text.into(),
            Self::MarkedUtf8 => marked.into(),
            Self::Utf16Le => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Latin1 | Self::Windows1252 => WINDOWS_1252.encode(text).0.into(),
            Self::ShiftJis => SHIFT_JIS.encode(text).0.into(),
        }
    }
}

#[derive(Clone, Debug)]
struct Layout {
    encoding: Encoding,
    /// They are used in turn.
    line_ends: &'static [&'static str],
    indent: &'static str,
    quote: &'static str,
    is_included: bool,
}

fn layouts() -> impl Strategy<Value = Layout> {
    const LINE_ENDS: [&[&str]; 4] = [&["\n"], &["\r\n"], &["\r\n", "\n", "\n"], &[""]];
    let parts = (
        select(&Encoding::ALL),
        select(&LINE_ENDS),
        select(&["", "  ", "\t"]),
        select(&["'", "\""]),
        any::<bool>(),
    );
    parts.prop_map(|(encoding, line_ends, indent, quote, is_included)| Layout {
        encoding,
        line_ends,
        indent,
        quote,
        is_included,
    })
}

impl Layout {
    fn bytes(&self, xml: &str) -> Vec<u8> {
        let (name, word) = self.encoding.sample();
        let xml =
            format!("<?xml version='1.0' encoding='{name}'?>\n{xml}").replace('\'', self.quote);
        let lines = xml.lines().zip(self.line_ends.iter().cycle());
        let text: String = lines.flat_map(|(line, end)| [line, end]).collect();
        self.encoding.encode(&text.replace('→', self.indent).replace("WORD", word))
    }

    /// The files of a document whose older entry has this date. The first holds the history.
    fn files(&self, when: &str) -> Vec<(&'static str, Vec<u8>)> {
        let history = format!(
            "<revisionDesc xmlns='http://www.tei-c.org/ns/1.0'>\n\
             →<change  when = '2021' who='#ae'>WORD &#233; &amp;</change><!-- WORD -->\n\
             →<change who='#ae' when='{when}'>WORD</change>\n</revisionDesc>"
        );
        let document = |history: &str| {
            self.bytes(&format!(
                "<TEI xmlns='http://www.tei-c.org/ns/1.0'>\n<teiHeader>\n<editor xml:id='ae'>Ada Example</editor>\n\
                 {history}\n</teiHeader>\n<text><![CDATA[WORD <]]></text></TEI>"
            ))
        };
        let include = "<include xmlns='http://www.w3.org/2001/XInclude' href='parts/history.xml'/>";
        match self.is_included {
            true => vec![("parts/history.xml", self.bytes(&history)), ("a.xml", document(include))],
            false => vec![("a.xml", document(&history))],
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn an_entry_is_one_insertion_that_reads_as_typed(layout in layouts(), text in "[a-z]{1,4}([<>&'\"žé€校\\\\~𐌀]|]]>| [a-z]){0,6}") {
        let mut files = layout.files("2020");
        let mut before = corpus(&files);
        let plan = add(&before, Typed { text: &text, ..typed() });
        let (old, new) = (files[0].1.clone(), plan.only_change().new.clone().unwrap());
        let kept_start = old.iter().zip(&*new).take_while(|(old, new)| old == new).count();
        prop_assert!(new.ends_with(&old[kept_start..]));

        files[0].1 = new.to_vec();
        let after = corpus(&files);
        let holder = after.index.by_path()[&*path(files[0].0)];
        prop_assert_eq!((&*holder.entries[0].text, holder.entries[0].names()), (&*text, "Ada Example".into()));
        prop_assert!(holder.entries.len() == 3 && holder.findings.is_empty(), "{:?}", holder.findings);
        prop_assert_eq!(add(&after, Typed { text: &text, ..typed() }).done_before, 1);

        let overlay = &mut before.context.overlay;
        commit(&plan.edits[0], overlay).unwrap();
        prop_assert_eq!(overlay.read(&holder.path).unwrap(), &*new);
        commit(&plan.edits[0].reversed(), overlay).unwrap();
        prop_assert_eq!(overlay.read(&holder.path).unwrap(), old);
    }

    #[test]
    fn a_fix_gives_the_bytes_of_the_same_file_written_rightly(layout in layouts(), wrong in select(&["2020-7-25", "20200725", "25.07.2020"])) {
        let right = layout.files("2020-07-25");
        let plan = mend(&corpus(&layout.files(wrong)), &up_to(Certainty::Sure));
        prop_assert_eq!(plan.only_change().new.as_deref().unwrap(), &right[0].1);
        prop_assert!(mend(&corpus(&right), &up_to(Certainty::Likely)).edits.is_empty());
    }
}

#[test]
fn new_lines_end_as_the_old_ones_do_and_a_lacking_character_is_a_reference() {
    let layout = Layout {
        encoding: Encoding::Latin1,
        line_ends: &["\r\n"],
        indent: "\t",
        quote: "'",
        is_included: false,
    };
    let plan = add(&corpus(&layout.files("2020")), Typed { text: "žé€", ..typed() });
    let text = WINDOWS_1252.decode(plan.only_change().new.as_ref().unwrap()).0;
    assert!(text.contains(">\r\n\t<change when='2024-05-04' who='#ae'>&#x17E;é&#x20AC;</change>\r\n\t<change  when"), "{text}");
}
