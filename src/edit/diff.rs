//! A change as the lines that differ.

use std::io::{self, Write};
use std::ops::Range;

use similar::algorithms::{Capture, Compact, Replace, patience};
use similar::{ChangeTag, DiffOp};

use super::change::Change;
use crate::xml;

/// A line that goes or comes, or stands beside one that does.
#[derive(Clone)]
pub struct DiffLine {
    /// `-`, `+` or a space.
    pub sign: char,
    /// In the new file or, for a line that goes, in the old.
    pub number: usize,
    pub text: String,
    /// The bytes of the text in which it differs from the line that it replaces, or that replaces it.
    pub changed: Range<usize>,
}

impl Change {
    /// A unified diff of the very bytes, in which the file is called `name`.
    pub fn write_diff(&self, name: &str, out: &mut impl Write) -> io::Result<()> {
        let [old, new] = [&self.old, &self.new].map(|bytes| {
            let bytes = bytes.as_deref().unwrap_or_default();
            Vec::from_iter(bytes.split_inclusive(|&byte| byte == b'\n'))
        });
        writeln!(out, "--- {}\n+++ {}", header("a", name), header("b", name))?;
        for hunk in hunks(&old, &new, 3) {
            let Some((first, last)) = hunk.first().zip(hunk.last()) else { continue };
            let before = first.old_range().start..last.old_range().end;
            let after = first.new_range().start..last.new_range().end;
            let [before, after] =
                [before, after].map(|it| format!("{},{}", it.start + 1, it.len()));
            writeln!(out, "@@ -{before} +{after} @@")?;
            for line in hunk.iter().flat_map(|step| step.iter_changes(&old, &new)) {
                write!(out, "{}", line.tag())?;
                out.write_all(line.value())?;
                if !line.value().ends_with(b"\n") {
                    out.write_all(b"\n\\ No newline at end of file\n")?;
                }
            }
        }
        Ok(())
    }

    /// For a person to read. Where one line takes the place of another, a long start or end that
    /// they share is cut, since a whole file may be one line.
    pub fn lines(&self) -> Vec<DiffLine> {
        let [old, new] = [&self.old, &self.new]
            .map(|bytes| xml::decode(bytes.as_deref().unwrap_or_default()).text);
        let (old, new): (Vec<_>, Vec<_>) = (old.lines().collect(), new.lines().collect());
        let mut lines = Vec::new();
        for step in hunks(&old, &new, 1).into_iter().flatten() {
            let gone = old.get(step.old_range()).unwrap_or_default();
            let come = new.get(step.new_range()).unwrap_or_default();
            for (position, line) in step.iter_changes(&old, &new).enumerate() {
                let (sign, number, other) = match line.tag() {
                    ChangeTag::Equal => (' ', line.new_index(), None),
                    ChangeTag::Delete => ('-', line.old_index(), come.get(position)),
                    ChangeTag::Insert => {
                        ('+', line.new_index(), gone.get(position.saturating_sub(gone.len())))
                    }
                };
                let other = other.copied().filter(|_| gone.len() == come.len()).unwrap_or_default();
                let (text, changed) = telling_part(line.value(), other);
                lines.push(DiffLine { sign, number: number.unwrap_or(0) + 1, text, changed });
            }
        }
        lines
    }
}

fn hunks<T: Ord + std::hash::Hash>(old: &[T], new: &[T], context: usize) -> Vec<Vec<DiffOp>> {
    let mut operations = Compact::new(Replace::new(Capture::new()), old, new);
    let Ok(()) = patience::diff(&mut operations, old, 0..old.len(), new, 0..new.len());
    similar::group_diff_ops(operations.into_inner().into_inner().into_ops(), context)
}

fn header(side: &str, name: &str) -> String {
    if name.contains(['"', '\\', '\t', '\n']) {
        let escaped = name.replace('\\', "\\\\").replace('"', "\\\"");
        let escaped = escaped.replace('\t', "\\t").replace('\n', "\\n");
        return format!("\"{side}/{escaped}\"");
    }
    format!("{side}/{name}{}", if name.contains(' ') { "\t" } else { "" })
}

/// With the bytes of it that differ from `other`; none if there is no other.
fn telling_part(line: &str, other: &str) -> (String, Range<usize>) {
    const KEPT: usize = 60;
    const LONGEST: usize = 600;
    let same_start = line.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
    let same_end = line.bytes().rev().zip(other.bytes().rev()).take_while(|(a, b)| a == b).count();
    let same_end = same_end.min(line.len().min(other.len()) - same_start);
    let start = line.floor_char_boundary(same_start.saturating_sub(KEPT));
    let end = line.ceil_char_boundary((line.len() - same_end + KEPT).min(start + LONGEST));
    let dots = |is_cut| if is_cut { "…" } else { "" };
    let text = format!(
        "{}{}{}",
        dots(start > 0),
        line.get(start..end).unwrap_or(line),
        dots(end < line.len())
    );
    let in_text = |offset: usize| dots(start > 0).len() + offset.min(end) - start;
    let changed_end = line.ceil_char_boundary(line.len() - same_end);
    let changed = in_text(line.floor_char_boundary(same_start))..in_text(changed_end);
    (text, if other.is_empty() { 0..0 } else { changed })
}
