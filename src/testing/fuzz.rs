//! What the fuzz targets and the mutation test run, and the inputs that they start from.
//!
//! One input can hold several files, a base and its updates, with `SEPARATOR` between them.

use std::io::sink;

use base64ct::{Base64, Encoding};

use super::s101_sequence;
use super::signing::{Holder, Terms};
use crate::api::plain_job;
use crate::convert::Settings;
use crate::identify::identify;
use crate::inspect::Inspection;
use crate::profile::{self, Profile};
use crate::publish::{self, Job, Published};
use crate::report::{CellReport, Chart};
use crate::review::Decisions;
use crate::s101::signature::{Roots, SignedSet};
use crate::{s57, s101, validate};

const SEPARATOR: &[u8] = b"<next file>";
const HARBOUR: &str = include_str!("../../samples/harbour.toml");

/// A piece of the program that must neither panic nor hang, whatever it is given.
pub struct Target {
    /// The name of its fuzz target.
    pub name: &'static str,
    /// Runs it, and says whether the input was accepted.
    pub run: fn(&[u8]) -> bool,
    /// Inputs that it accepts.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

/// Every target.
pub const TARGETS: [Target; 8] = [
    Target { name: "iso8211", run: iso8211, seeds: single_files },
    Target { name: "s101", run: s101, seeds: s101_seeds },
    Target { name: "s57", run: s57, seeds: s57_seeds },
    Target { name: "catalogue", run: catalogue, seeds: catalogue_seeds },
    Target { name: "limits", run: limits, seeds: limits_seeds },
    Target { name: "convert", run: convert, seeds: s101_seeds },
    Target { name: "s158", run: s158, seeds: s101_seeds },
    Target { name: "signature", run: signature, seeds: signature_seeds },
];

/// Reads any file by its own descriptions, and prints it in every format.
pub fn iso8211(input: &[u8]) -> bool {
    identify(input);
    let Ok(inspection) = Inspection::new(input) else { return false };
    let printed = [
        inspection.write_text(&mut sink(), true),
        inspection.write_json(&mut sink()),
        inspection.write_geojson(&mut sink()),
    ];
    printed.iter().all(Result::is_ok) && inspection.problem().is_none()
}

/// Reads the limits of a cell from GeoJSON or from an S-57 cell.
pub fn limits(input: &[u8]) -> bool {
    profile::read_limits(input, "AA5HARBR").is_ok()
}

fn limits_seeds() -> Vec<Vec<u8>> {
    let polygon = r#"{"type":"Polygon","coordinates":[[[4,52],[4.5,52],[4.25,52.25,0],[4,52]],[[4.2,52.05],[4.25,52.1],[4.3,52.05]]]}"#;
    let parts =
        r#"{"type":"MultiPolygon","coordinates":[[[[-180,-90],[-179,-90],[-179,1e-7]]],[[[1,1],[2,1],[2,2]]]]}"#;
    let features = format!(
        r#"{{"type":"FeatureCollection","crs":{{"properties":{{"name":"EPSG:4326"}}}},"features":[{{"type":"Feature",
        "properties":{{"cell":"AA5HARBR"}},"geometry":{{"type":"GeometryCollection","geometries":[{polygon},{parts}]}}}}]}}"#
    );
    vec![polygon.into(), parts.into(), features.into(), split(&s57_seeds()[0])[0].into()]
}

/// Reads an S-101 cell, applies its updates and brings it up to Edition 2.0.
pub fn s101(input: &[u8]) -> bool {
    let files = split(input);
    let Ok(mut dataset) = s101::read(files[0]) else { return false };
    if files[1..].iter().any(|update| s101::apply_update(&mut dataset, update).is_err()) {
        return false;
    }
    s101::upgrade(&mut dataset);
    true
}

/// Reads an S-57 cell, applies its updates and validates it.
pub fn s57(input: &[u8]) -> bool {
    let files = split(input);
    let names: Vec<_> = (0..files.len()).map(|number| format!("AA5HARBR.{number:03}")).collect();
    let verdict = validate::cell(&names.iter().map(String::as_str).zip(files.iter().copied()).collect::<Vec<_>>());
    let Ok(mut cell) = s57::read(files[0]) else { return false };
    let applied = files[1..].iter().all(|update| s57::apply_update(&mut cell, update).is_ok());
    s57::dump(&cell);
    applied && verdict.is_ok()
}

/// Checks an S-101 cell and its updates against S-158.
pub fn s158(input: &[u8]) -> bool {
    let files = split(input);
    let names: Vec<_> = (0..files.len().min(1000)).map(|number| format!("101AA00HARBR.{number:03}")).collect();
    let store = |name: &str| Ok(files[names.iter().position(|own| own == name).unwrap_or(0)].to_vec());
    validate::s158::cells(&names, "", &store, Default::default()).iter().all(Result::is_ok)
}

/// Verifies a file. The input is the roots, a certificate as DER, CATALOG.SIGN, CATALOG.XML and the file.
///
/// The certificate takes the place of `{}` in CATALOG.SIGN, since a fuzzer gets nowhere through base64.
pub fn signature(input: &[u8]) -> bool {
    let [roots, certificate, signature, catalogue, file] = split(input)[..] else { return false };
    let signature = String::from_utf8_lossy(signature).replacen("{}", &Base64::encode_string(certificate), 1);
    let set = Roots::parse(roots).and_then(|roots| SignedSet::open(&roots, catalogue, Some(signature.as_bytes())));
    let entries = s101::exchange::read(catalogue).unwrap_or_default();
    set.and_then(|set| set.verify(entries.first(), file)).is_ok()
}

/// Reads a CATALOG.XML or a CATALOG.031.
pub fn catalogue(input: &[u8]) -> bool {
    s101::exchange::read(input).is_ok() | s57::exchange::read(input).is_ok()
}

/// Converts an S-101 cell and its updates, with validation and every report.
pub fn convert(input: &[u8]) -> bool {
    published(input).is_ok_and(|published| reported(&published))
}

pub(super) fn reported(published: &Published) -> bool {
    let decisions = Decisions::default();
    let report = CellReport::new(published.subject(), &decisions);
    let chart = Chart::new(&published.converted.source, &published.converted.cell, &published.converted.origins);
    [report.json(), report.csv(), report.html(&chart)].iter().all(|bytes| !bytes.is_empty())
}

pub(super) fn published(input: &[u8]) -> Result<Published, publish::Error> {
    let mut files =
        (0..).zip(split(input)).map(|(number, bytes)| (format!("101AA00HARBR.{number:03}"), bytes.to_vec()));
    let job = plain_job(files.next().unwrap_or_default());
    let (profile, decisions) = (Profile::default(), Decisions::default());
    let settings =
        Settings { profile: &profile, overridden: None, date: "20260601".parse().unwrap(), decisions: &decisions };
    let mut published = publish::run(Job { updates: files.map(Into::into).collect(), ..job }, &settings)?;
    published.check();
    Ok(published)
}

/// At least one file.
fn split(mut input: &[u8]) -> Vec<&[u8]> {
    let mut files = Vec::new();
    while let Some(at) = memchr::memmem::find(input, SEPARATOR) {
        files.push(&input[..at]);
        input = &input[at + SEPARATOR.len()..];
    }
    files.push(input);
    files
}

fn s101_seeds() -> Vec<Vec<u8>> {
    let moved = HARBOUR.replace("75 108, 77 124", "80 100, 83 124").replace("13.4", "12.1").replace("No 2", "No 4");
    let small = |edition: &str, hulk: &str| {
        format!(
            "product_edition = '{edition}'
             feature = [{{ type = 'DataCoverage', area = '0 0, 9 9', maximumDisplayScale = 22000 }},
                        {{ type = 'DepthArea', area = '0 0, 0 9, 9 0', depthRangeMinimumValue = 2 }},
                        {{ type = 'UnsurveyedArea', area = '0 9, 9 9, 9 0' }}, {{ type = 'Hulk', area = '{hulk}' }},
                        {{ type = 'TerritorialSeaArea', line = '1 1, 5 2, 8 8', inDispute = true }},
                        {{ type = 'Sounding', soundings = '1 2 1.5, 2 1 3' }}]"
        )
    };
    let sequences: [&[&str]; 4] = [
        &[HARBOUR],
        &[HARBOUR, &moved],
        &[&small("2.0", "3 3, 6 5"), &small("2.0", "2 3, 7 4")],
        &[&small("1.1", "1 4, 2 5")],
    ];
    let joined =
        |descriptions| s101_sequence(descriptions).into_iter().map(|file| file.1).collect::<Vec<_>>().join(SEPARATOR);
    sequences.into_iter().map(joined).collect()
}

fn s57_seeds() -> Vec<Vec<u8>> {
    let cells = s101_seeds().into_iter().filter_map(|seed| published(&seed).ok());
    cells.map(|cell| cell.files.into_iter().map(|file| file.bytes).collect::<Vec<_>>().join(SEPARATOR)).collect()
}

fn single_files() -> Vec<Vec<u8>> {
    let seeds = [s101_seeds(), s57_seeds()].concat();
    seeds.iter().flat_map(|seed| split(seed)).map(<[u8]>::to_vec).collect()
}

fn signature_seeds() -> Vec<Vec<u8>> {
    let seed = |roots: &[u8], signature: &[u8], catalogue: &[u8]| {
        let text = String::from_utf8_lossy(signature);
        let certificate = text.split("</certificate>").next()?.rsplit('>').next()?;
        let (der, text) = (Base64::decode_vec(certificate).ok()?, text.replace(certificate, "{}"));
        Some([roots, &der, text.as_bytes(), catalogue, b"a chart"].join(SEPARATOR))
    };
    let root = Holder::root("Root", "", Terms::AUTHORITY);
    let office = root.issue("Centre", Terms::AUTHORITY).issue("Office", Terms::PRODUCER);
    let set = office.sign_set(&[("A.000".into(), b"a chart".into())], "2026-01-05");
    let dsa = seed(
        include_bytes!("../s101/signature/fixtures/root.pem"),
        include_bytes!("../s101/signature/fixtures/CATALOG.SIGN"),
        include_bytes!("../s101/signature/fixtures/CATALOG.XML"),
    );
    seed(&root.certificates[0], &set[1].1, &set[2].1).into_iter().chain(dsa).collect()
}

fn catalogue_seeds() -> Vec<Vec<u8>> {
    let xml = r#"<?xml version="1.0" encoding="UTF-8"?>
        <xc:S100_ExchangeCatalogue xmlns:xc="http://www.iho.int/s100/xc/5.2"><xc:datasetDiscoveryMetadata>
        <xc:S100_DatasetDiscoveryMetadata><xc:fileName>file:/S-101/DATASET_FILES/101AA00HARBR.000</xc:fileName>
        <xc:datasetID>urn:mrn:iho:hash:sha256:9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08</xc:datasetID>
        <xc:dataProtection>false</xc:dataProtection><xc:purpose>newDataset</xc:purpose>
        <xc:editionNumber>1</xc:editionNumber><xc:updateNumber>0</xc:updateNumber><xc:issueDate>2026-01-05</xc:issueDate>
        <xc:productSpecification><xc:productIdentifier>S-101</xc:productIdentifier></xc:productSpecification>
        </xc:S100_DatasetDiscoveryMetadata></xc:datasetDiscoveryMetadata><xc:supportFileDiscoveryMetadata>
        <xc:S100_SupportFileDiscoveryMetadata><xc:fileName>101AA00NOTE%201&amp;2.TXT</xc:fileName>
        </xc:S100_SupportFileDiscoveryMetadata></xc:supportFileDiscoveryMetadata></xc:S100_ExchangeCatalogue>"#;
    let utf16 = format!("\u{feff}{xml}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let extent = crate::position::Extent::of([Default::default(), crate::position::Point::new(5, 7)]);
    let entry = s57::exchange::Entry { file: "AA5HARBR/AA5HARBR.000".into(), crc: Some(7), extent };
    vec![xml.into(), utf16, s57::exchange::write(&[entry])]
}
