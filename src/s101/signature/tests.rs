use std::fs;

use base64ct::{Base64, Encoding};

use super::*;
use crate::testing::signing::{Holder, Terms};

const DATE: &str = "2026-01-05";
const CELL: &[u8] = b"a chart";

/// A set of one file.
#[derive(Clone)]
struct Set {
    roots: Vec<u8>,
    catalogue: Vec<u8>,
    signature: Vec<u8>,
    file: Vec<u8>,
}

impl Set {
    fn new(root: &Holder, signer: &Holder, date: &str) -> Self {
        let files: [_; 3] = signer.sign_set(&[("A.000".into(), CELL.into())], date).try_into().unwrap();
        let [file, signature, catalogue] = files.map(|file| file.1);
        Self { roots: root.pem().into(), catalogue, signature, file }
    }

    /// Made with OpenSSL.
    fn dsa() -> Self {
        Self {
            roots: include_bytes!("fixtures/root.pem").into(),
            catalogue: include_bytes!("fixtures/CATALOG.XML").into(),
            signature: include_bytes!("fixtures/CATALOG.SIGN").into(),
            file: CELL.into(),
        }
    }

    fn real(name: &str, file: &str) -> Self {
        let read =
            |path: &str| fs::read(format!("{}/../shared/data/signed/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let [catalogue, signature, file] = [CATALOGUE, SIGNATURE_FILE, &format!("S-101/DATASET_FILES/{file}")]
            .map(|path| read(&format!("{name}/S100_ROOT/{path}")));
        Self { roots: read("root_S164_test_DSA2048.crt"), catalogue, signature, file }
    }

    fn verify(&self) -> Result<(), String> {
        let set = SignedSet::open(&Roots::parse(&self.roots)?, &self.catalogue, Some(&self.signature))?;
        set.verify(exchange::read(&self.catalogue).unwrap().first(), &self.file)
    }

    #[track_caller]
    fn assert_refused(&self, cause: &str) {
        let error = self.verify().unwrap_err();
        assert!(error.contains(cause), "{error}");
    }

    fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut set = self.clone();
        change(&mut set);
        set
    }

    /// The first certificate in CATALOG.SIGN, as its text.
    fn certificate(&self) -> String {
        let root = Element::parse(&self.signature).unwrap();
        root.inside("certificates").find(|element| element.name == "certificate").unwrap().value().into()
    }

    /// Changes one bit in every `step` bytes, in turn, of the file, the catalogue and the certificate.
    fn assert_every_change_fails(&self, step: usize) {
        assert_eq!(self.verify(), Ok(()));
        let places = |length: usize| (0..length).step_by(step.max(length / 40)).chain([length - 1]);
        for at in places(self.file.len()) {
            self.with(|set| set.file[at] ^= 1)
                .assert_refused("signature in CATALOG.XML is not valid: the file has changed");
        }
        for at in places(self.catalogue.len()) {
            self.with(|set| set.catalogue[at] ^= 1).assert_refused("signature in CATALOG.SIGN is not valid");
        }
        let text = self.certificate();
        let der = base64(&text).unwrap();
        for at in (0..der.len()).step_by(step).chain([der.len() - 1]) {
            let mut changed = der.clone();
            changed[at] ^= 1;
            self.with(|set| replace(&mut set.signature, &text, &Base64::encode_string(&changed)))
                .assert_refused("CATALOG.SIGN");
        }
    }
}

fn replace(bytes: &mut Vec<u8>, old: &str, new: &str) {
    let text = String::from_utf8(bytes.clone()).unwrap();
    assert!(text.contains(old), "{old}");
    *bytes = text.replace(old, new).into();
}

fn root() -> Holder {
    Holder::root("Root", "", Terms::AUTHORITY)
}

fn under_root(terms: Terms, date: &str) -> Set {
    Set::new(&root(), &root().issue("Office", terms), date)
}

#[test]
fn a_changed_byte_fails_an_ecdsa_set() {
    under_root(Terms::PRODUCER, DATE).assert_every_change_fails(37);
}

#[test]
fn a_changed_byte_fails_a_dsa_set() {
    Set::dsa().assert_every_change_fails(211);
}

#[test]
fn only_a_trusted_root_will_do() {
    let set = under_root(Terms::PRODUCER, DATE);
    let [other, namesake] =
        [("Other", ""), ("Root", "another key")].map(|(name, secret)| Holder::root(name, secret, Terms::AUTHORITY));
    set.with(|set| set.roots = other.pem().into())
        .assert_refused("was issued by \"CN=Root\", which is not a trusted root");
    set.with(|set| set.roots = namesake.pem().into()).assert_refused("another \"CN=Root\" than the trusted one");
    let bundle = format!("Bag Attributes\n{}{}", namesake.pem(), root().pem()).replace('\n', "\r\n");
    assert_eq!(set.with(|set| set.roots = bundle.into()).verify(), Ok(()));
    assert_eq!(set.with(|set| set.roots = root().certificates.remove(0)).verify(), Ok(()));
}

#[test]
fn a_set_cannot_bring_its_own_root() {
    let impostor = Holder::root("Root", "another key", Terms::AUTHORITY);
    Set::new(&root(), &impostor, DATE).assert_refused("is self-signed");
    let mut office = impostor.issue("Office", Terms::PRODUCER);
    office.certificates.extend(impostor.certificates);
    Set::new(&root(), &office, DATE).assert_refused("is self-signed");
}

#[test]
fn only_an_authority_may_issue() {
    const NO_LOWER: Terms =
        Terms { extensions: &[("2.5.29.19", b"\x30\x06\x01\x01\xff\x02\x01\x00")], ..Terms::AUTHORITY };
    const DATA_ONLY: Terms =
        Terms { extensions: &[Terms::AUTHORITY.extensions[0], ("2.5.29.15", b"\x03\x02\x07\x80")], ..Terms::AUTHORITY };
    let through =
        |root: Holder, terms| Set::new(&root, &root.issue("Centre", terms).issue("Office", Terms::PRODUCER), DATE);
    assert_eq!(through(root(), Terms::AUTHORITY).verify(), Ok(()));
    assert_eq!(through(root(), NO_LOWER).verify(), Ok(()));
    through(root(), Terms::PRODUCER).assert_refused("\"CN=Centre\", which may not issue it");
    through(root(), DATA_ONLY).assert_refused("\"CN=Centre\", which may not issue it");
    through(Holder::root("Root", "", NO_LOWER), Terms::AUTHORITY).assert_refused("\"CN=Root\", which may not issue it");
    through(root(), Terms { years: [2020, 2025], ..Terms::AUTHORITY }).assert_refused("\"CN=Centre\" is valid from");
}

#[test]
fn a_certificate_keeps_to_its_purpose() {
    let with = |extensions| under_root(Terms { extensions, ..Terms::PRODUCER }, DATE);
    with(&[("2.5.29.15", b"\x03\x02\x02\x04")]).assert_refused("is not for signing data");
    with(&[("1.2.3.4", b"\x05\x00")]).assert_refused("critical extension that is not understood");
}

#[test]
fn certificates_are_judged_on_the_date_of_issue() {
    let long_expired = Terms { years: [2021, 2022], ..Terms::PRODUCER };
    assert_eq!(under_root(long_expired, "2022-12-31").verify(), Ok(()));
    under_root(long_expired, "2023-01-01")
        .assert_refused("valid from 20210101 to 20221231, and the date of issue is 20230101");
    under_root(long_expired, "2020-12-31").assert_refused("the date of issue is 20201231");
    under_root(Terms { years: [2015, 2025], ..Terms::PRODUCER }, "2019-01-01")
        .assert_refused("\"CN=Root\" is valid from");
    under_root(Terms::PRODUCER, "").assert_refused("no date of issue");
}

#[test]
fn what_is_not_signed_is_refused() {
    let (office, set) = (root().issue("Office", Terms::PRODUCER), under_root(Terms::PRODUCER, DATE));
    let roots = Roots::parse(&set.roots).unwrap();
    assert!(SignedSet::open(&roots, &set.catalogue, None).is_err_and(|error| error.contains("no CATALOG.SIGN")));
    let opened = SignedSet::open(&roots, &set.catalogue, Some(&set.signature)).unwrap();
    assert!(opened.verify(None, CELL).unwrap_err().contains("does not list it"));
    set.with(|set| set.signature.clear()).assert_refused("CATALOG.SIGN, cannot be read");
    let countersigned = set.with(|set| {
        replace(&mut set.catalogue, "S100_SE_DigitalSignature", "S100_SE_SignatureOnSignature");
        set.signature = office.signature_file(&set.catalogue);
    });
    countersigned.assert_refused("it is not signed");
}

#[test]
fn what_real_sets_do_is_allowed() {
    let set = under_root(Terms::PRODUCER, DATE);
    assert_eq!(set.with(|set| replace(&mut set.signature, "id='0'", "id='another'")).verify(), Ok(()));
    let text = set.certificate();
    let wrapped = format!("{}&#13;\n  {}", &text[..64], &text[64..]);
    assert_eq!(set.with(|set| replace(&mut set.signature, &text, &wrapped)).verify(), Ok(()));
}

#[test]
fn a_file_of_roots_says_what_is_wrong_with_it() {
    let pem = root().pem();
    for (text, cause) in [
        (String::new(), "it holds no certificate"),
        (pem[..80].into(), "certificate 1 cannot be read: it has no END line"),
        (pem.clone() + &pem.replace("\nM", "\n*"), "certificate 2 cannot be read: it is not base64"),
    ] {
        assert!(Roots::parse(text.as_bytes()).is_err_and(|error| error.starts_with(cause)), "{cause}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_real_dsa_set_verifies_under_its_root_alone() {
    let set = Set::real("dsa-update", "10100AA_X01SW.001");
    set.assert_every_change_fails(7);
    set.with(|set| set.roots = Set::dsa().roots).assert_refused("which is not a trusted root");
}

/// Its root is not public, so the signer's own certificate is trusted. That expired before the catalogue was written.
#[test]
#[ignore = "needs ../shared"]
fn the_real_ecdsa_signatures_verify() {
    let set = Set::real("ecdsa-base", "10100AA_DBASE.000");
    set.assert_refused("which is not a trusted root");
    set.with(|set| set.roots = base64(&set.certificate()).unwrap()).assert_every_change_fails(17);
}
