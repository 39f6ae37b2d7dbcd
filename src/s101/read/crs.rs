//! The Coordinate Reference System record (Product Specification 5, B-5.1.9 to B-5.1.12).

use super::context::skip;
use crate::iso8211::{Error, File, Record, Subfield};
use crate::s101::encoding::{DEPTH_AXIS, HEIGHT_AXIS, METRE};
use crate::s101::{Concern, Header, Remarks};

/// CRST.
const VERTICAL: u8 = 5;

/// The vertical systems. The horizontal one is always WGS 84.
#[derive(Default)]
pub struct Systems(Vec<Vertical>);

struct Vertical {
    index: u8,
    name: String,
    /// Edition 1 files give heights a depth axis, and tell them by name.
    for_heights: bool,
    metres_down: bool,
    datum: Option<u16>,
    has_soundings: bool,
}

impl Systems {
    pub fn read(file: &File, record: Record, remarks: &mut Remarks) -> Result<Self, Error> {
        let mut systems: Vec<Vertical> = Vec::new();
        let mut vertical = false;
        for field in record.fields() {
            let field = field?;
            match (field.tag(), systems.last_mut().filter(|_| vertical)) {
                ("CRSH", _) => {
                    let [index, kind, name, code] =
                        field.row(&file.select("CRSH", ["CRIX", "CRST", "CRNM", "CRSI"]))?;
                    let (index, name) = (index.int()?, name.text());
                    vertical = kind.int::<u8>()? == VERTICAL && systems.len() <= usize::from(u8::MAX);
                    if vertical {
                        let for_heights = squeezed(&name).starts_with("height");
                        systems.push(Vertical {
                            index,
                            name: name.into(),
                            for_heights,
                            metres_down: true,
                            datum: None,
                            has_soundings: false,
                        });
                    } else if !(code.text().trim().ends_with("4326")
                        || code.bytes().is_empty() && squeezed(&name) == "wgs84")
                    {
                        return Err(code.unexpected("4326, since positions must be in WGS 84"));
                    }
                }
                ("CSAX", Some(system)) => {
                    for row in field.rows(&file.select("CSAX", ["AXTY", "AXUM"])) {
                        let [axis, unit] = row?;
                        system.for_heights |= axis.int::<u8>()? == HEIGHT_AXIS;
                        system.metres_down &= (axis.int()?, unit.int()?) == (DEPTH_AXIS, METRE);
                    }
                }
                ("VDAT", Some(system)) => {
                    let [name, datum] = field.row(&file.select("VDAT", ["DTNM", "DTID"]))?;
                    let (own, name) = (&system.name, name.text());
                    if contradicts(own, &name) {
                        remarks.add(Concern::Harmless, "datum-names", || {
                            format!(
                                "The coordinate system \"{own}\" has the datum \"{name}\", so neither was believed."
                            )
                        });
                    } else {
                        system.datum = datum.int().ok();
                    }
                }
                ("CSID" | "CSAX", _) => field.check()?,
                _ => skip(field, remarks),
            }
        }
        Ok(Self(systems))
    }

    /// Notes the VCID of some soundings. Real files also write 0, for their only system.
    pub fn use_for_soundings(&mut self, index: Subfield) -> Result<(), Error> {
        let wanted: u8 = index.int()?;
        let position = self.0.iter().position(|system| system.index == wanted).unwrap_or(0);
        match self.0.get_mut(position) {
            Some(system) if !system.metres_down => return Err(index.unexpected("a system of depths in metres")),
            Some(system) => system.has_soundings = true,
            None => {}
        }
        Ok(())
    }

    pub fn give_datums(&self, header: &mut Header, remarks: &mut Remarks) {
        let mut used = self.0.iter().filter(|system| system.has_soundings);
        let depths = used.next().or_else(|| self.0.iter().find(|system| !system.for_heights));
        header.sounding_datum = depths.and_then(|system| system.datum);
        header.vertical_datum = self.0.iter().find(|system| system.for_heights).and_then(|system| system.datum);
        if used.any(|system| system.datum != header.sounding_datum) {
            remarks.add(Concern::Doubtful, "sounding-datums", || {
                "The soundings refer to more than one vertical datum. In S-57 each takes the datum of the Sounding \
                 Datum area that it lies in."
                    .into()
            });
        }
    }
}

/// A system is named after its datum (B-5.1.10). One production tool writes the same two names in every cell, a low
/// water and a high water, whatever the datum is.
fn contradicts(system: &str, datum: &str) -> bool {
    let (system, datum) = (squeezed(system), squeezed(datum));
    let spelt_out = |name: &str| ["water", "tide", "level"].iter().any(|word| name.contains(word));
    spelt_out(&system) && spelt_out(&datum) && !system.contains(&datum)
}

fn squeezed(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase()).collect()
}
