//! Compares what ships will hold with the source, and puts what is unsafe among the findings.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::part::Part;
use crate::compare::{self, Chart, DATES, Difference, PRESENCE, Verdict, WARNING};
use crate::convert::Converted;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::comparison::UNSAFE;
use crate::identity::{Foid, stable_hash};
use crate::s57::{self, Cell, Class};
use crate::s101::Dataset;

/// How many differences a finding spells out. It lists the features of them all.
const EXAMPLES: usize = 3;

/// An unsafe difference, with the object that ships hold, if there is one.
pub struct Shortfall {
    difference: Difference,
    object: Option<(Class, Foid)>,
}

/// Whether a finding of this code on the same feature already says why there is a difference.
fn explains(code: &str, difference: &Difference) -> bool {
    let Difference { topic, subject, property, values, .. } = difference;
    let is_lost = ["nothing", "not given", "unknown", "unlimited"].contains(&values[1].as_str());
    match code {
        "correction-applied" => true,
        "safety-value-lost" | "value-not-converted" | "bad-value" | "extra-value" | "spatial-quality-lost" => {
            is_lost && (*property != PRESENCE || ["restriction", "limit"].contains(topic) || *subject == "topmark")
        }
        "feature-not-converted"
        | "feature-left-out"
        | "unsuitable-geometry"
        | "geometry-unusable"
        | "geometry-invalid"
        | "outside-coverage"
        | "floating-structure-hidden"
        | "skin-not-cut" => *property == PRESENCE || *topic == "depth",
        "dates-inherited" | "dates-as-text" | "several-seasons" => *property == DATES,
        "sounding-shoaler" => *property == WARNING,
        "quality-overlap" | "accuracy-unknown" => *topic == "quality",
        "datum-overlap" | "datum-conflict" | "datum-assumed" | "datum-overruled" => *property == "datum",
        _ => false,
    }
}

/// `files` are a base and its updates. A cell that cannot be read fails validation instead.
pub fn shortfalls(source: &Dataset, part: Option<&Part>, files: &[(&str, &[u8])], date: Date) -> Vec<Shortfall> {
    let Some(cell) = read(files) else { return Vec::new() };
    let mut comparison = match part {
        Some(part) => part.compare(Chart::from_s57(&cell), source, date),
        None => compare::compare(&[Chart::from_s101(source, date)], &[Chart::from_s57(&cell)], date),
    };
    comparison.demand_whole();
    if let Some(part) = part.filter(|_| !comparison.overlaps) {
        comparison.differences.push(Difference::uncompared(part.limits.interior_point().unwrap_or_default()));
    }
    let shortfall = |difference: Difference| {
        let object = difference.origins[1].as_ref().and_then(|origin| cell.features.get(origin.feature));
        Shortfall { object: object.map(|object| (object.class, object.foid)), difference }
    };
    comparison.differences.into_iter().filter(|it| it.verdict == Verdict::Unsafe).map(shortfall).collect()
}

fn read(files: &[(&str, &[u8])]) -> Option<Cell> {
    let (base, updates) = files.split_first()?;
    let mut cell = s57::read(base.1).ok()?;
    updates.iter().try_for_each(|update| s57::apply_update(&mut cell, update.1)).ok()?;
    Some(cell)
}

/// Adds each to the finding that explains it, or else to one new finding for all of its kind.
pub fn report(converted: &mut Converted, shortfalls: Vec<Shortfall>) {
    if shortfalls.is_empty() {
        return;
    }
    let Converted { findings, origins, .. } = converted;
    let origins: FxHashMap<_, _> = origins.iter().copied().collect();
    let mut by_source = FxHashMap::<usize, Vec<usize>>::default();
    for (at, finding) in findings.iter().enumerate() {
        finding.sources.iter().for_each(|&source| by_source.entry(source).or_default().push(at));
    }
    let (mut own, mut counts) = (FxHashMap::default(), IndexMap::<usize, usize>::new());
    for Shortfall { difference, object } in shortfalls {
        let stated = difference.origins[0].as_ref().map(|origin| origin.feature);
        let source = stated.or_else(|| origins.get(&object?.1).copied());
        let candidates = source.and_then(|source| by_source.get(&source)).into_iter().flatten().copied();
        let explaining = candidates.filter(|&at| explains(findings[at].kind.code, &difference));
        let at = explaining.min_by_key(|&at| findings[at].kind.code != "correction-applied").unwrap_or_else(|| {
            *own.entry((difference.subject, difference.property)).or_insert_with(|| {
                findings.push(Finding { message: String::new(), ..difference.finding() });
                findings.len() - 1
            })
        });
        let (finding, count) = (&mut findings[at], counts.entry(at).or_default());
        *count += 1;
        if *count <= EXAMPLES && !finding.message.contains(&difference.sentence) {
            finding.message = format!("{} {}", finding.message, difference.sentence).trim_start().into();
        }
        if finding.kind == &UNSAFE {
            finding.sources.extend(source);
            finding.objects.extend(object);
        }
        finding.is_unsafe = true;
        let seen = format!(
            "{} {:?} {:?}",
            difference.property,
            difference.values,
            difference.origins[0].as_ref().map(|it| it.foid)
        );
        finding.evidence.push(stable_hash(&[seen.as_bytes()]));
    }
    for (at, count) in counts {
        let finding = &mut findings[at];
        if count > 1 {
            finding.message += &format!(" There are {count} such differences.");
        }
        if finding.kind == &UNSAFE {
            finding.sources.sort_unstable();
            finding.sources.dedup();
            finding.objects.sort_unstable();
            finding.objects.dedup();
        }
    }
}
