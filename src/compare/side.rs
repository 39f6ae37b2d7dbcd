//! All the charts on one side of a comparison, and what holds at a place in them.

use std::collections::BTreeMap;

use super::chart::{Chart, Thing};
use super::layer::{Item, Items, Layer};
use super::table::{COVERAGE, DRY_ROWS, GROUND, Grouping, Kind, Nature, SOUNDINGS, ZONES};
use super::value::Value;
use crate::position::{Extent, Point};

/// The number of a kind, and what sets a layer apart within it.
pub type LayerKey = (usize, i64);

pub struct Side<'a> {
    pub charts: &'a [Chart],
    pub label: &'static str,
    layers: BTreeMap<LayerKey, Layer<'a>>,
    empty: Layer<'a>,
}

/// From the shoalest to the deepest. An ECDIS takes an unknown depth for shallow water.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ground {
    Dry,
    Unknown,
    Water(i64),
}

impl Ground {
    pub fn of(area: &Item) -> Self {
        if area.thing.row < DRY_ROWS { Self::Dry } else { area.values()[0].number().map_or(Self::Unknown, Self::Water) }
    }

    pub fn depth(self) -> Option<i64> {
        if let Self::Water(depth) = self { Some(depth) } else { None }
    }
}

/// Higher is poorer. An unassessed zone promises no more than the worst.
pub fn poorness(zone: &Value) -> u16 {
    zone.code().map_or(5, |code| code.min(5))
}

/// Of zones at one depth, the highest prevails.
fn zone_rank(zone: &Item) -> (u16, usize) {
    (poorness(&zone.values()[0]), zone.index)
}

fn depth_range(zone: &Item) -> [i64; 2] {
    let limit = |code| zone.value(code).number();
    [limit("depthRangeMinimumValue").unwrap_or(i64::MIN), limit("depthRangeMaximumValue").unwrap_or(i64::MAX)]
}

fn key(chart: &Chart, thing: &Thing) -> LayerKey {
    let within = match thing.kind.grouping {
        Grouping::Apart => thing.row as i64,
        Grouping::ByValue => chart.values(thing)[0].number().unwrap_or_default(),
        Grouping::Alike(_) | Grouping::Same => 0,
    };
    (thing.kind.number(), within)
}

impl<'a> Side<'a> {
    pub fn new(charts: &'a [Chart]) -> Self {
        let mut layers = BTreeMap::<_, Layer>::new();
        for chart in charts {
            for thing in chart.things.iter().filter(|thing| !thing.kind.is(&SOUNDINGS)) {
                layers.entry(key(chart, thing)).or_default().push(chart, thing);
            }
        }
        Self { charts, label: charts.first().map_or("", |chart| chart.label), layers, empty: Layer::default() }
    }

    pub fn keys(&self) -> impl Iterator<Item = LayerKey> {
        self.layers.keys().copied()
    }

    pub fn layer(&self, key: LayerKey) -> &Layer<'a> {
        self.layers.get(&key).unwrap_or(&self.empty)
    }

    pub fn field(&self, kind: &Kind) -> &Layer<'a> {
        self.layer((kind.number(), 0))
    }

    pub fn covers(&self, point: Point) -> bool {
        !self.field(&COVERAGE).at(point).is_empty()
    }

    /// The one area of a field that counts at a place.
    pub fn prevailing(&self, kind: &Kind, point: Point) -> Option<&Item<'a>> {
        self.choose(kind, self.field(kind).at(point), point).pop()
    }

    /// Of the areas at a place, those that count: all, unless they are of a field.
    pub fn choose<'l>(&self, kind: &Kind, mut areas: Items<'l, 'a>, point: Point) -> Items<'l, 'a> {
        if kind.nature != Nature::Field || areas.len() < 2 {
            return areas;
        }
        let chosen = if kind.is(&GROUND) {
            areas.into_iter().min_by_key(|area| (Ground::of(area), area.index))
        } else if kind.is(&ZONES) {
            self.keep_seabed_layers(&mut areas, point);
            areas.into_iter().max_by_key(|area| zone_rank(area))
        } else {
            // An area's own datum before the header's, and an inner area before an outer.
            let size = |area: &Item| {
                let extent = area.thing.outline.extent;
                u64::from(extent.max.x.abs_diff(extent.min.x)) * u64::from(extent.max.y.abs_diff(extent.min.y))
            };
            areas.into_iter().min_by_key(|area| (area.thing.showing.feature.is_none(), size(area), area.index))
        };
        chosen.into_iter().collect()
    }

    /// S-101 stacks quality areas by depth. S-57 has only the one that holds at the seabed.
    fn keep_seabed_layers(&self, zones: &mut Items, point: Point) {
        let first = depth_range(zones[0]);
        if zones[1..].iter().all(|zone| depth_range(zone) == first) {
            return;
        }
        let [least, greatest] = self.depths(point);
        let [least, greatest] = [least.unwrap_or(i64::MIN), greatest.unwrap_or(i64::MAX)];
        let reach = |zone: &Item| {
            let [top, bottom] = depth_range(zone);
            (top < greatest || top <= least).then_some(if bottom > least { i64::MAX } else { bottom })
        };
        let deepest = zones.iter().map(|zone| reach(zone)).max();
        zones.retain(|zone| Some(reach(zone)) == deepest);
    }

    /// Whether this is a zone over which another prevails throughout a window.
    pub fn is_overruled(&self, zone: &Item, window: Extent) -> bool {
        if !zone.thing.kind.is(&ZONES) {
            return false;
        }
        let own = zone_rank(zone);
        self.field(&ZONES).touching(window).any(|other| {
            zone_rank(other) > own
                && depth_range(other) == depth_range(zone)
                && other.covers(window.min)
                && other.segments_in(window).next().is_none()
        })
    }

    /// The least and the greatest depth of the water at a place.
    pub fn depths(&self, point: Point) -> [Option<i64>; 2] {
        self.prevailing(&GROUND, point).map_or([None; 2], |area| [0, 1].map(|at| area.values()[at].number()))
    }

    /// The least depths of the shoalest and the deepest area of water under a thing, as far as some of its vertices show.
    pub fn depths_under(&self, item: &Item) -> Option<[i64; 2]> {
        const MOST_PLACES: usize = 32;
        *item.seabed.get_or_init(|| {
            let step = item.paths().map(<[_]>::len).sum::<usize>().div_ceil(MOST_PLACES).max(1);
            let places = item.paths().flatten().step_by(step);
            let under = places.flat_map(|&point| self.field(&GROUND).at(point));
            let depths = under.filter_map(|area| Ground::of(area).depth()).map(|depth| [depth; 2]);
            depths.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
        })
    }
}
