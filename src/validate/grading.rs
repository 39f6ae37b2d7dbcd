//! Which results of a conversion need a decision.

use super::{Fault, Level};
use crate::finding::Kind;
use crate::finding::kinds::validation::{CRITICAL, ERROR, EXPECTED, MINOR, WARNING};
use crate::s57::Class;

/// Errors that the converter accepts, because S-58's remedy would make the chart look safer than its source: a
/// doubtful QUASOU, a poorer SOUACC than the zone's, and a shoal sounding, which `sounding-shoaler` asks about.
const ACCEPTED: &str = "1533 1534 1535 1536 1537 1538 1539 1541 1649 1768b";

/// Errors in how something is drawn, grouped or described. They change no depth, danger, clearance, route or aid.
const OF_ENCODING: &str = "1 48 52a 52b 53a 53b 56 57a 57b 57c 57d 72a 79 94 95 97 542 543c 559a 559b 559c 559d 559e 559f \
    559g 1502 1529 1530 1532 1545 1546 1557 1558 1559 1560 1561 1562 1565 1566 1568 1569 1573 1578 1580 1597 1605 1613 \
    1620 1623 1641 1653 1654 1655 1672 1673a 1677 1684 1685a 1685b 1686 1687 1688 1700 1703 1704 1706 1707 1721 1735a \
    1735b 1750 1754 1756 1757 1759 1762 1764 1768a 1785 1790b 1790c 1791a 1791b";

pub fn kind(fault: &Fault) -> &'static Kind {
    let number = fault.check.number();
    let is_in = |list: &str| list.split(' ').any(|listed| listed == number);
    // A special mark says by its colour only that it is none of the others.
    let is_special_mark = number == "1729" && fault.object.is_some_and(|(class, _)| class == Class::BOYSPP);
    match fault.check.level() {
        Level::Critical => &CRITICAL,
        Level::Warning => &WARNING,
        Level::Error if fault.expected || is_in(ACCEPTED) => &EXPECTED,
        Level::Error if is_special_mark || is_in(OF_ENCODING) => &MINOR,
        Level::Error => &ERROR,
    }
}
