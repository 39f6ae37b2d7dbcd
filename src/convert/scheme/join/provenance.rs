//! Which sources each feature of a joined dataset comes from.

use smallvec::SmallVec;

use crate::convert::Draft;

use crate::topology::Polygon;

pub struct Source {
    pub name: String,
    pub coverage: Vec<Polygon>,
}

pub struct Provenance {
    pub sources: Vec<Source>,
    /// For each feature, indexes into `sources`. Empty if there is only one source.
    pub(super) of_features: Vec<SmallVec<[u32; 2]>>,
}

impl Provenance {
    /// What has no source feature is taken to come from them all.
    pub fn sources_of(&self, feature: Option<usize>) -> impl Iterator<Item = &str> {
        let own = feature.and_then(|feature| self.of_features.get(feature));
        let sources = (0..).zip(&self.sources).filter(move |(at, _)| own.is_none_or(|own| own.contains(at)));
        sources.map(|(_, source)| source.name.as_str())
    }

    /// A source that is alone covers whatever its conversion makes it cover.
    pub fn complete(&mut self, draft: &Draft) {
        if let [only] = &mut self.sources[..] {
            let areas = draft.live().filter(|(_, object)| object.is_coverage("1"));
            only.coverage = areas.filter_map(|(_, object)| draft.topology.polygon(&object.geometry)).collect();
        }
    }
}
