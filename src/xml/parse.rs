//! The steps from a text to its tree.

use std::borrow::Cow;

use memchr::memmem;
use roxmltree::{Document, Error};

use super::digest::{Digest, Parts};
use super::lines::Lines;

use super::rewrite::Rewriter;
use super::source::SourceText;
use super::{
    Fault, FaultKind, Tree, declaration, digest, doctype, entities, errors, islands, limits, repair,
};

/// What a reader wants of a text.
#[derive(Clone, Copy)]
pub struct Interest {
    /// Which parts the tree must have; `None` for all.
    pub parts: Option<Parts>,
    /// The local name of the elements to read even if the text around them is broken.
    pub vital: &'static str,
}

/// Parses `text`, whose lines end in `\n`, and hands `read` the tree. If the text is not
/// well-formed the tree has a `fault`; an error means that no tree could be had at all.
pub fn parse<T>(
    text: &str,
    interest: Interest,
    read: impl FnOnce(&Tree<'_>) -> T,
) -> Result<T, Fault> {
    let source = SourceText { text, lines: Lines::new(text), origins: Vec::new() };
    let mut parser = Parser { source, fault: None, unread_entity: None, has_unread_dtd: false };
    let current = parser.without_declaration(text);
    let current = parser.without_doctype(current)?;
    let read = match parser.read_parts(&current, &[], interest, read) {
        Ok(result) => return Ok(result),
        Err(read) => read,
    };
    parser.within_limits(&current)?;
    match Document::parse(&current) {
        Ok(document) => Ok(read(&parser.tree(&document, &[]))),
        Err(Error::NamespacesLimitReached) => {
            let message = "The file is past the limit of 65,535 different namespaces.";
            Err(parser.refusal(0, message, "Split it into smaller files."))
        }
        Err(error) => parser.salvage(&current, &error, interest, read),
    }
}

struct Parser<'a> {
    source: SourceText<'a>,
    /// The first thing that was not well-formed.
    fault: Option<Fault>,
    unread_entity: Option<String>,
    has_unread_dtd: bool,
}

impl<'a> Parser<'a> {
    fn note(&mut self, fault: Fault) {
        if self.fault.as_ref().is_none_or(|first| fault.place < first.place) {
            self.fault = Some(fault);
        }
    }

    fn note_malformed(&mut self, at: usize, cause: &str, help: &str) {
        self.note(errors::malformed(&self.source, at, cause, help));
    }

    fn refusal(&self, at: usize, message: &str, help: &str) -> Fault {
        Fault::new(FaultKind::Refused, self.source.place(at..at + 1), message, help)
    }

    /// roxmltree takes some wrong declarations and refuses some right ones, so it sees only the usual.
    fn without_declaration(&mut self, text: &'a str) -> Cow<'a, str> {
        let Some(declaration) = declaration::find(text) else { return text.into() };
        if !declaration::is_sound(declaration) {
            let help = "Write it as <?xml version=\"1.0\" encoding=\"UTF-8\"?>, with the file's \
                        own encoding.";
            self.note_malformed(0, "this XML declaration is wrong", help);
        } else if declaration.starts_with("<?xml ") {
            return text.into();
        }
        let mut rewriter = Rewriter::new(text);
        rewriter.replace(0..declaration.len(), " ");
        let (text, origins) = rewriter.finish();
        self.source.origins.push(origins);
        text.into()
    }

    fn without_doctype(&mut self, text: Cow<'a, str>) -> Result<Cow<'a, str>, Fault> {
        let Some(doctype) = doctype::find(&text) else { return Ok(text) };
        let expanded = entities::expand(&text, &doctype).map_err(|(at, limit)| {
            self.refusal(at, limit, "Look for entities that are defined by one another.")
        })?;
        if let Some(at) = doctype.mistake {
            let help = "Check its quotation marks and closing >. In an entity's value, write \
                        &amp; for & and &#37; for %.";
            self.note_malformed(at, "this part of the DOCTYPE is wrong", help);
        }
        if let Some(at) = expanded.unbalanced {
            let help = "Put an element's start tag and end tag into the same entity.";
            self.note_malformed(at, "this entity holds half an element", help);
        }
        self.source.origins.push(expanded.origins);
        self.unread_entity = expanded.unread;
        self.has_unread_dtd = doctype.is_partial;
        Ok(expanded.text.into())
    }

    /// Patches the text up; if even that does not parse, reads the vital elements alone.
    fn salvage<T>(
        mut self,
        text: &str,
        error: &Error,
        interest: Interest,
        read: impl FnOnce(&Tree<'_>) -> T,
    ) -> Result<T, Fault> {
        let islands = islands::find(text, interest.vital);
        let repaired = repair::repair(text, &islands);
        // An unknown prefix is no fault if it is the only one, and a DTD that is not read may declare it.
        let may_be_well_formed = self.has_unread_dtd
            && matches!(error, Error::UnknownNamespace(..))
            && repaired.patches.is_empty();
        let fault = errors::explain(error, text, repaired.left_open, &self.source);
        if !may_be_well_formed {
            self.note(fault.clone());
        }
        self.source.origins.push(repaired.origins);
        let read = match self.read_parts(&repaired.text, &repaired.patches, interest, read) {
            Ok(result) => return Ok(result),
            Err(read) => read,
        };
        self.within_limits(&repaired.text)?;
        if let Ok(document) = Document::parse(&repaired.text) {
            return Ok(read(&self.tree(&document, &repaired.patches)));
        }
        self.note(fault.clone());
        let (alone, origins) = islands::alone(text, &islands);
        let repaired = repair::repair(&alone, &[]);
        self.source.origins.pop();
        self.source.origins.extend([origins, repaired.origins]);
        self.within_limits(&repaired.text)?;
        match Document::parse(&repaired.text) {
            Ok(document) if !islands.is_empty() => {
                Ok(read(&self.tree(&document, &repaired.patches)))
            }
            _ => Err(self.fault.unwrap_or(fault)),
        }
    }

    /// Reads a tree of only the needed parts. If it takes a parse of the whole text to tell whether
    /// that is well-formed, `read` is returned unused.
    fn read_parts<T, Read: FnOnce(&Tree<'_>) -> T>(
        &self,
        text: &str,
        patches: &[usize],
        interest: Interest,
        read: Read,
    ) -> Result<T, Read> {
        let Some(Digest { text, origins, noted }) =
            interest.parts.and_then(|parts| digest::digest(text, parts))
        else {
            return Err(read);
        };
        let Ok(document) = Document::parse(&text) else { return Err(read) };
        Ok(read(&Tree { cuts: Some(&origins), noted: &noted, ..self.tree(&document, patches) }))
    }

    fn tree<'t>(&'t self, document: &'t Document<'t>, patches: &'t [usize]) -> Tree<'t> {
        let fault = self.fault.clone();
        let unread_entity = self.unread_entity.clone();
        Tree {
            document,
            source: &self.source,
            cuts: None,
            noted: &[],
            patches,
            may_have_base: memmem::find(document.input_text().as_bytes(), b":base").is_some(),
            bases: Default::default(),
            fault,
            unread_entity,
        }
    }

    /// This runs before the parser, which would first build it all.
    fn within_limits(&self, text: &str) -> Result<(), Fault> {
        let Some((at, limit)) = limits::first_passed(text) else { return Ok(()) };
        let (message, help) = limit.words();
        Err(self.refusal(at, message, help))
    }
}
