use super::*;
use crate::testing::{corpus, tei, today};

fn catalogue() -> Catalogue {
    let a = tei(
        "<editor xml:id='AEM'>Émile Éxample</editor>",
        "<change when='2022-03-04T09:00:00' who='#ae' status='proofed'>Proofread</change>
         <change when='2022-03-04T08:00:00' who='#AEM #ae'>Bibliography</change>
         <change notAfter='2020' who='#bx' type='fix'>Prose of the preface</change>",
    );
    let b = tei(
        "",
        "<change from='2019' to='2021-06' who='#ae'>Città</change><change>Undated</change>",
    );
    let b = b.replace("<revisionDesc>", "<revisionDesc status='draft'>");
    Catalogue::new(corpus(&[("a.xml", a), ("b.xml", b), ("c.xml", tei("", ""))]).index)
}

/// The first word of each entry that passes.
fn listed(filter: &Filter, sort: Sort<EntryKey>) -> String {
    let catalogue = catalogue();
    let word = |row| catalogue.entry(row).unwrap().1.text.split(' ').next().unwrap();
    catalogue
        .sorted(&catalogue.search_and_select(filter), sort)
        .map(word)
        .collect::<Vec<_>>()
        .join(" ")
}

fn passing(change: impl FnOnce(&mut Filter)) -> String {
    let mut filter = Filter::default();
    change(&mut filter);
    listed(&filter, Sort::default())
}

#[test]
fn what_has_no_value_comes_last_in_both_directions() {
    let sorted = |key, reverse| listed(&Filter::default(), Sort { key, reverse });
    assert_eq!(sorted(EntryKey::Date, false), "Proofread Bibliography Prose Città Undated");
    assert_eq!(sorted(EntryKey::Date, true), "Città Prose Bibliography Proofread Undated");
    assert_eq!(sorted(EntryKey::Who, false), "Proofread Città Prose Bibliography Undated");
    assert_eq!(sorted(EntryKey::Who, true), "Bibliography Prose Città Proofread Undated");
    assert_eq!(sorted(EntryKey::Document, false), "Proofread Bibliography Prose Città Undated");
}

#[test]
fn who_matches_a_whole_pointer_an_id_or_whole_words() {
    let who =
        |typed: &str| passing(|filter| filter.set(Facet::Who, vec![Term::Person(typed.into())]));
    assert_eq!(who("AE"), "Proofread Bibliography Città");
    assert_eq!(who("#aem"), "Bibliography");
    assert_eq!(who("example EMILE"), "Bibliography");
    assert_eq!(who("exam"), "");
}

#[test]
fn terms_of_one_facet_widen_and_facets_narrow() {
    let people = || vec![Term::Person("bx".into()), Term::Person("aem".into())];
    assert_eq!(passing(|filter| filter.set(Facet::Who, people())), "Bibliography Prose");
    let both = passing(|filter| {
        filter.set(Facet::Who, people());
        filter.set(Facet::Type, vec![Term::Exactly("fix".into())]);
    });
    assert_eq!(both, "Prose");
    assert_eq!(passing(|filter| filter.problems_only = true), "Prose Undated");
}

#[test]
fn an_entry_passes_if_its_span_overlaps_the_dates() {
    let within = |typed| {
        passing(|filter| filter.dates = Dates::parse(typed, today(), &Default::default()).unwrap())
    };
    assert_eq!(within("2021-06-30..2022-03-04"), "Proofread Bibliography Città");
    assert_eq!(within("1990"), "Prose");
    assert_eq!(within("2021-07..2022-02"), "");
    assert_eq!(Dates::parse("2022..2021", today(), &Default::default()), None);
    let said = |typed| Dates::parse(typed, today(), &Default::default()).unwrap().to_string();
    assert_eq!(said("today"), "2025-06-15");
    assert_eq!(said("last year to today"), "2024 to 2025-06-15");
    assert_eq!(said("today..today"), "2025-06-15");
    assert_eq!(said("3 weeks ago.."), "since 2025-05-25");
    assert_eq!(said("until last month"), "until 2025-05");
}

#[test]
fn every_word_must_match_as_a_substring_or_fuzzily_within_a_word() {
    let found = |words: &str| passing(|filter| filter.search = words.into());
    assert_eq!(found("biblography"), "Bibliography");
    assert_eq!(found("proof"), "Proofread");
    assert_eq!(found("CITTA ada"), "Città");
    assert_eq!(found("b.xml"), "Città Undated");
    assert_eq!(Matcher::new("citta la").highlights("La Città"), [3..9, 0..2]);
}

#[test]
fn summaries_obey_the_filter() {
    let catalogue = catalogue();
    let all = catalogue.search_and_select(&Filter::default());
    let ada = &catalogue.contributors(&all, &catalogue.activity(&all), Sort::default())[0];
    assert_eq!((ada.name.as_str(), ada.entries, ada.files), ("Ada Example", 3, 2));
    let entries = |selection| {
        catalogue
            .files(selection, Sort::default())
            .iter()
            .map(|row| row.entries)
            .collect::<Vec<_>>()
    };
    assert_eq!(entries(&all), [3, 2, 0]);
    let mut filter = Filter::default();
    filter.set(Facet::FileStatus, vec![Term::Exactly("draft".into())]);
    let drafts = catalogue.search_and_select(&filter);
    assert_eq!(entries(&drafts), [2]);
    let causes = catalogue.causes(&filter, &drafts, Sort::default());
    assert_eq!(
        causes.iter().map(|group| group.total.rule.name()).collect::<Vec<_>>(),
        ["date-missing"]
    );
}

#[test]
fn a_stray_year_does_not_stretch_the_chart() {
    let changes = "<change when='20225'/><change when='2021-02'/><change when='2021-01'/>";
    let catalogue = Catalogue::new(corpus(&[("a.xml", tei("", changes))]).index);
    let activity = catalogue.activity(&catalogue.search_and_select(&Filter::default()));
    assert_eq!((activity.months(), activity.left_out), (Some(2021 * 12..=2021 * 12 + 1), 1));
}

/// One file for each of these lists of entries.
fn catalogue_of(histories: &[&str]) -> Catalogue {
    let files: Vec<_> = ["a.xml", "b.xml", "c.xml"]
        .into_iter()
        .zip(histories)
        .map(|(name, changes)| (name, tei("", changes)))
        .collect();
    Catalogue::new(corpus(&files).index)
}

#[test]
fn spellings_are_one_person_under_the_commonest_and_any_of_them_finds_all() {
    let changes = ["Zoë D'Example", "ZOE DEXAMPLE", "Zoë D'Example", "Zoe Other"]
        .map(|name| format!("<change><name>{name}</name> a</change>"));
    let catalogue = catalogue_of(&[&changes.concat()]);
    let people: Vec<_> =
        catalogue.people().iter().map(|person| (person.name.as_str(), person.entries)).collect();
    assert_eq!(people, [("Zoë D'Example", 3), ("Zoe Other", 1)]);
    let mut filter = Filter::default();
    filter.set(Facet::Who, vec![Term::Person("dexample".into())]);
    assert_eq!(catalogue.search_and_select(&filter).count(), 3);
}

#[test]
fn a_batch_needs_two_files_and_the_same_day_people_status_and_text() {
    let run = "<change when='2021-03-04T10:00:00' who='#ae'>Run</change>";
    let others = [
        ("10:00", "11:30"),
        ("-04T", "-05T"),
        ("#ae", "BX"),
        ("who=", "status='draft' who="),
        ("Run", "Ran"),
    ];
    let others = others.map(|(old, new)| run.replace(old, new)).concat();
    let catalogue = catalogue_of(&[run, &others, &"<change>Twice</change>".repeat(2)]);
    let all = catalogue.search_and_select(&Filter::default());
    let folded = catalogue.fold(&all);
    let size = |row| catalogue.batch_of(row, &folded).map_or(1, |batch| batch.entries);
    let rows = catalogue.folded(0..catalogue.len() as RowId, &folded);
    assert_eq!(rows.map(size).collect::<Vec<_>>(), [2, 1, 1, 1, 1, 1, 1]);
}

#[test]
fn people_and_types_can_be_left_out_and_files_asked_for_by_their_last_date() {
    assert_eq!(
        passing(|filter| filter.exclude(Facet::Who, vec![Term::Person("ae".into())])),
        "Prose Undated"
    );
    assert!(
        !passing(|filter| filter.exclude(Facet::Type, vec![Term::Exactly("fix".into())]))
            .contains("Prose")
    );
    assert_eq!(
        passing(|filter| filter.untouched_since = crate::dates::calendar("2022")),
        "Città Undated"
    );
    assert_eq!(passing(|filter| filter.untouched_since = crate::dates::calendar("2021")), "");
}

#[test]
fn within_a_day_an_entry_without_a_time_stands_where_its_list_puts_it() {
    let mut entries =
        [("2021-03-04", "d"), ("2021-03-04T10:00:00", "c"), ("2021-03-04", "b"), ("2020", "a")];
    for _ in ["newest first", "oldest first"] {
        let changes = entries.map(|(when, text)| format!("<change when='{when}'>{text}</change>"));
        let catalogue = Catalogue::new(corpus(&[("a.xml", tei("", &changes.concat()))]).index);
        let all = catalogue.search_and_select(&Filter::default());
        let text = |row| &*catalogue.entry(row).unwrap().1.text;
        assert_eq!(catalogue.sorted(&all, Sort::default()).map(text).collect::<String>(), "dcba");
        assert_eq!(text(catalogue.files(&all, Sort::default())[0].last.unwrap()), "d");
        entries.reverse();
    }
}

#[test]
fn a_typo_in_a_first_name_and_a_login_in_either_order_are_suggested() {
    let names =
        ["Tamar Example", "Tanar Example", "Cy Sample", "sample.cy", "Maria Other", "Marta Other"];
    let changes = names.map(|name| format!("<change><name>{name}</name></change>"));
    let catalogue = Catalogue::new(corpus(&[("a.xml", tei("", &changes.concat()))]).index);
    let alike =
        |name| catalogue.alike(name).iter().map(|other| other.name.as_str()).collect::<String>();
    assert_eq!(
        ["Tamar Example", "Cy Sample", "Maria Other"].map(alike),
        ["Tanar Example", "sample.cy", ""]
    );
}

#[test]
fn a_folders_name_is_shown_as_it_is() {
    assert_eq!(catalogue().heading(&CorpusName::Named("the demons".into())), "the demons");
}
