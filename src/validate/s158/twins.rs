//! Which S-58 checks the fault of an S-158 check fails once it is converted.

use super::check::*;
use crate::validate::Check;

/// The Critical checks of S-158:101, for which the standard gives the twins, and those of S-158:100.
#[rustfmt::skip]
const TWINS: &[(Check, &str)] = &[
    (C101_0001, "42"), (C101_0002, "519a"), (C101_0003, "519b"), (C101_0004, "554"), (C101_0007, "1792"),
    (C101_1005, "507"), (C101_1012, "1795a"), (C101_1013, "1795b"), (C101_1014, "1795c"), (C101_1015, "1795d"),
    (C101_1016, "1795e"), (C101_1017, "1795f"), (C101_1021, "500 544"), (C101_1025, "548b"), (C101_1040, "1554a"),
    (C101_1050, "1726"), (C101_1054, "505"), (C101_1055, "1727"), (C101_1056, "505"), (C101_1140, "54a 54b"),
    (C101_1183, "1617"), (C101_1204, "75"), (C101_1205, "1651"), (C101_1209, "77"), (C101_1219, "74"),
    (C101_1239, "1804"), (C101_1279, "1789b"), (C101_1286, "1681"), (C101_1287, "1789a"), (C101_1289, "1683"),
    (C101_1293, "1696"), (C101_1294, "1789a"), (C101_1295, "1694"), (C101_1296, "1789a"), (C101_1317, "1723"),
    (C101_1318, "1775"), (C101_1409, "103"), (C101_2006, "24"),
    (E100_0002, "67a"), (C100_0021, "78"), (C100_0034, "14"), (C100_0038, "80a"), (C100_0039, "80b"),
    (C100_0040, "80c"), (C100_0056, "560a"), (C100_0057, "560b"), (C100_0059, "82"), (C100_0147, "78"),
];

/// Each Error and Warning of S-158:101 by the last part of its number, with its twin. Most are not run.
pub fn lesser() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("twins.txt").lines().skip(1).flat_map(str::split_whitespace).filter_map(|pair| pair.split_once('='))
}

/// The numbers of a check's twins.
pub fn in_s58(check: Check) -> Vec<&'static str> {
    match TWINS.iter().find(|twin| twin.0 == check) {
        Some(twin) => twin.1.split(' ').collect(),
        None => lesser().filter(|pair| is_numbered(check, pair.0)).map(|pair| pair.1).collect(),
    }
}

/// The twins of an S-58 check that can be run.
pub fn implemented(s58: Check) -> Vec<Check> {
    let number = s58.number();
    let graver = TWINS.iter().filter(|twin| twin.1.split(' ').any(|own| own == number)).map(|twin| twin.0);
    let lesser = lesser().filter(|pair| pair.1 == number);
    graver.chain(lesser.filter_map(|pair| LISTED.iter().copied().find(|&check| is_numbered(check, pair.0)))).collect()
}

fn is_numbered(check: Check, number: &str) -> bool {
    check.id[1..].strip_prefix("101_") == Some(number)
}
