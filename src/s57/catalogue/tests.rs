use super::*;
use crate::s57::Attributes;

#[test]
fn acronyms_and_codes_agree() {
    assert_eq!((Class::all().count(), Attr::all().count()), (184, 200));
    assert!(Class::all().all(|class| class.acronym().and_then(Class::from_acronym) == Some(class)));
    assert!(Attr::all().all(|attribute| attribute.acronym().and_then(Attr::from_acronym) == Some(attribute)));
    assert_eq!((Class::DEPARE.0, Class::M_COVR.0, Attr::VALSOU.0, Attr::NOBJNM.0), (42, 302, 179, 301));
    assert_eq!(Class::from_acronym("$TEXTS"), Some(Class(504)));
    assert_eq!((Class::WRECKS.to_string(), Class(20_000).to_string()), ("WRECKS".into(), "20000".into()));
}

#[test]
fn tables_are_consistent() {
    for class in Class::all() {
        assert!(class.mandatory().concat().iter().all(|&attribute| class.allows(attribute)), "{class}");
    }
    for attribute in Attr::all() {
        let values = values::meanings(attribute);
        assert_eq!(matches!(attribute.kind(), Some(AttrKind::Enumerated | AttrKind::List)), !values.is_empty());
        assert!(values.is_sorted_by(|a, b| a.0 < b.0), "{attribute}");
    }
    assert_eq!(Class::all().filter(|class| class.is_prohibited()).count(), 13);
}

#[test]
fn supplement_3_is_included() {
    assert!(Class::TOPMAR.allows(Attr::PERSTA) && Class::NEWOBJ.allows(Attr::SYMINS));
    assert!(Class::DEPARE.allows_primitive(3) && !Class::DEPARE.allows_primitive(2));
    assert_eq!(Attr::CATREA.meaning(28), Some("Particularly Sensitive Sea Area (PSSA)"));
}

#[test]
fn values_are_checked_by_type() {
    for (attribute, good, bad) in [
        (Attr::WATLEV, &["", "7"][..], &["8", "1,2", "03", "x"][..]),
        (Attr::NATQUA, &["1,,2", "1/2"], &["11", "1, 2"]),
        (Attr::CATREA, &["1,28"], &["2"]),
        (Attr::VALSOU, &["-0.5", "0", "10"], &["1.0", "01", "1e3", "NaN", ".5", "-"]),
        (Attr::ORIENT, &["0", "360"], &["360.1", "-1"]),
        (Attr::SCAMIN, &["1"], &["0", "1.5"]),
        (Attr::DATEND, &["20240229", "202402", "2024"], &["20230229", "202413", "--01"]),
        (Attr::PERSTA, &["--0229", "--04", "20240131"], &["--", "--0230", "2024"]),
        (Attr::NATION, &["GB"], &["gb", "GBR"]),
        (Attr::INFORM, &["Été"], &["two\nlines"]),
    ] {
        good.iter().for_each(|value| assert_eq!(attribute.validate(value), Ok(())));
        bad.iter().for_each(|value| assert!(attribute.validate(value).is_err(), "{attribute} {value}"));
    }
}

#[test]
fn values_are_described() {
    assert_eq!(Attr::NATSUR.describe("4,1/9"), "sand, mud over rock");
    assert_eq!(Attr::VALSOU.describe(""), "unknown");
    assert_eq!(Attr::OBJNAM.describe("1,2"), "1,2");
}

#[test]
fn conditions_make_attributes_mandatory() {
    let required = |class: Class, values: &[(Attr, &str)], navigable| {
        let mut attributes = Attributes::default();
        values.iter().for_each(|&(attribute, value)| attributes.set(attribute, value));
        class.conditionally_mandatory(&attributes, navigable)
    };
    assert_eq!(required(Class::LIGHTS, &[(Attr::CATLIT, "6")], false), []);
    assert_eq!(
        required(Class::LIGHTS, &[(Attr::LITCHR, "1"), (Attr::COLOUR, "1,3")], false),
        [Attr::COLOUR, Attr::LITCHR]
    );
    assert_eq!(
        required(Class::LIGHTS, &[(Attr::LITCHR, "2"), (Attr::CATLIT, "1")], false),
        [Attr::COLOUR, Attr::LITCHR, Attr::SIGGRP, Attr::SIGPER, Attr::ORIENT]
    );
    assert_eq!(required(Class::BRIDGE, &[(Attr::CATBRG, "3")], true), [Attr::CATBRG, Attr::VERCCL]);
    assert_eq!(required(Class::BRIDGE, &[(Attr::CATBRG, "3")], false), []);
    assert_eq!(required(Class::BOYLAT, &[(Attr::COLOUR, "3,4,3")], false), [Attr::COLPAT]);
}
