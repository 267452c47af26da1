//! What to write for a person in one file. It is never a pointer to nobody.

use super::habit::{Habit, Naming};
use super::people::Sought;
use crate::corpus::{Corpus, Declared};
use crate::edit::source::Cause;
use crate::history::{Contributor, Declaration, File};
use crate::text::{Text, either, fold, name_key, quoted, tidy_name};
use crate::xml;

#[derive(Default)]
pub struct Credited {
    /// A pointer, initials or a name.
    pub written: Text,
    /// The name that it must be read as, if that is known.
    name: Option<Text>,
    pub declaration: Option<Declaration>,
    /// Why it may be taken for someone else.
    pub doubt: Option<Cause>,
}

impl Credited {
    fn plain(written: impl Into<Text>) -> Self {
        Self { written: written.into(), ..Self::default() }
    }

    pub fn is(&self, read: &Contributor) -> bool {
        match &read.pointer {
            Some(pointer) => *pointer == self.written,
            None => {
                name_key(&read.name)
                    == name_key(tidy_name(self.name.as_ref().unwrap_or(&self.written)))
            }
        }
    }
}

pub fn credit(
    people: &[Sought<'_>],
    habit: &Habit<'_>,
    file: &File,
    role: Option<&str>,
    corpus: &Corpus,
) -> Result<Vec<Credited>, Cause> {
    let mut all: Vec<Credited> = Vec::new();
    for sought in people {
        let credited = Search { sought, file, role, corpus, earlier: &all }.credit(habit.naming)?;
        if all.iter().all(|other| other.written != credited.written) {
            all.push(credited);
        }
    }
    Ok(all)
}

struct Search<'a> {
    sought: &'a Sought<'a>,
    file: &'a File,
    role: Option<&'a str>,
    corpus: &'a Corpus,
    /// The people of the same entry who have been settled.
    earlier: &'a [Credited],
}

impl Search<'_> {
    fn credit(&self, naming: Naming<'_>) -> Result<Credited, Cause> {
        let typed = self.sought.typed;
        if self.sought.is_pointer()
            && !typed.starts_with('#')
            && !matches!(naming, Naming::Content | Naming::TypedId)
        {
            return Ok(Credited::plain(typed));
        }
        match naming {
            Naming::Id(model) => self
                .by_id()?
                .or_else(|| self.in_roster("#"))
                .map_or_else(|| self.declared(model), Ok),
            Naming::After(start) => match self.after(start)? {
                Some(credited) => Ok(credited),
                None => self.by_id()?.map_or_else(|| self.declared(""), Ok),
            },
            Naming::TypedId => self.by_id()?.map_or_else(|| self.by_name(), Ok),
            Naming::Content => self.by_name(),
            Naming::Initials => self.by_initials(),
            Naming::Plain if !self.sought.is_pointer() && !typed.contains(' ') => {
                Ok(Credited::plain(typed))
            }
            Naming::Plain => self.as_others_write().map_or_else(|| self.by_name(), Ok),
            Naming::Unknown => match self.by_id()? {
                Some(credited) => Ok(credited),
                None if self.role.is_some() || self.sought.is_pointer() => self.declared(""),
                None => self.by_name(),
            },
        }
    }

    /// The document, what it includes, and what includes it.
    fn own_declarations(&self) -> Vec<&Declared<'_>> {
        let read = self.corpus.read_files();
        let is_part = |path: &&std::path::Path| {
            read.host_of(path).is_some() || read.host_of(&self.file.path) == Some(path)
        };
        let parts = self.sought.declaring(self.file).filter(is_part);
        let own = self.sought.declared_in(&self.file.path);
        if own.iter().any(|person| !person.is_alias) {
            own.iter().collect()
        } else {
            own.iter().chain(parts.flat_map(|path| self.sought.declared_in(path))).collect()
        }
    }

    fn by_id(&self) -> Result<Option<Credited>, Cause> {
        self.only(
            self.own_declarations().into_iter().filter(|person| !person.is_alias).collect(),
            "#",
        )
    }

    /// The one person among `fitting`. Of two declarations of one name, the one in use counts.
    fn only(
        &self,
        mut fitting: Vec<&Declared<'_>>,
        start: &str,
    ) -> Result<Option<Credited>, Cause> {
        let is_used = |person: &Declared<'_>| {
            let mut pointers = self
                .file
                .entries
                .iter()
                .flat_map(|entry| entry.who.iter())
                .filter_map(|who| who.pointer.as_deref());
            pointers.any(|pointer| Contributor::id_part(pointer) == person.key)
        };
        fitting.sort_by_cached_key(|person| (!is_used(person), person.extent.len()));
        let Some(&best) = fitting.first() else { return Ok(None) };
        let is_same = |other: &Declared<'_>| {
            let is_nested = other.extent.contains(&best.extent.start)
                || best.extent.contains(&other.extent.start);
            other.key == best.key
                || (name_key(other.name) == name_key(best.name)
                    && (is_nested || (is_used(best) && !is_used(other))))
        };
        if fitting.iter().all(|other| is_same(other)) {
            self.sought.check_meant(best)?;
            return Ok(Some(Credited {
                name: Some(best.name.into()).filter(|name: &Text| !name.is_empty()),
                ..Credited::plain(format!("{start}{}", best.key))
            }));
        }
        let each =
            fitting.iter().take(6).map(|person| format!("{} ({start}{})", person.name, person.key));
        Err(format!(
            "{} could be {}. Name the one by their id.",
            quoted(self.sought.typed),
            either(each)
        ))
    }

    /// A pointer that starts as the file's own do.
    fn after(&self, start: &str) -> Result<Option<Credited>, Cause> {
        let mut used: Vec<_> = self
            .sought
            .credited
            .iter()
            .filter_map(|who| who.pointer.as_deref())
            .filter(|pointer| pointer.starts_with(start))
            .collect();
        used.sort_unstable();
        used.dedup();
        match used.as_slice() {
            [only] => return Ok(Some(Credited::plain(*only))),
            [] => {}
            several => {
                return Err(format!(
                    "{} could be {}. Name the one by their pointer.",
                    quoted(self.sought.typed),
                    either(several)
                ));
            }
        }
        let plain_start = start.rsplit("://").next().unwrap_or(start);
        let mut aliases = self.own_declarations().into_iter().filter(|person| person.is_alias);
        if let Some(id) = aliases.find_map(|alias| alias.key.strip_prefix(plain_start)) {
            return Ok(Some(Credited::plain(format!("{start}{id}"))));
        }
        // The file that such pointers lead into, which may be this one.
        let is_followed = self.file.entries.iter().flat_map(|entry| entry.who.iter()).any(|who| {
            who.is_resolved()
                && who.pointer.as_ref().is_some_and(|pointer| pointer.starts_with(start))
                && !self.is_alias(who)
        });
        let files = self.file.dependencies.iter().chain([&*self.file.path]).filter(|_| is_followed);
        let mut fitting = files.map(|path| {
            Vec::from_iter(self.sought.declared_in(path).iter().filter(|person| !person.is_alias))
        });
        Ok(self
            .only(fitting.find(|people| !people.is_empty()).unwrap_or_default(), start)?
            .or_else(|| self.in_roster(start)))
    }

    /// Whether `who` was named by an element that holds their pointer, rather than by following it.
    fn is_alias(&self, who: &Contributor) -> bool {
        let id = Contributor::id_part(who.pointer.as_deref().unwrap_or_default());
        let mut files = self.file.dependencies.iter().chain([&*self.file.path]);
        !files.any(|path| self.corpus.read_files().has_id(path, id))
    }

    fn in_roster(&self, start: &str) -> Option<Credited> {
        let rosters = self
            .corpus
            .context
            .config
            .naming
            .people
            .iter()
            .map(|path| xml::address::normalise(path));
        let fitting: Vec<_> = rosters
            .flat_map(|path| self.sought.declared_in(&path))
            .filter(|person| !person.is_alias)
            .collect();
        self.only(fitting, start).ok()?
    }

    fn by_name(&self) -> Result<Credited, Cause> {
        let declared = self.by_id()?.and_then(|credited| credited.name);
        let name = declared.or_else(|| self.sought.name()).ok_or_else(|| self.nobody())?;
        let renamed = self.corpus.context.config.naming.names.get(&name).cloned();
        Ok(Credited { name: renamed, ..Credited::plain(name) })
    }

    /// The login or initials that entries or `[names]` have for them.
    fn as_others_write(&self) -> Option<Credited> {
        let is_word = |written: &&str| !written.contains(['#', ':', ' ']);
        let in_entries =
            self.sought.credited.iter().filter_map(|who| who.pointer.as_deref()).find(is_word);
        let mut keys = self
            .corpus
            .context
            .config
            .naming
            .names
            .iter()
            .filter(|(_, name)| *name == self.sought.typed)
            .map(|(key, _)| key.as_str());
        in_entries.or_else(|| keys.find(is_word)).map(Credited::plain)
    }

    fn by_initials(&self) -> Result<Credited, Cause> {
        if !self.sought.typed.contains([' ', '#']) {
            return Ok(Credited::plain(self.sought.typed));
        }
        if let Some(known) = self.as_others_write() {
            return Ok(known);
        }
        let name = self.by_name()?.written;
        let initials = initials(&name).to_uppercase();
        let is_taken = self.sought.is_used(&initials)
            || self.corpus.context.config.naming.names.get(&initials).is_some();
        let doubt = format!(
            "it gives people by their initials, and {initials} is in use. If that is {name}, name them as {initials}; if not, by other initials."
        );
        Ok(Credited { doubt: is_taken.then_some(doubt), ..Credited::plain(initials) })
    }

    /// `model` is an id that the file has, or empty.
    fn declared(&self, model: &str) -> Result<Credited, Cause> {
        let name = self.sought.name().ok_or_else(|| self.nobody())?;
        let role = self.role.ok_or_else(|| format!("it does not declare {name}. Give a role (--role), and they are declared in a new <respStmt>."))?;
        let is_free = |id: &String| {
            let mut files = self.file.dependencies.iter().chain([&*self.file.path]);
            xml::is_id(id)
                && !files.any(|path| self.corpus.read_files().has_id(path, id))
                && self.earlier.iter().all(|other| other.written.strip_prefix('#') != Some(id))
        };
        let usual = self
            .sought
            .credited
            .iter()
            .filter_map(|who| who.pointer.as_deref()?.strip_prefix('#'))
            .map(str::to_owned);
        let stem = model.rsplit_once('_').map_or(String::new(), |(start, _)| format!("{start}_"));
        let letters = Some(initials(&name))
            .filter(|letters| xml::is_id(letters))
            .unwrap_or_else(|| "p".into());
        let is_upper =
            model.strip_prefix(&stem).is_some_and(|own| own.starts_with(char::is_uppercase));
        let stem = stem + &if is_upper { letters.to_uppercase() } else { letters };
        // An id that other entries use is someone else's, even where it leads nowhere.
        let made = [stem.clone()]
            .into_iter()
            .chain((2..10_000).map(|number| format!("{stem}{number}")))
            .filter(|id| !self.sought.is_used(&format!("#{id}")));
        let id = usual.chain(made).find(is_free).ok_or_else(|| self.nobody())?;
        let declaration =
            Declaration { id: id.as_str().into(), name: name.clone(), role: role.into() };
        Ok(Credited {
            name: Some(name),
            declaration: Some(declaration),
            ..Credited::plain(format!("#{id}"))
        })
    }

    fn nobody(&self) -> Cause {
        format!("nobody in it is {}. Give the person's name.", quoted(self.sought.typed))
    }
}

/// In lower case, and without accents.
fn initials(name: &str) -> String {
    let (surname, given) = name.split_once(',').unwrap_or(("", name));
    fold(&format!("{given} {surname}"))
        .split_whitespace()
        .filter_map(|word| word.chars().find(|c| c.is_alphabetic()))
        .collect()
}
