//! Rounds measurements to the tenths that S-57 has (Appendix A, Chapter 2), each to the side that is safe for a ship.

use super::Draft;
use crate::finding::Finding;
use crate::finding::kinds::mapping::VALUES_ROUNDED;
use crate::s57::Attr;

pub fn round(draft: &mut Draft) {
    let (mut objects, mut acronyms) = (Vec::new(), std::collections::BTreeSet::new());
    for (id, object) in draft.objects.iter_mut().enumerate() {
        let rounded = |(attribute, value)| Some((attribute, in_tenths(value, rounds_up(attribute)?)?));
        let changes: Vec<_> = object.attributes.iter().filter_map(rounded).collect();
        objects.extend(changes.first().map(|_| id));
        for (attribute, value) in changes {
            object.attributes.set(attribute, value);
            acronyms.insert(attribute.to_string());
        }
    }
    let message = format!("Hundredths were rounded to tenths in {}.", Vec::from_iter(acronyms).join(", "));
    draft.raise_for_all(&objects, Finding::new(&VALUES_ROUNDED, "S-57 Appendix A", message));
}

/// A value that a reviewer gave, as S-57 can hold it.
pub fn fitted(attribute: Attr, value: &str) -> String {
    rounds_up(attribute).and_then(|up| in_tenths(value, up)).unwrap_or_else(|| value.into())
}

/// What a ship relies on rounds down, and what is in its way or in doubt rounds up.
fn rounds_up(attribute: Attr) -> Option<bool> {
    use Attr as A;
    match attribute {
        A::DRVAL1 | A::DRVAL2 | A::VALDCO | A::VALSOU | A::BURDEP => Some(false),
        A::VERCLR | A::VERCCL | A::VERCOP | A::VERCSA | A::HORCLR => Some(false),
        A::VALNMR | A::VALMXR | A::ESTRNG | A::LIFCAP => Some(false),
        A::HEIGHT | A::ELEVAT | A::VERLEN | A::HORLEN | A::HORWID | A::RADIUS | A::ICEFAC | A::CURVEL => Some(true),
        A::HORACC | A::VERACC | A::SOUACC | A::POSACC => Some(true),
        _ => None,
    }
}

/// `None` if it is in tenths already.
fn in_tenths(value: &str, up: bool) -> Option<String> {
    value.split_once('.').filter(|(_, fraction)| fraction.len() > 1)?;
    // 12.2999997 is how a 32-bit float writes 12.3.
    const NOISE: f64 = 1e-3;
    let tenths = value.parse::<f64>().ok()? * 10.0;
    let tenths = if up { (tenths - NOISE).ceil() } else { (tenths + NOISE).floor() };
    Some((tenths / 10.0 + 0.0).to_string())
}
