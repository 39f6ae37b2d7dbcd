//! The header's two datums, and the M_SDAT and M_VDAT that mark where others apply (Annex C 3.9, 3.10, 27.196).

use std::collections::BTreeMap;

use super::layers::flatten;
use super::object_datum;
use super::objects::{
    DEPTH_AREAS, areas_of_class, areas_with_step, data_coverage, label, report_lost_text, report_tangled, shapes,
    source_attributes, source_foid,
};
use super::outline::{Outline, has_overlap, is_sliver};
use crate::convert::{Draft, Object, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::s57::{Attr, Class};
use crate::s101::AttributeList;

/// The header must name a datum, and this one claims least.
const LOCAL_DATUM: u8 = 24;
const BALTIC_SEA_CHART_DATUM: u16 = 44;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Datum {
    Unknown,
    /// An S-101 value that S-57 lacks.
    Foreign(u16),
    Known(u8),
}

impl Datum {
    fn from_code(code: u16) -> Self {
        match u8::try_from(code) {
            Ok(code) if Attr::VERDAT.meaning(code.into()).is_some() => Self::Known(code),
            _ => Self::Foreign(code),
        }
    }

    fn name(self) -> String {
        match self {
            Self::Unknown => "unknown".into(),
            Self::Foreign(BALTIC_SEA_CHART_DATUM) => "Baltic Sea chart datum 2000".into(),
            Self::Foreign(code) => format!("datum {code}"),
            Self::Known(code) => format!("{} ({code})", Attr::VERDAT.meaning(code.into()).unwrap_or("datum")),
        }
    }
}

/// What differs between the datum of depths and that of heights.
struct Axis {
    class: Class,
    clause: &'static str,
    name: &'static str,
    /// The datums that the Use of the Object Catalogue lists for it (2.1.2, 2.1.3).
    usual: &'static [u8],
}

const DEPTHS: Axis = Axis {
    class: Class::M_SDAT,
    clause: "3.9",
    name: "sounding datum",
    usual: &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 19, 22, 23, 24, 25, 26, 27],
};
const HEIGHTS: Axis = Axis {
    class: Class::M_VDAT,
    clause: "3.10",
    name: "vertical datum",
    usual: &[3, 16, 17, 18, 19, 20, 21, 24, 25, 26, 28, 29, 30],
};

pub fn run(draft: &mut Draft) {
    let (profile, header) = (draft.profile, &draft.source.header);
    let cell = profile.cell(&header.name).cloned().unwrap_or_default();
    let depths = DEPTHS.choose(draft, cell.sounding_datum.or(profile.sounding_datum), header.sounding_datum, false);
    // Ground that dries lies between two datums, so one stand-in cannot serve for both (S-58 1809a).
    let dries = |&id: &ObjectId| draft.objects[id].attributes.number(Attr::DRVAL2).is_some_and(|depth| depth <= 0.0);
    let is_local_taken =
        depths.is_none_or(|datum| datum == LOCAL_DATUM) && areas_of_class(draft, DEPTH_AREAS).iter().any(dries);
    let heights =
        HEIGHTS.choose(draft, cell.vertical_datum.or(profile.vertical_datum), header.vertical_datum, is_local_taken);
    draft.parameters.sounding_datum = depths.unwrap_or(LOCAL_DATUM);
    draft.parameters.vertical_datum = heights.unwrap_or(LOCAL_DATUM);
    object_datum::remove_redundant(draft, heights);
}

/// Whether ENCs use this datum for what M_SDAT, or M_VDAT, speaks of.
pub fn is_usual_datum(class: Class, code: u16) -> bool {
    [DEPTHS, HEIGHTS].iter().any(|axis| axis.class == class && axis.is_credible(Datum::from_code(code)))
}

impl Axis {
    /// The header's datum, if S-57 can name it. Leaves meta objects wherever another applies.
    fn choose(&self, draft: &mut Draft, chosen: Option<u8>, stated: Option<u16>, is_local_taken: bool) -> Option<u8> {
        let stated = stated.map(Datum::from_code);
        // The profile gives a default, which overrules only a datum that cannot be right.
        let credible = stated.filter(|&stated| self.is_credible(stated));
        let fallback = credible.or(chosen.map(Datum::Known)).or(stated).unwrap_or(Datum::Unknown);
        self.remove_overlaps(draft);
        let ids = self.features(draft);
        let datums: Vec<_> = ids.iter().map(|&id| datum_of(draft, id)).collect();
        self.report_blanks(draft, &ids, &datums, fallback);
        let datums: Vec<_> = datums.into_iter().map(|own| if own == Datum::Unknown { fallback } else { own }).collect();

        let is_uniform = matches!(fallback, Datum::Known(code) if chosen.is_none_or(|chosen| chosen == code))
            && !datums.is_empty()
            && datums.iter().all(|&datum| datum == fallback);
        let rest = if is_uniform { 0.0 } else { self.size_of_rest(draft, &ids) };
        if credible.is_none() && chosen.is_some() && (rest > 0.0 || ids.is_empty()) {
            let place = if ids.is_empty() { "" } else { " for part of the cell" };
            let message =
                format!("The source gives no usable {}{place}. It is taken to be {}.", self.name, fallback.name());
            draft.raise(Finding::new(&kinds::DATUM_ASSUMED, self.clause, message).key(self.name));
        }
        let mut sizes = BTreeMap::from([(fallback, rest)]);
        for (&id, &datum) in ids.iter().zip(&datums) {
            *sizes.entry(datum).or_default() += draft.topology.area(&draft.objects[id].geometry);
        }
        // However little of the cell a feature covers, its datum comes before an unknown one.
        let named = sizes.iter().filter(|(datum, _)| **datum != Datum::Unknown);
        let largest = named.max_by(|a, b| a.1.total_cmp(b.1)).map_or(fallback, |(&datum, _)| datum);
        let main = chosen.map_or(largest, Datum::Known);
        self.report_choice(draft, main, stated.filter(|stated| sizes.get(stated).is_none_or(|&size| size == 0.0)));

        // The header cannot say that it stands in for a datum that S-57 lacks, so meta objects must.
        let in_header = if let Datum::Known(code) = main { Some(code) } else { None };
        let is_needed = |datum| match datum {
            Datum::Known(code) => code != in_header.unwrap_or(LOCAL_DATUM),
            Datum::Foreign(_) => true,
            Datum::Unknown => main != Datum::Unknown || is_local_taken,
        };
        if rest > 0.0 && is_needed(fallback) {
            self.cover_rest(draft, &ids, fallback, main);
        }
        for (id, datum) in ids.into_iter().zip(datums) {
            if is_needed(datum) {
                self.state(draft, id, datum, main);
            } else {
                report_lost_text(draft, id, self.clause);
                draft.objects[id].removed = true;
            }
        }
        in_header
    }

    fn features(&self, draft: &Draft) -> Vec<ObjectId> {
        let mut ids = areas_with_step(draft, Step::Datum);
        ids.retain(|&id| draft.objects[id].class == self.class);
        ids
    }

    /// A smaller area within a larger one is read as the exception to it.
    fn remove_overlaps(&self, draft: &mut Draft) {
        let mut ids = self.features(draft);
        if ids.len() < 2 || !has_overlap(draft, &ids, &Outline::of(draft, &data_coverage(draft))) {
            return;
        }
        let agree = ids.windows(2).all(|pair| datum_of(draft, pair[0]) == datum_of(draft, pair[1]));
        ids.sort_by_cached_key(|&id| {
            (draft.topology.area(&draft.objects[id].geometry) as u128, source_foid(draft, id))
        });
        let changed = flatten(draft, &ids, self.clause);
        if !agree {
            let message =
                format!("Features that give the {} overlap. The smaller one's datum is used there.", self.name);
            draft.raise_for_all(&changed, Finding::new(&kinds::DATUM_OVERLAP, self.clause, message).key(self.name));
        }
    }

    fn is_credible(&self, datum: Datum) -> bool {
        !matches!(datum, Datum::Known(code) if !self.usual.contains(&code))
    }

    /// How much of the cell needs a datum and has no feature that gives one. Land needs no sounding datum.
    fn size_of_rest(&self, draft: &Draft, ids: &[ObjectId]) -> f64 {
        let (coverage, marked) = (data_coverage(draft), Outline::of(draft, ids));
        if marked.is(&Outline::of(draft, &coverage)) {
            return 0.0;
        }
        let region = if self.class == Class::M_SDAT { areas_of_class(draft, DEPTH_AREAS) } else { coverage };
        if ids.is_empty() {
            return region.iter().map(|&id| draft.topology.area(&draft.objects[id].geometry)).sum();
        }
        let rest = Outline::of(draft, &region).beyond(&marked, &draft.topology);
        rest.iter().filter(|polygon| !is_sliver(polygon)).map(|polygon| polygon.area()).sum()
    }

    fn cover_rest(&self, draft: &mut Draft, ids: &[ObjectId], datum: Datum, main: Datum) {
        let coverage = data_coverage(draft);
        let (topology, areas) = shapes(draft, &[&coverage, ids].concat());
        let (coverage, marked) = areas.split_at(coverage.len());
        match topology.difference_each(coverage, marked) {
            Ok(results) => {
                let pieces = results
                    .into_iter()
                    .zip(coverage)
                    .flat_map(|(pieces, &whole)| pieces.unwrap_or_else(|| vec![whole.clone()]));
                for piece in pieces.collect::<Vec<_>>() {
                    let role = format!("{}/{}", self.name, label(&draft.topology, &piece));
                    let id = draft.add(Object::new(self.class, piece, None, role));
                    self.state(draft, id, datum, main);
                }
            }
            Err(tangled) => report_tangled(draft, self.clause, "The area outside the datum features", tangled),
        }
    }

    fn state(&self, draft: &mut Draft, id: ObjectId, datum: Datum, main: Datum) {
        if let Datum::Known(code) = datum {
            return draft.objects[id].attributes.set(Attr::VERDAT, code.to_string());
        }
        draft.objects[id].attributes.set(Attr::VERDAT, "");
        let is_unnamed = datum == Datum::Foreign(BALTIC_SEA_CHART_DATUM) && datum_of(draft, id) == Datum::Unknown;
        if is_unnamed || (datum, main) == (Datum::Unknown, Datum::Unknown) {
            draft.inform(id, &format!("Vertical Datum = {}", datum.name()));
        }
        let (kind, message) = match datum {
            _ if datum == main => return,
            Datum::Unknown => (&kinds::DATUM_UNKNOWN, format!("The {} of this area is unknown.", self.name)),
            _ => (&kinds::DATUM_NOT_IN_S57, format!("The {} here is {}, so VERDAT is empty.", self.name, datum.name())),
        };
        draft.raise_on(&[id], Finding::new(kind, self.clause, message).key(draft.objects[id].role.clone()));
    }

    fn report_blanks(&self, draft: &mut Draft, ids: &[ObjectId], datums: &[Datum], fallback: Datum) {
        let blank = ids.iter().zip(datums).filter(|&(_, &datum)| datum == Datum::Unknown);
        let blank: Vec<_> = blank.filter_map(|(&id, _)| draft.objects[id].source).collect();
        if !blank.is_empty() && fallback != Datum::Unknown {
            let message = format!("A {} feature names no datum. It is taken to be {}.", self.name, fallback.name());
            let finding = Finding::new(&kinds::DATUM_UNKNOWN, self.clause, message).key(format!("blank {}", self.name));
            draft.raise(blank.into_iter().fold(finding.showing([fallback.name()]), Finding::source));
        }
    }

    /// `unused` is the datum in the source's header, if no part of the cell has it.
    fn report_choice(&self, draft: &mut Draft, main: Datum, unused: Option<Datum>) {
        let (name, value) = (self.name, main.name());
        let (kind, message) = match (main, unused) {
            (Datum::Unknown, _) => {
                (&kinds::DATUM_UNKNOWN, format!("The source gives no {name}. The header says local datum (24)."))
            }
            (Datum::Foreign(_), _) => (
                &kinds::DATUM_NOT_IN_S57,
                format!("The {name} is {value}. The header says local datum (24), and {} names it.", self.class),
            ),
            _ if !self.is_credible(main) => {
                (&kinds::DATUM_UNUSUAL, format!("The {name} is given as {value}, which is not one that ENCs use."))
            }
            (_, Some(unused)) if unused != main => (
                if self.is_credible(unused) { &kinds::DATUM_CONFLICT } else { &kinds::DATUM_OVERRULED },
                format!("The cell's {name} is {value}, but the source's coordinate system names {}.", unused.name()),
            ),
            _ => return,
        };
        draft.raise(Finding::new(kind, self.clause, message).key(name));
    }
}

fn datum_of(draft: &Draft, id: ObjectId) -> Datum {
    let mapped = draft.objects[id].attributes.list(Attr::VERDAT).next();
    let code = mapped.or_else(|| source_attributes(draft, id).text("verticalDatum").parse().ok());
    code.map_or(Datum::Unknown, Datum::from_code)
}
