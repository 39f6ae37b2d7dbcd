//! Reading base and update files. Whatever the model can hold is kept, valid or not. Any other field of a
//! vector or a feature is an error.

mod records;

use self::records::{Decoded, Labels};
use super::fields::{Purpose, data_fields};
use super::update::{Edit, Update};
use super::{Cell, Encoding, Error, Header, Parameters};
use crate::iso8211::{Field, File, Subfield};

/// Reads a base file.
pub fn read(bytes: &[u8]) -> Result<Cell, Error> {
    let Contents { records, parameters, encoding, .. } = Contents::read(bytes, Purpose::Base, Encoding::default())?;
    Ok(Cell {
        header: records.header,
        parameters: parameters.ok_or(Error::MissingField("DSPM"))?,
        encoding,
        vectors: records.vectors.into_iter().map(Edit::into_vector).collect(),
        features: records.features.into_iter().map(|edit| edit.record).collect(),
    })
}

/// Reads an update file, whose coordinates are in the units of its base.
pub(super) fn read_update(bytes: &[u8], base: Encoding) -> Result<Update, Error> {
    Ok(Contents::read(bytes, Purpose::Update, base)?.records)
}

/// The DSID of a base or update file.
pub fn read_header(bytes: &[u8]) -> Result<Header, Error> {
    Ok(header(&File::parse(bytes)?)?.0)
}

/// With EXPP.
fn header(file: &File) -> Result<(Header, u8), Error> {
    let is_s57 = file.description("DSID").is_some_and(|dsid| dsid.subfields.iter().any(|(label, _)| label == "EXPP"));
    let first = file.records().next().filter(|_| is_s57).transpose()?;
    let field = first.map(|record| record.field("DSID")).transpose()?.flatten().ok_or(Error::WrongKind("cell"))?;
    let labels = ["EXPP", "INTU", "DSNM", "EDTN", "UPDN", "UADT", "ISDT", "AGEN", "COMT"];
    let [exchange, purpose, name, edition, update, applied, issued, agency, comment] =
        field.row(&file.select("DSID", labels))?;
    let header = Header {
        name: name.text().into(),
        purpose: purpose.int()?,
        edition: edition.int()?,
        update: update.int()?,
        update_application_date: applied.text().trim().into(),
        issue_date: issued.text().trim().into(),
        agency: agency.int()?,
        comment: comment.text().into(),
    };
    Ok((header, exchange.int()?))
}

struct Contents {
    records: Update,
    parameters: Option<Parameters>,
    encoding: Encoding,
    /// The sum of DSSI's counts.
    announced: u64,
}

impl Contents {
    fn read(bytes: &[u8], purpose: Purpose, encoding: Encoding) -> Result<Self, Error> {
        let mut file = File::parse(bytes)?;
        file.repeat_as(&data_fields(purpose, encoding));
        let (header, exchange) = header(&file)?;
        match (purpose, exchange == Purpose::Update as u8) {
            (Purpose::Base, true) => return Err(Error::WrongKind("base file, but an update")),
            (Purpose::Update, false) => return Err(Error::WrongKind("update, but a base file")),
            _ => {}
        }
        let records = Update { header, vectors: Vec::new(), features: Vec::new() };
        let mut contents = Self { records, parameters: None, encoding, announced: 0 };
        let labels = Labels::new(&file);
        for record in file.records() {
            let mut fields = record?.fields();
            while let Some(field) = fields.next().transpose()? {
                match field.tag() {
                    "DSSI" => contents.structure(&file, field)?,
                    "DSPM" if purpose == Purpose::Base => contents.parameters(&file, field)?,
                    "VRID" if purpose == Purpose::Base && contents.parameters.is_none() => {
                        return Err(Error::MissingField("DSPM"));
                    }
                    "VRID" => contents.records.vectors.push(labels.vector(field, &mut fields, contents.encoding)?),
                    "FRID" => contents.records.features.push(labels.feature(field, &mut fields)?),
                    "0001" | "DSID" | "DSPM" | "DSPR" | "DSRC" | "DSHT" | "DSAC" => field.check()?,
                    _ => return Err(records::misplaced(field).into()),
                }
            }
        }
        // A file cut between two records would otherwise pass for a shorter one.
        let found = (contents.records.vectors.len() + contents.records.features.len()) as u64;
        if found < contents.announced {
            return Err(Error::Incomplete { expected: contents.announced, found });
        }
        Ok(contents)
    }

    fn structure(&mut self, file: &File, field: Field) -> Decoded<()> {
        let labels = ["AALL", "NALL", "NOMR", "NOCR", "NOGR", "NOLR", "NOIN", "NOCN", "NOED", "NOFA"];
        let [text, national, counts @ ..] = field.row(&file.select("DSSI", labels))?;
        (self.encoding.text_level, self.encoding.national_level) = (text.int()?, national.int()?);
        self.announced = counts.iter().map(|count| count.int::<u32>().map(u64::from)).sum::<Decoded<_>>()?;
        Ok(())
    }

    fn parameters(&mut self, file: &File, field: Field) -> Decoded<()> {
        let [vertical, sounding, scale, comf, somf] =
            field.row(&file.select("DSPM", ["VDAT", "SDAT", "CSCL", "COMF", "SOMF"]))?;
        let factor = |subfield: Subfield| match subfield.int()? {
            0 => Err(subfield.unexpected("a factor of 1 or more")),
            factor => Ok(factor),
        };
        (self.encoding.coordinate_factor, self.encoding.sounding_factor) = (factor(comf)?, factor(somf)?);
        self.parameters = Some(Parameters {
            vertical_datum: vertical.int()?,
            sounding_datum: sounding.int()?,
            compilation_scale: scale.int()?,
        });
        Ok(())
    }
}
