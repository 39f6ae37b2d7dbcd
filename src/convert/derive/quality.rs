//! One layer of M_QUAL from overlapping Quality of Bathymetric Data, and the caution for a changing seabed (Annex C 3.8).

use rustc_hash::FxHashSet;

use super::objects::{areas_of_class, areas_with_step, companion_role, data_coverage, source_attributes, source_foid};
use super::outline::{Outline, has_overlap};
use super::{quality_fill, quality_layers};
use crate::convert::{Draft, Object, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::mapping::CONTINUAL_CHANGE;
use crate::s57::{Attr, Class};
use crate::s101::AttributeList;

pub fn run(draft: &mut Draft) {
    let mut layers = areas_with_step(draft, Step::BottomQuality);
    sort_bottom_first(draft, &mut layers);
    warn_of_change(draft, &layers);
    let outline = Outline::of(draft, &layers);
    let tiles = |other: &Outline| !layers.is_empty() && outline.is(other);
    // In S-101 the water goes on under these, and so does its quality.
    let afloat = || areas_of_class(draft, &[Class::FLODOC, Class::HULKES, Class::PONTON]);
    let untiled_water = (!tiles(&Outline::of(draft, &data_coverage(draft))))
        .then(|| Outline::of(draft, &[quality_fill::water(draft), afloat()].concat()))
        .filter(|water| !tiles(water));
    let overlap = untiled_water.as_ref().is_some_and(|water| has_overlap(draft, &layers, water));
    quality_layers::keep_at_seabed(draft, &layers, overlap);
    quality_layers::remove_false_sweeps(draft);
    if untiled_water.is_some() {
        quality_fill::run(draft);
    }
}

/// The caution of a water column takes its FOID from the first of its layers.
fn sort_bottom_first(draft: &Draft, layers: &mut [ObjectId]) {
    let depth = |id, code, open: f64| source_attributes(draft, id).number(code).unwrap_or(open);
    let bottom = |id| depth(id, "depthRangeMaximumValue", f64::INFINITY);
    let top = |id| depth(id, "depthRangeMinimumValue", f64::NEG_INFINITY);
    let zone = |id: ObjectId| draft.objects[id].attributes.list(Attr::CATZOC).next().unwrap_or(u16::MAX);
    layers.sort_by(|&a, &b| {
        (bottom(b).total_cmp(&bottom(a)).then(top(b).total_cmp(&top(a))))
            .then(zone(b).cmp(&zone(a)))
            .then(source_foid(draft, a).cmp(&source_foid(draft, b)))
    });
}

/// Several zones of confidence on one feature mean that its quality decays with time.
fn warn_of_change(draft: &mut Draft, layers: &[ObjectId]) {
    let changing = layers.iter().filter(|&&id| source_attributes(draft, id).all("zoneOfConfidence").count() > 1);
    let changing: Vec<_> = changing.copied().collect();
    let (mut shapes, mut cautions) = (FxHashSet::default(), Vec::new());
    for id in changing {
        let layer = &draft.objects[id];
        let mut edges: Vec<_> = draft.topology.edges(&layer.geometry).iter().map(|used| used.edge).collect();
        edges.sort_unstable();
        // Layers of one water column share a shape, and one caution.
        if shapes.insert(edges) {
            let role = companion_role(draft, id, "change");
            let caution = draft.add(Object::new(Class::CTNARE, layer.geometry.clone(), layer.source, role));
            draft.inform(caution, CONTINUAL_CHANGE);
            cautions.push(caution);
        }
    }
    let message = "The zone of confidence changes with time. CATZOC is the one for the date of conversion, and a caution \
 area warns of continual change in depth.";
    draft.raise_for_all(&cautions, Finding::new(&kinds::QUALITY_CHANGES, "3.8", message));
}
