//! Which cell has a point or a line that lies on a border (ENC Product Specification 2.2).

use smallvec::SmallVec;

use super::join::Provenance;
use crate::position::Point;
use crate::profile::SchemeCell;
use crate::topology::{Place, Polygon, Windows};

/// Whether to the east, and whether to the north. The south or west cell comes first.
const NUDGES: [(bool, bool); 4] = [(false, false), (false, true), (true, false), (true, true)];

/// Indexes of cells. More than one only where their limits overlap.
pub type Holders = SmallVec<[usize; 2]>;

/// It goes by what the neighbours know as well, so cells that are converted apart come to the same answer.
pub struct Owners<'a> {
    pub windows: &'a Windows,
    pub cells: &'a [&'a SchemeCell],
    pub provenance: &'a Provenance,
    /// The data of all the sources together.
    pub coverage: Polygon,
}

impl Owners<'_> {
    /// The cells that have the middle of a segment, which belongs to this source feature.
    pub fn of(&self, spot: [Point; 2], feature: Option<usize>) -> Holders {
        self.among(spot, feature, |_| true)
    }

    /// On a border, only the cells that pass the test count.
    pub fn among(&self, spot: [Point; 2], feature: Option<usize>, counts: impl Fn(usize) -> bool) -> Holders {
        let (mut inside, mut touching) = (Holders::new(), Holders::new());
        for (cell, place) in self.windows.at_middle(spot) {
            let mut listed = self.provenance.sources_of(feature).map(|source| self.cells[cell].lists(source));
            match place {
                Place::Inside if listed.any(|listed| listed) => inside.push(cell),
                // A neighbour that lacks one of the feature's sources may not have this part of it.
                Place::Boundary if listed.all(|listed| listed) && counts(cell) => touching.push(cell),
                _ => {}
            }
        }
        if !inside.is_empty() {
            return inside;
        }
        if touching.len() > 1 {
            touching.sort_unstable_by_key(|&cell| &self.cells[cell].name);
            return self.preferred(spot, &touching).or(touching.first().copied()).into_iter().collect();
        }
        touching
    }

    /// The cell to the south or west, unless it has no data there.
    fn preferred(&self, spot: [Point; 2], touching: &[usize]) -> Option<usize> {
        let is_common = |name: &str| touching.iter().all(|&cell| self.cells[cell].lists(name));
        let common: Vec<_> = self.provenance.sources.iter().filter(|source| is_common(&source.name)).collect();
        let has_data = |east, north| match common.len() == self.provenance.sources.len() {
            true => self.coverage.holds_nudged(spot, east, north),
            false => common.iter().flat_map(|source| &source.coverage).any(|area| area.holds_nudged(spot, east, north)),
        };
        NUDGES.into_iter().filter(|&(east, north)| has_data(east, north)).find_map(|(east, north)| {
            touching.iter().copied().find(|&cell| self.windows.outline(cell).holds_nudged(spot, east, north))
        })
    }
}
