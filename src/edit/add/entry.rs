//! The entry that is to be added.

use crate::dates::{self, Day, Moment, Precision, Shape, Span, Verdict};
use crate::history::{Entry, Kind};
use crate::tei;
use crate::tei::attribute::TYPE;
use crate::text::{self, Text, quoted};
use crate::xml;

#[derive(Clone, Debug)]
pub struct NewEntry {
    pub text: String,
    /// Names, ids or pointers, as typed.
    pub who: Vec<Text>,
    /// A valid W3C date.
    pub when: Text,
    pub(super) moment: Moment,
    pub status: Option<Text>,
    pub r#type: Option<Text>,
    /// The role to give a person who has to be declared in a file's header.
    pub role: Option<Text>,
}

/// What a user typed for each part. One that is not wanted is empty.
#[derive(Clone, Copy, Default)]
pub struct Typed<'a> {
    pub text: &'a str,
    pub who: &'a [String],
    pub when: &'a str,
    pub status: &'a str,
    pub r#type: &'a str,
    pub role: &'a str,
}

impl NewEntry {
    /// The error says what is wrong with what was typed.
    pub fn new(typed: Typed<'_>, today: Day) -> Result<Self, String> {
        let text = one_line(typed.text, "message")?;
        let text = text.ok_or("The message is empty. Say what was changed.")?.into();
        let who = typed.who.iter().filter_map(|who| one_line(who, "name").transpose());
        let who = who.collect::<Result<Vec<_>, _>>()?;
        if who.is_empty() {
            return Err("Say who made the change: a name, an id or a pointer.".into());
        }
        let word = |value, what: &str| match one_line(value, what)? {
            Some(words) if !tei::attribute::is_one_word(&words) => {
                Err(format!("A {what} must be one word, and {} is not.", quoted(&words)))
            }
            word => Ok(word),
        };
        let when = match typed.when.trim() {
            "" => today.label(),
            when => match dates::relative(when, today) {
                Some(said) if said.precision == Precision::Week => {
                    return Err(
                        "An entry cannot be dated to a week. Write a day or a month.".into()
                    );
                }
                said => said.map_or(when.into(), |said| said.to_string().into()),
            },
        };
        let moment = moment(&when, today)?;
        Ok(Self {
            text,
            who,
            when,
            moment,
            status: word(typed.status, "status")?,
            r#type: word(typed.r#type, "type")?,
            role: one_line(typed.role, "role")?,
        })
    }

    /// The same entry with another text.
    pub fn saying(&self, text: &str) -> Self {
        let allowed: String = text.chars().filter(|&c| xml::is_allowed(c)).collect();
        Self { text: text::words(&allowed).collect::<Vec<_>>().join(" "), ..self.clone() }
    }

    /// Whether `other` was surely made later.
    pub(super) fn is_older_than(&self, other: &Entry) -> bool {
        let (_, end) = Span::from(self.moment).bounds(false);
        other.likely_span().is_some_and(|span| span.bounds(false).0 > end)
    }

    /// Whether `entry` has the same date, text, status and type. Its people are not compared.
    pub(super) fn is_said_by(&self, entry: &Entry) -> bool {
        let has = |meant: &Option<Text>, read: Option<&str>| {
            entry.is_item || meant.is_none() || meant.as_deref() == read
        };
        let words = |text| str::trim_start_matches(text, |c: char| !c.is_alphanumeric());
        entry.kind == Kind::Revision
            && entry.date.span() == Some(&self.moment.into())
            && (*entry.text == self.text || words(entry.remark()) == words(&self.text))
            && has(&self.status, entry.status())
            && has(&self.r#type, entry.value(TYPE))
    }
}

/// `typed` with its white space collapsed; `None` if nothing is left.
pub fn one_line(typed: &str, what: &str) -> Result<Option<Text>, String> {
    if let Some(forbidden) = typed.chars().find(|&c| !xml::is_allowed(c)) {
        let code = u32::from(forbidden);
        return Err(format!(
            "The {what} holds the character U+{code:04X}, which XML does not allow."
        ));
    }
    let line = text::words(typed).collect::<Vec<_>>().join(" ");
    Ok((!line.trim().is_empty()).then(|| line.into()))
}

fn moment(when: &str, today: Day) -> Result<Moment, String> {
    let shown = quoted(when);
    match dates::judge_w3c(when, today) {
        Verdict::Valid(Some(Span { start: Some(moment), shape: Shape::Point, .. }))
            if moment.first <= today =>
        {
            Ok(moment)
        }
        Verdict::Valid(Some(span)) | Verdict::Unlikely { span, .. } if span.anchor() > today => {
            Err(format!("{shown} is in the future."))
        }
        Verdict::Unlikely { .. } => {
            Err(format!("{shown} is too early: there were no electronic texts then."))
        }
        _ => Err(format!(
            "{shown} is not a date. Write one such as {today}, yesterday or \"3 weeks ago\"."
        )),
    }
}
