//! The rules and their names. Scripts and configurations use them, so a name never changes.

/// Declares each rule once, for the enum, the list of all and the name.
macro_rules! rules {
    ($($rule:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Rule { $($rule,)* }

        impl Rule {
            pub const ALL: &[Self] = &[$(Self::$rule,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$rule => $name,)* }
            }
        }
    };
}

rules! {
    XmlMalformed = "xml-malformed",
    FileRefused = "file-refused",
    Encoding = "encoding",
    DateInvalid = "date-invalid",
    DateConflict = "date-conflict",
    DateRange = "date-range",
    DateFuture = "date-future",
    DateImplausible = "date-implausible",
    DateLastYear = "date-last-year",
    DateMissing = "date-missing",
    DateImprecise = "date-imprecise",
    WhoUnresolved = "who-unresolved",
    WhoMissingHash = "who-missing-hash",
    PrefixUndefined = "prefix-undefined",
    WhoNotPointer = "who-not-pointer",
    WhoUnchecked = "who-unchecked",
    WhoPattern = "who-pattern",
    TargetUnresolved = "target-unresolved",
    ChangeRefUnresolved = "change-ref-unresolved",
    IdDuplicate = "id-duplicate",
    TextEmpty = "text-empty",
    CalendarEmpty = "calendar-empty",
    CalendarDeprecated = "calendar-deprecated",
    AttributeMissing = "attribute-missing",
    AttributeInvalid = "attribute-invalid",
    AttributeUnknown = "attribute-unknown",
    StatusUnknown = "status-unknown",
    StatusTypo = "status-typo",
    StatusMismatch = "status-mismatch",
    Order = "order",
    OldestFirst = "oldest-first",
    EntryDuplicate = "entry-duplicate",
    Structure = "structure",
    HistoryMissing = "history-missing",
    ChangeUnlogged = "change-unlogged",
    HistoryRewritten = "history-rewritten",
    Namespace = "namespace",
    Placeholder = "placeholder",
    EntryCopied = "entry-copied",
    WorkLost = "work-lost",
}

impl Rule {
    /// Whether the value of its findings is how an entry credits someone.
    pub fn is_about_credit(self) -> bool {
        self.name().starts_with("who-") || self == Self::PrefixUndefined
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }

    /// Whether its findings are about the value of an attribute, which a user may replace.
    pub fn is_about_attribute_value(self) -> bool {
        use Rule::*;
        matches!(self, WhoUnresolved | WhoMissingHash | WhoNotPointer | WhoUnchecked | WhoPattern)
            || matches!(self, PrefixUndefined | TargetUnresolved | ChangeRefUnresolved)
            || matches!(self, DateInvalid | DateConflict | DateRange)
            || matches!(self, DateFuture | DateImplausible | DateImprecise)
            || matches!(self, StatusUnknown | StatusTypo | StatusMismatch)
    }

    /// Whether `fix` sees its findings only with `--commits`.
    pub fn needs_commits(self) -> bool {
        matches!(self, Self::DateLastYear | Self::WorkLost)
    }

    pub fn names() -> impl Iterator<Item = &'static str> + Clone {
        Self::ALL.iter().map(|rule| rule.name())
    }
}
