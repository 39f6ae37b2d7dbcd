use geo::{Distance, Geodesic};

use super::*;
use crate::topology::Locator;

fn metres(a: Point, b: Point) -> f64 {
    let [a, b] = [a, b].map(|point| geo::Point::new(point.longitude(), point.latitude()));
    Geodesic.distance(a, b)
}

fn widened(line: &str) -> Outcome {
    run(&format!(r#"{SEA}, {{ type = "TerritorialSeaArea", {line} }}"#))
}

#[test]
fn a_widened_line_is_three_tenths_of_a_millimetre_wide_at_any_latitude_and_heading() {
    for (latitude, end) in [0, 45, -70, 89].into_iter().flat_map(|at| ["90 10", "10 90", "90 60"].map(|end| (at, end)))
    {
        let features = format!(r#"{SEA}, {{ type = "TerritorialSeaArea", line = "50 50, {end}" }}"#);
        let outcome = run_source(&describe(&format!("origin = [20, {latitude}]\nfeature = [{features}]")).unwrap());
        let start = Point::new(200_000_000 + 50 * UNIT, latitude * 10_000_000 + 50 * UNIT);
        let mut corners = outcome.polygons(Class::TESARE)[0].rings[0][1..].to_vec();
        corners.sort_by(|&a, &b| metres(a, start).total_cmp(&metres(b, start)));
        // At 1:100,000, 15 m on each side of the line.
        for distance in [metres(corners[0], start), metres(corners[1], start), metres(corners[0], corners[1]) / 2.0] {
            assert!((15.0..15.03).contains(&distance), "{distance} m at {latitude} degrees");
        }
    }
}

#[test]
fn a_closed_line_becomes_a_ring_unless_it_outlines_something_thin() {
    let rings = |line| widened(line).polygons(Class::TESARE)[0].rings.len();
    assert_eq!(rings(r#"line = "10 10, 90 10, 50 90, 10 10""#), 2);
    assert_eq!(rings(r#"line = "10 10, 90 10, 90 10.1, 10 10.1, 10 10""#), 1);
}

#[test]
fn a_hairpin_bend_is_covered_without_a_spike() {
    let strip = widened(r#"line = "10 50, 80 50, 10 51""#).polygons(Class::TESARE);
    let reach = strip[0].rings[0].iter().map(|point| point.x).max().unwrap();
    assert!((15.0..22.0).contains(&metres(at(80, 50), Point::new(reach, 50 * UNIT))));
}

#[test]
fn a_line_along_the_limit_is_clipped_and_shares_its_edge() {
    let outcome = widened(r#"line = "0 10, 0 90""#);
    outcome.assert_tiled();
    assert!(outcome.polygons(Class::TESARE)[0].rings[0].iter().all(|point| point.x >= 0));
    let on_limit =
        outcome.of(Class::TESARE)[0].spatial.iter().find(|pointer| pointer.usage == SpatialPointer::DATA_LIMIT);
    assert!(outcome.of(Class::M_COVR)[0].spatial.iter().any(|pointer| pointer.name == on_limit.unwrap().name));
}

#[test]
fn a_strip_is_masked_beside_the_masked_part_of_its_line() {
    let outcome = widened(r#"line = "10 50, 50 50, 90 50", mask = "50 50, 90 50""#);
    let shapes = Shapes::new(&outcome.cell);
    for pointer in &outcome.of(Class::TESARE)[0].spatial {
        let is_east = shapes.edge(pointer.name).unwrap().any(|point| point.x > 60 * UNIT);
        assert_eq!(pointer.mask == SpatialPointer::MASKED, is_east);
    }
}

#[test]
fn an_area_becomes_its_centre_or_else_a_point_inside_it() {
    let point = |area: &str| {
        let outcome = run(&format!(r#"{{ type = "RescueStation", area = "{area}" }}"#));
        let Shape::Point(point) = outcome.shape(outcome.of(Class::RSCSTA)[0]) else { panic!("not a point") };
        assert_eq!(outcome.cell.vectors.len(), 1);
        point
    };
    assert_eq!(point("10 10, 30 20"), at(20, 15));
    let around_a_yard = "0 0, 30 30 / 5 5, 25 25";
    let building = run(&format!(r#"{{ type = "RestrictedArea", area = "{around_a_yard}" }}"#)).polygons(Class::RESARE);
    assert_eq!(Locator::new(building).find(point(around_a_yard))[..], [(0, crate::topology::Place::Inside)]);
}

#[test]
fn a_master_and_its_slaves_stay_on_one_node() {
    let stations = r#"{ type = "RescueStation", area = "0 0, 30 30" }, { type = "RescueStation", area = "1 1, 5 5" }"#;
    for (third, wanted) in
        [(r#""RescueStation", area = "0 0, 30 30""#, at(3, 3)), (r#""Pile", point = "2 4""#, at(2, 4))]
    {
        let source = source(&format!("{stations}, {{ type = {third} }}"));
        let outcome = try_run(&source, |draft| draft.objects[0].slaves = vec![1, 2]).unwrap();
        assert_eq!(outcome.cell.vectors.iter().map(|node| node.points[0]).collect::<Vec<_>>(), [wanted]);
    }
}

#[test]
fn coverage_across_180_degrees_is_refused_or_reported() {
    let cell =
        |area: &str| describe(&format!("unit = 1.0\nfeature = [{{ type = 'DataCoverage', area = {area} }}]")).unwrap();
    for area in ["'179 10, -179 10, -179 11, 179 11'", "'179 10, 181 11'"] {
        let error = try_run(&cell(area), |_| {}).err().unwrap().to_string();
        assert!(error.contains("crosses 180 degrees") && error.contains("divide the dataset"), "{error}");
    }
    assert!(run_source(&cell("['179 10, 180 11', '-180 10, -179 11']")).codes().contains(&"across-180-degrees"));
    assert!(!run_source(&cell("'0 85, 180 90'")).codes().contains(&"across-180-degrees"));
}

#[test]
fn relations_name_only_what_is_left_and_point_backwards() {
    let piles = source(&(1..=4).map(|x| format!(r#"{{ type = "Pile", point = "{x} 1" }},"#)).collect::<String>());
    let outcome = try_run(&piles, |draft| {
        draft.objects[0].slaves = vec![1, 3];
        draft.objects[3].removed = true;
        for members in [vec![5, 0], vec![1, 2, 3]] {
            draft.add(Object { members, ..object("Collection", Geometry::None, None, "") });
        }
    })
    .unwrap();
    let relations = |feature: &Feature| feature.relations.iter().map(|relation| relation.target.number).collect();
    let found: Vec<(u32, Vec<u32>)> =
        outcome.cell.features.iter().map(|feature| (feature.foid.number, relations(feature))).collect();
    assert_eq!(found, [(1, vec![]), (2, vec![]), (0, vec![1]), (5, vec![1, 2]), (4, vec![5, 0])]);
    assert_eq!(outcome.cell.vectors.len(), 3);
}

#[test]
fn a_line_with_vertices_far_closer_than_its_width_gives_one_strip() {
    // 30 m wide, with a step of 2 cm and a tremor of 1 m or of 20 m.
    for tremor in [90, 1_800] {
        let line: Vec<_> = (0..5_000).map(|step| Point::new(2 * step, step % 2 * tremor + step % 7)).collect();
        let strip = crate::topology::strip(&line, 30.0);
        assert_eq!(strip.len(), 1);
        let strip = Locator::new(strip);
        assert!(line[2_000..3_000].iter().all(|&point| !strip.find(point).is_empty()));
    }
}
