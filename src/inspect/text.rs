//! A file as text: a summary, then each record.

use std::io::{self, Write};

use super::Inspection;
use super::names::{attribute_meaning, meaning};
use super::record::{Attribute, Field, Row, plain};

/// The subfields of the header that the summary shows.
const SUMMARY: [(&str, &str, &str); 11] = [
    ("DSID", "DSNM", "Name"),
    ("DSID", "DSTL", "Title"),
    ("DSID", "EDTN", "Edition"),
    ("DSID", "DSED", "Edition"),
    ("DSID", "UPDN", "Update"),
    ("DSID", "ISDT", "Issued"),
    ("DSID", "DSRD", "Date"),
    ("DSID", "AGEN", "Agency"),
    ("DSID", "INTU", "Purpose"),
    ("DSPM", "CSCL", "Scale"),
    ("DSID", "COMT", "Comment"),
];

impl Inspection<'_> {
    pub fn write_text(&self, out: &mut dyn Write, with_records: bool) -> io::Result<()> {
        // The file's text must not steer the terminal.
        let mut line = |text: String| writeln!(out, "{}", text.trim_end().replace(char::is_control, "\u{fffd}"));
        line(format!("This is {}.", self.description()))?;
        for (tag, label, title) in SUMMARY.into_iter().filter(|(tag, label, _)| !self.header.get(tag, label).is_empty())
        {
            line(format!("  {title:<8} {}", self.header.get(tag, label)))?;
        }
        for (title, counts) in [("Records", &self.kinds), ("Classes", &self.classes)] {
            if !counts.is_empty() {
                line(title.into())?;
            }
            for (name, count) in counts {
                line(format!("{count:>8} {name}  {}", self.names.class_name(name).unwrap_or("")))?;
            }
        }
        for record in self.records().take_while(|_| with_records) {
            line(String::new())?;
            let id = record.identifier("RCID").map(|id| format!(" {id}")).unwrap_or_default();
            let class = record.class().map(|class| format!(", {class}")).unwrap_or_default();
            line(format!("Record {}: {}{id}{class}", record.number, record.kind()))?;
            for field in &record.fields {
                for (index, text) in field_lines(field).into_iter().enumerate() {
                    line(format!("  {:<4}  {text}", if index == 0 { field.tag } else { "" }))?;
                }
            }
            if let Some(problem) = record.problem {
                line(format!("  cannot be read: {problem}"))?;
            }
        }
        Ok(())
    }
}

fn field_lines(field: &Field) -> Vec<String> {
    let mut lines = Vec::from_iter((!field.head.0.is_empty()).then(|| row_text(&field.head)));
    match field.attributes() {
        attributes if attributes.is_empty() => lines.extend(field.rows.iter().map(row_text)),
        attributes => lines.extend(attributes.into_iter().filter_map(attribute_text)),
    }
    lines
}

fn row_text(row: &Row) -> String {
    let subfields = row.0.iter().map(|(label, value)| match value.as_u64().and_then(|code| meaning(label, code)) {
        Some(meaning) => format!("{label}={value} ({meaning})"),
        None if value.as_str().is_some_and(|text| text.is_empty() || text.contains(' ')) => format!("{label}={value}"),
        None => format!("{label}={}", plain(value)),
    });
    subfields.collect::<Vec<_>>().join(" ")
}

/// A complex attribute shows through its children.
fn attribute_text(Attribute { name, value, instruction }: Attribute) -> Option<String> {
    let value = value?;
    Some(match (value.as_str(), instruction, attribute_meaning(&name, &value)) {
        ("\x7f", ..) | (_, Some(2), _) => format!("{name} is deleted"),
        ("", ..) => format!("{name} is unknown"),
        (_, Some(3), _) => format!("{name} becomes {value}"),
        (.., Some(meaning)) => format!("{name} = {value} ({meaning})"),
        _ => format!("{name} = {value}"),
    })
}
