//! Each test starts from an exchange set that passes every check, breaks one thing, and sees its check fire.

mod attributes;
pub mod encode;
mod files;
mod geometry;
mod list;
mod relations;
mod robustness;
mod scenes;
pub mod siblings;
pub mod sketch;
mod updates;
mod whole;

use std::collections::BTreeMap;

use self::encode::{RawRecord, encode, field};
use self::sketch::Sketch;
use super::file::{MODIFY, Record};
use super::{Check, ExchangeSet, Fault};
use crate::iso8211::Definition;
use crate::s57::Class;

/// The two halves of the cell, and the whole.
const LAND: &str = "box 0 0, 50 100";
const SEA: &str = "box 50 0, 100 100";
const WHOLE: &str = "area 0 0, 0 100, 50 100, 100 100, 100 0, 50 0";
const LIGHT: &str = "LIGHTS COLOUR=1; LITCHR=1";
const BUOY: &str = "BOYSAW BOYSHP=4; COLOUR=3";

const CATD: Definition = Definition {
    tag: "CATD",
    parents: &[],
    controls: "1600;&   ",
    name: "",
    labels: "RCNM!RCID!FILE!LFIL!VOLM!IMPL!SLAT!WLON!NLAT!ELON!CRCS!COMT",
    formats: "(A(2),I(10),3A,A(3),4R,2A)",
};

/// Declares a test for each break, and lists their checks in `BROKEN`.
macro_rules! breaks {
    ($($name:ident: $check:ident, $change:expr;)*) => {
        $(#[test]
        fn $name() {
            super::Set::enc().assert_fires($check, $change);
        })*
        pub const BROKEN: &[Check] = &[$($check),*];
    };
}
use breaks;

/// Declares a test for each change that looks like a fault and is none.
macro_rules! passes {
    ($($name:ident: $change:expr;)*) => {
        $(#[test]
        fn $name() {
            assert_eq!(super::Set::enc().faults_after($change), []);
        })*
    };
}
use passes;

#[derive(Clone)]
pub struct Set {
    folder: &'static str,
    pub cell: Sketch,
    pub updates: Vec<Sketch>,
    others: Vec<(&'static str, &'static [u8])>,
    /// Changes the catalogue's records; with none left, there is no catalogue.
    tamper: fn(&mut Vec<RawRecord>),
}

impl Set {
    fn new(folder: &'static str, cell: Sketch) -> Self {
        Self { folder, cell, updates: Vec::new(), others: Vec::new(), tamper: |_| {} }
    }

    /// Land in the west, sea in the east, and one object of each primitive.
    pub fn enc() -> Self {
        let mut cell = Sketch::base("AA5TESTS.000");
        cell.add("M_COVR CATCOV=1", WHOLE);
        cell.add("M_NSYS MARSYS=1", WHOLE);
        cell.add("M_QUAL CATZOC=3", SEA);
        cell.add("LNDARE", LAND);
        cell.add("DEPARE DRVAL1=5; DRVAL2=10", SEA);
        cell.add("COALNE", "line 50 0, 50 100");
        cell.add("CBLSUB", "line 91 91, ~92 93, ~93 91, 94 93, 95 91, 96 93");
        cell.add("WRECKS WATLEV=3; VALSOU=7", "point 95 5");
        cell.add("SOUNDG", "soundings 95 50, 95 55");
        Self::new("ENC_ROOT", cell)
    }

    /// The last update, which is begun if there is none.
    pub fn update(&mut self) -> &mut Sketch {
        if self.updates.is_empty() {
            self.updates.push(self.cell.update(1));
        }
        self.updates.last_mut().unwrap()
    }

    /// Starts a modification of the first object of a class, or of its first vector record.
    pub fn modify(&mut self, class: Class, vector: bool) -> &mut Record {
        let old = if vector { self.cell.vector_of(class) } else { self.cell.first(class) };
        let mut new = Record::new(0, old.name, !vector);
        (new.primitive, new.group, new.class, new.foid) = (old.primitive, old.group, old.class, old.foid);
        (new.version, new.instruction) = (2, MODIFY);
        let records = &mut self.update().records;
        records.push(new);
        records.last_mut().unwrap()
    }

    fn files(&self) -> BTreeMap<String, Vec<u8>> {
        let cells = [&self.cell].into_iter().chain(&self.updates).map(|cell| (cell.name.clone(), cell.bytes()));
        let mut files: BTreeMap<_, _> =
            cells.chain(self.others.iter().map(|&(name, bytes)| (name.into(), bytes.into()))).collect();
        let mut records = vec![vec![field("CATD", "CD|1|CATALOG.031||V01X01|ASC||||||")]];
        for ((name, bytes), id) in files.iter().zip(2..) {
            let kind = match &name[name.len() - 3..] {
                extension if extension.parse::<u32>().is_ok() => "BIN|0.0|0.0|0.1|0.1".into(),
                extension => format!("{extension}||||"),
            };
            let crc = crc32fast::hash(bytes);
            records.push(vec![field("CATD", &format!("CD|{id}|{name}||V01X01|{kind}|{crc:08X}|Valid today"))]);
        }
        (self.tamper)(&mut records);
        files.extend((!records.is_empty()).then(|| ("CATALOG.031".into(), encode(&[CATD], &records))));
        files
    }

    fn faults(&self) -> Vec<Fault> {
        let files = self.files();
        let names: Vec<String> = files.keys().cloned().collect();
        let set =
            ExchangeSet { folder: self.folder, prefix: "", files: &names, store: &|name| Ok(files[name].clone()) };
        set.check().into_iter().flat_map(|verdict| verdict.unwrap().faults).collect()
    }

    fn faults_after<T>(mut self, change: impl FnOnce(&mut Self) -> T) -> Vec<Fault> {
        change(&mut self);
        self.faults()
    }

    #[track_caller]
    fn assert_fires(self, check: Check, change: impl FnOnce(&mut Self)) {
        assert_eq!(self.faults(), []);
        let faults = self.faults_after(change);
        assert!(faults.iter().any(|fault| fault.check == check), "{check:?} is not among {faults:#?}");
    }

    fn add(&mut self, object: &str, geometry: &str) {
        self.cell.add(object, geometry);
    }

    /// Sets attributes of the first object of a class.
    fn give(&mut self, class: Class, attributes: &str) {
        sketch::give(self.cell.first(class), attributes);
    }

    /// A buoy with a light, each with some more attributes.
    fn lit_buoy(&mut self, buoy: &str, light: &str) {
        let light = self.cell.add(&format!("{LIGHT}; {light}"), "point 70 70").foid;
        self.cell.add_over(&format!("{BUOY}; {buoy}"), "point 70 70", &[light]);
    }
}

/// The first record that has a field with this tag.
fn record_with<'a>(records: &'a mut [RawRecord], tag: &str) -> &'a mut RawRecord {
    records.iter_mut().find(|record| record.iter().any(|field| field.0 == tag)).unwrap()
}
