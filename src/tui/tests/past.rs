//! Revisions, commits, today's work and blame, on the demo's invented past.

use super::session::Session;
use crate::tui::event::{Effect, Event, Exported};
use crate::tui::jobs::{Answer, Job};
use crate::tui::state::{CommitScope, Popup, Selected};

/// The revision in which letter 1 was proofread.
const PROOFREAD: &str = "/ letter-01 Space Proofread Enter D";

pub(super) fn narrow(keys: &str) -> Session {
    let mut session = Session::with_past(80, 24);
    session.press(keys);
    session
}

impl Session {
    pub(super) fn line_under_cursor(&self) -> String {
        let reading = self.driver.state.reading().unwrap();
        reading.page().unwrap().lines[reading.cursor.selected].text.to_string()
    }

    fn unlogged_files(&self) -> usize {
        self.driver.state.past.uncommitted.iter().filter(|edit| edit.lacks_entry).count()
    }

    /// As if it had been saved in another program.
    pub(super) fn edit_elsewhere(&mut self, name: &str, old: &str, new: &str) {
        let path = crate::files::demo_path(name.as_ref());
        let live = &mut self.live;
        let text = crate::files::text_of(&path, &live.corpus.context.overlay).unwrap();
        assert!(text.contains(old), "no {old} in {text}");
        live.corpus
            .context
            .overlay
            .put(path.clone(), Some(text.replace(old, new).as_bytes().into()));
        live.take_in([path].into_iter().collect(), &Default::default());
        self.driver.load(&live.corpus);
        self.catch_up();
    }
}

#[test]
fn each_screen_is_as_it_was_read() {
    let screens = [
        ("start", ""),
        ("uncommitted", "g"),
        ("revision", PROOFREAD),
        ("whole", &format!("{PROOFREAD} w")),
        ("pinned", &format!("{PROOFREAD} Space [ [ [")),
        ("batch", "/ image Enter D"),
        ("digest", "c Tom Enter d 2025 Enter 5"),
        ("review", "c Tom Enter d 2025-07 Enter 5 Down Down Down Down Enter"),
        ("commits", "C"),
        ("blame", &format!("{PROOFREAD} B c Maren Enter")),
        ("form", "g Space Space a Down mar"),
    ];
    for (name, keys) in screens {
        for (width, height) in [(80, 24), (140, 36)] {
            let mut session = Session::with_past(width, height);
            session.press(keys);
            // The screen in memory keeps what a wide character once covered, as no terminal does.
            session.driver.terminal.clear().unwrap();
            session.driver.send(Event::Resize(width, height));
            let screen = session.driver.screen();
            insta::assert_snapshot!(format!("{name}_{width}"), screen);
        }
    }
}

#[test]
fn the_first_entry_shows_its_changes_without_a_key() {
    let session = narrow("");
    assert!(matches!(session.driver.state.selected(), Some(Selected::Entry(..))));
    session.driver.assert_shows("± ");
    session.driver.assert_shows("{+");
}

#[test]
fn brackets_step_through_the_revisions_and_stop_at_both_ends() {
    let mut session = narrow(PROOFREAD);
    let number = |session: &Session| session.driver.state.reading().unwrap().position().unwrap().1;
    let start = number(&session);
    session.press("[ [ ]");
    assert_eq!(number(&session), start + 1);
    session.press(&"[ ".repeat(30)).assert_shows("first revision");
    session.driver.assert_shows("This commit made the file");
    session.press(&"] ".repeat(30)).assert_shows("newest revision");
    assert_eq!(number(&session), 0);
}

#[test]
fn n_goes_from_change_to_change_and_round_the_end() {
    let mut session = narrow(&format!("{PROOFREAD} w"));
    let first = session.line_under_cursor();
    assert!(first.contains("{+") || first.contains("[-"), "{first}");
    session.press("n");
    assert_ne!(session.line_under_cursor(), first);
    session.press("N");
    assert_eq!(session.line_under_cursor(), first);
}

#[test]
fn a_search_finds_words_that_did_not_change_and_esc_ends_it_first() {
    let mut session = narrow(&format!("{PROOFREAD} w / Wexcombe Enter"));
    assert!(session.line_under_cursor().contains("Wexcombe"));
    session.press("Esc");
    assert_eq!(session.driver.state.reading().unwrap().search, "");
    assert!(session.press("Esc").state.reading().is_none());
}

#[test]
fn t_shows_the_tags_and_hides_them_again() {
    let mut session = narrow(&format!("{PROOFREAD} w"));
    assert!(!session.driver.screen().contains("<p>"));
    session.press("t").assert_shows("<p>");
    assert!(!session.press("t").screen().contains("<p>"));
}

#[test]
fn e_y_and_x_act_on_the_passage_and_the_revision() {
    let mut session = narrow(&format!("{PROOFREAD} n e y x Enter"));
    let line = session.driver.state.reading().unwrap().part().unwrap().line;
    let [Effect::Edit(file, place), Effect::Copy(copied), Effect::Export(export)] =
        &session.unperformed[..]
    else {
        panic!()
    };
    assert_eq!((file.label.as_str(), place.line), ("letter-01.xml", line));
    assert!(
        line > 40 && copied.starts_with('<') && crate::xml::is_balanced(copied),
        "{line} {copied}"
    );
    assert!(
        matches!(export.content, Exported::Changes(..))
            && export.path.ends_with("teilog-changes.html")
    );
    session.press("x a.csv Enter").assert_shows("End the name in .html");
}

#[test]
fn from_a_word_to_its_revision_to_its_entry_and_back() {
    let mut session = narrow("/ letter-01 Enter z B c Maren Enter");
    let word = session.line_under_cursor();
    session.press("Enter").assert_shows("Maren Røsvik");
    session.press("Enter");
    assert!(session.driver.state.reading().is_none());
    let Some(Selected::Entry(_, _, entry)) = session.driver.state.selected() else { panic!() };
    assert_eq!(entry.names(), "Maren Røsvik");
    session.press("Esc Esc");
    assert_eq!(session.line_under_cursor(), word);
}

#[test]
fn an_entry_that_changed_nothing_offers_the_commits_before_it() {
    let mut session = narrow("z");
    let rows = session.driver.rows();
    let mut notes = (0..rows)
        .map(|_| session.press("Down").state.past.preview.as_ref().unwrap().notes.join(" "));
    assert!(notes.any(|note| note.contains("just before it")));
}

#[test]
fn the_passages_that_an_entry_is_tied_to_need_no_git() {
    let mut session = Session::new();
    session.press("K creation Enter Down D").assert_shows("The entry is tied to");
    session.driver.assert_shows("[[");
}

#[test]
fn without_git_nothing_is_asked_and_only_a_key_gets_the_reason() {
    let mut driver = super::demo("Down Down");
    assert!(driver.effects.is_empty() && driver.state.notice.is_none());
    for key in ["D", "B", "C", "L"] {
        driver.press(key);
        driver.assert_shows("not in a git repository");
    }
}

#[test]
fn commits_are_rows_like_any_other_and_one_with_their_entries() {
    let mut session = narrow("z");
    let (entries, rows) = (session.driver.state.shown.entries, session.driver.rows());
    session.press("C");
    let added = session.driver.rows() - rows;
    assert!(session.driver.state.shown.commits > 50 && (5..30).contains(&added), "{added}");
    assert_eq!(session.driver.state.shown.entries, entries);
    session.press("/ Update Enter");
    assert!(
        matches!(session.driver.state.selected(), Some(Selected::Entry(_, _, row)) if row.is_commit())
    );
    session.press("Enter").assert_shows("Commit ");
    session.press("Esc Esc C");
    assert_eq!(session.driver.rows(), rows);
}

#[test]
fn l_shows_the_commits_of_one_file_and_leads_back() {
    let mut session = narrow("L");
    session.driver.assert_shows("file and commits");
    assert!(session.driver.state.shown.commits > 3);
    assert_eq!(session.press("L").state.view.commits, CommitScope::None);
}

#[test]
fn a_late_answer_moves_nothing() {
    let mut session = narrow("");
    session.driver.press("L Esc 3 Down D Esc");
    let screen = session.driver.screen();
    for effect in std::mem::take(&mut session.driver.effects) {
        if let Effect::Start(ticket, Job::Read { .. }) = &effect {
            session
                .driver
                .send(Event::Answered(ticket.clone(), Answer::NothingToRead("Too late".into())));
        }
        session.driver.effects.push(effect);
    }
    session.catch_up();
    assert_eq!(session.driver.screen(), screen);
}

#[test]
fn the_daily_round_takes_eight_keys_and_the_message() {
    let mut session = narrow("");
    session.driver.state.who = "Giulia Bertolanzi".into();
    session.edit_elsewhere("letter-01.xml", "Brindisi, 2 May", "Brindisi, 3 May");
    assert_eq!(session.unlogged_files(), 3);
    session.press("g Space Space Space a Dated Enter Enter");
    assert_eq!(session.unlogged_files(), 0);
    assert!(session.driver.state.marked.is_empty());
    session.press("u");
    assert_eq!(session.unlogged_files(), 3);
}

#[test]
fn an_empty_message_is_the_summary_and_a_name_is_completed() {
    let mut session = narrow("g");
    let description = session.driver.state.past.uncommitted[0].description.clone().unwrap();
    session.press("a Down giu Right Enter").assert_shows(&format!(">{description}"));
    session.driver.assert_shows("#gb");
}

#[test]
fn esc_leads_from_the_preview_to_the_form_which_is_then_forgotten() {
    let mut session = narrow("a Checked Down Harriet Right Enter Esc");
    assert!(matches!(session.driver.state.popup, Some(Popup::Form(_))));
    session.driver.assert_shows("Checked");
    session.press("Esc a");
    assert!(!session.driver.screen().contains("Checked") && session.driver.state.who.is_empty());
}

#[test]
fn a_on_a_batch_asks_whether_to_take_all_of_it() {
    narrow("/ image Enter a Enter").driver.assert_shows("Add an entry to diary.xml");
    narrow("/ image Enter a Down Enter").driver.assert_shows(" files ");
}

#[test]
fn an_undo_that_was_refused_can_be_tried_again() {
    let mut session = narrow("g a Down giu Right Enter Enter");
    let name = session.driver.state.selected_file().unwrap().label.clone();
    session.edit_elsewhere(&name, "</TEI>", "</TEI><!---->");
    session.press("u").assert_shows("left alone");
    session.edit_elsewhere(&name, "</TEI><!---->", "</TEI>");
    session.press("u");
    assert_eq!((session.unlogged_files(), session.driver.state.undo.len()), (2, 0));
}

#[test]
fn the_first_ten_minutes_go_as_the_manual_says() {
    let mut session = narrow("c maren Enter Esc 2 3 1 / proofread Enter D");
    session.driver.assert_shows("[-");
    session.press("[ [ w").assert_shows("リヴィア様");
    session.press("B").assert_shows("Who wrote");
    assert!(session.press("Esc Esc Esc").state.view.filter.is_empty());
    session.press("Home Down Down f").assert_shows("20244");
    session.press("Enter Home Space Down Space a Checked Tab Ctrl-U Giulia Enter Enter");
    session.driver.assert_shows("Added an entry to 2 files");
    assert_eq!(session.unlogged_files(), 0);
}

#[test]
fn the_timeline_says_how_many_commits_git_has() {
    let screen = narrow("").driver.screen();
    let commits = screen.split(" entries · ").nth(1).unwrap().split(", C").next().unwrap();
    narrow("C").driver.assert_shows(&format!("entries, {commits}"));
    assert!(!narrow("c maren Enter").driver.screen().contains(", C"));
}

#[test]
fn lost_work_is_a_problem_with_a_diff_that_f_brings_back() {
    let mut session = narrow("C 4 / work-lost Enter Down");
    session.driver.assert_shows("{+cards");
    session.press("f").assert_shows("Enter save");
    session.press("Enter").assert_shows("Mended 1");
    assert!(!session.driver.screen().contains("no longer in the file"));
}
