mod conformance;

use super::{FILES, Tables, explain};
use crate::convert::testing::converted_by;
use crate::profile::Profile;
use crate::s57::{Attr, Class};

fn extended(text: &str) -> Result<Tables, String> {
    Tables::built_in().clone().extended(&[("own.toml", text)]).map_err(|error| error.to_string())
}

#[test]
fn every_feature_type_and_table_file_is_built_in() {
    assert_eq!(Tables::built_in().features.len(), 190);
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/mappings")).unwrap();
    let mut names: Vec<_> = folder.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| name.ends_with(".toml"));
    names.sort();
    assert_eq!(names, FILES.iter().map(|file| file.0).collect::<Vec<_>>());
}

#[test]
fn a_faulty_table_is_refused_with_its_file_and_line() {
    for (rule, expected) in [
        ("[feature.Lake]\n\nobject = 'LAKES'", "line 3: an S-57 ENC has no object class `LAKES`"),
        ("[feature.Lake]\nobject = 'M_UNIT'", "line 2: an S-57 ENC has no object class `M_UNIT`"),
        ("[attribute.height]\nto = 'HIGHT'", "line 2: an S-57 ENC has no attribute `HIGHT`"),
        ("[feature.Bollard]\nset = { CATMOR = 99 }", "line 2: CATMOR has no value `99`"),
        (
            "[feature.Bollard]\n\nset = { CATWRK = 1 }",
            "line 3: in the rule for Bollard, MORFAC has no attribute CATWRK",
        ),
        (
            "[attribute.status]\nvalues.2.to = 1\nvalues.28.to = 77",
            "line 3: in the rule for status, STATUS has no value `77`",
        ),
        (
            "[feature.Lake]\ndrop = ['hieght']",
            "line 2: in the rule for Lake, there is no rule for `hieght` (the nearest is `height`)",
        ),
        ("\n[feature.Lak]\nobject = 'LAKARE'", "line 2: there is no rule for `Lak` (the nearest is `Lake`)"),
        ("[feature.Lake]\nobjekt = 'LAKARE'", "line 2: unknown field `objekt`"),
        ("[feature.Lake]\nomit = true", "line 2: in the rule for Lake, `omit` needs a `finding`"),
        ("[attribute.height]\nformat = 'names'", "line 2: in the rule for height, this format needs `to` and `and`"),
        ("version = 2", "line 1: this program reads tables of version 1, not 2"),
    ] {
        let error = extended(rule).unwrap_err();
        assert!(error.starts_with(&format!("own.toml, {expected}")), "{error}");
    }
}

/// Users keep files of this form, so this text must load in every later release.
const VERSION_1: &str = r#"
version = 1

[attribute.status]
values.28 = { inform = "Marked by buoys" }

[feature.FishingGround]
attribute.restriction = { drop_others = true, values.1.inform = "Anchoring prohibited" }

[feature.Lake]
clause = "5.10"
object = "RIVERS"
"#;

#[test]
fn an_override_amends_a_rule_or_with_a_clause_replaces_it() {
    let source = r#"
        feature = [
            { type = "FishingGround", area = "0 0, 9 9", status = [1, 28], restriction = 1 },
            { type = "Lake", area = "1 1, 2 2" },
        ]"#;
    let cell = converted_by(source, &Profile::default(), &extended(VERSION_1).unwrap()).cell;
    let ground = cell.features.iter().find(|feature| feature.class == Class::FSHGRD).unwrap();
    assert_eq!(ground.attributes.get(Attr::STATUS), Some("1"));
    assert_eq!(ground.attributes.get(Attr::INFORM), Some("Marked by buoys; Anchoring prohibited"));
    assert!(cell.features.iter().any(|feature| feature.class == Class::RIVERS));
}

#[test]
fn explain_finds_rules_from_either_side() {
    let explained = |name| explain(Tables::built_in(), name).unwrap();
    assert!(
        explained("Landmark").contains("Annex C 7.2")
            && explained("landmark").contains("Becomes CTRPNT with CATCTR = 1")
    );
    assert!(explained("category of anchorage").contains("Annex C 27.10"));
    for feature in ["Dolphin", "Bollard", "MooringBuoy", "CableSubmarine", "Pile", "ShorelineConstruction"] {
        assert!(explained("MORFAC").contains(&format!("{feature} (feature")), "{feature}");
    }
    assert!(explained("VERCLR").contains("verticalClearanceFixed (attribute, Annex C 29.37)"));
    assert!(explain(Tables::built_in(), "Landmrak").unwrap_err().contains("`Landmark`"));
}

/// Reading the TOML verifies each rule too, and names the line of a fault.
#[test]
fn the_built_in_tables_are_their_files() {
    fn sorted<R: std::fmt::Debug>(rules: &rustc_hash::FxHashMap<smol_str::SmolStr, R>) -> String {
        format!("{:?}", rules.iter().collect::<std::collections::BTreeMap<_, _>>())
    }
    let all = |Tables { features, companions, information, attributes, associations }: &Tables| {
        [sorted(features), sorted(companions), sorted(information), sorted(attributes), sorted(associations)]
    };
    let from_files = Tables::default().extended(FILES).unwrap_or_else(|error| panic!("{error}"));
    assert!(all(Tables::built_in()) == all(&from_files));
}
