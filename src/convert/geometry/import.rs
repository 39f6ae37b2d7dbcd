//! Brings the geometry of S-101 features into the shared graph.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::quality::Loss;
use super::reader::Reader;
use crate::convert::Draft;
use crate::finding::Finding;
use crate::finding::kinds::geometry::SOUNDINGS_ROUNDED;
use crate::topology::Geometry;

/// What one S-57 object can stand on.
#[derive(Clone, Debug)]
pub struct Part {
    pub geometry: Geometry,
    /// Tells it from the feature's other parts. Empty for the first.
    pub key: SmolStr,
    /// SOUACC from Spatial Quality, in metres. It is no spatial attribute in S-57, so it is for the object to carry.
    pub sounding_accuracy: Option<f64>,
}

pub struct Importer {
    /// For each source feature.
    parts: Vec<Vec<Part>>,
    faults: FxHashMap<usize, Vec<Finding>>,
}

impl Importer {
    pub fn new(draft: &mut Draft) -> Self {
        let mut reader = Reader::new(draft.source, &mut draft.topology, draft.date);
        let parts =
            draft.source.features.iter().enumerate().map(|(index, feature)| reader.parts(index, feature)).collect();
        let Reader { faults, mut losses, rounded, on_nodes, depth_uncertainties, .. } = reader;
        draft.depth_uncertainties = depth_uncertainties;
        for (feature, _, _) in on_nodes.into_iter().filter(|&(_, node, own)| draft.topology[node].quality != own) {
            losses.add(Loss::SharedNode, feature);
        }
        losses.report(draft);
        if !rounded.is_empty() {
            let message =
                "Soundings given in centimetres were rounded to the shoaler decimetre, the finest that S-57 holds.";
            draft.raise(Finding {
                sources: rounded,
                ..Finding::new(&SOUNDINGS_ROUNDED, "S-57 Appendix B.1 4.4", message)
            });
        }
        Self { parts, faults }
    }

    /// Hands over the parts of a feature, and raises findings for whatever is wrong with them. None if it has no usable geometry.
    pub fn parts(&mut self, draft: &mut Draft, feature: usize) -> Vec<Part> {
        self.faults.remove(&feature).into_iter().flatten().for_each(|finding| draft.raise(finding));
        self.parts.get_mut(feature).map(std::mem::take).unwrap_or_default()
    }
}
