//! Union, difference and intersection of areas in the graph. The results use the edges of the operands.

use rustc_hash::FxHashSet;

use super::rings::without_opposites;
use super::{EdgeId, EdgeUse, Geometry, Locator, Tangled, Topology};
use crate::box_index::BoxIndex;

/// What became of one area: its pieces, largest first, or `None` if it is as it was.
pub type Pieces = Option<Vec<Geometry>>;

/// Noded areas, taken as their union.
struct Cover {
    edges: Vec<EdgeUse>,
    sides: FxHashSet<(EdgeId, bool)>,
    locator: Locator,
}

impl Cover {
    fn new(topology: &Topology, areas: &[&Geometry]) -> Self {
        let areas: Vec<_> = areas.iter().map(|area| without_opposites(topology.edges(area))).collect();
        let (mut edges, mut sides) = (areas.concat(), FxHashSet::default());
        edges.retain(|used| sides.insert((used.edge, used.reversed)));
        Self { edges, sides, locator: topology.locator(&areas) }
    }

    fn is_right_of(&self, topology: &Topology, used: EdgeUse) -> bool {
        self.sides.contains(&(used.edge, used.reversed)) || topology.areas_around(used, &self.locator).next().is_some()
    }

    fn outline(&self, topology: &Topology) -> impl Iterator<Item = EdgeUse> {
        self.edges.iter().copied().filter(move |used| !self.is_right_of(topology, used.flipped()))
    }
}

impl Topology {
    /// Largest first.
    pub fn union(&mut self, areas: &[&Geometry]) -> Result<Vec<Geometry>, Tangled> {
        let areas: Vec<_> = areas.iter().copied().filter(|area| area.is_area()).collect();
        self.node_areas(&[], &areas)?;
        self.areas(&Cover::new(self, &areas).outline(self).collect::<Vec<_>>())
    }

    /// Largest first.
    pub fn difference(&mut self, subject: &Geometry, clips: &[&Geometry]) -> Result<Vec<Geometry>, Tangled> {
        Ok(self.clip(&[subject], clips, false)?.pop().transpose()?.flatten().unwrap_or_else(|| vec![subject.clone()]))
    }

    /// Largest first. Where a clip's boundary cuts the subject short, it is masked.
    pub fn intersection(&mut self, subject: &Geometry, clips: &[&Geometry]) -> Result<Vec<Geometry>, Tangled> {
        Ok(self.clip(&[subject], clips, true)?.pop().transpose()?.flatten().unwrap_or_else(|| vec![subject.clone()]))
    }

    /// Takes the clips out of each area of a layer, at about the cost of one.
    pub fn difference_each(&mut self, subjects: &[&Geometry], clips: &[&Geometry]) -> Result<Vec<Pieces>, Tangled> {
        self.clip(subjects, clips, false)?.into_iter().collect()
    }

    /// Keeps of each subject what is `inside` the clips, or what is not. A tangled subject fails alone.
    pub fn clip(
        &mut self,
        subjects: &[&Geometry],
        clips: &[&Geometry],
        inside: bool,
    ) -> Result<Vec<Result<Pieces, Tangled>>, Tangled> {
        let mut results = vec![Ok(inside.then(Vec::new)); subjects.len()];
        let clips: Vec<_> = self.near(clips, subjects).into_iter().map(|at| clips[at]).collect();
        let near = self.near(subjects, &clips);
        let subjects: Vec<_> = near.iter().map(|&at| subjects[at]).collect();
        self.node_areas(&subjects, &clips)?;

        let cover = Cover::new(self, &clips);
        let own: Vec<_> = subjects.iter().map(|subject| without_opposites(self.edges(subject))).collect();
        let locator = self.locator(&own);
        let mut borrowed = vec![Vec::new(); own.len()];
        for used in cover.outline(self) {
            let used = EdgeUse { masked: inside, ..if inside { used } else { used.flipped() } };
            self.areas_around(used, &locator).for_each(|subject| borrowed[subject].push(used));
        }
        for (((at, subject), mut edges), borrowed) in near.into_iter().zip(subjects).zip(own).zip(borrowed) {
            edges.retain(|&used| cover.is_right_of(self, used) == inside);
            let unchanged = borrowed.is_empty() && edges == self.edges(subject) && !self.meets_itself(&edges);
            edges.extend(borrowed);
            results[at] = if unchanged { Ok(None) } else { self.areas(&edges).map(Some) };
        }
        Ok(results)
    }

    /// The indexes of those `areas` whose extent meets that of one of the `others`.
    fn near(&self, areas: &[&Geometry], others: &[&Geometry]) -> Vec<usize> {
        let extent = |area: &Geometry| area.is_area().then(|| self.extent(area)).flatten();
        let index = BoxIndex::new(others.iter().filter_map(|other| Some((extent(other)?, ()))));
        (0..areas.len())
            .filter(|&at| extent(areas[at]).is_some_and(|own| index.touching(own).next().is_some()))
            .collect()
    }

    /// The subjects need not be noded with each other.
    fn node_areas(&mut self, subjects: &[&Geometry], clips: &[&Geometry]) -> Result<(), Tangled> {
        let layer = subjects.iter().flat_map(|subject| self.edges(subject)).collect();
        let groups: Vec<_> = [layer].into_iter().chain(clips.iter().map(|clip| self.edges(clip))).collect();
        self.node(&groups)
    }
}
