//! Digests of what a source feature says and where it lies.
//!
//! Record ids, record versions, the order of records and the way a line is cut into curves all differ between
//! editions of an unchanged feature, so none of them counts. Stored decisions hold these digests: any change to the
//! arithmetic here reopens every accepted finding.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::identity::Foid;
use crate::position::Point;
use crate::s101::{Association, Attribute, Dataset, Feature, Position, RecordId, SpatialKind, SpatialRef, Value};

/// The digest of one source feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark(pub(super) u32);

impl Mark {
    /// For a finding that has no source feature.
    pub fn of_texts<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        Self::from_digest(texts.into_iter().map(text).fold(0, mix))
    }

    /// For one item of a finding's [evidence](crate::finding::Finding::evidence).
    pub fn of_evidence(digest: u64) -> Self {
        Self::from_digest(digest)
    }

    pub(super) fn of_marks(marks: &[Mark]) -> Self {
        Self::from_digest(marks.iter().map(|mark| u64::from(mark.0)).fold(0, mix))
    }

    fn from_digest(digest: u64) -> Self {
        Self((digest >> 32) as u32)
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:08x}", self.0)
    }
}

/// Works out marks on demand, visiting each feature and each curve once.
pub struct Marks<'a> {
    source: &'a Dataset,
    foids: FxHashMap<RecordId, Foid>,
    features: Vec<Option<Mark>>,
    /// The digest of each curve, forwards and backwards.
    curves: FxHashMap<(SpatialKind, RecordId), [u64; 2]>,
}

impl<'a> Marks<'a> {
    pub fn new(source: &'a Dataset) -> Self {
        Self {
            source,
            foids: source.features.iter().map(|feature| (feature.id, feature.foid)).collect(),
            features: vec![None; source.features.len()],
            curves: FxHashMap::default(),
        }
    }

    /// The mark of the source feature with this index.
    pub fn of(&mut self, index: usize) -> Option<Mark> {
        if self.features.get(index)?.is_none() {
            let digest = self.feature(self.source.features.get(index)?);
            self.features[index] = Some(Mark::from_digest(digest));
        }
        self.features[index]
    }

    fn feature(&mut self, feature: &Feature) -> u64 {
        let links = feature.associations.iter().map(|link| {
            let target = self.foids.get(&link.target).map_or(0, |&target| foid(target));
            mix(association(link), target)
        });
        let links = any_order(links);
        let geometry = any_order(feature.geometry.iter().map(|&part| self.spatial(part)));
        let information = self.information(&feature.information);
        [text(&feature.code), foid(feature.foid), attributes(&feature.attributes), links, information, geometry]
            .into_iter()
            .fold(0, mix)
    }

    /// Follows links two deep, as far as Service Hours and their Non-Standard Working Day.
    fn information(&self, links: &[Association]) -> u64 {
        let content = |link: &Association| {
            let record = self.source.information.get(&link.target)?;
            Some((mix(mix(association(link), text(&record.code)), attributes(&record.attributes)), record))
        };
        any_order(links.iter().filter_map(content).map(|(digest, record)| {
            mix(digest, any_order(record.information.iter().filter_map(content).map(|(digest, _)| digest)))
        }))
    }

    fn spatial(&mut self, part: SpatialRef) -> u64 {
        let source = self.source;
        let digest = match part.kind {
            SpatialKind::Point => source
                .points
                .get(&part.id)
                .map(|record| mix(self.information(&record.information), position(record.shape))),
            SpatialKind::MultiPoint => source.multipoints.get(&part.id).map(|record| {
                let quality = self.information(&record.information);
                any_order(record.shape.iter().map(|&sounding| mix(quality, position(sounding))))
            }),
            SpatialKind::Curve | SpatialKind::CompositeCurve => Some(self.curve(part)[0]),
            // Which way a ring runs means nothing.
            SpatialKind::Surface => source
                .surfaces
                .get(&part.id)
                .map(|record| any_order(record.shape.iter().flat_map(|ring| self.curve(ring.curve)))),
        };
        digest.unwrap_or(0)
    }

    /// Sums over segments, so that cutting a curve at a vertex changes nothing.
    fn curve(&mut self, part: SpatialRef) -> [u64; 2] {
        let key = (part.kind, part.id);
        let [forwards, backwards] = self.curves.get(&key).copied().unwrap_or_else(|| {
            let digests = self.segments(part).unwrap_or_default();
            self.curves.insert(key, digests);
            digests
        });
        if part.reversed { [backwards, forwards] } else { [forwards, backwards] }
    }

    fn segments(&mut self, part: SpatialRef) -> Option<[u64; 2]> {
        let add = |sum: [u64; 2], next: [u64; 2]| [sum[0].wrapping_add(next[0]), sum[1].wrapping_add(next[1])];
        let source = self.source;
        if part.kind == SpatialKind::CompositeCurve {
            let record = source.composite_curves.get(&part.id)?;
            return Some(record.shape.iter().map(|&component| self.curve(component)).fold([0; 2], add));
        }
        let record = source.curves.get(&part.id)?;
        let quality = self.information(&record.information);
        let segments = record.shape.vertices.windows(2).filter(|ends| ends[0] != ends[1]).map(|ends| {
            let (from, to) = (point(ends[0]), point(ends[1]));
            [mix(mix(quality, from), to), mix(mix(quality, to), from)]
        });
        Some(segments.fold([0; 2], add))
    }
}

fn association(link: &Association) -> u64 {
    mix(mix(text(&link.code), text(&link.role)), attributes(&link.attributes))
}

/// The order of repeats of one code counts, as in a list of colours. The order of different codes does not.
fn attributes(list: &[Attribute]) -> u64 {
    let mut sorted: Vec<_> = list.iter().collect();
    sorted.sort_by(|a, b| a.code.cmp(&b.code));
    sorted.into_iter().fold(0, |digest, attribute| {
        let value = match (&attribute.value, attribute.boolean()) {
            (Value::Complex(children), _) => attributes(children),
            (Value::Simple(_), Some(flag)) => u64::from(flag),
            (Value::Simple(_), None) => text(attribute.text()),
        };
        mix(mix(digest, text(&attribute.code)), value)
    })
}

fn foid(foid: Foid) -> u64 {
    u64::from(foid.agency) << 48 | u64::from(foid.number) << 16 | u64::from(foid.subdivision)
}

fn point(point: Point) -> u64 {
    u64::from(point.x.cast_unsigned()) << 32 | u64::from(point.y.cast_unsigned())
}

fn position(position: Position) -> u64 {
    mix(mix(0, point(position.point)), position.depth_cm.map_or(u64::MAX, |depth| u64::from(depth.cast_unsigned())))
}

/// FNV-1a.
fn text(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |digest, byte| (digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// Takes in one value with the finaliser of SplitMix64. A cryptographic hash would cost too much on every vertex.
fn mix(digest: u64, value: u64) -> u64 {
    let z = (digest.rotate_left(23) ^ value).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}

fn any_order(digests: impl Iterator<Item = u64>) -> u64 {
    digests.fold(0, u64::wrapping_add)
}
