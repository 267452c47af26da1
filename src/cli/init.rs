//! `teilog init`. What it turns on only states what the corpus already does, so that it raises no
//! new alarm; anything that needs a decision is left as a comment.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use super::args::InputArgs;
use super::outcome::{Failure, Outcome};
use super::{input, output};
use crate::config::{FILE_NAME, Order};
use crate::corpus::{Corpus, Request};
use crate::history::{Contributor, Miss, Resolution, Rule};
use crate::rules::direction_of_lists;
use crate::text::{count, is_unprintable, printable};
use crate::xml::address;

pub(super) fn run(args: &InputArgs) -> Result<Outcome, Failure> {
    let corpus = input::read(args.request(false)?)?;
    let mut init = Init { corpus: &corpus, habits: BTreeMap::new() };
    output::print(false, |out| {
        let (files, entries) =
            (count(corpus.index.files.len(), "file"), count(corpus.index.entry_count(), "entry"));
        writeln!(
            out,
            "# Fitted to {files} with {entries}. Save it as {FILE_NAME} in their folder."
        )?;
        writeln!(out, "# A line that starts with # has no effect until you remove the #.\n")?;
        match args.profile {
            Some(profile) => writeln!(out, "profile = {}", string(profile.name))?,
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
        let mut unnamed = init.unnamed();
        init.people(&mut unnamed, out)?;
        init.statuses(out)?;
        names(&unnamed, out)?;
        init.rules(out)
    })?;
    Ok(Outcome::Clean)
}

struct Init<'a> {
    corpus: &'a Corpus,
    /// Rules that would only report how this corpus does things, each with the reason.
    habits: BTreeMap<Rule, &'static str>,
}

impl<'a> Init<'a> {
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
        writeln!(out, "order = {}", string(order.name()))
    }

    /// The contributors that are not wrong, but that nothing names, with their numbers of entries.
    fn unnamed(&mut self) -> BTreeMap<&'a str, usize> {
        let mut unnamed = BTreeMap::new();
        for who in self
            .corpus
            .index
            .files
            .iter()
            .flat_map(|file| &file.entries)
            .flat_map(|entry| &entry.who)
        {
            let (rule, reason) = match &who.resolution {
                Resolution::Unresolved(Miss::PlainName) => {
                    (Rule::WhoNotPointer, "contributors are given by name or initials")
                }
                Resolution::Unresolved(Miss::Remote | Miss::Unreadable(_)) => {
                    (Rule::WhoUnchecked, "contributors are given by URL")
                }
                Resolution::Unresolved(Miss::Prefix { defined: false, .. }) => {
                    (Rule::PrefixUndefined, "a prefix is used by convention")
                }
                _ => continue,
            };
            self.habits.insert(rule, reason);
            *unnamed
                .entry(Contributor::id_part(who.pointer.as_deref().unwrap_or_default()))
                .or_default() += 1;
        }
        unnamed
    }

    /// A roster that names everybody is turned on, and leaves nobody `unnamed`.
    fn people(
        &mut self,
        unnamed: &mut BTreeMap<&str, usize>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let config = Request::start(&self.corpus.roots).join(FILE_NAME);
        let relative = |path: &Path| string(&address::seen_from(&config, path));
        let given = &self.corpus.context.config.naming.people;
        if !given.is_empty() {
            return writeln!(
                out,
                "\npeople = [{}]",
                given.iter().map(|path| relative(path)).collect::<Vec<_>>().join(", ")
            );
        }
        match self
            .corpus
            .read_files()
            .likeliest_roster(&unnamed.keys().copied().collect::<Vec<_>>())
        {
            Some((path, known)) if known == unnamed.len() => {
                unnamed.clear();
                self.habits.retain(|&rule, _| rule == Rule::OldestFirst);
                writeln!(out, "\n# This file names all whom the others do not.")?;
                writeln!(out, "people = [{}]", relative(path))
            }
            Some((path, known)) => {
                writeln!(
                    out,
                    "\n# This file names {known} of the {} unnamed contributors below.",
                    unnamed.len()
                )?;
                writeln!(out, "# people = [{}]", relative(path))
            }
            None => writeln!(
                out,
                "\n# people = [\"editors.xml\"]      # files that list the project's people"
            ),
        }
    }

    fn statuses(&self, out: &mut impl Write) -> io::Result<()> {
        let mut used = BTreeMap::<&str, BTreeMap<&str, usize>>::new();
        for file in &self.corpus.index.files {
            let is_faulty = |place| {
                file.findings.iter().any(|finding| {
                    finding.place == place
                        && matches!(
                            finding.rule,
                            Rule::StatusTypo | Rule::StatusUnknown | Rule::AttributeInvalid
                        )
                })
            };
            let of_files = file.own_revision_descs().flat_map(|desc| &desc.statuses);
            for status in of_files
                .chain(file.entries.iter().flat_map(|entry| &entry.statuses))
                .filter(|status| !is_faulty(status.place))
            {
                *used.entry(&status.name).or_default().entry(status.token()).or_default() += 1;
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
            writeln!(out, "{attribute} = [")?;
            values.iter().try_for_each(|(value, &uses)| {
                writeln!(out, "    {:<26}  # {}", string(value) + ",", count(uses, "use"))
            })?;
            writeln!(out, "]")?;
        }
        Ok(())
    }

    fn rules(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(
            out,
            "\n# Each rule can be off, note, warning or error. `teilog rules` lists them.\n[rules]"
        )?;
        for (rule, reason) in &self.habits {
            writeln!(out, "{:<30}  # {reason}", format!("{} = \"off\"", rule.name()))?;
        }
        writeln!(out, "# history-missing = \"warning\"")
    }
}

fn names(unnamed: &BTreeMap<&str, usize>, out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "\n# Full names for contributors whom the files do not name. Fill in all or none: once"
    )?;
    writeln!(
        out,
        "# one is set here or under people, every contributor left without a name is an error.\n[names]"
    )?;
    if unnamed.is_empty() {
        writeln!(out, "# AE = \"Ada Example\"")?;
    }
    for (id, &entries) in unnamed {
        let name = if id.contains(' ') { string(id) } else { "\"\"".to_owned() };
        writeln!(
            out,
            "# {:<28}  # {}",
            printable(&format!("{} = {name}", string(id))),
            count(entries, "entry")
        )?;
    }
    Ok(())
}

/// A TOML string on one line.
fn string(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        c if is_unprintable(c) => format!("\\u{:04X}", u32::from(c)),
        c => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
