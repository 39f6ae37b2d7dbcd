//! Pairs lines and areas that lie alike and say nearly the same, so that they are judged once and not all along.
//!
//! Only S-101 states a danger's default depth, or an accuracy that varies, so these never say the very same.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::chart::Form;
use super::difference::{DATES, Verdict};
use super::judge::{Judge, Mismatch};
use super::layer::{Item, Layer};
use super::log::Log;
use super::table::{GROUND, Nature, Sense, ZONES};
use crate::position::{Extent, Point};

/// No real chart has more of one kind with one extent, and each is held against every other.
const MOST_ALIKE: usize = 16;

/// Lets judged things stand for their twins in the reference, and logs how each pair differs.
pub fn pair<'a>(layers: [&Layer<'a>; 2], log: &mut Log<'_, 'a>) {
    let is_spread = |item: &&Item| item.form() != Form::Point;
    let place = |item: &Item| (item.form(), item.thing.outline.extent.min, item.thing.outline.extent.max);
    let mut free = FxHashMap::<_, SmallVec<[&Item; 1]>>::default();
    layers[1].items.iter().filter(is_spread).for_each(|item| free.entry(place(item)).or_default().push(item));
    let mut single: Vec<_> = layers[0].items.iter().filter(is_spread).collect();
    single.retain(|item| {
        let Some(alike) = free.get_mut(&place(item)) else { return false };
        let same = alike.iter().take(MOST_ALIKE).position(|other| other.thing.meaning == item.thing.meaning);
        same.map(|at| alike.swap_remove(at)).is_none()
    });
    for item in single {
        let (Some(alike), Some(&at)) = (free.get_mut(&place(item)), item.paths().flatten().next()) else { continue };
        let judged = alike.iter().take(MOST_ALIKE).enumerate().filter_map(|(index, &other)| {
            let found = everywhere(log.judge, [item, other], at)?;
            (found.is_empty() || may_stand([item, other], &found) && log.is_in_overlap(at)).then_some((index, found))
        });
        if let Some((index, found)) = judged.min_by_key(|(_, found)| found.len()) {
            let other = alike.swap_remove(index);
            other.stands_for.set(item.thing.meaning);
            log.mismatches([item, other], at, found);
        }
    }
    for piece in free.into_values().flatten() {
        piece.stands_for.set(whole_of(piece, layers[0], log.judge).unwrap_or(piece).thing.meaning);
    }
}

/// What a judged thing may have been cut from, if that says the same in other words.
fn whole_of<'l, 'a>(piece: &Item<'a>, reference: &'l Layer<'a>, judge: &Judge<'a>) -> Option<&'l Item<'a>> {
    let (extent, &at) = (piece.thing.outline.extent, piece.paths().flatten().next()?);
    let holds = |item: &&Item| item.form() == piece.form() && item.thing.outline.extent.encloses(extent);
    let mut around: SmallVec<[_; 4]> =
        reference.touching(Extent::between(extent.min, extent.min)).filter(holds).take(MOST_ALIKE).collect();
    around
        .sort_by_key(|it| (it.thing.showing.foid != piece.thing.showing.foid, it.thing.meaning != piece.thing.meaning));
    around.into_iter().find(|&item| everywhere(judge, [item, piece], at).is_some_and(|found| found.is_empty()))
}

/// Whether these differences are the whole story: nothing else at the place could answer better, or prevail.
fn may_stand(pair: [&Item; 2], found: &[Mismatch]) -> bool {
    let outline = |item: &Item| item.chart.edges(&item.thing.outline).fold(0u64, |sum, it| sum.wrapping_add(it.hash));
    pair[0].thing.kind.nature != Nature::Field
        && !pair[0].thing.role.optional
        && found.iter().all(|it| it.verdict != Verdict::Unsafe && it.property != DATES)
        && outline(pair[0]) == outline(pair[1])
}

/// How two things differ wherever both are. `None` if that may depend on the place.
fn everywhere<'a>(judge: &Judge<'a>, pair: [&Item<'a>; 2], at: Point) -> Option<Vec<Mismatch>> {
    let kind = pair[0].thing.kind;
    let is_local = |sense| matches!(sense, Sense::Datum | Sense::PositionAccuracy | Sense::DepthAccuracy);
    let values = pair[0].values().iter().zip(pair[1].values());
    if !kind.properties.iter().zip(values).any(|(property, (own, other))| is_local(property.sense) && own != other) {
        return Some(judge.mismatches(pair, at, None, &[]));
    }
    // Both accuracies of a zone grow evenly with depth, so they agree between two depths at which they agree.
    let beneath = judge.sides[0].field(&GROUND).touching(pair[1].thing.outline.extent);
    let deepest = kind.is(&ZONES).then(|| beneath.flat_map(|area| area.values()).filter_map(|it| it.number()).max())?;
    let agrees = |depth| judge.mismatches(pair, at, Some(depth), &[]).is_empty();
    (agrees(0) && agrees(deepest.unwrap_or(0))).then(Vec::new)
}
