//! Commits and blame against what git itself needs for them, in one run:
//!
//!     cargo bench --bench history                  commits, on a generated repository
//!     cargo bench --bench history -- REPOSITORY    commits and blame, on a real one
//!
//! It needs GNU time and a Unix shell.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const LOG: &str = "git log --raw -M --no-merges --no-abbrev";

fn main() -> Outcome {
    let work = tempfile::tempdir()?;
    match std::env::args().skip(1).find(|argument| argument != "--bench") {
        Some(repository) => {
            let bench = Bench { repository: Path::new(&repository), work: work.path() };
            bench.commits()?;
            bench.blame()
        }
        None => {
            let repository = work.path().join("generated");
            fs::create_dir(&repository)?;
            Bench { repository: &repository, work: work.path() }.generated()
        }
    }
}

struct Bench<'a> {
    repository: &'a Path,
    work: &'a Path,
}

impl Bench<'_> {
    /// Paths reach the shell as variables, so that none needs quoting.
    fn shell(&self, script: &str) -> Command {
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(self.repository).stderr(Stdio::null());
        command.env("TEILOG", env!("CARGO_BIN_EXE_teilog")).env("WORK", self.work);
        command
    }

    fn output(&self, script: &str) -> Outcome<String> {
        let output = self.shell(script).output()?;
        // teilog exits with 1 if some file is malformed.
        match output.status.code() {
            Some(0 | 1) => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
            _ => Err(format!("{script}: {}", output.status).into()),
        }
    }

    /// The median seconds of each script. They take turns, so that a slow spell hits them all.
    fn medians<const N: usize>(&self, scripts: [&str; N]) -> Outcome<[f64; N]> {
        const ROUNDS: usize = 5;
        let mut times = [const { Vec::new() }; N];
        for _ in 0..ROUNDS {
            for (script, times) in scripts.iter().zip(&mut times) {
                let start = Instant::now();
                self.output(&format!("({script}) > /dev/null"))?;
                times.push(start.elapsed().as_secs_f64());
            }
        }
        Ok(times.map(|mut times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1))
    }

    fn peak_megabytes(&self, script: &str) -> Outcome<f64> {
        self.output(&format!(r#"env time -q -f %M -o "$WORK/peak" {script} > /dev/null"#))?;
        Ok(fs::read_to_string(self.work.join("peak"))?.trim().parse::<f64>()? * 1024.0 / 1e6)
    }

    fn generated(&self) -> Outcome {
        fs::write(self.work.join("commits"), generated_commits()?)?;
        self.output(r#"git init -q -b main && git fast-import --quiet < "$WORK/commits" && git reset -q --hard"#)?;
        let with_commits = r#""$TEILOG" list --commits --by contributor"#;
        let [plain, own, git] =
            self.medians([r#""$TEILOG" list --by contributor"#, with_commits, LOG])?;
        println!(
            "list --commits --by contributor: {own:.2} s, {:.0} MB",
            self.peak_megabytes(with_commits)?
        );
        println!(
            "  adds {:.2} times git's log ({git:.2} s) to a plain list ({plain:.2} s)",
            (own - plain) / git
        );
        Ok(())
    }

    /// Writes the ids of the versions that `script` asks git for to `$WORK/ids`, and counts them.
    fn note_opened_versions(&self, script: &str) -> Outcome<usize> {
        const LISTENER: &str = r#"#!/bin/sh
            case "$*" in
                *cat-file*) tee "$WORK/asked.$$" | "$REAL_GIT" "$@";;
                *) exec "$REAL_GIT" "$@";;
            esac"#;
        fs::write(self.work.join("git"), LISTENER)?;
        self.output(&format!(
            r#"chmod +x "$WORK/git"; REAL_GIT=$(command -v git) PATH="$WORK:$PATH" {script}"#
        ))?;
        let ids = self.output(r#"cat "$WORK"/asked.* | awk '!seen[$0]++' | tee "$WORK/ids""#)?;
        Ok(ids.lines().count())
    }

    fn commits(&self) -> Outcome {
        let own = r#""$TEILOG" list --commits --format jsonl"#;
        let versions = self.note_opened_versions(own)?;
        let [time, git] =
            self.medians([own, &format!(r#"{LOG}; git cat-file --batch < "$WORK/ids""#)])?;
        println!("list --commits: {time:.2} s, {:.0} MB", self.peak_megabytes(own)?);
        println!("  {:.2} times git's log and its {versions} versions ({git:.2} s)", time / git);
        Ok(())
    }

    fn blame(&self) -> Outcome {
        let mut edits = BTreeMap::<&str, usize>::new();
        let names =
            self.output("git -c core.quotePath=false log --no-merges --name-only --format=")?;
        for name in names
            .lines()
            .filter(|name| name.ends_with(".xml") && self.repository.join(name).is_file())
        {
            *edits.entry(name).or_default() += 1;
        }
        let mut files = Vec::from_iter(edits);
        files.sort_by_key(|&(_, edits)| std::cmp::Reverse(edits));
        for (name, edits) in files.into_iter().take(3) {
            let quoted = shlex::try_quote(name)?;
            let own = format!(r#""$TEILOG" blame {quoted} --format jsonl"#);
            let [time, git] = self.medians([&own, &format!("git blame -w -M {quoted}")])?;
            println!(
                "blame {name}, {edits} commits: {:.0} ms, {:.0} MB",
                time * 1e3,
                self.peak_megabytes(&own)?
            );
            println!("  {:.2} times git blame -w -M ({:.0} ms)", time / git, git * 1e3);
        }
        Ok(())
    }
}

/// For `git fast-import`: 4,000 commits by 40 invented people, of which 50 touch all 15,000 files.
fn generated_commits() -> Outcome<String> {
    const FILES: usize = 15_000;
    let mut stream = String::new();
    for commit in 0..4000 {
        let (person, seconds) = (commit * 7 % 40, 1_200_000_000 + commit * 100_000);
        writeln!(
            stream,
            "commit refs/heads/main\ncommitter Person {person} <p@example.org> {seconds} +0000"
        )?;
        writeln!(stream, "data <<END\nSitting {commit} on the catalogue\nEND")?;
        let one = commit * 7919 % FILES;
        for file in if commit % 80 == 0 { 0..FILES } else { one..one + 1 } {
            writeln!(stream, "M 100644 inline {}/{file}.xml\ndata <<END", file / 500)?;
            writeln!(
                stream,
                "<TEI xmlns='http://www.tei-c.org/ns/1.0'><teiHeader><revisionDesc><change when='2008-01-10' who='Ada'>Made record {file}</change></revisionDesc></teiHeader><text><body><p>State {commit}</p></body></text></TEI>\nEND"
            )?;
        }
    }
    Ok(stream)
}
