//! XInclude, and reading again what depends on a change.

use std::sync::Arc;

use super::texts;
use crate::files::Progress;
use crate::history::{Kind, Rule};
use crate::testing::{corpus, findings, path, tei};

fn fragment(content: &str) -> String {
    format!(
        "<list xmlns='http://www.tei-c.org/ns/1.0' xmlns:xi='http://www.w3.org/2001/XInclude'>\
         {content}</list>"
    )
}

#[test]
fn an_include_lends_its_ids_whole_or_by_xpointer() {
    let people = fragment("<name xml:id='bo'>Bo</name><name xml:id='cy'>Cy</name>");
    let user = |include| tei(include, "<change when='2021' who='#bo #cy'>x</change>");
    let read = corpus(&[
        ("a.xml", user("<xi:include href='lists/p.xml'/>")),
        ("b.xml", user("<xi:include href='lists/p.xml' xpointer='bo'/>")),
        ("c.xml", user("<xi:include href='lists/p.xml' parse='text'/>")),
        ("lists/p.xml", people),
    ]);
    let names: Vec<_> = read.index.files.iter().map(|file| file.entries[0].names()).collect();
    assert_eq!(names, ["Bo; Cy", "Bo; cy", "bo; cy"]);
}

#[test]
fn included_entries_are_listed_once_under_their_own_file() {
    let host = tei("", "<xi:include href='log/all.xml'/>");
    let log = "<listChange xmlns='http://www.tei-c.org/ns/1.0'>\
               <change when='2021' who='#ae'>Shared</change></listChange>";
    let read = corpus(&[("a.xml", &*host), ("b.xml", &host), ("log/all.xml", log)]);
    let holder = &read.index.files[2];
    assert_eq!((read.index.entry_count(), texts(holder)), (1, vec!["Shared"]));
    assert_eq!(holder.path, path("log/all.xml"));
    let entry = &holder.entries[0];
    assert_eq!((entry.kind, entry.names()), (Kind::Revision, "Ada Example".into()));
}

#[test]
fn a_loop_of_includes_ends_and_a_long_chain_is_refused() {
    let chain = |length: usize, last: &str| {
        let include = |to: &str| fragment(&format!("<xi:include href='{to}'/>"));
        let link = |n: usize| (format!("in/{n}.xml"), include(&format!("{}.xml", n + 1)));
        let mut files: Vec<_> = (1..length).map(link).collect();
        files.push((format!("in/{length}.xml"), include(last)));
        files.push(("a.xml".into(), tei("<xi:include href='in/1.xml'/>", "")));
        let files: Vec<_> = files.iter().map(|(name, xml)| (name.as_str(), xml)).collect();
        findings(&corpus(&files).index.files[0])
    };
    assert!(chain(32, "../a.xml").is_empty());
    assert_eq!(chain(33, "1.xml"), ["2 file-refused"]);
}

#[test]
fn a_change_has_only_its_file_and_the_dependants_read_again() {
    let by = |who| tei("", &format!("<change when='2021' who='{who}'>x</change>"));
    let mut read = corpus(&[
        ("a.xml", by("lists/p.xml#bo")),
        ("b.xml", by("#ae")),
        ("lists/p.xml", fragment("<name xml:id='bo'>Bo</name>")),
    ]);
    let before = read.index.clone();
    read.context.overlay.put(path("lists/p.xml"), Some(fragment("").as_bytes().into()));
    // If this file were read again, it would be found missing.
    read.context.overlay.put(path("b.xml"), None);
    read.refresh([path("lists/p.xml")].into_iter().collect(), &Progress::default());
    assert_eq!(read.index.files[0].findings[0].rule, Rule::WhoUnresolved);
    assert!(Arc::ptr_eq(&before.files[1], &read.index.files[1]));
}

#[test]
fn people_are_found_among_many_includes_and_in_elements_of_any_name() {
    let each =
        |pattern: &str| (0..40).map(|n| pattern.replace('N', &n.to_string())).collect::<String>();
    let xml = tei(
        &each("<xi:include href='p/N.xml'/>"),
        &each("<change when='2021' who='#pN'>N</change>"),
    );
    let names: Vec<_> = (0..40).map(|n| format!("p/{n}.xml")).collect();
    let included = |n: usize| fragment(&format!("<seg xml:id='p{n}'>Name {n}</seg>"));
    let files: Vec<_> = [("a.xml", xml)]
        .into_iter()
        .chain(names.iter().enumerate().map(|(n, name)| (&**name, included(n))))
        .collect();
    let file = &corpus(&files).index.files[0];
    assert!(
        file.entries.len() == 40
            && file.entries.iter().all(|entry| entry.names() == format!("Name {}", entry.text))
    );
}

#[test]
fn a_roster_with_a_history_of_its_own_still_names_people_by_their_address() {
    let roster = tei(
        "<editor ref='https://example.org/bx'>Bo Example</editor>",
        "<change when='2020' who='#ae'>a</change>",
    );
    let letter = tei("", "<change when='2021' who='https://example.org/bx'>b</change>");
    let read = corpus(&[
        ("a.xml", &*letter),
        ("l/team.xml", &roster),
        ("teilog.toml", "people = ['l/team.xml']"),
    ]);
    assert_eq!(read.index.files[0].entries[0].names(), "Bo Example");
}

#[test]
fn a_saved_file_is_read_alone_unless_its_includes_have_changed() {
    let folder = tempfile::tempdir().unwrap();
    let root = crate::files::Root::on_disk(folder.path()).unwrap();
    let (letter, entry) = (root.path.join("a.xml"), "<change when='2021'>a</change>");
    std::fs::write(root.path.join("older.txt"), fragment(entry)).unwrap();
    std::fs::write(&letter, tei("", entry)).unwrap();
    let context =
        crate::files::Context { overlay: Default::default(), ..corpus(&[("a.xml", "")]).context };
    let mut read = crate::corpus::Corpus::open(vec![root], context, &Progress::default());
    for (changes, files, entries) in
        [(entry.repeat(2), 1, 2), ("<xi:include href='older.txt'/>".into(), 2, 1)]
    {
        std::fs::write(&letter, tei("", &changes)).unwrap();
        read.refresh([letter.clone()].into_iter().collect(), &Progress::default());
        assert_eq!((read.index.files.len(), read.index.entry_count()), (files, entries));
    }
}
