//! The manual's examples, of which the first makes a repository.

use crate::edition::{Edition, Run};

#[test]
fn every_command_that_the_manual_shows_on_the_demo_runs() {
    let edition = Edition::new(&[]);
    let pages = [
        include_str!("../../../docs/first-steps.md"),
        include_str!("../../../docs/commands.md"),
        include_str!("../../../docs/writing.md"),
        include_str!("../../../docs/diff.md"),
    ];
    let lines: Vec<_> = pages
        .iter()
        .flat_map(|page| page.lines())
        .filter_map(|line| line.strip_prefix("teilog "))
        .collect();
    let on_demo: Vec<_> =
        lines.iter().filter(|line| line.contains("practice") || line.contains("--demo")).collect();
    assert!(on_demo.len() > 10);
    for line in on_demo {
        let run = Run::of(edition.command("").args(shlex::split(line).unwrap()));
        assert!(
            run.status == 0 || (run.status == 1 && line.starts_with("check")),
            "{line}: {run:?}"
        );
    }
}
