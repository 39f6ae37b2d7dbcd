//! One decision, as it is stored and as it is checked.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Fingerprint;
use crate::identity::Foid;
use crate::s57::Attr;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Record", into = "Record")]
pub struct Decision {
    /// The S-57 name and the S-101 name, in upper case. A cell that has either takes the decision.
    pub cell: String,
    pub dataset: String,
    pub verdict: Verdict,
    /// The id of the finding that this closes; empty for a correction that closes none.
    pub finding: String,
    /// The source as the reviewer saw it.
    pub fingerprint: Option<Fingerprint>,
    pub note: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Accept,
    Set(Foid, Attr, String),
    Remove(Foid, Attr),
    Omit(Foid),
}

impl Decision {
    /// What it decides. Of two decisions with one subject, the later stands.
    pub fn subject(&self) -> String {
        match &self.verdict {
            Verdict::Accept => self.finding.clone(),
            Verdict::Set(object, attribute, _) | Verdict::Remove(object, attribute) => format!("{object} {attribute}"),
            Verdict::Omit(object) => object.to_string(),
        }
    }
}

impl Verdict {
    /// The object that a correction is made to.
    pub fn object(&self) -> Option<Foid> {
        match *self {
            Self::Accept => None,
            Self::Set(object, ..) | Self::Remove(object, _) | Self::Omit(object) => Some(object),
        }
    }
}

/// As it is typed in the CSV's `decision` column.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accept => f.write_str("accept"),
            Self::Set(object, attribute, value) => write!(f, "set {object} {attribute}={value}"),
            Self::Remove(object, attribute) => write!(f, "remove {object} {attribute}"),
            Self::Omit(object) => write!(f, "omit {object}"),
        }
    }
}

/// An entry of a decisions file, not yet checked.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Record {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub cell: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub dataset: String,
    pub decision: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub finding: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub object: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub attribute: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub fingerprint: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

impl Record {
    fn verdict(&self) -> Result<Verdict, String> {
        let object = || match self.object.trim() {
            "" => Err(format!("`{}` needs the FOID of an object", self.decision)),
            object => object.parse::<Foid>(),
        };
        match self.decision.trim().to_lowercase().as_str() {
            "accept" if self.finding.trim().is_empty() || self.fingerprint.trim().is_empty() => {
                Err("`accept` needs the finding's id and fingerprint, as the report gives them".into())
            }
            "accept" => Ok(Verdict::Accept),
            "set" => {
                let attribute = self.attribute()?;
                let value = self.value.as_deref().ok_or("`set` needs a value, as in `set VERCLR=12.5`")?.trim();
                check_value(attribute, value).map_err(|cause| format!("{attribute} cannot be `{value}`: {cause}"))?;
                Ok(Verdict::Set(object()?, attribute, value.into()))
            }
            "remove" => Ok(Verdict::Remove(object()?, self.attribute()?)),
            "omit" if !self.attribute.is_empty() => {
                Err(format!("`omit` leaves out a whole object; to remove {}, write `remove`", self.attribute))
            }
            "omit" => Ok(Verdict::Omit(object()?)),
            _ => Err(format!("`{}` is not a decision; write accept, set, remove or omit", self.decision)),
        }
    }

    fn attribute(&self) -> Result<Attr, String> {
        let acronym = self.attribute.trim().to_uppercase();
        if acronym.is_empty() {
            return Err(format!("`{}` needs the acronym of an attribute", self.decision));
        }
        Attr::from_acronym(&acronym).ok_or_else(|| format!("S-57 has no attribute `{acronym}`"))
    }
}

fn check_value(attribute: Attr, value: &str) -> Result<(), String> {
    if attribute.is_prohibited() {
        return Err("an ENC may not have this attribute".into());
    }
    if value.chars().any(char::is_control) {
        return Err("an ENC may not hold line breaks or other control characters".into());
    }
    attribute.validate(value)
}

impl TryFrom<Record> for Decision {
    type Error = String;

    fn try_from(record: Record) -> Result<Self, String> {
        let verdict = record.verdict()?;
        let [cell, dataset] = [&record.cell, &record.dataset].map(|name| super::dataset_name(name));
        if cell.is_empty() && dataset.is_empty() {
            return Err("the decision names no `cell`".into());
        }
        let fingerprint = Some(record.fingerprint.trim()).filter(|text| !text.is_empty());
        Ok(Self {
            cell,
            dataset,
            verdict,
            finding: record.finding.trim().to_lowercase(),
            fingerprint: fingerprint.map(str::parse).transpose()?,
            note: record.note.unwrap_or_default().trim().into(),
        })
    }
}

impl From<Decision> for Record {
    fn from(decision: Decision) -> Self {
        let object = decision.verdict.object().map(|object| object.to_string()).unwrap_or_default();
        let (word, attribute, value) = match decision.verdict {
            Verdict::Accept => ("accept", None, None),
            Verdict::Set(_, attribute, value) => ("set", Some(attribute), Some(value)),
            Verdict::Remove(_, attribute) => ("remove", Some(attribute), None),
            Verdict::Omit(_) => ("omit", None, None),
        };
        Self {
            cell: decision.cell,
            dataset: decision.dataset,
            decision: word.into(),
            finding: decision.finding,
            object,
            attribute: attribute.map(|attribute| attribute.to_string()).unwrap_or_default(),
            value,
            fingerprint: decision.fingerprint.map(|fingerprint| fingerprint.to_string()).unwrap_or_default(),
            note: Some(decision.note).filter(|note| !note.is_empty()),
        }
    }
}
