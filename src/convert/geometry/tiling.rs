//! Reports where Group 1 fails to tile the coverage (S-58 checks 42 and 519), from the use of edges alone.
//!
//! In a true tiling each inner edge is used once each way, and each edge of the limit once, as the coverage uses it.
//! The edges that break this rule are exactly the outlines of the gaps and overlaps.

use rustc_hash::FxHashMap;

use super::{coverage, skin};
use crate::convert::{Draft, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::geometry::SKIN_FAULT;
use crate::position::Point;
use crate::topology::{EdgeId, EdgeUse, NodeId, Topology};

/// Places beyond these are summed up in one finding.
const MAX_FINDINGS: usize = 20;

pub fn is_exact(draft: &Draft) -> bool {
    unpaired(draft).is_empty()
}

fn unpaired(draft: &Draft) -> Vec<EdgeId> {
    let (skin, coverage) = (skin::group_1(draft), coverage(draft));
    let areas = skin.into_iter().map(|id| (&draft.objects[id].geometry, false));
    let mut balance = vec![0i32; draft.topology.edge_count()];
    for (area, is_coverage) in areas.chain(coverage.iter().map(|area| (area, true))) {
        for used in draft.topology.edges(area) {
            balance[used.edge.0 as usize] += if used.reversed == is_coverage { 1 } else { -1 };
        }
    }
    (0..).zip(balance).filter(|&(_, balance)| balance != 0).map(|(id, _)| EdgeId(id)).collect()
}

pub fn report_faults(draft: &mut Draft) {
    let (topology, unpaired) = (&draft.topology, unpaired(draft));
    let limits: Vec<_> = coverage(draft).iter().map(|area| topology.edges(area)).collect();
    if unpaired.is_empty() || limits.is_empty() {
        return;
    }
    let skin = skin::group_1(draft);
    let areas: Vec<_> = skin.iter().map(|&id| topology.edges(&draft.objects[id].geometry)).collect();
    let mut users = FxHashMap::<EdgeId, Vec<(ObjectId, bool)>>::default();
    for (&id, edges) in skin.iter().zip(&areas) {
        let faulty = edges.iter().filter(|used| unpaired.binary_search(&used.edge).is_ok());
        faulty.for_each(|used| users.entry(used.edge).or_default().push((id, used.reversed)));
    }
    let (in_skin, in_coverage) = (topology.locator(&areas), topology.locator(&limits));
    let places = connected(topology, &unpaired);
    let mut findings = Vec::new();
    for place in places.iter().take(MAX_FINDINGS) {
        let (mut objects, mut faults) = (Vec::new(), [false; 3]);
        for &edge in place {
            let on_edge = users.get(&edge).map_or(&[][..], Vec::as_slice);
            let around = topology.areas_around(EdgeUse::forward(edge), &in_skin).count();
            let sides =
                [false, true].map(|side| around + on_edge.iter().filter(|&&(_, reversed)| reversed == side).count());
            let is_inside = topology.areas_around(EdgeUse::forward(edge), &in_coverage).next().is_some();
            let fault =
                if sides.iter().any(|&layers| layers > 1) { 1 } else { usize::from(!is_inside && sides != [0, 0]) * 2 };
            faults[fault] = true;
            objects.extend(on_edge.iter().map(|&(id, _)| id));
        }
        objects.sort_unstable();
        objects.dedup();
        let words = ["leaves a gap", "overlaps itself", "reaches outside the Data Coverage"].into_iter().zip(faults);
        let words: Vec<_> = words.filter(|&(_, found)| found).map(|(words, _)| words).collect();
        let message =
            format!("The source's Skin of the Earth {} here. It was converted as it is.", words.join(" and "));
        findings.push((objects, finding(topology.point(topology[place[0]].start), message)));
    }
    if let Some(next) = places.get(MAX_FINDINGS) {
        let message = format!(
            "The source's Skin of the Earth has gaps or overlaps in {} more places.",
            places.len() - MAX_FINDINGS
        );
        findings.push((Vec::new(), finding(topology.point(topology[next[0]].start), message).key("more")));
    }
    findings.into_iter().for_each(|(objects, finding)| draft.raise_on(&objects, finding));
}

fn finding(at: Point, message: String) -> Finding {
    Finding::new(&SKIN_FAULT, "S-58 519", message).key(format!("{},{}", at.x, at.y)).at(at)
}

/// The edges in groups that hang together.
fn connected(topology: &Topology, edges: &[EdgeId]) -> Vec<Vec<EdgeId>> {
    let ends = |edge| topology.ends(EdgeUse::forward(edge));
    let mut at_node = FxHashMap::<NodeId, Vec<EdgeId>>::default();
    edges.iter().for_each(|&edge| ends(edge).into_iter().for_each(|node| at_node.entry(node).or_default().push(edge)));
    let mut groups = Vec::new();
    for &first in edges {
        let (mut group, mut pending) = (Vec::new(), vec![ends(first)[0]]);
        while let Some(node) = pending.pop() {
            for edge in at_node.remove(&node).unwrap_or_default() {
                group.push(edge);
                pending.extend(ends(edge));
            }
        }
        group.sort_unstable();
        group.dedup();
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}
