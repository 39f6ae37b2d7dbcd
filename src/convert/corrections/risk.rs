//! Whether a correction could tell a mariner that it is safer than the source does. In doubt, it could.

use crate::convert::Object;
use crate::review::Verdict;
use crate::s57::{Attr, Class};

/// Objects that no ship avoids or steers by, unless they are conspicuous.
const BACKGROUND: [Class; 14] = [
    Class::AIRARE,
    Class::BUAARE,
    Class::BUISGL,
    Class::LAKARE,
    Class::LNDELV,
    Class::LNDRGN,
    Class::RAILWY,
    Class::RIVERS,
    Class::ROADWY,
    Class::RUNWAY,
    Class::SEAARE,
    Class::SLOGRD,
    Class::SLOTOP,
    Class::VEGATN,
];

pub fn could_be_less_safe(object: &Object, verdict: &Verdict) -> bool {
    match *verdict {
        Verdict::Omit(_) => {
            let is_mangrove = object.attributes.get(Attr::CATVEG).is_some_and(|all| all.split(',').any(|it| it == "7"));
            !BACKGROUND.contains(&object.class) || is_mangrove || object.attributes.get(Attr::CONVIS) == Some("1")
        }
        Verdict::Set(_, attribute, ref value) => {
            is_risky(attribute, object.attributes.get(attribute), Some(value.as_str()))
        }
        Verdict::Remove(_, attribute) => is_risky(attribute, object.attributes.get(attribute), None),
        _ => false,
    }
}

fn is_risky(attribute: Attr, old: Option<&str>, new: Option<&str>) -> bool {
    use Attr as A;
    let number = |value: Option<&str>| value?.parse::<f64>().ok();
    let numbers = number(old).zip(number(new));
    let was_known = old.is_some_and(|old| !old.is_empty());
    let is_known = new.is_some_and(|new| !new.is_empty());
    match attribute {
        _ if old == new => false,
        A::DRVAL1 | A::DRVAL2 | A::VALSOU | A::VALDCO | A::BURDEP => numbers.is_none_or(|(old, new)| new > old),
        // A clearance that is absent is no limit at all.
        A::VERCLR | A::VERCCL | A::VERCOP | A::VERCSA | A::HORCLR => {
            old.is_some() && numbers.is_none_or(|(old, new)| new > old)
        }
        A::CATZOC | A::SOUACC | A::POSACC | A::HORACC | A::VERACC => numbers.is_none_or(|(old, new)| new < old),
        A::SCAMIN => is_known && numbers.is_none_or(|(old, new)| new < old),
        A::DATSTA | A::DATEND | A::PERSTA | A::PEREND => is_known,
        A::RESTRN | A::CATREA | A::QUASOU | A::STATUS | A::LITVIS | A::CATVEG => {
            let is_kept = |value| new.unwrap_or_default().split(',').any(|kept| kept == value);
            was_known && !old.unwrap_or_default().split(',').all(is_kept)
        }
        // These decide whether an ECDIS takes a danger for one.
        A::WATLEV | A::EXPSOU | A::CATWRK | A::CATOBS | A::CATMOR | A::CATCOV => true,
        // What tells one mark from another, which side to pass, and what the figures are measured from.
        A::COLOUR | A::LITCHR | A::SIGGRP | A::SIGPER | A::TOPSHP | A::BOYSHP | A::VALNMR | A::CATFOG => was_known,
        A::CATLAM | A::CATCAM | A::CATRTB | A::CLSNAM | A::MARSYS | A::ORIENT | A::TRAFIC | A::TXTDSC => was_known,
        // With none, a light shows all round and the datum is the cell's.
        A::SECTR1 | A::SECTR2 | A::VERDAT => old != Some(""),
        A::INFORM => was_known && !new.unwrap_or_default().contains(old.unwrap_or_default()),
        _ => false,
    }
}
