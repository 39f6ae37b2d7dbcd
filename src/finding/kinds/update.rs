//! Findings about updates.

kinds! {
    NEW_EDITION_NEEDED: "new-edition-needed", Action, "A new edition is needed in place of an update",
        "Issue a new edition of the S-101 cell and convert that, or set `numbering = \"own\"` in the profile.";
    ISSUED_CELL_LEFT: "issued-cell-left", Action, "Ships hold this dataset under another name",
        "To continue the issued cell, give its name in the profile. Otherwise cancel it, since nothing will update it.";
    ISSUED_UNSAFE: "issued-cell-unsafe", Action, "Ships hold a cell that is less safe than its source now gives",
        "The change must wait for an update to the source. To issue it now, set `numbering = \"own\"` in the profile.";
    CELL_TAKEN_OVER: "cell-taken-over", Check, "The new edition takes over a cell that ships hold",
        "Confirm that it is the right cell, and that the source has all its corrections.";
    TAKE_OVER_LESS_SAFE: "take-over-less-safe", Action, "The new edition warns of less than the issued cell",
        "Confirm that the S-101 is right. If it lacks a correction that ships have, add that to the source first.";
    TAKE_OVER_CHANGES: "take-over-changes", Note, "The new edition differs from the issued cell",
        "It is no less safe there.";
    EDITION_SKIPPED: "edition-skipped", Check, "The edition number jumps",
        "To number each edition one higher than the last, set `numbering = \"own\"` in the profile.";
    DATE_MOVED: "issue-date-moved", Check, "An issue date was moved, so that dates do not run backwards",
        "Confirm that the source's files are in the right order, and correct its date.";
    ISSUED_DIFFERS: "issued-cell-differs", Check, "The issued cell differs from what its source gives now",
        "The profile, the decisions, the date of conversion, the program or the source's base file has changed since. \
         Confirm that the differences are wanted.";
    ISSUED_IDENTITY_KEPT: "issued-identity-kept", Check, "The cell keeps the producer code or number it was issued with",
        "Ships match updates by these. A new edition corrects the number; to correct the name, cancel the cell and \
         issue it afresh.";
    UPDATES_MERGED: "updates-merged", Check, "Several updates were taken from one re-issue",
        "Issue these updates together. To have each on its own, convert the original base cell with its updates.";
    REISSUE_UNMATCHED: "reissue-unmatched", Check, "The re-issue may not match what ships hold",
        "If this edition has been issued in S-57 before, convert again with --issued, or later updates will fail on \
         board.";
    SOURCE_REISSUE_DIFFERS: "source-reissue-differs", Check, "The source's re-issue does not match its updates",
        "Confirm the result. To settle it, keep either the re-issue or the files before it among the inputs.";
    REISSUE_AHEAD: "reissue-ahead", Check, "The re-issue holds updates that have not been issued",
        "Convert again without --reissue, and issue those updates too.";
    SUPPORT_FILE_CHANGED: "support-file-changed", Check, "Support file has changed since it was issued",
        "It replaces the issued file of that name. An ECDIS may load it only with an update to the cell.";
    NEW_EDITION: "new-edition", Note, "New edition", "Nothing to do.";
    CELL_CANCELLED: "cell-cancelled", Note, "Cell cancelled", "Its name must not be used again.";
}
