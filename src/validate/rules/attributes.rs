//! The attributes of one object against each other.

use super::{coded, tables};
use crate::s57::{Attr, AttrKind, Class};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Object};
use crate::validate::check::*;

const MAX_TEXT: usize = 300;
const TRANSLATIONS: [(Attr, Attr, Check); 4] = [
    (Attr::NOBJNM, Attr::OBJNAM, E522),
    (Attr::NINFOM, Attr::INFORM, E572),
    (Attr::NPLDST, Attr::PILDST, E573),
    (Attr::NTXTDS, Attr::TXTDSC, E574),
];
const HEIGHTS: [Attr; 6] = [Attr::ELEVAT, Attr::HEIGHT, Attr::VERCCL, Attr::VERCLR, Attr::VERCOP, Attr::VERCSA];
/// CATLIT: directional function and moiré effect.
const DIRECTIONAL: [u16; 2] = [1, 16];
/// In degrees.
const MAX_BEAM: f64 = 10.0;
const FIXED: u16 = 1;

pub fn check(chart: &Chart, faults: &mut Faults) {
    for object in chart.objects.iter().filter(|object| !object.attributes.is_empty()) {
        check_lists(object, faults);
        let mut fault = |check, message: String| _ = faults.add(check, object, message);
        check_text(object, &mut fault);
        coded::check(object, &mut fault);
        check_pairs(object, &mut fault);
        if matches!(object.class, Class::LIGHTS | Class::RTPBCN) {
            check_sector(object, &mut fault);
        }
        if object.class == Class::LIGHTS {
            check_light(object, &mut fault);
        }
    }
}

fn check_lists(object: &Object, faults: &mut Faults) {
    for (attribute, text) in object.attributes.iter() {
        if !matches!(attribute.kind(), Some(AttrKind::List | AttrKind::Enumerated)) {
            continue;
        }
        // Values that S-57 lacks altogether are reported with the types.
        let values = || object.attributes.list(attribute).filter(|&value| attribute.meaning(value).is_some());
        if let Some(allowed) = tables::allowed_values(object.class, attribute)
            && let Some(value) = values().find(|&value| !allowed.contains(&value))
        {
            let message = format!("{attribute} has {value} ({})", attribute.meaning(value).unwrap_or_default());
            faults.add(E2000, object, message).expected = values()
                .filter(|value| !allowed.contains(value))
                .all(|value| tables::is_expected(object.class, attribute, value));
        }
        if text.contains(',') && !matches!(attribute, Attr::COLOUR | Attr::NATQUA | Attr::NATSUR) {
            let mut sorted: Vec<u16> = values().collect();
            sorted.sort_unstable();
            if sorted.windows(2).any(|pair| pair[0] == pair[1]) {
                faults.add(E567, object, format!("{attribute} is {text}"));
            }
        }
    }
}

fn check_text(object: &Object, fault: &mut impl FnMut(Check, String)) {
    let known = |attribute| object.attributes.known(attribute);
    for (national, english, check) in TRANSLATIONS {
        if known(national).is_some() && known(english).is_none() {
            fault(check, format!("it has {national} alone"));
        }
    }
    for attribute in [Attr::INFORM, Attr::NINFOM] {
        if let Some(length) = known(attribute).map(|text| text.chars().count()).filter(|&length| length > MAX_TEXT) {
            fault(E1798, format!("{attribute} has {length} characters"));
        }
    }
    for attribute in [Attr::TXTDSC, Attr::NTXTDS, Attr::PICREP] {
        if let Some(names) = known(attribute).filter(|names| names.contains([',', ';'])) {
            fault(E1766, format!("{attribute} is {names}"));
        }
    }
}

fn check_pairs(object: &Object, fault: &mut impl FnMut(Check, String)) {
    let attributes = &object.attributes;
    if let (Some(least), Some(greatest)) = (attributes.number(Attr::DRVAL1), attributes.number(Attr::DRVAL2))
        && greatest < least
    {
        fault(E49, format!("the range is {least} to {greatest}"));
    }
    let colours = attributes.list(Attr::COLOUR).count();
    if colours > 1 && object.class.allows(Attr::COLPAT) && attributes.get(Attr::COLPAT).is_none() {
        fault(E508A, format!("it has {colours} colours"));
    }
    if let Some(pattern) = attributes.known(Attr::COLPAT).filter(|_| colours < 2) {
        fault(E508B, format!("COLPAT is {pattern}"));
    }
    if let Some(datum) = attributes.known(Attr::VERDAT)
        && !matches!(object.class, Class::M_VDAT | Class::M_SDAT)
        && HEIGHTS.iter().all(|&height| attributes.known(height).is_none())
    {
        fault(E1503, format!("VERDAT is {datum}"));
    }
}

fn check_sector(object: &Object, fault: &mut impl FnMut(Check, String)) {
    let [first, second] = [Attr::SECTR1, Attr::SECTR2].map(|limit| object.attributes.number(limit));
    for (limit, other, check) in [(first, second, E47A), (second, first, E47B)] {
        if let Some(limit) = limit.filter(|limit| other.is_none_or(|other| other % 360.0 == limit % 360.0)) {
            fault(check, format!("the only sector limit is {limit}°"));
        }
    }
}

fn check_light(light: &Object, fault: &mut impl FnMut(Check, String)) {
    let attributes = &light.attributes;
    let has = |attribute: &Attr| attributes.get(*attribute).is_some();
    if light.has(Attr::LITCHR, &[FIXED]) {
        if let Some(attribute) = [Attr::SIGGRP, Attr::SIGPER, Attr::SIGSEQ].into_iter().find(has) {
            fault(E1752, format!("it has {attribute}"));
        }
    } else if let Some(group) = attributes.known(Attr::SIGGRP).filter(|it| !(it.starts_with('(') && it.ends_with(')')))
    {
        fault(E541B, format!("SIGGRP is {group}"));
    }
    if has(&Attr::ORIENT) && !light.has(Attr::CATLIT, &DIRECTIONAL) {
        fault(E1751, "CATLIT has neither 1 nor 16".into());
    }
    if let (Some(orientation), Some(_)) =
        (attributes.known(Attr::ORIENT), attributes.known(Attr::SECTR1).or(attributes.known(Attr::SECTR2)))
    {
        fault(E1790A, format!("ORIENT is {orientation}"));
    }
    if let (Some(start), Some(end)) = (attributes.number(Attr::SECTR1), attributes.number(Attr::SECTR2))
        && light.has(Attr::CATLIT, &DIRECTIONAL)
        && (end - start).rem_euclid(360.0) > MAX_BEAM + 1e-6
    {
        fault(W1778A, format!("its sector is {start}° to {end}°"));
    }
}
