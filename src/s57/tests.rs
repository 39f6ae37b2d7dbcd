use std::path::Path;

use super::exchange::{self, Entry};
use super::shapes::Ring;
use super::*;
use crate::identity::Foid;
use crate::position::{Extent, Point};

pub(super) fn name(kind: u8, id: u32) -> Name {
    Name { kind, id }
}

pub(super) fn feature(id: u32, class: Class, primitive: u8, vectors: &[Name]) -> Feature {
    let (orientation, usage) = if primitive == Feature::AREA { (1, 1) } else { (NULL, NULL) };
    Feature {
        id,
        version: 1,
        primitive,
        group: if class.is_group_1(primitive) { 1 } else { 2 },
        class,
        foid: Foid { agency: 1810, number: id, subdivision: 1 },
        attributes: Attributes::default(),
        relations: Vec::new(),
        spatial: vectors.iter().map(|&name| SpatialPointer { name, orientation, usage, mask: NULL }).collect(),
    }
}

/// Vectors: soundings, an isolated node, two connected nodes, a straight edge and a bent one.
/// Features: SOUNDG, LIGHTS, its master BOYLAT, and a DEPARE.
pub(super) fn small_cell() -> Cell {
    let vector = |name, points: &[(i32, i32)]| Vector {
        name,
        version: 1,
        points: points.iter().map(|&(x, y)| Point::new(x, y)).collect(),
        ..Vector::default()
    };
    let (soundings, buoy) = (name(Name::ISOLATED_NODE, 1), name(Name::ISOLATED_NODE, 2));
    let (west, east) = (name(Name::CONNECTED_NODE, 1), name(Name::CONNECTED_NODE, 2));
    let (straight, bent) = (name(Name::EDGE, 1), name(Name::EDGE, 2));
    let depths = (0..100).map(|at| Sounding { point: Point::new(100 + at, 500), depth_dm: at - 5 });
    let mut cell = Cell {
        header: Header {
            name: "AA500001.000".into(),
            purpose: 5,
            edition: 2,
            update: 0,
            update_application_date: "20260101".into(),
            issue_date: "20260102".into(),
            agency: 1810,
            comment: "STED:3.1.3;".into(),
        },
        parameters: Parameters { vertical_datum: 17, sounding_datum: 23, compilation_scale: 12_000 },
        encoding: Encoding::default(),
        vectors: vec![
            Vector { soundings: depths.collect(), ..vector(soundings, &[]) },
            vector(buoy, &[(300, 300)]),
            vector(west, &[(0, 0)]),
            vector(east, &[(1000, 0)]),
            Vector { ends: Some([east, west]), ..vector(straight, &[]) },
            Vector { ends: Some([west, east]), ..vector(bent, &[(-10, 1000), (1000, 1000)]) },
        ],
        features: vec![
            feature(1, Class::SOUNDG, Feature::POINT, &[soundings]),
            feature(2, Class::LIGHTS, Feature::POINT, &[buoy]),
            feature(3, Class::BOYLAT, Feature::POINT, &[buoy]),
            feature(4, Class::DEPARE, Feature::AREA, &[bent, straight]),
        ],
    };
    cell.vectors[1].attributes.set(Attr::QUAPOS, "4");
    cell.features[2].relations = vec![Relation { target: cell.features[1].foid, kind: Relation::SLAVE }];
    cell.features[2].attributes.set(Attr::OBJNAM, "Île");
    cell.features[2].attributes.set(Attr::BOYSHP, "");
    cell
}

pub(super) fn contains(bytes: &[u8], part: &[u8]) -> bool {
    memchr::memmem::find(bytes, part).is_some()
}

fn shared(path: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data/s57").join(path)).unwrap()
}

#[test]
fn a_base_file_has_the_fields_of_the_product_specification() {
    let cell = small_cell();
    let bytes = write(&cell).unwrap();
    let dsid = b"\x0a\x01\0\0\0\x01\x05AA500001.000\x1f2\x1f0\x1f202601012026010203.1\x01\x1f2.0\x1f\x01\x12\x07STED:3.1.3;\x1f\x1e";
    let dssi = b"\x02\x01\x01\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\0\0\0\0\x1e";
    let dspm = b"\x14\x01\0\0\0\x02\x11\x17\xe0\x2e\0\0\x01\x01\x01\x01\x80\x96\x98\0\x0a\0\0\0\x1f\x1e";
    let vrpt = b"\x78\x02\0\0\0\xff\xff\x01\xff\x78\x01\0\0\0\xff\xff\x02\xff\x1e";
    for field in [&dsid[..], dssi, dspm, vrpt, b"\x04\0\x1f\x74\0\xcele\x1f\x1e"] {
        assert!(contains(&bytes, field), "{}", field.escape_ascii());
    }
    assert!(!contains(&bytes, b"SGCC"));
    assert_eq!(read(&bytes), Ok(cell));
}

#[test]
fn national_text_beyond_latin_1_takes_level_2() {
    let mut cell = small_cell();
    // U+041F and U+041E hold the bytes of the one-byte terminators.
    cell.features[2].attributes.set(Attr::NOBJNM, "ПО");
    let bytes = write(&cell).unwrap();
    assert!(contains(&bytes, b"%/A") && contains(&bytes, b"\x2d\x01\x1f\x04\x1e\x04\x1f\0\x1e\0"));
    cell.encoding.national_level = 2;
    assert_eq!(read(&bytes).as_ref(), Ok(&cell));

    cell.features[2].attributes.set(Attr::OBJNAM, "ПО");
    assert_eq!(
        write(&cell).unwrap_err().to_string(),
        "OBJNAM of BOYLAT 1810:3:1 has characters beyond lexical level 1"
    );
}

#[test]
fn the_limits_of_s58_fit_in_a_record_and_more_is_refused() {
    let mut cell = small_cell();
    cell.vectors[0].soundings.edit().resize(8_250, Sounding::default());
    cell.vectors[5].points.edit().resize(12_375, Point::default());
    assert!(write(&cell).is_ok());
    cell.vectors[5].points.edit().resize(12_500, Point::default());
    assert!(matches!(write(&cell), Err(Error::TooLong { record, .. }) if record == "edge 2"));
}

#[test]
fn other_multiplication_factors_are_brought_to_the_model() {
    let with_factors = |factors: &[u8]| {
        let mut bytes = write(&small_cell()).unwrap();
        let at = memchr::memmem::find(&bytes, b"\x80\x96\x98\0\x0a\0\0\0").unwrap();
        bytes[at..at + 8].copy_from_slice(factors);
        read(&bytes)
    };
    let cell = with_factors(b"\x20\xa1\x07\0\x64\0\0\0").unwrap();
    assert_eq!(cell.vectors[5].points[0], Point::new(-200, 20_000));
    let depths = [0, 5, 24].map(|at| cell.vectors[0].soundings[at].depth_dm);
    assert_eq!(depths, [-1, 0, 1], "-5, 0 and 19 cm go to the shoaler side");
    assert!(with_factors(b"\0\0\0\0\x0a\0\0\0").unwrap_err().to_string().contains("COMF"));
    assert!(with_factors(b"\x01\0\0\0\x0a\0\0\0").unwrap_err().to_string().contains("out of range"));
}

#[test]
fn a_damaged_file_never_panics() {
    let bytes = write(&small_cell()).unwrap();
    let mut refused = 0;
    for at in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[at] ^= 0x85;
        refused += usize::from(read(&damaged).map(|cell| dump(&cell)).is_err());
    }
    assert!(refused > 500, "{refused}");
    assert!((0..bytes.len()).all(|length| read(&bytes[..length]).is_err()));
}

#[test]
fn shapes_join_edges_into_rings() {
    let cell = small_cell();
    let shapes = Shapes::new(&cell);
    let points = [(0, 0), (-10, 1000), (1000, 1000), (1000, 0), (0, 0)].map(|(x, y)| Point::new(x, y)).to_vec();
    assert_eq!(shapes.of(&cell.features[3]), Shape::Area(vec![Ring { interior: false, points }]));
    assert_eq!(shapes.of(&cell.features[2]), Shape::Point(Point::new(300, 300)));
    assert_eq!(shapes.of(&feature(9, Class::COALNE, Feature::LINE, &[name(Name::EDGE, 9)])), Shape::None);
}

#[test]
fn a_dump_shows_values_relations_and_coordinates() {
    let text = dump(&small_cell());
    let buoy = "\nBOYLAT 1810:3:1 point\n  BOYSHP unknown\n  OBJNAM = Île\n  slave LIGHTS 1810:2:1\n  \
                node: 0.00003 0.00003\n    QUAPOS = 4 (approximate)\n";
    assert!(text.contains(buoy) && text.contains("  sounding -0.5: 0.00001 0.00005\n"), "{text}");
}

#[test]
fn sorting_puts_slaves_before_their_masters() {
    let mut cell = small_cell();
    (cell.features[1].id, cell.features[2].id) = (3, 2);
    cell.features.push(feature(5, Class::M_COVR, Feature::AREA, &[]));
    cell.vectors.reverse();
    cell.sort_records();
    let classes: Vec<Class> = cell.features.iter().map(|feature| feature.class).collect();
    assert_eq!(classes, [Class::M_COVR, Class::SOUNDG, Class::LIGHTS, Class::DEPARE, Class::BOYLAT]);
    assert_eq!(cell.vectors, small_cell().vectors);
}

#[test]
fn a_catalogue_lists_itself_and_its_files() {
    let extent = Some(Extent { min: Point::new(-5_000_000, -10), max: Point::new(10_000_000, 520_000_000) });
    let entries = [
        Entry { file: "AA500001/AA500001.001".into(), crc: Some(0x0A0B_0C0D), extent },
        Entry { file: "AA500001/AA00000A.TXT".into(), crc: Some(1), extent: None },
    ];
    let bytes = exchange::write(&entries);
    for field in [
        &b"CD0000000001CATALOG.031\x1f\x1fV01X01\x1fASC\x1f\x1f\x1f\x1f\x1f\x1f\x1e"[..],
        b"AA500001\\AA500001.001\x1f\x1fV01X01\x1fBIN-0.0000010\x1f-0.5000000\x1f52.0000000\x1f1.0000000\x1f0A0B0C0D\x1f",
        b"TXT\x1f\x1f\x1f\x1f00000001\x1f\x1f\x1e",
    ] {
        assert!(contains(&bytes, field), "{}", field.escape_ascii());
    }
    assert_eq!(exchange::read(&bytes).unwrap(), entries);
}

#[test]
#[ignore = "needs ../shared"]
fn the_catalogue_agrees_with_the_ihos() {
    let theirs = shared("originals/CATALOG.031");
    let bytes = shared("originals/GB4X0000.000");
    let extent = Shapes::new(&read(&bytes).unwrap()).cell_extent();
    let entry = Entry { file: "GB4X0000.000".into(), crc: Some(crc32fast::hash(&bytes)), extent };
    assert_eq!(exchange::read(&theirs).unwrap()[0], entry);
    let ours = exchange::write(&[entry]);
    assert!(contains(&theirs, &ours[memchr::memmem::find(&ours, b"CD0000000002").unwrap()..]));
}

#[test]
#[ignore = "needs ../shared"]
fn published_cells_are_written_back_field_for_field() {
    let fields = |bytes: &[u8]| {
        let file = crate::iso8211::File::parse(bytes).unwrap();
        let records = file.records().map(|record| {
            let fields = record.unwrap().fields().map(Result::unwrap).filter(|field| field.tag() != "0001");
            let values = fields.map(|field| {
                let mut values: Vec<Vec<u8>> = field.subfields().map(|it| it.unwrap().bytes().to_vec()).collect();
                // The model holds attributes in code order.
                if matches!(field.tag(), "ATTF" | "NATF" | "ATTV") {
                    values.as_chunks_mut::<2>().0.sort();
                }
                (field.tag().to_string(), values)
            });
            values.collect::<Vec<_>>()
        });
        records.skip(2).collect::<Vec<_>>()
    };
    for path in ["noaa/US1AK90M/US1AK90M.000", "noaa/US5WA22M/US5WA22M.000"] {
        let theirs = shared(path);
        let (theirs, ours) = (fields(&theirs), fields(&write(&read(&theirs).unwrap()).unwrap()));
        assert_eq!(theirs.len(), ours.len());
        theirs.iter().zip(&ours).for_each(|(theirs, ours)| assert_eq!(theirs, ours));
    }
}
