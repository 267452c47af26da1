//! teilog against xmllint, xmlstarlet and ripgrep, on any corpus, in one run:
//!
//!     cargo bench --bench peers -- FOLDER
//!
//! It needs those three, hyperfine, GNU time and a Unix shell.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The peers get as many cores as teilog, and the files in four portions for each.
const EACH_FILE: &str = r#"xargs -0 -P"$CORES" -n "$(cat "$WORK/portion")" < "$WORK/files""#;

const XMLSTARLET: &str = "xmlstarlet sel -N t=http://www.tei-c.org/ns/1.0 -T -t -m //t:change \
                          -v @when -o ' ' -v @who -o ' ' -v 'normalize-space()' -n";

fn main() -> Outcome {
    let Some(corpus) = std::env::args().skip(1).find(|argument| argument != "--bench") else {
        println!("usage: cargo bench --bench peers -- FOLDER");
        return Ok(());
    };
    let work = tempfile::tempdir()?;
    let bench = Bench { corpus: Path::new(&corpus), work: work.path() };
    bench.shell(r#"find "$CORPUS" -type f -iname '*.xml' -print0 > "$WORK/files""#)?;
    bench.shell(
        r#"echo $(($(tr -dc '\0' < "$WORK/files" | wc -c) / (4 * CORES) + 1)) > "$WORK/portion""#,
    )?;
    bench.shell(r#"mkdir "$WORK/ten" && for n in 0 1 2 3 4 5 6 7 8 9; do cp -R "$CORPUS" "$WORK/ten/$n"; done && sync"#)?;

    let ripgrep = r#"rg -c '<change' "$CORPUS""#;
    let jobs = [
        ("check --format concise", "xmllint --noout", "xmllint --noout"),
        ("list --format jsonl", "xmlstarlet sel", XMLSTARLET),
    ];
    for (arguments, peer_name, peer) in jobs {
        let on = |folder: &str| format!(r#""$TEILOG" {arguments} "{folder}""#);
        let (one, ten) = (on("$CORPUS"), on("$WORK/ten"));
        let [own, peer, bytes, tenfold] =
            bench.medians([&one, &format!("{EACH_FILE} {peer}"), ripgrep, &ten])?;
        let (memory, tenfold_memory) = (bench.peak_megabytes(&one)?, bench.peak_megabytes(&ten)?);
        println!("teilog {arguments}: {:.0} ms, {memory:.0} MB", own * 1e3);
        println!("  {:.2} of {peer_name} ({:.0} ms)", own / peer, peer * 1e3);
        println!("  {:.1} times rg -c ({:.0} ms)", own / bytes, bytes * 1e3);
        println!(
            "  ten copies: {:.1} times the time, {:.1} times the memory",
            tenfold / own,
            tenfold_memory / memory
        );
    }
    Ok(())
}

struct Bench<'a> {
    corpus: &'a Path,
    work: &'a Path,
}

impl Bench<'_> {
    /// Paths reach the shell as variables, so that none needs quoting.
    fn run(&self, program: &str, arguments: &[&str]) -> Outcome {
        let cores = std::thread::available_parallelism()?.to_string();
        let mut command = Command::new(program);
        command.args(arguments).env("TEILOG", env!("CARGO_BIN_EXE_teilog")).env("CORES", cores);
        let output = command.env("CORPUS", self.corpus).env("WORK", self.work).output();
        match output.map_err(|error| format!("{program}: {error}"))? {
            output if output.status.success() => Ok(()),
            output => {
                Err(format!("{arguments:?}: {}", String::from_utf8_lossy(&output.stderr)).into())
            }
        }
    }

    fn shell(&self, script: &str) -> Outcome {
        self.run("sh", &["-c", script])
    }

    /// The median seconds of each command. They take turns, so that a slow spell hits them all.
    fn medians<const N: usize>(&self, commands: [&str; N]) -> Outcome<[f64; N]> {
        const ROUNDS: usize = 11;
        // Findings and broken files make these commands exit with 1 or 123; a missing tool does not.
        let commands =
            commands.map(|command| format!("{command}; case $? in 0|1|123) ;; *) exit 1;; esac"));
        let results = self.work.join("results.json").to_string_lossy().into_owned();
        let options = ["--runs", "1", "--output", "pipe", "--export-json", &results];
        let arguments: Vec<&str> =
            options.into_iter().chain(commands.iter().map(String::as_str)).collect();
        let mut times = [const { Vec::new() }; N];
        for _ in 0..ROUNDS {
            self.run("hyperfine", &arguments)?;
            let results: serde_json::Value = serde_json::from_slice(&fs::read(&results)?)?;
            for (at, times) in times.iter_mut().enumerate() {
                times.push(
                    results
                        .pointer(&format!("/results/{at}/median"))
                        .and_then(|time| time.as_f64())
                        .ok_or("no time")?,
                );
            }
        }
        Ok(times.map(|mut times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1))
    }

    fn peak_megabytes(&self, command: &str) -> Outcome<f64> {
        self.shell(&format!(
            r#"env time -q -f %M -o "$WORK/peak" {command} > /dev/null; test $? -le 1"#
        ))?;
        Ok(fs::read_to_string(self.work.join("peak"))?.trim().parse::<f64>()? * 1024.0 / 1e6)
    }
}
