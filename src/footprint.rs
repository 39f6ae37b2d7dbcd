//! Where a cell has data, and where that overlaps another cell's (Use of the Object Catalogue 2.1.8).

use serde::{Deserialize, Serialize};

use crate::position::{Extent, Point};
use crate::s57::{Cell, Shapes};
use crate::topology::{Polygon, Rule, overlay, strip, units_per_metre};

/// What is allowed where two nations' data meet, in metres, with a little for rounding.
const NATIONAL_BUFFER: f64 = 5.05;
/// What rounding to 1e-7 degrees can make of a common border.
const ROUNDING: f64 = 0.03;
/// A cell is said to overlap at most this many others, which keeps a pile of copies from costing its square.
const MOST_NAMED: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Footprint {
    /// Of an S-57 cell or an S-101 dataset, without an extension.
    pub name: String,
    /// Closed, with the data on their right. None for a cancelled cell.
    rings: Vec<Vec<[i32; 2]>>,
    /// West, south, east and north.
    bounds: [i32; 4],
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overlap {
    /// The other cell.
    pub cell: String,
    place: [i32; 2],
    square_metres: u64,
    is_foreign: bool,
}

impl Footprint {
    pub fn new(name: &str, rings: impl IntoIterator<Item = Vec<Point>>) -> Self {
        let rings: Vec<_> = rings.into_iter().collect();
        let bounds = Extent::of(rings.iter().flatten().copied()).map(|it| [it.min.x, it.min.y, it.max.x, it.max.y]);
        Self {
            name: name.split('.').next().unwrap_or(name).to_uppercase(),
            rings: rings.iter().map(|ring| ring.iter().map(|point| [point.x, point.y]).collect()).collect(),
            bounds: bounds.unwrap_or_default(),
        }
    }

    pub fn of(name: &str, cell: &Cell) -> Self {
        Self::new(name, Shapes::new(cell).data_coverage().into_iter().flatten())
    }

    /// A position in its largest area.
    pub fn inner_point(&self) -> Option<Point> {
        let areas = self.rings().map(|ring| Polygon { rings: vec![ring.collect()] });
        areas.max_by_key(Polygon::twice_area)?.interior_point()
    }

    pub fn rings(&self) -> impl Iterator<Item = impl Iterator<Item = Point>> {
        self.rings.iter().map(|ring| ring.iter().map(|&[x, y]| Point::new(x, y)))
    }

    pub fn extent(&self) -> Option<Extent> {
        let [west, south, east, north] = self.bounds;
        (!self.rings.is_empty()).then(|| Extent { min: Point::new(west, south), max: Point::new(east, north) })
    }

    /// Whether a cell of this name and extent is another of the same purpose, and more than touches this one's extent.
    pub fn may_overlap(&self, cell: &str, Extent { min, max }: Extent) -> bool {
        let [west, south, east, north] = self.bounds;
        (west < max.x && min.x < east && south < max.y && min.y < north)
            && cell != self.name
            && cell.get(2..3) == self.name.get(2..3)
    }

    /// With the first few of the `others` that it overlaps.
    pub fn overlaps<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> Vec<Overlap> {
        let near =
            others.into_iter().filter(|other| other.extent().is_some_and(|it| self.may_overlap(&other.name, it)));
        let mut overlaps = Vec::<Overlap>::new();
        for other in near {
            if overlaps.iter().all(|known| known.cell != other.name) {
                overlaps.extend(self.overlap(other));
            }
            if overlaps.len() == MOST_NAMED {
                break;
            }
        }
        overlaps
    }

    fn overlap(&self, other: &Self) -> Option<Overlap> {
        let [own, theirs] = [self, other].map(|it| [Polygon { rings: it.rings().map(Iterator::collect).collect() }]);
        let is_foreign = self.name.get(..2) != other.name.get(..2);
        let mut common = overlay(&own, &theirs, Rule::Intersection);
        common.retain(|area| is_wider(area, if is_foreign { NATIONAL_BUFFER } else { ROUNDING }));
        let place = common.iter().max_by_key(|area| area.twice_area())?.interior_point()?;
        let [east, north] = units_per_metre(place);
        let square_metres = (common.iter().map(Polygon::area).sum::<f64>() / east / north).ceil() as u64;
        Some(Overlap { cell: other.name.clone(), place: [place.x, place.y], square_metres, is_foreign })
    }
}

/// Whether some place in the area is more than half of `metres` from its boundary.
fn is_wider(area: &Polygon, metres: f64) -> bool {
    let sides = area.rings.iter().flat_map(|ring| ring.windows(2));
    let length = |side: &[Point]| f64::from(side[0].x.abs_diff(side[1].x)).hypot(side[0].y.abs_diff(side[1].y).into());
    let widest = area.rings.iter().flatten().map(|&point| units_per_metre(point)[0]).fold(0.0, f64::max) * metres;
    let margins = || area.rings.iter().flat_map(|ring| strip(ring, metres)).collect::<Vec<_>>();
    area.area() > widest * sides.map(length).sum::<f64>()
        || !overlay(std::slice::from_ref(area), &margins(), Rule::Difference).is_empty()
}

impl Overlap {
    pub fn position(&self) -> Point {
        Point::new(self.place[0], self.place[1])
    }

    /// As a phrase about the cell.
    pub fn describe(&self) -> String {
        let size = match self.square_metres {
            small @ ..100_000 => format!("{small} m²"),
            large => format!("{:.1} km²", large as f64 / 1e6),
        };
        let buffer = if self.is_foreign { ", and by more than the 5 m allowed at a national limit" } else { "" };
        format!("data overlaps that of {} over {size}{buffer}", self.cell)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Along the equator, where a metre east is 89.8 units.
    fn between(name: &str, west: i32, east: i32) -> Footprint {
        Footprint::new(name, Polygon::rectangle(Extent::between(Point::new(west, 0), Point::new(east, 100_000))).rings)
    }

    #[test]
    fn five_metres_are_allowed_only_between_nations() {
        let own = between("AA5WEST1", -100_000, 0);
        let overlaps = |name, by: i32| !own.overlaps([&between(name, -by, 100_000)]).is_empty();
        assert_eq!([0, 1, 10, 440].map(|by| overlaps("AA5EAST1", by)), [false, false, true, true]);
        assert_eq!([10, 449, 470, 50_000].map(|by| overlaps("GB5EAST1", by)), [false, false, true, true]);
        assert!(!overlaps("AA4EAST1", 50_000) && !overlaps("AA5WEST1", 50_000));
    }

    #[test]
    fn rectangles_may_overlap_where_the_data_does_not() {
        let triangle = |name, corner: Point| {
            let ends = [Point::new(0, 9_000), Point::new(9_000, 0)];
            let [a, b] = if corner.x == 0 { ends } else { [ends[1], ends[0]] };
            Footprint::new(name, [vec![corner, a, b, corner]])
        };
        let (west, east) = (triangle("AA5WEST1", Point::new(0, 0)), triangle("AA5EAST1", Point::new(9_000, 9_000)));
        assert_eq!(west.overlaps([&east]), []);
        let found = west.overlaps([&between("AA5WHOLE", 0, 9_000)]);
        assert_eq!(
            (found[0].describe().as_str(), found[0].position()),
            ("data overlaps that of AA5WHOLE over 4986 m²", Point::new(3_000, 3_000))
        );
    }
}
