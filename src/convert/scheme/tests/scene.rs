//! Random charts, and random limits that go through their vertices, nodes and holes.

use std::fmt::Write;

use proptest::prelude::*;

use super::{polygon, source};
use crate::position::Point;
use crate::s101::{self, Dataset};
use crate::topology::Polygon;

/// The chart is this many plots each way. A plot is `STEP` units of a description wide, before its corners are shaken.
pub const PLOTS: usize = 5;
const STEP: i32 = 12;
const SIDE: usize = PLOTS + 1;

type Spot = (i32, i32);

#[derive(Clone, Debug)]
pub struct Scene {
    /// Coordinate units in a unit of the description. With few, nearly every crossing is rounded onto something else.
    pub unit: i32,
    pub origin: Point,
    corners: Vec<Spot>,
    /// For each plot: land if 0, and otherwise a band of depth.
    pub ground: Vec<u8>,
    /// For each plot, what stands in it.
    extras: Vec<u8>,
    soundings: Vec<Spot>,
    /// Walks from corner to corner, across the plots too.
    cable: Vec<usize>,
}

pub fn scenes(units: Vec<i32>) -> impl Strategy<Value = Scene> {
    let shake = || prop::sample::select(vec![0, 0, -2, -1, 1, 2]);
    let span = 1..STEP * PLOTS as i32;
    (
        (prop::sample::select(units), prop::sample::select(vec![(0, 0), (1_700_000_000, -600_000_000), (-900, -900)])),
        prop::collection::vec((shake(), shake()), SIDE * SIDE),
        prop::collection::vec(0..4u8, PLOTS * PLOTS),
        prop::collection::vec(0..9u8, PLOTS * PLOTS),
        prop::collection::btree_set((span.clone(), span), 30),
        prop::collection::vec(0..3usize, 2 * PLOTS),
    )
        .prop_map(|((unit, (x, y)), shaken, ground, extras, soundings, cable)| {
            let along = |at: usize, by: i32| at as i32 * STEP + if at.is_multiple_of(PLOTS) { 0 } else { by };
            let corners = shaken.iter().enumerate().map(|(at, by)| (along(at % SIDE, by.0), along(at / SIDE, by.1)));
            let walk = cable.iter().scan(0, |at, &way| {
                *at += [1, SIDE, SIDE + 1][way];
                (*at % SIDE > 0 || way == 1).then_some(*at).filter(|&at| at < SIDE * SIDE)
            });
            let (corners, cable) = (corners.collect(), [0].into_iter().chain(walk).collect());
            Scene {
                unit,
                origin: Point::new(x, y),
                corners,
                ground,
                extras,
                soundings: Vec::from_iter(soundings),
                cable,
            }
        })
}

fn written(spots: impl IntoIterator<Item = Spot>) -> String {
    spots.into_iter().map(|(x, y)| format!("{x} {y}")).collect::<Vec<_>>().join(", ")
}

fn centre(plot: usize) -> Spot {
    ((plot % PLOTS) as i32 * STEP + STEP / 2, (plot / PLOTS) as i32 * STEP + STEP / 2)
}

impl Scene {
    pub fn point(&self, (x, y): Spot) -> Point {
        Point::new(self.origin.x + x * self.unit, self.origin.y + y * self.unit)
    }

    pub fn width(&self) -> i32 {
        STEP * PLOTS as i32 * self.unit
    }

    fn ring(&self, plot: usize) -> [Spot; 4] {
        let at = plot / PLOTS * SIDE + plot % PLOTS;
        [at, at + SIDE, at + SIDE + 1, at + 1].map(|corner| self.corners[corner])
    }

    fn islet(&self, plot: usize) -> Option<[Spot; 4]> {
        let (x, y) = centre(plot);
        (self.extras[plot] < 2 && self.ground[plot] > 0).then_some([(x - 3, y), (x, y + 3), (x + 3, y), (x, y - 3)])
    }

    /// Rounding may put such a sounding on either side of the boundary, which would change its EXPSOU.
    fn is_on_a_slope(&self, (x, y): Spot) -> bool {
        let rings = (0..PLOTS * PLOTS).flat_map(|plot| self.islet(plot).into_iter().chain([self.ring(plot)]));
        rings
            .flat_map(|ring| [0, 1, 2, 3].map(|at| (ring[at], ring[(at + 1) % 4])))
            .any(|(a, b)| (a.0 - x) * (b.0 - x) < 0 && a.1 != b.1 && (a.0 - x) * (b.1 - y) == (b.0 - x) * (a.1 - y))
    }

    /// Every vertex, node and sounding.
    pub fn spots(&self) -> Vec<Point> {
        let islets = (0..PLOTS * PLOTS).filter_map(|plot| self.islet(plot)).flatten();
        let all = self.corners.iter().copied().chain(islets).chain((0..PLOTS * PLOTS).map(centre));
        all.chain(self.soundings.iter().copied()).map(|spot| self.point(spot)).collect()
    }

    /// Neighbouring plots of one kind are one area, so that areas have holes and bays.
    fn regions(&self, is_in: impl Fn(usize) -> bool, with_islets: bool) -> Vec<String> {
        let plain = |ring: [Spot; 4]| polygon(ring.map(|(x, y)| Point::new(x, y)).to_vec());
        let plots: Vec<_> = (0..PLOTS * PLOTS).filter(|&plot| is_in(plot)).collect();
        let islets: Vec<_> =
            plots.iter().filter_map(|&plot| self.islet(plot)).filter(|_| with_islets).map(plain).collect();
        let plots: Vec<_> = plots.iter().map(|&plot| plain(self.ring(plot))).collect();
        let rings = |area: &Polygon| {
            area.rings
                .iter()
                .map(|ring| written(ring[1..].iter().map(|at| (at.x, at.y))))
                .collect::<Vec<_>>()
                .join(" / ")
        };
        crate::topology::overlay(&plots, &islets, crate::topology::Rule::Difference).iter().map(rings).collect()
    }

    pub fn dataset(&self) -> Dataset {
        let mut text = String::new();
        let mut add = |feature: String| writeln!(text, "{{ {feature} }},").unwrap();
        for band in 0..4 {
            for area in self.regions(|plot| self.ground[plot] == band, true) {
                add(match band {
                    0 => format!("type = 'LandArea', area = '{area}'"),
                    3 => format!("type = 'DredgedArea', area = '{area}', depthRangeMinimumValue = 10"),
                    _ => format!(
                        "type = 'DepthArea', area = '{area}', depthRangeMinimumValue = {}, depthRangeMaximumValue = {}",
                        5 * band - 5,
                        5 * band
                    ),
                });
            }
        }
        for area in self.regions(|plot| self.extras[plot].is_multiple_of(2), false) {
            add(format!("type = 'RestrictedArea', area = '{area}', restriction = 1"));
        }
        let mut buoys = String::new();
        for plot in 0..PLOTS * PLOTS {
            let (x, y) = centre(plot);
            if let Some(ring) = self.islet(plot) {
                add(format!("type = 'LandArea', area = '{}'", written(ring)));
                add(format!("type = 'Coastline', line = '{}'", written(ring.into_iter().chain([ring[0]]))));
            } else if self.extras[plot] == 2 && self.ground[plot] > 0 {
                add(format!("type = 'Pontoon', area = '{} {}, {} {}'", x - 2, y - 1, x + 2, y + 1));
            } else if self.extras[plot] == 3 {
                add(format!(
                    "type = 'LightAllAround', id = 'l{plot}', point = '{x} {y}', colour = 3, rhythmOfLight.lightCharacteristic = 1"
                ));
                add(format!(
                    "type = 'LateralBuoy', id = 'b{plot}', point = '{x} {y}', colour = 3, buoyShape = 2, \
                     categoryOfLateralMark = 1, links = 'StructureEquipment theEquipment l{plot}'"
                ));
                write!(buoys, " b{plot}").unwrap();
            }
            let [south_west, north_west, north_east, _] = self.ring(plot);
            let neighbours = [
                (plot % PLOTS > 0, plot.wrapping_sub(1), south_west),
                (plot + PLOTS < PLOTS * PLOTS, plot + PLOTS, north_east),
            ];
            for (_, other, end) in neighbours.into_iter().filter(|neighbour| neighbour.0) {
                let (shoaler, deeper) =
                    (self.ground[plot].min(self.ground[other]), self.ground[plot].max(self.ground[other]));
                let line = written([north_west, end]);
                match shoaler {
                    _ if shoaler == deeper => {}
                    0 => add(format!("type = 'Coastline', line = '{line}'")),
                    _ => add(format!("type = 'DepthContour', line = '{line}', valueOfDepthContour = {}", 5 * shoaler)),
                }
            }
        }
        add(format!("type = 'CableSubmarine', line = '{}'", written(self.cable.iter().map(|&at| self.corners[at]))));
        add(format!(
            "type = 'FairwaySystem', featureName = {{ name = 'Channel', language = 'eng', nameUsage = 1 }}, links = 'AidsToNavigationAssociation theComponent{buoys}'"
        ));
        let soundings = self.soundings.iter().filter(|&&spot| !self.is_on_a_slope(spot));
        let soundings: Vec<_> = soundings.map(|(x, y)| format!("{x} {y} {}", 1 + (x + y) % 12)).collect();
        add(format!("type = 'Sounding', soundings = '{}'", soundings.join(", ")));

        let side = STEP * PLOTS as i32;
        let mut dataset = source("101AA00WHOLE", &format!("0 0, {side} {side}"), &text);
        self.place(&mut dataset);
        dataset
    }

    /// Moves a dataset from the units and origin of a description to those of the scene.
    fn place(&self, dataset: &mut s101::Dataset) {
        let moved = |point: Point| self.point((point.x / super::UNIT, point.y / super::UNIT));
        dataset.points.values_mut().for_each(|record| record.shape.point = moved(record.shape.point));
        dataset.multipoints.values_mut().flat_map(|record| &mut record.shape).for_each(|it| it.point = moved(it.point));
        for record in dataset.curves.values_mut() {
            record.shape.vertices = record.shape.vertices.iter().copied().map(moved).collect::<Vec<_>>().into();
        }
    }
}

/// Where a limit goes: through one of the chart's own positions, or a little beside it, or anywhere.
#[derive(Clone, Copy, Debug)]
pub struct Pick {
    spot: prop::sample::Index,
    beside: (i32, i32),
    anywhere: Option<(f64, f64)>,
}

pub fn picks(count: usize) -> impl Strategy<Value = Vec<Pick>> {
    let beside = || prop::sample::select(vec![0, 0, 0, -1, 1]);
    let pick = (any::<prop::sample::Index>(), (beside(), beside()), prop::option::weighted(0.2, (0.0..1.0, 0.0..1.0)));
    prop::collection::vec(pick.prop_map(|(spot, beside, anywhere)| Pick { spot, beside, anywhere }), count)
}

impl Pick {
    pub fn within(self, scene: &Scene) -> Point {
        let along = |from: i32, share: f64| from + (f64::from(scene.width()) * share) as i32;
        let spot = *self.spot.get(&scene.spots());
        let spot = self.anywhere.map_or(spot, |(x, y)| Point::new(along(scene.origin.x, x), along(scene.origin.y, y)));
        Point::new(spot.x + self.beside.0, spot.y + self.beside.1)
    }
}

/// The rectangles between the meridians and parallels through the picks.
pub fn grid(scene: &Scene, picks: &[Pick]) -> Vec<Polygon> {
    let stops = |along: fn(Point) -> i32| {
        let (low, high) = (along(scene.origin), along(scene.origin) + scene.width());
        let inner = picks.iter().map(|pick| along(pick.within(scene)).clamp(low, high));
        Vec::from_iter(inner.chain([low, high]).collect::<std::collections::BTreeSet<_>>())
    };
    let (xs, ys) = (stops(|point| point.x), stops(|point| point.y));
    let corners =
        |x: &[i32], y: &[i32]| [(x[0], y[0]), (x[0], y[1]), (x[1], y[1]), (x[1], y[0])].map(|(x, y)| Point::new(x, y));
    xs.windows(2).flat_map(|x| ys.windows(2).map(move |y| polygon(corners(x, y).to_vec()))).collect()
}

/// The two sides of a zigzag from south to north through the picks.
pub fn halves(scene: &Scene, picks: &[Pick]) -> Vec<Polygon> {
    let mut path: Vec<_> = picks.iter().map(|pick| pick.within(scene)).collect();
    path.sort_by_key(|point| point.y);
    path.dedup_by_key(|point| point.y);
    let [west, south] = [scene.origin.x, scene.origin.y].map(|low| low - 5 * scene.unit);
    let [east, north] = [west, south].map(|low| low + scene.width() + 10 * scene.unit);
    path.insert(0, Point::new(path[0].x, south));
    path.push(Point::new(path[path.len() - 1].x + 3, north));
    let side = |x: i32| polygon(path.iter().copied().chain([Point::new(x, north), Point::new(x, south)]).collect());
    vec![side(west), side(east)]
}
