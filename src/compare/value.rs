//! A value as either format means it.

use smol_str::{SmolStr, SmolStrBuilder};

use super::table::{Property, Sense};

/// Numbers are held in thousandths, so that they hash.
pub const UNIT: i64 = 1000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Value {
    #[default]
    Absent,
    Unknown,
    Number(i64),
    /// An uncertainty: its fixed part, and the share of the depth that is added.
    Varying(i64, i64),
    /// Listed values with commas between, or words.
    Text(SmolStr),
}

pub fn thousandths(text: &str) -> Option<i64> {
    let number = text.trim().parse::<f64>().ok().filter(|number| number.abs() < 1e9)?;
    Some((number * UNIT as f64).round() as i64)
}

pub fn decimal(thousandths: i64) -> f64 {
    thousandths as f64 / UNIT as f64
}

impl Value {
    /// From the texts of an attribute that is present.
    pub fn of<'a>(sense: Sense, mut texts: impl Iterator<Item = &'a str>) -> Self {
        let items = |text: &'a str| text.split(',').map(|item| item.trim().trim_start_matches('0'));
        match sense {
            Sense::Listed(_) | Sense::WaterLevel | Sense::Zone | Sense::Datum => {
                Self::list(texts.flat_map(items)).unwrap_or(Self::Unknown)
            }
            Sense::Doubt(cautions) => {
                let given: Vec<_> = texts.flat_map(items).collect();
                let own = |caution: &u16| given.iter().copied().find(|item| item.parse() == Ok(*caution));
                Self::list(cautions.iter().filter_map(own)).unwrap_or_default()
            }
            // A single flash is written `(1)`, `()` or not at all.
            Sense::SignalGroup => {
                let groups = texts.flat_map(|text| text.split(['(', ')'])).map(str::trim);
                Self::list(groups.filter(|&group| group != "1")).unwrap_or_default()
            }
            Sense::Bearing => {
                texts.find_map(thousandths).map_or(Self::Unknown, |it| Self::Number(it.rem_euclid(360 * UNIT)))
            }
            _ => texts.find_map(thousandths).map_or(Self::Unknown, Self::Number),
        }
    }

    fn list<'a>(items: impl Iterator<Item = &'a str>) -> Option<Self> {
        let (mut text, mut is_empty) = (SmolStrBuilder::new(), true);
        for item in items.filter(|item| !item.is_empty()) {
            if !std::mem::take(&mut is_empty) {
                text.push(',');
            }
            text.push_str(item);
        }
        (!is_empty).then(|| Self::Text(text.finish()))
    }

    pub fn number(&self) -> Option<i64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// The first listed value.
    pub fn code(&self) -> Option<u16> {
        match self {
            Self::Text(_) => self.codes().next(),
            _ => u16::try_from(self.number()? / UNIT).ok(),
        }
    }

    pub fn codes(&self) -> impl Iterator<Item = u16> {
        let text = if let Self::Text(text) = self { text.as_str() } else { "" };
        text.split(',').filter_map(|item| item.parse().ok())
    }

    pub fn is_known(&self) -> bool {
        !matches!(self, Self::Absent | Self::Unknown)
    }

    pub fn describe(&self, property: &Property) -> String {
        let unit = property.unit;
        match self {
            Self::Absent if property.sense == Sense::RoomIfLimited => "unlimited".into(),
            Self::Absent => "not given".into(),
            Self::Unknown => "unknown".into(),
            Self::Number(number) => format!("{}{unit}", decimal(*number)),
            Self::Varying(fixed, share) => format!("{}{unit} + {} × depth", decimal(*fixed), decimal(*share)),
            Self::Text(text) if property.sense == Sense::SignalGroup => format!("({})", text.replace(',', ")(")),
            Self::Text(text) => {
                let meaning = |item| property.s57?.meaning(str::parse(item).ok()?);
                text.split(',').map(|item| meaning(item).unwrap_or(item)).collect::<Vec<_>>().join(", ")
            }
        }
    }
}
