//! Which of the dates written in an entry places it. Each is parsed here, once.

use thin_vec::ThinVec;

use super::content;
use super::credit::Opening;
use crate::dates::{self, Day, Shape, Span, Verdict};
use crate::history::{
    Attribute, DATING_ATTRIBUTES, DateElement, Dating, DoubtfulDate, Place, is_dating,
};
use crate::tei::attribute::WHEN;
use crate::tei::{HasTeiName, TeiName};
use crate::xml::Element;

/// What dates an entry.
pub struct Dated<'a> {
    pub date: Dating,
    pub doubtful: ThinVec<DoubtfulDate>,
    /// The `date` or the name within the entry that gives a date, if one does.
    pub element: Option<(Element<'a>, Box<DateElement>)>,
}

/// Dates an entry by its own attributes, else by the date or the name that opens it, else by its
/// only date.
pub fn dating<'a>(
    entry: Element<'a>,
    attributes: &[Attribute],
    opening: &Opening<'a>,
    today: Day,
) -> Dated<'a> {
    let mut dates =
        entry.descendants().filter(|inner| inner.is(TeiName::Date) && is_own(*inner, entry));
    let has_own = attributes.iter().any(|attribute| is_dating(&attribute.name));
    let on_name =
        || opening.names.first().copied().filter(|name| !has_own && name.attribute(WHEN).is_some());
    let stated = if entry.is(TeiName::Item) { dates.next() } else { opening.date };
    let dated = by(attributes, stated.or_else(on_name), today);
    if has_own || dated.element.is_some() {
        return dated;
    }
    // A date within the sentence may as well be the source's, so it must be a likely one.
    let only = dates.next().filter(|_| dates.next().is_none());
    let is_likely = |span: &Span| !span.is_implausible() && span.anchor() <= today;
    Some(by(attributes, only, today))
        .filter(|guess| guess.date.span().is_some_and(is_likely))
        .unwrap_or(dated)
}

/// Whether `inner` is not part of another entry within `entry`.
fn is_own(inner: Element<'_>, entry: Element<'_>) -> bool {
    let mut between = inner.ancestors().take_while(|outer| outer.key() != entry.key());
    between.all(|outer| !outer.is(TeiName::Change))
}

fn by<'a>(attributes: &[Attribute], inner: Option<Element<'a>>, today: Day) -> Dated<'a> {
    let element = inner.map(|inner| (inner, Box::new(date_element(inner))));
    let mut judge = DateJudge { today, doubtful: ThinVec::new() };
    let own = judge.attributes(attributes);
    let date = match (own, element.as_ref().map(|(_, inner)| judge.element(inner))) {
        (own @ Dating::Placed(_), _) | (own, None) => own,
        (Dating::Absent, Some(inner)) | (_, Some(inner @ Dating::Placed(_))) => inner,
        (own, Some(_)) => own,
    };
    Dated { date, doubtful: judge.doubtful, element }
}

fn date_element(element: Element<'_>) -> DateElement {
    let text = if element.is(TeiName::Date) { content::of(element) } else { String::new() };
    let is_closing = |c: char| c.is_whitespace() || ".,;:!、。：".contains(c);
    let text = content::shortened(text.trim_end_matches(is_closing), dates::MAX_LENGTH);
    DateElement { place: element.place(), attributes: element.attributes(), text }
}

struct DateJudge {
    today: Day,
    doubtful: ThinVec<DoubtfulDate>,
}

/// The spans of one family of attributes, in the order of [`DATING_ATTRIBUTES`].
type Family = [Option<Span>; DATING_ATTRIBUTES.len()];

impl DateJudge {
    fn note(
        &mut self,
        attribute: Option<&str>,
        place: Place,
        value: &str,
        verdict: Verdict,
    ) -> Option<Span> {
        let span = verdict.span();
        if !matches!(verdict, Verdict::Valid(_)) {
            let attribute = attribute.map(Into::into);
            let value = value.into();
            self.doubtful.push(DoubtfulDate { attribute, place, value, verdict });
        }
        span
    }

    fn element(&mut self, element: &DateElement) -> Dating {
        match self.attributes(&element.attributes) {
            Dating::Absent if !element.text.is_empty() => {
                let verdict = dates::judge_text(&element.text, self.today);
                let span = self.note(None, element.place, &element.text, verdict);
                span.map_or_else(|| Dating::Unplaced(element.text.clone().into()), Dating::from)
            }
            dating => dating,
        }
    }

    fn attributes(&mut self, attributes: &[Attribute]) -> Dating {
        let (mut w3c, mut iso) = (Family::default(), Family::default());
        for attribute in attributes {
            let (name, value) = (attribute.name.as_str(), attribute.token());
            let (stem, family, judge): (_, _, fn(&str, Day) -> Verdict) =
                match name.strip_suffix("-iso") {
                    Some(stem) => (stem, &mut iso, dates::judge_iso),
                    None => (name, &mut w3c, dates::judge_w3c),
                };
            if let Some((_, slot)) =
                DATING_ATTRIBUTES.iter().zip(family).find(|(known, _)| **known == stem)
            {
                *slot = self.note(Some(name), attribute.place(), value, judge(value, self.today));
            }
        }
        span_of(w3c).or_else(|| span_of(iso)).map_or_else(|| unplaced(attributes), Dating::from)
    }
}

fn span_of([when, from, not_before, to, not_after]: Family) -> Option<Span> {
    when.or_else(|| {
        let shape = if from.or(to).is_some() { Shape::Period } else { Shape::Window };
        let start = from.or(not_before).and_then(|span| span.start);
        let end = to.or(not_after).and_then(|span| span.end);
        start.or(end).map(|_| Span { start, end, shape })
    })
}

fn unplaced(attributes: &[Attribute]) -> Dating {
    let dated = attributes.iter().filter(|attribute| is_dating(&attribute.name));
    let written: Vec<&str> =
        dated.map(Attribute::token).filter(|value| !value.is_empty()).collect();
    if written.is_empty() {
        Dating::Absent
    } else {
        Dating::Unplaced(Box::new(written.join("–").into()))
    }
}
