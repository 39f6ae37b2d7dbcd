//! The edition of the Product Specification that a dataset follows.

use std::fmt;
use std::str::FromStr;

use serde::Deserialize;

use super::Header;

/// The first two numbers; the third marks clarifications, which leave the model alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Edition(pub u16, pub u16);

impl Edition {
    /// `None` if the header gives no edition that can be read.
    pub fn of(header: &Header) -> Option<Self> {
        header.product_edition.parse().ok()
    }
}

impl FromStr for Edition {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut numbers = text.trim().split('.').map(str::parse);
        match (numbers.next(), numbers.next().unwrap_or(Ok(0))) {
            (Some(Ok(major)), Ok(minor)) => Ok(Self(major, minor)),
            _ => Err(format!("`{text}` is not an edition, such as 1.2")),
        }
    }
}

impl TryFrom<String> for Edition {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0, self.1)
    }
}
