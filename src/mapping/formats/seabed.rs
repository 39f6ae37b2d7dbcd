//! NATSUR and NATQUA (Annex C 12.1).

use smol_str::SmolStr;

use super::{Cited, Filling, Reason, plain_value};
use crate::finding::Outcome;
use crate::s57::Attr;
use crate::s101::{Attribute, AttributeList};

pub(super) fn surfaces<'a>(filling: &mut Filling<'a, '_>, surfaces: &[&'a Attribute], cited: Cited<'a>) {
    let targets = [cited.to(), cited.and()];
    if !targets.iter().all(|&target| filling.allows(target)) {
        return surfaces.iter().for_each(|surface| filling.lose(surface, Reason::NoPlace, cited.clause));
    }
    let mut rows: Vec<(u32, [SmolStr; 2])> = Vec::new();
    for surface in surfaces {
        let layer = surface.children().text("underlyingLayer").parse().unwrap_or(0);
        let (mut natures, mut terms) = (Vec::new(), Vec::new());
        for part in surface.children() {
            match part.code.as_str() {
                "natureOfSurface" => natures.extend(listed(filling, part, targets[0], cited)),
                "natureOfSurfaceQualifyingTerms" => terms.extend(listed(filling, part, targets[1], cited)),
                "underlyingLayer" if part.text().is_empty() || part.text().parse::<u32>().is_ok() => {
                    filling.keep(part, Outcome::Converted);
                }
                "underlyingLayer" => filling.lose(part, Reason::BadValue, cited.clause),
                _ => filling.convert_parts([part], cited),
            }
        }
        // The two lists pair up by position, so a surface stands once for each of its terms.
        for at in 0..natures.len().max(terms.len()).max(1) {
            let nature = natures.get(at).or(natures.last()).cloned().unwrap_or_default();
            rows.push((layer, [nature, terms.get(at).cloned().unwrap_or_default()]));
        }
    }
    rows.sort_by_key(|row| row.0);
    for (column, target) in targets.into_iter().enumerate() {
        if rows.iter().any(|row| !row.1[column].is_empty()) {
            let layer = |rows: &[(u32, [SmolStr; 2])]| {
                rows.iter().map(|row| row.1[column].as_str()).collect::<Vec<_>>().join(",")
            };
            filling.attributes.set(target, rows.chunk_by(|a, b| a.0 == b.0).map(layer).collect::<Vec<_>>().join("/"));
        }
    }
}

fn listed<'a>(filling: &mut Filling<'a, '_>, part: &'a Attribute, to: Attr, cited: Cited<'a>) -> Option<SmolStr> {
    let value = plain_value(to, part.text());
    match value {
        Some(_) => filling.keep(part, Outcome::Converted),
        None => filling.lose(part, Reason::BadValue, cited.clause),
    }
    value
}
