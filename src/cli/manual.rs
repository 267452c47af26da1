//! `teilog completions` and `teilog man`, made from the definitions of the arguments.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::args::Cli;
use super::outcome::{Failure, Outcome};
use super::output;

pub(super) fn completions(shell: Shell) -> Result<Outcome, Failure> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "teilog", &mut script);
    output::print(false, |out| out.write_all(&script))?;
    Ok(Outcome::Clean)
}

/// One page for the program and all its commands.
pub(super) fn man() -> Result<Outcome, Failure> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let mut page = Vec::new();
    let whole = Man::new(program.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_description_section(&mut page)?;
    for command in [&program].into_iter().chain(program.get_subcommands()) {
        let (man, mut sections) = (Man::new(command.clone()), Vec::new());
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        writeln!(
            page,
            ".SH \"{}\"\n{about}",
            command.get_bin_name().unwrap_or("teilog").to_uppercase()
        )?;
        man.render_synopsis_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        write!(page, "{}", String::from_utf8_lossy(&sections).replace(".SH ", ".SS "))?;
        let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        writeln!(page, ".PP\n.nf\n{}\n.fi", examples.replace('-', r"\-"))?;
    }
    output::print(false, |out| out.write_all(&page))?;
    Ok(Outcome::Clean)
}
