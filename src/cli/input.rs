//! Arguments into what to read and how to filter it.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::args::{FilterArgs, InputArgs};
use super::outcome::Failure;
use super::shell::UserShell;
use super::{output, progress, wrong_path};
use crate::config::{self, Config};
use crate::corpus::{Corpus, Request};
use crate::dates::Day;
use crate::files::{self, Context, Detail, Overlay, Root};
use crate::history::Kind;
use crate::query::{CorpusName, EntryKey, Facet, Filter, Sort, Term};

type FindRoot = fn(&Path) -> Result<Root, Failure>;

impl InputArgs {
    /// Checks the paths and reads the configuration, but no TEI file yet.
    pub(super) fn request(&self, search_config: bool) -> Result<Request, Failure> {
        let mut request = self.unconfigured(search_config)?;
        request.reconfigure()?;
        Ok(request)
    }

    /// The same, but a path may name a file that only an older version has.
    pub(super) fn request_with_deleted(&self) -> Result<Request, Failure> {
        let mut request = self.with_roots(true, |typed| {
            root(typed).or_else(|error| Root::deleted(typed).ok_or(error))
        })?;
        request.reconfigure()?;
        Ok(request)
    }

    /// Only checks the paths.
    pub(super) fn unconfigured(&self, search_config: bool) -> Result<Request, Failure> {
        self.with_roots(search_config, root)
    }

    fn with_roots(&self, search_config: bool, root: FindRoot) -> Result<Request, Failure> {
        output::set_colour(self.color);
        let (config, people) = (self.config.clone(), self.people.clone());
        let options = config::Options {
            config,
            profile: self.profile,
            people,
            skip_search: self.demo || !search_config,
        };
        let (roots, overlay) =
            if self.demo { self.demo_files()? } else { (self.roots(root)?, Overlay::default()) };
        let stdin =
            roots.iter().find(|root| root.typed == Path::new("-")).map(|root| root.path.clone());
        let context = Context {
            config: Config::default(),
            overlay,
            today: Day::today(),
            detail: Detail::Least,
        };
        Ok(Request { roots, context, options, stdin })
    }

    pub(super) fn title(&self, roots: &[Root]) -> CorpusName {
        match roots {
            _ if self.demo => CorpusName::Demo,
            [root] => {
                let name = root.path.file_name().unwrap_or(root.path.as_os_str());
                CorpusName::Named(name.to_string_lossy().into_owned())
            }
            several => CorpusName::Named(format!("{} paths", several.len())),
        }
    }

    /// The same paths and settings, each after a space, for a command that is proposed.
    pub(super) fn as_typed(&self) -> String {
        let word = |path: &PathBuf| UserShell::detect().quote_path(&path.to_string_lossy());
        let mut words: Vec<String> = self.paths.iter().map(word).collect();
        words.extend(self.config.iter().map(|path| format!("--config {}", word(path))));
        words.extend(self.people.iter().map(|path| format!("--people {}", word(path))));
        words.extend(self.profile.map(|profile| format!("--profile {}", profile.name)));
        words.extend(self.demo.then(|| "--demo".to_owned()));
        words.iter().map(|word| format!(" {word}")).collect()
    }

    fn demo_files(&self) -> Result<(Vec<Root>, Overlay), Failure> {
        let (mut roots, overlay) = files::demo();
        if let Some(unknown) =
            self.paths.iter().find(|&path| roots.iter().all(|root| root.typed != *path))
        {
            return Err(Failure::Usage(format!(
                "The demo has no file {}. To see its files, run: teilog list --demo --by file",
                unknown.display()
            )));
        }
        roots.retain(|root| self.paths.is_empty() || self.paths.contains(&root.typed));
        Ok((roots, overlay))
    }

    fn roots(&self, root: FindRoot) -> Result<Vec<Root>, Failure> {
        if self.paths.is_empty() {
            Ok(vec![root(Path::new(""))?])
        } else {
            self.paths.iter().flat_map(|typed| expanded(typed)).map(|path| root(&path)).collect()
        }
    }
}

/// The shells of Windows hand `*.xml` over as it is.
fn expanded(typed: &Path) -> Vec<PathBuf> {
    let pattern = typed.to_str().filter(|pattern| pattern.contains(['*', '?']) && !typed.exists());
    let options = glob::MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_leading_dot: true,
        ..Default::default()
    };
    // To those shells, a bracket is just part of a name.
    let matches =
        pattern.and_then(|pattern| glob::glob_with(&pattern.replace('[', "[[]"), options).ok());
    Some(Vec::from_iter(matches.into_iter().flatten().flatten()))
        .filter(|paths| !paths.is_empty())
        .unwrap_or_else(|| vec![typed.to_owned()])
}

pub(super) fn root(typed: &Path) -> Result<Root, Failure> {
    if typed == Path::new("-") {
        if io::stdin().is_terminal() {
            return Err(Failure::Usage(
                "The path - means standard input, but nothing is piped in.".into(),
            ));
        }
        // It counts as lying in the current folder, so that its relative pointers work.
        return Ok(Root::in_memory(typed, root(Path::new(""))?.path.join("(standard input)")));
    }
    Root::on_disk(typed).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename => wrong_path::not_found(typed),
        _ => Failure::Usage(format!("{}: {error}.", typed.display())),
    })
}

/// Reads everything, and names what was asked for and is not TEI.
pub(super) fn read(mut request: Request) -> Result<Corpus, Failure> {
    let corpus = progress::show("Reading", |progress| request.open(progress));
    corpus.require_tei()?;
    for skipped in &corpus.skipped {
        output::complain(&skipped.to_string());
    }
    Ok(corpus)
}

impl FilterArgs {
    pub(super) fn wants_commits(&self) -> bool {
        self.commits || self.unlogged || self.kind.contains(&Kind::Commit)
    }

    pub(super) fn filter(&self, input: &InputArgs) -> Result<(Filter, Sort<EntryKey>), Failure> {
        let dates = input.period(self.since.as_deref(), self.until.as_deref())?;
        let search = self.search.clone().unwrap_or_default();
        let mut filter =
            Filter { dates, search, problems_only: self.problems, ..Filter::default() };
        let exactly =
            |values: &[String]| values.iter().map(|value| Term::Exactly(value.into())).collect();
        filter.set(Facet::Who, self.who.iter().map(|who| Term::Person(who.into())).collect());
        filter.set(Facet::Status, exactly(&self.status));
        filter.set(Facet::FileStatus, exactly(&self.file_status));
        filter.set(Facet::Type, exactly(&self.r#type));
        filter.set(
            Facet::Kind,
            self.kind.iter().map(|kind| Term::Exactly(kind.name().into())).collect(),
        );
        filter
            .exclude(Facet::Who, self.not_who.iter().map(|who| Term::Person(who.into())).collect());
        filter.exclude(Facet::Type, exactly(&self.not_type));
        filter.untouched_since =
            input.date("--untouched-since", self.untouched_since.as_deref())?;
        filter.unlogged_only = self.unlogged;
        filter.skips_bulk = self.not_bulk;
        Ok((filter, Sort { key: self.sort.unwrap_or_default(), reverse: self.reverse }))
    }
}
