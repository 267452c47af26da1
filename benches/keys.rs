//! The time from a key to its frame, through the browser's real update and draw steps:
//!
//!     cargo bench --bench keys              1,000,000 generated entries whose texts all differ
//!     cargo bench --bench keys -- FOLDER    any corpus; in a git repository, also revisions and commits

use std::fmt::Write;
use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, io};

use teilog::internal::Driver;

/// Each kind of work, and keys that do it and then leave things as they were.
const WORK: [(&str, &str); 6] = [
    ("move", "j j j PageDown PageDown k End k PageUp n n N Home"),
    ("sort", "s r s r s r s r s r s r"),
    ("filter", "c Down Enter t Enter d Down Enter Esc p Esc d 2 0 2 1 Enter Esc"),
    ("search", "/ b i b l o g r a p h y Space r e v Backspace Backspace Esc / e d i t Esc"),
    ("switch tab", "2 3 4 1 3 2 1 4 1"),
    ("other tabs", "2 s s Enter Esc 3 s s s s s s s End Enter Esc Home 4 s s s s Enter Esc 1"),
];

const ROUNDS: usize = 20;

fn main() -> io::Result<()> {
    let generated = tempfile::tempdir()?;
    let folder = match std::env::args().skip(1).find(|argument| argument != "--bench") {
        Some(folder) => folder.into(),
        None => generate(generated.path()).map(|()| generated.path().to_owned())?,
    };
    let start = Instant::now();
    let mut driver = Driver::open(&folder, 160, 50)?;
    println!("{} entries, ready in {:.1?}", driver.entries(), start.elapsed());
    println!("{:<12}{:>10}{:>10}{:>10}", "ms", "median", "99th", "worst");
    let (mut all, mut behind) = (Vec::new(), Vec::new());
    for (name, keys) in WORK {
        let mut times = Vec::new();
        for key in keys.split(' ').cycle().take(ROUNDS * keys.split(' ').count()) {
            times.push(timed(|| driver.press(key)));
            let start = Instant::now();
            if let Some(show) = driver.run_search() {
                behind.push(start.elapsed());
                // Showing what was found holds up the keys just as a key does.
                times.push(timed(|| show(&mut driver)));
            }
        }
        all.extend(&times);
        report(name, times);
    }
    report("all", all);
    if !behind.is_empty() {
        report("(behind)", behind);
    }
    if folder.ancestors().any(|outer| outer.join(".git").exists()) {
        revisions(&folder)?;
    }
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("peak memory: {}", peak.trim());
    }
    Ok(())
}

/// How long it takes until a selected row's changes are shown, and until commits are.
fn revisions(folder: &Path) -> io::Result<()> {
    const ROWS: usize = 200;
    let mut driver = Driver::open(folder, 160, 50)?;
    driver.finish_jobs();
    let mut times = Vec::new();
    for row in 0..ROWS {
        driver.press(if row % 10 == 9 { "PageDown" } else { "Down" });
        times.extend(driver.finish_jobs().last().map(|&(came, shown)| came + shown));
    }
    times.sort();
    let ninth = times.get(times.len() * 9 / 10).copied().unwrap_or_default();
    println!("the changes of {} rows: nine in ten within {ninth:.0?}", times.len());
    report("(changes)", times);

    let mut driver = Driver::open(folder, 160, 50)?;
    // The driver does one job after the other, so those that start with the browser go first.
    driver.finish_jobs();
    driver.press("C");
    let answers = driver.finish_jobs();
    let longest = answers.iter().map(|&(_, shown)| shown).max().unwrap_or_default();
    let all = answers.last().map(|&(came, _)| came).unwrap_or_default();
    let first = answers.first().map(|&(came, shown)| came + shown).unwrap_or_default();
    println!("commits: those on the screen in {first:.1?}, and all in {all:.1?}");
    println!("  no step held up the keys for over {longest:.1?}");
    Ok(())
}

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn report(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |percent: usize| {
        times.get((times.len() - 1) * percent / 100).map_or(0.0, |time| time.as_secs_f64() * 1e3)
    };
    println!("{name:<12}{:>10.1}{:>10.1}{:>10.1}", at(50), at(99), at(100));
}

/// 20,000 invented files of 50 entries, by 40 people over 20 years. One entry in 500 is faulty.
fn generate(folder: &Path) -> io::Result<()> {
    const WORDS: &str = "added revised checked corrected encoded the bibliography apparatus translation notes of folio \
                         names places dates against facsimile edition margin after autopsy and tagged proofread";
    let words: Vec<_> = WORDS.split(' ').collect();
    let mut seed = 1_u64;
    let mut random = |below: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % below
    };
    for file in 0..20_000 {
        let team =
            [random(40), random(40), random(40)].map(|person| format!("Person {person} Example"));
        let mut xml = format!(
            "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\"><teiHeader><fileDesc><titleStmt><title>Item {}</title>\n",
            random(99_999)
        );
        team.iter()
            .enumerate()
            .for_each(|(id, name)| _ = writeln!(xml, "<editor xml:id=\"p{id}\">{name}</editor>"));
        _ = writeln!(
            xml,
            "</titleStmt></fileDesc><revisionDesc status=\"{}\">",
            if file % 3 == 0 { "published" } else { "draft" }
        );
        let mut month = 2025 * 12 - random(40);
        for entry in 0..50 {
            month -= 1 + random(4);
            let who = if random(500) == 0 { 9 } else { random(3) };
            let text: Vec<_> = (0..4 + random(6))
                .filter_map(|_| words.get(random(words.len())).copied())
                .collect();
            let (year, month, day, text) =
                (month / 12, month % 12 + 1, 1 + random(28), text.join(" "));
            _ = writeln!(
                xml,
                "<change when=\"{year}-{month:02}-{day:02}\" who=\"#p{who}\">{text} {file}.{entry}</change>"
            );
        }
        fs::write(
            folder.join(format!("item-{file:05}.xml")),
            xml + "</revisionDesc></teiHeader></TEI>\n",
        )?;
    }
    Ok(())
}
