//! Inserting, modifying and deleting the records of one file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::associations::{edit_associations, edit_geometry, edit_masks};
use super::context::{Context, Layout, instruction};
use super::crs::Systems;
use super::header::Preamble;
use super::identifier::{Identifier, settle_code, settle_foid};
use super::spatial::{self, Fields};
use super::{attributes, completeness, descriptions, integrity, references};
use crate::identity::Foid;
use crate::iso8211::{self, Field, File, Record, Subfield};
use crate::s101::encoding::{CodeTable, Instruction};
use crate::s101::limits::MAX_RECORDS;
use crate::s101::{Concern, Dataset, Error, Feature, FileKind, Information, Owner, RecordId, SpatialKind};
use crate::spare_core;

pub struct Editor<'a> {
    context: Context<'a>,
    dataset: &'a mut Dataset,
    /// Where each live feature stands in the dataset's list.
    features: FxHashMap<RecordId, usize>,
    deleted_features: FxHashSet<RecordId>,
    deleted_information: FxHashSet<RecordId>,
    /// The spatial records that an update inserts.
    new_geometry: FxHashSet<(SpatialKind, RecordId)>,
    /// The records read, in the order of the counts in DSSI.
    counts: [usize; 7],
}

/// Which records one core reads.
#[derive(Clone, Copy, PartialEq)]
enum Lane {
    Features,
    Others,
    Both,
}

impl<'a> Editor<'a> {
    pub fn run(file: &File, preamble: &Preamble, dataset: &mut Dataset) -> Result<(), Error> {
        let layout = &Layout::new(file);
        if preamble.kind == FileKind::Base && spare_core::is_free() {
            if let Some(editor) = Editor::new(preamble, layout, dataset).insert_in_two_lanes(file) {
                return editor.finish(file);
            }
            *dataset = Dataset { header: preamble.header.clone(), ..Dataset::default() };
        }
        let mut editor = Editor::new(preamble, layout, dataset);
        editor.records(file, Lane::Both)?;
        editor.finish(file)
    }

    fn new(preamble: &'a Preamble, layout: &'a Layout, dataset: &'a mut Dataset) -> Self {
        let remarks = std::mem::take(&mut dataset.remarks);
        Self {
            context: Context {
                preamble,
                layout,
                systems: Systems::default(),
                remarks,
                inserting: true,
                owner: None,
                vertices: Vec::new(),
            },
            features: dataset.features.iter().enumerate().map(|(place, feature)| (feature.id, place)).collect(),
            dataset,
            deleted_features: FxHashSet::default(),
            deleted_information: FxHashSet::default(),
            new_geometry: FxHashSet::default(),
            counts: [0; 7],
        }
    }

    /// Reads features on one core and all else on another. `None` if there is an error or a remark on a feature: a
    /// reading in file order must then say which comes first.
    fn insert_in_two_lanes(mut self, file: &File) -> Option<Self> {
        let Context { preamble, layout, .. } = self.context;
        let read_features = || {
            let mut dataset = Dataset::default();
            let mut editor = Editor::new(preamble, layout, &mut dataset);
            let clean = editor.records(file, Lane::Features).is_ok() && editor.context.remarks.0.is_empty();
            clean.then_some(dataset.features)
        };
        let (others, features) = spare_core::join(|| self.records(file, Lane::Others), read_features);
        self.dataset.features = others.ok().and(features)?;
        self.counts[6] = self.dataset.features.len();
        Some(self)
    }

    /// Makes room for the records that DSSI promises, as far as the file could hold them.
    fn reserve(&mut self, file: &File, lane: Lane) {
        let counts = self.context.preamble.counts;
        if counts.iter().fold(0, |sum: usize, &count| sum.saturating_add(count)) > file.most_records() {
            return;
        }
        let [_, points, _, curves, composite_curves, surfaces, features] = counts;
        if lane != Lane::Features {
            self.dataset.points.reserve(points);
            self.dataset.curves.reserve(curves);
            self.dataset.composite_curves.reserve(composite_curves);
            self.dataset.surfaces.reserve(surfaces);
        }
        if lane != Lane::Others {
            self.dataset.features.reserve(features);
            self.features.reserve(features);
        }
    }

    fn records(&mut self, file: &File, lane: Lane) -> Result<(), Error> {
        self.reserve(file, lane);
        for (count, record) in file.records().enumerate().skip(1) {
            if count >= MAX_RECORDS {
                return Err(Error::Limit(format!("it has more than {MAX_RECORDS} records")));
            }
            let record = record?;
            if lane == Lane::Both || (lane == Lane::Features) == (record.first_tag() == b"FRID") {
                self.record(file, record)?;
            }
        }
        Ok(())
    }

    fn finish(self, file: &File) -> Result<(), Error> {
        let Self { context, dataset, features, mut deleted_features, mut deleted_information, new_geometry, counts } =
            self;
        let preamble = context.preamble;
        dataset.information.sort_unstable_keys();
        dataset.points.sort_unstable_keys();
        dataset.multipoints.sort_unstable_keys();
        dataset.curves.sort_unstable_keys();
        dataset.composite_curves.sort_unstable_keys();
        dataset.surfaces.sort_unstable_keys();
        dataset.remarks = context.remarks;
        for remark in &preamble.remarks.0 {
            dataset.remarks.add(remark.concern, &remark.topic, || remark.message.clone());
        }
        descriptions::remark_on(file, &mut dataset.remarks);
        let counts_agree = completeness::check_counts(preamble.counts, counts, &mut dataset.remarks)?;
        if preamble.kind == FileKind::Base {
            context.systems.give_datums(&mut dataset.header, &mut dataset.remarks);
        }
        if preamble.axes.iter().take(2).any(|axis| axis.rounds()) {
            let message = || "Positions are not in ten-millionths of a degree, and were rounded to them.".into();
            dataset.remarks.add(Concern::Harmless, "coordinate-factor", message);
        }
        if !deleted_features.is_empty() {
            let mut places = 0..;
            dataset.features.retain(|feature| features.get(&feature.id).copied() == places.next());
        }
        deleted_features.retain(|id| !features.contains_key(id));
        deleted_information.retain(|id| !dataset.information.contains_key(id));
        integrity::unlink(dataset, &deleted_features, &deleted_information);
        integrity::check_information(dataset)?;
        let usage = references::check(dataset)?;
        match preamble.kind {
            FileKind::Base => completeness::check_base(dataset, preamble, &usage, counts_agree),
            _ if counts_agree => Ok(()),
            _ => {
                let unused = usage.unused.iter().filter(|key| new_geometry.contains(key)).count();
                completeness::check_update(dataset, unused, counts[6])
            }
        }
    }

    fn record(&mut self, file: &File, record: Record) -> Result<(), Error> {
        let layout = self.context.layout;
        let mut fields = record.fields();
        let Some(first) = fields.next().transpose()? else { return Ok(()) };
        let (kind, slot, identifier, result) = match first.tag() {
            "IRID" => {
                let [id, version, instruction, code] = first.row(&layout.irid)?;
                let identifier = self.identifier(first, [id, version, instruction])?;
                ("information record", 0, identifier, self.information(identifier, code, fields))
            }
            "FRID" => {
                let [id, version, instruction, code] = first.row(&layout.frid)?;
                let identifier = self.identifier(first, [id, version, instruction])?;
                ("feature", 6, identifier, self.feature(identifier, code, fields))
            }
            "CSID" => {
                self.context.systems = Systems::read(file, record, &mut self.context.remarks)?;
                return Ok(());
            }
            "DSID" => return Err(first.error("a second dataset begins here").into()),
            tag => {
                let Some(kind) = SpatialKind::ALL.into_iter().find(|kind| kind.tag() == tag) else {
                    self.context.skip(first);
                    return Ok(());
                };
                let identifier = self.identifier(first, first.row(&layout.spatial_ids[kind as usize])?)?;
                self.context.owner = None;
                if self.context.inserting && self.context.preamble.kind == FileKind::Update {
                    self.new_geometry.insert((kind, identifier.id));
                }
                (kind.name(), 1 + kind as usize, identifier, self.spatial(kind, identifier, fields))
            }
        };
        self.counts[slot] += 1;
        result.map_err(|cause| Error::Record { kind, id: identifier.id, cause })
    }

    #[inline(always)]
    fn identifier<'f>(
        &mut self,
        field: Field<'f>,
        [id, version, kind]: [Subfield; 3],
    ) -> Result<Identifier<'f>, Error> {
        let identifier = Identifier { id: id.int()?, version: version.int()?, instruction: instruction(kind)?, field };
        self.context.inserting = identifier.instruction == Instruction::Insert;
        if self.context.preamble.kind == FileKind::Base && !self.context.inserting {
            return Err(kind.unexpected("1 (insert), since this is a base dataset").into());
        }
        Ok(identifier)
    }

    fn spatial<'f>(
        &mut self,
        kind: SpatialKind,
        identifier: Identifier,
        fields: impl Fields<'f>,
    ) -> Result<(), iso8211::Error> {
        let Dataset { points, multipoints, curves, composite_curves, surfaces, .. } = self.dataset;
        let (context, first) = (&mut self.context, identifier.field);
        match kind {
            SpatialKind::Point => identifier
                .open_spatial(points, context)?
                .map(|record| spatial::edit_point(record, first, fields, context)),
            SpatialKind::MultiPoint => identifier
                .open_spatial(multipoints, context)?
                .map(|record| spatial::edit_multipoint(record, fields, context)),
            SpatialKind::Curve => identifier
                .open_spatial(curves, context)?
                .map(|record| spatial::edit_curve(record, points, first, fields, context)),
            SpatialKind::CompositeCurve => identifier
                .open_spatial(composite_curves, context)?
                .map(|record| spatial::edit_composite_curve(record, fields, context)),
            SpatialKind::Surface => {
                identifier.open_spatial(surfaces, context)?.map(|record| spatial::edit_surface(record, fields, context))
            }
        }
        .unwrap_or(Ok(()))
    }

    fn information<'f>(
        &mut self,
        identifier: Identifier,
        code: Subfield,
        fields: impl Fields<'f>,
    ) -> Result<(), iso8211::Error> {
        let context = &mut self.context;
        context.owner = Some(Owner::Information(identifier.id));
        let records = &mut self.dataset.information;
        let Some(record) = identifier.open(records, |record: &mut Information| &mut record.version, context)? else {
            self.deleted_information.insert(identifier.id);
            return Ok(());
        };
        settle_code(&mut record.code, CodeTable::InformationType, code, context)?;
        for field in fields {
            let field = field?;
            match field.tag() {
                "ATTR" => attributes::edit(&mut record.attributes, field, &context.layout.attr, context)?,
                "INAS" => edit_associations(&mut record.information, field, context)?,
                _ => context.skip(field),
            }
        }
        Ok(())
    }

    fn feature<'f>(
        &mut self,
        identifier: Identifier,
        code: Subfield,
        fields: impl Fields<'f>,
    ) -> Result<(), iso8211::Error> {
        let (context, list) = (&mut self.context, &mut self.dataset.features);
        let Identifier { id, version, instruction, .. } = identifier;
        context.owner = Some(Owner::Feature(id));
        identifier.check(self.features.get(&id).map(|&place| list[place].version), context)?;
        let place = *self.features.entry(id).or_insert_with(|| {
            list.push(Feature { id, ..Feature::default() });
            list.len() - 1
        });
        let feature = &mut list[place];
        feature.version = version;
        settle_code(&mut feature.code, CodeTable::FeatureType, code, context)?;
        for field in fields {
            let field = field?;
            match field.tag() {
                "FOID" => settle_foid(&mut feature.foid, field, context)?,
                _ if instruction == Instruction::Delete => {}
                "ATTR" => attributes::edit(&mut feature.attributes, field, &context.layout.attr, context)?,
                "SPAS" => edit_geometry(&mut feature.geometry, field, context)?,
                "INAS" => edit_associations(&mut feature.information, field, context)?,
                "FASC" => edit_associations(&mut feature.associations, field, context)?,
                "MASK" => edit_masks(&mut feature.masks, field, context)?,
                _ => context.skip(field),
            }
        }
        if instruction == Instruction::Delete {
            self.features.remove(&id);
            self.deleted_features.insert(id);
        } else if context.inserting && feature.foid == Foid::default() {
            context.remarks.add(Concern::Doubtful, "no-foid", || {
                format!("The {} in feature record {id} has no FOID.", feature.code)
            });
        }
        Ok(())
    }
}
