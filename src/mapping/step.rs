//! What a table leaves to the passes of a conversion.

use serde::Deserialize;

/// Work that needs an algorithm, which a mapping table asks a later pass to do on an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Step {
    /// Cut the area into the Skin of the Earth.
    CutIntoSkin,
    /// Turn the line into an area 0.3 mm wide.
    Widen,
    /// Turn the line or area into a point within it.
    InnerPoint,
    /// Merge into the cell's M_COVR, and keep as M_CSCL if its scale is not the cell's.
    Coverage,
    /// Remove if its datum is the header's.
    Datum,
    /// Keep only where it is the bottom layer of quality.
    BottomQuality,
    /// Merge overlapping disputed areas into one caution area.
    Disputed,
    /// Add a coastline along its seaward edge.
    SeawardCoastline,
    /// Merge into a harbour area of the same shape.
    PilotageDistrict,
    /// Set EXPSOU from the covering depth area.
    Exposition,
    /// Keep only the part of the bridge that none of its spans covers.
    OutsideSpans,
    /// Turn the landmark into a caution area if it lies in the water.
    OnLand,
    /// Add a pile as its master if it stands in the water with no structure.
    OwnSupport,
    /// Make the dredged depth visible.
    DredgedDepth,
}
