//! Writes ISO 8211 records from text, with no regard for whether they make sense.

use crate::iso8211::{Definition, File, Format, Writer};

/// A tag, and the values of its subfields.
pub type RawField = (&'static str, Vec<String>);
pub type RawRecord = Vec<RawField>;

/// `values` are separated by `|`.
pub fn field(tag: &'static str, values: &str) -> RawField {
    (tag, values.split('|').map(String::from).collect())
}

/// An empty number is a missing one. `130:5` is a NAME, and `1:2:3` an LNAM. A field ends with its last value.
pub fn encode(definitions: &[Definition], records: &[RawRecord]) -> Vec<u8> {
    let descriptive = Writer::new("", definitions).finish();
    let file = File::parse(&descriptive).unwrap();
    let mut writer = Writer::new("", definitions);
    for record in records {
        for (tag, values) in record {
            let description = file.description(tag).unwrap();
            let (once, repeating) = description.subfields.split_at(description.head);
            writer.field(tag);
            for (value, (_, format)) in values.iter().zip(once.iter().chain(repeating.iter().cycle())) {
                write(&mut writer, value, *format);
            }
        }
        writer.end_record();
    }
    writer.finish()
}

fn write(writer: &mut Writer, value: &str, format: Format) {
    let binary = |value: &str, width: usize| match value {
        "" => vec![u8::MAX; width],
        value => value.parse::<i64>().unwrap().to_le_bytes()[..width].to_vec(),
    };
    match format {
        Format::Unsigned(width) | Format::Signed(width) => writer.bytes(&binary(value, width.into())),
        Format::Float(_) => writer.bytes(&value.parse::<f64>().unwrap().to_le_bytes()),
        Format::Bits(width) => {
            let widths: &[usize] = if width == 5 { &[1, 4] } else { &[2, 4, 2] };
            writer
                .bytes(&value.split(':').zip(widths).flat_map(|(part, &width)| binary(part, width)).collect::<Vec<_>>())
        }
        Format::Text(Some(width)) | Format::Integer(Some(width)) | Format::Real(Some(width)) => {
            writer.fixed(value, width.into())
        }
        _ => writer.text(value),
    };
}
