//! The folders of an office, and its two nightly commands.

use std::collections::BTreeMap;
use std::fs;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::producer::Producer;
use super::ship::{View, view};
use crate::batch::error::Error;
use crate::batch::{self, Config, Finished, Format, Recorded};
use crate::convert::{Settings, convert};
use crate::date::Date;
use crate::finding::Severity;
use crate::profile::Profile;
use crate::publish::Request;
use crate::review::Decisions;

pub type Files = BTreeMap<PathBuf, Vec<u8>>;

pub struct Office {
    root: TempDir,
    pub profile: Profile,
    pub date: Date,
    pub reissue: bool,
    pub new_editions: Vec<String>,
}

impl Office {
    pub fn new(profile: Profile) -> Self {
        let office = Self {
            root: TempDir::new().unwrap(),
            profile,
            date: Date::today(),
            reissue: false,
            new_editions: Vec::new(),
        };
        fs::create_dir(office.path("issued")).unwrap();
        office
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.root.path().join(path)
    }

    pub fn write(&self, path: impl AsRef<Path>, bytes: &[u8]) {
        let path = self.root.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn convert(&self, out: &str, cache: bool) -> Result<Finished, Error> {
        let folder = self.path("cache");
        let config = Config {
            inputs: &[self.path("s101")],
            out: &self.path(out),
            issued: &[self.path("issued")],
            request: Request { reissue: self.reissue, new_editions: &self.new_editions },
            hold: Some(Severity::Action),
            cache: cache.then_some(&folder),
            overrides: &[],
            roots: None,
            validate: true,
            reports: &[Format::Csv],
            jobs: Some(NonZeroUsize::MIN),
        };
        self.with_settings(|settings| batch::run(&config, settings, &|_| {}))
    }

    pub fn issue(&self) -> Result<Recorded, Error> {
        batch::issue(&self.path("out"), &self.path("issued"), &|_| {})
    }

    fn with_settings<T>(&self, work: impl FnOnce(&Settings) -> T) -> T {
        work(&Settings { profile: &self.profile, overridden: None, date: self.date, decisions: &Decisions::default() })
    }

    /// A conversion that knows nothing of files, updates or what is issued.
    pub fn fresh(&self, producer: &Producer) -> View {
        let converted = self.with_settings(|settings| convert(producer.dataset.clone(), settings).unwrap());
        view(&converted.cell, |_| producer.note_file().1)
    }

    /// The files below a folder, by their paths from there.
    pub fn files(&self, folder: &str) -> Files {
        let (root, mut files) = (self.path(folder), Files::new());
        let mut folders = vec![root.clone()];
        while let Some(folder) = folders.pop() {
            for path in fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()) {
                if path.is_dir() {
                    folders.push(path);
                } else {
                    files.insert(path.strip_prefix(&root).unwrap().into(), fs::read(path).unwrap());
                }
            }
        }
        files
    }

    pub fn restore(&self, folder: &str, files: &Files) {
        _ = fs::remove_dir_all(self.path(folder));
        fs::create_dir(self.path(folder)).unwrap();
        files.iter().for_each(|(path, bytes)| self.write(Path::new(folder).join(path), bytes));
    }
}
