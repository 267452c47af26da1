//! Opening the user's editor at a line, with arguments and no shell.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::history::Place;
use crate::tui::state::Notice;
use crate::xml::address;

#[derive(Clone, Copy, PartialEq, Eq)]
enum System {
    Windows,
    Mac,
    Other,
}

impl System {
    const THIS: Self = if cfg!(windows) {
        Self::Windows
    } else if cfg!(target_os = "macos") {
        Self::Mac
    } else {
        Self::Other
    };

    /// What to try when no editor is set: first those that a newcomer can find the way out of.
    fn defaults(self) -> &'static [&'static str] {
        match self {
            Self::Windows => &[
                "oxygen.bat",
                "oxygenAuthor.bat",
                "oxygenDeveloper.bat",
                "code.cmd",
                "notepad++.exe",
                "notepad.exe",
            ],
            Self::Mac => &[
                "oxygen.sh",
                "oxygenAuthor.sh",
                "oxygenDeveloper.sh",
                "oxygen",
                "code",
                "bbedit",
                "nano",
            ],
            Self::Other => &[
                "oxygen.sh",
                "oxygenAuthor.sh",
                "oxygenDeveloper.sh",
                "oxygen",
                "nano",
                "editor",
                "vi",
            ],
        }
    }
}

pub struct Editor {
    name: String,
    command: Command,
    /// The line to find by hand, if this editor cannot be told it.
    untold_line: Option<u32>,
    /// It is vi, and the user did not choose it.
    is_a_trap: bool,
    /// It opens a window of its own, and may run for days.
    is_apart: bool,
}

/// Finds the editor, before the screen is given up for it.
pub fn prepare(path: &Path, place: Place) -> Result<Editor, Notice> {
    let setting = ["VISUAL", "EDITOR"]
        .into_iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|value| !value.trim().is_empty());
    let words =
        command_line(setting.as_deref(), System::THIS, &|program| locate(program).is_some());
    let Some((name, options)) = words.split_first() else {
        return Err(Notice::Trouble("No editor was found. Set EDITOR to the one you use.".into()));
    };
    // On Windows this also finds `code.cmd` for `code`, which starting a process alone does not.
    let program = locate(name).ok_or_else(|| {
        Notice::Trouble(format!("The editor \"{name}\" was not found. Check VISUAL and EDITOR."))
    })?;
    let at_line = arguments(name, path, place);
    let untold_line = at_line.is_none().then_some(place.line);
    let real = dunce::canonicalize(&program).unwrap_or_default();
    let is_a_trap = setting.is_none()
        && ["vi", "vim", "nvi", "nvim"].contains(&stem(&real.to_string_lossy()).as_str());
    let mut command = Command::new(program);
    command.args(options).args(at_line.unwrap_or_else(|| vec![path.into()]));
    // If the TEI came down a pipe, the editor still needs the keyboard.
    if !std::io::IsTerminal::is_terminal(&std::io::stdin())
        && let Ok(keyboard) = std::fs::File::open(if cfg!(windows) { "CONIN$" } else { "/dev/tty" })
    {
        command.stdin(keyboard);
    }
    Ok(Editor { name: name.clone(), command, untold_line, is_a_trap, is_apart: is_oxygen(name) })
}

impl Editor {
    /// Waits for the editor, and returns what there is to say about it.
    pub fn run(mut self) -> Option<Notice> {
        let name = self.name;
        if self.is_apart {
            let started = self
                .command
                .stdin(Stdio::null())
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn();
            return Some(match started {
                Ok(mut child) => {
                    std::thread::spawn(move || child.wait());
                    Notice::Info("Opening it in Oxygen. What you save there shows here.".into())
                }
                Err(error) => {
                    Notice::Trouble(format!("The editor \"{name}\" could not be started: {error}."))
                }
            });
        }
        if self.is_a_trap {
            _ = writeln!(
                io::stderr(),
                "No editor is set, so this opens vi. To leave it, press Esc, then type :q! (or :wq to save) and Enter.\nPress Enter to open it."
            );
            _ = io::stdin().read_line(&mut String::new());
        }
        match self.command.status() {
            Ok(status) if status.success() => self.untold_line.map(|line| {
                Notice::Info(format!("teilog cannot open {name} at a line. Go to line {line}."))
            }),
            Ok(status) => {
                Some(Notice::Trouble(format!("The editor \"{name}\" failed ({status}).")))
            }
            Err(error) => Some(Notice::Trouble(format!(
                "The editor \"{name}\" could not be started: {error}."
            ))),
        }
    }
}

/// Oxygen's installer does not put it on the PATH, so its usual folders are searched too.
fn locate(program: &str) -> Option<PathBuf> {
    let installed = || {
        let homes = ["ProgramFiles", "HOME"]
            .into_iter()
            .filter_map(std::env::var_os)
            .map(PathBuf::from)
            .chain(["/opt".into(), "/Applications".into()]);
        let folders = homes.filter_map(|home| home.read_dir().ok()).flatten().flatten();
        let own = folders.filter(|folder| {
            folder.file_name().to_string_lossy().to_lowercase().starts_with("oxygen")
        });
        own.map(|folder| folder.path().join(program)).filter(|script| script.is_file()).max()
    };
    which::which(program).ok().or_else(|| is_oxygen(program).then(installed)?)
}

/// The name of a program, in lower case and without its folder or ending.
fn stem(program: &str) -> String {
    let name = program.rsplit(['/', '\\']).next().unwrap_or(program);
    name.split('.').next().unwrap_or(name).to_lowercase()
}

fn is_oxygen(program: &str) -> bool {
    let stem = stem(program);
    matches!(
        stem.trim_end_matches(|c: char| c.is_ascii_digit()),
        "oxygen" | "oxygenauthor" | "oxygendeveloper"
    )
}

/// The program and its own options.
fn command_line(
    setting: Option<&str>,
    system: System,
    exists: &dyn Fn(&str) -> bool,
) -> Vec<String> {
    match setting.map(str::trim) {
        None => system
            .defaults()
            .iter()
            .find(|program| exists(program))
            .map(|program| program.to_string())
            .into_iter()
            .collect(),
        // A path with spaces in it, left unquoted.
        Some(whole) if exists(whole) => vec![whole.to_owned()],
        Some(line) => {
            let line =
                if system == System::Windows { line.replace('\\', r"\\") } else { line.to_owned() };
            shlex::split(&line).unwrap_or_else(|| vec![line])
        }
    }
}

/// How `program` is told to open `path` at `place`; `None` if that is not known.
fn arguments(
    program: &str,
    path: &Path,
    Place { line, column, .. }: Place,
) -> Option<Vec<OsString>> {
    let before =
        |options: &[String]| options.iter().map(OsString::from).chain([path.into()]).collect();
    let suffixed = || OsString::from_iter([path.as_os_str(), format!(":{line}:{column}").as_ref()]);
    Some(match stem(program).as_str() {
        _ if is_oxygen(program) => vec![
            format!(
                "{}#line={line};column={column}",
                address::to_uri(&address::with_slashes(path))
            )
            .into(),
        ],
        "vi" | "vim" | "nvim" | "gvim" | "mvim" | "view" | "nano" | "pico" | "joe" | "jed"
        | "mg" | "ne" | "mcedit" | "gedit" | "xed" | "pluma" | "bbedit" | "editor"
        | "sensible-editor" => before(&[format!("+{line}")]),
        "emacs" | "emacsclient" | "runemacs" | "kak" | "micro" => {
            before(&[format!("+{line}:{column}")])
        }
        "code" | "code-insiders" | "codium" | "cursor" => vec!["--goto".into(), suffixed()],
        "subl" | "sublime_text" | "hx" | "helix" | "zed" | "pulsar" => vec![suffixed()],
        "kate" | "kwrite" | "geany" | "mate" | "idea" | "idea64" | "pycharm" => {
            before(&["--line".into(), line.to_string()])
        }
        "notepad++" => before(&[format!("-n{line}"), format!("-c{column}")]),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_editor_is_told_the_line_in_its_own_way() {
        let told = |program| {
            let arguments =
                arguments(program, Path::new("a b.xml"), Place { line: 41, column: 7, length: 0 })?;
            Some(arguments.join("|".as_ref()).into_string().unwrap())
        };
        assert_eq!(told("/usr/bin/vim.basic").unwrap(), "+41|a b.xml");
        assert_eq!(told("emacsclient").unwrap(), "+41:7|a b.xml");
        assert_eq!(told(r"C:\Program Files\VS Code\bin\Code.CMD").unwrap(), "--goto|a b.xml:41:7");
        assert_eq!(told("notepad++.exe").unwrap(), "-n41|-c7|a b.xml");
        assert_eq!(told("subl").unwrap(), "a b.xml:41:7");
        assert_eq!(told("notepad.exe"), None);
    }

    #[test]
    fn a_setting_is_split_as_its_system_would() {
        let nothing = &|_: &str| false;
        let quoted = command_line(
            Some(r#""C:\Program Files\Code\code.cmd" --wait"#),
            System::Windows,
            nothing,
        );
        assert_eq!(quoted, [r"C:\Program Files\Code\code.cmd", "--wait"]);
        let unquoted = r"C:\Program Files\Notepad++\notepad++.exe";
        assert_eq!(
            command_line(Some(unquoted), System::Windows, &|path| path == unquoted),
            [unquoted]
        );
        assert_eq!(
            command_line(Some(r"/Applications/My\ Editor -w; rm"), System::Mac, nothing),
            ["/Applications/My Editor", "-w;", "rm"]
        );
    }

    #[test]
    fn each_system_has_a_default() {
        assert_eq!(command_line(None, System::Windows, &|_| true), ["oxygen.bat"]);
        assert_eq!(
            command_line(None, System::Windows, &|name| name == "notepad.exe"),
            ["notepad.exe"]
        );
        assert_eq!(command_line(None, System::Mac, &|name| name == "nano"), ["nano"]);
        assert_eq!(command_line(None, System::Other, &|name| name == "vi"), ["vi"]);
        assert!(command_line(None, System::Other, &|_| false).is_empty());
    }

    #[test]
    fn oxygen_takes_a_url_with_the_place() {
        let place = Place { line: 4, column: 5, length: 0 };
        for program in
            ["oxygen", "/opt/Oxygen XML/oxygenAuthor.sh", r"C:\Oxygen\oxygenDeveloper.bat"]
        {
            assert_eq!(
                arguments(program, Path::new("/tei/a b.xml"), place).unwrap(),
                ["file:///tei/a%20b.xml#line=4;column=5"]
            );
        }
    }
}
