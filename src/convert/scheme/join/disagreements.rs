//! Finds where sources say different things on the two sides of a seam.

use rustc_hash::FxHashMap;

use super::borders::{in_words, length};
use super::dispute::{CLAUSE, Dispute, Site};
use super::kin::{BOUNDARIES, Kin, META, SKIN};
use super::seams::{Seams, User};
use crate::finding::Finding;
use crate::finding::kinds::scheme::SOURCES_DISAGREE;
use crate::position::Point;
use crate::s101::{AttributeList, Dataset};
use crate::topology::EdgeUse;

/// In metres: how far apart two like lines may end to be reported as one that misses itself.
const NEAR_MISS: f64 = 50.0;

/// The areas and lines that reach a seam, and do not go on beyond it as they should.
pub fn find(dataset: &Dataset, seams: &Seams, kin: &Kin, users: &[Vec<User>]) -> Vec<Dispute> {
    let judge = Judge { dataset, seams, kin };
    let topology = &seams.drawing.topology;
    let (mut stretches, mut totals) = (Vec::new(), FxHashMap::<_, f64>::default());
    let sameness = |finding: &Finding| (finding.key.clone(), finding.sources.clone());
    for users in users {
        let mut findings: Vec<_> = users.iter().filter_map(|user| judge.area(user, users)).collect();
        findings.sort_by_key(sameness);
        findings.dedup_by_key(|finding| sameness(finding));
        for finding in findings {
            let line = topology.path(&[EdgeUse::forward(users[0].used.edge)]);
            *totals.entry(sameness(&finding)).or_default() += length(&line);
            stretches.push((finding, line));
        }
    }
    // A cell shows each at the first of its stretches.
    stretches.sort_by(|a, b| length(&b.1).total_cmp(&length(&a.1)));
    let dispute = |(mut finding, line): (Finding, _)| {
        finding.message += &format!(" That is so along {}.", in_words(totals[&sameness(&finding)]));
        Dispute { finding, site: Site::Line(line) }
    };
    let mut disputes: Vec<_> = stretches.into_iter().map(dispute).collect();

    let mut loose = Vec::new();
    for ends in seams.line_ends().chunk_by(|a, b| a.0 == b.0) {
        let Some(&sources) = seams.nodes.get(&ends[0].0) else { continue };
        let lines: Vec<_> = ends.iter().map(|&(.., feature)| feature).collect();
        let crossing = ends.iter().filter(|(_, edge, _)| !seams.edges.contains_key(edge));
        let at = topology.point(ends[0].0);
        loose.extend(crossing.filter_map(|&(.., feature)| Some((feature, at, judge.line(feature, &lines, sources)?))));
    }
    for (feature, at, finding) in &loose {
        let missed = judge.near_miss(*feature, *at, loose.iter().map(|&(other, at, _)| (other, at)));
        disputes.push(missed.unwrap_or_else(|| Dispute { finding: finding.clone(), site: Site::Line(vec![*at]) }));
    }
    disputes
}

struct Judge<'a> {
    dataset: &'a Dataset,
    seams: &'a Seams<'a>,
    kin: &'a Kin,
}

impl Judge<'_> {
    fn code(&self, feature: usize) -> &str {
        &self.dataset.features[feature].code
    }

    /// `users` are all that run along the same edge.
    fn area(&self, user: &User, users: &[User]) -> Option<Finding> {
        let (feature, features) = (user.feature, &self.dataset.features);
        let beyond = || users.iter().filter(|other| other.faces(user)).map(|other| other.feature);
        let is_joined = beyond().any(|other| self.kin.first(other) == self.kin.first(feature));
        if !user.is_area || is_joined || META.contains(&self.code(feature)) {
            return None;
        }
        let same_type = || beyond().filter(|&other| self.code(other) == self.code(feature));
        if let Some(other) = same_type().find(|&other| features[other].foid == features[feature].foid) {
            return (self.seams.likeness[other] != self.seams.likeness[feature]).then(|| self.differ(feature, other));
        }
        let sources = self.seams.edges[&user.used.edge];
        if !SKIN.contains(&self.code(feature)) {
            let is_continued = same_type().any(|other| self.seams.likeness[other] == self.seams.likeness[feature]);
            let finding =
                || same_type().next().map_or_else(|| self.ends(feature, sources), |it| self.differ(feature, it));
            return (user.is_truncated && !is_continued).then(finding);
        }
        // A contour or a shore along the seam says that the ground does change there.
        let is_boundary = |line: &User| {
            BOUNDARIES.contains(&self.code(line.feature)) || self.code(line.feature) == "ShorelineConstruction"
        };
        let depths = |at: usize| {
            ["depthRangeMinimumValue", "depthRangeMaximumValue"].map(|it| features[at].attributes.number(it))
        };
        let other = beyond().find(|&other| SKIN.contains(&self.code(other)))?;
        let agrees = self.code(other) == self.code(feature) && depths(other) == depths(feature);
        (!agrees && !users.iter().any(is_boundary)).then(|| self.differ(feature, other))
    }

    /// `lines` are all that end at the same node.
    fn line(&self, feature: usize, lines: &[usize], sources: [usize; 2]) -> Option<Finding> {
        let likeness = &self.seams.likeness;
        if lines.iter().filter(|&&other| likeness[other] == likeness[feature]).count() > 1 {
            return None;
        }
        let is_foreign = |other: usize| self.seams.source_of[other] != self.seams.source_of[feature];
        let other = lines.iter().copied().find(|&other| is_foreign(other) && self.code(other) == self.code(feature));
        Some(other.map_or_else(|| self.ends(feature, sources), |other| self.differ(feature, other)))
    }

    /// `loose` are the ends of all the lines that are not continued.
    fn near_miss(&self, feature: usize, at: Point, loose: impl Iterator<Item = (usize, Point)>) -> Option<Dispute> {
        let Seams { names, source_of, likeness, .. } = self.seams;
        let like = loose.filter(|&(it, _)| source_of[it] != source_of[feature] && likeness[it] == likeness[feature]);
        let steps = like.map(|(other, end)| (other, [at.min(end), at.max(end)]));
        let (other, step) =
            steps.min_by(|a, b| length(&a.1).total_cmp(&length(&b.1))).filter(|it| length(&it.1) <= NEAR_MISS)?;
        let (a, b) = (feature.min(other), feature.max(other));
        let ([one, other], apart) = ([a, b].map(|it| &names[source_of[it]]), in_words(length(&step)));
        let message = format!("This {} of {one} and that of {other} reach their border {apart} apart.", self.code(a));
        let finding = Finding::new(&SOURCES_DISAGREE, CLAUSE, message).key(format!("{},{}", step[0].x, step[0].y));
        Some(Dispute { finding: finding.source(a).source(b), site: Site::Line(step.into()) })
    }

    fn differ(&self, one: usize, other: usize) -> Finding {
        let (a, b) = (one.min(other), one.max(other));
        let side = |own: usize, other: usize| {
            let Seams { names, source_of, likeness, .. } = self.seams;
            format!("{} has {}", names[source_of[own]], likeness[own].beyond(&likeness[other]))
        };
        let message = format!("At their border, {}, but {}.", side(a, b), side(b, a));
        let key = format!("{} {}", self.dataset.features[a].foid, self.dataset.features[b].foid);
        Finding::new(&SOURCES_DISAGREE, CLAUSE, message).key(key).source(a).source(b)
    }

    fn ends(&self, feature: usize, sources: [usize; 2]) -> Finding {
        let own = self.seams.source_of[feature];
        let [own, other] = [own, sources[usize::from(sources[0] == own)]].map(|source| &self.seams.names[source]);
        let message = format!(
            "This {} of {own} ends at the border with {other}, which does not continue it.",
            self.code(feature)
        );
        Finding::new(&SOURCES_DISAGREE, CLAUSE, message).key(other.as_str()).source(feature)
    }
}
