//! Comparing our reading of a cell with GDAL's.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The lines of each object as GDAL reads a base file with the updates beside it, in the order of their record ids.
pub fn objects(base: &Path) -> Vec<Vec<String>> {
    let output =
        Command::new("ogrinfo").args(["-ro", "-al", "-q", "-oo", "PRESERVE_EMPTY_NUMBERS=ON"]).arg(base).output();
    let output = output.expect("ogrinfo, of GDAL, must be installed");
    let complaints = String::from_utf8_lossy(&output.stderr);
    // GDAL lacks Supplement 3's bindings, and makes up an attribute 0 when an update gives an object its first.
    let harmless = ["not in expected schema", "(ATTF:ATTL[0]) of 0"];
    let mut complaints = complaints.lines().filter(|line| line.starts_with("Warning") || line.starts_with("ERROR"));
    assert_eq!(complaints.find(|line| !harmless.iter().any(|text| line.contains(text))), None);
    assert!(output.status.success());
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    let blocks = text.split("\nOGRFeature(").skip(1).filter(|block| !block.starts_with("DSID"));
    let lines = |block: &str| {
        let (class, rest) = block.split_once(')').unwrap();
        let fields = rest.lines().filter_map(|line| line.strip_prefix("  "));
        [class].into_iter().chain(fields).map(String::from).collect()
    };
    blocks.map(lines).collect()
}

/// Checks that GDAL finds the objects, attributes, relations and coordinates that we do in a base file and its updates.
///
/// Left out are national attributes, to which GDAL applies no update, and the dates that Supplement 3 gives equipment.
#[track_caller]
pub fn assert_agrees(files: &[PathBuf]) {
    let bytes: Vec<Vec<u8>> = files.iter().map(|file| fs::read(file).unwrap()).collect();
    let mut ours: Vec<String> = super::read(&bytes).1.iter().map(|object| from_dump(object).text()).collect();
    let mut theirs: Vec<String> = objects(&files[0]).iter().map(|lines| from_gdal(lines).text()).collect();
    ours.sort();
    theirs.sort();
    assert!(ours.len() > 5);
    super::assert_same_objects(&ours, &theirs);
}

#[derive(Default)]
struct Object {
    class: String,
    foid: String,
    attributes: BTreeSet<String>,
    relations: Vec<String>,
    /// Points and soundings, and the segments of lines and rings.
    geometry: BTreeSet<String>,
}

impl Object {
    fn attribute(&mut self, name: &str, value: &str) {
        // GDAL drops the empty items of a list, and has its own marks for an unknown value.
        let items: Vec<String> = value.split(',').filter(|item| !item.is_empty()).map(number).collect();
        let known = !items.is_empty() && !matches!(value, "(null)" | "2147483641");
        let is_national = matches!(name, "NOBJNM" | "NINFOM" | "NTXTDS" | "NPLDST");
        let is_new_binding = matches!(name, "DATSTA" | "DATEND" | "PERSTA" | "PEREND")
            && matches!(&*self.class, "FOGSIG" | "RADSTA" | "RETRFL" | "RTPBCN" | "TOPMAR");
        if known && !is_national && !is_new_binding {
            self.attributes.insert(format!("{name}={}", items.join(",")));
        }
    }

    fn chain(&mut self, text: &str) {
        let points: Vec<String> =
            text.split(',').map(|point| point.split_whitespace().map(number).collect::<Vec<_>>().join(" ")).collect();
        let segments =
            points.windows(2).map(|ends| format!("{}, {}", (&ends[0]).min(&ends[1]), (&ends[0]).max(&ends[1])));
        self.geometry.extend(segments.chain(points.iter().filter(|_| points.len() == 1).cloned()));
    }

    fn text(&self) -> String {
        format!("{} {} {:?} {:?} {:?}", self.class, self.foid, self.attributes, self.relations, self.geometry)
    }
}

fn number(text: &str) -> String {
    text.parse::<f64>().map_or(text.into(), |number| format!("{:.7}", number + 0.0))
}

fn from_dump(text: &str) -> Object {
    let mut words = text.split([' ', '\n']).map(String::from);
    let mut object = Object { class: words.next().unwrap(), foid: words.next().unwrap(), ..Object::default() };
    for line in text.lines().skip(1).filter(|line| !line.starts_with("    ")).map(str::trim_start) {
        let is_acronym = line.starts_with(char::is_uppercase);
        match (line.split_once(" = "), line.split_once(": ")) {
            (Some((name, value)), _) if is_acronym => {
                let codes = value.split_once(" (").map(|(codes, _)| codes);
                let is_list = |codes: &&str| codes.bytes().all(|byte| b"0123456789,/".contains(&byte));
                object.attribute(
                    name,
                    codes.filter(is_list).filter(|_| !matches!(name, "OBJNAM" | "INFORM")).unwrap_or(value),
                );
            }
            _ if is_acronym => {}
            (_, Some((kind, points))) => {
                object.chain(&format!("{points} {}", kind.strip_prefix("sounding ").unwrap_or("")))
            }
            _ => object.relations.push(line.rsplit(' ').next().unwrap().into()),
        }
    }
    object
}

fn from_gdal(lines: &[String]) -> Object {
    let foid = |hex: &str| {
        [0..4, 4..12, 12..16].map(|part| u32::from_str_radix(&hex[part], 16).unwrap().to_string()).join(":")
    };
    let mut object = Object { class: lines[0].clone(), ..Object::default() };
    for line in &lines[1..] {
        let Some((field, value)) = line.split_once(") = ") else {
            for chain in line.split('(').filter_map(|part| Some(part.split_once(')')?.0)) {
                match line.starts_with("MULTIPOINT") {
                    true => chain.split(',').for_each(|sounding| object.chain(sounding)),
                    false => object.chain(chain),
                }
            }
            continue;
        };
        let (name, kind) = field.split_once(" (").unwrap();
        let items =
            value.split_once(':').filter(|_| kind.ends_with("List")).map(|(_, items)| items.trim_end_matches(')'));
        match name {
            "LNAM" => object.foid = foid(value),
            "LNAM_REFS" => {
                object.relations = items.into_iter().flat_map(|items| items.split_terminator(',')).map(foid).collect()
            }
            "RCID" | "PRIM" | "GRUP" | "OBJL" | "RVER" | "AGEN" | "FIDN" | "FIDS" | "FFPT_RIND" => {}
            _ => object.attribute(name, items.unwrap_or(value)),
        }
    }
    object
}
