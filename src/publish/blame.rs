//! Which of a reviewer's corrections an unsafe difference is put down to.

use crate::compare::{DATES, Difference, PRESENCE, SCALE};
use crate::finding::Finding;
use crate::finding::kinds::review::CORRECTION_APPLIED;
use crate::s57::Attr;

/// How likely a cause a correction is, likeliest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Link {
    /// It changed the very thing that differs.
    Direct,
    /// It changed something else that a ship relies on.
    Possible,
}

/// `finding` is about the same feature. `None` unless it reports a correction that could have made the difference.
pub fn link(finding: &Finding, difference: &Difference) -> Option<Link> {
    use Attr as A;
    if finding.kind != &CORRECTION_APPLIED {
        return None;
    }
    // The key is the correction's subject: an object, then an attribute, then the text that was added to it.
    let mut words = finding.key.split(' ').skip(1);
    let (attribute, is_addition) = (words.next().and_then(Attr::from_acronym), words.next().is_some());
    let property = difference.property;
    match attribute {
        _ if is_addition => None,
        None => Some(if property == PRESENCE { Link::Direct } else { Link::Possible }),
        Some(A::OBJNAM | A::NOBJNM | A::NINFOM | A::NTXTDS | A::PICREP | A::SORDAT | A::SORIND) => None,
        Some(A::SCAMIN) => (property == SCALE).then_some(Link::Direct),
        Some(A::DATSTA | A::DATEND | A::PERSTA | A::PEREND) => (property == DATES).then_some(Link::Direct),
        Some(attribute) if difference.is_read_from(attribute) => Some(Link::Direct),
        Some(_) => Some(Link::Possible),
    }
}
