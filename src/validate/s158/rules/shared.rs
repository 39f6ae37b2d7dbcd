//! The Errors on dangers, drying ground and routes that S-158 words as S-58 does, and that so share its rows.

use super::{Family, OnShapes};
use crate::validate::Faults;
use crate::validate::chart::{Index, Object};
use crate::validate::rules::rows::{RULES, check_rule};
use crate::validate::s158::check::*;
use crate::validate::s158::faults::label;
use crate::validate::s158::shapes::Shapes;
use crate::validate::s158::{twins, vocabulary};

#[rustfmt::skip]
pub const FAMILY: OnShapes = Family(
    &[
        E101_1160, E101_1176, E101_1207, E101_1210, E101_1220, E101_1221, E101_1231, E101_1232, E101_1233, E101_1234,
        E101_1235, E101_1241, E101_1242, E101_1243, E101_1244, E101_1245, E101_1246, E101_1255, E101_1256, E101_1257,
        E101_1258, E101_1259, E101_1260, E101_1288, E101_1298, E101_1304, E101_1305, E101_1393, E101_1394, E101_1395,
        E101_1396, E101_1397, E101_1398,
    ],
    check,
);

fn check(shapes: &Shapes, faults: &mut Faults) {
    let index = Index::new(shapes);
    let name = |object: &Object| label(shapes.owner(object.id));
    for &check in FAMILY.0 {
        let twins = twins::in_s58(check);
        let mut found = Faults::default();
        for rule in RULES.iter().filter(|rule| twins.contains(&rule.check.number().as_str())) {
            check_rule(&index, rule, &name, &mut found);
        }
        // What a conversion is expected to cause is no fault in S-101.
        for fault in found.0.into_iter().filter(|fault| !fault.expected) {
            let Some(record) = fault.record else { continue };
            let feature = shapes.owner(record.id as usize);
            faults.on_feature(check, feature, vocabulary::reword(&fault.message)).position = fault.position;
        }
    }
}
