//! Finding and storing the products of the cells of a scheme that are converted together.

use std::collections::BTreeSet;

use super::questions::Witness;
use super::store::{Cache, FORESEEN, PRESENT};
use crate::batch::product::Product;
use crate::publish::{self, Archive, Request, SchemeJob};

/// `None` for a cell that has no data.
type Products = Vec<Result<Option<Product>, publish::Error>>;

impl Cache<'_> {
    /// From the cache if it has them all, and otherwise by converting them all. `files` is the digest of the sources.
    pub fn scheme_products(&self, job: SchemeJob, files: &str, afresh: bool) -> Result<Products, publish::Error> {
        let (key, witness) = (self.key(&files), Witness::new(job.issued, job.support));
        let find =
            |name: &str| [PRESENT, FORESEEN].into_iter().find_map(|it| self.find(&self.path(name, it), &key, &witness));
        let found: Option<Vec<_>> = job.cells.iter().map(|cell| (!afresh).then(|| find(&cell.name))?).collect();
        if let Some(found) = found {
            return Ok(found
                .into_iter()
                .map(|product| Ok((!product.summary.cell.is_empty()).then_some(product)))
                .collect());
        }
        let dates =
            job.sources.iter().flat_map(|files| publish::dates_that_matter(files, self.settings.date)).collect();
        let products = self.convert_scheme(job, &key, &dates, PRESENT)?;
        let mut new = products.iter().flatten().flatten().filter(|it| self.is_to_be_issued(it)).peekable();
        if let Some(issued) = self.issued.filter(|_| new.peek().is_some()) {
            let issued = issued.with(new.map(|product| (product.summary.cell.as_str(), &product.files[..])));
            let next = SchemeJob { issued: Some(&issued), request: Request::default(), ..job };
            _ = self.convert_scheme(next, &key, &dates, FORESEEN);
        }
        Ok(products)
    }

    fn convert_scheme(
        &self,
        job: SchemeJob,
        key: &str,
        dates: &BTreeSet<String>,
        kind: &str,
    ) -> Result<Products, publish::Error> {
        let witness = Witness::new(job.issued, job.support);
        let watched = SchemeJob { issued: job.issued.map(|_| &witness as &dyn Archive), support: &witness, ..job };
        let mut products = Vec::new();
        for (published, cell) in publish::run_scheme(watched, self.settings)?.zip(job.cells) {
            let product = published.map(|published| published.map(|it| self.product_of(it)));
            // Each cell asks its own questions, in its turn.
            let answers = witness.take_answers();
            if let Ok(product) = &product {
                let (path, nothing) = (self.path(&cell.name, kind), Product::default());
                self.store(product.as_ref().unwrap_or(&nothing), &path, (key, answers, dates), job.request);
            }
            products.push(product);
        }
        Ok(products)
    }
}
