//! A dataset against its Feature Catalogue.

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::{primitive, primitive_of};
use crate::date::Date;
use crate::s57::Name;
use crate::s101::{
    Association, Attribute, AttributeList, Binding, Dataset, Definition, Feature, FeatureCatalogue, ObjectType,
};
use crate::validate::s158::check::*;
use crate::validate::s158::faults::INFORMATION;
use crate::validate::{Check, Faults};

/// Every check that needs the Feature Catalogue, those of a file's code tables included.
#[rustfmt::skip]
pub const CHECKS: [Check; 12] = [
    C100_0001, C100_0003, C100_0004, C100_0005, C100_0006, C100_0012,
    C100_0094, C100_0097, C100_0100, C100_0103, C100_0106, C100_0109,
];

type Report<'a> = &'a mut dyn FnMut(Check, String);

/// One end of an association: the record at the other end, and its type.
struct Partner<'a> {
    link: &'a Association,
    id: u32,
    code: &'a str,
    /// Whether this end stores it. If not, the link's role is this end's own.
    is_own: bool,
}

pub fn check(dataset: &Dataset, catalogue: &FeatureCatalogue, faults: &mut Faults) {
    let by_id: FxHashMap<u32, &Feature> = dataset.features.iter().map(|feature| (feature.id, feature)).collect();
    let mut partners: FxHashMap<u32, Vec<Partner>> = FxHashMap::default();
    for feature in &dataset.features {
        for (link, target) in feature.associations.iter().filter_map(|link| Some((link, *by_id.get(&link.target)?))) {
            partners.entry(feature.id).or_default().push(Partner {
                link,
                id: target.id,
                code: &target.code,
                is_own: true,
            });
            partners.entry(target.id).or_default().push(Partner {
                link,
                id: feature.id,
                code: &feature.code,
                is_own: false,
            });
        }
    }
    for feature in &dataset.features {
        let report: Report = &mut |check, message| _ = faults.on_feature(check, feature, message);
        let Some(definition) = catalogue.feature_types.get(&feature.code) else {
            report(C100_0001, format!("{} is not a feature type", feature.code));
            continue;
        };
        let mut primitives = feature.geometry.iter().map(|part| primitive_of(part.kind)).chain([primitive(feature)]);
        if let Some(found) = primitives.find(|found| !definition.primitives.iter().any(|allowed| allowed == found)) {
            report(C100_0003, format!("it is {found}, not {}", definition.primitives.join(" or ")));
        }
        check_attributes(catalogue, &feature.attributes, &definition.bindings, "", report);
        let mut partners = partners.remove(&feature.id).unwrap_or_default();
        partners.extend(information(dataset, &feature.information));
        check_links(catalogue, definition, &partners, report);
    }
    for (&id, record) in &dataset.information {
        let report: Report = &mut |check, message| _ = faults.on_record(check, Name { kind: INFORMATION, id }, message);
        let Some(definition) = catalogue.information_types.get(&record.code) else {
            report(C100_0001, format!("{} is not an information type", record.code));
            continue;
        };
        check_attributes(catalogue, &record.attributes, &definition.bindings, &format!("{}.", record.code), report);
        check_links(catalogue, definition, &information(dataset, &record.information).collect::<Vec<_>>(), report);
    }
}

fn information<'a>(dataset: &'a Dataset, links: &'a [Association]) -> impl Iterator<Item = Partner<'a>> {
    links.iter().filter_map(|link| {
        Some(Partner { link, id: link.target, code: &dataset.information.get(&link.target)?.code, is_own: true })
    })
}

fn check_attributes(
    catalogue: &FeatureCatalogue,
    attributes: &[Attribute],
    bindings: &[Binding],
    path: &str,
    report: Report,
) {
    for Binding { code, least, most, .. } in bindings {
        match (attributes.all(code).count(), most) {
            (0, _) if *least > 0 => report(C100_0004, format!("{path}{code} is missing")),
            (count, _) if count < *least => {
                report(C100_0004, format!("it has {count} of {path}{code}, and needs {least}"))
            }
            (count, Some(most)) if count > *most => {
                report(C100_0004, format!("it has {count} of {path}{code}, and may have {most}"))
            }
            _ => {}
        }
    }
    for attribute in attributes {
        let (code, text) = (&attribute.code, attribute.text());
        match (catalogue.attributes.get(code), bindings.iter().find(|binding| binding.code == *code)) {
            (None, _) => report(C100_0001, format!("{path}{code} is not an attribute")),
            (_, None) => report(C100_0004, format!("{path}{code} does not belong here")),
            (Some(Definition::Complex(_)), _) if !text.is_empty() => {
                report(C100_0006, format!("{path}{code} is complex, but is \"{text}\""))
            }
            (Some(Definition::Complex(parts)), _) => {
                check_attributes(catalogue, attribute.children(), parts, &format!("{path}{code}."), report)
            }
            _ if !attribute.children().is_empty() => {
                report(C100_0006, format!("{path}{code} is simple, but has sub-attributes"))
            }
            _ if text.is_empty() => {}
            (Some(Definition::Simple { value_type, listed_values }), Some(binding)) => {
                let is = |listed: &str| listed.parse::<u32>() == text.parse();
                let is_permitted = || match &binding.permitted[..] {
                    [] => listed_values.iter().any(|(listed, _)| is(listed)),
                    permitted => permitted.iter().any(|listed| is(listed)),
                };
                if !has_format(attribute, value_type) {
                    report(C100_0006, format!("{path}{code} is \"{text}\", which is no {value_type}"));
                } else if value_type == "enumeration" && !is_permitted() {
                    report(C100_0005, format!("{path}{code} is {text}"));
                }
            }
        }
    }
}

fn has_format(attribute: &Attribute, value_type: &str) -> bool {
    let text = attribute.text();
    match value_type {
        "boolean" => attribute.boolean().is_some(),
        "enumeration" => text.parse::<u32>().is_ok(),
        "integer" => text.parse::<i64>().is_ok(),
        "real" => attribute.number().is_some(),
        "date" => text.parse::<Date>().is_ok(),
        "S100_TruncatedDate" => is_truncated_date(text),
        "time" => text
            .get(..6)
            .and_then(|digits| digits.parse::<u32>().ok())
            .is_some_and(|it| it <= 240_000 && it / 100 % 100 < 60 && it % 100 <= 60),
        _ => true,
    }
}

/// `YYYYMMDD`, in which hyphens may stand for any of the three parts.
fn is_truncated_date(text: &str) -> bool {
    // A leap year and a long month, which allow every day.
    let parts = [(0..4, "2000"), (4..6, "01"), (6..8, "01")].map(|(range, filler)| {
        text.get(range).map(|part| if part.bytes().all(|byte| byte == b'-') { filler } else { part })
    });
    text.len() == 8 && parts.into_iter().collect::<Option<String>>().is_some_and(|date| date.parse::<Date>().is_ok())
}

fn check_links(catalogue: &FeatureCatalogue, definition: &ObjectType, partners: &[Partner], report: Report) {
    for Partner { link: Association { code, role, attributes, .. }, code: target, .. } in
        partners.iter().filter(|it| it.is_own)
    {
        if !catalogue.feature_associations.contains(code) && !catalogue.information_associations.contains(code) {
            report(C100_0001, format!("{code} is not an association"));
        } else if !definition.links.iter().any(|it| it.association == *code && it.role == *role && it.target == *target)
        {
            report(C100_0012, format!("it may not have a {target} as {role} of a {code}"));
        }
        // No association of S-101 has attributes.
        check_attributes(catalogue, attributes, &[], &format!("{code}."), report);
    }
    for binding in definition.links.chunk_by(|a, b| a.binding == b.binding) {
        let (association, role, least, most) =
            (&binding[0].association, &binding[0].role, binding[0].least, binding[0].most);
        let plays_role = |it: &&Partner| {
            it.link.code == *association
                && (it.link.role == *role) == it.is_own
                && binding.iter().any(|link| link.target == it.code)
        };
        let count = partners.iter().filter(plays_role).map(|partner| partner.id).collect::<FxHashSet<_>>().len();
        if count < least {
            report(C100_0012, format!("it has {count} as {role} of a {association}, and needs {least}"));
        } else if let Some(most) = most.filter(|&most| count > most) {
            report(C100_0012, format!("it has {count} as {role} of a {association}, and may have {most}"));
        }
    }
}
