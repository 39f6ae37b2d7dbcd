//! Decoding text files, however they were saved.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A decoded file, without its byte-order mark. Line ends are left as they were.
#[derive(Debug, PartialEq, Eq)]
pub struct Text<'a> {
    pub text: Cow<'a, str>,
    /// The first line whose characters are a guess, because the file is not valid Unicode and names no code page.
    pub guessed_from_line: Option<usize>,
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
pub fn text(bytes: &[u8]) -> Text<'_> {
    decode(bytes, |_| None)
}

/// Like [`text`], but follows the `encoding` of an XML declaration where the file is not Unicode.
pub fn xml(bytes: &[u8]) -> Text<'_> {
    decode(bytes, declared_in_xml)
}

/// The number, from 1, of the line that holds a byte offset.
pub fn line_at(bytes: &[u8], offset: usize) -> usize {
    memchr::memchr_iter(b'\n', bytes.get(..offset).unwrap_or(bytes)).count() + 1
}

fn decode(bytes: &[u8], declared: fn(&[u8]) -> Option<&'static Encoding>) -> Text<'_> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    // DOS programs end a text file with Ctrl-Z.
    let body = &bytes[mark..];
    let body = if encoding == UTF_8 { body.strip_suffix(b"\x1a").unwrap_or(body) } else { body };
    let (text, malformed) = encoding.decode_without_bom_handling(body);
    if !malformed {
        return Text { text: without_marks(text), guessed_from_line: None };
    }
    if mark > 0 || encoding != UTF_8 {
        let line = text.find(char::REPLACEMENT_CHARACTER).map(|at| line_at(text.as_bytes(), at));
        return Text { text, guessed_from_line: line };
    }
    match declared(body) {
        Some(code_page) => Text { text: code_page.decode_without_bom_handling(body).0, guessed_from_line: None },
        None => Text { text: guess(body), guessed_from_line: Some(line_at(body, Encoding::utf8_valid_up_to(body))) },
    }
}

/// Windows-1252: throughout, or only for the stray bytes of a file that is mostly UTF-8.
fn guess(bytes: &[u8]) -> Cow<'_, str> {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if stray * 2 > bytes.iter().filter(|byte| !byte.is_ascii()).count() {
        return legacy(bytes);
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect::<String>().into()
}

/// Saving a marked file through a program that doesn't know marks leaves two of them.
fn without_marks(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.starts_with('\u{feff}') { text.trim_start_matches('\u{feff}').to_owned().into() } else { text }
}

/// UTF-16 shows by the zero half of each ASCII character, which no eight-bit text has.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = bytes.chunks_exact(2).take(512);
    let little = pairs.clone().filter(|pair| pair[0] != 0 && pair[1] == 0).count();
    let big = pairs.clone().filter(|pair| pair[0] == 0 && pair[1] != 0).count();
    match little.max(big) * 8 > pairs.len() {
        true if little >= big => UTF_16LE,
        true => UTF_16BE,
        false => UTF_8,
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = rest.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label(label).filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible())
}

/// Whole cipher blocks that look random from the first byte, which no compressed format does.
pub fn looks_encrypted(bytes: &[u8]) -> bool {
    const SIGNATURES: [&[u8]; 4] = [b"PK", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8"];
    let mut seen = [false; 256];
    bytes.iter().take(256).for_each(|&byte| seen[usize::from(byte)] = true);
    bytes.len().is_multiple_of(8)
        && seen.iter().filter(|&&seen| seen).count() > 128
        && !SIGNATURES.iter().any(|signature| bytes.starts_with(signature))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "name = \"Île d'Ω\"\r\n";

    #[test]
    fn every_unicode_form_reads_the_same() {
        let marked = format!("\u{feff}{SAMPLE}");
        for form in [SAMPLE, &marked] {
            let little: Vec<u8> = form.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = form.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [form.as_bytes(), &little, &big] {
                assert_eq!(text(bytes), Text { text: SAMPLE.into(), guessed_from_line: None });
            }
        }
    }

    #[test]
    fn a_code_page_is_a_guess() {
        assert_eq!(text(b"one\n32\xb0 \x96 S"), Text { text: "one\n32° – S".into(), guessed_from_line: Some(2) });
    }

    #[test]
    fn a_stray_byte_spoils_nothing_else() {
        assert_eq!(text(b"32\xc2\xb0\n\xe9"), Text { text: "32°\né".into(), guessed_from_line: Some(2) });
    }

    #[test]
    fn xml_names_its_code_page() {
        let decoded = xml(b"<?xml version='1.0' encoding='ISO-8859-7'?><a>\xd9</a>");
        assert!(decoded.text.ends_with("<a>Ω</a>"));
        assert_eq!(decoded.guessed_from_line, None);
    }
}
