//! Spatial Quality as QUAPOS, POSACC and SOUACC (Annex C 3.1, 3.2, 24.5, 28.26, 28.27).

use std::collections::{BTreeMap, BTreeSet};

use crate::convert::Draft;
use crate::report::Finding;
use crate::report::kinds::geometry::{SPATIAL_QUALITY_DATES, SPATIAL_QUALITY_LOST};
use crate::s57::Attr;
use crate::s101::{Association, Attribute, AttributeList, Dataset};
use crate::topology::Quality;

/// Why a value does not arrive as it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    Dates,
    LaterAccuracies,
    VariableFactor,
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
                Loss::LaterAccuracies => (
                    "later",
                    "24.5",
                    "Spatial Quality gives several accuracies over time. Only the first was converted.",
                ),
                Loss::VariableFactor => (
                    "variable",
                    "28.27",
                    "An uncertainty has a variable factor, but there is no depth to multiply it by. Only its fixed part \
                     was converted.",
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
    /// SOUACC, in metres.
    pub vertical: Option<f64>,
    pub losses: Vec<Loss>,
}

impl Reading {
    /// `depth` is what a variable factor multiplies, in metres.
    pub fn new(source: &Dataset, links: &[Association], depth: Option<f64>) -> Self {
        let mut reading = Self::default();
        for link in links {
            match source.information.get(&link.target).filter(|record| record.code == "SpatialQuality") {
                Some(record) => reading.add(&record.attributes, depth),
                None => reading.losses.push(Loss::Unreadable),
            }
        }
        reading
    }

    fn add(&mut self, attributes: &[Attribute], depth: Option<f64>) {
        let text = attributes.text("qualityOfHorizontalMeasurement");
        let position = text.parse().ok().filter(|&value: &u8| Attr::QUAPOS.meaning(value.into()).is_some());
        let mut accuracies = attributes.all("spatialAccuracy").map(Attribute::children);
        // Early editions have the uncertainties at the top.
        let first = accuracies.next().unwrap_or(attributes);
        let mut dated = false;
        first
            .all("fixedDateRange")
            .for_each(|range| range.for_each_value(&mut |date| dated |= !date.text().is_empty()));
        let losses = [
            (position.is_none() && !text.is_empty(), Loss::Unreadable),
            (accuracies.next().is_some(), Loss::LaterAccuracies),
            (dated, Loss::Dates),
        ];
        self.losses.extend(losses.into_iter().filter(|(applies, _)| *applies).map(|(_, loss)| loss));

        let accuracy = self.uncertainty(first.one("horizontalPositionUncertainty"), depth);
        self.quality = self.quality.worse(Quality { position, accuracy });
        self.vertical = larger(self.vertical, self.uncertainty(first.one("verticalUncertainty"), depth));
    }

    /// The fixed part plus the variable one, rounded up to centimetres.
    fn uncertainty(&mut self, uncertainty: Option<&Attribute>, depth: Option<f64>) -> Option<f64> {
        let [fixed, factor] = ["uncertaintyFixed", "uncertaintyVariableFactor"].map(|code| {
            let part = uncertainty?.children().one(code).filter(|part| !part.text().is_empty())?;
            let number = part.number().filter(|number| (0.0..1e7).contains(number));
            self.losses.extend(number.is_none().then_some(Loss::Unreadable));
            number
        });
        if depth.is_none() && factor.is_some_and(|factor| factor > 0.0) {
            self.losses.push(Loss::VariableFactor);
        }
        let variable = factor.zip(depth).map(|(factor, depth)| factor * depth.abs());
        let sum = fixed.into_iter().chain(variable).reduce(|fixed, variable| fixed + variable)?;
        Some(((sum * 1e6).round() / 1e4).ceil().abs() / 100.0)
    }
}

pub fn larger(one: Option<f64>, other: Option<f64>) -> Option<f64> {
    one.into_iter().chain(other).reduce(f64::max)
}
