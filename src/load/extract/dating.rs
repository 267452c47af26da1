//! Which of the dates written in an entry places it. Each is parsed here, once.

use crate::dates::{self, Day, Shape, Span, Verdict};
use crate::history::{
    Attribute, DATING_ATTRIBUTES, DateElement, Dating, DoubtfulDate, Place, is_dating,
};

/// Dates an entry by its own attributes, else by the element within it that has its date.
pub fn dating(
    attributes: &[Attribute],
    inner: Option<&DateElement>,
    today: Day,
) -> (Dating, Box<[DoubtfulDate]>) {
    let mut judge = Judge { today, doubtful: Vec::new() };
    let own = judge.attributes(attributes);
    let dating = match (own, inner.map(|inner| judge.element(inner))) {
        (own @ Dating::Placed(_), _) | (own, None) => own,
        (Dating::Absent, Some(inner)) | (_, Some(inner @ Dating::Placed(_))) => inner,
        (own, Some(_)) => own,
    };
    (dating, judge.doubtful.into())
}

struct Judge {
    today: Day,
    doubtful: Vec<DoubtfulDate>,
}

/// The spans of one family of attributes, in the order of [`DATING_ATTRIBUTES`].
type Family = [Option<Span>; DATING_ATTRIBUTES.len()];

impl Judge {
    fn note(
        &mut self,
        attribute: Option<&str>,
        place: Place,
        value: &str,
        verdict: Verdict,
    ) -> Option<Span> {
        let span = verdict.span();
        if !matches!(verdict, Verdict::Valid(_)) {
            let (attribute, value) = (attribute.map(Into::into), value.into());
            self.doubtful.push(DoubtfulDate { attribute, place, value, verdict });
        }
        span
    }

    fn element(&mut self, element: &DateElement) -> Dating {
        match self.attributes(&element.attributes) {
            Dating::Absent if !element.text.is_empty() => {
                let verdict = dates::judge_text(&element.text, self.today);
                let span = self.note(None, element.place, &element.text, verdict);
                span.map_or_else(|| Dating::Unplaced(element.text.clone()), Dating::Placed)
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
                *slot = self.note(Some(name), attribute.place, value, judge(value, self.today));
            }
        }
        span_of(w3c).or_else(|| span_of(iso)).map_or_else(|| unplaced(attributes), Dating::Placed)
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
    if written.is_empty() { Dating::Absent } else { Dating::Unplaced(written.join("–").into()) }
}
