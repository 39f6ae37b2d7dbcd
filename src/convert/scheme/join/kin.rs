//! Decides which features of different sources are parts of one.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::datums::Datums;
use super::seams::{Seams, User};
use crate::s101::{Dataset, Feature, Position, SpatialKind, SpatialRef};

pub const SKIN: [&str; 4] = ["DepthArea", "DredgedArea", "LandArea", "UnsurveyedArea"];
/// Lines that only mark where the ground changes. Which way they run means nothing.
pub const BOUNDARIES: [&str; 2] = ["DepthContour", "Coastline"];
/// Each source has its own, and they may rightly differ.
pub const META: [&str; 8] = [
    "DataCoverage",
    "LocalDirectionOfBuoyage",
    "NavigationalSystemOfMarks",
    "QualityOfBathymetricData",
    "QualityOfNonBathymetricData",
    "QualityOfSurvey",
    "SoundingDatum",
    "VerticalDatumOfData",
];

/// Sets of features, each known by its first.
pub struct Kin(Vec<usize>);

impl Kin {
    /// Only features that say the very same, on the same datums, are ever joined.
    pub fn find(dataset: &Dataset, seams: &Seams, users: &[Vec<User>], datums: &[Datums]) -> Self {
        let features = &dataset.features;
        let mut kin = Self((0..features.len()).collect());
        let is_any = |codes: &[&str], feature: usize| codes.contains(&features[feature].code.as_str());
        let form = |feature: usize| seams.figures[feature].as_ref().map(|figure| figure.is_area());

        let has_parts =
            |&at: &usize| form(at).is_some() || features[at].geometry.is_empty() || is_soundings(&features[at]);
        kin.join_equal(
            seams,
            datums,
            (0..features.len()).filter(has_parts).map(|at| (at, (features[at].foid, form(at)))),
        );
        // A point on a seam is often in both sources.
        let comparable = (0..features.len()).filter(|&at| is_soundings(&features[at]) || is_point(&features[at]));
        let positions = comparable.flat_map(|at| positions(dataset, &features[at]).map(move |position| (at, position)));
        kin.join_equal(seams, datums, positions.map(|(at, position)| (at, (position.point, position.depth_cm))));
        let ends = seams.line_ends().into_iter().filter(|&(.., feature)| is_any(&BOUNDARIES, feature));
        kin.join_equal(seams, datums, ends.map(|(node, _, feature)| (feature, node)));
        let lines = users.iter().flatten().filter(|user| !user.is_area);
        kin.join_equal(seams, datums, lines.map(|user| (user.feature, user.used.edge)));

        for (one, other) in
            users.iter().flat_map(|users| users.iter().flat_map(move |a| users.iter().map(move |b| (a, b))))
        {
            let (a, b) = (one.feature, other.feature);
            let runs_on = is_any(&SKIN, a) || is_any(&META, a) || one.is_truncated && other.is_truncated;
            if one.faces(other)
                && runs_on
                && seams.source_of[a] != seams.source_of[b]
                && seams.likeness[a] == seams.likeness[b]
                && datums[a] == datums[b]
            {
                kin.join(a, b);
            }
        }
        (0..features.len()).for_each(|feature| kin.0[feature] = kin.0[kin.0[feature]]);
        kin
    }

    pub fn first(&self, feature: usize) -> usize {
        self.0[feature]
    }

    /// Joins the features that have one key and say the same, unless they are all of one source.
    fn join_equal<K: Hash + Eq>(&mut self, seams: &Seams, datums: &[Datums], keys: impl Iterator<Item = (usize, K)>) {
        let mut sets = FxHashMap::<K, SmallVec<[usize; 2]>>::default();
        keys.for_each(|(feature, key)| sets.entry(key).or_default().push(feature));
        for set in sets.values().filter(|set| set.iter().any(|&it| seams.source_of[it] != seams.source_of[set[0]])) {
            let mut alike = FxHashMap::<_, Vec<usize>>::default();
            set.iter().for_each(|&feature| {
                alike.entry((&seams.likeness[feature], datums[feature])).or_default().push(feature)
            });
            for set in alike.values().filter(|set| set.iter().any(|&it| seams.source_of[it] != seams.source_of[set[0]]))
            {
                set.iter().for_each(|&feature| self.join(set[0], feature));
            }
        }
    }

    fn join(&mut self, a: usize, b: usize) {
        let [a, b] = [a, b].map(|mut feature| {
            while self.0[feature] != feature {
                self.0[feature] = self.0[self.0[feature]];
                feature = self.0[feature];
            }
            feature
        });
        self.0[a.max(b)] = a.min(b);
    }
}

fn is_point(feature: &Feature) -> bool {
    matches!(feature.geometry[..], [only] if only.kind == SpatialKind::Point)
}

pub fn is_soundings(feature: &Feature) -> bool {
    matches!(feature.code.as_str(), "Sounding" | "DepthNoBottomFound")
        && feature.geometry.iter().all(|part| part.kind == SpatialKind::MultiPoint)
}

fn positions<'a>(dataset: &'a Dataset, feature: &'a Feature) -> impl Iterator<Item = Position> + 'a {
    let of_part = |part: &SpatialRef| match part.kind {
        SpatialKind::Point => dataset.points.get(&part.id).map(|one| std::slice::from_ref(&one.shape)),
        _ => dataset.multipoints.get(&part.id).map(|many| &many.shape[..]),
    };
    feature.geometry.iter().filter_map(of_part).flatten().copied()
}
