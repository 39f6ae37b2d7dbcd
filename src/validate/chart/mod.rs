//! A cell with its updates applied and its pointers resolved, as the rules see it.

mod index;
mod layer;
mod rings;

use std::fmt;
use std::ops::Deref;

use rustc_hash::FxHashMap;

use crate::s57::raw::vertices;
pub use index::{Among, Index};
pub use layer::{Layer, Place};
pub use rings::Ring;

use super::Faults;
use super::file::{Header, Record};
use super::plane::{Contacts, Edge, Use};
use super::replay::State;
use crate::identity::Foid;
use crate::position::{Extent, Point};
use crate::s57::{Attr, Class, Feature, Name, SpatialPointer};

pub struct Chart<'a> {
    pub state: &'a State,
    pub header: &'a Header,
    pub objects: Vec<Object<'a>>,
    /// The edges whose nodes exist.
    pub edges: Vec<Edge>,
    /// For each edge: its record, and the objects that use it, in order, with whether they reverse it.
    pub edge_records: Vec<&'a Record>,
    users: Vec<Vec<(usize, bool)>>,
    pub contacts: Contacts,
    foids: FxHashMap<Foid, usize>,
}

pub struct Object<'a> {
    pub id: usize,
    record: &'a Record,
    /// Of a point object: its position, or those of its soundings.
    pub positions: &'a [Point],
    /// Of a line or an area.
    pub uses: Vec<Use>,
    /// Of an area whose edges form rings: the outer one, then the holes.
    pub rings: Vec<Ring>,
}

impl Deref for Object<'_> {
    type Target = Record;

    fn deref(&self) -> &Record {
        self.record
    }
}

impl fmt::Display for Object<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.record.fmt(f)
    }
}

impl Object<'_> {
    /// Whether it is an M_COVR with this CATCOV.
    pub fn is_coverage(&self, category: u16) -> bool {
        self.class == Class::M_COVR && self.has(Attr::CATCOV, &[category])
    }

    pub fn is_area(&self) -> bool {
        self.primitive == Feature::AREA
    }

    /// Of an area whose edges form rings.
    pub fn extent(&self) -> Option<Extent> {
        self.rings.first()?.extent()
    }

    /// The edges of an area, and whether it lies to the left of each.
    fn sides(&self) -> impl Iterator<Item = (usize, bool)> {
        self.rings.iter().enumerate().flat_map(|(number, ring)| {
            let is_on_left = (ring.area > 0) == (number == 0);
            ring.uses(self).iter().map(move |used| (used.edge, is_on_left != used.reversed))
        })
    }

    /// DEPARE, DRGARE or UNSARE.
    pub fn is_water(&self) -> bool {
        self.is_area() && matches!(self.class, Class::DEPARE | Class::DRGARE | Class::UNSARE)
    }
}

impl<'a> Chart<'a> {
    /// Reports the lines and rings whose edges do not fit together.
    pub fn new(state: &'a State, faults: &mut Faults) -> Self {
        let units = state.header.units_per_degree();
        let (mut edges, mut edge_records) = (Vec::new(), Vec::new());
        let mut edge_ids = FxHashMap::default();
        for record in state.records().filter(|record| record.is_edge()) {
            let [Some(start), Some(end)] = record.ends() else { continue };
            let [Some(from), Some(to)] = [start, end].map(|name| node(state, name)) else { continue };
            edge_ids.entry(record.name).or_insert(edges.len());
            edges.push(Edge::new([start, end], [from, to], &vertices(record, units)));
            edge_records.push(record);
        }
        let contacts = Contacts::find(&mut edges);

        let mut users = vec![Vec::new(); edges.len()];
        let mut objects = Vec::new();
        let mut foids = FxHashMap::default();
        for (id, record) in state.records().filter(|record| record.is_feature()).enumerate() {
            let mut object = Object { id, record, positions: &[], uses: Vec::new(), rings: Vec::new() };
            if record.primitive == Feature::POINT {
                let node = record.pointers.first().and_then(|pointer| state.get(pointer.name));
                object.positions = node.filter(|node| !node.is_edge()).map_or(&[], |node| &node.points);
            } else {
                object.uses.extend(record.pointers.iter().filter_map(|pointer| {
                    let reversed = pointer.orientation == SpatialPointer::REVERSE;
                    Some(Use { edge: *edge_ids.get(&pointer.name)?, reversed })
                }));
                object.uses.iter().for_each(|used| users[used.edge].push((id, used.reversed)));
                if object.uses.len() == record.pointers.len() {
                    object.rings = rings::assemble(&object, &edges, faults);
                }
            }
            foids.entry(record.foid).or_insert(id);
            objects.push(object);
        }
        Self { state, header: &state.header, objects, edges, edge_records, users, contacts, foids }
    }

    /// The first object with this FOID.
    pub fn find(&self, foid: Foid) -> Option<&Object<'a>> {
        self.foids.get(&foid).map(|&id| &self.objects[id])
    }

    pub fn of_class(&self, classes: &[Class]) -> impl Iterator<Item = &Object<'a>> {
        self.objects.iter().filter(|object| classes.contains(&object.class))
    }

    /// The greatest denominator, of the header and of M_CSCL.
    pub fn smallest_scale(&self) -> f64 {
        let local = self.of_class(&[Class::M_CSCL]).filter_map(|area| area.attributes.number(Attr::CSCALE));
        local.chain(self.header.number("DSPM", "CSCL").map(f64::from)).fold(0.0, f64::max)
    }

    /// The objects that use an edge, with whether they reverse it.
    pub fn users(&self, edge: usize) -> impl Iterator<Item = (&Object<'a>, bool)> + Clone {
        self.users[edge].iter().map(|&(id, reversed)| (&self.objects[id], reversed))
    }

    pub fn is_used_by(&self, edge: usize, object: &Object) -> bool {
        self.users[edge].binary_search_by_key(&object.id, |user| user.0).is_ok()
    }

    /// The lines, and the areas whose boundaries, pass through a point.
    pub fn objects_along(&self, point: Point) -> impl Iterator<Item = &Object<'a>> {
        self.contacts.edges_at(&self.edges, point).flat_map(|edge| self.users(edge)).map(|(object, _)| object)
    }

    /// A point object's positions, or a point on each piece of a line or a boundary.
    pub fn samples(&self, object: &Object) -> impl Iterator<Item = Point> {
        let pieces = object.uses.iter().flat_map(|used| self.edges[used.edge].pieces());
        object.positions.iter().copied().chain(pieces.map(|piece| piece.middle))
    }

    /// As [`Self::samples`], but just inside an area, and only beside the edges that are wanted.
    pub fn inner_samples(&self, object: &Object, wanted: impl Fn(usize) -> bool) -> impl Iterator<Item = Point> {
        let of_line = object.uses.iter().filter(|_| !object.is_area()).map(|used| (used.edge, None));
        let edges = of_line.chain(object.sides().map(|(edge, is_on_left)| (edge, Some(usize::from(!is_on_left)))));
        let samples = edges.filter(move |&(edge, _)| wanted(edge)).flat_map(|(edge, side)| {
            self.edges[edge].pieces().iter().map(move |piece| side.map_or(piece.middle, |side| piece.probes[side]))
        });
        object.positions.iter().copied().chain(samples)
    }

    /// The areas that `select` picks, indexed.
    pub fn layer(&self, select: impl Fn(&Object) -> bool) -> Layer<'_> {
        Layer::new(self, self.objects.iter().filter(|object| select(object)))
    }
}

fn node(state: &State, name: Name) -> Option<Point> {
    state.get(name).filter(|record| !record.is_edge())?.points.first().copied()
}

/// A position on a record, to show where it is.
pub fn position(state: &State, name: Name) -> Option<Point> {
    let mut record = state.get(name)?;
    // From a feature to its edge, and from a straight edge to its node.
    for _ in 0..2 {
        if record.points.is_empty() {
            record = state.get(record.pointers.first()?.name)?;
        }
    }
    record.points.first().copied()
}

/// The limits of the M_COVR objects (S-58 1024a).
pub fn limits(state: &State) -> Option<Extent> {
    let coverage = state.records().filter(|record| record.is_feature() && record.class == Class::M_COVR);
    let mut names: Vec<Name> = coverage.flat_map(|record| &record.pointers).map(|pointer| pointer.name).collect();
    names.sort_unstable();
    names.dedup();
    let extents = names.into_iter().filter_map(|name| state.get(name)).filter_map(|edge| {
        let ends = edge.ends().into_iter().flatten().filter_map(|name| node(state, name));
        Extent::of(ends.chain(vertices(edge, state.header.units_per_degree()).iter().copied()))
    });
    extents.reduce(Extent::union)
}
