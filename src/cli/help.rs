//! What `teilog --help` prints: the commands by what a person wants, and the browser's flags in brief.

use clap::{Arg, Command};

use crate::report::BOLD;
use crate::text::wrap;

const COMMANDS: [(&str, &[&str]); 4] = [
    ("To look", &["list", "diff", "blame", "find", "report"]),
    ("To check", &["check", "rules"]),
    ("To change", &["add", "fix", "revert"]),
    ("To set up", &["copy-demo", "init", "completions", "man"]),
];

const OPENING: &str = "\
Usage: teilog [OPTIONS] [PATH]...   Browse; in a pipe, this prints the entries
       teilog <COMMAND> --help      The flags of a command, with examples";

const CLOSING: &str = "\
teilog never uses the network, and changes a TEI file only when you ask it to.";

pub fn with_short_help(program: Command) -> Command {
    let about =
        |command: &Command| command.get_about().map(ToString::to_string).unwrap_or_default();
    let mut sections = vec![about(&program), OPENING.to_owned()];
    for (wish, names) in COMMANDS {
        let commands = names.iter().filter_map(|name| program.find_subcommand(name));
        sections
            .push(section(wish, commands.map(|it| format!("{:13}{}", it.get_name(), about(it)))));
    }
    let flags = Vec::from_iter(
        program.get_arguments().filter_map(Arg::get_long).map(|it| format!("--{it}")),
    );
    sections.push(section(
        "The browser's options, most of which list and diff explain",
        wrap(&format!("{} --version", flags.join(" ")), 78).into_iter(),
    ));
    sections.extend(program.get_after_help().map(ToString::to_string));
    sections.push(CLOSING.to_owned());
    program.override_help(sections.join("\n\n"))
}

fn section(title: &str, lines: impl Iterator<Item = String>) -> String {
    lines.fold(format!("{BOLD}{title}:{BOLD:#}"), |text, line| format!("{text}\n  {line}"))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::cli::args::Cli;

    #[test]
    fn the_help_is_short_and_names_every_command() {
        let help = with_short_help(Cli::command()).render_long_help().to_string();
        assert!(help.lines().count() <= 50 && help.lines().all(|line| line.len() <= 80), "{help}");
        for command in Cli::command().get_subcommands() {
            assert!(help.contains(&format!("\n  {} ", command.get_name())), "{help}");
        }
    }
}
