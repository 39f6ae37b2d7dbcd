//! The bytes of a support file, in the forms that an ECDIS shows (ENC Product Specification 5.4.1).

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::names::stem;
use super::{Format, Origin, SupportFile};
use crate::decode;
use crate::finding::Finding;
use crate::finding::kinds::files::{FILE_ENCODING, FILE_MISSING, FILE_NEAR_MISS, FILE_TRANSLITERATED, FILE_UNUSABLE};

/// Where the files that a dataset refers to come from.
pub trait Library {
    /// `reference` is whatever the dataset says, so it must never be used as a path.
    fn fetch(&self, reference: &str) -> Fetched;
}

#[derive(Clone, Debug)]
pub enum Fetched {
    /// `name` differs from the reference if it was a near miss.
    Found {
        name: String,
        bytes: Vec<u8>,
    },
    Missing,
    /// With the cause.
    Unreadable(String),
}

/// A library with nothing in it.
pub struct NoFiles;

impl Library for NoFiles {
    fn fetch(&self, _: &str) -> Fetched {
        Fetched::Missing
    }
}

impl SupportFile {
    /// The bytes to issue. Where there are none, a finding says why.
    pub fn load(&self, library: &dyn Library, findings: &mut Vec<Finding>) -> Option<Vec<u8>> {
        match &self.origin {
            Origin::Text(text) => Some(self.encode(text, findings)),
            Origin::Reference(reference) if self.format == Format::Picture => {
                self.read(reference, library, findings, |_, bytes, _| picture(bytes))
            }
            Origin::Reference(reference) => self.join(std::slice::from_ref(reference), library, findings),
            Origin::Several(references) => self.join(references, library, findings),
        }
    }

    /// Nothing unless all are there: a file with a part missing would pass for whole.
    fn join(&self, references: &[String], library: &dyn Library, findings: &mut Vec<Finding>) -> Option<Vec<u8>> {
        let read = |reference: &String| {
            self.read(reference, library, findings, |name, bytes, findings| self.text(name, &bytes, findings))
        };
        let texts: Vec<_> = references.iter().map(read).collect();
        Some(self.encode(&texts.into_iter().collect::<Option<Vec<_>>>()?.join("\n\n"), findings))
    }

    fn read<T>(
        &self,
        reference: &str,
        library: &dyn Library,
        findings: &mut Vec<Finding>,
        convert: impl FnOnce(&str, Vec<u8>, &mut Vec<Finding>) -> Result<T, String>,
    ) -> Option<T> {
        // Real cells cut the extension short, as in `.TI`.
        let fetched = match library.fetch(reference) {
            Fetched::Missing => library.fetch(&format!("{}.{}", stem(reference), self.format.extension())),
            fetched => fetched,
        };
        let content = match fetched {
            Fetched::Found { name, bytes } => {
                if name != *reference {
                    let message = format!("The source refers to {reference}; {name} was used.");
                    findings.push(self.finding(&FILE_NEAR_MISS, message));
                }
                convert(&name, bytes, findings)
            }
            Fetched::Unreadable(cause) => Err(cause),
            Fetched::Missing => {
                let message = format!(
                    "{reference} was not found, so {}, which the cell refers to, is not in the exchange set.",
                    self.name
                );
                findings.push(self.finding(&FILE_MISSING, message));
                return None;
            }
        };
        let unusable =
            |cause| self.finding(&FILE_UNUSABLE, format!("{reference} was not issued as {}: {cause}.", self.name));
        content.map_err(|cause| findings.push(unusable(cause))).ok()
    }

    fn text(&self, name: &str, bytes: &[u8], findings: &mut Vec<Finding>) -> Result<String, String> {
        if let Some(other) = signature(bytes) {
            return Err(format!("it is {other}, not plain text"));
        }
        let decoded = decode::text(bytes);
        let text = decoded.text.trim_end_matches('\0');
        if text.trim().is_empty() {
            return Err("it is empty".into());
        }
        if text.chars().filter(|c| c.is_ascii_control() && !c.is_whitespace()).count() > 1 + text.len() / 20 {
            return Err("it is not plain text".into());
        }
        if let Some(line) = decoded.guessed_from_line {
            let message = format!("{name} is not valid UTF-8 from line {line}, so its letters had to be guessed.");
            findings.push(self.finding(&FILE_ENCODING, message));
        }
        Ok(text.into())
    }

    fn encode(&self, text: &str, findings: &mut Vec<Finding>) -> Vec<u8> {
        let text = printable_lines(text);
        let foreign: BTreeSet<char> = text.chars().filter(|&c| c > 'ÿ' && !is_typographic(c)).collect();
        if !foreign.is_empty() {
            if self.format == Format::Unicode {
                return [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
            }
            let examples: String = foreign.iter().take(10).collect();
            let message =
                format!("Characters that Latin-1 lacks, such as {examples}, are transliterated in {}.", self.name);
            findings.push(self.finding(&FILE_TRANSLITERATED, message));
        }
        let mut bytes = Vec::with_capacity(text.len());
        for character in text.chars() {
            match u8::try_from(character) {
                Ok(byte) => bytes.push(byte),
                Err(_) => bytes.extend(deunicode::deunicode_char(character).unwrap_or("?").bytes()),
            }
        }
        bytes
    }
}

fn picture(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    match signature(&bytes) {
        Some(TIFF) if has_directory(&bytes) => Ok(bytes),
        Some(TIFF) => Err("the TIFF is cut short".into()),
        other => Err(format!("it is {}, not TIFF", other.unwrap_or("an unknown format"))),
    }
}

/// Curly quotes, dashes and spaces, whose plain forms mean the same.
fn is_typographic(character: char) -> bool {
    matches!(character, '\u{2000}'..='\u{2026}' | '\u{2032}' | '\u{2033}')
}

/// Accents joined to their letters, CR LF line ends, tabs as spaces so that columns stay aligned, and no other control characters.
fn printable_lines(text: &str) -> String {
    let mut lines = String::with_capacity(text.len());
    let mut column = 0;
    for character in text.replace("\r\n", "\n").nfc() {
        match character {
            '\n' | '\r' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                lines.push_str("\r\n");
                column = 0;
            }
            '\t' => {
                lines.extend(std::iter::repeat_n(' ', 8 - column % 8));
                column = 0;
            }
            _ if character.is_control() => {}
            _ => {
                lines.push(character);
                column += 1;
            }
        }
    }
    lines
}

const TIFF: &str = "TIFF";

fn signature(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 10] = [
        (b"II*\0", TIFF),
        (b"MM\0*", TIFF),
        (b"II+\0", "BigTIFF"),
        (b"MM\0+", "BigTIFF"),
        (b"\xff\xd8\xff", "JPEG"),
        (b"\x89PNG", "PNG"),
        (b"GIF8", "GIF"),
        (b"%PDF-", "PDF"),
        (b"{\\rtf", "RTF"),
        (b"PK\x03\x04", "a zip or an office document"),
    ];
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, name)| name)
}

/// Whether the first image file directory of a TIFF starts inside the file.
fn has_directory(tiff: &[u8]) -> bool {
    let Some(&offset) = tiff.get(4..).and_then(|rest| rest.first_chunk()) else { return false };
    let offset = if tiff.starts_with(b"II") { u32::from_le_bytes(offset) } else { u32::from_be_bytes(offset) };
    (8..tiff.len()).contains(&(offset as usize))
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Library for Fetched {
        fn fetch(&self, _: &str) -> Fetched {
            self.clone()
        }
    }

    fn load(format: Format, bytes: &[u8]) -> (Option<Vec<u8>>, Vec<&'static str>) {
        let origin = Origin::Reference("A".into());
        let file = SupportFile { name: "AA000001.TXT".into(), format, origin, sources: vec![], objects: vec![] };
        let mut findings = Vec::new();
        let bytes = file.load(&Fetched::Found { name: "A".into(), bytes: bytes.into() }, &mut findings);
        (bytes, findings.iter().map(|finding| finding.kind.code).collect())
    }

    #[test]
    fn text_becomes_latin_1_with_dos_lines() {
        let text = "\u{feff}32° 34’S\nab\tc\x07\r\n";
        assert_eq!(load(Format::Latin1, text.as_bytes()), (Some(b"32\xb0 34'S\r\nab      c\r\n".into()), vec![]));
    }

    #[test]
    fn other_letters_are_transliterated_or_kept_as_utf_16() {
        assert_eq!(load(Format::Latin1, "Łé".as_bytes()), (Some(b"L\xe9".into()), vec![FILE_TRANSLITERATED.code]));
        assert_eq!(load(Format::Unicode, "Łé".as_bytes()), (Some(b"\xff\xfe\x41\x01\xe9\0".into()), vec![]));
        assert_eq!(load(Format::Unicode, "é".as_bytes()), (Some(b"\xe9".into()), vec![]));
    }

    #[test]
    fn separate_accents_are_joined_and_a_stray_nul_is_dropped() {
        assert_eq!(
            load(Format::Latin1, "The e\u{301}pave\0 is lit".as_bytes()),
            (Some(b"The \xe9pave is lit".into()), vec![])
        );
    }

    #[test]
    fn an_empty_or_binary_file_is_not_text() {
        for bytes in [&b" \r\n"[..], b"\x7fELF\x02\x01\x01\x03"] {
            assert_eq!(load(Format::Latin1, bytes), (None, vec![FILE_UNUSABLE.code]));
        }
    }

    #[test]
    fn a_guessed_code_page_is_reported() {
        assert_eq!(load(Format::Latin1, b"32\xb0"), (Some(b"32\xb0".into()), vec![FILE_ENCODING.code]));
    }

    #[test]
    fn only_a_whole_tiff_is_a_picture() {
        let tiff = b"II*\0\x08\0\0\0\0\0";
        assert_eq!(load(Format::Picture, tiff), (Some(tiff.into()), vec![]));
        for bytes in [&tiff[..6], b"II*\0\xff\0\0\0\0\0", b"\x89PNG\r\n", b""] {
            assert_eq!(load(Format::Picture, bytes), (None, vec![FILE_UNUSABLE.code]));
        }
        assert_eq!(load(Format::Latin1, tiff), (None, vec![FILE_UNUSABLE.code]));
    }
}
