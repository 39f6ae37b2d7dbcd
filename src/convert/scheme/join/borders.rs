//! Finds where sources overlap, leave a gap, or say different things on the two sides of a seam.

use super::dispute::{CLAUSE, Dispute, Site};
use super::kin::{BOUNDARIES, Kin, META, SKIN};
use super::seams::{Seams, User};
use crate::box_index::BoxIndex;
use crate::finding::Finding;
use crate::finding::kinds::scheme::{SOURCES_DISAGREE, SOURCES_GAP, SOURCES_OVERLAP};
use crate::position::{Extent, Point};
use crate::s101::{AttributeList, Dataset};
use crate::topology::{EdgeUse, Rule, overlay, units_per_metre};

/// How far a gap is looked for, in lengths of the side that looks.
const REACH: f64 = 100.0;
/// The cosine of the widest angle between two limits that face each other, about 63 degrees.
const FACING: f64 = 0.45;

pub fn overlaps(seams: &Seams) -> Vec<Dispute> {
    let mut disputes = Vec::new();
    for (a, b) in (0..seams.names.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let (one, other) = (&seams.names[a], &seams.names[b]);
        let finding =
            Finding::new(&SOURCES_OVERLAP, CLAUSE, format!("The coverage of {one} overlaps that of {other}."));
        let finding = finding.key(format!("{one} {other}"));
        let common = overlay(&seams.coverage[a], &seams.coverage[b], Rule::Intersection);
        disputes.extend(common.into_iter().map(|area| Dispute { finding: finding.clone(), site: Site::Area(area) }));
    }
    disputes
}

/// A gap is where the limits of two sources face each other across ground that neither covers. Narrowest first.
pub fn gaps(seams: &Seams) -> Vec<Dispute> {
    let mut sides = Vec::new();
    for (source, limit) in seams.open_limits.iter().enumerate() {
        for points in limit.iter().map(|&used| seams.drawing.topology.path(&[used])) {
            sides.extend(
                points.windows(2).map(|ends| (Extent::between(ends[0], ends[1]), (source, [ends[0], ends[1]]))),
            );
        }
    }
    let (sides, mut gaps) = (BoxIndex::new(sides), Vec::new());
    let plane = |point: Point| [f64::from(point.x), f64::from(point.y)];
    let minus = |a: [f64; 2], b: [f64; 2]| [a[0] - b[0], a[1] - b[1]];
    let cross = |a: [f64; 2], b: [f64; 2]| a[0] * b[1] - a[1] * b[0];
    for (&(source, side), share) in sides.items().iter().flat_map(|side| [0.5, 0.02, 0.98].map(|share| (side, share))) {
        let [start, end] = side.map(plane);
        let along = minus(end, start);
        // The data is on the right, so this points away from it.
        let (from, ray) = ([0, 1].map(|axis| start[axis] + share * along[axis]), [-along[1] * REACH, along[0] * REACH]);
        let at =
            |far: f64| Point::new((from[0] + far * ray[0]).round() as i32, (from[1] + far * ray[1]).round() as i32);
        let hits = sides.touching(Extent::between(at(-0.001), at(1.0))).filter_map(|&(other, ends)| {
            let (offset, theirs) = (minus(plane(ends[0]), from), minus(plane(ends[1]), plane(ends[0])));
            let [far, across] = [theirs, ray].map(|way| cross(offset, way) / cross(ray, theirs));
            let cosine =
                (along[0] * theirs[0] + along[1] * theirs[1]) / along[0].hypot(along[1]) / theirs[0].hypot(theirs[1]);
            (ends != side && far > 0.0 && far <= 1.0 && (0.0..=1.0).contains(&across)).then_some((far, other, cosine))
        });
        let Some((far, other, cosine)) = hits.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
        let is_covered = || {
            seams
                .coverage
                .iter()
                .flatten()
                .any(|it| it.holds_nudged([at(0.0), at(far)], along[1] < 0.0, along[0] > 0.0))
        };
        if other != source && cosine < -FACING && !is_covered() {
            let [east, north] = units_per_metre(at(0.0));
            let metres = far * (ray[0] / east).hypot(ray[1] / north);
            gaps.push((share != 0.5, metres, [source.min(other), source.max(other)], vec![at(0.0), at(far)]));
        }
    }
    gaps.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let dispute = |(_, metres, sources, line): (bool, f64, [usize; 2], _)| {
        let [one, other] = sources.map(|source| &seams.names[source]);
        let width = if metres < 10.0 { format!("{metres:.2}") } else { format!("{metres:.0}") };
        let message = format!("No source covers the {width} m between {one} and {other}.");
        Dispute {
            finding: Finding::new(&SOURCES_GAP, CLAUSE, message).key(format!("{one} {other}")),
            site: Site::Line(line),
        }
    };
    gaps.into_iter().map(dispute).collect()
}

/// The areas and lines that reach a seam, and do not go on beyond it as they should.
pub fn disagreements(dataset: &Dataset, seams: &Seams, kin: &Kin, users: &[Vec<User>]) -> Vec<Dispute> {
    let judge = Judge { dataset, seams, kin };
    let topology = &seams.drawing.topology;
    let mut disputes = Vec::new();
    for users in users {
        let site = || Site::Line(topology.path(&[EdgeUse::forward(users[0].used.edge)]));
        let findings = users.iter().filter_map(|user| judge.area(user, users));
        disputes.extend(findings.map(|finding| Dispute { finding, site: site() }));
    }
    for ends in seams.line_ends().chunk_by(|a, b| a.0 == b.0) {
        let Some(&sources) = seams.nodes.get(&ends[0].0) else { continue };
        let lines: Vec<_> = ends.iter().map(|&(.., feature)| feature).collect();
        let crossing = ends.iter().filter(|(_, edge, _)| !seams.edges.contains_key(edge));
        let findings = crossing.filter_map(|&(.., feature)| judge.line(feature, &lines, sources));
        disputes.extend(findings.map(|finding| Dispute { finding, site: Site::Line(vec![topology.point(ends[0].0)]) }));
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
            return Some(self.differ(feature, other));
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
