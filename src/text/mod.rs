//! Strings as people read them: made safe, fitted to columns, compared loosely, put into words.
//!
//! `columns` and `paths` fit text to a terminal. `fold` takes away case and accents, and `names`
//! builds on that to compare people's names. `spelling` finds the nearest of a few words, and
//! `typos` the near ones among many. `shared` measures what two texts have in common. `wording` puts
//! numbers and lists into sentences.

mod columns;
mod fold;
mod names;
mod paths;
mod shared;
mod spelling;
mod typos;
mod wording;

pub use columns::{fit, fit_tail, is_unprintable, pad, printable, share_width, width, wrap};
pub use fold::{fold, fold_char, folded_words};
pub use names::{is_login, name_key, spoken_key, tidy_name, without_keyword, without_mail_address};
pub use paths::{file_name, file_stem, fit_path, fit_with_folder};
pub use shared::{shared_end, shared_start, shared_start_and_end};
pub use spelling::{closest, commonest, commonest_first, near, near_phrases};
pub use typos::{TypoIndex, TypoLength, is_mistyped_id};
pub use wording::{count, either, quoted, thousands};

/// An owned string. Most values in a history are short enough to need no allocation.
pub type Text = compact_str::CompactString;

/// Whether XML counts `c` as white space. A no-break space is content.
pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// `text` without XML white space around it. The one other kind in ASCII is not allowed in XML.
pub fn trimmed(text: &str) -> &str {
    text.trim_ascii()
}

/// The parts of `text` between XML white space.
pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split_ascii_whitespace()
}

/// At most `bytes` from the start of `text`, ending on a whole character.
pub fn prefix(text: &str, bytes: usize) -> &str {
    text.get(..text.floor_char_boundary(bytes)).unwrap_or_default()
}
