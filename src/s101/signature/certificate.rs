//! An X.509 certificate, and what it allows its key to do (RFC 5280).

use std::fmt;
use std::sync::{Arc, OnceLock};

use base64ct::{Base64, Encoding};
use x509_cert::der::oid::AssociatedOid;
use x509_cert::der::referenced::OwnedToRef;
use x509_cert::der::{self, AnyRef, Decode, Reader, SliceReader};
use x509_cert::ext::pkix::{BasicConstraints, KeyUsage};
use x509_cert::time::Time;

use super::key::Key;
use crate::date::Date;

#[derive(Clone)]
pub struct Certificate(Arc<Parts>);

struct Parts {
    parsed: x509_cert::Certificate,
    /// What the issuer signed, as it was stored.
    signed: Vec<u8>,
    constraints: Option<BasicConstraints>,
    usage: Option<KeyUsage>,
    /// Reading a DSA key costs as much as checking a signature.
    key: OnceLock<Option<Key>>,
}

impl Certificate {
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let parse = || -> der::Result<Parts> {
            let parsed = x509_cert::Certificate::from_der(bytes)?;
            let signed = SliceReader::new(AnyRef::from_der(bytes)?.value())?.tlv_bytes()?.to_vec();
            let constraints = parsed.tbs_certificate().get_extension()?.map(|(_, extension)| extension);
            let usage = parsed.tbs_certificate().get_extension()?.map(|(_, extension)| extension);
            Ok(Parts { parsed, signed, constraints, usage, key: OnceLock::new() })
        };
        parse().map(|parts| Self(Arc::new(parts))).map_err(|error| error.to_string())
    }

    fn body(&self) -> &x509_cert::TbsCertificate {
        self.0.parsed.tbs_certificate()
    }

    /// The errors here and below are phrases that follow the certificate's name.
    pub fn key(&self) -> Result<&Key, &'static str> {
        let key = self.0.key.get_or_init(|| Key::new(self.body().subject_public_key_info().owned_to_ref()));
        key.as_ref().ok_or("has a key that is neither ECDSA P-384 nor DSA of at least 2048 bits")
    }

    pub fn is(&self, other: &Self) -> bool {
        self.0.parsed == other.0.parsed
    }

    pub fn names_as_issuer(&self, other: &Self) -> bool {
        self.body().issuer() == other.body().subject()
    }

    pub fn issuer(&self) -> String {
        printable(self.body().issuer())
    }

    pub fn is_signed_by(&self, issuer: &Self) -> bool {
        let (algorithm, signature) = (self.0.parsed.signature_algorithm(), self.0.parsed.signature().as_bytes());
        let verifies = |(key, signature): (&Key, _)| key.certified(&self.0.signed, signature, algorithm.oid);
        algorithm == self.body().signature() && issuer.key().ok().zip(signature).is_some_and(verifies)
    }

    /// Its first and last days both count.
    pub fn check_on(&self, date: Date) -> Result<(), String> {
        let day = |time: Time| {
            let time = time.to_date_time();
            format!("{:04}{:02}{:02}", time.year(), time.month(), time.day())
        };
        let (validity, date) = (self.body().validity(), date.to_string());
        let (first, last) = (day(validity.not_before), day(validity.not_after));
        if date < first || date > last {
            return Err(format!("is valid from {first} to {last}, and the date of issue is {date}"));
        }
        let mut critical = self.body().extensions().into_iter().flatten().filter(|extension| extension.critical);
        match critical.find(|extension| ![BasicConstraints::OID, KeyUsage::OID].contains(&extension.extn_id)) {
            Some(extension) => Err(format!("has a critical extension that is not understood, {}", extension.extn_id)),
            None => Ok(()),
        }
    }

    pub fn may_sign_data(&self) -> bool {
        self.0.usage.is_none_or(|usage| usage.digital_signature() || usage.non_repudiation())
    }

    /// `below` is how many authorities stand between it and the signer. Version 1 cannot mark an authority, so only a
    /// self-issued root may do without the mark: otherwise any producer could issue certificates.
    pub fn may_issue(&self, below: usize, is_root: bool) -> bool {
        let is_authority = match &self.0.constraints {
            Some(constraints) => {
                constraints.ca && constraints.path_len_constraint.is_none_or(|most| below <= most.into())
            }
            None => is_root && self.names_as_issuer(self),
        };
        is_authority && self.0.usage.is_none_or(|usage| usage.key_cert_sign())
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the certificate of {}", printable(self.body().subject()))
    }
}

fn printable(name: &x509_cert::name::Name) -> String {
    format!("\"{}\"", name.to_string().replace(char::is_control, " "))
}

/// XML and PEM may break the text into lines.
pub fn base64(text: &str) -> Result<Vec<u8>, String> {
    Base64::decode_vec(&text.split_ascii_whitespace().collect::<String>()).map_err(|_| "it is not base64".into())
}
