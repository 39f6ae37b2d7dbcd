//! A scheme that would divide a cell that is too large (ENC Product Specification 2.2).

use std::fmt::Write;

use crate::finding::Finding;
use crate::finding::kinds::scheme::CELL_TOO_LARGE;
use crate::position::{Extent, Point, UNITS_PER_DEGREE};
use crate::profile::{Profile, SchemeCell};
use crate::s57::{Cell, Name, Shapes};

const LARGEST_CELL: usize = 5 << 20;
/// Leaves room for what cutting repeats, and for later editions.
const PLANNED_SIZE: usize = 7 << 19;
/// About what a record takes besides its coordinates and values.
const RECORD_BYTES: usize = 90;

/// The action for a cell whose base file takes so many `bytes`, if those are too many. `source` is its dataset's name.
pub fn division(cell: &Cell, bytes: usize, source: &str, profile: &Profile) -> Option<Finding> {
    if bytes <= LARGEST_CELL {
        return None;
    }
    let name = cell.header.name.get(..8)?;
    let scheme = profile.scheme.iter().find(|scheme| scheme.name == name);
    let shapes = Shapes::new(cell);
    let mut parts = Vec::new();
    divide(shapes.cell_extent()?, &mut weights(cell, &shapes), bytes.div_ceil(PLANNED_SIZE), &mut parts);

    let instead = if scheme.is_some() { format!(", in place of those of {name}") } else { String::new() };
    let size = bytes as f64 / f64::from(1 << 20);
    let mut message =
        format!("The cell takes {size:.1} MB, and S-57 allows 5. The lines below would divide it{instead}.\n");
    let sources = scheme.map_or(vec![source.to_owned()], |scheme| scheme.sources.clone());
    let own = scheme.map(|scheme| &scheme.settings).or(profile.cell(source)).cloned().unwrap_or_default();
    let settings = [
        ("scale", own.scale),
        ("sounding_datum", own.sounding_datum.map(u32::from)),
        ("vertical_datum", own.vertical_datum.map(u32::from)),
        ("lexical_level", own.lexical_level.map(u32::from)),
    ];
    for (part, name) in parts.iter().zip(names(name, &profile.scheme)) {
        let limits =
            [part.min.x, part.min.y, part.max.x, part.max.y].map(|at| f64::from(at) / f64::from(UNITS_PER_DEGREE));
        let limits = limits.map(|degrees| degrees.to_string()).join(", ");
        _ = write!(message, "\n[scheme.{name}]\nlimits = [{limits}]\nsources = {sources:?}\n");
        if let Some(file) = scheme.and_then(|scheme| scheme.limits.file.as_ref()) {
            _ = writeln!(message, "within = {file:?}");
        }
        for (key, value) in settings.into_iter().filter_map(|(key, value)| Some((key, value?))) {
            _ = writeln!(message, "{key} = {value}");
        }
    }
    Some(Finding::new(&CELL_TOO_LARGE, "S-57 B.1 2.2", message))
}

/// Where the cell's bytes lie.
fn weights(cell: &Cell, shapes: &Shapes) -> Vec<(Point, usize)> {
    let mut weights = Vec::new();
    for vector in &cell.vectors {
        let each = if vector.soundings.is_empty() { 8 } else { 12 };
        weights.extend(vector.positions().map(|point| (point, each)));
        let node = |[start, _]: [Name; 2]| shapes.node(start);
        weights.extend(vector.ends.and_then(node).or(vector.positions().next()).map(|point| (point, RECORD_BYTES)));
    }
    for feature in &cell.features {
        let values: usize = feature.attributes.iter().map(|(_, value)| value.len() + 3).sum();
        weights.extend(shapes.position(feature).map(|point| (point, RECORD_BYTES + values)));
    }
    weights
}

/// Halves the longer side again and again, at a round figure that leaves each side its share of the weight.
fn divide(frame: Extent, weights: &mut [(Point, usize)], count: usize, parts: &mut Vec<Extent>) {
    let Extent { min, max } = frame;
    let is_wide =
        f64::from(min.x.abs_diff(max.x)) * min.latitude().to_radians().cos() > f64::from(min.y.abs_diff(max.y));
    let along = |point: Point| i64::from(if is_wide { point.x } else { point.y });
    let (low, high) = (along(min), along(max));
    if count < 2 || high - low < 2 {
        return parts.push(frame);
    }
    weights.sort_unstable_by_key(|&(point, _)| along(point));
    let mut to_go = weights.iter().map(|&(_, weight)| weight as i64).sum::<i64>() * (count / 2) as i64 / count as i64;
    let middle = weights.iter().find(|&&(_, weight)| {
        to_go -= weight as i64;
        to_go <= 0
    });
    let middle = middle.map_or(low.midpoint(high), |&(point, _)| along(point));
    let rounded = |digits: u32| (middle + 10i64.pow(digits) / 2).div_euclid(10i64.pow(digits)) * 10i64.pow(digits);
    let below = |limit: i64| weights.partition_point(|&(point, _)| along(point) <= limit);
    let is_fair = |&limit: &i64| below(limit).abs_diff(below(middle)) <= weights.len() / 50;
    let limit = (0..8).rev().map(rounded).find(is_fair).unwrap_or(middle).clamp(low + 1, high - 1);

    let (first, second) = weights.split_at_mut(below(limit));
    let at = |point: Point| if is_wide { Point::new(limit as i32, point.y) } else { Point::new(point.x, limit as i32) };
    divide(Extent { min, max: at(max) }, first, count / 2, parts);
    divide(Extent { min: at(min), max }, second, count - count / 2, parts);
}

/// The cell's name with other characters at its end.
fn names<'a>(name: &'a str, scheme: &'a [SchemeCell]) -> impl Iterator<Item = String> + 'a {
    let ones = ('A'..='Z').map(|last| format!("{}{last}", &name[..7]));
    let twos = (0..100).map(|number| format!("{}{number:02}", &name[..6]));
    ones.chain(twos).filter(move |new| new != name && scheme.iter().all(|cell| cell.name != *new))
}
