//! Which keys apply.

/// What the keyboard is talking to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Timeline,
    /// Any of the other tabs.
    Summary,
    Detail,
    Validation,
    /// The changes of one revision, on the whole screen.
    Revision,
    Blame,
    /// The Changes view.
    Digest,
    /// The changes of one file of that.
    Review,
    /// The results of a search of the past.
    Finds,
    /// The question of what to search the past for.
    Find,
    Search,
    Picker,
    /// A picker from which one row is taken.
    Choice,
    Form,
    Preview,
    /// The two readings of one place in a conflict.
    Clash,
    Export,
    Overwrite,
    Help,
}

impl Mode {
    /// Whether letters are typed into a field.
    pub fn is_typing(self) -> bool {
        matches!(
            self,
            Self::Search | Self::Find | Self::Picker | Self::Choice | Self::Form | Self::Export
        )
    }
}
