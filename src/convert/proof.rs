//! Proves that the tables cover a Feature Catalogue, by converting a specimen of everything in it.

use super::{Settings, convert};
use crate::date::Date;
use crate::finding::kinds::mapping as kinds;
use crate::mapping::Tables;
use crate::profile::Profile;
use crate::review::Decisions;
use crate::s101::FeatureCatalogue;

/// One line for each feature, primitive, binding, listed value or association that no rule covers.
pub fn uncovered(tables: &Tables, catalogue: &FeatureCatalogue) -> Vec<String> {
    let is_gap = [
        &kinds::UNKNOWN_FEATURE,
        &kinds::UNKNOWN_ATTRIBUTE,
        &kinds::UNKNOWN_ASSOCIATION,
        &kinds::BAD_VALUE,
        &kinds::UNSUITABLE_GEOMETRY,
        &kinds::UNACCOUNTED,
    ];
    let settings = Settings {
        profile: &Profile::default(),
        overridden: Some(tables),
        date: Date::today(),
        decisions: &Decisions::default(),
    };
    let mut gaps = Vec::new();
    for (code, specimens) in catalogue.specimens() {
        match specimens.and_then(|specimens| convert(specimens, &settings).map_err(|error| error.to_string())) {
            Ok(converted) => {
                for finding in converted.findings.iter().filter(|finding| is_gap.contains(&finding.kind)) {
                    let owner = finding.sources.first().map_or(code, |&source| &converted.source.features[source].code);
                    gaps.push(format!("{owner}: {}", finding.message));
                }
            }
            Err(cause) => gaps.push(format!("{code}: {cause}")),
        }
    }
    gaps.sort();
    gaps.dedup();
    gaps
}

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};
    use std::process::Command;

    use super::*;
    use crate::{s57, s101};

    /// S-57 Appendix A has these, but the tables of GDAL, which the checker uses, do not.
    const GDAL_LACKS: [(&str, &str); 7] = [
        ("Coastline", "CATCOA='11'"),
        ("RadarStation", "COMCHA"),
        ("RescueStation", "TXTDSC"),
        ("BuiltUpArea", "PICREP"),
        ("LightVessel", "PICREP"),
        ("SmallCraftFacility", "PICREP"),
        ("Wreck", "PICREP"),
    ];

    fn shared(path: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path)
    }

    fn catalogue() -> FeatureCatalogue {
        FeatureCatalogue::parse(&std::fs::read(shared("data/catalogues/S-101_FC_2.0.0.xml")).unwrap()).unwrap()
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn each_kind_of_missing_rule_is_a_gap() {
        let mut tables = Tables::built_in().clone();
        tables.features.remove("Spring");
        tables.features.get_mut("RescueStation").unwrap().steps.clear();
        tables.attributes.remove("iceFactor");
        tables.attributes.get_mut("categoryOfCrane").unwrap().values.clear();
        tables.associations.remove("IslandAggregation");
        let gaps = uncovered(&tables, &catalogue());
        let owners: std::collections::BTreeSet<_> = gaps.iter().map(|gap| gap.split(':').next().unwrap()).collect();
        assert_eq!(
            Vec::from_iter(owners),
            ["CableOverhead", "Crane", "IslandGroup", "LandArea", "RescueStation", "Spring"]
        );
    }

    #[test]
    #[ignore = "needs ../shared and GDAL"]
    fn everything_in_the_catalogue_converts_to_well_formed_cells_with_balanced_ledgers() {
        let settings = Settings {
            profile: &Profile::default(),
            overridden: None,
            date: "20261201".parse().unwrap(),
            decisions: &Decisions::default(),
        };
        let (catalogue, folder) = (catalogue(), tempfile::tempdir().unwrap());
        assert_eq!(catalogue.feature_types.len(), 190);
        let mut faults = String::new();
        for (code, specimens) in catalogue.specimens() {
            let converted =
                convert(s101::read(&s101::testing::write(&specimens.unwrap())).unwrap(), &settings).unwrap();
            assert_eq!(
                (converted.ledger.features.unaccounted(), converted.ledger.values.unaccounted()),
                (0, 0),
                "{code}"
            );
            let path = folder.path().join(&converted.cell.header.name);
            std::fs::write(&path, s57::write(&converted.cell).unwrap()).unwrap();
            let verdict = Command::new("/usr/bin/python3").arg(shared("check/check-cell")).arg(&path).output().unwrap();
            assert!(verdict.stderr.is_empty(), "{}", String::from_utf8_lossy(&verdict.stderr));
            let verdict = String::from_utf8(verdict.stdout).unwrap();
            let (listed, summary) = verdict.trim_end().rsplit_once('\n').unwrap_or(("", &verdict));
            let is_gdal_s = |line: &str| GDAL_LACKS.iter().any(|(owner, word)| owner == code && line.contains(word));
            let excused = listed.lines().filter(|line| is_gdal_s(line)).count();
            if !summary.contains(&format!(" {excused} faults")) {
                faults += &format!("{code}:\n{verdict}");
            }
        }
        assert!(faults.is_empty(), "{faults}");
    }
}
