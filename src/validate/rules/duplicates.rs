//! Things that are there twice.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::position::Point;
use crate::s57::{Class, Feature};
use crate::validate::Faults;
use crate::validate::chart::{Among, Chart, Index, Object};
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
            let geometry =
                (object.primitive, object.positions.first().filter(|_| object.class != Class::SOUNDG), edges);
            let geometry = (geometry, digest_of_soundings(chart, object));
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
    for rock in chart.of_class(&[Class::UWTROC]) {
        if rock.positions.first().is_some_and(|point| soundings.contains(point)) {
            faults.add(E1641, rock, "a sounding has the same position");
        }
    }
}

/// The same for the same positions and depths, in any order.
fn digest_of_soundings(chart: &Chart, object: &Object) -> u64 {
    let node = object.pointers.first().filter(|_| object.class == Class::SOUNDG);
    let node = node.and_then(|pointer| chart.state.get(pointer.name));
    let soundings = node.into_iter().flat_map(|node| node.points.iter().zip(&node.depths));
    // Squared, since a sum of these hashes alone would not tell which depth is where.
    soundings
        .map(|sounding| FxBuildHasher.hash_one(sounding))
        .fold(0, |sum, hash| sum.wrapping_add(hash.wrapping_pow(2)))
}

/// Check 1672: a point within an area that says the same.
pub fn check_places(index: &Index, faults: &mut Faults) {
    let classes = index.classes().filter(|class| !matches!(*class, Class::LNDARE | Class::OBSTRN | Class::WRECKS));
    for class in classes.filter(|&class| index.has_areas(class)) {
        for object in index.of(class) {
            let Some(&point) = object.positions.first() else { continue };
            let among = Among { areas: &[class], accepts: &|area| area.attributes == object.attributes };
            if let Some((area, _)) = index.areas_at(point, among).next() {
                faults.add(E1672, object, format!("it lies in {area}"));
            }
        }
    }
}
