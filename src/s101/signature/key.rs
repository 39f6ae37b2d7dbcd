//! Public keys. This is the only file that knows the algorithms, and the crates do all of the arithmetic.

use dsa::signature::Verifier;
use x509_cert::der::oid::ObjectIdentifier;
use x509_cert::spki::SubjectPublicKeyInfoRef;

/// dsa-with-SHA256 and ecdsa-with-SHA384.
const DSA_SHA_256: ObjectIdentifier = ObjectIdentifier::new_unwrap("2.16.840.1.101.3.4.3.2");
const ECDSA_SHA_384: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.10045.4.3.3");
/// ecdsa-with-SHA256, which OpenSSL gives a certificate unless it is told otherwise.
const ECDSA_SHA_256: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.10045.4.3.2");

/// S-100 Part 15, of the prime of a DSA key.
const LEAST_BITS: u32 = 2048;
/// Above a DSA key of 3072 bits, the largest there is. Arithmetic on a larger one would only waste time.
const LARGEST_PARAMETERS: usize = 1024;

/// The algorithm comes from the key, since many ECDSA sets declare DSA.
#[derive(Clone)]
pub enum Key {
    Dsa(dsa::VerifyingKey),
    Ecdsa(p384::ecdsa::VerifyingKey),
}

impl Key {
    pub fn new(info: SubjectPublicKeyInfoRef) -> Option<Self> {
        if info.algorithm.oid != dsa::OID {
            return info.try_into().ok().map(Self::Ecdsa);
        }
        let sizes = [info.algorithm.parameters?.value(), info.subject_public_key.raw_bytes()].map(<[u8]>::len);
        let key: dsa::VerifyingKey =
            Some(info).filter(|_| sizes.iter().all(|&size| size <= LARGEST_PARAMETERS))?.try_into().ok()?;
        (key.components().p().bit_width() >= LEAST_BITS).then_some(Self::Dsa(key))
    }

    /// `signature` is DER of (r, s), over SHA-256 for DSA and SHA-384 for ECDSA.
    pub fn signed(&self, bytes: &[u8], signature: &[u8]) -> bool {
        match self {
            Self::Dsa(key) => dsa::Signature::try_from(signature).is_ok_and(|it| key.verify(bytes, &it).is_ok()),
            Self::Ecdsa(key) => {
                p384::ecdsa::Signature::from_der(signature).is_ok_and(|it| key.verify(bytes, &it).is_ok())
            }
        }
    }

    /// As [`Self::signed`] for a certificate, which names its algorithm.
    pub fn certified(&self, bytes: &[u8], signature: &[u8], algorithm: ObjectIdentifier) -> bool {
        use p384::ecdsa::signature::hazmat::PrehashVerifier;
        use sha2::{Digest, Sha256};
        match (self, algorithm) {
            (Self::Dsa(_), DSA_SHA_256) | (Self::Ecdsa(_), ECDSA_SHA_384) => self.signed(bytes, signature),
            (Self::Ecdsa(key), ECDSA_SHA_256) => p384::ecdsa::Signature::from_der(signature)
                .is_ok_and(|signature| key.verify_prehash(&Sha256::digest(bytes), &signature).is_ok()),
            _ => false,
        }
    }
}
