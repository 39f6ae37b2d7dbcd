//! Makes a vector record for each node and edge that some object uses, numbered in order of first use.

use smol_str::format_smolstr;

use crate::s57::{Attr, Attributes, Name, Sounding, Vector};
use crate::shared_slice::SharedSlice;
use crate::topology::{EdgeId, NodeId, Quality, Topology};

pub struct Vectors<'a> {
    topology: &'a Topology,
    nodes: Vec<Option<Name>>,
    edges: Vec<Option<Name>>,
    isolated: Vec<Vector>,
    connected: Vec<Vector>,
    edge_records: Vec<Vector>,
}

impl<'a> Vectors<'a> {
    pub fn new(topology: &'a Topology) -> Self {
        Self {
            topology,
            nodes: vec![None; topology.node_count()],
            edges: vec![None; topology.edge_count()],
            isolated: Vec::new(),
            connected: Vec::new(),
            edge_records: Vec::new(),
        }
    }

    pub fn edge(&mut self, id: EdgeId) -> Name {
        if let Some(name) = self.edges[id.0 as usize] {
            return name;
        }
        let edge = &self.topology[id];
        let ends = [edge.start, edge.end].map(|node| self.node(node, Name::CONNECTED_NODE));
        let vector = Vector { ends: Some(ends), points: edge.shared_vertices(), ..record(edge.quality) };
        let name = self.add(Name::EDGE, vector);
        *self.edges[id.0 as usize].insert(name)
    }

    /// The node of a point object. All edges must have been asked for, since a node that none of them ends at is isolated.
    pub fn point(&mut self, id: NodeId) -> Name {
        self.node(id, Name::ISOLATED_NODE)
    }

    pub fn soundings(&mut self, soundings: SharedSlice<Sounding>, quality: Quality) -> Name {
        self.add(Name::ISOLATED_NODE, Vector { soundings, ..record(quality) })
    }

    pub fn into_records(self) -> Vec<Vector> {
        [self.isolated, self.connected, self.edge_records].into_iter().flatten().collect()
    }

    fn node(&mut self, id: NodeId, kind: u8) -> Name {
        if let Some(name) = self.nodes[id.0 as usize] {
            return name;
        }
        let node = &self.topology[id];
        let name = self.add(kind, Vector { points: SharedSlice::one(node.point), ..record(node.quality) });
        *self.nodes[id.0 as usize].insert(name)
    }

    fn add(&mut self, kind: u8, vector: Vector) -> Name {
        let records = match kind {
            Name::ISOLATED_NODE => &mut self.isolated,
            Name::CONNECTED_NODE => &mut self.connected,
            _ => &mut self.edge_records,
        };
        let name = Name { kind, id: records.len() as u32 + 1 };
        records.push(Vector { name, ..vector });
        name
    }
}

fn record(quality: Quality) -> Vector {
    let mut attributes = Attributes::default();
    if let Some(accuracy) = quality.accuracy {
        attributes.set(Attr::POSACC, format_smolstr!("{accuracy}"));
    }
    if let Some(position) = quality.position {
        attributes.set(Attr::QUAPOS, format_smolstr!("{position}"));
    }
    Vector { version: 1, attributes, ..Vector::default() }
}
