//! Just enough of an XML tree to read a Feature Catalogue or a signature: local names, text and attributes.

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use smol_str::SmolStr;

use crate::decode;

const MAX_DEPTH: usize = 64;

#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct Error {
    line: usize,
    cause: String,
}

#[derive(Default)]
pub struct Element {
    pub name: SmolStr,
    text: String,
    attributes: Vec<(SmolStr, SmolStr)>,
    children: Vec<Element>,
}

impl Element {
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        let text = decode::xml(bytes).text;
        let mut reader = Reader::from_str(&text);
        reader.config_mut().expand_empty_elements = true;
        let mut open = Vec::new();
        loop {
            match reader.read_event().map_err(|error| error.to_string()).and_then(|event| take(event, &mut open)) {
                Ok(None) => {}
                Ok(Some(root)) => return Ok(root),
                Err(cause) => {
                    let line = decode::line_at(text.as_bytes(), reader.buffer_position() as usize);
                    return Err(Error { line, cause });
                }
            }
        }
    }

    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &Element> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The elements inside each child called `name`.
    pub fn inside(&self, name: &'static str) -> impl Iterator<Item = &Element> {
        self.all(name).flat_map(|child| &child.children)
    }

    /// Its `ref` attribute, or else its text.
    pub fn value(&self) -> &str {
        Some(self.attribute("ref")).filter(|reference| !reference.is_empty()).unwrap_or(self.text.trim())
    }

    /// Empty if it has none of this name.
    pub fn attribute(&self, name: &str) -> &str {
        self.attributes.iter().find(|(own, _)| own == name).map_or("", |(_, value)| value)
    }

    /// The value of the first child called `name`; empty if there is none.
    pub fn get(&self, name: &'static str) -> &str {
        self.all(name).next().map_or("", Element::value)
    }

    fn new(start: &BytesStart) -> Self {
        let mut attributes = start.attributes();
        let attributes = attributes.with_checks(false).flatten();
        Self {
            name: start.local_name().as_ref().into(),
            attributes: attributes.map(|it| (it.key.local_name().as_ref().into(), it.value.trim().into())).collect(),
            ..Self::default()
        }
    }
}

/// Returns the root once it is closed.
fn take(event: Event, open: &mut Vec<Element>) -> Result<Option<Element>, String> {
    let full = open.len() == MAX_DEPTH;
    match (event, open.last_mut()) {
        (Event::Start(_), _) if full => return Err(format!("elements nest more than {MAX_DEPTH} deep")),
        (Event::Start(start), _) => open.push(Element::new(&start)),
        (Event::End(_), _) => match (open.pop(), open.last_mut()) {
            (Some(child), Some(parent)) => parent.children.push(child),
            (root, _) => return Ok(root),
        },
        (Event::Text(text), Some(element)) => element.text.push_str(&text),
        (Event::CData(text), Some(element)) => element.text.push_str(&text),
        (Event::GeneralRef(name), Some(element)) => match name.resolve_char_ref() {
            Ok(Some(character)) => element.text.push(character),
            _ => element.text.push_str(resolve_predefined_entity(&name).unwrap_or("?")),
        },
        (Event::Eof, Some(element)) => return Err(format!("the file ends inside <{}>", element.name)),
        (Event::Eof, None) => return Err("the file holds no XML element".into()),
        _ => {}
    }
    Ok(None)
}
