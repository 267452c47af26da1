//! `add --from-commits`.

use crate::edition::{Edition, change, document, tei};

const ADD: &str = "add --from-commits";

fn letter() -> Edition {
    let history = change("2021-06-01", "#ae", "Proofread") + &change("2021-03-01", "#ae", "Typed");
    Edition::started(&[("a.xml", &tei(&history))])
}

#[test]
fn each_day_gets_one_entry_in_its_place_and_a_second_run_adds_none() {
    let edition = letter();
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "Tag <names> & more");
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "Update a.xml");
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "Mend a slip");
    edition.edit_as("a.xml", "Ada Example", "2021-06-01", "Has an entry of its day");
    edition.edit_as("a.xml", "Ada Example", "2021-07-01", "Update a.xml");
    edition.edit_as("a.xml", "Ada Example", "2021-07-01", "minor changes");
    edition.replace("a.xml", "<body>", "\n<body>");
    edition.commit_as("Ada Example", "2021-08-01", "Indent");

    let diff = edition.run(&format!("{ADD} --diff")).out;
    assert_eq!(
        (diff.matches("+++ ").count(), diff.matches("\n+<change").count()),
        (1, 2),
        "{diff}"
    );
    assert_eq!(edition.run(ADD).out, "Added 2 entries to 1 file.\n");
    let entries = [
        "2021-07-01 2 words changed",
        "2021-06-01 Proofread",
        "2021-04-01 Tag <names> & more; Mend a slip",
        "2021-03-01 Typed",
    ];
    assert_eq!(edition.entries(), entries);
    assert_eq!(edition.run(ADD).status, 0);
    // A year after the newest, which is no wrong year.
    edition.commit_as("Ada Example", "2022-07-01", "Write the missing entries");
    assert!(edition.run(ADD).err.contains("No commit to these files lacks an entry."));
    assert_eq!(edition.entries(), entries);
    assert_eq!(edition.run("check --commits --fail-on warning").status, 0);
}

#[test]
fn since_leaves_out_older_commits() {
    let edition = letter();
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "Older");
    edition.edit_as("a.xml", "Ada Example", "2022-01-01", "Newer");
    assert_eq!(edition.run(&format!("{ADD} --since 2022")).out, "Added 1 entry to 1 file.\n");
    edition.run("add . -m Typed --since 2022").assert_refused("cannot be used with");
    edition.run(&format!("{ADD} --who ae")).assert_refused("cannot be used with");
}

#[test]
fn an_author_is_never_guessed_at_and_is_placed_by_the_settings() {
    let edition = letter();
    edition.edit_as("a.xml", "Ada", "2021-04-01", "By a first name");
    edition.edit_as("a.xml", "aexample", "2021-04-02", "By a login");
    edition.edit_as("a.xml", "Bo Sample", "2021-04-03", "By someone undeclared");
    edition.edit_as("a.xml", "Ada Example", "2021-04-04", "By her name");
    let run = edition.run(ADD);
    assert_eq!((run.status, &*run.out), (1, "Added 1 entry to 1 file. Left out: 3 entries.\n"));
    for said in
        ["[names]", "\"aexample\" = \"Ada Example\"", "\"Ada\" = ", "by Bo Sample for a.xml"]
    {
        assert!(run.err.contains(said), "{said}: {run:?}");
    }
    edition.write("teilog.toml", "[names]\naexample = 'Ada Example'\nAda = 'Ada Example'");
    assert_eq!(edition.run(ADD).out, "Added 2 entries to 1 file. Left out: 1 entry.\n");
    assert_eq!(edition.read("a.xml").matches("who='#ae'").count(), 5);
}

#[test]
fn a_name_is_not_written_among_initials() {
    let edition =
        Edition::started(&[("a.xml", &document("", &change("2021-03-01", "AE", "Typed"), ""))]);
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "Proofread");
    assert_eq!((edition.run(ADD).status, edition.entries().len()), (1, 1));
    edition.write("teilog.toml", "[names]\nAE = 'Ada Example'");
    assert_eq!(edition.run(ADD).status, 0);
    assert!(edition.read("a.xml").contains("<change when='2021-04-01' who='AE'>Proofread ("));
}

#[test]
fn a_role_declares_a_newcomer_once() {
    let header =
        "<fileDesc><titleStmt><editor xml:id='ae'>Ada Example</editor></titleStmt></fileDesc>";
    let letter = document(header, &change("2021-03-01", "#ae", "Typed"), "");
    let edition = Edition::started(&[("a.xml", &letter)]);
    edition.edit_as("a.xml", "Bo Sample", "2021-04-01", "Proofread");
    edition.edit_as("a.xml", "Bo Sample", "2021-04-02", "Annotated");
    assert_eq!(edition.run(&format!("{ADD} --role checking")).status, 0);
    let xml = edition.read("a.xml");
    assert_eq!((xml.matches("Bo Sample").count(), xml.matches("'#bs'").count()), (1, 2), "{xml}");
}

#[test]
fn a_file_with_no_history_gets_one() {
    let bare = tei("").replace("<revisionDesc>\n\n</revisionDesc>", "");
    let edition = Edition::started(&[("a.xml", &bare)]);
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "Proofread");
    assert_eq!(edition.run(ADD).status, 0);
    assert_eq!(
        edition.entries(),
        ["2021-04-01 Proofread (1 word changed)", "2021-03-01 Transcribed (Made the file)"]
    );
}

#[test]
fn an_included_history_takes_the_entries_and_they_have_no_wrong_year() {
    let typed = change("2021-03-01", "#ae", "Typed");
    let history = format!("<listChange xmlns='http://www.tei-c.org/ns/1.0'>\n{typed}</listChange>");
    let edition =
        Edition::started(&[("a.xml", &tei("<xi:include href='log.xml'/>")), ("log.xml", &history)]);
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "Proofread");
    edition.edit_as("a.xml", "Ada Example", "2021-04-02", "Annotated");
    assert_eq!(edition.run(ADD).out, "Added 2 entries to 1 file.\n");
    assert_eq!(edition.read("log.xml").matches("who='#ae'").count(), 3);
    edition.commit_as("Ada Example", "2022-04-01", "Write the missing entries");
    assert!(edition.run(ADD).err.contains("No commit"));
    assert_eq!(edition.run("check --commits --fail-on warning").status, 0);
}

#[test]
fn a_malformed_file_is_named_once() {
    let edition = letter();
    edition.edit_as("a.xml", "Ada Example", "2021-04-01", "Proofread");
    edition.edit_as("a.xml", "Ada Example", "2021-04-02", "Annotated");
    edition.replace("a.xml", "<teiHeader>", "<teiHeader>&");
    let run = edition.run(ADD);
    assert_eq!((run.status, run.err.matches("a.xml was left alone").count()), (1, 1), "{run:?}");
}
