//! Keeping text from files from meaning anything to whatever reads the output.

use crate::text::printable;

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
pub fn csv_cell(text: &str) -> String {
    let text = printable(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    format!("{}{text}", if is_formula { "'" } else { "" })
}

/// Text that stays one plain run in a Markdown list item, heading or cell.
pub fn markdown(text: &str) -> String {
    let text = printable(text);
    let text = text.trim_start();
    // At the start of a line, `-`, `+` and `1.` open a list.
    let marker = text.find(|c: char| !c.is_ascii_digit());
    let mut escaped = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' => {
                escaped.extend(['\\', character])
            }
            '-' | '+' if at == 0 => escaped.extend(['\\', character]),
            '.' | ')' if Some(at) == marker => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// The message of a GitHub workflow command. It ends at the end of the line.
pub fn github_message(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

/// A property of a GitHub workflow command. It ends at `,` or `::`.
pub fn github_property(text: &str) -> String {
    github_message(text).replace(':', "%3A").replace(',', "%2C")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_starts_a_formula() {
        assert_eq!(csv_cell("=SUM(A1)"), "'=SUM(A1)");
        assert_eq!(csv_cell("\t@x"), "' @x");
        assert_eq!(csv_cell("a = b"), "a = b");
    }

    #[test]
    fn markdown_stays_plain() {
        assert_eq!(markdown("a|b <i> [x](y)\n# z"), r"a\|b &lt;i&gt; \[x\](y) \# z");
        assert_eq!(markdown("1. first"), r"1\. first");
        assert_eq!(markdown("2021-03-04"), "2021-03-04");
    }

    #[test]
    fn nothing_breaks_out_of_an_annotation() {
        assert_eq!(github_message("5%\n::error::x"), "5%25%0A::error::x");
        assert_eq!(github_property("a,b::c\r%"), "a%2Cb%3A%3Ac%0D%25");
    }
}
