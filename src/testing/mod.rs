//! What the unit tests share. All their people and texts are invented.

pub mod documents;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

use proptest::test_runner::{Config as Cases, RngSeed};

use crate::config::{Config, FILE_NAME, Options};
use crate::corpus::{Corpus, Request};
use crate::dates::Day;
use crate::files::{Context, Detail, Overlay, Progress, Root};
use crate::history::File;
use crate::xml::address;

pub fn today() -> Day {
    Day::new(2025, 6, 15).unwrap()
}

/// The same cases on every run, unless `TEILOG_TEST_SEED` gives another number.
pub fn seeded(cases: u32) -> Cases {
    let seed = env::var("TEILOG_TEST_SEED").map_or(7, |seed| seed.parse().unwrap());
    Cases { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Cases::default() }
}

/// A document in which `#ae` is Ada Example. `header` is on line 2, and `changes` start on line 3.
pub fn tei(header: &str, changes: &str) -> String {
    format!(
        "<TEI xmlns='http://www.tei-c.org/ns/1.0' xmlns:xi='http://www.w3.org/2001/XInclude'>\n\
         <teiHeader><editor xml:id='ae'>Ada Example</editor>{header}<revisionDesc>\n\
         {changes}\n</revisionDesc></teiHeader></TEI>"
    )
}

pub fn path(name: &str) -> PathBuf {
    address::normalise(&Path::new("/edition").join(name))
}

/// Files in memory. Those in a folder are not asked for, and are read only if something leads there.
pub fn corpus(files: &[(&str, impl AsRef<[u8]>)]) -> Corpus {
    let (mut roots, mut overlay, mut config) =
        (Vec::new(), Overlay::in_memory(), Config::default());
    for (name, bytes) in files {
        overlay.put(path(name), Some(bytes.as_ref().into()));
        if *name == FILE_NAME {
            config = Config::parse(bytes.as_ref(), &path(name), None, &|_| true).unwrap();
        } else if !name.contains('/') {
            roots.push(Root::in_memory(name, path(name)));
        }
    }
    Corpus::open(
        roots,
        Context { config, overlay, today: today(), detail: Detail::People },
        &Progress::default(),
    )
}

pub fn demo() -> Corpus {
    let (roots, overlay) = crate::files::demo();
    let context = Context {
        config: Config::default(),
        overlay,
        today: Day::new(2026, 1, 1).unwrap(),
        detail: Detail::Links,
    };
    Corpus::open(roots, context, &Progress::default())
}

/// A request for a file or folder on disk, with the default configuration.
pub fn request(path: &Path) -> Request {
    let (config, overlay) = Default::default();
    Request {
        roots: vec![Root::on_disk(path).unwrap()],
        context: Context { config, overlay, today: today(), detail: Detail::Links },
        options: Options { skip_search: true, ..Options::default() },
        stdin: None,
    }
}

pub fn file(xml: impl AsRef<[u8]>) -> Arc<File> {
    configured("", xml)
}

pub fn configured(toml: &str, xml: impl AsRef<[u8]>) -> Arc<File> {
    Arc::clone(&corpus(&[("a.xml", xml.as_ref()), (FILE_NAME, toml.as_bytes())]).index.files[0])
}

/// Each finding as `line rule`, from top to bottom.
pub fn findings(file: &File) -> Vec<String> {
    let mut all: Vec<_> = file.findings.iter().map(|each| (each.place, each.rule)).collect();
    all.sort();
    all.iter().map(|(place, rule)| format!("{} {}", place.line, rule.name())).collect()
}

/// Checks the part of a page that is made from the program, or with `UPDATE_DOCS` set, writes it.
pub fn assert_documented(page: &str, made: &str) {
    const START: &str = "<!-- Made from the program by: UPDATE_DOCS=1 cargo test -->\n";
    const END: &str = "<!-- End of what is made. -->";
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join(page);
    let text = fs::read_to_string(&page).unwrap();
    let (before, rest) = text.split_once(START).unwrap();
    let (written, after) = rest.split_once(END).unwrap();
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&page, format!("{before}{START}\n{}\n\n{END}{after}", made.trim())).unwrap();
    } else {
        let page = page.display();
        assert!(written.trim() == made.trim(), "{page} is stale. Run: UPDATE_DOCS=1 cargo test");
    }
}

/// A rule's example as a whole file: entries go into a `revisionDesc`, and the rest into the header.
pub fn example_file(example: &str) -> String {
    if ["<?xml", "<!DOCTYPE", "<teiHeader", "<TEI"].iter().any(|start| example.starts_with(start)) {
        return example.to_owned();
    }
    if example.starts_with("<revisionDesc") {
        return format!("<teiHeader>{example}</teiHeader>");
    }
    let (changes, header): (Vec<_>, Vec<_>) =
        example.lines().partition(|line| line.starts_with("<change"));
    let (header, changes) = (header.concat(), changes.concat());
    format!("<teiHeader>{header}<revisionDesc>{changes}</revisionDesc></teiHeader>")
}
