//! The S-101 side: a dataset that changes, and the files that say so.

use std::collections::BTreeMap;

use crate::publish::File;
use crate::s101::{self, Dataset};
use crate::testing::charts::ground;

/// The day on which a zone of confidence gives way to a poorer one.
const ZONE_CHANGE: &str = "20260701";

#[derive(Clone)]
pub struct Producer {
    pub code: &'static str,
    /// In degrees, so that no two cells overlap.
    longitude: u8,
    pub width: u32,
    pub scale: u32,
    /// Colours by number, which also places them.
    pub buoys: BTreeMap<u32, u32>,
    pub depth: u32,
    pub has_dated_zone: bool,
    /// The text file that its caution area names, and the content.
    pub note: (u32, String),
    /// Whether it names a file that does not exist, which needs action.
    pub is_faulty: bool,
    pub is_cancelled: bool,
    /// As its files have left it.
    pub dataset: Dataset,
}

impl Producer {
    pub fn new(code: &'static str, longitude: u8, has_dated_zone: bool) -> Self {
        let (buoys, note, dataset) = (BTreeMap::new(), (0, "Keep clear".into()), Dataset::default());
        Self {
            code,
            longitude,
            width: 100,
            scale: 12_000,
            buoys,
            depth: 250,
            has_dated_zone,
            note,
            is_faulty: false,
            is_cancelled: false,
            dataset,
        }
    }

    pub fn cell(&self) -> String {
        format!("AA5{}", self.code)
    }

    pub fn note_file(&self) -> File {
        (format!("101AA00{}{}.TXT", self.code, self.note.0), self.note.1.clone().into())
    }

    fn describe(&self, edition: u32, date: &str) -> Dataset {
        let mut ground = ground("water")
            .replace("100 100", &format!("{} 100", self.width))
            .replace("12000", &self.scale.to_string());
        if self.has_dated_zone {
            let zone = |category, dates| {
                format!("{{ categoryOfZoneOfConfidenceInData = {category}, fixedDateRange = {{ {dates} }} }}")
            };
            let zones =
                [zone(3, "dateEnd = '20260630'".into()), zone(4, format!("dateStart = '{ZONE_CHANGE}'"))].join(", ");
            ground = ground.replace(
                "zoneOfConfidence.categoryOfZoneOfConfidenceInData = 3",
                &format!("zoneOfConfidence = [{zones}]"),
            );
        }
        let mut text = format!(
            "name = '101AA00{}.000'\nedition = {edition}\ndate = '{date}'\norigin = [{}, 0]\n{ground}",
            self.code, self.longitude
        );
        let mut add = |foid: u32, keys: String| text += &format!("\n[[feature]]\nfoid = {foid}\n{keys}\n");
        let note = |file: &str| format!("information = {{ fileReference = '{file}', language = 'eng' }}");
        add(20, format!("type = 'Sounding'\nsoundings = '5 5 {}.{}, 9 7 22'", self.depth / 10, self.depth % 10));
        add(21, format!("type = 'CautionArea'\npoint = '50 90'\n{}", note(&self.note_file().0)));
        for (number, colour) in &self.buoys {
            let keys = format!(
                "buoyShape = 1\ncategoryOfLateralMark = 1\ncolour = {colour}\ninformation = [{{ text = 'No {number}' }}, {{ text = 'Unlit' }}]"
            );
            add(100 + number, format!("type = 'LateralBuoy'\npoint = '{} 40'\n{keys}", 10 + 7 * number));
        }
        if self.is_faulty {
            add(22, format!("type = 'CautionArea'\npoint = '60 90'\n{}", note("101AA00ABSENT.TXT")));
        }
        s101::describe(&text).unwrap()
    }

    pub fn new_edition(&mut self, date: &str) -> File {
        self.dataset = self.describe(self.dataset.header.edition + 1, date);
        self.reissue()
    }

    pub fn reissue(&mut self) -> File {
        let bytes = s101::testing::write(&self.dataset);
        self.dataset = s101::read(&bytes).unwrap();
        (format!("101AA00{}.000", self.code), bytes)
    }

    pub fn update(&mut self, date: &str) -> File {
        let bytes = s101::testing::write_update(&self.dataset, &self.describe(self.dataset.header.edition, date));
        s101::apply_update(&mut self.dataset, &bytes).unwrap();
        (format!("101AA00{}.{:03}", self.code, self.dataset.header.update), bytes)
    }

    pub fn cancel(&mut self) -> File {
        self.is_cancelled = true;
        (
            format!("101AA00{}.{:03}", self.code, self.dataset.header.update + 1),
            s101::testing::write_cancellation(&self.dataset),
        )
    }
}
