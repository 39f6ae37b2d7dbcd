//! Gathers the attributes of a feature: its own, its information types', and those that its collections give it.

use rustc_hash::FxHashSet;

use super::Draft;
use super::links::{Link, Links};
use crate::finding::Finding;
use crate::finding::kinds::mapping as kinds;
use crate::mapping::{Gift, Input, Primitive, Relationship, Situation, Tables};
use crate::s57::Class;
use crate::s101::{Dataset, Feature, SpatialKind};

/// Real cells nest collections two or three deep. The limit keeps a faulty one from costing quadratic time.
const MOST_GIVERS: usize = 64;

pub fn gather<'a>(draft: &mut Draft<'a>, tables: &'a Tables, links: &Links<'a>, index: usize) -> Vec<Input<'a>> {
    let source = draft.source;
    let feature = &source.features[index];
    let mut inputs: Vec<_> = Input::all(&feature.attributes).collect();
    inputs
        .extend(feature.associations.iter().chain(&feature.information).flat_map(|link| Input::all(&link.attributes)));
    add_information(&mut inputs, source, tables, feature);
    for link in &feature.information {
        let (kind, message) = match source.information.get(&link.target) {
            None => (
                &kinds::BROKEN_ASSOCIATION,
                format!("Its {} points to information that is not in the cell.", link.code),
            ),
            Some(_) if !tables.associations.contains_key(&link.code) => (
                &kinds::UNKNOWN_ASSOCIATION,
                format!("No rule covers the association {}. Its information was used.", link.code),
            ),
            Some(_) => continue,
        };
        draft.raise(Finding::new(kind, "25.1", message).source(index).key(link.code.clone()));
    }
    add_gifts(&mut inputs, source, tables, links, index);
    inputs
}

fn add_information<'a>(inputs: &mut Vec<Input<'a>>, source: &'a Dataset, tables: &'a Tables, feature: &Feature) {
    let mut seen = FxHashSet::default();
    for link in feature.information.iter().filter(|link| seen.insert(link.target)) {
        let Some(information) = source.information.get(&link.target) else { continue };
        let Some(rule) = tables.information.get(&information.code) else { continue };
        inputs.extend(Input::all(&information.attributes).map(|input| input.of_information(rule)));
    }
}

/// Gifts pass down through aggregations of any kind. The nearest giver wins, so a scheme within a scheme keeps its own
/// values.
fn add_gifts<'a>(
    inputs: &mut Vec<Input<'a>>,
    source: &'a Dataset,
    tables: &'a Tables,
    links: &Links<'a>,
    index: usize,
) {
    let receiver = &source.features[index].code;
    let mut givers = links.wholes_of(index).to_vec();
    let mut at = 0;
    while let Some(&link) = givers.get(at).filter(|_| at < MOST_GIVERS) {
        at += 1;
        let giver = &source.features[link.whole];
        let Some(rule) = tables.features.get(&giver.code) else { continue };
        let is_meant = |gift: &&Gift| gift.via == link.code && (gift.to.is_empty() || gift.to.contains(receiver));
        for gift in rule.give.iter().filter(is_meant).filter(|gift| applies(gift, giver)) {
            give(inputs, source, tables, gift, link);
        }
        let aggregates = |link: &Link| link.rule.becomes == Some(Relationship::Aggregation);
        if aggregates(&link) && rule.object.is_some_and(Class::is_collection) {
            for &above in links.wholes_of(link.whole).iter().filter(|above| aggregates(above)).take(MOST_GIVERS) {
                if above.whole != index && !givers.iter().take(MOST_GIVERS).any(|seen| seen.whole == above.whole) {
                    givers.push(above);
                }
            }
        }
    }
}

fn applies(gift: &Gift, giver: &Feature) -> bool {
    let primitive = match giver.geometry.first().map(|part| part.kind) {
        None => Primitive::None,
        Some(SpatialKind::Point | SpatialKind::MultiPoint) => Primitive::Point,
        Some(SpatialKind::Surface) => Primitive::Surface,
        Some(_) => Primitive::Curve,
    };
    let inputs = || Input::all(&giver.attributes).collect::<Vec<_>>();
    gift.unless.is_empty() || gift.applies(&Situation { primitive, inputs: &inputs(), members: &[] })
}

fn give<'a>(inputs: &mut Vec<Input<'a>>, source: &'a Dataset, tables: &'a Tables, gift: &'a Gift, link: Link<'a>) {
    let giver = &source.features[link.whole];
    let takes = |code: &str| gift.take.as_ref().is_none_or(|take| take.iter().any(|taken| taken == code));
    // Texts add up, and a start goes with an end, so neither gives way to the member's own.
    let is_text = |code: &str| {
        code == "information"
            || tables.attributes.get(code).is_some_and(|rule| rule.inform.is_some() && rule.to.is_none())
    };
    let has = |code: &str| inputs.iter().any(|input| input.attribute.code == code && input.is_known());
    let given = Input::all(&giver.attributes).filter_map(|input| {
        let code = input.attribute.code.as_str();
        // A greater limit does not bind a member that has a lesser one.
        let is_lesser = |own: &Input| {
            own.attribute.code == code
                && own.dated_by.is_none()
                && own.attribute.number().zip(input.attribute.number()).is_some_and(|(own, given)| own < given)
        };
        let is_added = (is_text(code) && !inputs.iter().any(is_lesser))
            || code == "fixedDateRange"
            || gift.attribute.contains_key(code)
            || !has(code);
        let input = if is_text(code) && !takes("fixedDateRange") { input.dated() } else { input };
        (takes(code) && is_added).then(|| input.given(&gift.attribute, link.rule))
    });
    inputs.extend(given.collect::<Vec<_>>());
    if takes("information") {
        let first = inputs.len();
        add_information(inputs, source, tables, giver);
        let dates = Input::all(&giver.attributes).next().and_then(|input| input.dated().dated_by);
        for input in inputs[first..].iter_mut().filter(|_| !takes("fixedDateRange")) {
            input.dated_by = input.dated_by.or(dates);
        }
    }
}
