//! A place at which the two sides of a merge disagree, as it is put to the user.

use std::fmt;

use crate::text::{count, fit};

#[derive(Clone, Debug)]
pub struct OpenClash {
    pub place: String,
    /// Our reading and theirs.
    pub readings: [String; 2],
    /// Who wrote each reading and when, where that is known.
    pub writers: [Option<String>; 2],
}

/// The clashes of one file, worded so as to follow "… was left alone:".
pub struct ClashList<'a>(pub &'a [OpenClash]);

impl fmt::Display for ClashList<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "the two sides disagree in {}.", count(self.0.len(), "place"))?;
        for OpenClash { place, readings, writers } in self.0 {
            writeln!(out, "  {place}")?;
            for ((side, reading), writer) in ["ours", "theirs"].iter().zip(readings).zip(writers) {
                let by = writer.as_ref().map(|writer| format!(", by {writer}")).unwrap_or_default();
                writeln!(out, "    {side}{by}:\n      {}", fit(reading, 400))?;
            }
        }
        write!(
            out,
            "  To decide them all for one side and keep the other work of both, add --prefer ours \
             or --prefer theirs. To decide each by itself, press f on the file in the browser."
        )
    }
}
