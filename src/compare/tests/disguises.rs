//! Changes to a cell that leave its meaning alone, as another tool would make them.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::identity::{Foid, stable_hash};
use crate::position::Point;
use crate::s57::{Name, SpatialPointer, Vector};

fn random(seed: u64, of: impl std::fmt::Debug) -> u64 {
    stable_hash(&[&seed.to_le_bytes(), format!("{of:?}").as_bytes()])
}

/// Cuts each edge at a new node, numbers and orders the records afresh, and gives every object another FOID.
pub fn disguise(cell: &mut Cell, seed: u64) {
    recut(cell, seed);
    let offset = (seed % 1000) as u32;
    let renumber = |name: &mut Name| name.id = 1_000_000 + offset - name.id;
    let reidentify = |foid: &mut Foid| *foid = Foid { agency: 540, number: random(seed, *foid) as u32, subdivision: 7 };
    for vector in &mut cell.vectors {
        vector.ends.iter_mut().flatten().chain([&mut vector.name]).for_each(renumber);
    }
    for feature in &mut cell.features {
        feature.id = 5000 - feature.id;
        feature.spatial.iter_mut().for_each(|pointer| renumber(&mut pointer.name));
        feature.relations.iter_mut().map(|it| &mut it.target).chain([&mut feature.foid]).for_each(reidentify);
    }
    cell.vectors.sort_by_key(|vector| vector.name);
    cell.features.sort_by_key(|feature| feature.foid);
}

fn recut(cell: &mut Cell, seed: u64) {
    const NEW: u32 = 10_000;
    let position = |name| cell.vectors.iter().find(|vector| vector.name == name).unwrap().points[0];
    let mut added = Vec::new();
    for edge in cell.vectors.iter().filter(|vector| vector.ends.is_some()) {
        let [start, end] = edge.ends.unwrap();
        let (from, to) = (position(start), edge.points.first().copied().unwrap_or_else(|| position(end)));
        let share = 0.1 + (random(seed, edge.name) % 80) as f64 / 100.0;
        let between = |from: i32, to: i32| from + (f64::from(to - from) * share).round() as i32;
        let [node, rest] = [Name::CONNECTED_NODE, Name::EDGE].map(|kind| Name { kind, id: NEW + edge.name.id });
        let cut = vec![Point::new(between(from.x, to.x), between(from.y, to.y))];
        added.push(Vector { name: node, version: 1, points: cut.into(), ..Vector::default() });
        added.push(Vector { ends: Some([start, node]), points: Vec::new().into(), ..edge.clone() });
        added.push(Vector { name: rest, ends: Some([node, end]), ..edge.clone() });
    }
    cell.vectors.retain(|vector| vector.ends.is_none());
    cell.vectors.extend(added);
    for feature in cell.features.iter_mut().filter(|feature| feature.primitive != 1) {
        let halves = |pointer: &SpatialPointer| {
            let rest = SpatialPointer { name: Name { id: NEW + pointer.name.id, ..pointer.name }, ..*pointer };
            if pointer.orientation == SpatialPointer::REVERSE { [rest, *pointer] } else { [*pointer, rest] }
        };
        feature.spatial = feature.spatial.iter().flat_map(halves).collect();
    }
}

/// Moves every position by up to a metre each way, which at 1:12,000 is well within the tolerance.
pub fn shake(cell: &mut Cell, seed: u64) {
    let shaken = |point: Point| {
        let by = |axis| (random(seed, (point, axis)) % 181) as i32 - 90;
        Point::new(point.x + by(0), point.y + by(1))
    };
    for vector in &mut cell.vectors {
        vector.points = vector.points.iter().map(|&point| shaken(point)).collect();
        vector.soundings = vector.soundings.iter().map(|&it| s57::Sounding { point: shaken(it.point), ..it }).collect();
    }
}

proptest! {
    #![proptest_config(Config { cases: 8, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() })]

    #[test]
    fn recutting_renumbering_and_new_foids_change_nothing(seed: u64, longitude in -179..179, latitude in -80..80) {
        let description = format!("origin = [{longitude}, {latitude}]\n{HARBOUR}");
        let mut cell = converted(&description).cell;
        disguise(&mut cell, seed);
        prop_assert_eq!(found(&description, &cell), [""; 0]);
        shake(&mut cell, seed);
        prop_assert_eq!(found(&description, &cell), [""; 0]);
    }
}

#[test]
fn areas_and_soundings_may_be_divided_otherwise() {
    let divided = changed(
        r#"area = "0 70, 0 90, 40 90, 55 92, 100 90, 100 70, 45 73","#,
        r#"area = "0 70, 0 90, 40 90, 45 73", depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 },
           { type = "DepthArea", area = "40 90, 55 92, 100 90, 100 70, 45 73","#,
    )
    .replace(", 30 10 8.5\",", "\", scaleMinimum = 44999 }, { type = 'Sounding', soundings = '30 10 8.5',")
    .replace("area = \"92 30, 98 60\"", "area = ['92 30, 98 41', '92 41, 98 60']");
    assert_eq!(between(HARBOUR, &divided), [""; 0]);
    assert_eq!(between(&divided, HARBOUR), [""; 0]);
}
