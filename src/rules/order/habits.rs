//! Which way the lists of a corpus run.

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use rayon::prelude::*;

use super::list::{direction_of, direction_of_lists, ordered_lists};
use crate::config::Order;
use crate::history::{Entry, File, Rule};
use crate::rules::checker::{OrderHabit, sections};

/// Fewer lists than this show no clear habit.
const FEWEST_LISTS: usize = 5;

/// A habit is clear if this many lists keep it for each one that does not.
const CLEAR_LEAD: usize = 4;

/// How many lists run each way, in all and folder by folder.
#[derive(Default)]
pub struct Habits {
    all: Votes,
    by_folder: HashMap<PathBuf, Votes>,
}

impl Habits {
    pub fn of<'a>(files: impl ParallelIterator<Item = &'a File>) -> Self {
        let by_file: Vec<_> = files.map(|file| (folder(file), Votes::of(file))).collect();
        let mut habits = Self::default();
        for neighbours in by_file.chunk_by(|one, next| one.0.as_os_str() == next.0.as_os_str()) {
            let Some((folder, _)) = neighbours.first() else { continue };
            let in_folder = habits.by_folder.entry(folder.into()).or_default();
            for &(_, votes) in neighbours {
                in_folder.add(votes);
                habits.all.add(votes);
            }
        }
        habits
    }

    /// The way that most lists run. If they do not tell, the way that TEI recommends.
    pub fn usual(&self) -> Order {
        self.all.leading()
    }

    pub fn around(&self, file: &File) -> OrderHabit {
        let in_folder = self.by_folder.get(folder(file)).filter(|votes| votes.are_enough());
        OrderHabit { usual: self.usual(), clear: in_folder.unwrap_or(&self.all).clear() }
    }
}

/// The way that most lists of `files` run. If they do not tell, the way that TEI recommends.
pub fn usual_order<'a>(files: impl ParallelIterator<Item = &'a File>) -> Order {
    Habits::of(files).usual()
}

/// Whether the findings of a checked file may depend on how other lists run.
pub fn may_depend_on_habit(file: &File) -> bool {
    file.conflict.is_some() || file.findings.iter().any(|finding| finding.rule == Rule::Order)
}

/// Whether a file that was checked without knowing `habits` must be checked again.
pub fn is_affected_by(habits: &Habits, file: &File) -> bool {
    if !may_depend_on_habit(file) {
        return false;
    }
    let habit = habits.around(file);
    let is_affected = |part: &[(usize, &Entry)]| match direction_of(part) {
        Some(order) => habit.speaks_against(order),
        None => habit.usual != Order::NewestFirst || habit.speaks_against(habit.usual),
    };
    file.conflict.is_some() || ordered_lists(file).any(|(_, list)| sections(&list).any(is_affected))
}

fn folder(file: &File) -> &Path {
    file.path.parent().unwrap_or(&file.path)
}

#[derive(Clone, Copy, Default)]
struct Votes {
    newest_first: usize,
    oldest_first: usize,
}

impl Votes {
    fn of(file: &File) -> Self {
        let mut votes = Self::default();
        for order in direction_of_lists(file) {
            match order {
                Order::OldestFirst => votes.oldest_first += 1,
                _ => votes.newest_first += 1,
            }
        }
        votes
    }

    fn add(&mut self, more: Self) {
        self.newest_first += more.newest_first;
        self.oldest_first += more.oldest_first;
    }

    fn are_enough(self) -> bool {
        self.newest_first + self.oldest_first >= FEWEST_LISTS
    }

    fn leading(self) -> Order {
        if self.oldest_first > self.newest_first { Order::OldestFirst } else { Order::NewestFirst }
    }

    fn clear(self) -> Option<Order> {
        let most = self.newest_first.max(self.oldest_first);
        let fewest = self.newest_first.min(self.oldest_first);
        (self.are_enough() && most >= CLEAR_LEAD * fewest).then(|| self.leading())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{file, path, tei};

    #[test]
    fn a_folder_with_enough_lists_has_a_habit_of_its_own() {
        let dated = |name: &str, [above, below]: [u16; 2]| {
            let changes =
                format!("<change when='{above}'>a</change><change when='{below}'>b</change>");
            File { path: path(name), ..File::clone(&file(tei("", &changes))) }
        };
        let mut files = vec![dated("letters/a.xml", [2001, 2002]); 30];
        files.extend(vec![dated("poems/a.xml", [2002, 2001]); 5]);
        files.push(dated("plays/a.xml", [2002, 2001]));
        let habits = Habits::of(files.par_iter());
        assert_eq!(habits.around(&files[30]).clear, Some(Order::NewestFirst));
        assert_eq!(habits.around(&files[35]).clear, Some(Order::OldestFirst));
    }
}
