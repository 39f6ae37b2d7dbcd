//! Turns the finished draft into the records of an S-57 cell.

use rustc_hash::FxHashSet;

use super::vectors::Vectors;
use super::{Error, antimeridian, coverage, limits, tidy};
use crate::convert::{Draft, Object, Step};
use crate::s57::{Cell, Feature, NULL, Name, Relation, SpatialPointer};
use crate::topology::{EdgeId, Geometry, Topology};

const FORWARD: u8 = 1;
const EXTERIOR: u8 = 1;
const SHOWN: u8 = 2;

/// Writes the objects that are left, and only the vectors and relations that they need.
pub fn assemble(draft: &mut Draft) -> Result<Cell, Error> {
    antimeridian::check(draft)?;
    tidy::share_coincident(draft);
    limits::fit_edges(&mut draft.topology);
    limits::report_many_edges(draft);

    let data_limit = data_limit(draft);
    let mut vectors = Vectors::new(&draft.topology);
    let mut features = Vec::with_capacity(draft.objects.len());
    for ((_, object), id) in draft.live().zip(1..) {
        let spatial = edge_pointers(object, &draft.topology, &data_limit, &mut vectors);
        features.push(feature(draft, object, id, spatial));
    }
    for (feature, (_, object)) in features.iter_mut().zip(draft.live()) {
        let name = match &object.geometry {
            Geometry::Point(node) => vectors.point(*node),
            Geometry::Soundings(soundings, quality) => vectors.soundings(soundings.clone(), *quality),
            _ => continue,
        };
        feature.spatial = vec![node_pointer(name)];
    }

    let (header, parameters) = (draft.header.clone(), draft.parameters.clone());
    let mut cell = Cell { header, parameters, vectors: vectors.into_records(), features, ..Cell::default() };
    cell.sort_records();
    cell.features.iter_mut().zip(1..).for_each(|(feature, id)| feature.id = id);
    Ok(cell)
}

/// The edges that have data on one side only.
fn data_limit(draft: &Draft) -> FxHashSet<EdgeId> {
    let mut limit = FxHashSet::default();
    for used in coverage(draft).iter().flat_map(|area| draft.topology.edges(area)) {
        if !limit.insert(used.edge) {
            limit.remove(&used.edge);
        }
    }
    limit
}

fn feature(draft: &Draft, object: &Object, id: u32, spatial: Vec<SpatialPointer>) -> Feature {
    let primitive = match object.geometry {
        Geometry::None => NULL,
        Geometry::Point(_) | Geometry::Soundings(..) => Feature::POINT,
        Geometry::Line(_) => Feature::LINE,
        Geometry::Area(_) => Feature::AREA,
    };
    let (related, kind) = if object.class.is_collection() {
        (&object.members, Relation::PEER)
    } else {
        (&object.slaves, Relation::SLAVE)
    };
    let related = related.iter().map(|&other| &draft.objects[other]).filter(|other| !other.removed);
    Feature {
        id,
        version: 1,
        primitive,
        group: if object.class.is_group_1(primitive) { 1 } else { 2 },
        class: object.class,
        foid: object.foid,
        attributes: object.attributes.clone(),
        relations: related.map(|other| Relation { target: other.foid, kind }).collect(),
        spatial,
    }
}

fn node_pointer(name: Name) -> SpatialPointer {
    SpatialPointer { name, orientation: NULL, usage: NULL, mask: NULL }
}

/// Product Specification 3.8, and S-57 Part 3, 4.7.3.3.
fn edge_pointers(
    object: &Object,
    topology: &Topology,
    data_limit: &FxHashSet<EdgeId>,
    vectors: &mut Vectors,
) -> Vec<SpatialPointer> {
    // The limit of the data is no real boundary of these. Any other area may truly end there, unless it is masked.
    let always_truncated =
        object.class.is_meta() || object.class.is_group_1(Feature::AREA) || object.steps.contains(&Step::Widen);
    let mut pointers = Vec::new();
    for (ring, path) in object.geometry.paths().iter().enumerate() {
        pointers.extend(topology.resolve(path).into_iter().map(|used| {
            let mask = if used.masked { SpatialPointer::MASKED } else { SHOWN };
            let (usage, mask) = match ring {
                _ if !object.geometry.is_area() => (NULL, SHOWN),
                0 if (used.masked || always_truncated) && data_limit.contains(&used.edge) => {
                    (SpatialPointer::DATA_LIMIT, NULL)
                }
                0 => (EXTERIOR, mask),
                _ => (SpatialPointer::INTERIOR, mask),
            };
            let orientation = if used.reversed { SpatialPointer::REVERSE } else { FORWARD };
            SpatialPointer { name: vectors.edge(used.edge), orientation, usage, mask }
        }));
    }
    pointers
}
