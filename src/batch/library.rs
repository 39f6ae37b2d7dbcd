//! Finding the support files that a dataset refers to, among the files of the inputs.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::error::failure;
use super::file::{InputFile, Proof, Role};
use super::inputs::Inputs;
use super::limits::{MEGABYTE, SUPPORT_SIZE};
use super::names::{SUPPORT_FOLDER, has_name, natural_key, update_number};
use super::sets::Sets;
use crate::convert::support::{Fetched, Library, comparable_name};
use crate::report::Failure;

type Located<'a> = (&'a Path, &'a InputFile);

/// Every file that could be a support file.
pub struct SupportFiles<'a> {
    /// By comparable name. The copies are indexed when first asked for.
    by_name: BTreeMap<String, (Vec<Located<'a>>, OnceLock<Copies<'a>>)>,
    sets: Sets<'a>,
    /// By comparable name: a copy that was used, and a later one that differs.
    doubts: Mutex<BTreeMap<String, [&'a Path; 2]>>,
}

/// The copies of one file, indexed so that a cell looks at only a few, however many there are.
#[derive(Default)]
struct Copies<'a> {
    all: Vec<Candidate<'a>>,
    /// By `home`, or by its own folder for one that only the cells there may use.
    by_home: BTreeMap<&'a Path, Vec<usize>>,
    last_by_region: BTreeMap<&'a Path, usize>,
    /// Those that any cell may use, by `key`.
    public: BTreeMap<Vec<u8>, usize>,
    /// The one whose path sorts last.
    last: usize,
}

struct Candidate<'a> {
    path: &'a Path,
    file: &'a InputFile,
    key: Vec<u8>,
    /// The exchange set or folder that it shares with datasets.
    home: Option<&'a Path>,
    /// The folder of sets whose earlier cells it is meant for too.
    region: Option<&'a Path>,
}

impl<'a> SupportFiles<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        let mut by_name = BTreeMap::<_, (Vec<Located>, _)>::new();
        for (path, file) in inputs.files.iter().filter(|(path, _)| update_number(path).is_none()) {
            by_name.entry(comparable_name(&file.name())).or_default().0.push((path, file));
        }
        Self { by_name, sets: Sets::new(inputs), doubts: Mutex::default() }
    }

    /// One for each file of which a cell did not take the copy that seems the latest.
    pub fn warnings(&self) -> Vec<String> {
        let warning = |[used, later]: &[&Path; 2]| {
            let (used, later) = (used.display(), later.display());
            format!(
                "{used} was used, and {later} differs; if that replaces it, put a copy beside the cell's latest file"
            )
        };
        self.doubts.lock().unwrap_or_else(PoisonError::into_inner).values().map(warning).collect()
    }

    /// `history` has the paths of a dataset's files, oldest first.
    pub fn of<'b>(&'b self, history: &'b [&'b Path]) -> CellLibrary<'a, 'b> {
        CellLibrary { files: self, history, sizes: RefCell::default(), unverified: OnceCell::new() }
    }

    fn copies(&self, reference: &str) -> Option<&Copies<'a>> {
        let (files, copies) = self.by_name.get(&comparable_name(reference))?;
        Some(copies.get_or_init(|| self.index(files)))
    }

    fn index(&self, files: &[Located<'a>]) -> Copies<'a> {
        let public = || files.iter().filter(|(path, file)| is_public(path, file)).map(|&(_, file)| file);
        let latest = public().map(edition).max();
        let dates =
            || public().filter(|file| Some(edition(file)) == latest).map(|file| file.listed.as_ref()?.issue_date);
        let dated = dates().collect::<Option<Vec<_>>>().and_then(|dates| dates.into_iter().max());
        let first = files.iter().map(|(path, _)| natural_key(path)).min();
        let mut copies = Copies::default();
        for &(path, file) in files {
            let is_latest = Some(edition(file)) == latest
                && dated.is_none_or(|date| file.listed.as_ref().is_some_and(|it| it.issue_date == Some(date)));
            let (at, key) = (copies.all.len(), natural_key(path));
            let (home, region) = match is_public(path, file) {
                true if !is_latest => continue,
                true => {
                    copies.public.insert(key.clone(), at);
                    // The first copy replaces none.
                    (self.sets.home(path), (Some(&key) != first.as_ref()).then(|| self.sets.region(path)).flatten())
                }
                false => (path.parent(), None),
            };
            home.into_iter().for_each(|home| copies.by_home.entry(home).or_default().push(at));
            copies.all.push(Candidate { path, file, key, home, region });
        }
        let regions = copies.public.values().filter_map(|&at| Some((copies.all[at].region?, at)));
        copies.last_by_region.extend(regions);
        copies.last = (0..copies.all.len()).max_by_key(|&at| &copies.all[at].key).unwrap_or(0);
        copies
    }
}

/// A cell must not be able to publish just any file of the inputs by naming it: any other must be beside it.
fn is_public(path: &Path, file: &InputFile) -> bool {
    file.role == Role::Named
        || file.listed.is_some()
        || path.ancestors().skip(1).take(3).any(|folder| has_name(folder, SUPPORT_FOLDER))
}

fn edition(file: &InputFile) -> u32 {
    file.listed.as_ref().and_then(|entry| entry.edition).unwrap_or(1)
}

pub struct CellLibrary<'a, 'b> {
    files: &'b SupportFiles<'a>,
    history: &'b [&'b Path],
    /// Of the files fetched so far.
    sizes: RefCell<BTreeMap<&'a Path, u64>>,
    unverified: OnceCell<Failure>,
}

impl<'a, 'b> CellLibrary<'a, 'b> {
    /// An error if a file that was asked for had to be verified, and was not. The cell must then not be issued.
    pub fn verified(&self) -> Result<(), Failure> {
        self.unverified.get().cloned().map_or(Ok(()), Err)
    }

    /// The latest by its catalogue, then the one that came with or after the cell's latest file, then the nearest.
    fn find(&self, reference: &str) -> Option<&'b Candidate<'a>> {
        let (copies, latest) = (self.files.copies(reference)?, self.history.last()?);
        let folders: BTreeSet<_> = self.history.iter().flat_map(|path| path.ancestors().skip(1)).collect();
        let homed = folders.iter().filter_map(|folder| copies.by_home.get(folder)).flatten();
        let later = folders.iter().filter_map(|folder| copies.last_by_region.get(folder));
        let closest = latest.ancestors().map(natural_key).chain([Vec::new()]).find_map(|start| {
            let end = [&start[..], &[u8::MAX]].concat();
            copies.public.range(start..end).next_back().map(|(_, at)| at)
        });
        let is_beside = |copy: &Candidate| self.history.iter().any(|own| own.parent() == copy.path.parent());
        let candidates = homed.chain(later).chain(closest).map(|&at| &copies.all[at]);
        candidates.filter(|copy| is_public(copy.path, copy.file) || is_beside(copy)).max_by_key(|copy| {
            let nearness = copy.path.iter().zip(*latest).take_while(|(a, b)| a == b).count();
            (edition(copy.file), self.arrival(copy), nearness, copy.file.name() == reference, &copy.key)
        })
    }

    /// The cell's file that a copy came with, or came after. Sets that say nothing else go by the order of their names.
    fn arrival(&self, copy: &Candidate) -> Option<(usize, bool)> {
        let with = copy.home.and_then(|home| self.history.iter().rposition(|own| own.starts_with(home)));
        let after = || {
            let region = copy.region?;
            self.history.iter().rposition(|own| own.starts_with(region) && natural_key(own) < copy.key)
        };
        with.map(|at| (at, false)).or_else(|| Some((after()?, true)))
    }

    /// Only the order of names says that another copy is later, and only a catalogue can say that it is not.
    fn note_later_copy(&self, reference: &str, used: &Candidate<'a>, bytes: &[u8]) {
        let Some(last) = self.files.copies(reference).and_then(|copies| copies.all.get(copies.last)) else { return };
        let is_later = last.key > used.key
            && edition(last.file) >= edition(used.file)
            && !self.history.iter().any(|own| last.home.is_some_and(|home| own.starts_with(home)));
        if is_later && last.file.read().is_ok_and(|other| other != bytes) {
            let pair = [used.file.label.as_path(), last.file.label.as_path()];
            let mut doubts = self.files.doubts.lock().unwrap_or_else(PoisonError::into_inner);
            doubts.entry(comparable_name(reference)).and_modify(|known| *known = pair.min(*known)).or_insert(pair);
        }
    }
}

impl Library for CellLibrary<'_, '_> {
    fn fetch(&self, reference: &str) -> Fetched {
        let Some(copy @ &Candidate { path, file, .. }) = self.find(reference) else { return Fetched::Missing };
        let mut sizes = self.sizes.borrow_mut();
        if sizes.values().sum::<u64>() > SUPPORT_SIZE {
            return Fetched::Unreadable(format!(
                "the cell's support files pass the limit of {} MB",
                SUPPORT_SIZE / MEGABYTE
            ));
        }
        match file.read() {
            Ok(bytes) => {
                sizes.insert(path, bytes.len() as u64);
                self.note_later_copy(reference, copy, &bytes);
                Fetched::Found { name: file.name(), bytes }
            }
            Err(cause) => {
                if !matches!(file.proof, Proof::NotAsked) {
                    self.unverified.get_or_init(|| failure(&file.label, &cause));
                }
                Fetched::Unreadable(cause)
            }
        }
    }
}
