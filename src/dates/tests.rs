use chrono::{Datelike, NaiveDate, TimeDelta};
use proptest::prelude::*;

use super::*;
use crate::history::Dating;
use crate::testing::{file, seeded, tei, today};

fn days(span: Span) -> String {
    let day = |day: Option<Day>| day.map(|day| day.to_string()).unwrap_or_default();
    format!("{}..{}", day(span.earliest()), day(span.latest()))
}

fn read(written: &str) -> Vec<String> {
    match judge_text(written, today()) {
        Verdict::Invalid(readings) => readings.iter().map(Reading::in_words).collect(),
        verdict => vec![verdict.span().unwrap().to_string()],
    }
}

#[test]
fn all_eight_w3c_forms_are_valid_and_those_with_a_year_are_placed() {
    for (value, span) in [
        ("2020", Some("2020-01-01..2020-12-31")),
        ("2020-02", Some("2020-02-01..2020-02-29")),
        ("2020-02-29+14:00", Some("2020-02-29..2020-02-29")),
        ("2020-02-29T23:59:59.5-05:00", Some("2020-02-29..2020-02-29")),
        ("-0044-03-15", Some("-0044-03-15..-0044-03-15")),
        ("20225", Some("20225-01-01..20225-12-31")),
        ("20150611", Some("2015-06-11..2015-06-11")),
        ("--02", None),
        ("--02-29", None),
        ("---31Z", None),
        ("24:00:00", None),
    ] {
        let verdict = judge_w3c(value, today());
        assert!(!matches!(verdict, Verdict::Invalid(_)), "{value}");
        assert_eq!(verdict.span().map(days).as_deref(), span);
    }
}

#[test]
fn what_a_schema_refuses_is_invalid() {
    let refused = "|2021-02-29|2021-13|2021-3|0000|02021|21|2021-03-04T10:00|2021-03T10:00:00|\
                   2021-03-04 10:00:00|2021-03-04+15:00|--02-30|24:00:01|２０２１";
    for value in refused.split('|') {
        assert!(matches!(judge_w3c(value, today()), Verdict::Invalid(_)), "{value}");
    }
}

#[test]
fn iso_forms_are_the_days_they_mean() {
    for (value, span) in [
        ("20210304", "2021-03-04..2021-03-04"),
        ("2021-063", "2021-03-04..2021-03-04"),
        ("2021-W01", "2021-01-04..2021-01-10"),
        ("2020-W53-7", "2021-01-03..2021-01-03"),
        ("2021-03-04T10", "2021-03-04..2021-03-04"),
        ("2021-03/2021-05", "2021-03-01..2021-05-31"),
        ("2021-03-04/09", "2021-03-04..2021-03-09"),
        ("2021-03-01/P8D", "2021-03-01..2021-03-08"),
        ("P1M/2021-03-31", "2021-03-01..2021-03-31"),
    ] {
        assert_eq!(judge_iso(value, today()).span().map(days).as_deref(), Some(span));
    }
    assert_eq!(judge_iso("P3D", today()), Verdict::Valid(None));
    assert_eq!(judge_iso("2021-02-30", today()), Verdict::Invalid(Vec::new()));
}

#[test]
fn a_misspelt_date_has_each_reading_that_a_person_could_mean() {
    assert_eq!(read("2023-7"), ["2023-07"]);
    assert_eq!(read("25.03.2021"), ["2021-03-25"]);
    assert_eq!(read("June 25th, 2001"), ["2001-06-25"]);
    assert_eq!(read("3. März 2004"), ["2004-03-03"]);
    assert_eq!(read("2010年11月4日"), ["2010-11-04"]);
    assert_eq!(read("平成22年11月4日"), ["2010-11-04"]);
    assert_eq!(read("$Date: 2004/05/06 10:11:12 $"), ["2004-05-06"]);
    assert_eq!(read("03/04/2021"), ["4 March 2021", "3 April 2021"]);
    for unclear in ["before June 2001", "spring 2001", "2001?", "19", "31.02.2021"] {
        assert!(read(unclear).is_empty(), "{unclear}");
    }
}

#[test]
fn a_two_digit_year_is_the_latest_that_is_not_in_the_future() {
    assert_eq!(read("19-Oct-00"), ["2000-10-19"]);
    assert_eq!(read("19-Oct-26"), ["1926-10-19"]);
    assert_eq!(read("15-Jun-25"), ["2025-06-15"]);
    assert_eq!(read("16-Jun-25"), ["1925-06-16"]);
}

#[test]
fn an_entry_is_dated_by_the_first_source_that_places_it() {
    let label = |change| file(tei("", change)).entries[0].date.label();
    for (change, expected) in [
        ("<change when='2021' when-iso='2022'/>", Some("2021")),
        ("<change notBefore='2021-03'/>", Some("≥ 2021-03")),
        ("<change from='2020' notAfter='2021-03'/>", Some("2020–2021-03")),
        ("<change when-iso='20220304'><date when='2023'/></change>", Some("2022-03-04")),
        ("<change><name>Bo</name>, <date>4 May 2021</date></change>", Some("2021-05-04")),
        ("<change when-custom='1442-07'/>", Some("1442-07")),
        ("<change>Dated the letter to <date when='1870'/></change>", None),
        ("<change>Translated <date when='2009-05'/> in full</change>", Some("2009-05")),
        ("<change>Moved <date when='2009'/> to <date when='2010'/></change>", None),
        ("<change><name when='2022'>Bo</name> read <date when='2009'/></change>", Some("2022")),
        ("<change><date>2019-07-21:</date> Tagged</change>", Some("2019-07-21")),
        ("<list><item>Released on <date when='2021'/></item></list>", Some("2021")),
    ] {
        assert_eq!(label(change).as_deref(), expected, "{change}");
    }
}

#[test]
fn what_machines_write_is_read_in_any_zone() {
    for written in [
        "$LastChangedDate: 2011-04-06 09:15:00 +0100 (Wed, 06 Apr 2011) $",
        "$Id: letter.xml 412 2011-04-06 09:15:00Z ada $",
        "$Date: Wed Apr 6 09:15:00 2011 -0700 $",
        "Wed Apr  6 09:15:00 BST 2011",
        "Wed Apr 6 09:15:00 +03 2011",
        "Wed 06 Apr 2011 09:15:00 AM AEST",
    ] {
        assert_eq!(read(written), ["2011-04-06"], "{written}");
    }
}

#[test]
fn a_correction_says_all_that_was_written_or_is_marked_as_short() {
    let corrected = |value| match judge_w3c(value, today()) {
        Verdict::Invalid(readings) => {
            let marked =
                |it: &Reading| format!("{}{}", it.spelling, if it.is_whole { "" } else { "…" });
            readings.iter().map(marked).collect::<Vec<_>>().join(" | ")
        }
        other => format!("{other:?}"),
    };
    for (value, expected) in [
        ("2023-0614", "2023-06-14"),
        ("202306-14", "2023-06-14"),
        ("2023-25-05", "2023-05-25"),
        ("2019-07-21:", "2019-07-21"),
        ("2019-07-20:10:30", "2019-07-20T10:30:00"),
        ("2019-07-20 9:05 pm", "2019-07-20T21:05:00"),
        ("2021-03-04T13:45:00+0100", "2021-03-04T13:45:00+01:00"),
        ("2021-03-04t13:45:00.5z", "2021-03-04T13:45:00.5Z"),
        ("2021-03-04 13:45 CET", "2021-03-04T13:45:00…"),
        ("2021-03-04T25:00:00", "2021-03-04…"),
        ("2021-03-", "2021-03…"),
        ("Mon 4 March 2021", "2021-03-04…"),
        ("2021-063", "2021-03-04 | 2021-06-03"),
        ("2011/12", "2011-12 | 2011–2012"),
        ("10-12 May 2011", "2011-05-10–2011-05-12"),
        ("May 10-12", "2012-05-10 | 10 to 12 May of some year…"),
    ] {
        assert_eq!(corrected(value), expected, "{value}");
    }
}

#[test]
fn iso_values_are_judged_by_the_standard() {
    let is_valid = |value: &str| !matches!(judge_iso(value, today()), Verdict::Invalid(_));
    for right in
        "PT1.5H 2021-03-01T10:00/PT1.5H T24:00 10:30,5 R3/2021-03-01/P1W T10/T12 P1Y2M".split(' ')
    {
        assert!(is_valid(right), "{right}");
    }
    for wrong in "T24:59 2020-03-01T24:59 2020-03-01T10.banana 2020/PT P1DT P1.5DT2H P1D2Y T1 ::: R"
        .split(' ')
    {
        assert!(!is_valid(wrong), "{wrong}");
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_way_to_write_a_day_comes_back_as_that_day(offset in 0..300_000_i64) {
        let date = NaiveDate::from_ymd_opt(1200, 1, 1).unwrap() + TimeDelta::days(offset);
        let expected = Some(format!("{date}..{date}"));
        let written = |form| date.format(form).to_string();
        let span = judge_w3c(&written("%F"), today()).span();
        prop_assert_eq!(&span.map(days), &expected);
        for form in ["%Y%m%d", "%Y-%j", "%G-W%V-%u", "%GW%V%u", "%FT10:15Z"] {
            prop_assert_eq!(&judge_iso(&written(form), today()).span().map(days), &expected);
        }
        for form in ["%-d %B %Y", "%a, %b %-d, %Y", "%Y/%-m/%-d", "%Y年%-m月%-d日"] {
            prop_assert_eq!(&judge_w3c(&written(form), today()).span().map(days), &expected);
        }
        let is_clear = date.day() > 12 || date.day() == date.month();
        let dotted = judge_w3c(&written("%d.%m.%Y"), today()).span().map(days);
        prop_assert_eq!(dotted, expected.filter(|_| is_clear));
    }

    #[test]
    fn any_value_gets_at_most_one_finding(value in "([0-9]{1,9}|[-:/TZWP+.DM 年é]|May|-0[1-9]){0,9}") {
        for attribute in ["when", "when-iso"] {
            let file = file(tei("", &format!("<change {attribute}='{value}'>x</change>")));
            prop_assert!(file.findings.len() <= 1, "{:?}", file.findings);
            prop_assert!(file.entries[0].date != Dating::Absent || value.trim().is_empty());
        }
    }
}
