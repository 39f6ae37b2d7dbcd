//! Gathers the attributes of a feature: its own, its information types', and those that its collections give it.

use rustc_hash::FxHashSet;

use super::Draft;
use super::links::Links;
use crate::mapping::{Input, Tables};
use crate::report::Finding;
use crate::report::kinds::mapping as kinds;
use crate::s101::{Dataset, Feature};

/// Real cells nest collections two or three deep. The limit keeps a faulty one from costing quadratic time.
const MOST_GIVERS: usize = 64;

pub fn gather<'a>(draft: &mut Draft<'a>, tables: &'a Tables, links: &Links<'a>, index: usize) -> Vec<Input<'a>> {
    let source = draft.source;
    let feature = &source.features[index];
    let mut inputs: Vec<_> = feature.attributes.iter().map(Input::own).collect();
    inputs.extend(
        feature.associations.iter().chain(&feature.information).flat_map(|link| &link.attributes).map(Input::own),
    );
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
        inputs.extend(information.attributes.iter().map(|attribute| Input::of_information(attribute, rule)));
    }
}

/// The nearest giver wins, so a scheme within a scheme keeps its own values.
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
        let gifts = tables.features.get(&giver.code).map_or(&[][..], |rule| &rule.give);
        for gift in
            gifts.iter().filter(|gift| gift.via == link.code && (gift.to.is_empty() || gift.to.contains(receiver)))
        {
            let has = |code: &str| inputs.iter().any(|input| input.attribute.code == code && input.is_known());
            let taken = giver.attributes.iter().filter(|attribute| match &gift.take {
                Some(take) if !take.contains(&attribute.code) => false,
                _ => {
                    attribute.code == "information"
                        || gift.attribute.contains_key(&attribute.code)
                        || !has(&attribute.code)
                }
            });
            let taken: Vec<_> = taken.map(|attribute| Input::given(attribute, &gift.attribute, link.rule)).collect();
            inputs.extend(taken);
            if gift.take.is_none() {
                add_information(inputs, source, tables, giver);
            }
        }
        if !gifts.is_empty() {
            for &above in links.wholes_of(link.whole).iter().filter(|above| above.code == link.code).take(MOST_GIVERS) {
                if above.whole != index && !givers.iter().take(MOST_GIVERS).any(|seen| seen.whole == above.whole) {
                    givers.push(above);
                }
            }
        }
    }
}
