//! The programs that teilog starts: git, and the pager.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::session::Session;
use crate::edition::{Edition, change, tei};

const COMPARE: [&str; 4] = ["diff", "a.xml", "--against", "old.xml"];

fn two_versions() -> Edition {
    let old = tei(&change("2021", "#ae", "Transcribed"));
    Edition::new(&[("old.xml", &old), ("a.xml", &old.replace("Bo", "Cy"))])
}

#[test]
fn outside_a_repository_git_is_run_only_for_the_name_in_an_entry() {
    let edition = two_versions();
    let mark = edition.path("git was run");
    edition.write("bin/git", &format!("#!/bin/sh\n: > '{}'\necho Di Pattern", mark.display()));
    fs::set_permissions(edition.path("bin/git"), fs::Permissions::from_mode(0o755)).unwrap();
    let bin = edition.path("bin");
    let start = |arguments: &[&str]| {
        Session::start(&edition.path(""), arguments, &[("PATH", bin.to_str().unwrap())], 80, 24)
    };
    for arguments in
        [&COMPARE[..], &["diff"], &["blame", "a.xml"], &["list", "--commits"], &["check"]]
    {
        start(arguments).finish();
    }
    let mut browser = start(&["a.xml"]);
    browser.wait_for("Transcribed");
    assert!(!mark.exists());
    browser.press("a");
    browser.wait_for("Di Pattern");
}

#[test]
fn a_pager_is_run_by_the_shell() {
    let edition = two_versions();
    let pager = "WORD=Di; sed \"s/Cy/$WORD/\"|tr a-z A-Z";
    let variables = [("GIT_PAGER", pager), ("NO_COLOR", "1")];
    let mut session = Session::start(&edition.path(""), &COMPARE, &variables, 80, 24);
    session.wait_for("{+DI+}");
    assert!(session.finish().success());
}

#[test]
fn after_ctrl_c_the_pager_is_waited_for() {
    let edition = two_versions();
    let pager = "trap '' INT; cat; echo Paging; read key < /dev/tty; echo \"Left with $key\"";
    let mut session = Session::start(&edition.path(""), &COMPARE, &[("GIT_PAGER", pager)], 80, 24);
    session.wait_for("Paging");
    session.press("\u{3}");
    session.wait_for("^C");
    session.press("q\n");
    session.wait_for("Left with q");
    assert_eq!(session.finish().exit_code(), 130);
}
