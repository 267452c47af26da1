//! Passages as a web page. The template escapes every text.

use askama::Template;

use super::passage::{Mark, Passage, Run};

#[derive(Template, Default)]
#[template(path = "marked.html")]
pub struct MarkedPage {
    /// What kind of page it is, above the title.
    pub kicker: &'static str,
    pub title: String,
    pub lead: String,
    /// Sentences that stand out below the lead.
    pub headlines: Vec<String>,
    pub sections: Vec<PageSection>,
    /// For a blame: the people in the order of their colours, and what each [`Mark::By`] stands for.
    /// The headings of a table of people, and then its rows.
    pub legend: Vec<Vec<String>>,
    pub sources: Vec<PassageSource>,
}

pub struct PassageSource {
    pub colour: usize,
    pub description: String,
}

impl MarkedPage {
    fn source_of(&self, run: &Run) -> Option<&PassageSource> {
        let Mark::By(number) = run.mark else { return None };
        self.sources.get(number as usize)
    }
}

/// A file, or a part of a digest.
#[derive(Default)]
pub struct PageSection {
    pub name: String,
    pub summary: String,
    pub warnings: Vec<String>,
    pub passages: Vec<Passage>,
}

impl Passage {
    /// Each part is set apart, or two right-to-left headings would change places.
    fn heading_parts(&self) -> Vec<String> {
        self.heading().split(" › ").map(str::to_owned).collect()
    }

    /// The runs in groups, with whether each is markup. A tag of several runs keeps their order so.
    fn text_and_markup(&self) -> impl Iterator<Item = (bool, &[Run])> {
        let groups = self.runs.chunk_by(|one, next| one.is_markup == next.is_markup);
        groups.map(|runs| (runs.iter().any(|run| run.is_markup), runs))
    }
}

impl Run {
    fn html_element(&self) -> &'static str {
        match self.mark {
            Mark::Added => "ins",
            Mark::Removed => "del",
            _ => "span",
        }
    }

    fn html_class(&self) -> String {
        match self.mark {
            Mark::Remark => "remark".to_owned(),
            _ => String::new(),
        }
    }
}
