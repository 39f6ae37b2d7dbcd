//! Values out of the attribute trees of S-101.

use smallvec::SmallVec;

use crate::compare::period::{End, Period, day, day_of_year};
use crate::compare::table::{Property, Sense};
use crate::compare::value::{Value, thousandths};
use crate::s101::{Attribute, AttributeList, Feature};

/// Lists of attributes, of which the last that has one prevails.
#[derive(Clone)]
pub struct Scope<'a> {
    pub feature: &'a Feature,
    lists: SmallVec<[&'a [Attribute]; 4]>,
}

impl<'a> Scope<'a> {
    pub fn of(feature: &'a Feature, attributes: &'a [Attribute]) -> Self {
        Self { feature, lists: [attributes].into_iter().collect() }
    }

    pub fn push(&mut self, attributes: &'a [Attribute]) {
        self.lists.push(attributes);
    }

    /// Visits each instance of nested attributes, or what there is of them.
    pub fn for_each(&self, nested: &[&str], inherits: bool, visit: &mut dyn FnMut(&Self)) {
        let Some((instances, rest)) = nested.split_first().and_then(|(code, rest)| Some((self.find(code)?, rest)))
        else {
            return visit(self);
        };
        for instance in instances {
            let mut inner = if inherits { self.clone() } else { Self::of(self.feature, &[]) };
            inner.push(instance.children());
            inner.for_each(rest, inherits, visit);
        }
    }

    /// The instances at the first of some paths that has any.
    fn find<'b>(&self, paths: &'b str) -> Option<impl Iterator<Item = &'a Attribute> + use<'a, 'b>> {
        let follow = |mut list: &'a [Attribute], mut path: &'b str| loop {
            // Most paths lead nowhere, which this finds without cutting them up.
            let leads = |it: &&Attribute| {
                path.strip_prefix(it.code.as_str()).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            let first = list.iter().find(leads)?;
            match path.get(first.code.len() + 1..) {
                Some(rest) => (list, path) = (first.children(), rest),
                None => return Some((list, path)),
            }
        };
        let (list, code) =
            paths.split('|').find_map(|path| self.lists.iter().rev().find_map(|list| follow(list, path)))?;
        Some(list.iter().filter(move |attribute| attribute.code == code))
    }

    pub fn has(&self, path: &str, fits: &dyn Fn(&str) -> bool) -> bool {
        let is_fit = |it: &Attribute| fits(it.text()) || it.boolean() == Some(true) && fits("true");
        self.find(path).is_some_and(|mut found| found.any(is_fit))
    }

    pub fn number(&self, paths: &str) -> Option<f64> {
        paths.split('|').find_map(|path| self.find(path)?.find_map(Attribute::number))
    }

    pub fn value(&self, property: &Property) -> Value {
        let mut found = self.find(property.s101);
        let mut parts = || found.as_mut().and_then(Iterator::next).map_or(&[][..], Attribute::children);
        match property.sense {
            Sense::RoomIfLimited => {
                let parts = parts();
                let unlimited = parts.one("verticalClearanceUnlimited").and_then(Attribute::boolean);
                match (thousandths(parts.text("verticalClearanceValue")), unlimited) {
                    (Some(clearance), _) => Value::Number(clearance),
                    (None, Some(false)) => Value::Unknown,
                    (None, None) if self.feature.code == "SpanOpening" => Value::Unknown,
                    _ => Value::Absent,
                }
            }
            Sense::PositionAccuracy | Sense::DepthAccuracy => {
                let parts = parts();
                match ["uncertaintyFixed", "uncertaintyVariableFactor"].map(|code| thousandths(parts.text(code))) {
                    [Some(fixed), Some(share)] if share != 0 => Value::Varying(fixed, share),
                    [fixed, _] => fixed.map_or(Value::Absent, Value::Number),
                }
            }
            sense => found.map_or(Value::Absent, |found| Value::of(sense, found.map(Attribute::text))),
        }
    }
}

pub fn period(attributes: &[Attribute]) -> Period {
    let fixed = attributes.one("fixedDateRange").map_or(&[][..], Attribute::children);
    let season = |range: &Attribute| {
        let turn = |code, end| day_of_year(range.children().text(code), end);
        Some([turn("dateStart", End::First)?, turn("dateEnd", End::Last)?])
    };
    Period {
        from: day(fixed.text("dateStart"), End::First),
        until: day(fixed.text("dateEnd"), End::Last),
        seasons: attributes.all("periodicDateRange").filter_map(season).collect(),
    }
}
