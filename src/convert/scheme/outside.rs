//! Reports the source data that falls in no cell, and takes it out of the draft so that the ledger counts it as dropped.

use rustc_hash::FxHashSet;

use super::cut::Cut;
use super::join::{Provenance, Source};
use crate::convert::derive::is_sliver;
use crate::convert::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::scheme::{OUTSIDE_SCHEME, SOURCES_INCOMPLETE};
use crate::identity::stable_hash;
use crate::position::Point;
use crate::profile::SchemeCell;
use crate::s57::Class;
use crate::s101::SpatialKind;
use crate::topology::{Geometry, Locator, Polygon, Rule, overlay};

/// What no cell has.
pub struct Outside {
    pub objects: Vec<ObjectId>,
    /// With their source features. Others of their groups are in a cell.
    soundings: Vec<(usize, Point)>,
}

/// `purpose` is that of the cells that were cut.
pub fn find(draft: &Draft, cut: &Cut, provenance: &Provenance, purpose: u8) -> Outside {
    let others = draft.profile.scheme.iter().filter(|cell| cell.purpose() != purpose);
    let others: Vec<_> =
        others.filter(|cell| provenance.sources.iter().any(|source| cell.lists(&source.name))).collect();
    let locator = Locator::new(others.iter().map(|cell| cell.limits.outline()).collect());
    let is_elsewhere = |geometry: &Geometry| {
        let area = Vec::from_iter(draft.topology.polygon(geometry));
        draft.topology.vertices(geometry).into_iter().any(|point| !locator.find(point).is_empty())
            || others.iter().any(|cell| !overlay(&area, &cell.limits.areas, Rule::Intersection).is_empty())
    };
    let mut is_outside = vec![false; draft.objects.len()];
    for (id, object) in draft.live().filter(|(_, object)| object.class != Class::M_COVR) {
        is_outside[id] =
            object.geometry != Geometry::None && cut.pieces[id].is_empty() && !is_elsewhere(&object.geometry);
    }
    for (id, object) in draft.live().filter(|(_, object)| !object.members.is_empty()) {
        is_outside[id] = object.members.iter().all(|&member| is_outside[member]);
    }
    let mut soundings = Vec::new();
    for (id, object) in draft.live().filter(|&(id, _)| !is_outside[id]) {
        if let (Geometry::Soundings(..), Some(feature)) = (&object.geometry, object.source) {
            let placed: FxHashSet<_> =
                cut.pieces[id].iter().flat_map(|it| draft.topology.vertices(&it.geometry)).collect();
            let stray = draft.topology.vertices(&object.geometry).into_iter().filter(|at| !placed.contains(at));
            soundings.extend(stray.filter(|&at| !locator.covers(at)).map(|at| (feature, at)));
        }
    }
    Outside { objects: (0..is_outside.len()).filter(|&id| is_outside[id]).collect(), soundings }
}

/// One finding for each source that has such data, with the cell whose report is to carry it. If no cell has any of
/// its data, they all do.
pub fn report<'a>(draft: &Draft<'a>, outside: &Outside, provenance: &Provenance) -> Vec<(Option<&'a str>, Finding)> {
    let finding = |source: &Source| {
        let fed: Vec<&SchemeCell> = draft.profile.scheme.iter().filter(|cell| cell.lists(&source.name)).collect();
        let limits: Vec<_> = fed.iter().flat_map(|cell| cell.limits.areas.clone()).collect();
        let mut rest = overlay(&source.coverage, &limits, Rule::Difference);
        rest.retain(|polygon| !is_sliver(polygon));
        let is_its_own = |feature| provenance.sources_of(Some(feature)).any(|name| name == source.name);
        let lost: Vec<_> = outside
            .objects
            .iter()
            .map(|&id| &draft.objects[id])
            .filter(|it| it.source.is_some_and(is_its_own))
            .collect();
        let mut features: Vec<_> = lost.iter().filter_map(|object| object.source).collect();
        features.sort_unstable();
        features.dedup();

        let largest = rest.iter().max_by_key(|polygon| polygon.twice_area());
        let position = largest.and_then(Polygon::interior_point);
        let stray: Vec<_> = outside.soundings.iter().filter(|&&(feature, _)| is_its_own(feature)).collect();
        let position = position.or_else(|| lost.iter().find_map(|object| draft.topology.anchor(&object.geometry)));
        let position = position.or(stray.first().map(|&&(_, at)| at))?;
        let total = |polygons: &[Polygon]| polygons.iter().map(Polygon::area).sum::<f64>();
        let share = (100.0 * total(&rest) / total(&source.coverage).max(1.0)).ceil();
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let mut count = counted(features.len(), "feature");
        if !stray.is_empty() {
            count += &format!(" and {} of other groups", counted(stray.len(), "sounding"));
        }
        let message = match largest {
            Some(_) => {
                format!("Up to {share}% of the coverage of {} is in no cell, with the whole of {count}.", source.name)
            }
            None => format!("Some data of {} is in no cell, with the whole of {count}.", source.name),
        };
        let has_data =
            |cell: &&&SchemeCell| !overlay(&source.coverage, &cell.limits.areas, Rule::Intersection).is_empty();
        let cell = fed.iter().find(has_data);
        let finding = Finding::new(&OUTSIDE_SCHEME, "S-57 UOC 2.1.8", message).key(source.name.as_str()).at(position);
        // An acceptance must not outlast the next sounding that goes astray.
        let evidence = stray.iter().map(|(_, at)| stable_hash(&[&at.x.to_le_bytes(), &at.y.to_le_bytes()])).collect();
        Some((cell.map(|cell| cell.name.as_str()), Finding { sources: features, evidence, ..finding }))
    };
    provenance.sources.iter().filter_map(finding).collect()
}

/// A point that stands for a joined feature may fall in a cell that knows only part of that feature, and which then
/// puts the point elsewhere.
pub fn in_doubt(draft: &Draft, cut: &Cut, cells: &[&SchemeCell], provenance: &Provenance) -> Vec<Finding> {
    let finding = |(id, object): (ObjectId, &Object)| {
        let (&Geometry::Point(node), Some(feature), [piece]) = (&object.geometry, object.source, &cut.pieces[id][..])
        else {
            return None;
        };
        let missing = provenance.sources_of(Some(feature)).find(|source| !cells[piece.cell].lists(source))?;
        let is_derived = draft.source.features[feature].geometry.iter().any(|part| part.kind != SpatialKind::Point);
        let cell = &cells[piece.cell].name;
        let message =
            format!("Its {} falls in {cell}, whose sources lack {missing} and so part of this feature.", object.class);
        let finding = Finding::new(&SOURCES_INCOMPLETE, "S-57 UOC 2.1.8", message).key(object.role.clone());
        is_derived.then(|| finding.source(feature).at(draft.topology.point(node)))
    };
    draft.live().filter_map(finding).collect()
}
