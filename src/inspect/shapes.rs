//! Geometry as a dump shows it, whichever standard the file follows.

use super::record::Record;

/// Longitude, latitude and, for a sounding, its depth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position(pub f64, pub f64, pub Option<f64>);

pub enum Part {
    Point(Position),
    Points(Vec<Position>),
    Line(Vec<Position>),
    /// The outer ring first.
    Polygon(Vec<Vec<Position>>),
}

/// The geometry of the records of one file.
pub trait Shapes {
    /// Nothing if the geometry is not whole within the file.
    fn of(&self, feature: &Record) -> Vec<Part>;
}

/// The coordinates in a record, whichever fields hold them.
pub fn positions(record: &Record) -> Vec<Position> {
    let rows = record.fields.iter().flat_map(|field| field.all_rows());
    rows.filter_map(|row| Some(Position(row.real("XCOO")?, row.real("YCOO")?, row.real("ZCOO").or(row.real("VE3D")))))
        .collect()
}
