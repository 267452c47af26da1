//! TEI's names, each spelt in one place.
//!
//! [`TeiName`] lists the elements that teilog knows, and says which kind each one is. The module
//! [`attribute`] does the same for attributes. Other modules ask here instead of comparing strings.

pub mod attribute;
mod elements;

pub use elements::{HasTeiName, Purpose, TeiName};
