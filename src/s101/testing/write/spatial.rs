//! The fields of spatial records.

use super::Encoder;
use super::encoder::DEPTH_SYSTEM;
use super::records::{Record, write_associations, write_list};
use crate::s101::encoding::{Instruction, LOXODROMIC};
use crate::s101::{Curve, Position, RecordId, Ring, Spatial, SpatialKind, SpatialRef};

pub trait Shape: Clone + Default + PartialEq {
    const KIND: SpatialKind;

    fn can_become(&self, _new: &Self) -> bool {
        true
    }

    fn halfway(&self, _new: &Self) -> Option<Self> {
        None
    }

    fn write_change(&self, new: &Self, encoder: &mut Encoder, instruction: Instruction);
}

impl<S: Shape> Record for Spatial<S> {
    const SLOT: usize = 1 + S::KIND as usize;

    fn version(&self) -> u16 {
        self.version
    }

    fn identify(&self, encoder: &mut Encoder, id: RecordId, version: u16, instruction: Instruction) {
        encoder.body.field(S::KIND.tag()).u8(S::KIND.number()).u32(id).u16(version).u8(instruction as u8);
    }

    fn same(&self, new: &Self) -> bool {
        self.shape == new.shape && self.information == new.information
    }

    fn can_become(&self, new: &Self) -> bool {
        self.shape.can_become(&new.shape)
    }

    fn halfway(&self, new: &Self) -> Option<Self> {
        self.shape.halfway(&new.shape).map(|shape| Self { shape, ..new.clone() })
    }

    fn write_change(&self, new: &Self, encoder: &mut Encoder, instruction: Instruction) {
        write_associations(encoder, "INAS", &self.information, &new.information);
        if instruction == Instruction::Insert || self.shape != new.shape {
            self.shape.write_change(&new.shape, encoder, instruction);
        }
    }
}

impl Shape for Position {
    const KIND: SpatialKind = SpatialKind::Point;

    fn write_change(&self, new: &Self, encoder: &mut Encoder, _: Instruction) {
        write_positions(encoder, ["C2IT", "C3IT"], &[*new]);
    }
}

impl Shape for Vec<Position> {
    const KIND: SpatialKind = SpatialKind::MultiPoint;

    fn can_become(&self, new: &Self) -> bool {
        within_reach(self, new)
    }

    fn halfway(&self, new: &Self) -> Option<Self> {
        halfway(self, new)
    }

    fn write_change(&self, new: &Self, encoder: &mut Encoder, instruction: Instruction) {
        let positions = write_control(encoder, "COCC", self, new, instruction);
        write_positions(encoder, ["C2IL", "C3IL"], positions);
    }
}

impl Shape for Curve {
    const KIND: SpatialKind = SpatialKind::Curve;

    fn can_become(&self, new: &Self) -> bool {
        let plain = |curve: &Self| {
            curve.joints.is_empty() && curve.start.and(curve.end).is_some() && !curve.vertices.is_empty()
        };
        plain(self) && plain(new) && within_reach(&self.vertices, &new.vertices)
    }

    fn halfway(&self, new: &Self) -> Option<Self> {
        halfway(&self.vertices, &new.vertices).map(|vertices| Self { vertices: vertices.into(), ..new.clone() })
    }

    fn write_change(&self, new: &Self, encoder: &mut Encoder, instruction: Instruction) {
        if (self.start, self.end) != (new.start, new.end) {
            let ends = if new.start == new.end { [(new.start, 3), (None, 0)] } else { [(new.start, 1), (new.end, 2)] };
            encoder.body.field("PTAS");
            for (id, indicator) in ends.into_iter().filter_map(|(id, indicator)| Some((id?, indicator))) {
                encoder.body.u8(SpatialKind::Point.number()).u32(id).u8(indicator);
            }
        }
        if self.vertices == new.vertices {
            return;
        }
        if instruction == Instruction::Modify {
            encoder.body.field("SECC").u8(instruction as u8).u16(1).u16(1);
        }
        let mut start = 0;
        for end in new.joints.iter().copied().chain([new.vertices.len()]) {
            encoder.body.field("SEGH").u8(LOXODROMIC);
            let segment = new.vertices.get(start..end).unwrap_or_default();
            let vertices = write_control(encoder, "COCC", &self.vertices, segment, instruction);
            let positions: Vec<_> = vertices.iter().map(|&point| Position { point, depth_cm: None }).collect();
            write_positions(encoder, ["C2IL", "C3IL"], &positions);
            start = end;
        }
    }
}

impl Shape for Vec<SpatialRef> {
    const KIND: SpatialKind = SpatialKind::CompositeCurve;

    fn can_become(&self, new: &Self) -> bool {
        within_reach(self, new)
    }

    fn halfway(&self, new: &Self) -> Option<Self> {
        halfway(self, new)
    }

    fn write_change(&self, new: &Self, encoder: &mut Encoder, instruction: Instruction) {
        let components = write_control(encoder, "CCOC", self, new, instruction);
        if !components.is_empty() {
            encoder.body.field("CUCO");
        }
        components.iter().for_each(|&component| write_reference(encoder, component));
    }
}

impl Shape for Vec<Ring> {
    const KIND: SpatialKind = SpatialKind::Surface;

    fn write_change(&self, new: &Self, encoder: &mut Encoder, _: Instruction) {
        write_list(encoder, "RIAS", self, new, |encoder, ring| {
            write_reference(encoder, ring.curve);
            encoder.body.u8(if ring.interior { 2 } else { 1 });
        });
    }
}

pub fn orientation(reversed: bool) -> u8 {
    if reversed { 2 } else { 1 }
}

fn write_reference(encoder: &mut Encoder, part: SpatialRef) {
    encoder.body.u8(part.kind.number()).u32(part.id).u8(orientation(part.reversed));
}

/// `tags` are those for two and for three dimensions.
fn write_positions(encoder: &mut Encoder, tags: [&str; 2], positions: &[Position]) {
    for run in positions.chunk_by(|a, b| a.depth_cm.is_some() == b.depth_cm.is_some()) {
        match run[0].depth_cm {
            None => encoder.body.field(tags[0]),
            Some(_) => encoder.body.field(tags[1]).u8(DEPTH_SYSTEM),
        };
        for Position { point, depth_cm } in run {
            encoder.body.i32(point.y).i32(point.x);
            if let Some(depth) = depth_cm {
                encoder.body.i32(depth / encoder.depth_unit);
            }
        }
    }
}

/// Where two lists begin to differ, and what each has between there and their common end.
fn differing<'a, T: PartialEq>(old: &'a [T], new: &'a [T]) -> (usize, &'a [T], &'a [T]) {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let (old, new) = (&old[start..], &new[start..]);
    let tail = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    (start, &old[..old.len() - tail], &new[..new.len() - tail])
}

/// A control field has two bytes for an index.
fn within_reach<T>(old: &[T], new: &[T]) -> bool {
    old.len().max(new.len()) < usize::from(u16::MAX)
}

/// One control field cannot both replace items and change their number, so the replacing comes first.
fn halfway<T: Clone + PartialEq>(old: &[T], new: &[T]) -> Option<Vec<T>> {
    let (start, from, to) = differing(old, new);
    let replaced = from.len().min(to.len());
    (replaced > 0 && from.len() != to.len()).then(|| [&new[..start + replaced], &old[start + replaced..]].concat())
}

/// Writes the control field that a modifying record needs, and returns the items that follow it.
fn write_control<'a, T: PartialEq>(
    encoder: &mut Encoder,
    tag: &str,
    old: &'a [T],
    new: &'a [T],
    record: Instruction,
) -> &'a [T] {
    if record == Instruction::Insert {
        return new;
    }
    let (start, from, to) = differing(old, new);
    let instruction = match (from, to) {
        ([], _) => Instruction::Insert,
        (_, []) => Instruction::Delete,
        _ => Instruction::Modify,
    };
    encoder.body.field(tag).u8(instruction as u8).u16(start as u16 + 1).u16(from.len().max(to.len()) as u16);
    to
}
