//! Applying an update file to a cell.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::lists::splice;
use super::{DELETE_CHARACTER, Edit, Instruction};
use crate::s57::read::read_update;
use crate::s57::{Attributes, Cell, Error, Fault, Feature, Name, Vector};

/// Applies the next update. New records go last, and a cancellation sets the edition to 0.
///
/// After an error the cell is of no further use.
pub fn apply_update(cell: &mut Cell, bytes: &[u8]) -> Result<(), Error> {
    let update = read_update(bytes, cell.encoding)?;
    let (current, next) = (&mut cell.header, update.header);
    if current.edition == 0 {
        return Err(Error::Cancelled);
    }
    if next.edition != 0 && next.edition != current.edition {
        return Err(Error::WrongEdition { found: next.edition, expected: current.edition });
    }
    if Some(next.update) != current.update.checked_add(1) {
        return Err(Error::OutOfSequence { found: next.update, expected: current.update.saturating_add(1) });
    }
    (current.edition, current.update) = (next.edition, next.update);
    current.update_application_date.clone_from(&next.issue_date);
    current.issue_date = next.issue_date;

    // Between two records an edge may have one node or three.
    let mut unsettled = FxHashMap::<Name, Vec<Name>>::default();
    apply_all(&mut cell.vectors, update.vectors, |vector, edit| {
        let mut nodes = vector.ends.map(Vec::from).or_else(|| unsettled.remove(&vector.name)).unwrap_or_default();
        splice(&mut nodes, "VRPC", edit.controls.pointers, edit.nodes)?;
        vector.ends = nodes.as_slice().try_into().ok();
        if vector.ends.is_none() {
            unsettled.insert(vector.name, nodes);
        }
        let Vector { attributes, points, soundings, .. } = edit.record;
        merge(&mut vector.attributes, &attributes);
        match soundings.is_empty() && vector.soundings.is_empty() {
            true => splice(&mut vector.points.edit(), "SGCC", edit.controls.geometry, points.to_vec()),
            false => splice(&mut vector.soundings.edit(), "SGCC", edit.controls.geometry, soundings.to_vec()),
        }
    })?;
    apply_all(&mut cell.features, update.features, |feature, edit| {
        merge(&mut feature.attributes, &edit.record.attributes);
        splice(&mut feature.relations, "FFPC", edit.controls.pointers, edit.record.relations)?;
        splice(&mut feature.spatial, "FSPC", edit.controls.geometry, edit.record.spatial)
    })
}

/// What vector and feature records have in common.
trait Record: Sized {
    type Key: Copy + Eq + Hash;
    fn key(&self) -> Self::Key;
    fn version(&mut self) -> &mut u16;
    fn label(key: Self::Key) -> String;
    fn inserted(edit: Edit<Self>) -> Self;
}

impl Record for Vector {
    type Key = Name;

    fn key(&self) -> Name {
        self.name
    }

    fn version(&mut self) -> &mut u16 {
        &mut self.version
    }

    fn label(name: Name) -> String {
        name.to_string()
    }

    fn inserted(edit: Edit<Self>) -> Self {
        edit.into_vector()
    }
}

impl Record for Feature {
    type Key = u32;

    fn key(&self) -> u32 {
        self.id
    }

    fn version(&mut self) -> &mut u16 {
        &mut self.version
    }

    fn label(id: u32) -> String {
        format!("feature record {id}")
    }

    fn inserted(edit: Edit<Self>) -> Self {
        edit.record
    }
}

fn apply_all<R: Record>(
    records: &mut Vec<R>,
    edits: Vec<Edit<R>>,
    mut modify: impl FnMut(&mut R, Edit<R>) -> Result<(), Fault>,
) -> Result<(), Error> {
    let mut places: FxHashMap<R::Key, usize> = records.iter().map(R::key).zip(0..).collect();
    let mut slots: Vec<Option<R>> = records.drain(..).map(Some).collect();
    for mut edit in edits {
        let (key, found) = (edit.record.key(), *edit.record.version());
        let fail = |fault| Error::Update { record: R::label(key), fault };
        let slot = places.get(&key).and_then(|&place| slots.get_mut(place)).filter(|slot| slot.is_some());
        match (edit.instruction, slot) {
            (Instruction::Insert, Some(_)) => return Err(fail(Fault::Exists)),
            (Instruction::Insert, None) => {
                places.insert(key, slots.len());
                slots.push(Some(R::inserted(edit)));
            }
            (_, None | Some(None)) => return Err(fail(Fault::Missing)),
            (instruction, Some(slot)) => {
                let Some(mut record) = slot.take() else { continue };
                let current = std::mem::replace(record.version(), found);
                if current.checked_add(1) != Some(found) {
                    return Err(fail(Fault::Version { found, current }));
                }
                if instruction == Instruction::Modify {
                    modify(slot.insert(record), edit).map_err(fail)?;
                }
            }
        }
    }
    records.extend(slots.into_iter().flatten());
    Ok(())
}

fn merge(attributes: &mut Attributes, changes: &Attributes) {
    for (attribute, value) in changes.iter() {
        match value {
            DELETE_CHARACTER => drop(attributes.remove(attribute)),
            _ => attributes.set(attribute, value),
        }
    }
}
