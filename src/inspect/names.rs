//! Turns a file's codes into names, and its coordinates into degrees.

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::iso8211::{self, File, Subfield};
use crate::s57::product::Product;
use crate::s57::raw::{Header, long_name, short_name};
use crate::s57::{Attr, AttrKind, Class};

/// Each subfield of S-100 that holds a numeric code, and the table in the first record that names it.
const CODE_TABLES: [(&str, &str); 6] =
    [("NATC", "ATCS"), ("NITC", "ITCS"), ("NFTC", "FTCS"), ("NIAC", "IACS"), ("NFAC", "FACS"), ("NARC", "ARCS")];

pub struct Names {
    /// Of an S-57 file.
    product: Option<&'static Product>,
    codes: FxHashMap<(&'static str, u16), String>,
    /// The origin and the multiplication factor of x, y and z.
    axes: [(f64, f64); 3],
}

impl Names {
    pub fn new(file: &File, header: &Header) -> Self {
        let mut codes = FxHashMap::default();
        for field in file.records().take(1).flatten().flat_map(|record| record.fields()).flatten() {
            let Some(&(label, _)) = CODE_TABLES.iter().find(|(_, tag)| *tag == field.tag()) else { continue };
            let mut subfields = field.subfields().flatten();
            while let (Some(name), Some(code)) = (subfields.next(), subfields.next()) {
                codes.extend(code.int().map(|code| ((label, code), name.text().into_owned())));
            }
        }
        let number = |tag, label| header.get(tag, label).parse::<f64>().ok().filter(|number| number.is_finite());
        // An S-57 update has no factors of its own, and is shown with the usual ones.
        let axis = |origin, factor, s57_factor, usual| {
            let factor = number("DSSI", factor).or(number("DSPM", s57_factor)).filter(|&factor| factor > 0.0);
            (number("DSSI", origin).unwrap_or(0.0), factor.unwrap_or(usual))
        };
        Self {
            product: Product::with_specification(header.get("DSID", "PRSP")),
            codes,
            axes: [
                axis("DCOX", "CMFX", "COMF", 1e7),
                axis("DCOY", "CMFY", "COMF", 1e7),
                axis("DCOZ", "CMFZ", "SOMF", 10.0),
            ],
        }
    }

    /// In degrees or metres. The axes are numbered x, y, z.
    pub fn coordinate(&self, axis: usize, stored: f64) -> f64 {
        self.axes[axis].0 + stored / self.axes[axis].1
    }

    pub fn class(&self, class: Class) -> String {
        self.product.map_or_else(|| class.to_string(), |product| product.class_acronym(class))
    }

    pub fn attribute(&self, attribute: Attr) -> String {
        self.product.map_or_else(|| attribute.to_string(), |product| product.attribute_acronym(attribute))
    }

    /// A subfield for a reader. A code that has no known name stays a number.
    pub fn value(&self, subfield: Subfield) -> Value {
        let name_or_code = |name: String| name.parse::<u16>().map_or(name.into(), Value::from);
        let label = subfield.label();
        let axis = ["XCOO", "YCOO", "ZCOO", "VE3D"].iter().position(|&own| own == label).map(|axis| axis.min(2));
        match (subfield.value(), label, axis) {
            (iso8211::Value::Integer(stored), _, Some(axis)) => self.coordinate(axis, stored as f64).into(),
            (iso8211::Value::Real(stored), _, Some(axis)) => self.coordinate(axis, stored).into(),
            (iso8211::Value::Integer(code @ 0..=65_535), "OBJL", _) => name_or_code(self.class(Class(code as u16))),
            (iso8211::Value::Integer(code @ 0..=65_535), "ATTL", _) => name_or_code(self.attribute(Attr(code as u16))),
            (iso8211::Value::Integer(code), ..) => {
                let table = CODE_TABLES.iter().find(|(own, _)| *own == label).map(|table| table.0);
                let name = table.zip(u16::try_from(code).ok()).and_then(|key| self.codes.get(&key));
                name.map_or(code.into(), |name| name.as_str().into())
            }
            (iso8211::Value::Real(real), ..) => real.into(),
            (iso8211::Value::Text(text), ..) => text.into(),
            (iso8211::Value::Bits(bytes), ..) => bits(label, bytes).into(),
        }
    }

    /// The full name of an S-57 class.
    pub fn class_name(&self, acronym: &str) -> Option<&str> {
        let own = self.product.and_then(|product| product.objects.classes.get(acronym)?.name.as_deref());
        own.or_else(|| Class::from_acronym(acronym)?.name())
    }
}

fn bits(label: &str, bytes: &[u8]) -> String {
    match label {
        "NAME" => short_name(bytes).map(|name| name.to_string()),
        "LNAM" => long_name(bytes).map(|foid| foid.to_string()),
        _ => None,
    }
    .unwrap_or_else(|| bytes.iter().map(|byte| format!("{byte:02x}")).collect())
}

/// What the value of an enumerated or list attribute of S-57 means.
pub fn attribute_meaning(acronym: &str, value: &str) -> Option<String> {
    let attribute =
        Attr::from_acronym(acronym).filter(|it| matches!(it.kind(), Some(AttrKind::Enumerated | AttrKind::List)))?;
    Some(attribute.describe(value)).filter(|meaning| meaning != value)
}

/// What a coded subfield means. Both encodings agree on these.
pub fn meaning(label: &str, value: u64) -> Option<&'static str> {
    let meanings: &[&str] = match label {
        "PRIM" => &["point", "line", "area"],
        "ORNT" => &["forward", "reverse"],
        "USAG" => &["exterior", "interior", "data limit"],
        "MASK" => &["masked", "shown"],
        "MIND" => &["data limit", "not portrayed"],
        "TOPI" => &["beginning", "end"],
        "RIND" => &["master", "slave", "peer"],
        "RUIN" | "FFUI" | "FSUI" | "VPUI" | "CCUI" | "COUI" | "SEUI" | "SAUI" | "RAUI" | "FAUI" | "IUIN" | "MUIN"
        | "ATIN" => &["insert", "delete", "modify"],
        "VDAT" | "SDAT" => return Attr::VERDAT.meaning(value.try_into().ok()?),
        "RRNM" => return s100_kind(value),
        _ => &[],
    };
    meanings.get(usize::try_from(value).ok()?.checked_sub(1)?).copied()
}

/// The kind of record that an RCNM of S-100 stands for.
pub fn s100_kind(name: u64) -> Option<&'static str> {
    Some(match name {
        15 => "coordinate reference system",
        100 => "feature",
        110 => "point",
        115 => "multipoint",
        120 => "curve",
        125 => "composite curve",
        130 => "surface",
        150 => "information type",
        _ => return None,
    })
}
