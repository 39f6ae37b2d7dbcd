//! An exchange set that a test can change at any level: its description, its model, its records or its catalogue.

use std::collections::BTreeMap;

use crate::iso8211::{Definition, File, Value};
use crate::s101::{self, DEFINITIONS, Dataset, FeatureCatalogue};
use crate::validate::s158::{ExchangeSet, Options};
use crate::validate::tests::encode::{RawField, RawRecord, encode, field};
use crate::validate::{Error, Fault, Verdict};

/// Land in the west and sea in the east. Each feature's record id is its place here.
const CELL: &str = r#"
information = [{ type = "NauticalInformation", id = "note", information = { text = "Seasonal" } }]
feature = [
  { type = "DataCoverage", area = "0 0, 100 100", optimumDisplayScale = 8000, maximumDisplayScale = 4000, minimumDisplayScale = 45000, limit = "0 0, 0 100" },
  { type = "NavigationalSystemOfMarks", area = "0 0, 100 100" },
  { type = "LandArea", area = "0 0, 50 100" },
  { type = "DepthArea", area = "50 0, 100 100", depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 },
  { type = "Sounding", soundings = "60 10 6.5, 70 10 7" },
  { type = "FogSignal", id = "horn", point = "80 80" },
  { type = "LateralBuoy", point = "80 80", colour = 3, links = ["StructureEquipment theEquipment horn", "AdditionalInformation theInformation note"] },
]"#;

pub const BASE: &str = "S-101/DATASET_FILES/101AA00TEST.000";

pub struct Set {
    description: String,
    pub folder: &'static str,
    pub definitions: Vec<Definition<'static>>,
    /// The base, then its updates, by path.
    pub datasets: Vec<(String, Vec<RawRecord>)>,
    /// Listed, unless they are added after the catalogue is written.
    pub support: Vec<(&'static str, &'static [u8])>,
    /// Changes the finished files.
    pub tamper: fn(&mut BTreeMap<String, Vec<u8>>),
    pub catalogues: Vec<FeatureCatalogue>,
}

impl Set {
    pub fn new() -> Self {
        let (description, definitions) = (CELL.to_owned(), DEFINITIONS.to_vec());
        let (datasets, support, catalogues) = Default::default();
        let mut set =
            Self { description, folder: "S100_ROOT", definitions, datasets, support, tamper: |_| {}, catalogues };
        set.edit(|_| {});
        set
    }

    pub fn faults_after<T>(change: impl FnOnce(&mut Self) -> T) -> Vec<Fault> {
        let mut set = Self::new();
        change(&mut set);
        set.check().into_iter().flat_map(|verdict| verdict.unwrap().faults).collect()
    }

    pub fn dataset(&self) -> Dataset {
        s101::describe(&self.description).unwrap()
    }

    /// Writes the base again, from its description and a change to the model.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Dataset) -> T) {
        let mut dataset = self.dataset();
        change(&mut dataset);
        self.datasets = vec![(BASE.into(), decode(&s101::testing::write(&dataset)))];
    }

    /// Adds features, each given as its type and then the rest of its inline table.
    pub fn add(&mut self, features: &[&str]) {
        for feature in features {
            let (code, rest) = feature.split_once(' ').unwrap_or((feature, "id = 'bare'"));
            self.description.insert_str(self.description.len() - 1, &format!("{{ type = '{code}', {rest} }},\n"));
        }
        self.edit(|_| {});
    }

    pub fn replace(&mut self, old: &str, new: &str) {
        assert!(self.description.contains(old), "{old}");
        self.description = self.description.replacen(old, new, 1);
        self.edit(|_| {});
    }

    /// The records of the latest file.
    pub fn records(&mut self) -> &mut Vec<RawRecord> {
        &mut self.datasets.last_mut().unwrap().1
    }

    /// The first record that has a field.
    pub fn record(&mut self, tag: &str) -> &mut RawRecord {
        self.records().iter_mut().find(|record| record.iter().any(|field| field.0 == tag)).unwrap()
    }

    pub fn values(&mut self, tag: &str) -> &mut Vec<String> {
        &mut self.record(tag).iter_mut().find(|field| field.0 == tag).unwrap().1
    }

    /// Sets a subfield in the first row of the first such field.
    pub fn put(&mut self, tag: &str, label: &str, value: &str) {
        let labels = DEFINITIONS.iter().find(|definition| definition.tag == tag).unwrap().labels;
        let at = labels.split(['!', '*', '\\']).filter(|label| !label.is_empty()).position(|own| own == label).unwrap();
        self.values(tag)[at] = value.into();
    }

    pub fn repeat(&mut self, tag: &str) {
        let record = self.record(tag);
        record.push(record.iter().find(|field| field.0 == tag).unwrap().clone());
    }

    pub fn remove(&mut self, tag: &str) {
        self.record(tag).retain(|field| field.0 != tag);
    }

    /// Adds an update of these records, each written `TAG a|b; TAG c|d`.
    pub fn update(&mut self, records: &[&str]) {
        let (number, general) = (self.datasets.len(), self.datasets[0].1[0].clone());
        let records: Vec<RawRecord> = records.iter().map(|record| record.split("; ").map(parse).collect()).collect();
        let path = BASE.replace(".000", &format!(".{number:03}"));
        self.datasets.push((path, [vec![general], records.clone()].concat()));
        self.put("DSID", "PROF", "2");
        self.put("DSID", "DSNM", &format!("101AA00TEST.{number:03}"));
        self.put("DSID", "DSED", &format!("1.{number}"));
        for (tag, at) in ["IRID", "PRID", "MRID", "CRID", "CCID", "SRID", "FRID"].into_iter().zip(6..) {
            self.values("DSSI")[at] = records.iter().filter(|record| record[0].0 == tag).count().to_string();
        }
    }

    /// Adds the update that turns the base into the description after `change`.
    pub fn update_to<T>(&mut self, change: impl FnOnce(&mut Self) -> T) {
        let (old, files) = (self.dataset(), self.datasets.clone());
        change(self);
        let update = decode(&s101::testing::write_update(&old, &self.dataset()));
        self.datasets = [files, vec![(BASE.replace(".000", ".001"), update)]].concat();
    }

    pub fn check(&self) -> Vec<Result<Verdict, Error>> {
        let datasets = self.datasets.iter().map(|(path, records)| (path.clone(), encode(&self.definitions, records)));
        let support = self.support.iter().map(|(name, bytes)| (format!("S-101/SUPPORT_FILES/{name}"), bytes.to_vec()));
        let mut files: BTreeMap<_, _> = datasets.chain(support).collect();
        let entries: String = files.keys().map(|path| entry(path)).collect();
        files
            .insert("CATALOG.XML".into(), format!("<S100_ExchangeCatalogue>{entries}</S100_ExchangeCatalogue>").into());
        files.insert("CATALOG.SIGN".into(), Vec::new());
        (self.tamper)(&mut files);
        ExchangeSet {
            folder: self.folder,
            prefix: "",
            files: &files.keys().cloned().collect::<Vec<_>>(),
            store: &|path| Ok(files[path].clone()),
            unzip: |_| None,
            options: Options { catalogues: &self.catalogues, roots: None },
        }
        .check()
    }
}

/// Replaces the last `old` in the catalogue.
pub fn relist(files: &mut BTreeMap<String, Vec<u8>>, old: &str, new: &str) {
    let text = String::from_utf8(files["CATALOG.XML"].clone()).unwrap();
    let (before, after) = text.rsplit_once(old).unwrap();
    files.insert("CATALOG.XML".into(), [before, new, after].concat().into());
}

pub fn parse(text: &str) -> RawField {
    let (tag, values) = text.split_once(' ').unwrap();
    field(known(tag), values)
}

fn known(tag: &str) -> &'static str {
    DEFINITIONS.iter().find(|definition| definition.tag == tag).unwrap().tag
}

fn entry(path: &str) -> String {
    let kind = if path.contains("SUPPORT") { "SupportFile" } else { "Dataset" };
    let sides = [
        ("westBoundLongitude", 0.0),
        ("eastBoundLongitude", 0.1),
        ("southBoundLatitude", 0.0),
        ("northBoundLatitude", 0.1),
    ];
    let sides = sides.map(|(side, degrees)| format!("<{side}><Decimal>{degrees}</Decimal></{side}>")).concat();
    format!(
        "<S100_{kind}DiscoveryMetadata><fileName>file:/{path}</fileName><editionNumber>1</editionNumber>\
         <digitalSignatureValue><S100_SE_DigitalSignature>AAAA</S100_SE_DigitalSignature></digitalSignatureValue>\
         <boundingBox>{sides}</boundingBox>\
         <dataCoverage><boundingPolygon><posList>0 0 0.1 0 0.1 0.1 0 0.1 0 0</posList></boundingPolygon></dataCoverage>\
         </S100_{kind}DiscoveryMetadata>"
    )
}

fn decode(bytes: &[u8]) -> Vec<RawRecord> {
    let file = File::parse(bytes).unwrap();
    let text = |value| match value {
        Value::Integer(integer) => integer.to_string(),
        Value::Real(real) => real.to_string(),
        Value::Text(text) => text.into_owned(),
        Value::Bits(_) => unreachable!(),
    };
    let records = file.records().map(Result::unwrap).map(|record| {
        let fields = record.fields().map(Result::unwrap);
        fields
            .map(|field| (known(field.tag()), field.subfields().map(|it| text(it.unwrap().value())).collect()))
            .collect()
    });
    records.collect()
}
