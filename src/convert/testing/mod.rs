//! Converting a described dataset in a unit test.

mod chart;

pub use chart::Chart;

use super::{Converted, Settings, convert};
use crate::mapping::Tables;
use crate::profile::Profile;
use crate::review::Decisions;
use crate::s101;

/// The date of conversion.
pub const DATE: &str = "20261201";

pub fn converted(description: &str) -> Converted {
    converted_with(description, &Profile::default())
}

pub fn converted_with(description: &str, profile: &Profile) -> Converted {
    converted_by(description, profile, Tables::built_in())
}

pub fn converted_by(description: &str, profile: &Profile, tables: &Tables) -> Converted {
    let settings =
        Settings { profile, overridden: Some(tables), date: DATE.parse().unwrap(), decisions: &Decisions::default() };
    let converted = convert(s101::describe(description).unwrap(), &settings).unwrap();
    assert_eq!(
        (converted.ledger.features.unaccounted(), converted.ledger.values.unaccounted()),
        (0, 0),
        "{:#?}",
        converted.findings
    );
    converted
}
