//! Random charts are cut and the whole is found again, and charts in tiles are joined and give what the whole gives.
//!
//! For a longer run: `PROPTEST_CASES=3000 PROPTEST_RNG_SEED=1 cargo test --lib scheme::tests::random`.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::model::Model;
use super::scene::{Scene, grid, halves, picks, scenes};
use super::tiles::tile;
use super::*;
use crate::finding::Severity;
use crate::s57::{Attr, Class, Name, Shape, Shapes, SpatialPointer};

fn whole(dataset: &Dataset) -> Converted {
    let (profile, decisions) = (&Profile::default(), &Decisions::default());
    let settings = Settings { profile, overridden: None, date: DATE.parse().unwrap(), decisions };
    crate::convert::convert(dataset.clone(), &settings).unwrap()
}

fn config() -> Config {
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { Config::default().cases } else { 24 };
    let rng_seed =
        if std::env::var_os("PROPTEST_RNG_SEED").is_some() { Config::default().rng_seed } else { RngSeed::Fixed(57) };
    Config { cases, max_shrink_iters: 0, rng_seed, failure_persistence: None, ..Config::default() }
}

/// The segments of a cell's data limit. Each must be flagged as such by the Skin of the Earth.
fn data_limit(cell: &Cell) -> Vec<[Point; 2]> {
    let shapes = Shapes::new(cell);
    let covers =
        cell.features.iter().filter(|it| it.class == Class::M_COVR && it.attributes.get(Attr::CATCOV) == Some("1"));
    let limit: BTreeSet<Name> = covers.clone().flat_map(|cover| &cover.spatial).map(|pointer| pointer.name).collect();
    for pointer in cell.features.iter().filter(|it| it.group == 1).flat_map(|it| &it.spatial) {
        assert_eq!(pointer.usage == SpatialPointer::DATA_LIMIT, limit.contains(&pointer.name));
    }
    let rings = covers.flat_map(|cover| if let Shape::Area(rings) = shapes.of(cover) { rings } else { Vec::new() });
    rings.flat_map(|ring| ring.points.windows(2).map(|ends| [ends[0], ends[1]]).collect::<Vec<_>>()).collect()
}

/// Each segment of a cell's limit is a neighbour's too, the other way round, or else the chart ends there.
fn assert_borders_match(scene: &Scene, cells: &[Converted]) {
    let segments: BTreeSet<_> = cells.iter().flat_map(|cell| data_limit(&cell.cell)).collect();
    let is_end = |at: i32, low: i32| at == low || at == low + scene.width();
    for &[a, b] in &segments {
        let is_outer = a.x == b.x && is_end(a.x, scene.origin.x) || a.y == b.y && is_end(a.y, scene.origin.y);
        assert!(is_outer != segments.contains(&[b, a]), "{a:?} to {b:?}");
    }
}

/// A limit that passes a vertex by one unit leaves edges within the tolerance of checks 1 and 78, so the model tests
/// every area exactly in their place. Check 57c takes the edges that check 1 finds for one.
fn assert_no_new_fault(cell: &Converted, of_whole: &BTreeMap<String, String>) {
    let found = faults(&cell.cell);
    let is_of_tolerance = |check: &str| ["1", "78"].contains(&check) || check == "57c" && found.contains_key("1");
    let new: Vec<_> =
        found.iter().filter(|(check, _)| !of_whole.contains_key(*check) && !is_of_tolerance(check)).collect();
    assert!(new.is_empty(), "{} fails S-58 {new:?}", cell.cell.header.name);
    let foids: BTreeSet<_> = cell.cell.features.iter().map(|feature| feature.foid).collect();
    assert_eq!(foids.len(), cell.cell.features.len());
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_chart_cut_along_random_limits_is_found_again(scene in scenes(vec![7, 301, 10_000]), picks in picks(4), slanting: bool, apart: bool) {
        let dataset = scene.dataset();
        let limits = if slanting { halves(&scene, &picks) } else { grid(&scene, &picks[..2]) };
        let mut scheme: Vec<_> = limits.into_iter().zip('A'..).map(|(area, last)| scheme_cell(&format!("AA5CELL{last}"), vec![area], &["101AA00WHOLE"])).collect();
        // Cells with other settings are converted one by one, as if they had other sources.
        scheme.iter_mut().step_by(2).for_each(|cell| cell.settings.scale = apart.then_some(12_000));
        let (whole, cells) = (whole(&dataset), run(&[dataset], &scheme));

        let model = Model::of(cells.iter().map(|cell| &cell.cell), scene.origin);
        model.assert_same(&Model::of([&whole.cell], scene.origin), scene.width().into());
        assert_borders_match(&scene, &cells);
        let of_whole = faults(&whole.cell);
        for cell in &cells {
            assert_no_new_fault(cell, &of_whole);
            let limits = &scheme.iter().find(|scheme| cell.cell.header.name.starts_with(&scheme.name)).unwrap().limits;
            prop_assert_eq!(Shapes::new(&cell.cell).cell_extent(), Some(limits.frame));
            prop_assert_eq!(cell.ledger, whole.ledger);
            prop_assert_eq!(said(cell, "outside-scheme"), Vec::<String>::new());
        }
    }

    #[test]
    fn a_chart_written_as_tiles_gives_what_the_whole_gives(scene in scenes(vec![301, 10_000]), picks in picks(2), renumber: bool) {
        let dataset = scene.dataset();
        let frames = grid(&scene, &picks);
        let names: Vec<_> = (0..frames.len()).map(|at| format!("101AA00TILE{at}")).collect();
        let tiles = tile(&dataset, &frames, &names, renumber);
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        let joined = run(&tiles, &[scheme_cell("AA5WHOLE", grid(&scene, &[]), &names)]).remove(0);
        let whole = whole(&dataset);

        let [found, wanted] = [&joined, &whole].map(|cell| Model::of([&cell.cell], scene.origin));
        found.assert_same(&wanted, scene.width().into());
        assert_no_new_fault(&joined, &faults(&whole.cell));
        assert_borders_match(&scene, std::slice::from_ref(&joined));
        // Contours of one depth that meet on a seam become one, and features with new FOIDs are not known to be one.
        let counts = |model: &Model| -> BTreeMap<_, _> {
            let is_fixed = |label: &str| model.areas.contains_key(label) || !renumber && !["DEPCNT", "COALNE"].contains(&&label[..6]);
            model.counts.clone().into_iter().filter(|(label, _)| is_fixed(label)).collect()
        };
        prop_assert_eq!(counts(&found), counts(&wanted));
        let collections = |cell: &Converted| cell.cell.features.iter().filter(|it| it.class.is_collection()).map(|it| it.relations.len()).collect::<Vec<_>>();
        prop_assert_eq!(collections(&joined), collections(&whole));
        let seams = joined.findings.iter().filter(|it| it.kind.severity == Severity::Action && it.kind.code.starts_with("sources-"));
        // A line may truly end on a seam, which nothing in the tiles can tell.
        let seams: Vec<_> = seams.filter(|finding| !finding.message.contains("does not continue it") && !finding.message.contains("DepthContour")).collect();
        prop_assert!(seams.is_empty(), "{seams:?}");
    }
}
