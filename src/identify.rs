//! Says what a file is.

use crate::iso8211::File;
use crate::s57::product::Product;
use crate::s57::raw::Header;
use crate::s101;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    S57,
    S57Catalogue,
    S100,
    Other,
}

/// What a file is, as a phrase such as "an S-57 ENC base cell", if it is a known kind of file other than S-101.
pub fn identify(bytes: &[u8]) -> Option<String> {
    let is_s101 = File::parse(bytes).is_ok_and(|file| s100_product(&Header::read(&file)) == "S-101");
    describe(bytes).filter(|_| !is_s101)
}

/// Why an S-57 file cannot be read, if that is the cause.
pub fn encryption(bytes: &[u8]) -> Option<&'static str> {
    let is_encrypted = crate::decode::looks_encrypted(bytes) && File::parse(bytes).is_err();
    is_encrypted.then_some("it appears to be encrypted under S-63; use the producer's unencrypted copy")
}

/// As [`identify`], S-101 included.
pub fn describe(bytes: &[u8]) -> Option<String> {
    match File::parse(bytes) {
        Ok(file) => Encoding::of(&file).describe(&Header::read(&file)),
        Err(_) if bytes.starts_with(b"\x89HDF\r\n") => {
            Some("an HDF5 file, as S-102, S-104 and S-111 datasets are".into())
        }
        Err(_) => None,
    }
}

impl Encoding {
    pub fn of(file: &File) -> Self {
        let has =
            |label| file.description("DSID").is_some_and(|dsid| dsid.subfields.iter().any(|(own, _)| own == label));
        match (has("EXPP"), has("ENSP"), file.description("CATD")) {
            (true, _, _) => Self::S57,
            (_, true, _) => Self::S100,
            (_, _, Some(_)) => Self::S57Catalogue,
            _ => Self::Other,
        }
    }

    pub fn describe(self, header: &Header) -> Option<String> {
        let get = |label| header.get("DSID", label);
        let phrase = match self {
            Self::Other => return None,
            Self::S57Catalogue => "the catalogue of an S-57 exchange set".into(),
            _ if !header.has("DSID") => return None,
            Self::S57 => {
                let kind = match get("EXPP") {
                    "2" | "R" if header.is_cancellation() => "cancellation",
                    "2" | "R" => "update",
                    _ => "base cell",
                };
                match Product::with_specification(get("PRSP")) {
                    Some(product) => format!("an S-57 {} {kind}", product.title),
                    None => format!("an S-57 {kind} of product specification {} {}", get("PRSP"), get("PSDN")),
                }
            }
            Self::S100 => {
                let kind = if matches!(get("PROF"), "2" | "\u{2}") { "update" } else { "base dataset" };
                match s100_product(header) {
                    "S-101" => format!("an S-101 {kind} of Edition {}", get("PRED")),
                    "S-10X" => format!("an S-100 {kind} of the draft Marine Protected Area product (S-10X)"),
                    _ => format!("an S-100 {kind} of the product {}", get("PRSP")),
                }
            }
        };
        Some(phrase.trim_end().replace(char::is_control, " "))
    }
}

/// The `S-101` in `INT.IHO.S-101.2.0`.
fn s100_product(header: &Header) -> &str {
    if s101::is_product(header.get("DSID", "PRSP"), header.get("DSID", "DSNM")) {
        return "S-101";
    }
    header.get("DSID", "PRSP").split('.').find(|part| part.starts_with("S-")).unwrap_or("")
}
