//! Findings about support files and exchange catalogues.

kinds! {
    FILE_MISSING: "support-file-missing", Action, "Support file is missing",
        "Put the file beside the cell, or in the exchange set's SUPPORT_FILES folder, and convert again. Without it the set fails Critical check 1011 of S-58.";
    FILE_UNUSABLE: "support-file-unusable", Action, "Support file cannot be issued",
        "Supply it as plain UTF-8 text or as a TIFF picture, and convert again.";
    FILE_NEAR_MISS: "support-file-near-miss", Check, "Support file found under another name",
        "Confirm that it is the file meant, and correct the name in the source.";
    FILE_ENCODING: "support-file-encoding", Check, "Text file is not UTF-8",
        "Read the converted file; if its letters are wrong, save the source as UTF-8.";
    FILE_TRANSLITERATED: "support-file-transliterated", Check, "Text file has letters outside Latin-1",
        "Read the converted file. To keep a national text's own letters, set `text.unicode_national_files` in the profile.";
    FILE_RENAMED: "support-file-renamed", Note, "Support files given S-57 names",
        "To choose a name, list the file under `support_files` in the profile.";
    CATALOGUE_DISAGREES: "exchange-catalogue-disagrees", Action, "Exchange catalogue and dataset disagree",
        "Confirm that the exchange set holds the right file, and correct whichever is wrong.";
    NOT_FOR_NAVIGATION: "not-for-navigation", Action, "The source is not for navigation",
        "Do not issue the cell, unless the catalogue is wrong.";
    CLASSIFIED: "source-classified", Action, "The source has a security classification",
        "Issue the cell only to those who may hold the source.";
    CATALOGUE_NAMES_UNUSED: "catalogue-names-unused", Check, "The catalogue's S-57 names were not used",
        "Give the cell's name in the profile, or a scheme of the cells that the dataset feeds.";
    TEXT_LONG: "text-long", Check, "Text is over 300 characters",
        "Shorten it in the source, or set `text.long_text_to_file` in the profile.";
    TEXT_TO_FILE: "text-moved-to-file", Note, "Long text moved to a file", "Nothing to do.";
}
