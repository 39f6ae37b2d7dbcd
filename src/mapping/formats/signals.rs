//! The formatted strings of lights, fog signals, radar beacons and radio: SIGGRP, SIGSEQ, RADWAL and COMCHA.

use super::{Cited, Filling, Reason, present, text_of, with_decimals};
use crate::finding::Severity;
use crate::s101::Attribute;

/// Annex C 27.162.
pub(super) fn group<'a>(filling: &mut Filling<'a, '_>, groups: &[&'a Attribute], cited: Cited<'a>) {
    let bracketed = |group: &&Attribute| match group.text() {
        text if text.starts_with('(') => text.to_owned(),
        text => format!("({text})"),
    };
    let known = groups.iter().any(|group| !group.text().is_empty());
    let value: String = groups.iter().filter(|_| known).map(bracketed).collect();
    filling.put(groups, cited.to(), &value, cited);
}

/// Annex C 29.25.
pub(super) fn sequence<'a>(filling: &mut Filling<'a, '_>, intervals: &[&'a Attribute], cited: Cited<'a>) {
    joined(filling, intervals, ["signalDuration", "signalStatus"], "+", cited, |seconds, status| {
        let padding = if seconds < 10.0 { "0" } else { "" };
        let duration = format!("{padding}{}", with_decimals(seconds, 1));
        match status {
            "1" => Some(duration),
            "2" => Some(format!("({duration})")),
            _ => None,
        }
    });
}

/// Annex C 29.16.
pub(super) fn radar_wave_length<'a>(filling: &mut Filling<'a, '_>, bands: &[&'a Attribute], cited: Cited<'a>) {
    joined(filling, bands, ["waveLengthValue", "radarBand"], ",", cited, |metres, band| {
        (!band.is_empty()).then(|| format!("{}-{band}", with_decimals(metres, 2)))
    });
}

/// Joins instances that each hold a number and its qualifier. One that is incomplete would change the meaning of the
/// rest, so then none is written.
fn joined<'a>(
    filling: &mut Filling<'a, '_>,
    instances: &[&'a Attribute],
    codes: [&str; 2],
    separator: &str,
    cited: Cited<'a>,
    item: impl Fn(f64, &str) -> Option<String>,
) {
    let parts: Vec<_> = instances.iter().map(|instance| filling.parts(instance, codes, cited)).collect();
    let item = |[number, qualifier]: &[Option<&Attribute>; 2]| {
        item((*number)?.number().filter(|n| (0.0..1e6).contains(n))?, text_of(*qualifier))
    };
    let unknown = |part: &Option<&Attribute>| text_of(*part).is_empty();
    match parts.iter().map(item).collect::<Option<Vec<_>>>() {
        Some(items) => filling.put(&present(parts.concat()), cited.to(), &items.join(separator), cited),
        None if parts.iter().flatten().any(unknown) => {
            instances
                .iter()
                .for_each(|instance| filling.lose_as(instance, Reason::NoPlace, cited.clause, Some(Severity::Check)));
        }
        None => instances.iter().for_each(|instance| filling.lose(instance, Reason::BadValue, cited.clause)),
    }
}

/// Annex C 27.77.
pub(super) fn channels<'a>(filling: &mut Filling<'a, '_>, values: &[&'a Attribute], cited: Cited<'a>) {
    let to = cited.to();
    if !filling.allows(to) {
        return filling.put(values, to, "", cited);
    }
    // Channels from the feature and from its contact details arrive separately.
    let mut channels: Vec<String> =
        filling.attributes.remove(to).iter().flat_map(|old| old.split(';')).map(Into::into).collect();
    let mut converted = Vec::new();
    for &value in values {
        let items = value.text().split([';', ',', ']']).map(str::trim).filter(|item| !item.is_empty());
        match items.map(vhf_channel).collect::<Option<Vec<_>>>() {
            Some(found) => {
                channels.extend(found);
                converted.push(value);
            }
            None => filling.optional_text(value, cited.text("other"), cited),
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    channels.retain(|channel| !channel.is_empty() && seen.insert(channel.clone()));
    if !converted.is_empty() || !channels.is_empty() {
        filling.put(&converted, to, &channels.join(";"), cited);
    }
}

/// `[VHF0007`, `VHF0007`, `[0007` or `7` as `[07]`. `None` for any other kind of channel.
fn vhf_channel(text: &str) -> Option<String> {
    let text = text.trim_start_matches('[').to_ascii_uppercase();
    let text = text.strip_prefix("VHF").unwrap_or(&text).trim();
    let digits = text.trim_end_matches(|c: char| c.is_ascii_uppercase());
    let number: u16 = digits.parse().ok().filter(|_| !digits.starts_with('+'))?;
    let channel = format!("{number:02}{}", &text[digits.len()..]);
    (channel.len() <= 4).then(|| format!("[{channel}]"))
}
