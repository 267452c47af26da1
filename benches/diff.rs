//! `teilog diff` beside git's diff by words, on real edits from the history of each repository:
//!
//!     cargo bench --bench diff -- REPOSITORY…
//!
//! If `COMMIT` is set in the environment, that whole commit is timed too. With no repository,
//! it shows whether time and memory grow in proportion to a generated file.
//! That needs GNU time.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const TEILOG: [&str; 5] = [env!("CARGO_BIN_EXE_teilog"), "diff", "new.xml", "--against", "old.xml"];
const GIT: [&str; 6] = ["git", "diff", "--no-index", "--word-diff", "old.xml", "new.xml"];

const EDITS: usize = 100;
const ROUNDS: usize = 5;

fn main() -> Outcome {
    let work = tempfile::tempdir()?;
    let repositories: Vec<_> = std::env::args().skip(1).filter(|it| it != "--bench").collect();
    if repositories.is_empty() {
        return measure_shapes(work.path());
    }
    for repository in &repositories {
        measure_edits(repository, work.path())?;
        if let Ok(commit) = std::env::var("COMMIT") {
            measure_commit(Path::new(repository), &commit)?;
        }
    }
    Ok(())
}

fn measure_commit(repository: &Path, commit: &str) -> Outcome {
    let own = [env!("CARGO_BIN_EXE_teilog"), "diff", "--commit", commit];
    let peer = ["git", "show", "--word-diff", commit];
    let [time, git] = median_seconds([(&own, repository), (&peer, repository)])?;
    println!("commit {commit}: {time:.2} s, {:.2} times git ({git:.2} s)", time / git);
    Ok(())
}

fn measure_edits(repository: &str, work: &Path) -> Outcome {
    let edits = edits_in(repository)?;
    let (mut own, mut peer, mut bytes) = (0.0, 0.0, 0);
    for blobs in &edits {
        for (name, blob) in ["old.xml", "new.xml"].into_iter().zip(blobs) {
            let version = git(repository, &["cat-file", "blob", blob])?;
            bytes += version.len();
            fs::write(work.join(name), version)?;
        }
        let [by_teilog, by_git] = median_seconds([(&TEILOG, work), (&GIT, work)])?;
        own += by_teilog;
        peer += by_git;
    }
    let count = edits.len().max(1);
    let [own_ms, peer_ms] = [own, peer].map(|seconds| seconds * 1e3 / count as f64);
    println!(
        "{repository}: {} edits to files of {} KB, {own_ms:.1} ms each, {:.2} times git ({peer_ms:.1} ms)",
        edits.len(),
        bytes / count / 2000,
        own / peer
    );
    Ok(())
}

/// The blobs before and after the first edited file of some commits, evenly spread over the history.
fn edits_in(repository: &str) -> Outcome<Vec<[String; 2]>> {
    let arguments = "log --raw --no-abbrev --no-renames --diff-filter=M --format=%x01 -- *.xml";
    let log = git(repository, &arguments.split(' ').collect::<Vec<_>>())?;
    let first_edit = |commit: &str| {
        let mut blobs = commit.split_whitespace().skip(2);
        Some([blobs.next()?.to_owned(), blobs.next()?.to_owned()])
    };
    let all: Vec<_> = String::from_utf8_lossy(&log).split('\x01').filter_map(first_edit).collect();
    let step = (all.len() / EDITS).max(1);
    Ok(all.into_iter().step_by(step).take(EDITS).collect())
}

fn git(repository: &str, arguments: &[&str]) -> Outcome<Vec<u8>> {
    let output = Command::new("git").args(["-C", repository]).args(arguments).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(output.stdout)
}

/// Makes the old and the new text from a number of words.
type Shape = fn(usize) -> [String; 2];

const SHAPES: [(&str, Shape); 6] = [
    ("one word changed", one_word_changed),
    ("all words different", |count| {
        ["a", "b"].map(|start| paragraphs((0..count).map(|n| format!("{start}{n}"))).concat())
    }),
    ("all lines alike", |count| {
        let (line, edited) =
            ("<l>the same five words again</l>\n", "<l>the same six words again</l>\n");
        let new = (0..count / 5).map(|n| if n % 100 == 0 { edited } else { line });
        [line.repeat(count / 5), new.collect()]
    }),
    ("paragraphs reversed", |count| {
        let old = paragraphs((0..count).map(word));
        [old.concat(), old.into_iter().rev().collect()]
    }),
    ("every tenth word tagged", |count| {
        let tagged = |n| if n % 10 == 0 { format!("<name>{}</name>", word(n)) } else { word(n) };
        [paragraphs((0..count).map(word)).concat(), paragraphs((0..count).map(tagged)).concat()]
    }),
    ("one paragraph", |count| {
        let edited = |n| if n % 100 == 0 { format!("new{n}") } else { word(n) };
        let words: [Vec<_>; 2] = [(0..count).map(word).collect(), (0..count).map(edited).collect()];
        words.map(|words| format!("<p>{}</p>", words.join(" ")))
    }),
];

fn one_word_changed(count: usize) -> [String; 2] {
    let edited = |n| if n == count / 2 { "new".to_owned() } else { word(n) };
    [paragraphs((0..count).map(word)).concat(), paragraphs((0..count).map(edited)).concat()]
}

/// One of 20,000 words, as if by chance.
fn word(number: usize) -> String {
    let scatter = |n: u64| (n ^ (n >> 29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    format!("w{}", (scatter(scatter(number as u64)) >> 32) % 20_000)
}

fn paragraphs(words: impl Iterator<Item = String>) -> Vec<String> {
    Vec::from_iter(words).chunks(50).map(|words| format!("<p>{}</p>\n", words.join(" "))).collect()
}

fn measure_shapes(work: &Path) -> Outcome {
    println!("100,000 words and a million:");
    let (small, large) = (work.join("small"), work.join("large"));
    for (name, shape) in SHAPES {
        write_versions(&small, shape(100_000))?;
        write_versions(&large, shape(1_000_000))?;
        let [time, tenfold_time] = median_seconds([(&TEILOG, &small), (&TEILOG, &large)])?;
        let (memory, tenfold_memory) = (peak_megabytes(&small)?, peak_megabytes(&large)?);
        println!(
            "{name}: {:.0} and {:.0} ms, {:.1} times; {memory:.0} and {tenfold_memory:.0} MB, {:.1} times",
            time * 1e3,
            tenfold_time * 1e3,
            tenfold_time / time,
            tenfold_memory / memory
        );
    }
    write_versions(&large, one_word_changed(7_600_000))?;
    let [time, git] = median_seconds([(&TEILOG, &large), (&GIT, &large)])?;
    println!(
        "one word changed in {} MB: {time:.2} s, {:.1} times git; {:.0} MB",
        fs::metadata(large.join("new.xml"))?.len() / 1_000_000,
        time / git,
        peak_megabytes(&large)?
    );
    Ok(())
}

fn write_versions(folder: &Path, bodies: [String; 2]) -> Outcome {
    fs::create_dir_all(folder)?;
    for (name, body) in ["old.xml", "new.xml"].into_iter().zip(bodies) {
        let start = "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\"><teiHeader/><text><body>";
        fs::write(folder.join(name), format!("{start}\n{body}</body></text></TEI>\n"))?;
    }
    Ok(())
}

/// Each is a command and the folder to run it in. They take turns, so that a slow spell hits all.
fn median_seconds<const N: usize>(commands: [(&[&str], &Path); N]) -> Outcome<[f64; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..ROUNDS {
        for ((command, folder), times) in commands.iter().zip(&mut times) {
            let start = Instant::now();
            run(command, folder)?;
            times.push(start.elapsed().as_secs_f64());
        }
    }
    Ok(times.map(|mut times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1))
}

fn peak_megabytes(folder: &Path) -> Outcome<f64> {
    run(&[["time", "-f", "%M", "-o", "peak"], TEILOG].concat(), folder)?;
    Ok(fs::read_to_string(folder.join("peak"))?.trim().parse::<f64>()? * 1024.0 / 1e6)
}

fn run(words: &[&str], folder: &Path) -> Outcome {
    let (program, arguments) = words.split_first().ok_or("no command")?;
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null());
    // git exits with 1 if the files differ, and teilog if a version is empty.
    match command.status().map_err(|error| format!("{program}: {error}"))?.code() {
        Some(0 | 1) => Ok(()),
        _ => Err(format!("{words:?} failed").into()),
    }
}
