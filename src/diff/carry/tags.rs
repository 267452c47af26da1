//! Start tags as C is to have them: with its own quotes, layout and prefixes.

use crate::diff::change::AttributeChange;
use crate::diff::read::plain_value;
use crate::diff::version::{Node, Version};
use crate::xml::{self, escape_value};

/// A, B and C.
type Versions<'a> = [&'a Version; 3];

/// C's tag of an element with the name and the `attributes` that B has changed. `nodes` are that
/// element in each version. `None` if C has changed one of them otherwise.
pub fn retagged(
    versions: Versions<'_>,
    [was, is, own]: [Node; 3],
    attributes: &[AttributeChange],
) -> Option<String> {
    let [old, new, third] = versions;
    let mut tag = third.tag_of(own).to_owned();
    let (old_name, new_name, own_name) = (old.name(was), new.name(is), third.name(own));
    if old_name != new_name {
        let new_name = with_own_prefix(versions, is, new_name);
        let is_as_it_was =
            own_name == old_name || (own.name_key == was.name_key && was.name_key != is.name_key);
        if !is_as_it_was && own_name != new_name {
            return None;
        }
        tag = tag.replacen(own_name, &new_name, 1);
    }
    for change in attributes {
        tag = with_attribute(&tag, change, new.tag_of(is))?;
    }
    Some(tag)
}

/// `model` is B's tag, which gives the spelling of a new attribute and its place.
fn with_attribute(tag: &str, change: &AttributeChange, model: &str) -> Option<String> {
    let (own, in_model) = (xml::attributes_at(tag, 0), xml::attributes_at(model, 0));
    let present = own.iter().find(|each| each.name == change.name);
    let value = present.map(|each| plain_value(each.value));
    if value.as_deref() == change.new.as_deref() {
        return Some(tag.to_owned());
    } else if value.as_deref() != change.old.as_deref() {
        return None;
    }
    let wanted = in_model.iter().position(|each| each.name == change.name);
    let (range, text) = match (present, wanted.and_then(|position| in_model.get(position))) {
        (Some(present), None) => {
            (present.range.start - present.gap.len()..present.range.end, String::new())
        }
        (Some(present), Some(wanted)) if present.quote == wanted.quote => {
            (present.value_range(), wanted.value.to_owned())
        }
        (Some(present), Some(_)) => {
            (present.value_range(), escape_value(change.new.as_deref()?, present.quote))
        }
        (None, wanted_attribute) => {
            let mut earlier = in_model.iter().take(wanted?).rev();
            let neighbour = earlier.find_map(|each| own.iter().find(|own| own.name == each.name));
            let at = neighbour
                .map_or(1 + xml::name(tag.get(1..)?)?.len(), |neighbour| neighbour.range.end);
            (
                at..at,
                format!("{}{}", wanted_attribute?.gap, model.get(wanted_attribute?.range.clone())?),
            )
        }
    };
    Some([tag.get(..range.start)?, &text, tag.get(range.end..)?].concat())
}

/// B's start tag of `node`, with the prefixes that C has for its namespaces.
pub fn with_own_prefixes(versions: Versions<'_>, node: Node) -> String {
    let [_, new, _] = versions;
    let (tag, name) = (new.tag_of(node), new.name(node));
    let mut written = tag.to_owned();
    for attribute in xml::attributes_at(tag, 0).iter().rev().filter(|each| each.name.contains(':'))
    {
        let own = with_own_prefix(versions, node, attribute.name);
        // An attribute without a prefix is in no namespace.
        if own.contains(':') {
            written.replace_range(
                attribute.range.start..attribute.range.start + attribute.name.len(),
                &own,
            );
        }
    }
    written.replacen(name, &with_own_prefix(versions, node, name), 1)
}

/// A `name` in the element `node` of B, with C's prefix if C has changed that on the root.
fn with_own_prefix([old, new, third]: Versions<'_>, node: Node, name: &str) -> String {
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    let own = || {
        let [in_old, in_new, in_third] =
            [old, new, third].map(|version| namespace(version, version.node(1), prefix));
        let address = in_new.filter(|_| in_old == in_new && in_third != in_new)?;
        let mut around =
            new.lineage(new.token(node.start as usize).element).filter(|&element| element > 1);
        if around.any(|element| namespace(new, new.node(element), prefix).is_some()) {
            return None;
        }
        declarations(third, third.node(1)).find(|&(_, own)| own == address).map(|(own, _)| own)
    };
    match own() {
        None => name.to_owned(),
        Some("") => local.to_owned(),
        Some(own) => format!("{own}:{local}"),
    }
}

fn namespace<'a>(version: &'a Version, node: Node, prefix: &str) -> Option<&'a str> {
    declarations(version, node).find(|&(own, _)| own == prefix).map(|(_, address)| address)
}

/// Each prefix that an element declares, with its namespace. The default one is empty.
fn declarations(version: &Version, node: Node) -> impl Iterator<Item = (&str, &str)> {
    xml::attributes_in(version.tag_of(node)).filter_map(|(name, address)| {
        match name.split_once(':') {
            Some(("xmlns", prefix)) => Some((prefix, address)),
            None if name == "xmlns" => Some(("", address)),
            _ => None,
        }
    })
}
