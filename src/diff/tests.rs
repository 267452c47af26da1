//! Each kind of change, and what must hold of any two versions. All texts are invented.

use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::testing::documents::{document, fragments};
use crate::testing::seeded;

fn diff(old: &str, new: &str) -> Diff {
    let read = |body: &str| {
        Arc::new(Version::read(&format!("<TEI><text><body>{body}</body></text></TEI>")))
    };
    Diff::between(read(old), read(new))
}

/// Each change as `kind: old → new`.
fn changes(old: &str, new: &str) -> Vec<String> {
    let in_words =
        |change: &Difference| format!("{}: {} → {}", change.kind().name(), change.old, change.new);
    diff(old, new).changes.iter().map(in_words).collect()
}

#[test]
fn each_kind_of_change_is_named_as_an_editor_would() {
    for (old, new, expected) in [
        (
            "<p>to the old mill, then</p>",
            "<p>to the new stone\n bridge, then</p>",
            &["text: old mill → new stone bridge"][..],
        ),
        (
            "<p>Monday and Friday</p>",
            "<p>Tuesday and Sunday</p>",
            &["text: Monday → Tuesday", "text: Friday → Sunday"],
        ),
        (
            "<p>at Porto Vecchio.</p>",
            "<p>at <rs n='1'>Porto Vecchio</rs>.</p>",
            &["tag:  → <rs n=\"1\">"],
        ),
        (
            "<ab>sacrum fecit</ab>",
            "<ab>sa<supplied>cru</supplied>m fecit</ab>",
            &["tag:  → <supplied>"],
        ),
        ("<p>a sacrum</p>", "<p>a sac<note>x</note>rum</p>", &["element:  → <note>x</note>"]),
        ("<p>Ask <name>Una</name></p>", "<p>Ask <rs>Una</rs></p>", &["tag: <name> → <rs>"]),
        ("<p><hi>one</hi> two</p>", "<p><hi>one two</hi></p>", &["tag: <hi> → <hi>"]),
        ("<p>One two. Three four.</p>", "<p>One two.</p><p>Three four.</p>", &["tag:  → <p>"]),
        ("<t:p n='1'>x</t:p>", "<p n='1'>x</p>", &["tag: <t:p> → <p>"]),
        ("<p a='1' b='2'>x</p>", "<p b='3' a='1'>x</p>", &["attribute: <p b=\"2\"> → <p b=\"3\">"]),
        ("<p>x</p>", "<p n='1'>x</p>", &["attribute: <p> → <p n=\"1\">"]),
        ("<p/>", "<p>Filled in</p>", &["text:  → Filled in"]),
        (
            "<p>It is late.</p>",
            "<p>It is early.</p><p>We left.</p>",
            &["text: late → early", "element:  → <p>We left.</p>"],
        ),
        (
            "<ab>a <hi>ma</hi>nibus</ab>",
            "<ab>a <hi>ma</hi>\n nibus</ab>",
            &["text: manibus → ma nibus"],
        ),
        ("<p>今朝は駅まで</p>", "<p>今朝\n  は港まで</p>", &["text: 駅 → 港"]),
        ("<p>x<!-- a --></p>", "<p>x<!-- b --></p>", &["comment: <!-- a --> → <!-- b -->"]),
        ("<change>a</change>", "<change>a</change><change/>", &["entry:  → <change/>"]),
    ] {
        assert_eq!(changes(old, new), expected, "{new}");
    }
}

#[test]
fn stray_text_before_a_new_entry_is_one_change_with_it() {
    let history = |new| format!("<listChange>{new}<change>Made</change></listChange>");
    let found = changes(&history(""), &history("x<change>Read</change>"));
    assert!(matches!(&found[..], [only] if only.ends_with("x<change>Read</change>")), "{found:?}");
}

#[test]
fn a_rewritten_passage_is_one_change() {
    let old = "<p>Well, nobody came to the fair and the roads were under water all week.</p>";
    let new = "<p>Well, we sold the grey mare and bought a cart from the miller.</p>";
    assert_eq!(changes(old, new).len(), 1);
}

#[test]
fn an_edit_within_a_moved_paragraph_or_division_is_a_change_of_its_own() {
    let long = "<p>Nobody came to the fair, for the roads were under water all that week and the next, as I wrote before.</p>";
    for (old, new) in [
        (
            "<p>The harvest was late and barns stood empty.</p>",
            "<p>The harvest was poor and barns stood empty.</p>",
        ),
        (
            "<div><p>Our harvest failed again.</p><p>late</p></div>",
            "<div><p>Our harvest failed again.</p><p>poor</p></div>",
        ),
    ] {
        assert_eq!(
            changes(&[old, long].concat(), &[long, new].concat()),
            ["moved:  → ", "text: late → poor"]
        );
    }
}

#[test]
fn what_has_left_its_element_has_moved_and_not_the_shorter_fields_that_it_passed() {
    let long = "<p>Nobody came to the fair, for the roads were under water all that week.</p>";
    let fields = "<title>Letters</title><date>1901</date>";
    let diff = diff(
        &format!("<front>{long}</front><bibl>{fields}</bibl>"),
        &format!("<front/><bibl>{fields}{long}</bibl>"),
    );
    assert_eq!(Summary::of(&diff, |_| true).to_string(), "1 p moved");
}

#[test]
fn among_lines_that_are_all_alike_an_edited_one_stays_in_its_place() {
    let line = |n| if n % 500 == 7 { "<l>row on home</l>" } else { "<l>row on row</l>" };
    let new: String = (0..1000).map(line).collect();
    assert_eq!(changes(&line(0).repeat(1000), &new), ["text: row → home"; 2]);
}

#[test]
fn a_paragraph_that_is_gone_is_cited_as_it_was() {
    let diff = diff("<p n='1'>Rain</p><p n='2'>Snow</p>", "<p n='2'>Snow</p>");
    assert_eq!(diff.place(&diff.changes[0]), "p 1");
}

#[test]
fn a_place_is_cited_by_numbers_headings_breaks_and_ids() {
    for (body, place) in [
        ("<div type='letter' n='3'><p>a</p><p>b OLD</p></div>", "letter 3 › p 2"),
        ("<div><head>Of rain</head><l n='12'>OLD</l></div>", "“Of rain” › line 12"),
        ("<pb n='4r'/><ab>a <lb n='2'/>b <hi>OLD</hi></ab>", "ab › page 4r › line 2"),
        ("<p xml:id='opener'>OLD</p>", "p #opener"),
        ("<pb xml:id='leaf2' facs='OLD'/>", "pb #leaf2"),
        ("<l n='c'>a <lb n='7'/>OLD</l>", "line c › lb 7"),
        ("<div><app><lem>a <lb n='7'/>b</lem></app><app><lem>OLD</lem></app></div>", "app 2 › lem"),
        ("<teiHeader><edition><date>OLD</date></edition></teiHeader>", "header › edition › date"),
        (
            "<teiHeader><fileDesc><msItem/><msItem><title>OLD</title></msItem></fileDesc></teiHeader>",
            "header › msItem 2 › title",
        ),
    ] {
        let diff = diff(body, &body.replace("OLD", "NEW"));
        assert_eq!(diff.place(&diff.changes[0]), place);
    }
}

#[test]
fn the_summary_counts_words_elements_and_entries() {
    let new = "<!--y--><change>x</change><p>We met <persName>Una</persName> and <persName>Ivo</persName> at the new bridge.</p>";
    let diff = diff("<p>We met Una and Ivo at the mill.</p>", new);
    assert_eq!(
        Summary::of(&diff, |_| true).to_string(),
        "2 words changed, 2 persName tagged, 1 comment added, 1 entry added"
    );
}

#[test]
fn entities_are_expanded_and_lines_stay_true() {
    let old = Version::read("<p>Una &#233; a</p>");
    let new = Version::read("<!DOCTYPE p [\n<!ENTITY u 'Una'>\n]>\n<p>&u; é\nb</p>");
    let diff = Diff::between(old.into(), new.into());
    let found: Vec<_> =
        diff.changes.iter().map(|change| (change.kind().name(), diff.line(change))).collect();
    assert_eq!(found, [("comment", 1), ("text", 5)]);
}

#[test]
fn a_long_stretch_without_landmarks_is_matched_coarsely_and_says_so() {
    let lines = |every: usize| {
        (0..3000).map(|n| if n % every == 0 { "a b " } else { "a " }).collect::<String>()
    };
    let diff = diff(&lines(7), &lines(5));
    assert!(diff.is_coarse());
    assert_complete(&diff);
}

/// A well-formed fragment, from a few words and names so that much of it recurs.
fn fragment() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(
        &[
            "one ",
            "two ",
            "the ",
            "ri",
            "ver ",
            ", ",
            "&amp;",
            "<lb/>",
            "<!--c-->",
            "rain fell all day ",
        ][..],
    );
    leaf.prop_map(String::from).prop_recursive(4, 48, 6, |inner| {
        let name = prop::sample::select(&["p", "hi", "div", "note", "change", "name"][..]);
        (name, 0..3, prop::collection::vec(inner, 0..6)).prop_map(|(name, n, content)| {
            let attributes =
                if n == 0 { String::new() } else { format!(" n=\"{n}\" rend=\"a b\"") };
            format!("<{name}{attributes}>{}</{name}>", content.concat())
        })
    })
}

/// Two versions that have some parts in common, in the same order or another.
fn versions() -> impl Strategy<Value = (String, String)> {
    let picks = || prop::collection::vec(any::<prop::sample::Index>(), 0..8);
    (prop::collection::vec(fragment(), 1..8), picks(), picks()).prop_map(|(parts, old, new)| {
        let made_of = |picks: Vec<prop::sample::Index>| {
            picks.iter().map(|pick| &**pick.get(&parts)).collect()
        };
        (made_of(old), made_of(new))
    })
}

/// Makes the new version from the old one and the steps that are in a change, and from nothing else.
#[track_caller]
fn assert_complete(diff: &Diff) {
    let spelt = |version: &Version, token: Token| match token.kind {
        TokenKind::Start => format!("<{:x}>", token.key),
        TokenKind::End => "</>".to_owned(),
        _ => version.markup(token),
    };
    let (mut applied, mut used) = (String::new(), Vec::new());
    for step in &diff.steps {
        let [old, new] = [(&diff.old, step.old), (&diff.new, step.new)]
            .map(|(version, at)| spelt(version, version.token_near(at as usize)));
        assert!(step.change.is_some() || matches!(step.kind, StepKind::Kept | StepKind::MovedAway));
        used.extend(matches!(step.kind, StepKind::Kept | StepKind::Removed).then_some(step.old));
        match step.kind {
            StepKind::Kept if step.change.is_none() => applied += &old,
            StepKind::Kept | StepKind::Added => applied += &new,
            _ => {}
        }
    }
    used.sort_unstable();
    assert_eq!(used, Vec::from_iter(0..diff.old.tokens.len() as u32));
    assert_eq!(
        applied,
        diff.new.tokens.iter().map(|&token| spelt(&diff.new, token)).collect::<String>()
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_changes_applied_to_the_old_version_give_the_new_one((old, new) in versions()) {
        let diff = diff(&old, &new);
        assert_complete(&diff);
        for part in ["v", "y", "&amp;", "<p", "<hi", "\"1\""] {
            let count = |xml: &str| xml.replace("div", "").matches(part).count() as isize;
            let in_changes: isize = diff.changes.iter().map(|change| count(&change.new) - count(&change.old)).sum();
            prop_assert_eq!(in_changes, count(&new) - count(&old), "{}", part);
        }
    }

    #[test]
    fn folding_what_both_versions_share_alters_no_change(bodies in fragments()) {
        let lines = |start| String::from_iter((0..12).map(|n| format!("<l>{start}{n} <hi>x{start}{n}</hi></l>")));
        let (before, after) = (lines('b'), lines('c'));
        let [old, new] = bodies.map(|body| Arc::new(document(&format!("{before}<div>{body}</div>{after}"), false)));
        let folded = Diff::of_texts([&old, &new]);
        let unfolded = folded.unfolded();
        prop_assert!(folded.new.tokens.len() < unfolded.new.tokens.len());
        let described = |diff: &Diff| Vec::from_iter(diff.changes.iter().map(|change| (change.kind(), change.old.clone(), change.new.clone())));
        prop_assert_eq!(described(&folded), described(&unfolded));
    }

    #[test]
    fn anything_at_all_can_be_compared(old in "[<>/a-c&;\"= !\\[\\]é-]{0,40}", new in "[<>/a-c&;\"= !é-]{0,40}") {
        assert_complete(&Diff::between(Version::read(&old).into(), Version::read(&new).into()));
    }

    #[test]
    fn layout_is_no_change(body in fragment(), chosen in prop::collection::vec(any::<bool>(), 7)) {
        let layouts = [
            (" ", "\n\t "), ("<lb/>", "<lb></lb>"), ("&amp;", "<![CDATA[&]]>"), ("w", "&#119;"),
            ("<p>", "\n<p>\n  "), ("</div>", "\n</div >"),
        ];
        let mut laid_out = if chosen[6] { body.replace("n=\"1\" rend=\"a b\"", "rend='a b' n='1'") } else { body.clone() };
        for ((old, new), _) in layouts.iter().zip(chosen).filter(|&(_, is_chosen)| is_chosen) {
            laid_out = laid_out.replace(old, new);
        }
        prop_assert_eq!(changes(&body, &laid_out), [""; 0]);
    }

    #[test]
    fn an_edit_is_always_reported_and_the_rule_about_entries_agrees(
        body in fragment(),
        place in any::<prop::sample::Index>(),
        edit in prop::sample::select(&["x", "the ", "<lb/>", "<p>one</p>", "<!--d-->", "<change>two</change>"][..]),
    ) {
        let body = format!("<div>{body}</div>");
        let places: Vec<_> = body.match_indices('>').map(|(at, _)| at + 1).collect();
        let mut edited = body.clone();
        edited.insert_str(*place.get(&places), edit);
        let diff = diff(&body, &edited);
        prop_assert!(!diff.changes.is_empty());
        let needs_entry = |change: &Difference| {
            change.operation != Operation::Respaced && !matches!(change.kind(), DifferenceKind::Entry | DifferenceKind::Comment)
        };
        prop_assert_eq!(diff.changes.iter().any(needs_entry), diff.old.fingerprint() != diff.new.fingerprint());
    }
}
