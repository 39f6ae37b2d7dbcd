//! The count of what became of the source's features and attribute values.

/// What became of a feature or a value. Where it was used twice, the earlier variant counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    /// It is in an S-57 object, attribute or header field, or it chose one.
    Converted,
    /// It is in INFORM or NINFOM.
    Text,
    /// It was left out, with a finding.
    Dropped,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Counted from the source, apart from the outcomes.
    pub total: usize,
    pub converted: usize,
    pub text: usize,
    pub dropped: usize,
}

impl Tally {
    pub fn add(&mut self, outcome: Outcome, count: usize) {
        match outcome {
            Outcome::Converted => self.converted += count,
            Outcome::Text => self.text += count,
            Outcome::Dropped => self.dropped += count,
        }
    }

    pub fn unaccounted(&self) -> i64 {
        self.total as i64 - (self.converted + self.text + self.dropped) as i64
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ledger {
    pub features: Tally,
    /// Simple attribute values of features, information types and associations.
    pub values: Tally,
}
