//! What a comparison finds.

use std::fmt;

use serde::Serialize;

use super::table::KINDS;
use crate::finding::Finding;
use crate::finding::kinds::comparison as kinds;
use crate::identity::Foid;
use crate::position::Point;
use crate::s57::Attr;

/// Which way a difference points, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// The S-57 promises more, or warns less.
    Unsafe,
    /// The S-57 promises less, or warns more.
    Cautious,
    /// Neither.
    Other,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unsafe => "unsafe",
            Self::Cautious => "cautious",
            Self::Other => "other",
        })
    }
}

/// In each pair, the reference comes first and the judged second.
#[derive(Clone, Debug)]
pub struct Difference {
    pub verdict: Verdict,
    /// A word such as `depth`, `danger` or `aid`.
    pub topic: &'static str,
    /// What differs, such as `wreck`.
    pub subject: &'static str,
    /// In what, such as `depth`; or [`PRESENCE`].
    pub property: &'static str,
    pub values: [String; 2],
    pub origins: [Option<Origin>; 2],
    pub position: Point,
    pub sentence: String,
}

impl Difference {
    /// Stands for all that is unknown when two charts that should overlap do not.
    pub fn uncompared(position: Point) -> Self {
        Self {
            verdict: Verdict::Unsafe,
            topic: "coverage",
            subject: "coverage",
            property: "overlap",
            values: Default::default(),
            origins: [None, None],
            position,
            sentence: "The cell and its source have no coverage in common, so nothing was compared.".into(),
        }
    }

    /// Whether S-57 holds what differs in this attribute.
    pub fn is_read_from(&self, attribute: Attr) -> bool {
        let mut properties = KINDS.iter().filter(|kind| kind.topic == self.topic).flat_map(|kind| kind.properties);
        properties.any(|property| property.name == self.property && property.s57 == Some(attribute))
    }

    /// With neither its source nor its object, which only the caller can place.
    pub fn finding(&self) -> Finding {
        let kind = match self.verdict {
            Verdict::Unsafe => &kinds::UNSAFE,
            Verdict::Cautious => &kinds::CAUTIOUS,
            Verdict::Other => &kinds::OTHER,
        };
        let key = format!("{} {}", self.subject, self.property);
        Finding {
            is_unsafe: self.verdict == Verdict::Unsafe,
            ..Finding::new(kind, CLAUSE, &self.sentence).key(key).at(self.position)
        }
    }
}

/// No standard asks for a comparison, so its findings cite this.
const CLAUSE: &str = "Comparison";

/// The property of a thing that only one side has.
pub const PRESENCE: &str = "presence";
/// The property for dates and seasons.
pub const DATES: &str = "period of display";
pub const SCALE: &str = "smallest scale of display";
pub const WARNING: &str = "safety contour at which an ECDIS warns";

#[derive(Clone, Debug)]
pub struct Origin {
    /// The name in its chart's header.
    pub chart: String,
    /// Its index among that chart's features.
    pub feature: usize,
    pub foid: Foid,
}

#[derive(Clone, Debug, Default)]
pub struct Comparison {
    /// The unsafe ones first.
    pub differences: Vec<Difference>,
    /// In metres: positions closer than this agree.
    pub tolerance: f64,
    /// Nothing is compared if there is no place that both sides cover.
    pub overlaps: bool,
}

impl Comparison {
    /// For when the judged side is meant as all of the reference, however little of it that covers.
    pub fn demand_whole(&mut self) {
        let is_uncovered = |it: &&mut Difference| it.topic == "coverage" && it.origins[0].is_some();
        self.differences.iter_mut().filter(is_uncovered).for_each(|it| it.verdict = Verdict::Unsafe);
        self.differences.sort_by_key(|difference| difference.verdict);
    }

    pub fn count(&self, verdict: Verdict) -> usize {
        self.differences.iter().filter(|difference| difference.verdict == verdict).count()
    }
}
