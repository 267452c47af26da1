//! TOML into a [`Config`]. The tables are walked by hand so that every mistake, in a key or in a
//! value, gives its line and the nearest valid spelling.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use regex::Regex;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::names::Names;
use super::{Config, Order, Profile, Roster};
use crate::dates::Precision;
use crate::history::{Rule, Severity};
use crate::text::{self, Text, closest, either, quoted};

#[derive(Debug, thiserror::Error)]
pub enum ConfigError {
    #[error("{}: {cause}", path.display())]
    File { path: PathBuf, cause: String },
    #[error("{}:{line}: {cause}", path.display())]
    Line { path: PathBuf, line: usize, cause: String },
}

#[rustfmt::skip]
const KEYS: [&str; 16] = [
    "profile", "exclude", "people", "require", "who-pattern", "order", "precision",
    "describe-stages", "statuses", "names", "prefixes", "urls", "rules", "roster", "ignore",
    "warnings",
];

const ROSTERS: [(&str, Roster); 2] = [("complete", Roster::Complete), ("partial", Roster::Partial)];

/// What is wrong, and at which byte.
struct Mistake(usize, String);

type Parsed<T> = Result<T, Mistake>;

impl Config {
    /// A profile with nothing laid over it.
    pub fn of_profile(profile: Option<Profile>) -> Result<Self, ConfigError> {
        let mut config = Self::parse(b"", Path::new(super::FILE_NAME), profile, &|_| true)?;
        config.path = None;
        Ok(config)
    }

    /// Reads the file at `path`, on top of `profile` or else the profile that it names.
    /// `exists` tells whether a roster is there.
    pub fn parse(
        bytes: &[u8],
        path: &Path,
        profile: Option<Profile>,
        exists: &dyn Fn(&Path) -> bool,
    ) -> Result<Self, ConfigError> {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
        let (toml, garbled) = encoding.decode_without_bom_handling(bytes.split_at(mark).1);
        let toml = toml.replace("\r\n", "\n").replace('\r', "\n");
        let mut config = Self { path: Some(path.to_owned()), ..Self::default() };
        config.naming.folder = path.parent().unwrap_or(path).to_owned();
        let parsed = match toml.find([char::REPLACEMENT_CHARACTER, '\0']) {
            Some(at) if garbled || toml.contains('\0') => {
                Err(Mistake(at, "this file is not UTF-8. Save it again as UTF-8.".into()))
            }
            _ => config.read(&toml, profile, exists),
        };
        parsed.map(|()| config).map_err(|Mistake(at, cause)| ConfigError::Line {
            path: path.to_owned(),
            line: text::prefix(&toml, at).matches('\n').count() + 1,
            cause,
        })
    }

    fn read(
        &mut self,
        toml: &str,
        profile: Option<Profile>,
        exists: &dyn Fn(&Path) -> bool,
    ) -> Parsed<()> {
        let own = syntax(toml)?;
        let named = settings(&own).into_iter().find(|setting| setting.key == "profile");
        let named =
            named.map(|named| named.choice(&Profile::ALL.map(|p| (p.name, p)))).transpose()?;
        let base = syntax(profile.or(named).unwrap_or(Profile::DEFAULT).toml)?;
        settings(&base).iter().chain(&settings(&own)).try_for_each(|each| self.set(each, exists))
    }

    fn set(&mut self, setting: &Setting<'_>, exists: &dyn Fn(&Path) -> bool) -> Parsed<()> {
        match setting.key {
            "profile" => {}
            "exclude" => self.exclude = Some(setting.patterns(&self.naming.folder)?),
            "people" => self.naming.people = setting.files(&self.naming.folder, exists)?,
            "require" => self.require = setting.words()?,
            "who-pattern" => self.who_pattern = Some(setting.regex()?),
            "order" => self.order = setting.choice(&Order::ALL.map(|o| (o.name(), o)))?,
            "precision" => {
                let choices = [("day", Precision::Day), ("month", Precision::Month)];
                self.precision = Some(setting.choice(&choices)?);
            }
            "describe-stages" => self.describe_stages = setting.boolean()?,
            "statuses" => {
                for attribute in setting.table()? {
                    self.statuses.retain(|(name, _)| name != attribute.key);
                    self.statuses.push((attribute.key.into(), attribute.words()?));
                }
            }
            "names" => self.naming.names = Names::new(setting.names()?),
            "roster" => self.naming.roster = Some(setting.choice(&ROSTERS)?),
            "warnings" => {
                let choices = [("warning", Severity::Warning), ("error", Severity::Error)];
                self.warnings = Some(setting.choice(&choices)?);
            }
            "ignore" => {
                for rule in setting.table()? {
                    self.ignored.entry(rule.rule()?).or_default().extend(rule.words()?);
                }
            }
            "prefixes" => self.naming.prefixes.extend(setting.pairs()?),
            "urls" => self.naming.urls.extend(setting.pairs()?),
            "rules" => {
                for rule in setting.table()? {
                    self.levels.insert(rule.rule()?, rule.level()?);
                }
            }
            _ => return Err(setting.unknown("key", KEYS)),
        }
        Ok(())
    }
}

fn syntax(toml: &str) -> Parsed<DeTable<'_>> {
    DeTable::parse(toml).map(Spanned::into_inner).map_err(|error| {
        let at = error.span().map_or(0, |span| span.start);
        let line = toml.lines().nth(text::prefix(toml, at).matches('\n').count()).unwrap_or("");
        let needs_quotes = |key: &str| !key.is_ascii() || key.trim().contains([' ', ':', '/']);
        let advice = if line.contains('\\') {
            " Write paths with /, and put a pattern with \\ in 'single quotes'."
        } else if line.contains(['“', '”', '‘', '’']) {
            " Use straight quotation marks (\")."
        } else if line.contains('\u{a0}') {
            " The line has a no-break space; type it again with ordinary spaces."
        } else if line.split_once('=').is_some_and(|(key, _)| needs_quotes(key)) {
            " Put what stands before the = in quotation marks."
        } else {
            ""
        };
        Mistake(at, format!("this is not valid TOML: {}.{advice}", error.message().trim_end()))
    })
}

/// One `key = value`.
struct Setting<'a> {
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
    at: usize,
}

/// The settings of a table, in the order written.
fn settings<'a>(table: &'a DeTable<'a>) -> Vec<Setting<'a>> {
    let setting = |(key, value): (&'a Spanned<Cow<'a, str>>, _)| Setting {
        key: key.get_ref(),
        value,
        at: key.span().start,
    };
    let mut settings: Vec<_> = table.iter().map(setting).collect();
    settings.sort_by_key(|setting| setting.at);
    settings
}

impl<'a> Setting<'a> {
    fn must_be(&self, what: &str) -> Mistake {
        Mistake(self.at, format!("{} must be {what}.", quoted(self.key)))
    }

    fn unknown(&self, what: &str, known: impl IntoIterator<Item = &'static str>) -> Mistake {
        let nearest = quoted(closest(self.key, known).unwrap_or_default());
        let key = quoted(self.key);
        Mistake(self.at, format!("there is no {what} {key}. Did you mean {nearest}?"))
    }

    fn string(&self) -> Parsed<&'a str> {
        self.value.get_ref().as_str().ok_or_else(|| self.must_be("text in quotation marks"))
    }

    fn boolean(&self) -> Parsed<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.must_be("true or false, without quotes"))
    }

    /// The strings of a list, each with its position.
    fn list(&self) -> Parsed<Vec<(usize, &'a str)>> {
        let wrong = || self.must_be("a list of quoted values, such as [\"one\", \"two\"]");
        let items = self.value.get_ref().as_array().ok_or_else(wrong)?.iter();
        items
            .map(|item| Ok((item.span().start, item.get_ref().as_str().ok_or_else(wrong)?)))
            .collect()
    }

    fn words(&self) -> Parsed<Vec<Text>> {
        Ok(self.list()?.into_iter().map(|(_, word)| word.into()).collect())
    }

    fn table(&self) -> Parsed<Vec<Setting<'a>>> {
        let wrong = || self.must_be(&format!("a table that starts with the line [{}]", self.key));
        let inner = settings(self.value.get_ref().as_table().ok_or_else(wrong)?);
        // TOML puts a key that is typed at the foot of the file into the last table.
        match inner.iter().find(|setting| setting.is_top_level()) {
            Some(stray) => {
                Err(stray.must_be(&format!("above the first table, not in [{}]", self.key)))
            }
            None => Ok(inner),
        }
    }

    /// Whether this can only have been meant as a top-level setting. `order` is also a rule, and
    /// `team` or `people` may well be a prefix.
    fn is_top_level(&self) -> bool {
        let value = self.value.get_ref();
        let word = value.as_str().unwrap_or_default();
        match self.key {
            "profile" => Profile::ALL.iter().any(|profile| profile.name == word),
            "order" => Order::ALL.iter().any(|order| order.name() == word),
            "precision" => matches!(word, "day" | "month"),
            "roster" => ROSTERS.iter().any(|(name, _)| *name == word),
            "exclude" | "people" | "require" => value.is_array(),
            "who-pattern" => self.level().is_err(),
            key => key == "describe-stages",
        }
    }

    fn pairs(&self) -> Parsed<BTreeMap<Text, Text>> {
        self.table()?.iter().map(|pair| Ok((pair.key.into(), pair.string()?.into()))).collect()
    }

    fn names(&self) -> Parsed<BTreeMap<Text, Text>> {
        let is_blank = |pair: &&Setting<'_>| pair.string().is_ok_and(|name| name.trim().is_empty());
        match self.table()?.iter().find(is_blank) {
            Some(blank) => Err(blank.must_be("given a name, or its line removed")),
            None => self.pairs(),
        }
    }

    fn choice<T: Copy>(&self, choices: &[(&'static str, T)]) -> Parsed<T> {
        let names = || choices.iter().map(|&(name, _)| name);
        let all = either(names().map(quoted));
        let word = self.string().map_err(|_| self.must_be(&all))?;
        let chosen = choices.iter().find(|(name, _)| *name == word).map(|&(_, choice)| choice);
        chosen.ok_or_else(|| {
            let nearest = quoted(closest(word, names()).unwrap_or_default());
            let wrong = format!("{} cannot be {}", self.key, quoted(word));
            Mistake(self.at, format!("{wrong}. Did you mean {nearest}? It takes {all}."))
        })
    }

    fn rule(&self) -> Parsed<Rule> {
        Rule::named(self.key).ok_or_else(|| {
            let Mistake(at, cause) = self.unknown("rule", Rule::names());
            Mistake(at, format!("{cause} `teilog rules` lists them all."))
        })
    }

    fn level(&self) -> Parsed<Option<Severity>> {
        let [note, warning, error] = Severity::ALL.map(|level| (level.name(), Some(level)));
        self.choice(&[("off", None), note, warning, error])
    }

    fn regex(&self) -> Parsed<Regex> {
        Regex::new(self.string()?).map_err(|error| {
            let error = error.to_string();
            let cause = error.lines().last().unwrap_or_default().trim_start_matches("error: ");
            self.must_be(&format!("a regular expression ({cause})"))
        })
    }

    fn patterns(&self, folder: &Path) -> Parsed<Gitignore> {
        let wrong = |at, error| Mistake(at, format!("exclude has a wrong pattern: {error}."));
        let mut patterns = GitignoreBuilder::new(folder);
        patterns.allow_unclosed_class(false);
        for (at, pattern) in self.list()? {
            let pattern = pattern.replace('\\', "/");
            let pattern = pattern.strip_prefix("./").map_or(pattern.clone(), |p| format!("/{p}"));
            patterns.add_line(None, &pattern).map_err(|error| wrong(at, error))?;
        }
        patterns.build().map_err(|error| wrong(self.at, error))
    }

    fn files(&self, folder: &Path, exists: &dyn Fn(&Path) -> bool) -> Parsed<Vec<PathBuf>> {
        let file = |(at, written): (usize, &str)| {
            let path = folder.join(written.replace('\\', "/"));
            if exists(&path) {
                return Ok(path);
            }
            let written = quoted(written);
            let folder = folder.display();
            Err(Mistake(at, format!("there is no file {written} in {folder}.")))
        };
        self.list()?.into_iter().map(file).collect()
    }
}
