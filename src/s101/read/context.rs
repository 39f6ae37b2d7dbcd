//! What reading any field of one file needs.

use super::crs::Systems;
use super::header::Preamble;
use crate::iso8211::{Error, Field, File, Selection, Subfield};
use crate::position::Point;
use crate::s101::encoding::Instruction;
use crate::s101::{Concern, Owner, Remarks, SpatialKind, SpatialRef};

pub struct Context<'a> {
    pub preamble: &'a Preamble,
    pub layout: &'a Layout,
    pub systems: Systems,
    pub remarks: Remarks,
    /// Whether the record in hand is being inserted, rather than modified.
    pub inserting: bool,
    /// The record in hand, unless it is spatial.
    pub owner: Option<Owner>,
    /// Those in the curve record in hand. The room is used again for the next.
    pub vertices: Vec<Point>,
}

impl Context<'_> {
    /// The instruction for one part of a record. Real files leave it at 0 in a new record.
    #[inline(always)]
    pub fn instruction(&self, subfield: Subfield) -> Result<Instruction, Error> {
        match (self.inserting, subfield.int::<u8>()?) {
            (true, 2) => Err(subfield.unexpected("1 (insert), since the record is new")),
            (true, _) => Ok(Instruction::Insert),
            (false, _) => instruction(subfield),
        }
    }

    pub fn skip(&mut self, field: Field) {
        skip(field, &mut self.remarks);
    }
}

pub fn skip(field: Field, remarks: &mut Remarks) {
    remarks.add(Concern::Doubtful, field.tag(), || {
        format!("A field was not read: {}.", field.error("S-101 has no such field here"))
    });
}

#[inline(always)]
pub fn instruction(subfield: Subfield) -> Result<Instruction, Error> {
    match subfield.int::<u8>()? {
        1 => Ok(Instruction::Insert),
        2 => Ok(Instruction::Delete),
        3 => Ok(Instruction::Modify),
        _ => Err(subfield.unexpected("1 (insert), 2 (delete) or 3 (modify)")),
    }
}

/// RRNM, which must be one of `allowed`.
#[inline(always)]
pub fn spatial_kind(name: Subfield, allowed: &[SpatialKind]) -> Result<SpatialKind, Error> {
    let number: u8 = name.int()?;
    allowed.iter().copied().find(|kind| kind.number() == number).ok_or_else(move || wrong_kind(name, allowed))
}

#[cold]
fn wrong_kind(name: Subfield, allowed: &[SpatialKind]) -> Error {
    let names: Vec<String> = allowed.iter().map(|kind| format!("{} ({})", kind.number(), kind.name())).collect();
    name.unexpected(names.join(" or "))
}

/// RRNM, RRID and ORNT.
#[inline(always)]
pub fn reference([name, id, orientation]: [Subfield; 3], allowed: &[SpatialKind]) -> Result<SpatialRef, Error> {
    let kind = spatial_kind(name, allowed)?;
    let reversed = match orientation.int::<u8>()? {
        0 | 1 | 255 => false,
        2 => true,
        _ => return Err(orientation.unexpected("1 (forward), 2 (reverse) or 255 (none)")),
    };
    Ok(SpatialRef { kind, id: id.int()?, reversed })
}

/// Where this file keeps the subfields that are read.
pub struct Layout {
    /// In the order of [`SpatialKind`].
    pub spatial_ids: [Selection<3>; 5],
    pub irid: Selection<4>,
    pub frid: Selection<4>,
    pub foid: Selection<3>,
    pub attr: Selection<5>,
    pub inas: (Selection<5>, Selection<5>),
    pub fasc: (Selection<5>, Selection<5>),
    pub spas: Selection<4>,
    pub mask: Selection<4>,
    pub c2it: Selection<2>,
    pub c3it: Selection<4>,
    pub c2il: Selection<2>,
    pub c3il: (Selection<1>, Selection<3>),
    pub ptas: Selection<3>,
    pub segh: Selection<1>,
    pub cuco: Selection<3>,
    pub rias: Selection<5>,
    pub cocc: Selection<3>,
    pub secc: Selection<3>,
    pub ccoc: Selection<3>,
}

impl Layout {
    pub fn new(file: &File) -> Self {
        let attributes = |tag| file.select(tag, ["NATC", "ATIX", "PAIX", "ATIN", "ATVL"]);
        // Some Edition 1 files have an older label in FASC.
        let older =
            file.description("FASC").is_some_and(|fasc| fasc.subfields.iter().any(|(label, _)| label == "APUI"));
        let fasc = file.select("FASC", ["RRNM", "RRID", "NFAC", "NARC", if older { "APUI" } else { "FAUI" }]);
        Self {
            spatial_ids: SpatialKind::ALL.map(|kind| file.select(kind.tag(), ["RCID", "RVER", "RUIN"])),
            irid: file.select("IRID", ["RCID", "RVER", "RUIN", "NITC"]),
            frid: file.select("FRID", ["RCID", "RVER", "RUIN", "NFTC"]),
            foid: file.select("FOID", ["AGEN", "FIDN", "FIDS"]),
            attr: attributes("ATTR"),
            inas: (file.select("INAS", ["RRNM", "RRID", "NIAC", "NARC", "IUIN"]), attributes("INAS")),
            fasc: (fasc, attributes("FASC")),
            spas: file.select("SPAS", ["RRNM", "RRID", "ORNT", "SAUI"]),
            mask: file.select("MASK", ["RRNM", "RRID", "MIND", "MUIN"]),
            c2it: file.select("C2IT", ["YCOO", "XCOO"]),
            c3it: file.select("C3IT", ["VCID", "YCOO", "XCOO", "ZCOO"]),
            c2il: file.select("C2IL", ["YCOO", "XCOO"]),
            c3il: (file.select("C3IL", ["VCID"]), file.select("C3IL", ["YCOO", "XCOO", "ZCOO"])),
            ptas: file.select("PTAS", ["RRNM", "RRID", "TOPI"]),
            segh: file.select("SEGH", ["INTP"]),
            cuco: file.select("CUCO", ["RRNM", "RRID", "ORNT"]),
            rias: file.select("RIAS", ["RRNM", "RRID", "ORNT", "USAG", "RAUI"]),
            cocc: file.select("COCC", ["COUI", "COIX", "NCOR"]),
            secc: file.select("SECC", ["SEUI", "SEIX", "NSEG"]),
            ccoc: file.select("CCOC", ["CCUI", "CCIX", "NCCO"]),
        }
    }
}
