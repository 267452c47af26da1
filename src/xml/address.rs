//! URI references into paths. All of it works on text, so it is the same on every system.

use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Schemes that name something out in the world. Any other is a project's private prefix.
const PUBLIC_SCHEMES: [&str; 12] =
    ["http", "https", "ftp", "file", "mailto", "urn", "doi", "hdl", "ark", "info", "tag", "data"];

/// The scheme or private prefix of a reference, and the rest. A drive letter is neither.
pub fn scheme(reference: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = reference.split_once(':')?;
    let valid = scheme.starts_with(char::is_alphabetic)
        && scheme.chars().all(|c| c.is_alphanumeric() || "+-._".contains(c));
    (valid && !has_drive(reference)).then_some((scheme, rest))
}

pub fn is_public(scheme: &str, rest: &str) -> bool {
    rest.starts_with("//") || PUBLIC_SCHEMES.iter().any(|known| known.eq_ignore_ascii_case(scheme))
}

/// Whether a validator takes `word` for a URI reference. Letters outside ASCII count as escaped.
pub fn is_reference(word: &str) -> bool {
    let is_escape = |after: &str| after.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    let is_scheme = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    };
    let location = word.split('#').next().unwrap_or_default();
    let has_sound_scheme = match location.split_once(':') {
        Some((start, rest)) if !start.contains(['/', '?']) => is_scheme(start) && !rest.is_empty(),
        _ => true,
    };
    has_sound_scheme
        && !word.contains(['[', ']'])
        && word.matches('#').count() <= 1
        && word.split('%').skip(1).all(is_escape)
}

fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic())
}

/// `reference` as seen from an `xml:base`, by RFC 3986. The base may be relative itself.
pub fn join(base: &str, reference: &str) -> String {
    if base.is_empty() || scheme(reference).is_some() || has_drive(reference) {
        return reference.to_owned();
    }
    let base = base.split(['?', '#']).next().unwrap_or_default();
    let after_scheme = scheme(base).map_or(0, |(scheme, _)| scheme.len() + 1);
    let host = base.split_at(after_scheme).1.strip_prefix("//");
    let after_host =
        host.map_or(after_scheme, |host| after_scheme + 2 + host.find('/').unwrap_or(host.len()));
    let (origin, path) = base.split_at(after_host);
    let folder = match path.rsplit(['/', '\\']).next().unwrap_or_default() {
        _ if reference.starts_with("//") => {
            return format!("{}{reference}", base.split_at(after_scheme).0);
        }
        _ if reference.is_empty() || reference.starts_with(['?', '#']) => {
            return format!("{base}{reference}");
        }
        _ if reference.starts_with('/') => String::new(),
        "." | ".." => format!("{path}/"),
        _ if path.is_empty() && host.is_some() => "/".to_owned(),
        name => path.strip_suffix(name).unwrap_or(path).to_owned(),
    };
    let merged = folder + reference;
    format!("{origin}{}", if host.is_some() { without_dots(&merged) } else { merged })
}

/// The absolute path of a URL without its `.` and `..`.
fn without_dots(path: &str) -> String {
    let mut kept = Vec::new();
    for segment in path.split('/').skip(1) {
        match segment {
            "." => {}
            ".." => _ = kept.pop(),
            name => kept.push(name),
        }
    }
    let end = if path.ends_with("/.") || path.ends_with("/..") { "/" } else { "" };
    format!("/{}{}", kept.join("/"), if kept.is_empty() { "" } else { end })
}

/// The path that a reference without its fragment names, with `/` between its parts; `None` if
/// it is on another machine. That includes `\\server\share`, which Windows would go and fetch.
pub fn local_path(reference: &str) -> Option<String> {
    let path = match scheme(reference) {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file") => {
            let after_host = rest.strip_prefix("//localhost").or_else(|| rest.strip_prefix("//"));
            let path =
                after_host.filter(|path| path.starts_with('/') || has_drive(path)).unwrap_or(rest);
            path.strip_prefix('/').filter(|path| has_drive(path)).unwrap_or(path)
        }
        Some(_) => return None,
        None => reference,
    };
    let path = decode(path.split('?').next().unwrap_or(path)).replace('\\', "/");
    (!path.starts_with("//")).then_some(path)
}

/// A pointer without what does not tell two addresses apart: `http://`, `https://` and a last slash.
pub fn plain_pointer(pointer: &str) -> &str {
    let plain = pointer.strip_prefix("https://").or_else(|| pointer.strip_prefix("http://"));
    plain.unwrap_or(pointer).trim_end_matches('/')
}

pub fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// `relative` as seen from the file `document`.
pub fn beside(document: &Path, relative: &str) -> PathBuf {
    normalise(&document.parent().unwrap_or(document).join(relative))
}

/// Takes out `.` and `..` by their spelling alone, as URIs do.
pub fn normalise(path: &Path) -> PathBuf {
    let mut normal = PathBuf::with_capacity(path.as_os_str().len());
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            Component::ParentDir if normal.has_root() => {}
            other => normal.push(other),
        }
    }
    normal
}

/// The way to `path` from the file `document`, as a pointer would spell it.
pub fn seen_from(document: &Path, path: &Path) -> String {
    let relative = document.parent().and_then(|folder| pathdiff::diff_paths(path, folder));
    with_slashes(relative.as_deref().unwrap_or(path))
}

/// A path with `/` between its parts on every system.
pub fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// A path with `/` between its parts as a URI: a `file:` URL if it is absolute.
pub fn to_uri(path: &str) -> String {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');
    match path.split_once(":/").filter(|(drive, _)| drive.len() == 1) {
        Some((drive, rest)) => format!("file:///{drive}:/{}", utf8_percent_encode(rest, ESCAPED)),
        None if path.starts_with('/') => format!("file://{}", utf8_percent_encode(path, ESCAPED)),
        None => utf8_percent_encode(path, ESCAPED).to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_pointers_of_every_system_become_paths() {
        for (reference, path) in [
            ("../my%20lists/p%C3%A9ople.xml", "../my lists/péople.xml"),
            (r"..\lists\people.xml", "../lists/people.xml"),
            (r"C:\Edition\people.xml", "C:/Edition/people.xml"),
            ("file:///C:/Edition/people.xml", "C:/Edition/people.xml"),
            ("file:/C:/Edition/people.xml", "C:/Edition/people.xml"),
            ("file://localhost/Users/ada/people.xml", "/Users/ada/people.xml"),
            ("file:///Users/ada/people.xml", "/Users/ada/people.xml"),
        ] {
            assert_eq!(local_path(reference).as_deref(), Some(path));
        }
    }

    #[test]
    fn nothing_on_another_machine_is_local() {
        for remote in [
            "https://example.org/p.xml",
            r"\\server\p.xml",
            "file://server/p.xml",
            "%2F%2Fserver/p.xml",
        ] {
            assert_eq!(local_path(remote), None, "{remote}");
        }
    }

    #[test]
    fn a_reference_has_no_brackets_stray_signs_or_odd_scheme() {
        for sound in ["#ae", "Zoë", "team:ae", "https://example.org/a%20b#c", "a/b:c", "#a:b"] {
            assert!(is_reference(sound), "{sound}");
        }
        for wrong in ["bot[1]", "100%", "#a#b", "Ada:", "1a:b", "é:a"] {
            assert!(!is_reference(wrong), "{wrong}");
        }
    }

    #[test]
    fn references_join_their_base() {
        assert_eq!(join("lists/", "p.xml#a"), "lists/p.xml#a");
        assert_eq!(join("lists/old.xml", "p.xml"), "lists/p.xml");
        assert_eq!(join("https://example.org", "p.xml"), "https://example.org/p.xml");
        assert_eq!(join("https://example.org/a/b", "/p.xml"), "https://example.org/p.xml");
        assert_eq!(join("lists/", "team:ae"), "team:ae");
        assert_eq!(join("..", "p.xml"), "../p.xml");
        assert_eq!(join("lists/a.xml?from=x/y", "p.xml"), "lists/p.xml");
        assert_eq!(join("https://example.org/a/b/c", "../p.xml"), "https://example.org/a/p.xml");
        assert_eq!(join("https://example.org/a", "//example.com/p"), "https://example.com/p");
        assert_eq!(local_path("p.xml?v=2").as_deref(), Some("p.xml"));
        assert_eq!(normalise(Path::new("../a/./b/../c")), Path::new("../a/c"));
    }

    #[test]
    fn a_path_becomes_a_uri_on_any_system() {
        assert_eq!(
            ["a b/é#.xml", "/tei/a.xml", "C:/tei/a b.xml"].map(to_uri),
            ["a%20b/%C3%A9%23.xml", "file:///tei/a.xml", "file:///C:/tei/a%20b.xml"]
        );
    }
}
