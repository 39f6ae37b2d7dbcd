//! Finds the edges along which one source's coverage meets another's.

use rustc_hash::{FxHashMap, FxHashSet};

use super::drawing::{Drawing, Figure};
use super::likeness::Likeness;
use crate::position::Extent;
use crate::s101::Dataset;
use crate::topology::{EdgeId, EdgeUse, NodeId, Polygon, Tangled, without_opposites};

/// The appended sources, with their edges noded against each other's.
pub struct Seams<'a> {
    pub names: &'a [String],
    pub drawing: Drawing,
    /// For each feature: its source, what it says, and its shape if that is of lines or areas.
    pub source_of: Vec<usize>,
    pub likeness: Vec<Likeness>,
    pub figures: Vec<Option<Figure>>,
    /// For each source.
    pub coverage: Vec<Vec<Polygon>>,
    /// The edges of each source's limit that have no other source beyond them.
    pub open_limits: Vec<Vec<EdgeUse>>,
    /// Each edge of a seam, with the sources on its right and on its left.
    pub edges: FxHashMap<EdgeId, [usize; 2]>,
    /// The nodes within a seam, and not where it ends on the limit of the data.
    pub nodes: FxHashMap<NodeId, [usize; 2]>,
}

impl<'a> Seams<'a> {
    pub fn new(dataset: &Dataset, names: &'a [String], source_of: Vec<usize>) -> Result<Self, Tangled> {
        let mut drawing = Drawing::default();
        let figures: Vec<_> = dataset.features.iter().map(|feature| drawing.draw(dataset, feature)).collect();
        let mut areas = vec![Vec::new(); names.len()];
        for ((feature, figure), &source) in dataset.features.iter().zip(&figures).zip(&source_of) {
            let is_coverage = |figure: &&Figure| feature.code == "DataCoverage" && figure.is_area();
            areas[source].extend(figure.iter().filter(is_coverage).flat_map(|figure| &figure.parts));
        }
        let topology = &mut drawing.topology;
        let extent = |areas: &Vec<_>| areas.iter().filter_map(|&area| topology.extent(area)).reduce(Extent::union);
        let extents: Vec<_> = areas.iter().map(extent).collect();
        let mut groups = vec![Vec::new(); names.len()];
        for (figure, &source) in figures.iter().zip(&source_of) {
            groups[source].extend(figure.iter().flat_map(|it| &it.strokes).map(|stroke| EdgeUse::forward(stroke.edge)));
        }
        for (source, edges) in groups.iter_mut().enumerate() {
            let others = || extents.iter().enumerate().filter(|&(other, _)| other != source).filter_map(|(_, it)| *it);
            edges.retain(|used| others().any(|other| other.intersects(topology[used.edge].extent())));
        }
        topology.node(&groups)?;

        let limit = |areas: &Vec<_>| without_opposites(areas.iter().flat_map(|&area| topology.edges(area)).collect());
        let mut open_limits: Vec<_> = areas.iter().map(limit).collect();
        let sides = open_limits.iter().enumerate();
        let sides: FxHashMap<_, _> =
            sides.flat_map(|(source, edges)| edges.iter().map(move |it| ((it.edge, it.reversed), source))).collect();
        let across = |(&(edge, reversed), &right): (&(EdgeId, bool), &usize)| {
            Some((edge, [right, *sides.get(&(edge, true)).filter(|_| !reversed)?]))
        };
        let edges: FxHashMap<_, _> = sides.iter().filter_map(across).collect();
        open_limits.iter_mut().for_each(|limit| limit.retain(|used| !edges.contains_key(&used.edge)));
        let on_limit: FxHashSet<_> = open_limits.iter().flatten().flat_map(|&used| topology.ends(used)).collect();
        let nodes =
            edges.iter().flat_map(|(&edge, &sources)| topology.ends(EdgeUse::forward(edge)).map(|it| (it, sources)));
        let nodes = nodes.filter(|(node, _)| !on_limit.contains(node)).collect();
        let polygons = |areas: &Vec<_>| areas.iter().filter_map(|&area| topology.polygon(area)).collect();
        let coverage = areas.iter().map(polygons).collect();

        let likeness = dataset.features.iter().map(|it| Likeness::new(&it.code, &it.attributes, &it.information));
        Ok(Self {
            names,
            likeness: likeness.collect(),
            source_of,
            figures,
            drawing,
            coverage,
            open_limits,
            edges,
            nodes,
        })
    }

    /// The lines and areas that run along each edge of a seam, in the order of the edges.
    pub fn users(&self) -> Vec<Vec<User>> {
        let mut users = Vec::new();
        for (feature, figure) in self.figures.iter().enumerate().filter_map(|(at, it)| Some((at, it.as_ref()?))) {
            let edges = figure.parts.iter().flat_map(|part| self.drawing.topology.edges(part));
            let on_seam: Vec<_> = edges.filter(|used| self.edges.contains_key(&used.edge)).collect();
            let truncated = figure.strokes.iter().filter(|stroke| stroke.mask == Some(true) && !on_seam.is_empty());
            let truncated: FxHashSet<_> = truncated.flat_map(|it| self.drawing.pieces(it)).map(|it| it.edge).collect();
            let is_area = figure.is_area();
            users.extend(on_seam.into_iter().map(|used| User {
                used,
                feature,
                is_area,
                is_truncated: truncated.contains(&used.edge),
            }));
        }
        users.sort_by_key(|user| user.used.edge);
        users.chunk_by(|a, b| a.used.edge == b.used.edge).map(<[User]>::to_vec).collect()
    }

    /// The ends of all lines, each with its node, its last edge and its feature. Those at one node stand together.
    pub fn line_ends(&self) -> Vec<(NodeId, EdgeId, usize)> {
        let (topology, mut ends) = (&self.drawing.topology, Vec::new());
        for (feature, figure) in self.figures.iter().enumerate() {
            for line in figure.iter().filter(|figure| !figure.is_area()).flat_map(|figure| &figure.parts) {
                let edges = topology.edges(line);
                let outwards = edges.first().map(|first| first.flipped()).into_iter().chain(edges.last().copied());
                ends.extend(outwards.map(|used| (topology.ends(used)[1], used.edge, feature)));
            }
        }
        ends.sort_unstable();
        ends
    }
}

#[derive(Clone, Copy)]
pub struct User {
    pub used: EdgeUse,
    pub feature: usize,
    pub is_area: bool,
    /// Whether it is marked as cut short by the limit of its source.
    pub is_truncated: bool,
}

impl User {
    /// Whether both are areas, on opposite sides.
    pub fn faces(&self, other: &Self) -> bool {
        self.is_area && other.is_area && self.used.reversed != other.used.reversed
    }
}
