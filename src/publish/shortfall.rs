//! Compares what ships will hold with the source, and puts what is unsafe among the findings.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::blame;
use super::comparison::timeless;
use super::part::Part;
use crate::compare::{self, Chart, DATES, Difference, PRESENCE, Verdict, WARNING};
use crate::convert::Converted;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::comparison::UNSAFE;
use crate::finding::kinds::review::{CORRECTION_APPLIED, UNSAFE_CORRECTION};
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

impl Shortfall {
    /// Whether it may be gone tomorrow, since only the days to come are compared.
    pub fn is_of_the_day(&self) -> bool {
        self.difference.property == DATES
    }
}

/// Whether a finding of this code on the same feature already says why there is a difference.
fn explains(code: &str, difference: &Difference) -> bool {
    let Difference { topic, subject, property, values, .. } = difference;
    let is_lost = ["nothing", "not given", "unknown", "unlimited"].contains(&values[1].as_str());
    match code {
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

/// `files` are a base and its updates. `None` if they cannot be read, which fails validation.
pub fn shortfalls(
    source: &Dataset,
    part: Option<&Part>,
    files: &[(&str, &[u8])],
    date: Date,
) -> Option<Vec<Shortfall>> {
    let (chart, objects): (_, Vec<_>) = read(files)
        .map(|cell| (Chart::from_s57(&cell), cell.features.iter().map(|it| (it.class, it.foid)).collect()))?;
    let mut comparison = match part {
        Some(part) => part.compare(chart, source, date),
        None => compare::compare(&[Chart::from_s101(source, date)], &[chart], date),
    };
    comparison.demand_whole();
    if let Some(part) = part.filter(|_| !comparison.overlaps) {
        comparison.differences.push(Difference::uncompared(part.limits.interior_point().unwrap_or_default()));
    }
    let shortfall = |difference: Difference| {
        let object = difference.origins[1].as_ref().and_then(|origin| objects.get(origin.feature));
        Shortfall { object: object.copied(), difference }
    };
    Some(comparison.differences.into_iter().filter(|it| it.verdict == Verdict::Unsafe).map(shortfall).collect())
}

fn read(files: &[(&str, &[u8])]) -> Option<Cell> {
    let (base, updates) = files.split_first()?;
    let mut cell = s57::read(base.1).ok()?;
    updates.iter().try_for_each(|update| s57::apply_update(&mut cell, update.1)).ok()?;
    Some(cell)
}

/// Puts each down to a correction, which must then be confirmed; or adds it to the finding that explains it; or else
/// to one new finding for all of its kind.
pub fn report(converted: &mut Converted, shortfalls: Vec<Shortfall>) {
    if shortfalls.is_empty() {
        return;
    }
    let Converted { findings, origins, .. } = converted;
    let origins: FxHashMap<_, _> = origins.iter().copied().collect();
    let mut by_source = FxHashMap::<usize, Vec<usize>>::default();
    let mut corrected = FxHashMap::<Foid, Vec<usize>>::default();
    for (at, finding) in findings.iter().enumerate() {
        let objects = finding.objects.iter().filter(|_| finding.kind == &CORRECTION_APPLIED);
        objects.for_each(|&(_, foid)| corrected.entry(foid).or_default().push(at));
        finding.sources.iter().for_each(|&source| by_source.entry(source).or_default().push(at));
    }
    let (mut own, mut counts) = (FxHashMap::default(), IndexMap::<usize, usize>::new());
    let mut to_confirm = FxHashMap::default();
    for Shortfall { difference, object } in shortfalls {
        let stated = difference.origins[0].as_ref().map(|origin| origin.feature);
        let source = stated.or_else(|| origins.get(&object?.1).copied());
        let candidates = source.and_then(|source| by_source.get(&source)).into_iter().flatten().copied();
        let on_object = object.and_then(|(_, foid)| corrected.get(&foid)).into_iter().flatten().copied();
        let links =
            on_object.chain(candidates.clone()).filter_map(|at| Some((blame::link(&findings[at], &difference)?, at)));
        let confirmation = links.min().map(|(_, applied)| {
            *to_confirm.entry(applied).or_insert_with(|| {
                findings.push(Finding { kind: &UNSAFE_CORRECTION, ..findings[applied].clone() });
                findings.len() - 1
            })
        });
        let explaining = || candidates.clone().find(|&at| explains(findings[at].kind.code, &difference));
        let at = confirmation.or_else(explaining).unwrap_or_else(|| {
            *own.entry((difference.subject, difference.property)).or_insert_with(|| {
                findings.push(Finding { message: String::new(), ..difference.finding() });
                findings.len() - 1
            })
        });
        let (finding, count) = (&mut findings[at], counts.entry(at).or_default());
        *count += 1;
        let sentence = timeless(&difference);
        if *count <= EXAMPLES && !finding.message.contains(sentence) {
            finding.message = format!("{} {sentence}", finding.message).trim_start().into();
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
