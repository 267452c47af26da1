use std::path::Path;

use super::*;

fn parse(bytes: impl AsRef<[u8]>) -> Result<Config, String> {
    let exists = |path: &Path| !path.ends_with("gone.xml");
    Config::parse(bytes.as_ref(), Path::new("/edition/teilog.toml"), None, &exists)
        .map_err(|error| error.to_string())
}

/// Every key of the first release. It must go on opening, whole, in every later one.
const EVERY_KEY: &str = r#"
profile = "strict"
exclude = ["templates/**"]
people = ["authority/editors.xml"]
require = ["who"]
who-pattern = "^team:"
order = "oldest-first"
precision = "month"
describe-stages = true

[statuses]
stage = ["raw"]
status = ["draft", "published"]
[names]
AE = "Adélaïde Example"
[prefixes]
team = "authority/editors.xml#$1"
[urls]
"https://example.org/docs/" = "authority/"
[rules]
text-empty = "off"
"#;

#[test]
fn every_key_is_read_on_top_of_its_profile() {
    let config = parse(EVERY_KEY).unwrap();
    assert!(config.excludes(Path::new("/edition/templates/a/b.xml"), false));
    assert!(!config.excludes(Path::new("/elsewhere/templates/b.xml"), false));
    assert_eq!(config.naming.people, [Path::new("/edition/authority/editors.xml")]);
    assert_eq!(config.require, ["who"]);
    assert!(config.who_pattern.as_ref().unwrap().is_match("team:ae"));
    assert_eq!((config.order, config.precision), (Order::OldestFirst, Some(Precision::Month)));
    assert!(config.describe_stages);
    let attributes: Vec<_> = config.status_attributes().collect();
    assert_eq!(attributes, ["status", "docStatus", "metaStatus", "stage", "edStatus"]);
    assert_eq!(config.allowed_statuses("status").unwrap(), ["draft", "published"]);
    assert_eq!(config.naming.names.get("AE").unwrap(), "Adélaïde Example");
    assert_eq!(config.naming.prefixes["team"], "authority/editors.xml#$1");
    assert_eq!(config.naming.urls["https://example.org/docs/"], "authority/");
    assert_eq!(config.levels[&Rule::TextEmpty], None);
    assert_eq!(config.warnings, Some(Severity::Error));
}

#[test]
fn it_opens_as_notepad_saves_it() {
    let windows = format!("\u{feff}{}", EVERY_KEY.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [windows.as_bytes(), &utf16] {
        assert_eq!(parse(saved).unwrap().naming, parse(EVERY_KEY).unwrap().naming);
    }
    let ansi = parse(b"[names]\nAE = \"Ad\xe9le\"").unwrap_err();
    assert!(ansi.ends_with(":2: this file is not UTF-8. Save it again as UTF-8."), "{ansi}");
}

#[test]
fn a_mistake_gives_its_line_and_the_nearest_spelling() {
    for (toml, said) in [
        ("\nrequired = []", ":2: there is no key \"required\". Did you mean \"require\"?"),
        (
            "[rules]\n\ntext_empty = 'off'",
            ":3: there is no rule \"text_empty\". Did you mean \"text-empty\"?",
        ),
        ("[rules]\norder = 'warn'", ":2: order cannot be \"warn\". Did you mean \"warning\"?"),
        ("profile = 'strikt'", "Did you mean \"strict\"?"),
        ("require = 'who'", ":1: \"require\" must be a list"),
        ("describe-stages = 'yes'", "must be true or false"),
        ("who-pattern = '('", "must be a regular expression (unclosed group)"),
        ("people = [\n'a.xml',\n'gone.xml']", ":3: there is no file \"gone.xml\""),
        ("exclude = ['[a']", ":1: exclude has a wrong pattern"),
        ("people = [\"lists\\people.xml\"]", "Write paths with /"),
        ("order = “consistent”", "Use straight quotation marks"),
        ("order =\u{a0}'consistent'", "has a no-break space"),
        ("[names]\nJosé = 'J'", "Put what stands before the = in quotation marks"),
        ("roster = 'some'", ":1: roster cannot be \"some\""),
        (
            "[ignore]\nwho-unresolvd = []",
            ":2: there is no rule \"who-unresolvd\". Did you mean \"who-unresolved\"?",
        ),
        ("[ignore]\nwho-unresolved = '#bot'", ":2: \"who-unresolved\" must be a list"),
        ("\nroster = ['partial']", ":2: "),
        ("[names]\nAB = ''", ":2: \"AB\" must be given a name"),
        ("[names]\norder = 'newest-first'", ":2: \"order\" must be above the first table"),
    ] {
        let error = parse(toml).unwrap_err();
        assert!(error.contains(said), "{error}");
    }
}

#[test]
fn every_profile_parses() {
    for profile in Profile::ALL {
        assert!(Config::of_profile(Some(profile)).is_ok(), "{}", profile.name);
    }
}
