//! Objects and attribute values against the object catalogue, as an ENC may use it.

use super::tables;
use crate::s57::{Attr, AttrKind, Class, Feature};
use crate::validate::Faults;
use crate::validate::chart::{Among, Index, Object};
use crate::validate::check::*;
use crate::validate::file::Record;

pub fn check(index: &Index, faults: &mut Faults) {
    let chart = index.chart;
    for object in &chart.objects {
        if check_class(object, faults) {
            check_bindings(object, faults);
            // Whether a gate is navigable at the compilation scale is the producer's judgement.
            let spans = matches!(object.class, Class::BRIDGE | Class::CBLOHD | Class::CONVYR | Class::PIPOHD)
                && spans_navigable_water(index, object);
            check_mandatory(object, spans, faults);
        }
    }
    for record in chart.state.records() {
        for (attribute, value) in record.attributes.iter() {
            if attribute.kind().is_none() {
                faults.add(C546, record, format!("it has the attribute code {attribute}"));
            }
            if attribute == Attr::HORDAT && !record.is_feature() {
                faults.add(E1502, record, "it has HORDAT");
            }
            check_value(record, attribute, value, faults);
        }
    }
}

fn spans_navigable_water(index: &Index, object: &Object) -> bool {
    let water = Among::all(&[Class::DEPARE, Class::DRGARE]);
    let is_navigable = |area: &Object| area.attributes.number(Attr::DRVAL2).is_none_or(|depth| depth > 0.0);
    let navigable = Among { accepts: &is_navigable, ..water };
    let is_in = |among, point| index.areas_at(point, among).next().is_some();
    // A line may run along the boundary between two areas, and so enter neither.
    let mut pieces =
        object.uses.iter().filter(|_| !object.is_area()).flat_map(|used| index.chart.edges[used.edge].pieces());
    index.entered(object, navigable).next().is_some()
        || pieces.any(|piece| is_in(navigable, piece.middle) && piece.probes.iter().all(|&side| is_in(water, side)))
}

/// Returns whether an ENC may have the class at all.
fn check_class(object: &Object, faults: &mut Faults) -> bool {
    let mut fault = |check, message: String| _ = faults.add(check, object, message);
    match (object.is_group_1(), object.group) {
        (true, 1) | (false, 2) => {}
        (true, group) => fault(C518A, format!("GRUP is {group}")),
        (false, group) => fault(C518B, format!("GRUP is {group}, not 2")),
    }
    if object.class.acronym().is_none() {
        fault(C545, format!("OBJL is {}", object.class));
        return false;
    }
    if object.class.is_prohibited() {
        fault(C504, format!("an ENC may not have {}", object.class));
        return false;
    }
    if !object.class.allows_primitive(object.primitive) && !object.class.is_collection() {
        fault(C20A, format!("{} may not have PRIM {}", object.class, object.primitive));
    }
    let hidden = match (object.class, object.primitive) {
        (Class::BRIDGE | Class::GRIDRN | Class::PIPSOL | Class::RAPIDS, Feature::POINT) => true,
        (Class::ROADWY | Class::RUNWAY | Class::TUNNEL | Class::WATFAL, Feature::POINT) => true,
        (Class::DAMCON, Feature::POINT) => !object.has(Attr::CATDAM, &[3]),
        (Class::PRDARE, Feature::POINT) => object.attributes.get(Attr::CATPRA).is_none(),
        (Class::SLOGRD, Feature::AREA) => {
            object.attributes.known(Attr::CATSLO).is_none()
                || !(object.has(Attr::CATSLO, &[6]) || object.has(Attr::CONRAD, &[1]))
        }
        _ => false,
    };
    if hidden {
        fault(E1797, format!("it is {}", if object.is_area() { "an area" } else { "a point" }));
    }
    if object.class == Class::NEWOBJ {
        let given =
            [Attr::CLSNAM, Attr::CLSDEF, Attr::SYMINS].map(|attribute| object.attributes.get(attribute).unwrap_or(""));
        if !tables::is_virtual_aid(given) {
            fault(C566, format!("CLSNAM `{}`, CLSDEF and SYMINS are not an approved combination", given[0]));
        }
    }
    true
}

fn check_bindings(object: &Object, faults: &mut Faults) {
    for (attribute, _) in object.attributes.iter().filter(|(attribute, _)| attribute.kind().is_some()) {
        let mut fault = |check| _ = faults.add(check, object, format!("it has {attribute}"));
        match attribute {
            Attr::SCAMIN if object.is_group_1() => fault(C1554A),
            Attr::SCAMIN if object.class.is_meta() => fault(C1554B),
            _ if attribute.is_prohibited() => fault(C511),
            _ => {}
        }
        if !object.class.allows(attribute) {
            fault(C547);
        }
        if let Some(check) = tables::prohibition(object.class, attribute) {
            fault(check);
        }
    }
}

fn check_mandatory(object: &Object, spans_navigable_water: bool, faults: &mut Faults) {
    let absent = |attribute: &Attr| object.attributes.get(*attribute).is_none();
    for group in object.class.mandatory().iter().filter(|group| group.iter().all(absent)) {
        faults.add(C507, object, format!("it has no {}", alternatives(group)));
    }
    // S-58 makes a missing COLPAT an Error (508a), and forbids a light to have both a sector and ORIENT (1790a).
    let excused = |attribute| attribute == Attr::COLPAT || (attribute == Attr::ORIENT && !absent(&Attr::SECTR1));
    let conditional = object.class.conditionally_mandatory(&object.attributes, spans_navigable_water);
    for attribute in conditional.into_iter().filter(|attribute| absent(attribute) && !excused(*attribute)) {
        faults.add(C507, object, format!("it has no {attribute}"));
    }
    for group in tables::needs_value(object.class) {
        if !group.iter().all(absent) && group.iter().all(|&attribute| object.attributes.known(attribute).is_none()) {
            // Annex C 27.155 and 27.196 put a restriction or a datum that S-57 lacks in INFORM.
            let is_in_words = matches!(object.class, Class::RESARE | Class::M_SDAT | Class::M_VDAT)
                && object.attributes.known(Attr::INFORM).is_some();
            faults.add(E509, object, format!("{} has no value", alternatives(group))).expected = is_in_words;
        }
    }
}

fn alternatives(group: &[Attr]) -> String {
    group.iter().map(Attr::to_string).collect::<Vec<_>>().join(" or ")
}

/// Checks a value against its attribute's type. Other products use the catalogue's types too.
pub fn check_value(record: &Record, attribute: Attr, value: &str, faults: &mut Faults) {
    if value.starts_with(' ') || value.ends_with(' ') {
        faults.add(W73A, record, format!("{attribute} is `{value}`"));
        return check_value(record, attribute, value.trim_matches(' '), faults);
    }
    if value.contains(' ') && attribute.kind() == Some(AttrKind::List) {
        faults.add(W73B, record, format!("{attribute} is `{value}`"));
        return value.split(' ').for_each(|part| check_value(record, attribute, part, faults));
    }
    // Control characters have checks of their own.
    let Some(kind) = attribute.kind().filter(|&kind| kind != AttrKind::Text && !value.is_empty()) else { return };
    let Err(problem) = attribute.validate(value) else { return };
    let number = value.parse::<f64>().ok().filter(|number| number.is_finite());
    let is_padded = || number.is_some_and(|number| attribute.validate(&number.to_string()).is_ok());
    let check = match (kind, attribute) {
        (AttrKind::List, _) => E2000,
        // Coded strings whose formats have commas of their own have passed above.
        _ if value.contains(',') => C1679,
        (_, Attr::DATEND | Attr::DATSTA | Attr::PEREND | Attr::PERSTA) => C1515A,
        (_, Attr::SORDAT | Attr::SUREND | Attr::SURSTA) => E1515B,
        (_, Attr::TIMEND | Attr::TIMSTA) => E1517,
        (AttrKind::Enumerated, _) => E2000,
        (AttrKind::Float | AttrKind::Integer, _) if number.is_none() => C27,
        (AttrKind::Float | AttrKind::Integer, _) if is_padded() => E512,
        _ => E26B,
    };
    faults.add(check, record, problem);
}
