//! Holds the layers of `docs/architecture.md`: a module uses only those on lines below its own.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex_lite::Regex;

use crate::common::files;

/// The lines of the diagram on the architecture page, from the top.
fn layers() -> Vec<Vec<String>> {
    let page = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/architecture.md")).unwrap();
    let diagram = page.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    diagram.lines().map(|line| line.split_whitespace().map(str::to_owned).collect()).collect()
}

/// For each file of the product, by its path under `src`, its code without tests and comments.
fn sources() -> BTreeMap<Vec<String>, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let read = |file: &Path| {
        let stem = file.strip_prefix(&root).unwrap().with_extension("");
        let path: Vec<_> = stem.iter().map(|part| part.to_str().unwrap().to_owned()).collect();
        let text = fs::read_to_string(file).unwrap().replace('\r', "");
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        (path, code.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))
    };
    let is_test = |path: &[String]| path.iter().any(|part| part == "tests" || part == "testing");
    let sources = files(&root, "rs").into_iter().map(|file| read(&file));
    sources.filter(|(path, _)| !is_test(path) && path != &["lib"] && path != &["main"]).collect()
}

#[test]
fn a_module_uses_only_the_layers_below_it() {
    let layers = layers();
    let line = |module: &str| layers.iter().position(|layer| layer.iter().any(|name| name == module));
    let path = Regex::new(r"crate::(?:(\w+)|\{([^;]*)\};)").unwrap();
    let mut faults = BTreeSet::new();
    for (file, code) in sources() {
        let own = line(&file[0]).unwrap_or_else(|| panic!("the diagram lacks {}", file[0]));
        for found in path.captures_iter(&code) {
            let names =
                found.get(1).or(found.get(2)).unwrap().as_str().split(|c: char| !c.is_alphanumeric() && c != '_');
            let upward = names.filter(|&name| name != file[0] && line(name).is_some_and(|other| other <= own));
            faults.extend(upward.map(|name| format!("{} uses {name}", file.join("/"))));
        }
        let touches_files = code.contains("std::fs") || code.contains("fs::File");
        if touches_files && !["batch", "cli"].contains(&file[0].as_str()) {
            faults.insert(format!("{} touches files", file.join("/")));
        }
    }
    assert_eq!(faults, BTreeSet::new());
}
