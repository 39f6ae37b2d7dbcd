//! Public keys. This is the only file that knows the algorithms, and the crates do all of the arithmetic.

use dsa::signature::Verifier;
use x509_cert::der::Decode;
use x509_cert::der::asn1::UintRef;
use x509_cert::der::oid::ObjectIdentifier;
use x509_cert::spki::SubjectPublicKeyInfoRef;

/// dsa-with-SHA256 and ecdsa-with-SHA384.
const DSA_SHA_256: ObjectIdentifier = ObjectIdentifier::new_unwrap("2.16.840.1.101.3.4.3.2");
const ECDSA_SHA_384: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.10045.4.3.3");
/// ecdsa-with-SHA256, which OpenSSL gives a certificate unless it is told otherwise.
const ECDSA_SHA_256: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.10045.4.3.2");

/// S-100 Part 15, of the prime of a DSA key.
const LEAST_BITS: u32 = 2048;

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
        let components: dsa::Components = info.algorithm.parameters?.decode_as().ok()?;
        let public = UintRef::from_der(info.subject_public_key.as_bytes()?).ok()?;
        let public = dsa::BoxedUint::from_be_slice_vartime(public.as_bytes());
        // The crate panics on numbers that are not as wide as the prime. Those of a real key all but always are.
        let widths = [components.g().bits_precision(), public.bits_precision()];
        let is_sound = widths == [components.p().bits_precision(); 2] && components.p().bit_width() >= LEAST_BITS;
        is_sound.then(|| dsa::VerifyingKey::from_components(components, public).ok())?.map(Self::Dsa)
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

#[cfg(test)]
mod tests {
    use x509_cert::der::Encode;
    use x509_cert::der::asn1::{AnyRef, BitStringRef};
    use x509_cert::spki::AlgorithmIdentifierRef;

    use super::*;

    #[test]
    fn a_dsa_key_with_a_number_of_the_wrong_width_is_refused() {
        // With an even q, p - 1 passes the crate's own test of a public key.
        let (p, q, mut last) = ([0xff; 256], [0xfe; 32], [0xff; 256]);
        last[255] = 0xfe;
        let is_key = |g: &[u8], y: &[u8]| {
            let parameters = [&p[..], &q, g].map(|number| UintRef::new(number).unwrap()).to_der().unwrap();
            let y = UintRef::new(y).unwrap().to_der().unwrap();
            let parameters = Some(AnyRef::from_der(&parameters).unwrap());
            let algorithm = AlgorithmIdentifierRef { oid: dsa::OID, parameters };
            let subject_public_key = BitStringRef::from_bytes(&y).unwrap();
            Key::new(SubjectPublicKeyInfoRef { algorithm, subject_public_key }).is_some()
        };
        assert!(is_key(&last, &last));
        assert!(!is_key(&[2], &last) && !is_key(&last, &[2]) && !is_key(&last, &[1; 257]));
    }
}
