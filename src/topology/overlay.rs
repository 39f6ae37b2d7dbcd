//! Overlay of plain coordinates, which leaves the graph alone. All use of `i_overlay` is here.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{ContourDirection, IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

use super::Polygon;
use crate::position::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Union,
    Difference,
    Intersection,
}

/// The polygons on either side may overlap each other and themselves. Every vertex on the result's boundary is kept.
pub fn overlay(subject: &[Polygon], clip: &[Polygon], rule: Rule) -> Vec<Polygon> {
    let options = IntOverlayOptions {
        output_direction: ContourDirection::Clockwise,
        ogc: true,
        ..IntOverlayOptions::keep_all_points()
    };
    // The 32-bit engine ends at 107 degrees of longitude.
    let mut engine = Overlay::<i64>::new_custom(0, options, Default::default());
    for (polygons, side) in [(subject, ShapeType::Subject), (clip, ShapeType::Clip)] {
        for ring in polygons.iter().flat_map(|polygon| &polygon.rings) {
            engine.add_path_iter(ring.iter().skip(1).map(|point| IntPoint::new(point.x.into(), point.y.into())), side);
        }
    }
    let rule = match rule {
        Rule::Union => OverlayRule::Union,
        Rule::Difference => OverlayRule::Difference,
        Rule::Intersection => OverlayRule::Intersect,
    };
    let closed = |ring: &Vec<IntPoint<i64>>| {
        ring.iter().chain(ring.first()).map(|point| Point::new(point.x as i32, point.y as i32)).collect()
    };
    let shapes = engine.overlay(rule, FillRule::NonZero);
    shapes.iter().map(|rings| Polygon { rings: rings.iter().map(closed).collect() }).collect()
}
