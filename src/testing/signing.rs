//! Certificates and signed exchange sets (S-100 Part 15), with keys that anyone can derive from their names.

use base64ct::{Base64, Encoding};
use p384::ecdsa::signature::Signer;
use p384::ecdsa::{Signature, SigningKey};
use sha2::{Digest, Sha384};
use x509_cert::der::asn1::{AnyRef, ObjectIdentifier};
use x509_cert::der::{Encode, Tag, TagNumber};

/// What a certificate says of its holder.
#[derive(Clone, Copy)]
pub struct Terms {
    /// The first and last year in which it is valid.
    pub years: [u16; 2],
    /// Each is critical: an identifier, and its value as DER. With none, the certificate is of version 1.
    pub extensions: &'static [(&'static str, &'static [u8])],
}

impl Terms {
    /// As the IHO issues them to producers.
    pub const PRODUCER: Self = Self { years: [2025, 2026], extensions: &[] };
    /// A root, or a domain coordinator.
    pub const AUTHORITY: Self = Self { years: [2020, 2040], extensions: &[("2.5.29.19", b"\x30\x03\x01\x01\xff")] };
}

/// The holder of an ECDSA P-384 key.
#[derive(Clone)]
pub struct Holder {
    name: String,
    key: SigningKey,
    /// As DER: its own certificate, then its issuers' below the root.
    pub certificates: Vec<Vec<u8>>,
    is_root: bool,
}

impl Holder {
    /// With a self-signed certificate. Another `secret` gives another key under the same name.
    ///
    /// # Panics
    /// If the secret gives no key.
    pub fn root(name: &str, secret: &str, terms: Terms) -> Self {
        let key = SigningKey::from_slice(&Sha384::digest(format!("{name} {secret}"))).unwrap();
        let mut root = Self { name: name.into(), key, certificates: Vec::new(), is_root: true };
        root.certificates.push(root.certify(&root, terms));
        root
    }

    /// A new holder, with a certificate from this one.
    pub fn issue(&self, name: &str, terms: Terms) -> Self {
        let mut holder = Self { is_root: false, ..Self::root(name, &self.name, terms) };
        holder.certificates = vec![self.certify(&holder, terms)];
        holder.certificates.extend(self.certificates.iter().filter(|_| !self.is_root).cloned());
        holder
    }

    /// Its own certificate.
    pub fn pem(&self) -> String {
        format!(
            "-----BEGIN CERTIFICATE-----\n{}\n-----END CERTIFICATE-----\n",
            Base64::encode_string(&self.certificates[0])
        )
    }

    /// The files of an exchange set, by their paths from S100_ROOT, all issued on `date` (`YYYY-MM-DD`).
    pub fn sign_set(&self, files: &[(String, Vec<u8>)], date: &str) -> Vec<(String, Vec<u8>)> {
        let (mut set, mut entries) = (Vec::new(), String::new());
        for (name, bytes) in files {
            let is_support = name.ends_with(".TXT") || name.ends_with(".TIF");
            let (folder, kind) = if is_support { ("SUPPORT", "SupportFile") } else { ("DATASET", "Dataset") };
            let (path, signature) =
                (format!("S-101/{folder}_FILES/{name}"), self.element("S100_SE_DigitalSignature", bytes));
            entries += &format!(
                "<S100_{kind}DiscoveryMetadata><fileName>file:/{path}</fileName><issueDate>{date}</issueDate>\
                 <digitalSignatureValue>{signature}</digitalSignatureValue></S100_{kind}DiscoveryMetadata>\n"
            );
            set.push((path, bytes.clone()));
        }
        let catalogue = format!("<S100_ExchangeCatalogue>\n{entries}</S100_ExchangeCatalogue>\n").into_bytes();
        set.push(("CATALOG.SIGN".into(), self.signature_file(&catalogue)));
        set.push(("CATALOG.XML".into(), catalogue));
        set
    }

    /// The CATALOG.SIGN of a catalogue.
    pub fn signature_file(&self, catalogue: &[u8]) -> Vec<u8> {
        let element = |(der, number): (&Vec<u8>, u8)| {
            format!("<certificate id='{number}'>{}</certificate>", Base64::encode_string(der))
        };
        let certificates: String = self.certificates.iter().zip(0..).map(element).collect();
        let signature = self.element("digitalSignature", catalogue);
        format!("<StandaloneDigitalSignature><certificates>{certificates}</certificates>{signature}</StandaloneDigitalSignature>").into()
    }

    fn element(&self, name: &str, bytes: &[u8]) -> String {
        format!("<{name} certificateRef='0'>{}</{name}>", Base64::encode_string(&self.sign(bytes)))
    }

    fn sign(&self, bytes: &[u8]) -> Vec<u8> {
        let signature: Signature = self.key.sign(bytes);
        signature.to_der().as_bytes().to_vec()
    }

    fn certify(&self, holder: &Self, Terms { years, extensions }: Terms) -> Vec<u8> {
        let name = |name: &str| {
            sequence(&[value(Tag::Set, &sequence(&[oid("2.5.4.3"), value(Tag::Utf8String, name.as_bytes())]))])
        };
        let time = |year: u16, rest: &str| value(Tag::UtcTime, format!("{:02}{rest}Z", year % 100).as_bytes());
        let bits = |bytes: &[u8]| value(Tag::BitString, &[&[0], bytes].concat());
        let numbered = |number, der: Vec<u8>| {
            let field = value(Tag::ContextSpecific { constructed: true, number: TagNumber(number) }, &der);
            if extensions.is_empty() { Vec::new() } else { field }
        };
        let extension = |&(id, der): &(&str, &[u8])| {
            sequence(&[oid(id), value(Tag::Boolean, &[0xff]), value(Tag::OctetString, der)])
        };
        let algorithm = sequence(&[oid("1.2.840.10045.4.3.3")]);
        let body = sequence(&[
            numbered(0, value(Tag::Integer, &[2])),
            value(Tag::Integer, &[1]),
            algorithm.clone(),
            name(&self.name),
            sequence(&[time(years[0], "0101000000"), time(years[1], "1231235959")]),
            name(&holder.name),
            sequence(&[
                sequence(&[oid("1.2.840.10045.2.1"), oid("1.3.132.0.34")]),
                bits(&holder.key.verifying_key().to_sec1_bytes()),
            ]),
            numbered(3, sequence(&extensions.iter().map(extension).collect::<Vec<_>>())),
        ]);
        let signature = bits(&self.sign(&body));
        sequence(&[body, algorithm, signature])
    }
}

fn value(tag: Tag, content: &[u8]) -> Vec<u8> {
    AnyRef::new(tag, content).unwrap().to_der().unwrap()
}

fn sequence(parts: &[Vec<u8>]) -> Vec<u8> {
    value(Tag::Sequence, &parts.concat())
}

fn oid(dotted: &str) -> Vec<u8> {
    ObjectIdentifier::new_unwrap(dotted).to_der().unwrap()
}
