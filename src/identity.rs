//! Identifiers that stay the same from run to run and from release to release.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};
use sha2::{Digest, Sha256};

/// An object class code (OBJL). The S-57 catalogue says what it means, if it has that code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(pub u16);

/// A feature object identifier, the same in S-101 and S-57. Written `AGEN:FIDN:FIDS`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Foid {
    pub agency: u16,
    pub number: u32,
    pub subdivision: u16,
}

impl fmt::Display for Foid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.agency, self.number, self.subdivision)
    }
}

impl FromStr for Foid {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || {
            let mut parts = text.trim().split(':');
            let foid = Self {
                agency: parts.next()?.parse().ok()?,
                number: parts.next()?.parse().ok()?,
                subdivision: parts.next()?.parse().ok()?,
            };
            parts.next().is_none().then_some(foid)
        };
        parse().ok_or_else(|| format!("`{text}` is not a FOID; write it as AGEN:FIDN:FIDS, such as 1810:2135:1"))
    }
}

impl Serialize for Foid {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A hash that users' stored names and identifiers depend on, so it must never change.
pub fn stable_hash(parts: &[&[u8]]) -> u64 {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.len() as u64).to_le_bytes());
        hasher.update(part);
    }
    hasher.finalize().iter().take(8).fold(0, |hash, &byte| hash << 8 | u64::from(byte))
}
