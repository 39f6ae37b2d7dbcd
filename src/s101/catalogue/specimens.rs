//! Datasets that between them hold everything a catalogue allows.

use smol_str::SmolStr;
use toml::{Table, Value};

use super::{Binding, Definition, FeatureCatalogue, ObjectType};
use crate::s101::Dataset;
use crate::s101::describe::describe_table;

/// Features stand on a grid of squares, apart from one another.
const COLUMNS: usize = 32;
const PITCH: usize = 10;

const SKIN_OF_THE_EARTH: [&str; 6] =
    ["DepthArea", "DockArea", "DredgedArea", "LandArea", "LockBasin", "UnsurveyedArea"];

/// Values that an attribute's type does not make plausible.
const SAMPLES: &[(&str, &str)] = &[
    ("communicationChannel", "[VHF0012]"),
    ("dateStart", "20200401"),
    ("depthRangeMaximumValue", "10"),
    ("fileReference", "101AA00SPECIMEN.TXT"),
    ("language", "eng"),
    ("maximumDisplayScale", "22000"),
    ("minimumDisplayScale", "90000"),
    ("mMSICode", "992351000"),
    ("nationality", "GB"),
    ("optimumDisplayScale", "22000"),
    ("pictorialRepresentation", "101AA00SPECIMEN.TIF"),
    ("radarBand", "X"),
    ("referenceYearForMagneticVariation", "2025----"),
    ("scaleMinimum", "89999"),
    ("signalGroup", "(2)"),
    ("timeRelativeToTide", "0"),
    ("waveLengthValue", "0.03"),
];

impl FeatureCatalogue {
    /// A dataset for each feature type and information type, with that type's code.
    ///
    /// A feature type appears in each of its primitives: once with its mandatory attributes, and once more for each
    /// further attribute and each permitted value. It also appears once with each type that it can be associated with.
    /// A Data Coverage and a Depth Area lie under it all.
    pub fn specimens(&self) -> impl Iterator<Item = (&SmolStr, Result<Dataset, String>)> {
        let features = self.feature_types.iter().map(|(code, kind)| (code, self.feature_specimens(code, kind)));
        let information =
            self.information_types.iter().map(|(code, kind)| (code, self.information_specimens(code, kind)));
        features.chain(information).map(|(code, sheet)| (code, sheet.finish(self)))
    }

    fn feature_specimens(&self, code: &str, kind: &ObjectType) -> Sheet {
        let mut sheet = Sheet::default();
        for attributes in self.variants(&kind.bindings) {
            for primitive in &kind.primitives {
                sheet.add_feature(code, primitive, attributes.clone());
            }
        }
        for link in &kind.links {
            let target = match self.information_types.get(&link.target) {
                Some(target) => sheet.add_information(&link.target, self.mandatory(&target.bindings)),
                None => self.add_plain(&mut sheet, &link.target, None),
            };
            self.add_plain(
                &mut sheet,
                code,
                Some(("links", format!("{} {} {target}", link.association, link.role).into())),
            );
        }
        sheet
    }

    fn information_specimens(&self, code: &str, kind: &ObjectType) -> Sheet {
        let mut sheet = Sheet::default();
        let mut links =
            self.feature_types.iter().flat_map(|(holder, kind)| kind.links.iter().map(move |link| (holder, link)));
        let holder = links.find(|(_, link)| link.target == code);
        for attributes in self.variants(&kind.bindings) {
            // The catalogue does not list the associations of geometry.
            if code == "SpatialQuality" {
                self.add_plain(&mut sheet, "Sounding", Some(("quality", attributes.clone().into())));
            }
            let target = sheet.add_information(code, attributes);
            if let Some((holder, link)) = holder {
                self.add_plain(
                    &mut sheet,
                    holder,
                    Some(("links", format!("{} {} {target}", link.association, link.role).into())),
                );
            }
        }
        sheet
    }

    /// Adds a feature with its mandatory attributes, and returns its label.
    fn add_plain(&self, sheet: &mut Sheet, code: &str, extra: Option<(&str, Value)>) -> String {
        let kind = self.feature_types.get(code);
        let mut attributes = kind.map(|kind| self.mandatory(&kind.bindings)).unwrap_or_default();
        attributes.extend(extra.map(|(key, value)| (key.into(), value)));
        sheet.add_feature(code, kind.and_then(|kind| kind.primitives.first()).map_or("", SmolStr::as_str), attributes)
    }

    /// The mandatory attributes alone, and then with each other value that a binding can take.
    fn variants(&self, bindings: &[Binding]) -> Vec<Table> {
        let base = self.mandatory(bindings);
        let mut variants = vec![base.clone()];
        for binding in bindings {
            let values = self.values(binding);
            let pair = values
                .get(..2)
                .filter(|_| binding.most != Some(1) && binding.least < 2)
                .map(|pair| pair.to_vec().into());
            let values = values.into_iter().map(|value| repeated(value, binding));
            for value in values.chain(pair).filter(|value| base.get(binding.code.as_str()) != Some(value)) {
                let mut variant = base.clone();
                variant.insert(binding.code.to_string(), value);
                variants.push(variant);
            }
        }
        variants
    }

    fn mandatory(&self, bindings: &[Binding]) -> Table {
        let first = |binding: &Binding| match self.attributes.get(&binding.code) {
            Some(Definition::Complex(parts)) => Some(self.mandatory(parts).into()),
            _ => self.values(binding).into_iter().next(),
        };
        let bindings = bindings.iter().filter(|binding| binding.least > 0);
        bindings.filter_map(|binding| Some((binding.code.to_string(), repeated(first(binding)?, binding)))).collect()
    }

    fn values(&self, binding: &Binding) -> Vec<Value> {
        let (value_type, listed_values) = match self.attributes.get(&binding.code) {
            Some(Definition::Simple { value_type, listed_values }) => (value_type, listed_values),
            Some(Definition::Complex(parts)) => return self.variants(parts).into_iter().map(Value::Table).collect(),
            None => return Vec::new(),
        };
        let sample = SAMPLES.iter().find(|(code, _)| *code == binding.code).map(|&(_, sample)| sample);
        let texts: Vec<&str> = match value_type.as_str() {
            _ if !binding.permitted.is_empty() => binding.permitted.iter().map(SmolStr::as_str).collect(),
            _ if !listed_values.is_empty() => listed_values.iter().map(|(code, _)| code.as_str()).collect(),
            "boolean" => vec!["0", "1"],
            "integer" => vec![sample.unwrap_or("3")],
            "real" => vec![sample.unwrap_or("2.5")],
            "S100_TruncatedDate" | "date" => vec![sample.unwrap_or("20991031")],
            "time" => vec!["120000"],
            _ => vec![sample.unwrap_or("Specimen")],
        };
        texts.into_iter().map(Value::from).collect()
    }
}

fn repeated(value: Value, binding: &Binding) -> Value {
    vec![value; binding.least.max(1)].into()
}

/// The description of one dataset.
#[derive(Default)]
struct Sheet {
    features: Vec<Table>,
    information: Vec<Table>,
    /// The rings of specimens that take the place of the Depth Area.
    holes: String,
}

impl Sheet {
    fn add_feature(&mut self, code: &str, primitive: &str, mut table: Table) -> String {
        let place = self.features.len();
        let (west, south) = (place % COLUMNS * PITCH + 2, place / COLUMNS * PITCH + 2);
        let diagonal = format!("{west} {south}, {} {}", west + PITCH / 2, south + PITCH / 2);
        if primitive == "surface" && SKIN_OF_THE_EARTH.contains(&code) {
            self.holes += &format!(" / {diagonal}");
        }
        let geometry = match primitive {
            "point" => Some(("point", format!("{west} {south}"))),
            "pointSet" => Some(("soundings", format!("{west} {south} 4.5"))),
            "curve" => Some(("line", diagonal)),
            "surface" => Some(("area", diagonal)),
            _ => None,
        };
        table.extend(geometry.map(|(key, text)| (key.into(), text.into())));
        add(&mut self.features, code, format!("feature-{place}"), table)
    }

    fn add_information(&mut self, code: &str, table: Table) -> String {
        let label = format!("information-{}", self.information.len());
        add(&mut self.information, code, label, table)
    }

    fn finish(mut self, catalogue: &FeatureCatalogue) -> Result<Dataset, String> {
        let extent = format!("0 0, {} {}", COLUMNS * PITCH, (self.features.len() / COLUMNS + 1) * PITCH);
        for (code, area) in [("DataCoverage", extent.clone()), ("DepthArea", extent + &self.holes)] {
            let kind = catalogue.feature_types.get(code).ok_or_else(|| format!("the catalogue has no {code}"))?;
            let mut table = catalogue.mandatory(&kind.bindings);
            table.insert("area".into(), area.into());
            add(&mut self.features, code, code.into(), table);
        }
        describe_table(Table::from_iter([
            ("product_edition".into(), catalogue.edition.clone().into()),
            ("feature".into(), self.features.into()),
            ("information".into(), self.information.into()),
        ]))
    }
}

fn add(entries: &mut Vec<Table>, code: &str, label: String, mut table: Table) -> String {
    table.extend([("type".into(), code.into()), ("id".into(), label.clone().into())]);
    entries.push(table);
    label
}
