//! Turns each source feature into objects, by the tables.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::geometry::{Importer, Part};
use super::links::Links;
use super::{Draft, Object, ObjectId, Step, inputs};
use crate::finding::kinds::mapping as kinds;
use crate::finding::{Finding, Outcome, Severity};
use crate::mapping::{
    self, CompanionRelation, Filling, Input, Journal, Loss, ObjectRule, Primitive, Reason, Situation, Tables, Wording,
};
use crate::s57::{Attr, Attributes, Class};
use crate::topology::Geometry;

pub struct Mapped<'a> {
    /// For each source feature, the objects that stand for it in a relationship, the principal one first.
    pub objects: Vec<Vec<ObjectId>>,
    pub journal: Journal<'a>,
}

struct Mapper<'a, 'm> {
    draft: &'m mut Draft<'a>,
    tables: &'a Tables,
    journal: &'m mut Journal<'a>,
    feature: usize,
    code: &'a str,
    inputs: &'m [Input<'a>],
    standing: Vec<ObjectId>,
}

pub fn map<'a>(draft: &mut Draft<'a>, tables: &'a Tables, links: &Links<'a>) -> Mapped<'a> {
    let source = draft.source;
    let mut importer = Importer::new(draft);
    let mut mapped = Mapped { objects: Vec::with_capacity(source.features.len()), journal: Journal::default() };
    draft.objects.reserve(source.features.len() + source.features.len() / 8);
    for (index, feature) in source.features.iter().enumerate() {
        let inputs = inputs::gather(draft, tables, links, index);
        let journal = &mut mapped.journal;
        let mut mapper = Mapper {
            draft,
            tables,
            journal,
            feature: index,
            code: &feature.code,
            inputs: &inputs,
            standing: Vec::new(),
        };
        match tables.features.get(&feature.code) {
            None => mapper.leave_out(
                Finding::new(
                    &kinds::UNKNOWN_FEATURE,
                    "2.1",
                    format!("No rule converts the feature type {}.", feature.code),
                )
                .key(feature.code.clone()),
            ),
            Some(rule) if rule.omit && rule.case.is_empty() => mapper.omit(&[rule]),
            Some(rule) => {
                let members: Vec<_> =
                    links.parts_of(index).iter().map(|link| source.features[link.part].code.as_str()).collect();
                let parts = importer.parts(mapper.draft, index);
                mapper.map_parts(rule, parts, &members);
            }
        }
        mapped.objects.push(mapper.standing);
    }
    mapped
}

impl<'a> Mapper<'a, '_> {
    fn map_parts(&mut self, rule: &'a ObjectRule, parts: Vec<Part>, members: &[&'a str]) {
        if parts.is_empty() {
            self.map_part(rule, Geometry::None, "", members);
        }
        for (at, part) in parts.into_iter().enumerate() {
            let first_new = self.standing.len();
            self.map_part(rule, part.geometry, if at == 0 { "" } else { &part.key }, members);
            if let Some(metres) = part.sounding_accuracy {
                self.add_sounding_accuracy(first_new, metres);
            }
        }
    }

    fn map_part(&mut self, rule: &'a ObjectRule, geometry: Geometry, role: &str, members: &[&'a str]) {
        let situation = Situation { primitive: primitive(&geometry), inputs: self.inputs, members };
        let case = rule.case.iter().find_map(|case| Some((case, case.applies(&situation)?)));
        let rules: &[&ObjectRule] = match &case {
            Some((case, _)) => &[case, rule],
            None => &[rule],
        };
        let Some(class) = rules
            .iter()
            .find(|rule| rule.omit || rule.object.is_some())
            .and_then(|rule| rule.object.filter(|_| !rule.omit))
        else {
            return self.omit(rules);
        };
        let collection_exists = class.is_collection() && !self.standing.is_empty();
        let objects = if collection_exists { 0..0 } else { self.add_objects(class, rules, &geometry, role) };
        self.standing.extend(objects.clone());
        let Some(principal) = objects.min().or(self.standing.first().copied().filter(|_| collection_exists)) else {
            return;
        };
        for chooser in case.iter().flat_map(|(_, chosen_by)| chosen_by) {
            self.journal.keep(chooser, Outcome::Converted, self.feature, principal);
        }
        for name in rules.iter().flat_map(|rule| &rule.companions) {
            let Some(companion) = self.tables.companions.get(name) else { continue };
            let Some((class, chosen_by)) = companion.object.zip(companion.applies(&situation)) else { continue };
            for id in self.add_objects(class, &[companion], &geometry, &format_smolstr!("{role}+{name}")) {
                chosen_by.iter().for_each(|chooser| self.journal.keep(chooser, Outcome::Converted, self.feature, id));
                match companion.relation {
                    Some(CompanionRelation::Slave) => self.draft.objects[principal].slaves.push(id),
                    Some(CompanionRelation::Peer) => self.standing.push(id),
                    None => {}
                }
            }
        }
    }

    fn add_objects(
        &mut self,
        class: Class,
        rules: &[&'a ObjectRule],
        geometry: &Geometry,
        role: &str,
    ) -> Range<ObjectId> {
        let naming = rules.iter().position(|rule| rule.object.is_some()).unwrap_or(0);
        let mut steps: Vec<Step> = rules[..=naming].iter().flat_map(|rule| &rule.steps).copied().collect();
        let geometry = if class.is_collection() { &Geometry::None } else { geometry };
        if !self.fit(class, geometry, &mut steps) {
            return 0..0;
        }
        let each = rules.iter().map(|rule| rule.each.as_slice()).find(|each| !each.is_empty());
        let split = each.map(|path| mapping::split(self.inputs.to_vec(), path));
        let views = split.iter().flatten().map(Vec::as_slice).chain(split.is_none().then_some(self.inputs));
        let mut labels: FxHashMap<SmolStr, usize> = FxHashMap::default();
        let first = self.draft.objects.len();
        for inputs in views {
            let id = self.draft.objects.len();
            let mut filling = Filling {
                tables: self.tables,
                text: &self.draft.profile.text,
                date: self.draft.date,
                journal: self.journal,
                feature: self.feature,
                object: id,
                class,
                is_skin: class.is_group_1(primitive(geometry).code()),
                inputs,
                attributes: Attributes::default(),
                findings: Vec::new(),
                reviews: Vec::new(),
                wording: Wording::default(),
            };
            filling.fill(rules);
            let Filling { attributes, findings, .. } = filling;
            let role = if id == first { role.into() } else { instance_role(role, &attributes, &mut labels) };
            let object = Object::new(class, geometry.clone(), Some(self.feature), role);
            self.draft.add(Object { attributes, steps: steps.clone(), ..object });
            findings.into_iter().for_each(|finding| self.draft.raise_on(&[id], finding));
        }
        self.raise_table_finding(rules);
        first..self.draft.objects.len()
    }

    /// Keeps the steps that suit the geometry. Where the class still cannot have it, adds one that mends that, so that
    /// the feature is not lost. False if there is none.
    fn fit(&mut self, class: Class, geometry: &Geometry, steps: &mut Vec<Step>) -> bool {
        let primitive = primitive(geometry);
        steps.retain(|step| match step {
            Step::CutIntoSkin | Step::SeawardCoastline => primitive == Primitive::Surface,
            Step::Widen => primitive == Primitive::Curve,
            Step::InnerPoint => matches!(primitive, Primitive::Curve | Primitive::Surface),
            _ => true,
        });
        let depths_fit = matches!(geometry, Geometry::Soundings(..)) == (class == Class::SOUNDG);
        let reshaped = steps.iter().any(|step| matches!(step, Step::Widen | Step::InnerPoint));
        if depths_fit && (reshaped || class.allows_primitive(primitive.code())) {
            return true;
        }
        let remedy = match primitive {
            _ if !depths_fit || class.is_meta() || class.is_group_1(Primitive::Surface.code()) => None,
            Primitive::Curve if class.allows_primitive(Primitive::Surface.code()) => {
                Some((Step::Widen, "a narrow area"))
            }
            Primitive::Curve | Primitive::Surface if class.allows_primitive(Primitive::Point.code()) => {
                Some((Step::InnerPoint, "a point"))
            }
            _ => None,
        };
        let (code, shape) =
            (self.code, if depths_fit || class == Class::SOUNDG { primitive.name() } else { "set of soundings" });
        let message = match (remedy, primitive) {
            (_, Primitive::None) => format!("This {code} has no usable geometry, so no {class} was written."),
            (Some((_, result)), _) => {
                format!("This {code} is a {shape}, which {class} cannot be. It was made {result}.")
            }
            (None, _) if class == Class::SOUNDG => {
                format!("This {code} is a {shape} with no depth, so no {class} was written.")
            }
            (None, _) => format!("This {code} is a {shape}, which {class} cannot be, so no object was written."),
        };
        let finding = Finding::new(&kinds::UNSUITABLE_GEOMETRY, "2.3", message).key(format_smolstr!("{class}"));
        match remedy {
            Some((step, _)) => {
                steps.push(step);
                self.draft.raise(finding.source(self.feature));
            }
            None => self.leave_out(finding),
        }
        remedy.is_some()
    }

    /// S-57 has SOUACC on the object, where S-101 has it on the geometry.
    fn add_sounding_accuracy(&mut self, first_new: usize, metres: f64) {
        for &id in &self.standing[first_new..] {
            let Object { class, attributes, .. } = &mut self.draft.objects[id];
            // S-58 1642 bars it from depth areas, though the catalogue binds it to them.
            if class.allows(Attr::SOUACC) && *class != Class::DEPARE {
                let worst = attributes.number(Attr::SOUACC).map_or(metres, |own| own.max(metres));
                attributes.set(Attr::SOUACC, worst.to_string());
            } else {
                self.journal.group(
                    &kinds::VALUE_NOT_CONVERTED,
                    ["verticalUncertainty", self.code],
                    "24.5",
                    Some(self.feature),
                    || format!("The vertical uncertainty of its geometry was not converted: {class} has no SOUACC."),
                );
            }
        }
    }

    fn raise_table_finding(&mut self, rules: &[&'a ObjectRule]) {
        let Some(finding) = rules.iter().find_map(|rule| rule.finding.as_ref()) else { return };
        let clause = rules.iter().find_map(|rule| rule.clause.as_deref()).unwrap_or_default();
        match finding.code.severity {
            Severity::Note => self
                .journal
                .group(finding.code, [self.code, clause], clause, Some(self.feature), || finding.message.clone()),
            _ => {
                self.draft.raise(Finding::new(finding.code, clause, &finding.message).source(self.feature).key(clause))
            }
        }
    }

    fn omit(&mut self, rules: &[&'a ObjectRule]) {
        self.raise_table_finding(rules);
        self.drop_inputs();
    }

    fn leave_out(&mut self, finding: Finding) {
        self.draft.raise(finding.source(self.feature));
        self.drop_inputs();
    }

    fn drop_inputs(&mut self) {
        for input in self.inputs {
            let loss =
                Loss { subject: input.attribute, reason: Reason::WithFeature, clause: "", severity: Severity::Note };
            self.journal.lose(loss, self.feature);
        }
    }
}

fn primitive(geometry: &Geometry) -> Primitive {
    match geometry {
        Geometry::None => Primitive::None,
        Geometry::Point(_) | Geometry::Soundings(..) => Primitive::Point,
        Geometry::Line(_) => Primitive::Curve,
        Geometry::Area(_) => Primitive::Surface,
    }
}

/// Names a further sector or direction by its bearings, so that it keeps its FOID when another one goes.
fn instance_role(role: &str, attributes: &Attributes, labels: &mut FxHashMap<SmolStr, usize>) -> SmolStr {
    let [from, to, direction] =
        [Attr::SECTR1, Attr::SECTR2, Attr::ORIENT].map(|bearing| attributes.get(bearing).unwrap_or_default());
    let label = format_smolstr!("{role}@{from}-{to}-{direction}");
    let repeats = labels.entry(label.clone()).or_default();
    *repeats += 1;
    format_smolstr!("{label}#{repeats}")
}
