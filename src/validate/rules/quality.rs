//! Accuracies against the zone of confidence, and survey dates against M_SREL (Use of the Object Catalogue 2.2.3).

use super::dates::day;
use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Among, Index, Object};
use crate::validate::check::*;

/// For CATZOC 1 to 4: metres, and the share of the depth that is added (S-57 Supplement 3, CATZOC).
const POSITION: [[f64; 2]; 4] = [[5.0, 0.05], [20.0, 0.0], [50.0, 0.0], [500.0, 0.0]];
const DEPTH: [[f64; 2]; 4] = [[0.5, 0.01], [1.0, 0.02], [1.0, 0.02], [2.0, 0.05]];
/// Less than the resolution of any accuracy.
const ROUNDING: f64 = 0.005;
/// CATZOC A1 and A2 need a search of the whole seabed, which a lead line is not.
const FULL_SEARCH: [u16; 2] = [1, 2];
const LEAD_LINE: &str = "5";

/// What the zone of an M_QUAL allows at a depth.
fn allowed(quality: &Object, table: [[f64; 2]; 4], depth: f64) -> Option<f64> {
    let [fixed, share] = *table.get(usize::from(quality.attributes.list(Attr::CATZOC).next()?).checked_sub(1)?)?;
    Some(if share == 0.0 { fixed } else { fixed + share * depth.abs() })
}

pub fn check(index: &Index, faults: &mut Faults) {
    for quality in index.of(Class::M_QUAL) {
        check_zone(index, quality, faults);
        check_survey_start(index, quality, faults);
    }
    let classes = index.classes().filter(|class| !class.is_meta() && class.allows(Attr::SOUACC));
    for object in classes.flat_map(|class| index.of(class)) {
        if let Some(accuracy) = object.attributes.number(Attr::SOUACC) {
            check_object(index, object, accuracy, faults);
        }
    }
}

fn check_object(index: &Index, object: &Object, accuracy: f64, faults: &mut Faults) {
    let depth = object.attributes.number(Attr::VALSOU).or(object.attributes.number(Attr::DRVAL1));
    let of_zone = |quality: &Object| allowed(quality, DEPTH, depth?);
    let zones = |accepts: &dyn Fn(&Object) -> bool| {
        index.entered(object, Among { areas: &[Class::M_QUAL], accepts }).next().map(|(quality, _)| quality)
    };
    let repeats = |quality: &Object| {
        let stated = quality.attributes.number(Attr::SOUACC).or_else(|| of_zone(quality));
        stated.is_some_and(|stated| (stated - accuracy).abs() < ROUNDING)
    };
    if let Some(quality) = zones(&repeats).filter(|quality| index.lies_in(object, quality)) {
        faults.add(E1530, object, format!("SOUACC is {accuracy}, as {quality} says"));
    }
    let check = match object.class {
        Class::DRGARE => E1533,
        Class::UWTROC => E1534,
        Class::WRECKS => E1536,
        Class::OBSTRN => E1538,
        _ => return,
    };
    if let Some(quality) = zones(&|quality| of_zone(quality).is_some_and(|limit| accuracy > limit - ROUNDING)) {
        let limit = of_zone(quality).unwrap_or_default();
        faults.add(check, object, format!("SOUACC is {accuracy}, and the zone of {quality} allows {limit:.2}"));
    }
}

/// An accuracy fails only if it is no better than the zone's at any depth in the area.
fn check_zone(index: &Index, quality: &Object, faults: &mut Faults) {
    let greatest_depth = || {
        let waters = index.entered(quality, Among::all(&[Class::DEPARE, Class::DRGARE, Class::UNSARE]));
        let depths = waters.map(|(area, _)| {
            let [least, greatest] = [Attr::DRVAL1, Attr::DRVAL2].map(|limit| area.attributes.number(limit));
            let greatest = greatest.or(least.filter(|_| area.class == Class::DRGARE));
            greatest.map_or(f64::INFINITY, |greatest| greatest.max(-least.unwrap_or(0.0)))
        });
        let stated = quality.attributes.number(Attr::DRVAL1);
        let limit = quality.attributes.number(Attr::DRVAL2).unwrap_or(f64::INFINITY);
        stated.unwrap_or_else(|| depths.fold(0.0, f64::max).min(limit))
    };
    for (attribute, table) in [(Attr::POSACC, POSITION), (Attr::SOUACC, DEPTH)] {
        let Some(accuracy) = quality.attributes.number(attribute) else { continue };
        let exceeds = |depth| allowed(quality, table, depth).filter(|limit| accuracy > limit - ROUNDING);
        if let Some(limit) = exceeds(0.0).and_then(|_| exceeds(greatest_depth())) {
            faults.add(E1531, quality, format!("{attribute} is {accuracy}, and its zone allows {limit:.2} at most"));
        }
    }
    if quality.has(Attr::CATZOC, &FULL_SEARCH) && quality.attributes.get(Attr::TECSOU) == Some(LEAD_LINE) {
        faults.add(E1531, quality, "a zone that needs a full search of the seabed was sounded by lead line");
    }
}

fn check_survey_start(index: &Index, quality: &Object, faults: &mut Faults) {
    let start = |object: &Object| day(object, Attr::SURSTA, "0101");
    let Some(own) = start(quality) else { return };
    let dated = Among { areas: &[Class::M_SREL], accepts: &|survey| start(survey).is_some() };
    let surveys = index.entered(quality, dated);
    let covered = surveys.map(|(survey, _)| survey).filter(|survey| index.lies_in(survey, quality));
    if let Some(oldest) = covered.min_by_key(|survey| start(survey)).filter(|survey| start(survey) != Some(own)) {
        let [own, theirs] = [&quality.attributes, &oldest.attributes].map(|of| of.get(Attr::SURSTA).unwrap_or(""));
        faults.add(E1532, quality, format!("SURSTA is {own}, and {theirs} on {oldest}"));
    }
}
