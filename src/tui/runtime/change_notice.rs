//! Telling the user what a change on disk came to.

use std::sync::Arc;

use foldhash::HashMap;

use crate::corpus::Corpus;
use crate::history::{File, Finding, Index, Tally};
use crate::text::count;
use crate::tui::state::Notice;

/// What a change on disk came to, in one line; nothing if it made no difference that shows.
pub fn describe(before: &Index, after: &Corpus) -> Option<Notice> {
    // Most files are the same ones in the same places, and only those between need looking up.
    let (old, new) = (&before.files, &after.index.files);
    let is_same = |(old, new): &(&Arc<File>, &Arc<File>)| Arc::ptr_eq(old, new);
    let start = old.iter().zip(new).take_while(is_same).count();
    let end =
        old.iter().skip(start).rev().zip(new.iter().skip(start).rev()).take_while(is_same).count();
    let mut gone: HashMap<_, _> =
        old.iter().skip(start).rev().skip(end).map(|file| (file.path.as_os_str(), file)).collect();
    let is_new = |file: &&Arc<File>| {
        gone.remove(file.path.as_os_str()).is_none_or(|old| !is_alike(old, file))
    };
    let read: Vec<_> = new.iter().take(new.len() - end).skip(start).filter(is_new).collect();
    let overlay = &after.context.overlay;
    let lost = gone
        .values()
        .map(|file| &file.label)
        .chain(read.iter().filter(|file| !overlay.exists(&file.path)).map(|file| &file.label))
        .min();
    let broken = read
        .iter()
        .filter(|file| !file.is_whole())
        .find_map(|file| Some((file, file.faults.first()?)));
    Some(match (lost, broken, read.as_slice()) {
        (Some(label), ..) => Notice::Trouble(format!("{label} is gone.")),
        (_, Some((file, fault)), _) => {
            Notice::Trouble(format!("{}:{}: {}", file.label, fault.place.line, fault.message))
        }
        (_, _, []) => return None,
        (_, _, [file]) => {
            match Tally::of(file.findings.iter().filter(|finding| finding.severity.is_problem()))
                .in_words()
            {
                left if left.is_empty() => {
                    Notice::Info(format!("Read {} again: no problems.", file.label))
                }
                left => Notice::Info(format!("Read {} again: {left}.", file.label)),
            }
        }
        (_, _, several) => Notice::Info(format!("Read {} again.", count(several.len(), "file"))),
    })
}

fn is_alike(old: &Arc<File>, new: &Arc<File>) -> bool {
    let messages = |file| <[Finding]>::iter(file).map(|finding| &finding.message);
    Arc::ptr_eq(old, new)
        || (old.checksum == new.checksum && messages(&old.findings).eq(messages(&new.findings)))
}
