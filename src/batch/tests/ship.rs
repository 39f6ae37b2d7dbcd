//! An ECDIS that loads exchange sets, and refuses what a real one would.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::s57::{self, Attr, Cell, exchange};

/// A cell's parameters and objects as text, and the content of each file that they name.
pub type View = (Vec<String>, BTreeMap<String, Vec<u8>>);

pub fn view(cell: &Cell, text: impl Fn(&str) -> Vec<u8>) -> View {
    let mut objects: Vec<_> = s57::dump(cell).trim_end().split("\n\n").skip(1).map(String::from).collect();
    objects.sort();
    objects.push(format!("{:?}", cell.parameters));
    let names = cell.features.iter().filter_map(|feature| feature.attributes.known(Attr::TXTDSC));
    (objects, names.map(|name| (name.into(), text(name))).collect())
}

#[derive(Clone, Default)]
pub struct Ship {
    /// A cancelled one stays, with edition 0.
    cells: BTreeMap<String, Cell>,
    texts: BTreeMap<String, Vec<u8>>,
    pub sets: usize,
    /// Whether each edition must be one higher than the last.
    pub counts_editions: bool,
    /// How many of each kind of file it has taken.
    pub loaded: BTreeMap<&'static str, usize>,
}

impl Ship {
    /// Loads the sets that it has not seen, in the order of their names.
    pub fn call_at(&mut self, issued: &Path) {
        let mut sets: Vec<_> =
            fs::read_dir(issued).unwrap().map(|entry| entry.unwrap().path().join("ENC_ROOT")).collect();
        sets.retain(|root| root.is_dir() && !root.parent().unwrap().file_name().is_some_and(crate::batch::is_hidden));
        sets.sort();
        for root in &sets[self.sets..] {
            let entries = exchange::read(&fs::read(root.join(exchange::FILE_NAME)).unwrap()).unwrap();
            assert!(entries.iter().any(|entry| entry.extent.is_some()), "{} has no data set", root.display());
            for entry in entries {
                let bytes = fs::read(root.join(&entry.file)).unwrap();
                assert_eq!(entry.crc, Some(crc32fast::hash(&bytes)));
                let kind = self.load(entry.file.rsplit('/').next().unwrap(), bytes);
                *self.loaded.entry(kind).or_default() += 1;
            }
        }
        self.sets = sets.len();
    }

    fn load(&mut self, file: &str, bytes: Vec<u8>) -> &'static str {
        let (name, extension) = file.split_once('.').unwrap();
        if extension == "TXT" {
            self.texts.insert(file.into(), bytes);
            return "text";
        }
        let new = s57::read_header(&bytes).unwrap();
        let Some(held) = self.cells.get_mut(name) else {
            assert!(!self.counts_editions || (new.edition, new.update) == (1, 0), "{new:?}");
            self.cells.insert(name.into(), s57::read(&bytes).unwrap());
            return "new cell";
        };
        let old = held.header.clone();
        assert!(old.edition != 0 && new.issue_date >= old.issue_date, "{new:?} follows {old:?}");
        if (new.edition, new.update) == (old.edition, old.update) {
            // This ship keeps its own chain, so later updates must fit that.
            let is_same = || view(&s57::read(&bytes).unwrap(), |_| Vec::new()) == view(held, |_| Vec::new());
            assert!(if extension == "000" { is_same() } else { !self.counts_editions }, "{new:?} comes again");
            return "re-issue";
        }
        if extension != "000" {
            s57::apply_update(held, &bytes).unwrap_or_else(|error| panic!("{file}: {error}"));
            return if new.edition == 0 { "cancellation" } else { "update" };
        }
        let is_next = (new.edition, new.update) == (old.edition + 1, 0);
        assert!(is_next || (!self.counts_editions && new.edition > old.edition), "{new:?} follows {old:?}");
        *held = s57::read(&bytes).unwrap();
        "new edition"
    }

    pub fn charts(&self) -> BTreeMap<String, View> {
        let live = self.cells.iter().filter(|(_, cell)| cell.header.edition != 0);
        live.map(|(name, cell)| (name.clone(), view(cell, |file| self.texts.get(file).cloned().unwrap_or_default())))
            .collect()
    }
}
