//! Reading a profile file.

use std::collections::{BTreeMap, BTreeSet};

use toml::de::DeTable;

use super::entry::{Entry, Error, Mention, Source};
use super::scheme::{self, ReadFile};
use super::settings::{CellSettings, DredgedDepth, Numbering, Profile, cell_key};
use crate::decode;
use crate::s57::Attr;

const VERSION: u32 = 1;

/// The keys of each table, by where it stands.
const KEYS: [(&str, &[&str]); 5] =
    [(TOP, TOP_KEYS), (TEXT, TEXT_KEYS), (CELL, CELL_KEYS), (SCHEME, scheme::KEYS), (SCHEME, CELL_KEYS)];
const TOP: &str = "above the first [table]";
const TEXT: &str = "under [text]";
const CELL: &str = "under [cells.DATASET]";
const SCHEME: &str = "under [scheme.NAME]";
const CELL_KEYS: &[&str] = &["name", "purpose", "scale", "sounding_datum", "vertical_datum", "lexical_level"];
const TOP_KEYS: &[&str] = &[
    "version",
    "numbering",
    "producer_code",
    "agency_code",
    "sounding_datum",
    "vertical_datum",
    "dredged_depth",
    "mapping_files",
    "mappings",
    "cells",
    "scheme",
    "support_files",
    "text",
];
const TEXT_KEYS: &[&str] = &[
    "national_language",
    "untagged_language",
    "names_without_usage",
    "separator",
    "optional_texts",
    "optional",
    "national_wording",
    "long_text_to_file",
    "unicode_national_files",
];

/// A profile file: the settings, and where its mapping overrides are.
#[derive(Debug, Default)]
pub struct Document {
    pub profile: Profile,
    /// Files or folders of overrides, from the profile's folder, in the order in which they apply.
    pub mapping_files: Vec<String>,
    /// The whole text, if it has overrides of its own under `mappings`.
    pub inline_mappings: Option<String>,
    /// Keys that only the tables can tell right from wrong.
    optional_keys: Vec<Mention>,
    worded_texts: Vec<Mention>,
}

impl Document {
    /// Reads a profile whose scheme names no file.
    pub fn parse(file: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::parse_with(file, bytes, &|_| Err("only the command reads such a file".into()))
    }

    pub fn parse_with(file: &str, bytes: &[u8], read: ReadFile) -> Result<Self, Error> {
        let decoded = decode::text(bytes);
        let text = decoded.text.replace("\r\n", "\n").replace('\r', "\n");
        let source = Source { file, text: &text, guessed: decoded.guessed_from_line.is_some() };
        let table = DeTable::parse(&text).map_err(|error| syntax_error(&source, &error))?;
        let entries = source.entries(table.get_ref());
        let version = entries.iter().find(|entry| entry.key == "version");
        if let Some(entry) = version
            && let version @ 2.. = entry.number(VERSION..=u32::MAX).map_err(|_| entry.expected(VERSION))?
        {
            return Err(entry.error(format_args!("version {version} needs a later release; this one reads {VERSION}")));
        }
        let mut document = Self::default();
        for entry in &entries {
            entry.check_encoding()?;
            document.take(entry, &text, read)?;
        }
        if let Some(cells) = entries.iter().find(|entry| entry.key == "cells") {
            scheme::check_cells(cells, &document.profile)?;
        }
        version
            .map(|_| document)
            .ok_or_else(|| source.error(0, format_args!("start the file with `version = {VERSION}`")))
    }

    /// Refuses a setting for a text that the tables never write.
    pub fn check_texts(&self, optional: &BTreeSet<String>, standard: &BTreeSet<&str>) -> Result<(), Error> {
        if let Some(mention) = self.optional_keys.iter().find(|mention| !optional.contains(&mention.key)) {
            return Err(mention.unknown(optional.iter().map(String::as_str)));
        }
        let unknown = self.worded_texts.iter().find(|mention| !standard.contains(mention.key.as_str()));
        unknown.map_or(Ok(()), |mention| Err(mention.unknown(standard.iter().copied())))
    }

    fn take(&mut self, entry: &Entry, text: &str, read: ReadFile) -> Result<(), Error> {
        let profile = &mut self.profile;
        match entry.key {
            "version" => {}
            "numbering" => {
                profile.numbering = match entry.text()?.trim().to_ascii_lowercase().as_str() {
                    "source" => Numbering::Source,
                    "own" => Numbering::Own,
                    _ => return Err(entry.expected(r#""source" or "own""#)),
                }
            }
            "producer_code" => {
                let valid = |code: &[u8]| code.len() == 2 && code.iter().all(u8::is_ascii_alphanumeric);
                profile.producer_code = Some(entry.code("two letters or digits", valid)?);
            }
            "agency_code" => profile.agency_code = Some(entry.number(1..=u16::MAX)?),
            "sounding_datum" => profile.sounding_datum = Some(datum(entry)?),
            "vertical_datum" => profile.vertical_datum = Some(datum(entry)?),
            "dredged_depth" => {
                profile.dredged_depth = match entry.text()? {
                    "sea_area" => DredgedDepth::SeaArea,
                    "sounding" => DredgedDepth::Sounding,
                    "none" => DredgedDepth::None,
                    _ => return Err(entry.expected(r#""sea_area", "sounding" or "none""#)),
                }
            }
            "mapping_files" => {
                self.mapping_files =
                    entry.items().iter().map(|item| Ok(item.text()?.into())).collect::<Result<_, _>>()?;
            }
            "mappings" => self.inline_mappings = Some(text.into()),
            "cells" => profile.cells = cells(entry)?,
            "scheme" => {
                profile.scheme = scheme::cells(entry, read, |entry, cell| cell_setting(entry, cell, SCHEME))?.into()
            }
            "support_files" => profile.support_files = support_files(entry)?,
            "text" => entry.table()?.iter().try_for_each(|entry| self.text_setting(entry))?,
            _ => return Err(unknown(entry, TOP)),
        }
        Ok(())
    }

    fn text_setting(&mut self, entry: &Entry) -> Result<(), Error> {
        let settings = &mut self.profile.text;
        match entry.key {
            "national_language" => {
                let valid = |code: &[u8]| code.len() == 3 && code.iter().all(u8::is_ascii_alphabetic) && code != b"ENG";
                let code = entry.code(r#"the three letters of a language other than English, such as "fra""#, valid)?;
                settings.national_language = Some(code.to_ascii_lowercase());
            }
            "untagged_language" => {
                let valid = |code: &[u8]| code.len() == 3 && code.iter().all(u8::is_ascii_alphabetic);
                let code = entry.code(r#"the three letters of a language, such as "fra""#, valid)?;
                settings.untagged_language = Some(code.to_ascii_lowercase());
            }
            "names_without_usage" => settings.names_without_usage = entry.boolean()?,
            "separator" => settings.separator = entry.text()?.into(),
            "optional_texts" => settings.optional_texts = entry.boolean()?,
            "long_text_to_file" => settings.long_text_to_file = entry.boolean()?,
            "unicode_national_files" => settings.unicode_national_files = entry.boolean()?,
            "optional" => {
                for (key, entry) in dotted_entries(entry)? {
                    self.optional_keys.push(entry.mention(&key));
                    settings.optional.insert(key, entry.boolean()?);
                }
            }
            "national_wording" => {
                for entry in entry.table()? {
                    self.worded_texts.push(entry.mention(entry.key));
                    settings.national_wording.insert(entry.key.into(), entry.text()?.into());
                }
            }
            _ => return Err(unknown(entry, TEXT)),
        }
        Ok(())
    }
}

fn syntax_error(source: &Source, error: &toml::de::Error) -> Error {
    let offset = error.span().map_or(0, |span| span.start);
    let line = source.text.lines().nth(decode::line_at(source.text.as_bytes(), offset) - 1).unwrap_or_default();
    let hint = match line {
        _ if line.contains(['“', '”', '‘', '’']) => "; use straight quotes",
        _ if line.contains('\u{a0}') => "; the line has a no-break space",
        _ if line.contains('\\') => "; write paths with / or in 'single quotes'",
        _ => "",
    };
    source.error(offset, format_args!("{}{hint}", error.message()))
}

fn unknown(entry: &Entry, place: &str) -> Error {
    match KEYS.iter().find(|(_, keys)| keys.contains(&entry.key)) {
        Some((proper, _)) => entry.error(format_args!("`{}` belongs {proper}", entry.key)),
        None => entry
            .mention(entry.key)
            .unknown(KEYS.iter().filter(|table| table.0 == place).flat_map(|table| table.1).copied()),
    }
}

fn datum(entry: &Entry) -> Result<u8, Error> {
    let datum = entry.number(1..=u8::MAX).ok().filter(|datum| Attr::VERDAT.validate(&datum.to_string()).is_ok());
    datum.ok_or_else(|| entry.expected("a value of the S-57 attribute VERDAT, such as 23 for lowest astronomical tide"))
}

/// A table's entries, where `a.b = …` means the same as `"a.b" = …`.
fn dotted_entries<'a>(table: &Entry<'a>) -> Result<Vec<(String, Entry<'a>)>, Error> {
    let mut entries = Vec::new();
    for entry in table.table()? {
        if entry.is_table() {
            entries.extend(entry.table()?.into_iter().map(|inner| (format!("{}.{}", entry.key, inner.key), inner)));
        } else {
            entries.push((entry.key.into(), entry));
        }
    }
    Ok(entries)
}

fn is_name(name: &[u8]) -> bool {
    name.len() == 8 && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn cells(table: &Entry) -> Result<BTreeMap<String, CellSettings>, Error> {
    let mut cells = BTreeMap::new();
    let mut named = BTreeMap::new();
    for entry in table.table()? {
        let dataset = cell_key(entry.key);
        let cell = cell(&entry)?;
        if let Some(name) = &cell.name
            && let Some(other) = named.insert(name.clone(), entry.key)
        {
            return Err(entry.error(format_args!("{name} is the name of {other} already")));
        }
        if cells.insert(dataset, cell).is_some() {
            return Err(entry.error(format_args!("{} is listed twice", entry.key)));
        }
    }
    Ok(cells)
}

fn cell(table: &Entry) -> Result<CellSettings, Error> {
    let mut cell = CellSettings::default();
    for entry in table.table()? {
        match entry.key {
            "name" => {
                let valid = |name: &[u8]| is_name(name) && (b'1'..=b'6').contains(&name[2]);
                cell.name = Some(entry.code("eight letters and digits, the third being the purpose, 1 to 6", valid)?);
            }
            "purpose" => cell.purpose = Some(entry.number(1..=6)?),
            "000" => return Err(entry.error(format_args!("write the dataset's name as {}, without .000", table.key))),
            _ => cell_setting(&entry, &mut cell, CELL)?,
        }
        if let (Some(name), Some(purpose)) = (&cell.name, cell.purpose)
            && name.get(2..3) != Some(&purpose.to_string())
        {
            return Err(entry.error(format_args!("the third character of {name} is not its purpose, {purpose}")));
        }
    }
    Ok(cell)
}

/// The keys that the cell of a dataset and that of a scheme both have.
fn cell_setting(entry: &Entry, cell: &mut CellSettings, place: &str) -> Result<(), Error> {
    match entry.key {
        "scale" => cell.scale = Some(entry.number(100..=100_000_000)?),
        "sounding_datum" => cell.sounding_datum = Some(datum(entry)?),
        "vertical_datum" => cell.vertical_datum = Some(datum(entry)?),
        "lexical_level" => cell.lexical_level = Some(entry.number(1..=2)?),
        _ => return Err(unknown(entry, place)),
    }
    Ok(())
}

fn support_files(table: &Entry) -> Result<BTreeMap<String, String>, Error> {
    let mut names = BTreeMap::new();
    for (source, entry) in dotted_entries(table)? {
        let extension = if source.to_ascii_uppercase().contains(".TIF") { ".TIF" } else { ".TXT" };
        let valid = |name: &[u8]| name.strip_suffix(extension.as_bytes()).is_some_and(is_name);
        let name = entry.code(&format!("eight letters and digits and {extension}"), valid)?;
        if names.values().any(|other| *other == name) {
            return Err(entry.error(format_args!("{name} is the name of another file already")));
        }
        names.insert(source, name);
    }
    Ok(names)
}
