//! The rules that a table can hold. `docs/mappings.md` explains each key.

use std::collections::BTreeMap;

use serde::Deserialize;
use smol_str::SmolStr;

use super::condition::Conditions;
use super::notation::{self, Assignments, Scalar};
use crate::finding::{Kind, Severity};
use crate::mapping::Step;
use crate::s57::{Attr, Class};

pub type AttributeRules = BTreeMap<SmolStr, AttributeRule>;

/// How a feature type, one case of it, a companion object or an information type converts.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ObjectRule {
    pub clause: Option<SmolStr>,
    pub when: Conditions,
    /// It does not apply if any of these holds.
    #[serde(deserialize_with = "super::condition::alternatives")]
    pub unless: Vec<Conditions>,
    #[serde(deserialize_with = "notation::optional")]
    pub object: Option<Class>,
    /// No object is written; `finding` says why.
    pub omit: bool,
    /// One object for each instance of the attribute at the end of this path.
    pub each: Vec<SmolStr>,
    /// Written before the source's values.
    pub set: Assignments,
    /// Written where the source gives no value.
    pub default: Assignments,
    pub inform: Option<String>,
    /// The only attributes to convert.
    pub take: Option<Vec<SmolStr>>,
    pub drop: Vec<SmolStr>,
    /// Rules that replace the general ones here.
    pub attribute: AttributeRules,
    pub steps: Vec<Step>,
    pub finding: Option<TableFinding>,
    /// The first that matches adds its keys to this rule's.
    pub case: Vec<ObjectRule>,
    pub companions: Vec<SmolStr>,
    /// What a companion is to its principal object.
    pub relation: Option<CompanionRelation>,
    pub give: Vec<Gift>,
    /// A text for INFORM of the structure that carries this feature.
    pub structure_inform: Option<String>,
    pub departure: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CompanionRelation {
    Slave,
    /// It joins the collections that its principal object is in.
    Peer,
}

/// Attributes that a feature hands to the members of one of its associations.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gift {
    pub via: SmolStr,
    /// The feature types that receive it; by default all members.
    #[serde(default)]
    pub to: Vec<SmolStr>,
    /// By default all attributes, and the feature's information types.
    pub take: Option<Vec<SmolStr>>,
    /// It is not given if the giver meets any of these.
    #[serde(default, deserialize_with = "super::condition::alternatives")]
    pub unless: Vec<Conditions>,
    /// With a rule here, the gift does not give way to the member's own value.
    #[serde(default)]
    pub attribute: AttributeRules,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TableFinding {
    #[serde(deserialize_with = "notation::required")]
    pub code: &'static Kind,
    pub message: String,
}

/// A conversion that needs an algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Channels,
    Dates,
    DatesAsText,
    Information,
    MagneticAnomaly,
    Multiplicity,
    NameAsText,
    NameForText,
    NameSuffix,
    Names,
    RadarWaveLength,
    Seasons,
    SignalGroup,
    SignalSequence,
    Surfaces,
    TidalStreamPanel,
    Uncertainty,
    ZoneOfConfidence,
}

/// How an attribute converts. A complex attribute with no `format` or `inform` converts through its parts.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct AttributeRule {
    pub clause: Option<SmolStr>,
    #[serde(deserialize_with = "notation::optional")]
    pub to: Option<Attr>,
    /// The national twin of `to`, or the second attribute that a format fills.
    #[serde(deserialize_with = "notation::optional")]
    pub and: Option<Attr>,
    pub format: Option<Format>,
    /// A text for INFORM, in which `{}` stands for the value and `{code}` for a part's.
    pub inform: Option<String>,
    /// A text for INFORM where the class lacks `to`.
    pub otherwise: Option<String>,
    /// The wordings that a format chooses from.
    pub texts: BTreeMap<SmolStr, String>,
    /// The profile can switch its INFORM text off.
    pub optional: Option<bool>,
    /// Annex C asks for a look at the result.
    pub review: Option<String>,
    /// As `review`, for a result that follows a fixed template and so is only a note.
    pub mention: Option<String>,
    pub values: BTreeMap<SmolStr, ValueRule>,
    /// A value with no rule in `values` is dropped, not passed on.
    pub drop_others: Option<bool>,
    /// Written whenever a complex attribute is present.
    pub set: Assignments,
    /// Rules for its parts that replace the general ones.
    pub attribute: AttributeRules,
    /// Only the first instance is converted.
    pub first: Option<bool>,
    /// It is not converted.
    pub drop: Option<bool>,
    /// It has no S-57 attribute of its own: its parent's rule, a case or a companion reads it.
    pub read_elsewhere: Option<bool>,
    /// How much its loss matters; by default a note.
    #[serde(deserialize_with = "notation::optional")]
    pub loss: Option<Severity>,
    /// Attributes convert in this order, 0 by default.
    pub order: Option<u8>,
    pub departure: Option<String>,
}

/// How one listed or Boolean value converts. With no key, it is dropped.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ValueRule {
    pub to: Option<Scalar>,
    /// As `to`, but only on a class where the attribute is mandatory.
    pub if_mandatory: Option<Scalar>,
    pub set: Assignments,
    pub inform: Option<String>,
    pub optional: bool,
    /// What stands for it in a text or a formatted value.
    pub word: Option<String>,
    pub review: Option<String>,
    #[serde(deserialize_with = "notation::optional")]
    pub loss: Option<Severity>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct AssociationRule {
    pub clause: Option<SmolStr>,
    pub becomes: Option<Relationship>,
    /// The roles of the whole and of its parts.
    pub roles: Option<[SmolStr; 2]>,
    pub departure: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Relationship {
    #[serde(rename = "C_AGGR")]
    Aggregation,
    #[serde(rename = "C_ASSO")]
    Association,
    #[serde(rename = "master_slave")]
    MasterSlave,
    #[serde(rename = "nothing")]
    Nothing,
}

/// A rule that an override without a clause changes key by key.
pub trait Rule {
    fn clause(&self) -> Option<&str>;
    fn amend(&mut self, changes: Self);
}

/// Moves each listed key that `changes` gives into `rule`.
macro_rules! amend {
    ($rule:ident, $changes:ident; options: $($option:ident)*; lists: $($list:ident)*; maps: $($map:ident)*) => {
        $(if $changes.$option.is_some() { $rule.$option = $changes.$option; })*
        $(if !$changes.$list.is_empty() { $rule.$list = $changes.$list; })*
        $($rule.$map.extend($changes.$map);)*
    };
}

impl Rule for ObjectRule {
    fn clause(&self) -> Option<&str> {
        self.clause.as_deref()
    }

    fn amend(&mut self, changes: Self) {
        self.omit = changes.omit || (self.omit && changes.object.is_none());
        self.drop.retain(|code| !changes.attribute.contains_key(code));
        self.drop.extend(changes.drop);
        amend!(self, changes;
            options: object inform take finding relation structure_inform departure;
            lists: when unless each set default steps case companions give;
            maps: attribute);
    }
}

impl Rule for AttributeRule {
    fn clause(&self) -> Option<&str> {
        self.clause.as_deref()
    }

    fn amend(&mut self, changes: Self) {
        if changes.to.is_some() || changes.inform.is_some() || changes.format.is_some() || !changes.values.is_empty() {
            (self.drop, self.read_elsewhere) = (None, None);
        }
        amend!(self, changes;
            options: to and format inform otherwise optional review mention first drop drop_others read_elsewhere loss order departure;
            lists: set;
            maps: texts values attribute);
    }
}

impl Rule for AssociationRule {
    fn clause(&self) -> Option<&str> {
        self.clause.as_deref()
    }

    fn amend(&mut self, changes: Self) {
        amend!(self, changes; options: becomes roles departure; lists: ; maps: );
    }
}
