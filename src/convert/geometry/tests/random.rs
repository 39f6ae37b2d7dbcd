//! Random shapes cut into random tilings still tile.

use geo::Contains;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::topology::{EdgeUse, Quality, Rule, overlay};

const TILES: i32 = 4;
const SKIN: [(&str, Class); 3] =
    [("DepthArea", Class::DEPARE), ("LandArea", Class::LNDARE), ("Pontoon", Class::PONTON)];

#[derive(Clone, Debug)]
struct Scene {
    coverage: Polygon,
    tiles: Vec<Polygon>,
    pontoons: Vec<Polygon>,
    probes: Vec<Point>,
}

fn polygon(mut ring: Vec<Point>) -> Polygon {
    ring.push(ring[0]);
    if (Polygon { rings: vec![ring.clone()] }).area() < 0.0 {
        ring.reverse();
    }
    Polygon { rings: vec![ring] }
}

/// A grid with shaken corners, some tiles halved. With tiles of a few units nearly everything is degenerate.
fn scenes() -> impl Strategy<Value = Scene> {
    let sizes = prop::sample::select(vec![4, 8, 30, 1_000, 3_000_000]);
    let corners = prop::sample::select(vec![(0, 0), (1, 1), (-1, -1), (1, 0)]);
    (sizes, corners).prop_flat_map(|(size, corner)| {
        let (shake, span) = (size / 5, size * TILES);
        let spot = (-shake..=span + shake, -shake..=span + shake);
        let shaken = prop::collection::vec((-shake..=shake, -shake..=shake), 25);
        let halved = prop::collection::vec(any::<bool>(), 16);
        // A pontoon's corner is anywhere, or close to the middle of two corners of the grid, which may be the same one.
        let vertex = (spot.clone(), prop::option::of((0..20usize, prop::sample::select(vec![0, 1, 5]), -1..=1)));
        let pontoons = prop::collection::vec((prop::collection::vec(vertex, 3..=4), any::<bool>()), 1..6);
        (shaken, halved, pontoons, prop::collection::vec(spot, 20)).prop_map(
            move |(shaken, halved, pontoons, probes)| {
                let start =
                    |side: i32, limit: i32| [-limit + shake + 1, 0, limit - span - shake - 1][(side + 1) as usize];
                let place = |(x, y)| Point::new(start(corner.0, 1_800_000_000) + x, start(corner.1, 900_000_000) + y);
                let grid: Vec<_> =
                    shaken.iter().zip(0..).map(|((x, y), at)| place((at % 5 * size + x, at / 5 * size + y))).collect();
                let through = |corners: &[usize]| polygon(corners.iter().map(|&at| grid[at]).collect());
                let tiles = halved.iter().enumerate().flat_map(|(tile, &halved)| match tile / 4 * 5 + tile % 4 {
                    at if halved => vec![through(&[at, at + 1, at + 6]), through(&[at, at + 6, at + 5])],
                    at => vec![through(&[at, at + 1, at + 6, at + 5])],
                });
                let pontoons = pontoons.into_iter().map(|(vertices, is_rectangle)| {
                    let ring = vertices.into_iter().map(|(spot, near)| match near {
                        Some((at, step, off)) => Point::new(
                            grid[at].x.midpoint(grid[at + step].x) + off,
                            grid[at].y.midpoint(grid[at + step].y),
                        ),
                        None => place(spot),
                    });
                    let ring: Vec<_> = ring.collect();
                    let [a, b] = [ring[0], ring[1]];
                    polygon(if is_rectangle { vec![a, Point::new(a.x, b.y), b, Point::new(b.x, a.y)] } else { ring })
                });
                Scene {
                    coverage: through(&[0, 1, 2, 3, 4, 9, 14, 19, 24, 23, 22, 21, 20, 15, 10, 5]),
                    tiles: tiles.collect(),
                    pontoons: pontoons.filter(|shape| shape.area() > 0.0 && outside_model(shape).is_valid()).collect(),
                    probes: probes.into_iter().map(place).collect(),
                }
            },
        )
    })
}

fn cut(scene: &Scene) -> Outcome {
    let tiles = scene.tiles.iter().enumerate().map(|(at, tile)| (SKIN[at % 2].0, tile));
    let shapes = tiles.chain(scene.pontoons.iter().map(|pontoon| ("Pontoon", pontoon)));
    let draw = |draft: &mut Draft| {
        for (code, shape) in shapes.chain([("DataCoverage", &scene.coverage)]) {
            let geometry = draft.topology.add_area(shape);
            draft.add(object(code, geometry, None, ""));
        }
    };
    try_run(&Dataset::default(), draw).unwrap()
}

fn holds(shape: &Polygon, point: Point) -> bool {
    outside_model(shape).contains(&geo::Point::new(f64::from(point.x), f64::from(point.y)))
}

/// Whether rounding cannot have moved a boundary past the point.
fn is_clear(scene: &Scene, point: Point) -> bool {
    let around = [(-3, -3), (-3, 3), (3, 3), (3, -3)].map(|(x, y)| Point::new(point.x + x, point.y + y));
    let window = outside_model(&polygon(around.to_vec()));
    !scene
        .tiles
        .iter()
        .chain(&scene.pontoons)
        .any(|shape| geo::Intersects::intersects(outside_model(shape).exterior(), &window))
}

fn config() -> Config {
    Config { rng_seed: RngSeed::Fixed(57), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn random_shapes_cut_into_random_tilings_still_tile(scene in scenes()) {
        let outcome = cut(&scene);
        prop_assume!(!outcome.findings.iter().any(|(_, message)| message.contains("wholly outside")));
        prop_assert!(!outcome.codes().iter().any(|code| ["skin-not-cut", "skin-gap-or-overlap"].contains(code)), "{:?}", outcome.findings);
        outcome.assert_tiled();

        let skin = SKIN.map(|(_, class)| outcome.polygons(class));
        for &probe in scene.probes.iter().filter(|&&probe| is_clear(&scene, probe)) {
            let tile = scene.tiles.iter().position(|tile| holds(tile, probe));
            let wanted = tile.map(|tile| if scene.pontoons.iter().any(|pontoon| holds(pontoon, probe)) { 2 } else { tile % 2 });
            let found: Vec<_> = (0..3).flat_map(|class| skin[class].iter().filter(|shape| holds(shape, probe)).map(move |_| class)).collect();
            prop_assert_eq!(found, Vec::from_iter(wanted));
        }
    }

    #[test]
    fn overlay_on_the_graph_agrees_with_overlay_of_coordinates(scene in scenes()) {
        let mut topology = crate::topology::Topology::default();
        let subject = topology.add_area(&scene.coverage);
        let clips: Vec<_> = scene.pontoons.iter().map(|pontoon| topology.add_area(pontoon)).collect();
        let clips: Vec<_> = clips.iter().collect();
        let results = [
            (Rule::Difference, topology.difference(&subject, &clips)),
            (Rule::Intersection, topology.intersection(&subject, &clips)),
            (Rule::Union, topology.union(&[&clips[..], &[&subject]].concat())),
        ];
        // Rounding moves a side by a unit at most, and no side is longer than the scene's diagonal.
        let slack = (16 + 4 * clips.len()) as f64 * 2.0 * scene.coverage.area().sqrt();
        for (rule, areas) in results {
            let wanted: f64 = overlay(std::slice::from_ref(&scene.coverage), &scene.pontoons, rule).iter().map(Polygon::area).sum();
            let found: f64 = areas.unwrap().iter().map(|area| topology.area(area)).sum();
            prop_assert!((wanted - found).abs() <= slack, "{rule:?}: {found} is not {wanted}");
        }
    }

    #[test]
    fn random_lines_widen_to_valid_areas_within_the_coverage(scene in scenes(), length in 2..8usize, closed: bool, scale in 1..40u32) {
        let mut line = scene.probes[..length].to_vec();
        line.extend(closed.then_some(line[0]));
        let size = scene.coverage.area().sqrt();
        prop_assume!(size > 1_000.0);
        let outcome = try_run(&Dataset::default(), |draft| {
            draft.parameters.compilation_scale = (size / 10.0) as u32 * scale;
            let coverage = draft.topology.add_area(&scene.coverage);
            draft.add(object("DataCoverage", coverage, None, ""));
            let edge = draft.topology.add_edge(line, Quality::default()).unwrap();
            draft.add(object("TerritorialSeaArea", Geometry::Line(vec![EdgeUse::forward(edge)]), None, ""));
        }).unwrap();
        prop_assume!(!outcome.codes().contains(&"outside-coverage"));
        prop_assert_eq!(outcome.polygons(Class::M_COVR)[0].area(), scene.coverage.area());
        let strips = outcome.polygons(Class::TESARE);
        prop_assert!(!strips.is_empty());
        for strip in strips {
            prop_assert!(geo::Relate::relate(&outside_model(&scene.coverage), &outside_model(&strip)).is_covers(), "{strip:?}");
        }
    }
}
