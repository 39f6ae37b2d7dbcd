//! The IHO's twins, whose S-57 no part of this project made.

use std::fs;

use super::*;
use crate::position::UNITS_PER_DEGREE;
use crate::s101::tests::data;

/// `west` moves the S-57, in coordinate units.
fn compared(name: &str, cell: &str, west: i32) -> Vec<Difference> {
    let mut source = s101::read(&fs::read(data(&format!("s101-2.0/s164/10100AA_{name}.000"))).unwrap()).unwrap();
    s101::upgrade(&mut source);
    let mut cell = s57::read(&fs::read(data(cell)).unwrap()).unwrap();
    let moved = |point: crate::position::Point| crate::position::Point::new(point.x - west, point.y);
    for vector in &mut cell.vectors {
        vector.points = vector.points.iter().map(|&point| moved(point)).collect();
        vector.soundings = vector.soundings.iter().map(|&it| s57::Sounding { point: moved(it.point), ..it }).collect();
    }
    let comparison = compare(&[Chart::from_s101(&source, date())], &[Chart::from_s57(&cell)], date());
    assert!(comparison.overlaps);
    comparison.differences
}

fn unsafe_ones(differences: &[Difference]) -> Vec<String> {
    let less_safe = differences.iter().filter(|it| it.verdict == Verdict::Unsafe);
    let mut found: Vec<_> = less_safe.map(|it| format!("{}: {}", it.subject, it.property)).collect();
    found.sort();
    found.dedup();
    found
}

/// Each of these was read in both files; `docs/compare.md` says what they hold.
#[test]
#[ignore = "needs ../shared"]
fn the_twins_differ_where_their_data_does() {
    assert!(compared("X01SE", "s57/originals/GB5X01SE.000", 0).is_empty());
    let special_areas = compared("ARSPC", "s57/originals/AA3ARSPC.000", 0);
    assert_eq!(unsafe_ones(&special_areas), ["zone of confidence: accuracy of position"]);
    let expected =
        ["bridge: open clearance", "mooring buoy: shape", "sounding datum: datum", "zone of confidence: category"];
    assert_eq!(unsafe_ones(&compared("X01NW", "s57/originals/GB5X01NW.000", 0)), expected);
}

/// The IHO gave each danger of this cell the depth that its own ECDIS assumes, so it tests our model of S-52. The
/// S-101 twin lies a quarter of a degree further west.
#[test]
#[ignore = "needs ../shared"]
fn both_formats_warn_alike_of_the_hazards_of_the_test_cell() {
    let differences = compared("NAVHZ", "../field/s57/AA3NAVHZ.000", UNITS_PER_DEGREE / 4);
    let has_depth = |it: &&Difference| ["rock", "wreck", "obstruction", "sounding"].contains(&it.subject);
    assert_eq!(differences.iter().filter(has_depth).count(), 0, "{differences:#?}");
    let expected =
        ["fixed structure: presence", "mooring buoy: shape", "sounding datum: datum", "vertical datum: datum"];
    assert_eq!(unsafe_ones(&differences), expected);
}
