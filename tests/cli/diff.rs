//! `teilog diff --against`, which needs no git, and how changes are shown.

use crate::edition::{Edition, Run, change, document};

pub fn letter(text: &str) -> String {
    document("<editor xml:id='ae'>Ada Example</editor>", &change("2021", "#ae", "Begun"), text)
}

impl Edition {
    /// Each change as `file old new`.
    #[track_caller]
    pub fn changes(&self, arguments: &str) -> Vec<String> {
        let run = self.run(&format!("diff --format jsonl {arguments}"));
        assert_eq!(run.status, 0, "{run:?}");
        run.fields(&["file", "old", "new"])
    }
}

/// The text output for two versions of a paragraph.
fn marked(old: &str, new: &str) -> String {
    let edition = Edition::new(&[("old.xml", &letter(old)), ("new.xml", &letter(new))]);
    Run::of(edition.command("diff new.xml --against old.xml").env("COLUMNS", "60")).out
}

#[test]
fn against_compares_files_or_folders_without_git() {
    let edition = Edition::new(&[("old/a.xml", &letter("one")), ("new/a.xml", &letter("two"))]);
    for arguments in
        ["new --against old", "new/a.xml --against old/a.xml", "new/a.xml --against old"]
    {
        assert_eq!(edition.changes(arguments), ["new/a.xml one two"], "{arguments}");
    }
    edition.run("diff new --against older").assert_refused("older: there is no such file");
}

#[test]
fn a_passage_has_the_spaces_of_the_text_and_closes_the_tags_that_it_shows() {
    let choice = "<choice><sic>teh</sic><corr>the</corr></choice>";
    for (old, new, expected) in [
        ("a</p><p>b", "a</p><p>New</p><p>b", "{+<p>New</p>+}"),
        ("<hi n='1'>a</hi>b", "<hi n='2'>a</hi>b", "<hi [-n=\"1\"-]{+n=\"2\"+}>a</hi>b"),
        ("see p. 4", "see <ptr/> p. 4", "see {+<ptr/>+} p. 4"),
        (
            "a <del>red</del> mil<del>e</del>l, b",
            "a <del>red</del> mil<del>e</del>l, c",
            "a (del: red) mil(del: e)l, [-b-]{+c+}",
        ),
        ("a <pb/>b", "a <pb n='2'/>b", "a <pb {+n=\"2\"+}/>b"),
        (&format!("at {choice} mill"), &format!("at {choice} inn"), "at teh|the [-mill-]{+inn+}"),
    ] {
        let out = marked(old, new);
        assert_eq!(
            out.trim_end().lines().last().unwrap().split("  #").next().unwrap().trim(),
            expected
        );
    }
}

#[test]
fn a_long_run_of_tags_is_wrapped_between_them() {
    let out = marked("a", &format!("a <seg>{}</seg>", "<unclear>x</unclear>".repeat(8)));
    for line in out.lines() {
        assert!(
            line.len() <= 60 && line.matches('<').count() == line.matches('>').count(),
            "{out}"
        );
    }
}

#[test]
fn like_changes_fold_and_a_long_element_without_words_is_abridged() {
    let each = |form: &str| -> String {
        ('a'..='t').map(|letter| form.replace('X', &letter.to_string())).collect()
    };
    for (old, new, expected) in [
        (each("X, "), each("<persName>X</persName>, "), "persName put round 20 names"),
        (each("<X>X</X>"), each("<X n='1'>X</X>"), "n added to 20 elements"),
        (
            String::new(),
            format!("<figure>{}</figure>", each("<g n='X'/>")),
            "figure with 20 elements",
        ),
    ] {
        let out = marked(&old, &new);
        assert!(out.contains(expected) && out.lines().count() <= 6, "{out}");
    }
}

#[test]
fn revert_needs_no_git_with_an_older_copy() {
    let text = |words| document("", "", words);
    let edition =
        Edition::new(&[("old.xml", &text("a red mill")), ("a.xml", &text("a <hi>red</hi> inn"))]);
    assert_eq!(edition.run("revert a.xml --against old.xml --kind tag").status, 0);
    assert_eq!(edition.read("a.xml"), text("a red inn"));
}
