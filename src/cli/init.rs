//! `teilog init`. What it turns on only states what the corpus already does, so that it raises no
//! new alarm; anything that needs a decision is left as a comment.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::Path;

use super::args::InitArgs;
use super::outcome::{Failure, Outcome};
use super::{commits, output};
use crate::config::{FILE_NAME, Order};
use crate::corpus::{Corpus, Request};
use crate::gate::RowsWanted;
use crate::history::{Contributor, Miss, Resolution, Rule};
use crate::query::Catalogue;
use crate::rules::direction_of_lists;
use crate::text::{count, is_unprintable, pad};
use crate::xml::address;

pub(super) fn run(InitArgs { commits, input: args }: &InitArgs) -> Result<Outcome, Failure> {
    let (corpus, commits::Indexed { index, .. }) =
        commits::read(args.request(false)?, commits.then(RowsWanted::default))?;
    let catalogue = Catalogue::new(index);
    let mut init = Init { corpus: &corpus, habits: BTreeMap::new(), unnamed: unnamed(&corpus) };
    output::print(false, |out| {
        let (files, entries) =
            (count(corpus.index.files.len(), "file"), count(corpus.index.entry_count(), "entry"));
        writeln!(
            out,
            "# Fitted to {files} with {entries}. Save it as {FILE_NAME} in their folder."
        )?;
        writeln!(out, "# A line that starts with # has no effect until you remove the #.\n")?;
        match args.profile {
            Some(profile) => writeln!(out, "profile = {}", toml_string(profile.name))?,
            None => writeln!(
                out,
                "# profile = \"strict\"            # tei (the default), strict or lim"
            )?,
        }
        writeln!(out, "# exclude = [\"templates/**\"]    # files to pass over, as in .gitignore")?;
        writeln!(
            out,
            "# require = [\"who\", \"when\"]     # attributes that every entry must have"
        )?;
        writeln!(out, "# precision = \"day\"             # or month")?;
        if args.profile.is_none() {
            init.order(out)?;
        }
        init.people(out)?;
        init.statuses(out)?;
        writeln!(
            out,
            "\n# Names that are probably one person, then those that lack a full name. Check each line.\n[names]"
        )?;
        init.names(&catalogue, out)?;
        init.rules(out)
    })?;
    Ok(Outcome::Clean)
}

struct Init<'a> {
    corpus: &'a Corpus,
    /// Rules that would only report how this corpus does things, each with the reason.
    habits: BTreeMap<Rule, &'static str>,
    /// The contributors that nothing names, by their ids.
    unnamed: BTreeMap<&'a str, Unnamed>,
}

#[derive(Default)]
struct Unnamed {
    entries: usize,
    /// The rule that would only report how they are written, and the reason. A faulty pointer has none.
    habit: Option<(Rule, &'static str)>,
}

fn unnamed(corpus: &Corpus) -> BTreeMap<&str, Unnamed> {
    let mut unnamed = BTreeMap::<_, Unnamed>::new();
    for who in
        corpus.index.files.iter().flat_map(|file| &file.entries).flat_map(|entry| entry.who.iter())
    {
        let habit = match &who.resolution {
            Resolution::Unresolved(Miss::PlainName) => {
                Some((Rule::WhoNotPointer, "contributors are given by name or initials"))
            }
            Resolution::Unresolved(Miss::Remote | Miss::Unreadable(_)) => {
                Some((Rule::WhoUnchecked, "contributors are given by URL"))
            }
            Resolution::Unresolved(Miss::Prefix { defined: false, .. }) => {
                Some((Rule::PrefixUndefined, "a prefix is used by convention"))
            }
            Resolution::Unresolved(Miss::Unread) | Resolution::Resolved { .. } => continue,
            Resolution::Unresolved(_) => None,
        };
        let own = unnamed
            .entry(Contributor::id_part(who.pointer.as_deref().unwrap_or_default()))
            .or_default();
        (own.entries, own.habit) = (own.entries + 1, own.habit.or(habit));
    }
    unnamed
}

impl Init<'_> {
    fn order(&mut self, out: &mut impl Write) -> io::Result<()> {
        let lists = self.corpus.index.files.iter().flat_map(|file| direction_of_lists(file));
        let (newest, oldest): (Vec<_>, Vec<_>) =
            lists.partition(|&order| order == Order::NewestFirst);
        writeln!(
            out,
            "\n# Newest first: {}. Oldest first: {}.",
            count(newest.len(), "list"),
            count(oldest.len(), "list")
        )?;
        let order = match (newest.is_empty(), oldest.is_empty()) {
            (false, true) => Order::NewestFirst,
            (true, false) => Order::OldestFirst,
            (true, true) => Order::Consistent,
            (false, false) => {
                self.habits.insert(Rule::OldestFirst, "lists run both ways");
                writeln!(
                    out,
                    "# To have them all run one way, write newest-first or oldest-first."
                )?;
                Order::Consistent
            }
        };
        writeln!(out, "order = {}", toml_string(order.name()))
    }

    /// A list of people is turned on if it names anyone. It counts as complete if it names everyone.
    fn people(&mut self, out: &mut impl Write) -> io::Result<()> {
        let config = Request::start(&self.corpus.roots).join(FILE_NAME);
        let relative = |path: &Path| toml_string(&address::seen_from(&config, path));
        let mut rosters: Vec<_> =
            self.corpus.context.config.naming.people.iter().map(|path| relative(path)).collect();
        let mut is_complete = !rosters.is_empty();
        writeln!(out)?;
        if rosters.is_empty()
            && let Some((path, known)) =
                self.corpus.cache().likeliest_roster(&self.unnamed.keys().copied().collect())
        {
            let all = self.unnamed.len();
            self.unnamed.retain(|id, _| !known.contains(id));
            writeln!(
                out,
                "# This list names {} of the {} whom the files do not.",
                all - self.unnamed.len(),
                count(all, "contributor")
            )?;
            rosters.push(relative(path));
            is_complete = self.unnamed.is_empty();
        }
        match rosters.as_slice() {
            [] => writeln!(
                out,
                "# people = [\"editors.xml\"]      # files that list the project's people"
            )?,
            rosters => writeln!(out, "people = [{}]", rosters.join(", "))?,
        }
        if is_complete {
            writeln!(
                out,
                "roster = \"complete\"             # anyone who is not listed is an error; or partial"
            )
        } else {
            writeln!(
                out,
                "roster = \"partial\"              # people and [names] only add names; or complete"
            )
        }
    }

    fn names(&self, catalogue: &Catalogue, out: &mut impl Write) -> io::Result<()> {
        let mut line = |key: &str, name: &str, uses: &str| {
            writeln!(
                out,
                "# {}  # {uses}",
                pad(&format!("{} = {}", toml_string(key), toml_string(name)), 44)
            )
        };
        let merges = catalogue.suggested_merges();
        for (spelling, merge) in &merges {
            let uses = [(merge.entries, "entry"), (merge.commits, "commit")];
            let uses = uses.iter().filter(|&&(number, _)| number > 0);
            let uses: Vec<_> = uses.map(|&(number, noun)| count(number, noun)).collect();
            line(spelling, merge.into, &uses.join(", "))?;
        }
        let mut unnamed =
            self.unnamed.iter().filter(|(id, _)| !merges.contains_key(*id) && !id.contains(' '));
        unnamed.try_for_each(|(id, unnamed)| line(id, "", &count(unnamed.entries, "entry")))
    }

    fn statuses(&self, out: &mut impl Write) -> io::Result<()> {
        let mut used = BTreeMap::<&str, BTreeMap<&str, usize>>::new();
        let mut has_typo = BTreeSet::new();
        for file in &self.corpus.index.files {
            let faults = file.findings.iter().filter(|finding| {
                matches!(finding.rule, Rule::StatusTypo | Rule::AttributeInvalid)
            });
            let faulty: BTreeSet<_> = faults.map(|finding| finding.place).collect();
            let of_files = file.own_revision_descs().flat_map(|desc| &desc.statuses);
            for status in of_files.chain(file.entries.iter().flat_map(|entry| &entry.statuses)) {
                if faulty.contains(&status.place()) {
                    has_typo.insert(status.name.as_str());
                } else {
                    *used.entry(&status.name).or_default().entry(status.token()).or_default() += 1;
                }
            }
        }
        // A list that a profile gives is not narrowed to what happens to be in use.
        used.retain(|attribute, _| {
            self.corpus.context.config.allowed_statuses(attribute).is_none()
        });
        writeln!(
            out,
            "\n# The statuses in use. Any other is an error, so delete those that are mistakes.\n[statuses]"
        )?;
        if used.is_empty() {
            writeln!(out, "# status = [\"draft\", \"published\"]")?;
        }
        for (attribute, values) in used {
            // A list makes an error of each typo that is only a warning without one.
            let off = if has_typo.contains(attribute) { "# " } else { "" };
            writeln!(out, "{off}{attribute} = [")?;
            let mut by_case = BTreeMap::<String, Vec<&str>>::new();
            for value in values.keys() {
                by_case.entry(value.to_lowercase()).or_default().push(value);
            }
            for (&value, &uses) in &values {
                let twin = by_case
                    .get(&value.to_lowercase())
                    .into_iter()
                    .flatten()
                    .find(|&&twin| twin != value);
                let twin = twin
                    .map(|twin| format!("; differs only in case from {}", toml_string(twin)))
                    .unwrap_or_default();
                writeln!(
                    out,
                    "{off}    {:<26}  # {}{twin}",
                    toml_string(value) + ",",
                    count(uses, "use")
                )?;
            }
            writeln!(out, "{off}]")?;
        }
        Ok(())
    }

    fn rules(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(
            out,
            "\n# Each rule can be off, note, warning or error. `teilog rules` lists them.\n[rules]"
        )?;
        let of_people = self.unnamed.values().filter_map(|unnamed| unnamed.habit);
        for (rule, reason) in
            self.habits.clone().into_iter().chain(of_people).collect::<BTreeMap<_, _>>()
        {
            writeln!(out, "{:<30}  # {reason}", format!("{} = \"off\"", rule.name()))?;
        }
        writeln!(out, "# history-missing = \"warning\"")
    }
}

/// A TOML string on one line.
pub(super) fn toml_string(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        c if is_unprintable(c) => format!("\\u{:04X}", u32::from(c)),
        c => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
