//! The bodies of the five kinds of spatial record.

use std::ops::Range;

use smallvec::SmallVec;

use super::associations::{CURVES, edit_associations, edit_rings};
use super::context::{Context, reference, spatial_kind};
use super::header::Axis;
use super::splice::{Control, Splice};
use crate::iso8211::{Error, Field};
use crate::position::{Point, UNITS_PER_DEGREE};
use crate::s101::encoding::{Instruction, LOXODROMIC};
use crate::s101::limits::MAX_DEPTH_METRES;
use crate::s101::{Association, Concern, Curve, Position, Records, Ring, Spatial, SpatialKind, SpatialRef};

/// The fields of a record after its first.
pub trait Fields<'a>: Iterator<Item = Result<Field<'a>, Error>> {}
impl<'a, T: Iterator<Item = Result<Field<'a>, Error>>> Fields<'a> for T {}

pub fn edit_point<'a>(
    record: &mut Spatial<Position>,
    first: Field,
    fields: impl Fields<'a>,
    context: &mut Context,
) -> Result<(), Error> {
    let mut placed = false;
    for field in fields {
        let field = field?;
        let (y, x, z) = match field.tag() {
            "C2IT" => field.row(&context.layout.c2it).map(|[y, x]| (y, x, None))?,
            "C3IT" => {
                let [system, y, x, z] = field.row(&context.layout.c3it)?;
                context.systems.use_for_soundings(system)?;
                (y, x, Some(z.int()?))
            }
            _ => {
                other(&mut record.information, field, context)?;
                continue;
            }
        };
        if placed {
            return Err(field.error("a point can have only one position"));
        }
        record.shape = position(&context.preamble.axes, y.int()?, x.int()?, z);
        check(field, record.shape)?;
        placed = true;
    }
    if placed || !context.inserting { Ok(()) } else { Err(first.error("no C2IT or C3IT field follows it")) }
}

pub fn edit_multipoint<'a>(
    record: &mut Spatial<Vec<Position>>,
    fields: impl Fields<'a>,
    context: &mut Context,
) -> Result<(), Error> {
    let layout = context.layout;
    let mut splice = Splice::new(None);
    for field in fields {
        let field = field?;
        let (start, list) = (splice.items.len(), &mut splice.items);
        match field.tag() {
            "C2IL" => {
                field.extend_with_integers(&layout.c2il, list, |[y, x]| position(&context.preamble.axes, y, x, None))?
            }
            "C3IL" => {
                // A file may describe VCID as part of each row.
                let systems = if field.description().head == 0 { usize::MAX } else { 1 };
                for row in field.rows(&layout.c3il.0).take(systems) {
                    context.systems.use_for_soundings(row?[0])?;
                }
                field.extend_with_integers(&layout.c3il.1, list, |[y, x, z]| {
                    position(&context.preamble.axes, y, x, Some(z))
                })?;
            }
            // Some Edition 1 files have a zero in this tag.
            "COCC" | "C0CC" => splice.restart(Control::read(field, &layout.cocc)?, &mut record.shape)?,
            _ => other(&mut record.information, field, context)?,
        }
        splice.items.iter().skip(start).try_for_each(|&position| check(field, position))?;
    }
    splice.apply(&mut record.shape)
}

pub fn edit_composite_curve<'a>(
    record: &mut Spatial<Vec<SpatialRef>>,
    fields: impl Fields<'a>,
    context: &mut Context,
) -> Result<(), Error> {
    let mut splice = Splice::new(None);
    for field in fields {
        let field = field?;
        match field.tag() {
            "CUCO" => {
                for row in field.rows(&context.layout.cuco) {
                    splice.items.push(reference(row?, CURVES)?);
                }
            }
            "CCOC" => splice.restart(Control::read(field, &context.layout.ccoc)?, &mut record.shape)?,
            _ => other(&mut record.information, field, context)?,
        }
    }
    splice.apply(&mut record.shape)
}

pub fn edit_surface<'a>(
    record: &mut Spatial<Vec<Ring>>,
    fields: impl Fields<'a>,
    context: &mut Context,
) -> Result<(), Error> {
    for field in fields {
        match field? {
            field if field.tag() == "RIAS" => edit_rings(&mut record.shape, field, context)?,
            field => other(&mut record.information, field, context)?,
        }
    }
    Ok(())
}

/// A control field and the vertices that follow it, in a segment that is counted from 1.
struct Run<'a> {
    segment: usize,
    control: Option<Control<'a>>,
    vertices: Range<usize>,
}

pub fn edit_curve<'a>(
    record: &mut Spatial<Curve>,
    points: &Records<Spatial<Position>>,
    first: Field,
    fields: impl Fields<'a>,
    context: &mut Context,
) -> Result<(), Error> {
    let layout = context.layout;
    let (mut control, mut segments, mut runs) = (None, 0, SmallVec::<[Run; 1]>::new());
    context.vertices.clear();
    for field in fields {
        let field = field?;
        let (segment, start) = (segments.max(1), context.vertices.len());
        match field.tag() {
            "PTAS" => edit_ends(&mut record.shape, field, context)?,
            "SECC" if control.is_none() => control = Some(Control::read(field, &layout.secc)?),
            "SECC" => return Err(field.error("a record can have only one")),
            "SEGH" => {
                check_interpolation(field, context)?;
                segments += 1;
            }
            "COCC" | "C0CC" => {
                segments = segment;
                runs.push(Run { segment, control: Some(Control::read(field, &layout.cocc)?), vertices: start..start });
            }
            "C2IL" => {
                segments = segment;
                let (axes, list) = (&context.preamble.axes, &mut context.vertices);
                field.extend_with_integers(&layout.c2il, list, |[y, x]| position(axes, y, x, None).point)?;
                list[start..].iter().try_for_each(|&point| check(field, Position { point, depth_cm: None }))?;
                match runs.last_mut().filter(|run| run.segment == segment) {
                    Some(run) => run.vertices.end = list.len(),
                    None => runs.push(Run { segment, control: None, vertices: start..list.len() }),
                }
            }
            _ => other(&mut record.information, field, context)?,
        }
    }
    if let (true, None, 1, [Run { control: None, .. }]) = (context.inserting, &control, segments, &runs[..]) {
        record.shape.vertices = context.vertices.as_slice().into();
        return Ok(());
    }

    // Without SECC, the segments are those of the curve from its first.
    let instruction = if context.inserting { Instruction::Insert } else { Instruction::Modify };
    let control = control.unwrap_or(Control { instruction, index: 1, count: segments, field: first });
    let mut old = record.shape.take_segments();
    let range = control.range(old.len(), segments)?;
    let mut replaced = old.drain(range.clone()).collect::<Vec<_>>().into_iter();
    let mut new = Vec::with_capacity(segments);
    let mut runs = runs.into_iter().peekable();
    for segment in 1..=segments {
        let mut vertices = replaced.next().unwrap_or_default();
        while let Some(run) = runs.next_if(|run| run.segment == segment) {
            let mut splice = Splice { control: run.control, items: context.vertices[run.vertices].to_vec() };
            if !vertices.is_empty() {
                let start = record.shape.start.and_then(|id| points.get(&id)).map(|point| point.shape.point);
                keep_start(&mut splice, &vertices, start, context);
            }
            splice.apply(&mut vertices)?;
        }
        new.push(vertices);
    }
    old.splice(range.start..range.start, new);
    record.shape.set_segments(old);
    Ok(())
}

/// An IHO test update counts as S-57 does, without the end points. Taken at its word, it would put vertices before
/// the curve's start point.
fn keep_start(splice: &mut Splice<Point>, vertices: &[Point], start: Option<Point>, context: &mut Context) {
    if let Some(control @ Control { instruction: Instruction::Insert, index: 1, .. }) = &mut splice.control
        && vertices.first().copied() == start
        && splice.items.first().copied() != start
    {
        control.index = 2;
        context.remarks.add(Concern::Doubtful, "insert-before-start", || {
            let place = control.field.error("vertices are inserted before the start point of a curve");
            format!("In update {}, {place}. They were put after it.", context.preamble.header.update)
        });
    }
}

impl Curve {
    fn take_segments(&mut self) -> Vec<Vec<Point>> {
        let mut vertices = std::mem::take(&mut self.vertices).to_vec();
        let mut segments: Vec<_> =
            self.joints.drain(..).rev().map(|joint| vertices.split_off(joint.min(vertices.len()))).collect();
        segments.extend(Some(vertices).filter(|vertices| !vertices.is_empty() || !segments.is_empty()));
        segments.reverse();
        segments
    }

    fn set_segments(&mut self, segments: Vec<Vec<Point>>) {
        let mut segments = segments.into_iter();
        let mut vertices = segments.next().unwrap_or_default();
        for segment in segments {
            self.joints.push(vertices.len());
            vertices.extend(segment);
        }
        self.vertices = vertices.into();
    }
}

fn edit_ends(curve: &mut Curve, field: Field, context: &Context) -> Result<(), Error> {
    for row in field.rows(&context.layout.ptas) {
        let [name, id, end] = row?;
        spatial_kind(name, &[SpatialKind::Point])?;
        let id = Some(id.int()?);
        match end.int::<u8>()? {
            1 => curve.start = id,
            2 => curve.end = id,
            3 => (curve.start, curve.end) = (id, id),
            _ => return Err(end.unexpected("1 (beginning), 2 (end) or 3 (both)")),
        }
    }
    Ok(())
}

fn check_interpolation(field: Field, context: &mut Context) -> Result<(), Error> {
    const LINEAR: u8 = 1;
    const GEODESIC: u8 = 3;
    let [interpolation] = field.row(&context.layout.segh)?;
    match interpolation.int()? {
        LINEAR | LOXODROMIC => {}
        GEODESIC => context.remarks.add(Concern::Doubtful, "geodesic", || {
            format!("A curve was read as rhumb lines: {}.", interpolation.unexpected("4 (loxodromic)"))
        }),
        _ => return Err(interpolation.unexpected("4 (loxodromic)")),
    }
    Ok(())
}

fn other(information: &mut Vec<Association>, field: Field, context: &mut Context) -> Result<(), Error> {
    match field.tag() {
        "INAS" => return edit_associations(information, field, context),
        "C2FT" | "C3FT" | "C2FL" | "C3FL" => return Err(field.error("S-101 has no floating-point coordinates")),
        _ => context.skip(field),
    }
    Ok(())
}

#[inline]
fn position([longitude, latitude, depth]: &[Axis; 3], y: i32, x: i32, z: Option<i32>) -> Position {
    Position { point: Point::new(longitude.scale(x), latitude.scale(y)), depth_cm: z.map(|z| depth.scale(z)) }
}

#[inline(always)]
fn check(field: Field, Position { point, depth_cm }: Position) -> Result<(), Error> {
    let within = |value: i32, limit: i32| (-limit..=limit).contains(&value);
    if !within(point.x, 180 * UNITS_PER_DEGREE) || !within(point.y, 90 * UNITS_PER_DEGREE) {
        let (latitude, longitude) = (point.latitude(), point.longitude());
        return Err(field.error(format!("latitude {latitude}, longitude {longitude} is not on the globe")));
    }
    match depth_cm {
        Some(depth) if !within(depth, MAX_DEPTH_METRES * 100) => {
            Err(field.error(format!("a depth, scaled by CMFZ, is over the limit of {MAX_DEPTH_METRES} m")))
        }
        _ => Ok(()),
    }
}
