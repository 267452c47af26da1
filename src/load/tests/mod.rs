//! Loading, through its results.

mod contributors;
mod credit;
mod entries;
mod files;
mod includes;
mod parts;
mod unusual;

use crate::history::File;

fn texts(file: &File) -> Vec<&str> {
    file.entries.iter().map(|entry| &*entry.text).collect()
}
