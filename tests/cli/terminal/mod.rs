//! The browser on a real pseudo-terminal, for what snapshots cannot see.

mod session;
mod systems;

use std::fs;
use std::os::unix::fs::PermissionsExt;

use portable_pty::{MasterPty, PtySize, native_pty_system};

use self::session::Session;
use crate::edition::{Edition, change, document, tei};

impl Session {
    /// Whether echo, line editing and the rest are as on a terminal that nothing has touched.
    fn has_first_settings(&self) -> bool {
        let settings = |terminal: &dyn MasterPty| {
            let all = terminal.get_termios().unwrap();
            // macOS sets PENDIN by itself when line editing comes back.
            let local = all.local_flags.iter_names().filter(|&(name, _)| name != "PENDIN");
            (all.input_flags, all.output_flags, local.collect::<Vec<_>>())
        };
        let fresh = native_pty_system().openpty(PtySize::default()).unwrap();
        settings(&*self.terminal) == settings(&*fresh.master)
    }
}

fn letter() -> Edition {
    Edition::new(&[("a.xml", &tei(&change("2021", "#bx", "Transcribed")))])
}

/// The browser on `edition`, once it shows its entry.
fn browse(edition: &Edition, editor: &str) -> Session {
    let mut session =
        Session::start(&edition.path(""), &["--mouse"], &[("EDITOR", editor)], 80, 24);
    session.wait_for("Transcribed");
    session
}

fn script(edition: &Edition, commands: &str) -> String {
    edition.write("bin/nano", &format!("#!/bin/sh\n{commands}"));
    fs::set_permissions(edition.path("bin/nano"), fs::Permissions::from_mode(0o755)).unwrap();
    edition.path("bin/nano").to_str().unwrap().to_owned()
}

#[track_caller]
fn assert_restored(mut session: Session) {
    assert!(session.finish().success());
    let screen = session.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert!(session.has_first_settings());
}

#[test]
fn the_terminal_is_restored_after_q_and_ctrl_c() {
    for key in ["q", "\x03"] {
        let edition = letter();
        let mut session = browse(&edition, "");
        assert!(session.screen().alternate_screen() && !session.has_first_settings());
        session.press(key);
        assert_restored(session);
    }
}

#[test]
fn the_terminal_is_restored_after_sigterm() {
    let edition = letter();
    let session = browse(&edition, "");
    session.signal("TERM");
    assert_restored(session);
}

#[test]
fn the_terminal_is_given_back_while_the_browser_is_suspended() {
    let edition = letter();
    let mut session = browse(&edition, "");
    session.press("\x1a");
    session.wait_until(|session| session.has_first_settings());
    session.wait_until(|session| !session.screen().alternate_screen());
    session.wait_until(|session| {
        session.signal("CONT");
        session.screen().contents().contains("Transcribed")
    });
    session.press("q");
    assert_restored(session);
}

#[test]
fn the_editor_gets_the_terminal_and_the_line_and_its_edit_is_shown() {
    let edition = letter();
    edition.write("mended.txt", &tei(&change("2021", "#ae", "Transcribed")));
    let editor = script(&edition, "echo \"Editing at $1\"; read line; cat mended.txt > \"$2\"");
    let mut session = browse(&edition, &editor);
    session.press("e");
    session.wait_for("Editing at +3");
    assert!(!session.screen().alternate_screen() && session.has_first_settings());
    session.press("\n");
    session.wait_for("✓ no problems");
    session.wait_for("Ada Example");
    session.press("q");
    assert_restored(session);
}

#[test]
fn an_editor_that_is_missing_or_fails_gives_one_line() {
    let edition = letter();
    for (editor, said) in [("no-such-editor", "not found"), (&script(&edition, "exit 3"), "failed")]
    {
        let mut session = browse(&edition, editor);
        session.press("pe");
        session.wait_for(said);
        session.wait_for("only problems  ");
    }
}

#[test]
fn changes_on_disk_are_shown() {
    let edition = Edition::new(&[
        ("letters/a.xml", &tei(&change("2021", "../lists/p.xml#ae", "Transcribed"))),
        ("lists/p.xml", &tei("")),
    ]);
    let mut session = Session::start(&edition.path(""), &["letters"], &[], 80, 24);
    session.wait_for("Ada Example");
    edition.replace("lists/p.xml", "Ada Example", "Ada Renamed");
    session.wait_for("Ada Renamed");
    edition.write("letters/new/b.xml", &tei(&change("2022", "#ae", "Collated")));
    session.wait_for("Collated");
    fs::remove_file(edition.path("letters/new/b.xml")).unwrap();
    session.wait_for("b.xml is gone.");
}

#[test]
fn an_export_asks_before_it_overwrites_and_says_if_it_cannot_write() {
    let edition = letter();
    edition.write("out.md", "Precious");
    let mut session = browse(&edition, "");
    session.press("xout.md\r");
    session.wait_for("out.md already exists.");
    assert_eq!(edition.read("out.md"), "Precious");
    session.press("y");
    session.wait_for("Saved 1 row");
    assert!(edition.read("out.md").contains("Transcribed"));
    session.press("xnowhere/out.csv\r");
    session.wait_for("there is no such folder");
}

#[test]
fn an_escape_sequence_in_a_text_or_a_name_never_reaches_the_terminal() {
    let text = "Transcribed &#x9b;5i \x1b]0;EVIL\x07";
    let xml = tei(&change("2021", "&#x9b;5i", text));
    let edition = Edition::new(&[("\x1b]0;EVIL\x07.xml", &xml), ("b.xml", &tei(""))]);
    let mut session = Session::start(&edition.path(""), &[], &[], 160, 50);
    for (keys, shown) in [
        ("", "Transcribed"),
        ("\r", "XML"),
        ("2", "1 contributor"),
        ("3", "Title"),
        ("4", "Rule and value"),
        ("1c", "Type to narrow"),
    ] {
        session.press(keys);
        session.wait_for(shown);
    }
    let received = String::from_utf8_lossy(&session.received);
    assert!(received.contains("EVIL"));
    assert!(!received.contains(['\x07', '\u{9b}']) && !received.contains("\x1b]"));
}

#[test]
fn capital_l_merges_the_commits_of_a_file_through_renames_but_not_copies() {
    let edition = Edition::in_git(&[("template.xml", &tei(&change("2021", "#ae", "Transcribed")))]);
    edition.write("old.xml", &edition.read("template.xml"));
    edition.commit("Copy");
    edition.git(&["mv", "old.xml", "à b.xml"]);
    edition.commit("Rename");
    edition.replace("à b.xml", "<body>", "\n  <body>");
    edition.commit("Indent");
    edition.replace("à b.xml", "Dear Bo", "Dear Cy");
    edition.commit("Quiet edit");
    let mut session = Session::start(&edition.path(""), &["à b.xml"], &[], 120, 30);
    session.wait_for("Transcribed");
    session.press("L");
    for shown in [
        "○ 2022-05-06   Cy Example     Quiet edit",
        "● 2022-05-06   Cy Example     Indent",
        "Rename",
        "1 entry, 4 commits",
    ] {
        session.wait_for(shown);
    }
    session.press("\r");
    session.wait_for("of 2022-05-06: Copy");
    assert!(!session.screen().contents().contains("Start"));
}

#[test]
fn an_edit_appears_is_read_and_blamed_and_goes_when_it_is_committed() {
    let edition = Edition::in_git(&[("a.xml", &tei(&change("2021", "#ae", "Transcribed")))]);
    edition.replace("a.xml", "Dear Bo", "Dear Bo, the seed has come");
    edition.replace(
        "a.xml",
        "<revisionDesc>\n",
        &format!("<revisionDesc>\n{}", change("2022", "#ae", "Read on")),
    );
    edition.commit("Second sitting");
    let mut session = Session::start(&edition.path(""), &[], &[], 80, 24);
    session.wait_for("Dear Bo{+, the seed has come+}");

    edition.replace("a.xml", "seed", "silk");
    session.wait_for("no entry yet");
    for (keys, shown) in
        [("gD", "[-seed-]{+silk+}"), ("[", "Second sitting"), ("B", "not committed")]
    {
        session.press(keys);
        session.wait_for(shown);
    }
    session.press("\x1b");
    session.wait_for("Second sitting");
    session.press("\r");
    session.wait_for("no entry yet");
    edition.commit("Correct a word");
    session.press("C");
    session.wait_for("Correct a word");
}

#[test]
fn a_file_of_an_inner_repository_is_not_shown_as_new() {
    let edition = Edition::in_git(&[("notes.txt", "No TEI")]);
    edition.write("inner/a.xml", &tei(&change("2021", "#ae", "Transcribed")));
    edition.git(&["init", "--quiet", "inner"]);
    let mut session = Session::start(&edition.path(""), &[], &[], 120, 24);
    session.wait_for("This file is in a submodule or another repository");
}

#[test]
fn f_asks_about_each_clash_and_shows_the_result_by_words() {
    let letter = |text: &str| document("", &change("2021", "Ada", "Transcribed"), text);
    let edition = Edition::in_git(&[("a.xml", &letter("On Monday came nine casks of oil."))]);
    edition.git(&["switch", "--quiet", "--create", "bo"]);
    edition.write("a.xml", &letter("On Tuesday came six casks of wine."));
    edition.commit("Correct");
    edition.git(&["switch", "--quiet", "main"]);
    edition.write("a.xml", &letter("On Friday came ten casks of oil."));
    edition.commit("Correct");
    edition.try_git(&["merge", "bo"]);

    let mut session = browse(&edition, "");
    for (key, shown) in [
        ("", "in conflict"),
        ("g", "Press f to settle"),
        ("f", "On {+Tuesday+} came"),
        ("2", "came {+six+} casks"),
        ("1", "On [-Friday-]{+Tuesday+} came ten casks of [-oil-]{+wine+}."),
        ("\r", "Settled 1 file."),
    ] {
        session.press(key);
        session.wait_for(shown);
    }
    assert_eq!(edition.read("a.xml"), letter("On Tuesday came ten casks of wine."));
}

#[test]
fn the_changes_of_one_person_say_what_stands_under_another_name() {
    let edition = Edition::in_git(&[("a.xml", &tei(&change("2021", "BF", "Transcribed")))]);
    for (word, logged) in [("Cy", "Checked"), ("Di", "Corrected"), ("Ed", "Proofread")] {
        edition.replace("a.xml", "Dear", &format!("Dear {word},"));
        edition.replace(
            "a.xml",
            "<revisionDesc>",
            &format!("<revisionDesc>{}", change("2022", "BF", logged)),
        );
        edition.git(&[
            "commit",
            "--all",
            "--message",
            logged,
            "--author",
            "Bo Fenn <bo@example.org>",
        ]);
    }
    let mut session = Session::start(&edition.path(""), &["--who", "BF"], &[], 120, 24);
    session.wait_for("Transcribed");
    session.press("5");
    session.wait_for("3 commits under the name Bo Fenn");
}

#[test]
fn five_leads_back_to_a_comparison_that_needs_no_git() {
    let text = tei(&change("2021", "#ae", "Transcribed"));
    let edition = Edition::new(&[("old/a.xml", &text), ("new/a.xml", &text.replace("Bo", "Cy"))]);
    let mut session = Session::start(&edition.path(""), &["new", "--against", "old"], &[], 80, 24);
    for (key, shown) in [("", "1 file changed"), ("1", "Transcribed"), ("5", "1 file changed")] {
        session.press(key);
        session.wait_for(shown);
    }
}
