//! Taking values out of an entry of a description.

use toml::{Table, Value};

use crate::s101::Attribute;

/// The items of an array, or the one value that stands in its place.
pub fn take_all(table: &mut Table, key: &str) -> Vec<Value> {
    let value = table.get_mut(key).map(|value| std::mem::replace(value, Value::Array(Vec::new())));
    value.map(items).unwrap_or_default()
}

pub fn take_texts(table: &mut Table, key: &str) -> Result<Vec<String>, String> {
    let text = |value| match value {
        Value::String(text) => Ok(text),
        other => Err(format!("`{key}` must be a string, not {}", other.type_str())),
    };
    take_all(table, key).into_iter().map(text).collect()
}

pub fn take_text(table: &mut Table, key: &str) -> Result<Option<String>, String> {
    Ok(take_texts(table, key)?.pop())
}

/// Whatever has not been taken.
pub fn attributes(table: Table) -> Vec<Attribute> {
    let mut list = Vec::new();
    for (code, values) in table {
        list.extend(items(values).into_iter().map(|value| match value {
            Value::Table(table) if table.is_empty() => Attribute::simple(&code, ""),
            Value::Table(table) => Attribute::complex(&code, attributes(table)),
            Value::String(text) => Attribute::simple(&code, &text),
            Value::Boolean(flag) => Attribute::simple(&code, if flag { "1" } else { "0" }),
            Value::Float(number) => Attribute::simple(&code, &number.to_string()),
            other => Attribute::simple(&code, &other.to_string()),
        }));
    }
    list
}

fn items(value: Value) -> Vec<Value> {
    match value {
        Value::Array(items) => items,
        one => vec![one],
    }
}
