//! Where an ENC has data, for the check across cells.

use super::chart::Chart;
use crate::footprint::Footprint;
use crate::position::{Point, UNITS_PER_DEGREE};

/// An ENC as some files leave it.
#[derive(Debug)]
pub struct Presence {
    /// A cancellation comes after every edition.
    pub edition: u32,
    pub footprint: Footprint,
}

impl Presence {
    pub fn of(name: &str, chart: &Chart) -> Self {
        let scale = f64::from(UNITS_PER_DEGREE) / chart.header.units_per_degree();
        let scaled = |point: &Point| {
            Point::new((f64::from(point.x) * scale).round() as i32, (f64::from(point.y) * scale).round() as i32)
        };
        let mut rings = Vec::new();
        for area in chart.objects.iter().filter(|object| object.is_coverage(1)) {
            for (at, ring) in area.rings.iter().enumerate() {
                let mut points = Vec::new();
                for used in ring.uses(area) {
                    let vertices = chart.edges[used.edge].points.iter().map(scaled);
                    if used.reversed { points.extend(vertices.rev()) } else { points.extend(vertices) }
                }
                points.dedup();
                if (ring.area > 0) == (at == 0) {
                    points.reverse();
                }
                rings.push(points);
            }
        }
        let edition = chart.header.get("DSID", "EDTN").trim().parse().unwrap_or(0);
        Self { edition, footprint: Footprint::new(name, rings) }
    }

    pub fn cancelled(name: &str) -> Self {
        Self { edition: u32::MAX, footprint: Footprint::new(name, []) }
    }
}
