//! Findings about coverage, datums, quality and other derived objects.

kinds! {
    SCALE_UNKNOWN: "scale-unknown", Action, "The compilation scale is a guess",
        "Give the source's Data Coverage an optimum display scale, or set the cell's scale in the profile.";
    SCALE_IN_DOUBT: "scale-in-doubt", Check, "The source's scale is doubtful",
        "Confirm the scale. If it is wrong, correct the Data Coverage or set the cell's scale in the profile.";
    PURPOSE_IN_DOUBT: "purpose-in-doubt", Check, "The navigational purpose differs from the source's name",
        "If the name is right, set the cell's purpose in the profile, or a drawing index in the source.";
    AGENCY_MISMATCH: "agency-mismatch", Action, "The producer code and the agency code disagree",
        "Set both in the profile, as IHO S-62 lists them.";
    HEADER_VALUE_REPLACED: "header-value-replaced", Action, "An edition number or date could not be used",
        "Correct the source's header.";
    COVERAGE_MISSING: "coverage-missing", Action, "The dataset has no Data Coverage",
        "Add one to the source.";
    BUOYAGE_MISSING: "buoyage-missing", Action, "The cell has no system of marks",
        "Add a Navigational System of Marks to the source; S-57 needs one over the whole coverage.";
    DATUM_UNKNOWN: "datum-unknown", Action, "A datum is unknown",
        "Give the datum in the source, or a default one in the profile.";
    DATUM_ASSUMED: "datum-assumed", Check, "A datum was assumed",
        "Confirm it, since the source does not, or give the datum in the source.";
    DATUM_NOT_IN_S57: "datum-not-in-s57", Action, "S-57 has no value for a datum",
        "Decide how your ENCs state this datum. A mapping override can give it an S-57 value.";
    DATUM_UNUSUAL: "datum-unusual", Action, "A datum is of the wrong kind",
        "Depths need a low-water datum and heights a high-water or mean one. Correct the source, or give a default in the profile.";
    DATUM_OVERLAP: "datum-overlap", Action, "One place has two datums",
        "Decide which is right, and make the datum features of the source meet without overlapping.";
    DATUM_CONFLICT: "datum-conflict", Check, "The source's header names another datum",
        "Confirm the datum. The datum features come before the source's header.";
    DATUM_OVERRULED: "datum-overruled", Note, "The source's header names a datum of the wrong kind",
        "It was not used.";
    NOTE_LEFT_OUT: "note-left-out", Check, "A note went with an object that S-57 does not need",
        "If mariners need the note, put it on an Information Area in the source.";
    NOT_DERIVED: "not-derived", Action, "An invalid area stopped a step",
        "Mend the area in the source, and convert again.";
    QUALITY_OVERLAP: "quality-overlap", Check, "Only the quality at the seabed is kept",
        "Confirm that the M_QUAL that remains describes the depths there.";
    QUALITY_CHANGES: "quality-changes", Check, "The zone of confidence depends on the date",
        "Confirm CATZOC, and convert again when the next zone begins.";
    QUALITY_ADDED: "quality-added", Check, "An M_QUAL was added",
        "Confirm its zone of confidence.";
    QUALITY_OF_UNSURVEYED: "quality-of-unsurveyed", Note, "An M_QUAL was added over unsurveyed areas",
        "Nothing to do: Annex C sets this zone, the poorest there is.";
    QUALITY_MISSING: "quality-missing", Action, "Depths have no M_QUAL",
        "Cover them with Quality of Bathymetric Data in the source; S-57 needs it wherever there are depths.";
    QUALITY_VALUE_LEFT_OUT: "quality-value-left-out", Note, "A value that M_QUAL may not have was left out",
        "Nothing to do: M_QUAL claims no more than the source does.";
    ACCURACY_BELOW_ZONE: "accuracy-below-zone", Check, "An accuracy is poorer than its zone of confidence",
        "An ECDIS shows only the zone. Confirm it, or give the source a poorer one.";
    ACCURACY_UNKNOWN: "accuracy-unknown", Check, "An accuracy could not be worked out",
        "Give the depth areas there a greatest depth in the source, or accept that the cell states no accuracy.";
    VALUE_INHERITED: "value-inherited", Note, "Values that repeat a meta object were left out",
        "Nothing to do: the meta object's value applies.";
    DISPUTES_MERGED: "disputes-merged", Check, "Disputed areas share one caution area",
        "Confirm that it covers the disputed area and no more.";
    DISTRICT_IS_HARBOUR: "district-is-harbour", Note, "A pilotage district is also a harbour area",
        "Its pilot boarding places still carry its name.";
    COASTLINE_ADDED: "coastline-added", Check, "An apparent coastline was added",
        "Confirm that it follows the seaward edge.";
    NO_SEAWARD_EDGE: "no-seaward-edge", Check, "No seaward edge was found",
        "If the area does face the sea, add its coastline to the source.";
    SOUNDING_SHOALER: "sounding-shoaler", Check, "Soundings are shoaler than their depth area",
        "An ECDIS may neither show them nor warn of them. Consider redrawing the depth areas in the source.";
    DANGER_MARKED: "danger-marked", Check, "A danger of unknown depth was marked, so that an S-57 ECDIS warns of it too",
        "If its default clearance depth is wrong, correct that in the source.";
    SOUNDING_DEEPER: "sounding-deeper", Note, "Soundings are deeper than their depth area",
        "Nothing to do.";
    DREDGED_DEPTH_SHOWN: "dredged-depth-shown", Note, "Dredged depths were made visible",
        "Nothing to do. The profile chooses a sea area, a sounding or neither.";
    DREDGED_DEPTH_HIDDEN: "dredged-depth-hidden", Note, "Dredged depths are not shown",
        "An S-57 ECDIS gives them only in the pick report.";
}
