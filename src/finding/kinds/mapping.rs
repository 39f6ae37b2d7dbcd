//! Findings about features, attributes and associations.

kinds! {
    UNKNOWN_FEATURE: "unknown-feature", Action, "Feature types that no rule converts",
        "Encode it in S-57 by hand, or add a rule to the profile.";
    UNKNOWN_ATTRIBUTE: "unknown-attribute", Action, "Attributes that no rule converts",
        "Decide whether the mariner needs it, and add a rule to the profile or correct the source.";
    UNKNOWN_ASSOCIATION: "unknown-association", Action, "Associations that no rule converts",
        "Relate the objects by hand, or add a rule to the profile.";
    BAD_VALUE: "bad-value", Action, "Values that are unknown or malformed",
        "Correct the source, or set the S-57 attribute with a decision.";
    SAFETY_VALUE_LOST: "safety-value-lost", Action, "Restrictions and clearances that S-57 cannot hold here",
        "If the mariner needs it, add it to INFORM with a decision, or encode it on another object.";
    NAME_WITHOUT_USAGE: "name-without-usage", Action, "Names left out for want of a usage",
        "To convert them all, set `names_without_usage = true` under `[text]` in the profile.";
    FEATURE_NOT_CONVERTED: "feature-not-converted", Action, "Features that were not converted",
        "Decide whether the S-57 cell needs it, and correct the source or encode it by hand.";
    UNSUITABLE_GEOMETRY: "unsuitable-geometry", Action, "Features whose geometry their S-57 class cannot have",
        "Correct the geometry in the source.";
    BROKEN_ASSOCIATION: "broken-association", Action, "Associations that lead nowhere or in a circle",
        "Correct the association in the source.";
    SEVERAL_SEASONS: "several-seasons", Action, "Features with more than one season",
        "Accept that, or set PERSTA and PEREND to a season that spans them all.";
    DATES_INHERITED: "dates-inherited", Action, "Equipment that took its structure's dates",
        "If it does stay when its structure is gone, give it another structure in the source. If not, give it those dates there.";
    UNACCOUNTED: "unaccounted", Action, "Features and values that the ledger cannot account for",
        "Check the S-57 object, and report this as a fault of the converter or of a mapping override.";
    VALUE_NOT_CONVERTED: "value-not-converted", Check, "Values of some weight that S-57 cannot hold here",
        "If the mariner needs it, add it to INFORM with a decision.";
    EXTRA_VALUE: "extra-value", Check, "Several values where S-57 holds one",
        "Check that the value that was kept is the one wanted.";
    CHECK_VALUE: "check-value", Check, "Converted values that Annex C asks you to read",
        "Check that the result says what the source means.";
    CHECK_OBJECT: "check-object", Check, "Converted objects that Annex C asks you to look at",
        "Check the result on the chart.";
    FEATURE_LEFT_OUT: "feature-left-out", Check, "Features that Annex C leaves out",
        "If the mariner needs it, encode it by hand.";
    DATES_AS_TEXT: "dates-as-text", Check, "Dates that the S-57 class cannot have",
        "If it must not be seen outside them, add or remove it by an update.";
    BRIDGE_WITHOUT_SPAN: "bridge-without-span", Check, "Part of a bridge over water has no span",
        "If ships can pass under it, give it a span with its clearance in the source.";
    NO_CURRENT_ZONE: "no-current-zone", Check, "Quality areas with no current zone of confidence",
        "Check CATZOC, and the dates of the zones in the source.";
    EXPIRED: "expired", Check, "Features and texts whose end date has passed",
        "Consider deleting it from the source.";
    EMPTY_COLLECTION: "empty-collection", Check, "Collections with no members",
        "Check that its members belong in another cell, or associate them in the source.";
    RELATION_NOT_KEPT: "relation-not-kept", Check, "Structure and equipment relations that S-57 cannot hold",
        "Check that the master is the right one.";
    FOID_REPEATED: "foid-repeated", Check, "FOIDs that the source uses twice",
        "Give each feature its own FOID in the source, so that updates follow the right one.";
    TRANSLITERATED: "transliterated", Check, "Text spelled in Latin-1",
        "Check the spelling against the national system of romanization.";
    NO_ENGLISH_TEXT: "no-english-text", Check, "National text with no English",
        "Add the English text to the source.";
    UNUSED_INFORMATION: "unused-information", Note, "Information that belongs to no feature",
        "Nothing to do, unless an association is missing in the source.";
    VALUE_DROPPED: "value-dropped", Note, "Values dropped by rule", "Nothing to do.";
    VALUE_AS_TEXT: "value-as-text", Note, "Values turned into INFORM text", "Nothing to do.";
    STANDARD_TEXT: "standard-text", Note, "Texts written from a fixed template", "Nothing to do.";
    FEATURE_DROPPED: "feature-dropped", Note, "Features that S-57 has no use for", "Nothing to do.";
    COMPANION_ADDED: "companion-added", Note, "Objects added so that ECDIS shows a feature", "Nothing to do.";
    SINGLE_MEMBER: "single-member", Note, "Collections with one member", "Nothing to do.";
    EQUIPMENT_LINKED: "equipment-linked", Note, "Equipment related to the structure that it stands on",
        "Nothing to do.";
    VALUES_ROUNDED: "values-rounded", Note, "Values rounded to the resolution of S-57",
        "Nothing to do: each went to the side that is safe for a ship.";
}
