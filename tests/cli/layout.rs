//! The shape of the source that `docs/architecture.md` promises.

use std::fs;
use std::path::Path;

/// Each file of the source below `src`, with the top module that it belongs to.
fn sources() -> Vec<(String, String)> {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = ignore::Walk::new(&src).map(|entry| entry.unwrap().into_path());
    let source = |path: &Path| {
        let top = Path::new(path.strip_prefix(&src).unwrap().iter().next().unwrap());
        (top.file_stem().unwrap().to_str().unwrap().to_owned(), fs::read_to_string(path).unwrap())
    };
    let is_product = |path: &Path| {
        let relative = path.strip_prefix(&src).unwrap();
        path.extension() == Some("rs".as_ref()) && !relative.to_string_lossy().contains("test")
    };
    files.filter(|path| is_product(path)).map(|path| source(&path)).collect()
}

#[test]
fn a_module_uses_only_those_listed_before_it() {
    let lines = include_str!("../../src/lib.rs").lines();
    let order: Vec<_> =
        lines.filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    let mut checked = 0;
    for (module, source) in sources() {
        let later = order.iter().skip_while(|&&each| each != module).skip(1);
        for later in later.filter(|&&later| later != "testing") {
            let named = source.split(';').find(|statement| {
                statement.contains(&format!("crate::{later}"))
                    || statement
                        .split_once("crate::{")
                        .is_some_and(|(_, list)| list.contains(later))
            });
            assert_eq!(named, None, "{module} uses {later}");
            checked += 1;
        }
    }
    assert!(checked > 100);
}

#[test]
fn the_parser_and_git_each_have_one_home() {
    for (mark, home) in [("roxmltree::", "xml"), ("Command::new(\"git\")", "git")] {
        let mut users: Vec<_> = sources().into_iter().filter(|(_, s)| s.contains(mark)).collect();
        users.retain(|(module, _)| module != home);
        assert_eq!(users, [], "{mark}");
    }
}
