//! A decision as it is stored, and the checks that it must pass.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Decision, Verdict, dataset_name, may_stand, typed};
use crate::finding::kinds;
use crate::identity::Foid;
use crate::s57::{Attr, AttrKind};

/// The version of the decisions formats, JSON and CSV. Each version only adds to the one before.
pub const VERSION: u32 = 2;

/// The line, if one is at fault, and the cause.
pub(super) type Fault = (Option<u64>, String);

pub(super) fn check_version(version: &str) -> Result<(), String> {
    if (1..=VERSION).any(|known| version.replace(',', ".").parse() == Ok(f64::from(known))) {
        return Ok(());
    }
    Err(format!("the decisions are of version {version}, and this release reads versions 1 to {VERSION}"))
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
    pub code: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub clause: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub subject: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub object: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub attribute: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reviewer: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decided: Option<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub fingerprint: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub seen: String,
}

impl Record {
    pub fn checked(self) -> Result<Decision, String> {
        let verdict = self.verdict()?;
        let is_standing = match &verdict {
            Verdict::Withdraw(subject) => subject.starts_with("always "),
            verdict => matches!(verdict, Verdict::Always { .. }),
        };
        let [cell, dataset] = [&self.cell, &self.dataset].map(|name| dataset_name(name));
        match (cell.is_empty() && dataset.is_empty(), is_standing) {
            (true, false) => return Err("the decision names no `cell`".into()),
            (false, true) => return Err("a standing decision is for every cell, so it names none".into()),
            _ => {}
        }
        let fingerprint = Some(self.fingerprint.trim()).filter(|text| !text.is_empty());
        let decided = self.decided.as_deref().map(str::trim).filter(|text| !text.is_empty());
        Ok(Decision {
            cell,
            dataset,
            verdict,
            finding: self.finding.trim().to_lowercase(),
            fingerprint: fingerprint.map(str::parse).transpose()?,
            decided: decided.map(str::parse).transpose()?,
            seen: self.seen,
            note: self.note.unwrap_or_default().trim().into(),
            reviewer: self.reviewer.unwrap_or_default().trim().into(),
        })
    }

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
            "always" => self.standing(),
            "withdraw" if self.subject.trim().is_empty() => Err("`withdraw` needs a `subject`".into()),
            "withdraw" => Ok(Verdict::Withdraw(self.subject.trim().into())),
            "set" => {
                let (attribute, value) = self.assignment()?;
                Ok(Verdict::Set(object()?, attribute, value))
            }
            "add" => match self.assignment()? {
                (attribute, _) if attribute.kind() != Some(AttrKind::Text) || is_a_file(attribute) => {
                    Err(format!("`add` is for texts such as INFORM; for {attribute}, write `set`"))
                }
                (_, text) if text.is_empty() => Err("`add` needs a text, as in `add INFORM=No trawling`".into()),
                (attribute, text) => Ok(Verdict::Add(object()?, attribute, text)),
            },
            "remove" => Ok(Verdict::Remove(object()?, self.attribute()?)),
            "omit" if !self.attribute.is_empty() => {
                Err(format!("`omit` leaves out a whole object; to remove {}, write `remove`", self.attribute))
            }
            "omit" => Ok(Verdict::Omit(object()?)),
            _ => Err(format!("`{}` is not a decision; write accept, always, set, add, remove or omit", self.decision)),
        }
    }

    fn standing(&self) -> Result<Verdict, String> {
        let (code, clause) = (self.code.trim().to_lowercase(), self.clause.trim());
        if !may_stand(&code) {
            return Err(format!("no standing decision can cover `{code}`; decide each such finding, with a note"));
        }
        if !kinds::all().any(|kind| kind.code == code) {
            return Err(format!("`always` needs the `code` of a kind of finding, and `{code}` is none"));
        }
        Ok(Verdict::Always { code, clause: clause.strip_prefix("Annex C ").unwrap_or(clause).into() })
    }

    fn attribute(&self) -> Result<Attr, String> {
        let acronym = self.attribute.trim().to_uppercase();
        if acronym.is_empty() {
            return Err(format!("`{}` needs the acronym of an attribute", self.decision));
        }
        Attr::from_acronym(&acronym).ok_or_else(|| format!("S-57 has no attribute `{acronym}`"))
    }

    fn assignment(&self) -> Result<(Attr, String), String> {
        let attribute = self.attribute()?;
        let missing = || format!("`{}` needs a value, as in `set VERCLR=12.5`", self.decision);
        let text = self.value.as_deref().ok_or_else(missing)?.trim();
        let value =
            typed::value(attribute, text).map_err(|cause| format!("{attribute} cannot be `{text}`: {cause}"))?;
        Ok((attribute, value))
    }

    fn of(decision: Decision) -> Self {
        let given = |text: String| Some(text).filter(|text| !text.is_empty());
        let record = Self {
            cell: decision.cell,
            dataset: decision.dataset,
            finding: decision.finding,
            object: decision.verdict.object().map(|object| object.to_string()).unwrap_or_default(),
            attribute: decision.verdict.attribute().map(|attribute| attribute.to_string()).unwrap_or_default(),
            note: given(decision.note),
            reviewer: given(decision.reviewer),
            decided: decision.decided.map(|time| time.to_string()),
            fingerprint: decision.fingerprint.map(|fingerprint| fingerprint.to_string()).unwrap_or_default(),
            seen: decision.seen,
            ..Self::default()
        };
        match decision.verdict {
            Verdict::Accept => Self { decision: "accept".into(), ..record },
            Verdict::Always { code, clause } => Self { decision: "always".into(), code, clause, ..record },
            Verdict::Withdraw(subject) => Self { decision: "withdraw".into(), subject, ..record },
            Verdict::Set(.., value) => Self { decision: "set".into(), value: Some(value), ..record },
            Verdict::Add(.., value) => Self { decision: "add".into(), value: Some(value), ..record },
            Verdict::Remove(..) => Self { decision: "remove".into(), ..record },
            Verdict::Omit(_) => Self { decision: "omit".into(), ..record },
        }
    }
}

fn is_a_file(attribute: Attr) -> bool {
    [Attr::TXTDSC, Attr::NTXTDS, Attr::PICREP].contains(&attribute)
}

impl Serialize for Decision {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Record::of(self.clone()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Decision {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Record::deserialize(deserializer)?.checked().map_err(serde::de::Error::custom)
    }
}
