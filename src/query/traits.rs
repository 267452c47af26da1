//! What entries are filtered by. Few combinations occur, so each is kept and judged once, and a
//! row holds only its number.

use std::sync::Arc;

use foldhash::HashMap;

use crate::history::{Attribute, Contributor, Entry, File, Kind, Resolution};
use crate::tei::TeiName;
use crate::tei::attribute::TYPE;
use crate::text::Text;

const FEW_ROLES: usize = 16;

#[derive(Default)]
pub(super) struct Traits {
    pub who: Arc<[Arc<Contributor>]>,
    pub statuses: Vec<Text>,
    pub file_statuses: Vec<Text>,
    /// Its own, then those of the lists around it.
    pub types: Vec<Text>,
    /// `None` for the traits of a file.
    pub kind: Option<Kind>,
}

/// Numbers are never taken back, so the rows of a file that has not changed stay valid.
#[derive(Clone, Default)]
pub(super) struct TraitTable {
    pub all: Vec<Arc<Traits>>,
    numbers: HashMap<Box<str>, u32>,
    key: String,
}

impl TraitTable {
    pub fn of_entry(&mut self, file: &File, entry: &Entry) -> u32 {
        let lists = file.enclosing(entry).filter(|outer| !outer.is(TeiName::Change));
        let of_lists =
            lists.filter_map(|list| Attribute::find(&list.attributes, TYPE)).map(Attribute::token);
        let types = entry.value(TYPE).into_iter().chain(of_lists);
        let types: Vec<_> = types.filter(|value| !value.is_empty()).collect();
        let own = tokens(&entry.statuses);
        let of_file = tokens(file.statuses_for(entry));
        self.key.clear();
        for who in entry.who.iter() {
            let state = match &who.resolution {
                Resolution::Resolved { .. } => "",
                Resolution::Unresolved(miss) if miss.is_dead() => "lost",
                Resolution::Unresolved(_) => "open",
            };
            let parts = [&who.name, who.pointer.as_deref().unwrap_or_default(), state];
            // A long list of roles is keyed by its address. The traits keep the list alive.
            let address =
                (who.roles.len() > FEW_ROLES).then(|| format!("{:p}", who.roles.as_ptr()));
            let roles = who.roles.iter().take(FEW_ROLES).map(Text::as_str);
            self.write(parts.into_iter().chain(roles).chain(address.as_deref()));
        }
        self.write(own.clone());
        self.write(of_file.clone());
        self.write(types.iter().copied().chain([entry.kind.name()]));
        self.number(|| Traits {
            who: entry.who.clone(),
            statuses: own.map(Text::from).collect(),
            file_statuses: of_file.map(Text::from).collect(),
            types: types.into_iter().map(Text::from).collect(),
            kind: Some(entry.kind),
        })
    }

    pub fn of_file(&mut self, file: &File) -> u32 {
        self.key.clear();
        self.write(tokens(file.statuses()));
        self.number(|| Traits {
            file_statuses: tokens(file.statuses()).map(Text::from).collect(),
            ..Traits::default()
        })
    }

    /// Appends `parts` to the key, with separators that XML does not allow in any value.
    fn write<'a>(&mut self, parts: impl Iterator<Item = &'a str>) {
        for part in parts {
            self.key.extend([part, "\0"]);
        }
        self.key.push('\u{1}');
    }

    fn number(&mut self, make: impl FnOnce() -> Traits) -> u32 {
        if let Some(&known) = self.numbers.get(self.key.as_str()) {
            return known;
        }
        let number = self.all.len() as u32;
        self.all.push(Arc::new(make()));
        self.numbers.insert(self.key.as_str().into(), number);
        number
    }
}

fn tokens(statuses: &[Attribute]) -> impl Iterator<Item = &str> + Clone {
    statuses.iter().map(Attribute::token)
}
