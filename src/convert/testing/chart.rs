//! Reading a converted cell in a test.

use crate::convert::Converted;
use crate::convert::testing::converted_with;
use crate::finding::{Finding, Kind};
use crate::position::Point;
use crate::profile::Profile;
use crate::s57::{Attr, Class, Feature, Shape, Shapes};
use crate::topology::Polygon;

/// Coordinate units in one unit of a description.
const UNIT: f64 = 10_000.0;

pub struct Chart(pub Converted);

impl Chart {
    /// `features` are inline tables, separated by commas.
    pub fn of(features: &str) -> Self {
        Self::with("", features, &Profile::default())
    }

    /// One feature, with the keys of its description.
    pub fn single(code: &str, keys: &str) -> Self {
        Self::of(&format!("{{ type = '{code}', {keys} }}"))
    }

    pub fn with(header: &str, features: &str, profile: &Profile) -> Self {
        Self(converted_with(&format!("{header}\nfeature = [{features}]"), profile))
    }

    pub fn all(&self, class: Class) -> Vec<&Feature> {
        self.0.cell.features.iter().filter(|feature| feature.class == class).collect()
    }

    #[track_caller]
    pub fn one(&self, class: Class) -> &Feature {
        let all = self.all(class);
        assert_eq!(all.len(), 1, "{class} in {}", crate::s57::dump(&self.0.cell));
        all[0]
    }

    #[track_caller]
    pub fn value(&self, class: Class, attribute: Attr) -> Option<&str> {
        self.one(class).attributes.get(attribute)
    }

    /// Each object of a class as `ACRONYM=value` pairs in alphabetical order, the objects in that order too.
    pub fn attributes(&self, class: Class) -> Vec<String> {
        let pairs = |feature: &Feature| {
            sorted(feature.attributes.iter().map(|(attribute, value)| format!("{attribute}={value}"))).join(" ")
        };
        sorted(self.all(class).into_iter().map(pairs))
    }

    /// An attribute's value on each area of a class, with its size in the description's units.
    pub fn areas(&self, class: Class, attribute: Attr) -> Vec<(&str, i64)> {
        let areas = self.all(class).into_iter();
        sorted(areas.map(|feature| (feature.attributes.get(attribute).unwrap_or("-"), self.size(feature))))
    }

    pub fn size(&self, feature: &Feature) -> i64 {
        let Shape::Area(rings) = self.shape(feature) else { panic!("{} is not an area", feature.class) };
        (Polygon { rings: rings.into_iter().map(|ring| ring.points).collect() }.area() / UNIT / UNIT).round() as i64
    }

    pub fn shape(&self, feature: &Feature) -> Shape {
        Shapes::new(&self.0.cell).of(feature)
    }

    /// An object's vertices as a description writes them.
    pub fn vertices(&self, feature: &Feature) -> String {
        let position = |point: Point| format!("{} {}", f64::from(point.x) / UNIT, f64::from(point.y) / UNIT);
        self.shape(feature).points().map(position).collect::<Vec<_>>().join(", ")
    }

    pub fn findings(&self, kind: &Kind) -> Vec<&Finding> {
        self.0.findings.iter().filter(|finding| finding.kind == kind).collect()
    }

    /// The classes of the objects that a master or a collection points to.
    pub fn related(&self, feature: &Feature) -> Vec<String> {
        let class = |foid| self.0.cell.features.iter().find(|other| other.foid == foid).unwrap().class.to_string();
        sorted(feature.relations.iter().map(|relation| class(relation.target)))
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}
