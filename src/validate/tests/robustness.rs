//! Damaged files, and the geometry against a plain reference.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::sketch::give;
use super::{Set, siblings};
use crate::position::Point;
use crate::s57::{Class, Name};
use crate::validate::check::*;
use crate::validate::plane::Edge;
use crate::validate::plane::exact::{crosses_ray, touches};
use crate::validate::{cell, findings};

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(58), failure_persistence: None, ..ProptestConfig::default() }
}

fn rectangle() -> impl Strategy<Value = [i32; 4]> {
    (60..70, 10..20, 1..8, 1..8).prop_map(|(west, south, width, height)| [west, south, west + width, south + height])
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_file_never_panics(damage in prop::collection::vec((0..3usize, 1500..6000usize, any::<u8>()), 1..6)) {
        let mut enc = Set::enc();
        enc.lit_buoy("PERSTA=--04; PEREND=--10", "");
        give(enc.modify(Class::WRECKS, false), "VALSOU=8");
        let mut files = [enc.cell.bytes(), enc.updates[0].bytes(), siblings::aml_3().cell.bytes()];
        for (file, at, byte) in damage {
            let length = files[file].len();
            files[file][at % length] = byte;
        }
        findings(&[("AA5TESTS.000", &files[0]), ("AA5TESTS.001", &files[1])], 0, &[], &Default::default(), None);
        if let Ok(verdict) = cell(&[("AML.000", &files[2])]) {
            prop_assert!(verdict.faults.iter().any(|fault| fault.check == C531));
        }
    }

    #[test]
    fn any_coordinates_are_survived(places in prop::collection::vec((0..40usize, any::<i32>(), any::<i32>()), 1..6)) {
        let mut set = Set::enc();
        for (record, x, y) in places {
            let count = set.cell.records.len();
            set.cell.records[record % count].points.iter_mut().take(1).for_each(|point| *point = Point::new(x, y));
        }
        prop_assert!(cell(&[("AA5TESTS.000", &set.cell.bytes())]).is_ok());
    }

    #[test]
    fn rectangles_overlap_when_their_ranges_do(a in rectangle(), b in rectangle()) {
        let faults = Set::enc().faults_after(|set| {
            for [west, south, east, north] in [a, b] {
                set.add("M_SDAT VERDAT=3", &format!("box {west} {south}, {east} {north}"));
            }
        });
        let overlap = a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
        prop_assert_eq!(faults.iter().any(|fault| fault.check == E1508), overlap);
    }

    #[test]
    fn the_index_of_an_edge_agrees_with_a_scan(
        vertices in prop::collection::vec((0..60, 0..60), 20..90),
        (x, y) in (0..60, 0..60),
    ) {
        let points: Vec<Point> = vertices.into_iter().map(|(x, y)| Point::new(x * 50, y * 50)).collect();
        let edge = Edge::new([Name::default(); 2], [points[0], points[1]], &points[2..]);
        let (point, segments) = (Point::new(x * 50, y * 50), || edge.points.windows(2));
        let odd = segments().filter(|pair| crosses_ray(point, pair[0], pair[1])).count() % 2 == 1;
        let clear = !segments().any(|pair| touches(point, pair[0], pair[1]));
        prop_assert_eq!(edge.parity(point), clear.then_some(odd));
    }
}

#[test]
fn a_truncated_file_is_an_error_that_names_it() {
    let bytes = Set::enc().cell.bytes();
    let error = cell(&[("AA5TESTS.000", &bytes[..bytes.len() - 9])]).unwrap_err().to_string();
    assert!(error.starts_with("AA5TESTS.000: the file is truncated"), "{error}");
}
