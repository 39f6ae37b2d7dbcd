//! Short stand-ins for everything that went into a result.

use std::fmt::{self, Debug, Write};

use sha2::{Digest as _, Sha256};

#[derive(Clone, Default)]
pub struct Digest(Sha256);

impl Digest {
    pub fn bytes(mut self, bytes: &[u8]) -> Self {
        self.0.update((bytes.len() as u64).to_le_bytes());
        self.0.update(bytes);
        self
    }

    /// Takes a value as it prints for debugging, so that a field added to its type counts without a change here.
    pub fn value(mut self, value: &impl Debug) -> Self {
        _ = writeln!(self, "{value:?}");
        self
    }

    pub fn finish(self) -> String {
        hexadecimal(&self.0.finalize())
    }
}

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.update(text);
        Ok(())
    }
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes
        .iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}
