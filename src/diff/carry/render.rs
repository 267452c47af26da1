//! Writing a layout into the bytes of C, as splices that leave all else as it is.

use std::ops::Range;

use super::layout::{Gap, Item, Layout};
use crate::diff::source::Source;
use crate::diff::version::TokenKind;
use crate::xml::{self, Original, Piece, Splice};

/// `None` if the tags do not nest as they do in C or in B, or if an edit lies in text that the
/// DOCTYPE supplies.
pub fn write(layout: &Layout<'_>, original: &Original<'_>) -> Option<Vec<u8>> {
    let source = &layout.third.source;
    let mut writer =
        Writer { source, splices: Vec::new(), done: source.after_declaration, is_in_cdata: false };
    let mut open = Vec::new();
    for (position, item) in layout.items.iter().enumerate() {
        writer.gap(
            layout,
            &item.gap,
            item.is_moved
                && open.last().is_some_and(|outer: &OpenElement<'_>| outer.start.is_moved),
        )?;
        let version = layout.version_of(item);
        let written = version.written(item.token);
        let own = version.source.text.get(written.clone())?;
        let text = match item.token.kind {
            TokenKind::Start => {
                let tag = start_tag(layout, item, own, layout.items.get(position + 1));
                let end_tag = if tag.ends_with("/>") {
                    String::new()
                } else {
                    format!("</{}>", xml::name(tag.get(1..)?)?)
                };
                open.push(OpenElement { start: item, end_tag });
                tag
            }
            TokenKind::End => {
                let OpenElement { end_tag, .. } =
                    open.pop().filter(|opened| are_partners(layout, opened.start, item))?;
                let is_as_written = own.split_whitespace().collect::<String>() == end_tag;
                if is_as_written { own.to_owned() } else { end_tag }
            }
            TokenKind::Word | TokenKind::Punctuation
                if item.in_third.is_none() && touches_cdata(&version.source, &written) =>
            {
                version.markup(item.token)
            }
            _ => own.to_owned(),
        };
        match item.in_third {
            Some(_) if text == own => writer.copy(written, item.is_moved)?,
            _ => writer.put(&text)?,
        }
    }
    writer.gap(layout, &layout.last_gap, false)?;
    writer.skip_to(source.text.len())?;
    open.is_empty().then(|| original.spliced(writer.splices))?
}

struct OpenElement<'a> {
    start: &'a Item,
    /// It is empty if the start tag closes itself.
    end_tag: String,
}

fn touches_cdata(source: &Source, range: &Range<usize>) -> bool {
    source
        .cdata
        .get(source.cdata.partition_point(|section| section.end < range.start))
        .is_some_and(|section| section.start <= range.end)
}

/// Whether the two are the tags of one element, in C or in B.
fn are_partners(layout: &Layout<'_>, start: &Item, end: &Item) -> bool {
    let in_third = start
        .in_third
        .zip(end.in_third)
        .is_some_and(|(start, end)| layout.third.node_at(start).end as usize == end);
    in_third
        || start
            .in_new
            .zip(end.in_new)
            .is_some_and(|(start, end)| layout.new.node_at(start).end as usize == end)
}

/// The tag closes itself if it did and is still empty, or if it has been emptied and B's does.
fn start_tag(layout: &Layout<'_>, item: &Item, written: &str, next: Option<&Item>) -> String {
    let tag = item.tag.as_deref().unwrap_or(written);
    let has_no_gap = |next: &Item| match &next.gap {
        Gap::Own(position) => layout.third.gap_before(*position).is_empty(),
        Gap::New(space) => space.is_empty(),
    };
    let end = next.filter(|next| next.token.kind == TokenKind::End && has_no_gap(next));
    let is_emptied = end.is_some_and(|end| end.in_third != item.in_third.map(|start| start + 1));
    let closes_in_new = || {
        item.in_new
            .is_some_and(|start| layout.new.tag_of(layout.new.node_at(start)).ends_with("/>"))
    };
    match (tag.strip_suffix("/>"), tag.strip_suffix('>')) {
        (Some(opening), _) if end.is_none() => format!("{}>", opening.trim_end()),
        (None, Some(opening)) if is_emptied && closes_in_new() => format!("{opening}/>"),
        _ => tag.to_owned(),
    }
}

struct Writer<'a> {
    source: &'a Source,
    splices: Vec<Splice>,
    /// How much of C's text has been kept or left out.
    done: usize,
    /// What has been written so far ends within a CDATA section.
    is_in_cdata: bool,
}

impl Writer<'_> {
    fn gap(&mut self, layout: &Layout<'_>, gap: &Gap, is_moved: bool) -> Option<()> {
        match gap {
            Gap::Own(position) => self.copy(layout.third.gap(*position), is_moved),
            Gap::New(space) => self.put(space),
        }
    }

    /// Writes a part of C. Unless it `is_moved`, it stays where it is.
    fn copy(&mut self, range: Range<usize>, is_moved: bool) -> Option<()> {
        if range.is_empty() {
            return Some(());
        }
        self.set_cdata(self.source.is_in_cdata(range.start))?;
        self.is_in_cdata = self.source.is_in_cdata(range.end);
        if is_moved || range.start < self.done {
            return self.insert(Piece::Copy(self.source.in_file(range)?));
        }
        self.skip_to(range.start)?;
        self.done = range.end;
        Some(())
    }

    fn put(&mut self, xml: &str) -> Option<()> {
        if xml.is_empty() {
            return Some(());
        }
        self.set_cdata(false)?;
        self.insert(Piece::New(xml.to_owned()))
    }

    fn set_cdata(&mut self, is_in_cdata: bool) -> Option<()> {
        match (std::mem::replace(&mut self.is_in_cdata, is_in_cdata), is_in_cdata) {
            (false, true) => self.insert(Piece::New("<![CDATA[".into())),
            (true, false) => self.insert(Piece::New("]]>".into())),
            _ => Some(()),
        }
    }

    fn insert(&mut self, with: Piece) -> Option<()> {
        self.splices.push(Splice { range: self.source.in_file(self.done..self.done)?, with });
        Some(())
    }

    /// Leaves out C's text up to `offset`.
    fn skip_to(&mut self, offset: usize) -> Option<()> {
        if offset > self.done {
            self.splices.push(Splice::new(self.source.in_file(self.done..offset)?, ""));
            self.done = offset;
        }
        Some(())
    }
}
