//! Integer coordinates and depths as exact decimal text.

use std::fmt;

use crate::position::UNITS_PER_DEGREE;

/// A fraction whose denominator is a power of ten, shown with no trailing zero, or with `{:#}` to every place.
pub struct Decimal {
    value: i32,
    unit: i32,
}

impl Decimal {
    pub fn degrees(coordinate: i32) -> Self {
        Self { value: coordinate, unit: UNITS_PER_DEGREE }
    }

    pub fn metres(decimetres: i32) -> Self {
        Self { value: decimetres, unit: 10 }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, unit) = (self.value.unsigned_abs(), self.unit.unsigned_abs());
        write!(f, "{}{}", if self.value < 0 { "-" } else { "" }, value / unit)?;
        let digits = format!("{:0places$}", value % unit, places = unit.ilog10() as usize);
        match if f.alternate() { &digits } else { digits.trim_end_matches('0') } {
            "" => Ok(()),
            digits => write!(f, ".{digits}"),
        }
    }
}
