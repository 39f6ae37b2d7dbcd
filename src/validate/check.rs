//! The checks of S-58 Edition 8.0.0 that are implemented.

use serde::Serialize;

/// The classification of S-58 1.2, gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Critical,
    Error,
    Warning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Check {
    /// The level's initial, then the number in capitals.
    pub(super) id: &'static str,
    /// What is wrong when the check fires.
    pub title: &'static str,
}

impl Check {
    /// As S-58 writes it, such as `519a`.
    pub fn number(self) -> String {
        self.id[1..].to_ascii_lowercase()
    }

    pub fn level(self) -> Level {
        match &self.id[..1] {
            "C" => Level::Critical,
            "E" => Level::Error,
            _ => Level::Warning,
        }
    }

    /// Sorts by level, then by number.
    pub fn order(self) -> (Level, usize, &'static str) {
        (self.level(), self.id.bytes().filter(u8::is_ascii_digit).count(), self.id)
    }
}

impl Level {
    pub fn name(self) -> &'static str {
        match self {
            Self::Critical => "Critical",
            Self::Error => "Error",
            Self::Warning => "Warning",
        }
    }
}

macro_rules! checks {
    ($($id:ident $title:literal)*) => {
        $(pub const $id: Check = Check { id: stringify!($id), title: $title };)*
        /// All but the checks for prohibited attributes, which have a table of their own.
        #[cfg(test)]
        pub const LISTED: &[Check] = &[$($id),*];
    };
}

checks! {
    C2 "An edge lacks a beginning or an end node"
    C3 "A record name is used twice"
    C4 "RCNM is not valid"
    C5 "RCID is out of range"
    C7 "A FOID is out of range"
    C8 "An attribute is repeated"
    C9A "A line has an invalid ORNT"
    C9B "A line has an invalid USAG"
    C9C "A line has an invalid MASK"
    C10C "A point has an invalid MASK"
    C12 "An object has no geometry"
    C13A "The edges of a line are out of order"
    C13B "The edges of a line do not join"
    C13C "The edges of a ring are out of order"
    C13D "The edges of a ring do not join"
    C14 "A hole shares more than one node with the outer ring"
    C15 "A ring is not closed"
    C16 "An outer ring is not clockwise"
    C17 "A hole is not anticlockwise"
    C18A "An area has no outer ring, or several"
    C18B "The outer ring is not the first"
    C18C "A hole is not marked as interior"
    C20A "The geometric primitive is not permitted"
    C20B "No object uses a spatial record"
    C21 "A node has vector pointers"
    C22 "An edge lists its end node first"
    C23 "Coordinates are not in an SG2D or SG3D field"
    C24 "Soundings have no SG3D field"
    C25A "An edge ends at something other than a connected node"
    C25C "An edge has no vector pointers"
    C26A "A subfield is out of range"
    C27 "A subfield is in the wrong format"
    C29 "An update's control field has the wrong count"
    C30 "An update's control field has an invalid index"
    C31 "An edge repeats its node as a vertex"
    C32 "An update names a record that does not exist"
    C33 "An update changes an attribute that does not exist"
    C34 "An update points to a record that does not exist"
    C35 "A record version is out of sequence"
    C36A "A deletion has further fields"
    C36B "An insertion or modification has no further fields"
    C38 "A control field is repeated"
    C42 "A Group 1 edge is not used once in each direction"
    C54A "A fortification, landmark or tank has nothing to stand on"
    C74 "A floating contour is outside the range of its depth area"
    C75 "A floating contour is shoaler than its dredged area"
    C77 "Depth contours cross"
    C78 "The boundary of an area crosses itself"
    C80A "A hole lies within another hole"
    C80B "A hole lies outside the outer ring"
    C80C "The outer ring lies within a hole"
    C82 "An object uses an edge twice"
    C84A "A connected node is on no edge"
    C84B "An isolated node ends an edge"
    C86 "A point object has several spatial records"
    C88A "An area has an invalid ORNT"
    C88B "An area has an invalid USAG"
    C88C "An area has an invalid MASK"
    C89A "A master lists a slave twice"
    C89B "A slave has several masters"
    C99 "A record has more than 8,250 soundings"
    C100 "An edge has more than 12,375 vertices"
    C101 "An object has more than 12,375 spatial pointers"
    C500 "An object lies outside the coverage"
    C504 "An object class is prohibited"
    C505 "A mandatory meta object is missing"
    C507 "A mandatory attribute is missing"
    C511 "An attribute is prohibited"
    C518A "A Skin of the Earth object is not in Group 1"
    C518B "An object is in the wrong group"
    C519A "The Skin of the Earth differs from the coverage"
    C519B "Skin of the Earth objects overlap"
    C523 "The horizontal datum is not WGS 84"
    C524 "The depth unit is not permitted"
    C525 "The unit of positional accuracy is not the metre"
    C526 "Coordinates are not latitude and longitude"
    C531 "The cell's file name is not valid"
    C533 "An update has an update application date"
    C534 "A cancellation holds more than DSID"
    C536 "A field that may not repeat does"
    C539 "The application profile is not valid"
    C540A "A mandatory record, field or subfield is missing"
    C540B "A record, field or subfield is prohibited"
    C544 "An object lies in an area of no coverage"
    C545 "An object class is unknown"
    C546 "An attribute is unknown"
    C547 "An attribute does not belong to the class"
    C548A "M_COVR does not fill the cell"
    C548B "M_COVR objects overlap"
    C551A "Text holds a control character"
    C553 "A Group 1 object has a date"
    C554 "Several Group 1 objects use an edge of the data limit"
    C555A "Records are out of order"
    C560A "Objects with one FOID differ in class or attributes"
    C560B "Objects with one FOID are points or differ in primitive"
    C566 "NEWOBJ is not one of the virtual aids to navigation"
    C575 "The data structure is not chain-node"
    C1006 "An update's lexical levels differ from its base's"
    C1008 "An update's agency differs from its base's"
    C1010 "A modification changes a FOID"
    C1011 "A text or picture file is missing or wrongly named"
    C1012 "The exchange set has no catalogue"
    C1013 "A volume name is not valid"
    C1014 "The directory structure is wrong"
    C1015 "A text or picture file in the set is wrongly named"
    C1016 "A CRC does not match"
    C1017 "The catalogue is not well formed"
    C1021A "An update number is wrong"
    C1023 "A picture is not a TIFF file"
    C1024A "The catalogue's limits differ from M_COVR"
    C1024B "An update's limits differ from its base's"
    C1504A "The vertical datum is missing"
    C1510A "The sounding datum is missing"
    C1513 "The height unit is not permitted"
    C1515A "A start or end date is in the wrong format"
    C1518A "The producing agency is not valid"
    C1518B "The file name does not begin with the agency's code"
    C1522B "A file that is not a base cell has an update application date"
    C1523B "The issue date is before the update application date"
    C1549 "The compilation scale is missing"
    C1554A "A Group 1 object has SCAMIN"
    C1554B "A meta object has SCAMIN"
    C1617 "An area dam is not on land"
    C1651 "A swept area overlaps land or an unsurveyed area"
    C1679 "An attribute that takes one value has several"
    C1681 "A one-way recommended track does not follow ORIENT"
    C1683 "A track and its navigation line disagree in ORIENT"
    C1694 "A one-way deep water route does not follow ORIENT"
    C1696 "A one-way recommended route does not follow ORIENT"
    C1723 "The parts of an aid to navigation are on different nodes"
    C1726 "The buoyage systems differ from the coverage"
    C1727 "Buoyage systems overlap"
    C1775 "Equipment in the water has no structure"
    C1789A "A two-way track or route does not follow ORIENT"
    C1789B "A navigation line does not follow ORIENT"
    C1792 "The cell crosses the 180° meridian"
    C1795A "A slave starts before its master"
    C1795B "A slave ends after its master"
    C1795C "A slave lacks its master's DATSTA"
    C1795D "A slave lacks its master's PERSTA"
    C1795E "A slave lacks its master's DATEND"
    C1795F "A slave lacks its master's PEREND"
    C1804 "A point danger lies on the edge of a depth area"

    E1 "Edges run along each other"
    E10A "A point has an invalid ORNT"
    E10B "A point has an invalid USAG"
    E11 "A data limit edge is not part of M_COVR"
    E26B "An attribute value is out of range"
    E28 "A record count in DSSI is wrong"
    E46 "DATEND is not after DATSTA"
    E47A "SECTR2 is unknown or equals SECTR1"
    E47B "SECTR1 is unknown or equals SECTR2"
    E49 "DRVAL2 is less than DRVAL1"
    E67A "An object is duplicated"
    E67B "A collection is duplicated"
    E71B "A line has a masked edge"
    E72B "An object is both master and slave"
    E81 "Soundings coincide"
    E87 "An edge repeats a vertex"
    E96 "An object that is no collection has a peer"
    E98 "An object points to one that does not exist"
    E501 "The cell is not rectangular"
    E502 "The cell is larger than 5 MB"
    E508A "Several colours have no pattern"
    E508B "A pattern has fewer than two colours"
    E509 "An attribute that needs a value is unknown"
    E512 "A number is padded with zeros"
    E513 "An attribute repeats the value of a meta object"
    E516A "A slave is not at its point master"
    E516B "A slave is not on its line master"
    E516C "A slave is not within its area master"
    E517A "A collection has fewer than two members"
    E517B "A collection holds itself"
    E517C "A collection has a geometric primitive"
    E517E "A member of a collection is not a peer"
    E517F "A collection lists a member twice"
    E520A "AALL is not 0 or 1"
    E520B "NALL is not 0, 1 or 2"
    E520E "Text is above its lexical level"
    E522 "NOBJNM has no OBJNAM"
    E541B "A light's signal group lacks its brackets"
    E549 "A depth area is not covered by M_QUAL"
    E551B "The delete character is used outside a modification"
    E555B "Nodes or meta objects are out of order"
    E567 "A list repeats a value"
    E568 "PERSTA equals PEREND"
    E569 "PERSTA has no PEREND"
    E570 "PEREND has no PERSTA"
    E572 "NINFOM has no INFORM"
    E573 "NPLDST has no PILDST"
    E574 "NTXTDS has no TXTDSC"
    E576 "M_QUAL objects overlap"
    E1018 "A cell is not listed as BIN"
    E1503 "VERDAT has no height or clearance"
    E1504B "The vertical datum is not a high water or local datum"
    E1505 "M_VDAT repeats the cell's vertical datum"
    E1507 "M_VDAT objects overlap"
    E1508 "M_SDAT objects overlap"
    E1510B "The sounding datum is not a low water or local datum"
    E1511 "M_SDAT repeats the cell's sounding datum"
    E1515B "A source or survey date is in the wrong format"
    E1550 "M_CSCL repeats the cell's scale"
    E1551A "M_CSCL objects overlap"
    E1553 "SCAMIN is not smaller than the compilation scale"
    E1751 "A light that is not directional has ORIENT"
    E1752 "A fixed light has a rhythm"
    E1755 "A light repeats the cell's vertical datum"
    E1766 "An attribute names several files"
    E1777 "A member of a collection does not exist"
    E1790A "A light has both ORIENT and a sector"
    E1797 "ECDIS does not show this class with this geometry"
    E1798 "INFORM or NINFOM is over 300 characters"
    E2000 "A value is not allowed for the class"

    W83 "Nodes coincide"
    W503 "A FOID is used twice"
    W515 "A data limit edge has a mask"
}
