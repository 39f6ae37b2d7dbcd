//! Uncertainties and zones of confidence (Annex C 3.8, 28.26, 28.27).

use super::dates::begun_and_ended;
use super::{Cited, Filling, Reason, plain_value, present, text_of};
use crate::report::kinds::mapping as kinds;
use crate::report::{Finding, Outcome, Severity};
use crate::s57::Attr;
use crate::s101::{Attribute, AttributeList};

pub(super) fn uncertainty<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    let to = cited.to();
    // The measurement that the factor multiplies. Its attribute has been converted by now.
    let measured: &[Attr] = match to {
        Attr::VERACC => &[Attr::VERCLR, Attr::VERCCL, Attr::VERCSA, Attr::VERCOP],
        _ => &[Attr::VALSOU, Attr::DRVAL2, Attr::DRVAL1],
    };
    // A quality area's least depth says nothing of how deep the water in it is.
    let usable = |attribute: &&Attr| !filling.class.is_meta() || **attribute == Attr::DRVAL2;
    let measurement = measured.iter().filter(usable).find_map(|&attribute| filling.attributes.number(attribute));
    for instance in instances {
        let parts @ [fixed, factor] = filling.parts(instance, ["uncertaintyFixed", "uncertaintyVariableFactor"], cited);
        let (Some(base), Some(_)) = (plain_value(to, text_of(fixed)), plain_value(to, text_of(factor))) else {
            filling.lose(instance, Reason::BadValue, cited.clause);
            continue;
        };
        match (factor.and_then(Attribute::number).filter(|&factor| factor != 0.0), measurement) {
            (None, _) => filling.put(&present(parts), to, &base, cited),
            (Some(factor), Some(measurement)) => {
                let metres = base.parse().unwrap_or(0.0) + factor * measurement.abs();
                // Up to the decimetre, but not because of a float's last digit.
                filling.put(&present(parts), to, &((metres * 10.0 - 1e-6).ceil().abs() / 10.0).to_string(), cited);
            }
            (Some(_), None) => {
                filling.put(&present([fixed]), to, &base, cited);
                factor.into_iter().for_each(|factor| filling.lose(factor, Reason::NothingToMultiply, "28.27"));
            }
        }
    }
}

pub(super) fn zone_of_confidence<'a>(filling: &mut Filling<'a, '_>, zones: &[&'a Attribute], cited: Cited<'a>) {
    let range = |zone: &'a Attribute| zone.children().one("fixedDateRange");
    let states: Vec<_> =
        zones.iter().map(|zone| begun_and_ended(range(zone).map_or(&[], Attribute::children), filling.date)).collect();
    // Quality degrades along the sequence, so where no zone is current the last one begun is the safest.
    let current = states.iter().rposition(|&(begun, ended)| begun && !ended);
    let chosen = current.or(states.iter().rposition(|&(begun, _)| begun)).unwrap_or(0);
    for (at, zone) in zones.iter().enumerate() {
        if at == chosen {
            range(zone).into_iter().for_each(|range| filling.keep(range, Outcome::Converted));
            filling.convert_parts(zone.children().iter().filter(|part| part.code != "fixedDateRange"), cited);
        } else {
            filling.lose_as(zone, Reason::NotCurrent, cited.clause, Some(Severity::Note));
        }
    }
    if current.is_none() {
        let category = Attr::CATZOC.describe(filling.attributes.get(Attr::CATZOC).unwrap_or_default());
        let message =
            format!("No zone of confidence is current at the date of conversion. CATZOC is the nearest: {category}.");
        filling.findings.push(Finding::new(&kinds::NO_CURRENT_ZONE, "3.8", message));
    }
}
