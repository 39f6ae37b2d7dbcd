//! The passes on their own: each source feature here becomes one bare object for each of its parts.

mod import;
mod limits;
mod random;
mod reshape;
mod skin;

use geo::Validation;
use rustc_hash::FxHashMap;

use super::{Error, Importer, assemble, fit_records, reshape};
use crate::convert::{Draft, Object, Step};
use crate::position::Point;
use crate::profile::Profile;
use crate::s57::{Attr, Cell, Class, Feature, Name, Shape, Shapes, SpatialPointer};
use crate::s101::{Dataset, describe};
use crate::topology::{Geometry, Polygon};

/// Coordinate units in one unit of a description.
const UNIT: i32 = 10_000;
const SEA: &str = r#"{ type = "DataCoverage", area = "0 0, 100 100" }, { type = "DepthArea", area = "0 0, 100 100" }"#;

fn object(code: &str, geometry: Geometry, source: Option<usize>, role: &str) -> Object {
    let (class, step) = match code {
        "DataCoverage" => (Class::M_COVR, None),
        "DepthArea" => (Class::DEPARE, None),
        "LandArea" => (Class::LNDARE, None),
        "UnsurveyedArea" => (Class::UNSARE, None),
        "Pontoon" => (Class::PONTON, Some(Step::CutIntoSkin)),
        "Hulk" => (Class::HULKES, Some(Step::CutIntoSkin)),
        "TerritorialSeaArea" => (Class::TESARE, Some(Step::Widen)),
        "RescueStation" => (Class::RSCSTA, Some(Step::InnerPoint)),
        "Sounding" => (Class::SOUNDG, None),
        "Coastline" => (Class::COALNE, None),
        "RestrictedArea" => (Class::RESARE, None),
        "DockArea" => (Class::DOCARE, None),
        "Pile" => (Class::PILPNT, None),
        "Collection" => (Class::C_AGGR, None),
        _ => panic!("no class for {code}"),
    };
    let mut object = Object { steps: step.into_iter().collect(), ..Object::new(class, geometry, source, role) };
    if class == Class::M_COVR {
        object.attributes.set(Attr::CATCOV, "1");
    }
    object
}

fn source(features: &str) -> Dataset {
    describe(&format!("feature = [{features}]")).unwrap()
}

struct Outcome {
    cell: Cell,
    /// The code and message of each.
    findings: Vec<(&'static str, String)>,
}

/// `edit` runs between import and reshaping. An object's FOID number is its id in the draft.
fn try_run(source: &Dataset, edit: impl FnOnce(&mut Draft)) -> Result<Outcome, Error> {
    let profile = Profile::default();
    let mut draft = Draft::new(source, &profile, "20260101".parse().unwrap());
    draft.parameters.compilation_scale = 100_000;
    let mut importer = Importer::new(&mut draft);
    for (index, feature) in source.features.iter().enumerate() {
        for part in importer.parts(&mut draft, index) {
            let mut object = object(&feature.code, part.geometry, Some(index), &part.key);
            part.sounding_accuracy
                .into_iter()
                .for_each(|metres| object.attributes.set(Attr::SOUACC, metres.to_string()));
            draft.add(object);
        }
    }
    edit(&mut draft);
    reshape(&mut draft);
    fit_records(&mut draft);
    draft.objects.iter_mut().zip(0..).for_each(|(object, number)| object.foid.number = number);
    let cell = assemble(&mut draft)?;
    let findings = draft.findings.iter().map(|(finding, _)| (finding.kind.code, finding.message.clone())).collect();
    Ok(Outcome { cell, findings })
}

fn run_source(source: &Dataset) -> Outcome {
    try_run(source, |_| {}).unwrap()
}

fn run(features: &str) -> Outcome {
    run_source(&source(features))
}

fn at(x: i32, y: i32) -> Point {
    Point::new(x * UNIT, y * UNIT)
}

impl Outcome {
    fn codes(&self) -> Vec<&str> {
        self.findings.iter().map(|(code, _)| *code).collect()
    }

    fn of(&self, class: Class) -> Vec<&Feature> {
        self.cell.features.iter().filter(|feature| feature.class == class).collect()
    }

    fn count(&self, kind: u8) -> usize {
        self.cell.vectors.iter().filter(|vector| vector.name.kind == kind).count()
    }

    fn shape(&self, feature: &Feature) -> Shape {
        Shapes::new(&self.cell).of(feature)
    }

    /// Each is checked to be valid, by an outside library, and to run the right way.
    fn polygons(&self, class: Class) -> Vec<Polygon> {
        let shapes = Shapes::new(&self.cell);
        let polygon = |feature| {
            let Shape::Area(rings) = shapes.of(feature) else { panic!("{feature:?} is no area") };
            for (at, ring) in rings.iter().enumerate() {
                let is_clockwise = Polygon { rings: vec![ring.points.clone()] }.area() > 0.0;
                assert_eq!((ring.interior, is_clockwise), (at > 0, at == 0));
                assert_eq!(ring.points.first(), ring.points.last());
            }
            let polygon = Polygon { rings: rings.into_iter().map(|ring| ring.points).collect() };
            assert_eq!(outside_model(&polygon).check_validation(), Ok(()), "{polygon:?}");
            polygon
        };
        self.of(class).into_iter().map(polygon).collect()
    }

    /// In square units of a description.
    fn areas(&self, class: Class) -> Vec<f64> {
        self.polygons(class).iter().map(|polygon| polygon.area() / f64::from(UNIT * UNIT)).collect()
    }

    /// S-58 checks 42 and 554: an edge of Group 1 has it on both sides, or on one and is an edge of the coverage.
    fn assert_tiled(&self) {
        let mut uses = FxHashMap::<Name, [usize; 2]>::default();
        for feature in self.cell.features.iter().filter(|feature| feature.group == 1 || feature.class == Class::M_COVR)
        {
            for pointer in &feature.spatial {
                let is_reversed = pointer.orientation == SpatialPointer::REVERSE;
                uses.entry(pointer.name).or_default()[usize::from(is_reversed == (feature.group == 1))] += 1;
            }
        }
        uses.retain(|_, sides| *sides != [1, 1]);
        assert_eq!(uses, FxHashMap::default());
    }
}

fn outside_model(polygon: &Polygon) -> geo::Polygon {
    let ring = |ring: &Vec<Point>| ring.iter().map(|point| (f64::from(point.x), f64::from(point.y))).collect();
    geo::Polygon::new(ring(&polygon.rings[0]), polygon.rings[1..].iter().map(ring).collect())
}
