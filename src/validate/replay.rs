//! Applies updates to a base cell, checking each instruction (Part 3, clause 8).

use rustc_hash::{FxHashMap, FxHashSet};

use super::Faults;
use super::check::*;
use super::file::{CellFile, Control, DELETE, DELETE_CHARACTER, Header, INSERT, MODIFY, Record};
use crate::identity::Foid;
use crate::s57::Name;

/// A base cell with some of its updates applied.
pub struct State {
    pub header: Header,
    /// The number of the last update that it holds.
    pub update: u32,
    pub cancelled: bool,
    /// A deleted record stays, marked by its instruction, because its name may not be used again.
    records: Vec<Record>,
    places: FxHashMap<Name, usize>,
    /// Those of the base cell's DSID and FOIDs.
    agencies: FxHashSet<u16>,
}

impl State {
    pub fn new(base: CellFile, faults: &mut Faults) -> Self {
        let features = base.records.iter().filter(|record| record.is_feature());
        let mut state = Self {
            update: base.header.number("DSID", "UPDN").unwrap_or(0),
            cancelled: false,
            agencies: features
                .map(|record| record.foid.agency)
                .chain(base.header.get("DSID", "AGEN").parse())
                .collect(),
            header: base.header,
            places: FxHashMap::with_capacity_and_hasher(base.records.len(), Default::default()),
            records: base.records,
        };
        for (place, record) in state.records.iter_mut().enumerate() {
            record.instruction = INSERT;
            if *state.places.entry(record.name).or_insert(place) != place {
                faults.add(C3, record, format!("an earlier record is {} too", record.name));
            }
        }
        state
    }

    pub fn records(&self) -> impl Iterator<Item = &Record> + Clone {
        self.records.iter().filter(|record| record.instruction != DELETE)
    }

    pub fn get(&self, name: Name) -> Option<&Record> {
        self.records.get(*self.places.get(&name)?).filter(|record| record.instruction != DELETE)
    }

    /// Applies an update if it is the next one. A re-issue already holds the earlier ones.
    pub fn apply(&mut self, update: CellFile, faults: &mut Faults) {
        if !self.admits(&update, faults) {
            return;
        }
        self.update = self.update.saturating_add(1);
        let mut pointing = Vec::new();
        for record in update.records {
            if !record.pointers.is_empty() || !record.relations.is_empty() {
                pointing.push(record.clone());
            }
            self.apply_record(record, faults);
        }
        let foids: FxHashSet<Foid> = match pointing.iter().any(|record| !record.relations.is_empty()) {
            true => self.records().map(|record| record.foid).collect(),
            false => FxHashSet::default(),
        };
        // A later instruction of the same update may have taken a pointer away again.
        for given in &pointing {
            let Some(record) = self.get(given.name) else { continue };
            let mut names = record.pointers.iter().map(|pointer| pointer.name).filter(|_| !given.pointers.is_empty());
            let mut targets = given.relations.iter().map(|relation| relation.target);
            let vector = names.find(|&name| self.get(name).is_none()).map(|name| name.to_string());
            if let Some(missing) = vector.or(targets.find(|foid| !foids.contains(foid)).map(|foid| foid.to_string())) {
                faults.add(C34, record, format!("it points to {missing}"));
            }
        }
    }

    fn admits(&mut self, update: &CellFile, faults: &mut Faults) -> bool {
        let mut fault = |check, message| _ = faults.in_file(check, update.index, message);
        let header = &update.header;
        for (tag, label, check) in [("DSID", "AGEN", C1008), ("DSSI", "AALL", C1006), ("DSSI", "NALL", C1006)] {
            let (own, base) = (header.get(tag, label), self.header.get(tag, label));
            if header.has(tag) && own != base {
                fault(check, format!("{tag} {label} is {own}, and {base} in the base cell"));
            }
        }
        let (number, next) = (header.number("DSID", "UPDN").unwrap_or(0), self.update.saturating_add(1));
        let [edition, base] = [header, &self.header].map(|header| header.number("DSID", "EDTN").unwrap_or(0));
        let announces_edition = update.records.is_empty() && Some(edition) == base.checked_add(1);
        if self.cancelled {
            fault(C1021A, "it follows a cancellation, and was not applied".into());
        } else if header.is_cancellation() {
            self.cancelled = true;
        } else if edition != base && !announces_edition {
            fault(C1021A, format!("it updates edition {edition}, not {base}, and was not applied"));
        } else if number > next {
            fault(C1021A, format!("update {next} is missing, so update {number} was not applied"));
        } else {
            return number == next;
        }
        false
    }

    fn apply_record(&mut self, record: Record, faults: &mut Faults) {
        let has_foid = record.foid != Foid::default();
        if has_foid && !self.agencies.contains(&record.foid.agency) {
            faults.add(C1008, &record, format!("the base cell has no AGEN {}", record.foid.agency));
        }
        let target = self.places.get(&record.name).and_then(|&place| self.records.get_mut(place));
        if record.instruction == INSERT {
            if record.version != 1 {
                faults.add(C35, &record, format!("it is inserted with RVER {}", record.version));
            }
            if let Some(target) = target {
                faults.add(C3, &record, format!("{} has been used before in this edition", record.name));
                *target = record;
            } else {
                self.places.insert(record.name, self.records.len());
                self.records.push(record);
            }
            return;
        }
        let Some(target) = target.filter(|target| target.instruction != DELETE) else {
            faults.add(C32, &record, format!("the cell has no {}", record.name));
            if !record.attributes.is_empty() {
                faults.add(C33, &record, format!("the cell has no {}", record.name));
            }
            return;
        };
        target.file = record.file;
        if Some(record.version) != target.version.checked_add(1) {
            faults.add(C35, target, format!("RVER goes from {} to {}", target.version, record.version));
        }
        target.version = record.version;
        if record.instruction == DELETE {
            target.instruction = DELETE;
        } else if record.instruction == MODIFY {
            if has_foid && record.foid != target.foid {
                faults.add(C1010, target, format!("the update has the FOID {}", record.foid));
            }
            for (check, message) in modify(target, &record) {
                faults.add(check, target, message);
            }
        }
    }
}

fn modify(target: &mut Record, update: &Record) -> Vec<(Check, String)> {
    let mut problems = Vec::new();
    for (attribute, value) in update.attributes.iter() {
        if value != DELETE_CHARACTER {
            target.attributes.set(attribute, value);
        } else if target.attributes.remove(attribute).is_none() {
            problems.push((C33, format!("it has no {attribute} to delete")));
        }
    }
    let pointers = if target.is_feature() { "FSPC" } else { "VRPC" };
    problems.extend(splice(&mut target.relations, &update.relations, update.relation_control, "FFPC").err());
    let before = (target.is_feature() && update.pointer_control.is_some()).then(|| target.pointers.clone());
    match splice(&mut target.pointers, &update.pointers, update.pointer_control, pointers) {
        Err(problem) => problems.push(problem),
        Ok(()) if before.as_ref() == Some(&target.pointers) => {
            problems.push((E94, "its pointers stay as they were".into()))
        }
        Ok(()) => {}
    }
    if target.points.is_empty() && update.coordinate_control.is_none() {
        // A straight edge takes its first vertices without a control field (8.4.3.3).
        (target.points, target.arc) = (update.points.clone(), update.arc);
    } else if let Err(problem) = splice(&mut target.points, &update.points, update.coordinate_control, "SGCC") {
        problems.push(problem);
    } else if !target.depths.is_empty() {
        problems.extend(splice(&mut target.depths, &update.depths, update.coordinate_control, "SGCC").err());
    }
    problems
}

/// Carries out one control field.
fn splice<T: Copy>(list: &mut Vec<T>, given: &[T], control: Option<Control>, tag: &str) -> Result<(), (Check, String)> {
    let Some(Control { instruction, index, count }) = control else {
        return if given.is_empty() { Ok(()) } else { Err((C540A, format!("the modification has no {tag} field"))) };
    };
    let count = usize::from(count);
    let (removed, added) = match instruction {
        INSERT => (0, count),
        DELETE => (count, 0),
        MODIFY => (count, count),
        other => return Err((C26A, format!("the instruction in {tag} is {other}"))),
    };
    if added != given.len() {
        return Err((C29, format!("{tag} announces {added} items, and {} follow", given.len())));
    }
    match usize::from(index).checked_sub(1).filter(|start| start + removed <= list.len()) {
        Some(start) => _ = list.splice(start..start + removed, given.iter().copied()),
        None => return Err((C30, format!("{tag} addresses {count} items from number {index} of {}", list.len()))),
    }
    Ok(())
}
