//! A digest in lines of a given width, for the terminal and the browser.

use super::model::{Digest, DigestFile, PatternCount};
use crate::report::marked::{Mark, Passage, Run};
use crate::text::{Text, count, file_name, fit, fit_path, pad, thousands, width, wrap};

/// How many alerts and patterns are shown in a short digest, and in a long one before its files.
const ALERTS_SHOWN: usize = 8;
const PATTERNS_SHOWN: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// About one screen, which names the flags that show the rest.
    Short,
    /// The first alerts and patterns, then every file, and then the other alerts and patterns.
    Long,
}

pub struct DigestLine {
    pub style: LineStyle,
    /// What stands first on the line: a file's name or a count.
    pub lead: String,
    pub runs: Vec<Run>,
    pub target: Option<Target>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineStyle {
    Plain,
    Heading,
    Alert,
    /// The example of the pattern on the line above.
    Example,
}

/// What a line is about. A file is known by the position of its pair of versions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Alert(usize),
    Pattern(Text),
    File(usize),
}

impl Digest {
    pub fn lines(&self, columns: usize, length: Length) -> Vec<DigestLine> {
        let mut writer = LineWriter { columns, lines: Vec::new() };
        for sentence in self.lead() {
            writer.paragraph(&sentence, LineStyle::Plain, Mark::Kept);
        }
        let alerted = self.alerted();
        let (alerts, other_alerts) = alerted.split_at(alerted.len().min(ALERTS_SHOWN));
        let (patterns, other_patterns) =
            self.patterns.split_at(self.patterns.len().min(PATTERNS_SHOWN));
        let [for_alerts, for_patterns] = match length {
            Length::Short => {
                ["--summary gives each file's alerts", "--digest --format json lists all"]
            }
            Length::Long => ["they stand below the files"; 2],
        };
        writer.alerts(&self.alerts_heading(), alerts);
        writer.left_out(other_alerts.len(), "more file", for_alerts);
        writer.patterns(&self.patterns_heading(), patterns);
        writer.left_out(other_patterns.len(), "more pattern", for_patterns);
        if length == Length::Long {
            writer.files(&self.files);
            writer.alerts("More files to look at", other_alerts);
            writer.patterns("More patterns", other_patterns);
        } else if !patterns.is_empty() {
            writer.gap();
            let advice = "To read the changes of one pattern, or all but those, use \
                          --pattern TEXT or --not-pattern TEXT without --digest.";
            writer.paragraph(advice, LineStyle::Plain, Mark::Remark);
        }
        writer.lines
    }
}

struct LineWriter {
    columns: usize,
    lines: Vec<DigestLine>,
}

fn runs_of(parts: &[(&str, Mark)]) -> Vec<Run> {
    let mut passage = Passage::default();
    for &(text, mark) in parts {
        passage.push(text, mark, false);
    }
    passage.runs
}

impl LineWriter {
    fn line(&mut self, style: LineStyle, lead: String, runs: Vec<Run>, target: Option<Target>) {
        self.lines.push(DigestLine { style, lead, runs, target });
    }

    fn paragraph(&mut self, text: &str, style: LineStyle, mark: Mark) {
        for line in wrap(text, self.columns) {
            self.line(style, String::new(), runs_of(&[(&line, mark)]), None);
        }
    }

    fn gap(&mut self) {
        self.line(LineStyle::Plain, String::new(), Vec::new(), None);
    }

    fn heading(&mut self, heading: &str) {
        self.gap();
        self.paragraph(heading, LineStyle::Heading, Mark::Kept);
    }

    fn left_out(&mut self, number: usize, noun: &str, where_to_look: &str) {
        if number > 0 {
            let text = format!("… and {}; {where_to_look}.", count(number, noun));
            let text = fit(&text, self.columns.saturating_sub(2));
            self.line(LineStyle::Plain, "  ".to_owned(), runs_of(&[(&text, Mark::Remark)]), None);
        }
    }

    /// A line for each file: its name, and what `describe` says of it.
    fn file_lines<'a>(
        &mut self,
        files: impl Iterator<Item = &'a DigestFile> + Clone,
        style: LineStyle,
        describe: impl Fn(&DigestFile) -> (String, Target),
    ) {
        // A folder that all of them are in tells nothing.
        let folder_of = |file: &'a DigestFile| file.label.strip_suffix(file_name(&file.label));
        let first_folder = files.clone().next().and_then(folder_of);
        let share_folder = files.clone().all(|file| folder_of(file) == first_folder);
        let name =
            |file: &'a DigestFile| if share_folder { file_name(&file.label) } else { &file.label };
        let widest = files.clone().map(|file| width(name(file))).max().unwrap_or(0);
        let margin = widest.min(self.columns * 2 / 5);
        for file in files {
            let (text, target) = describe(file);
            let lead = format!("  {}  ", pad(&fit_path(name(file), margin), margin));
            let text = fit(&text, self.columns.saturating_sub(margin + 4));
            self.line(style, lead, runs_of(&[(&text, Mark::Kept)]), Some(target));
        }
    }

    fn alerts(&mut self, heading: &str, files: &[&DigestFile]) {
        if !files.is_empty() {
            self.heading(heading);
            let describe = |file: &DigestFile| (file.what_is_wrong(), Target::Alert(file.pair));
            self.file_lines(files.iter().copied(), LineStyle::Alert, describe);
        }
    }

    fn files(&mut self, files: &[DigestFile]) {
        if !files.is_empty() {
            self.heading("File by file");
            let describe = |file: &DigestFile| (file.summary.clone(), Target::File(file.pair));
            self.file_lines(files.iter(), LineStyle::Plain, describe);
        }
    }

    fn patterns(&mut self, heading: &str, patterns: &[PatternCount]) {
        let Some(most) = patterns.iter().map(|pattern| pattern.changes).max() else { return };
        self.heading(heading);
        let margin = thousands(most).len() + 2;
        let room = self.columns.saturating_sub(margin + 2);
        for pattern in patterns {
            let target = Some(Target::Pattern(pattern.name.clone()));
            let label = pattern.example.as_ref().map_or("", |example| file_name(&example.label));
            let files = match pattern.files {
                1 if !label.is_empty() => format!(" in {label}"),
                _ if label.is_empty() => format!(" in {}", pattern.files_in_words()),
                _ => format!(" in {}, such as {label}", pattern.files_in_words()),
            };
            let name = fit(&pattern.name, room.saturating_sub(16));
            let files = fit(&files, room.saturating_sub(width(&name)));
            let runs = runs_of(&[(&name, Mark::Kept), (&files, Mark::Remark)]);
            let lead = format!("{:>margin$}  ", thousands(pattern.changes));
            self.line(LineStyle::Plain, lead, runs, target.clone());
            let example =
                pattern.example.as_ref().map(|it| it.passage.one_line(room.saturating_sub(2)));
            if let Some(runs) = example.filter(|runs| !runs.is_empty()) {
                self.line(LineStyle::Example, " ".repeat(margin + 4), runs, target);
            }
        }
    }
}
