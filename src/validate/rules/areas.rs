//! The rings of each area: their direction, nesting and crossings. Also lines that cross themselves.

use rustc_hash::FxHashSet;

use crate::position::Point;
use crate::validate::Faults;
use crate::validate::chart::{Chart, Layer, Object, Place};
use crate::validate::check::*;
use crate::validate::plane::{Use, exact};

/// More lines than this through one point are not compared with each other.
const MAX_PASSES: usize = 64;

pub fn check(chart: &Chart, faults: &mut Faults) {
    let mut crossed = FxHashSet::default();
    for contact in &chart.contacts.crossings {
        for (object, _) in chart.users(contact.edges[0]) {
            if chart.is_used_by(contact.edges[1], object) && crossed.insert(object.id) {
                let [first, second] = contact.edges.map(|edge| chart.edge_records[edge].name);
                let check = if object.is_area() { C78 } else { E79 };
                faults.add(check, object, format!("{first} crosses {second}")).at(contact.at);
            }
        }
    }
    let mut passes = Passes::default();
    for line in chart.objects.iter().filter(|object| !object.is_area() && !crossed.contains(&object.id)) {
        passes.0.clear();
        passes.add_vertices(chart, line.id, &line.uses);
        if let Some((_, point)) = passes.crossings().next() {
            faults.add(E79, line, "it passes to its other side at a vertex").at(point);
        }
    }
    for area in chart.objects.iter().filter(|object| !object.rings.is_empty()) {
        if !crossed.contains(&area.id) {
            passes.0.clear();
            area.rings.iter().for_each(|ring| passes.add(chart, area.id, ring.uses(area)));
            if let Some((_, point)) = passes.crossings().next() {
                faults.add(C78, area, "it passes to its other side at a vertex").at(point);
            }
        }
        for (number, ring) in area.rings.iter().enumerate() {
            let start = chart.edges[ring.uses(area)[0].edge].ends()[0];
            let runs = ["clockwise", "neither way, having no area", "anticlockwise"][(ring.area.signum() + 1) as usize];
            match number {
                0 if ring.area >= 0 => faults.add(C16, area, format!("the outer ring runs {runs}")).at(start),
                1.. if ring.area <= 0 => faults.add(C17, area, format!("hole {number} runs {runs}")).at(start),
                _ => {}
            }
        }
        if area.rings.len() > 1 {
            check_holes(chart, area, faults);
        }
    }
}

fn check_holes(chart: &Chart, area: &Object, faults: &mut Faults) {
    let nodes =
        |number: usize| area.rings[number].uses(area).iter().map(|used| used.order(chart.edges[used.edge].nodes)[0]);
    let outer_nodes: FxHashSet<_> = nodes(0).collect();
    let rings = Layer::new(chart, std::iter::once(area));
    for (number, ring) in area.rings.iter().enumerate() {
        let shared = nodes(number).filter(|node| number > 0 && outer_nodes.contains(node)).count();
        if shared > 1 {
            let start = chart.edges[ring.uses(area)[0].edge].ends()[0];
            faults.add(C14, area, format!("hole {number} shares {shared} nodes")).at(start);
        }
        let misplaced = ring.samples(area, &chart.edges).find_map(|point| {
            let found = rings.rings_at(point);
            let hole = found.iter().find(|&&(_, other, place)| other > 0 && other != number && place == Place::Inside);
            match (number, hole) {
                (0, Some((_, hole, _))) => Some((C80C, point, format!("the outer ring runs inside hole {hole}"))),
                (_, Some((_, hole, _))) => Some((C80A, point, format!("hole {number} runs inside hole {hole}"))),
                (1.., None) if found.first().is_none_or(|ring| ring.1 > 0) => {
                    Some((C80B, point, format!("hole {number} runs outside")))
                }
                _ => None,
            }
        });
        if let Some((check, point, message)) = misplaced {
            faults.add(check, area, message).at(point);
        }
    }
}

/// Where lines go through nodes, or through the vertices of others: the point, the object, and the vertex on each side.
#[derive(Default)]
pub struct Passes(Vec<(Point, usize, [Point; 2])>);

impl Passes {
    pub fn add(&mut self, chart: &Chart, object: usize, line: &[Use]) {
        let ends = line.iter().filter_map(|used| {
            let edge = &chart.edges[used.edge];
            Some((used.order(edge.ends()), used.order(edge.neighbours_of_ends()?)))
        });
        for (this, next) in ends.clone().zip(ends.clone().skip(1).chain(ends.take(1))) {
            if this.0[1] == next.0[0] {
                self.0.push((this.0[1], object, [this.1[1], next.1[0]]));
            }
        }
        self.add_vertices(chart, object, line);
    }

    fn add_vertices(&mut self, chart: &Chart, object: usize, line: &[Use]) {
        for used in line {
            self.0.extend(chart.edges[used.edge].touch_points().map(|(point, arms)| (point, object, arms)));
        }
    }

    /// The objects, or one object twice, that change sides at a point.
    pub fn crossings(&mut self) -> impl Iterator<Item = ([usize; 2], Point)> {
        self.0.sort_unstable();
        self.0.dedup();
        self.0.chunk_by(|a, b| a.0 == b.0).flat_map(|passes| {
            let passes = &passes[..passes.len().min(MAX_PASSES)];
            let pairs = passes.iter().enumerate().flat_map(move |(at, a)| passes[at + 1..].iter().map(move |b| (a, b)));
            pairs.filter(|(a, b)| exact::interleave(a.0, a.2, b.2)).map(|(a, b)| ([a.1, b.1], a.0))
        })
    }
}
