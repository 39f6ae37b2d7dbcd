//! Which text and picture files go out with the new S-57 files.

use std::collections::{BTreeMap, BTreeSet};

use super::job::File;
use crate::convert::support::{Library, SupportFile};
use crate::finding::Finding;
use crate::finding::kinds::files::{FILE_MISSING, FILE_UNUSABLE};
use crate::finding::kinds::update::SUPPORT_FILE_CHANGED;
use crate::s57::{Attr, Cell};

#[derive(Default)]
pub struct Support {
    /// The latest conversion's account of each file. The source has one copy, whichever state refers to it.
    converted: BTreeMap<String, SupportFile>,
    /// By upper-case name.
    issued: BTreeMap<String, Vec<u8>>,
    needed: BTreeSet<String>,
}

impl Support {
    pub fn new(issued: Vec<File>) -> Self {
        let issued = issued.into_iter().map(|(name, bytes)| (name.to_ascii_uppercase(), bytes)).collect();
        Self { issued, ..Self::default() }
    }

    pub fn learn(&mut self, files: &[SupportFile]) {
        self.converted.extend(files.iter().map(|file| (file.name.clone(), file.clone())));
    }

    /// Notes the files that a state refers to.
    pub fn need(&mut self, cell: &Cell) {
        for feature in &cell.features {
            let names = [Attr::TXTDSC, Attr::NTXTDS, Attr::PICREP].map(|attribute| feature.attributes.known(attribute));
            self.needed.extend(names.into_iter().flatten().map(String::from));
        }
    }

    /// Reads the needed files. `latest` are those of the latest state.
    pub fn load(mut self, library: &dyn Library, latest: &[SupportFile], findings: &mut Vec<Finding>) -> Loaded {
        let mut loaded = Loaded::default();
        for name in self.needed {
            let mut raised = Vec::new();
            let fresh = self.converted.get(&name).and_then(|file| file.load(library, &mut raised));
            // Whoever accepts a guess about a file has read this copy of it.
            raised = raised.into_iter().map(|finding| finding.showing(&fresh)).collect();
            // Their indexes are those of an earlier state's features.
            if latest.binary_search_by(|file| file.name.cmp(&name)).is_err() {
                raised.iter_mut().for_each(|finding| finding.sources.clear());
            }
            let (bytes, is_new) = match (fresh, self.issued.remove(&name)) {
                (Some(fresh), Some(issued)) if fresh != issued => {
                    let message = format!("{name} differs from the copy that was issued.");
                    let finding = Finding::new(&SUPPORT_FILE_CHANGED, "S-57 B.1 5.7", message).key(name.as_str());
                    raised.push(finding.showing([&fresh]));
                    (Some(fresh), true)
                }
                (Some(fresh), None) => (Some(fresh), true),
                (Some(_), issued) => (issued, false),
                // An update's exchange set need not repeat the files that were issued before.
                (None, issued) => {
                    raised.retain(|finding| issued.is_none() || finding.kind != &FILE_MISSING);
                    let causes = raised.iter_mut().filter(|it| [&FILE_MISSING, &FILE_UNUSABLE].contains(&it.kind));
                    causes.for_each(|finding| finding.lacks_file = issued.is_none());
                    (issued, false)
                }
            };
            findings.append(&mut raised);
            loaded.0.extend(bytes.map(|bytes| ((name, bytes), is_new)));
        }
        loaded
    }
}

/// The needed files, each with whether it is new or has changed.
#[derive(Default)]
pub struct Loaded(Vec<(File, bool)>);

impl Loaded {
    pub fn has_changed(&self) -> bool {
        self.0.iter().any(|&(_, is_new)| is_new)
    }

    /// All of them if a base file goes out, and otherwise those that ships lack.
    pub fn files(self, with_base: bool) -> Vec<File> {
        self.0.into_iter().filter(|&(_, is_new)| is_new || with_base).map(|(file, _)| file).collect()
    }
}
