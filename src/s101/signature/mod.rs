//! The digital signatures of an exchange set (S-100 Part 15).
//!
//! CATALOG.SIGN signs the catalogue, and the catalogue holds a signature of each file. Every signature needs a chain of
//! certificates, valid on the date of issue, up to a root that the user trusts. Nothing in a set can add a root.

mod certificate;
mod chain;
mod key;
#[cfg(test)]
mod tests;

use self::certificate::{Certificate, base64};
use self::chain::Pool;
use super::exchange::{self, CATALOGUE, Entry, SIGNATURE_FILE, Signature};
use super::xml::Element;
use crate::date::Date;

/// Far more than a chain needs. CATALOG.SIGN is read before anything vouches for it.
const MOST_CERTIFICATES_IN_SIGNATURE_FILE: usize = 16;

/// The certificates that the user trusts.
#[derive(Clone)]
pub struct Roots(Vec<Certificate>);

impl Roots {
    /// One certificate as DER, or any number as PEM.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        const BEGIN: &str = "-----BEGIN CERTIFICATE-----";
        let text = crate::decode::xml(bytes).text;
        if !text.contains(BEGIN) {
            let root = Certificate::parse(bytes)
                .map_err(|cause| format!("it holds no certificate, as PEM or as DER: {cause}"))?;
            root.key().map_err(|cause| format!("its certificate {cause}"))?;
            return Ok(Self(vec![root]));
        }
        let root = |block: &str| {
            let (body, _) = block.split_once("-----END CERTIFICATE-----").ok_or("it has no END line")?;
            Certificate::parse(&base64(body)?)
        };
        let blocks = text.split(BEGIN).skip(1).zip(1..);
        let roots = blocks.map(|(block, number)| {
            root(block).map_err(|cause| format!("certificate {number} cannot be read: {cause}"))
        });
        roots.collect::<Result<_, _>>().map(Self)
    }
}

/// An exchange set whose catalogue has been verified.
pub struct SignedSet {
    certificates: Pool,
    /// The catalogue's own date, for a file that it gives none.
    date: Option<Date>,
}

impl SignedSet {
    /// Verifies a catalogue against its CATALOG.SIGN. The error is a phrase about the catalogue.
    pub fn open(roots: &Roots, catalogue: &[u8], signature_file: Option<&[u8]>) -> Result<Self, String> {
        let file = signature_file.ok_or_else(|| format!("it is not signed: there is no {SIGNATURE_FILE} beside it"))?;
        let (signature, mut own) = read_signature_file(file)
            .map_err(|cause| format!("its signature, {SIGNATURE_FILE}, cannot be read: {cause}"))?;
        let refused = |cause| format!("its signature in {SIGNATURE_FILE} is not valid: {cause}");
        let unreadable = |cause: String| refused(format!("{CATALOGUE} cannot be read: {cause}"));
        let root = Element::parse(catalogue).map_err(|error| unreadable(error.to_string()))?;
        let entries = exchange::read(catalogue).map_err(|error| unreadable(error.to_string()))?;
        let listed = certificates(&root).map_err(unreadable)?;
        if own.is_empty() {
            own.extend(listed.iter().take(MOST_CERTIFICATES_IN_SIGNATURE_FILE).cloned());
        }

        // Real sets are packed again, under the same certificate, after it has expired.
        let date = root.all("identifier").find_map(|identifier| exchange::date(identifier.get("dateTime")));
        let mut dates = entries.iter().filter_map(|entry| entry.issue_date).max().into_iter().chain(date);
        let pool = Pool::new(&roots.0, own.clone());
        let verify = |date| pool.verify(&signature, catalogue, date);
        let first = dates.next().ok_or_else(|| refused("the catalogue gives no date of issue".into()))?;
        verify(first).or_else(|cause| dates.next().and_then(|date| verify(date).ok()).ok_or(cause)).map_err(refused)?;
        Ok(Self { certificates: Pool::new(&roots.0, [listed, own].concat()), date })
    }

    /// Verifies a file against its entry in this set's catalogue. The error is a phrase about the file.
    pub fn verify(&self, entry: Option<&Entry>, bytes: &[u8]) -> Result<(), String> {
        let entry = entry.ok_or_else(|| format!("no signature covers it: {CATALOGUE} does not list it"))?;
        let refused = |cause| format!("its signature in {CATALOGUE} is not valid: {cause}");
        let date =
            entry.issue_date.or(self.date).ok_or_else(|| refused("the catalogue gives no date of issue".into()))?;
        // A distributor may add its signature to the producer's. One is enough.
        let mut results = entry.signatures.iter().map(|signature| self.certificates.verify(signature, bytes, date));
        let first = results.next().ok_or_else(|| format!("it is not signed: {CATALOGUE} gives no signature for it"))?;
        first.or_else(|cause| results.find(Result::is_ok).unwrap_or(Err(refused(cause))))
    }
}

fn read_signature_file(bytes: &[u8]) -> Result<(Signature, Vec<(String, Certificate)>), String> {
    let root = Element::parse(bytes).map_err(|error| error.to_string())?;
    let element = root.all("digitalSignature").next().ok_or("it has no <digitalSignature>")?;
    if root.inside("certificates").count() > MOST_CERTIFICATES_IN_SIGNATURE_FILE {
        return Err(format!("it has more than {MOST_CERTIFICATES_IN_SIGNATURE_FILE} certificates"));
    }
    let signature =
        Signature { certificate: element.attribute("certificateRef").into(), value: element.value().into() };
    Ok((signature, certificates(&root)?))
}

/// Each with its id.
fn certificates(root: &Element) -> Result<Vec<(String, Certificate)>, String> {
    let read = |element: &Element| {
        let id = element.attribute("id");
        let certificate = base64(element.value()).and_then(|der| Certificate::parse(&der));
        Ok((
            id.to_owned(),
            certificate.map_err(|cause| format!("the certificate {} is damaged: {cause}", id.escape_debug()))?,
        ))
    };
    root.inside("certificates").filter(|element| element.name == "certificate").map(read).collect()
}
