//! Findings about a reviewer's decisions.

kinds! {
    CORRECTION_OUTDATED: "correction-outdated", Action, "Corrected feature has changed in the source",
        "Accept this to keep what the source gives. If the correction still holds, make it again here.";
    CORRECTION_BLIND: "correction-blind", Action, "Correction does not say what it was made on",
        "Accept this to keep what the source gives. If the correction is right, make it again here.";
    UNSAFE_CORRECTION: "unsafe-correction", Action, "A correction makes the S-57 less safe than its source",
        "The correction has been applied. If it is a slip, withdraw it or put it right. If it is right, accept this with the reason.";
    CORRECTION_REFUSED: "correction-refused", Action, "Correction could not be applied",
        "Change or withdraw the correction.";
    CORRECTION_STALE: "correction-stale", Action, "Correction matches no object",
        "Make it again on the object that replaced this one, or withdraw it.";
    CORRECTION_APPLIED: "correction-applied", Note, "Corrected by a reviewer",
        "It is applied on every run until it is withdrawn.";
    CORRECTION_WITHHELD: "correction-withheld", Note, "Correction that is not applied",
        "It stays among the decisions until it is made again or withdrawn.";
    DECISION_CONFLICT: "decision-conflict", Note, "Decisions that differ",
        "If the wrong one stands, decide again. Delete the file that is out of date.";
    DECISION_STALE: "decision-stale", Note, "Accepted finding no longer arises",
        "The decision has no effect and can be withdrawn.";
}
