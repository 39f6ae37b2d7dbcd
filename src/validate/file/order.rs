//! The order of records (Product Specification 6.1.1).

use rustc_hash::FxHashMap;

use super::{CellFile, DELETE, INSERT, Record};
use crate::identity::Foid;
use crate::s57::{Name, Relation};
use crate::validate::Faults;
use crate::validate::check::*;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Soundings,
    IsolatedNodes,
    ConnectedNodes,
    Edges,
    Meta,
    Geo,
    Collections,
}

impl Part {
    /// `None` where the record does not tell.
    fn of(record: &Record) -> Option<Self> {
        Some(match record.name.kind {
            _ if record.is_feature() => match record.class {
                class if class.is_meta() => Self::Meta,
                class if class.is_collection() => Self::Collections,
                class => class.acronym().map(|_| Self::Geo)?,
            },
            Name::ISOLATED_NODE if !record.depths.is_empty() => Self::Soundings,
            Name::ISOLATED_NODE if record.instruction == INSERT || !record.points.is_empty() => Self::IsolatedNodes,
            Name::CONNECTED_NODE => Self::ConnectedNodes,
            Name::EDGE => Self::Edges,
            _ => return None,
        })
    }

    fn name(self) -> &'static str {
        match self {
            Self::Soundings => "soundings",
            Self::IsolatedNodes => "isolated nodes",
            Self::ConnectedNodes => "connected nodes",
            Self::Edges => "edges",
            Self::Meta => "meta objects",
            Self::Geo => "geo objects",
            Self::Collections => "collections",
        }
    }
}

pub fn check(file: &CellFile, held: &dyn Fn(Name) -> Option<Foid>, faults: &mut Faults) {
    let mut furthest = Part::Soundings;
    let mut reported = Vec::new();
    let features = file.records.iter().enumerate().filter(|(_, record)| record.is_feature());
    let inserted = features.clone().filter(|(_, record)| record.instruction == INSERT);
    let places: FxHashMap<_, _> = inserted.rev().map(|(place, record)| (record.foid, place)).collect();
    for (place, record) in file.records.iter().enumerate() {
        let Some(mut part) = Part::of(record) else { continue };
        // A geo object must go before the meta object that takes its FOID comes. The deletion does not state that FOID.
        if part == Part::Geo && record.instruction == DELETE {
            let taker = held(record.name).and_then(|foid| places.get(&foid)).filter(|&&later| later > place);
            if taker.is_some_and(|&later| Part::of(&file.records[later]) == Some(Part::Meta)) {
                part = Part::Meta;
            }
        }
        if part < furthest && !reported.contains(&(part, furthest)) {
            reported.push((part, furthest));
            let lesser = furthest <= Part::ConnectedNodes || (part, furthest) == (Part::Meta, Part::Geo);
            let message = format!("{} come after {}", part.name(), furthest.name());
            faults.add(if lesser { E555B } else { C555A }, record, message);
        }
        furthest = furthest.max(part);
    }

    for (place, master) in features.filter(|(_, record)| record.instruction != DELETE) {
        let mut slaves = master.relations.iter().filter(|relation| relation.kind == Relation::SLAVE);
        if let Some(slave) = slaves.find(|slave| places.get(&slave.target).is_some_and(|&later| later > place)) {
            faults.add(C555A, master, format!("it comes before its slave {}", slave.target));
        }
    }
}
