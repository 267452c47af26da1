//! Noticing changes on disk.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use foldhash::HashSet;
use notify::event::ModifyKind;
use notify::{ErrorKind, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::messages::Errand;
use crate::tui::state::Notice;

/// Folders are watched rather than files, since many editors save by replacing the file.
pub struct Watch {
    watcher: Option<RecommendedWatcher>,
    /// Watched with all that is below them.
    trees: Vec<PathBuf>,
    folders: HashSet<PathBuf>,
    /// Why watching stopped, until that has been said.
    pub trouble: Option<Notice>,
}

impl Watch {
    pub fn new(errands: Sender<Errand>) -> Self {
        let pass_on = move |event| {
            for errand in errands_for(event) {
                _ = errands.send(errand);
            }
        };
        // A folder that a link leads to would be reported under the link's name, which no file has.
        let watcher =
            RecommendedWatcher::new(pass_on, notify::Config::default().with_follow_symlinks(false));
        let trouble = watcher.as_ref().err().map(trouble);
        Self { watcher: watcher.ok(), trees: Vec::new(), folders: HashSet::default(), trouble }
    }

    pub fn tree(&mut self, folder: &Path) {
        self.trees.push(folder.to_owned());
        self.add(folder, RecursiveMode::Recursive);
    }

    pub fn file(&mut self, file: &Path) {
        let Some(folder) = file.parent().filter(|folder| !self.folders.contains(*folder)) else {
            return;
        };
        self.folders.insert(folder.to_owned());
        if !self.trees.iter().any(|tree| folder.starts_with(tree)) && folder.is_dir() {
            self.add(folder, RecursiveMode::NonRecursive);
        }
    }

    fn add(&mut self, folder: &Path, mode: RecursiveMode) {
        if let Some(Err(error)) = self.watcher.as_mut().map(|watcher| watcher.watch(folder, mode)) {
            self.trouble = Some(trouble(&error));
        }
    }
}

fn errands_for(event: notify::Result<notify::Event>) -> Vec<Errand> {
    let event = match event {
        Ok(event) if event.need_rescan() => return vec![Errand::Everything],
        Ok(event) => event,
        Err(error) if matches!(error.kind, ErrorKind::MaxFilesWatch) => {
            return vec![Errand::Say(trouble(&error))];
        }
        Err(_) => return Vec::new(),
    };
    let counts = |path: &PathBuf| match event.kind {
        // Reading a file is an event too.
        EventKind::Access(_) => false,
        EventKind::Create(_) | EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) => {
            true
        }
        // A folder is "modified" whenever a file in it is.
        _ => !path.is_dir(),
    };
    let errand = |path: &PathBuf| match path.components().any(|part| part.as_os_str() == ".git") {
        true => {
            (path.ends_with("HEAD") || path.ends_with("tables.list")).then_some(Errand::Committed)
        }
        false => Some(Errand::Changed(path.clone())),
    };
    event.paths.iter().filter(|path| counts(path)).filter_map(errand).collect()
}

fn trouble(error: &notify::Error) -> Notice {
    Notice::Trouble(match &error.kind {
        ErrorKind::MaxFilesWatch => {
            "The system has run out of file watches. Press F5 to see changes on disk.".to_owned()
        }
        _ => format!("Files cannot be watched ({error}). Press F5 to see changes on disk."),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn running_out_of_watches_is_said_with_the_way_round_it() {
        let errands = errands_for(Err(notify::Error::new(ErrorKind::MaxFilesWatch)));
        assert!(
            matches!(&errands[..], [Errand::Say(Notice::Trouble(text))] if text.contains("run out") && text.contains("F5"))
        );
    }

    #[test]
    fn reading_a_file_is_not_a_change() {
        let event = |kind| Ok(notify::Event::new(kind).add_path("a.xml".into()));
        assert!(errands_for(event(EventKind::Access(notify::event::AccessKind::Any))).is_empty());
        assert_eq!(errands_for(event(EventKind::Modify(ModifyKind::Any))).len(), 1);
    }
}
