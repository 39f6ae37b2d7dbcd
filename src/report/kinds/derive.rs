//! Findings about coverage, datums, quality and other derived objects.

kinds! {
    SCALE_UNKNOWN: "scale-unknown", Action, "The compilation scale is a guess",
        "Give the source's Data Coverage an optimum display scale.";
    PURPOSE_IN_DOUBT: "purpose-in-doubt", Check, "The navigational purpose differs from the source's name",
        "If the name is right, set the cell's purpose in the profile, or a drawing index in the source.";
    AGENCY_MISMATCH: "agency-mismatch", Action, "The producer code and the agency code disagree",
        "Set both in the profile, as IHO S-62 lists them.";
    HEADER_VALUE_REPLACED: "header-value-replaced", Action, "An edition number or date could not be used",
        "Correct the source's header.";
}
