//! The detail of an entry.

use ratatui::text::Span;

use super::{WrappedText, passages, source};
use crate::history::{
    Attribute, Contributor, Credit, Dating, Entry, File, Kind, Landmark, Miss, Resolution,
    Severity, Source,
};
use crate::tei::attribute::{TYPE, XML_ID};
use crate::text::{self, count, file_name, thousands};
use crate::tui::state::{Pane, State};
use crate::tui::theme;

/// How much text is laid out below the table, and when the detail is open, in bytes.
const PREVIEW: usize = 4 << 10;
const WHOLE: usize = 256 << 10;

pub fn describe(wrapped: &mut WrappedText, state: &State, file: &File, entry: &Entry) {
    let noun = match entry.kind {
        Kind::Revision => "Entry",
        Kind::Creation => "Stage",
        Kind::Record => "Record",
        Kind::Annotation => "Annotation",
        Kind::Commit => "Commit",
    };
    wrapped.title = format!("{noun} · {}:{}", file_name(&file.label), entry.place.line);
    if let Some(batch) = state.selected_batch() {
        wrapped.title = format!(
            "1 of {} · {}:{}",
            thousands(batch.entries),
            file_name(&file.label),
            entry.place.line
        );
    }
    let date = match &entry.date {
        Dating::Placed(span) => span.in_words(),
        Dating::Unplaced(written) => format!("{written} (not on the timeline)"),
        Dating::Absent => "No date".to_owned(),
    };
    let status = entry.status().map(|status| format!(" · {status}")).unwrap_or_default();
    let is_open = matches!(state.pane, Pane::Detail { .. });
    // Below the table, the lines are saved for what the entry changed.
    let is_brief = !is_open && state.past.has_past;
    let names = if is_brief && !entry.who.is_empty() {
        format!(" · {}", state.catalogue.names(entry))
    } else {
        String::new()
    };
    wrapped.hanging(
        Span::default(),
        &[(&date, theme::STRONG), (&names, theme::ACCENT), (&status, theme::STATUS)],
    );
    let most = if is_open {
        WHOLE
    } else if is_brief {
        2 * wrapped.width
    } else {
        PREVIEW
    };
    if !entry.text.is_empty() {
        wrapped
            .searched(&text::fit(text::prefix(&entry.text, 4 * most), most), &state.shown.matcher);
    }
    for who in entry.who.iter().take(if is_brief { 0 } else { 100 }) {
        contributor(wrapped, state.catalogue.name(who), who, entry.credit);
    }
    if is_open
        && let Some(commit) = state
            .past
            .preview
            .as_ref()
            .and_then(|preview| preview.commit.as_ref())
            .filter(|commit| !commit.is_cut_off)
    {
        let added = format!(
            "Added by {} in commit {} of {}: {}",
            commit.author,
            commit.short_id(),
            commit.date,
            commit.subject
        );
        wrapped.text(&added, theme::MUTED);
    }
    passages::preview(wrapped, state);
    if is_brief {
        return;
    }
    links(wrapped, file, entry);
    surroundings(wrapped, file, entry);
    attributes(wrapped, &entry.attributes);
    wrapped.heading("XML");
    source::show(wrapped, &entry.source());
}

fn contributor(wrapped: &mut WrappedText, name: &str, who: &Contributor, credit: Credit) {
    let whence = match &who.resolution {
        Resolution::Resolved { source: Source::Element { element, file, line }, .. } => {
            match file {
                Some(file) if element.is_empty() => format!("from {file}"),
                Some(file) => format!("from <{element}> in {file}:{line}"),
                None => format!("from <{element}> on line {line}"),
            }
        }
        Resolution::Resolved { source: Source::Content, .. } => "named in the entry".to_owned(),
        Resolution::Resolved { source: Source::Names, .. } => {
            "from [names] in teilog.toml".to_owned()
        }
        Resolution::Resolved { source: Source::Git, .. } => "from git".to_owned(),
        Resolution::Unresolved(miss) => missed(miss).to_owned(),
    };

    let whence = match (credit, &who.resolution) {
        (Credit::Attribute, _) => whence,
        (_, Resolution::Resolved { source: Source::Content, .. }) => credited(credit).to_owned(),
        _ => format!("{}, {whence}", credited(credit)),
    };
    let roles =
        if who.roles.is_empty() { String::new() } else { format!(", {}", who.roles.join("; ")) };
    let style = if who.is_lost() { theme::of_severity(Severity::Error) } else { theme::ACCENT };
    wrapped.hanging(
        Span::default(),
        &[(name, style), (&roles, theme::PLAIN), (&format!(" ({whence})"), theme::MUTED)],
    );
}

fn credited(credit: Credit) -> &'static str {
    match credit {
        Credit::Attribute => "in the who attribute",
        Credit::Opening => "the name that opens the entry",
        Credit::By => "the name after \"by\"",
        Credit::Closing => "the name that closes the entry",
        Credit::List => "the resp attribute of its list",
    }
}

fn missed(miss: &Miss) -> &'static str {
    match miss {
        Miss::NoId(_) | Miss::NoFile(_) | Miss::StraySign { .. } | Miss::Circular => "not found",
        Miss::Prefix { .. } => "its prefix is not defined",
        Miss::Pattern { .. } => "the pattern of its prefix cannot be used",
        Miss::PlainName => "as written",
        Miss::Remote => "not looked up",
        Miss::Unreadable(_) | Miss::Unread => "not found in the part that could be read",
    }
}

fn links(wrapped: &mut WrappedText, file: &File, entry: &Entry) {
    if !entry.targets().is_empty() {
        wrapped.heading("Its target");
    }
    for link in entry.targets().iter().take(200) {
        match &link.leads_to {
            Ok(found) => landmark(wrapped, "→ ", found),
            Err(miss) => wrapped.hanging(
                Span::raw("→ "),
                &[(&link.pointer, theme::PLAIN), (&format!(" ({})", missed(miss)), theme::MUTED)],
            ),
        }
    }
    let leads_here =
        |found: &Landmark| found.file.is_none() && Some(found.id.as_str()) == entry.id();
    let references: Vec<_> = file
        .references
        .iter()
        .filter(|each| each.link.leads_to.as_ref().is_ok_and(leads_here))
        .collect();
    if !references.is_empty() {
        let (all, users) = (
            references.iter().map(|each| each.count).sum::<usize>(),
            references.iter().flat_map(|each| &each.users),
        );
        wrapped.heading(&format!("Pointed at by {}", count(all, "element")));
        for user in users.clone() {
            landmark(wrapped, "← ", user);
        }
        if let more @ 1.. = all - users.count() {
            wrapped.text(&format!("  and {more} more"), theme::MUTED);
        }
    }
}

fn landmark(wrapped: &mut WrappedText, arrow: &'static str, found: &Landmark) {
    let place = match &found.file {
        Some(file) if found.element.is_empty() => {
            return wrapped.hanging(Span::raw(arrow), &[(file, theme::PLAIN)]);
        }
        Some(file) => format!(" {file}:{} ", found.line),
        None => format!(" line {} ", found.line),
    };
    let element = if found.id.is_empty() {
        format!("<{}>", found.element)
    } else {
        format!("<{}> #{}", found.element, found.id)
    };
    wrapped.hanging(
        Span::raw(arrow),
        &[(&element, theme::ACCENT), (&place, theme::MUTED), (&found.text, theme::PLAIN)],
    );
}

fn surroundings(wrapped: &mut WrappedText, file: &File, entry: &Entry) {
    wrapped.heading("Where");
    wrapped.field("File", &file.label, theme::PLAIN);
    wrapped.field("Title", file.title.as_deref().unwrap_or_default(), theme::PLAIN);
    wrapped.field("Status", file.status_for(entry).unwrap_or_default(), theme::STATUS);
    let mut around: Vec<_> = file
        .enclosing(entry)
        .map(|container| {
            let value = |name| Attribute::find(&container.attributes, name).map(Attribute::token);
            let id = value(XML_ID).map(|id| format!(" #{id}")).unwrap_or_default();
            let kind = value(TYPE).map(|kind| format!(" ({kind})")).unwrap_or_default();
            format!(
                "{}{id}{kind}{}",
                container.element,
                if container.is_ordered() { "" } else { " (unordered)" }
            )
        })
        .collect();
    around.reverse();
    wrapped.field("Within", &around.join(" › "), theme::PLAIN);
}

fn attributes(wrapped: &mut WrappedText, attributes: &[Attribute]) {
    if !attributes.is_empty() {
        wrapped.heading("Attributes");
    }
    let widest = attributes
        .iter()
        .map(|attribute| text::width(&attribute.name))
        .max()
        .unwrap_or(0)
        .clamp(6, 20);
    for attribute in attributes {
        let name =
            Span::styled(text::pad(&text::fit(&attribute.name, widest), widest + 2), theme::MUTED);
        wrapped.hanging(name, &[(text::prefix(&attribute.value, PREVIEW), theme::PLAIN)]);
    }
}
