//! The library's public face: bytes in, bytes and findings out.

use std::fmt;

use crate::compare::{self, Chart};
use crate::convert::Settings;
use crate::convert::support::NoFiles;
use crate::date::Date;
use crate::finding::Severity;
use crate::mapping::Tables;
use crate::profile::{Document, Profile};
use crate::publish::{self, Job};
use crate::report::CellReport;
use crate::review::Decisions;
use crate::{s57, s101};

/// Converts base cells. It never touches the file system, and can be shared between threads.
pub struct Converter {
    profile: Profile,
    overridden: Option<Tables>,
    date: Date,
    validate: bool,
}

impl Default for Converter {
    fn default() -> Self {
        Self::new()
    }
}

impl Converter {
    /// A converter that follows Annex C's defaults, takes today as the date of conversion and checks its output.
    pub fn new() -> Self {
        Self { profile: Profile::default(), overridden: None, date: Date::today(), validate: true }
    }

    /// Sets the date of conversion, as `YYYYMMDD`. The same source, profile and date give the same bytes.
    ///
    /// # Errors
    /// If it is not a date.
    pub fn date(self, date: &str) -> Result<Self, Error> {
        Ok(Self { date: date.parse().map_err(Error)?, ..self })
    }

    /// Uses a producer profile, given the name and the content of its file.
    ///
    /// # Errors
    /// If the profile is faulty, or has its mapping overrides in other files instead of under `mappings`.
    pub fn profile(self, file_name: &str, content: &[u8]) -> Result<Self, Error> {
        let document = Document::parse(file_name, content).map_err(Error::from_cause)?;
        if !document.mapping_files.is_empty() {
            return Err(Error(format!(
                "{file_name}: the library reads no `mapping_files`; put the rules under `mappings`"
            )));
        }
        if !document.profile.scheme.is_empty() {
            return Err(Error(format!(
                "{file_name}: the library converts one dataset to one cell, and takes no `scheme`"
            )));
        }
        let extend = |text: &str| Tables::built_in().clone().extended(&[(file_name, text)]);
        let overridden = document.inline_mappings.as_deref().map(extend).transpose().map_err(Error::from_cause)?;
        let tables = overridden.as_ref().unwrap_or_else(|| Tables::built_in());
        document.check_texts(&tables.optional_keys(), &tables.standard_texts()).map_err(Error::from_cause)?;
        Ok(Self { profile: document.profile, overridden, ..self })
    }

    /// Sets whether the S-58 checks and the comparison with the source run on the output and add to the findings.
    #[must_use]
    pub fn validate(self, validate: bool) -> Self {
        Self { validate, ..self }
    }

    /// Converts an S-101 base cell, given the name and the content of its file.
    ///
    /// Text and picture files are not converted: each one that the cell refers to gives a finding with its S-57 name.
    ///
    /// # Errors
    /// If the content is not a whole S-101 base cell, or no S-57 cell can hold it.
    pub fn convert(&self, file_name: &str, content: &[u8]) -> Result<Conversion, Error> {
        let decisions = Decisions::default();
        let settings = Settings {
            profile: &self.profile,
            overridden: self.overridden.as_ref(),
            date: self.date,
            decisions: &decisions,
        };
        let job = plain_job((file_name.into(), content.to_vec()));
        let mut published = publish::run(job, &settings).map_err(Error::from_cause)?;
        if self.validate {
            published.check();
        }
        let report = CellReport::new(published.subject(), &decisions);
        let features = &published.converted.source.features;
        let findings = report
            .entries()
            .iter()
            .map(|entry| Finding {
                id: entry.id.clone(),
                code: entry.finding.kind.code.into(),
                severity: entry.severity,
                clause: entry.finding.clause.to_string(),
                message: entry.message(),
                sources: entry
                    .finding
                    .sources
                    .iter()
                    .filter_map(|&source| Some(features.get(source)?.foid.to_string()))
                    .collect(),
                position: entry.finding.position.map(|point| (point.longitude(), point.latitude())),
            })
            .collect();
        let cell = published.files.into_iter().next().ok_or_else(|| Error(format!("{file_name}: it gives no cell")))?;
        Ok(Conversion { file_name: cell.name, bytes: cell.bytes, findings })
    }
}

/// Compares an S-57 cell, made by any tool, with an S-101 dataset, and returns the differences with the unsafe ones first.
///
/// Each side is the name and the content of a base file, then of its updates in order. Dates before today do not matter.
///
/// # Errors
/// If a file cannot be read, either chart is cancelled, or the two do not overlap.
pub fn compare(source: &[(&str, &[u8])], cell: &[(&str, &[u8])]) -> Result<Vec<Difference>, Error> {
    let date = Date::today();
    let source = chart::<s101::Dataset>(source, date)?;
    let cell = chart::<s57::Cell>(cell, date)?;
    let apart = Error(format!("{}: it does not overlap {}", cell.name, source.name));
    let comparison = compare::compare(&[source], &[cell], date);
    let difference = |it: compare::Difference| {
        let [source_value, cell_value] = it.values;
        let position = (it.position.longitude(), it.position.latitude());
        Difference {
            kind: it.verdict,
            topic: it.topic.into(),
            source_value,
            cell_value,
            position,
            message: it.sentence,
        }
    };
    if comparison.overlaps { Ok(comparison.differences.into_iter().map(difference).collect()) } else { Err(apart) }
}

fn chart<T: compare::Format>(files: &[(&str, &[u8])], date: Date) -> Result<Chart, Error> {
    let latest = compare::latest::<T>(files.iter().map(|&(name, bytes)| (name.into(), Ok(bytes.to_vec()))));
    let latest = latest.map_err(|(name, cause)| Error(format!("{name}: {cause}")))?;
    let name = files.first().map_or("no file", |file| file.0);
    Ok(latest.ok_or_else(|| Error(format!("{name}: it is no {} cell in force", T::NAME)))?.chart(date))
}

/// One way in which an S-57 cell and its S-101 source differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// Which way it points.
    pub kind: compare::Verdict,
    /// A word such as `depth`, `danger` or `aid`.
    pub topic: String,
    /// What the S-101 says.
    pub source_value: String,
    /// What the S-57 says.
    pub cell_value: String,
    /// Longitude and latitude in degrees.
    pub position: (f64, f64),
    /// The difference as a sentence.
    pub message: String,
}

/// A base cell with no updates, no history and no support files.
pub(crate) fn plain_job(base: publish::File) -> Job<'static> {
    Job {
        base: base.into(),
        updates: Vec::new(),
        issued: None,
        support: &NoFiles,
        request: Default::default(),
        has_namesake: false,
    }
}

/// An S-57 base cell, and what its producer should know about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// The name that the cell's file must have, such as `AA5HARBR.000`.
    pub file_name: String,
    /// The content of that file.
    pub bytes: Vec<u8>,
    /// Most urgent first.
    pub findings: Vec<Finding>,
}

/// One thing that a cartographer should know, as in the JSON report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The same in every run and edition.
    pub id: String,
    /// The kind of finding, such as `safety-value-lost`.
    pub code: String,
    /// How much it asks of a person.
    pub severity: Severity,
    /// A clause of Annex C, such as `16.18`, or of another standard with its name.
    pub clause: String,
    /// What happened and what to do.
    pub message: String,
    /// The FOIDs of the source features, as `AGEN:FIDN:FIDS`.
    pub sources: Vec<String>,
    /// Longitude and latitude in degrees.
    pub position: Option<(f64, f64)>,
}

/// Why a cell or a setting was refused. Its text names the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn from_cause(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HARBOUR: &[u8] = include_bytes!("../samples/101AA00HARBR.000");

    #[test]
    fn a_profile_steers_the_conversion() {
        let profile = b"version = 1\nproducer_code = 'GB'\nagency_code = 540\n[mappings.feature.PipelineSubmarineOnLand]\nattribute.restriction.values.1.inform = 'No anchoring'";
        let converter = Converter::new().profile("office.toml", profile).unwrap();
        let conversion = converter.convert("101AA00HARBR.000", HARBOUR).unwrap();
        assert_eq!(conversion.file_name, "GB5HARBR.000");
        assert!(conversion.findings.iter().all(|finding| finding.code != "safety-value-lost"));
    }

    #[test]
    fn a_cell_is_compared_with_its_source() {
        let source = [("101AA00HARBR.000", HARBOUR)];
        let conversion = Converter::new().convert(source[0].0, HARBOUR).unwrap();
        let first = &compare(&source, &[(&conversion.file_name, &conversion.bytes)]).unwrap()[0];
        assert_eq!(
            (first.kind, &*first.topic, &*first.cell_value),
            (compare::Verdict::Unsafe, "restriction", "nothing")
        );
        assert_eq!(compare(&source, &source).unwrap_err().to_string(), "101AA00HARBR.000: it is no S-57 cell in force");
    }

    #[test]
    fn errors_name_the_file_and_the_place() {
        let error = Converter::new().convert("cut.000", &HARBOUR[..HARBOUR.len() - 9]).unwrap_err().to_string();
        assert!(error.starts_with("cut.000: ") && error.contains("record"), "{error}");
        let error = Converter::new().profile("office.toml", b"version = 1\nagency = 1").err().unwrap().to_string();
        assert!(error.contains("office.toml") && error.contains("line 2"), "{error}");
        assert!(Converter::new().date("20260230").is_err());
    }
}
