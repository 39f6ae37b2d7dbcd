//! A small chart that tests can edit, and its S-101 description.

use std::collections::BTreeMap;
use std::fmt::Write;

/// Land to the west, then two depth areas that meet along a contour. Features are numbered for their FOIDs.
#[derive(Clone, Debug)]
pub struct Chart {
    /// The lines of the description's header.
    pub header: String,
    pub width: u32,
    /// The contour's inner vertices: x by y.
    pub contour: BTreeMap<u32, u32>,
    /// Decimetres by position.
    pub soundings: BTreeMap<(u32, u32), u32>,
    /// The keys of every other feature, by number.
    pub features: BTreeMap<u32, String>,
}

impl Default for Chart {
    fn default() -> Self {
        Self {
            header: String::new(),
            width: 100,
            contour: BTreeMap::new(),
            soundings: [((30, 5), 45), ((80, 5), 120)].into(),
            features: BTreeMap::new(),
        }
    }
}

impl Chart {
    pub fn with(&self, number: u32, feature: impl Into<String>) -> Self {
        self.edited(|chart| drop(chart.features.insert(number, feature.into())))
    }

    pub fn edited(&self, edit: impl FnOnce(&mut Self)) -> Self {
        let mut chart = self.clone();
        edit(&mut chart);
        chart
    }

    pub fn text(&self) -> String {
        let width = self.width;
        let bends: String = self.contour.iter().map(|(y, x)| format!("{x} {y}, ")).collect();
        let contour = format!("60 0, {bends}60 60");
        let all = format!("area = '0 0, 0 60, 20 60, 60 60, {width} 60, {width} 0, 60 0, 20 0'");
        let depths = |least, most| format!("depthRangeMinimumValue = {least}\ndepthRangeMaximumValue = {most}");
        let soundings: Vec<String> =
            self.soundings.iter().map(|((x, y), depth)| format!("{x}.5 {y}.5 {}.{}", depth / 10, depth % 10)).collect();
        let fixed = [
            format!(
                "type = 'DataCoverage'\n{all}\noptimumDisplayScale = 12000\nmaximumDisplayScale = 8000\nminimumDisplayScale = 45000"
            ),
            format!("type = 'NavigationalSystemOfMarks'\n{all}\nmarksNavigationalSystemOf = 1"),
            format!(
                "type = 'QualityOfBathymetricData'\n{all}\nzoneOfConfidence = {{ categoryOfZoneOfConfidenceInData = 3 }}"
            ),
            "type = 'LandArea'\narea = '0 0, 20 60'".into(),
            format!("type = 'DepthArea'\narea = '20 0, {contour}, 20 60'\n{}", depths(0, 10)),
            format!("type = 'DepthArea'\narea = '{width} 0, {contour}, {width} 60'\n{}", depths(10, 20)),
            format!("type = 'DepthContour'\nline = '{contour}'\nvalueOfDepthContour = 10"),
            format!("type = 'Sounding'\nsoundings = '{}'", soundings.join(", ")),
        ];
        let fixed = (1..).zip(&fixed).filter(|&(number, _)| number != 8 || !soundings.is_empty());
        let mut text = self.header.clone();
        for (number, keys) in fixed.chain(self.features.iter().map(|(&number, keys)| (number, keys))) {
            write!(text, "\n[[feature]]\nid = 'f{number}'\nfoid = {number}\n{keys}\n").unwrap();
        }
        text
    }
}

pub fn texts(charts: &[&Chart]) -> Vec<String> {
    charts.iter().map(|chart| chart.text()).collect()
}

pub fn buoy(x: u32, y: u32, colour: u32) -> String {
    format!("type = 'LateralBuoy'\npoint = '{x} {y}'\nbuoyShape = 1\ncategoryOfLateralMark = 1\ncolour = {colour}\n")
}

pub fn pontoon(x: u32, y: u32) -> String {
    format!("type = 'Pontoon'\narea = '{x} {y}, {} {}'", x + 7, y + 3)
}

/// A light with a sector of 30° in each colour.
pub fn sector_light(x: u32, y: u32, colours: &[u32]) -> String {
    let sector = |(colour, from): (&u32, u32)| {
        let (one, two) = (format!("{{ sectorBearing = {from} }}"), format!("{{ sectorBearing = {} }}", from + 30));
        format!("{{ colour = {colour}, sectorLimit = {{ sectorLimitOne = {one}, sectorLimitTwo = {two} }} }}")
    };
    let sectors: Vec<String> = colours.iter().zip((10..).step_by(30)).map(sector).collect();
    let character = format!("{{ lightCharacteristic = 1, lightSector = [{}] }}", sectors.join(", "));
    format!("type = 'LightSectored'\npoint = '{x} {y}'\nsectorCharacteristics = {character}")
}

/// An English name, and a national one unless it is empty.
pub fn names(english: &str, national: &str) -> String {
    let national =
        format!(", {{ name = '{national}', language = 'ell', nameUsage = 2 }}").repeat(national.len().min(1));
    format!("featureName = [{{ name = '{english}', language = 'eng', nameUsage = 1 }}{national}]\n")
}
