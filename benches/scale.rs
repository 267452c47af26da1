//! Whether `teilog check` takes time in proportion to the size of one generated file:
//!
//!     cargo bench --bench scale

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{fs, io};

fn main() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("large.xml");
    let shapes: [(&str, &dyn Fn(usize) -> String); 3] = [
        ("a text of 10 and 100 MB", &|scale| long_text(scale * 10_000_000)),
        ("the same on one line", &|scale| long_text(scale * 10_000_000).replace('\n', " ")),
        ("a shuffled list of 10,000 and 100,000 entries", &|scale| shuffled_list(scale * 10_000)),
    ];
    for (name, make) in shapes {
        let time = |scale| fs::write(&path, make(scale)).and_then(|()| median_seconds(&path));
        let (small, large) = (time(1)?, time(10)?);
        println!(
            "{name}: {:.0} and {:.0} ms, {:.1} times",
            small * 1e3,
            large * 1e3,
            large / small
        );
    }
    Ok(())
}

fn median_seconds(path: &Path) -> io::Result<f64> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_teilog"));
    command.args(["check", "--format", "concise"]).arg(path).stdout(Stdio::null());
    let run = |_| {
        let start = Instant::now();
        if command.status()?.success() {
            Ok(start.elapsed().as_secs_f64())
        } else {
            Err(io::Error::other("the check failed"))
        }
    };
    let mut times = (0..7).map(run).collect::<io::Result<Vec<_>>>()?;
    Ok(*times.select_nth_unstable_by(3, f64::total_cmp).1)
}

fn document(changes: &str, body: &str) -> String {
    format!(
        "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\"><teiHeader><editor xml:id=\"ae\">Ada Example</editor>\n\
         <revisionDesc>\n{changes}</revisionDesc></teiHeader><text><body>\n{body}</body></text></TEI>"
    )
}

/// Every paragraph has an id and a link, so each needs its line and column worked out.
fn long_text(bytes: usize) -> String {
    let paragraph = |n| {
        format!(
            "<p xml:id=\"p{n:08}\" change=\"#c\">Così è <hi>scritto</hi> nella lettera, e più non dico di ciò.</p>\n"
        )
    };
    let body: String = (0..bytes / paragraph(0).len()).map(paragraph).collect();
    document("<change xml:id=\"c\" when=\"2021\" who=\"#ae\">Transcribed</change>\n", &body)
}

fn shuffled_list(entries: usize) -> String {
    let entry = |n: usize| {
        let day = (n.wrapping_mul(2_654_435_761) >> 7) % (60 * 336);
        let (year, month, day) = (1960 + day / 336, day / 28 % 12 + 1, day % 28 + 1);
        format!("<change when=\"{year}-{month:02}-{day:02}\" who=\"#ae\">Step {n}</change>\n")
    };
    document(&(0..entries).map(entry).collect::<String>(), "")
}
