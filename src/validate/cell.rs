//! Checks one cell: a base file and its updates.

use rustc_hash::FxHashSet;

use super::chart::{self, Chart};
use super::check::{C1011, C1023};
use super::file::{CellFile, Header};
use super::outline::Outline;
use super::presence::Presence;
use super::replay::State;
use super::subject::Subject;
use super::{Fault, Faults, Level, rules};
use crate::position::{Extent, Point, UNITS_PER_DEGREE};
use crate::s57::product::Product;
use crate::s57::{Attr, agency};
use crate::{identify, iso8211, spare_core};

/// A file that could not be checked.
#[derive(Debug, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct Error {
    pub file: String,
    pub cause: String,
}

/// What the checks found in one cell, or in the catalogue of an exchange set.
#[derive(Debug)]
pub struct Verdict {
    pub subject: Subject,
    /// As they were named to [`cell`].
    pub files: Vec<String>,
    /// Gravest first, then by check.
    pub faults: Vec<Fault>,
    /// Whether there are updates without their base, which can only be checked one by one.
    pub lacks_base: bool,
    /// Of the base cell's M_COVR, in degrees: south, west, north, east. Then the size of a coordinate unit.
    pub(super) limits: Option<([f64; 4], f64)>,
    /// Of an ENC: where it has data.
    pub(super) presence: Option<Presence>,
    /// The text and picture files that objects name, each with the fault that its absence would be.
    pub(super) references: Vec<(String, Fault)>,
}

impl Verdict {
    pub(super) fn new(product: &'static Product, files: Vec<String>) -> Self {
        Self::of(Subject::S57(product), files)
    }

    pub(super) fn of(subject: Subject, files: Vec<String>) -> Self {
        Self {
            subject,
            files,
            faults: Vec::new(),
            lacks_base: false,
            limits: None,
            presence: None,
            references: Vec::new(),
        }
    }

    pub fn count(&self, level: Level) -> usize {
        self.faults.iter().filter(|fault| fault.check.level() == level).count()
    }

    pub(super) fn add(&mut self, faults: Faults) {
        self.faults.extend(faults.0.into_iter().filter(|fault| !self.subject.skips(fault.check)));
        self.faults.sort_by_cached_key(|fault| fault.check.order());
    }
}

/// Checks the files of one cell, given in order as a path and the content. The chart is judged as it stands after the
/// last update, and for Critical results in each state before that, since a ship may stop at any.
pub fn cell(files: &[(&str, &[u8])]) -> Result<Verdict, Error> {
    cell_from(files, 0)
}

/// As [`cell`], but the states that the first `past` files give are history, unless one is the last.
pub fn cell_from(files: &[(&str, &[u8])], past: usize) -> Result<Verdict, Error> {
    let failure = |file: &str, cause: String| Error { file: file.into(), cause };
    let &(first, bytes) = files.first().ok_or_else(|| failure("the cell", "it has no files".into()))?;
    let product = product_of(bytes).map_err(|cause| failure(first, cause))?;
    let mut verdict = Verdict::new(product, files.iter().map(|file| file.0.into()).collect());
    let mut faults = Faults::default();
    let (mut state, mut outline): (Option<State>, _) = (None, None);
    let mut passing = Vec::new();
    for (index, &(path, bytes)) in files.iter().enumerate() {
        let file = product_of(bytes).and_then(|_| {
            let held = |name| Some(state.as_ref()?.get(name)?.foid);
            CellFile::read((file_name(path), index), bytes, product, &held, &mut faults)
                .map_err(|error| error.to_string())
        });
        let file = file.map_err(|cause| failure(path, cause))?;
        if file.is_update && file.header.is_cancellation() {
            verdict.presence = Some(Presence::cancelled(file_name(first)));
        }
        if let Some(state) = state.as_ref().filter(|state| index > past && !state.cancelled) {
            passing.extend(critical_faults(state, product));
        }
        match &mut state {
            Some(state) => {
                let outline = outline.get_or_insert_with(|| Outline::of(state));
                state.apply(file, &mut faults);
                outline.check(state, index, &mut faults);
            }
            None if file.is_update => verdict.lacks_base |= !file.header.is_cancellation(),
            None => {
                let base = state.insert(State::new(file, &mut faults));
                let unit = 1.0 / base.header.units_per_degree();
                let degrees = |Extent { min, max }| [min.y, min.x, max.y, max.x].map(|units| f64::from(units) * unit);
                verdict.limits = chart::limits(base).map(|limits| (degrees(limits), unit));
            }
        }
    }
    if let Some(state) = &state {
        if !state.cancelled {
            let chart = Chart::new(state, &mut faults);
            rules::check(&chart, product, Level::Warning, &mut faults);
            verdict.presence = product.s58.then(|| Presence::of(file_name(first), &chart));
            verdict.references = references(state, product, &mut faults);
        }
        let references = verdict.references.iter_mut().map(|(_, fault)| fault);
        faults.0.iter_mut().chain(references).for_each(|fault| locate(fault, state));
    }
    let identity = |fault: &Fault| (fault.check.number(), fault.record);
    let mut seen: FxHashSet<_> = faults.0.iter().filter(|_| !passing.is_empty()).map(identity).collect();
    faults.0.extend(passing.into_iter().filter(|fault| seen.insert(identity(fault))));
    verdict.add(faults);
    spare_core::offer(move || drop(state));
    Ok(verdict)
}

/// Those of a state that a later update replaces.
fn critical_faults(state: &State, product: &'static Product) -> Vec<Fault> {
    let mut faults = Faults::default();
    rules::check(&Chart::new(state, &mut faults), product, Level::Critical, &mut faults);
    faults.0.retain(|fault| fault.check.level() == Level::Critical);
    for fault in &mut faults.0 {
        locate(fault, state);
        fault.message += &format!(", as the cell stands at update {}", state.update);
    }
    faults.0
}

pub fn file_name(path: &str) -> &str {
    path.rsplit(std::path::is_separator).next().unwrap_or(path)
}

/// The profile that a file's header names.
pub fn product_of(bytes: &[u8]) -> Result<&'static Product, String> {
    let file = iso8211::File::parse(bytes)
        .map_err(|error| identify::encryption(bytes).map_or_else(|| error.to_string(), String::from))?;
    let specification = Header::read(&file).get("DSID", "PRSP").to_owned();
    Product::with_specification(&specification).ok_or_else(|| {
        let known = Product::all().map(|product| product.title.as_str()).collect::<Vec<_>>().join(", ");
        let broken = file.records().next().and_then(|record| record.and_then(|it| it.field("DSID")).err());
        match (identify::describe(bytes), broken) {
            (_, Some(error)) => error.to_string(),
            (Some(what), _) => format!("it is {what}; the S-57 products that can be validated are {known}"),
            (None, None) => "it is not an S-57 dataset: it has no DSID field that names a product".into(),
        }
    })
}

/// Whether a file's name begins with a code of S-62, or as one of the cells does (Product Specification 5.6.4).
pub fn has_producer_code<'a>(name: &str, cells: impl IntoIterator<Item = &'a str>) -> bool {
    let mut cells = cells.into_iter();
    name.get(..2).is_some_and(|code| agency::number(code).is_some() || cells.any(|cell| cell.starts_with(code)))
}

/// Reports the references that are wrongly named, and returns the rest.
fn references(state: &State, product: &Product, faults: &mut Faults) -> Vec<(String, Fault)> {
    let (mut names, mut absences) = (Vec::new(), Faults::default());
    for record in state.records() {
        for attribute in [Attr::TXTDSC, Attr::NTXTDS, Attr::PICREP] {
            let Some(name) = record.attributes.known(attribute) else { continue };
            if product.s58 && attribute == Attr::PICREP && !name.ends_with(".TIF") {
                faults.add(C1023, record, format!("PICREP is {name}"));
            }
            match &product.support_name {
                Some(form) if !form.matches(name) => {
                    faults.add(C1011, record, format!("{attribute} {name} does not have the form {}", form.text));
                }
                _ if product.s58 && !has_producer_code(name, [state.header.get("DSID", "DSNM")]) => {
                    faults.add(C1011, record, format!("{attribute} {name} does not begin with a producer code"));
                }
                _ => {
                    names.push(name.to_owned());
                    absences.add(C1011, record, format!("{attribute} {name} is not in the exchange set"));
                }
            }
        }
    }
    names.into_iter().zip(absences.0).collect()
}

/// Gives a fault a position if it has none, and converts it from the cell's units.
fn locate(fault: &mut Fault, state: &State) {
    let scale = f64::from(UNITS_PER_DEGREE) / state.header.units_per_degree();
    let convert = |units: i32| (f64::from(units) * scale).round() as i32;
    let position = fault.position.or_else(|| chart::position(state, fault.record?));
    fault.position = position.map(|point| Point::new(convert(point.x), convert(point.y)));
}
