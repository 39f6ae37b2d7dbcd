//! Marks against the IALA Maritime Buoyage System (S-58 1729), and lights that stand together.

use super::relations::slaves;
use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Among, Index, Object};
use crate::validate::check::*;

/// MARSYS.
const REGION_A: u16 = 1;
const REGION_B: u16 = 2;
/// COLOUR.
const WHITE: u16 = 1;
const BLACK: u16 = 2;
const RED: u16 = 3;
const GREEN: u16 = 4;
const BLUE: u16 = 5;
const YELLOW: u16 = 6;
/// BOYSHP.
const CONICAL: u16 = 1;
const CAN: u16 = 2;
/// TOPSHP.
const CONE: u16 = 1;
const SPHERE: u16 = 3;
const TWO_SPHERES: u16 = 4;
const CYLINDER: u16 = 5;
const BOARD: u16 = 6;
const SALTIRE: u16 = 7;
const UPRIGHT_CROSS: u16 = 8;
const POINT_TO_POINT: u16 = 10;
const BASE_TO_BASE: u16 = 11;
const POINTS_UP: u16 = 13;
const POINTS_DOWN: u16 = 14;
const SQUARE: u16 = 19;
const RECTANGLE: u16 = 21;
const TRIANGLE: u16 = 24;
/// STATUS: not in use, reserved and extinguished.
const UNLIT: [u16; 3] = [4, 6, 11];

/// What the system prescribes for one kind of mark.
struct Mark {
    colours: &'static [u16],
    /// Whether the colours are bands from the top down, whose order has a meaning.
    is_ordered: bool,
    light: &'static [u16],
    topmarks: &'static [u16],
    /// The shape of the opposite side's buoy.
    wrong_shape: Option<u16>,
}

fn prescribed(mark: &Object, region: u16) -> Option<Mark> {
    let plain = |colours, is_ordered, light, topmarks| Mark { colours, is_ordered, light, topmarks, wrong_shape: None };
    let cardinal = |colours, topmarks| plain(colours, true, &[WHITE], topmarks);
    let category = |attribute| mark.attributes.list(attribute).next();
    Some(match mark.class {
        Class::BOYLAT | Class::BCNLAT => {
            let category = category(Attr::CATLAM).filter(|category| (1..=4).contains(category))?;
            let (is_port, is_junction) = (category % 2 == 1, category > 2);
            let colours: &[u16] =
                if is_port == (region == REGION_A) { &[RED, GREEN, RED] } else { &[GREEN, RED, GREEN] };
            Mark {
                colours: if is_junction { colours } else { &colours[..1] },
                is_ordered: true,
                light: &colours[..1],
                topmarks: if is_port { &[CYLINDER, BOARD, SQUARE, RECTANGLE] } else { &[CONE, TRIANGLE] },
                wrong_shape: Some(if is_port { CONICAL } else { CAN }),
            }
        }
        Class::BOYCAR | Class::BCNCAR => match category(Attr::CATCAM)? {
            1 => cardinal(&[BLACK, YELLOW], &[POINTS_UP]),
            2 => cardinal(&[BLACK, YELLOW, BLACK], &[BASE_TO_BASE]),
            3 => cardinal(&[YELLOW, BLACK], &[POINTS_DOWN]),
            _ => cardinal(&[YELLOW, BLACK, YELLOW], &[POINT_TO_POINT]),
        },
        Class::BOYISD | Class::BCNISD => plain(&[BLACK, RED], false, &[WHITE], &[TWO_SPHERES]),
        Class::BOYSAW | Class::BCNSAW => plain(&[RED, WHITE], false, &[WHITE], &[SPHERE]),
        // An emergency wreck marking buoy (Use of the Object Catalogue 12.4.1.1).
        Class::BOYSPP if mark.has(Attr::COLOUR, &[BLUE]) && mark.has(Attr::COLOUR, &[YELLOW]) => {
            plain(&[BLUE, YELLOW], false, &[BLUE, YELLOW], &[UPRIGHT_CROSS])
        }
        Class::BOYSPP => plain(&[YELLOW], false, &[YELLOW], &[SALTIRE]),
        _ => return None,
    })
}

pub fn check(index: &Index, faults: &mut Faults) {
    use Class as C;
    let system = |object: &Object| object.attributes.list(Attr::MARSYS).next();
    let systems = Among { areas: &[C::M_NSYS], accepts: &|area| system(area).is_some() };
    let classes = [C::BCNCAR, C::BCNISD, C::BCNLAT, C::BCNSAW, C::BOYCAR, C::BOYISD, C::BOYLAT, C::BOYSAW, C::BOYSPP];
    for mark in classes.into_iter().flat_map(|class| index.of(class)) {
        let around = || system(index.areas_at(*mark.positions.first()?, systems).next()?.0);
        let Some(region @ (REGION_A | REGION_B)) = system(mark).or_else(around) else { continue };
        let Some(prescribed) = prescribed(mark, region) else { continue };
        let mut parts = [*mark].into_iter().chain(slaves(index.chart, mark));
        if let Some((part, attribute)) = parts.find_map(|part| Some((part, prescribed.departure(part)?))) {
            let (value, name) = (part.attributes.get(attribute).unwrap_or(""), ["A", "B"][usize::from(region - 1)]);
            faults.add(
                E1729,
                mark,
                format!("{attribute} of {} is {} in region {name}", part.class, attribute.describe(value)),
            );
        }
    }
    index.of(C::LIGHTS).iter().for_each(|light| check_sectors(index, light, faults));
}

impl Mark {
    /// The attribute in which a structure or its equipment differs.
    fn departure(&self, part: &Object) -> Option<Attr> {
        let colours = || part.attributes.list(Attr::COLOUR);
        let fails = |attribute, allowed: &[u16]| {
            part.attributes.list(attribute).any(|value| !allowed.contains(&value)).then_some(attribute)
        };
        let is_painted = || match self.is_ordered {
            true => colours().eq(self.colours.iter().copied()),
            false => fails(Attr::COLOUR, self.colours).is_none(),
        };
        match part.class {
            // A sector light shows other colours, whatever it stands on.
            Class::LIGHTS if part.attributes.known(Attr::SECTR1).is_some() => None,
            Class::LIGHTS => fails(Attr::COLOUR, self.light),
            Class::TOPMAR => fails(Attr::TOPSHP, self.topmarks),
            Class::BOYLAT if part.has(Attr::BOYSHP, self.wrong_shape.as_slice()) => Some(Attr::BOYSHP),
            _ if colours().next().is_none() || is_painted() => None,
            Class::BOYCAR | Class::BOYISD | Class::BOYLAT | Class::BOYSAW | Class::BOYSPP => Some(Attr::COLOUR),
            // A beacon may be a white or bare structure, as long as it shows no colours that mean something else.
            Class::BCNCAR | Class::BCNISD | Class::BCNLAT | Class::BCNSAW => {
                let shown = || colours().filter(|colour| [RED, GREEN, YELLOW].contains(colour));
                let is_reordered =
                    self.is_ordered && colours().count() > 1 && fails(Attr::COLOUR, self.colours).is_none();
                (is_reordered || shown().any(|colour| !self.colours.contains(&colour))).then_some(Attr::COLOUR)
            }
            _ => None,
        }
    }
}

/// Check 65.
fn check_sectors(index: &Index, light: &Object, faults: &mut Faults) {
    // The start and the width, in degrees.
    let sector = |light: &Object| {
        let (start, end) = (light.attributes.number(Attr::SECTR1)?, light.attributes.number(Attr::SECTR2)?);
        (!light.has(Attr::STATUS, &UNLIT)).then_some((start, (end - start).rem_euclid(360.0)))
    };
    let Some((own, &point)) = sector(light).zip(light.positions.first()) else { return };
    let begins_in = |a: (f64, f64), b: (f64, f64)| (a.0 - b.0).rem_euclid(360.0) < b.1 - 1e-6;
    let character = [Attr::CATLIT, Attr::EXCLIT, Attr::LITCHR, Attr::SIGPER, Attr::SIGGRP];
    let twin = index.points_at(point).iter().find(|other| {
        (other.class == Class::LIGHTS && other.id < light.id)
            && sector(other).is_some_and(|other| begins_in(own, other) || begins_in(other, own))
            && character.iter().all(|&attribute| light.attributes.get(attribute) == other.attributes.get(attribute))
    });
    if let Some(twin) = twin {
        faults.add(W65, light, format!("its sector overlaps that of {twin}"));
    }
}
