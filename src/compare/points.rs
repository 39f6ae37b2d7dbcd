//! Pairs point things one to one: two lights on one tower are two lights.

use rustc_hash::FxHashMap;

use super::difference::{DATES, Verdict};
use super::judge::Mismatch;
use super::layer::Item;
use super::matching::Matcher;
use super::plane::Plane;
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};

/// No real chart has more of one kind at one place, and each is held against every other.
const MOST_AT_ONE_PLACE: usize = 64;
/// As a multiple of the tolerance: the like of a thing within this is taken to be the thing itself, out of place.
const FARTHEST_MOVE: f64 = 30.0;

/// For each of the first, the second that it takes: the pairs within `reach` metres that have a cost, cheapest first.
pub fn pair_up<C: Ord>(
    points: [&[Point]; 2],
    reach: f64,
    mut cost: impl FnMut([usize; 2], u64) -> Option<C>,
) -> Vec<[usize; 2]> {
    let index = BoxIndex::new(points[1].iter().enumerate().map(|(at, &point)| (Extent::between(point, point), at)));
    let mut pairs = Vec::new();
    for (first, &point) in points[0].iter().enumerate() {
        let plane = Plane::at(point, reach);
        for &second in index.touching(plane.around(Extent::between(point, point))).take(MOST_AT_ONE_PLACE) {
            let metres = plane.length([point, points[1][second]]);
            let cost = (metres <= reach).then(|| cost([first, second], (metres * 1000.0) as u64)).flatten();
            pairs.extend(cost.map(|cost| (cost, [first, second])));
        }
    }
    pairs.sort_unstable();
    let mut is_taken = points.map(|points| vec![false; points.len()]);
    let mut take = |&[first, second]: &[usize; 2]| {
        let is_free = !is_taken[0][first] && !is_taken[1][second];
        if is_free {
            (is_taken[0][first], is_taken[1][second]) = (true, true);
        }
        is_free
    };
    pairs.into_iter().map(|(_, pair)| pair).filter(|pair| take(pair)).collect()
}

/// Without those that are in pairs.
pub fn unpaired<T: Copy>(sides: &[Vec<T>; 2], pairs: &[[usize; 2]]) -> [Vec<T>; 2] {
    [0, 1].map(|side| {
        let mut left: Vec<_> = sides[side].iter().copied().map(Some).collect();
        pairs.iter().for_each(|pair| left[pair[side]] = None);
        left.into_iter().flatten().collect()
    })
}

fn position(item: &Item) -> Point {
    item.thing.outline.extent.min
}

fn positions(items: &[Vec<&Item>; 2]) -> [Vec<Point>; 2] {
    items.each_ref().map(|items| items.iter().map(|item| position(item)).collect())
}

impl<'j, 'a> Matcher<'_, 'j, 'a> {
    pub fn points(&mut self) {
        let (items, judge) = (&self.left.points, self.judge);
        let (places, pair) = (positions(items), |[first, second]: [usize; 2]| [items[0][first], items[1][second]]);
        let mut judged = FxHashMap::default();
        let pairs = pair_up([&places[0], &places[1]], judge.tolerance, |indexes, millimetres| {
            let [reference, other] = pair(indexes).map(|item| item.thing);
            let found = judge.mismatches(pair(indexes), places[0][indexes[0]], None, &[]);
            let rank =
                (reference.role.optional, millimetres > 0, found.len(), reference.showing.foid != other.showing.foid);
            if !found.is_empty() {
                judged.insert(indexes, found);
            }
            Some((rank, millimetres))
        });
        for &indexes in &pairs {
            let Some(mut found) = judged.remove(&indexes) else { continue };
            let ([reference, other], at) = (pair(indexes), places[0][indexes[0]]);
            if found.iter().any(|it| it.property == DATES) {
                // Several objects may share the seasons of one feature between them.
                let alike = self.layers[1].touching(Extent::between(at, at));
                let alike = alike.filter(|it| it.index != other.index && it.values() == other.values());
                let helpers: Vec<_> = alike.map(|it| &it.thing.showing.period).collect();
                found = judge.mismatches([reference, other], at, None, &helpers);
            }
            if !reference.thing.role.optional {
                self.log.mismatches([reference, other], at, found);
            }
        }
        let mut left = unpaired(items, &pairs);
        for (side, items) in left.iter_mut().enumerate() {
            items.retain(|item| {
                let at = position(item);
                let is_shared = |whole: &Item<'a>| {
                    let [whole, part] = [whole, item].map(|it| (it.values(), it.thing.row, &it.thing.showing.period));
                    (whole.0, whole.1) == (part.0, part.1)
                        && part.2.first_day_outside(&[whole.2], judge.today).is_none()
                };
                let shares_seasons = side == 1 && self.layers[0].touching(Extent::between(at, at)).any(is_shared);
                !item.thing.role.optional
                    && !shares_seasons
                    && !self.is_answered(side, item, at, &Plane::at(at, judge.tolerance))
            });
        }
        let left = self.moved(&left);
        for (side, items) in left.iter().enumerate() {
            items.iter().for_each(|item| self.log.unanswered(side, item, position(item)));
        }
    }

    /// Logs those that are out of place, and returns the rest.
    fn moved(&mut self, items: &[Vec<&'j Item<'a>>; 2]) -> [Vec<&'j Item<'a>>; 2] {
        let places = positions(items);
        let pair = |[first, second]: [usize; 2]| [items[0][first], items[1][second]];
        let mut pairs =
            pair_up([&places[0], &places[1]], FARTHEST_MOVE * self.judge.tolerance, |indexes, millimetres| {
                let [reference, other] = pair(indexes).map(|item| item.thing);
                let is_own = reference.showing.foid == other.showing.foid && reference.row == other.row;
                (is_own || reference.meaning == other.meaning).then_some((!is_own, millimetres))
            });
        pairs.retain(|&indexes| pair(indexes).iter().all(|item| self.log.is_in_overlap(position(item))));
        for &indexes in &pairs {
            let ends = pair(indexes).map(position);
            let metres = Plane::at(ends[0], 0.0).length(ends);
            let values = ends.map(|end| format!("{:.7}, {:.7}", end.latitude(), end.longitude()));
            let mut found = self.judge.mismatches(pair(indexes), ends[0], None, &[]);
            let remark = format!("They are {metres:.0} m apart.");
            found.insert(0, Mismatch { remark, ..Mismatch::new(Verdict::Unsafe, "position", values) });
            self.log.mismatches(pair(indexes), ends[0], found);
        }
        unpaired(items, &pairs)
    }
}
