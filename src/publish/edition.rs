//! Changes that an update cannot carry, so that a new edition is needed.

use rustc_hash::FxHashSet;

use super::changes::{METRES_PER_UNIT, segments};
use super::series::Series;
use crate::box_index::BoxIndex;
use crate::finding::Finding;
use crate::finding::kinds::update::NEW_EDITION_NEEDED;
use crate::position::{Extent, Point};
use crate::report;
use crate::s57::{Attr, Attributes, Cell, Class, Parameters, Shapes, lexical_level};

const CLAUSE: &str = "S-57 UOC 2.6";
pub const LARGEST_UPDATE: usize = 50_000;
/// How far the limit of the data may move, in metres on the chart (S-58 1024c).
const COVERAGE_TOLERANCE: f64 = 0.000_25;

pub fn size(update: &report::Update, edition: u32) -> Option<Finding> {
    (update.bytes > LARGEST_UPDATE).then(|| {
        let (file, size) = (&update.file, update.bytes.div_ceil(1000));
        let message = format!("{file} takes {size} kB, and some ECDIS fail to load an update over 50 kB.");
        Finding::new(&NEW_EDITION_NEEDED, CLAUSE, message).key(format!("size {edition}.{}", update.number))
    })
}

/// Why a cell needs a new edition, even if its records are those issued.
pub fn obstacle(issued: &Cell, fresh: &Cell) -> Option<String> {
    if let Some((name, was, now)) = changed_parameters(&issued.parameters, &fresh.parameters).next() {
        return Some(format!("its {name} changes from {was} to {now}"));
    }
    let texts = fresh.features.iter().flat_map(|feature| feature.attributes.iter());
    let levels = texts.filter(|(name, _)| name.is_national()).map(|(_, text)| lexical_level(text));
    match () {
        () if issued.header.agency != fresh.header.agency => Some("its agency number changes".into()),
        () if levels.fold(fresh.encoding.national_level, u8::max) > issued.encoding.national_level => {
            Some("its national text needs a higher lexical level".into())
        }
        () => None,
    }
}

/// Why the records that differ cannot go in an update.
pub fn obstacle_to_change(issued: &Series, fresh: &Cell) -> Option<String> {
    let foreign = fresh.features.iter().find(|feature| !issued.agencies.contains(&feature.foid.agency));
    let foreign =
        foreign.map(|feature| format!("an object has the agency number {}, which is new to it", feature.foid.agency));
    foreign
        .or_else(|| moved_limit(&issued.cell, fresh).map(|_| "the limit of its data moves".into()))
        .or_else(|| former_collection(&issued.cell, fresh).map(|it| format!("{it} takes the FOID of a collection")))
}

/// The collection must be deleted first, and yet collections come last in a file (S-58 555a).
fn former_collection(issued: &Cell, fresh: &Cell) -> Option<Class> {
    let collections: FxHashSet<_> =
        issued.features.iter().filter(|it| it.class.is_collection()).map(|it| it.foid).collect();
    fresh.features.iter().find(|it| !it.class.is_collection() && collections.contains(&it.foid)).map(|it| it.class)
}

fn moved_limit(issued: &Cell, fresh: &Cell) -> Option<Point> {
    let (old, new) = (data_limit(issued), data_limit(fresh));
    let tolerance = COVERAGE_TOLERANCE * f64::from(issued.parameters.compilation_scale) / METRES_PER_UNIT;
    stray_point(&new, &old, tolerance).or_else(|| stray_point(&old, &new, tolerance))
}

pub fn coverage(issued: &Cell, fresh: &Cell) -> Option<Finding> {
    let position = moved_limit(issued, fresh)?;
    let (edition, update) = (fresh.header.edition, fresh.header.update);
    let message = format!("Update {update} changes the limit of the data, and an ECDIS rejects such an update.");
    Some(Finding::new(&NEW_EDITION_NEEDED, CLAUSE, message).key(format!("coverage {edition}.{update}")).at(position))
}

/// Only a base file has DSPM.
fn changed_parameters(issued: &Parameters, fresh: &Parameters) -> impl Iterator<Item = (&'static str, String, String)> {
    let datum = |value: u8| Attr::VERDAT.describe(&value.to_string());
    let scale = |parameters: &Parameters| format!("1:{}", parameters.compilation_scale);
    let compared = [
        ("sounding datum", datum(issued.sounding_datum), datum(fresh.sounding_datum)),
        ("vertical datum", datum(issued.vertical_datum), datum(fresh.vertical_datum)),
        ("compilation scale", scale(issued), scale(fresh)),
    ];
    compared.into_iter().filter(|(_, issued, fresh)| issued != fresh)
}

pub fn parameters(issued: &Parameters, fresh: &Parameters) -> Vec<Finding> {
    let finding = |(name, issued, fresh)| {
        let message = format!("The cell's {name} should now be {fresh}, but an update cannot change it from {issued}.");
        Finding::new(&NEW_EDITION_NEEDED, "S-57 B.1 6.4.1", message).key(name)
    };
    changed_parameters(issued, fresh).map(finding).collect()
}

/// Removes the national text that the issued base file's lexical level cannot hold, so that the rest can go out.
pub fn fit_national_text(level: u8, fresh: &mut Cell) -> Option<Finding> {
    let too_high = |attributes: &Attributes| -> Vec<Attr> {
        attributes
            .iter()
            .filter(|(name, text)| name.is_national() && lexical_level(text) > level)
            .map(|it| it.0)
            .collect()
    };
    let mut objects = Vec::new();
    for feature in &mut fresh.features {
        let attributes = too_high(&feature.attributes);
        objects.extend((!attributes.is_empty()).then_some((feature.class, feature.foid)));
        attributes.into_iter().for_each(|attribute| drop(feature.attributes.remove(attribute)));
    }
    (!objects.is_empty()).then(|| {
        let message = format!(
            "National text needs a higher lexical level than the base file's, {level}, which its updates must keep. \
             That text has been left out."
        );
        Finding { objects, ..Finding::new(&NEW_EDITION_NEEDED, "S-58 1006", message).key("lexical level") }
    })
}

fn data_limit(cell: &Cell) -> FxHashSet<[Point; 2]> {
    let shapes = Shapes::new(cell);
    let coverage =
        cell.features.iter().filter(|it| it.class == Class::M_COVR && it.attributes.get(Attr::CATCOV) == Some("1"));
    coverage.flat_map(|feature| segments(&shapes.of(feature))).collect()
}

/// A vertex of one boundary that lies off the other. Cutting a new object in adds vertices that lie on it.
fn stray_point(boundary: &FxHashSet<[Point; 2]>, other: &FxHashSet<[Point; 2]>, tolerance: f64) -> Option<Point> {
    let changed = boundary.difference(other);
    let shrink = changed.clone().map(|[start, _]| start).min()?.latitude().to_radians().cos();
    let sides = BoxIndex::new(other.iter().map(|&[start, end]| (Extent::between(start, end), [start, end])));
    let [across, along] = [tolerance / shrink, tolerance].map(|reach| reach.ceil() as i32);
    let is_stray = |&Point { x, y }: &Point| {
        let corner = |sign: i32| Point::new(x.saturating_add(sign * across), y.saturating_add(sign * along));
        let plane = |to: Point| [(f64::from(to.x) - f64::from(x)) * shrink, f64::from(to.y) - f64::from(y)];
        let mut near = sides.touching(Extent::between(corner(-1), corner(1)));
        near.all(|side| distance_from_origin(side.map(plane)) > tolerance)
    };
    changed.flatten().copied().filter(is_stray).min()
}

fn distance_from_origin([[x, y], end]: [[f64; 2]; 2]) -> f64 {
    let (dx, dy) = (end[0] - x, end[1] - y);
    let share = (-(x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (x + share * dx).hypot(y + share * dy)
}
