//! Text and picture files that objects refer to.

mod content;
mod long_text;
mod names;

use std::collections::BTreeMap;

pub use content::{Fetched, Library, NoFiles};
pub use names::comparable_name;

use self::names::Names;
use super::{Draft, ObjectId};
use crate::finding::kinds::files::FILE_RENAMED;
use crate::finding::{Finding, Kind};
use crate::identity::Foid;
use crate::mapping::FURTHER_FILE;
use crate::s57::{Attr, Class};

/// A file that the converted cell refers to. [`SupportFile::load`] gives its bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SupportFile {
    /// The S-57 name, with its extension.
    pub name: String,
    format: Format,
    origin: Origin,
    /// The source features and the objects that refer to it.
    sources: Vec<usize>,
    objects: Vec<(Class, Foid)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Latin1,
    /// UTF-16 if Latin-1 cannot hold it.
    Unicode,
    Picture,
}

impl Format {
    fn extension(self) -> &'static str {
        if self == Self::Picture { "TIF" } else { "TXT" }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    /// The name that the source gives.
    Reference(String),
    /// Text files that one object refers to, in order. S-57 gives it one, so they are joined.
    Several(Vec<String>),
    /// Text too long for its attribute.
    Text(String),
}

/// The attributes that refer to each file, by whether it is a picture and by its origin.
type Uses = BTreeMap<(bool, Origin), Vec<(ObjectId, Attr)>>;

/// Gives each file that TXTDSC, NTXTDS or PICREP names its S-57 name, and deals with over-long INFORM and NINFOM.
pub fn rename(draft: &mut Draft) -> Vec<SupportFile> {
    let mut uses = Uses::new();
    for (id, object) in draft.live() {
        for attribute in [Attr::TXTDSC, Attr::NTXTDS, Attr::PICREP] {
            if let Some(reference) = object.attributes.known(attribute) {
                let origin = match reference.contains(FURTHER_FILE) && attribute != Attr::PICREP {
                    true => Origin::Several(reference.split(FURTHER_FILE).map(Into::into).collect()),
                    false => Origin::Reference(reference.trim().into()),
                };
                let key = (attribute == Attr::PICREP, origin);
                uses.entry(key).or_default().push((id, attribute));
            }
        }
    }
    long_text::shorten(draft, &mut uses);

    let mut names = Names::new(&draft.header.name, &draft.source.header.name, &draft.profile.support_files);
    let mut files = Vec::new();
    for ((picture, origin), users) in uses {
        let national_only = users.iter().all(|&(_, attribute)| attribute == Attr::NTXTDS);
        let format = match picture {
            true => Format::Picture,
            false if national_only && draft.profile.text.unicode_national_files => Format::Unicode,
            false => Format::Latin1,
        };
        let name = names.assign(&origin, format.extension());
        let mut file = SupportFile { name, format, origin, sources: Vec::new(), objects: Vec::new() };
        for (id, attribute) in users {
            let object = &mut draft.objects[id];
            object.attributes.set(attribute, file.name.as_str());
            file.sources.extend(object.source);
            file.objects.push((object.class, object.foid));
        }
        file.sources.sort_unstable();
        file.sources.dedup();
        file.objects.dedup();
        files.push(file);
    }
    files.sort_by(|a, b| a.name.cmp(&b.name));
    report_names(draft, &files);
    files
}

fn report_names(draft: &mut Draft, files: &[SupportFile]) {
    let renamed = files.iter().filter_map(|file| match &file.origin {
        Origin::Reference(reference) if *reference != file.name => Some(format!("{reference} is {}", file.name)),
        Origin::Several(references) => Some(format!("{} are joined in {}", references.join(" and "), file.name)),
        _ => None,
    });
    let renamed: Vec<_> = renamed.collect();
    if !renamed.is_empty() {
        draft.raise(Finding::new(&FILE_RENAMED, "2.4.12", format!("In S-57, {}.", renamed.join("; "))));
    }
}

impl SupportFile {
    /// The file as a cell that is cut from the chart has it, if any of that cell's objects refers to it.
    pub fn for_objects(
        &self,
        objects: impl Fn(&[(Class, Foid)]) -> Vec<(Class, Foid)>,
        source: impl Fn(usize) -> Option<usize>,
    ) -> Option<Self> {
        let (objects, sources) = (objects(&self.objects), self.sources.iter().copied().filter_map(source).collect());
        (!objects.is_empty()).then(|| Self { objects, sources, ..self.clone() })
    }

    fn finding(&self, kind: &'static Kind, message: String) -> Finding {
        let clause = if self.format == Format::Picture { "2.4.12.2" } else { "2.4.12.1" };
        let finding = Finding::new(kind, clause, message).key(self.name.as_str());
        Finding { sources: self.sources.clone(), objects: self.objects.clone(), ..finding }
    }
}
