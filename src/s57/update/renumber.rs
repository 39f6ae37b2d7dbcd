//! Giving a fresh conversion the record ids of the cell already issued.
//!
//! Features are matched by FOID, and vectors by content. Any one-to-one matching gives a correct update; a better one
//! gives a smaller update.

use std::cmp::Reverse;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::s57::{Cell, Feature, Name, Shapes, Vector};

/// RCID ends at 2^32 - 2 (Part 3, 2.2.2).
const LAST_ID: u32 = u32::MAX - 1;

/// `fresh` with the ids and versions of the records of `issued` that it continues. Its other records take the ids that
/// follow `last_used`. `None` if those run out.
pub fn renumber(issued: &Cell, fresh: &Cell, last_used: u32) -> Option<Cell> {
    let mut old_features: Vec<&Feature> = issued.features.iter().collect();
    old_features.sort_by_key(|feature| feature.id);
    // An update cannot change what FRID and FOID say.
    let identity = |feature: &Feature| (feature.foid, feature.class, feature.primitive, feature.group);
    let mut by_identity = queues(old_features.into_iter().map(|feature| (identity(feature), feature)));
    let predecessors: Vec<Option<&Feature>> =
        fresh.features.iter().map(|feature| by_identity.get_mut(&identity(feature))?.pop()).collect();
    let features = predecessors.iter().zip(&fresh.features).filter_map(|(&old, new)| Some((old?, new)));

    let mut matching = Matching::new(issued, fresh);
    matching.unchanged_in_place(features.clone());
    matching.unchanged_elsewhere();
    matching.sharing_coordinates();
    matching.moved_points(features);
    matching.joining_the_same_nodes();

    let mut ids = last_used.checked_add(1)?..=LAST_ID;
    let mut cell = fresh.clone();
    let mut names = FxHashMap::default();
    for vector in &mut cell.vectors {
        let (id, version) = match matching.partners.get(&vector.name) {
            Some(old) => (old.name.id, old.version),
            None => (ids.next()?, 1),
        };
        names.insert(vector.name, id);
        (vector.name.id, vector.version) = (id, version);
    }
    for (feature, old) in cell.features.iter_mut().zip(predecessors) {
        (feature.id, feature.version) = old.map(|old| (old.id, old.version)).or_else(|| Some((ids.next()?, 1)))?;
    }
    let ends = cell.vectors.iter_mut().filter_map(|vector| vector.ends.as_mut()).flatten();
    let pointers = cell.features.iter_mut().flat_map(|feature| &mut feature.spatial).map(|pointer| &mut pointer.name);
    for name in ends.chain(pointers) {
        name.id = names.get(name).copied().unwrap_or(0);
    }
    Some(cell)
}

/// Values by key, each list ready to `pop` in the order given.
fn queues<K: Eq + Hash, V>(entries: impl DoubleEndedIterator<Item = (K, V)>) -> FxHashMap<K, Vec<V>> {
    let mut queues = FxHashMap::<K, Vec<V>>::default();
    entries.rev().for_each(|(key, value)| queues.entry(key).or_default().push(value));
    queues
}

struct Matching<'a> {
    old: Shapes<'a>,
    new: Shapes<'a>,
    /// By name, so that the result does not depend on how the issued cell was put together.
    old_vectors: Vec<&'a Vector>,
    new_vectors: &'a [Vector],
    /// The old record that each new one continues.
    partners: FxHashMap<Name, &'a Vector>,
    taken: FxHashSet<Name>,
}

impl<'a> Matching<'a> {
    fn new(issued: &'a Cell, fresh: &'a Cell) -> Self {
        let mut old_vectors: Vec<&Vector> = issued.vectors.iter().collect();
        old_vectors.sort_by_key(|vector| vector.name);
        Self {
            old: Shapes::new(issued),
            new: Shapes::new(fresh),
            old_vectors,
            new_vectors: &fresh.vectors,
            partners: FxHashMap::default(),
            taken: FxHashSet::default(),
        }
    }

    /// Pairs two records if both are free and an update can turn one into the other, and then an edge's free nodes.
    fn pair(&mut self, old: &'a Vector, new: &'a Vector) {
        // GDAL ignores vertices added to a straight edge, so such an edge is replaced.
        let form = |it: &Vector| (it.name.kind, it.ends.is_none(), it.points.is_empty(), it.soundings.is_empty());
        if form(old) != form(new) || self.partners.contains_key(&new.name) || !self.taken.insert(old.name) {
            return;
        }
        self.partners.insert(new.name, old);
        for (old, new) in old.ends.into_iter().flatten().zip(new.ends.into_iter().flatten()) {
            if let (Some(old @ Vector { ends: None, .. }), Some(new)) = (self.old.vector(old), self.new.vector(new)) {
                self.pair(old, new);
            }
        }
    }

    fn free_old(&self) -> Vec<&'a Vector> {
        self.old_vectors.iter().copied().filter(|vector| !self.taken.contains(&vector.name)).collect()
    }

    fn free_new(&self) -> Vec<&'a Vector> {
        self.new_vectors.iter().filter(|vector| !self.partners.contains_key(&vector.name)).collect()
    }

    /// The records that an old and a new feature point to at the same places in their lists.
    fn side_by_side(&self, old: &Feature, new: &Feature) -> Vec<(&'a Vector, &'a Vector)> {
        let pointers = old.spatial.iter().zip(&new.spatial);
        pointers.filter_map(|(old, new)| self.old.vector(old.name).zip(self.new.vector(new.name))).collect()
    }

    /// Going through the features first keeps coincident records from changing places.
    fn unchanged_in_place(&mut self, features: impl Iterator<Item = (&'a Feature, &'a Feature)>) {
        for (old, new) in features {
            for (old, new) in self.side_by_side(old, new) {
                if !self.taken.contains(&old.name) && content(&self.old, old) == content(&self.new, new) {
                    self.pair(old, new);
                }
            }
        }
    }

    fn unchanged_elsewhere(&mut self) {
        let mut by_content = queues(self.free_old().into_iter().map(|old| (content(&self.old, old), old)));
        // Edges first, so that they bring their own nodes.
        for new in self.free_new().into_iter().rev() {
            let Some(queue) = by_content.get_mut(&content(&self.new, new)) else { continue };
            while let Some(old) = queue.pop_if(|_| !self.partners.contains_key(&new.name)) {
                self.pair(old, new);
            }
        }
    }

    /// Edited edges and sounding groups, those with the most positions in common first.
    fn sharing_coordinates(&mut self) {
        let (old, new) = (self.free_old(), self.free_new());
        let mut owners = FxHashMap::default();
        for (at, vector) in old.iter().enumerate() {
            owners.extend(vector.positions().map(|point| ((vector.name.kind, point), at)));
        }
        let mut shared = FxHashMap::<(usize, usize), usize>::default();
        for (at, vector) in new.iter().enumerate() {
            for &owner in vector.positions().filter_map(|point| owners.get(&(vector.name.kind, point))) {
                *shared.entry((owner, at)).or_default() += 1;
            }
        }
        let mut candidates: Vec<_> = shared.into_iter().map(|(pair, count)| (Reverse(count), pair)).collect();
        candidates.sort_unstable();
        for (_, (in_old, in_new)) in candidates {
            self.pair(old[in_old], new[in_new]);
        }
    }

    /// Moving a node moves every object on it.
    fn moved_points(&mut self, features: impl Iterator<Item = (&'a Feature, &'a Feature)>) {
        for (old, new) in features.filter(|(old, _)| old.primitive == Feature::POINT) {
            for (old, new) in self.side_by_side(old, new) {
                self.pair(old, new);
            }
        }
    }

    /// Edges that were redrawn between their nodes, and straight ones whose nodes moved.
    fn joining_the_same_nodes(&mut self) {
        let edges = self.free_old().into_iter().filter_map(|old| Some(((old.ends?, old.points.is_empty()), old)));
        let mut by_nodes = queues(edges);
        for new in self.free_new() {
            let ends = new.ends.map(|ends| ends.map(|end| self.partners.get(&end).map(|old| old.name)));
            if let Some([Some(start), Some(end)]) = ends
                && let Some(old) = by_nodes.get_mut(&([start, end], new.points.is_empty())).and_then(Vec::pop)
            {
                self.pair(old, new);
            }
        }
    }
}

/// A record's geometry, free of ids.
fn content<'a>(shapes: &Shapes, vector: &'a Vector) -> impl Eq + Hash + use<'a> {
    (vector.name.kind, vector.ends.map(|ends| ends.map(|end| shapes.node(end))), &vector.points, &vector.soundings)
}
