//! What `add`, `fix` and `revert` share: asking first, then saving or showing, a portion at a time.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::args::{InputArgs, WriteArgs};
use super::outcome::{Failure, Outcome};
use super::{input, output, progress};
use crate::corpus::Corpus;
use crate::edit::{self, Change, Edit, LeftAlone, Plan};
use crate::files::{Detail, Overlay};
use crate::history::File;
use crate::text::{count, printable};
use crate::xml::address;

/// On a terminal, only the first files that are left alone are named. More would scroll them away.
const MOST_NAMED: usize = 30;

impl WriteArgs {
    pub(super) fn read(&self, input: &InputArgs, detail: Detail) -> Result<Corpus, Failure> {
        let mut request = input.request(true)?;
        request.context.detail = detail;
        self.require_writable(input)?;
        input::read(request)
    }

    pub(super) fn require_writable(&self, input: &InputArgs) -> Result<(), Failure> {
        if input.paths.iter().any(|path| path == Path::new("-")) {
            return Err(Failure::Usage(
                "Standard input cannot be written to. Name the file.".into(),
            ));
        }
        if input.demo && !self.diff {
            return Err(Failure::Usage("The demo is built in. See what would change with --diff, or make files of it with: teilog copy-demo practice".into()));
        }
        Ok(())
    }

    /// Only a person at a terminal is asked.
    pub(super) fn asks(&self) -> bool {
        !self.yes && !self.diff && io::stdin().is_terminal() && io::stderr().is_terminal()
    }

    /// Says what is about to be done, and asks whether to go on.
    pub(super) fn confirm(&self, statement: &str) -> Result<bool, Failure> {
        self.confirm_with(statement, "To see the lines first, run it with --diff. Go on?")
    }

    /// If nobody is asked, the answer is yes.
    pub(super) fn confirm_with(&self, statement: &str, question: &str) -> Result<bool, Failure> {
        if !self.asks() {
            return Ok(true);
        }
        write!(io::stderr(), "{} [y/N] ", printable(&format!("{statement} {question}")))?;
        let mut answer = String::new();
        io::stdin().read_line(&mut answer)?;
        let agreed = matches!(answer.trim().to_lowercase().as_str(), "y" | "yes");
        if !agreed {
            output::remark("Nothing was written.");
        }
        Ok(agreed)
    }

    /// Returns the plan as it was carried out, without the bytes of its changes.
    pub(super) fn carry_out(
        &self,
        corpus: &Corpus,
        files: &[Arc<File>],
        mut plan: impl FnMut(&[Arc<File>]) -> Plan,
    ) -> Result<Plan, Failure> {
        let holders = files.iter().filter(|file| file.includes_history);
        let own = files.iter().map(|file| &*file.path);
        let paths = Vec::from_iter(own.chain(holders.flat_map(|file| file.dependencies.iter())));
        let plans = edit::in_portions(files).map(|portion| Ok((portion.len(), plan(portion))));
        self.carry_out_plans(&paths, &corpus.context.overlay, plans)
    }

    /// Saves or shows `plans`, each of which comes with the number of its files. They write to
    /// none but `paths`.
    pub(super) fn carry_out_plans(
        &self,
        paths: &[&Path],
        overlay: &Overlay,
        plans: impl Iterator<Item = Result<(usize, Plan), Failure>>,
    ) -> Result<Plan, Failure> {
        let mut done = Plan::default();
        let base = if self.diff { DiffBase::of(paths)? } else { DiffBase::default() };
        progress::show(if self.diff { "Comparing" } else { "Writing" }, |progress| {
            progress.add_work(paths.len());
            for plan in plans {
                let (files, mut planned) = plan?;
                if self.diff {
                    let mut changes = planned.edits.iter().flat_map(|edit| &edit.changes);
                    output::print(false, |out| {
                        changes.try_for_each(|change| change.write_diff(&base.name_of(change), out))
                    })?;
                } else {
                    save(&mut planned, overlay);
                }
                planned.edits.iter_mut().for_each(|edit| edit.changes.clear());
                done.append(planned);
                progress.advance(files);
            }
            Ok::<_, Failure>(())
        })?;
        if base.is_elsewhere && !done.edits.is_empty() {
            output::remark(&format!(
                "To apply this diff, run git apply in {}.",
                base.folder.display()
            ));
        }
        let named = if io::stderr().is_terminal() { MOST_NAMED } else { usize::MAX };
        for left in done.left_alone.iter().take(named) {
            output::complain_in_lines(&left.to_string());
        }
        if done.left_alone.len() > named {
            output::complain(&format!(
                "Also left alone: {}. To list them all in a file, add 2> left.txt to the command.",
                count(done.left_alone.len() - named, "other file")
            ));
        }
        for warning in done.warnings() {
            output::complain(warning);
        }
        Ok(done)
    }

    pub(super) fn conclude(
        &self,
        lines: &[String],
        done: &Plan,
        corpus: &Corpus,
    ) -> Result<Outcome, Failure> {
        self.say(lines)?;
        Ok(Outcome::faults_if(!done.left_alone.is_empty() || !corpus.skipped.is_empty()))
    }

    /// A diff has standard output to itself.
    pub(super) fn say(&self, lines: &[String]) -> Result<(), Failure> {
        if self.diff {
            for line in lines.iter().flat_map(|line| line.lines()) {
                output::remark(line);
            }
        } else {
            output::print(false, |out| writeln!(out, "{}", lines.join("\n")))?;
        }
        Ok(())
    }
}

/// An edit that cannot be saved moves to those that are left alone.
fn save(plan: &mut Plan, overlay: &Overlay) {
    let commit = |edit: &Edit| edit::commit(edit, &mut overlay.clone());
    let results: Vec<_> = plan.edits.par_iter().map(commit).collect();
    for (edit, result) in std::mem::take(&mut plan.edits).into_iter().zip(results) {
        match result {
            Ok(()) => plan.edits.push(edit),
            Err(error) => plan
                .left_alone
                .extend(edit.changes.last().map(|change| LeftAlone::new(&change.label, error))),
        }
    }
}

/// The folder that the names in a diff start from. `git apply` takes no name with `..`.
#[derive(Default)]
struct DiffBase {
    folder: PathBuf,
    /// It is not the current folder.
    is_elsewhere: bool,
}

impl DiffBase {
    /// The current folder if it holds `paths`, else their repository, else a folder above both.
    fn of(paths: &[&Path]) -> io::Result<Self> {
        let here = dunce::canonicalize(".")?;
        let paths: Vec<_> =
            paths.iter().filter_map(|path| dunce::canonicalize(path).ok()).collect();
        let holds_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
        if holds_all(&&*here) {
            return Ok(Self { folder: here, is_elsewhere: false });
        }
        let above_files = paths.iter().take(1).flat_map(|path| path.ancestors().skip(1));
        let repositories = above_files.clone().filter(|folder| folder.join(".git").exists());
        let folder = repositories.chain(here.ancestors()).chain(above_files).find(holds_all);
        Ok(Self { folder: folder.unwrap_or(&here).to_owned(), is_elsewhere: true })
    }

    fn name_of(&self, change: &Change) -> String {
        let real = dunce::canonicalize(&change.path).ok();
        let below = real.and_then(|real| pathdiff::diff_paths(real, &self.folder));
        below.map_or_else(|| change.label.clone(), |below| address::with_slashes(&below))
    }
}
