//! S-101 codes and listed values in words.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Serialize;

/// On each line an attribute's code, its unit, then `value=label` for each listed value.
const TABLE: &str = include_str!("labels.tsv");

#[derive(Serialize)]
pub struct Labels {
    unit: &'static str,
    values: BTreeMap<&'static str, &'static str>,
}

impl Labels {
    /// `None` for an attribute with neither a unit nor listed values.
    pub fn of(attribute: &str) -> Option<Self> {
        static LINES: LazyLock<BTreeMap<&str, &str>> =
            LazyLock::new(|| TABLE.lines().filter_map(|line| line.split_once('\t')).collect());
        let mut fields = LINES.get(attribute)?.split('\t');
        // The catalogue says knots, but a limit has its own speedUnits.
        let unit = fields.next().map(|unit| if attribute == "speedLimit" { "" } else { unit })?;
        Some(Self { unit, values: fields.filter_map(|field| field.split_once('=')).collect() })
    }

    /// Each listed value with its label.
    pub fn listed(&self) -> impl Iterator<Item = (&'static str, &'static str)> + use<'_> {
        self.values.iter().map(|(&value, &label)| (value, label))
    }
}

/// `valueOfSounding` as `Value of sounding`.
pub fn spelled_out(code: &str) -> String {
    let letters: Vec<char> = code.chars().collect();
    let mut text = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let starts_word = letters.get(at + 1).is_some_and(char::is_ascii_lowercase);
        match at.checked_sub(1).map(|before| letters[before]) {
            None => text.push(letter.to_ascii_uppercase()),
            Some(_) if letter.is_ascii_uppercase() && starts_word => text.extend([' ', letter.to_ascii_lowercase()]),
            // `iMOAdopted` starts with an acronym.
            Some(before) if letter.is_ascii_uppercase() && before.is_ascii_lowercase() && at > 1 => {
                text.extend([' ', letter])
            }
            Some(_) => text.push(letter),
        }
    }
    text
}

/// Such as `Colour = Red (3)` or `Value of sounding = 4.5 m`.
pub fn labelled(attribute: &str, value: &str) -> String {
    let name = spelled_out(attribute);
    match Labels::of(attribute) {
        _ if value.is_empty() => format!("{name} = unknown"),
        Some(labels) if labels.values.contains_key(value) => format!("{name} = {} ({value})", labels.values[value]),
        Some(labels) if !labels.unit.is_empty() => format!("{name} = {value} {}", labels.unit),
        _ => format!("{name} = {value}"),
    }
}

/// As [`labelled`], without the code of a listed value: `Colour = Red`.
pub fn in_words(attribute: &str, value: &str) -> String {
    let text = labelled(attribute, value);
    text.strip_suffix(&format!(" ({value})")).unwrap_or(&text).into()
}

#[cfg(test)]
mod tests {
    use std::{env, fs};

    use super::*;

    #[test]
    fn codes_and_values_read_as_words() {
        assert_eq!(spelled_out("VirtualAISAidToNavigation"), "Virtual AIS aid to navigation");
        assert_eq!(spelled_out("iMOAdopted"), "IMO adopted");
        assert_eq!(labelled("speedLimit", "9"), "Speed limit = 9");
        assert_eq!(labelled("colour", "3"), "Colour = Red (3)");
        assert_eq!(labelled("colour", "99"), "Colour = 99");
        assert_eq!(labelled("valueOfSounding", "4.5"), "Value of sounding = 4.5 m");
        assert_eq!(labelled("valueOfSounding", ""), "Value of sounding = unknown");
    }

    /// The content of each element with this name.
    fn elements<'a>(xml: &'a str, name: &str) -> Vec<&'a str> {
        let close = format!("</{name}>");
        xml.split(&format!("<{name}>")).skip(1).filter_map(|rest| Some(rest.split_once(&close)?.0)).collect()
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn the_table_is_the_feature_catalogue_s() {
        let root = env!("CARGO_MANIFEST_DIR");
        let xml = fs::read_to_string(format!("{root}/../shared/data/catalogues/S-101_FC_2.0.0.xml")).unwrap();
        let first = |xml, name| {
            let text = quick_xml::escape::unescape(elements(xml, name).first().unwrap_or(&"")).unwrap();
            text.split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let mut table = format!("{}\n", TABLE.lines().next().unwrap());
        for attribute in elements(&xml, "S100FC:S100_FC_SimpleAttribute") {
            let mut fields = vec![first(attribute, "S100FC:code"), first(attribute, "S100Base:symbol")];
            for value in elements(attribute, "S100FC:listedValue") {
                fields.push(format!("{}={}", first(value, "S100FC:code"), first(value, "S100FC:label")));
            }
            if fields.len() > 2 || !fields[1].is_empty() {
                table += &format!("{}\n", fields.join("\t"));
            }
        }
        match env::var_os("UPDATE_DOCS") {
            Some(_) => fs::write(format!("{root}/src/finding/labels.tsv"), table).unwrap(),
            None => assert_eq!(TABLE, table),
        }
    }
}
