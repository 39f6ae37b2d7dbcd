//! The datums of joined sources. Where their headers differ, features must say what each header said.

use super::append::add;
use super::drawing::Drawing;
use super::kin::is_soundings;
use super::seams::Seams;
use crate::convert::derive::{is_sliver, is_usual_datum};
use crate::convert::identifiers::unused_foid;
use crate::s57::Class;
use crate::s101::{Attribute, AttributeList, Curve, Dataset, Feature, Header, Ring, SpatialKind};
use crate::topology::{Locator, Rule, overlay};

type Field = fn(&mut Header) -> &mut Option<u16>;

const AXES: [(&str, Class, Field); 2] = [
    ("SoundingDatum", Class::M_SDAT, |header| &mut header.sounding_datum),
    ("VerticalDatumOfData", Class::M_VDAT, |header| &mut header.vertical_datum),
];

/// For each axis, the attributes that are measured from its datum (S-58 1512 and 1506).
const MEASURES: [&[&str]; 2] = [
    &[
        "depthRangeMinimumValue",
        "depthRangeMaximumValue",
        "valueOfDepthContour",
        "valueOfSounding",
        "waterLevelEffect",
        "expositionOfSounding",
    ],
    &[
        "elevation",
        "height",
        "verticalClearanceFixed",
        "verticalClearanceClosed",
        "verticalClearanceOpen",
        "verticalClearanceSafe",
    ],
];

/// Of depths and of heights.
pub type Datums = [Option<u16>; 2];

/// Leaves every header with the same datums. No source takes another's: where it names none, the datum is unknown.
pub fn state_in_features(sources: &mut [Dataset]) {
    for (code, class, field) in AXES {
        let stated: Vec<_> = sources.iter_mut().map(|source| *field(&mut source.header)).collect();
        if stated.windows(2).all(|pair| pair[0] == pair[1]) {
            continue;
        }
        for source in &mut *sources {
            if let Some(datum) = field(&mut source.header).take().filter(|&datum| is_usual_datum(class, datum)) {
                cover_the_rest(source, code, datum);
            }
        }
    }
}

fn cover_the_rest(source: &mut Dataset, code: &str, datum: u16) {
    let mut drawing = Drawing::default();
    let (coverage, marked) = (drawing.polygons(source, "DataCoverage"), drawing.polygons(source, code));
    let coverages = source.features.iter().filter(|feature| feature.code == "DataCoverage");
    let Some(seed) = coverages.map(|feature| feature.foid).min() else { return };
    let mut geometry = Vec::new();
    for polygon in overlay(&coverage, &marked, Rule::Difference).into_iter().filter(|polygon| !is_sliver(polygon)) {
        let rings = polygon.rings.into_iter().enumerate().map(|(at, vertices)| Ring {
            curve: add(
                &mut source.curves,
                SpatialKind::Curve,
                Curve { vertices: vertices.into(), ..Curve::default() },
                Vec::new(),
            ),
            interior: at > 0,
        });
        let rings = rings.collect();
        geometry.push(add(&mut source.surfaces, SpatialKind::Surface, rings, Vec::new()));
    }
    if !geometry.is_empty() {
        let mut taken = source.features.iter().map(|feature| feature.foid).collect();
        let role = format!("{code} {datum}");
        source.features.push(Feature {
            id: source.features.iter().map(|feature| feature.id).max().unwrap_or(0).wrapping_add(1),
            version: 1,
            code: code.into(),
            foid: unused_foid(&mut taken, seed.agency, &seed.to_string(), &role),
            attributes: vec![Attribute { implied: true, ..Attribute::simple("verticalDatum", &datum.to_string()) }],
            geometry,
            ..Feature::default()
        });
    }
}

/// The datums that the values of each line, area and group of soundings rest on. Equal figures on different datums do
/// not agree, and stay apart (Use of the Object Catalogue 2.1.2, 2.1.3). `defaults` are the profile's.
pub fn of_features(dataset: &Dataset, seams: &Seams, defaults: Datums) -> Vec<Datums> {
    let (features, topology) = (&dataset.features, &seams.drawing.topology);
    let parts = |feature: usize| seams.figures[feature].iter().flat_map(|figure| &figure.parts);
    let stated = [dataset.header.sounding_datum, dataset.header.vertical_datum];
    let mut datums = vec![Datums::default(); features.len()];
    for (axis, (code, class, _)) in AXES.into_iter().enumerate() {
        let elsewhere = stated[axis].filter(|&datum| is_usual_datum(class, datum)).or(defaults[axis]);
        let datum = |zone: usize| features[zone].attributes.text("verticalDatum").parse().ok().or(elsewhere);
        let zones = (0..features.len()).filter(|&zone| features[zone].code == code && datum(zone) != elsewhere);
        let areas = |zone| parts(zone).filter_map(move |part| Some((zone, topology.polygon(part)?)));
        let (zones, areas): (Vec<_>, _) = zones.flat_map(areas).unzip();
        if zones.is_empty() {
            continue;
        }
        let locator = Locator::new(areas);
        for (at, feature) in features.iter().enumerate() {
            let spot = if axis == 0 && is_soundings(feature) {
                dataset.position(at)
            } else {
                let is_measured = feature.attributes.iter().any(|it| MEASURES[axis].contains(&it.code.as_str()));
                parts(at).filter(|_| is_measured).find_map(|part| topology.interior_point(part))
            };
            let Some(spot) = spot else { continue };
            let mut around = locator.find(spot).into_iter().map(|(area, _)| zones[area]);
            datums[at][axis] =
                around.find(|&zone| seams.source_of[zone] == seams.source_of[at]).map_or(elsewhere, datum);
        }
    }
    datums
}

/// Whether a feature only says what a header said, and so is not one of the source's own.
pub fn is_added(feature: &Feature) -> bool {
    AXES.iter().any(|(code, ..)| feature.code == *code) && matches!(&feature.attributes[..], [only] if only.implied)
}
