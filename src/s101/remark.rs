//! What the reader passed over or made the best of, kept for the report.

use smol_str::SmolStr;

use super::RecordId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    /// The file departs from the standard, but its meaning is plain.
    Harmless,
    /// Something in the file was not used, or may not mean what it was taken to.
    Doubtful,
    /// Something that the chart may need could not be read.
    Lost,
}

/// A record that has attributes of the chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Feature(RecordId),
    Information(RecordId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub concern: Concern,
    pub topic: SmolStr,
    /// About the first case, as a sentence.
    pub message: String,
    pub cases: usize,
    /// The records concerned, where a reviewer must look at each.
    pub owners: Vec<Owner>,
}

/// One remark for each topic.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Remarks(pub Vec<Remark>);

impl Remarks {
    #[cold]
    pub(super) fn add(&mut self, concern: Concern, topic: &str, message: impl FnOnce() -> String) {
        self.add_on(None, concern, topic, message);
    }

    #[cold]
    pub(super) fn add_on(
        &mut self,
        owner: Option<Owner>,
        concern: Concern,
        topic: &str,
        message: impl FnOnce() -> String,
    ) {
        match self.0.iter_mut().find(|remark| remark.topic == topic) {
            Some(remark) => {
                remark.cases += 1;
                remark.owners.extend(owner);
            }
            None => self.0.push(Remark {
                concern,
                topic: topic.into(),
                message: message(),
                cases: 1,
                owners: Vec::from_iter(owner),
            }),
        }
    }
}
