//! The coordinates, ends and components of spatial records, and the control fields that change them.

use rustc_hash::FxHashSet;

use super::raw::{DELETE, Field, INSERT, MODIFY, Record};
use crate::s101::{Dataset, Position};
use crate::validate::s158::check::*;
use crate::validate::{Check, Faults};

struct Control {
    tag: &'static str,
    /// The instruction, the index and the count.
    labels: [&'static str; 3],
    /// How many items a field supplies.
    items: fn(&Field) -> usize,
    /// For items after a deletion, a wrong count and a wrong index.
    checks: [Check; 3],
}

const CONTROLS: [Control; 3] = [
    Control {
        tag: "COCC",
        labels: ["COUI", "COIX", "NCOR"],
        items: |field| field.positions,
        checks: [C101_2008, C100_0120, C100_0119],
    },
    Control {
        tag: "SECC",
        labels: ["SEUI", "SEIX", "NSEG"],
        items: |field| usize::from(field.tag == "SEGH"),
        checks: [C100_0138, C100_0138, C100_0137],
    },
    Control {
        tag: "CCOC",
        labels: ["CCUI", "CCIX", "NCCO"],
        items: |field| if field.tag == "CUCO" { field.targets().count() } else { 0 },
        checks: [C101_2014, C101_2015, C101_2016],
    },
];

/// `vertical` has the indexes of the base's vertical systems, if it is known.
pub fn check(record: &Record, vertical: Option<&FxHashSet<i64>>, faults: &mut Faults) {
    let mut fault = |check, message: String| _ = faults.on_record(check, record.name, message);
    if let [true, true] = dimensions(record) {
        fault(C100_0125, "it has fields of both kinds".into());
    }
    let mut systems: Vec<i64> = record.fields().flat_map(|field| field.numbers("VCID")).collect();
    systems.dedup();
    if let [first, second, ..] = systems[..] {
        fault(C100_0126, format!("VCID is {first} and {second}"));
    }
    if let Some(system) = systems.iter().find(|system| vertical.is_some_and(|known| !known.contains(system))) {
        fault(C100_0121, format!("VCID is {system}"));
    }
    for (end, check) in [(1, C100_0139), (2, C100_0140)] {
        let count =
            record.all("PTAS").flat_map(|field| field.numbers("TOPI")).filter(|&it| it == end || it == 3).count();
        if count > 1 {
            fault(check, format!("PTAS gives {count}"));
        }
    }
    match (record.instruction, record.has("CCOC")) {
        (MODIFY, false) if record.first.tag == "CCID" => fault(C101_2012, "RUIN is 3".into()),
        (INSERT | DELETE, true) => fault(C101_2013, format!("RUIN is {}", record.instruction)),
        _ => {}
    }
    if record.instruction == DELETE && record.has("CUCO") {
        fault(C101_2011, "RUIN is 2, and it has a CUCO field".into());
    }
}

/// `before` is the dataset, if it is known and this file has not yet changed the record.
pub fn check_controls(record: &Record, before: Option<&Dataset>, faults: &mut Faults) {
    let mut fault = |check, message: String| _ = faults.on_record(check, record.name, message);
    for Control { tag, labels, items, checks: [after_deletion, wrong_count, wrong_index] } in &CONTROLS {
        // A repeated control field is a result already, and leaves it unclear what follows which.
        let Some(field) = record.field(tag).filter(|_| record.all(tag).count() == 1) else { continue };
        let [instruction, index, count] = labels.map(|label| field.number(label));
        let supplied = record.fields().map(items).sum::<usize>() as i64;
        match instruction {
            DELETE if supplied > 0 => fault(*after_deletion, format!("{tag} deletes {count}, and {supplied} follow")),
            INSERT | MODIFY if supplied != count => {
                fault(*wrong_count, format!("{} is {count}, and {supplied} follow", labels[2]));
            }
            _ => {}
        }
        let removed = if instruction == INSERT { 0 } else { count };
        match before.and_then(|dataset| length(dataset, record, tag)) {
            _ if index < 1 => fault(*wrong_index, format!("{} is {index}", labels[1])),
            Some(length) if index - 1 + removed > length as i64 => {
                fault(*wrong_index, format!("it names {count} at position {index} in a list of {length}"));
            }
            _ => {}
        }
    }
    let has_depth = |position: &Position| usize::from(position.depth_cm.is_some());
    let was = before.filter(|_| record.instruction == MODIFY).and_then(|dataset| match record.first.tag {
        "PRID" => Some(has_depth(&dataset.points.get(&record.name.id)?.shape)),
        "MRID" => Some(has_depth(dataset.multipoints.get(&record.name.id)?.shape.first()?)),
        _ => None,
    });
    if let Some(was) = was.filter(|was| dimensions(record)[1 - was]) {
        fault(C100_0124, format!("the record has {}-D coordinates", 2 + was));
    }
}

/// Whether a record has 2-D coordinates, and whether it has 3-D ones.
fn dimensions(record: &Record) -> [bool; 2] {
    ["C2I", "C3I"].map(|start| record.fields().any(|field| field.tag.starts_with(start)))
}

/// Of the list that a control field changes.
fn length(dataset: &Dataset, record: &Record, control: &str) -> Option<usize> {
    let id = &record.name.id;
    match (record.first.tag, control) {
        ("MRID", "COCC") => Some(dataset.multipoints.get(id)?.shape.len()),
        ("CRID", "COCC") => Some(dataset.curves.get(id)?.shape.vertices.len()),
        ("CRID", "SECC") => Some(dataset.curves.get(id)?.shape.joints.len() + 1),
        ("CCID", "CCOC") => Some(dataset.composite_curves.get(id)?.shape.len()),
        _ => None,
    }
}
