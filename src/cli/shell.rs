//! Writing a command for the user to paste into their shell.

use std::env;

#[derive(Clone, Copy)]
pub enum UserShell {
    /// bash, zsh, fish and their like, also on Windows.
    Posix,
    PowerShell,
    Cmd,
}

impl UserShell {
    pub fn detect() -> Self {
        let is_set = |name: &str| env::var_os(name).is_some();
        if !cfg!(windows) || is_set("MSYSTEM") {
            Self::Posix
        } else if is_set("PROMPT") {
            Self::Cmd
        } else {
            Self::PowerShell
        }
    }

    /// `word` in a form that reaches the program as one argument, and unchanged.
    /// A path that starts with a hyphen would be taken for a flag.
    pub fn quote_path(self, path: &str) -> String {
        let start = if path.starts_with('-') && path != "-" { "./" } else { "" };
        self.quote(&format!("{start}{path}"))
    }

    pub fn quote(self, word: &str) -> String {
        let harmless = if let Self::Posix = self { "._-/:" } else { "._-/:\\" };
        if !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || harmless.contains(c)) {
            return word.to_owned();
        }
        // On Windows, a backslash before the closing quote would take that away.
        let without_last_backslash = word.trim_end_matches('\\');
        match self {
            Self::Posix => shlex::try_quote(word).unwrap_or_default().into_owned(),
            Self::PowerShell if word.contains(['$', '`', '"', '“', '”']) => {
                format!("'{}'", without_last_backslash.replace('\'', "''"))
            }
            Self::PowerShell | Self::Cmd => format!("\"{without_last_backslash}\""),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::UserShell::{Cmd, Posix, PowerShell};

    #[test]
    fn each_shell_gets_the_word_as_it_is() {
        for word in ["letters", "my letters", "$HOME", "Bo's `x`", "HEAD@{1}", "a\\b", "a!"] {
            assert_eq!(shlex::split(&Posix.quote(word)), Some(vec![word.to_owned()]));
        }
        assert_eq!(Posix.quote("$HOME"), "'$HOME'");
        assert_eq!(PowerShell.quote("Bo's $1"), "'Bo''s $1'");
        assert_eq!(PowerShell.quote(r"C:\letters"), r"C:\letters");
        assert_eq!(Cmd.quote(r"my letters\"), "\"my letters\"");
    }
}
