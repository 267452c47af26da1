//! Lines in `teilog.toml`. Its comments, layout, encoding and line ends stay.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use toml_edit::{Array, DocumentMut, Item, TableLike, value};

use super::change::{Change, Edit};
use super::plan::LeftAlone;
use super::refusal::Refusal;
use super::save::check_replaceable;
use crate::config::{Config, FILE_NAME};
use crate::corpus::Corpus;
use crate::history::Rule;
use crate::text::Text;

#[derive(Clone, Debug)]
pub enum ConfigEdit {
    /// Each of `spellings` is to be called `name`.
    Merge {
        spellings: Vec<Text>,
        name: Text,
    },
    Ignore {
        rule: Rule,
        value: Text,
    },
}

impl ConfigEdit {
    pub fn plan(&self, corpus: &Corpus) -> Result<Edit, LeftAlone> {
        let path = corpus.config_path();
        let overlay = &corpus.context.overlay;
        let label =
            if overlay.is_in_memory() { FILE_NAME.to_owned() } else { path.display().to_string() };
        let (old, new) =
            self.before_and_after(corpus).map_err(|cause| LeftAlone::new(&label, cause))?;
        let change = Change { path, label, old: old.map(Into::into), new: Some(new.into()) };
        Ok(Edit { changes: vec![change], ..Edit::default() })
    }

    /// The bytes of `teilog.toml` as they are, if there is one, and as they would be.
    fn before_and_after(&self, corpus: &Corpus) -> Result<(Option<Vec<u8>>, Vec<u8>), Refusal> {
        let path = corpus.config_path();
        let overlay = &corpus.context.overlay;
        let old = overlay.exists(&path).then(|| overlay.read(&path)).transpose();
        let old = old.map_err(|error| Refusal::WrongSettings(error.to_string()))?;
        if let Some(metadata) = path.metadata().ok().filter(|_| overlay.is_on_disk(&path)) {
            check_replaceable(&path, &metadata)?;
        }
        let parse = |bytes: &[u8]| {
            Config::parse(bytes, &path, None, &|_| true)
                .map_err(|error| Refusal::WrongSettings(error.to_string()))
        };
        let bytes = old.as_deref().unwrap_or_default();
        let needs_partial =
            parse(bytes)?.naming.needs_partial() && corpus.context.config.naming.people.is_empty();
        let new = self.written_into(bytes, needs_partial).ok_or(Refusal::SettingsNotExtensible)?;
        parse(&new)?;
        Ok((old, new))
    }

    fn written_into(&self, bytes: &[u8], needs_partial: bool) -> Option<Vec<u8>> {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
        let (mark, body) = bytes.split_at(mark);
        let old = encoding.decode_without_bom_handling(body).0;
        let mut document: DocumentMut = old.replace("\r\n", "\n").parse().ok()?;
        match self {
            Self::Merge { spellings, name } => {
                if needs_partial {
                    document.insert("roster", value("partial"));
                }
                merge(table(&mut document, "names")?, spellings, name);
            }
            Self::Ignore { rule, value: ignored } => {
                let list = table(&mut document, "ignore")?
                    .entry(rule.name())
                    .or_insert(value(Array::new()));
                list.as_array_mut()?.push(ignored.as_str());
            }
        }
        let new =
            document.to_string().replace('\n', if old.contains("\r\n") { "\r\n" } else { "\n" });
        let body: Vec<u8> = match encoding {
            _ if encoding == UTF_16LE => new.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ if encoding == UTF_16BE => new.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => new.into_bytes(),
        };
        Some([mark, &body].concat())
    }
}

fn table<'a>(document: &'a mut DocumentMut, name: &str) -> Option<&'a mut dyn TableLike> {
    if !document.contains_key(name) {
        // Comments at the foot of the file belong with what is above them.
        let foot = document.trailing().as_str().unwrap_or_default().to_owned();
        let gap = if document.is_empty() && foot.is_empty() { "" } else { "\n" };
        let mut table = toml_edit::Table::new();
        table.decor_mut().set_prefix(foot + gap);
        document.set_trailing("");
        document.insert(name, Item::Table(table));
    }
    document.get_mut(name)?.as_table_like_mut()
}

fn merge(names: &mut dyn TableLike, spellings: &[Text], name: &str) {
    // A name is renamed only once, so whatever was given one of the spellings is given the name.
    for (key, given) in names.iter_mut() {
        let is_merged = spellings
            .iter()
            .any(|spelling| spelling == key.get() || given.as_str() == Some(spelling));
        if let Some(given) = given.as_value_mut().filter(|_| is_merged) {
            let decor = given.decor().clone();
            *given = name.into();
            *given.decor_mut() = decor;
        }
    }
    for spelling in spellings {
        names.entry(spelling).or_insert(value(name));
    }
}
