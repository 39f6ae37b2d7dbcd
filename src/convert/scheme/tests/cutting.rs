//! The rules of ENC Product Specification 2.2, one at a time.

use super::model::label;
use super::*;
use crate::s57::{Attr, Class, Feature, Shape, Shapes};

const SOURCE: &[&str] = &["101AA00WHOLE"];
const WATER: &str =
    "{ type = 'DepthArea', area = '0 0, 20 20', depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 },";

fn chart(features: &str) -> Dataset {
    source(SOURCE[0], "0 0, 20 20", &format!("{WATER}{features}"))
}

/// South-west, north-west, south-east and north-east.
fn quarters(features: &str) -> Vec<Converted> {
    let limits = [[0, 0, 10, 10], [0, 10, 10, 20], [10, 0, 20, 10], [10, 10, 20, 20]];
    let scheme: Vec<_> =
        limits.into_iter().zip('A'..).map(|(it, last)| rectangle(&format!("AA5CELL{last}"), it, SOURCE)).collect();
    run(&[chart(features)], &scheme)
}

fn of(cell: &Converted, class: Class) -> Vec<&Feature> {
    cell.cell.features.iter().filter(|feature| feature.class == class).collect()
}

fn counts(cells: &[Converted], class: Class) -> Vec<usize> {
    cells.iter().map(|cell| of(cell, class).len()).collect()
}

#[test]
fn a_point_or_a_line_on_a_border_is_in_the_south_or_west_cell() {
    for (place, wanted) in
        [("10 10", [1, 0, 0, 0]), ("10 15", [0, 1, 0, 0]), ("15 10", [0, 0, 1, 0]), ("0 10", [1, 0, 0, 0])]
    {
        assert_eq!(
            counts(&quarters(&format!("{{ type = 'Pile', point = '{place}' }}")), Class::PILPNT),
            wanted,
            "{place}"
        );
    }
    for (line, wanted) in [("10 2, 10 18", [1, 1, 0, 0]), ("18 10, 2 10", [1, 0, 1, 0]), ("0 0, 20 0", [1, 0, 1, 0])] {
        assert_eq!(
            counts(&quarters(&format!("{{ type = 'CableSubmarine', line = '{line}' }}")), Class::CBLSUB),
            wanted,
            "{line}"
        );
    }
}

#[test]
fn a_point_on_a_border_stays_where_the_west_cell_lacks_its_source_or_its_data() {
    let sources = [chart("{ type = 'Pile', point = '0 5' }"), source("101AA00WEST", "-9 0, 0 20", "")];
    let scheme =
        [rectangle("AA5WEST1", [-9, 0, 0, 20], &["101AA00WEST"]), rectangle("AA5EAST1", [0, 0, 20, 20], SOURCE)];
    assert_eq!(counts(&run(&sources, &scheme), Class::PILPNT), [0, 1]);
    let scheme = [rectangle("AA5WEST1", [-9, 0, 0, 20], SOURCE), rectangle("AA5EAST1", [0, 0, 20, 20], SOURCE)];
    assert_eq!(counts(&run(&sources, &scheme), Class::PILPNT), [1]);
}

#[test]
fn a_coastline_on_a_border_goes_with_its_land() {
    let ground = "{ type = 'DepthArea', area = '0 0, 10 20', depthRangeMinimumValue = 0, depthRangeMaximumValue = 5 },
        { type = 'LandArea', area = '10 0, 20 20' }, { type = 'Coastline', line = '10 0, 10 20' }";
    let scheme = [rectangle("AA5WEST1", [0, 0, 10, 20], SOURCE), rectangle("AA5EAST1", [10, 0, 20, 20], SOURCE)];
    assert_eq!(counts(&run(&[source(SOURCE[0], "0 0, 20 20", ground)], &scheme), Class::COALNE), [0, 1]);
}

#[test]
fn equipment_on_a_border_goes_with_its_structure() {
    let cells = quarters(
        "{ type = 'OffshorePlatform', area = '10 2, 14 6', links = 'StructureEquipment theEquipment signal' },
         { type = 'FogSignal', id = 'signal', point = '10 4', categoryOfFogSignal = 4 }",
    );
    assert_eq!(counts(&cells, Class::FOGSIG), [0, 0, 1, 0]);
    assert_eq!(label(&cells[2].cell, of(&cells[2], Class::OFSPLF)[0]), "OFSPLF  FOGSIG");
}

#[test]
fn pieces_have_every_attribute_and_the_first_in_each_cell_keeps_the_foid() {
    let area =
        "{ type = 'RestrictedArea', foid = 77, restriction = 1, area = '2 2, 2 8, 14 8, 14 6, 4 6, 4 3, 14 3, 14 2' }";
    let cells = quarters(area);
    let [west, east] = [0, 2].map(|cell| of(&cells[cell], Class::RESARE));
    assert!(west.iter().chain(&east).all(|piece| piece.attributes.get(Attr::RESTRN) == Some("1")));
    assert_eq!([west[0].foid.number, east[0].foid.number], [77, 77]);
    assert_ne!(east[1].foid, east[0].foid);
    // Only the cut is the limit of the data.
    assert_eq!(east[0].spatial.iter().map(|pointer| pointer.usage).collect::<BTreeSet<_>>(), [1, 3].into());

    let later = quarters(&format!("{{ type = 'Pile', point = '15 5', foid = 5 }}, {area}"));
    assert_eq!(of(&later[2], Class::RESARE)[1].foid, east[1].foid);
}

#[test]
fn a_collection_has_the_members_in_its_cell_or_is_reported() {
    let cells = quarters(
        "{ type = 'Pile', id = 'a', point = '2 2' }, { type = 'Pile', id = 'b', point = '4 2' },
         { type = 'Pile', id = 'c', point = '14 2' },
         { type = 'FairwaySystem', links = 'AidsToNavigationAssociation theComponent a b c' }",
    );
    assert_eq!(counts(&cells, Class::C_ASSO), [1, 0, 0, 0]);
    assert_eq!(of(&cells[0], Class::C_ASSO)[0].relations.len(), 2);
    assert_eq!(cells.iter().map(|cell| said(cell, "collection-cut").len()).collect::<Vec<_>>(), [0, 0, 1, 0]);
}

#[test]
fn limits_beyond_the_data_are_filled_with_no_coverage() {
    let cells = run(&[chart("")], &[rectangle("AA5WIDER", [0, 0, 40, 20], SOURCE)]);
    let (cell, shapes) = (&cells[0], Shapes::new(&cells[0].cell));
    let east =
        |cover: &&Feature| (label(&cell.cell, cover), shapes.of(cover).points().map(|at| at.x / UNIT).max().unwrap());
    let covers: Vec<_> = of(cell, Class::M_COVR).iter().map(east).collect();
    assert_eq!(covers, [("M_COVR CATCOV=1".into(), 20), ("M_COVR CATCOV=2".into(), 40)]);
    assert_eq!(
        said(cell, "cell-not-filled"),
        ["Up to 50% of the area within the cell's limits has no data, and so CATCOV 2. @ 30 10"]
    );
}

#[test]
fn each_cell_has_the_meta_objects_of_an_enc_or_says_that_it_lacks_them() {
    let chart = s101::describe(
        "name = '101AA00WHOLE.000'
        feature = [
            { type = 'DataCoverage', area = '0 0, 40 10', optimumDisplayScale = 12000 },
            { type = 'LandArea', area = '0 0, 10 10' },
            { type = 'DepthArea', area = '10 0, 40 10', depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 },
            { type = 'NavigationalSystemOfMarks', area = '0 0, 30 10', marksNavigationalSystemOf = 1 },
            { type = 'QualityOfBathymetricData', area = '10 0, 28 10', zoneOfConfidence.categoryOfZoneOfConfidenceInData = 3 },
        ]",
    );
    let scheme = [0, 1, 2, 3].map(|at| rectangle(&format!("AA5CELL{at}"), [10 * at, 0, 10 * at + 10, 10], SOURCE));
    let cells = run(&[chart.unwrap()], &scheme);
    assert_eq!(label(&cells[0].cell, of(&cells[0], Class::M_QUAL)[0]), "M_QUAL CATZOC=6");
    assert_eq!(faults(&cells[0].cell), BTreeMap::new());
    let told = |code| cells.iter().map(|cell| said(cell, code).len()).collect::<Vec<_>>();
    assert_eq!(
        ["quality-added", "quality-missing", "buoyage-missing"].map(told),
        [[1, 0, 0, 0], [0, 0, 1, 1], [0, 0, 0, 1]]
    );
}

#[test]
fn data_in_no_cell_is_reported_and_counted_as_dropped() {
    let features = "{ type = 'Wreck', point = '15 5', categoryOfWreck = 2, waterLevelEffect = 3 }";
    let cell = &run(&[chart(features)], &[rectangle("AA5WEST1", [0, 0, 10, 20], SOURCE)])[0];
    assert_eq!(
        said(cell, "outside-scheme"),
        ["Up to 50% of the coverage of 101AA00WHOLE is in no cell, with the whole of 1 feature. @ 15 10"]
    );
    let finding = cell.findings.iter().find(|finding| finding.kind.code == "outside-scheme").unwrap();
    assert_eq!(cell.source.features[finding.sources[0]].code, "Wreck");
    assert_eq!(
        (cell.ledger.features.dropped, cell.ledger.values.dropped - quarters(features)[0].ledger.values.dropped),
        (1, 2)
    );

    let scheme = [rectangle("AA4WHOLE", [0, 0, 20, 20], SOURCE), rectangle("AA5WEST1", [0, 0, 10, 20], SOURCE)];
    assert!(run(&[chart(features)], &scheme).iter().all(|cell| said(cell, "outside-scheme").is_empty()));
}

#[test]
fn a_sounding_in_a_crack_between_cells_is_reported() {
    let east = Polygon::rectangle(Extent::between(Point::new(10 * UNIT + 1, 0), Point::new(20 * UNIT, 20 * UNIT)));
    let west = Polygon::rectangle(Extent::between(Point::new(0, 0), Point::new(10 * UNIT - 1, 20 * UNIT)));
    let scheme = [scheme_cell("AA5EAST1", vec![east], SOURCE), scheme_cell("AA5WEST1", vec![west], SOURCE)];
    let cells = run(&[chart("{ type = 'Sounding', soundings = '2 2 6, 10 5 5.5' }")], &scheme);
    assert!(matches!(&said(&cells[0], "outside-scheme")[..], [only] if only.contains("1 sounding of other groups")));
}

#[test]
fn a_cell_over_5_mb_is_given_a_scheme_that_divides_it() {
    let soundings: Vec<_> = (0..361).map(|at| format!("{} {} 6", 1 + at % 19, 1 + at / 19)).collect();
    let sources = [chart(&format!("{{ type = 'Sounding', soundings = '{}' }}", soundings.join(", ")))];
    let mut whole = rectangle("AA5WHOLE", [0, 0, 20, 20], SOURCE);
    whole.settings.scale = Some(8_000);
    let profile = Profile { scheme: [whole].into(), ..Profile::default() };
    let cell = run(&sources, &profile.scheme).remove(0).cell;
    let advice = |bytes| crate::convert::scheme::division(&cell, bytes, SOURCE[0], &profile);
    assert!(advice(5 << 20).is_none());

    let message = advice(9 << 20).unwrap().message;
    let pasted = format!("version = 1\n{}", message.split_once("\n\n").unwrap().1);
    let parts =
        run(&sources, &crate::profile::Document::parse("office.toml", pasted.as_bytes()).unwrap().profile.scheme);
    let soundings = |part: &Converted| part.cell.vectors.iter().map(|vector| vector.soundings.len()).sum::<usize>();
    assert_eq!((parts.len(), parts.iter().map(soundings).sum::<usize>()), (3, 361));
    for part in &parts {
        assert!((90..150).contains(&soundings(part)), "{message}");
        assert_eq!((part.cell.parameters.compilation_scale, said(part, "outside-scheme").len()), (8_000, 0));
    }
}

#[test]
fn a_finding_is_in_the_cells_that_its_feature_reaches() {
    let cells = quarters("{ type = 'Mystery', line = '2 2, 18 2' }");
    assert_eq!(cells.iter().map(|cell| said(cell, "unknown-feature").len()).collect::<Vec<_>>(), [1, 0, 1, 0]);
}

#[test]
fn an_area_that_crosses_itself_is_not_lost() {
    let cells = quarters("{ type = 'RestrictedArea', restriction = 1, area = '2 2, 2 9, 18 3, 18 5' }");
    for cell in [&cells[0], &cells[2]] {
        let shapes = Shapes::new(&cell.cell);
        assert!(of(cell, Class::RESARE).iter().any(|area| matches!(shapes.of(area), Shape::Area(_))));
    }
}
