//! What a conversion asks of the issued files and the support files, with a digest of each answer.

use std::cell::RefCell;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::batch::digest::Digest;
use crate::convert::support::{Fetched, Library};
use crate::publish::{Archive, File};

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Question {
    IssuedFiles(String),
    MadeFrom(String),
    SupportFile(String),
}

/// Stands between a conversion and its surroundings.
pub struct Witness<'a> {
    issued: Option<&'a dyn Archive>,
    support: &'a dyn Library,
    answers: RefCell<BTreeMap<Question, String>>,
}

impl<'a> Witness<'a> {
    pub fn new(issued: Option<&'a dyn Archive>, support: &'a dyn Library) -> Self {
        Self { issued, support, answers: RefCell::default() }
    }

    pub fn take_answers(&self) -> Vec<(Question, String)> {
        self.answers.take().into_iter().collect()
    }

    /// Whether a question still has this answer.
    pub fn confirms(&self, question: &Question, answer: &str) -> bool {
        if !self.answers.borrow().contains_key(question) {
            match question {
                Question::IssuedFiles(cell) => drop(self.files(cell)),
                Question::MadeFrom(dataset) => drop(self.made_from(dataset)),
                Question::SupportFile(reference) => drop(self.fetch(reference)),
            }
        }
        self.answers.borrow().get(question).is_some_and(|own| own == answer)
    }

    fn note(&self, question: Question, answer: Digest) {
        self.answers.borrow_mut().insert(question, answer.finish());
    }
}

impl Archive for Witness<'_> {
    fn files(&self, cell: &str) -> Result<Vec<File>, String> {
        let files = self.issued.map_or(Ok(Vec::new()), |issued| issued.files(cell));
        let add = |sum: Digest, (name, bytes): &File| sum.value(name).bytes(bytes);
        self.note(
            Question::IssuedFiles(cell.into()),
            files.iter().flatten().fold(Digest::default().value(&files.is_ok()), add),
        );
        files
    }

    fn made_from(&self, dataset: &str) -> Vec<String> {
        let cells = self.issued.map(|issued| issued.made_from(dataset)).unwrap_or_default();
        self.note(Question::MadeFrom(dataset.into()), Digest::default().value(&cells));
        cells
    }
}

impl Library for Witness<'_> {
    fn fetch(&self, reference: &str) -> Fetched {
        let fetched = self.support.fetch(reference);
        let answer = match &fetched {
            Fetched::Found { name, bytes } => Digest::default().value(name).bytes(bytes),
            other => Digest::default().value(other),
        };
        self.note(Question::SupportFile(reference.into()), answer);
        fetched
    }
}
