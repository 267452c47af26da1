//! Draws the pictures in this folder from the real program, on a Unix pseudo-terminal:
//!
//!     cargo test --test screenshots

#[cfg(test)]
#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/cli/terminal/session.rs"]
mod session;
mod svg;

use std::path::Path;
use std::time::Duration;

use session::Session;

const COLUMNS: u16 = 110;

/// The picture's name, teilog's arguments, the keys to press with a pause at each `|`, and the
/// terminal's rows.
const PICTURES: [(&str, &str, &str, u16); 12] = [
    ("timeline", "--demo --who maren", "G", 25),
    ("diff", "--demo", "/letter-01 proofread\rD| |[[[[[", 28),
    ("digest", "--demo --commit HEAD", "", 18),
    ("revert", "--demo", "Pumbrella\r|\r|R", 22),
    ("lost", "--demo --commits", "4|/work-lost\r|j", 24),
    ("blame", "--demo", "/letter-01\rzB", 28),
    ("today", "--demo", "g  k|aChecked the English\tgiu", 21),
    ("fix", "--demo --who maren", "f", 25),
    ("picker", "--demo", "c\x1b[B \x1b[B ", 26),
    ("contributors", "--demo --commits", "2", 23),
    ("problems", "--demo", "4jjjjjjjj", 30),
    ("check", "check letter-04.xml letter-08.xml", "", 18),
];

fn main() -> std::io::Result<()> {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    for (name, arguments, keys, rows) in PICTURES {
        let words: Vec<_> = arguments.split(' ').collect();
        let mut session = Session::start(&project.join("assets/demo"), &words, &[], COLUMNS, rows);
        session.wait_for(if name == "digest" { " patterns" } else { " entries" });
        for keys in [""].into_iter().chain(keys.split('|')) {
            session.press(keys);
            while session.listen(Duration::from_millis(700)).is_ok() {}
        }
        let picture = svg::draw(session.screen(), &format!("teilog {arguments}"), COLUMNS, rows);
        std::fs::write(project.join(format!("screenshots/{name}.svg")), picture)?;
    }
    Ok(())
}
