//! Things that are there twice.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::position::Point;
use crate::s57::{Class, Feature};
use crate::validate::Faults;
use crate::validate::chart::Chart;
use crate::validate::check::*;

pub fn check(chart: &Chart, faults: &mut Faults) {
    let mut encodings = FxHashMap::default();
    let mut collections = FxHashMap::default();
    for object in &chart.objects {
        if let Some(first) = chart.find(object.foid).filter(|first| first.id != object.id) {
            let message = format!("it shares its FOID with {} ({})", first.class, first.name);
            if (first.class, &first.attributes) != (object.class, &object.attributes) {
                faults.add(C560A, object, &message);
            }
            if first.primitive != object.primitive || object.primitive == Feature::POINT {
                faults.add(C560B, object, &message);
            }
            faults.add(W503, object, message);
        }
        if object.class.is_collection() {
            let mut members: Vec<_> = object.relations.iter().map(|relation| relation.target).collect();
            members.sort_unstable();
            if let Some(first) = collections.insert(members, object) {
                faults.add(E67B, object, format!("{first} has the same members"));
            }
        } else if !object.pointers.is_empty() {
            let mut edges: Vec<_> = object.uses.iter().map(|used| used.edge).collect();
            edges.sort_unstable();
            let geometry = (object.primitive, object.positions.first(), object.positions.len(), edges);
            if let Some(first) = encodings.insert((object.class, &object.attributes, geometry), object) {
                faults.add(E67A, object, format!("{first} has the same attributes and geometry"));
            }
        }
    }

    let mut soundings: FxHashSet<Point> = FxHashSet::default();
    for group in chart.of_class(&[Class::SOUNDG]) {
        let mut repeats = group.positions.iter().filter(|&&point| !soundings.insert(point));
        if let Some(&point) = repeats.next() {
            faults.add(E81, group, format!("{} of its soundings are where another is", 1 + repeats.count())).at(point);
        }
    }
}
