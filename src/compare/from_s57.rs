//! Reads what an S-57 cell tells a ship.

use rustc_hash::FxHashMap;

use super::chart::{Chart, Form, Outline, Showing, Sounding};
use super::period::{self, End, Period};
use super::selector::{OF_CLASS, Selector};
use super::table::{HEIGHT_DATUM, Property, RESTRICTIONS, ROOFS, SOUNDING_DATUM, SOUNDINGS, VIRTUAL_AIDS};
use super::value::{UNIT, Value};
use super::words;
use crate::s57::{Attr, Attributes, Cell, Class, Feature, Name, Vector};

/// EXPSOU: shoaler than the depth area around it.
const SHOALER: u16 = 2;
/// RESTRN: speed restricted, which a speed limit says as well.
const SPEED_RESTRICTED: u16 = 27;

struct Reader<'a> {
    chart: Chart,
    /// With the chart's edge, once that is made.
    vectors: FxHashMap<Name, (&'a Vector, Option<usize>)>,
}

impl Chart {
    pub fn from_s57(cell: &Cell) -> Self {
        let vectors = cell.vectors.iter().map(|vector| (vector.name, (vector, None))).collect();
        let mut reader = Reader { chart: Self::new(&cell.header.name, "the S-57"), vectors };
        for (index, feature) in cell.features.iter().enumerate() {
            reader.feature(index, feature);
        }
        let mut chart = reader.chart;
        chart.scale = Some(cell.parameters.compilation_scale).filter(|&scale| scale > 0);
        chart.assume_coverage();
        chart.add_header_datum(&SOUNDING_DATUM, Some(cell.parameters.sounding_datum.into()));
        chart.add_header_datum(&HEIGHT_DATUM, Some(cell.parameters.vertical_datum.into()));
        chart
    }
}

impl<'a> Reader<'a> {
    fn feature(&mut self, index: usize, feature: &Feature) {
        let form = match feature.primitive {
            Feature::POINT => Form::Point,
            Feature::LINE => Form::Line,
            Feature::AREA => Form::Area,
            // Most ECDIS do not show what a collection says.
            _ => return,
        };
        let attributes = &feature.attributes;
        let has = |acronym, fits: &dyn Fn(&str) -> bool| {
            let value = Attr::from_acronym(acronym).and_then(|attribute| attributes.get(attribute));
            value.is_some_and(|value| value.split(',').any(|item| fits(item.trim())))
        };
        let selectors =
            feature.class.acronym().and_then(|acronym| OF_CLASS.get(acronym)).map_or(&[][..], Vec::as_slice);
        let mut selectors = selectors.iter().filter(|selector| selector.takes(form, has)).peekable();
        let text = attributes.known(Attr::INFORM);
        let limits = text.map(words::limits).unwrap_or_default();
        if selectors.peek().is_none() && limits.is_empty() && attributes.known(Attr::RESTRN).is_none() {
            return;
        }
        let showing = showing(index, feature);
        let Some(outline) = self.outline(form, feature) else { return };
        let node = feature.spatial.first().and_then(|pointer| self.vectors.get(&pointer.name));
        let node = node.filter(|_| form == Form::Point).map(|&(vector, _)| vector);
        for selector in selectors {
            if selector.kind.is(&SOUNDINGS) {
                self.soundings(selector, feature, &outline, &showing);
            } else if selector.kind.is(&VIRTUAL_AIDS) {
                let name = attributes.get(Attr::CLSNAM).unwrap_or_default();
                let optional = !name.to_ascii_lowercase().contains("virtual");
                self.chart.add_limit(&VIRTUAL_AIDS, &words::virtual_aid(name), optional, &outline, &showing);
            } else {
                let what = (selector.kind, selector.row, selector.role);
                self.chart.add_thing(what, &outline, &showing, |property| value(property, attributes, node));
            }
        }
        for code in attributes.list(Attr::RESTRN) {
            let value = Value::Number(i64::from(code) * UNIT);
            self.chart.add_limit(&RESTRICTIONS, &value, code == SPEED_RESTRICTED, &outline, &showing);
        }
        for (kind, value) in limits {
            self.chart.add_limit(kind, &value, kind.is(&RESTRICTIONS) || kind.is(&ROOFS), &outline, &showing);
        }
    }

    fn soundings(&mut self, selector: &Selector, feature: &Feature, outline: &Outline, showing: &Showing) {
        let warns = feature.attributes.list(Attr::EXPSOU).any(|value| value == SHOALER);
        let mut names: Vec<_> = feature.spatial.iter().map(|pointer| pointer.name).collect();
        names.sort_unstable();
        names.dedup();
        for &(node, _) in names.iter().filter_map(|name| self.vectors.get(name)) {
            let group = self.chart.things.len();
            let what = (selector.kind, selector.row, selector.role);
            self.chart.add_thing(what, outline, showing, |property| value(property, &feature.attributes, Some(node)));
            let sounding = |it: &crate::s57::Sounding| Sounding {
                point: it.point,
                depth: i64::from(it.depth_dm) * 100,
                group,
                warns,
            };
            self.chart.soundings.extend(node.soundings.iter().map(sounding));
        }
    }

    fn outline(&mut self, form: Form, feature: &Feature) -> Option<Outline> {
        let count = if form == Form::Point { 1 } else { usize::MAX };
        let edges: Vec<_> = feature.spatial.iter().take(count).filter_map(|pointer| self.edge(pointer.name)).collect();
        self.chart.add_outline(form, &edges)
    }

    fn edge(&mut self, name: Name) -> Option<usize> {
        let (vector, made) = *self.vectors.get(&name)?;
        if made.is_some() {
            return made;
        }
        let edge = match vector.ends {
            Some(ends) => {
                let [start, end] = ends.map(|node| self.vectors.get(&node)?.0.points.first().copied());
                self.chart.add_edge(start.into_iter().chain(vector.points.iter().copied()).chain(end))
            }
            None => self.chart.add_edge(vector.positions().take(1)),
        };
        self.vectors.insert(name, (vector, edge));
        edge
    }
}

fn value(property: &Property, attributes: &Attributes, node: Option<&Vector>) -> Value {
    let text = property.s57.and_then(|attribute| attributes.get(attribute).or_else(|| node?.attributes.get(attribute)));
    let in_words = || words::accuracy(attributes.known(Attr::INFORM)?, property.s57?).map(Value::Number);
    text.map(|text| Value::of(property.sense, [text].into_iter())).or_else(in_words).unwrap_or(Value::Absent)
}

fn showing(index: usize, feature: &Feature) -> Showing {
    let attributes = &feature.attributes;
    let day = |attribute, end| period::day(attributes.known(attribute)?, end);
    // A month alone is its first day at either end of a season (UOC 2.1.5.1).
    let turn = |attribute| period::day_of_year(attributes.known(attribute)?, End::First);
    let season = turn(Attr::PERSTA).zip(turn(Attr::PEREND)).map(<[u32; 2]>::from);
    Showing {
        foid: feature.foid,
        feature: Some(index),
        period: Period {
            from: day(Attr::DATSTA, End::First),
            until: day(Attr::DATEND, End::Last),
            seasons: season.into_iter().collect(),
        },
        dates_in_words: attributes.known(Attr::INFORM).is_some_and(words::gives_dates),
        least_scale: attributes
            .number(Attr::SCAMIN)
            .filter(|_| feature.class != Class::M_NSYS)
            .map(|scale| scale as u32),
    }
}
