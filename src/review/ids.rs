//! Finding ids that stay the same across runs, updates and editions. Stored decisions depend on them.

use rustc_hash::FxHashMap;

use crate::finding::kinds::derive::{QUALITY_ADDED, QUALITY_OF_UNSURVEYED};
use crate::finding::kinds::mapping::{CHECK_VALUE, STANDARD_TEXT};
use crate::finding::kinds::validation::{ERROR, EXPECTED, MINOR};
use crate::finding::{Finding, Kind};
use crate::identity::{Foid, stable_hash};
use crate::s101::Dataset;

/// Kinds that were split from another after decisions on them were stored.
static FORMER_KINDS: [(&Kind, &Kind); 2] = [(&STANDARD_TEXT, &CHECK_VALUE), (&QUALITY_OF_UNSURVEYED, &QUALITY_ADDED)];

/// An id for each finding, unique within the cell.
pub fn assign(findings: &[Finding], source: &Dataset) -> Vec<String> {
    let mut hashes: Vec<_> = findings.iter().map(|finding| plain(finding, source)).collect();
    // Findings that share an id are told apart by the least volatile thing in which they differ.
    let refinements: [&dyn Fn(&Finding) -> String; 3] = [
        &|finding| list(source_foids(finding, source).chain(object_foids(finding))),
        &|finding| finding.position.map(|at| format!("{} {}", at.x, at.y)).unwrap_or_default(),
        &|finding| finding.message.clone(),
    ];
    for refinement in refinements {
        let mut counts = FxHashMap::<u64, usize>::default();
        hashes.iter().for_each(|&hash| *counts.entry(hash).or_default() += 1);
        for (hash, finding) in hashes.iter_mut().zip(findings).filter(|(hash, _)| counts[&**hash] > 1) {
            *hash = stable_hash(&[&hash.to_le_bytes(), refinement(finding).as_bytes()]);
        }
    }
    let mut repeats = FxHashMap::<u64, usize>::default();
    let number = |hash| match *repeats.entry(hash).and_modify(|count| *count += 1).or_insert(1) {
        1 => write(hash),
        repeat => format!("{}-{repeat}", write(hash)),
    };
    hashes.into_iter().map(number).collect()
}

/// The ids under which a finding may have been decided: as one of a group that has since shrunk to it, or as an S-58
/// Error that has since been graded a note.
pub fn former(finding: &Finding, source: &Dataset) -> Vec<String> {
    let is_regraded = [&MINOR, &EXPECTED].contains(&finding.kind);
    let regraded = is_regraded.then(|| Finding { kind: &ERROR, ..finding.clone() });
    let mut hashes = Vec::from_iter(regraded.iter().map(|error| plain(error, source)));
    if finding.sources.len() == 1 {
        let alike = Finding::new(finding.kind, "", "").key(group_key(finding));
        hashes.extend([finding, &alike].into_iter().chain(&regraded).map(|it| hash(it, "group")));
    }
    hashes.into_iter().map(write).collect()
}

/// The key of a group of findings that all say the same. Its id has no FOID in it, so the key must tell it from the
/// others of its kind.
pub fn group_key(finding: &Finding) -> String {
    format!("{} {:016x}", finding.key, stable_hash(&[finding.clause.as_bytes(), finding.message.as_bytes()]))
}

/// The id of a finding that no other shares its code, key and source with.
pub fn alone(finding: &Finding, source: &Dataset) -> String {
    write(plain(finding, source))
}

/// The id of all the findings of one kind that have one cause.
pub fn of_cause(code: &str, cause: &str) -> String {
    write(stable_hash(&[code.as_bytes(), cause.as_bytes(), b"cause"]))
}

fn plain(finding: &Finding, source: &Dataset) -> u64 {
    match finding.sources.len() {
        0 => hash(finding, &list(object_foids(finding))),
        1 => hash(finding, &list(source_foids(finding, source))),
        _ => hash(finding, "group"),
    }
}

fn hash(finding: &Finding, about: &str) -> u64 {
    let kind = FORMER_KINDS.iter().find(|(now, _)| now.code == finding.kind.code).map_or(finding.kind, |kinds| kinds.1);
    stable_hash(&[kind.code.as_bytes(), finding.key.as_bytes(), about.as_bytes()])
}

/// The prefix keeps a spreadsheet from taking it for a number.
fn write(hash: u64) -> String {
    format!("f-{:012x}", hash >> 16)
}

fn source_foids(finding: &Finding, source: &Dataset) -> impl Iterator<Item = Foid> {
    finding.sources.iter().filter_map(|&index| source.features.get(index)).map(|feature| feature.foid)
}

fn object_foids(finding: &Finding) -> impl Iterator<Item = Foid> {
    finding.objects.iter().map(|&(_, foid)| foid)
}

fn list(foids: impl Iterator<Item = Foid>) -> String {
    let mut foids: Vec<_> = foids.collect();
    foids.sort_unstable();
    foids.iter().map(Foid::to_string).collect::<Vec<_>>().join(" ")
}
