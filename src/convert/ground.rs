//! Whether an object lies over water or on land.

use std::cell::OnceCell;

use super::Draft;
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};
use crate::s57::Class;
use crate::shared_slice::SharedSlice;
use crate::topology::{Geometry, Locator, Place};

const WATER: [Class; 3] = [Class::DEPARE, Class::DRGARE, Class::UNSARE];
const LAND: [Class; 4] = [Class::LNDARE, Class::FLODOC, Class::HULKES, Class::PONTON];

/// Each index is built when it is first asked, since most cells ask none.
#[derive(Default)]
pub struct Ground {
    water: OnceCell<Locator>,
    land: OnceCell<Locator>,
    water_corners: OnceCell<BoxIndex<SharedSlice<Point>>>,
}

impl Ground {
    pub fn is_water(&self, draft: &Draft, point: Point) -> bool {
        !self.is_land(draft, point) && !self.water.get_or_init(|| locator(draft, &WATER)).find(point).is_empty()
    }

    pub fn is_land(&self, draft: &Draft, point: Point) -> bool {
        !self.land.get_or_init(|| locator(draft, &LAND)).find(point).is_empty()
    }

    /// Whether any part of a shape lies over water.
    pub fn meets_water(&self, draft: &Draft, geometry: &Geometry) -> bool {
        let topology = &draft.topology;
        let paths: Vec<_> = geometry.paths().iter().map(|path| topology.path(path)).collect();
        let mut samples = paths.iter().flat_map(|path| samples(path)).chain(topology.interior_point(geometry));
        samples.any(|point| self.is_water(draft, point)) || self.encloses_water(draft, geometry)
    }

    fn encloses_water(&self, draft: &Draft, area: &Geometry) -> bool {
        let topology = &draft.topology;
        let Some((polygon, extent)) = topology.polygon(area).zip(topology.extent(area)) else { return false };
        let corners = self.water_corners.get_or_init(|| {
            let runs = topology.runs(areas(draft, &WATER)).into_iter();
            BoxIndex::new(runs.filter_map(|run| Some((Extent::of(run.iter().copied())?, run))))
        });
        let locator = Locator::new(vec![polygon]);
        corners
            .touching(extent)
            .flatten()
            .any(|&corner| locator.find(corner).iter().any(|found| matches!(found.1, Place::Inside)))
    }
}

/// The vertices of a path, and points along each segment. Those are rounded, so they may fall just beside it.
pub fn samples(path: &[Point]) -> impl Iterator<Item = Point> {
    const STEPS: i64 = 8;
    let between =
        |from: i32, to: i32, step| (i64::from(from) + (i64::from(to) - i64::from(from)) * step / STEPS) as i32;
    let along = move |ends: &[Point]| {
        let (from, to) = (ends[0], ends[1]);
        (0..=STEPS).map(move |step| Point::new(between(from.x, to.x, step), between(from.y, to.y, step)))
    };
    path.windows(2).flat_map(along)
}

fn areas<'d>(draft: &'d Draft, classes: &'d [Class]) -> impl Iterator<Item = &'d Geometry> {
    let objects = draft.objects.iter().filter(|object| !object.removed && classes.contains(&object.class));
    objects.map(|object| &object.geometry).filter(|geometry| geometry.is_area())
}

fn locator(draft: &Draft, classes: &[Class]) -> Locator {
    draft.topology.locator(&areas(draft, classes).map(|area| draft.topology.edges(area)).collect::<Vec<_>>())
}
