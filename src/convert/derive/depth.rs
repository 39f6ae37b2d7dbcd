//! What depth areas say about soundings (Annex C 11.3) and what dredged areas must show (11.4).

use super::objects::{DEPTH_AREAS, areas_of_class, areas_with_step, companion_role, locator};
use crate::convert::{Draft, Object, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::profile::DredgedDepth;
use crate::s57::{Attr, Class, Sounding};
use crate::topology::{Geometry, Quality};

/// A value of QUASOU.
const NO_BOTTOM_FOUND: u16 = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Exposition {
    Within,
    Shoaler,
    Deeper,
    /// Shoaler than a dredged depth, for which there is no EXPSOU (Use of the Object Catalogue 5.5).
    Silted,
}

/// Rounded to the shoaler side, as soundings are.
fn decimetres(metres: f64) -> i32 {
    (metres * 10.0 + 1e-6).floor() as i32
}

/// Sets EXPSOU on soundings outside the range of their depth area, which splits a mixed group.
pub fn set_exposition(draft: &mut Draft) {
    let mut groups = draft.with_step(Step::Exposition);
    groups.retain(|&id| draft.objects[id].class == Class::SOUNDG);
    if groups.is_empty() {
        return;
    }
    let areas = areas_of_class(draft, DEPTH_AREAS);
    let is_dredged: Vec<_> = areas.iter().map(|&id| draft.objects[id].class == Class::DRGARE).collect();
    let limit = |id: ObjectId, limit| draft.objects[id].attributes.number(limit).map(decimetres);
    let ranges: Vec<_> = areas.iter().map(|&id| (limit(id, Attr::DRVAL1), limit(id, Attr::DRVAL2))).collect();
    let locator = locator(draft, &areas);
    let exposition = |sounding: &Sounding| {
        let in_area = |(area, _): (usize, _)| match ranges[area] {
            (Some(least), _) if sounding.depth_dm < least && is_dredged[area] => Exposition::Silted,
            _ if is_dredged[area] => Exposition::Within,
            (Some(least), _) if sounding.depth_dm < least => Exposition::Shoaler,
            (_, Some(greatest)) if sounding.depth_dm > greatest => Exposition::Deeper,
            _ => Exposition::Within,
        };
        // On a boundary, the areas on both sides must agree.
        let agreed = |a, b| match (a, b) {
            _ if a == b => a,
            (Exposition::Shoaler, Exposition::Silted) | (Exposition::Silted, Exposition::Shoaler) => {
                Exposition::Shoaler
            }
            _ => Exposition::Within,
        };
        locator.find(sounding.point).into_iter().map(in_area).reduce(agreed).unwrap_or(Exposition::Within)
    };

    let (mut shoaler, mut deeper, mut silted) = (Vec::new(), Vec::new(), Vec::new());
    for id in groups {
        let Geometry::Soundings(soundings, quality) = &draft.objects[id].geometry else { continue };
        let (quality, mut sorted) = (*quality, [const { Vec::new() }; 3]);
        for &sounding in soundings {
            let exposition = exposition(&sounding);
            silted.extend((exposition == Exposition::Silted).then_some((id, sounding)));
            let group = if exposition == Exposition::Silted { Exposition::Within } else { exposition };
            sorted[group as usize].push(sounding);
        }
        let [within, above, below] = sorted;
        let mut is_taken = !within.is_empty();
        if is_taken {
            draft.objects[id].geometry = Geometry::Soundings(within.into(), quality);
        }
        for (soundings, label, value, ids) in
            [(above, "shoaler", "2", &mut shoaler), (below, "deeper", "3", &mut deeper)]
        {
            if !soundings.is_empty() {
                let is_piece = std::mem::replace(&mut is_taken, true);
                let target = if is_piece { draft.add(draft.objects[id].piece(id, label, Geometry::None)) } else { id };
                draft.objects[target].geometry = Geometry::Soundings(soundings.into(), quality);
                draft.objects[target].attributes.set(Attr::EXPSOU, value);
                ids.push(target);
            }
        }
    }
    // Where no bottom was found, the water is deeper than the figure (Use of the Object Catalogue, table 5.1).
    let found_bottom =
        |id: ObjectId| draft.objects[id].attributes.list(Attr::QUASOU).all(|value| value != NO_BOTTOM_FOUND);
    shoaler.retain(|&id| found_bottom(id));
    silted.retain(|&(id, _)| found_bottom(id));
    report_silted(draft, &silted);
    let message = "Soundings are shoaler than the range of the depth area they lie in, and have EXPSOU 2.";
    let soundings = shoaler.iter().flat_map(|&id| match &draft.objects[id].geometry {
        Geometry::Soundings(soundings, _) => &soundings[..],
        _ => &[],
    });
    let finding = Finding::new(&kinds::SOUNDING_SHOALER, "11.3", message).showing(soundings.map(as_evidence));
    draft.raise_for_all(&shoaler, finding);
    let message = "Soundings are deeper than the range of the depth area they lie in, and have EXPSOU 3.";
    draft.raise_for_all(&deeper, Finding::new(&kinds::SOUNDING_DEEPER, "11.3", message));
}

fn report_silted(draft: &mut Draft, silted: &[(ObjectId, Sounding)]) {
    let Some((_, least)) = silted.iter().min_by_key(|(_, sounding)| sounding.depth_dm) else { return };
    let mut groups: Vec<_> = silted.iter().map(|&(id, _)| id).collect();
    groups.dedup();
    let message = format!(
        "Soundings are shoaler than the depth of the dredged area they lie in, the least being {:.1} m. They have no EXPSOU.",
        f64::from(least.depth_dm) / 10.0
    );
    let finding = Finding::new(&kinds::SOUNDING_SHOALER, "11.4", message).key("dredged").at(least.point);
    draft.raise_for_all(&groups, finding.showing(silted.iter().map(|(_, sounding)| as_evidence(sounding))));
}

/// A change to a depth area can make more of an unchanged feature's soundings shoal.
fn as_evidence(sounding: &Sounding) -> String {
    format!("{} {} {}", sounding.point.x, sounding.point.y, sounding.depth_dm)
}

/// An S-57 ECDIS does not show a dredged area's depth, so a name or a sounding must.
pub fn show_dredged_depths(draft: &mut Draft) {
    let areas = areas_with_step(draft, Step::DredgedDepth);
    let (class, means) = match draft.profile.dredged_depth {
        DredgedDepth::SeaArea => (Class::SEAARE, "the name of a sea area"),
        DredgedDepth::Sounding => (Class::SOUNDG, "a sounding at its centre"),
        DredgedDepth::None => {
            let message = "The profile adds nothing to show the depth of a dredged area.";
            return draft.raise_for_all(&areas, Finding::new(&kinds::DREDGED_DEPTH_HIDDEN, "11.4", message));
        }
    };
    let mut labels = Vec::new();
    for id in areas {
        let area = &draft.objects[id];
        let Some(depth_dm) = area.attributes.number(Attr::DRVAL1).map(decimetres) else { continue };
        let mut label = Object::new(class, area.geometry.clone(), area.source, companion_role(draft, id, "depth"));
        if class == Class::SEAARE {
            label.attributes.set(Attr::OBJNAM, format!("Dredged depth {:.1}m", f64::from(depth_dm) / 10.0));
        } else {
            let Some(point) = draft.topology.interior_point(&area.geometry) else { continue };
            label.geometry = Geometry::Soundings(vec![Sounding { point, depth_dm }].into(), Quality::default());
        }
        labels.push(draft.add(label));
    }
    let message = format!("The depth of each dredged area is shown by {means}.");
    draft.raise_for_all(&labels, Finding::new(&kinds::DREDGED_DEPTH_SHOWN, "11.4", message));
}
