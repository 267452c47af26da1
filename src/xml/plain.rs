//! Reading tags quickly, and telling those that are plainly well-formed from those that take a
//! parser to judge.

/// More attributes than this are not compared with one another here.
const FEW: usize = 16;

/// A start tag. One value is used for all the tags of a text, so that reading allocates nothing.
#[derive(Default)]
pub struct Tag<'a> {
    /// Its name, with any prefix.
    pub(super) written: &'a [u8],
    attributes: Vec<&'a [u8]>,
    pub(super) is_empty: bool,
    /// All its names are in ASCII, differ, and have no bearing on namespaces. The prefix `xml`
    /// needs no declaration, so its two common attributes are plain too.
    pub(super) is_plain: bool,
}

impl<'a> Tag<'a> {
    /// Reads the tag that `markup` starts with, and returns what follows it.
    pub(super) fn read(&mut self, markup: &'a [u8]) -> Option<&'a [u8]> {
        let mut rest;
        (self.written, self.is_plain, rest) = name(markup.strip_prefix(b"<")?)?;
        self.attributes.clear();
        loop {
            (self.is_empty, rest) = match rest.trim_ascii_start() {
                [b'>', after @ ..] => (false, after),
                [b'/', b'>', after @ ..] => (true, after),
                attribute if attribute.len() < rest.len() => {
                    rest = self.attribute(attribute)?;
                    continue;
                }
                _ => return None,
            };
            return Some(rest);
        }
    }

    fn attribute(&mut self, text: &'a [u8]) -> Option<&'a [u8]> {
        let (name, is_plain, rest) = name(text)?;
        self.is_plain = self.is_plain
            && (is_plain || matches!(name, b"xml:lang" | b"xml:space"))
            && name != b"xmlns"
            && self.attributes.len() < FEW
            && !self.attributes.contains(&name);
        self.attributes.push(name);
        let rest = rest.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start();
        let [quote @ (b'"' | b'\''), value @ ..] = rest else { return None };
        value.split_at(memchr::memchr2(*quote, b'<', value)?).1.strip_prefix(&[*quote])
    }

    /// Without its prefix.
    pub fn name(&self) -> &'a [u8] {
        let local = || self.written.rsplit(|&byte| byte == b':').next().unwrap_or_default();
        if self.is_plain { self.written } else { local() }
    }

    /// The names of its attributes, with their prefixes.
    pub fn attributes(&self) -> impl Iterator<Item = &'a [u8]> {
        self.attributes.iter().copied()
    }

    pub fn has_prefix(&self) -> bool {
        self.name().len() < self.written.len()
    }
}

/// What follows the end tag of `name`, given the text after its `</`.
pub(super) fn end_tag<'a>(text: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
    text.strip_prefix(name)?.trim_ascii_start().strip_prefix(b">")
}

/// The name that `text` starts with, whether it is in ASCII and without a prefix, and the rest.
fn name(text: &[u8]) -> Option<(&[u8], bool, &[u8])> {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');

    let plain = text.iter().position(|byte| !is_plain(byte))?;
    let ends = |byte: &u8| !is_plain(byte) && *byte != b':' && byte.is_ascii();
    let length = plain + text.split_at(plain).1.iter().position(ends)?;
    let (name, rest) = text.split_at(length);
    Some((name, name.first()?.is_ascii_alphabetic() && length == plain, rest))
}
