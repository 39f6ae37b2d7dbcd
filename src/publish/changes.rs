//! What an update changes, in a cartographer's terms.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::position::{Point, UNITS_PER_DEGREE};
use crate::report::{Change, ChangeKind};
use crate::s57::update::Update;
use crate::s57::{Attr, AttrKind, Attributes, Cell, Class, Decimal, Feature, Name, Shape, Shapes, Sounding};

/// Along a meridian, at sixty nautical miles to the degree.
pub const METRES_PER_UNIT: f64 = 60.0 * 1852.0 / UNITS_PER_DEGREE as f64;
/// More soundings than this, changed alike in one group, are summed up.
const SOUNDINGS_LISTED: usize = 20;

/// One change for each object or sounding that differs, where `update` turns `old` into `new`.
pub fn describe(old: &Cell, new: &Cell, update: &Update) -> Vec<Change> {
    let comparison = Comparison { old: Shapes::new(old), new: Shapes::new(new) };
    let mut vectors: FxHashSet<Name> = update.vectors.iter().map(|edit| edit.record.name).collect();
    for edge in &new.vectors {
        if edge.ends.is_some_and(|ends| ends.iter().any(|node| vectors.contains(node))) {
            vectors.insert(edge.name);
        }
    }
    let mut touched: FxHashSet<u32> = update.features.iter().map(|edit| edit.record.id).collect();
    let on_touched_vector = |feature: &&Feature| feature.spatial.iter().any(|pointer| vectors.contains(&pointer.name));
    touched.extend(new.features.iter().filter(on_touched_vector).map(|feature| feature.id));

    let mut pairs = BTreeMap::<u32, [Option<&Feature>; 2]>::new();
    for (side, cell) in [old, new].into_iter().enumerate() {
        for feature in cell.features.iter().filter(|feature| touched.contains(&feature.id)) {
            pairs.entry(feature.id).or_default()[side] = Some(feature);
        }
    }
    let mut changes = comparison.soundings(&pairs);
    changes.extend(pairs.into_values().filter_map(|pair| comparison.object(pair)));
    changes
}

/// The segments of a line or area, each from its lesser end, in order.
pub fn segments(shape: &Shape) -> Vec<[Point; 2]> {
    let chains: Vec<&Vec<Point>> = match shape {
        Shape::Lines(lines) => lines.iter().collect(),
        Shape::Area(rings) => rings.iter().map(|ring| &ring.points).collect(),
        _ => Vec::new(),
    };
    let pairs = chains.into_iter().flat_map(|points| points.iter().zip(points.iter().skip(1)));
    let mut segments: Vec<_> = pairs.map(|(&a, &b)| [a.min(b), a.max(b)]).collect();
    segments.sort_unstable();
    segments
}

struct Comparison<'a> {
    old: Shapes<'a>,
    new: Shapes<'a>,
}

impl Comparison<'_> {
    fn object(&self, pair: [Option<&Feature>; 2]) -> Option<Change> {
        let (kind, feature, text, position) = match pair {
            [Some(old), Some(new)] => {
                let mut details = attribute_changes(&old.attributes, &new.attributes);
                let moved = self.geometry(old, new);
                details.extend(moved.iter().map(|(text, _)| text.clone()));
                details.extend(self.spatial_quality(old, new).filter(|_| moved.is_none()));
                details.extend(relation_change(old, new));
                // A neighbour's new node or mask changes the record and not the object.
                if details.is_empty() {
                    return None;
                }
                let position = moved.map(|(_, position)| position).or_else(|| self.new.position(new));
                (ChangeKind::Modified, new, format!(": {}", details.join("; ")), position)
            }
            [Some(only), None] | [None, Some(only)] if only.class == Class::SOUNDG => return None,
            [Some(old), None] => (ChangeKind::Deleted, old, " removed".into(), self.old.position(old)),
            [None, new] => {
                let new = new?;
                (ChangeKind::Inserted, new, format!(" added{}", summary(&new.attributes)), self.new.position(new))
            }
        };
        let class = feature.class.name().map_or_else(|| format!("Object of class {}", feature.class), String::from);
        let name = feature.attributes.known(Attr::OBJNAM).map(|name| format!(" \"{name}\"")).unwrap_or_default();
        Some(change(kind, feature, format!("{class}{name}{text}."), position))
    }

    /// With a position where the geometry differs.
    fn geometry(&self, old: &Feature, new: &Feature) -> Option<(String, Point)> {
        let (before, after) = (self.old.of(old), self.new.of(new));
        if let (&Shape::Point(from), &Shape::Point(to)) = (&before, &after) {
            return (from != to).then(|| (movement(from, to), to));
        }
        let (before, after) = (segments(&before), segments(&after));
        let only_in = |these: &[[Point; 2]], others: &[[Point; 2]]| {
            these.iter().find(|segment| others.binary_search(segment).is_err()).map(|[start, _]| *start)
        };
        let position = only_in(&after, &before).or_else(|| only_in(&before, &after))?;
        Some((if new.primitive == Feature::AREA { "limit redrawn" } else { "line redrawn" }.into(), position))
    }

    fn spatial_quality(&self, old: &Feature, new: &Feature) -> Option<String> {
        let pointers = old.spatial.iter().zip(&new.spatial).filter(|(old, new)| old.name == new.name);
        let mut vectors = pointers.filter_map(|(old, new)| self.old.vector(old.name).zip(self.new.vector(new.name)));
        let (old, new) = vectors.find(|(old, new)| old.attributes != new.attributes)?;
        Some(attribute_changes(&old.attributes, &new.attributes).join("; "))
    }

    /// Compares across groups, since a sounding can pass from one to another unchanged.
    fn soundings(&self, pairs: &BTreeMap<u32, [Option<&Feature>; 2]>) -> Vec<Change> {
        let side = |side: usize, shapes: &Shapes| {
            let mut all = Vec::new();
            for feature in pairs.values().filter_map(|pair| pair[side]).filter(|it| it.class == Class::SOUNDG) {
                if let Shape::Soundings(soundings) = shapes.of(feature) {
                    all.extend(soundings.into_iter().map(|sounding| (sounding, feature)));
                }
            }
            all
        };
        let mut before = FxHashMap::<Point, Vec<(Sounding, &Feature)>>::default();
        side(0, &self.old).into_iter().for_each(|entry| before.entry(entry.0.point).or_default().push(entry));

        let mut groups = BTreeMap::<(u32, &str), Vec<(Sounding, Change)>>::new();
        let mut note = |kind, verb, (sounding, feature): (Sounding, &Feature), detail: String| {
            let text = format!("Sounding of {} m {verb}{detail}.", Decimal::metres(sounding.depth_dm));
            groups
                .entry((feature.id, verb))
                .or_default()
                .push((sounding, change(kind, feature, text, Some(sounding.point))));
        };
        for entry @ (sounding, feature) in side(1, &self.new) {
            let here = before.entry(sounding.point).or_default();
            let Some(at) = here.iter().position(|(old, _)| *old == sounding).or(here.len().checked_sub(1)) else {
                note(ChangeKind::Inserted, "added", entry, String::new());
                continue;
            };
            let (old, group) = here.swap_remove(at);
            if old != sounding {
                let detail = format!(" from {} m", Decimal::metres(old.depth_dm));
                note(ChangeKind::Modified, "amended", entry, detail);
            } else if group.id != feature.id && group.attributes != feature.attributes {
                let detail = attribute_changes(&group.attributes, &feature.attributes).join("; ");
                note(ChangeKind::Modified, "regrouped", entry, format!(": {detail}"));
            }
        }
        for entry in before.into_values().flatten() {
            note(ChangeKind::Deleted, "removed", entry, String::new());
        }
        groups.into_iter().flat_map(|((_, verb), soundings)| listed_or_summed(verb, soundings)).collect()
    }
}

fn listed_or_summed(verb: &str, mut soundings: Vec<(Sounding, Change)>) -> impl Iterator<Item = Change> {
    soundings.sort_by(|(a, first), (b, second)| {
        (a.depth_dm, a.point, &first.description).cmp(&(b.depth_dm, b.point, &second.description))
    });
    let count = soundings.len();
    if let Some((shoalest, change)) = soundings.first_mut().filter(|_| count > SOUNDINGS_LISTED) {
        let depth = Decimal::metres(shoalest.depth_dm);
        change.description = format!("{count} soundings {verb}, the shoalest of {depth} m.");
        soundings.truncate(1);
    }
    soundings.into_iter().map(|(_, change)| change)
}

fn change(kind: ChangeKind, feature: &Feature, description: String, position: Option<Point>) -> Change {
    Change { kind, class: feature.class, foid: feature.foid, description, position }
}

fn attribute_changes(old: &Attributes, new: &Attributes) -> Vec<String> {
    let describe = |(attribute, old, new): (Attr, Option<&str>, Option<&str>)| {
        let name = attribute_name(attribute);
        match (old.map(|old| value(attribute, old)), new.map(|new| value(attribute, new))) {
            (Some(old), Some(new)) => format!("{name} changed from {old} to {new}"),
            (Some(old), None) => format!("{name} ({old}) removed"),
            (None, new) => format!("{name} set to {}", new.unwrap_or_default()),
        }
    };
    old.differences(new).map(describe).collect()
}

/// What is known of a new object, less its name and what says nothing of the object itself.
fn summary(attributes: &Attributes) -> String {
    let shown = attributes.iter().filter(|&(attribute, value)| {
        !value.is_empty() && !matches!(attribute, Attr::OBJNAM | Attr::SCAMIN | Attr::SORDAT | Attr::SORIND)
    });
    let parts: Vec<String> =
        shown.map(|(name, text)| format!("{} = {}", attribute_name(name), value(name, text))).collect();
    if parts.is_empty() { String::new() } else { format!(": {}", parts.join("; ")) }
}

fn attribute_name(attribute: Attr) -> String {
    attribute.name().map_or_else(|| format!("attribute {attribute}"), str::to_lowercase)
}

fn value(attribute: Attr, value: &str) -> String {
    match attribute.kind() {
        Some(AttrKind::Text) if !value.is_empty() => format!("\"{value}\""),
        _ => attribute.describe(value),
    }
}

fn relation_change(old: &Feature, new: &Feature) -> Option<String> {
    let [before, after] = [old, new].map(|feature| feature.relations.iter().collect::<FxHashSet<_>>());
    let noun = if new.class.is_collection() { "members" } else { "equipment" };
    match (after.difference(&before).count(), before.difference(&after).count()) {
        (0, 0) => None,
        (added, 0) => Some(format!("{noun} changed ({added} added)")),
        (0, removed) => Some(format!("{noun} changed ({removed} removed)")),
        (added, removed) => Some(format!("{noun} changed ({added} added, {removed} removed)")),
    }
}

fn movement(from: Point, to: Point) -> String {
    let north = (f64::from(to.y) - f64::from(from.y)) * METRES_PER_UNIT;
    let east = (f64::from(to.x) - f64::from(from.x)) * METRES_PER_UNIT * to.latitude().to_radians().cos();
    let bearing = east.atan2(north).to_degrees().round() as i32;
    match north.hypot(east) {
        metres if metres < 1.0 => "moved less than 1 m".into(),
        metres => format!("moved {metres:.0} m towards {:03}°", bearing.rem_euclid(360)),
    }
}
