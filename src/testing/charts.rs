//! Whole described cells, converted and validated as a run would.

use crate::api::plain_job;
use crate::convert::testing::DATE;
use crate::convert::{Converted, Settings};
use crate::profile::Profile;
use crate::review::Decisions;
use crate::{publish, s101};

/// What every valid cell needs, over `0 0, 100 100`: `meta` features alone, or with `water` or `land`.
pub fn ground(kind: &str) -> String {
    let skin = match kind {
        "water" => Some(("DepthArea", "depthRangeMinimumValue = 20\ndepthRangeMaximumValue = 30")),
        "land" => Some(("LandArea", "")),
        "meta" => None,
        _ => panic!("{kind} is not a ground"),
    };
    let meta = [
        ("DataCoverage", "optimumDisplayScale = 12000\nmaximumDisplayScale = 6000\nminimumDisplayScale = 45000"),
        ("NavigationalSystemOfMarks", "marksNavigationalSystemOf = 1"),
        ("SoundingDatum", "verticalDatum = 23"),
        ("VerticalDatumOfData", "verticalDatum = 3"),
        ("QualityOfBathymetricData", "zoneOfConfidence.categoryOfZoneOfConfidenceInData = 3"),
    ];
    let feature = |(code, keys)| format!("\n[[feature]]\ntype = '{code}'\narea = '0 0, 100 100'\n{keys}\n");
    meta.into_iter().chain(skin).map(feature).collect()
}

/// The conversion of the written dataset, with the findings of every check that a run makes.
pub fn published(description: &str, profile: &Profile) -> Result<Converted, String> {
    let dataset = s101::describe(description).map_err(|error| error.to_string())?;
    let settings = Settings { profile, overridden: None, date: DATE.parse()?, decisions: &Decisions::default() };
    let job = plain_job((dataset.header.name.clone(), s101::testing::write(&dataset)));
    let mut published = publish::run(job, &settings).map_err(|error| error.to_string())?;
    published.check();
    Ok(published.converted)
}
