//! Values that repeat or contradict those of the header and the meta objects (Product Specification 3.5.6).

use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Object};
use crate::validate::check::*;

const INHERITED: [(Class, &[Attr]); 5] = [
    (Class::M_ACCY, &[Attr::HORACC, Attr::SOUACC, Attr::VERACC]),
    (Class::M_NSYS, &[Attr::MARSYS]),
    (Class::M_QUAL, &[Attr::SOUACC, Attr::TECSOU]),
    (Class::M_SREL, &[Attr::TECSOU]),
    (Class::M_VDAT, &[Attr::VERDAT]),
];

pub fn check(chart: &Chart, faults: &mut Faults) {
    for (class, attributes) in INHERITED {
        for &attribute in attributes {
            let knows = |object: &Object| object.attributes.known(attribute).is_some();
            let metas = chart.layer(|object| object.class == class && knows(object));
            for object in
                chart.objects.iter().filter(|object| !metas.is_empty() && !object.class.is_meta() && knows(object))
            {
                let value = object.attributes.get(attribute);
                if let Some(meta) = metas.holder(object).filter(|meta| meta.attributes.get(attribute) == value) {
                    faults.add(E513, object, format!("{attribute} is the same on {meta}"));
                }
            }
        }
    }

    let datums = chart.layer(|object| object.class == Class::M_VDAT);
    for (class, attribute, label, check) in [
        (Class::M_VDAT, Attr::VERDAT, "VDAT", E1505),
        (Class::M_SDAT, Attr::VERDAT, "SDAT", E1511),
        (Class::M_CSCL, Attr::CSCALE, "CSCL", E1550),
        (Class::LIGHTS, Attr::VERDAT, "VDAT", E1755),
    ] {
        let general = chart.header.get("DSPM", label);
        for object in chart.of_class(&[class]).filter(|object| object.attributes.known(attribute) == Some(general)) {
            // Within another datum's area, a light needs the attribute to get back to the cell's.
            if class != Class::LIGHTS || datums.holder(object).is_none() {
                faults.add(check, object, format!("{attribute} and DSPM {label} are both {general}"));
            }
        }
    }

    let scales = chart.layer(|object| object.class == Class::M_CSCL);
    let general = chart.header.number("DSPM", "CSCL").map(f64::from);
    let smallest = chart.smallest_scale();
    for object in &chart.objects {
        let Some(minimum) = object.attributes.number(Attr::SCAMIN).filter(|&minimum| minimum <= smallest) else {
            continue;
        };
        let local = scales.holder(object).and_then(|area| area.attributes.number(Attr::CSCALE));
        if let Some(scale) = local.or(general).filter(|&scale| minimum <= scale) {
            faults.add(E1553, object, format!("SCAMIN is {minimum} where the scale is 1:{scale}"));
        }
    }
}
