//! Finding and storing the product of a cell.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{env, fs, process};

use super::entry::{self, Conditions, Head};
use super::questions::{Question, Witness};
use crate::batch::config::Config;
use crate::batch::digest::Digest;
use crate::batch::disk;
use crate::batch::issued::Issued;
use crate::batch::neighbours::Neighbours;
use crate::batch::product::Product;
use crate::convert::Settings;
use crate::date::Date;
use crate::publish::{self, Archive, Job, Published, Request, Stamp};
use crate::s57;

/// A dataset has two files: for the issued files as they were, and as they will be once its product is issued.
pub(super) const PRESENT: &str = "present";
pub(super) const FORESEEN: &str = "foreseen";

pub struct Cache<'a> {
    folder: &'a Path,
    config: &'a Config<'a>,
    pub(super) settings: &'a Settings<'a>,
    neighbours: &'a Neighbours,
    pub(super) issued: Option<&'a Issued>,
    /// Of the program and the settings.
    digest: Digest,
    /// The first failure to store a product.
    fault: OnceLock<String>,
}

impl<'a> Cache<'a> {
    pub fn new(
        folder: &'a Path,
        config: &'a Config,
        settings: &'a Settings,
        issued: Option<&'a Issued>,
        neighbours: &'a Neighbours,
    ) -> Self {
        // Two builds of one version may differ.
        let build = env::current_exe().and_then(fs::metadata).ok().map(|file| (file.len(), file.modified().ok()));
        let digest = config.digest(settings).value(&(env!("CARGO_PKG_VERSION"), build));
        Self { folder, config, settings, neighbours, issued, digest, fault: OnceLock::new() }
    }

    pub fn warning(&self) -> Option<String> {
        self.fault.get().map(|cause| format!("cannot write to the cache {}: {cause}", self.folder.display()))
    }

    /// The product of a job, from the cache or else by converting it. `files` is the digest of its S-101 files.
    pub fn product(&self, job: Job, files: &str, afresh: bool) -> Result<Product, publish::Error> {
        let key = self.key(&(files, job.has_namesake));
        let path = |kind| self.path(&job.base.name, kind);
        let witness = Witness::new(job.issued, job.support);
        if let Some(product) =
            [PRESENT, FORESEEN].into_iter().filter(|_| !afresh).find_map(|it| self.find(&path(it), &key, &witness))
        {
            return Ok(product);
        }
        let dates = publish::dates_that_matter([&job.base].into_iter().chain(&job.updates), self.settings.date);
        let product = self.convert(job.clone(), &key, &dates, path(PRESENT))?;
        // The run after an issue has nothing new to do, and so should find its work done.
        if let Some(issued) = self.issued.filter(|_| self.is_to_be_issued(&product)) {
            let issued = issued.with([(product.summary.cell.as_str(), &product.files[..])]);
            let next = Job { issued: Some(&issued), request: Request::default(), ..job.clone() };
            _ = self.convert(next, &key, &dates, path(FORESEEN));
        }
        Ok(product)
    }

    pub(super) fn key(&self, job: &impl Debug) -> String {
        self.digest.clone().value(job).finish()
    }

    pub(super) fn path(&self, name: &str, kind: &str) -> PathBuf {
        self.folder.join(Stamp::key(name)).with_extension(kind)
    }

    pub(super) fn is_to_be_issued(&self, product: &Product) -> bool {
        !product.files.is_empty() && !self.config.holds(&product.summary)
    }

    pub(super) fn product_of(&self, published: Published) -> Product {
        Product::new(published, self.config, self.settings.decisions, self.neighbours)
    }

    pub(super) fn find(&self, path: &Path, key: &str, witness: &Witness) -> Option<Product> {
        let mut file = disk::open(path).ok()?;
        let head = Head::read(&mut file)?;
        let (Conditions { key: own, answers, dates, reissue, new_edition }, request) =
            (&head.conditions, self.config.request);
        let holds = own == key
            && (*reissue, *new_edition)
                == (request.reissue, request.wants_new_edition(&head.summary.cell, &head.summary.dataset))
            && dates.iter().all(|(date, side)| side_of(self.settings.date, date) == *side)
            && answers.iter().all(|(question, answer)| witness.confirms(question, answer));
        holds.then(|| head.product(&mut file))?
    }

    fn convert(&self, job: Job, key: &str, dates: &BTreeSet<String>, path: PathBuf) -> Result<Product, publish::Error> {
        let (witness, request) = (Witness::new(job.issued, job.support), job.request);
        let job = Job { issued: job.issued.map(|_| &witness as &dyn Archive), support: &witness, ..job };
        let product = self.product_of(publish::run(job, self.settings)?);
        self.store(&product, &path, (key, witness.take_answers(), dates), request);
        Ok(product)
    }

    pub(super) fn store(
        &self,
        product: &Product,
        path: &Path,
        (key, answers, dates): (&str, Vec<(Question, String)>, &BTreeSet<String>),
        request: Request,
    ) {
        // A file may have taken its date from the run.
        let issue_dates = product.files.iter().filter_map(|file| Some(s57::read_header(&file.bytes).ok()?.issue_date));
        let today = product.is_of_the_day.then(|| self.settings.date.to_string());
        let dates = dates.iter().cloned().chain(issue_dates).chain(today);
        let conditions = Conditions {
            key: key.into(),
            answers,
            dates: dates.map(|date| (date.clone(), side_of(self.settings.date, &date))).collect(),
            reissue: request.reissue,
            new_edition: request.wants_new_edition(&product.summary.cell, &product.summary.dataset),
        };
        let partial = path.with_extension(format!("partial-{}", process::id()));
        let stored =
            disk::write_new(&partial, &entry::encode(conditions, product)).and_then(|()| disk::rename(&partial, path));
        if let Err(error) = stored {
            _ = (fs::remove_file(partial), self.fault.set(error.to_string()));
        }
    }
}

fn side_of(today: Date, date: &str) -> i8 {
    today.to_string().get(..date.len()).map_or(0, |today| today.cmp(date) as i8)
}
