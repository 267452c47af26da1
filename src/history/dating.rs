//! TEI's dating attributes.

use super::Attribute;
use crate::dates::{Day, Verdict, judge_iso, judge_w3c};

/// The W3C dating attributes. Each has an `-iso` and a `-custom` twin.
pub const DATING_ATTRIBUTES: [&str; 5] = ["when", "from", "notBefore", "to", "notAfter"];

/// Judges a W3C or ISO dating attribute; `None` for any other attribute.
pub fn judge(attribute: &Attribute, today: Day) -> Option<Verdict> {
    match attribute.name.strip_suffix("-iso") {
        Some(name) => {
            DATING_ATTRIBUTES.contains(&name).then(|| judge_iso(attribute.token(), today))
        }
        None => DATING_ATTRIBUTES
            .contains(&&*attribute.name)
            .then(|| judge_w3c(attribute.token(), today)),
    }
}

/// Whether this is a dating attribute of any family.
pub fn is_dating(name: &str) -> bool {
    let stem = name.strip_suffix("-iso").or_else(|| name.strip_suffix("-custom"));
    DATING_ATTRIBUTES.contains(&stem.unwrap_or(name))
}
