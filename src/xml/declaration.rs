//! The `<?xml …?>` that a file may start with.

use super::start_tag;
use crate::text::is_space;

/// Most files have this one, which need not be taken apart.
const USUAL: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// The declaration that `text` starts with, sound or not. `<?xml-model` starts none.
pub fn find(text: &str) -> Option<&str> {
    text.strip_prefix("<?xml").filter(|rest| rest.starts_with(|c| is_space(c) || c == '?'))?;
    text.get(..=text.find('>')?)
}

/// Its `encoding`.
pub fn encoding(declaration: &str) -> Option<&str> {
    if declaration == USUAL {
        return Some("UTF-8");
    }
    let attributes = start_tag::attributes(declaration);
    declaration.get(attributes.iter().find(|each| each.name == "encoding")?.value.clone())
}

/// Whether it has a version, then perhaps an encoding and `standalone`, and nothing else.
pub fn is_sound(declaration: &str) -> bool {
    if declaration == USUAL {
        return true;
    }
    let mut allowed = ["version", "encoding", "standalone"].into_iter();
    let mut done = "<?xml".len();
    let attributes = start_tag::attributes(declaration);
    let all_fit = attributes.iter().all(|attribute| {
        let gap = declaration.get(done..attribute.start).unwrap_or_default();
        let value = declaration.get(attribute.value.clone()).unwrap_or_default();
        done = attribute.range().end;
        let is_valid = match attribute.name {
            "version" => value
                .strip_prefix("1.")
                .is_some_and(|minor| minor.bytes().all(|b| b.is_ascii_digit())),
            "standalone" => matches!(value, "yes" | "no"),
            _ => value.starts_with(|c: char| c.is_ascii_alphabetic()),
        };
        is_valid
            && !gap.is_empty()
            && gap.chars().all(is_space)
            && allowed.any(|name| name == attribute.name)
    });
    all_fit
        && attributes.first().is_some_and(|first| first.name == "version")
        && declaration.get(done..).map(|end| end.trim_start_matches(is_space)) == Some("?>")
}
