//! The safety contours at which an ECDIS warns of a rock, wreck or obstruction.
//!
//! For S-101 this is the Portrayal Catalogue's rule. For S-57 it is an approximation of S-52: DEPVAL, OBSTRN, WRECKS and
//! UDWHAZ of Presentation Library 3.2, with the tests on EXPSOU and on deep water that later editions add.

use super::layer::Item;
use super::side::Side;
use super::value::UNIT;

const SUBMERGED: u16 = 3;
/// The depth that a wreck charted as not dangerous is taken to have.
const HARMLESS_WRECK: i64 = 20_100;
/// The height of the tallest wreck.
const TALLEST_WRECK: i64 = 66 * UNIT;

/// An ECDIS warns when the safety contour is at least this. Zero stands for every contour.
pub fn warns_from(danger: &Item, side: &Side) -> i64 {
    let stated = danger.value("valueOfSounding").number().or(danger.value("defaultClearanceDepth").number());
    stated.unwrap_or_else(|| assumed_depth(danger, side)).max(0)
}

fn assumed_depth(danger: &Item, side: &Side) -> i64 {
    let code = |attribute| danger.value(attribute).code();
    let seabed = || side.depths_under(danger).map(|[shoalest, _]| shoalest);
    let lies_with_seabed =
        code("waterLevelEffect") == Some(SUBMERGED) && matches!(code("expositionOfSounding"), Some(1 | 3));
    match lies_with_seabed.then(seabed).flatten() {
        Some(depth) => depth,
        None if code("categoryOfWreck") == Some(1) => HARMLESS_WRECK.max(seabed().unwrap_or(0) - TALLEST_WRECK),
        None => 0,
    }
}

/// The deepest safety contour at which it is shown as an isolated danger. At any deeper, its water is shown as unsafe.
pub fn isolated_until(danger: &Item, side: &Side) -> Option<i64> {
    danger.value("surroundingDepth").number().or_else(|| side.depths_under(danger).map(|[_, deepest]| deepest))
}
