//! Sets aside what both sides say of the very same geometry, which is nearly all of a true conversion.

use std::hash::Hash;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::chart::Form;
use super::layer::{Item, Layer};
use super::plane::Segment;

pub struct Leftovers<'l, 'a> {
    pub points: [Vec<&'l Item<'a>>; 2],
    pub segments: [Vec<(&'l Item<'a>, Segment)>; 2],
}

/// What is left of each side when entries with equal keys are taken away in pairs.
pub fn cancel<T, K: Hash + Eq>(sides: [Vec<T>; 2], key: impl Fn(&T) -> K) -> [Vec<T>; 2] {
    let [mut reference, mut judged] = sides;
    let mut unpaired = FxHashMap::<K, usize>::with_capacity_and_hasher(reference.len(), FxBuildHasher);
    reference.iter().for_each(|entry| *unpaired.entry(key(entry)).or_default() += 1);
    let mut left = reference.len();
    let mut take =
        |entry: &T| unpaired.get_mut(&key(entry)).filter(|count| **count > 0).map(|count| *count -= 1).is_some();
    judged.retain(|entry| {
        let is_paired = take(entry);
        left -= usize::from(is_paired);
        !is_paired
    });
    if left == 0 {
        reference.clear()
    } else {
        reference.retain(take)
    }
    [reference, judged]
}

impl<'l, 'a> Leftovers<'l, 'a> {
    pub fn of(layers: [&'l Layer<'a>; 2]) -> Self {
        let edges_of = |item: &'l Item<'a>| item.chart.edges(&item.thing.outline).map(move |edge| (item, edge));
        let edges = layers.map(|layer| layer.items.iter().flat_map(edges_of).collect());
        let edges = cancel(edges, |(item, edge)| (item.stands_for.get(), edge.hash));
        let points =
            edges.each_ref().map(|edges| edges.iter().map(|it| it.0).filter(|it| it.form() == Form::Point).collect());
        let segments = edges.map(|edges| {
            let segments = edges.into_iter().flat_map(|(item, edge)| {
                let segments = item.chart.points(edge).windows(2).filter(|ends| ends[0] != ends[1]);
                segments.map(move |ends| (item, [ends[0].min(ends[1]), ends[0].max(ends[1])]))
            });
            segments.collect()
        });
        let segments = cancel(segments, |&(item, segment)| (item.stands_for.get(), segment));
        Self { points, segments }
    }

    pub fn is_empty(&self) -> bool {
        self.points.iter().all(Vec::is_empty) && self.segments.iter().all(Vec::is_empty)
    }
}
