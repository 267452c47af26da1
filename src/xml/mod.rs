//! Text into a tree. This is the only module that knows roxmltree.
//!
//! roxmltree takes nothing but well-formed XML with a simple DTD. So a DOCTYPE is dealt with
//! first, and a broken file is patched up and parsed again. A sound one is cut down to the parts
//! that are needed. Each step rewrites the text, and keeps a map back to it so that lines and
//! columns stay true.

pub mod address;
mod attribute;
pub mod conflicts;
mod declaration;
mod decode;
mod digest;
mod doctype;
mod element;
mod encode;
mod entities;
mod errors;
mod excerpt;
mod fault;
mod islands;
mod lanes;
mod limits;
mod lines;
mod markup;
mod original;
mod parse;
mod place;
mod plain;
mod references;
mod repair;
mod repertoire;
mod rewrite;
mod source;
mod start_tag;
mod stream;
#[cfg(test)]
mod tests;
mod written;

pub use attribute::Attribute;
pub use decode::{Decoded, decode};
pub use digest::{Need, Noted, Parts};
pub use element::{Child, Element, ElementId, Step, Tree};
pub use encode::{escape, escape_value};
pub use excerpt::{excerpt, has_doctype};
pub use fault::{Fault, FaultKind};
pub use markup::{
    Markup, Scanner, depth_after_end_tag, is_balanced, is_id, is_new_id, local_name, name,
};
pub use original::{Original, Piece, Splice};
pub use parse::{Interest, parse};
pub use place::Place;
pub use plain::Tag;
pub use references::{has_unread_entity, is_allowed, unescape, uses_entity};
pub use rewrite::Replacement;
pub use stream::{Expansion, attributes_in, first_fault};
pub use written::{PlacedAttribute, WrittenChild, WrittenElement, WrittenText, attributes_at};

pub const XINCLUDE: &str = "http://www.w3.org/2001/XInclude";
