//! Makes a vector record for each node and edge that some object uses, numbered in order of first use.

use smol_str::format_smolstr;

use crate::s57::{Attr, Attributes, Name, Sounding, Vector};
use crate::shared_slice::SharedSlice;
use crate::topology::{EdgeId, Node, NodeId, Quality, Topology};

pub struct Vectors<'a> {
    topology: &'a Topology,
    node_names: Vec<Option<Name>>,
    edge_names: Vec<Option<Name>>,
    isolated: Vec<Vector>,
    connected: Vec<NodeId>,
    edges: Vec<(EdgeId, [Name; 2])>,
}

impl<'a> Vectors<'a> {
    pub fn new(topology: &'a Topology) -> Self {
        Self {
            topology,
            node_names: vec![None; topology.node_count()],
            edge_names: vec![None; topology.edge_count()],
            isolated: Vec::new(),
            connected: Vec::new(),
            edges: Vec::new(),
        }
    }

    pub fn edge(&mut self, id: EdgeId) -> Name {
        *self.edge_names[id.0 as usize].get_or_insert_with(|| {
            let edge = &self.topology[id];
            let ends = [edge.start, edge.end].map(|node| {
                *self.node_names[node.0 as usize]
                    .get_or_insert_with(|| add(&mut self.connected, Name::CONNECTED_NODE, node))
            });
            add(&mut self.edges, Name::EDGE, (id, ends))
        })
    }

    /// The node of a point object. All edges must have been asked for, since a node that none of them ends at is isolated.
    pub fn point(&mut self, id: NodeId) -> Name {
        let isolate = || add(&mut self.isolated, Name::ISOLATED_NODE, node_record(&self.topology[id]));
        *self.node_names[id.0 as usize].get_or_insert_with(isolate)
    }

    pub fn soundings(&mut self, soundings: SharedSlice<Sounding>, quality: Quality) -> Name {
        add(&mut self.isolated, Name::ISOLATED_NODE, Vector { soundings, ..record(quality) })
    }

    pub fn into_records(self) -> Vec<Vector> {
        let Self { topology, isolated: mut records, connected, edges, .. } = self;
        let named = |kind| move |(vector, id)| Vector { name: Name { kind, id }, ..vector };
        records.iter_mut().zip(1..).for_each(|(vector, id)| vector.name = Name { kind: Name::ISOLATED_NODE, id });
        records.reserve_exact(connected.len() + edges.len());
        records
            .extend(connected.iter().map(|&id| node_record(&topology[id])).zip(1..).map(named(Name::CONNECTED_NODE)));
        let edges = edges.iter().map(|&(id, ends)| Vector {
            ends: Some(ends),
            points: topology[id].shared_vertices(),
            ..record(topology[id].quality)
        });
        records.extend(edges.zip(1..).map(named(Name::EDGE)));
        records
    }
}

fn add<T>(list: &mut Vec<T>, kind: u8, item: T) -> Name {
    list.push(item);
    Name { kind, id: list.len() as u32 }
}

fn node_record(node: &Node) -> Vector {
    Vector { points: SharedSlice::one(node.point), ..record(node.quality) }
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
