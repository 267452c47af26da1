//! What cannot be read is never passed off as a version, or as "no edit".

use std::fs;

use crate::edition::{Edition, change, tei};

/// Two files, each edited in a commit of its own, and then `a.xml` once more.
fn edited() -> Edition {
    let first = tei(&change("2020", "#ae", "Begun"));
    let edition = Edition::started(&[("a.xml", &first), ("b.xml", &first.replace("Bo", "Di"))]);
    edition.edit_as("a.xml", "Bo Example", "2021-04-01", "First");
    edition.edit_as("b.xml", "Bo Example", "2021-05-01", "Second");
    edition.edit_as("a.xml", "Bo Example", "2021-06-01", "Third");
    edition
}

impl Edition {
    /// Takes an object out of the repository, and returns its path and its bytes.
    pub(super) fn lose(&self, revision: &str) -> (std::path::PathBuf, Vec<u8>) {
        let id = self.git(&["rev-parse", revision]);
        let (folder, name) = id.trim().split_at(2);
        let path = self.path(&format!(".git/objects/{folder}/{name}"));
        let bytes = fs::read(&path).unwrap();
        fs::remove_file(&path).unwrap();
        (path, bytes)
    }
}

#[test]
fn a_missing_or_damaged_version_costs_only_the_rows_that_need_it() {
    for is_cut_short in [false, true] {
        let edition = edited();
        let (path, bytes) = edition.lose("HEAD^:a.xml");
        if is_cut_short {
            fs::write(path, &bytes[..bytes.len() - 20]).unwrap();
        }
        let run = edition.run("list --commits --since 2021-04 --kind commit --format jsonl");
        assert_eq!(
            run.fields(&["text", "effect"]),
            ["Third null", "Second unlogged", "First null"]
        );
        assert!(run.status == 1 && run.err.contains("For 2 rows"), "{run:?}");
        let blame = edition.run("blame a.xml --summary");
        assert!(blame.status == 1 && blame.err.contains("git fsck"), "{blame:?}");
        assert_eq!(edition.run("diff --commit HEAD").status, 1);
    }
}

#[test]
fn a_file_does_not_pass_for_new_if_the_one_that_went_cannot_be_read() {
    let edition = edited();
    edition.rename("b.xml", "c.xml");
    edition.edit_as("c.xml", "Cy Example", "2021-07-01", "Renamed");
    edition.lose("HEAD^:b.xml");
    let run = edition.run("list c.xml --commits --kind commit --format jsonl");
    assert_eq!((run.fields(&["text", "effect"]), run.status), (vec!["Renamed null".into()], 1));
    assert!(!edition.run("blame c.xml --summary").out.contains("Cy Example"));
}

#[test]
fn a_missing_folder_costs_only_the_commits_beside_it() {
    let edition = edited();
    edition.lose("HEAD^^^{tree}");
    let run = edition.run("list --commits --kind commit --format jsonl");
    assert_eq!(
        run.fields(&["file", "text"]),
        ["a.xml Third", "a.xml Transcribed", "b.xml Transcribed"]
    );
    assert!(run.status == 1 && run.err.contains("Left out 2 commits"), "{run:?}");
}

#[test]
fn a_version_in_lfs_is_read_from_its_store_or_said_to_be_lacking() {
    let (text, hash) = (tei(&change("2020", "#ae", "Begun")), "ab".repeat(32));
    let pointer = format!(
        "version https://git-lfs.github.com/spec/v1\noid sha256:{hash}\nsize {}\n",
        text.len()
    );
    let edition = Edition::started(&[("a.xml", &pointer)]);
    edition.write("a.xml", &text.replace("Bo", "Di"));
    let run = edition.run("diff a.xml");
    assert!(run.status == 1 && run.err.contains("git lfs fetch"), "{run:?}");
    edition.write(&format!(".git/lfs/objects/ab/ab/{hash}"), &text);
    assert_eq!(edition.run("diff a.xml --format jsonl").fields(&["old", "new"]), ["Bo Di"]);
}

#[cfg(unix)]
#[test]
fn a_git_that_fails_is_never_taken_at_its_word() {
    use std::os::unix::fs::PermissionsExt;

    let edition = edited();
    let real = which::which("git").unwrap();
    for command in ["log", "diff-tree", "ls-tree", "cat-file", "check-attr"] {
        let script = format!(
            "#!/bin/sh\n'{}' \"$@\" || exit\ncase \" $* \" in *' {command} '*) echo 'out of memory' >&2; exit 128;; esac\n",
            real.display()
        );
        edition.write(".git/bin/git", &script);
        fs::set_permissions(edition.path(".git/bin/git"), fs::Permissions::from_mode(0o755))
            .unwrap();
        for arguments in ["list --unlogged", "blame a.xml"] {
            let mut teilog = edition.command(arguments);
            crate::edition::Run::of(teilog.env("PATH", edition.path(".git/bin")))
                .assert_refused("out of memory");
        }
    }
}
