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

/// The files of `module` that a file's code names, by `super::` or by `crate::`. A name that a `mod.rs` passes on
/// counts as that `mod.rs`, which uses every file below it.
fn files_used(file: &[String], code: &str, files: &BTreeSet<&Vec<String>>) -> BTreeSet<Vec<String>> {
    let path = Regex::new(r"\b((?:super|crate|self)(?:::\w+)*)::(?:(\w+)|\{([^;]*)\};)").unwrap();
    let own: Vec<_> = file.iter().filter(|part| *part != "mod").cloned().collect();
    let declared = Regex::new(r"(?m)^(?:pub )?mod (\w+);").unwrap();
    let mut paths: Vec<_> = declared.captures_iter(code).map(|found| format!("self::{}", &found[1])).collect();
    for found in path.captures_iter(code) {
        let items = found.get(2).or(found.get(3)).unwrap().as_str().split(',').map(str::trim);
        paths.extend(items.filter(|item| !item.is_empty()).map(|item| format!("{}::{item}", &found[1])));
    }
    let resolve = |path: &String| {
        let mut at = own.clone();
        for name in path.split("::") {
            match name {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                name => at.push(name.into()),
            }
        }
        let choices = (1..=at.len()).rev().flat_map(|end| [at[..end].to_vec(), [&at[..end], &["mod".into()]].concat()]);
        choices.into_iter().find(|choice| files.contains(choice))
    };
    paths.iter().filter_map(resolve).filter(|used| used != file).collect()
}

#[test]
fn the_files_of_batch_and_publish_form_no_circle() {
    let sources = sources();
    let files: BTreeSet<_> = sources.keys().filter(|file| ["batch", "publish"].contains(&file[0].as_str())).collect();
    let mut uses: BTreeMap<_, _> =
        files.iter().map(|&file| (file.clone(), files_used(file, &sources[file], &files))).collect();
    assert!(uses.values().map(BTreeSet::len).sum::<usize>() > 2 * files.len());
    // Whatever is left once the files that use no other are taken away, again and again, leads to a circle.
    while let Some(leaf) = uses.iter().find(|(_, used)| used.is_empty()).map(|(file, _)| file.clone()) {
        uses.remove(&leaf);
        uses.values_mut().for_each(|used| _ = used.remove(&leaf));
    }
    assert_eq!(uses, BTreeMap::new());
}
