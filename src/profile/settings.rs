//! What a producer can choose. The defaults follow Annex C.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::position::Extent;
pub use crate::text::TextSettings;
use crate::topology::Polygon;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Profile {
    pub numbering: Numbering,
    /// The two letters that start every cell name; by default the source's.
    pub producer_code: Option<String>,
    /// AGEN; by default the one that the source's features carry.
    pub agency_code: Option<u16>,
    /// By S-101 dataset name, in upper case and without its extension.
    pub cells: BTreeMap<String, CellSettings>,
    /// The cells that have limits of their own, in the order of their names.
    pub scheme: Arc<[SchemeCell]>,
    /// S-57 names of support files, by their S-101 name.
    pub support_files: BTreeMap<String, String>,
    /// The header's SDAT and VDAT, as S-57 VERDAT values (Annex C 3.9, 3.10).
    pub sounding_datum: Option<u8>,
    pub vertical_datum: Option<u8>,
    pub dredged_depth: DredgedDepth,
    pub text: TextSettings,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CellSettings {
    /// The eight characters of the S-57 name.
    pub name: Option<String>,
    pub purpose: Option<u8>,
    /// CSCL, in place of the source's largest scale.
    pub scale: Option<u32>,
    /// In place of the profile's own.
    pub sounding_datum: Option<u8>,
    pub vertical_datum: Option<u8>,
    /// NALL, in place of the lowest that holds the cell's text.
    pub lexical_level: Option<u8>,
}

impl Profile {
    /// The settings of a dataset, whose name may have its extension.
    pub fn cell(&self, dataset: &str) -> Option<&CellSettings> {
        self.cells.get(&cell_key(dataset))
    }

    pub fn cell_mut(&mut self, dataset: &str) -> &mut CellSettings {
        self.cells.entry(cell_key(dataset)).or_default()
    }
}

pub(super) fn cell_key(dataset: &str) -> String {
    dataset.trim().split('.').next().unwrap_or_default().to_ascii_uppercase()
}

/// Whose edition and update numbers the S-57 has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbering {
    #[default]
    Source,
    Own,
}

/// How a dredged depth is made visible (Annex C 11.4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DredgedDepth {
    #[default]
    SeaArea,
    Sounding,
    None,
}

/// One `[scheme.NAME]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SchemeCell {
    /// The eight characters of the S-57 name.
    pub name: String,
    pub limits: Limits,
    /// S-101 dataset names, in upper case, without extension and sorted. None for a cell that is to be cancelled.
    pub sources: Vec<String>,
    /// Its name and purpose are left empty.
    pub settings: CellSettings,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Where the cell may hold data. They do not overlap.
    pub areas: Vec<Polygon>,
    /// The rectangle that its M_COVR objects fill.
    pub frame: Extent,
    /// The file that the areas come from, as the profile names it.
    pub file: Option<String>,
}

impl Limits {
    pub fn rectangle(frame: Extent) -> Self {
        Self { areas: vec![Polygon::rectangle(frame)], frame, file: None }
    }

    /// The rings of all its areas together.
    pub fn outline(&self) -> Polygon {
        Polygon { rings: self.areas.iter().flat_map(|area| area.rings.clone()).collect() }
    }
}

impl SchemeCell {
    pub fn purpose(&self) -> u8 {
        self.name.as_bytes().get(2).map_or(0, |digit| digit.wrapping_sub(b'0'))
    }

    pub fn lists(&self, source: &str) -> bool {
        self.sources.iter().any(|own| own == source)
    }

    /// Whether one conversion of the sources serves both cells.
    pub fn converts_like(&self, other: &Self) -> bool {
        self.sources == other.sources && self.name.get(..3) == other.name.get(..3) && self.settings == other.settings
    }
}
