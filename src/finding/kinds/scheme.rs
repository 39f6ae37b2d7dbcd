//! Findings about the limits of cells: cutting, joining, size and overlap.

kinds! {
    SOURCES_OVERLAP: "sources-overlap", Action, "Sources of one cell overlap",
        "The cell has the data of both there. Mend the Data Coverage and features of one of them.";
    SOURCES_GAP: "sources-gap", Action, "Sources of one cell leave a gap",
        "The cell has no data there. Extend a source, add the one that is missing, or accept the gap.";
    SOURCES_DISAGREE: "sources-disagree", Action, "Sources disagree at their border",
        "The cell has each side as its source gives it. Match the two on the side of safety.";
    SOURCES_INCOMPLETE: "sources-incomplete", Action, "A point that may be in no cell",
        "List every source of the feature in each cell that it reaches.";
    OUTSIDE_SCHEME: "outside-scheme", Action, "Source data that falls in no cell",
        "Widen a cell, add one, or accept that S-57 does not have this data.";
    CELL_TOO_LARGE: "cell-too-large", Action, "The cell is larger than 5 MB",
        "Divide it by a scheme, and give each new cell a name that has never been used.";
    CELLS_OVERLAP: "cells-overlap", Action, "Data overlaps within one navigational purpose",
        "An ECDIS may show either cell there. Change the limits of one, or cancel it.";
    CELL_NOT_FILLED: "cell-not-filled", Check, "Part of the cell has no source",
        "Check that no source is missing from the cell's list.";
    RELATION_CUT: "relation-cut", Check, "A cell's limit parts equipment from its structure",
        "Move the limit, or put the equipment on its structure in the source.";
    COLLECTION_CUT: "collection-cut", Note, "Collections with only one member in this cell",
        "Nothing to do: a collection cannot point into another cell.";
    SOURCES_JOINED: "sources-joined", Note, "Features joined across the border between sources", "Nothing to do.";
}
