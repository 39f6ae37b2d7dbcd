//! Spatial Quality as QUAPOS, POSACC and SOUACC (Annex C 3.1, 3.2, 24.5, 28.26, 28.27).

use std::collections::{BTreeMap, BTreeSet};

use crate::convert::Draft;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::geometry::{SPATIAL_QUALITY_DATES, SPATIAL_QUALITY_LOST};
use crate::mapping::{Uncertainty, accuracies_in_force};
use crate::s57::Attr;
use crate::s101::{Association, Attribute, AttributeList, Dataset};
use crate::topology::Quality;

/// The decimals to which an accuracy from Spatial Quality is rounded up.
pub const PLACES: i32 = 2;

/// Why a value does not arrive as it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    Dates,
    SeveralAccuracies,
    OfBoundary,
    Unreadable,
    SharedNode,
}

/// The source features that suffer each loss.
#[derive(Default)]
pub struct Losses(BTreeMap<Loss, BTreeSet<usize>>);

impl Losses {
    pub fn add(&mut self, loss: Loss, feature: usize) {
        self.0.entry(loss).or_default().insert(feature);
    }

    pub fn report(self, draft: &mut Draft) {
        for (loss, features) in self.0 {
            let (key, clause, message) = match loss {
                Loss::Dates => ("dates", "24.5", "The date range of a spatial accuracy was not converted."),
                Loss::SeveralAccuracies => (
                    "later",
                    "24.5",
                    "Spatial Quality gives several accuracies. The one in force on the date of conversion was used, or \
                     the poorest where the dates do not decide.",
                ),
                Loss::OfBoundary => (
                    "boundary",
                    "24.5",
                    "The vertical uncertainty of a quality area's boundary was not converted, since as SOUACC it would \
                     speak for every depth in the area.",
                ),
                Loss::Unreadable => (
                    "unreadable",
                    "24.5",
                    "Spatial Quality is missing or has a value that S-57 cannot hold, which was left out.",
                ),
                Loss::SharedNode => (
                    "shared",
                    "24.5",
                    "Points at one position differ in quality. They share one node in S-57, which has the poorer quality.",
                ),
            };
            let kind = if loss == Loss::Dates { &SPATIAL_QUALITY_DATES } else { &SPATIAL_QUALITY_LOST };
            draft.raise(Finding {
                sources: features.into_iter().collect(),
                ..Finding::new(kind, clause, message).key(key)
            });
        }
    }
}

/// What the Spatial Quality of some spatial records comes to.
#[derive(Default)]
pub struct Reading {
    pub quality: Quality,
    pub vertical: Option<Uncertainty>,
    pub losses: Vec<Loss>,
}

impl Reading {
    /// `depth` is what a variable factor multiplies, in metres. With none, the factor waits for that of the water.
    pub fn new(source: &Dataset, links: &[Association], depth: Option<f64>, date: Date) -> Self {
        let mut reading = Self::default();
        for link in links {
            match source.information.get(&link.target).filter(|record| record.code == "SpatialQuality") {
                Some(record) => reading.add(&record.attributes, depth, date),
                None => reading.losses.push(Loss::Unreadable),
            }
        }
        reading
    }

    fn add(&mut self, attributes: &[Attribute], depth: Option<f64>, date: Date) {
        let text = attributes.text("qualityOfHorizontalMeasurement");
        let position = text.parse().ok().filter(|&value: &u8| Attr::QUAPOS.meaning(value.into()).is_some());
        self.quality = self.quality.worse(Quality { position, ..Quality::default() });
        let mut ranges = attributes.all("spatialAccuracy").flat_map(|one| one.children().all("fixedDateRange"));
        let losses = [
            (position.is_none() && !text.is_empty(), Loss::Unreadable),
            (attributes.all("spatialAccuracy").count() > 1, Loss::SeveralAccuracies),
            (ranges.any(has_value), Loss::Dates),
        ];
        self.losses.extend(losses.into_iter().filter(|(applies, _)| *applies).map(|(_, loss)| loss));

        // Early editions have the uncertainties at the top.
        for parts in accuracies_in_force(attributes, date).map(Attribute::children).chain([attributes]) {
            if let Some(horizontal) = self.uncertainty(parts.one("horizontalPositionUncertainty")) {
                let accuracy = Some(horizontal.at(depth.unwrap_or(0.0), PLACES));
                let depth_factor = if depth.is_some() { 0.0 } else { horizontal.factor };
                self.quality = self.quality.worse(Quality { position: None, accuracy, depth_factor });
            }
            self.vertical = worse(self.vertical, self.uncertainty(parts.one("verticalUncertainty")));
        }
    }

    fn uncertainty(&mut self, attribute: Option<&Attribute>) -> Option<Uncertainty> {
        let uncertainty = Uncertainty::read(attribute.filter(|attribute| has_value(attribute))?);
        self.losses.extend(uncertainty.is_none().then_some(Loss::Unreadable));
        uncertainty
    }
}

fn has_value(complex: &Attribute) -> bool {
    complex.children().iter().any(|part| !part.text().is_empty())
}

pub fn worse(one: Option<Uncertainty>, other: Option<Uncertainty>) -> Option<Uncertainty> {
    one.into_iter().chain(other).reduce(Uncertainty::worse)
}
