//! What is true of a cell whatever a reviewer has accepted.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct State {
    /// Whether the S-58 checks ran.
    pub validated: bool,
    /// The Critical checks of S-58 that fail, each counted once for a class.
    pub critical: usize,
    /// Whether the comparison with the source found nothing unsafe. `None` if they were not compared.
    pub equivalent: Option<bool>,
    pub unsafe_differences: usize,
    /// Those that were applied.
    pub corrections: usize,
}

/// Something about a cell that whoever issues it must know.
pub struct Remark {
    pub text: String,
    /// The style that shows how grave it is.
    pub tone: &'static str,
}

impl State {
    /// There is always one, on whether the cell is equivalent to its source.
    pub fn remarks(&self) -> Vec<Remark> {
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let remark = |text: &str, tone| Remark { text: text.into(), tone };
        let differences = counted(self.unsafe_differences, "unsafe difference");
        let remarks = [
            (self.critical > 0).then(|| remark(&counted(self.critical, "Critical result"), "failed")),
            (!self.validated).then(|| remark("not validated", "check")),
            Some(match self.equivalent {
                Some(true) => remark("equivalent", "accepted"),
                Some(false) => remark(&format!("not equivalent ({differences})"), "failed"),
                None => remark("not compared", "check"),
            }),
            (self.corrections > 0).then(|| remark(&counted(self.corrections, "correction"), "note")),
        ];
        remarks.into_iter().flatten().collect()
    }

    /// Whether it is known to have neither a Critical result nor an unsafe difference.
    pub fn is_sound(&self) -> bool {
        self.validated && self.critical + self.unsafe_differences == 0
    }
}

/// A file that a report covers.
#[derive(Clone, Debug, Serialize)]
pub struct Checksum {
    pub name: String,
    pub bytes: usize,
    /// As CATALOG.031 gives it.
    pub crc32: String,
    pub sha256: String,
}

impl Checksum {
    pub fn of(name: &str, content: &[u8]) -> Self {
        Self {
            name: name.into(),
            bytes: content.len(),
            crc32: format!("{:08X}", crc32fast::hash(content)),
            sha256: Sha256::digest(content).iter().map(|byte| format!("{byte:02x}")).collect(),
        }
    }
}
