//! The tables within the checks of S-58.

mod prohibited;
mod values;

pub use prohibited::prohibition;
pub use values::allowed_values;

use crate::s57::{Attr, Class};

/// Check 509: groups of attributes of which one must have a value.
pub fn needs_value(class: Class) -> &'static [&'static [Attr]] {
    match class {
        Class::ARCSLN | Class::ASLXIS | Class::CONZNE | Class::COSARE | Class::CUSZNE => &[&[Attr::NATION]],
        Class::EXEZNE | Class::FSHZNE | Class::STSLNE | Class::TESARE => &[&[Attr::NATION]],
        Class::CTNARE => &[&[Attr::INFORM, Attr::TXTDSC]],
        Class::DEPARE => &[&[Attr::DRVAL1], &[Attr::DRVAL2]],
        Class::DEPCNT => &[&[Attr::VALDCO]],
        Class::DRGARE | Class::SWPARE => &[&[Attr::DRVAL1]],
        Class::DWRTPT | Class::DWRTCL | Class::RCTLPT => &[&[Attr::ORIENT]],
        Class::LNDELV => &[&[Attr::ELEVAT]],
        Class::M_COVR => &[&[Attr::CATCOV]],
        Class::M_CSCL => &[&[Attr::CSCALE]],
        Class::M_NSYS => &[&[Attr::MARSYS, Attr::ORIENT]],
        Class::M_QUAL => &[&[Attr::CATZOC]],
        Class::M_SDAT | Class::M_VDAT => &[&[Attr::VERDAT]],
        Class::MAGVAR => &[&[Attr::VALMAG]],
        Class::NEWOBJ => &[&[Attr::CLSDEF], &[Attr::CLSNAM]],
        Class::RESARE => &[&[Attr::CATREA, Attr::RESTRN]],
        Class::TS_PAD => &[&[Attr::TS_TSP]],
        _ => &[],
    }
}

/// Whether a value outside check 2000 follows from S-65 Annex C: the feature's own clause says to ignore the check, or
/// S-101 allows the value on a feature that becomes this class.
pub fn is_expected(class: Class, attribute: Attr, value: u16) -> bool {
    use Class as C;
    let is_carried_over = matches!(
        (class, attribute, value),
        (
            C::BRIDGE | C::CBLOHD | C::CONVYR | C::CRANES | C::GATCON | C::LIGHTS | C::PIPOHD | C::M_VDAT,
            Attr::VERDAT,
            13
        ) | (C::DRGARE | C::OBSTRN | C::UWTROC | C::WRECKS, Attr::TECSOU, 14)
            | (C::MORFAC | C::RUNWAY, Attr::CONDTN, 3)
            | (C::MORFAC, Attr::NATCON, 3 | 4 | 5 | 8)
            | (C::BRIDGE, Attr::NATCON, 3)
            | (C::DAMCON, Attr::NATCON, 8)
            | (C::MIPARE, Attr::RESTRN, 26)
            | (C::BCNSPP, Attr::STATUS, 6 | 14)
            | (C::FSHFAC, Attr::STATUS, 18)
            | (C::MORFAC | C::SILTNK, Attr::STATUS, 13)
            | (C::RUNWAY, Attr::STATUS, 7)
    );
    let classes: &[Class] = match attribute {
        // 5.13, 6.2, 6.13 to 6.15, 7.6, 8.4, 8.6 to 8.8, 14.2, 15.28, 15.29, 16.22
        Attr::STATUS => &[
            C::ICEARE,
            C::BUISGL,
            C::FNCLNE,
            C::RAILWY,
            C::ROADWY,
            C::PRDARE,
            C::PILPNT,
            C::SLCONS,
            C::HRBFAC,
            C::CAUSWY,
            C::CBLSUB,
            C::FERYRT,
            C::RADLNE,
            C::OILBAR,
        ],
        // 13.10, 14.3, 14.5, 14.6, 15.16, 15.17, 16.4
        Attr::RESTRN => &[C::MARCUL, C::CBLARE, C::PIPARE, C::OSPARE, C::ISTZNE, C::PRCARE, C::ACHARE],
        // 15.5, 15.7, 15.9, 15.10, 15.13, 15.14
        Attr::QUASOU => &[C::FAIRWY, C::RCRTCL, C::TWRTPT, C::DWRTCL, C::DWRTPT],
        Attr::TECSOU => &[C::RECTRC, C::RCRTCL, C::TWRTPT, C::DWRTCL, C::DWRTPT],
        // 6.13, 6.14, 7.3, 14.1, 14.6
        Attr::NATCON => &[C::FNCLNE],
        Attr::CONDTN => &[C::RAILWY, C::OSPARE],
        Attr::PRODCT => &[C::SILTNK, C::OFSPLF],
        _ => &[],
    };
    is_carried_over || classes.contains(&class)
}

/// Check 566: the end of CLSNAM, the end of CLSDEF, and the symbol in SYMINS.
const VIRTUAL_AIDS: [[&str; 3]; 12] = [
    ["North Cardinal", "which indicates navigable water lies northwards", "BCNCAR01"],
    ["East Cardinal", "which indicates navigable water lies eastwards", "BCNCAR02"],
    ["South Cardinal", "which indicates navigable water lies southwards", "BCNCAR03"],
    ["West Cardinal", "which indicates navigable water lies westwards", "BCNCAR04"],
    ["Port Lateral", "marking the port side of a channel", "BOYLAT24"],
    ["Starboard Lateral", "marking the starboard side of a channel", "BOYLAT13"],
    ["Port Lateral", "marking the port side of a channel", "BOYLAT23"],
    ["Starboard Lateral", "marking the starboard side of a channel", "BOYLAT14"],
    ["Isolated Danger", "marking an isolated danger", "BCNISD21"],
    ["Safe Water", "marking safe water", "BOYSAW12"],
    ["Special Purpose", "used to mark an area or feature referred to in nautical documents", "BOYSPP11"],
    ["Wreck Marking", "marking a wreck", "BOYSPP11"],
];

/// Whether CLSNAM, CLSDEF and SYMINS are those of a virtual aid to navigation.
pub fn is_virtual_aid(values: [&str; 3]) -> bool {
    VIRTUAL_AIDS.iter().any(|[name, definition, symbol]| {
        values[0] == format!("Virtual AtoN, {name}")
            && values[1] == format!("A Virtual object {definition}")
            && values[2] == format!("SY(BRTHNO01);SY({symbol});TX('V-AIS',3,2,2,'15110',2,0,CHMGD,11)")
    })
}
