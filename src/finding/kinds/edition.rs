//! Findings about the source file and its edition of S-101.

kinds! {
    EDITION_UNKNOWN: "edition-unknown", Action, "An edition of S-101 that this program does not know",
        "Check that the codes in the cell still mean what they do in Edition 2.0, or get a later version of this program.";
    EDITION_MEANING: "edition-meaning", Action, "Values whose meaning differs between editions of S-101",
        "Find out which meaning the source intends, and correct the object with a decision if need be.";
    SOURCE_UNREAD: "source-unread", Action, "Part of the source file could not be read",
        "Compare the result with the source in the system that produced it. Export the source again, or add what is \
         missing with a decision.";
    EDITION_CHANGE: "edition-change", Check, "Features and values that Edition 2.0 has no exact match for",
        "Check that the result says what the source means.";
    EDITION_UPGRADED: "edition-upgraded", Note, "Another edition of S-101", "Nothing to do.";
    EDITION_VALUE_DROPPED: "edition-value-dropped", Note, "Values that neither Edition 2.0 nor S-57 has a use for",
        "Nothing to do.";
    SOURCE_DOUBT: "source-doubt", Check, "Part of the source file is in doubt",
        "Check the source dataset with the system that produced it.";
    SOURCE_IRREGULARITY: "source-irregularity", Note, "The source file departs from the S-101 encoding",
        "Nothing to do here; the producer of the source may want to know.";
}
