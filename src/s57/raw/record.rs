//! A vector or feature record as the file has it.

use std::fmt;

use smol_str::SmolStr;

use crate::identity::Foid;
use crate::iso8211::{Error, Field, File, Selection, Subfield};
use crate::position::Point;
use crate::s57::{Attr, Attributes, Class, NULL, Name, Relation};

/// The values of RUIN, and of the instruction in a control field.
pub const INSERT: u8 = 1;
pub const DELETE: u8 = 2;
pub const MODIFY: u8 = 3;
pub const DELETE_CHARACTER: &str = "\x7f";

#[derive(Clone, Debug)]
pub struct Record {
    /// The file that last changed it.
    pub file: usize,
    pub name: Name,
    pub version: u16,
    pub instruction: u8,
    /// Whether it has FRID rather than VRID.
    pub(super) feature: bool,
    pub primitive: u8,
    pub group: u8,
    pub class: Class,
    /// All zeros if the field is absent.
    pub foid: Foid,
    pub attributes: Attributes,
    pub repeated_attribute: Option<Attr>,
    pub relations: Vec<Relation>,
    /// FSPT or VRPT.
    pub pointers: Vec<Pointer>,
    /// SG2D, SG3D or AR2D, in the file's own units.
    pub points: Vec<Point>,
    /// One for each point of SG3D.
    pub depths: Vec<i32>,
    pub arc: Option<Arc>,
    /// FFPC; FSPC or VRPC; SGCC.
    pub relation_control: Option<Control>,
    pub pointer_control: Option<Control>,
    pub coordinate_control: Option<Control>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pointer {
    pub name: Name,
    pub orientation: u8,
    pub usage: u8,
    pub mask: u8,
    /// TOPI, of a vector pointer.
    pub topology: u8,
}

/// How the points of an edge with ARCC are to be read (Part 3, 5.1.4.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arc {
    /// AR2D: start, centre and end.
    Circular,
    /// EL2D: as a circle, then a point on each axis.
    Elliptical,
    /// CT2D: the control points of a spline.
    Spline,
}

#[derive(Clone, Copy, Debug)]
pub struct Control {
    pub instruction: u8,
    /// Counted from 1.
    pub index: u16,
    pub count: u16,
}

impl Record {
    pub const FEATURE: u8 = 100;

    pub fn new(file: usize, name: Name, feature: bool) -> Self {
        Self {
            file,
            name,
            version: 1,
            instruction: INSERT,
            feature,
            primitive: NULL,
            group: NULL,
            class: Class(0),
            foid: Foid::default(),
            attributes: Attributes::default(),
            repeated_attribute: None,
            relations: Vec::new(),
            pointers: Vec::new(),
            points: Vec::new(),
            depths: Vec::new(),
            arc: None,
            relation_control: None,
            pointer_control: None,
            coordinate_control: None,
        }
    }

    pub fn is_feature(&self) -> bool {
        self.feature
    }

    pub fn is_edge(&self) -> bool {
        !self.feature && self.name.kind == Name::EDGE
    }

    pub fn is_group_1(&self) -> bool {
        self.class.is_group_1(self.primitive)
    }

    /// Whether an enumerated or list attribute holds one of these values.
    pub fn has(&self, attribute: Attr, values: &[u16]) -> bool {
        self.attributes.list(attribute).any(|value| values.contains(&value))
    }

    /// An edge's beginning and end node, in whichever order it lists them.
    pub fn ends(&self) -> [Option<Name>; 2] {
        [1, 2].map(|topology| self.pointers.iter().find(|pointer| pointer.topology == topology).map(|end| end.name))
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.feature { write!(f, "{} {}", self.class, self.foid) } else { self.name.fmt(f) }
    }
}

/// Where one file keeps each subfield.
pub struct Decoder {
    vrid: Selection<4>,
    frid: Selection<7>,
    foid: Selection<3>,
    attributes: [Selection<2>; 3],
    ffpt: Selection<2>,
    fspt: Selection<4>,
    vrpt: Selection<5>,
    plane: [Selection<2>; 4],
    sg3d: Selection<3>,
    controls: [Selection<3>; 4],
}

impl Decoder {
    pub fn new(file: &File) -> Self {
        Self {
            vrid: file.select("VRID", ["RCNM", "RCID", "RVER", "RUIN"]),
            frid: file.select("FRID", ["RCNM", "RCID", "RVER", "RUIN", "PRIM", "GRUP", "OBJL"]),
            foid: file.select("FOID", ["AGEN", "FIDN", "FIDS"]),
            attributes: ["ATTF", "NATF", "ATTV"].map(|tag| file.select(tag, ["ATTL", "ATVL"])),
            ffpt: file.select("FFPT", ["LNAM", "RIND"]),
            fspt: file.select("FSPT", ["NAME", "ORNT", "USAG", "MASK"]),
            vrpt: file.select("VRPT", ["NAME", "ORNT", "USAG", "MASK", "TOPI"]),
            plane: ["SG2D", "AR2D", "EL2D", "CT2D"].map(|tag| file.select(tag, ["YCOO", "XCOO"])),
            sg3d: file.select("SG3D", ["YCOO", "XCOO", "VE3D"]),
            controls: [
                file.select("FFPC", ["FFUI", "FFIX", "NFPT"]),
                file.select("FSPC", ["FSUI", "FSIX", "NSPT"]),
                file.select("VRPC", ["VPUI", "VPIX", "NVPT"]),
                file.select("SGCC", ["CCUI", "CCIX", "CCNC"]),
            ],
        }
    }

    /// `None` for a record that is neither a vector nor a feature.
    pub fn record(&self, fields: &[Field], file: usize) -> Result<Option<Record>, Error> {
        let Some(mut record) = self.identify(fields, file)? else { return Ok(None) };
        let mut attributes = Vec::new();
        for &field in fields {
            match field.tag() {
                "FOID" => {
                    let [agency, number, subdivision] = field.row(&self.foid)?;
                    record.foid =
                        Foid { agency: agency.int()?, number: number.int()?, subdivision: subdivision.int()? };
                }
                "ATTF" => read_attributes(field, &self.attributes[0], &mut attributes)?,
                "NATF" => read_attributes(field, &self.attributes[1], &mut attributes)?,
                "ATTV" => read_attributes(field, &self.attributes[2], &mut attributes)?,
                "FFPT" => {
                    for row in field.rows(&self.ffpt) {
                        let [target, kind] = row?;
                        let target = long_name(target.bytes()).ok_or_else(|| target.unexpected("eight bytes"))?;
                        record.relations.push(Relation { target, kind: kind.int()? });
                    }
                }
                "FSPT" => {
                    for row in field.rows(&self.fspt) {
                        record.pointers.push(pointer(row?, NULL)?);
                    }
                }
                "VRPT" => {
                    for row in field.rows(&self.vrpt) {
                        let [shared @ .., topology] = row?;
                        record.pointers.push(pointer(shared, topology.int()?)?);
                    }
                }
                "SG2D" => read_points(field, &self.plane[0], None, &mut record)?,
                "AR2D" => read_points(field, &self.plane[1], Some(Arc::Circular), &mut record)?,
                "EL2D" => read_points(field, &self.plane[2], Some(Arc::Elliptical), &mut record)?,
                "CT2D" => read_points(field, &self.plane[3], Some(Arc::Spline), &mut record)?,
                "SG3D" => field.extend_with_integers(&self.sg3d, &mut record.points, |[y, x, depth]| {
                    record.depths.push(depth);
                    Point::new(x, y)
                })?,
                "FFPC" => record.relation_control = Some(control(field, &self.controls[0])?),
                "FSPC" => record.pointer_control = Some(control(field, &self.controls[1])?),
                "VRPC" => record.pointer_control = Some(control(field, &self.controls[2])?),
                "SGCC" => record.coordinate_control = Some(control(field, &self.controls[3])?),
                _ => {}
            }
        }
        attributes.sort_by_key(|attribute| attribute.0);
        record.repeated_attribute = attributes.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| pair[0].0);
        attributes.into_iter().for_each(|(attribute, value)| record.attributes.set(attribute, value));
        Ok(Some(record))
    }

    fn identify(&self, fields: &[Field], file: usize) -> Result<Option<Record>, Error> {
        let start = |[kind, id, version, instruction]: [Subfield; 4], feature| -> Result<Record, Error> {
            let record = Record::new(file, Name { kind: kind.int()?, id: id.int()? }, feature);
            Ok(Record { version: version.int()?, instruction: instruction.int()?, ..record })
        };
        match fields.iter().find(|field| matches!(field.tag(), "VRID" | "FRID")) {
            Some(field) if field.tag() == "VRID" => start(field.row(&self.vrid)?, false).map(Some),
            Some(field) => {
                let [shared @ .., primitive, group, class] = field.row(&self.frid)?;
                let (primitive, group, class) = (primitive.int()?, group.int()?, Class(class.int()?));
                Ok(Some(Record { primitive, group, class, ..start(shared, true)? }))
            }
            None => Ok(None),
        }
    }
}

fn read_attributes(field: Field, selection: &Selection<2>, into: &mut Vec<(Attr, SmolStr)>) -> Result<(), Error> {
    for row in field.rows(selection) {
        let [code, value] = row?;
        into.push((Attr(code.int()?), value.text().into()));
    }
    Ok(())
}

fn read_points(field: Field, selection: &Selection<2>, arc: Option<Arc>, record: &mut Record) -> Result<(), Error> {
    record.arc = record.arc.or(arc);
    field.extend_with_integers(selection, &mut record.points, |[y, x]| Point::new(x, y))
}

#[inline(always)]
fn pointer([name, orientation, usage, mask]: [Subfield; 4], topology: u8) -> Result<Pointer, Error> {
    let name = short_name(name.bytes()).ok_or_else(|| name.unexpected("five bytes"))?;
    Ok(Pointer { name, orientation: orientation.int()?, usage: usage.int()?, mask: mask.int()?, topology })
}

/// The subfield NAME.
pub fn short_name(bytes: &[u8]) -> Option<Name> {
    let (&kind, id) = bytes.split_first()?;
    Some(Name { kind, id: u32::from_le_bytes(id.try_into().ok()?) })
}

/// The subfield LNAM.
pub fn long_name(bytes: &[u8]) -> Option<Foid> {
    let &[a, b, c, d, e, f, g, h] = bytes else { return None };
    let (agency, subdivision) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([g, h]));
    Some(Foid { agency, number: u32::from_le_bytes([c, d, e, f]), subdivision })
}

fn control(field: Field, selection: &Selection<3>) -> Result<Control, Error> {
    let [instruction, index, count] = field.row(selection)?;
    Ok(Control { instruction: instruction.int()?, index: index.int()?, count: count.int()? })
}
