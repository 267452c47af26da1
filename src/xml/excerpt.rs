//! A part of a text, made into a document of its own.

use std::borrow::Cow;
use std::ops::Range;

use super::doctype;
use super::markup::{Markup, Scanner, depth_after_end_tag, local_name};

struct OpenElement<'a> {
    name: &'a str,
    start_tag: Range<usize>,
}

/// The tags and text in `range`, within the tags of the elements around them. The range is widened
/// so that it cuts no element that `is_kept_whole`, by its local name.
///
/// A text with a DOCTYPE is given whole, since its entities may hold tags.
pub fn excerpt(text: &str, range: Range<usize>, is_kept_whole: fn(&str) -> bool) -> Cow<'_, str> {
    let written = |place: Range<usize>| text.get(place).unwrap_or_default();
    let mut open = Vec::<OpenElement<'_>>::new();
    // How many elements are open around the outermost one that is kept whole.
    let mut depth_of_whole = None;
    let mut excerpt = None::<String>;
    for (markup, place) in Scanner::new(text) {
        if place.start >= range.end && depth_of_whole.is_none() {
            break;
        }
        if place.end > range.start {
            let so_far = excerpt.get_or_insert_with(|| {
                let (outer, inner) = open.split_at(depth_of_whole.unwrap_or(open.len()));
                let start = inner.first().map_or(place.start, |whole| whole.start_tag.start);
                let start_tags = outer.iter().map(|element| written(element.start_tag.clone()));
                start_tags.chain([written(start..place.start)]).collect()
            });
            *so_far += written(place.clone());
        }
        match markup {
            Markup::Doctype => return text.into(),
            Markup::Start { name, is_empty: false } => {
                if depth_of_whole.is_none() && is_kept_whole(local_name(name)) {
                    depth_of_whole = Some(open.len());
                }
                open.push(OpenElement { name, start_tag: place });
            }
            Markup::End { name } => {
                let names = open.iter().map(|element| element.name);
                open.truncate(depth_after_end_tag(names, name).unwrap_or(open.len()));
                depth_of_whole.take_if(|depth| *depth >= open.len());
            }
            _ => {}
        }
    }
    let Some(mut excerpt) = excerpt else { return "".into() };
    excerpt.extend(open.iter().rev().flat_map(|element| ["</", element.name, ">"]));
    excerpt.into()
}

pub fn has_doctype(text: &str) -> bool {
    doctype::find(text).is_some()
}

#[cfg(test)]
mod tests {
    use super::excerpt;

    const TEXT: &str = "<a n='1'><x>1</x><t:b><x>2<i>3</i></x><c/><x>4</x></t:b></a>";

    fn around(part: &str, length: usize) -> String {
        let start = TEXT.find(part).unwrap();
        excerpt(TEXT, start..start + length, |name| name == "x").into_owned()
    }

    #[test]
    fn an_excerpt_keeps_the_tags_around_it() {
        assert_eq!(around("c/>", 1), "<a n='1'><t:b><c/></t:b></a>");
    }

    #[test]
    fn many_open_elements_end_with_the_one_around_them() {
        let list = format!("<b>{}</b>", "<x>1<i>".repeat(100));
        let text = format!("<a>{list}<c>the rest</c></a>");
        assert_eq!(excerpt(&text, 9..10, |name| name == "x"), format!("<a>{list}</a>"));
    }

    #[test]
    fn an_element_that_is_kept_whole_is_not_cut() {
        let whole = "<a n='1'><t:b><x>2<i>3</i></x></t:b></a>";
        assert_eq!(around("3", 1), whole);
        assert_eq!(around("<i>", 0), whole);
        assert_eq!(around("<c/>", 0), "");
    }
}
