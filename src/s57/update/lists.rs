//! Changes to a list of pointers or coordinates. A record can hold one change to one run of each list.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Control, Instruction};
use crate::s57::Fault;

/// Sending this many unchanged items again takes less room than starting another record.
const SHORT_GAP: usize = 5;

/// Carries out the control field `field`, with the items that follow it.
pub fn splice<T>(list: &mut Vec<T>, field: &'static str, control: Option<Control>, items: Vec<T>) -> Result<(), Fault> {
    let Some(Control { instruction, index, count }) = control else {
        // Vertices for a straight edge come with no control field (Part 3, 8.4.3.3).
        if !list.is_empty() && !items.is_empty() {
            return Err(Fault::NoControl(field));
        }
        list.extend(items);
        return Ok(());
    };
    let (removed, added) = match instruction {
        Instruction::Insert => (0, usize::from(count)),
        Instruction::Delete => (usize::from(count), 0),
        Instruction::Modify => (usize::from(count), usize::from(count)),
    };
    if items.len() < added || (items.len() > added && instruction != Instruction::Delete) {
        return Err(Fault::Count { field, count, found: items.len() });
    }
    let start = usize::from(index).checked_sub(1).filter(|start| start + removed <= list.len());
    let start = start.ok_or(Fault::Index { field, index, count, length: list.len() })?;
    list.splice(start..start + removed, items.into_iter().take(added));
    Ok(())
}

/// The controls, with their items, that turn `old` into `new` when carried out in order.
///
/// The list is never empty on the way, unless `old` or `new` is.
pub fn changes<T: Copy + Eq + Hash>(old: &[T], new: &[T]) -> Vec<(Control, Vec<T>)> {
    let mut changes = Vec::new();
    let mut push = |instruction, at: usize, count: usize| {
        // A list too long for these subfields is too long for a record, and is refused on writing.
        let narrow = |number: usize| u16::try_from(number).unwrap_or(u16::MAX);
        let items = if instruction == Instruction::Delete { &[] } else { &new[at..at + count] };
        if count > 0 {
            changes.push((Control { instruction, index: narrow(at + 1), count: narrow(count) }, items.to_vec()));
        }
    };
    // Earlier runs have been replaced by the time a later one is, so its place is its place in `new`.
    for (before, after) in differing_runs(old, new) {
        let replaced = before.len().min(after.len());
        push(Instruction::Modify, after.start, replaced);
        push(Instruction::Insert, after.start + replaced, after.len() - replaced);
        push(Instruction::Delete, after.start + replaced, before.len() - replaced);
    }
    changes
}

/// The runs of `old` and of `new` that lie between the items they have in common.
fn differing_runs<T: Copy + Eq + Hash>(old: &[T], new: &[T]) -> Vec<(Range<usize>, Range<usize>)> {
    if old == new {
        return Vec::new();
    }
    let mut runs: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    let mut next = (0, 0);
    for (in_old, in_new) in common_items(old, new).into_iter().chain([(old.len(), new.len())]) {
        if (in_old, in_new) != next {
            match runs.last_mut() {
                Some((before, after)) if next.0 - before.end <= SHORT_GAP => (before.end, after.end) = (in_old, in_new),
                _ => runs.push((next.0..in_old, next.1..in_new)),
            }
        }
        next = (in_old + 1, in_new + 1);
    }
    runs
}

/// The places of a long common subsequence. Items seldom repeat, so the longest increasing run of their old places
/// finds it in n log n time, where a general diff is quadratic for lists that differ throughout.
fn common_items<T: Copy + Eq + Hash>(old: &[T], new: &[T]) -> Vec<(usize, usize)> {
    let mut places = FxHashMap::<T, Vec<usize>>::default();
    for (place, &item) in old.iter().enumerate().rev() {
        places.entry(item).or_default().push(place);
    }
    let pairs: Vec<(usize, usize)> =
        new.iter().enumerate().filter_map(|(place, item)| Some((places.get_mut(item)?.pop()?, place))).collect();

    // `tails[n]` is the pair that ends the best run of n + 1 so far.
    let mut tails: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(pairs.len());
    for (at, pair) in pairs.iter().enumerate() {
        let length = tails.partition_point(|&tail| pairs[tail].0 < pair.0);
        previous.push(length.checked_sub(1).map(|shorter| tails[shorter]));
        match tails.get_mut(length) {
            Some(tail) => *tail = at,
            None => tails.push(at),
        }
    }
    let mut run: Vec<_> =
        std::iter::successors(tails.last().copied(), |&at| previous[at]).map(|at| pairs[at]).collect();
    run.reverse();
    run
}
