//! Runs the cases in `tests/cases`, whose README gives their format.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use serde::Deserialize;

use super::charts::{ground, published};
use crate::convert::Converted;
use crate::finding::{Finding, Severity};
use crate::position::Extent;
use crate::profile::Document;
use crate::s57::{self, Attr, Feature, Relation, Shape, Shapes};
use crate::topology::Polygon;

/// Coordinate units in 0.001°.
const UNIT: f64 = 10_000.0;

type Values = BTreeMap<String, String>;
type Texts = BTreeMap<String, Vec<String>>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Expectations {
    why: String,
    ground: Option<String>,
    profile: String,
    s58: BTreeSet<String>,
    asks: Option<BTreeSet<String>>,
    object: Vec<Objects>,
    finding: Vec<Findings>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Objects {
    class: String,
    source: Option<u32>,
    r#where: Values,
    count: Option<usize>,
    has: Values,
    lacks: Vec<String>,
    spatial: Values,
    says: Texts,
    never_says: Texts,
    master: Option<u32>,
    size: Option<f64>,
    rings: Option<usize>,
    extent: Option<String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Findings {
    code: Option<String>,
    severity: Option<String>,
    source: Option<u32>,
    says: Vec<String>,
    count: Option<usize>,
}

#[test]
fn every_case_gives_what_it_expects() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let stem = |file: String| Some(file.strip_suffix(".toml")?.trim_end_matches(".expect").to_owned());
    let wanted = std::env::var("CASE").unwrap_or_default();
    let names: BTreeSet<_> = files.filter_map(stem).filter(|name| name.contains(&wanted)).collect();
    assert!(!names.is_empty());
    let read = |file: String| fs::read_to_string(folder.join(&file)).unwrap_or_else(|error| panic!("{file}: {error}"));
    let mut report = String::new();
    for name in names {
        let expected: Expectations =
            toml::from_str(&read(format!("{name}.expect.toml"))).unwrap_or_else(|error| panic!("{name}: {error}"));
        let description = read(format!("{name}.toml")) + &expected.ground.as_deref().map(ground).unwrap_or_default();
        let profile = Document::parse(&name, format!("version = 1\n{}", expected.profile).as_bytes()).unwrap().profile;
        let result = published(&description, &profile).unwrap_or_else(|error| panic!("{name}: {error}"));
        let faults = expected.faults(&result);
        if !faults.is_empty() {
            report += &format!("\n{name}: {}\n  {}\n", expected.why, faults.join("\n  "));
            for Finding { kind, message, .. } in &result.findings {
                report += &format!("    {} {}: {message}\n", kind.severity, kind.code);
            }
            if !wanted.is_empty() {
                report += &s57::dump(&result.cell);
            }
        }
    }
    assert!(report.is_empty(), "{report}");
}

impl Expectations {
    fn faults(&self, result: &Converted) -> Vec<String> {
        let mut faults = Vec::new();
        if self.why.is_empty() || (self.object.is_empty() && self.finding.is_empty()) {
            faults.push("a case needs a `why`, and an object or a finding to expect".into());
        }
        if result.ledger.features.unaccounted() + result.ledger.values.unaccounted() != 0 {
            faults.push("the ledger does not balance".into());
        }
        let asking = || result.findings.iter().filter(|finding| finding.kind.severity != Severity::Note);
        let results = asking().filter(|finding| finding.kind.code.starts_with("s58-"));
        let checks: BTreeSet<_> = results.map(|finding| finding.clause.replace("S-58 ", "")).collect();
        if checks != self.s58 {
            faults.push(format!("S-58 gives {checks:?}"));
        }
        let asks: BTreeSet<_> = asking().map(|finding| finding.kind.code.to_owned()).collect();
        if self.asks.as_ref().is_some_and(|expected| *expected != asks) {
            faults.push(format!("it asks {asks:?}"));
        }
        faults.extend(self.object.iter().flat_map(|objects| objects.faults(result)));
        faults.extend(self.finding.iter().filter_map(|findings| findings.fault(result)));
        faults
    }
}

fn value<'a>(object: &'a Feature, acronym: &str) -> Option<&'a str> {
    object.attributes.get(Attr::from_acronym(acronym).unwrap_or_else(|| panic!("{acronym} is not an attribute")))
}

fn source_of(result: &Converted, object: &Feature) -> Option<u32> {
    let origin = result.origins.iter().find(|origin| origin.0 == object.foid)?;
    Some(result.source.features[origin.1].foid.number)
}

impl Objects {
    fn faults(&self, result: &Converted) -> Vec<String> {
        let class = s57::Class::from_acronym(&self.class).unwrap_or_else(|| panic!("{} is not a class", self.class));
        let is_meant = |object: &&Feature| {
            object.class == class
                && (self.source.is_none() || source_of(result, object) == self.source)
                && self.r#where.iter().all(|(attribute, wanted)| value(object, attribute) == Some(wanted))
        };
        let objects: Vec<_> = result.cell.features.iter().filter(is_meant).collect();
        let mut faults = Vec::new();
        if objects.len() != self.count.unwrap_or(1) {
            faults.push(format!("there are {}", objects.len()));
        }
        for object in objects {
            faults.extend(self.attribute_faults(object));
            let shapes = Shapes::new(&result.cell);
            faults.extend(self.shape_faults(&shapes.of(object)));
            for vector in object.spatial.iter().filter_map(|pointer| shapes.vector(pointer.name)) {
                let found = |acronym| vector.attributes.get(Attr::from_acronym(acronym)?);
                let differ = self.spatial.iter().filter(|(acronym, wanted)| found(acronym) != Some(wanted));
                faults.extend(differ.map(|(acronym, _)| format!("{acronym} is {:?}", found(acronym))));
            }
            let link = Relation { target: object.foid, kind: Relation::SLAVE };
            let master = result.cell.features.iter().find(|other| other.relations.contains(&link));
            let master = master.and_then(|master| source_of(result, master)).unwrap_or(0);
            faults.extend(self.master.filter(|&wanted| wanted != master).map(|_| format!("its master is {master}")));
        }
        faults.iter().map(|fault| format!("{class} of {:?} where {:?}: {fault}", self.source, self.r#where)).collect()
    }

    fn attribute_faults(&self, object: &Feature) -> Vec<String> {
        let contains = |attribute, text: &String| value(object, attribute).is_some_and(|value| value.contains(text));
        let differ = self.has.iter().filter(|(attribute, wanted)| value(object, attribute) != Some(wanted));
        let present = self.lacks.iter().filter(|attribute| value(object, attribute).is_some());
        let unsaid = self.says.iter().filter(|(attribute, texts)| !texts.iter().all(|text| contains(attribute, text)));
        let said = self.never_says.iter().filter(|(attribute, texts)| texts.iter().any(|it| contains(attribute, it)));
        let wrong = differ.map(|pair| pair.0).chain(present).chain(unsaid.chain(said).map(|pair| pair.0));
        wrong.map(|attribute| format!("{attribute} is {:?}", value(object, attribute))).collect()
    }

    fn shape_faults(&self, shape: &Shape) -> Vec<String> {
        let rings = match shape {
            Shape::Area(rings) => rings.iter().map(|ring| ring.points.clone()).collect(),
            _ => Vec::new(),
        };
        let (count, size) = (rings.len(), Polygon { rings }.area() / UNIT / UNIT);
        let extent = Extent::of(shape.points()).map(|Extent { min, max }| {
            let [west, south, east, north] = [min.x, min.y, max.x, max.y].map(|units| f64::from(units) / UNIT);
            format!("{west} {south}, {east} {north}")
        });
        let faults = [
            self.rings.filter(|&wanted| wanted != count).map(|_| format!("it has {count} rings")),
            self.size.filter(|wanted| (wanted - size).abs() > wanted / 100.0).map(|_| format!("its size is {size}")),
            (self.extent.is_some() && self.extent != extent).then(|| format!("its extent is {extent:?}")),
        ];
        faults.into_iter().flatten().collect()
    }
}

impl Findings {
    fn fault(&self, result: &Converted) -> Option<String> {
        let is_meant = |finding: &&Finding| {
            let is_about = |number| finding.sources.iter().any(|&at| result.source.features[at].foid.number == number);
            self.code.as_ref().is_none_or(|code| code == finding.kind.code)
                && self.severity.as_ref().is_none_or(|severity| *severity == finding.kind.severity.to_string())
                && self.source.is_none_or(is_about)
                && self.says.iter().all(|text| format!("{} {}", finding.message, finding.kind.advice).contains(text))
        };
        let found = result.findings.iter().filter(is_meant).count();
        (!self.count.map_or(found > 0, |count| found == count)).then(|| format!("there are {found} of {self:?}"))
    }
}
