use serde_json::{Value, json};

use super::Inspection;
use crate::identify::identify;
use crate::iso8211::Definition;
use crate::s57::Class;
use crate::s101;
use crate::validate::tests::encode::{encode, field};
use crate::validate::tests::sketch::give;
use crate::validate::tests::{Set, siblings};

fn text(bytes: &[u8]) -> String {
    let mut out = Vec::new();
    Inspection::new(bytes).unwrap().write_text(&mut out, true).unwrap();
    String::from_utf8(out).unwrap()
}

fn json(bytes: &[u8]) -> Value {
    let mut out = Vec::new();
    Inspection::new(bytes).unwrap().write_json(&mut out).unwrap();
    serde_json::from_slice(&out).unwrap()
}

/// The first GeoJSON feature of a class.
fn feature(bytes: &[u8], class: &str) -> Value {
    let mut out = Vec::new();
    Inspection::new(bytes).unwrap().write_geojson(&mut out).unwrap();
    let collection: Value = serde_json::from_slice(&out).unwrap();
    collection["features"].as_array().unwrap().iter().find(|it| it["properties"]["class"] == class).unwrap().clone()
}

#[track_caller]
fn assert_has(text: &str, lines: &[&str]) {
    lines.iter().for_each(|line| assert!(text.contains(line), "no `{line}` in\n{text}"));
}

/// A dataset as Annex A of the Marine Protected Area draft lays it out: numeric codes with no tables, the tags C2DI
/// and FEAS, and CRID for the reference system as well as for curves.
fn protected_area(product: &str) -> Vec<u8> {
    let definitions = [
        (
            "DSID",
            "RCNM!RCID!ENSP!ENED!PRSP!PRED!PROF!DSNM!DSTL!DSRD!DSLG!DSAB!DSED\\\\*DSTC",
            "(b11,b14,7A,A(8),3A,(b11))",
        ),
        ("DSSI", "DCOX!DCOY!DCOZ!CMFX!CMFY!CMFZ!NOIR!NOPN!NOMN!NOCN!NOXN!NOSN!NOFR", "(3b48,10b14)"),
        ("CRID", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"),
        ("SEGH", "INTP", "(b11)"),
        ("C2DI", "*YCOO!XCOO", "(2b24)"),
        ("CCID", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"),
        ("CUCO", "*RRNM!RRID!ORNT", "(b11,b14,b11)"),
        ("SRID", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"),
        ("RIAS", "*RRNM!RRID!ORNT!USAG!RAUI", "(b11,b14,3b11)"),
        ("FRID", "RCNM!RCID!OBJC!RVER!RUIN", "(b11,b14,2b12,b11)"),
        ("FOID", "AGEN!FIDN!FIDS", "(b12,b14,b12)"),
        ("ATTR", "*ATLB!ATIX!PAIX!ATIN!ATVL", "(3b12,b11,A)"),
        ("SPAS", "*RRNM!RRID!ORNT!SMIN!SMAX!SAUI", "(b11,b14,b11,2b14,b11)"),
        ("FEAS", "*RRNM!RRID!ASCD!RLCD!FAUI", "(b11,b14,2b12,b11)"),
    ]
    .map(|(tag, labels, formats)| Definition {
        tag,
        parents: &[],
        controls: "1600;&   ",
        name: "",
        labels,
        formats,
    });
    let dsid = format!("10|1|S-100 Part 10a|1.1|{product}|1.0|1|AAREEF.000|Reef|20110301|EN||1|14|18");
    let feature = |id: u32, class: u32, geometry: &str| {
        vec![
            field("FRID", &format!("100|{id}|{class}|1|1")),
            field("FOID", &format!("1810|{id}|1")),
            field("ATTR", "7|1|0|1||8|1|1|1|Great Reef"),
            field("SPAS", &format!("{geometry}|1|0||1")),
            field("FEAS", "100|1|3|4|1"),
        ]
    };
    encode(
        &definitions,
        &[
            vec![field("DSID", &dsid), field("DSSI", "0|0|0|10000000|10000000|100|0|0|0|1|1|1|2")],
            vec![field("CRID", "15|1")],
            vec![field("CRID", "120|1|1|1"), field("SEGH", "4"), field("C2DI", "0|0|10000000|0|0|20000000|0|0")],
            vec![field("CCID", "125|1|1|1"), field("CUCO", "125|1|1|125|1|1")],
            vec![field("SRID", "130|1|1|1"), field("RIAS", "120|1|1|1|1")],
            feature(1, 500, "130|1"),
            feature(2, 501, "125|1"),
        ],
    )
}

#[test]
fn an_enc_has_names_and_meanings() {
    let bytes = Set::enc().cell.bytes();
    assert_has(
        &text(&bytes),
        &[
            "This is an S-57 ENC base cell.",
            "1 WRECKS  Wreck",
            "PRIM=1 (point) GRUP=2 OBJL=WRECKS",
            "WATLEV = 3 (always under water",
            "YCOO=0.05 XCOO=0.095 VE3D=7.0",
        ],
    );
    let soundings = json!({ "type": "MultiPoint", "coordinates": [[0.095, 0.05, 7.0], [0.095, 0.055, 7.0]] });
    assert_eq!(feature(&bytes, "SOUNDG")["geometry"], soundings);
    let sea = feature(&bytes, "DEPARE");
    assert_eq!(sea["properties"]["DRVAL2"], 10);
    // Anticlockwise, as RFC 7946 asks.
    assert_eq!(
        sea["geometry"]["coordinates"],
        json!([[[0.05, 0.0], [0.1, 0.0], [0.1, 0.1], [0.05, 0.1], [0.05, 0.0]]])
    );
}

#[test]
fn an_update_shows_its_instructions() {
    let mut set = Set::enc();
    give(set.modify(Class::WRECKS, false), "VALSOU=8; OBJNAM=\x7f");
    let bytes = set.update().bytes();
    assert_has(&text(&bytes), &["This is an S-57 ENC update.", "RUIN=3 (modify)", "OBJNAM is deleted", "VALSOU = 8"]);
    let wreck = feature(&bytes, "WRECKS");
    assert_eq!((&wreck["properties"]["instruction"], &wreck["geometry"]), (&json!("modify"), &Value::Null));

    // Version 1 of the JSON.
    let document = json(&bytes);
    assert_eq!((&document["schema_version"], &document["summary"]["classes"]), (&json!(1), &json!({ "WRECKS": 1 })));
    let rows = json!([{ "ATTL": "OBJNAM", "ATVL": "\x7f" }, { "ATTL": "VALSOU", "ATVL": "8" }]);
    assert_eq!(document["records"][1]["fields"][2], json!({ "tag": "ATTF", "values": {}, "rows": rows }));
}

#[test]
fn siblings_have_their_own_names_or_numbers() {
    assert_has(&text(&siblings::ice().cell.bytes()), &["Ice MIO 1.0 base cell", "1 seaice  Sea ice", "iceact = 92"]);
    assert_has(&text(&siblings::small_bottom_objects().cell.bytes()), &["OBJL=20700", "20800 = 1", "VALSOU = 12.50"]);
}

#[test]
fn an_arc_is_drawn_round_its_centre() {
    let bytes = siblings::aml_3().cell.bytes();
    assert_has(&text(&bytes), &["ARCC  ATYP=1", "AR2D  YCOO=0.03 XCOO=0.01"]);
    let ring: Vec<[f64; 2]> =
        serde_json::from_value(feature(&bytes, "MIPARE")["geometry"]["coordinates"][0].clone()).unwrap();
    let arc: Vec<_> = ring.iter().filter(|&&point| point != [0.01, 0.01]).collect();
    assert!(arc.len() > 15, "{ring:?}");
    assert!(
        arc.iter().all(|[x, y]| *x >= 0.01 && *y >= 0.01 && ((x - 0.01).hypot(y - 0.01) - 0.02).abs() < 2e-7),
        "{ring:?}"
    );
}

#[test]
fn s101_codes_are_named_from_the_files_own_tables() {
    let description = r#"feature = [
        { type = "SeaAreaNamedWaterArea", area = "0 0, 10 10", featureName = [{ name = "Bay" }, { name = "Baie" }] },
    ]"#;
    let bytes = s101::testing::write(&s101::describe(description).unwrap());
    assert_has(
        &text(&bytes),
        &["This is an S-101 base dataset", "featureName.name = Bay", "featureName[2].name = Baie"],
    );
    let bay = feature(&bytes, "SeaAreaNamedWaterArea");
    assert_eq!((&bay["properties"]["featureName.name"], &bay["geometry"]["type"]), (&json!("Bay"), &json!("Polygon")));
    assert_eq!(identify(&bytes), None);
}

#[test]
fn the_protected_area_draft_is_read_by_its_own_tags() {
    let bytes = protected_area("INT.IHO.S-10X.1.0");
    assert_eq!(Inspection::new(&bytes).unwrap().problem(), None);
    assert_has(
        &text(&bytes),
        &["coordinate reference system", "7.8 = Great Reef", "FEAS  RRNM=100 (feature) RRID=1 ASCD=3"],
    );
    assert_eq!(
        feature(&bytes, "500")["geometry"]["coordinates"],
        json!([[[0.0, 0.0], [2.0, 0.0], [0.0, 1.0], [0.0, 0.0]]])
    );
    // Its composite curve holds itself.
    assert_eq!(feature(&bytes, "501")["geometry"], Value::Null);
}

#[test]
fn other_products_are_named_and_are_not_s101() {
    for (bytes, phrase) in [
        (Set::enc().cell.bytes(), "an S-57 ENC base cell"),
        (siblings::small_bottom_objects().cell.bytes(), "an S-57 AML Small Bottom Objects 2.1 base cell"),
        (siblings::aml_3().cell.update(1).bytes(), "an S-57 AML 3.0 update"),
        (siblings::ice().cell.bytes(), "an S-57 Ice MIO 1.0 base cell"),
        (
            protected_area("INT.IHO.S-10X.1.0"),
            "an S-100 base dataset of the draft Marine Protected Area product (S-10X)",
        ),
        (protected_area("INT.IHO.S-401.1.0"), "an S-100 base dataset of the product INT.IHO.S-401.1.0"),
        (crate::s57::exchange::write(&[]), "the catalogue of an S-57 exchange set"),
    ] {
        assert_eq!(identify(&bytes).as_deref(), Some(phrase));
        assert!(matches!(s101::read(&bytes), Err(s101::Error::NotS101 { .. })), "{phrase}");
    }
    assert_eq!(identify(b"plain text"), None);
}

#[test]
fn a_damaged_file_is_shown_as_far_as_it_goes() {
    let whole = Set::enc().cell.bytes();
    let cut = &whole[..whole.len() - 9];
    assert!(json(cut)["summary"]["problem"].as_str().unwrap().contains("truncated"));
    assert_has(&text(cut), &["OBJL=WRECKS"]);

    for bytes in [siblings::aml_3().cell.bytes(), protected_area("")] {
        for at in (0..bytes.len()).step_by(7) {
            let mut damaged = bytes.clone();
            damaged[at] ^= 0x81 >> (at % 8);
            let Ok(inspection) = Inspection::new(&damaged) else { continue };
            let mut out = Vec::new();
            inspection.write_geojson(&mut out).unwrap();
            serde_json::from_slice::<Value>(&out).unwrap();
            inspection.write_text(&mut out, true).unwrap();
        }
    }
}
