//! One row of a history: a `change` element, an `item` of a history kept as a list, or a commit.

use std::borrow::Cow;
use std::sync::Arc;

use thin_vec::ThinVec;

use super::{
    Attribute, Commit, CommitEffect, CommitLink, Contributor, Credit, DateElement, Dating,
    DoubtfulDate, Link, Place,
};
use crate::dates::Span;
use crate::tei::attribute::{P4_ID, RESP, TYPE, WHO, XML_ID};
use crate::text::Text;

/// What an entry is the history of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The electronic file.
    Revision,
    /// The writing of the source: a stage.
    Creation,
    /// A manuscript description.
    Record,
    /// A note on the text, which has a history of its own.
    Annotation,
    /// The electronic file, as git recorded it. No element stands for such an entry.
    Commit,
}

impl Kind {
    pub const ALL: [Self; 5] =
        [Self::Revision, Self::Creation, Self::Record, Self::Annotation, Self::Commit];

    pub fn name(self) -> &'static str {
        match self {
            Self::Revision => "revision",
            Self::Creation => "creation",
            Self::Record => "record",
            Self::Annotation => "annotation",
            Self::Commit => "commit",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub place: Place,
    pub kind: Kind,
    /// An `item` rather than a `change`.
    pub is_item: bool,
    /// Broken XML was patched within it, so it may not say what its author meant.
    pub is_damaged: bool,
    /// Its `corresp` names a part of the text, so its status is that part's.
    pub is_about_part: bool,
    /// How many entries enclose it.
    pub depth: u16,
    /// The element that it stands in, as an index into its file's `containers`.
    pub container: Option<u32>,
    /// The `revisionDesc` of its own header, as an index into its file's `revision_descs`.
    pub revision_desc: Option<u32>,
    pub attributes: Box<[Attribute]>,
    /// Its status attributes, the leading one first.
    pub statuses: ThinVec<Attribute>,
    /// How many comments stand between the entries of its list, above it.
    pub section: u32,
    pub date: Dating,
    /// Its date is neither in the future nor before any electronic text.
    pub is_date_likely: bool,

    pub who: Arc<[Arc<Contributor>]>,
    pub credit: Credit,

    pub text: Box<str>,
    /// How many bytes at each end of the text only date or credit the entry.
    pub margins: [u16; 2],
    pub extras: Option<Box<Extras>>,
}

/// What most entries do not have.
#[derive(Clone, Debug, Default)]
pub struct Extras {
    pub date_element: Option<Box<DateElement>>,
    pub doubtful_dates: ThinVec<DoubtfulDate>,
    pub targets: ThinVec<Link>,
    /// The XML as written, unless [`Entry::source`] can tell it from the rest; a very long one is cut.
    pub markup: Option<Text>,
    pub commit: Option<CommitLink>,
}

impl Extras {
    pub fn if_any(self) -> Option<Box<Self>> {
        let is_empty = self.date_element.is_none()
            && self.doubtful_dates.is_empty()
            && self.targets.is_empty()
            && self.markup.is_none()
            && self.commit.is_none();
        (!is_empty).then(|| Box::new(self))
    }
}

impl Entry {
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        Attribute::find(&self.attributes, name)
    }

    pub fn date_element(&self) -> Option<&DateElement> {
        self.extras.as_ref()?.date_element.as_deref()
    }

    pub fn doubtful_dates(&self) -> &[DoubtfulDate] {
        self.extras.as_ref().map_or(&[], |extras| &extras.doubtful_dates)
    }

    pub fn targets(&self) -> &[Link] {
        self.extras.as_ref().map_or(&[], |extras| &extras.targets)
    }

    pub fn commit_link(&self) -> Option<&CommitLink> {
        self.extras.as_ref()?.commit.as_ref()
    }

    /// The commit that it stands for or that added it, if that is known.
    pub fn commit(&self) -> Option<&Commit> {
        Some(&self.commit_link()?.commit)
    }

    pub fn effect(&self) -> Option<CommitEffect> {
        self.commit_link()?.effect
    }

    pub fn is_commit(&self) -> bool {
        self.kind == Kind::Commit
    }

    /// The XML as written.
    pub fn source(&self) -> Cow<'_, str> {
        let markup = self.extras.as_ref().and_then(|extras| extras.markup.as_deref());
        let plain = || Self::plain_markup(&self.attributes, &self.text).collect();
        markup.map_or_else(plain, Cow::Borrowed)
    }

    /// The XML, in pieces, of a `change` that has these attributes and holds only this text.
    pub fn plain_markup<'a>(
        attributes: &'a [Attribute],
        text: &'a str,
    ) -> impl Iterator<Item = &'a str> {
        let attributes =
            attributes.iter().flat_map(|each| [" ", &each.name, "=\"", &each.value, "\""]);
        ["<change"].into_iter().chain(attributes).chain([">", text, "</change>"])
    }

    /// The value of an attribute, unless it is absent or empty.
    pub fn value(&self, name: &str) -> Option<&str> {
        self.attribute(name).map(Attribute::token).filter(|value| !value.is_empty())
    }

    pub fn id(&self) -> Option<&str> {
        self.value(XML_ID).or_else(|| self.value(P4_ID))
    }

    pub fn status(&self) -> Option<&str> {
        self.statuses.first().map(Attribute::token)
    }

    /// Stages and annotations are often bare labels of any age, so some rules pass them over.
    pub fn is_stage(&self) -> bool {
        matches!(self.kind, Kind::Creation | Kind::Annotation)
    }

    /// Whether it only gives the status of a part of the text, and so needs no date or text.
    pub fn is_status_of_part(&self) -> bool {
        self.is_about_part && !self.statuses.is_empty()
    }

    /// Its span, unless that is surely wrong.
    pub fn likely_span(&self) -> Option<&Span> {
        self.date.span().filter(|_| self.is_date_likely || self.is_stage())
    }

    /// Its span, unless anything is wrong with its date.
    pub fn sound_span(&self) -> Option<&Span> {
        let is_misspelt = self.doubtful_dates().iter().any(DoubtfulDate::is_misspelt);
        self.likely_span().filter(|span| !span.is_reversed() && !is_misspelt)
    }

    /// The attribute that names its contributors, if one does.
    pub fn who_attribute(&self) -> Option<&Attribute> {
        self.attribute(WHO).or_else(|| self.attribute(RESP))
    }

    /// Its contributors' names in one line.
    pub fn names(&self) -> String {
        self.who.iter().map(|who| who.name.as_str()).collect::<Vec<_>>().join("; ")
    }

    /// Its text or, for a stage that is only a label, its id and type.
    pub fn summary(&self) -> Cow<'_, str> {
        if !self.text.is_empty() {
            return Cow::Borrowed(&self.text);
        }
        let labels = [
            self.id().map(|id| format!("#{id}")),
            self.value(TYPE).map(|kind| format!("({kind})")),
        ];
        Cow::Owned(labels.into_iter().flatten().collect::<Vec<_>>().join(" "))
    }

    /// What it says, without the date and names that open or close it.
    pub fn remark(&self) -> &str {
        let [start, end] = self.margins.map(usize::from);
        self.text.get(start..self.text.len().saturating_sub(end)).unwrap_or(&self.text)
    }

    /// For a column beside its date and names, which it does not repeat.
    pub fn headline(&self) -> Cow<'_, str> {
        let date = self.date.label().unwrap_or_default();
        let mut rest = self.remark();
        for repeated in
            [date.as_str()].into_iter().chain(self.who.iter().map(|who| who.name.as_str()))
        {
            let Some(after) = rest.strip_prefix(repeated) else { continue };
            let is_whole = !repeated.is_empty() && after.starts_with([' ', ':', ',']);
            let after = after.trim_start_matches([' ', ':', ',', '-', '–']);
            // "Ada Example and Bo Example met" would be left without its start.
            if is_whole && !after.starts_with("and ") && !after.starts_with('&') {
                rest = after;
            }
        }
        if rest.is_empty() { self.summary() } else { rest.into() }
    }

    /// Whether it says nothing, not even in no-break spaces.
    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}
