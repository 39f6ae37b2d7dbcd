//! Findings about a reviewer's decisions.

kinds! {
    CORRECTION_OUTDATED: "correction-outdated", Action, "Corrected feature has changed in the source",
        "The correction was still applied. Accept this finding if it holds, or withdraw the correction.";
    CORRECTION_REFUSED: "correction-refused", Action, "Correction could not be applied",
        "Change or withdraw the correction.";
    CORRECTION_STALE: "correction-stale", Action, "Correction matches no object",
        "Make it again on the object that replaced this one, or withdraw it.";
    CORRECTION_APPLIED: "correction-applied", Note, "Corrected by a reviewer",
        "It is applied on every run until it is withdrawn.";
    DECISION_STALE: "decision-stale", Note, "Accepted finding no longer arises",
        "The decision has no effect and can be withdrawn.";
}
