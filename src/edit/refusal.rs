//! Why a file, or one place in it, is left alone.

use super::clash::{ClashList, OpenClash};
use super::save::SaveError;
use crate::text::{Text, either, quoted};

/// Each reads on from "… was left alone:", and gives the cause and then a remedy.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Save(#[from] SaveError),
    #[error("it must be mended by hand first. Line {line}: {message}")]
    Malformed { line: u32, message: String },
    #[error("it has a merge conflict in its history. Settle that first: teilog fix --likely")]
    Conflicted,
    #[error("{}", ClashList(.0))]
    Clashes(Vec<OpenClash>),
    #[error(
        "it has been edited since git left it in conflict. Go on by hand, or start again with: \
         git checkout --merge FILE"
    )]
    EditedSinceMerge,
    #[error("{whose} version of it is malformed. {message} Settle the conflict by hand.")]
    MalformedSide { whose: &'static str, message: String },
    #[error("{what} has been overtaken by {by}. Take it back by hand, or that later work first.")]
    Overtaken { what: String, by: String },
    #[error("{0} cannot be taken back with certainty, or would leave an id twice. Do it by hand.")]
    InDoubt(String),
    #[error(
        "one of the two versions is malformed, so their changes are in doubt. Take them back by \
         hand. In the browser, x saves an older version whole."
    )]
    MalformedVersion,
    #[error("it has such changes in a second revision too. Take those back afterwards.")]
    HasSecondRevision,
    #[error(
        "that edit builds on other lost work. Bring that back with it, by leaving out --value."
    )]
    BuildsOnLostWork,
    #[error(
        "the lost edit would bring an error with it. {0} The browser shows the edit, after C and \
         4; make it by hand."
    )]
    BringsBackError(String),
    #[error("it was not compared. {0}")]
    NotCompared(String),
    #[error("it cannot be read. {0}")]
    Unreadable(String),
    #[error("the change made the file, and teilog deletes no file. Delete it yourself.")]
    WasMade,
    #[error("the change deleted the file, and teilog makes no file. Get it back with git restore.")]
    WasDeleted,
    #[error("the file of that commit is no longer there. If it was renamed, name its folder too.")]
    IsGone,
    #[error("it was piped in, so there is no file to write to. Name the file.")]
    Piped,
    #[error("its encoding cannot be written safely. Save it as UTF-8 first.")]
    UnsafeEncoding,
    #[error(
        "that part of it comes from an entity. Make the edit by hand, where the entity is defined."
    )]
    InEntity,
    #[error(
        "its history is a list with labels, which belong to the entries after them. Add the \
         entry and its label by hand."
    )]
    LabelledList,
    #[error(
        "its <revisionDesc> may lie in an include or an entity that holds no entry yet. Write the \
         first entry there by hand."
    )]
    HistoryElsewhere,
    #[error("it has no header, and no list of entries. Name the document that it is a part of.")]
    NoHeader,
    #[error("it has no uncommitted edit to describe. Say what was changed with -m.")]
    NothingToDescribe,
    #[error("it has no <titleStmt> of its own to declare someone in. Declare them by hand.")]
    NoTitleStatement,
    #[error("it is TEI P4, whose entries have no {0}. Leave the {0} out.")]
    NotInP4(&'static str),
    #[error("it does not declare {name}. {} with --role, and teilog adds them to the header in a new <respStmt>.", ask_for_role(.near))]
    NeedsRole { name: Text, near: Option<Text> },
    #[error("it has nobody called {}. Give the person's name.", quoted(.0))]
    Nobody(Text),
    #[error("{} could be {}. Give the id of the one you mean.", quoted(.typed), either(.ids))]
    SeveralIds { typed: Text, ids: Vec<String> },
    #[error("{} could be {}. Give the whole name.", quoted(.typed), either(.names))]
    SeveralPeople { typed: Text, names: Vec<Text> },
    #[error("{} is {here} there, but {usual} in most files. Give the person's name.", quoted(.typed))]
    SomeoneElse { typed: Text, here: Text, usual: Text },
    #[error(
        "it names people by their initials, and {initials} is already in use. If that is \
         {name}, give {initials} as the name. If not, choose other initials."
    )]
    InitialsTaken { initials: String, name: Text },
    #[error(
        "{} is not a valid pointer, so TEI does not allow it there. Spell it without brackets, \
         % or a colon.", quoted(.0)
    )]
    NotAPointer(Text),
    #[error("the value is not in an attribute. Correct it by hand.")]
    NotInAttribute,
    #[error("{} is written differently in the file, so teilog cannot replace it. Correct it by hand.", quoted(.0))]
    WrittenOtherwise(Text),
    #[error("the edit would cause a new error. {0} Try another value, or make the edit by hand.")]
    NewError(String),
    #[error(
        "teilog could not make sure that the edit would come out right. Make the edit by hand."
    )]
    NotAsMeant,
    #[error("{0} Correct that first.")]
    WrongSettings(String),
    #[error("teilog cannot add to its tables as they are written. Write the line by hand.")]
    SettingsNotExtensible,
    #[error("its history is in {holder}, and {cause}")]
    InHolder { holder: String, cause: Box<Refusal> },
}

impl Refusal {
    /// Whether it comes of who made the entry or what that says, so that the file may take others.
    pub fn is_about_entry(&self) -> bool {
        use Refusal::*;
        matches!(self, NeedsRole { .. } | NoTitleStatement | Nobody(_) | NotAPointer(_))
            || matches!(self, SeveralIds { .. } | SeveralPeople { .. } | SomeoneElse { .. })
            || matches!(self, InitialsTaken { .. } | NewError(_) | NotAsMeant)
    }
}

fn ask_for_role(near: &Option<Text>) -> String {
    match near {
        Some(near) => format!("Did you mean {near}? If not, give a role"),
        None => "Give a role".to_owned(),
    }
}
