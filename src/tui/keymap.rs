//! The one table of keys. Input, the footer, the help screen and the manual are all made from it.
//! People's fingers rely on it, so a key never changes its meaning.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::state::{Mode, Motion, PickerKind, Tab};
use crate::diff::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Motion),
    Show(Tab),
    /// The Changes view.
    ShowDigest,
    NextTab,
    PreviousTab,
    /// Enter: open, go to, apply or save.
    Accept,
    /// Esc: close, go back, or clear the filters.
    Back,
    /// Space in a picker, where it may also be part of a name.
    Mark,
    MarkAndMove,
    LeaveOut,
    Fold,
    History,
    Add,
    Fix,
    Revert,
    /// Takes the reading of one side in a clash.
    Decide(Side),
    Merge,
    Ignore,
    Undo,
    Search,
    Pick(PickerKind),
    OnlyProblems,
    NextSort,
    Reverse,
    NextProblem,
    PreviousProblem,
    Validation,
    Edit,
    Copy,
    Export,
    /// One file's history with its commits.
    Commits,
    AllCommits,
    ShowChanges,
    Blame,
    /// Search the past.
    Find,
    MarkRow,
    /// Takes what a form offers for a field.
    Complete,
    Read(ReadingAction),
    ReadAgain,
    Help,
    Suspend,
    Quit,
}

/// What can be done only in a revision or a blame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadingAction {
    Next,
    Previous,
    Older,
    Newer,
    Pin,
    WholeFile,
    Tags,
    PickOut,
    Follow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Plain(KeyCode),
    Control(char),
}

pub struct Binding {
    pub keys: &'static [Key],
    pub action: Action,
    modes: &'static [Mode],
    /// A word or two for the footer; empty to stay out of it.
    pub hint: &'static str,
    /// A line for the help screen; empty if another row's covers it.
    pub help: &'static str,
}

const fn letter(c: char) -> Key {
    Key::Plain(KeyCode::Char(c))
}

const fn bind(
    keys: &'static [Key],
    action: Action,
    modes: &'static [Mode],
    hint: &'static str,
    help: &'static str,
) -> Binding {
    Binding { keys, action, modes, hint, help }
}

/// The groups of the help screen. The footer has its keys in this order too.
#[rustfmt::skip]
pub const GROUPS: &[(&str, &[Binding])] = {
    use Action::*;
    use KeyCode as K;
    use Key::{Control, Plain};
    use Mode as M;
    const TABS: &[Mode] = &[M::Timeline, M::Summary];
    const MAIN: &[Mode] = &[M::Timeline, M::Summary, M::Detail, M::Validation];
    const ENTRY: &[Mode] = &[M::Timeline, M::Detail, M::Validation];
    const TEXTS: &[Mode] = &[M::Revision, M::Blame, M::Review];
    const NUMBERED: &[Mode] = &[M::Timeline, M::Summary, M::Detail, M::Validation, M::Digest];
    const WHOLE_SCREEN: &[Mode] = &[M::Revision, M::Blame, M::Digest, M::Review, M::Finds];
    const VIEWS: &[Mode] = &[M::Timeline, M::Summary, M::Detail, M::Validation, M::Revision, M::Blame, M::Digest, M::Review, M::Finds];
    const READING: &[Mode] = &[M::Timeline, M::Summary, M::Detail, M::Validation, M::Revision, M::Blame, M::Digest, M::Review, M::Finds, M::Help, M::Preview];
    const LISTS: &[Mode] = &[M::Timeline, M::Summary, M::Detail, M::Validation, M::Revision, M::Blame, M::Digest, M::Review, M::Finds, M::Help, M::Search, M::Picker, M::Choice, M::Form, M::Preview];
    const ANY: &[Mode] = &[];
    &[
        ("Move", &[
            bind(&[Plain(K::Up), letter('k')], Move(Motion::Up), LISTS, "", "Up"),
            bind(&[Plain(K::Down), letter('j')], Move(Motion::Down), LISTS, "move", "Down"),
            bind(&[Plain(K::PageUp)], Move(Motion::PageUp), LISTS, "", "Up a page"),
            bind(&[Plain(K::PageDown)], Move(Motion::PageDown), LISTS, "", "Down a page"),
            bind(&[Plain(K::Home), letter('g')], Move(Motion::First), READING, "", "To the top"),
            bind(&[Plain(K::End), letter('G')], Move(Motion::Last), READING, "", "To the bottom"),
            bind(&[Plain(K::Enter)], Accept, &[M::Timeline], "open", "Open, or apply"),
            bind(&[Plain(K::Enter)], Accept, &[M::Summary, M::Digest, M::Finds], "open", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Review], "file's history", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Revision], "go to entry", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Blame], "its revision", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Detail, M::Help], "", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Validation], "go to entry", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Search, M::Picker], "apply", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Find], "search", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Choice, M::Form], "preview", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Preview], "save", ""),
            bind(&[Plain(K::Enter)], Accept, &[M::Export], "save", ""),
            bind(&[Plain(K::Tab)], Move(Motion::Down), &[M::Form], "", ""),
            bind(&[Plain(K::Right)], Complete, &[M::Form], "complete", ""),
            bind(&[Plain(K::BackTab)], Move(Motion::Up), &[M::Form], "", ""),
            bind(&[letter('y'), letter('Y')], Accept, &[M::Overwrite], "replace", ""),
            bind(&[letter('n'), letter('N'), Plain(K::Enter)], Back, &[M::Overwrite], "keep", ""),
            bind(&[Plain(K::Esc)], Back, &[M::Preview], "cancel", ""),
            bind(&[Plain(K::Esc)], Back, READING, "back", "Close, go back, or clear"),
            bind(&[Plain(K::Esc)], Back, ANY, "cancel", ""),
        ]),
        ("What changed", &[
            bind(&[letter('D')], ShowChanges, MAIN, "changes", "What the row changed"),
            bind(&[letter('D')], Accept, &[M::Blame, M::Digest], "", ""),
            bind(&[letter('B')], Blame, &[M::Timeline, M::Summary, M::Detail, M::Validation, M::Revision, M::Digest, M::Review], "who wrote it", "Who wrote each word"),
            bind(&[letter('P')], Find, VIEWS, "search past", "Search the past of the texts"),
            bind(&[letter('C')], AllCommits, TABS, "commits", "Commits among the entries"),
        ]),
        ("In a text", &[
            bind(&[letter('n')], Read(ReadingAction::Next), WHOLE_SCREEN, "next change", "Next change or match"),
            bind(&[letter('N')], Read(ReadingAction::Previous), WHOLE_SCREEN, "", "Previous one"),
            bind(&[letter('[')], Read(ReadingAction::Older), &[M::Revision], "older", "Older revision"),
            bind(&[letter(']')], Read(ReadingAction::Newer), &[M::Revision], "newer", "Newer revision"),
            bind(&[letter(' ')], Read(ReadingAction::Pin), &[M::Revision], "pin", "Compare with this one"),
            bind(&[letter('w')], Read(ReadingAction::WholeFile), &[M::Revision, M::Review], "whole file", "The whole file"),
            bind(&[letter('t')], Read(ReadingAction::Tags), TEXTS, "tags", "Show or hide tags"),
            bind(&[letter('c')], Read(ReadingAction::PickOut), &[M::Blame], "contributor", "Pick out one person"),
            bind(&[letter('H')], Read(ReadingAction::Follow), TEXTS, "follow passage", "Follow this passage"),
        ]),
        ("Filter and sort", &[
            bind(&[letter('/')], Search, WHOLE_SCREEN, "search", ""),
            bind(&[letter('/')], Search, TABS, "search", "Search as you type"),
            bind(&[letter('c')], Pick(PickerKind::Contributor), TABS, "contributor", "Choose contributors"),
            bind(&[letter('t')], Pick(PickerKind::Status), TABS, "status", "Choose statuses"),
            bind(&[letter('d')], Pick(PickerKind::Dates), TABS, "dates", "Choose or type dates"),
            bind(&[letter('F')], Pick(PickerKind::Files), TABS, "files", "Choose folders or files"),
            bind(&[Plain(K::Tab)], MarkAndMove, &[M::Picker], "mark several", "Mark a choice and move on"),
            bind(&[letter(' ')], Mark, &[M::Picker], "", "Mark a choice, unless typing"),
            bind(&[Control('x')], LeaveOut, &[M::Picker], "leave out", "Leave this choice out"),
            bind(&[letter('s')], NextSort, TABS, "sort", "Sort by the next column"),
        ]),
        ("Problems", &[
            bind(&[letter('n')], NextProblem, MAIN, "next problem", "Next problem"),
            bind(&[letter('N')], PreviousProblem, MAIN, "", "Previous problem"),
            bind(&[letter('e')], Edit, VIEWS, "edit", "Open your editor at the line"),
            bind(&[letter('v')], Validation, MAIN, "validation", "Go into the validation pane"),
            bind(&[letter('p')], OnlyProblems, TABS, "only problems", "Show only what has a problem"),
        ]),
        ("Write", &[
            bind(&[letter('f')], Fix, MAIN, "fix", "Mend the selected problem"),
            bind(&[letter('a')], Add, MAIN, "add entry", "Add an entry to this file"),
            bind(&[letter(' ')], MarkRow, TABS, "mark", "Mark rows, to add to them all"),
            bind(&[letter('m')], Merge, &[M::Summary], "merge", "Merge two contributors"),
            bind(&[letter('i')], Ignore, &[M::Summary], "ignore", "Ignore this value's findings"),
            bind(&[letter('R')], Revert, &[M::Revision, M::Review, M::Digest], "take back", "Take this change back"),
            bind(&[letter('1')], Decide(Side::Ours), &[M::Clash], "ours", ""),
            bind(&[letter('2')], Decide(Side::Theirs), &[M::Clash], "theirs", ""),
            bind(&[letter('u')], Undo, VIEWS, "undo", "Undo what was last written"),
        ]),
        ("Views", &[
            bind(&[letter('h')], History, MAIN, "file's history", "This file's whole history"),
            bind(&[letter('z')], Fold, &[M::Timeline], "unfold", "Fold or unfold batches"),
            bind(&[letter('1')], Show(Tab::Timeline), NUMBERED, "", "Timeline"),
            bind(&[letter('2')], Show(Tab::Contributors), NUMBERED, "", "Contributors"),
            bind(&[letter('3')], Show(Tab::Files), NUMBERED, "", "Files"),
            bind(&[letter('4')], Show(Tab::Problems), NUMBERED, "", "Problems"),
            bind(&[letter('5')], ShowDigest, MAIN, "", "Changes: all the rows' work"),
            bind(&[Plain(K::Tab), Plain(K::Right)], NextTab, MAIN, "", "Next view"),
            bind(&[Plain(K::BackTab), Plain(K::Left)], PreviousTab, MAIN, "", "Previous view"),
            bind(&[letter('L')], Commits, ENTRY, "file's commits", "This file's git commits"),
            bind(&[letter('L')], Commits, &[M::Summary], "", ""),
        ]),
        ("More", &[
            bind(&[letter('x')], Export, TABS, "export", "Export the view to a file"),
            bind(&[letter('x')], Export, WHOLE_SCREEN, "export", ""),
            bind(&[letter('r')], Reverse, TABS, "reverse", "Reverse the order"),
            bind(&[letter('K')], Pick(PickerKind::Kind), TABS, "kind", "Choose kinds of entry"),
            bind(&[letter('T')], Pick(PickerKind::Type), TABS, "type", "Choose types of entry"),
            bind(&[letter('y')], Copy, VIEWS, "copy", "Copy the row"),
            bind(&[Plain(K::F(5))], ReadAgain, MAIN, "", "Read all files again"),
            bind(&[letter('?'), Plain(K::F(1))], Help, VIEWS, "help", "This help"),
            bind(&[letter('?'), letter('q')], Back, &[M::Help], "", ""),
            bind(&[Control('z')], Suspend, ANY, "", "Suspend (not on Windows)"),
            bind(&[letter('q'), Control('c')], Quit, VIEWS, "quit", "Quit"),
            bind(&[Control('c')], Quit, ANY, "", ""),
        ]),
    ]
};

impl Binding {
    pub fn key_names(&self) -> Vec<String> {
        self.keys.iter().map(|key| key.name()).collect()
    }
}

impl Key {
    /// Windows reports AltGr as Ctrl and Alt together; that is a character, not a command.
    pub fn of(event: KeyEvent) -> Option<Self> {
        let held = event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
        match event.code {
            KeyCode::Char(c) if held == KeyModifiers::CONTROL => Some(Self::Control(c)),
            KeyCode::Char(_) if held == KeyModifiers::ALT => None,
            code => Some(Self::Plain(code)),
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Control(c) => format!("Ctrl-{}", c.to_ascii_uppercase()),
            Self::Plain(KeyCode::Char(' ')) => "Space".into(),
            Self::Plain(KeyCode::Char(c)) => c.into(),
            Self::Plain(KeyCode::Up) => "↑".into(),
            Self::Plain(KeyCode::Down) => "↓".into(),
            Self::Plain(KeyCode::Left) => "←".into(),
            Self::Plain(KeyCode::Right) => "→".into(),
            Self::Plain(KeyCode::BackTab) => "Shift-Tab".into(),
            Self::Plain(KeyCode::F(number)) => format!("F{number}"),
            Self::Plain(other) => format!("{other:?}"),
        }
    }
}

/// The bindings that apply in `mode`. Where two share a key, the first counts.
pub fn bindings(mode: Mode) -> impl Iterator<Item = &'static Binding> {
    let all = GROUPS.iter().flat_map(|(_, bindings)| *bindings);
    all.filter(move |binding| binding.modes.is_empty() || binding.modes.contains(&mode))
}

pub fn action(key: Key, mode: Mode) -> Option<Action> {
    let is_typed = mode.is_typing() && matches!(key, Key::Plain(KeyCode::Char(c)) if c != ' ');
    bindings(mode)
        .find(|binding| !is_typed && binding.keys.contains(&key))
        .map(|binding| binding.action)
}

/// The name of the key for `action`, to be put into a sentence.
pub fn key_for(action: Action) -> String {
    let mut all = GROUPS.iter().flat_map(|(_, bindings)| *bindings);
    all.find(|binding| binding.action == action)
        .and_then(|binding| binding.keys.first())
        .map(|key| key.name())
        .unwrap_or_default()
}
