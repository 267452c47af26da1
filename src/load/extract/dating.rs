//! Which of the dates that an entry has written in it places it.

use crate::dates::{Day, Shape, Span, Verdict, readings};
use crate::history::{Attribute, DateElement, Dating, is_dating, judge};

/// Dates an entry by its own attributes, else by its `date` child.
pub fn dating(attributes: &[Attribute], child: Option<&DateElement>, today: Day) -> Dating {
    let by_child = |child: &DateElement| match by_attributes(&child.attributes, today) {
        Dating::Absent if !child.text.is_empty() => {
            let span = Verdict::Invalid(readings(&child.text, today)).span();
            span.map_or_else(|| Dating::Unplaced(child.text.clone()), Dating::Placed)
        }
        dating => dating,
    };
    match (by_attributes(attributes, today), child.map(by_child)) {
        (own @ Dating::Placed(_), _) | (own, None) => own,
        (Dating::Absent, Some(inner)) | (_, Some(inner @ Dating::Placed(_))) => inner,
        (own, Some(_)) => own,
    }
}

fn by_attributes(attributes: &[Attribute], today: Day) -> Dating {
    let family = |suffix: &str| {
        let read = |stem: &str| {
            let named = |attribute: &&Attribute| attribute.name.strip_suffix(suffix) == Some(stem);
            judge(attributes.iter().find(named)?, today)?.span()
        };
        read("when").or_else(|| {
            let (from, to) = (read("from"), read("to"));
            let shape = if from.or(to).is_some() { Shape::Period } else { Shape::Window };
            let start = from.or_else(|| read("notBefore")).and_then(|span| span.start);
            let end = to.or_else(|| read("notAfter")).and_then(|span| span.end);
            start.or(end).map(|_| Span { start, end, shape })
        })
    };
    if let Some(span) = family("").or_else(|| family("-iso")) {
        return Dating::Placed(span);
    }
    let dated = attributes.iter().filter(|attribute| is_dating(&attribute.name));
    let written: Vec<&str> =
        dated.map(Attribute::token).filter(|value| !value.is_empty()).collect();
    if written.is_empty() { Dating::Absent } else { Dating::Unplaced(written.join("–").into()) }
}
