//! The state that the passes of a conversion share.

use super::{Object, ObjectId, Step};
use crate::date::Date;
use crate::finding::Finding;
use crate::identity::Foid;
use crate::profile::Profile;
use crate::s57::{Attr, Class, Header, Parameters};
use crate::s101::Dataset;
use crate::text::qualified;
use crate::topology::Topology;

pub struct Draft<'a> {
    /// In the Edition 2.0 model.
    pub source: &'a Dataset,
    pub profile: &'a Profile,
    /// The date of conversion.
    pub date: Date,
    pub header: Header,
    pub parameters: Parameters,
    pub topology: Topology,
    pub objects: Vec<Object>,
    /// By source feature, the vertical uncertainty that Spatial Quality gives its geometry.
    pub depth_uncertainties: rustc_hash::FxHashMap<usize, crate::mapping::Uncertainty>,
    /// Each with the objects it is about, whose FOIDs are not known yet.
    pub(super) findings: Vec<(Finding, Vec<ObjectId>)>,
}

impl<'a> Draft<'a> {
    pub fn new(source: &'a Dataset, profile: &'a Profile, date: Date) -> Self {
        Self {
            source,
            profile,
            date,
            header: Header::default(),
            parameters: Parameters::default(),
            topology: Topology::default(),
            objects: Vec::new(),
            depth_uncertainties: Default::default(),
            findings: Vec::new(),
        }
    }

    pub fn add(&mut self, object: Object) -> ObjectId {
        self.objects.push(object);
        self.objects.len() - 1
    }

    /// The objects that have not been removed.
    pub fn live(&self) -> impl Iterator<Item = (ObjectId, &Object)> {
        self.objects.iter().enumerate().filter(|(_, object)| !object.removed)
    }

    /// The source feature of each object that has one.
    pub fn origins(&self) -> Vec<(Foid, usize)> {
        self.live().filter_map(|(_, object)| Some((object.foid, object.source?))).collect()
    }

    pub fn with_step(&self, step: Step) -> Vec<ObjectId> {
        self.live().filter(|(_, object)| object.steps.contains(&step)).map(|(id, _)| id).collect()
    }

    pub fn of_class(&self, classes: &[Class]) -> Vec<ObjectId> {
        self.live().filter(|(_, object)| classes.contains(&object.class)).map(|(id, _)| id).collect()
    }

    /// Adds a standard text to an object's INFORM, and its national wording, if the profile has one, to NINFOM.
    pub fn inform(&mut self, object: ObjectId, text: &str) {
        self.inform_with(object, text, "");
    }

    /// As [`inform`](Self::inform), followed in brackets by `qualifier` unless that is empty.
    pub fn inform_with(&mut self, object: ObjectId, text: &str, qualifier: &str) {
        let settings = &self.profile.text;
        let national = settings.national_wording.get(text).map(|wording| (Attr::NINFOM, wording.as_str()));
        for (attribute, text) in std::iter::once((Attr::INFORM, text)).chain(national) {
            self.objects[object].attributes.append_text(&settings.separator, attribute, &qualified(text, qualifier));
        }
    }

    /// Raises a finding. Its objects and position, if it has none, are those of its source feature.
    pub fn raise(&mut self, finding: Finding) {
        self.findings.push((finding, Vec::new()));
    }

    /// Raises a finding about some objects. Its source and position, if it has none, are those of the first.
    pub fn raise_on(&mut self, objects: &[ObjectId], finding: Finding) {
        self.findings.push((finding, objects.to_vec()));
    }

    /// Raises one finding for the sources of all the objects, if there are any.
    pub fn raise_for_all(&mut self, objects: &[ObjectId], mut finding: Finding) {
        finding.sources.extend(objects.iter().filter_map(|&id| self.objects[id].source));
        finding.sources.sort_unstable();
        finding.sources.dedup();
        if !objects.is_empty() {
            self.raise_on(objects, finding);
        }
    }
}
