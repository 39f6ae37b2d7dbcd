//! Whether a text is a value of an attribute.

use super::{Attr, AttrKind, attributes as table};
use crate::date::Date;

impl Attr {
    /// Checks a value against the attribute's type, range and format. The empty value, unknown, always passes.
    pub fn validate(self, value: &str) -> Result<(), String> {
        let entry = table::entry(self).ok_or_else(|| format!("S-57 has no attribute {self}"))?;
        if value.is_empty() {
            return Ok(());
        }
        if value.chars().any(char::is_control) {
            return Err(format!("{self} cannot hold a control character, as in {value:?}"));
        }
        let listed = |item: &str| match is_number(item).then(|| item.parse().ok()).flatten() {
            Some(number) if self.meaning(number).is_some() => Ok(()),
            _ => Err(format!("{self} has no value `{item}`")),
        };
        let expect = |passes: bool, form: &str| match passes {
            true => Ok(()),
            false => Err(format!("{self} takes {form}, not `{value}`")),
        };
        match entry.kind {
            AttrKind::Enumerated if value.contains([',', '/']) => expect(false, "one value"),
            AttrKind::Enumerated => listed(value),
            // An item is empty where a surface has no qualifying term, or a term has no surface.
            AttrKind::List => value.split([',', '/']).filter(|item| !item.is_empty()).try_for_each(listed),
            AttrKind::Float | AttrKind::Integer => {
                expect(entry.kind == AttrKind::Float || !value.contains('.'), "a whole number")?;
                expect(is_number(value), "a number with no padding")?;
                let number: f64 = value.parse().unwrap_or(f64::NAN);
                match *entry.limits {
                    [min] if number < f64::from(min) => expect(false, &format!("{min} or more")),
                    [min, max] if number < f64::from(min) || number > f64::from(max) => {
                        expect(false, &format!("{min} to {max}"))
                    }
                    _ => Ok(()),
                }
            }
            AttrKind::Coded => self.format(value).map_or(Ok(()), |(passes, form)| expect(passes, form)),
            AttrKind::Text => Ok(()),
        }
    }

    /// Whether a coded value has its mandatory format, and that format. Dates follow Use of the Object Catalogue 2.1.5.
    fn format(self, value: &str) -> Option<(bool, &'static str)> {
        Some(match self {
            Self::DATEND | Self::DATSTA | Self::SORDAT | Self::SUREND | Self::SURSTA => {
                (is_partial_date(value), "YYYYMMDD, YYYYMM or YYYY")
            }
            Self::PEREND | Self::PERSTA => {
                // A leap year, so that 29 February passes.
                let passes = match value.strip_prefix("--") {
                    Some(rest) => !rest.is_empty() && is_partial_date(&format!("2000{rest}")),
                    None => value.len() > 4 && is_partial_date(value),
                };
                (passes, "--MMDD, --MM or YYYYMMDD")
            }
            Self::CPDATE | Self::NMDATE | Self::RECDAT => (value.parse::<Date>().is_ok(), "YYYYMMDD"),
            Self::RYRMGV => (value.len() == 4 && is_digits(value), "YYYY"),
            Self::TIMEND | Self::TIMSTA => {
                let passes = value
                    .split_once('T')
                    .is_some_and(|(date, time)| date.parse::<Date>().is_ok() && time.len() == 6 && is_digits(time));
                (passes, "YYYYMMDDThhmmss")
            }
            Self::NATION | Self::PRCTRY => {
                (value.len() == 2 && value.bytes().all(|byte| byte.is_ascii_uppercase()), "one two-letter country code")
            }
            _ => return None,
        })
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A decimal with no zero that could be left out (Product Specification 3.5.4).
fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "1"));
    is_digits(whole) && is_digits(fraction) && (whole == "0" || !whole.starts_with('0')) && !fraction.ends_with('0')
}

fn is_partial_date(text: &str) -> bool {
    is_digits(text)
        && match text.len() {
            4 => true,
            6 => ("01"..="12").contains(&&text[4..]),
            _ => text.parse::<Date>().is_ok(),
        }
}
