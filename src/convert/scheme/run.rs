//! From the sources of some cells to those cells.

use super::corrections::Pool;
use super::cut::{Cut, Piece};
use super::join::{self, Joined, Source};
use super::share::{self, Assembled, Whole};
use super::{cell, cut, outside};
use crate::convert::derive::SAID_OF_EACH_PART;
use crate::convert::{self, Composed, Converted, Draft, ObjectId, Settings, accounts, compose, findings, geometry};
use crate::finding::kinds::geometry::ACROSS_180;
use crate::finding::kinds::review::CORRECTION_STALE;
use crate::footprint::Footprint;
use crate::mapping::Tables;
use crate::profile::{CellSettings, SchemeCell};
use crate::review::Decisions;
use crate::s57::Header;
use crate::s101::Dataset;
use crate::topology::Tangled;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Convert(#[from] convert::Error),
    #[error(transparent)]
    Join(#[from] join::Error),
    #[error("it cannot be cut near latitude {lat:.7}, longitude {lon:.7}, because {0}", lat = .0.near.latitude(), lon = .0.near.longitude())]
    Cut(#[from] Tangled),
}

#[derive(Default)]
pub struct Cells {
    /// `None` for a cell in which the sources have no data.
    pub cells: Vec<Option<Converted>>,
    /// In the Edition 2.0 model, and otherwise as they were given.
    pub sources: Vec<Dataset>,
    /// Of each source.
    pub coverages: Vec<Footprint>,
}

/// Converts cells that [convert alike](SchemeCell::converts_like), given their sources in the order of their names.
pub fn convert(sources: Vec<Dataset>, own: &[&SchemeCell], settings: &Settings) -> Result<Cells, Error> {
    let Some(&first) = own.first() else { return Ok(Cells::default()) };
    let datums = [
        first.settings.sounding_datum.or(settings.profile.sounding_datum),
        first.settings.vertical_datum.or(settings.profile.vertical_datum),
    ];
    let Joined { dataset, upgrade, mut provenance, disputes, added, apart, absorbed } =
        join::join(sources, &first.sources, datums.map(|datum| datum.map(u16::from)))?;
    let named = CellSettings { name: Some(first.name.clone()), ..first.settings.clone() };
    let mut profile = settings.profile.clone();
    *profile.cell_mut(&dataset.header.name) = named;

    let tables = settings.overridden.unwrap_or_else(|| Tables::built_in());
    let cells = with_neighbours(own, &settings.profile.scheme);
    let mut convert_and_cut = |decisions: &Decisions| -> Result<_, Error> {
        let mut ledger = accounts::open(&dataset);
        ledger.values.total += upgrade.values_converted + upgrade.values_dropped;
        let mut draft = Draft::new(&dataset, &profile, settings.date);
        accounts::enter_upgrade(&mut draft, &mut ledger, upgrade.clone());
        let composed = compose(&mut draft, tables, &Settings { decisions, ..*settings })?;
        geometry::check_antimeridian(&mut draft).map_err(convert::Error::from)?;
        provenance.complete(&draft);
        let cut = cut::cut(&mut draft, &cells, &provenance)?;
        Ok((draft, cut, composed, ledger))
    };
    let mut pool = Pool::new(settings.decisions, first, &settings.profile.scheme);
    pool.redirect(&absorbed);
    let mut made = convert_and_cut(&pool.decisions)?;
    // Only the cutting tells which object a further piece's FOID stands for.
    if pool.has_corrections() && pool.redirect(&made.1.wholes(&made.0)) {
        made = convert_and_cut(&pool.decisions)?;
    }
    let (mut draft, mut cut, Composed { mapped, noted, support }, mut ledger) = made;
    let (mut drawn, lost) = (share::drawn(&draft), outside::find(&draft, &cut, &provenance, first.purpose()));
    for finding in outside::in_doubt(&draft, &cut, &cells, &provenance) {
        finding.sources.iter().for_each(|&feature| drawn[feature] = false);
        draft.raise(finding);
    }
    let of_outside = outside::report(&draft, &lost, &provenance);

    let mut assembled = Vec::new();
    for (scheme, pieces) in own.iter().zip(by_cell(&mut cut, own.len())) {
        assembled.push(assemble(&mut draft, scheme, pieces, &mut cut)?);
    }

    lost.objects.iter().for_each(|&id| draft.objects[id].removed = true);
    of_outside.iter().for_each(|(_, finding)| draft.raise(finding.clone()));
    accounts::close(&mut draft, &mut ledger, tables, mapped, &noted);
    ledger.features.total -= added;
    ledger.features.converted = ledger.features.converted.saturating_sub(added);
    let mut found = findings::locate(&mut draft);
    found.retain(|finding| !SAID_OF_EACH_PART.contains(&finding.kind));
    found.retain(|finding| finding.kind != &ACROSS_180 && of_outside.iter().all(|other| other.1.kind != finding.kind));
    found.iter_mut().for_each(|finding| pool.restore(finding));
    let stale: Vec<_> = found.extract_if(.., |finding| finding.kind == &CORRECTION_STALE).collect();

    let whole = Whole::new(&draft, &drawn, found, support, ledger);
    let share = |(assembled, scheme): (Option<Assembled>, &&SchemeCell)| {
        let mut assembled = assembled?;
        let is_decided =
            |key: &str| scheme.sources.iter().any(|it| settings.decisions.for_cell(&scheme.name, it).contains_key(key));
        let stale = stale.iter().filter(|finding| is_decided(&finding.key) && !pool.is_repeat(finding));
        let of_outside = of_outside
            .iter()
            .filter(|(cell, _)| cell.is_none_or(|cell| cell == scheme.name))
            .map(|(_, finding)| finding);
        assembled.findings.extend(stale.chain(of_outside).cloned().chain(join::within(&disputes, scheme)));
        Some(whole.share(assembled, scheme))
    };
    let coverage = |it: &Source| Footprint::new(&it.name, it.coverage.iter().flat_map(|area| area.rings.clone()));
    let cells = assembled.into_iter().zip(own).map(share).collect();
    let coverages = provenance.sources.iter().map(coverage).collect();
    Ok(Cells { cells, sources: apart.unwrap_or_else(|| vec![dataset]), coverages })
}

/// The cells, and then the others of their purpose that touch them or share a source. A neighbour's corner must be a
/// vertex on both sides, and what lies on a common border belongs to only one.
fn with_neighbours<'a>(own: &[&'a SchemeCell], scheme: &'a [SchemeCell]) -> Vec<&'a SchemeCell> {
    let is_neighbour = |other: &&SchemeCell| {
        other.purpose() == own[0].purpose()
            && own.iter().all(|cell| cell.name != other.name)
            && (own[0].sources.iter().any(|source| other.lists(source))
                || own.iter().any(|cell| cell.limits.frame.intersects(other.limits.frame)))
    };
    own.iter().copied().chain(scheme.iter().filter(is_neighbour)).collect()
}

/// Takes out the pieces of the first `count` cells.
fn by_cell(cut: &mut Cut, count: usize) -> Vec<Vec<(ObjectId, Piece)>> {
    let mut cells = vec![Vec::new(); count];
    for (id, pieces) in std::mem::take(&mut cut.pieces).into_iter().enumerate() {
        pieces.into_iter().filter(|piece| piece.cell < count).for_each(|piece| cells[piece.cell].push((id, piece)));
    }
    cells
}

/// The cell borrows the graph of the whole chart, and writes only the part that it uses.
fn assemble(
    whole: &mut Draft,
    scheme: &SchemeCell,
    pieces: Vec<(ObjectId, Piece)>,
    cut: &mut Cut,
) -> Result<Option<Assembled>, Error> {
    if !pieces.iter().any(|(id, _)| whole.objects[*id].is_coverage("1")) {
        return Ok(None);
    }
    let mut draft = Draft::new(whole.source, whole.profile, whole.date);
    draft.header = Header { name: format!("{}.000", scheme.name), ..whole.header.clone() };
    draft.parameters = whole.parameters.clone();
    draft.topology = std::mem::take(&mut whole.topology);
    let heirs = cell::fill(&mut draft, &whole.objects, pieces);
    cell::add_meta(&mut draft, whole, scheme, &mut cut.taken);
    cell::cover_the_rest(&mut draft, scheme, &mut cut.taken)?;
    cell::fit_header(&mut draft, scheme);
    let mut cell = geometry::assemble(&mut draft).map_err(convert::Error::from)?;
    cell.encoding.national_level = scheme.settings.lexical_level.unwrap_or(cell.encoding.national_level);
    let findings = findings::locate(&mut draft);
    let origins = draft.origins();
    let objects = draft.objects.iter().map(|object| (!object.removed).then_some((object.class, object.foid))).collect();
    whole.topology = draft.topology;
    Ok(Some(Assembled { cell, origins, findings, heirs, objects }))
}
