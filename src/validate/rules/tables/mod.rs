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

/// Whether S-65 Annex C, in the feature's own clause, says to ignore check 2000 for this attribute.
pub fn is_expected(class: Class, attribute: Attr) -> bool {
    use Class as C;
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
    classes.contains(&class)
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
