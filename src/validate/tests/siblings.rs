//! A conforming file of each sibling product, built from its specification, and broken ones.

use super::encode::field;
use super::sketch::{Sketch, give, point};
use super::{Set, record_with};
use crate::s57::product::Product;
use crate::s57::raw::Arc;
use crate::s57::{Attr, Class, NULL};
use crate::validate::cell;
use crate::validate::check::*;

const COVERAGE: &str = "box 0 0, 100 100";
/// The specifications at hand do not give the codes of AML's own classes and attributes.
const AML_CLASS: Class = Class(20_700);
const SEA_ICE: Class = Class(30_302);

fn aml(folder: &'static str, mut cell: Sketch) -> Set {
    cell.set("DSID.COMT=NATO,UNCLASSIFIED,GBR,; DSPM.COMT=None");
    cell.add("M_COVR CATCOV=1", COVERAGE);
    cell.add("20700 20800=1; VALSOU=12.50", "point 50 50");
    cell.records.iter_mut().for_each(|record| record.group = NULL);
    Set::new(folder, cell)
}

pub fn small_bottom_objects() -> Set {
    let mut cell = Sketch::base("UKS0U123.000");
    cell.set("INTU=100; PRSP=56; PSDN=Additional Military Layers Small Bottom Objects; PRED=2.1; PROF=18; VDAT=; CSCL=1; DUNI=2");
    aml("UKSBU123", cell)
}

/// With a practice area that is a quarter of a circle of radius 20.
pub fn aml_3() -> Set {
    let mut cell = Sketch::base("AMLDEU6U_NKKJ3000_Exercise_Areas.000");
    cell.set("INTU=106; STED=3.1; PRSP=57; PSDN=PEA; PRED=3.0.1; PROF=20");
    cell.add("MIPARE", "area 10 30, 30 10, 10 10");
    let edge = cell.vector_of(Class::MIPARE);
    (edge.arc, edge.points) = (Some(Arc::Circular), ["10 30", "10 10", "30 10"].map(point).into());
    aml("DEUU_Exercise_Areas.aml", cell)
}

pub fn ice() -> Set {
    let mut cell = Sketch::base("4IMI0GSL.000");
    cell.set("INTU=100; STED=3.1; PRSP=60; PRED=1.0; UADT=");
    cell.add("M_COVR CATCOV=1", COVERAGE);
    let source = "SORDAT=20080228; SORIND=CA,4I,image,12345";
    cell.add(&format!("30302 30300=92; 30301=40,,50; 30304=4,5; 30305=87,91; {source}"), "box 10 10, 40 40");
    cell.add(&format!("30301 30302=6; 30303=1.6; ORIENT=225; {source}"), "point 50 50");
    cell.add("30300", "line 60 10, 60 90");
    Set::new("ANAL GSL 20080228 1800Z", cell)
}

type Break = (Check, fn(&mut Set));

fn fires(set: fn() -> Set, breaks: &[Break]) {
    breaks.iter().for_each(|&(check, change)| set().assert_fires(check, change));
}

fn add_ungrouped(set: &mut Set, object: &str, geometry: &str) {
    set.cell.add(object, geometry).group = NULL;
}

#[test]
fn the_header_picks_the_profile() {
    let title = |set: Set| cell(&[(&set.cell.name, &set.cell.bytes())]).unwrap().subject.title();
    let titles = [Set::enc(), small_bottom_objects(), aml_3(), ice()].map(title);
    assert_eq!(titles, ["ENC", "AML Small Bottom Objects 2.1", "AML 3.0", "Ice MIO 1.0"]);

    let mut inland = Set::enc().cell;
    inland.set("PRSP=10");
    let error = cell(&[("AA5TESTS.000", &inland.bytes())]).unwrap_err().to_string();
    assert!(error.starts_with("AA5TESTS.000: it is an S-57 base cell of product specification 10;"), "{error}");
}

#[test]
fn profiles_name_only_what_exists() {
    for product in Product::all() {
        let objects = &product.objects;
        for (acronym, rule) in &objects.classes {
            assert!(rule.code.is_some() != Class::from_acronym(acronym).is_some(), "{acronym}");
            for name in rule.mandatory.iter().chain(rule.attributes.iter().flatten()).flat_map(|it| it.split('|')) {
                assert!(Attr::from_acronym(name).is_some() || objects.own_attributes.contains_key(name), "{name}");
            }
        }
        assert!(objects.attributes.iter().all(|name| Attr::from_acronym(name).is_some()));
        assert!(product.skip.iter().all(|number| LISTED.iter().any(|check| check.number() == *number)));
    }
}

#[test]
fn broken_small_bottom_objects() {
    fires(
        small_bottom_objects,
        &[
            (C531, |set| set.cell.rename("UKL0U123.000")),
            (C26A, |set| set.cell.set("CSCL=22000")),
            (C26A, |set| set.cell.set("PRED=2.0")),
            (C539, |set| set.cell.set("PROF=1")),
            (C540A, |set| set.cell.set("DSID.COMT=")),
            (C540B, |set| set.cell.set("VDAT=17")),
            (C540B, |set| add_ungrouped(set, "20700", "soundings 5 5, 6 6")),
            (C518B, |set| set.cell.first(AML_CLASS).group = 2),
            (C504, |set| add_ungrouped(set, "WRECKS", "point 5 5")),
            (C507, |set| add_ungrouped(set, "M_SREL SURATH=UKHO", COVERAGE)),
            (C511, |set| set.give(AML_CLASS, "WATLEV=3")),
            (C500, |set| add_ungrouped(set, "20700", "point 101 5")),
            (C1014, |set| set.folder = "ENC_ROOT"),
            (C1016, |set| {
                set.tamper = |records| {
                    let crc = &mut records[1][0].1[10];
                    *crc = format!("{:08X}", u32::from_str_radix(crc, 16).unwrap().swap_bytes());
                }
            }),
        ],
    );
}

#[test]
fn broken_aml_3() {
    fires(
        aml_3,
        &[
            (C531, |set| set.cell.rename("AMLDE6U_NK_Areas.000")),
            (C26A, |set| set.cell.set("PSDN=XYZ")),
            (C26A, |set| set.cell.set("INTU=5")),
            (C26A, |set| set.cell.tamper = |records| record_with(records, "ARCC")[2] = field("ARCC", "2||||")),
            (C540B, |set| set.cell.tamper = |records| record_with(records, "ARCC")[2] = field("ARCC", "1|1|||")),
            (C524, |set| set.cell.set("DUNI=3")),
            (C518B, |set| set.cell.first(Class::MIPARE).group = 1),
            (C504, |set| add_ungrouped(set, "$TEXTS", "point 5 5")),
            (C533, |set| set.update().set("PROF=21; UADT=20260101")),
            // The other way round the same centre is three quarters of a circle, which leaves the cell.
            (C500, |set| set.cell.vector_of(Class::MIPARE).points.reverse()),
        ],
    );
}

#[test]
fn aml_takes_updates_and_cells_of_any_shape() {
    for (set, profile) in [(small_bottom_objects(), "PROF=19"), (aml_3(), "PROF=21")] {
        let faults = set.faults_after(|set| {
            set.cell.vector_of(Class::M_COVR).points.push(point("5 50"));
            give(set.modify(AML_CLASS, false), "VALSOU=13");
            set.update().set(profile);
        });
        assert_eq!(faults, []);
    }
}

#[test]
fn broken_ice() {
    fires(
        ice,
        &[
            (C531, |set| set.cell.rename("4IMX0GSL.000")),
            (C540B, |set| _ = set.update()),
            (C505, |set| set.cell.first(Class::M_COVR).class = Class::M_NPUB),
            (C518B, |set| set.cell.first(SEA_ICE).group = 1),
            (C504, |set| set.add("ICEARE CATICE=1", COVERAGE)),
            (C545, |set| set.add("30399", COVERAGE)),
            (C20A, |set| set.add("30300", "point 5 5")),
            (C507, |set| _ = set.cell.first(SEA_ICE).attributes.remove(Attr(30_305))),
            (C546, |set| set.give(SEA_ICE, "30399=1")),
            (C547, |set| set.give(SEA_ICE, "30302=1")),
            (C1679, |set| set.give(SEA_ICE, "30300=10,20")),
            (E2000, |set| set.give(SEA_ICE, "30305=87,90")),
            (C1017, |set| set.tamper = |records| records[1][0].1[11].clear()),
        ],
    );
}
