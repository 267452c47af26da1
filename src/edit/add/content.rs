//! What stands between the tags of a new entry, on the pattern of an older one.

use super::entry::NewEntry;
use crate::dates::Precision;
use crate::edit::layout;
use crate::history::{NameMarkup, is_dating};
use crate::tei::attribute::{KEY, P4_VALUE, REF, TYPE, WHEN};
use crate::tei::{HasTeiName, TeiName};
use crate::text::is_space;
use crate::xml::{self, WrittenChild, WrittenElement, escape};

/// How the file at hand spells its tags.
#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    /// With its colon, or empty.
    pub prefix: &'a str,
    pub quote: char,
    pub is_p4: bool,
}

impl Syntax<'_> {
    pub fn element(self, name: TeiName, attributes: &str, content: &str) -> String {
        layout::element(self.prefix, name, attributes, content)
    }

    pub fn attribute(self, name: &str, value: &str) -> String {
        layout::attribute(name, value, self.quote)
    }

    /// A name with those of its attributes that this version of TEI has.
    pub fn name(self, element: TeiName, name: &NameMarkup) -> String {
        let pointer = name.pointer.as_ref().filter(|_| !self.is_p4);
        let values = [(TYPE, name.kind.as_ref()), (KEY, name.key.as_ref()), (REF, pointer)];
        let mut attributes = String::new();
        for (attribute, value) in values {
            if let Some(value) = value.filter(|_| element.is_name()) {
                attributes += &self.attribute(attribute, value);
            }
        }
        self.element(element, &attributes, &escape(&name.text))
    }
}

/// How a `date` element gives the day.
#[derive(Clone, Copy)]
pub enum DateStyle {
    Attribute,
    Text { is_japanese: bool, has_attribute: bool },
}

impl DateStyle {
    pub const PLAIN: Self = Self::Text { is_japanese: false, has_attribute: false };
    const IN_FULL: Self = Self::Text { is_japanese: false, has_attribute: true };

    pub fn like(model: &WrittenElement<'_>, is_p4: bool) -> Self {
        let dates = |name: &str| if is_p4 { name == P4_VALUE } else { is_dating(name) };
        let has_attribute = model.attributes().iter().any(|each| dates(each.name));
        if has_attribute && model.inner().is_empty() && !is_p4 {
            Self::Attribute
        } else {
            Self::Text { is_japanese: model.inner().contains('年'), has_attribute }
        }
    }

    pub fn write(self, new: &NewEntry, syntax: Syntax<'_>) -> String {
        let attribute = syntax.attribute(if syntax.is_p4 { P4_VALUE } else { WHEN }, &new.when);
        let Self::Text { is_japanese, has_attribute } = self else {
            return syntax.element(TeiName::Date, &attribute, "");
        };
        let day = new.moment.first;
        let is_one_day = new.moment.precision == Precision::Day && new.moment.time.is_none();
        let text = if is_japanese && is_one_day {
            format!("{}年{}月{}日", day.year(), day.month(), day.day())
        } else {
            new.when.to_string()
        };
        syntax.element(TeiName::Date, if has_attribute { &attribute } else { "" }, &text)
    }
}

/// Which parts the content must give, because no attribute does.
#[derive(Clone, Copy)]
pub struct Required {
    pub date: bool,
    pub names: bool,
}

#[derive(Clone, Copy)]
enum Opener {
    Date(DateStyle),
    Names,
}

/// A paragraph or the like around the text.
struct Block {
    gap: String,
    element: TeiName,
    /// The date and the names stand in it too.
    holds_openers: bool,
}

/// The order of date, names and text in an entry, and the punctuation between them. Each gap
/// stands before the part that it is paired with.
#[derive(Default)]
pub struct EntryContent {
    openers: Vec<(String, Opener)>,
    block: Option<Block>,
    gap_before_text: String,
    closing_date: Option<(String, DateStyle)>,
    /// The line break before the end tag, if there is one.
    last_gap: String,
}

impl EntryContent {
    /// `is_dated_within` says whether a `date` in `model` is the entry's own.
    pub fn like(
        model: Option<&WrittenElement<'_>>,
        is_dated_within: bool,
        required: Required,
        is_p4: bool,
    ) -> Self {
        let mut content = Self::default();
        if let Some(model) = model {
            let wanted = Required { date: is_dated_within, ..required };
            content.follow(model, wanted, is_p4);
            if required.date && is_dated_within && !content.has_date() {
                content.closing_date = closing_date(model, is_p4);
            }
        }
        content.add_what_is_missing(required, is_p4);
        content.drop_lone_brackets();
        content
    }

    /// Takes over what `model` has before its first words.
    fn follow(&mut self, model: &WrittenElement<'_>, wanted: Required, is_p4: bool) {
        let (mut gap, mut has_pasted_space_only) = (String::new(), false);
        let children = model.children();
        for child in &children {
            let element = match child {
                WrittenChild::Element(element) => element,
                WrittenChild::Text(written) => {
                    let text = without_pasted_spaces(&xml::unescape(written));
                    if text.contains(char::is_alphanumeric) {
                        gap = leading_marks(&text).to_owned();
                        break;
                    }
                    has_pasted_space_only =
                        text.trim().is_empty() && text != xml::unescape(written);
                    gap = text;
                    continue;
                }
            };
            if self.openers.is_empty() && has_pasted_space_only {
                gap.clear();
            }
            match element.tei_name() {
                TeiName::Date if wanted.date && !self.has_date() => {
                    let date = Opener::Date(DateStyle::like(element, is_p4));
                    self.openers.push((std::mem::take(&mut gap), date));
                }
                name if name.is_name() || matches!(name, TeiName::Label | TeiName::RespStmt) => {
                    if wanted.names && !self.has_names() {
                        self.openers.push((std::mem::take(&mut gap), Opener::Names));
                    }
                }
                name @ (TeiName::P | TeiName::Ab | TeiName::Desc) if self.block.is_none() => {
                    let holds_openers = name == TeiName::P && self.openers.is_empty();
                    self.block = Some(Block { gap, element: name, holds_openers });
                    if holds_openers {
                        self.follow(element, wanted, is_p4);
                    }
                    self.last_gap = last_gap(&children);
                    return;
                }
                _ => {
                    gap = " ".to_owned();
                    break;
                }
            }
        }
        self.gap_before_text = if self.openers.is_empty() { String::new() } else { gap };
    }

    fn add_what_is_missing(&mut self, required: Required, is_p4: bool) {
        let had_openers = !self.openers.is_empty();
        if required.date && !self.has_date() && self.closing_date.is_none() {
            if let Some((gap, _)) = self.openers.first_mut() {
                *gap = " ".to_owned();
            }
            let style = if is_p4 { DateStyle::PLAIN } else { DateStyle::IN_FULL };
            self.openers.insert(0, (String::new(), Opener::Date(style)));
        }
        if required.names && !self.has_names() {
            let gap = if self.openers.is_empty() { "" } else { " " };
            self.openers.push((gap.to_owned(), Opener::Names));
        }
        if !had_openers && !self.openers.is_empty() {
            self.gap_before_text = " ".to_owned();
        }
    }

    /// A bracket makes no sense if its partner was around a part that is not written.
    fn drop_lone_brackets(&mut self) {
        let opener_gaps = self.openers.iter_mut().map(|(gap, _)| gap);
        let mut gaps: Vec<&mut String> = opener_gaps.chain([&mut self.gap_before_text]).collect();
        for pair in [['(', ')'], ['[', ']'], ['（', '）']] {
            let [opened, closed] = pair
                .map(|bracket| gaps.iter().map(|gap| gap.matches(bracket).count()).sum::<usize>());
            if opened != closed {
                for gap in &mut gaps {
                    gap.retain(|character| !pair.contains(&character));
                }
            }
        }
    }

    fn has_date(&self) -> bool {
        self.openers.iter().any(|(_, opener)| matches!(opener, Opener::Date(_)))
    }

    fn has_names(&self) -> bool {
        self.openers.iter().any(|(_, opener)| matches!(opener, Opener::Names))
    }

    pub fn write(&self, new: &NewEntry, names: &[&NameMarkup], syntax: Syntax<'_>) -> String {
        let mut opening = String::new();
        for (at, (gap, opener)) in self.openers.iter().enumerate() {
            opening += &escape(gap);
            opening += &match opener {
                Opener::Date(style) => style.write(new, syntax),
                Opener::Names => write_names(names, at > 0, syntax),
            };
        }
        let gap = escape(&self.gap_before_text);
        let text = escape(&new.text);
        let mut xml = match &self.block {
            None => opening + &gap + &text,
            Some(block) if block.holds_openers => {
                escape(&block.gap) + &syntax.element(block.element, "", &(opening + &gap + &text))
            }
            Some(block) => {
                opening + &escape(&block.gap) + &syntax.element(block.element, "", &text)
            }
        };
        if let Some((gap, style)) = &self.closing_date {
            xml += gap;
            xml += &style.write(new, syntax);
        }
        xml + &self.last_gap
    }
}

fn write_names(names: &[&NameMarkup], follows_date: bool, syntax: Syntax<'_>) -> String {
    // A label credits someone only if it is the one name after the date.
    let allows_label = follows_date && names.len() == 1;
    let write = |name: &&NameMarkup| match name.element {
        TeiName::Label if allows_label => syntax.name(TeiName::Label, name),
        element if element.is_name() => syntax.name(element, name),
        _ => syntax.name(TeiName::Name, name),
    };
    names.iter().map(write).collect::<Vec<_>>().join(", ")
}

/// A no-break space or a line separator was pasted in by chance, and is no habit to follow.
fn without_pasted_spaces(text: &str) -> String {
    const IDEOGRAPHIC_SPACE: char = '\u{3000}';
    let is_pasted = |c: char| c.is_whitespace() && !is_space(c) && c != IDEOGRAPHIC_SPACE;
    if !text.contains(is_pasted) {
        return text.to_owned();
    }
    let mut plain: Vec<char> = text.replace(is_pasted, " ").chars().collect();
    plain.dedup_by(|one, other| is_space(*one) && is_space(*other));
    plain.into_iter().collect()
}

/// The punctuation that `text` starts with, up to its first word or what opens that word.
fn leading_marks(text: &str) -> &str {
    let belongs_to_word = |c: char| !c.is_whitespace() && !",.:;-–—/|)]、。：）".contains(c);
    text.split(belongs_to_word).next().unwrap_or_default()
}

fn closing_date(model: &WrittenElement<'_>, is_p4: bool) -> Option<(String, DateStyle)> {
    Some((" ".to_owned(), DateStyle::like(&model.child(TeiName::Date)?, is_p4)))
}

/// The white space after the last of `children`, if that puts the end tag on a line of its own.
pub fn last_gap(children: &[WrittenChild<'_>]) -> String {
    match children.last() {
        Some(WrittenChild::Text(gap)) if gap.contains('\n') && gap.chars().all(is_space) => {
            (*gap).to_owned()
        }
        _ => String::new(),
    }
}
