//! Descriptions of cells that have any number of one thing. Most set many small shapes against one large one.

use std::f64::consts::TAU;
use std::fmt::Write;

pub struct Shape {
    pub name: &'static str,
    pub what: &'static str,
    /// Of the smaller cell.
    pub count: usize,
    draw: fn(&mut Sketch, usize),
}

impl Shape {
    pub fn description(&self, times: usize) -> String {
        let mut sketch = Sketch { text: "unit = 0.000001\norigin = [4, 52]\n".into(), chance: 1 };
        (self.draw)(&mut sketch, self.count * times);
        sketch.text
    }
}

pub const SHAPES: &[Shape] = &[
    Shape { name: "stacked", what: "Surveys on top of each other", count: 20, draw: stacked },
    Shape { name: "islands", what: "Holes in a quality area, a tenth under surveys", count: 300, draw: islands },
    Shape { name: "limit", what: "Widened lines across a detailed data limit", count: 30, draw: limit },
    Shape { name: "dense", what: "Vertices within the width of one widened line", count: 2000, draw: dense },
    Shape { name: "bridge", what: "Spans of one bridge, each with a light", count: 100, draw: bridge },
    Shape { name: "shore", what: "Loose lights and mangroves by one coastline", count: 100, draw: shore },
    Shape { name: "archipelago", what: "Islands in one depth area, among dangers", count: 300, draw: archipelago },
    Shape { name: "patchwork", what: "Separate coverages, each with its datums", count: 100, draw: patchwork },
    Shape { name: "marina", what: "Fingers on one pontoon, in dredged berths", count: 100, draw: marina },
    Shape { name: "graded", what: "Surveys of different depths over one detailed seabed", count: 50, draw: graded },
    Shape { name: "findings", what: "Buoys of one system, each with findings of its own", count: 300, draw: findings },
];

type Position = (f64, f64);

pub struct Sketch {
    text: String,
    chance: u64,
}

impl Sketch {
    fn add(&mut self, kind: &str, geometry: &str, attributes: &str) {
        _ = writeln!(self.text, "[[feature]]\ntype = '{kind}'\n{geometry}\n{attributes}");
    }

    /// The same in every run.
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.chance = self.chance.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + (high - low) * (self.chance >> 32) as f64 / f64::from(u32::MAX)
    }

    fn blob(&mut self, (x, y): Position, radius: f64) -> String {
        path((0..24).map(|step| {
            let (reach, angle) = (radius * self.between(0.9, 1.0), TAU * f64::from(step) / 24.0);
            (x + reach * angle.cos(), y + reach * angle.sin())
        }))
    }

    /// From west to east, with a vertex every 30 units.
    fn ragged(&mut self, width: usize, y: f64) -> String {
        path((0..=width).step_by(30).map(|x| (x as f64, y + self.between(0.0, 300.0))))
    }

    fn coverage(&mut self, outline: &str) {
        self.add("DataCoverage", &area(outline), "optimumDisplayScale = 12000");
        self.add("NavigationalSystemOfMarks", &area(outline), "marksNavigationalSystemOf = 1");
    }

    fn water(&mut self, outline: &str) {
        self.add("DepthArea", &area(outline), "depthRangeMinimumValue = 5\ndepthRangeMaximumValue = 10");
    }

    fn open_sea(&mut self, outline: &str) {
        self.coverage(outline);
        self.water(outline);
    }

    fn survey(&mut self, outline: &str, zone: usize) {
        let zone = format!("zoneOfConfidence.categoryOfZoneOfConfidenceInData = {zone}");
        self.add("QualityOfBathymetricData", &area(outline), &zone);
    }
}

fn path(positions: impl IntoIterator<Item = Position>) -> String {
    positions.into_iter().map(|(x, y)| format!("{x:.0} {y:.0}")).collect::<Vec<_>>().join(", ")
}

fn area(rings: &str) -> String {
    format!("area = '{rings}'")
}

fn line(path: &str) -> String {
    format!("line = '{path}'")
}

fn point(position: Position) -> String {
    format!("point = '{}'", path([position]))
}

/// Places 3,000 units apart, and the square around them.
fn grid(count: usize) -> (Vec<Position>, String) {
    let side = count.isqrt() + 1;
    let places = (0..count).map(|at| ((at % side + 1) as f64 * 3000.0, (at / side + 1) as f64 * 3000.0));
    (places.collect(), format!("0 0, {0} {0}", (side + 2) * 3000))
}

/// The same along one row, and its width.
fn row(count: usize) -> (impl Iterator<Item = f64>, usize) {
    ((1..=count).map(|at| at as f64 * 3000.0), (count + 2) * 3000)
}

fn stacked(sketch: &mut Sketch, count: usize) {
    sketch.open_sea("0 0, 400000 400000");
    for index in 0..count {
        let centre = (sketch.between(150e3, 250e3), sketch.between(150e3, 250e3));
        let outline = sketch.blob(centre, 100e3);
        sketch.survey(&outline, 1 + index % 5);
    }
}

fn islands(sketch: &mut Sketch, count: usize) {
    let (places, square) = grid(count);
    sketch.open_sea(&square);
    let holes: Vec<_> = places.iter().map(|&place| sketch.blob(place, 700.0)).collect();
    sketch.survey(&format!("{square} / {}", holes.join(" / ")), 5);
    for &(x, y) in places.iter().step_by(10) {
        let outline = sketch.blob((x + 900.0, y), 1000.0);
        sketch.survey(&outline, 3);
    }
}

fn limit(sketch: &mut Sketch, count: usize) {
    let (places, width) = row(count);
    let outline = format!("{}, {width} 0, 0 0", sketch.ragged(width, 20e3));
    sketch.open_sea(&outline);
    sketch.survey(&outline, 3);
    for x in places {
        sketch.add("CollisionRegulationsLimit", &line(&path([(x, 5e3), (x + 1e3, 21e3)])), "");
    }
}

/// The strip is 3.6 m wide, which is 32 units.
fn dense(sketch: &mut Sketch, count: usize) {
    sketch.open_sea("0 0, 100000 10000");
    sketch.survey("0 0, 100000 10000", 3);
    let vertices = path((0..count).map(|at| (1e3 + at as f64, 5e3 + sketch.between(0.0, 12.0))));
    sketch.add("CollisionRegulationsLimit", &line(&vertices), "");
}

/// The spans lie a hair beside their bridge, so they share no edge with it.
fn bridge(sketch: &mut Sketch, count: usize) {
    let (places, width) = row(count);
    sketch.open_sea(&format!("0 0, {width} 10000"));
    sketch.survey(&format!("0 0, {width} 10000"), 3);
    let (mut deck, mut spans, mut lights) = (Vec::new(), String::new(), String::new());
    for (at, x) in places.enumerate() {
        let span = (0..=10).map(|step| (x + f64::from(step) * 300.0, 5001.0));
        let clearance = format!("id = 's{at}'\nverticalClearanceFixed.verticalClearanceValue = 12");
        sketch.add("SpanFixed", &line(&path(span)), &clearance);
        let light = format!("id = 'l{at}'\ncolour = 3\nrhythmOfLight.lightCharacteristic = 1");
        sketch.add("LightAllAround", &point((x + 1400.0, 5001.0)), &light);
        deck.extend((0..10).map(|step| (x + f64::from(step) * 300.0, 5000.0)));
        _ = (write!(spans, " s{at}"), write!(lights, " l{at}"));
    }
    let links = format!("links = ['BridgeAggregation theComponent{spans}', 'StructureEquipment theEquipment{lights}']");
    sketch.add("Bridge", &line(&path(deck)), &format!("openingBridge = false\n{links}"));
}

fn shore(sketch: &mut Sketch, count: usize) {
    let (places, width) = row(count);
    let coast = sketch.ragged(width, 20e3);
    let sea = format!("{coast}, {width} 0, 0 0");
    sketch.coverage(&format!("0 0, {width} 30000"));
    sketch.water(&sea);
    sketch.survey(&sea, 3);
    sketch.add("LandArea", &area(&format!("{coast}, {width} 30000, 0 30000")), "");
    sketch.add("Coastline", &line(&coast), "");
    for x in places {
        sketch.add("RadioStation", &point((x + 7.0, 20020.0)), "");
        let light = "colour = 1\nvalueOfNominalRange = 12\nrhythmOfLight.lightCharacteristic = 1";
        sketch.add("LightAllAround", &point((x + 500.0, 20280.0)), light);
        sketch.add("Vegetation", &area(&path([(x + 1e3, 19e3), (x + 2e3, 21e3)])), "categoryOfVegetation = 7");
        sketch.add("Rapids", &point((x + 2500.0, 20150.0)), "");
    }
}

fn archipelago(sketch: &mut Sketch, count: usize) {
    let (places, square) = grid(count);
    sketch.coverage(&square);
    let islands: Vec<_> = places.iter().map(|&place| sketch.blob(place, 700.0)).collect();
    let sea = format!("{square} / {}", islands.join(" / "));
    sketch.water(&sea);
    sketch.survey(&sea, 3);
    for (island, (x, y)) in islands.iter().zip(places) {
        sketch.add("LandArea", &area(island), "");
        sketch.add("Sounding", &format!("soundings = '{} {y} 6.5, {} {y} 12'", x + 1e3, x + 1200.0), "");
        let uncertainty = "verticalUncertainty = { uncertaintyFixed = 1, uncertaintyVariableFactor = 0.02 }";
        let foul = sketch.blob((x + 1500.0, y + 1500.0), 300.0);
        sketch.add("Obstruction", &area(&foul), &format!("waterLevelEffect = 3\n{uncertainty}"));
        sketch.add("UnderwaterAwashRock", &point((x, y + 1e3)), "valueOfSounding = 6\nwaterLevelEffect = 3");
    }
}

fn patchwork(sketch: &mut Sketch, count: usize) {
    for (x, y) in grid(count).0 {
        let outline = sketch.blob((x, y), 1200.0);
        sketch.open_sea(&outline);
        sketch.survey(&outline, 3);
        let inner = sketch.blob((x, y), 1100.0);
        sketch.add("SoundingDatum", &area(&inner), "verticalDatum = 12");
        sketch.add("VerticalDatumOfData", &area(&inner), "verticalDatum = 17");
    }
}

fn marina(sketch: &mut Sketch, count: usize) {
    let (places, width) = row(count);
    let (outline, mut berths) = (format!("0 0, {width} 30000"), String::new());
    sketch.coverage(&outline);
    sketch.survey(&outline, 3);
    let walkway = format!("{}, {width} 19000, 0 19000", sketch.ragged(width, 20e3));
    sketch.add("Pontoon", &area(&walkway), "");
    for (at, x) in places.enumerate() {
        sketch.add("Pontoon", &area(&path([(x + 10.0, 19500.0), (x + 400.0, 25e3)])), "");
        let berth = path([(x + 200.0, 21e3), (x + 2500.0, 26e3)]);
        sketch.add("DredgedArea", &area(&berth), &format!("depthRangeMinimumValue = {}", 2 + at % 5));
        _ = write!(berths, " / {berth}");
    }
    sketch.water(&(outline + &berths));
}

/// Each survey reaches the seabed in a pit of its own depth, and not in the deep water around it.
fn graded(sketch: &mut Sketch, count: usize) {
    let (places, width) = row(count);
    let (outline, mut pits) = (format!("{}, {width} 0, 0 0", sketch.ragged(width, 20e3)), String::new());
    sketch.coverage(&outline);
    sketch.survey(&outline, 2);
    for (at, x) in places.enumerate() {
        let (pit, depth) = (sketch.blob((x, 10e3), 700.0), 2.0 + at as f64 / 10.0);
        sketch.add("DredgedArea", &area(&pit), &format!("depthRangeMinimumValue = {depth:.1}"));
        let survey = area(&sketch.blob((x, 10e3), 1200.0));
        let zone = "zoneOfConfidence.categoryOfZoneOfConfidenceInData = 4";
        sketch.add(
            "QualityOfBathymetricData",
            &survey,
            &format!("{zone}\ndepthRangeMaximumValue = {:.1}", depth + 0.1),
        );
        _ = write!(pits, " / {pit}");
    }
    sketch.add("DepthArea", &area(&(outline + &pits)), "depthRangeMinimumValue = 100\ndepthRangeMaximumValue = 200");
}

fn findings(sketch: &mut Sketch, count: usize) {
    let ((places, square), mut buoys) = (grid(count), String::new());
    sketch.open_sea(&square);
    sketch.survey(&square, 3);
    for (at, place) in places.into_iter().enumerate() {
        let name = format!("featureName = {{ name = 'Ω {at}', language = 'eng', nameUsage = 1 }}");
        let buoy = "buoyShape = 2\ncategoryOfLateralMark = 1\ncolour = 3\nfixedDateRange.dateEnd = '20200101'";
        sketch.add("LateralBuoy", &point(place), &format!("id = 'b{at}'\n{buoy}\n{name}"));
        _ = write!(buoys, " b{at}");
    }
    sketch.add("Fairway", &area(&square), &format!("links = 'FairwayAuxiliary theAuxiliaryFeature{buoys}'"));
}
