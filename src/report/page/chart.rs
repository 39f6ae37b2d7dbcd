//! The part of a page's data that does not depend on the findings, and so need not wait for validation.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Serialize, Serializer};

use super::geometry::{self, Encoder, Geometry};
use crate::identity::Foid;
use crate::report::json;
use crate::review::Marks;
use crate::s57::{Attributes, Cell, Class};
use crate::s101::{Attribute, Dataset, RecordId, Value};

/// The source's features and the cell's objects, as a JSON object.
pub struct Chart(pub(super) Vec<u8>);

#[derive(Serialize)]
struct ChartData<'a> {
    features: Vec<FeatureData<'a>>,
    information: BTreeMap<RecordId, (&'a str, Tree<'a>)>,
    objects: Vec<ObjectData<'a>>,
    edges: Vec<String>,
}

#[derive(Serialize)]
struct FeatureData<'a> {
    code: &'a str,
    foid: Foid,
    mark: String,
    attributes: Tree<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    information: Vec<RecordId>,
    /// The indexes of the features that it is associated with.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    links: Vec<usize>,
    /// Only for a feature that became no object.
    #[serde(skip_serializing_if = "String::is_empty")]
    at: String,
}

#[derive(Serialize)]
struct ObjectData<'a> {
    #[serde(serialize_with = "as_acronym")]
    class: Class,
    foid: Foid,
    primitive: u8,
    source: Option<usize>,
    #[serde(serialize_with = "by_acronym")]
    attributes: &'a Attributes,
    #[serde(flatten)]
    geometry: Geometry,
}

fn as_acronym<S: Serializer>(class: &Class, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(class)
}

fn by_acronym<S: Serializer>(attributes: &Attributes, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(attributes.iter().filter_map(|(attribute, value)| Some((attribute.acronym()?, value))))
}

/// Pairs of a code and either a value or more pairs.
struct Tree<'a>(&'a [Attribute]);

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        #[serde(untagged)]
        enum Branch<'a> {
            Value(&'a str),
            Children(Tree<'a>),
        }

        serializer.collect_seq(self.0.iter().map(|attribute| match &attribute.value {
            Value::Simple(_) => (&attribute.code, Branch::Value(attribute.text())),
            Value::Complex(children) => (&attribute.code, Branch::Children(Tree(children))),
        }))
    }
}

impl Chart {
    pub fn new(source: &Dataset, cell: &Cell, origins: &[(Foid, usize)]) -> Self {
        let origins: FxHashMap<_, _> = origins.iter().copied().collect();
        let mut encoder = Encoder::new(cell);
        let objects = cell.features.iter().map(|object| ObjectData {
            class: object.class,
            foid: object.foid,
            primitive: object.primitive,
            source: origins.get(&object.foid).copied(),
            attributes: &object.attributes,
            geometry: encoder.geometry(object),
        });
        let objects: Vec<_> = objects.collect();
        let information =
            source.information.iter().map(|(&id, record)| (id, (record.code.as_str(), Tree(&record.attributes))));
        let data = ChartData {
            features: features(source, &objects),
            information: information.collect(),
            objects,
            edges: encoder.edges,
        };
        let mut bytes = Vec::new();
        json::write(&mut bytes, &data);
        Self(bytes)
    }
}

fn features<'a>(source: &'a Dataset, objects: &[ObjectData]) -> Vec<FeatureData<'a>> {
    let drawn: FxHashSet<_> = objects.iter().filter_map(|object| object.source).collect();
    let indexes: FxHashMap<_, _> =
        source.features.iter().enumerate().map(|(index, feature)| (feature.id, index)).collect();
    let mut marks = Marks::new(source);
    let features = source.features.iter().enumerate().map(|(index, feature)| FeatureData {
        code: &feature.code,
        foid: feature.foid,
        mark: marks.of(index).map(|mark| mark.to_string()).unwrap_or_default(),
        attributes: Tree(&feature.attributes),
        information: feature.information.iter().map(|link| link.target).collect(),
        links: feature.associations.iter().filter_map(|link| indexes.get(&link.target).copied()).collect(),
        at: geometry::encode((!drawn.contains(&index)).then(|| source.position(index)).flatten()),
    });
    features.collect()
}
