//! Two sources, west and east of the meridian 10, in one cell.

use super::model::{Model, label};
use super::*;
use crate::s57::Class;

const BOTH: &[&str] = &["101AA00EAST", "101AA00WEST"];

fn water(area: &str, least: u8) -> String {
    format!(
        "{{ type = 'DepthArea', area = '{area}', depthRangeMinimumValue = {least}, depthRangeMaximumValue = {} }},",
        least + 5
    )
}

fn pair(west: &str, east: &str) -> [Dataset; 2] {
    [(BOTH[1], "0 0, 10 20", west), (BOTH[0], "10 0, 20 20", east)]
        .map(|(name, area, features)| source(name, area, &format!("{}{features}", water(area, 5))))
}

fn joined(sources: &[Dataset]) -> Converted {
    run(sources, &[rectangle("AA5JOINT", [0, 0, 20, 20], BOTH)]).remove(0)
}

fn labels(cell: &Converted, class: Class) -> Vec<String> {
    cell.cell.features.iter().filter(|it| it.class == class).map(|it| label(&cell.cell, it)).collect()
}

#[test]
fn what_is_derived_has_no_seam() {
    let features = |line: &str, area: &str| {
        format!(
            "{{ type = 'TerritorialSeaArea', foid = 20, line = '{line}', nationality = 'AA' }},
             {{ type = 'RescueStation', foid = 21, area = '{area}' }}"
        )
    };
    let cell = joined(&pair(&features("2 2, 10 10", "4 14, 10 16"), &features("10 10, 18 18", "10 14, 12 16")));
    let whole =
        source(BOTH[0], "0 0, 20 20", &(water("0 0, 20 20", 5) + &features("2 2, 10 10, 18 18", "4 14, 12 16")));
    let whole = run(&[whole], &[rectangle("AA5JOINT", [0, 0, 20, 20], &BOTH[..1])]).remove(0);
    let [found, wanted] = [&cell, &whole].map(|cell| Model::of([&cell.cell], Point::default()));
    found.assert_same(&wanted, (20 * UNIT).into());
    assert_eq!(found.counts, wanted.counts);
    assert_eq!((labels(&cell, Class::TESARE).len(), labels(&cell, Class::RSCSTA).len()), (1, 1));
}

#[test]
fn differing_scales_and_datums_become_meta_objects() {
    let mut sources = pair("", "");
    sources[0].header.sounding_datum = Some(12);
    sources[0].header.vertical_datum = None;
    sources[0].features[0].attributes = vec![s101::Attribute::simple("optimumDisplayScale", "22000")];
    let scheme = [rectangle("AA5JOINT", [5, 0, 20, 20], BOTH), rectangle("AA5WEST1", [0, 0, 5, 20], BOTH)];
    let cells = run(&sources, &scheme);
    let header = |cell: &Converted| (cell.cell.parameters.compilation_scale, cell.cell.parameters.sounding_datum);
    assert_eq!((header(&cells[0]), header(&cells[1])), ((12_000, 23), (22_000, 12)));
    let metas = |cell| [Class::M_CSCL, Class::M_SDAT, Class::M_VDAT].map(|class| labels(cell, class)).concat();
    // A source that names no datum does not take its neighbour's.
    assert_eq!(metas(&cells[0]), ["M_CSCL CSCALE=22000", "M_SDAT VERDAT=12", "M_VDAT VERDAT="]);
    assert_eq!(metas(&cells[1]), ["M_VDAT VERDAT="]);
    assert_eq!(said(&cells[0], "datum-unknown").len(), 1);
}

#[test]
fn equal_figures_on_different_datums_stay_apart() {
    let features = |line: &str, soundings: &str| {
        format!(
            "{{ type = 'DepthContour', line = '{line}', valueOfDepthContour = 5 }},
             {{ type = 'Sounding', foid = 20, soundings = '{soundings}' }},
             {{ type = 'CableSubmarine', foid = 21, line = '{line}' }}"
        )
    };
    for (datum, pieces) in [(Some(23), 1), (Some(12), 2), (None, 2)] {
        let mut sources = pair(&features("0 4, 10 4", "2 2 6"), &features("10 4, 20 4", "12 2 6"));
        sources[0].header.sounding_datum = datum;
        let cell = joined(&sources);
        let counts = [Class::DEPARE, Class::DEPCNT, Class::SOUNDG, Class::CBLSUB].map(|it| labels(&cell, it).len());
        assert_eq!(counts, [pieces, pieces, pieces, 1]);
        assert!(faults(&cell.cell).keys().all(|check| !check.starts_with("1512")));
        assert_eq!(said(&cell, "sources-disagree"), [""; 0]);
    }
}

#[test]
fn lines_that_miss_each_other_are_reported_once_with_the_distance() {
    let cable = |line| format!("{{ type = 'CableSubmarine', line = '{line}' }}");
    assert_eq!(
        said(&joined(&pair(&cable("2 2, 10 4"), &cable("10 4.01, 18 2"))), "sources-disagree"),
        ["This CableSubmarine of 101AA00EAST and that of 101AA00WEST reach their border 1.11 m apart. @ 10 4.005"]
    );
}

#[test]
fn an_overlap_and_a_gap_are_reported_with_their_place() {
    let with_east = |area: &str| joined(&[pair("", "")[0].clone(), source(BOTH[0], area, &water(area, 5))]);
    let overlapping = with_east("8 0, 20 20");
    assert_eq!(
        said(&overlapping, "sources-overlap"),
        ["The coverage of 101AA00EAST overlaps that of 101AA00WEST by about 202 m. @ 9 10"]
    );
    assert_eq!(said(&overlapping, "sources-gap"), [""; 0]);
    // A thousandth of a degree along the equator is 111 m.
    let apart = with_east("11 0, 20 20");
    assert_eq!(
        said(&apart, "sources-gap"),
        ["No source covers the 111 m between 101AA00EAST and 101AA00WEST. @ 10.5 10"]
    );
    assert_eq!(labels(&apart, Class::M_COVR), ["M_COVR CATCOV=1", "M_COVR CATCOV=1", "M_COVR CATCOV=2"]);
    assert_eq!(said(&with_east("10 0, 20 12"), "sources-gap"), [""; 0]);
}

#[test]
fn sides_that_disagree_are_both_kept_and_reported() {
    let east = source(BOTH[0], "10 0, 20 20", &(water("10 0, 20 8", 0) + &water("10 8, 20 20", 5)));
    let cell = joined(&[pair("", "")[0].clone(), east]);
    assert_eq!(labels(&cell, Class::DEPARE).len(), 2);
    assert_eq!(
        said(&cell, "sources-disagree"),
        ["At their border, 101AA00EAST has DepthArea (depthRangeMaximumValue 5, depthRangeMinimumValue 0), but \
          101AA00WEST has DepthArea (depthRangeMaximumValue 10, depthRangeMinimumValue 5). That is so along 885 m. @ 10 4"]
    );
    assert!(faults(&cell.cell).keys().all(|check| !["42", "519a", "519b"].contains(&check.as_str())));
}

#[test]
fn a_line_or_a_truncated_area_that_does_not_go_on_is_reported() {
    let west = "{ type = 'CableSubmarine', line = '2 2, 10 4' },
                { type = 'RestrictedArea', restriction = 1, area = '5 10, 10 14', limit = '10 10, 10 14' }";
    let cell = joined(&pair(west, ""));
    let ends = |what: &str| {
        format!("This {what} of 101AA00WEST ends at the border with 101AA00EAST, which does not continue it.")
    };
    assert_eq!(
        said(&cell, "sources-disagree"),
        [ends("RestrictedArea") + " That is so along 442 m. @ 10 12", ends("CableSubmarine") + " @ 10 4"]
    );
    let area = cell.cell.features.iter().find(|feature| feature.class == Class::RESARE).unwrap();
    assert!(area.spatial.iter().all(|pointer| (pointer.usage, pointer.mask) == (1, 2)));
}

#[test]
fn a_slanting_seam_closes_though_only_one_side_has_a_vertex_on_it() {
    let (west, east) = ("0 0, 0 20, 13 20, 6 0", "6 0, 8.3333 6.6666, 13 20, 20 20, 20 0");
    let cell = joined(&[source(BOTH[1], west, &water(west, 5)), source(BOTH[0], east, &water(east, 5))]);
    assert_eq!((labels(&cell, Class::DEPARE).len(), labels(&cell, Class::M_COVR).len()), (1, 1));
    assert!(cell.findings.iter().all(|finding| !["sources-gap", "sources-overlap"].contains(&finding.kind.code)));
}

#[test]
fn a_point_that_each_cell_leaves_to_the_other_is_reported() {
    let station = |area| format!("{{ type = 'RescueStation', foid = 21, area = '{area}' }}");
    // The centre of the whole is in the north cell, and that of the western part in the south cell.
    let sources = pair(&station("4 1, 4 2, 9 2, 9 9, 10 9, 10 1"), &station("10 8, 12 19"));
    let scheme = [rectangle("AA5NORTH", [0, 5, 20, 20], &BOTH[1..]), rectangle("AA5SOUTH", [0, 0, 20, 5], BOTH)];
    assert_eq!(said(&run(&sources, &scheme)[1], "sources-incomplete").len(), 1);
}
