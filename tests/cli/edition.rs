//! A temporary folder of TEI files, and the program run in it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// A document in which `#ae` is Ada Example. `changes` start on line 3.
pub fn tei(changes: &str) -> String {
    document("<editor xml:id='ae'>Ada Example</editor>", changes, "Dear Bo")
}

pub fn document(header: &str, changes: &str, text: &str) -> String {
    format!(
        "<TEI xmlns='http://www.tei-c.org/ns/1.0' xmlns:xi='http://www.w3.org/2001/XInclude'>\n\
         <teiHeader>{header}<revisionDesc>\n{changes}\n</revisionDesc></teiHeader>\n\
         <text><body><p>{text}</p></body></text></TEI>\n"
    )
}

pub fn change(when: &str, who: &str, text: &str) -> String {
    format!("<change when='{when}' who='{who}'>{text}</change>\n")
}

pub struct Edition(TempDir);

/// What a run of the program came to.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Edition {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let edition = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| edition.write(name, text));
        edition
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn replace(&self, name: &str, old: &str, new: &str) {
        assert!(self.read(name).contains(old), "no {old:?} in {name}");
        self.write(name, &self.read(name).replace(old, new));
    }

    /// A program that is cut off from the settings of whoever runs the tests.
    fn isolated(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("GIT_CONFIG_NOSYSTEM", "1");
        command.env("GIT_CONFIG_GLOBAL", self.path(".no-settings"));
        command.env("XDG_STATE_HOME", self.path(".state"));
        command.env("GIT_CEILING_DIRECTORIES", self.0.path().parent().unwrap());
        for name in [
            "COLUMNS",
            "CLICOLOR_FORCE",
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_INDEX_FILE",
            "TEILOG_WHO",
            "PRE_COMMIT_FROM_REF",
            "PRE_COMMIT_TO_REF",
            "PRE_COMMIT_REMOTE_NAME",
            "PRE_COMMIT_CHECKOUT_TYPE",
        ] {
            command.env_remove(name);
        }
        command
    }

    /// `arguments` are parted by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.isolated(env!("CARGO_BIN_EXE_teilog"));
        command.args(arguments.split_whitespace());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    pub fn git_command(&self, arguments: &[&str]) -> Command {
        let mut git = self.isolated("git");
        git.args(["-c", "user.name=Cy Example", "-c", "user.email=cy@example.org"]);
        git.env("GIT_AUTHOR_DATE", "2022-05-06T12:00:00Z").args(arguments);
        git
    }

    pub fn try_git(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.git_command(arguments))
    }

    #[track_caller]
    pub fn git(&self, arguments: &[&str]) -> String {
        let run = self.try_git(arguments);
        assert_eq!(run.status, 0, "{run:?}");
        run.out
    }

    pub fn commit(&self, subject: &str) {
        self.git(&["add", "--all"]);
        self.git(&["commit", "--quiet", "--message", subject]);
    }

    /// A commit that was both written and made at `time`.
    pub fn commit_at(&self, time: &str) {
        self.git(&["add", "--all"]);
        let mut git = self.git_command(&["commit", "--message", "Edit"]);
        git.env("GIT_AUTHOR_DATE", time).env("GIT_COMMITTER_DATE", time);
        assert_eq!(Run::of(&mut git).status, 0);
    }

    /// A repository whose branch `main` has these files.
    pub fn in_git(files: &[(&str, &str)]) -> Self {
        let edition = Self::new(files);
        edition.git(&["init", "--quiet", "--initial-branch", "main"]);
        edition.commit("Start");
        edition
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let status = output.status.code().unwrap();
        Self { status, out: text(output.stdout), err: text(output.stderr) }
    }

    pub fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Some fields of each JSON line, parted by spaces, with `/` in paths.
    pub fn fields(&self, names: &[&str]) -> Vec<String> {
        let text = |value: &Value| value.as_str().map_or(value.to_string(), str::to_owned);
        let line = |object: &Value| {
            let values: Vec<_> = names.iter().map(|&name| text(&object[name])).collect();
            values.join(" ").replace('\\', "/")
        };
        self.objects().iter().map(line).collect()
    }

    #[track_caller]
    pub fn assert_refused(&self, reason: &str) {
        assert!(self.status == 2 && self.err.contains(reason) && self.out.is_empty(), "{self:?}");
    }
}
