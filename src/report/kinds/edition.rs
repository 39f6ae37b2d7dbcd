//! Findings about the source file and its edition of S-101.

kinds! {
    SOURCE_DOUBT: "source-doubt", Check, "Part of the source file is in doubt",
        "Check the source dataset with the system that produced it.";
    SOURCE_IRREGULARITY: "source-irregularity", Note, "The source file departs from the S-101 encoding",
        "Nothing was lost.";
}
