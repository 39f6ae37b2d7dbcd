//! Findings about S-58 checks of the output.

kinds! {
    CRITICAL: "s58-critical", Action, "The cell fails a Critical check of S-58",
        "A cell with a Critical result may not be published. If the S-101 source has the same fault, mend it there; if not, correct the object with a decision.";
    ERROR: "s58-error", Check, "The cell fails an Error check of S-58",
        "The cell may be published, but may be harder to use. If the S-101 source has the same fault, mend it there; if not, accept this or correct the object.";
    MINOR: "s58-minor", Note, "An S-58 Error in how something is drawn, grouped or described",
        "No depth, danger, clearance, route or aid is affected. A regional centre may ask for the source to be tidied.";
    EXPECTED: "s58-expected", Note, "An S-58 Error that follows from Annex C",
        "Nothing to do: it is written this way so that the two charts say the same.";
    CAUSE: "s158-cause", Note, "An S-58 result comes from a fault of the source",
        "Mend the source, and `validate` it for its other faults.";
    WARNING: "s58-warning", Note, "The cell raises a Warning of S-58",
        "The cell may be published. If the S-101 source has the same slip, mend it there.";
}
