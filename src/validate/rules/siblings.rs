//! Objects and attributes against a profile that has its own catalogue.

use super::catalogue::check_value;
use crate::s57::product::ClassRule;
use crate::s57::product::Product;
use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Object};
use crate::validate::check::*;

pub fn check(chart: &Chart, product: &Product, faults: &mut Faults) {
    let title = &product.title;
    for object in &chart.objects {
        let mut fault = |check, message: String| _ = faults.add(check, object, message);
        if !product.groups.contains(&object.group) {
            fault(C518B, format!("GRUP is {}; {title} takes {:?}", object.group, product.groups));
        }
        let is_cartographic = (Class::CARTO_AREAS..=Class::CARTO_TEXTS).contains(&object.class);
        match (product.class(object.class), object.class.acronym()) {
            (Some((_, rule)), _) => check_class(object, rule, product, &mut fault),
            (None, Some(acronym)) if is_cartographic || !product.objects.classes.is_empty() => {
                fault(C504, format!("{title} has no {acronym}"));
            }
            (None, None) if !product.objects.other_codes => fault(C545, format!("OBJL is {}", object.class)),
            (None, _) => {}
        }
        for (attribute, value) in object.attributes.iter() {
            check_attribute(object, attribute, value, product, faults);
        }
    }
}

fn check_class(object: &Object, rule: &ClassRule, product: &Product, fault: &mut impl FnMut(Check, String)) {
    if rule.primitives.as_ref().is_some_and(|primitives| !primitives.contains(&object.primitive)) {
        fault(C20A, format!("PRIM is {}", object.primitive));
    }
    let present: Vec<String> =
        object.attributes.iter().map(|(attribute, _)| product.attribute_acronym(attribute)).collect();
    for group in rule.mandatory.iter().filter(|group| !group.split('|').any(|one| present.iter().any(|has| has == one)))
    {
        fault(C507, format!("it has no {}", group.replace('|', " or ")));
    }
    let Some(optional) = &rule.attributes else { return };
    let allowed = || rule.mandatory.iter().chain(optional).flat_map(|group| group.split('|'));
    for acronym in present.iter().filter(|&acronym| !allowed().any(|allowed| allowed == acronym)) {
        fault(C547, format!("it has {acronym}"));
    }
}

fn check_attribute(object: &Object, attribute: Attr, value: &str, product: &Product, faults: &mut Faults) {
    let permitted = &product.objects.attributes;
    match (product.own_attribute(attribute), attribute.acronym()) {
        (Some((acronym, own)), _) => {
            let is_allowed = |item: &str| match &own.values {
                Some(values) => item.parse().is_ok_and(|item| values.contains(&item)),
                None => item.parse::<f64>().is_ok(),
            };
            if !own.list && value.contains(',') {
                faults.add(C1679, object, format!("{acronym} is {value}"));
            } else if let Some(item) = value.split(',').find(|item| !item.is_empty() && !is_allowed(item)) {
                faults.add(if own.values.is_some() { E2000 } else { C27 }, object, format!("{acronym} has `{item}`"));
            }
        }
        (None, Some(acronym)) if !permitted.is_empty() && !permitted.iter().any(|permitted| permitted == acronym) => {
            faults.add(C511, object, format!("{} has no {acronym}", product.title));
        }
        // AML adds values of its own to the attributes of S-57.
        (None, _) if product.objects.other_codes => {}
        (None, Some(_)) => check_value(object, attribute, value, faults),
        (None, None) => _ = faults.add(C546, object, format!("it has the attribute code {attribute}")),
    }
}
