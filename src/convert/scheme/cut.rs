//! Divides the geometry of every object among the cells (ENC Product Specification 2.2).

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::join::Provenance;
use super::owner::Owners;
use crate::convert::identifiers::unused_foid;
use crate::convert::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::geometry::GEOMETRY_INVALID;
use crate::identity::Foid;
use crate::position::Point;
use crate::profile::SchemeCell;
use crate::s57::Class;
use crate::topology::{EdgeId, EdgeUse, Geometry, Polygon, Proximity, Rule, Tangled, Topology, Windows, overlay};

#[derive(Clone, Debug)]
pub struct Piece {
    pub cell: usize,
    pub geometry: Geometry,
    pub foid: Foid,
}

/// The pieces of each object of the whole chart. Those of one cell stand together.
pub struct Cut {
    pub pieces: Vec<SmallVec<[Piece; 1]>>,
    /// Every FOID that is in use, or kept for a source feature.
    pub taken: FxHashSet<Foid>,
}

pub fn cut(draft: &mut Draft, cells: &[&SchemeCell], provenance: &Provenance) -> Result<Cut, Tangled> {
    // Each cell has areas without coverage of its own.
    let ids: Vec<_> = draft.live().filter(|(_, object)| !object.is_coverage("2")).map(|(id, _)| id).collect();
    let chart = ids.iter().flat_map(|&id| draft.objects[id].geometry.paths()).flatten().copied().collect::<Vec<_>>();
    let chart = draft.topology.resolve(&chart);
    let areas: Vec<_> = cells.iter().map(|cell| &cell.limits.areas[..]).collect();
    let windows = Windows::new(&mut draft.topology, chart, &areas)?;

    let coverage = draft.live().filter(|(_, object)| object.is_coverage("1"));
    let coverage = coverage.filter_map(|(_, object)| draft.topology.polygon(&object.geometry));
    let coverage = Polygon { rings: coverage.flat_map(|polygon| polygon.rings).collect() };
    let owners = Owners { windows: &windows, cells, provenance, coverage };
    let mut pieces = vec![SmallVec::<[Piece; 1]>::new(); draft.objects.len()];
    cut_areas(draft, &ids, &owners, &mut pieces);
    let land = draft.of_class(&[Class::LNDARE]).into_iter().flat_map(|id| &pieces[id]);
    let edges = |piece: &Piece| {
        let cell = piece.cell;
        draft.topology.edges(&piece.geometry).into_iter().map(move |used| (cell, used.edge))
    };
    let shores = land.flat_map(edges).collect();
    for &id in &ids {
        let object = &draft.objects[id];
        let shares = shares(&draft.topology, object, &owners, &shores).into_iter();
        pieces[id].extend(shares.map(|(cell, geometry)| Piece { cell, geometry, foid: object.foid }));
    }
    keep_equipment_with_masters(draft, &owners, &mut pieces);

    let of_features = draft.source.features.iter().map(|feature| feature.foid);
    let taken = of_features.chain(draft.live().map(|(_, object)| object.foid)).collect();
    let mut cut = Cut { pieces, taken };
    ids.into_iter().for_each(|id| cut.identify(draft, id, cells));
    Ok(cut)
}

/// The pieces of a point, a group of soundings or a line. `shores` are the edges of the land in each cell.
fn shares(
    topology: &Topology,
    object: &Object,
    owners: &Owners,
    shores: &FxHashSet<(usize, EdgeId)>,
) -> Vec<(usize, Geometry)> {
    // A coastline on a border stays with its land (S-58 57a).
    let of_edge = |edge: EdgeId, spot: [Point; 2]| {
        let ashore = || owners.among(spot, object.source, |cell| shores.contains(&(cell, edge)));
        let ashore = (object.class == Class::COALNE).then(ashore).filter(|cells| !cells.is_empty());
        ashore.unwrap_or_else(|| owners.of(spot, object.source))
    };
    let of_point = |point| owners.of([point; 2], object.source);
    match &object.geometry {
        Geometry::None | Geometry::Area(_) => Vec::new(),
        Geometry::Point(node) => {
            of_point(topology.point(*node)).into_iter().map(|cell| (cell, object.geometry.clone())).collect()
        }
        Geometry::Soundings(soundings, quality) => {
            let mut groups = BTreeMap::<usize, Vec<_>>::new();
            for &sounding in soundings.iter() {
                of_point(sounding.point).into_iter().for_each(|cell| groups.entry(cell).or_default().push(sounding));
            }
            groups.into_iter().map(|(cell, group)| (cell, Geometry::Soundings(group.into(), *quality))).collect()
        }
        Geometry::Line(line) => {
            let mut stretches = BTreeMap::<usize, Vec<EdgeUse>>::new();
            let mut seen = FxHashSet::default();
            // Rounding can fold a hairpin that crosses a border onto itself.
            for used in topology.resolve(line).into_iter().filter(|used| seen.insert(used.edge)) {
                for cell in topology.least_segment(used.edge).into_iter().flat_map(|it| of_edge(used.edge, it)) {
                    stretches.entry(cell).or_default().push(used);
                }
            }
            let lines = |(cell, edges)| lines(topology, edges).into_iter().map(move |line| (cell, line));
            stretches.into_iter().flat_map(lines).collect()
        }
    }
}

/// A closed line is not also broken where it happens to begin.
fn lines(topology: &Topology, mut edges: Vec<EdgeUse>) -> Vec<Geometry> {
    let follows = |a: EdgeUse, b: EdgeUse| topology.ends(a)[1] == topology.ends(b)[0];
    if let [first, .., last] = edges[..]
        && follows(last, first)
        && let Some(gap) = edges.windows(2).rposition(|pair| !follows(pair[0], pair[1]))
    {
        edges.rotate_left(gap + 1);
    }
    topology.chains(&edges)
}

fn cut_areas(draft: &mut Draft, ids: &[ObjectId], owners: &Owners, pieces: &mut [SmallVec<[Piece; 1]>]) {
    let ids: Vec<_> = ids.iter().copied().filter(|&id| draft.objects[id].geometry.is_area()).collect();
    let areas: Vec<_> = ids.iter().map(|&id| &draft.objects[id].geometry).collect();
    for (id, shares) in ids.iter().copied().zip(owners.windows.cut(&draft.topology, &areas)) {
        let Object { foid, source, .. } = draft.objects[id];
        for (cell, share) in shares {
            if owners.provenance.sources_of(source).any(|name| owners.cells[cell].lists(name)) {
                let areas = share.unwrap_or_else(|tangle| cut_tangled(draft, id, owners.cells[cell], tangle));
                pieces[id].extend(areas.into_iter().map(|geometry| Piece { cell, geometry, foid }));
            }
        }
    }
}

/// An area that crosses itself is cut by its coordinates, so that it is not lost.
fn cut_tangled(draft: &mut Draft, id: ObjectId, cell: &SchemeCell, tangle: Tangled) -> Vec<Geometry> {
    let message =
        "Its boundary crosses itself, or one of its holes lies outside it. The cell has all that it encloses.";
    let key = format!("cut {}", draft.objects[id].role);
    draft.raise_on(&[id], Finding::new(&GEOMETRY_INVALID, "S-58 78", message).key(key).at(tangle.near));
    let whole = Vec::from_iter(draft.topology.polygon(&draft.objects[id].geometry));
    overlay(&whole, &cell.limits.areas, Rule::Intersection).iter().map(|part| draft.topology.add_area(part)).collect()
}

/// Equipment on a border goes to a side on which its structure stands.
fn keep_equipment_with_masters(draft: &Draft, owners: &Owners, pieces: &mut [SmallVec<[Piece; 1]>]) {
    for (master, object) in draft.live() {
        for &slave in &object.slaves {
            let Object { geometry: Geometry::Point(node), source, .. } = draft.objects[slave] else { continue };
            let point = draft.topology.point(node);
            let bears_it = |cell: usize| {
                let own = pieces[master].iter().filter(|piece| piece.cell == cell).map(|piece| &piece.geometry);
                Proximity::new(&draft.topology, own).has_within(&draft.topology, point, 0.02)
            };
            if let ([cell], [piece]) = (&owners.among([point; 2], source, bears_it)[..], &mut pieces[slave][..]) {
                piece.cell = *cell;
            }
        }
    }
}

impl Cut {
    /// In each cell the first piece keeps the FOID (ENC Product Specification 3.1). The others are named by where they
    /// are, and an object that has no source by its cell.
    fn identify(&mut self, draft: &Draft, id: ObjectId, cells: &[&SchemeCell]) {
        let object = &draft.objects[id];
        for of_cell in self.pieces[id].chunk_by_mut(|a, b| a.cell == b.cell) {
            let name = &cells[of_cell[0].cell].name;
            if object.source.is_none() {
                of_cell[0].foid = unused_foid(&mut self.taken, object.foid.agency, name, &object.role);
            }
            let first = of_cell[0].foid;
            for piece in &mut of_cell[1..] {
                let corner = draft.topology.extent(&piece.geometry).map(|extent| extent.min).unwrap_or_default();
                let role = format!("{name}/{},{}", corner.x, corner.y);
                piece.foid = unused_foid(&mut self.taken, object.foid.agency, &first.to_string(), &role);
            }
        }
    }

    /// The FOIDs of objects of the whole chart, by the other FOIDs that their pieces have.
    pub fn wholes(&self, draft: &Draft) -> FxHashMap<Foid, Foid> {
        let pieces = self.pieces.iter().zip(&draft.objects);
        let pairs = pieces.flat_map(|(pieces, whole)| pieces.iter().map(|piece| (piece.foid, whole.foid)));
        pairs.filter(|(piece, whole)| piece != whole).collect()
    }
}
