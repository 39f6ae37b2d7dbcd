//! Which records exist as a file is read, and at which version.

use rustc_hash::{FxHashMap, FxHashSet};

use super::raw::{DELETE, INSERT, MODIFY, Record};
use crate::identity::Foid;
use crate::s57::Name;
use crate::s101::{Dataset, Feature, SpatialKind};
use crate::validate::Faults;
use crate::validate::s158::check::*;
use crate::validate::s158::faults::{FEATURE, INFORMATION, Named};

pub struct Versions<'a> {
    /// Empty for a base dataset, and `None` for an update whose base is not known.
    before: Option<&'a Dataset>,
    features: FxHashMap<u32, &'a Feature>,
    is_reissue: bool,
    /// What this file has changed so far. `None` once deleted.
    changed: FxHashMap<Name, Option<i64>>,
    /// Each record, with one of its own kind that it refers to and that did not exist yet.
    ahead: Vec<(Name, Name)>,
}

impl<'a> Versions<'a> {
    pub fn new(before: Option<&'a Dataset>, is_reissue: bool) -> Self {
        let features = before.iter().flat_map(|dataset| &dataset.features).map(|feature| (feature.id, feature));
        Self { before, features: features.collect(), is_reissue, changed: FxHashMap::default(), ahead: Vec::new() }
    }

    /// The dataset, if it still says how this record stands.
    pub fn current(&self, name: Name) -> Option<&'a Dataset> {
        self.before.filter(|_| !self.changed.contains_key(&name))
    }

    pub fn feature(&self, name: Name) -> Option<&'a Feature> {
        self.features.get(&name.id).copied().filter(|_| name.kind == FEATURE)
    }

    pub fn take(&mut self, record: &Record, faults: &mut Faults) {
        let mut fault = |check, message: String| _ = faults.on_record(check, record.name, message);
        let version = record.first.number("RVER");
        if record.instruction == INSERT && version != 1 && !self.is_reissue {
            fault(C100_0061, format!("RVER is {version}"));
        }
        match (record.instruction, self.version(record.name)) {
            (INSERT, Some(_)) => fault(C100_0063, "it is inserted, but exists".into()),
            (DELETE | MODIFY, Some(current)) if version != current + 1 => {
                fault(C100_0062, format!("RVER is {version}, and was {current}"));
            }
            (DELETE | MODIFY, None) if self.before.is_some() => {
                fault(C100_0064, format!("RUIN is {}", record.instruction))
            }
            _ => {}
        }
        if let (MODIFY, Some(own), Some(feature)) = (record.instruction, foid(record), self.feature(record.name))
            && own != feature.foid
            && self.current(record.name).is_some()
        {
            fault(C100_0150, format!("it gives {own}, and was {}", feature.foid));
        }
        self.changed.insert(record.name, (record.instruction != DELETE).then_some(version));
        for target in record.rest.iter().flat_map(|field| field.targets()) {
            if target.kind == record.name.kind && self.before.is_some() && self.version(target).is_none() {
                self.ahead.push((record.name, target));
            }
        }
    }

    /// Product Specification B-1. Where two features refer to each other, one must come first.
    pub fn check_order(&self, mutual: &FxHashSet<(Name, Name)>, faults: &mut Faults) {
        for &(name, target) in &self.ahead {
            if self.version(target).is_some() && !mutual.contains(&(target, name)) {
                faults.on_record(C100_0060, name, format!("it refers to {}", Named(target)));
            }
        }
    }

    fn version(&self, name: Name) -> Option<i64> {
        if let Some(&version) = self.changed.get(&name) {
            return version;
        }
        let (dataset, id) = (self.before?, &name.id);
        let version = match SpatialKind::ALL.into_iter().find(|kind| kind.number() == name.kind) {
            Some(SpatialKind::Point) => dataset.points.get(id)?.version,
            Some(SpatialKind::MultiPoint) => dataset.multipoints.get(id)?.version,
            Some(SpatialKind::Curve) => dataset.curves.get(id)?.version,
            Some(SpatialKind::CompositeCurve) => dataset.composite_curves.get(id)?.version,
            Some(SpatialKind::Surface) => dataset.surfaces.get(id)?.version,
            None if name.kind == INFORMATION => dataset.information.get(id)?.version,
            None => self.feature(name)?.version,
        };
        Some(version.into())
    }
}

pub fn foid(record: &Record) -> Option<Foid> {
    let [agency, number, subdivision] =
        record.field("FOID").map(|it| ["AGEN", "FIDN", "FIDS"].map(|label| it.number(label)))?;
    Some(Foid { agency: agency as u16, number: number as u32, subdivision: subdivision as u16 })
}
