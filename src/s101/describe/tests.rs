use super::describe;
use crate::position::Point;
use crate::s101::{Attribute, SpatialKind};

#[test]
fn neighbours_share_a_curve_even_where_only_one_has_a_vertex() {
    let dataset = describe(
        r#"feature = [
            { type = "DepthArea", area = "0 0, 4 4" },
            { type = "LandArea", area = "4 1, 6 3" },
            { type = "Coastline", line = "4 3, 4 1" },
            { type = "SeaAreaNamedWaterArea", area = "0 0, 4 0, 4 4, 0 4" },
        ]"#,
    )
    .unwrap();
    assert_eq!((dataset.points.len(), dataset.curves.len(), dataset.surfaces.len()), (2, 3, 2));
    let coast = dataset.features[2].geometry[0];
    assert_eq!(dataset.curves[&coast.id].shape.vertices, [Point::new(40_000, 30_000), Point::new(40_000, 10_000)]);
    let sides = dataset.composite_curves.values().flat_map(|ring| &ring.shape).filter(|curve| curve.id == coast.id);
    assert_eq!(sides.map(|curve| curve.reversed).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn an_island_runs_against_its_hole() {
    let text =
        r#"feature = [{ type = "DepthArea", area = "0 0, 9 9 / 1 1, 2 2" }, { type = "LandArea", area = "2 2, 1 1" }]"#;
    let dataset = describe(text).unwrap();
    let (hole, island) = (dataset.surfaces[&1].shape[1], dataset.surfaces[&2].shape[0]);
    assert!(hole.interior && hole.curve.id == island.curve.id && hole.curve.reversed != island.curve.reversed);
}

#[test]
fn reads_attributes_links_masks_and_quality() {
    let dataset = describe(
        r#"
        origin = [10, -20]
        information = [{ type = "NauticalInformation", id = "note" }]
        [[feature]]
        type = "Sounding"
        soundings = "1 2 -0.3"
        colour = [3, 1]
        featureName = { name = "A", flag = true }
        links = ["AdditionalInformation theInformation note", "Some theRole fence"]
        [[feature]]
        type = "FenceWall"
        id = "fence"
        foid = 1
        line = "0 0, 0 4"
        limit = "0 0, 0 1"
        quality = { qualityOfHorizontalMeasurement = 4, along = "0 1, 0 4" }
        "#,
    )
    .unwrap();
    let [sounding, fence] = dataset.features.as_slice() else { panic!() };
    let name = Attribute::complex("featureName", vec![Attribute::simple("name", "A"), Attribute::simple("flag", "1")]);
    assert_eq!(sounding.attributes, [Attribute::simple("colour", "3"), Attribute::simple("colour", "1"), name]);
    let position = dataset.multipoints[&1].shape[0];
    assert_eq!((position.point, position.depth_cm), (Point::new(100_010_000, -199_980_000), Some(-30)));
    assert_eq!((sounding.information[0].target, sounding.associations[0].target), (1, fence.id));
    assert_ne!(sounding.foid, fence.foid);
    assert_eq!((fence.geometry[0].kind, fence.masks[0].id, fence.masks.len()), (SpatialKind::CompositeCurve, 1, 1));
    assert_eq!(dataset.curves.values().map(|curve| curve.information.len()).collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn an_error_names_the_entry() {
    let error = describe(r#"feature = [{ type = "A" }, { type = "B", point = "1" }]"#).unwrap_err();
    assert!(error.starts_with("feature 2: `1` is not a position"), "{error}");
}
