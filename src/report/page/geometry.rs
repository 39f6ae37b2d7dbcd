//! The cell's geometry in a form that is small and quick to read. `web/src/geometry.js` is the other half.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::position::Point;
use crate::s57::{Cell, Feature, Name, Shape, Shapes, SpatialPointer};

#[derive(Default, Serialize)]
pub struct Geometry {
    #[serde(skip_serializing_if = "String::is_empty")]
    points: String,
    /// In decimetres, one for each point.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    depths: Vec<i32>,
    /// An edge's index times four, plus one if it is reversed and two if it is not drawn.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    edges: Vec<usize>,
}

/// Writes each edge once, however many objects use it.
pub struct Encoder<'a> {
    shapes: Shapes<'a>,
    indexes: FxHashMap<Name, usize>,
    pub edges: Vec<String>,
}

impl<'a> Encoder<'a> {
    pub fn new(cell: &'a Cell) -> Self {
        Self { shapes: Shapes::new(cell), indexes: FxHashMap::default(), edges: Vec::new() }
    }

    pub fn geometry(&mut self, object: &Feature) -> Geometry {
        if object.primitive != Feature::POINT {
            let edges = object.spatial.iter().filter_map(|pointer| self.edge_use(pointer)).collect();
            return Geometry { edges, ..Geometry::default() };
        }
        let shape = self.shapes.of(object);
        let depths = match &shape {
            Shape::Soundings(soundings) => soundings.iter().map(|sounding| sounding.depth_dm).collect(),
            _ => Vec::new(),
        };
        Geometry { points: encode(shape.points()), depths, edges: Vec::new() }
    }

    fn edge_use(&mut self, pointer: &SpatialPointer) -> Option<usize> {
        let index = match self.indexes.entry(pointer.name) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                self.edges.push(encode(self.shapes.edge(pointer.name)?));
                *new.insert(self.edges.len() - 1)
            }
        };
        let is_hidden = pointer.mask == 1 || pointer.usage == 3;
        Some(index * 4 + usize::from(pointer.orientation == SpatialPointer::REVERSE) + 2 * usize::from(is_hidden))
    }
}

/// Each coordinate's step from the last, zigzagged, in characters of five bits from `?` on; 32 more means "continues".
pub fn encode(points: impl IntoIterator<Item = Point>) -> String {
    let points = points.into_iter();
    let mut text = String::with_capacity(8 * points.size_hint().0);
    let mut last = Point::default();
    for point in points {
        for step in [i64::from(point.x) - i64::from(last.x), i64::from(point.y) - i64::from(last.y)] {
            let mut rest = (step << 1 ^ step >> 63).cast_unsigned();
            while rest >= 32 {
                text.push(char::from(b'?' + 32 + (rest & 31) as u8));
                rest >>= 5;
            }
            text.push(char::from(b'?' + rest as u8));
        }
        last = point;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The example of the Encoded Polyline Algorithm Format, whose scheme this is.
    #[test]
    fn points_encode_as_a_polyline() {
        let points = [(3_850_000, -12_020_000), (4_070_000, -12_095_000), (4_325_200, -12_645_300)];
        assert_eq!(encode(points.map(|(x, y)| Point::new(x, y))), "_p~iF~ps|U_ulLnnqC_mqNvxq`@");
    }
}
