//! Uncertainties and zones of confidence (Annex C 3.8, 28.26, 28.27).

use super::dates::begun_and_ended;
use super::{Cited, Filling, Reason, plain_value, present, text_of};
use crate::date::Date;
use crate::finding::kinds::mapping as kinds;
use crate::finding::{Finding, Outcome, Severity};
use crate::s57::{Attr, Attributes, Class};
use crate::s101::{Attribute, AttributeList};

/// An uncertainty in metres: a fixed part, and a share of the depth or clearance that it is about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Uncertainty {
    pub fixed: f64,
    pub factor: f64,
}

impl Uncertainty {
    /// `None` if it has no value, or one that cannot be right.
    pub fn read(uncertainty: &Attribute) -> Option<Self> {
        let parts = ["uncertaintyFixed", "uncertaintyVariableFactor"].map(|code| uncertainty.children().text(code));
        let number = |text: &str| match text {
            "" => Some(0.0),
            _ => text.parse().ok().filter(|number| (0.0..1e7).contains(number)),
        };
        (parts != ["", ""]).then_some(Self { fixed: number(parts[0])?, factor: number(parts[1])? })
    }

    /// No better than either, at any depth.
    pub fn worse(self, other: Self) -> Self {
        Self { fixed: self.fixed.max(other.fixed), factor: self.factor.max(other.factor) }
    }

    /// Rounded up to `places` decimals, but not because of a float's last digit.
    pub fn at(self, measurement: f64, places: i32) -> f64 {
        let steps = 10f64.powi(places);
        ((self.fixed + self.factor * measurement.abs()) * steps - 1e-6).ceil().abs() / steps
    }
}

/// The depth that an object states of itself. A meta object's depths say nothing of how deep its water is.
pub fn own_depth(class: Class, attributes: &Attributes) -> Option<f64> {
    let depths = [Attr::VALSOU, Attr::DRVAL2, Attr::DRVAL1].into_iter().filter(|_| !class.is_meta());
    depths.filter_map(|depth| attributes.number(depth)).map(f64::abs).reduce(f64::max)
}

fn state(instance: &Attribute, date: Date) -> (bool, bool) {
    begun_and_ended(instance.children().one("fixedDateRange").map_or(&[], Attribute::children), date)
}

fn is_current(instance: &Attribute, date: Date) -> bool {
    state(instance, date) == (true, false)
}

/// The accuracies of a Spatial Quality that hold on `date`. If none does, any of them may.
pub fn accuracies_in_force(quality: &[Attribute], date: Date) -> impl Iterator<Item = &Attribute> {
    let any_holds = quality.all("spatialAccuracy").any(|accuracy| is_current(accuracy, date));
    quality.all("spatialAccuracy").filter(move |accuracy| !any_holds || is_current(accuracy, date))
}

/// The poorest zone that holds on `date`. Quality degrades along the sequence, so failing that the last one begun.
pub fn zone_in_force<'a>(zones: &[&'a Attribute], date: Date) -> Option<&'a Attribute> {
    let category = |zone: &&&Attribute| zone.children().text("categoryOfZoneOfConfidenceInData").parse::<u8>().ok();
    let current = zones.iter().filter(|zone| is_current(zone, date)).max_by_key(category);
    current.or_else(|| zones.iter().rfind(|zone| state(zone, date).0)).or(zones.first()).copied()
}

pub(super) fn uncertainty<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    let to = cited.to();
    // The measurement that the factor multiplies. Its attribute has been converted by now.
    let clearances = [Attr::VERCLR, Attr::VERCCL, Attr::VERCSA, Attr::VERCOP];
    let measurement = match to {
        Attr::VERACC => clearances.into_iter().filter_map(|height| filling.attributes.number(height)).reduce(f64::max),
        _ => own_depth(filling.class, &filling.attributes),
    };
    for instance in instances {
        let parts @ [fixed, factor] = filling.parts(instance, ["uncertaintyFixed", "uncertaintyVariableFactor"], cited);
        let (Some(base), Some(_)) = (plain_value(to, text_of(fixed)), plain_value(to, text_of(factor))) else {
            filling.lose(instance, Reason::BadValue, cited.clause);
            continue;
        };
        match (factor.and_then(Attribute::number).filter(|&factor| factor != 0.0), measurement) {
            (None, _) => filling.put(&present(parts), to, &base, cited),
            (Some(factor), Some(measurement)) => {
                let metres = Uncertainty { fixed: base.parse().unwrap_or(0.0), factor }.at(measurement, 1);
                filling.put(&present(parts), to, &metres.to_string(), cited);
            }
            // Unknown, until a later pass has found the depth of the water beneath.
            (Some(_), None) if to != Attr::VERACC => filling.put(&present(parts), to, "", cited),
            (Some(_), None) => {
                filling.put(&present([fixed]), to, &base, cited);
                factor.into_iter().for_each(|factor| filling.lose(factor, Reason::NothingToMultiply, "28.27"));
            }
        }
    }
}

pub(super) fn zone_of_confidence<'a>(filling: &mut Filling<'a, '_>, zones: &[&'a Attribute], cited: Cited<'a>) {
    let range = |zone: &'a Attribute| zone.children().one("fixedDateRange");
    let chosen = zone_in_force(zones, filling.date);
    for zone in zones {
        if chosen.is_some_and(|chosen| std::ptr::eq(chosen, *zone)) {
            range(zone).into_iter().for_each(|range| filling.keep(range, Outcome::Converted));
            filling.convert_parts(zone.children().iter().filter(|part| part.code != "fixedDateRange"), cited);
        } else {
            filling.lose_as(zone, Reason::NotCurrent, cited.clause, Some(Severity::Note));
        }
    }
    if !zones.iter().any(|zone| is_current(zone, filling.date)) {
        let category = Attr::CATZOC.describe(filling.attributes.get(Attr::CATZOC).unwrap_or_default());
        let message =
            format!("No zone of confidence is current at the date of conversion. CATZOC is the nearest: {category}.");
        filling.findings.push(Finding::new(&kinds::NO_CURRENT_ZONE, "3.8", message));
    }
}
