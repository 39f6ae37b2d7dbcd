//! The conversions that need an algorithm. A table names one with `format`.

pub(super) mod dates;
mod magnetic;
mod names;
pub mod quality;
mod seabed;
mod signals;
mod texts;
mod tides;

use smol_str::{SmolStr, ToSmolStr};

pub use dates::{expiry, in_words};

use super::Reason;
use super::filling::{Cited, Filling};
use super::schema::Format;
use crate::s57::Attr;
use crate::s57::catalogue::AttrKind;
use crate::s101::{Attribute, AttributeList, Value};

impl Format {
    pub(super) fn apply<'a>(self, filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
        let convert = match self {
            Self::Channels => signals::channels,
            Self::Dates => dates::fixed,
            Self::DatesAsText => dates::as_text,
            Self::Information => texts::information,
            Self::MagneticAnomaly => magnetic::anomaly,
            Self::Multiplicity => texts::multiplicity,
            Self::NameAsText => names::as_text,
            Self::NameForText => names::for_text,
            Self::NameSuffix => names::suffix,
            Self::Names => names::names,
            Self::RadarWaveLength => signals::radar_wave_length,
            Self::Seasons => dates::seasons,
            Self::SignalGroup => signals::group,
            Self::SignalSequence => signals::sequence,
            Self::Surfaces => seabed::surfaces,
            Self::TidalStreamPanel => tides::panel,
            Self::Uncertainty => quality::uncertainty,
            Self::ZoneOfConfidence => quality::zone_of_confidence,
        };
        // A value of the wrong shape, simple for complex or the reverse, has no parts for a format to read.
        let takes_simple = matches!(self, Self::Channels | Self::NameSuffix | Self::SignalGroup);
        let (fitting, misfits): (Vec<_>, Vec<_>) =
            instances.iter().partition(|instance| matches!(instance.value, Value::Simple(_)) == takes_simple);
        misfits.into_iter().for_each(|misfit| filling.lose(misfit, Reason::BadValue, cited.clause));
        if !fitting.is_empty() {
            convert(filling, &fitting, cited);
        }
    }

    /// How many of `to` and `and` its rule must give, and which `texts`.
    pub(super) fn needs(self) -> (usize, &'static [&'static str]) {
        match self {
            Self::Dates | Self::DatesAsText => (0, &["from", "until", "between"]),
            Self::Information | Self::NameAsText | Self::NameForText | Self::ZoneOfConfidence => (0, &[]),
            Self::Multiplicity => (0, &["number", "unknown"]),
            Self::Seasons => (0, &["between"]),
            Self::Channels => (1, &["other"]),
            Self::MagneticAnomaly => (1, &["east", "west", "both"]),
            Self::NameSuffix => (1, &["suffix"]),
            Self::RadarWaveLength | Self::SignalGroup | Self::SignalSequence => (1, &[]),
            Self::TidalStreamPanel | Self::Uncertainty => (1, &[]),
            Self::Names | Self::Surfaces => (2, &[]),
        }
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Channels => "VHF channels as `[07];[16]`, other channels as text",
            Self::Dates => "the start and the end through its parts, or as text where the class has no dates",
            Self::DatesAsText => "the dates as text",
            Self::Information => "texts to INFORM or NINFOM and files to TXTDSC or NTXTDS, by language",
            Self::MagneticAnomaly => "the larger value in minutes, and its direction as text",
            Self::Multiplicity => "the number of features as text",
            Self::NameAsText => "the English or the first name to INFORM",
            Self::NameForText => "the English or the first name to INFORM, unless there is an English text",
            Self::NameSuffix => "added after the name",
            Self::Names => "the default name, and the alternate name in the national language",
            Self::RadarWaveLength => "as `0.03-X,0.10-S`",
            Self::Seasons => "one season through its parts; as text if there are several, or the class has no season",
            Self::SignalGroup => "each group in brackets, as `(6)(1)`",
            Self::SignalSequence => "as `00.8+(02.2)`",
            Self::Surfaces => "paired lists, with a slash between layers",
            Self::TidalStreamPanel => "the station, the reference tide and 13 hourly streams of the first panel",
            Self::Uncertainty => "the fixed part plus the factor times the depth or clearance, rounded up",
            Self::ZoneOfConfidence => "the zone current at the date of conversion, through its parts",
        }
    }
}

impl<'a> Cited<'a> {
    /// Loading has made sure that a format's rule has the attributes and the texts that it needs.
    fn to(self) -> Attr {
        self.rule.to.unwrap_or(Attr::INFORM)
    }

    fn and(self) -> Attr {
        self.rule.and.unwrap_or(Attr::NINFOM)
    }

    fn text(self, key: &str) -> &'a str {
        self.rule.texts.get(key).map_or("", String::as_str)
    }
}

impl<'a> Filling<'a, '_> {
    /// The first instance of each of these parts, for a format to read. Every other part converts by its own rule.
    fn parts<const N: usize>(
        &mut self,
        complex: &'a Attribute,
        codes: [&str; N],
        cited: Cited<'a>,
    ) -> [Option<&'a Attribute>; N] {
        let parts = codes.map(|code| complex.children().one(code));
        let unread = |part: &&'a Attribute| !parts.iter().flatten().any(|read| std::ptr::eq(*read, *part));
        for part in complex.children().iter().filter(unread) {
            match codes.contains(&part.code.as_str()) {
                true => self.lose(part, Reason::Surplus, cited.clause),
                false => self.convert_parts([part], cited),
            }
        }
        // A part of the wrong shape reads as empty, and must not pass as converted.
        parts.map(|part| match part {
            Some(part) if !part.children().is_empty() && part.code != "orientation" => {
                self.lose(part, Reason::BadValue, cited.clause);
                None
            }
            part => part,
        })
    }
}

fn text_of(part: Option<&Attribute>) -> &str {
    part.map_or("", Attribute::text)
}

fn present<'a>(parts: impl IntoIterator<Item = Option<&'a Attribute>>) -> Vec<&'a Attribute> {
    parts.into_iter().flatten().collect()
}

/// A number with at least `decimals` places, and as many more as it needs.
fn with_decimals(number: f64, decimals: usize) -> String {
    let shortest = number.to_string();
    let has = shortest.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    if has >= decimals { shortest } else { format!("{number:.decimals$}") }
}

/// A simple value as S-57 writes it. `None` if it is not a value of that attribute.
pub fn plain_value(to: Attr, text: &str) -> Option<SmolStr> {
    if text.is_empty() || to.kind() == Some(AttrKind::Text) {
        return Some(text.into());
    }
    // Most values are in S-57's form already.
    if to.kind() != Some(AttrKind::Coded)
        && text.len() <= 8
        && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        && to.validate(text).is_ok()
    {
        return Some(text.into());
    }
    // Adding zero turns -0 into 0.
    let number = || text.parse::<f64>().ok().filter(|number| number.abs() < 1e15).map(|number| number + 0.0);
    let value = match to.kind()? {
        AttrKind::Enumerated | AttrKind::List => text.parse::<u16>().ok()?.to_smolstr(),
        AttrKind::Float | AttrKind::Integer => number()?.to_smolstr(),
        _ if to == Attr::NATION => text.to_ascii_uppercase().into(),
        _ => dates::for_attribute(to, text)?,
    };
    to.validate(&value).is_ok().then_some(value)
}
