//! Finds, for each thing that one side has, what answers it on the other.

use rustc_hash::FxHashSet;

use super::chart::Form;
use super::difference::{DATES, Verdict};
use super::judge::{Judge, Mismatch};
use super::layer::{Item, Layer, Nearby};
use super::leftovers::Leftovers;
use super::log::Log;
use super::plane::{Plane, Segment};
use super::stations;
use super::table::{COVERAGE, GROUND, HEIGHT_DATUM, Kind, Nature, SOUNDING_DATUM, ZONES};
use crate::position::{Extent, Point};

pub struct Matcher<'l, 'j, 'a> {
    pub kind: &'static Kind,
    pub layers: [&'j Layer<'a>; 2],
    pub left: &'l Leftovers<'j, 'a>,
    pub judge: &'j Judge<'a>,
    pub log: &'l mut Log<'j, 'a>,
}

/// With the reference first.
pub fn in_order<T>(side: usize, own: T, other: T) -> [T; 2] {
    if side == 0 { [own, other] } else { [other, own] }
}

impl<'j, 'a> Matcher<'_, 'j, 'a> {
    /// `limits` are the segments of coverage that only one side has: an area may fill the overlap and have no boundary
    /// in it.
    pub fn lines_and_areas(&mut self, limits: &[Vec<Segment>; 2]) {
        // What is found along a boundary does not depend on whose it is.
        let mut walked = FxHashSet::default();
        for side in 0..2 {
            let is_unopposed = self.layers[1 - side].items.is_empty();
            for &(item, segment) in &self.left.segments[side] {
                let is_idle = item.thing.role.optional && (is_unopposed || item.form() != Form::Area);
                if !is_idle
                    && !self.log.has_as_unanswered(side, item)
                    && !self.judge.sides[side].is_overruled(item, self.reach(segment))
                    && (item.form() != Form::Area || walked.insert((side, segment)))
                {
                    self.walk(side, Some(item), segment);
                }
            }
        }
        if self.left.segments.iter().flatten().any(|(item, _)| item.form() == Form::Area) {
            for (side, segments) in limits.iter().enumerate() {
                let segments = segments.iter().filter(|&&segment| walked.insert((side, segment)));
                segments.for_each(|&segment| self.walk(side, None, segment));
            }
        }
    }

    /// Where the stations of a segment lie.
    fn reach(&self, [from, to]: Segment) -> Extent {
        let plane = Plane::at(from, self.judge.tolerance);
        Plane::at(from, 2.0 * (plane.tolerance + plane.hair())).around(Extent::between(from, to))
    }

    fn walk(&mut self, side: usize, owner: Option<&'j Item<'a>>, segment: Segment) {
        let (judge, plane) = (self.judge, Plane::at(segment[0], self.judge.tolerance));
        let others = [self.layers[1 - side], self.judge.sides[1 - side].field(&COVERAGE)];
        let window = self.reach(segment);
        // Only the stations on both charts count.
        if others[1].touching(window).next().is_none() || self.has_one_datum(window) {
            return;
        }
        let matters = |side: usize| move |item: &Item| !judge.sides[side].is_overruled(item, window);
        let shares = || stations::along_some(segment, &plane, &others, matters(1 - side));
        if let Some(line) = owner.filter(|owner| owner.form() == Form::Line) {
            for share in shares() {
                self.answer(side, line, plane.beside(segment, share, 0.0), &plane);
            }
            return;
        }
        let nearby = [0, 1].map(|side| self.layers[side].nearby(window, matters(side)));
        if nearby.iter().all(Nearby::is_empty) {
            return;
        }
        let coverage = others[1].nearby(window, |_| true);
        let places = shares().into_iter().flat_map(|share| stations::across(segment, share, &plane));
        for at in places.filter(|&at| !coverage.at(at).is_empty()) {
            self.areas_at(&nearby, at, &plane);
        }
    }

    /// Whether all say the same in a window, as where the areas of an S-101 dataset only repeat its header.
    fn has_one_datum(&self, window: Extent) -> bool {
        // Every chart gives the datum of its header to all its coverage, so neither side can lack one.
        if !self.kind.is(&SOUNDING_DATUM) && !self.kind.is(&HEIGHT_DATUM) {
            return false;
        }
        let stated = self.layers[0].touching(window).filter(|it| it.values()[0].is_known());
        let mut meanings = stated.chain(self.layers[1].touching(window)).map(|it| it.thing.meaning);
        meanings.next().is_none_or(|first| meanings.all(|meaning| meaning == first))
    }

    fn areas_at(&mut self, nearby: &[Nearby<'j, 'a>; 2], at: Point, plane: &Plane) {
        let areas = [0, 1].map(|side| self.judge.sides[side].choose(self.kind, nearby[side].at(at), at));
        for side in 0..2 {
            for &area in &areas[side] {
                let twin = areas[1 - side].iter().any(|other| other.stands_for == area.stands_for);
                if twin || area.thing.role.optional && !self.is_field() || self.is_moot(at) {
                    continue;
                }
                match areas[1 - side].first().filter(|_| self.is_field()) {
                    Some(other) => self.hold_field(side, area, other, at, plane),
                    None => self.answer(side, area, at, plane),
                }
            }
        }
    }

    /// On land there is no depth to have a datum or a quality.
    fn is_moot(&self, at: Point) -> bool {
        let is_land = || self.judge.sides[0].prevailing(&GROUND, at).is_some_and(|area| area.noun() == "land");
        (self.kind.is(&ZONES) || self.kind.is(&SOUNDING_DATUM)) && is_land()
    }

    fn is_field(&self) -> bool {
        self.kind.nature == Nature::Field
    }

    /// Two values of a field differ at a place, unless a boundary nearby explains it.
    fn hold_field(&mut self, side: usize, area: &'j Item<'a>, other: &'j Item<'a>, at: Point, plane: &Plane) {
        let mismatches = |other| self.judge.mismatches(in_order(side, area, other), at, None, &[]);
        let found = mismatches(other);
        if found.is_empty() {
            return;
        }
        // An area that covers the place and does not prevail there explains nothing, unless the one over it ends nearby.
        let window = plane.around(Extent::between(at, at));
        let ends_nearby = other.segments_in(window).any(|segment| plane.distance(at, segment) <= plane.tolerance);
        let layer: &'j Layer<'a> = self.layers[1 - side];
        let near: Vec<_> = layer.near(at, plane).filter(|&(_, distance)| distance > 0.0 || ends_nearby).collect();
        if near.iter().any(|(near, _)| mismatches(near).is_empty()) {
            return;
        }
        // Between two boundaries that nearly agree, the area to hold it against is the one across the gap.
        let is_free = |other: &Item<'a>| !self.answers_another(side, area, other, at, plane);
        let across = || near.iter().filter(|it| is_free(it.0)).min_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0);
        match (ends_nearby && !is_free(other)).then(across).flatten() {
            Some(across) => self.log.mismatches(in_order(side, area, across), at, mismatches(across)),
            None => self.log.mismatches(in_order(side, area, other), at, found),
        }
    }

    /// Whether `other` says just what a neighbour of `item` says.
    fn answers_another(&self, side: usize, item: &Item, other: &Item<'a>, at: Point, plane: &Plane) -> bool {
        let wider = Plane::at(at, 2.0 * plane.tolerance);
        let mut neighbours = self.layers[side].near(at, &wider).map(|(neighbour, _)| neighbour);
        neighbours.any(|neighbour| {
            neighbour.index != item.index
                && !neighbour.thing.role.bare
                && self.judge.mismatches(in_order(side, neighbour, other), at, None, &[]).is_empty()
        })
    }

    /// Looks within the tolerance for what answers a thing, and logs how the best differs.
    pub fn answer(&mut self, side: usize, item: &'j Item<'a>, at: Point, plane: &Plane) {
        if !self.is_answered(side, item, at, plane) {
            self.log.unanswered(side, item, at);
        }
    }

    pub fn is_answered(&mut self, side: usize, item: &'j Item<'a>, at: Point, plane: &Plane) -> bool {
        let layer: &'j Layer<'a> = self.layers[1 - side];
        let is_point = item.form() == Form::Point;
        // Points have been paired one to one, so another point answers only as an exact double.
        let may_answer =
            |&(other, distance): &(&Item, f64)| !is_point || other.form() != Form::Point || distance == 0.0;
        let near: Vec<_> = layer.near(at, plane).filter(may_answer).collect();
        if near.iter().any(|(other, _)| other.thing.meaning == item.thing.meaning) {
            return true;
        }
        let mut best: Option<(_, &Item, Vec<Mismatch>)> = None;
        for &(other, distance) in &near {
            let is_alike = |it: &&(&Item, f64)| it.0.index != other.index && it.0.values() == other.values();
            let helpers: Vec<_> = near.iter().filter(is_alike).map(|it| &it.0.thing.showing.period).collect();
            let helpers = if side == 0 { &helpers[..] } else { &[] };
            let found = self.judge.mismatches(in_order(side, item, other), at, None, helpers);
            if found.is_empty() {
                return true;
            }
            let is_here = distance <= plane.hair();
            let unsafe_count = found.iter().filter(|it| it.verdict == Verdict::Unsafe).count();
            let is_own = other.thing.showing.foid == item.thing.showing.foid;
            let rank = (!is_here, found.len(), !is_own, unsafe_count, other.index);
            // What says the same at this very place, on all the days that matter, can answer a neighbour as well.
            let serves_both = is_here && unsafe_count == 0 && found.iter().all(|it| it.property == DATES);
            let is_taken = || {
                is_point && other.form() == Form::Point
                    || !item.thing.role.bare && !serves_both && self.answers_another(side, item, other, at, plane)
            };
            if best.as_ref().is_none_or(|best| rank < best.0) && !is_taken() {
                best = Some((rank, other, found));
            }
        }
        let Some((_, other, found)) = best else { return false };
        // That one warning is weaker does no harm beside another that answers the reference in full.
        if side == 0 {
            self.log.mismatches([item, other], at, found);
        }
        true
    }
}
