//! What a record says, in a form that is the same however its source happens to write it.

use crate::s101::{Association, Attribute, Value};

/// The type, then each value and each link to information. Equal information records must have one id.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Likeness(Vec<String>);

impl Likeness {
    pub fn new(code: &str, attributes: &[Attribute], information: &[Association]) -> Self {
        let mut links: Vec<_> = information.iter().map(|link| format!("information record {}", link.target)).collect();
        links.sort_unstable();
        Self([code.to_owned()].into_iter().chain(values(attributes)).chain(links).collect())
    }

    /// What this says and the other does not, for a message.
    pub fn beyond(&self, other: &Self) -> String {
        let own: Vec<_> = self.0[1..].iter().filter(|value| !other.0.contains(value)).map(String::as_str).collect();
        if own.is_empty() { self.0[0].clone() } else { format!("{} ({})", self.0[0], own.join(", ")) }
    }
}

/// The order of repeats of one code counts, as in a list of colours. The order of different codes does not.
fn values(attributes: &[Attribute]) -> Vec<String> {
    let mut sorted: Vec<_> = attributes.iter().collect();
    sorted.sort_by(|a, b| a.code.cmp(&b.code));
    let value = |attribute: &Attribute| match (&attribute.value, attribute.number(), attribute.boolean()) {
        (Value::Complex(children), ..) => format!("{} [{}]", attribute.code, values(children).join(", ")),
        (_, Some(number), _) if attribute.text().contains('.') => format!("{} {number}", attribute.code),
        (_, None, Some(flag)) => format!("{} {}", attribute.code, u8::from(flag)),
        _ if attribute.text().is_empty() => format!("{} unknown", attribute.code),
        _ => format!("{} {}", attribute.code, attribute.text()),
    };
    sorted.into_iter().map(value).collect()
}
