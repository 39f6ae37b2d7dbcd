//! Findings from comparing the S-57 with its source.

kinds! {
    UNSAFE: "unsafe-difference", Action, "The S-57 is less safe than its source",
        "Correct the object, or change the source so that S-57 can say the same. If neither can be done, accept this with the reason.";
    CAUTIOUS: "cautious-difference", Note, "The S-57 is more cautious than its source",
        "Nothing need be done.";
    OTHER: "other-difference", Note, "The S-57 differs from its source",
        "It is neither safer nor less safe.";
}
