//! `teilog fix`.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::args::FixArgs;
use super::outcome::{Failure, Outcome};
use super::{commits, progress};
use crate::corpus::Corpus;
use crate::edit::{Mender, Mending, Plan, Preference, Way, one_line};
use crate::files::Detail;
use crate::history::{Certainty, Tally};
use crate::report::findings::Advice;
use crate::revisions::settlements;
use crate::text::{Text, count, printable, quoted, thousands};

pub(super) fn run(args: &FixArgs) -> Result<Outcome, Failure> {
    let mending = mending(args).map_err(Failure::Usage)?;
    let mut corpus = args.write.read(&args.input, Detail::Least)?;
    if args.commits || args.rule.iter().any(|rule| rule.needs_commits()) {
        commits::add_findings(&mut corpus)?;
    }
    let settlements = progress::show(commits::READING, |it| settlements(&corpus, &mending, it))?;
    let mender = Mender { corpus: &corpus, mending: &mending, settlements: &settlements };
    let files = mender.files();
    let settled = settlements.values().filter(|settled| settled.is_ok()).count();
    let fixes = files
        .iter()
        .filter(|file| !settlements.contains_key(&file.path))
        .flat_map(|file| file.findings.iter().filter_map(|finding| mending.fix_for(file, finding)));
    let (all, unsure) = fixes.fold((settled, settled), |(all, unsure), fix| {
        (all + 1, unsure + usize::from(fix.certainty != Certainty::Sure))
    });
    let question = format!(
        "This mends {} in {}. For {} of them, the fix is not certain.",
        count(all, "finding"),
        count(files.len(), "file"),
        thousands(unsure)
    );
    if unsure > 0 && !args.write.confirm(&question)? {
        return Ok(Outcome::Faults);
    }
    let done = args.write.carry_out(&corpus, &files, |portion| mender.plan(portion))?;
    let mut lines = account(args, &mending, &done, &corpus);
    let results = done.edits.iter().flat_map(|edit| &edit.result);
    if !args.write.diff && results.into_iter().any(|file| settlements.contains_key(&file.path)) {
        lines.push(
            "Read what was settled with teilog diff. Then run git add, and commit.".to_owned(),
        );
    }
    args.write.conclude(&lines, &done, &corpus)
}

fn mending(args: &FixArgs) -> Result<Mending, String> {
    let required =
        |typed: &str, what| one_line(typed, what)?.ok_or_else(|| format!("The {what} is empty."));
    let mut value = args.value.as_deref().map(Text::from);
    let way = match (&args.to, &args.who) {
        (Some(new), _) => Way::To(one_line(new, "new value")?.unwrap_or_default()),
        (_, Some(name)) => {
            value = value.map(|id| format!("#{}", id.trim_start_matches('#')).into());
            Way::Declare(required(name, "name")?)
        }
        _ if args.likely || args.prefer.is_some() => Way::UpTo(Certainty::Likely),
        _ => Way::UpTo(Certainty::Sure),
    };
    let role = args.role.as_deref().map(|role| required(role, "role")).transpose()?;
    let preference = args.prefer.map_or(Preference::Neither, Preference::Always);
    Ok(Mending { rules: args.rule.clone(), value, only: None, way, role, preference })
}

/// What was mended, what is left, and which command would mend more.
fn account(args: &FixArgs, mending: &Mending, done: &Plan, corpus: &Corpus) -> Vec<String> {
    let mut mended = BTreeMap::<_, usize>::new();
    for (rule, findings) in done.edits.iter().flat_map(|edit| &edit.mended) {
        *mended.entry(rule.name()).or_default() += findings;
    }
    let by_rule: Vec<_> =
        mended.iter().map(|(rule, &findings)| format!("{} {rule}", thousands(findings))).collect();
    let verb = if args.write.diff { "Would mend" } else { "Mended" };
    let is_unknown = |value: &&Text| {
        corpus
            .index
            .files
            .iter()
            .flat_map(|file| &file.findings)
            .all(|finding| finding.value.as_ref() != Some(value))
    };
    let first = match mending.value.as_ref().filter(is_unknown) {
        Some(value) => format!(
            "No finding has the value {}. `teilog check --summary` lists the values.",
            printable(&quoted(value))
        ),
        None if done.edits.is_empty() => format!("{verb} nothing."),
        None => format!(
            "{verb} {} in {}: {}.",
            count(mended.values().sum(), "finding"),
            count(done.edits.len(), "file"),
            by_rule.join(", ")
        ),
    };

    let results: HashMap<_, _> =
        done.edits.iter().flat_map(|edit| &edit.result).map(|file| (&file.path, file)).collect();
    let files =
        corpus.index.files.iter().map(|file| results.get(&file.path).copied().unwrap_or(file));
    let left = Tally { notes: 0, ..Tally::of(files.clone().flat_map(|file| &file.findings)) };
    let second = if left.has_problem() {
        format!(
            "Still to mend: {}. To see how: teilog check{}",
            left.in_words(),
            args.input.as_typed()
        )
    } else {
        "No error or warning is left.".to_owned()
    };
    let refused: foldhash::HashSet<_> = done.left_alone.iter().map(|left| &left.label).collect();
    let files = files.filter(|file| !refused.contains(&file.label));
    let unsettled = files.clone().filter(|file| file.conflict.is_some() && mending.settles(file));
    let unsettled = unsettled.map(|file| {
        format!(
            "{} is still in conflict. Settle it by hand: teilog cannot tell what both sides \
             started from.",
            printable(&file.label)
        )
    });
    let open = files.flat_map(|file| file.findings.iter().filter(|finding| file.can_mend(finding)));
    let commands = Advice::of(open).commands(&format!("teilog fix{}", args.input.as_typed()));
    [first].into_iter().chain(unsettled).chain([second]).chain(commands).collect()
}
