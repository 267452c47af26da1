//! What is carried over, what clashes, and what must hold of any versions. All texts are invented.

use proptest::prelude::*;

use crate::diff::Diff;
use crate::testing::documents::{document, fragments};
use crate::testing::seeded;
use crate::xml;

/// The result of carrying all changes over, unless one clashes.
fn carried(base: &str, ours: &str, theirs: &str) -> Option<String> {
    let diff = Diff::of_bytes(base.as_bytes(), ours.as_bytes());
    let result = diff.carry_over(0..diff.changes.len(), theirs.as_bytes());
    result.clashes.is_empty().then(|| String::from_utf8(result.bytes).unwrap())
}

/// The same within a document, which must come out alike whichever side is carried over.
#[track_caller]
fn merged(base: &str, ours: &str, theirs: &str) -> Option<String> {
    let [base, ours, theirs] = [base, ours, theirs].map(|body| format!("<body>{body}</body>"));
    let [one_way, other_way] = [carried(&base, &ours, &theirs), carried(&base, &theirs, &ours)];
    match (&one_way, &other_way) {
        (Some(one), Some(other)) => {
            assert!(
                Diff::of_bytes(one.as_bytes(), other.as_bytes()).changes.is_empty(),
                "{one}\n{other}"
            )
        }
        _ => assert_eq!(one_way, other_way),
    }
    Some(one_way?.strip_prefix("<body>")?.strip_suffix("</body>")?.to_owned())
}

const FERRY: &str = "<p>The ferry left the old pier on Monday.</p>";
const PEARS: &str =
    "<p>All the pears in our upper orchard froze during the second week of May.</p>";

#[test]
fn changes_that_do_not_touch_are_both_made() {
    let edited = |old, new| FERRY.replace(old, new);
    for (ours, theirs, both) in [
        (edited("pier", "quay"), edited("pier", "<rs>pier</rs>"), edited("pier", "<rs>quay</rs>")),
        (
            edited("Monday", "Friday"),
            edited(" on ", "\n  on\n  "),
            edited(" on Monday", "\n  on\n  Friday"),
        ),
        (
            edited("<p>", "<p n='1'>"),
            edited("<p>", "<p rend=\"a\">"),
            edited("<p>", "<p n='1' rend=\"a\">"),
        ),
        (
            edited("old ", ""),
            edited("ferry", "boat"),
            edited("ferry left the old", "boat left the"),
        ),
        (edited("pier", "quay"), edited("pier", "quay"), edited("pier", "quay")),
        (
            edited("pier", "pier<note>Of oak.</note>"),
            edited("Monday", "Friday"),
            edited("pier on Monday", "pier<note>Of oak.</note> on Friday"),
        ),
        (
            edited(" on", "</p><p>on"),
            edited("Monday", "Friday"),
            edited(" on Monday", "</p><p>on Friday"),
        ),
    ] {
        assert_eq!(merged(FERRY, &ours, &theirs), Some(both));
    }
    let (base, friday) = (format!("{FERRY}\n{PEARS}"), FERRY.replace("Monday", "Friday"));
    assert_eq!(
        merged(&base, &format!("{friday}\n{PEARS}"), &format!("{PEARS}\n{FERRY}")),
        Some(format!("{PEARS}\n{friday}"))
    );
}

#[test]
fn changes_to_one_word_attribute_or_gap_clash_and_so_do_overlapping_tags() {
    let edited = |old, new| FERRY.replace(old, new);
    for (ours, theirs) in [
        (edited("Monday", "Friday"), edited("Monday", "Sunday")),
        (edited("Monday", "Friday"), edited("Monday", "Mon<hi>day</hi>")),
        (edited("<p>", "<p n='1'>"), edited("<p>", "<p n='2'>")),
        (edited("ferry", "last ferry"), edited("ferry", "first ferry")),
        (edited("ferry", "last ferry"), edited("ferry", "last boat")),
        (edited("Monday", "Friday"), String::new()),
        (edited("old pier", "<rs>old pier</rs>"), edited(" the old pier", "")),
        (
            edited("left the old", "<hi>left the old</hi>"),
            edited("the old pier", "<hi>the old pier</hi>"),
        ),
        (edited("ferry", "<a xml:id='x'/>ferry"), edited("pier", "<b xml:id='x'/>pier")),
    ] {
        assert_eq!(
            merged(
                &format!("{FERRY}{PEARS}"),
                &format!("{ours}{PEARS}"),
                &format!("{theirs}{PEARS}")
            ),
            None,
            "{ours} {theirs}"
        );
    }
}

#[test]
fn a_clash_costs_only_its_own_change() {
    let diff = Diff::of_bytes(
        FERRY.as_bytes(),
        FERRY.replace("ferry", "boat").replace("Monday", "Friday").as_bytes(),
    );
    let result = diff.carry_over([0, 1], FERRY.replace("ferry", "barge").as_bytes());
    assert_eq!(
        result.bytes,
        FERRY.replace("ferry", "barge").replace("Monday", "Friday").as_bytes()
    );
    assert_eq!(Vec::from_iter(result.clashes), [0]);
}

#[test]
fn a_stretch_is_rewritten_whole_or_not_at_all() {
    for (base, ours, theirs) in [
        (
            "<p>To <lb/>ada with love</p>",
            "<p>To <lb/><name>Ada</name> with love</p>",
            "<p><rs>To <lb/>ada</rs> with love</p>",
        ),
        (
            "<p>We saw pier <hi>lamps</hi> at night</p>",
            "<p>We saw a l<unclear>a</unclear><hi>ntern</hi> at night</p>",
            "<p>We saw <w>pier</w> <w><hi>lamps</hi></w> at night</p>",
        ),
    ] {
        let diff = Diff::of_bytes(base.as_bytes(), ours.as_bytes());
        let result = diff.carry_over(0..diff.changes.len(), theirs.as_bytes());
        assert_eq!(String::from_utf8(result.bytes).unwrap(), theirs);
        assert_eq!(result.clashes.len(), diff.changes.len());
    }
}

#[test]
fn a_paragraph_is_removed_though_the_removal_of_the_next_clashes() {
    let body = |paragraphs: &str| format!("<body><p>Dear Una</p>{paragraphs}</body>");
    let diff = Diff::of_bytes(body(&format!("{FERRY}{PEARS}")).as_bytes(), body("").as_bytes());
    let plums = PEARS.replace("pears", "plums");
    let result = diff.carry_over([0, 1], body(&format!("{FERRY}{plums}")).as_bytes());
    assert_eq!(String::from_utf8(result.bytes).unwrap(), body(&plums));
}

#[test]
fn two_new_entries_both_stay() {
    let list = |new: &str| format!("<listChange>{new}\n  <change>Begun</change>\n</listChange>");
    let [ours, theirs] = ["\n  <change>Read</change>", "\n  <change>Tagged</change>"];
    assert_eq!(
        carried(&list(""), &list(ours), &list(theirs)),
        Some(list(&format!("{theirs}{ours}")))
    );
}

#[test]
fn what_is_put_in_takes_the_encoding_line_ends_and_prefixes_of_the_third_version() {
    let base = "<TEI xmlns='tei'>\n<p>Rain fell.</p>\n</TEI>";
    let diff = Diff::of_bytes(
        base.as_bytes(),
        base.replace("</p>", "</p>\n<p>Zoë → <hi>us</hi></p>").as_bytes(),
    );
    let start = b"<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<t:TEI xmlns:t='tei'>\r\n<t:p>Rain fell.</t:p>\r\n";
    let result = diff.carry_over([0], &[start, &b"</t:TEI>"[..]].concat());
    assert_eq!(
        result.bytes,
        [start, &b"<t:p>Zo\xeb &#x2192; <t:hi>us</t:hi></t:p>\r\n</t:TEI>"[..]].concat()
    );
}

#[test]
fn in_doubt_it_is_a_clash() {
    let with_entity = |text: &str| {
        format!("<!DOCTYPE p [<!ENTITY u 'Una and Ivo'>]>\n<p>{text} came by the old road.</p>")
    };
    let (base, ours) =
        ("<p>Una and Ivo came by the old road.</p>", "<p>Una and Eva came by the new road.</p>");
    let result = Diff::of_bytes(base.as_bytes(), ours.as_bytes())
        .carry_over([0, 1], with_entity("&u;").as_bytes());
    assert_eq!(
        (result.bytes, Vec::from_iter(result.clashes)),
        (with_entity("&u;").replace("old", "new").into(), vec![0])
    );
    assert_eq!(carried(base, ours, &base.replace("</p>", "")), None);
}

#[test]
fn a_change_takes_with_it_those_that_it_needs() {
    for (old, new) in [
        ("<p><hi>one two</hi> three</p>", "<p>one <rs>two three</rs></p>"),
        (
            "<p>one<a/> two three four <b xml:id='x'/></p>",
            "<p>one<a xml:id='x'/> two three four <b/></p>",
        ),
        ("<p>one two</p>", "<p xmlns:x='y'>one <x:a/>two</p>"),
    ] {
        let diff = Diff::of_bytes(old.as_bytes(), new.as_bytes());
        let results =
            (0..diff.changes.len()).map(|change| diff.carry_over([change], old.as_bytes()));
        let results: Vec<_> =
            results.inspect(|result| assert!(result.clashes.is_empty(), "{new}")).collect();
        assert!(
            diff.changes.len() > 1 && results.iter().any(|result| result.bytes == new.as_bytes()),
            "{new}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_changes_give_the_old_bytes_and_all_leave_no_diff([old, new] in fragments(), has_crlf: bool) {
        let (old, new) = (document(&old, has_crlf), document(&new, false));
        let changes = Diff::of_bytes(old.as_bytes(), new.as_bytes());
        prop_assert_eq!(changes.carry_over([], old.as_bytes()).bytes, old.as_bytes());
        let result = changes.carry_over(0..changes.changes.len(), old.as_bytes());
        let text = String::from_utf8(result.bytes).unwrap();
        prop_assert!(result.clashes.is_empty(), "{:?} clash", result.clashes);
        prop_assert!(Diff::of_bytes(text.as_bytes(), new.as_bytes()).changes.is_empty(), "{}", text);
        prop_assert_eq!(text.matches('\n').count() * usize::from(has_crlf), text.matches("\r\n").count());
    }

    #[test]
    fn any_changes_with_those_that_they_need_can_be_made([old, new] in fragments(), choice: u64) {
        let (old, new) = (document(&old, false), document(&new, false));
        let changes = Diff::of_bytes(old.as_bytes(), new.as_bytes());
        let result = changes.carry_over((0..64).filter(|change| choice >> change & 1 == 1), old.as_bytes());
        prop_assert!(result.clashes.is_empty(), "{:?} clash", result.clashes);
        prop_assert!(xml::first_fault(&String::from_utf8(result.bytes).unwrap()).is_none());
    }

    #[test]
    fn changes_in_different_places_give_one_result_in_either_order([one, new_one] in fragments(), [other, new_other] in fragments()) {
        let both = |one: &str, other: &str| document(&format!("<div xml:id='a'>{one}</div>{FERRY}{PEARS}<div xml:id='b'>{other}</div>"), false);
        let (base, ours, theirs) = (both(&one, &other), both(&new_one, &other), both(&one, &new_other));
        for result in [carried(&base, &ours, &theirs), carried(&base, &theirs, &ours)] {
            let text = result.ok_or(TestCaseError::fail("a clash"))?;
            prop_assert!(Diff::of_bytes(text.as_bytes(), both(&new_one, &new_other).as_bytes()).changes.is_empty(), "{}", text);
        }
    }
}
