//! Positions and objects for findings that name only their source features.

use std::borrow::Cow;
use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::Subject;
use crate::finding::Finding;
use crate::identity::Foid;
use crate::s57::Class;

/// Completes findings that were raised after the conversion itself, such as those on support files.
pub fn complete<'a>(subject: Subject<'a>) -> impl Iterator<Item = Cow<'a, Finding>> {
    let objects = OnceCell::new();
    subject.findings.iter().map(move |finding| {
        if finding.position.is_some() || finding.sources.is_empty() {
            return Cow::Borrowed(finding);
        }
        let mut finding = finding.clone();
        finding.position = finding.sources.iter().find_map(|&feature| subject.source.position(feature));
        if finding.objects.is_empty() {
            let objects = objects.get_or_init(|| objects_by_source(subject));
            finding.objects.extend(finding.sources.iter().filter_map(|feature| objects.get(feature)).flatten());
        }
        Cow::Owned(finding)
    })
}

fn objects_by_source(subject: Subject) -> FxHashMap<usize, Vec<(Class, Foid)>> {
    let origins: FxHashMap<_, _> = subject.origins.iter().copied().collect();
    let mut objects = FxHashMap::<_, Vec<_>>::default();
    for object in &subject.cell.features {
        if let Some(&feature) = origins.get(&object.foid) {
            objects.entry(feature).or_default().push((object.class, object.foid));
        }
    }
    objects
}
