//! Nodes and edges (Part 3, clause 5).

use rustc_hash::{FxHashMap, FxHashSet};

use crate::position::Point;
use crate::s57::Name;
use crate::validate::Faults;
use crate::validate::chart::Chart;
use crate::validate::check::*;
use crate::validate::file::Record;

const MAX_SOUNDINGS: usize = 8_250;
const MAX_VERTICES: usize = 12_375;

pub fn check(chart: &Chart, faults: &mut Faults) {
    let targets = |of: fn(&Record) -> bool| -> FxHashSet<Name> {
        let records = chart.state.records().filter(|record| of(record));
        records.flat_map(|record| &record.pointers).map(|pointer| pointer.name).collect()
    };
    let (used, edge_ends) = (targets(Record::is_feature), targets(Record::is_edge));
    let units = chart.header.units_per_degree();
    let mut nodes: FxHashMap<Point, Name> = FxHashMap::default();
    for vector in chart.state.records().filter(|record| !record.is_feature()) {
        let ends_edge = edge_ends.contains(&vector.name);
        if !ends_edge && !used.contains(&vector.name) {
            faults.add(C20B, vector, "nothing points to it");
        }
        // A longitude past 180° is a matter for check 1792.
        if let Some(&point) = vector.points.iter().find(|point| f64::from(point.y).abs() > 90.0 * units) {
            faults.add(C26A, vector, "a latitude is beyond 90°").at(point);
        }
        if vector.is_edge() {
            check_edge(chart, vector, faults);
            continue;
        }
        check_node(vector, ends_edge, faults);
        if let (&[point], []) = (&vector.points[..], &vector.depths[..])
            && let Some(other) = nodes.insert(point, vector.name)
        {
            faults.add(W83, vector, format!("{other} has the same position"));
        }
    }
    for contact in &chart.contacts.overlaps {
        let [first, second] = contact.edges.map(|edge| chart.edge_records[edge]);
        let user = |edge| chart.users(edge).next().map(|(object, _)| &**object);
        let message = match (contact.edges[0] == contact.edges[1], user(contact.edges[1])) {
            (true, _) => format!("{} runs back along itself", first.name),
            (false, Some(other)) => format!("{} runs along {} of {other}", first.name, second.name),
            (false, None) => format!("{} runs along {}", first.name, second.name),
        };
        faults.add(E1, user(contact.edges[0]).unwrap_or(first), message).at(contact.at);
    }
    if chart.contacts.abandoned {
        faults.in_file(C78, 0, "edges meet so often that the search was given up; other results may be missing");
    }
}

fn check_node(node: &Record, ends_edge: bool, faults: &mut Faults) {
    let mut fault = |check, message: &str| _ = faults.add(check, node, message);
    if !node.pointers.is_empty() {
        fault(C21, "it has a VRPT field");
    }
    match (node.name.kind, ends_edge) {
        (Name::CONNECTED_NODE, false) => fault(C84A, "no edge begins or ends at it"),
        (Name::ISOLATED_NODE, true) => fault(C84B, "an edge begins or ends at it"),
        _ => {}
    }
    match (node.points.len(), node.depths.len()) {
        (0, _) => fault(C540A, "it has no coordinates"),
        (2.., 0) => fault(C26A, "a node has several positions in SG2D"),
        (_, soundings) if soundings > MAX_SOUNDINGS => fault(C99, &format!("it has {soundings}")),
        _ => {}
    }
}

fn check_edge(chart: &Chart, edge: &Record, faults: &mut Faults) {
    match edge.pointers[..] {
        [] => _ = faults.add(C25C, edge, "it has no VRPT field"),
        [first, second] if (first.topology, second.topology) == (2, 1) => {
            _ = faults.add(C22, edge, "TOPI is 2, then 1")
        }
        [_, _, _, ..] => _ = faults.add(C26A, edge, format!("it points to {} nodes", edge.pointers.len())),
        _ => {}
    }
    for (name, which) in edge.ends().into_iter().zip(["beginning", "end"]) {
        let Some(node) = name.and_then(|name| chart.state.get(name)) else {
            faults.add(C2, edge, format!("it has no {which} node"));
            continue;
        };
        if node.name.kind != Name::CONNECTED_NODE {
            faults.add(C25A, edge, format!("its {which} is {}", node.name));
        }
        if let Some(&vertex) = node.points.first().filter(|vertex| edge.arc.is_none() && edge.points.contains(vertex)) {
            faults.add(C31, edge, format!("SG2D repeats the {which} node")).at(vertex);
        }
    }
    if !edge.depths.is_empty() {
        faults.add(C540B, edge, "an edge has an SG3D field");
    }
    if edge.points.len() > MAX_VERTICES {
        faults.add(C100, edge, format!("it has {}", edge.points.len()));
    }
    if let Some(pair) = edge.points.windows(2).find(|pair| pair[0] == pair[1] && edge.arc.is_none()) {
        faults.add(E87, edge, "two consecutive vertices are equal").at(pair[0]);
    }
}
