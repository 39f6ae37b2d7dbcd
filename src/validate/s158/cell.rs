//! Checks one S-101 cell: a base dataset and its updates.

use std::borrow::Cow;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::check::*;
use super::faults::{FEATURE, feature_name};
use super::file::{File, VerticalSystems};
use super::rules;
use crate::identify::Encoding;
use crate::iso8211;
use crate::position::Extent;
use crate::s101::signature::Roots;
use crate::s101::{self, Dataset, Edition, FeatureCatalogue, FileKind, Header};
use crate::validate::cell::file_name;
use crate::validate::exchange::{Store, group};
use crate::validate::subject::{Scope, Subject};
use crate::validate::{Error, Fault, Faults, Level, Verdict};

/// The edition that S-158:101 is written for.
const CURRENT: Edition = Edition(2, 0);
/// The reader's remarks on references that it has dropped.
const DANGLING: [&str; 2] = ["link-to-deleted", "mask-of-nothing"];

#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// A dataset is checked against the one of its own edition.
    pub catalogues: &'a [FeatureCatalogue],
    /// If there are any, every file must be signed under one.
    pub roots: Option<&'a Roots>,
}

/// A verdict, and what the checks of an exchange set need to know.
pub struct Checked {
    pub verdict: Verdict,
    pub headers: Vec<(Header, FileKind)>,
    /// Of the coverage, by the index of each base dataset.
    pub limits: Vec<(usize, Extent)>,
    /// The support files that features name, each with the fault that its absence would be.
    pub references: Vec<(String, Fault)>,
}

/// Whether a file is for these checks rather than S-58's. One that cannot be read goes by its name.
pub fn is_s101(path: &str, bytes: &[u8]) -> bool {
    match iso8211::File::parse(bytes).map(|file| Encoding::of(&file)) {
        Ok(Encoding::S100) => {
            s101::read_identity(bytes).map_or_else(|error| !matches!(error, s101::Error::NotS101(_)), |_| true)
        }
        Ok(_) => false,
        Err(_) => file_name(path).starts_with("101"),
    }
}

/// Checks every cell among some files, in parallel. `prefix` goes before each path in the results.
pub fn cells(files: &[String], prefix: &str, store: Store, options: Options) -> Vec<Result<Verdict, Error>> {
    let unsigned = |_: &str| Err("no signature covers it: it is not in an exchange set with a CATALOG.XML".to_owned());
    let store = if options.roots.is_some() { &unsigned } else { store };
    checked(files, prefix, store, options).into_iter().map(|cell| Ok(cell?.verdict)).collect()
}

pub fn checked(files: &[String], prefix: &str, store: Store, options: Options) -> Vec<Result<Checked, Error>> {
    let check = |paths: Vec<&str>| {
        let mut chain = Chain::new(paths.iter().map(|path| format!("{prefix}{path}")).collect(), options.catalogues);
        for (index, path) in paths.into_iter().enumerate() {
            let taken =
                store(path).and_then(|bytes| chain.take(index, file_name(path), &bytes).map_err(|it| it.to_string()));
            taken.map_err(|cause| Error { file: format!("{prefix}{path}"), cause })?;
        }
        Ok(chain.finish())
    };
    let mut cells = group(files);
    // A file that was named need not have the extension of a dataset.
    let grouped: FxHashSet<&str> = cells.iter().flatten().copied().collect();
    cells.extend(files.iter().filter(|path| !grouped.contains(path.as_str())).map(|path| vec![path.as_str()]));
    cells.into_par_iter().map(check).collect()
}

/// The dataset in the terms of Edition 2.0.
fn current(dataset: &Dataset) -> Cow<'_, Dataset> {
    let mut dataset = Cow::Borrowed(dataset);
    if Edition::of(&dataset.header) != Some(CURRENT) {
        s101::upgrade(dataset.to_mut());
    }
    dataset
}

struct Chain<'a> {
    files: Vec<String>,
    catalogues: &'a [FeatureCatalogue],
    scope: Scope,
    lacks_base: bool,
    /// `None` before the base, and after a file that could not be applied.
    dataset: Option<Dataset>,
    base_date: Option<String>,
    vertical: VerticalSystems,
    in_files: Vec<Fault>,
    /// The results on the dataset as it stands, and the Critical ones that later files have mended.
    standing: Vec<Fault>,
    mended: Vec<Fault>,
    headers: Vec<(Header, FileKind)>,
    limits: Vec<(usize, Extent)>,
}

impl<'a> Chain<'a> {
    fn new(files: Vec<String>, catalogues: &'a [FeatureCatalogue]) -> Self {
        Self {
            files,
            catalogues,
            scope: Scope::default(),
            lacks_base: false,
            dataset: None,
            base_date: None,
            vertical: None,
            in_files: Vec::new(),
            standing: Vec::new(),
            mended: Vec::new(),
            headers: Vec::new(),
            limits: Vec::new(),
        }
    }

    fn take(&mut self, index: usize, name: &str, bytes: &[u8]) -> Result<(), s101::Error> {
        let (header, kind) = s101::read_identity(bytes)?;
        let file = File { name, bytes, header, kind };
        let catalogue = self.catalogue_for(&file.header);
        let mut faults = Faults::default();
        let applies = self.admits(&file, &mut faults);
        file.check(self.dataset.as_ref().filter(|_| applies), &mut self.vertical, catalogue, &mut faults)?;
        if applies {
            match self.read(&file) {
                Ok(dataset) if kind == FileKind::Cancellation => drop(dataset),
                Ok(dataset) => self.judge(index, kind, dataset, catalogue, &mut faults),
                Err(error) => self.explain(name, error, &mut faults)?,
            }
        }
        self.in_files.extend(faults.0.into_iter().map(|fault| Fault { file: index, ..fault }));
        self.headers.push((file.header, kind));
        Ok(())
    }

    fn catalogue_for(&mut self, header: &Header) -> Option<&'a FeatureCatalogue> {
        let edition = Edition::of(header).unwrap_or(CURRENT);
        let catalogue = self.catalogues.iter().find(|catalogue| catalogue.edition.parse() == Ok(edition));
        if self.headers.is_empty() {
            self.scope.edition = edition.to_string();
            if edition != CURRENT {
                self.scope.notes.push(format!(
                    "S-158:101 is for Edition {CURRENT}, so a result may only show how the editions differ."
                ));
            }
            if catalogue.is_none() {
                self.scope.skipped = rules::catalogue::CHECKS.to_vec();
                let count = self.scope.skipped.len();
                self.scope
                    .notes
                    .push(format!("{count} checks were skipped: they need --feature-catalogue, of Edition {edition}."));
            }
        }
        catalogue
    }

    /// Whether a file is a base, or the next update. A re-issue already holds the earlier ones.
    fn admits(&mut self, File { header, kind, .. }: &File, faults: &mut Faults) -> bool {
        if *kind == FileKind::Base {
            self.base_date = Some(header.reference_date.clone());
            return true;
        }
        self.lacks_base |= self.base_date.is_none() && *kind == FileKind::Update;
        let Some(Header { edition, update, .. }) = self.dataset.as_ref().map(|dataset| &dataset.header) else {
            return false;
        };
        let (same_edition, next) = (header.edition == *edition, update.saturating_add(1));
        let is_next = match kind {
            FileKind::Cancellation => header.update == next || header.update == 0,
            _ if same_edition && (1..next).contains(&header.update) => return false,
            _ => same_edition && header.update == next,
        };
        if !is_next {
            faults.in_dataset(
                C100_0287,
                format!("it is {}.{}, and the dataset needs {edition}.{next}", header.edition, header.update),
            );
        } else if let Some(base) = self.base_date.as_ref().filter(|&base| header.reference_date < *base) {
            faults.in_dataset(C101_2005, format!("DSRD is {}, and {base} in the base", header.reference_date));
        }
        is_next
    }

    fn read(&mut self, file: &File) -> Result<Dataset, s101::Error> {
        match self.dataset.take().filter(|_| file.kind != FileKind::Base) {
            Some(mut dataset) => s101::apply_update(&mut dataset, file.bytes).map(|_| dataset),
            None => s101::read(file.bytes),
        }
    }

    /// A file that the reader refuses is a failure, unless a Critical result is there to stop it.
    fn explain(&mut self, name: &str, error: s101::Error, faults: &mut Faults) -> Result<(), s101::Error> {
        match &error {
            s101::Error::Truncated(_) | s101::Error::Limit(_) => return Err(error),
            s101::Error::Reference { .. } => _ = faults.in_dataset(C100_0010, error.to_string()),
            s101::Error::WrongDataset { .. } => _ = faults.in_dataset(C100_0287, error.to_string()),
            s101::Error::Record { cause: iso8211::Error::Field { tag, .. }, .. }
                if tag == "ATTR" && !self.headers.is_empty() =>
            {
                faults.in_dataset(C100_0072, error.to_string());
            }
            _ if faults.0.iter().any(|fault| fault.check.level() == Level::Critical) => {}
            _ => return Err(error),
        }
        self.scope
            .notes
            .push(format!("From {name} on, only the encoding was checked, since it cannot be read: {error}."));
        Ok(())
    }

    /// A ship may stop at any update, so each state is judged. A result belongs to the file that first gives it.
    fn judge(
        &mut self,
        index: usize,
        kind: FileKind,
        mut dataset: Dataset,
        catalogue: Option<&FeatureCatalogue>,
        in_file: &mut Faults,
    ) {
        for remark in dataset.remarks.0.drain(..).filter(|remark| DANGLING.contains(&remark.topic.as_str())) {
            in_file.in_dataset(C100_0010, remark.message.trim_end_matches('.'));
        }
        match (rules::limits(&dataset), self.limits.last()) {
            (limits, _) if kind == FileKind::Base => self.limits.extend(limits.map(|limits| (index, limits))),
            (limits, Some(&(_, base)))
                if limits != Some(base) && !self.in_files.iter().any(|it| it.check == C101_0006) =>
            {
                in_file.in_dataset(C101_0006, "it moves the limits of DataCoverage");
            }
            _ => {}
        }
        let mut faults = Faults::default();
        catalogue.inspect(|catalogue| rules::catalogue::check(&dataset, catalogue, &mut faults));
        rules::check(&current(&dataset), &|_| true, &mut faults);
        locate(&dataset, &mut faults);

        let identity = |fault: &Fault| (fault.check, fault.record, fault.message.clone());
        let first: FxHashMap<_, _> = self.standing.iter().map(|fault| (identity(fault), fault.file)).collect();
        faults.0.iter_mut().for_each(|fault| fault.file = first.get(&identity(fault)).copied().unwrap_or(index));
        let remaining: FxHashSet<_> = faults.0.iter().filter(|_| !first.is_empty()).map(identity).collect();
        let earlier = std::mem::replace(&mut self.standing, faults.0).into_iter();
        let mended =
            earlier.filter(|fault| fault.check.level() == Level::Critical && !remaining.contains(&identity(fault)));
        let until = file_name(&self.files[index]);
        self.mended.extend(mended.map(|fault| Fault { message: format!("{}, until {until}", fault.message), ..fault }));
        self.dataset = Some(dataset);
    }

    fn finish(self) -> Checked {
        let mut verdict = Verdict::of(Subject::S101(self.scope), self.files);
        verdict.lacks_base = self.lacks_base;
        verdict.add(Faults([self.in_files, self.mended, self.standing].concat()));
        let references = self.dataset.as_ref().map(references).unwrap_or_default();
        Checked { verdict, headers: self.headers, limits: self.limits, references }
    }
}

/// Gives each result on a feature a position, if it has none.
fn locate(dataset: &Dataset, faults: &mut Faults) {
    let places: FxHashMap<_, _> =
        dataset.features.iter().enumerate().map(|(place, it)| (feature_name(it), place)).collect();
    for fault in faults.0.iter_mut().filter(|fault| fault.position.is_none()) {
        fault.position =
            fault.record.filter(|name| name.kind == FEATURE).and_then(|name| dataset.position(*places.get(&name)?));
    }
}

fn references(dataset: &Dataset) -> Vec<(String, Fault)> {
    let (mut names, mut absences) = (Vec::new(), Faults::default());
    for feature in &dataset.features {
        let linked = feature.information.iter().filter_map(|link| dataset.information.get(&link.target));
        for attribute in feature.attributes.iter().chain(linked.flat_map(|record| record.attributes.iter())) {
            attribute.for_each_value(&mut |value| {
                if matches!(value.code.as_str(), "fileReference" | "pictorialRepresentation")
                    && !value.text().is_empty()
                {
                    names.push(value.text().to_owned());
                    absences.on_feature(C100_0302, feature, format!("{} is {}", value.code, value.text()));
                }
            });
        }
    }
    locate(dataset, &mut absences);
    names.into_iter().zip(absences.0).collect()
}
