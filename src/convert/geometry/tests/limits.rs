use super::*;
use crate::position::Extent;
use crate::s57::Sounding;
use crate::topology::{EdgeUse, Quality};

fn zigzag(count: i32) -> Vec<Point> {
    (0..count).map(|x| Point::new(x, x % 2)).collect()
}

#[test]
fn soundings_are_grouped_by_8250_and_edges_split_at_12375_vertices() {
    let outcome = try_run(&Dataset::default(), |draft| {
        let soundings = zigzag(8_251).into_iter().map(|point| Sounding { point, depth_dm: 1 }).collect();
        draft.add(object("Sounding", Geometry::Soundings(soundings, Quality::default()), None, ""));
        let edge = draft.topology.add_edge(zigzag(12_380), Quality::default()).unwrap();
        draft.add(object("Coastline", Geometry::Line(vec![EdgeUse::forward(edge)]), None, ""));
    })
    .unwrap();
    let records = outcome.cell.vectors.iter().filter(|vector| vector.name.kind != Name::CONNECTED_NODE);
    assert_eq!(records.map(|vector| vector.positions().count()).collect::<Vec<_>>(), [8_250, 1, 12_375, 2]);
    assert_eq!(outcome.shape(outcome.of(Class::COALNE)[0]), Shape::Lines(vec![zigzag(12_380)]));
}

#[test]
fn a_line_of_too_many_edges_is_divided() {
    let outcome = try_run(&Dataset::default(), |draft| {
        let edge = |ends: &[Point]| draft.topology.add_edge(ends.to_vec(), Quality::default()).map(EdgeUse::forward);
        let line = zigzag(12_401).windows(2).filter_map(edge).collect();
        draft.add(object("Coastline", Geometry::Line(line), None, ""));
    })
    .unwrap();
    assert_eq!(outcome.of(Class::COALNE).iter().map(|line| line.spatial.len()).collect::<Vec<_>>(), [12_000, 400]);
}

#[test]
fn a_depth_area_with_too_many_pontoons_is_divided_and_still_tiles() {
    let outcome = try_run(&source(SEA), |draft| {
        for (x, y) in (0..12_400).map(|at| (at % 100 * 9_000 + at / 100 * 40 + 500, at / 100 * 8_000 + 500)) {
            let pontoon = Polygon::rectangle(Extent { min: Point::new(x, y), max: Point::new(x + 3_000, y + 3_000) });
            let geometry = draft.topology.add_area(&pontoon);
            draft.add(object("Pontoon", geometry, None, ""));
        }
    })
    .unwrap();
    outcome.assert_tiled();
    let pointers: Vec<_> = outcome.of(Class::DEPARE).iter().map(|area| area.spatial.len()).collect();
    assert!(pointers.len() == 2 && pointers.iter().all(|&count| count <= 12_375), "{pointers:?}");
    assert_eq!(outcome.codes(), ["object-divided", "many-edges", "many-edges"]);
}

#[test]
fn any_depth_area_of_1150_edges_is_reported() {
    for (count, expected) in [(1_149, &[][..]), (1_150, &["many-edges"])] {
        let outcome = try_run(&Dataset::default(), |draft| {
            let shore = (0..count - 1).map(|step| Point::new(10 * step, 100 + step % 2));
            let ring: Vec<_> = [Point::new(0, 0)].into_iter().chain(shore).chain([Point::new(0, 0)]).collect();
            let edge =
                |ends: &[Point]| draft.topology.add_edge(ends.to_vec(), Quality::default()).map(EdgeUse::forward);
            let ring = ring.windows(2).filter_map(edge).collect();
            draft.add(object("DepthArea", Geometry::Area(vec![ring]), None, ""));
        });
        assert_eq!(outcome.unwrap().codes(), expected);
    }
}
