//! The tables in `mappings/editions`, whose keys are explained in `docs/editions.md`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use smol_str::SmolStr;

use crate::s101::Edition;

/// The files in order of name, as `build.rs` rewrites them.
const FILES: &str = include_str!(concat!(env!("OUT_DIR"), "/editions.json"));

type Renames = FxHashMap<SmolStr, SmolStr>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    types: Renames,
    roles: Renames,
    association_roles: FxHashMap<SmolStr, Renames>,
    feature: Vec<Rule>,
    attribute: Vec<Rule>,
}

#[derive(Default)]
pub struct Tables {
    pub types: Renames,
    pub roles: Renames,
    pub association_roles: FxHashMap<SmolStr, Renames>,
    /// By code. The first that applies is the only one.
    pub features: FxHashMap<SmolStr, Vec<Rule>>,
    pub attributes: FxHashMap<SmolStr, Vec<Rule>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rule {
    code: SmolStr,

    pub editions: Option<[Edition; 2]>,
    pub on: Vec<SmolStr>,
    pub primitive: Option<Primitive>,
    pub values: Vec<SmolStr>,
    pub unless: Option<SmolStr>,

    #[serde(rename = "type")]
    pub feature_type: Option<SmolStr>,
    pub inform: Option<String>,
    pub fate: Fate,
    pub rename: Option<SmolStr>,
    pub to: Option<SmolStr>,
    pub round_up: bool,
    pub wrap: Option<SmolStr>,
    pub add: BTreeMap<SmolStr, SmolStr>,

    pub note: Option<String>,
    pub check: Option<String>,
    pub action: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Primitive {
    Point,
    Curve,
    Surface,
}

/// What becomes of the attribute itself.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Fate {
    #[default]
    Kept,
    /// It goes, having decided something.
    Chose,
    /// It lives on as the rule's text.
    Text,
    Dropped,
}

pub static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let mut tables = Tables::default();
    for file in serde_json::from_str::<Vec<File>>(FILES).expect("the built-in edition tables are tested") {
        tables.types.extend(file.types);
        tables.roles.extend(file.roles);
        tables.association_roles.extend(file.association_roles);
        for (rules, index) in [(file.feature, &mut tables.features), (file.attribute, &mut tables.attributes)] {
            rules.into_iter().for_each(|rule| index.entry(rule.code.clone()).or_default().push(rule));
        }
    }
    tables
});
