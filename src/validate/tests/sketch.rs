//! Small S-57 files from readable descriptions. One unit of a coordinate is 0.001 degree.

use super::encode::{RawField, RawRecord, encode, field};
use crate::identity::Foid;
use crate::iso8211::Definition;
use crate::position::Point;
use crate::s57::raw::FIELDS;
use crate::s57::{Attr, Class, Feature, NULL, Name, Relation};
use crate::validate::file::{Control, DELETE, Pointer, Record};

pub const UNIT: i32 = 10_000;
const PARAMETERS: &str = "20|1|2|17|23|22000|1|1|1|1|10000000|10|";

#[derive(Clone)]
pub struct Sketch {
    pub name: String,
    /// DSID, DSSI and, for a base cell, DSPM. The record counts are worked out on writing.
    header: Vec<RawField>,
    pub records: Vec<Record>,
    /// Changes the records just before they are written.
    pub tamper: fn(&mut Vec<RawRecord>),
    /// A field to be described as having lexical level 2.
    pub wide: Option<&'static str>,
}

impl Sketch {
    /// An ENC base cell with no records.
    pub fn base(name: &str) -> Self {
        let dsid = format!("10|1|1|5|{name}|1|0|20260101|20260101|03.1|1||2.0|1|1810|");
        let header = vec![field("DSID", &dsid), field("DSSI", "2|1|1||0||||||0"), field("DSPM", PARAMETERS)];
        Self { name: name.into(), header, records: Vec::new(), tamper: |_| {}, wide: None }
    }

    /// An update to this cell, with no records.
    pub fn update(&self, number: u32) -> Self {
        let mut update = Self { records: Vec::new(), header: self.header[..2].to_vec(), ..self.clone() };
        update.rename(&self.name.replace(".000", &format!(".{number:03}")));
        update.set(&format!("EXPP=2; UPDN={number}; UADT=; PROF=2"));
        update
    }

    pub fn rename(&mut self, name: &str) {
        self.name = name.into();
        self.set(&format!("DSNM={name}"));
    }

    /// Sets subfields of the header, as in `HDAT=1; DSPM.COMT=text`.
    pub fn set(&mut self, values: &str) {
        for (key, value) in values.split("; ").map(|pair| pair.split_once('=').unwrap()) {
            let slot = self.header.iter_mut().find_map(|(tag, values)| {
                let mut labels = FIELDS.iter().find(|field| field.tag == *tag)?.labels.split('!');
                values.get_mut(labels.position(|label| label == key || format!("{tag}.{label}") == key)?)
            });
            *slot.unwrap() = value.into();
        }
    }

    /// Adds an object, as in `add("WRECKS WATLEV=3; VALSOU=4", "point 60 10")`.
    ///
    /// The geometry is `none`, `point X Y`, `soundings X Y, …`, `line X Y, …`, `area X Y, … / X Y, …` or
    /// `box X Y, X Y`. Each vertex is a node, unless it begins with `~`. Equal edges and nodes are shared.
    pub fn add(&mut self, object: &str, geometry: &str) -> &mut Record {
        let (class, attributes) = object.split_once(' ').unwrap_or((object, ""));
        let (kind, coordinates) = geometry.split_once(' ').unwrap_or((geometry, ""));
        let (primitive, pointers) = match kind {
            "none" => (NULL, Vec::new()),
            "point" => (Feature::POINT, vec![pointer(self.node(Name::ISOLATED_NODE, point(coordinates)), NULL, NULL)]),
            "soundings" => {
                let node = self.push(Name::ISOLATED_NODE);
                node.points = coordinates.split(", ").map(point).collect();
                node.depths = vec![70; node.points.len()];
                (Feature::POINT, vec![pointer(node.name, NULL, NULL)])
            }
            "line" => (Feature::LINE, self.path(coordinates, NULL)),
            "box" => {
                let [west, south, east, north] =
                    coordinates.split([',', ' ']).filter(|it| !it.is_empty()).collect::<Vec<_>>()[..]
                else {
                    panic!("{geometry}")
                };
                return self
                    .add(object, &format!("area {west} {south}, {west} {north}, {east} {north}, {east} {south}"));
            }
            _ => {
                let rings = coordinates.split(" / ").enumerate().flat_map(|(number, ring)| {
                    self.path(&format!("{ring}, {}", ring.split(", ").next().unwrap()), if number == 0 { 1 } else { 2 })
                });
                (Feature::AREA, rings.collect())
            }
        };
        let record = self.push(Record::FEATURE);
        record.class = Class::from_acronym(class).unwrap_or_else(|| Class(class.parse().unwrap()));
        (record.primitive, record.pointers) = (primitive, pointers);
        record.group = if record.is_group_1() { 1 } else { 2 };
        record.foid = Foid { agency: 1810, number: record.name.id, subdivision: 1 };
        give(record, attributes);
        record
    }

    /// Adds a master or a collection that points to these objects.
    pub fn add_over(&mut self, object: &str, geometry: &str, targets: &[Foid]) -> &mut Record {
        let record = self.add(object, geometry);
        let kind = if record.class.is_collection() { Relation::PEER } else { Relation::SLAVE };
        record.relations = targets.iter().map(|&target| Relation { target, kind }).collect();
        record
    }

    pub fn push(&mut self, kind: u8) -> &mut Record {
        let id = self.records.last().map_or(1, |last| last.name.id + 1);
        self.records.push(Record::new(0, Name { kind, id }, kind == Record::FEATURE));
        self.records.last_mut().unwrap()
    }

    pub fn first(&mut self, class: Class) -> &mut Record {
        self.records.iter_mut().find(|record| record.class == class).unwrap()
    }

    /// The first vector record of the first object of a class.
    pub fn vector_of(&mut self, class: Class) -> &mut Record {
        let name = self.first(class).pointers[0].name;
        self.records.iter_mut().find(|record| record.name == name).unwrap()
    }

    pub fn node(&mut self, kind: u8, at: Point) -> Name {
        let is_it = |record: &&Record| record.name.kind == kind && record.points == [at] && record.depths.is_empty();
        if let Some(node) = self.records.iter().find(is_it) {
            return node.name;
        }
        let node = self.push(kind);
        node.points.push(at);
        node.name
    }

    fn path(&mut self, coordinates: &str, usage: u8) -> Vec<Pointer> {
        let (mut pointers, mut between, mut from) = (Vec::new(), Vec::new(), None);
        for vertex in coordinates.split(", ") {
            if let Some(vertex) = vertex.strip_prefix('~') {
                between.push(point(vertex));
                continue;
            }
            let to = self.node(Name::CONNECTED_NODE, point(vertex));
            if let Some(from) = from.replace(to) {
                let (name, orientation) = self.edge([from, to], std::mem::take(&mut between));
                pointers.push(pointer(name, orientation, usage));
            }
        }
        pointers
    }

    fn edge(&mut self, [from, to]: [Name; 2], between: Vec<Point>) -> (Name, u8) {
        for edge in self.records.iter().filter(|record| record.is_edge()) {
            if edge.ends() == [Some(from), Some(to)] && edge.points == between {
                return (edge.name, 1);
            } else if edge.ends() == [Some(to), Some(from)] && edge.points.iter().rev().eq(&between) {
                return (edge.name, 2);
            }
        }
        let edge = self.push(Name::EDGE);
        edge.pointers =
            [(from, 1), (to, 2)].map(|(name, topology)| Pointer { topology, ..pointer(name, NULL, NULL) }).into();
        edge.points = between;
        (edge.name, 1)
    }

    pub fn bytes(&self) -> Vec<u8> {
        // In the order of the Product Specification, with the place of each count in DSSI.
        let part = |record: &Record| match record.name.kind {
            _ if record.class.is_meta() => (4, 3),
            _ if record.class.is_collection() => (6, 6),
            _ if record.is_feature() => (5, 5),
            Name::ISOLATED_NODE => (u8::from(record.depths.is_empty()), 7),
            Name::CONNECTED_NODE => (2, 8),
            _ => (3, 9),
        };
        let mut identification = self.header[..2].to_vec();
        for (place, count) in identification[1].1.iter_mut().enumerate().filter(|(_, count)| count.is_empty()) {
            *count = self.records.iter().filter(|record| part(record).1 == place).count().to_string();
        }
        let mut sorted: Vec<_> = self.records.iter().collect();
        sorted.sort_by_key(|record| part(record));
        let header = [identification].into_iter().chain(self.header.get(2).map(|dspm| vec![dspm.clone()]));
        let mut records = header.chain(sorted.into_iter().map(fields)).collect();
        (self.tamper)(&mut records);
        let describe = |field: &Definition<'static>| match self.wide == Some(field.tag) {
            true => Definition { controls: "2600;&%/A", ..*field },
            false => Definition { ..*field },
        };
        encode(&FIELDS.iter().map(describe).collect::<Vec<_>>(), &records)
    }
}

/// Sets attributes, as in `VALSOU=4; WATLEV=`. A number stands for an attribute that S-57 lacks.
pub fn give(record: &mut Record, attributes: &str) {
    for (name, value) in attributes.split("; ").filter_map(|pair| pair.split_once('=')) {
        record.attributes.set(Attr::from_acronym(name).unwrap_or_else(|| Attr(name.parse().unwrap())), value);
    }
}

pub fn point(text: &str) -> Point {
    let (x, y) = text.split_once(' ').unwrap();
    let units = |text: &str| (text.parse::<f64>().unwrap() * f64::from(UNIT)).round() as i32;
    Point::new(units(x), units(y))
}

pub fn pointer(name: Name, orientation: u8, usage: u8) -> Pointer {
    Pointer { name, orientation, usage, mask: NULL, topology: NULL }
}

fn fields(record: &Record) -> RawRecord {
    let Record { name: Name { kind, id }, primitive, group, class, version, instruction, foid, .. } = record;
    let feature = record.is_feature();
    let mut fields = Vec::new();
    let mut add = |tag, rows: Vec<String>| fields.extend((!rows.is_empty()).then(|| field(tag, &rows.join("|"))));
    let control = |control: Option<Control>| {
        control.iter().map(|it| format!("{}|{}|{}", it.instruction, it.index, it.count)).collect()
    };
    let attributes = |national: bool| {
        let attributes = record.attributes.iter().filter(move |(attribute, _)| attribute.is_national() == national);
        attributes.map(|(attribute, value)| format!("{}|{value}", attribute.0)).collect()
    };
    let pointers = record.pointers.iter().map(|Pointer { name, orientation, usage, mask, topology }| match feature {
        true => format!("{}:{}|{orientation}|{usage}|{mask}", name.kind, name.id),
        false => format!("{}:{}|{orientation}|{usage}|{topology}|{mask}", name.kind, name.id),
    });
    let points = record.points.iter().map(|point| format!("{}|{}", point.y, point.x));
    if feature {
        add("FRID", vec![format!("{kind}|{id}|{primitive}|{group}|{}|{version}|{instruction}", class.0)]);
        add("FOID", Vec::from_iter((*instruction != DELETE).then(|| foid.to_string().replace(':', "|"))));
        add("ATTF", attributes(false));
        add("NATF", attributes(true));
        add("FFPC", control(record.relation_control));
        add("FFPT", record.relations.iter().map(|it| format!("{}|{}|", it.target, it.kind)).collect());
        add("FSPC", control(record.pointer_control));
        add("FSPT", pointers.collect());
    } else {
        add("VRID", vec![format!("{kind}|{id}|{version}|{instruction}")]);
        add("ATTV", attributes(false));
        add("VRPC", control(record.pointer_control));
        add("VRPT", pointers.collect());
        add("SGCC", control(record.coordinate_control));
        add("ARCC", record.arc.iter().map(|_| "1||||".into()).collect());
        match record.depths.is_empty() {
            true => add(if record.arc.is_some() { "AR2D" } else { "SG2D" }, points.collect()),
            false => add("SG3D", points.zip(&record.depths).map(|(point, depth)| format!("{point}|{depth}")).collect()),
        }
    }
    fields
}
