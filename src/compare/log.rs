//! Puts differences into words, each once.

use rustc_hash::FxHashSet;

use super::difference::{Difference, Origin, PRESENCE, Verdict};
use super::judge::{Judge, Mismatch};
use super::layer::Item;
use super::table::{GROUND, Grouping, Nature};
use super::words;
use crate::position::Point;
use crate::topology::Place;

/// In coordinate units: how far rounding may take a position from a slanting limit.
const ON_LIMIT: i32 = 2;

pub struct Log<'j, 'a> {
    pub judge: &'j Judge<'a>,
    pub differences: Vec<Difference>,
    /// The addresses of the things, with the property.
    seen: FxHashSet<([usize; 2], &'static str, Verdict)>,
}

fn addresses(pair: [Option<&Item>; 2]) -> [usize; 2] {
    pair.map(|item| item.map_or(0, |item| std::ptr::from_ref(item.thing).addr()))
}

/// Something that only one side has, in its place in a pair.
pub fn alone<T: Copy>(side: usize, item: T) -> [Option<T>; 2] {
    [0, 1].map(|own| (own == side).then_some(item))
}

impl<'j, 'a> Log<'j, 'a> {
    pub fn new(judge: &'j Judge<'a>) -> Self {
        Self { judge, differences: Vec::new(), seen: FxHashSet::default() }
    }

    pub fn is_in_overlap(&self, at: Point) -> bool {
        self.judge.sides.iter().all(|side| side.covers(at))
    }

    /// Whether a place is on a limit that cuts the reference, where a point or a line may be the neighbour's.
    pub fn is_on_cut(&self, at: Point) -> bool {
        let steps = [(-1, -1), (-1, 1), (1, -1), (1, 1)].map(|(x, y)| (x * ON_LIMIT, y * ON_LIMIT));
        let around = steps.map(|(x, y)| Point::new(at.x.saturating_add(x), at.y.saturating_add(y)));
        let (remit, is_charted) = (self.judge.remit, |at| self.judge.sides[0].covers(at));
        // The steps miss a neighbour that ends here in a sharp corner.
        around.into_iter().any(|at| remit(at).is_none() && is_charted(at))
            || remit(at) == Some(Place::Boundary) && around.into_iter().all(is_charted)
    }

    pub fn has_as_unanswered(&self, side: usize, item: &Item) -> bool {
        self.seen.contains(&(addresses(alone(side, item)), PRESENCE, Verdict::Other))
    }

    pub fn mismatches(&mut self, pair: [&Item; 2], at: Point, mismatches: Vec<Mismatch>) {
        if mismatches.is_empty() || !self.is_in_overlap(at) {
            return;
        }
        for mismatch in mismatches {
            if self.seen.insert((addresses(pair.map(Some)), mismatch.property, mismatch.verdict)) {
                self.push(pair.map(Some), at, mismatch);
            }
        }
    }

    pub fn unanswered(&mut self, side: usize, item: &Item, at: Point) {
        if item.thing.role.optional || self.has_as_unanswered(side, item) || !self.is_in_overlap(at) {
            return;
        }
        if side == 0 && self.is_on_cut(at) {
            return;
        }
        let (nature, period) = (item.thing.kind.nature, &item.thing.showing.period);
        let has_ended = period.until.is_some_and(|until| until < self.judge.today);
        let verdict = if has_ended { Verdict::Other } else { [nature.when_missing(), nature.when_added()][side] };
        self.unanswered_as(verdict, side, item, at, if has_ended { "Its last day has passed." } else { "" });
    }

    pub fn unanswered_as(&mut self, verdict: Verdict, side: usize, item: &Item, at: Point, remark: &str) {
        self.seen.insert((addresses(alone(side, item)), PRESENCE, Verdict::Other));
        let values = alone(side, item).map(|item| item.map_or("nothing".into(), summary));
        self.push(
            alone(side, item),
            at,
            Mismatch { remark: remark.into(), ..Mismatch::new(verdict, PRESENCE, values) },
        );
    }

    pub fn push(&mut self, pair: [Option<&Item>; 2], position: Point, mismatch: Mismatch) {
        let Some(item) = pair[0].or(pair[1]) else { return };
        let Mismatch { verdict, property, values, remark } = mismatch;
        let (kind, subject) = (item.thing.kind, item.noun());
        let ([first, second], [reference, judged]) = (self.judge.sides.each_ref().map(|side| side.label), &values);
        let said = match (property, kind.nature) {
            (PRESENCE, _) if pair[0].is_some() => format!("{reference} is in {first}, but not in {second}"),
            (PRESENCE, _) => format!("{judged} is in {second}, but not in {first}"),
            _ if kind.is(&GROUND) => format!("the {property} is {reference} in {first}, but {judged} in {second}"),
            ("datum", Nature::Field) => format!("the {subject} is {reference} in {first}, but {judged} in {second}"),
            _ => format!("for this {subject}, the {property} is {reference} in {first}, but {judged} in {second}"),
        };
        let said = if property == PRESENCE { format!("this {said}") } else { said };
        let sentence = format!("{}{}. {remark}", said[..1].to_uppercase(), &said[1..]).trim_end().into();
        let origins = pair.map(|item| {
            let (item, showing) = item.map(|item| (item, &item.thing.showing))?;
            Some(Origin { chart: item.chart.name.clone(), feature: showing.feature?, foid: showing.foid })
        });
        self.differences.push(Difference {
            verdict,
            topic: kind.topic,
            subject,
            property,
            values,
            origins,
            position,
            sentence,
        });
    }
}

/// Its name, with its first value.
fn summary(item: &Item) -> String {
    let kind = item.thing.kind;
    let first = kind.properties.iter().zip(item.values()).find(|(_, value)| value.is_known());
    let value = first.and_then(|(property, value)| match kind.grouping {
        Grouping::ByValue => value.code().map(|code| words::restriction(code).map_or(code.to_string(), Into::into)),
        _ => (!property.name.is_empty()).then(|| value.describe(property)),
    });
    value.map_or(item.noun().into(), |value| format!("{} ({value})", item.noun()))
}
