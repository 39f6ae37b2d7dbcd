//! The Dataset General Information record: identity, coordinate scale, record counts and code tables.

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::context::skip;
use crate::iso8211::{self, Field, File, Record, Subfield};
use crate::position::UNITS_PER_DEGREE;
use crate::s101::encoding::{CODE_TABLES, CodeTable};
use crate::s101::limits::MAX_CODE_LENGTH;
use crate::s101::{Concern, Edition, Error, FileKind, Header, Remarks};

pub struct Preamble {
    pub header: Header,
    pub kind: FileKind,
    /// Longitude, latitude and depth.
    pub axes: [Axis; 3],
    /// The records that DSSI promises, from information types to features.
    pub counts: [usize; 7],
    pub remarks: Remarks,
    codes: [FxHashMap<u16, SmolStr>; 6],
}

impl Preamble {
    pub fn read(file: &File) -> Result<Self, Error> {
        let (record, identification) = first_record(file)?;
        let mut remarks = Remarks::default();
        let (header, kind) = identify(file, identification, &mut remarks)?;
        let axes = [Axis::degrees(0.0, UNITS_PER_DEGREE as u32); 3];
        let mut preamble = Self { header, kind, axes, counts: [0; 7], remarks, codes: Default::default() };
        if kind == FileKind::Cancellation {
            return Ok(preamble);
        }
        let structure = record.field("DSSI")?;
        preamble.read_structure(file, structure.ok_or_else(|| identification.error("no DSSI field follows it"))?)?;
        let mut once = vec!["DSID", "DSSI"];
        for field in record.fields() {
            let field = field?;
            match preamble.codes.iter_mut().zip(CODE_TABLES).find(|(_, (tag, _))| *tag == field.tag()) {
                Some((codes, (tag, labels))) => read_codes(field, &file.select(tag, labels), codes)?,
                None if once.contains(&field.tag()) => once.retain(|&tag| tag != field.tag()),
                None => skip(field, &mut preamble.remarks),
            }
        }
        Ok(preamble)
    }

    /// A number that the table lacks gives a code such as `#12`, which is reported as unknown when it is converted.
    #[inline]
    pub fn code(&self, table: CodeTable, number: Subfield) -> Result<SmolStr, iso8211::Error> {
        let number: u16 = number.int()?;
        Ok(self.codes[table as usize].get(&number).cloned().unwrap_or_else(|| format_smolstr!("#{number}")))
    }

    pub fn feature_types(&self) -> impl ExactSizeIterator<Item = &str> {
        self.codes[CodeTable::FeatureType as usize].values().map(SmolStr::as_str)
    }

    fn read_structure(&mut self, file: &File, field: Field) -> Result<(), iso8211::Error> {
        let [x, y, z, x_factor, y_factor, z_factor] =
            field.row(&file.select("DSSI", ["DCOX", "DCOY", "DCOZ", "CMFX", "CMFY", "CMFZ"]))?;
        let factor = |factor: Subfield| match factor.int()? {
            0 => Err(factor.unexpected("a multiplication factor above 0")),
            factor => Ok(factor),
        };
        self.axes = [
            Axis::degrees(x.float()?, factor(x_factor)?),
            Axis::degrees(y.float()?, factor(y_factor)?),
            // A dataset without soundings has no use for this factor, and may leave it at 0.
            Axis::new(z.float()?, z_factor.int()?, 100),
        ];
        let counts = field.row(&file.select("DSSI", ["NOIR", "NOPN", "NOMN", "NOCN", "NOXN", "NOSN", "NOFR"]))?;
        for (count, subfield) in self.counts.iter_mut().zip(counts) {
            *count = subfield.int()?;
        }
        Ok(())
    }
}

/// What DSID alone says, for a file whose other fields may be at fault.
pub fn identity(file: &File) -> Result<(Header, FileKind), Error> {
    identify(file, first_record(file)?.1, &mut Remarks::default())
}

/// With its DSID field.
fn first_record<'a>(file: &'a File) -> Result<(Record<'a>, Field<'a>), Error> {
    let Some(description) = file.description("DSID") else {
        return Err(Error::NotS101("it is an ISO 8211 file with no Dataset Identification field".into()));
    };
    if description.subfields.iter().any(|(label, _)| label == "EXPP") {
        return Err(Error::NotS101("it is an S-57 file".into()));
    }
    let record = file.records().next().ok_or_else(|| Error::Truncated("it has no data records".into()))??;
    let identification = record.field("DSID")?;
    let identification = identification.ok_or_else(|| Error::NotS101("its first record has no DSID field".into()))?;
    Ok((record, identification))
}

/// Whether PRSP and DSNM are those of S-101. Early files name the product in words, or not at all.
pub fn is_product(product: &str, name: &str) -> bool {
    let product: String = product.chars().filter(char::is_ascii_alphanumeric).collect();
    match product.to_ascii_uppercase().as_str() {
        "ELECTRONICNAVIGATIONALCHART" | "ELECTRONICNAVIGATIONALCHARTS" => true,
        "" | "ENC" => name.starts_with("101"),
        product => product.contains("S101"),
    }
}

fn identify(file: &File, field: Field, remarks: &mut Remarks) -> Result<(Header, FileKind), Error> {
    let text = |subfield: Subfield| subfield.text().trim().to_owned();
    let [product] = field.row(&file.select("DSID", ["PRSP"]))?.map(text);
    let name = field.row(&file.select("DSID", ["DSNM"])).map(|[name]| text(name));
    if !is_product(&product, &name.unwrap_or_default()) {
        return Err(Error::NotS101(format!("its product is \"{}\"", product.escape_debug())));
    }
    let product_suffix = product.split_once("101").map_or("", |(_, suffix)| suffix);
    if !product.contains("101") {
        remarks.add(Concern::Harmless, "product-name", || {
            format!("The file names its product \"{}\", and was read as S-101.", product.escape_debug())
        });
    }
    let [product_edition, profile, name, title, date, edition] =
        field.row(&file.select("DSID", ["PRED", "PROF", "DSNM", "DSTL", "DSRD", "DSED"]))?;
    let mut header = Header {
        name: text(name),
        title: text(title),
        product_edition: text(product_edition),
        reference_date: text(date),
        ..Header::default()
    };
    let product_suffix = product_suffix.trim_start_matches('.');
    if Edition::of(&header).is_none() && product_suffix.parse::<Edition>().is_ok() {
        header.product_edition = product_suffix.into();
    }

    // Where DSED gives the edition alone, the file's extension is the update number.
    let numbers = text(edition);
    let extension =
        header.name.rsplit_once('.').map(|(_, extension)| extension).filter(|text| text.parse::<u32>().is_ok());
    let (edition_text, update_text) = numbers.split_once('.').unwrap_or((&numbers, extension.unwrap_or("0")));
    let (Ok(edition_number), Ok(update)) = (edition_text.parse(), update_text.parse()) else {
        return Err(edition.unexpected("an edition such as 3, or an edition and update such as 3.1").into());
    };
    (header.edition, header.update) = (edition_number, update);
    let kind = match (text(profile).as_str(), header.edition) {
        ("1" | "\u{1}", _) => FileKind::Base,
        ("2" | "\u{2}", 0) => FileKind::Cancellation,
        ("2" | "\u{2}", _) => FileKind::Update,
        _ => return Err(profile.unexpected("1 (base dataset) or 2 (update)").into()),
    };
    Ok((header, kind))
}

fn read_codes(
    field: Field,
    selection: &iso8211::Selection<2>,
    codes: &mut FxHashMap<u16, SmolStr>,
) -> Result<(), iso8211::Error> {
    for row in field.rows(selection) {
        let [code, number] = row?;
        if code.bytes().len() > MAX_CODE_LENGTH {
            return Err(code.unexpected(format_args!("a code of at most {MAX_CODE_LENGTH} bytes")));
        }
        let code = SmolStr::new(code.text().trim());
        if let Some(earlier) = codes.insert(number.int()?, code.clone()).filter(|earlier| *earlier != code) {
            return Err(number.unexpected(format_args!("a number for {code} that {earlier} does not have")));
        }
    }
    Ok(())
}

/// From a file's integers to the model's.
#[derive(Clone, Copy)]
pub struct Axis {
    origin: i64,
    /// The file's units, and the model's, in a degree or a metre.
    factor: i64,
    units: i64,
}

impl Axis {
    fn new(origin: f64, factor: u32, units: i32) -> Self {
        Self { origin: (origin * f64::from(units)).round() as i64, factor: factor.into(), units: units.into() }
    }

    fn degrees(origin: f64, factor: u32) -> Self {
        Self::new(origin, factor, UNITS_PER_DEGREE)
    }

    /// Rounds down, which for a depth is the shoaler side. What overflows ends up off the globe.
    #[inline]
    pub fn scale(self, value: i32) -> i32 {
        if self.origin == 0 && self.factor == self.units {
            return value;
        }
        let scaled = (i64::from(value) * self.units).checked_div_euclid(self.factor);
        scaled.and_then(|scaled| scaled.checked_add(self.origin)?.try_into().ok()).unwrap_or(i32::MAX)
    }

    pub fn rounds(self) -> bool {
        self.factor != 0 && self.units % self.factor != 0
    }
}
