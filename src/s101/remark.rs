//! What the reader passed over or made the best of, kept for the report.

use smol_str::SmolStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    /// The file departs from the standard, but its meaning is plain.
    Harmless,
    /// Something in the file was not used, or may not mean what it was taken to.
    Doubtful,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub concern: Concern,
    pub topic: SmolStr,
    /// About the first case, as a sentence.
    pub message: String,
    pub cases: usize,
}

/// One remark for each topic.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Remarks(pub Vec<Remark>);

impl Remarks {
    #[cold]
    pub(super) fn add(&mut self, concern: Concern, topic: &str, message: impl FnOnce() -> String) {
        match self.0.iter_mut().find(|remark| remark.topic == topic) {
            Some(remark) => remark.cases += 1,
            None => self.0.push(Remark { concern, topic: topic.into(), message: message(), cases: 1 }),
        }
    }
}
