//! How soon the browser shows its first frame, the whole corpus, and a change on disk. It runs the
//! real program on a Unix pseudo-terminal, and changes only files of its own:
//!
//!     cargo bench --bench start -- FOLDER

#[cfg(test)]
#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/cli/terminal/session.rs"]
mod session;

use std::time::{Duration, Instant};
use std::{fs, io};

use session::Session;

const ROUNDS: usize = 5;

/// Long enough for the orders and the search index to be made behind the screen.
const REST: Duration = Duration::from_secs(2);

fn main() -> io::Result<()> {
    let Some(corpus) = std::env::args().skip(1).find(|argument| argument != "--bench") else {
        println!("usage: cargo bench --bench start -- FOLDER");
        return Ok(());
    };
    let (corpus, own) = (std::path::absolute(corpus)?, tempfile::tempdir()?);
    let write = |name, text| {
        fs::write(
            own.path().join(name),
            format!("<listChange><change>{text}</change></listChange>"),
        )
    };
    let mut times = [const { Vec::<Duration>::new() }; 4];
    for _ in 0..ROUNDS {
        write("a.xml", "Before")?;
        write("b.xml", "Before")?;
        let start = Instant::now();
        let mut session = Session::start(
            own.path(),
            &[&corpus.to_string_lossy(), "a.xml", "b.xml"],
            &[],
            160,
            50,
        );
        let [first, whole, at_once, at_rest] = &mut times;
        session.wait_for("q quit");
        first.push(start.elapsed());
        session.wait_for(" entries");
        whole.push(start.elapsed());
        for (name, times) in [("a.xml", at_once), ("b.xml", at_rest)] {
            let start = Instant::now();
            write(name, "After")?;
            session.wait_for(&format!("Read {name} again"));
            times.push(start.elapsed());
            std::thread::sleep(REST);
        }
    }
    for (name, mut times) in
        ["first frame", "whole corpus", "a save right after that", "a later save"]
            .into_iter()
            .zip(times)
    {
        println!("{name}: {:.0?}", times.select_nth_unstable(ROUNDS / 2).1);
    }
    Ok(())
}
