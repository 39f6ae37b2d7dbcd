//! Loading the built-in tables and a producer's overrides.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use smol_str::SmolStr;
use toml::Spanned;

use super::rules::{Family, Tables};
use super::schema::{AssociationRule, AttributeRule, ObjectRule, Rule};
use super::verify;

/// The version of the tables' format.
const VERSION: u32 = 1;

macro_rules! files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../../mappings/", $name)))),*] };
}

/// The built-in tables, by file name.
pub const FILES: &[(&str, &str)] = files! {
    "03-metadata.toml" "04-magnetic-data.toml" "05-natural-features.toml" "06-cultural-features.toml"
    "07-landmarks.toml" "08-ports.toml" "09-topographic-terms.toml" "10-tides-currents.toml" "11-depths.toml"
    "12-seabed.toml" "13-dangers.toml" "14-offshore-installations.toml" "15-tracks-routes.toml" "16-areas-limits.toml"
    "17-restricted-areas.toml" "18-aids-to-navigation.toml" "19-lights.toml" "20-buoys-beacons.toml"
    "21-radar-radio.toml" "22-services.toml" "23-cartographic-features.toml" "24-information-types.toml"
    "25-associations.toml" "27-geo-attributes.toml" "28-meta-attributes.toml" "29-complex-attributes.toml"
    "30-system-attributes.toml" "32-chart-1.toml"
};

#[derive(Debug, thiserror::Error)]
#[error("{file}, line {line}: {cause}")]
pub struct Error {
    pub file: String,
    pub line: usize,
    pub cause: String,
}

/// The same files, as `build.rs` rewrites them.
const COMPILED: &str = include_str!(concat!(env!("OUT_DIR"), "/rules.json"));

type Section<R> = BTreeMap<Spanned<SmolStr>, R>;

/// One file. Only TOML has the places of its names and its version.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document<Name: Ord = Spanned<SmolStr>, Version = Spanned<u32>> {
    version: Option<Version>,
    #[serde(default = "BTreeMap::new")]
    feature: BTreeMap<Name, ObjectRule>,
    #[serde(default = "BTreeMap::new")]
    companion: BTreeMap<Name, ObjectRule>,
    #[serde(default = "BTreeMap::new")]
    information: BTreeMap<Name, ObjectRule>,
    #[serde(default = "BTreeMap::new")]
    attribute: BTreeMap<Name, AttributeRule>,
    #[serde(default = "BTreeMap::new")]
    association: BTreeMap<Name, AssociationRule>,
}

/// A profile, of which only the overrides matter here.
#[derive(Deserialize)]
struct Host {
    mappings: Document,
}

/// Where a rule was written.
struct Place<'a> {
    family: Family,
    name: SmolStr,
    file: (&'a str, &'a str),
    offset: usize,
}

impl Tables {
    pub fn built_in() -> &'static Self {
        static TABLES: LazyLock<Tables> = LazyLock::new(|| {
            let documents: Vec<Document<SmolStr, u32>> =
                serde_json::from_str(COMPILED).expect("the built-in tables are tested");
            let mut tables = Tables::default();
            for document in documents {
                tables.features.extend(document.feature);
                tables.companions.extend(document.companion);
                tables.information.extend(document.information);
                tables.attributes.extend(document.attribute);
                tables.associations.extend(document.association);
            }
            tables
        });
        &TABLES
    }

    /// These tables with the rules of some files, given by name and text: tables, or profiles with a `mappings` key.
    /// A rule with a clause replaces its namesake; one without changes only the keys that it gives.
    pub fn extended(mut self, files: &[(&str, &str)]) -> Result<Self, Error> {
        let mut places = Vec::new();
        for &file in files {
            let document = parse(file)?;
            if let Some(version) = document.version.filter(|version| *version.get_ref() != VERSION) {
                let cause = format!("this program reads tables of version {VERSION}, not {}", version.get_ref());
                return Err(error(file, version.span().start, cause));
            }
            merge(&mut self.features, document.feature, Family::Feature, file, &mut places)?;
            merge(&mut self.companions, document.companion, Family::Companion, file, &mut places)?;
            merge(&mut self.information, document.information, Family::Information, file, &mut places)?;
            merge(&mut self.attributes, document.attribute, Family::Attribute, file, &mut places)?;
            merge(&mut self.associations, document.association, Family::Association, file, &mut places)?;
        }
        // Backwards, so that a rule written twice is blamed where it was last changed.
        for Place { family, name, file, offset } in places.into_iter().rev() {
            verify::rule(&self, family, &name).map_err(|fault| {
                let within = file.1.get(offset..).and_then(|rest| rest.find(&fault.near)).unwrap_or(0);
                error(file, offset + within, format!("in the rule for {name}, {}", fault.cause))
            })?;
        }
        Ok(self)
    }
}

fn parse(file: (&str, &str)) -> Result<Document, Error> {
    let located =
        |fault: toml::de::Error| error(file, fault.span().map_or(0, |span| span.start), fault.message().into());
    let table = toml::de::DeTable::parse(file.1).map_err(located)?;
    let is_profile = table.get_ref().keys().any(|key| key.get_ref() == "mappings");
    let deserializer = toml::de::Deserializer::from(table);
    match is_profile {
        true => Host::deserialize(deserializer).map(|host| host.mappings).map_err(located),
        false => Document::deserialize(deserializer).map_err(located),
    }
}

fn merge<'a, R: Rule>(
    rules: &mut FxHashMap<SmolStr, R>,
    section: Section<R>,
    family: Family,
    file: (&'a str, &'a str),
    places: &mut Vec<Place<'a>>,
) -> Result<(), Error> {
    for (name, rule) in section {
        let (offset, name) = (name.span().start, name.into_inner());
        if rule.clause().is_some() {
            rules.insert(name.clone(), rule);
        } else if let Some(existing) = rules.get_mut(&name) {
            existing.amend(rule);
        } else {
            let cause = format!("{}. A new rule needs a clause", verify::no_rule(&name, rules.keys()));
            return Err(error(file, offset, cause));
        }
        places.push(Place { family, name, file, offset });
    }
    Ok(())
}

fn error((file, text): (&str, &str), offset: usize, cause: String) -> Error {
    let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
    Error { file: file.into(), line, cause }
}
