//! Datasets from readable descriptions, for the specimens of `mappings check`, and for tests and samples.
//!
//! ```toml
//! # The header is optional. These are its defaults; a datum of 0 is left out.
//! name = "101AA00TEST.000"
//! title = ""
//! product_edition = "2.0"
//! edition = 1
//! update = 0
//! date = "20260101"
//! sounding_datum = 23
//! vertical_datum = 3
//! origin = [0, 0]     # the longitude and latitude of the position "0 0"
//! unit = 0.001        # degrees in one unit of a position
//!
//! [[feature]]
//! type = "DepthArea"
//! area = "0 0, 10 10 / 2 2, 2 4, 4 4"     # rings, the outer one first; two positions make a rectangle
//! depthRangeMinimumValue = 5              # any key that is not named here is an attribute
//! depthRangeMaximumValue = ""             # unknown
//! limit = "0 0, 0 10"                     # a stretch masked as the limit of the data
//! mask = "0 0, 10 0"                      # a stretch masked in any other way
//! quality = { qualityOfHorizontalMeasurement = 4, along = "0 10, 10 10" }    # without `along`, all of it
//!
//! [[feature]]
//! type = "LateralBuoy"
//! id = "buoy"                             # a label for links
//! foid = 7                                # or "1810:7:1"; by default its place in the description
//! point = "5 5"                           # or `line = "0 0, 5 5"`, or `soundings = "1 1 4.5, 2 2 -0.3"`
//! colour = [3, 1]                         # an array repeats an attribute, a geometry, a link or a mask
//! featureName = { name = "No 1", language = "eng", nameUsage = 1 }
//! links = "AdditionalInformation theInformation note"    # association, role of the targets, targets
//!
//! [[information]]
//! type = "NauticalInformation"
//! id = "note"
//! information = { text = "Seasonal" }
//! ```
//!
//! Positions are `x y`: east, then north. Rings close themselves and may run either way. As in a real cell, what
//! coincides is stored once: lines and rings are split where they meet at a vertex of either, and share their curves.

mod attributes;
mod geometry;
mod network;
#[cfg(test)]
mod tests;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;
use toml::Table;

use self::attributes::{attributes, take_all, take_text, take_texts};
use self::geometry::{Builder, Grid, Sketch};
use super::{Association, Dataset, Feature, Header, Information, RecordId};
use crate::identity::Foid;

/// The IHO's own, which its test cells use.
const AGENCY: u16 = 1810;

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Document {
    name: String,
    title: String,
    product_edition: String,
    edition: u32,
    update: u32,
    date: String,
    sounding_datum: u16,
    vertical_datum: u16,
    origin: [f64; 2],
    unit: f64,
    feature: Vec<Table>,
    information: Vec<Table>,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            name: "101AA00TEST.000".into(),
            title: String::new(),
            product_edition: "2.0".into(),
            edition: 1,
            update: 0,
            date: "20260101".into(),
            sounding_datum: 23,
            vertical_datum: 3,
            origin: [0.0, 0.0],
            unit: 0.001,
            feature: Vec::new(),
            information: Vec::new(),
        }
    }
}

/// Builds the dataset that `text` describes. The error says which entry is wrong.
pub fn describe(text: &str) -> Result<Dataset, String> {
    build(toml::from_str(text).map_err(|error| error.to_string())?)
}

pub(super) fn describe_table(table: Table) -> Result<Dataset, String> {
    build(table.try_into().map_err(|error| error.to_string())?)
}

fn build(mut document: Document) -> Result<Dataset, String> {
    let mut dataset = Dataset {
        header: Header {
            name: document.name,
            title: document.title,
            product_edition: document.product_edition,
            edition: document.edition,
            update: document.update,
            reference_date: document.date,
            sounding_datum: Some(document.sounding_datum).filter(|&datum| datum != 0),
            vertical_datum: Some(document.vertical_datum).filter(|&datum| datum != 0),
        },
        ..Dataset::default()
    };
    let identities = identities(&mut document.feature)?;
    let mut labels = Labels::default();
    for (table, &(id, _)) in document.feature.iter_mut().zip(&identities) {
        labels.add(table, Target::Feature(id))?;
    }
    for (table, id) in document.information.iter_mut().zip(1..) {
        labels.add(table, Target::Information(id))?;
    }

    for (table, id) in document.information.into_iter().zip(1..) {
        let Feature { code, attributes, information, .. } =
            entry(table, &labels).map_err(|problem| format!("information {id}: {problem}"))?;
        dataset.information.insert(id, Information { version: 1, code, attributes, information });
    }
    let grid = Grid { origin: document.origin, unit: document.unit };
    let mut sketches = Vec::new();
    let place = |index: usize| move |problem| format!("feature {}: {problem}", index + 1);
    for (index, (mut table, (id, foid))) in document.feature.into_iter().zip(identities).enumerate() {
        sketches.push(Sketch::take(&mut table, grid).map_err(place(index))?);
        dataset.features.push(Feature { id, foid, ..entry(table, &labels).map_err(place(index))? });
    }
    let mut builder = Builder::new(dataset, &sketches);
    for (index, sketch) in sketches.into_iter().enumerate() {
        builder.draw(index, sketch).map_err(place(index))?;
    }
    Ok(builder.finish())
}

/// Each feature's record id and FOID. The id follows the FOID, so that it survives edits to the description.
fn identities(features: &mut [Table]) -> Result<Vec<(RecordId, Foid)>, String> {
    let numbered = |number| Foid { agency: AGENCY, number, subdivision: 1 };
    let mut given = Vec::new();
    for table in features {
        given.push(match take_all(table, "foid").pop() {
            None => None,
            Some(toml::Value::String(text)) => Some(text.parse()?),
            Some(value) => Some(numbered(value.try_into().map_err(|error| format!("`foid`: {error}"))?)),
        });
    }
    let reserved: FxHashSet<u32> = given.iter().flatten().map(|foid: &Foid| foid.number).collect();
    let mut spare = (1_000_000..u32::MAX).filter(|number| !reserved.contains(number));
    let mut taken = FxHashSet::default();
    let identities = given.into_iter().zip(1..).map(|(foid, place)| {
        let wanted = foid.map(|foid| foid.number).or(Some(place).filter(|place| !reserved.contains(place)));
        let id = wanted.filter(|&id| taken.insert(id)).or_else(|| spare.find(|&id| taken.insert(id))).unwrap_or(0);
        (id, foid.unwrap_or(numbered(id)))
    });
    Ok(identities.collect())
}

/// What features and information types have in common.
fn entry(mut table: Table, labels: &Labels) -> Result<Feature, String> {
    let code = take_text(&mut table, "type")?.ok_or("it has no `type`")?;
    let mut feature = Feature { version: 1, code: code.into(), ..Feature::default() };
    for link in take_texts(&mut table, "links")? {
        let words: Vec<&str> = link.split_whitespace().collect();
        let [code, role, targets @ ..] = words.as_slice() else {
            return Err(format!("write the link `{link}` as ASSOCIATION ROLE TARGET..."));
        };
        for &label in targets {
            let (list, target) = match labels.0.get(label) {
                Some(&Target::Feature(id)) => (&mut feature.associations, id),
                Some(&Target::Information(id)) => (&mut feature.information, id),
                None => return Err(format!("nothing has the id `{label}`")),
            };
            list.push(Association { target, code: (*code).into(), role: (*role).into(), attributes: Vec::new() });
        }
    }
    feature.attributes = attributes(table);
    Ok(feature)
}

enum Target {
    Feature(RecordId),
    Information(RecordId),
}

#[derive(Default)]
struct Labels(FxHashMap<String, Target>);

impl Labels {
    fn add(&mut self, table: &mut Table, target: Target) -> Result<(), String> {
        match take_text(table, "id")? {
            Some(label) if self.0.insert(label.clone(), target).is_some() => {
                Err(format!("the id `{label}` is used twice"))
            }
            _ => Ok(()),
        }
    }
}
