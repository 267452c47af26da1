//! The shape of the source that `docs/architecture.md` promises.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

/// The source of each module but the tests, by its path: `load::walk`.
fn modules() -> BTreeMap<String, String> {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut modules = BTreeMap::new();
    for file in ignore::Walk::new(&src).map(|entry| entry.unwrap().into_path()) {
        let relative = file.strip_prefix(&src).unwrap().to_string_lossy().replace('\\', "/");
        if let Some(name) = relative.strip_suffix(".rs").filter(|name| !name.contains("test")) {
            let source = fs::read_to_string(&file).unwrap();
            let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
            modules.insert(name.trim_end_matches("/mod").replace('/', "::"), product.to_owned());
        }
    }
    modules
}

fn top(module: &str) -> &str {
    module.split("::").next().unwrap()
}

/// The top modules whose source holds `mark`.
fn users_of(mark: &str) -> Vec<String> {
    let users = modules().into_iter().filter(|(_, source)| source.contains(mark));
    users.map(|(module, _)| top(&module).to_owned()).collect::<BTreeSet<_>>().into_iter().collect()
}

#[test]
fn a_module_uses_only_those_listed_before_it() {
    let lines = include_str!("../../src/lib.rs").lines();
    let order: Vec<_> =
        lines.filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    assert!(order.len() > 10);
    for (position, module) in order.iter().enumerate() {
        for user in users_of(&format!("crate::{module}")) {
            assert!(!order[..position].contains(&&*user), "{user} uses {module}");
        }
    }
    assert_eq!(users_of("crate::{"), [""; 0], "such an import would hide from this test");
}

#[test]
fn git_uses_only_text_and_dates() {
    let used = Regex::new(r"crate::(\w+)").unwrap();
    for (module, source) in modules().iter().filter(|(module, _)| top(module) == "git") {
        for found in used.captures_iter(source) {
            assert!(matches!(&found[1], "text" | "dates"), "{module} uses {}", &found[1]);
        }
    }
}

#[test]
fn only_corpus_uses_load() {
    assert_eq!(users_of("crate::load"), ["corpus", "load"]);
}

#[test]
fn dates_knows_no_xml_and_xml_no_tei() {
    assert!(!users_of("crate::xml").contains(&"dates".to_owned()));
    for word in ["tei-c.org", "revisionDesc", "teiHeader"] {
        assert!(!users_of(word).contains(&"xml".to_owned()), "{word}");
    }
}

#[test]
fn the_parser_and_git_each_have_one_home() {
    assert_eq!(users_of("roxmltree::"), ["xml"]);
    assert_eq!(users_of("Command::new(\"git\")"), ["git"]);
}

/// Each name that `module` imports, with the module that it is taken from.
fn imports(module: &str, source: &str) -> Vec<(String, String)> {
    let statement = Regex::new(r"(?m)^(?:pub )?use ([\w:]+)::\{?([\w\s,]+)\}?;").unwrap();
    let mut imports = Vec::new();
    for found in statement.captures_iter(source) {
        let mut from: Vec<&str> = module.split("::").collect();
        for step in found[1].split("::") {
            match step {
                "crate" => from.clear(),
                "super" => _ = from.pop(),
                "self" => {}
                name => from.push(name),
            }
        }
        let names = found[2].split(',').map(str::trim).filter(|name| !name.is_empty());
        imports.extend(names.map(|name| (name.to_owned(), from.join("::"))));
    }
    imports
}

#[test]
fn files_do_not_import_each_other_in_a_circle() {
    let modules = modules();
    let imports: BTreeMap<_, _> =
        modules.iter().map(|(module, source)| (module, imports(module, source))).collect();
    let home_of = |name: &String, from: &String| {
        let passed_on = |from: &String| {
            imports.get(from)?.iter().find(|(own, _)| own == name).map(|(_, from)| from.clone())
        };
        let last = std::iter::successors(Some(from.clone()), passed_on).take(9).last().unwrap();
        Some(format!("{last}::{name}")).filter(|it| modules.contains_key(it)).unwrap_or(last)
    };
    let (not_code, mut uses) = (Regex::new(r"//.*|\buse [^;]+;").unwrap(), BTreeSet::new());
    for (module, source) in &modules {
        // A name that is only passed on is not used.
        let code = not_code.replace_all(source, "");
        let words: BTreeSet<_> = code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        let used = imports[module].iter().filter(|(name, _)| words.contains(&**name));
        uses.extend(used.map(|(name, from)| (module.clone(), home_of(name, from))));
        let children = words.iter().filter(|word| code.contains(&format!("{word}::")));
        uses.extend(children.map(|child| (module.clone(), format!("{module}::{child}"))));
    }
    assert!(uses.contains(&("dates::span".into(), "dates::day".into())));
    // What is left when no file at either end of a chain can be taken away lies on a circle.
    uses.retain(|(user, used)| user != used);
    loop {
        let (users, used): (BTreeSet<_>, BTreeSet<_>) = uses.iter().cloned().unzip();
        let before = uses.len();
        uses.retain(|(from, to)| used.contains(from) && users.contains(to));
        if uses.len() == before {
            break;
        }
    }
    assert_eq!(uses, BTreeSet::new());
}

#[test]
fn the_names_of_tei_are_spelt_only_in_its_vocabulary() {
    let is_exempt =
        |module: &str| matches!(top(module), "git" | "diff") || module.ends_with("::fingerprint");
    let modules = modules();
    for name in ["revisionDesc", "listChange", "teiHeader", "respStmt", "persName", "notBefore"] {
        let literal = format!("\"{name}\"");
        let users = modules.iter().filter(|(_, source)| source.contains(&literal));
        let users = users.filter(|(module, _)| !is_exempt(module)).map(|(module, _)| top(module));
        assert_eq!(users.collect::<Vec<_>>(), ["tei"], "{name}");
    }
}
