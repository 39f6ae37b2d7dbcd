//! What a cell's page is given. `web/src/types.d.ts` describes it to the script; it is no contract with anyone else.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Serialize, Serializer};

use super::catalogue::Catalogue;
use super::geometry::{self, Encoder, Geometry};
use crate::identity::Foid;
use crate::report::cell::{Entry, Status};
use crate::report::json::UpdateRecord;
use crate::report::{CellReport, Severity, source_position, wording};
use crate::review::{self, Decision, Fingerprint};
use crate::s57::{Attributes, Class};
use crate::s101::{Attribute, RecordId, Value};

#[derive(Serialize)]
pub struct Data<'a> {
    cell: String,
    dataset: String,
    scale: u32,
    catalogue: Catalogue<'a>,
    kinds: BTreeMap<&'a str, KindData>,
    findings: Vec<FindingData<'a>>,
    features: Vec<FeatureData<'a>>,
    information: BTreeMap<RecordId, (&'a str, Tree<'a>)>,
    objects: Vec<ObjectData<'a>>,
    edges: Vec<String>,
    updates: Vec<UpdateRecord<'a>>,
    version: u32,
    decisions: Vec<&'a Decision>,
    carried: Option<Vec<&'a Decision>>,
}

#[derive(Serialize)]
struct KindData {
    severity: Severity,
    title: &'static str,
    advice: &'static str,
}

#[derive(Serialize)]
struct FindingData<'a> {
    id: &'a str,
    code: &'a str,
    status: Status,
    clause: String,
    message: &'a str,
    /// It often holds the code of the attribute in question.
    key: &'a str,
    sources: &'a [usize],
    objects: Vec<Foid>,
    at: String,
    fingerprint: &'a Fingerprint,
    /// The subjects of the decision that closed it and of the one that it reports on.
    acceptance: Option<String>,
    about: Option<String>,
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

impl<'a> Data<'a> {
    pub fn new(report: &'a CellReport) -> Self {
        let (subject, summary) = (report.subject, report.summary());
        let origins: FxHashMap<_, _> = subject.origins.iter().copied().collect();
        let mut encoder = Encoder::new(subject.cell);
        let objects = subject.cell.features.iter().map(|object| ObjectData {
            class: object.class,
            foid: object.foid,
            primitive: object.primitive,
            source: origins.get(&object.foid).copied(),
            attributes: &object.attributes,
            geometry: encoder.geometry(object),
        });
        let objects: Vec<_> = objects.collect();
        let changed = subject.updates.iter().flat_map(|update| &update.changes).map(|change| change.class);
        let mut classes = BTreeSet::new();
        classes.extend(objects.iter().map(|object| object.class).chain(changed));
        let kinds = report.entries.iter().map(|entry| entry.finding.kind);
        let information = subject.source.information.iter();
        Self {
            catalogue: Catalogue::new(&classes, subject.source),
            kinds: kinds
                .map(|kind| (kind.code, KindData { severity: kind.severity, title: kind.title, advice: kind.advice }))
                .collect(),
            findings: report.entries.iter().map(finding).collect(),
            features: features(report, &objects),
            information: information
                .map(|(&id, record)| (id, (record.code.as_str(), Tree(&record.attributes))))
                .collect(),
            objects,
            edges: encoder.edges,
            updates: report.update_records().collect(),
            version: review::VERSION,
            decisions: report.decisions.for_cell(&summary.cell, &summary.dataset).into_values().collect(),
            carried: report.decisions.carried(&summary.cell, &summary.dataset),
            scale: summary.scale,
            cell: summary.cell,
            dataset: summary.dataset,
        }
    }
}

fn finding<'a>(entry: &'a Entry) -> FindingData<'a> {
    let finding = &*entry.finding;
    FindingData {
        id: &entry.id,
        code: finding.kind.code,
        status: entry.status,
        clause: wording::citation(&finding.clause),
        message: &finding.message,
        key: &finding.key,
        sources: &finding.sources,
        objects: finding.objects.iter().map(|&(_, foid)| foid).collect(),
        at: geometry::encode(finding.position),
        fingerprint: &entry.fingerprint,
        acceptance: entry.acceptance.map(Decision::subject),
        about: entry.about.map(Decision::subject),
    }
}

fn features<'a>(report: &'a CellReport, objects: &[ObjectData]) -> Vec<FeatureData<'a>> {
    let source = report.subject.source;
    let drawn: FxHashSet<_> = objects.iter().filter_map(|object| object.source).collect();
    let indexes: FxHashMap<_, _> =
        source.features.iter().enumerate().map(|(index, feature)| (feature.id, index)).collect();
    let mut marks = report.marks.borrow_mut();
    let features = source.features.iter().enumerate().map(|(index, feature)| FeatureData {
        code: &feature.code,
        foid: feature.foid,
        mark: marks.of(index).map(|mark| mark.to_string()).unwrap_or_default(),
        attributes: Tree(&feature.attributes),
        information: feature.information.iter().map(|link| link.target).collect(),
        links: feature.associations.iter().filter_map(|link| indexes.get(&link.target).copied()).collect(),
        at: geometry::encode(source_position(source, index).filter(|_| !drawn.contains(&index))),
    });
    features.collect()
}
