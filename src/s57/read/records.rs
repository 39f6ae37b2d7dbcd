//! Decoding vector and feature records.

use crate::identity::Foid;
use crate::iso8211::{self, Field, File, Selection, Subfield};
use crate::position::{Point, UNITS_PER_DEGREE};
use crate::s57::fields::{BEGINNING_NODE, END_NODE};
use crate::s57::update::{Control, Edit, Instruction};
use crate::s57::{Attr, Attributes, Class, Encoding, Feature, Name, Relation, Sounding, SpatialPointer, Vector};

/// Far more than the catalogue has. Adding one takes time in proportion to their number.
const MAX_ATTRIBUTES: usize = 1000;

pub type Decoded<T> = Result<T, iso8211::Error>;

/// Where one file has the subfields of its vector and feature records.
pub struct Labels {
    vrid: Selection<4>,
    attv: Selection<2>,
    vrpc: Selection<3>,
    vrpt: Selection<2>,
    sgcc: Selection<3>,
    sg2d: Selection<2>,
    sg3d: Selection<3>,
    frid: Selection<6>,
    foid: Selection<3>,
    attf: Selection<2>,
    natf: Selection<2>,
    ffpc: Selection<3>,
    ffpt: Selection<2>,
    fspc: Selection<3>,
    fspt: Selection<4>,
}

impl Labels {
    pub fn new(file: &File) -> Self {
        // Part 3 calls this count NFPT, and the Product Specification NOPT.
        let ffpc = file.description("FFPC").filter(|it| it.subfields.iter().any(|(label, _)| label == "NOPT"));
        Self {
            vrid: file.select("VRID", ["RCNM", "RCID", "RVER", "RUIN"]),
            attv: file.select("ATTV", ["ATTL", "ATVL"]),
            vrpc: file.select("VRPC", ["VPUI", "VPIX", "NVPT"]),
            vrpt: file.select("VRPT", ["NAME", "TOPI"]),
            sgcc: file.select("SGCC", ["CCUI", "CCIX", "CCNC"]),
            sg2d: file.select("SG2D", ["YCOO", "XCOO"]),
            sg3d: file.select("SG3D", ["YCOO", "XCOO", "VE3D"]),
            frid: file.select("FRID", ["RCID", "PRIM", "GRUP", "OBJL", "RVER", "RUIN"]),
            foid: file.select("FOID", ["AGEN", "FIDN", "FIDS"]),
            attf: file.select("ATTF", ["ATTL", "ATVL"]),
            natf: file.select("NATF", ["ATTL", "ATVL"]),
            ffpc: file.select("FFPC", ["FFUI", "FFIX", if ffpc.is_some() { "NOPT" } else { "NFPT" }]),
            ffpt: file.select("FFPT", ["LNAM", "RIND"]),
            fspc: file.select("FSPC", ["FSUI", "FSIX", "NSPT"]),
            fspt: file.select("FSPT", ["NAME", "ORNT", "USAG", "MASK"]),
        }
    }

    pub fn vector<'a>(
        &self,
        vrid: Field,
        rest: impl Iterator<Item = Decoded<Field<'a>>>,
        encoding: Encoding,
    ) -> Decoded<Edit<Vector>> {
        let [kind, id, version, action] = vrid.row(&self.vrid)?;
        let vector =
            Vector { name: Name { kind: kind.int()?, id: id.int()? }, version: version.int()?, ..Vector::default() };
        let mut edit = Edit::new(instruction(action)?, vector);
        let (vector, mut ends) = (&mut edit.record, Vec::new());
        let (mut points, mut soundings) = (Vec::new(), Vec::new());
        for field in rest {
            let field = field?;
            match field.tag() {
                "ATTV" => attributes(field, &self.attv, &mut vector.attributes)?,
                "VRPC" => edit.controls.pointers = Some(control(field, &self.vrpc)?),
                "SGCC" => edit.controls.geometry = Some(control(field, &self.sgcc)?),
                "VRPT" => {
                    for row in field.rows(&self.vrpt) {
                        let [node, end] = row?;
                        ends.push((end.int::<u8>()?, name(node)?));
                    }
                }
                "SG2D" => field.extend_with_integers(&self.sg2d, &mut points, |[y, x]| Point::new(x, y))?,
                "SG3D" => field.extend_with_integers(&self.sg3d, &mut soundings, |[y, x, depth_dm]| Sounding {
                    point: Point::new(x, y),
                    depth_dm,
                })?,
                _ => return Err(misplaced(field)),
            }
        }
        rescale(&mut points, &mut soundings, encoding)
            .ok_or_else(|| vrid.error("a coordinate of this record is out of range"))?;
        (vector.points, vector.soundings) = (points.into(), soundings.into());
        ends.sort_by_key(|&(end, _)| end);
        edit.nodes =
            ends.into_iter().filter(|&(end, _)| matches!(end, BEGINNING_NODE | END_NODE)).map(|it| it.1).collect();
        Ok(edit)
    }

    pub fn feature<'a>(&self, frid: Field, rest: impl Iterator<Item = Decoded<Field<'a>>>) -> Decoded<Edit<Feature>> {
        let [id, primitive, group, class, version, action] = frid.row(&self.frid)?;
        let feature = Feature {
            id: id.int()?,
            version: version.int()?,
            primitive: primitive.int()?,
            group: group.int()?,
            class: Class(class.int()?),
            foid: Foid::default(),
            attributes: Attributes::default(),
            relations: Vec::new(),
            spatial: Vec::new(),
        };
        let mut edit = Edit::new(instruction(action)?, feature);
        let feature = &mut edit.record;
        for field in rest {
            let field = field?;
            match field.tag() {
                "FOID" => {
                    let [agency, number, subdivision] = field.row(&self.foid)?;
                    feature.foid =
                        Foid { agency: agency.int()?, number: number.int()?, subdivision: subdivision.int()? };
                }
                "ATTF" => attributes(field, &self.attf, &mut feature.attributes)?,
                "NATF" => attributes(field, &self.natf, &mut feature.attributes)?,
                "FFPC" => edit.controls.pointers = Some(control(field, &self.ffpc)?),
                "FSPC" => edit.controls.geometry = Some(control(field, &self.fspc)?),
                "FFPT" => {
                    for row in field.rows(&self.ffpt) {
                        let [target, kind] = row?;
                        feature.relations.push(Relation { target: long_name(target)?, kind: kind.int()? });
                    }
                }
                "FSPT" => {
                    for row in field.rows(&self.fspt) {
                        let [target, orientation, usage, mask] = row?;
                        let (orientation, usage, mask) = (orientation.int()?, usage.int()?, mask.int()?);
                        feature.spatial.push(SpatialPointer { name: name(target)?, orientation, usage, mask });
                    }
                }
                _ => return Err(misplaced(field)),
            }
        }
        Ok(edit)
    }
}

pub fn misplaced(field: Field) -> iso8211::Error {
    field.error("an ENC has no such field here")
}

fn attributes(field: Field, labels: &Selection<2>, attributes: &mut Attributes) -> Decoded<()> {
    field.rows(labels).try_for_each(|row| {
        let [code, value] = row?;
        attributes.set(Attr(code.int()?), value.text());
        match attributes.iter().len() {
            ..=MAX_ATTRIBUTES => Ok(()),
            _ => Err(field.error(format!("the record has more than {MAX_ATTRIBUTES} attributes"))),
        }
    })
}

fn instruction(subfield: Subfield) -> Decoded<Instruction> {
    match subfield.int::<u8>()? {
        1 => Ok(Instruction::Insert),
        2 => Ok(Instruction::Delete),
        3 => Ok(Instruction::Modify),
        _ => Err(subfield.unexpected("1 (insert), 2 (delete) or 3 (modify)")),
    }
}

fn control(field: Field, labels: &Selection<3>) -> Decoded<Control> {
    let [action, index, count] = field.row(labels)?;
    Ok(Control { instruction: instruction(action)?, index: index.int()?, count: count.int()? })
}

fn name(subfield: Subfield) -> Decoded<Name> {
    match *subfield.bytes() {
        [kind, a, b, c, d] => Ok(Name { kind, id: u32::from_le_bytes([a, b, c, d]) }),
        _ => Err(subfield.unexpected("a record name of 5 bytes")),
    }
}

fn long_name(subfield: Subfield) -> Decoded<Foid> {
    match *subfield.bytes() {
        [a, b, c, d, e, f, g, h] => Ok(Foid {
            agency: u16::from_le_bytes([a, b]),
            number: u32::from_le_bytes([c, d, e, f]),
            subdivision: u16::from_le_bytes([g, h]),
        }),
        _ => Err(subfield.unexpected("a feature object identifier of 8 bytes")),
    }
}

/// Brings coordinates from the file's units to the model's: positions to the nearest, depths to the shoaler.
fn rescale(points: &mut [Point], soundings: &mut [Sounding], encoding: Encoding) -> Option<()> {
    let (per_degree, per_metre) = (i64::from(encoding.coordinate_factor), i64::from(encoding.sounding_factor));
    let degrees =
        |value: i32| (i64::from(value) * i64::from(UNITS_PER_DEGREE) + per_degree / 2).checked_div_euclid(per_degree);
    for sounding in soundings.iter_mut() {
        sounding.depth_dm = (i64::from(sounding.depth_dm) * 10).checked_div_euclid(per_metre)?.try_into().ok()?;
    }
    for point in points.iter_mut().chain(soundings.iter_mut().map(|sounding| &mut sounding.point)) {
        *point = Point::new(degrees(point.x)?.try_into().ok()?, degrees(point.y)?.try_into().ok()?);
    }
    Some(())
}
