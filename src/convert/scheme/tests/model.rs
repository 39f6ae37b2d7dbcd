//! What cells say, measured without regard to how they are divided into objects and edges.

use std::collections::BTreeMap;

use geo::{Area, Intersects, LineString, Validation};

use crate::position::Point;
use crate::s57::{Cell, Class, Feature, Shape, Shapes};

/// By class, attributes and the classes of its slaves.
#[derive(Debug, Default)]
pub struct Model {
    /// Each position, with its depth if it is a sounding. Sorted, and repeats are kept.
    pub points: BTreeMap<String, Vec<(Point, i32)>>,
    pub lengths: BTreeMap<String, f64>,
    pub areas: BTreeMap<String, Vec<geo::Polygon>>,
    /// The number of lines and of areas.
    pub counts: BTreeMap<String, usize>,
}

pub fn label(cell: &Cell, feature: &Feature) -> String {
    let class = |foid| cell.features.iter().find(|other| other.foid == foid).unwrap().class;
    let slaves: Vec<_> = feature.relations.iter().map(|relation| class(relation.target).to_string()).collect();
    let values: Vec<_> = feature.attributes.iter().map(|(attribute, value)| format!("{attribute}={value}")).collect();
    format!("{} {} {}", feature.class, values.join(" "), slaves.join(" ")).trim().into()
}

impl Model {
    /// Positions are taken from `origin`, which keeps the sums exact. It leaves out the areas with no coverage, and
    /// the M_QUAL that a cell of land alone must have.
    pub fn of<'a>(cells: impl IntoIterator<Item = &'a Cell>, origin: Point) -> Self {
        let plane = |point: &Point| (f64::from(point.x - origin.x), f64::from(point.y - origin.y));
        let mut model = Self::default();
        for cell in cells {
            let shapes = Shapes::new(cell);
            let is_dry = !cell.features.iter().any(|it| [Class::DEPARE, Class::DRGARE].contains(&it.class));
            for feature in &cell.features {
                let label = label(cell, feature);
                match shapes.of(feature) {
                    Shape::None => continue,
                    Shape::Area(_) if feature.class == Class::M_COVR && label.contains("CATCOV=2") => continue,
                    Shape::Area(_) if is_dry && label == "M_QUAL CATZOC=6" => continue,
                    Shape::Point(point) => model.points.entry(label.clone()).or_default().push((point, 0)),
                    Shape::Soundings(soundings) => {
                        model
                            .points
                            .entry(label.clone())
                            .or_default()
                            .extend(soundings.iter().map(|it| (it.point, it.depth_dm)));
                    }
                    Shape::Lines(lines) => {
                        let sides = lines
                            .iter()
                            .flat_map(|line| line.windows(2))
                            .map(|ends| [plane(&ends[0]), plane(&ends[1])]);
                        *model.lengths.entry(label.clone()).or_default() +=
                            sides.map(|[a, b]| (a.0 - b.0).hypot(a.1 - b.1)).sum::<f64>();
                    }
                    Shape::Area(rings) => {
                        let mut rings: Vec<LineString> =
                            rings.iter().map(|ring| ring.points.iter().map(plane).collect()).collect();
                        model.areas.entry(label.clone()).or_default().push(geo::Polygon::new(rings.remove(0), rings));
                    }
                }
                *model.counts.entry(label).or_default() += 1;
            }
        }
        model.points.values_mut().for_each(|points| points.sort_unstable());
        model
    }

    /// Rounding a crossing moves a side by less than a unit, and no side is longer than twice `width`.
    #[track_caller]
    pub fn assert_same(&self, whole: &Self, width: f64) {
        assert_eq!(self.points, whole.points);
        assert!(self.lengths.keys().eq(whole.lengths.keys()), "{:?} are not {:?}", self.lengths, whole.lengths);
        for ((label, found), wanted) in self.lengths.iter().zip(whole.lengths.values()) {
            assert!((found - wanted).abs() < 8.0, "{label} is {found} long, not {wanted}");
        }
        assert!(self.areas.keys().eq(whole.areas.keys()), "{:?} are not {:?}", self.areas.keys(), whole.areas.keys());
        for ((label, found), wanted) in self.areas.iter().zip(whole.areas.values()) {
            assert!(found.iter().all(Validation::is_valid), "{label} is invalid: {found:?}");
            let [own, theirs] = [found, wanted].map(|areas| areas.iter().map(Area::unsigned_area).sum::<f64>());
            assert!((own - theirs).abs() < 2.0 * width, "{label} covers {own}, not {theirs}");
            for at in (0..144).map(|at| [at % 12, at / 12].map(|step| (f64::from(step) + 0.37) * width / 12.0)) {
                let around = geo::Rect::new((at[0] - 2.0, at[1] - 2.0), (at[0] + 2.0, at[1] + 2.0));
                let mut rings = wanted.iter().flat_map(|area| area.interiors().iter().chain([area.exterior()]));
                let holds = |areas: &[geo::Polygon]| areas.iter().any(|area| area.intersects(&around.center()));
                assert!(
                    holds(found) == holds(wanted) || rings.any(|ring| ring.intersects(&around)),
                    "{label} at {at:?}"
                );
            }
        }
    }
}
