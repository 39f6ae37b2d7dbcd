//! Findings about S-58 checks of the output.

kinds! {
    CRITICAL: "s58-critical", Action, "The cell fails a Critical check of S-58",
        "A cell with a Critical result may not be published. Correct the S-101 source and convert again.";
    ERROR: "s58-error", Check, "The cell fails an Error check of S-58",
        "The cell may be published, but may be harder to use. Correct the S-101 source where you can.";
    EXPECTED: "s58-expected", Note, "An S-58 Error that Annex C says to ignore",
        "Nothing to do: the value is kept so that the two charts say the same.";
    WARNING: "s58-warning", Note, "The cell raises a Warning of S-58",
        "Nothing need be done: a mariner will not notice it.";
}
