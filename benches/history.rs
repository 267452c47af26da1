//! What reads the past against its peers, in one run:
//!
//!     cargo bench --bench history                         on generated repositories
//!     cargo bench --bench history -- REPOSITORY           on a real one
//!     cargo bench --bench history -- REPOSITORY FOLDER    the shares of blame in a folder of that
//!     cargo bench --bench history -- REPOSITORY FOLDER WORD FILE    find, in that folder and in one file
//!
//! If `COMMIT` is set in the environment, the digest and the revert of that commit are timed in a
//! clone of the REPOSITORY instead. It needs GNU time and a Unix shell.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const LOG: &str = "git log --raw --no-renames --no-merges";

fn main() -> Outcome {
    let work = tempfile::tempdir()?;
    let bench = |repository| Bench { repository, work: work.path() };
    let arguments: Vec<_> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match arguments.as_slice() {
        [] => {
            let [many, sound, malformed] =
                ["many", "sound", "malformed"].map(|name| work.path().join(name));
            bench(&many).import(&generated_commits()?)?;
            bench(&sound).import(&generated_edits("</p>")?)?;
            bench(&malformed).import(&generated_edits("")?)?;
            bench(&many).many_files()?;
            bench(work.path()).malformed_versions()
        }
        [repository] if std::env::var_os("COMMIT").is_some() => {
            bench(Path::new(repository)).output(r#"git clone --quiet . "$WORK/clone""#)?;
            bench(&work.path().join("clone")).digest_and_revert()
        }
        [repository] => {
            let bench = bench(Path::new(repository));
            bench.commits()?;
            bench.period()?;
            bench.single_files()
        }
        [repository, folder, word, file] => bench(Path::new(repository)).find(folder, word, file),
        [repository, folder, ..] => bench(Path::new(repository)).shares(folder),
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
        self.medians_after("true", scripts)
    }

    /// The same, with a `preparation` before each run that is not timed.
    fn medians_after<const N: usize>(
        &self,
        preparation: &str,
        scripts: [&str; N],
    ) -> Outcome<[f64; N]> {
        const ROUNDS: usize = 5;
        let mut times = [const { Vec::new() }; N];
        for _ in 0..ROUNDS {
            for (script, times) in scripts.iter().zip(&mut times) {
                self.output(preparation)?;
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

    /// Makes the repository out of a stream for `git fast-import`.
    fn import(&self, commits: &str) -> Outcome {
        fs::create_dir(self.repository)?;
        fs::write(self.work.join("commits"), commits)?;
        self.output(r#"git init -q -b main && git fast-import --quiet < "$WORK/commits" && git reset -q --hard"#)?;
        Ok(())
    }

    fn malformed_versions(&self) -> Outcome {
        let [malformed, sound] =
            self.medians([r#""$TEILOG" blame malformed/a.xml"#, r#""$TEILOG" blame sound/a.xml"#])?;
        println!("blame over 200 malformed versions: {malformed:.2} s");
        println!("  {:.2} times that over sound ones ({sound:.2} s)", malformed / sound);
        Ok(())
    }

    fn many_files(&self) -> Outcome {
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

    fn commits(&self) -> Outcome {
        let own = r#""$TEILOG" list --commits --format jsonl"#;
        let check = r#""$TEILOG" check --commits"#;
        let [time, checking, git] = self.medians([own, check, LOG])?;
        println!("list --commits: {time:.2} s, {:.0} MB", self.peak_megabytes(own)?);
        println!("  {:.2} times git's log ({git:.2} s)", time / git);
        println!("check --commits: {checking:.2} s, {:.0} MB", self.peak_megabytes(check)?);
        println!("  {:.2} times list --commits", checking / time);
        Ok(())
    }

    /// It alters the files of the repository.
    fn digest_and_revert(&self) -> Outcome {
        let diff = r#""$TEILOG" diff --commit "$COMMIT""#;
        let [digest, summary] = ["--digest", "--summary"].map(|flag| format!("{diff} {flag}"));
        let [time, peer] = self.medians([&digest, &summary])?;
        println!("diff --digest: {time:.2} s, {:.0} MB", self.peak_megabytes(&digest)?);
        println!("  {:.2} times diff --summary ({peer:.2} s)", time / peer);

        let revert = r#""$TEILOG" revert --commit "$COMMIT" --yes"#;
        for (state, name) in [("HEAD", "under all later work"), ("$COMMIT", "right after it")] {
            let reset = format!(r#"git reset --quiet --hard "{state}""#);
            let [time, peer] = self.medians_after(&reset, [revert, diff])?;
            println!("revert, {name}: {time:.2} s");
            println!("  {:.2} times its diff ({peer:.2} s)", time / peer);
        }
        Ok(())
    }

    /// The period is the month of the 200th commit from the newest, and all since.
    fn period(&self) -> Outcome {
        let month = self.output("git log -200 --format=%ad --date=format:%Y-%m | tail -n 1")?;
        let arguments = format!("list --unlogged --since {}", month.trim());
        let [time, plain] =
            self.medians([&format!(r#""$TEILOG" {arguments}"#), r#""$TEILOG" list"#])?;
        println!("{arguments}: {time:.2} s");
        println!("  {:.2} times a plain list ({plain:.2} s)", time / plain);
        Ok(())
    }

    fn shares(&self, folder: &str) -> Outcome {
        let folder = shlex::try_quote(folder)?;
        // Each version once. git is quickest if those of one file come together.
        let ids = r#"awk '$4 !~ /^0+$/ && !seen[$4]++ {print $4}'"#;
        let log = format!("{LOG} --no-abbrev --format= -- {folder}");
        let versions = self.output(&format!(r#"{log} | {ids} | tee "$WORK/by-date""#))?;
        self.output(&format!(r#"{log} | sort -s -k 6 | {ids} > "$WORK/by-file""#))?;
        let own = format!(r#""$TEILOG" blame --summary {folder}"#);
        let [time, by_date, by_file] = self.medians([
            &own,
            r#"git cat-file --batch < "$WORK/by-date""#,
            r#"git cat-file --batch < "$WORK/by-file""#,
        ])?;
        println!("blame --summary {folder}: {time:.1} s, {:.0} MB", self.peak_megabytes(&own)?);
        for (order, git) in [("in the log's order", by_date), ("file by file", by_file)] {
            println!(
                "  {:.2} times git's printing of {} versions {order} ({git:.1} s)",
                time / git,
                versions.lines().count()
            );
        }
        Ok(())
    }

    fn find(&self, folder: &str, word: &str, file: &str) -> Outcome {
        let word = shlex::try_quote(word)?;
        for (path, git_flags) in [(folder, ""), (file, ""), (file, "--follow ")] {
            let path = shlex::try_quote(path)?;
            let own = format!(r#""$TEILOG" find {word} {path}"#);
            let peer = format!("git log {git_flags}-S {word} -- {path}");
            let [time, git] = self.medians([&own, &peer])?;
            println!("find {word} {path}: {time:.2} s, {:.0} MB", self.peak_megabytes(&own)?);
            println!("  {:.2} times {peer} ({git:.2} s)", time / git);
        }
        Ok(())
    }

    /// On the three most edited files.
    fn single_files(&self) -> Outcome {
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
            let own = format!(r#""$TEILOG" list --commits --format jsonl {quoted}"#);
            let [time, git] = self.medians([&own, &format!("git log --follow -- {quoted}")])?;
            println!(
                "  its commits: {:.0} ms, {:.2} times git log --follow",
                time * 1e3,
                time / git
            );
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

/// For `git fast-import`: 200 commits that each put a few words into a text of 10,000, whose last
/// paragraph has this `ending`.
fn generated_edits(ending: &str) -> Outcome<String> {
    let paragraph =
        |number| (0..50).map(|word| format!("w{} ", (number * 50 + word) * 7919 % 3000)).collect();
    let (mut paragraphs, mut stream): (Vec<String>, _) =
        ((0..200).map(paragraph).collect(), String::new());
    for commit in 0..200 {
        if let Some(paragraph) = paragraphs.get_mut(commit * 77 % 200) {
            *paragraph = paragraph.replacen(' ', &format!("x and the word{commit} "), 1);
        }
        let (seconds, text) = (1_200_000_000 + commit * 100_000, paragraphs.join("</p>\n<p>"));
        writeln!(
            stream,
            "commit refs/heads/main\ncommitter Person <p@example.org> {seconds} +0000\ndata 0"
        )?;
        writeln!(stream, "M 100644 inline a.xml\ndata <<END")?;
        writeln!(
            stream,
            "<TEI xmlns='http://www.tei-c.org/ns/1.0'><text><body><p>{text}{ending}</body></text></TEI>\nEND"
        )?;
    }
    Ok(stream)
}
