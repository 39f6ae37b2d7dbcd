//! Mandatory attributes (ENC Product Specification 3.5.2, Supplement 3 3.5.2.1; S-58 check 507).

use super::{Attr, Class};
use crate::s57::Attributes;

macro_rules! mandatory {
    ($($($class:ident)+: $($($attr:ident)|+),+;)*) => {
        impl Class {
            /// What every object of the class must have, if only as unknown: at least one attribute of each group.
            pub fn mandatory(self) -> &'static [&'static [Attr]] {
                match self {
                    $($(Self::$class)|+ => &[$(&[$(Attr::$attr),+]),+],)*
                    _ => &[],
                }
            }
        }
    };
}

// A dry obstruction has a height in place of a depth (Use of the Object Catalogue 6.2.2).
mandatory! {
    ADMARE: JRSDTN;
    ARCSLN ASLXIS CONZNE COSARE CUSZNE EXEZNE FSHZNE STSLNE TESARE: NATION;
    BCNCAR: BCNSHP, CATCAM, COLOUR;
    BCNISD BCNSAW: BCNSHP, COLOUR;
    BCNLAT: BCNSHP, CATLAM, COLOUR;
    BCNSPP: BCNSHP, CATSPM, COLOUR;
    BERTHS: OBJNAM;
    BOYCAR: BOYSHP, CATCAM, COLOUR;
    BOYINB BOYISD BOYSAW: BOYSHP, COLOUR;
    BOYLAT: BOYSHP, CATLAM, COLOUR;
    BOYSPP: BOYSHP, CATSPM, COLOUR;
    CTNARE PRCARE: INFORM | TXTDSC;
    CURENT: CURVEL, ORIENT;
    DAYMAR: COLOUR, TOPSHP;
    DEPARE: DRVAL1, DRVAL2;
    DEPCNT: VALDCO;
    DRGARE SWPARE: DRVAL1;
    DWRTCL RECTRC: ORIENT, TRAFIC, CATTRK;
    DWRTPT: ORIENT, TRAFIC, DRVAL1;
    FERYRT: CATFRY;
    FOGSIG: CATFOG;
    HRBFAC: CATHAF;
    ICEARE: CATICE;
    LITFLT LITVES: COLOUR;
    LNDELV: ELEVAT;
    LNDMRK: CATLMK, CONVIS;
    LNDRGN: CATLND | OBJNAM;
    LOCMAG: VALLMA;
    MAGVAR: RYRMGV, VALACM, VALMAG;
    MORFAC: CATMOR;
    NAVLNE: CATNAV, ORIENT;
    NEWOBJ: CLSDEF, CLSNAM;
    OBSTRN: VALSOU | HEIGHT, WATLEV;
    PRDARE: CATPRA;
    PYLONS: CATPYL;
    RADLNE RCTLPT: ORIENT;
    RCRTCL: CATTRK;
    RDOCAL TWRTPT: ORIENT, TRAFIC;
    RESARE: CATREA | RESTRN;
    RTPBCN: CATRTB;
    SBDARE: NATSUR | NATQUA;
    SEAARE: CATSEA | OBJNAM;
    SISTAT: CATSIT;
    SISTAW: CATSIW;
    SMCFAC: CATSCF;
    TOPMAR: TOPSHP;
    UWTROC: VALSOU, WATLEV;
    VEGATN: CATVEG;
    WATTUR: CATWAT;
    WRECKS: WATLEV, CATWRK | VALSOU;
    M_ACCY: POSACC | HORACC | VERACC | SOUACC;
    M_COVR: CATCOV;
    M_CSCL: CSCALE;
    M_HOPA: HORDAT, SHIPAM;
    M_NSYS: MARSYS | ORIENT;
    M_QUAL: CATZOC;
    M_SDAT M_VDAT: VERDAT;
    T_TIMS: TIMEND, TIMSTA, T_HWLW;
    T_NHMN TS_PNH: T_MTOD, T_THDF;
    T_HMON TS_PRH: T_MTOD, T_VAHC;
    TS_FEB: CAT_TS, CURVEL, ORIENT;
    TS_PAD: TS_TSP;
    TS_TIS: TIMEND, TIMSTA, TS_TSV, T_TINT;
}

/// CATBRG: opening, swing, lifting, bascule and draw bridges.
const OPENING_BRIDGES: [u16; 5] = [2, 3, 4, 5, 7];
/// CATLIT: air obstruction and fog detector lights.
const LIGHTS_WITHOUT_CHARACTER: [u16; 2] = [6, 7];
/// CATLIT: directional function and moiré effect.
const LIGHTS_WITH_DIRECTION: [u16; 2] = [1, 16];
const FIXED_LIGHT: u16 = 1;
/// WATLEV: partly submerged at high water, and always dry.
const DRY: [u16; 2] = [1, 2];
const ALWAYS_UNDER_WATER: u16 = 3;

impl Class {
    /// The further attributes that an object must have, given those that it has. `navigable` says that it spans, or
    /// for a gate stands in, navigable water.
    ///
    /// Two conditions cannot be told from the object, and are left out: whether an open bridge limits the clearance
    /// (VERCOP), and whether a lane part is a junction (ORIENT).
    pub fn conditionally_mandatory(self, attributes: &Attributes, navigable: bool) -> Vec<Attr> {
        let has = |attribute| attributes.get(attribute).is_some();
        let any_of = |attribute, values: &[u16]| attributes.list(attribute).any(|value| values.contains(&value));
        let mut required = Vec::new();
        let mut require = |condition: bool, these: &[Attr]| required.extend(these.iter().filter(|_| condition));
        match self {
            Self::BRIDGE if navigable => {
                let opens = any_of(Attr::CATBRG, &OPENING_BRIDGES);
                require(true, &[Attr::CATBRG]);
                require(opens, &[Attr::VERCCL]);
                let may_open = attributes.known(Attr::CATBRG).is_none() && has(Attr::VERCCL);
                require(!opens && !may_open, &[Attr::VERCLR]);
            }
            Self::CBLOHD => require(navigable && !has(Attr::VERCSA), &[Attr::VERCLR]),
            Self::CONVYR | Self::PIPOHD => require(navigable, &[Attr::VERCLR]),
            Self::GATCON => require(navigable, &[Attr::HORCLR]),
            Self::LIGHTS => {
                let has_character = !any_of(Attr::CATLIT, &LIGHTS_WITHOUT_CHARACTER);
                let rhythmic = attributes.list(Attr::LITCHR).any(|value| value != FIXED_LIGHT);
                require(has_character, &[Attr::COLOUR, Attr::LITCHR]);
                require(has_character && rhythmic, &[Attr::SIGGRP, Attr::SIGPER]);
                require(has(Attr::SECTR1) || has(Attr::SECTR2), &[Attr::SECTR1, Attr::SECTR2]);
                require(any_of(Attr::CATLIT, &LIGHTS_WITH_DIRECTION), &[Attr::ORIENT]);
            }
            Self::OBSTRN => require(has(Attr::HEIGHT) && !any_of(Attr::WATLEV, &DRY), &[Attr::VALSOU]),
            Self::MARCUL => {
                let under_water = any_of(Attr::WATLEV, &[ALWAYS_UNDER_WATER]) || has(Attr::VALSOU);
                require(under_water, &[Attr::VALSOU, Attr::WATLEV]);
            }
            _ => {}
        }
        require(self.allows(Attr::COLPAT) && attributes.list(Attr::COLOUR).count() > 1, &[Attr::COLPAT]);
        required
    }
}
