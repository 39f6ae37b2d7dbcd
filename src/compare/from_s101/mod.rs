//! Reads what an S-101 dataset tells a ship.

mod geometry;
mod members;
mod scope;

use self::geometry::Outlines;
use self::members::Members;
use self::scope::{Scope, period};
use super::chart::{Chart, Form, Outline, Role, Showing, Sounding};
use super::selector::OF_FEATURE;
use super::table::{
    COVERAGE, DRAUGHTS, HEIGHT_DATUM, Kind, RESTRICTIONS, SOUNDING_DATUM, SOUNDINGS, SPEEDS, TOPMARKS, VIRTUAL_AIDS,
    ZONES,
};
use super::value::{Value, thousandths};
use super::words;
use crate::date::Date;
use crate::finding::Labels;
use crate::s101::{Association, Attribute, AttributeList, Dataset, Feature, SpatialKind, SpatialRef};

/// Datums of high water. As the datum of soundings, one of these can only be a slip in the header.
const HIGH_WATER: [u16; 8] = [16, 17, 18, 20, 21, 28, 29, 30];
/// Those that UOC 2.1.2 lists for heights.
const FOR_HEIGHTS: [u16; 13] = [3, 16, 17, 18, 19, 20, 21, 24, 25, 26, 28, 29, 30];

struct Reader<'a> {
    dataset: &'a Dataset,
    chart: Chart,
    outlines: Outlines<'a>,
    members: Members,
    today: u32,
}

impl Chart {
    /// The dataset must be in the Edition 2.0 model. `date` chooses among values that change with time.
    pub fn from_s101(dataset: &Dataset, date: Date) -> Self {
        let mut reader = Reader {
            dataset,
            chart: Self::new(&dataset.header.name, "the S-101"),
            outlines: Outlines::new(dataset),
            members: Members::new(dataset),
            today: date.number(),
        };
        for (index, feature) in dataset.features.iter().enumerate() {
            reader.feature(index, feature);
        }
        let (mut chart, header) = (reader.chart, &dataset.header);
        chart.assume_coverage();
        chart.add_header_datum(&SOUNDING_DATUM, header.sounding_datum.filter(|datum| !HIGH_WATER.contains(datum)));
        chart.add_header_datum(&HEIGHT_DATUM, header.vertical_datum.filter(|datum| FOR_HEIGHTS.contains(datum)));
        chart
    }
}

impl<'a> Reader<'a> {
    fn feature(&mut self, index: usize, feature: &'a Feature) {
        let showing = self.showing(index);
        let selectors = OF_FEATURE.get(feature.code.as_str()).map_or(&[][..], Vec::as_slice);
        let own = Scope::of(feature, &feature.attributes);
        let has_topmark = feature.attributes.one("topmark").is_some();
        for &part in &feature.geometry {
            let form = geometry::form(part);
            let taken = selectors.iter().filter(|selector| selector.takes(form, |path, fits| own.has(path, fits)));
            let taken = taken.map(|selector| (selector.kind, selector.row, selector.role));
            for mut what in taken.chain((has_topmark && form == Form::Point).then_some((&TOPMARKS, 0, Role::default())))
            {
                // The spans of a bridge have its clearances.
                what.2.bare |= feature.code == "Bridge" && self.members.has_any(index);
                if let Some((outline, links)) = self.outlines.of(part, &mut self.chart) {
                    let scope = self.scope(what.0, feature, links);
                    self.add(what, &scope, &outline, &showing);
                }
                if what.0.is(&SOUNDINGS) {
                    self.soundings(what, feature, part, &showing);
                }
            }
        }
        self.limits(index, feature, &showing);
    }

    fn add(&mut self, what: (&'static Kind, usize, Role), scope: &Scope<'a>, outline: &Outline, showing: &Showing) {
        let kind = what.0;
        if kind.is(&COVERAGE) {
            let scale = scope.number("optimumDisplayScale|maximumDisplayScale").map(|scale| scale as u32);
            self.chart.scale = self.chart.scale.into_iter().chain(scale.filter(|&scale| scale > 0)).min();
        }
        if kind.is(&VIRTUAL_AIDS) {
            let code = kind.properties[0].s101;
            let own = scope.feature.attributes.text(code).trim_start_matches('0');
            let label = Labels::of(code).and_then(|labels| Some(labels.listed().find(|it| it.0 == own)?.1));
            self.chart.add_limit(kind, &words::virtual_aid(label.unwrap_or_default()), false, outline, showing);
        } else if !kind.is(&SOUNDINGS) {
            // A topmark has none of the colours of its buoy.
            let inherits = !kind.is(&TOPMARKS);
            scope.for_each(kind.each, inherits, &mut |scope| {
                self.chart.add_thing(what, outline, showing, |property| scope.value(property));
            });
        }
    }

    /// A feature's attributes, under those of the zone and the Spatial Quality that are in force.
    fn scope(&self, kind: &Kind, feature: &'a Feature, spatial: &'a [Association]) -> Scope<'a> {
        let mut scope = Scope::of(feature, &feature.attributes);
        let links = if kind.is(&ZONES) { &feature.information } else { spatial };
        let records = links.iter().filter_map(|link| self.dataset.information.get(&link.target));
        for quality in records.filter(|record| record.code == "SpatialQuality") {
            scope.push(&quality.attributes);
            let poorness = |it: &Attribute| {
                Scope::of(feature, it.children()).number("horizontalPositionUncertainty.uncertaintyFixed")
            };
            scope.push(self.in_force(&quality.attributes, "spatialAccuracy", poorness));
        }
        if kind.is(&ZONES) {
            let poorness = |zone: &Attribute| zone.children().number(ZONES.properties[0].s101);
            scope.push(self.in_force(&feature.attributes, "zoneOfConfidence", poorness));
        }
        scope
    }

    /// Of those in force, or else of all, the poorest.
    fn in_force(
        &self,
        attributes: &'a [Attribute],
        code: &str,
        poorness: impl Fn(&Attribute) -> Option<f64>,
    ) -> &'a [Attribute] {
        let rank =
            |it: &&Attribute| (period(it.children()).holds(self.today), poorness(it).map(|it| (it * 100.0) as i64));
        attributes.all(code).max_by_key(rank).map_or(&[], Attribute::children)
    }

    fn soundings(
        &mut self,
        what: (&'static Kind, usize, Role),
        feature: &'a Feature,
        part: SpatialRef,
        showing: &Showing,
    ) {
        let record = match part.kind {
            SpatialKind::MultiPoint => {
                self.dataset.multipoints.get(&part.id).map(|it| (&it.shape[..], &it.information))
            }
            SpatialKind::Point => {
                self.dataset.points.get(&part.id).map(|it| (std::slice::from_ref(&it.shape), &it.information))
            }
            _ => None,
        };
        let Some((positions, links)) = record else { return };
        let edge = self.chart.add_edge(positions.first().map(|position| position.point));
        let Some(outline) = self.chart.add_outline(Form::Point, edge.as_slice()) else { return };
        let (scope, group) = (self.scope(&SOUNDINGS, feature, links), self.chart.things.len());
        self.chart.add_thing(what, &outline, showing, |property| scope.value(property));
        let warns = feature.code == "Sounding";
        self.chart.soundings.extend(positions.iter().filter_map(|position| {
            Some(Sounding { point: position.point, depth: i64::from(position.depth_cm?) * 10, group, warns })
        }));
    }

    /// Restrictions, draughts and speed limits. Those of a collection bind a ship on each of its members.
    fn limits(&mut self, index: usize, feature: &'a Feature, showing: &Showing) {
        let mut limits = Vec::new();
        let in_words = |attributes: &'a [Attribute]| {
            let texts = attributes.all("information").map(|it| it.children().text("text")).filter(|it| !it.is_empty());
            texts.flat_map(words::limits).map(|(kind, value)| (kind, value, true))
        };
        for attribute in &feature.attributes {
            let stated = match attribute.code.as_str() {
                "restriction" => thousandths(attribute.text()).map(|code| (&RESTRICTIONS, Value::Number(code))),
                "maximumPermittedDraught" => thousandths(attribute.text()).map(|it| (&DRAUGHTS, Value::Number(it))),
                "vesselSpeedLimit" => {
                    let unit = attribute.children().text("speedUnits").parse().ok();
                    thousandths(attribute.children().text("speedLimit")).map(|it| (&SPEEDS, words::knots(it, unit)))
                }
                _ => None,
            };
            limits.extend(stated.map(|(kind, value)| (kind, value, false)));
        }
        limits.extend(in_words(&feature.attributes));
        let records = feature.information.iter().filter_map(|link| self.dataset.information.get(&link.target));
        limits.extend(records.flat_map(|record| in_words(&record.attributes)));
        if limits.is_empty() {
            return;
        }
        for holder in self.members.leaves(index) {
            let mut showing = showing.clone();
            if holder != index {
                let member = self.showing(holder);
                showing.least_scale = member.least_scale;
                showing.period = showing.period.within(&member.period);
            }
            for &part in &self.dataset.features[holder].geometry {
                if let Some((outline, _)) = self.outlines.of(part, &mut self.chart) {
                    for (kind, value, optional) in &limits {
                        self.chart.add_limit(kind, value, *optional, &outline, &showing);
                    }
                }
            }
        }
    }

    fn showing(&self, index: usize) -> Showing {
        let feature = &self.dataset.features[index];
        let mut own = period(&feature.attributes);
        let mut least_scale = feature.attributes.number("scaleMinimum");
        // A span is there only while its bridge is.
        if feature.code.starts_with("Span")
            && let Some(bridge) = self.members.owner(index)
        {
            let attributes = &self.dataset.features[bridge].attributes;
            own = own.within(&period(attributes));
            least_scale = least_scale.or(attributes.number("scaleMinimum"));
        }
        let least_scale = least_scale.map(|scale| scale as u32);
        Showing { foid: feature.foid, feature: Some(index), period: own, dates_in_words: false, least_scale }
    }
}
