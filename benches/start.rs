//! How soon the browser shows its first frame, the whole corpus, and a change on disk. It runs the
//! real program on a Unix pseudo-terminal, and changes only a file of its own:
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

fn main() -> io::Result<()> {
    let Some(corpus) = std::env::args().skip(1).find(|argument| argument != "--bench") else {
        println!("usage: cargo bench --bench start -- FOLDER");
        return Ok(());
    };
    let (corpus, own) = (std::path::absolute(corpus)?, tempfile::tempdir()?);
    let write = |text| {
        fs::write(
            own.path().join("a.xml"),
            format!("<listChange><change>{text}</change></listChange>"),
        )
    };
    let mut times = [const { Vec::<Duration>::new() }; 3];
    for _ in 0..ROUNDS {
        write("Before")?;
        let start = Instant::now();
        let mut session =
            Session::start(own.path(), &[&corpus.to_string_lossy(), "a.xml"], &[], 160, 50);
        let [first, whole, changed] = &mut times;
        session.wait_for("q quit");
        first.push(start.elapsed());
        session.wait_for(" entries");
        whole.push(start.elapsed());
        let start = Instant::now();
        write("After")?;
        session.wait_for("Read a.xml again");
        changed.push(start.elapsed());
    }
    for (name, mut times) in
        ["first frame", "whole corpus", "one file changed"].into_iter().zip(times)
    {
        println!("{name}: {:.0?}", times.select_nth_unstable(ROUNDS / 2).1);
    }
    Ok(())
}
