//! SARIF 2.1.0, as GitHub code scanning takes it.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::Report;
use super::report::portable_path;
use crate::history::{File, Finding, Rule, Severity};
use crate::rules::explain;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub fn log(report: &Report<'_>) -> Value {
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "teilog",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": Rule::ALL.iter().copied().map(rule).collect::<Value>(),
            } },
            "columnKind": "unicodeCodePoints",
            "results": report.findings().map(result).collect::<Value>(),
        }],
    })
}

fn rule(rule: Rule) -> Value {
    let explanation = explain(rule);
    json!({
        "id": rule.name(),
        "shortDescription": { "text": explanation.finds },
        "fullDescription": { "text": explanation.detail },
        "help": { "text": format!("Wrong:\n{}\n\nRight:\n{}", explanation.wrong, explanation.right) },
        "defaultConfiguration": { "level": explanation.default.map_or("none", Severity::name) },
    })
}

fn result((file, finding): (&File, &Finding)) -> Value {
    // In a message, square brackets would make a link.
    let message = format!("{} {}", finding.message, finding.help)
        .replace('\\', r"\\")
        .replace('[', r"\[")
        .replace(']', r"\]");
    json!({
        "ruleId": finding.rule.name(),
        "ruleIndex": finding.rule as usize,
        "level": finding.severity.name(),
        "message": { "text": message },
        "locations": [{ "physicalLocation": {
            "artifactLocation": { "uri": uri(&portable_path(file)) },
            "region": { "startLine": finding.place.line, "startColumn": finding.place.column },
        } }],
    })
}

fn uri(path: &str) -> String {
    match path.split_once(":/").filter(|(drive, _)| drive.len() == 1) {
        Some((drive, rest)) => format!("file:///{drive}:/{}", utf8_percent_encode(rest, ESCAPED)),
        None => format!(
            "{}{}",
            if path.starts_with('/') { "file://" } else { "" },
            utf8_percent_encode(path, ESCAPED)
        ),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn paths_of_every_system_become_uris() {
        assert_eq!(super::uri("lettere/è 1#.xml"), "lettere/%C3%A8%201%23.xml");
        assert_eq!(super::uri("/home/ada/a.xml"), "file:///home/ada/a.xml");
        assert_eq!(super::uri("C:/My edition/a.xml"), "file:///C:/My%20edition/a.xml");
    }
}
