//! The S-100 exchange catalogue, CATALOG.XML (Product Specification 12.1). Elements are matched by their local names,
//! so that the namespace of every S-100 edition reads alike.

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use sha2::{Digest, Sha256};

use crate::date::Date;
use crate::decode;
use crate::position::{Extent, Point, UNITS_PER_DEGREE};

pub const CATALOGUE: &str = "CATALOG.XML";
pub const SIGNATURE_FILE: &str = "CATALOG.SIGN";

const SIDES: [&str; 4] = ["westBoundLongitude", "southBoundLatitude", "eastBoundLongitude", "northBoundLatitude"];

/// Real catalogues nest about twelve deep.
const DEEPEST: usize = 100;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct Error {
    line: usize,
    cause: String,
}

/// A digital signature, as a file writes it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    /// The id of its certificate.
    pub certificate: String,
    /// In base64.
    pub value: String,
}

/// What a catalogue says of one dataset or support file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// From the catalogue's folder, with `/` between names. It may try to leave that folder.
    pub path: String,
    pub is_dataset: bool,
    /// Such as `INT.IHO.S-101.2.0` or `S-102`.
    pub product: Option<String>,
    pub encrypted: bool,
    pub compressed: bool,
    /// In lower-case hexadecimal.
    pub sha256: Option<String>,
    pub signatures: Vec<Signature>,
    /// Whether it deletes a support file, which then need not be there.
    pub is_withdrawn: bool,
    /// Of `boundingBox`, in the order of `SIDES`.
    pub sides: [Option<i32>; 4],
    /// Around every `boundingPolygon`.
    pub outline: Option<Extent>,
    pub edition: Option<u32>,
    pub update: Option<u32>,
    pub issue_date: Option<Date>,
    /// `updateApplicationDate`.
    pub applied_on: Option<Date>,
    pub purpose: Option<Purpose>,
    pub not_for_navigation: bool,
    /// Unless it is unclassified.
    pub classification: Option<String>,
    pub description: String,
}

/// Why a dataset was issued.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A new dataset, a new edition or a re-issue.
    Base,
    Update,
    Cancellation,
    Other(String),
}

/// The classifications above unclassified, which are numbered from 2.
const CLASSIFICATIONS: [&str; 8] = [
    "restricted",
    "confidential",
    "secret",
    "top secret",
    "sensitive but unclassified",
    "for official use only",
    "protected",
    "limited distribution",
];

impl Entry {
    pub fn cancels(&self) -> bool {
        self.is_dataset && self.purpose == Some(Purpose::Cancellation)
    }

    /// The S-57 names between semicolons in the description, each with a `p` after it if the match is partial.
    pub fn twins(&self) -> Vec<String> {
        let parts = self.description.rsplit_once(';').unwrap_or_default().0.split(';').skip(1).map(str::trim);
        let is_name = |part: &&str| match part.as_bytes() {
            [_, _, b'1'..=b'6', _, _, _, _, _] | [_, _, b'1'..=b'6', _, _, _, _, _, b'p'] => {
                part.bytes().take(8).all(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'_'))
            }
            _ => false,
        };
        parts.filter(is_name).map(String::from).collect()
    }

    /// The product that a dataset belongs to, if it is named and is not S-101.
    pub fn other_product(&self) -> Option<&str> {
        let other = |product: &&str| {
            let mut numbers = product.split(|c: char| !c.is_ascii_digit()).filter(|number| number.len() == 3);
            numbers.next().is_some_and(|number| number != "101")
        };
        self.product.as_deref().filter(other)
    }

    pub fn bounding_box(&self) -> Option<Extent> {
        let [west, south, east, north] = self.sides;
        Some(Extent { min: Point::new(west?, south?), max: Point::new(east?, north?) })
    }

    /// Takes the value of the element at `path` below the entry's own.
    fn set(&mut self, path: &[String], value: &str, certificate: &str) -> Result<(), String> {
        let wrong = |expected: &str| format!("{} is `{}`, not {expected}", path.join("/"), value.escape_debug());
        let path: Vec<&str> = path.iter().map(String::as_str).collect();
        match path[..] {
            _ if value.is_empty() => {}
            ["fileName", ..] => self.path = relative_path(value),
            ["digitalSignatureValue", "S100_SE_SignatureOnSignature"] => {}
            ["digitalSignatureValue", ..] => {
                self.signatures.push(Signature { certificate: certificate.into(), value: value.into() });
            }
            ["revisionStatus", ..] => self.is_withdrawn = value == "3" || value.eq_ignore_ascii_case("deletion"),
            ["boundingBox", .., side, _] | ["boundingBox", side] => {
                SIDES.iter().position(|name| *name == side).inspect(|&at| self.sides[at] = units(value));
            }
            ["dataCoverage", .., "posList" | "pos"] => {
                let numbers: Vec<_> = value.split_whitespace().map(units).collect();
                let points = numbers.chunks_exact(2).filter_map(|pair| Some(Point::new(pair[1]?, pair[0]?)));
                self.outline = Extent::of(points).into_iter().chain(self.outline).reduce(Extent::union);
            }
            ["productSpecification", "productIdentifier", ..] => self.product = Some(value.into()),
            ["productSpecification", "name", ..] if self.product.is_none() => self.product = Some(value.into()),
            ["dataProtection", ..] => self.encrypted = boolean(value).ok_or_else(|| wrong("true or false"))?,
            ["compressionFlag", ..] => self.compressed = boolean(value).ok_or_else(|| wrong("true or false"))?,
            ["editionNumber", ..] => self.edition = Some(whole(value).ok_or_else(|| wrong("a whole number"))?),
            ["updateNumber", ..] => self.update = Some(whole(value).ok_or_else(|| wrong("a whole number"))?),
            ["issueDate", ..] => self.issue_date = Some(date(value).ok_or_else(|| wrong("a date as YYYY-MM-DD"))?),
            ["updateApplicationDate", ..] => {
                self.applied_on = Some(date(value).ok_or_else(|| wrong("a date as YYYY-MM-DD"))?);
            }
            ["notForNavigation", ..] => {
                self.not_for_navigation = boolean(value).ok_or_else(|| wrong("true or false"))?
            }
            ["description", ..] if self.description.is_empty() => self.description = value.into(),
            ["purpose", ..] => {
                self.purpose = Some(match value.replace([' ', '-'], "").to_ascii_lowercase().as_str() {
                    "newdataset" | "newedition" | "reissue" | "1" | "2" | "4" => Purpose::Base,
                    "update" | "3" => Purpose::Update,
                    "cancellation" | "5" => Purpose::Cancellation,
                    _ => Purpose::Other(format!("`{}`", value.escape_debug())),
                });
            }
            ["classification", ..] if value == "1" || value.eq_ignore_ascii_case("unclassified") => {}
            ["classification", ..] if self.classification.is_none() => {
                let numbered = value.parse::<usize>().ok().and_then(|code| CLASSIFICATIONS.get(code.checked_sub(2)?));
                self.classification = Some(numbered.map_or(value, |name| name).escape_debug().to_string());
            }
            ["datasetID", ..] => {
                if let Some((_, hash)) = value.to_ascii_lowercase().split_once("sha256:") {
                    let valid = hash.len() == 64 && hash.bytes().all(|byte| byte.is_ascii_hexdigit());
                    self.sha256 = Some(valid.then(|| hash.into()).ok_or_else(|| wrong("a SHA-256 hash"))?);
                }
            }
            _ => {}
        }
        Ok(())
    }
}

/// The datasets and support files that a catalogue lists.
pub fn read(bytes: &[u8]) -> Result<Vec<Entry>, Error> {
    let text = decode::xml(bytes).text;
    let mut reader = Reader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    let mut state = State::default();
    loop {
        let (result, position) = match reader.read_event() {
            Ok(Event::Eof) if state.closed => return Ok(state.entries),
            Ok(event) => (state.take(event), reader.buffer_position()),
            Err(error) => (Err(error.to_string()), reader.error_position()),
        };
        result.map_err(|cause| Error { line: decode::line_at(text.as_bytes(), position as usize), cause })?;
    }
}

#[derive(Default)]
struct State {
    /// The open elements, and the text of the innermost.
    path: Vec<String>,
    value: String,
    /// Its `codeListValue`, of which the text is only a label in some language.
    code: Option<String>,
    /// The entry being read, and the depth of its element.
    entry: Option<(Entry, usize)>,
    entries: Vec<Entry>,
    /// The `certificateRef` of the element that was last opened.
    certificate: String,
    closed: bool,
}

impl State {
    fn take(&mut self, event: Event) -> Result<(), String> {
        match event {
            Event::Start(start) => {
                self.open(start.local_name().as_ref())?;
                self.code = attribute(&start, "codeListValue");
                self.certificate = attribute(&start, "certificateRef").unwrap_or_default();
            }
            Event::End(_) => return self.close(),
            Event::Text(text) => self.value.push_str(&text),
            Event::CData(text) => self.value.push_str(&text),
            Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(|error| error.to_string())? {
                Some(character) => self.value.push(character),
                None => self.value.push_str(resolve_predefined_entity(&reference).unwrap_or("?")),
            },
            Event::Eof => {
                return Err(match self.path.last() {
                    Some(open) => format!("the file ends inside <{open}>"),
                    None => "the file holds no exchange catalogue".into(),
                });
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, name: &str) -> Result<(), String> {
        if self.path.is_empty() && !name.ends_with("ExchangeCatalogue") {
            return Err(format!("the root element is <{name}>, not <S100_ExchangeCatalogue>"));
        }
        if self.path.len() == DEEPEST {
            return Err(format!("elements nest more than {DEEPEST} deep"));
        }
        self.path.push(name.into());
        self.value.clear();
        self.closed = false;
        // The entry's own element, such as S100_DatasetDiscoveryMetadata, may or may not be wrapped in a role's.
        let name = name.to_ascii_lowercase();
        let is_dataset = name.ends_with("datasetdiscoverymetadata");
        if is_dataset || name.ends_with("supportfilediscoverymetadata") {
            self.entries.extend(self.entry.take().map(|(entry, _)| entry).filter(|entry| !entry.path.is_empty()));
            self.entry = Some((Entry { is_dataset, ..Entry::default() }, self.path.len()));
        }
        Ok(())
    }

    fn close(&mut self) -> Result<(), String> {
        if let Some((entry, _)) = self.entry.take_if(|(_, depth)| *depth == self.path.len()) {
            if !entry.path.is_empty() {
                self.entries.push(entry);
            } else if entry != (Entry { is_dataset: entry.is_dataset, ..Entry::default() }) {
                return Err("an entry has no fileName".into());
            }
        } else if let Some((entry, depth)) = &mut self.entry {
            let value = self.code.as_deref().unwrap_or(self.value.trim());
            entry.set(self.path.get(*depth..).unwrap_or_default(), value, &self.certificate)?;
        }
        self.path.pop();
        self.code = None;
        self.value.clear();
        self.closed = self.path.is_empty();
        Ok(())
    }
}

fn attribute(start: &BytesStart, name: &str) -> Option<String> {
    let found = start.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.value.trim().to_owned()).filter(|value| !value.is_empty())
}

/// Catalogues write `file:/S-101/X`, `file:///S-101/X` and `S-101\X`, all from their own folder.
fn relative_path(uri: &str) -> String {
    let path =
        uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file")).map_or(uri, |split| split.1);
    let mut bytes = Vec::new();
    let mut rest = path.as_bytes();
    while let Some((&first, tail)) = rest.split_first() {
        let digits = tail.get(..2).filter(|_| first == b'%').and_then(|digits| str::from_utf8(digits).ok());
        let escaped = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(first));
        rest = if escaped.is_some() { &tail[2..] } else { tail };
    }
    let path = String::from_utf8_lossy(&bytes);
    path.split(['/', '\\']).filter(|name| !matches!(*name, "" | ".")).collect::<Vec<_>>().join("/")
}

fn units(degrees: &str) -> Option<i32> {
    Some((degrees.parse::<f64>().ok()? * f64::from(UNITS_PER_DEGREE)).round() as i32)
}

/// In lower-case hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

fn boolean(value: &str) -> Option<bool> {
    match value.to_ascii_lowercase().as_str() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// Some producers write an edition as `1.0`.
fn whole(value: &str) -> Option<u32> {
    value.split('.').next()?.parse().ok()
}

/// `YYYY-MM-DD` or `YYYYMMDD`, with any time or zone after it.
pub(super) fn date(value: &str) -> Option<Date> {
    let digits = match value.as_bytes() {
        [_, _, _, _, b'-', _, _, b'-', ..] => value.get(..10)?.replace('-', ""),
        _ => value.get(..8)?.to_owned(),
    };
    digits.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn catalogue(dataset: &str) -> String {
        format!(
            "<?xml version='1.0'?>\n<xc:S100_ExchangeCatalogue xmlns:xc='http://www.iho.int/s100/xc/5.2'>\n\
             <xc:datasetDiscoveryMetadata><xc:S100_DatasetDiscoveryMetadata>\n{dataset}\n\
             </xc:S100_DatasetDiscoveryMetadata></xc:datasetDiscoveryMetadata>\n\
             <xc:supportFileDiscoveryMetadata/></xc:S100_ExchangeCatalogue>"
        )
    }

    #[test]
    fn an_entry_is_read_in_full() {
        let hash = "AB".repeat(32);
        let text = catalogue(&format!(
            "<xc:fileName> file:///S-101\\R&amp;D%20set/./A.001 </xc:fileName><xc:dataProtection>1</xc:dataProtection>\
             <xc:datasetID>urn:mrn:iho:hash:sha256:{hash}</xc:datasetID><xc:editionNumber>3</xc:editionNumber>\
             <xc:updateNumber>1</xc:updateNumber><xc:issueDate>2024-09-10Z</xc:issueDate>\
             <xc:productSpecification><xc:name>ENC</xc:name><xc:date>2001-01-01</xc:date>\
             <xc:productIdentifier>INT.IHO.S-101.2.0</xc:productIdentifier></xc:productSpecification>"
        ));
        let expected = Entry {
            path: "S-101/R&D set/A.001".into(),
            is_dataset: true,
            product: Some("INT.IHO.S-101.2.0".into()),
            encrypted: true,
            compressed: false,
            sha256: Some(hash.to_lowercase()),
            edition: Some(3),
            update: Some(1),
            issue_date: "20240910".parse().ok(),
            ..Entry::default()
        };
        assert_eq!(expected.other_product(), None);
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(read(&utf16), read(text.as_bytes()));
        assert_eq!(read(&utf16), Ok(vec![expected]));
    }

    #[test]
    fn a_fault_is_named_with_its_line() {
        let whole = catalogue("<xc:fileName>A.000</xc:fileName>");
        for (text, message) in [
            (catalogue("<xc:issueDate>10/09/2024</xc:issueDate>"), "line 4: issueDate is `10/09/2024`, not a date"),
            (catalogue("<xc:editionNumber>1</xc:editionNumber>"), "line 5: an entry has no fileName"),
            (catalogue(&"<a>".repeat(200)), "line 4: elements nest more than 100 deep"),
            (whole[..whole.find("A.000").unwrap()].into(), "line 4: the file ends inside <fileName>"),
            ("<html/>".into(), "line 1: the root element is <html>"),
            (String::new(), "line 1: the file holds no exchange catalogue"),
        ] {
            let error = read(text.as_bytes()).unwrap_err().to_string();
            assert!(error.starts_with(message), "{error}");
        }
    }
}
