//! One file while it is being mended.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::request::Mending;
use crate::edit::change::Edit;
use crate::edit::plan::{LeftAlone, Part, Plan};
use crate::edit::refusal::Refusal;
use crate::edit::remedies::Splicer;
use crate::edit::source;
use crate::files::Overlay;
use crate::history::{Certainty, Conflict, Entry, File, Finding, Fix, Remedy, Rule};
use crate::text::Text;
use crate::xml::{Splice, WrittenText};

pub struct FileUnderRepair {
    old: Arc<[u8]>,
    /// As it stands after the rounds so far.
    file: Arc<File>,
    bytes: Arc<[u8]>,
    mended: BTreeMap<Rule, usize>,
    /// If there is a rewrite, it is tried before any fix.
    rewrite: Option<Rewrite>,
    warnings: Vec<String>,
    attempt: Option<Attempt>,
    /// How many fixes to try at once. It halves until the one that does harm is found.
    limit: usize,
    given_up: HashSet<Identity>,
    left_alone: Vec<LeftAlone>,
    is_done: bool,
}

/// The whole file anew, which mends this many findings of one rule.
pub struct Rewrite {
    pub bytes: Arc<[u8]>,
    pub rule: Rule,
    pub findings: usize,
    /// What the user should know of the result.
    pub warning: Option<String>,
}

struct Attempt {
    bytes: Arc<[u8]>,
    /// Each with the number of its finding. There are none if it is the rewrite.
    fixes: Vec<(usize, Fix)>,
}

/// What stays the same of a finding while others are mended around it.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    rule: Rule,
    value: Option<Text>,
    text_of_entry: Option<Box<str>>,
}

impl Identity {
    fn of(finding: &Finding, file: &File) -> Self {
        let entry = finding.entry.and_then(|entry| file.entries.get(entry));
        let text_of_entry = entry.map(|entry| entry.text.clone());
        Self { rule: finding.rule, value: finding.value.clone(), text_of_entry }
    }
}

impl FileUnderRepair {
    pub fn open(file: &Arc<File>, mending: &Mending, overlay: &Overlay) -> Result<Self, Refusal> {
        let is_wanted = |finding: &Finding| mending.fix_for(file, finding).is_some();
        let bytes = if file.findings.iter().any(|each| each.settles_conflicts() && is_wanted(each))
        {
            source::open_even_if_malformed(file, overlay)?
        } else {
            source::open(file, overlay)?
        };
        Ok(Self::new(file, bytes))
    }

    /// `rewrite` is given the file's bytes.
    pub fn rewriting(
        file: &Arc<File>,
        overlay: &Overlay,
        rewrite: impl FnOnce(Arc<[u8]>) -> Result<Rewrite, Refusal>,
    ) -> Result<Self, Refusal> {
        let bytes = source::open_even_if_malformed(file, overlay)?;
        Ok(Self { rewrite: Some(rewrite(Arc::clone(&bytes))?), ..Self::new(file, bytes) })
    }

    fn new(file: &Arc<File>, bytes: Arc<[u8]>) -> Self {
        Self {
            rewrite: None,
            warnings: Vec::new(),
            old: Arc::clone(&bytes),
            file: Arc::clone(file),
            bytes,
            mended: BTreeMap::new(),
            attempt: None,
            limit: usize::MAX,
            given_up: HashSet::default(),
            left_alone: Vec::new(),
            is_done: false,
        }
    }

    /// Makes the next round's fixes, in memory.
    pub fn attempt(&mut self, mending: &Mending) {
        if let Some(Rewrite { bytes, .. }) = &self.rewrite {
            self.attempt = Some(Attempt { bytes: Arc::clone(bytes), fixes: Vec::new() });
            return;
        }
        let wanted = if self.is_done { Vec::new() } else { self.wanted(mending) };
        let mut fixes = Vec::new();
        if !wanted.is_empty() {
            match source::edited(&Arc::clone(&self.bytes), |text| {
                Ok(self.splices(wanted, text, &mut fixes))
            }) {
                Ok(bytes) => self.attempt = (!fixes.is_empty()).then_some(Attempt { bytes, fixes }),
                Err(cause) => self.left_alone.push(LeftAlone::new(&self.file.label, cause)),
            }
        }
        self.is_done = self.attempt.is_none();
    }

    /// A merge conflict is settled before all else. Entries are sorted last, since any other fix may
    /// change where they belong.
    fn wanted(&self, mending: &Mending) -> Vec<(usize, Fix)> {
        let is_given_up = |finding: &Finding| {
            !self.given_up.is_empty() && self.given_up.contains(&Identity::of(finding, &self.file))
        };
        let mut wanted = Vec::new();
        for (number, finding) in self.file.findings.iter().enumerate() {
            if !is_given_up(finding) && self.file.can_mend(finding) {
                wanted.extend(mending.fix_for(&self.file, finding).map(|fix| (number, fix)));
            }
        }
        wanted.sort_by_key(|(_, fix)| (sorts(fix), fix.certainty));
        wanted
    }

    /// The splices of those of `wanted` that do not overlap, which are put into `taken`.
    fn splices(
        &mut self,
        wanted: Vec<(usize, Fix)>,
        text: &WrittenText<'_>,
        taken: &mut Vec<(usize, Fix)>,
    ) -> Vec<Splice> {
        let mut all = Vec::new();
        let mut ends = BTreeMap::new();
        let mut declared = HashSet::default();
        let file = Arc::clone(&self.file);
        let splicer = Splicer::new(&file, text);
        for (number, fix) in wanted {
            let is_repeat = match &fix.remedy {
                Remedy::Declare(person) => !declared.insert(person.id.clone()),
                _ => false,
            };
            let must_wait = sorts(&fix) && taken.first().is_some_and(|(_, first)| !sorts(first));
            if is_repeat || must_wait || taken.len() == self.limit {
                continue;
            }
            let is_free = |splice: &Splice| {
                let previous = ends.range(..splice.range.end).next_back();
                previous.is_none_or(|(_, &end)| end <= splice.range.start)
            };
            match splicer.splices(&fix.remedy) {
                Ok(splices) if splices.iter().all(is_free) => {
                    ends.extend(
                        splices.iter().map(|splice| (splice.range.start, splice.range.end)),
                    );
                    all.extend(splices);
                    taken.push((number, fix));
                }
                Ok(_) => {}
                Err(cause) => self.give_up(number, cause),
            }
        }
        all
    }

    fn give_up(&mut self, number: usize, cause: Refusal) {
        if let Some(finding) = self.file.findings.get(number) {
            self.given_up.insert(Identity::of(finding, &self.file));
            let part = Some(Part::Line(finding.place.line));
            self.left_alone.push(LeftAlone { part, ..LeftAlone::new(&self.file.label, cause) });
        }
    }

    pub fn attempted(&self) -> Option<(PathBuf, Arc<[u8]>)> {
        self.attempt.as_ref().map(|attempt| (self.file.path.clone(), Arc::clone(&attempt.bytes)))
    }

    /// Keeps the attempt if its result reads as it should.
    pub fn judge(&mut self, results: &HashMap<&Path, &Arc<File>>, mending: &Mending) {
        let Some(Attempt { bytes, fixes }) = self.attempt.take() else { return };
        let result = results.get(&*self.file.path).ok_or(Refusal::NotAsMeant);
        match (result.and_then(|new| self.check(new, &fixes).map(|()| new)), fixes.as_slice()) {
            (Ok(&new), _) => {
                self.count_mended(new, &fixes);
                self.file = Arc::clone(new);
                self.bytes = bytes;
                self.limit = self.limit.saturating_mul(2);
                self.is_done = mending.only.is_some();
            }
            (Err(cause), []) => {
                self.left_alone.push(LeftAlone::new(&self.file.label, cause));
                (self.rewrite, self.is_done) = (None, true);
            }
            (Err(cause), &[(number, _)]) => self.give_up(number, cause),
            (Err(_), several) => self.limit = several.len() / 2,
        }
    }

    fn check(&self, new: &File, fixes: &[(usize, Fix)]) -> Result<(), Refusal> {
        let old = &*self.file;
        match &self.rewrite {
            // A conflict hides the errors that either side had.
            Some(Rewrite { rule: Rule::XmlMalformed, .. }) if new.is_whole() => return Ok(()),
            Some(Rewrite { rule, .. }) => {
                return match source::check_no_new_error(old, new, &[]) {
                    Err(Refusal::NewError(error)) if *rule == Rule::WorkLost => {
                        Err(Refusal::BringsBackError(error))
                    }
                    checked => checked,
                };
            }
            None => {}
        }
        if let Some(conflict) = &old.conflict {
            return check_both_kept(conflict, new);
        }
        source::check_no_new_error(old, new, &[])?;
        let mut removed = HashSet::default();
        for (_, fix) in fixes {
            if let Remedy::RemoveEntry(place) = fix.remedy {
                removed.insert((place.line, place.column));
            }
        }
        let is_kept = |entry: &&Entry| !removed.contains(&(entry.place.line, entry.place.column));
        let is_as_meant = if fixes.iter().all(|(_, fix)| fix.certainty == Certainty::Sure) {
            old.entries.len() == new.entries.len()
                && old.entries.iter().zip(&new.entries).all(|(old, new)| says_the_same(old, new))
        } else {
            sorted_texts(old.entries.iter().filter(is_kept)) == sorted_texts(new.entries.iter())
        };
        // A fix that leaves its finding would be made again and again.
        let (before, after) = (by_cause(old), by_cause(new));
        let findings = fixes.iter().filter_map(|&(number, _)| old.findings.get(number));
        let mut causes = findings.map(|finding| (finding.rule, &finding.value));
        let has_fewer = causes.any(|cause| after.get(&cause) < before.get(&cause));
        if is_as_meant && has_fewer { Ok(()) } else { Err(Refusal::NotAsMeant) }
    }

    fn count_mended(&mut self, new: &File, fixes: &[(usize, Fix)]) {
        if let Some(Rewrite { rule, findings, warning, .. }) = self.rewrite.take() {
            self.mended.insert(rule, findings);
            self.warnings.extend(warning);
        }
        let mut before = by_cause(&self.file);
        let after = by_cause(new);
        for finding in fixes.iter().filter_map(|&(number, _)| self.file.findings.get(number)) {
            let cause = (finding.rule, &finding.value);
            let left = after.get(&cause).copied().unwrap_or(0);
            let gone = before.remove(&cause).unwrap_or(0).saturating_sub(left);
            *self.mended.entry(finding.rule).or_default() += gone;
        }
    }

    pub fn finish(self, plan: &mut Plan) {
        plan.left_alone.extend(self.left_alone);
        if self.bytes != self.old {
            let changes = vec![source::change(&self.file, self.old, self.bytes)];
            let (mended, warnings, result) = (self.mended, self.warnings, Some(self.file));
            plan.edits.push(Edit { changes, mended, result, warnings, ..Edit::default() });
        }
    }
}

/// A settled conflict may bring errors to light, but must have every entry of both sides.
fn check_both_kept(conflict: &Conflict, new: &File) -> Result<(), Refusal> {
    let kept: HashSet<_> = new.entries.iter().map(|entry| &entry.text).collect();
    let mut wanted = conflict.ours.file.entries.iter().chain(&conflict.theirs.file.entries);
    if new.is_whole() && wanted.all(|entry| kept.contains(&entry.text)) {
        Ok(())
    } else {
        Err(Refusal::NotAsMeant)
    }
}

fn sorts(fix: &Fix) -> bool {
    matches!(fix.remedy, Remedy::Arrange(_))
}

fn by_cause(file: &File) -> HashMap<(Rule, &Option<Text>), usize> {
    let mut counts = HashMap::default();
    for finding in &file.findings {
        *counts.entry((finding.rule, &finding.value)).or_default() += 1;
    }
    counts
}

fn sorted_texts<'a>(entries: impl Iterator<Item = &'a Entry>) -> Vec<&'a str> {
    let mut texts: Vec<_> = entries.map(|entry| &*entry.text).collect();
    texts.sort_unstable();
    texts
}

/// A sure fix may bring a date or a person to light, but changes none.
fn says_the_same(old: &Entry, new: &Entry) -> bool {
    old.text == new.text
        && (old.who.is_empty() || old.names() == new.names())
        && old.date.span().is_none_or(|span| {
            span.earliest().is_none()
                || new.date.span().is_some_and(|now| now.earliest() == span.earliest())
        })
}
