//! Fixes: each rule's own example, and mending by cause.

use super::*;
use crate::history::Rule;
use crate::rules::{Given, explain};
use crate::testing::{configured, corpus, example_file, findings, tei};

#[test]
fn each_rule_mends_its_wrong_example_as_surely_as_the_manual_says() {
    for &rule in Rule::ALL {
        let about = explain(rule);
        if let Given::Merged(_) = about.given {
            continue;
        }
        let toml = if let Given::Config(toml) = about.given { toml } else { "" };
        let mut wrong =
            corpus(&[("a.xml", example_file(about.wrong)), ("teilog.toml", toml.into())]);
        if let Given::CommittedOn(day) = about.given {
            let mut then = wrong.context.clone();
            then.today = crate::dates::calendar(day).unwrap().first;
            let file = std::sync::Arc::make_mut(&mut wrong.index.files[0]);
            file.add_findings(crate::rules::check_years(file, &[(0, None)], &then));
        }
        let own = wrong.index.files[0].findings.iter().filter(|finding| finding.rule == rule);
        let offered = own.filter_map(|finding| finding.certainty()).min();
        let Some((certainty, _)) = about.fix else {
            assert!(offered.is_none_or(|offered| offered == Certainty::Choice), "{}", rule.name());
            continue;
        };
        assert_eq!(offered, Some(certainty), "{}", rule.name());
        let plan = mend(&wrong, &Mending { rules: vec![rule], ..up_to(certainty) });
        assert_eq!(findings(&configured(toml, plan.result())), [""; 0], "{}", rule.name());
    }
}

#[test]
fn a_guess_is_made_only_when_asked_for() {
    let files = corpus(&[(
        "a.xml",
        tei(
            "",
            "<change when='20244-01-02' who='#ae'>a</change>\n<change when='03/04/2021'>b</change>",
        ),
    )]);
    assert!(mend(&files, &up_to(Certainty::Sure)).edits.is_empty());
    let plan = mend(&files, &up_to(Certainty::Likely));
    assert!(plan.result().contains("'2024-01-02'") && plan.result().contains("'03/04/2021'"));
}

#[test]
fn sorting_comes_last_and_keeps_ties_and_comments_in_place() {
    let list = |entries: [(&str, &str); 5]| {
        let changes =
            entries.map(|(when, text)| format!("<change when='{when}'>{text}</change>\n"));
        tei("", &format!("<!-- newest first -->\n{}", changes.concat()))
    };
    let wrong = list([("2022", "a"), ("2021", "b"), ("2021", "c"), ("2020", "d"), ("2023-7", "e")]);
    let right =
        list([("2023-07", "e"), ("2022", "a"), ("2021", "b"), ("2021", "c"), ("2020", "d")]);
    assert_eq!(mend(&corpus(&[("a.xml", wrong)]), &up_to(Certainty::Likely)).result(), right);
}

#[test]
fn a_value_is_replaced_or_removed_only_where_it_is_a_whole_pointer() {
    let xml = |first: &str, second: &str| {
        tei(
            "<editor xml:id='bot2'>Bo</editor>",
            &format!(
                "<change when='2021'{first}>#bot</change><change when='2020'{second}>b</change>"
            ),
        )
    };
    let files = corpus(&[("a.xml", xml(" who='#bot #bot2'", " who='#bot'"))]);
    let to = |new: &str| {
        mend(
            &files,
            &Mending {
                value: Some("#bot".into()),
                way: Way::To(new.into()),
                ..up_to(Certainty::Sure)
            },
        )
    };
    assert_eq!(to("#ae").result(), xml(" who='#ae #bot2'", " who='#ae'"));
    assert_eq!(to("").result(), xml(" who='#bot2'", ""));
    to("#nobody").assert_left_alone("new error");
}

#[test]
fn a_person_is_declared_once_by_the_name_but_not_the_role_that_other_files_give() {
    let xml = |people: &str| {
        let header =
            format!("<fileDesc><titleStmt><title>t</title>{people}</titleStmt></fileDesc>");
        tei(
            &header,
            "<change when='2021' who='#bx'>a</change><change when='2020' who='#bx'>b</change>",
        )
    };
    let declared =
        xml("<respStmt><resp>maps</resp><name xml:id=\"bx\">Bo Example</name></respStmt>");
    let files = corpus(&[("a.xml", &xml("")), ("b.xml", &declared), ("c.xml", &declared)]);
    let plan = mend(&files, &up_to(Certainty::Likely));
    assert_eq!(plan.result(), declared.replace("maps", "contributor"));
    let with_role = Mending { role: Some("maps".into()), ..up_to(Certainty::Likely) };
    assert_eq!(mend(&files, &with_role).result(), declared);
}
