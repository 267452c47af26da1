//! SARIF 2.1.0, as GitHub code scanning takes it.

use foldhash::HashMap;
use serde_json::{Value, json};

use super::Report;
use super::report::portable_path;
use crate::history::{File, Finding, Rule, Severity};
use crate::rules::explain;
use crate::xml::address;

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
            "results": results(report),
        }],
    })
}

fn rule(rule: Rule) -> Value {
    let explanation = explain(rule);
    let examples = format!("Wrong:\n{}\n\nRight:\n{}", explanation.wrong, explanation.right);
    json!({
        "id": rule.name(),
        "shortDescription": { "text": plain(&explanation.plain_finds()) },
        "fullDescription": { "text": plain(explanation.detail) },
        "help": { "text": plain(&examples) },
        "defaultConfiguration": {
            "enabled": explanation.default.is_some(),
            "level": explanation.default.unwrap_or(Severity::Note).name(),
        },
    })
}

fn results(report: &Report<'_>) -> Value {
    let mut seen = HashMap::<u64, usize>::default();
    let each = report.with_ends().map(|(file, finding, end)| {
        let hash = fingerprint(file, finding);
        let nth = seen.entry(hash).and_modify(|earlier| *earlier += 1).or_insert(1);
        json!({
            "ruleId": finding.rule.name(),
            "ruleIndex": finding.rule as usize,
            "level": finding.severity.name(),
            "message": { "text": plain(&format!("{} {}", finding.message, finding.help)) },
            "locations": [{ "physicalLocation": {
                "artifactLocation": { "uri": address::to_uri(&portable_path(file)) },
                "region": {
                    "startLine": finding.place.line,
                    "startColumn": finding.place.column,
                    "endLine": end.line,
                    "endColumn": end.column,
                },
            } }],
            "partialFingerprints": { "teilog/v1": format!("{hash:016x}:{nth}") },
        })
    });
    each.collect()
}

/// In a message, square brackets would make a link and braces a placeholder.
fn plain(text: &str) -> String {
    text.replace('\\', r"\\")
        .replace('[', r"\[")
        .replace(']', r"\]")
        .replace('{', "{{")
        .replace('}', "}}")
}

/// What a finding is about, whatever its line. It is FNV-1a, which no later release can alter.
fn fingerprint(file: &File, finding: &Finding) -> u64 {
    let entry =
        finding.entry.and_then(|entry| file.entries.get(entry)).map_or("", |entry| &entry.text);
    let parts = [
        &portable_path(file),
        finding.rule.name(),
        finding.value.as_deref().unwrap_or_default(),
        entry,
    ];
    let bytes = parts.iter().flat_map(|part| part.bytes().chain([0]));
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
