//! The geometry of features as coordinates.

use rustc_hash::FxHashMap;

use super::{Attr, Cell, Class, Feature, Name, Sounding, SpatialPointer, Vector};
use crate::position::{Extent, Point};

/// An index of a cell's vector records. It takes broken cells too: a pointer to nothing is skipped.
pub struct Shapes<'a> {
    cell: &'a Cell,
    vectors: FxHashMap<Name, &'a Vector>,
    /// Twice the cell's coordinates. Only a feature that repeats its records could have more.
    most_coordinates: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    None,
    Point(Point),
    Soundings(Vec<Sounding>),
    /// One line, unless the edges do not join.
    Lines(Vec<Vec<Point>>),
    /// In the order of the pointers, so the exterior should be first.
    Area(Vec<Ring>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ring {
    pub interior: bool,
    /// The last repeats the first, unless the ring is broken.
    pub points: Vec<Point>,
}

impl<'a> Shapes<'a> {
    pub fn new(cell: &'a Cell) -> Self {
        let coordinates: usize =
            cell.vectors.iter().map(|vector| vector.points.len() + vector.soundings.len() + 2).sum();
        let vectors = cell.vectors.iter().map(|vector| (vector.name, vector)).collect();
        Self { cell, vectors, most_coordinates: 2 * coordinates }
    }

    pub fn vector(&self, name: Name) -> Option<&'a Vector> {
        self.vectors.get(&name).copied()
    }

    pub fn node(&self, name: Name) -> Option<Point> {
        self.vector(name)?.points.first().copied()
    }

    /// An edge's vertices in its own direction, both nodes included.
    pub fn edge(&self, name: Name) -> Option<impl DoubleEndedIterator<Item = Point> + Clone + use<'a>> {
        let edge = self.vector(name)?;
        let [start, end] = edge.ends?;
        Some([self.node(start)?].into_iter().chain(edge.points.iter().copied()).chain([self.node(end)?]))
    }

    pub fn of(&self, feature: &Feature) -> Shape {
        let shape = match feature.primitive {
            Feature::POINT => self.point(feature),
            Feature::LINE => {
                self.chains(feature).map(|chains| Shape::Lines(chains.into_iter().map(|c| c.points).collect()))
            }
            Feature::AREA => self.chains(feature).map(Shape::Area),
            _ => None,
        };
        shape.unwrap_or(Shape::None)
    }

    /// A position on a feature, to show where it is: its node, or the middle vertex of its first edge.
    pub fn position(&self, feature: &Feature) -> Option<Point> {
        let vector = self.vector(feature.spatial.first()?.name)?;
        let sounding = vector.soundings.first().map(|sounding| sounding.point);
        sounding.or(vector.points.get(vector.points.len() / 2).copied()).or_else(|| self.node(vector.ends?[0]))
    }

    /// The limits of the cell: those of its M_COVR objects (S-58 1024a) or, if it has none, of all its coordinates.
    pub fn cell_extent(&self) -> Option<Extent> {
        let coverage = self.cell.features.iter().filter(|feature| feature.class == Class::M_COVR);
        coverage
            .filter_map(|feature| Extent::of(self.of(feature).points()))
            .reduce(Extent::union)
            .or_else(|| Extent::of(self.cell.vectors.iter().flat_map(Vector::positions)))
    }

    /// The rings of each M_COVR with CATCOV 1.
    pub fn data_coverage(&self) -> Vec<Vec<Vec<Point>>> {
        let has_data = |it: &&Feature| it.class == Class::M_COVR && it.attributes.get(Attr::CATCOV) == Some("1");
        let rings = |cover| Some(self.chains(cover)?.into_iter().map(|ring| ring.points).collect());
        self.cell.features.iter().filter(has_data).filter_map(rings).collect()
    }

    fn point(&self, feature: &Feature) -> Option<Shape> {
        let mut soundings = Vec::new();
        for vector in feature.spatial.iter().filter_map(|pointer| self.vector(pointer.name)) {
            if soundings.len() < self.most_coordinates {
                soundings.extend_from_slice(&vector.soundings);
            }
        }
        match soundings.is_empty() {
            true => self.node(feature.spatial.first()?.name).map(Shape::Point),
            false => Some(Shape::Soundings(soundings)),
        }
    }

    /// Joins the edges end to end. A new chain starts at a gap, and in an area wherever one has closed.
    fn chains(&self, feature: &Feature) -> Option<Vec<Ring>> {
        let mut chains: Vec<Ring> = Vec::new();
        let mut coordinates = 0;
        for pointer in &feature.spatial {
            let Some(edge) = self.edge(pointer.name) else { continue };
            let mut points: Vec<Point> = edge.collect();
            if pointer.orientation == SpatialPointer::REVERSE {
                points.reverse();
            }
            coordinates += points.len();
            let interior = pointer.usage == SpatialPointer::INTERIOR;
            let continues = |chain: &Ring| {
                let closed = feature.primitive == Feature::AREA && chain.points.first() == chain.points.last();
                !closed && chain.interior == interior && chain.points.last() == points.first()
            };
            match chains.last_mut() {
                Some(chain) if continues(chain) => chain.points.extend(points.into_iter().skip(1)),
                _ => chains.push(Ring { interior, points }),
            }
            if coordinates > self.most_coordinates {
                break;
            }
        }
        (!chains.is_empty()).then_some(chains)
    }
}

impl Shape {
    /// Every coordinate.
    pub fn points(&self) -> Box<dyn Iterator<Item = Point> + '_> {
        match self {
            Self::None => Box::new(std::iter::empty()),
            Self::Point(point) => Box::new(std::iter::once(*point)),
            Self::Soundings(soundings) => Box::new(soundings.iter().map(|sounding| sounding.point)),
            Self::Lines(lines) => Box::new(lines.iter().flatten().copied()),
            Self::Area(rings) => Box::new(rings.iter().flat_map(|ring| &ring.points).copied()),
        }
    }
}
