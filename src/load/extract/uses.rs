//! The pointers in the `change` attributes of a text.

use std::sync::Arc;

use foldhash::HashMap;

use super::content;
use super::unresolved::ChangeUse;
use crate::history::{Landmark, Place};
use crate::load::pointers::pointers;
use crate::xml::Element;

/// How many users of one pointer are kept to be shown.
const USERS_KEPT: usize = 20;

#[derive(Default)]
pub struct Uses<'a> {
    pub all: Vec<ChangeUse>,
    by_pointer: HashMap<&'a str, usize>,
    /// The pointers of each attribute value, as indexes into `all`. Values repeat a great deal.
    by_value: HashMap<&'a str, Box<[usize]>>,
}

impl<'a> Uses<'a> {
    /// Counts an attribute with this value. `locate` gives its base and its place.
    pub fn count(
        &mut self,
        value: &'a str,
        locate: impl Fn() -> (Option<Arc<str>>, Place),
        user: Option<Element<'_>>,
    ) {
        let number = |pointer: &'a str| {
            *self.by_pointer.entry(pointer).or_insert_with(|| {
                let (base, place) = locate();
                let pointer = pointer.into();
                self.all.push(ChangeUse { pointer, base, place, count: 0, users: Vec::new() });
                self.all.len() - 1
            })
        };
        for &number in
            &*self.by_value.entry(value).or_insert_with(|| pointers(value).map(number).collect())
        {
            let Some(uses) = self.all.get_mut(number) else { continue };
            uses.count += 1;
            uses.users.extend(user.filter(|_| uses.count <= USERS_KEPT).map(landmark));
        }
    }
}

fn landmark(element: Element<'_>) -> Landmark {
    Landmark {
        file: None,
        element: element.name().into(),
        id: element.id().unwrap_or_default().into(),
        line: element.place().line,
        text: content::opening(element),
    }
}
