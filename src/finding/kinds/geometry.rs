//! Findings about geometry.

kinds! {
    GEOMETRY_UNUSABLE: "geometry-unusable", Action, "Geometry that could not be converted",
        "Mend the feature's geometry in the S-101 source and convert again.";
    GEOMETRY_INVALID: "geometry-invalid", Action, "Invalid geometry in the source",
        "Look at the converted object, and mend the feature's geometry in the S-101 source.";
    OBJECT_DIVIDED: "object-divided", Note, "One feature became several objects",
        "Nothing to do: every piece has the feature's attributes.";
    SOUNDINGS_ROUNDED: "soundings-rounded", Note, "Soundings rounded to decimetres",
        "Nothing to do: no sounding became deeper.";
    SPATIAL_QUALITY_LOST: "spatial-quality-lost", Check, "Spatial Quality that was not converted as it stands",
        "Check QUAPOS, POSACC and SOUACC on the converted objects.";
    SPATIAL_QUALITY_DATES: "spatial-quality-dates", Note, "Dates of Spatial Quality dropped",
        "Nothing to do: S-57 spatial attributes have no dates.";
    SKIN_REPLACED: "skin-replaced", Note, "Unsurveyed area replaced by a floating structure",
        "Nothing to do: the structure is the Skin of the Earth there.";
    SKIN_COVERED: "skin-covered", Check, "Area wholly covered by a floating structure",
        "Check that nothing the mariner needs was on the area that is gone.";
    SWEEP_CUT: "sweep-cut", Note, "Floating structure cut out of a swept area",
        "Nothing to do: S-57 has no water under the structure.";
    DANGER_MOVED: "danger-moved", Note, "Danger moved off the edge of the water",
        "Nothing to do: it moved by a few centimetres.";
    FLOATING_OVERLAP: "floating-structures-overlap", Check, "Floating structures overlap",
        "Check the outlines, since Group 1 objects may not overlap in S-57.";
    FLOATING_HIDDEN: "floating-structure-hidden", Action, "Floating structure wholly covered by others",
        "Decide which structure is to be charted, and remove or move the other in the S-101 source.";
    SKIN_NOT_CUT: "skin-not-cut", Action, "Floating structure not cut into the Skin of the Earth",
        "Mend the invalid area in the S-101 source and convert again: until then Group 1 overlaps here.";
    SKIN_FAULT: "skin-gap-or-overlap", Action, "Gap or overlap in the source's Skin of the Earth",
        "Make the depth, dredged, unsurveyed and land areas fill the Data Coverage exactly in the S-101 source.";
    BASIN_FILLED: "basin-filled", Check, "Unsurveyed area put under a dock or lock",
        "Check whether land would be the better Skin of the Earth there.";
    LINE_UNMASKED: "line-unmasked", Note, "Mask taken off a line",
        "Nothing to do: the whole line is shown.";
    MANY_EDGES: "many-edges", Check, "Depth area with very many edges",
        "Consider dividing the area in the S-101 source.";
    OUTSIDE_COVERAGE: "outside-coverage", Action, "Feature outside the Data Coverage",
        "Move the feature or extend the Data Coverage in the S-101 source.";
    LINE_WIDENED: "line-widened", Note, "Line turned into a narrow area",
        "Nothing to do: S-57 has this class only as an area.";
    REDUCED_TO_POINT: "reduced-to-point", Note, "Line or area turned into a point",
        "Nothing to do: S-57 has this class only as a point.";
    ACROSS_180: "across-180-degrees", Action, "Coverage on both sides of 180 degrees",
        "If the data runs across the 180th meridian, divide the S-101 dataset there and convert each half.";
}
